//! First-order logic, from text to verdict.

mod brute_force;
mod by_hand;
mod clausal;
mod commands;
mod interpretations;
mod proving;
mod reading;
mod screens;

use hornbook::logic::Problem;
use hornbook::logic::clausal::ClausalForm;
use hornbook::logic::prover::{Search, Verdict};
use hornbook::logic::read::read;
use hornbook::syntax::Source;

fn source(text: &str) -> Source {
    Source::new("test", text)
}

fn problem(text: &str) -> Problem {
    let reading = read(&source(text));
    assert!(!reading.has_errors(), "{text}: {:?}", reading.diagnostics);
    reading.problem
}

/// A limit on a search that does not depend on the speed of the machine.
fn after_turns(mut turns: usize) -> impl FnMut() -> bool {
    move || {
        turns -= 1;
        turns == 0
    }
}

fn verdict(problem: &Problem) -> Verdict {
    Search::new(problem, &ClausalForm::compact(problem)).run(after_turns(200))
}
