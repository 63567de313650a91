//! Lessons: their format, marking, screens, progress and the lecturer's tools.

mod class;
mod format;
mod marking;
mod practice;
mod programs;
mod progress;
mod prose;
pub mod screens;
mod secrets;
mod steps;
mod tools;

use std::rc::Rc;

use hornbook::lesson::{Lesson, Mistake};
use hornbook::syntax::Source;

/// Has one exercise of each kind.
const SAMPLE: &str = include_str!("../../samples/version-1.lesson.md");

fn read(text: &str) -> Result<Lesson, Vec<Mistake>> {
    Lesson::read(&Rc::new(Source::new("lesson.md", text)))
}

/// A lesson whose one page starts on line 8.
pub fn with_page(page: &str) -> String {
    format!("---\nhornbook-lesson: 1\nid: test\n---\n# Test\n\n## Page\n{page}\n")
}
