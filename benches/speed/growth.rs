//! Time and peak memory of a process, for some work and for ten times as much.

use std::process::Command;

use crate::{Failure, HORNBOOK, PROGRAMS, SHAPES, heading, path_of, timed};

const ROUNDS: usize = 3;
const SIZES: [&str; 2] = ["1000000", "10000000"];
/// The predicates of `loops.pl`, each with a number of rounds as its argument.
const LOOPS: [&str; 3] = ["failing", "failing_with_counter", "counting"];

pub fn report() -> Result<(), Failure> {
    heading(&["Recording", "1 M steps", "10 M", "Ratio", "Memory at 1 M", "10 M", "Ratio"]);
    for program in PROGRAMS.into_iter().chain(SHAPES) {
        let task = ["tree", "--format", "summary", &path_of(program), "-q", "repeat, bench, fail", "--memory", "4096"];
        row(program, |size| measure(&[&task[..], &["--steps", size]].concat(), "step-limit"))?;
    }
    heading(&["`run`", "1 M rounds", "10 M", "Ratio", "Memory at 1 M", "10 M", "Ratio"]);
    let path = path_of("loops");
    LOOPS
        .iter()
        .try_for_each(|name| row(name, |size| measure(&["run", &path, "-q", &format!("{name}({size})")], "true")))
}

fn row(name: &str, measure: impl Fn(&str) -> Result<(f64, f64), Failure>) -> Result<(), Failure> {
    let [(short, small), (long, large)] = [measure(SIZES[0])?, measure(SIZES[1])?];
    let (slower, larger) = (long / short, large / small);
    println!("| {name} | {short:.2} s | {long:.2} s | {slower:.1} | {small:.0} MB | {large:.0} MB | {larger:.1} |");
    Ok(())
}

/// The least seconds, and the megabytes that GNU time reports. `ending` shows that the run did all its work.
fn measure(arguments: &[&str], ending: &str) -> Result<(f64, f64), Failure> {
    let (mut seconds, mut kibibytes) = (f64::INFINITY, 0.0);
    for _ in 0..ROUNDS {
        let (time, output) = timed(|| Command::new("time").args(["-f", "%M", HORNBOOK]).args(arguments).output());
        let output = output.map_err(|error| format!("this part needs GNU time: {error}"))?;
        let [out, err] = [&output.stdout, &output.stderr].map(|bytes| String::from_utf8_lossy(bytes));
        if !out.contains(ending) {
            return Err(format!("{arguments:?} did not end with {ending}: {out}{err}").into());
        }
        (seconds, kibibytes) = (seconds.min(time.as_secs_f64()), err.lines().last().unwrap_or_default().parse()?);
    }
    Ok((seconds, kibibytes / 1024.0))
}
