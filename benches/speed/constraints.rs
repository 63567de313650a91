//! Constraints on integers, beside SWI-Prolog's library(clpfd).

use crate::runs::{cell, race};
use crate::{Failure, HORNBOOK, heading};

const PROGRAM: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/benches/constraints/puzzles.pl");
const GOALS: [&str; 6] =
    ["all_8_queens", "queens_30", "send_more_200_times", "hard_sudoku", "known_integers", "the_same_with_is"];

pub fn report() -> Result<(), Failure> {
    heading(&["Goal", "SWI", "`run`", "Ratio", "Recording", "Ratio"]);
    for goal in GOALS {
        let task = [PROGRAM, "-q", goal, "--steps", "10000000", "--memory", "4096"];
        let ([recording, run, swi], _) = race([
            (HORNBOOK, [&["tree", "--format", "summary"], &task[..]].concat()),
            (HORNBOOK, [&["run"], &task[..]].concat()),
            ("swipl", vec!["-g", goal, "-t", "halt", PROGRAM]),
        ])?;
        let [run, recording] = [run, recording].map(|time| format!("{} | {}", cell(time, " s"), cell(time / swi, "")));
        println!("| {goal} | {} | {run} | {recording} |", cell(swi, " s"));
    }
    Ok(())
}
