//! `cargo bench`: whole runs beside SWI-Prolog's, and the screen on a record of ten million steps.

mod runs;
mod screen;

use std::time::{Duration, Instant};

type Failure = Box<dyn std::error::Error>;

/// Each is a file in `benches/programs` that defines `bench/0`.
const PROGRAMS: [&str; 4] = ["reverse", "zebra", "queens", "tak"];

fn main() -> Result<(), Failure> {
    let wanted = |part: &str| std::env::args().skip(1).all(|word| word.starts_with('-') || word == part);
    if wanted("runs") {
        runs::report()?;
    }
    if wanted("screen") {
        screen::report()?;
    }
    Ok(())
}

fn path_of(program: &str) -> String {
    format!("{}/benches/programs/{program}.pl", env!("CARGO_MANIFEST_DIR"))
}

fn timed<T>(work: impl FnOnce() -> T) -> (Duration, T) {
    let start = Instant::now();
    let result = work();
    (start.elapsed(), result)
}
