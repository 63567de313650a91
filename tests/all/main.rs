//! All integration tests are one binary, which links once.
#![cfg(test)]

mod agreement;
mod architecture;
mod binary;
mod bounds;
mod check;
mod colours;
mod config;
mod constraints;
mod coursework;
mod debugger;
mod editor;
mod engine;
mod exports;
mod files;
mod home;
mod jobs;
mod language;
mod lessons;
mod logic;
mod manual;
mod meaning;
mod notation;
mod parse;
mod peer;
mod ports;
mod printer;
mod process;
mod prolog;
mod prompt;
mod record;
mod recovery;
#[cfg(unix)]
mod signals;
mod stepper;
mod steps;
mod strategies;
mod sweep;
mod syntax;
mod terminal;
mod testing;
mod tree;
mod typing;
mod unification;
mod views;
mod warnings;
mod why;
mod widths;

use std::path::{Path, PathBuf};

fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

fn files_under(path: &Path) -> Vec<PathBuf> {
    std::fs::read_dir(path).map_or(vec![path.to_owned()], |entries| {
        entries.flat_map(|entry| files_under(&entry.unwrap().path())).collect()
    })
}

/// Property tests are quick, and draw the same cases on every run.
fn seeded(cases: u32) -> proptest::test_runner::Config {
    let rng_seed = proptest::test_runner::RngSeed::Fixed(1972);
    proptest::test_runner::Config { cases, rng_seed, failure_persistence: None, ..Default::default() }
}
