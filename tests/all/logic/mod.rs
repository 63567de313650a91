//! First-order logic, from text to verdict.

mod brute_force;
mod by_hand;
mod clausal;
mod commands;
mod interpretations;
mod proving;
mod reading;
mod screens;
mod strategies;

use hornbook::logic::Problem;
use hornbook::logic::clausal::ClausalForm;
use hornbook::logic::prover::{ProofSearch, ProverVerdict};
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

/// With a limit that does not depend on the speed of the machine.
trait Finish {
    fn finish(self, turns: usize) -> ProverVerdict;
}

impl Finish for ProofSearch {
    fn finish(mut self, turns: usize) -> ProverVerdict {
        let mut turns = 0..turns;
        hornbook::job::complete(self.run(|_| turns.next().is_none()))
    }
}

fn verdict(problem: &Problem) -> ProverVerdict {
    ProofSearch::new(problem, &ClausalForm::compact(problem)).finish(200)
}
