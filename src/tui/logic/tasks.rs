//! What can be done with a problem, and the searches behind that, which run in slices.

use std::rc::Rc;
use std::time::{Duration, Instant};

use super::Subject;
use crate::doc::{Line, Role};
use crate::logic::clausal::ClausalForm;
use crate::logic::prover::{Search, Verdict};
use crate::logic::view::{self, Clausification, Evaluations, Notice, Refutation, Setback, Show};

/// How long a search runs before keys are looked at again.
const SLICE: Duration = Duration::from_millis(40);
/// The most that a search may take which cannot be stopped by a key.
pub const BRIEF_SEARCH: Duration = Duration::from_secs(2);

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Task {
    Clausify,
    Prove,
    /// In the subject's interpretation, or else in one that a search finds.
    Evaluate,
    /// Compares the last formula with its Skolem form.
    Skolemise,
}

pub enum Mode {
    Clausification(Clausification),
    Searching(Box<Searching>),
    Refutation(Refutation),
    Evaluations(Box<Evaluations>),
    Notice(Notice),
}

pub struct Searching {
    search: Search,
    form: Rc<ClausalForm>,
    wants_model: bool,
    started: Instant,
    progress: Notice,
}

impl Mode {
    pub fn start(task: Task, subject: &Subject) -> Mode {
        let (problem, started) = (&subject.problem, Instant::now());
        match (task, &subject.interpretation) {
            (Task::Clausify, _) => Clausification::new(problem.clone()).map_or_else(
                |size| Mode::notice(subject, Line::plain(view::too_large(problem, size))),
                Mode::Clausification,
            ),
            (Task::Evaluate, Some(given)) => Mode::evaluations(subject, Evaluations::given(problem, given.clone())),
            (Task::Skolemise, _) => {
                Mode::evaluations(subject, Evaluations::of_skolemisation(problem, || started.elapsed() > BRIEF_SEARCH))
            }
            (Task::Prove | Task::Evaluate, _) => {
                let (form, wants_model) = (Rc::new(ClausalForm::compact(problem)), task == Task::Evaluate);
                let search = Search::new(problem, &form);
                let search = if wants_model { search.insisting_on_a_model() } else { search };
                let progress = Notice { problem: problem.clone(), says: Line::default() };
                let mut searching = Box::new(Searching { search, form, wants_model, started, progress });
                searching.work(subject).unwrap_or(Mode::Searching(searching))
            }
        }
    }

    fn notice(subject: &Subject, says: Line) -> Mode {
        Mode::Notice(Notice { problem: subject.problem.clone(), says })
    }

    fn evaluations(subject: &Subject, outcome: Result<Evaluations, Setback>) -> Mode {
        outcome.map_or_else(|setback| Mode::notice(subject, setback.says), |all| Mode::Evaluations(Box::new(all)))
    }

    pub fn show(&self) -> &dyn Show {
        match self {
            Mode::Clausification(clausification) => clausification,
            Mode::Searching(searching) => &searching.progress,
            Mode::Refutation(refutation) => refutation,
            Mode::Evaluations(evaluations) => &**evaluations,
            Mode::Notice(notice) => notice,
        }
    }

    /// For the title bar.
    pub fn name(&self) -> &'static str {
        match self {
            Mode::Clausification(_) => "clausal form",
            Mode::Searching(_) => "searching",
            Mode::Refutation(_) => "refutation",
            Mode::Evaluations(_) => "evaluation",
            Mode::Notice(_) => "result",
        }
    }

    /// What to show instead, if there is a search to stop.
    pub fn interrupt(&self, subject: &Subject) -> Option<Mode> {
        let Mode::Searching(searching) = self else { return None };
        Some(match searching.search.interrupt() {
            Verdict::GaveUp(_) => {
                Mode::notice(subject, Line::new(Role::Strong, "Stopped.").and(" That says nothing either way."))
            }
            verdict => searching.conclude(verdict, subject),
        })
    }
}

impl Searching {
    /// One slice. What to show next, once there is a verdict.
    pub fn work(&mut self, subject: &Subject) -> Option<Mode> {
        let slice = Instant::now();
        while slice.elapsed() < SLICE {
            let is_late = self.started.elapsed() > subject.patience;
            if let Some(verdict) = self.search.advance().or_else(|| is_late.then(|| self.search.interrupt())) {
                return Some(self.conclude(verdict, subject));
            }
        }
        self.progress.says = view::progress(&self.search).and(" Esc stops.");
        None
    }

    fn conclude(&self, verdict: Verdict, subject: &Subject) -> Mode {
        let problem = subject.problem.clone();
        match verdict {
            _ if self.wants_model || matches!(verdict, Verdict::Model(_)) => {
                Mode::evaluations(subject, Evaluations::after_search(&problem, &self.search, verdict))
            }
            Verdict::Refuted(proof) => Mode::Refutation(Refutation { problem, form: self.form.clone(), proof }),
            _ => Mode::notice(subject, view::verdict_says(&problem, &verdict)),
        }
    }
}
