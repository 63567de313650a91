//! `cargo bench`: whole runs beside other Prologs, how they grow, the screen on a record of ten million steps, and
//! how often the cause of a slip is found.

mod closure;
mod constraints;
mod growth;
mod runs;
mod screen;
mod slips;

use std::time::{Duration, Instant};

type Failure = Box<dyn std::error::Error>;
type Report = fn() -> Result<(), Failure>;

const HORNBOOK: &str = env!("CARGO_BIN_EXE_hornbook");
/// Each is a file in `benches/programs` that defines `bench/0`.
const PROGRAMS: [&str; 14] = [
    "reverse",
    "zebra",
    "queens",
    "tak",
    "derivatives",
    "cryptarithm",
    "sieve",
    "lookup",
    "rewriting",
    "matching",
    "liveness",
    "sorting",
    "sequents",
    "relatives",
];
/// The extremes of shape: one branch, and one node with all the others as its children. They never end.
const SHAPES: [&str; 2] = ["deep", "wide"];
const PARTS: [(&str, Report); 6] = [
    ("runs", runs::report),
    ("growth", growth::report),
    ("screen", screen::report),
    ("closure", closure::report),
    ("constraints", constraints::report),
    ("slips", slips::report),
];

fn main() -> Result<(), Failure> {
    let named: Vec<String> = std::env::args().skip(1).filter(|word| !word.starts_with('-')).collect();
    let is_wanted = |part: &str| named.is_empty() || named.iter().any(|word| word == part);
    PARTS.iter().filter(|(part, _)| is_wanted(part)).try_for_each(|(_, report)| report())
}

fn path_of(program: &str) -> String {
    format!("{}/benches/programs/{program}.pl", env!("CARGO_MANIFEST_DIR"))
}

fn timed<T>(work: impl FnOnce() -> T) -> (Duration, T) {
    let start = Instant::now();
    let result = work();
    (start.elapsed(), result)
}

/// The head of a Markdown table whose first column is text.
fn heading(columns: &[&str]) {
    println!("\n| {} |\n|---|{}", columns.join(" | "), "--:|".repeat(columns.len() - 1));
}
