//! An exercise with a single entry, whose printed solution shows the way to it.

use super::Built;
use super::substitutions::OneQuestion;
use crate::doc::Block;
use crate::lesson::{Board, Objection, Question, Task};

struct Worked<F>(OneQuestion, F);

pub(super) fn worked(question: OneQuestion, working: impl Fn() -> Vec<Block> + 'static) -> Built {
    Ok(Box::new(Worked(question, working)))
}

impl<F: Fn() -> Vec<Block>> Task for Worked<F> {
    fn question(&self, given: &[String]) -> Option<Question> {
        self.0.question(given)
    }

    fn mark(&self, given: &[String], entry: &str) -> Result<String, Objection> {
        self.0.mark(given, entry)
    }

    fn suggest(&self, given: &[String]) -> Option<String> {
        self.0.suggest(given)
    }

    fn board(&self, given: &[String]) -> Board<'_> {
        self.0.board(given)
    }

    fn solution(&self) -> Vec<Block> {
        self.1().into_iter().chain(self.0.solution()).collect()
    }
}
