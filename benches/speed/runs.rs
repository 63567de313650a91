//! Whole processes, side by side.

use std::io::ErrorKind;
use std::process::{Command, Stdio};

use crate::{Failure, HORNBOOK, PROGRAMS, heading, path_of, timed};

const ROUNDS: usize = 5;
/// In seconds. A run that takes longer is not repeated.
const SLOW: f64 = 10.0;
/// GNU Prolog's stacks do not grow, and it has no garbage collector. In KiB.
const GNU_STACKS: [(&str, &str); 3] = [("GLOBALSZ", "524288"), ("LOCALSZ", "524288"), ("TRAILSZ", "262144")];

pub fn report() -> Result<(), Failure> {
    heading(&[
        "Program",
        "Steps",
        "Bytes a step",
        "Recording",
        "SWI `debug`",
        "Ratio",
        "`run`",
        "SWI",
        "Ratio",
        "GNU",
        "Ratio",
    ]);
    let mut products = [1.0; 3];
    for program in PROGRAMS {
        let (times, summary) = race_on(&path_of(program))?;
        let (steps, bytes) = (figure(&summary, "steps")?, figure(&summary, "bytes")?);
        let ratios = [times[0] / times[1], times[2] / times[3], times[2] / times[4]];
        products.iter_mut().zip(ratios).for_each(|(product, ratio)| *product *= ratio);
        let [recording, debug, run, swi, gnu] = times.map(|time| cell(time, " s"));
        let [to_debug, to_swi, to_gnu] = ratios.map(|ratio| cell(ratio, ""));
        print!("| {program} | {:.1} M | {:.0} | {recording} | {debug} | {to_debug} ", steps / 1e6, bytes / steps);
        println!("| {run} | {swi} | {to_swi} | {gnu} | {to_gnu} |");
    }
    let [to_debug, to_swi, to_gnu] = products.map(|product| cell(product.powf(1.0 / PROGRAMS.len() as f64), ""));
    println!("| **Geometric mean** | | | | | **{to_debug}** | | | **{to_swi}** | | **{to_gnu}** |");
    Ok(())
}

fn race_on(path: &str) -> Result<([f64; 5], String), Failure> {
    let task = [path, "-q", "bench", "--steps", "10000000", "--memory", "4096"];
    let gnu_goal = gnu_entry("bench");
    race([
        (HORNBOOK, [&["tree", "--format", "summary"], &task[..]].concat()),
        ("swipl", vec!["-g", "debug,bench", "-t", "halt", path]),
        (HORNBOOK, [&["run"], &task[..]].concat()),
        ("swipl", vec!["-g", "bench", "-t", "halt", path]),
        ("gprolog", vec!["--consult-file", path, "--entry-goal", &gnu_goal]),
    ])
}

/// The best time of each contender, or NaN if it is not installed, and what the first has printed.
pub fn race<const N: usize>(contenders: [(&str, Vec<&str>); N]) -> Result<([f64; N], String), Failure> {
    // They take turns, so that a busy moment does not fall on one of them alone.
    let (mut best, mut summary) = ([f64::NAN; N], String::new());
    for (index, (program, arguments)) in contenders.iter().enumerate().cycle().take(contenders.len() * ROUNDS) {
        if best[index] > SLOW {
            continue;
        }
        let mut command = Command::new(program);
        command.args(arguments).envs(GNU_STACKS).stdin(Stdio::null());
        let (time, output) = match timed(|| command.output()) {
            (_, Err(error)) if error.kind() == ErrorKind::NotFound => continue,
            (time, output) => (time, output?),
        };
        if !output.status.success() {
            return Err(format!("{command:?} failed: {}", String::from_utf8_lossy(&output.stderr)).into());
        }
        best[index] = best[index].min(time.as_secs_f64());
        if index == 0 {
            summary = String::from_utf8(output.stdout)?;
        }
    }
    Ok((best, summary))
}

/// GNU Prolog would go on to its prompt, whatever became of the goal.
pub fn gnu_entry(goal: &str) -> String {
    format!("catch({goal}, _, fail) -> halt(0) ; halt(1)")
}

pub fn cell(value: f64, unit: &str) -> String {
    if value.is_nan() { "–".into() } else { format!("{value:.2}{unit}") }
}

fn figure(summary: &str, name: &str) -> Result<f64, Failure> {
    let value = summary.lines().find_map(|line| line.strip_prefix(name)?.split_whitespace().next());
    Ok(value.ok_or_else(|| format!("the summary has no {name}"))?.replace(',', "").parse()?)
}
