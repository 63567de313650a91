//! The lesson format, exercises and marking.
//!
//! Every kind of exercise is a [`Task`]: a dialogue of questions and typed entries. The screen, `lesson check` and
//! `lesson grade` all hold that same dialogue, so they cannot disagree about what is right.

mod answer;
mod check;
pub mod class;
mod evidence;
mod fields;
mod grade;
mod kinds;
mod near_misses;
mod outline;
mod pack;
pub mod practice;
mod printed;
mod read;
pub mod slips;
mod spec;
mod subject;
mod task;
mod terms;

mod variations;
mod work;
pub mod worksheet;

use std::rc::Rc;

use crate::job;
use crate::style::Style;
use crate::syntax::Source;
use kinds::Takes;

pub use check::{check, weaknesses};
pub(crate) use evidence::{Evidence, Moment};
pub use grade::{Grade, Handed, HiddenTests, grade};
pub(crate) use kinds::{ExerciseKind, LiveFigure, quiz};
pub use pack::pack;
pub(crate) use read::is_lesson;
pub(crate) use spec::Spec;
pub(crate) use subject::LoadedProgram;
pub use task::{Board, MarkedBy, Objection, Question, Reference, Task, replay, solve};
pub use work::{Submission, Work, Works};

/// Something wrong with a lesson file.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Mistake {
    pub line: usize,
    pub message: String,
}

impl Mistake {
    fn new(line: usize, message: impl Into<String>) -> Mistake {
        Mistake { line, message: message.into() }
    }
}

pub struct Lesson {
    pub id: String,
    pub title: String,
    /// What its header sets, for all its figures and exercises.
    pub style: Style,
    /// The part of the course that it is in.
    pub part: Option<String>,
    /// Whether the suggested path leaves it out.
    pub is_optional: bool,
    /// What each wrong answer costs of an exercise's marks, in per cent. Running a program's tests is free.
    pub penalty: f64,
    /// Never empty.
    pub pages: Vec<LessonPage>,
    /// Written by `lesson pack`: it gives no solutions away.
    pub is_students_copy: bool,
    pub source: Rc<Source>,
    /// What the students' copy has, besides the header, the tests and the checkers.
    public: Vec<pack::Public>,
    /// Near misses of what marks a secret. The lesson can be taken in spite of them, but not handed out.
    near_misses: Vec<Mistake>,
}

/// Its prose is Markdown.
#[derive(Default)]
pub struct LessonPage {
    pub title: String,
    pub prose: String,
    pub activity: Option<Activity>,
}

#[derive(Clone)]
pub enum Activity {
    LiveTree(Spec),
    LiveUnification(Spec),
    Exercise(Exercise),
}

#[derive(Clone)]
pub struct Exercise {
    pub id: String,
    pub kind: &'static ExerciseKind,
    pub marks: f64,
    pub hints: Vec<String>,
    pub reasoning: String,
    pub spec: Spec,
}

impl Activity {
    pub fn style(&self) -> Style {
        match self {
            Activity::LiveTree(spec) | Activity::LiveUnification(spec) | Activity::Exercise(Exercise { spec, .. }) => {
                spec.style
            }
        }
    }
}

impl Exercise {
    /// [`ExerciseKind::build`] all at once.
    pub fn task(&self, style: Style) -> Result<Box<dyn Task>, Mistake> {
        job::complete(self.kind.build(&self.spec, style))
    }
}

impl LessonPage {
    pub fn exercise(&self) -> Option<&Exercise> {
        match &self.activity {
            Some(Activity::Exercise(exercise)) => Some(exercise),
            _ => None,
        }
    }
}

impl Lesson {
    /// What a wrong answer to one of its exercises costs, in per cent.
    pub fn penalty_on(&self, exercise: &Exercise) -> Option<f64> {
        (self.penalty > 0.0 && matches!(exercise.kind.takes, Takes::Working | Takes::Choice)).then_some(self.penalty)
    }

    pub fn exercises(&self) -> impl Iterator<Item = &Exercise> {
        self.pages.iter().filter_map(LessonPage::exercise)
    }
}

/// The files of the built-in course, in name order.
pub fn course() -> Vec<Rc<Source>> {
    static FILES: include_dir::Dir = include_dir::include_dir!("$CARGO_MANIFEST_DIR/lessons");
    let source = |file: &include_dir::File| {
        let text = file.contents_utf8()?.replace("\r\n", "\n");
        is_lesson(&text).then(|| Rc::new(Source::new(format!("lessons/{}", file.path().display()), text)))
    };
    let mut sources: Vec<_> = FILES.files().filter_map(source).collect();
    sources.sort_by(|one, other| one.name().cmp(other.name()));
    sources
}
