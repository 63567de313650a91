//! Whole processes, side by side.

use std::process::Command;

use crate::{Failure, PROGRAMS, path_of, timed};

const HORNBOOK: &str = env!("CARGO_BIN_EXE_hornbook");
const ROUNDS: usize = 5;

pub fn report() -> Result<(), Failure> {
    println!("| Program | Steps | Recording | Steps a second | Bytes a step | SWI `debug` | `run` | SWI |");
    println!("|---|--:|--:|--:|--:|--:|--:|--:|");
    for program in PROGRAMS {
        let path = path_of(program);
        let task = [&path, "-q", "bench", "--steps", "100000000", "--memory", "4096"];
        let contenders = [
            (HORNBOOK, [&["tree", "--format", "summary"], &task[..]].concat()),
            ("swipl", vec!["-g", "debug,bench", "-t", "halt", &path]),
            (HORNBOOK, [&["run"], &task[..]].concat()),
            ("swipl", vec!["-g", "bench", "-t", "halt", &path]),
        ];
        // They take turns, so that a busy moment does not fall on one of them alone.
        let (mut best, mut summary) = ([f64::NAN; 4], String::new());
        for (index, (command, arguments)) in contenders.iter().enumerate().cycle().take(4 * ROUNDS) {
            let (time, output) = timed(|| Command::new(command).args(arguments).output());
            // A peer that is not installed leaves its column empty.
            let Ok(output) = output else { continue };
            if !output.status.success() {
                return Err(
                    format!("{command} failed on {program}: {}", String::from_utf8_lossy(&output.stderr)).into()
                );
            }
            best[index] = best[index].min(time.as_secs_f64());
            if index == 0 {
                summary = String::from_utf8(output.stdout)?;
            }
        }
        let (steps, bytes) = (figure(&summary, "steps")?, figure(&summary, "bytes")?);
        let [recording, debug, run, plain] =
            best.map(|time| if time.is_nan() { "–".into() } else { format!("{time:.2} s") });
        let (millions, rate) = (steps / 1e6, steps / 1e6 / best[0]);
        println!(
            "| {program} | {millions:.1} M | {recording} | {rate:.1} M | {:.0} | {debug} | {run} | {plain} |",
            bytes / steps
        );
    }
    Ok(())
}

fn figure(summary: &str, name: &str) -> Result<f64, Failure> {
    let value = summary.lines().find_map(|line| line.strip_prefix(name)?.split_whitespace().next());
    Ok(value.ok_or_else(|| format!("the summary has no {name}"))?.replace(',', "").parse()?)
}
