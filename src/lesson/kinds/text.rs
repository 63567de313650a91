//! An answer in the student's own words, which the lecturer marks.

use super::Built;
use crate::doc::{Block, Line};
use crate::lesson::task::MarkedBy;
use crate::lesson::{Board, Objection, Question, Spec, Task};
use crate::style::Style;

struct FreeText;

pub(super) fn build(_: &Spec, _: Style) -> Built {
    Ok(Box::new(FreeText))
}

/// Whether an entry only ends the answer.
pub(in crate::lesson) fn is_closing(entry: &str) -> bool {
    entry.trim().eq_ignore_ascii_case("done")
}

impl Task for FreeText {
    fn question(&self, given: &[String]) -> Option<Question> {
        match given.last() {
            None => Some(Question::new("Answer in your own words. Enter ends a paragraph.")),
            Some(last) => (!is_closing(last)).then(|| Question::new("Type another paragraph, or `done`.")),
        }
    }

    fn mark(&self, given: &[String], entry: &str) -> Result<String, Objection> {
        if given.is_empty() && is_closing(entry) {
            Err(Objection::unreadable("Write your answer first."))
        } else {
            Ok(String::new())
        }
    }

    fn marker(&self) -> MarkedBy {
        MarkedBy::Lecturer
    }

    fn suggest(&self, _: &[String]) -> Option<String> {
        None
    }

    fn board(&self, given: &[String]) -> Board<'_> {
        Board::Notes("Your answer", given.iter().filter(|entry| !is_closing(entry)).map(Line::plain).collect())
    }

    /// The lecturer's prose is the whole question, and their reasoning the whole solution.
    fn problem(&self) -> Vec<Block> {
        Vec::new()
    }

    fn solution(&self) -> Vec<Block> {
        Vec::new()
    }
}
