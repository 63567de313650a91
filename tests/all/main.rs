//! All integration tests are one binary, which links once.
#![cfg(test)]

mod architecture;
mod binary;
mod check;
mod engine;
mod language;
mod lessons;
mod logic;
mod ports;
mod prolog;
mod record;
mod stepper;
mod strategies;
mod syntax;
mod terminal;
mod unification;
mod views;

/// Property tests are quick, and draw the same cases on every run.
fn seeded(cases: u32) -> proptest::test_runner::Config {
    let rng_seed = proptest::test_runner::RngSeed::Fixed(1972);
    proptest::test_runner::Config { cases, rng_seed, failure_persistence: None, ..Default::default() }
}
