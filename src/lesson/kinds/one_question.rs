//! An exercise that takes a single entry.

use super::ticked;
use crate::doc::{Block, Line};
use crate::lesson::{Board, Objection, Question, Task, printed};

type Judge = Box<dyn Fn(&str) -> Result<String, Objection>>;

pub(super) struct OneQuestion {
    pub given: Vec<Line>,
    pub asks: String,
    pub solution: String,
    pub judge: Judge,
    /// The way to the solution, if that is printed too.
    pub working: Option<Box<dyn Fn() -> Vec<Block>>>,
}

impl Task for OneQuestion {
    fn question(&self, given: &[String]) -> Option<Question> {
        given.is_empty().then(|| Question::new(&self.asks))
    }

    fn mark(&self, _: &[String], entry: &str) -> Result<String, Objection> {
        (self.judge)(entry)
    }

    fn suggest(&self, _: &[String]) -> Option<String> {
        Some(self.solution.clone())
    }

    fn board(&self, given: &[String]) -> Board<'_> {
        Board::Notes("Given", self.given.iter().cloned().chain(given.iter().map(ticked)).collect())
    }

    fn problem(&self) -> Vec<Block> {
        printed::problem(self)
    }

    fn solution(&self) -> Vec<Block> {
        self.working.iter().flat_map(|working| working()).chain(printed::solution(self)).collect()
    }
}
