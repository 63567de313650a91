//! Marking a mock exam, which has one question on each topic and one try at each step.

use super::Topic;
use crate::doc::render::markdown;
use crate::doc::{Line, marked};
use crate::lesson::Task;
use crate::lesson::task::steps_done;

/// Which of a topic's exercises is its question. Practice with the same seed never gets so far.
pub const QUESTION: usize = 1_000_000;

/// A step that was answered wrongly. The right entry was put in its place, so that the later steps can be tried.
pub struct Miss {
    pub typed: String,
    /// `None` if none is known.
    pub right: Option<String>,
    /// What was wrong with it.
    pub says: String,
}

impl Miss {
    /// As an item of a list in Markdown.
    pub fn explained(&self) -> String {
        let mut line = Line::plain("You typed ").and_code(&self.typed);
        if let Some(right) = &self.right {
            line = line.and(", and the step was ").and_code(right);
        }
        format!("- {}\n", markdown::inline(&line.and(". ").then(&marked(&self.says))))
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Score {
    pub topic: Topic,
    /// The steps that were right at the first try, and all that there are.
    pub right: usize,
    pub steps: usize,
}

impl Score {
    pub fn of(topic: Topic, task: &dyn Task, given: &[String], misses: usize) -> Score {
        let (done, steps) = steps_done(task, given);
        Score { topic, right: done.saturating_sub(misses), steps }
    }

    /// Rounded down to a half, so that only a whole answer has full marks.
    pub fn marks(self) -> f64 {
        (2 * self.topic.marks() as usize * self.right / self.steps) as f64 / 2.0
    }
}

/// The page of marks, as Markdown.
pub fn report(scores: &[Score]) -> String {
    let total = scores.iter().fold(0.0, |total, score| total + score.marks());
    let out_of: u32 = scores.iter().map(|score| score.topic.marks()).sum();
    let row = |(number, score): (usize, &Score)| {
        let Score { topic, right, steps } = score;
        format!("| {number}. {} | {right} of {steps} | {} of {} |\n", topic.title(), score.marks(), topic.marks())
    };
    let rows: String = (1..).zip(scores).map(row).collect();
    format!("You have **{total} of {out_of} marks**.\n\n| Question | Steps right | Marks |\n|---|---|---|\n{rows}")
}
