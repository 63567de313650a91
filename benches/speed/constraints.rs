//! Constraints on integers, beside SWI-Prolog's library(clpfd) and GNU Prolog's solver.

use crate::runs::{cell, gnu_entry, race};
use crate::{Failure, HORNBOOK, heading};

const PROGRAM: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/benches/constraints/puzzles.pl");
const FOR_GNU: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/benches/constraints/puzzles_gnu.pl");
const GOALS: [&str; 6] =
    ["all_8_queens", "queens_30", "send_more", "hard_sudoku", "known_integers", "the_same_with_is"];

pub fn report() -> Result<(), Failure> {
    heading(&["Goal", "SWI", "`run`", "Ratio", "Recording", "Ratio", "GNU"]);
    for goal in GOALS {
        let task = [PROGRAM, "-q", goal, "--steps", "10000000", "--memory", "4096"];
        let gnu_goal = gnu_entry(goal);
        let ([recording, run, swi, gnu], _) = race([
            (HORNBOOK, [&["tree", "--format", "summary"], &task[..]].concat()),
            (HORNBOOK, [&["run"], &task[..]].concat()),
            ("swipl", vec!["-g", goal, "-t", "halt", PROGRAM]),
            ("gprolog", vec!["--consult-file", FOR_GNU, "--entry-goal", &gnu_goal]),
        ])?;
        let [run, recording] = [run, recording].map(|time| format!("{} | {}", cell(time, " s"), cell(time / swi, "")));
        println!("| {goal} | {} | {run} | {recording} | {} |", cell(swi, " s"), cell(gnu, " s"));
    }
    Ok(())
}
