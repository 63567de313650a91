//! Exercises outside a course: a quiz on the user's own program or terms, endless practice, and review.

use std::rc::Rc;
use std::time::Duration;

use super::attempt::{Attempt, Help};
use super::keys::Action;
use super::programme::Programme;
use super::sheet::{Body, Request, Sheet};
use crate::doc::{Line, Role, counted};
use crate::job::Job;
use crate::lesson::practice::exam::Miss;
use crate::lesson::practice::{Difficulty, Performance, Practice, Topic};
use crate::lesson::quiz::QuizJob;
use crate::lesson::worksheet::{PROBLEMS, Worksheet};
use crate::lesson::{LessonPage, Work};
use crate::store::StoredReview;
use crate::tui::canvas::Canvas;
use crate::tui::export::Exportable;
use crate::tui::keys::{Input, KeyHint};
use crate::tui::{Flow, Screen, Setup};

pub struct Drill {
    title: String,
    sheet: Sheet,
    /// `None` for a quiz.
    series: Option<Series>,
}

/// One exercise after another.
struct Series {
    /// A topic, or the review.
    programme: Programme,
    difficulty: Difficulty,
    seed: u64,
    /// What the sheet has, unless there is nothing to review, and its number.
    practice: Option<Practice>,
    number: usize,
    /// How many exercises have been finished, and how many of those unaided.
    finished: usize,
    unaided: usize,
    stored: StoredReview,
    /// What has been counted of the exercise on the sheet.
    is_counted: bool,
    is_noted: bool,
}

const NOTHING_DUE: &str = "There is nothing to review.

A topic comes here when you get it wrong in a lesson, in practice or in a mock exam. It leaves when you have done two \
    of its exercises in a row without a mistake. F6 goes to the topics.";

impl Drill {
    fn alone(title: String, sheet: Sheet) -> Drill {
        let lacks =
            &[Action::Continue, Action::Turn(1), Action::Turn(-1), Action::Topic, Action::Difficulty, Action::Leave];
        Drill { title, sheet: Sheet { lacks, ..sheet }, series: None }
    }

    pub(crate) fn quiz(setup: Rc<Setup>, subject: &str, task: QuizJob) -> Drill {
        let body = async move {
            let task = task.await.map_err(|reason| Line::new(Role::Failure, format!("There is no quiz: {reason}.")))?;
            Ok(Body::Exercise(Box::new(Attempt::new(task, Help::next_entry(), Work::default()).await)))
        };
        Drill::alone(format!("Quiz: {subject}"), Sheet::making(setup, String::new(), Job::new(body)))
    }

    pub fn practice(setup: Rc<Setup>, Practice { topic, difficulty, seed }: Practice) -> Drill {
        Drill::series(setup, Programme::Topic(topic), difficulty, seed)
    }

    /// Each topic has the difficulty at which it went wrong. The one given is for what is practised afterwards.
    pub fn review(setup: Rc<Setup>, difficulty: Difficulty, seed: u64) -> Drill {
        Drill::series(setup, Programme::Review, difficulty, seed)
    }

    fn series(setup: Rc<Setup>, programme: Programme, difficulty: Difficulty, seed: u64) -> Drill {
        let mut series = Series {
            programme,
            difficulty,
            seed,
            practice: None,
            number: 0,
            finished: 0,
            unaided: 0,
            stored: StoredReview::new(setup.data_folder.as_deref()),
            is_counted: false,
            is_noted: false,
        };
        let (title, sheet) = series.deal(setup);
        Drill { title, sheet, series: Some(series) }
    }

    pub(super) fn refusal(setup: Rc<Setup>, reason: &str) -> Drill {
        let verdict = Some(Line::new(Role::Failure, format!("⚠ The course cannot be opened: {reason}.")));
        Drill::alone("Learn".into(), Sheet { verdict, ..Sheet::new(setup, String::new(), Body::Prose) })
    }
}

impl Series {
    /// The next title and sheet.
    fn deal(&mut self, setup: Rc<Setup>) -> (String, Sheet) {
        let (what, next, loaded, lacks): (_, _, _, &[Action]) = match self.programme {
            Programme::Topic(topic) => {
                ("Practice", Some((topic, self.difficulty)), Ok(()), &[Action::Turn(-1), Action::Leave])
            }
            _ => {
                let loaded = self.stored.load();
                let next = self.stored.review.after(self.practice.map(|last| last.topic));
                ("Review", next, loaded, &[Action::Turn(-1), Action::Difficulty, Action::Leave])
            }
        };
        self.practice = next.map(|(topic, difficulty)| Practice { topic, difficulty, seed: self.seed });
        (self.is_counted, self.is_noted) = (false, false);
        let (title, mut sheet) = match self.practice {
            Some(practice) => (
                format!("{what}: {}, {}", practice.topic.name(), practice.difficulty.name()),
                Sheet { lacks, ..drawn(setup, practice, self.number, None) },
            ),
            None => {
                let lacks = &[Action::Continue, Action::Turn(1), Action::Turn(-1), Action::Difficulty, Action::Leave];
                // A file that cannot be read may well have something.
                let prose = if loaded.is_ok() { NOTHING_DUE } else { "" };
                (what.into(), Sheet { lacks, ..Sheet::new(setup, prose.into(), Body::Prose) })
            }
        };
        warn(&mut sheet, loaded);
        (title, sheet)
    }

    /// A mistake is noted at once, since the student may quit before they finish.
    fn follow(&mut self, sheet: &mut Sheet) {
        let Some((practice, Attempt { work, .. })) = self.practice.zip(sheet.attempt()) else { return };
        let is_unaided = work.mistakes == 0 && !work.saw_solution;
        if work.finished.is_some() && !std::mem::replace(&mut self.is_counted, true) {
            self.finished += 1;
            self.unaided += usize::from(is_unaided);
        }
        if (work.finished.is_some() || !is_unaided) && !std::mem::replace(&mut self.is_noted, true) {
            let performance = if is_unaided { Performance::Unaided } else { Performance::Wrong };
            warn(sheet, self.stored.note(practice.topic, practice.difficulty, performance));
        }
    }

    /// Longer and shorter forms.
    fn status(&self) -> Vec<String> {
        let place = match self.programme {
            Programme::Review => format!("{} to go", self.stored.review.left()),
            _ => format!("seed {} · no. {}", self.seed, self.number + 1),
        };
        let score =
            (self.finished > 0).then(|| format!("{} of {} right first time · {place}", self.unaided, self.finished));
        score.into_iter().chain([place]).collect()
    }
}

/// Has the review bring back what a lesson's page asks, if practice has such a topic.
pub(super) fn note_mistake(sheet: &mut Sheet, page: &LessonPage) {
    if let Some(topic) = page.exercise().and_then(Topic::of) {
        let mut stored = StoredReview::new(sheet.setup.data_folder.as_deref());
        warn(sheet, stored.note(topic, Difficulty::Easy, Performance::Wrong));
    }
}

/// Tells of trouble with the review's file, before the verdict.
pub(super) fn warn(sheet: &mut Sheet, kept: Result<(), String>) {
    if let Err(trouble) = kept {
        let verdict = sheet.verdict.clone().unwrap_or_default();
        sheet.notice.show(Line::new(Role::Failure, format!("⚠ {trouble} ")).then(&verdict));
    }
}

/// With a list for `misses`, each step has one try.
pub(super) fn drawn(setup: Rc<Setup>, practice: Practice, number: usize, misses: Option<Vec<Miss>>) -> Sheet {
    let style = setup.style();
    let body = async move {
        let none = || Line::new(Role::Failure, "⚠ No exercise could be drawn. Go on to the next.");
        let exercise = practice.exercise(number).await.ok_or_else(none)?;
        let task = exercise.kind.build(&exercise.spec, style).await.map_err(|_| none())?;
        let mut attempt = Attempt::new(task, Help::of(&exercise, false), Work::default()).await;
        attempt.misses = misses;
        Ok(Body::Exercise(Box::new(attempt)))
    };
    Sheet::making(setup, String::new(), Job::new(body))
}

impl Screen for Drill {
    fn draw(&mut self, canvas: &mut Canvas) {
        let status = match (&self.series, self.sheet.attempt()) {
            (Some(series), _) => series.status(),
            (None, Some(Attempt { work, .. })) => {
                vec![format!("{} right · {}", work.entries.len(), counted(work.mistakes, "mistake"))]
            }
            (None, None) => Vec::new(),
        };
        let status: Vec<Line> = status.iter().map(|text| Line::new(Role::Muted, text)).collect();
        self.sheet.draw(canvas, &Line::new(Role::Strong, &self.title), &status);
    }

    fn keys(&self) -> Vec<KeyHint> {
        self.sheet.keys()
    }

    fn handle(&mut self, input: &Input) -> Flow {
        let request = self.sheet.handle(input);
        let setup = self.sheet.setup.clone();
        if let Some(series) = &mut self.series {
            series.follow(&mut self.sheet);
        }
        match (request, &mut self.series) {
            (Request::Flow(flow), _) => flow,
            (Request::Turn(_), Some(series)) => {
                series.number += 1;
                (self.title, self.sheet) = series.deal(setup);
                Flow::Done
            }
            (Request::Topic, Some(Series { programme, difficulty, seed, .. })) => {
                Flow::Replace(programme.next().open(setup, *difficulty, *seed))
            }
            (Request::Difficulty, Some(Series { programme, difficulty, seed, .. })) => {
                Flow::Replace(programme.open(setup, difficulty.next(), *seed))
            }
            _ => Flow::Done,
        }
    }

    fn wake(&self) -> Option<Duration> {
        self.sheet.wake()
    }

    fn tick(&mut self) -> bool {
        let has_ticked = self.sheet.tick();
        if let Some(series) = &mut self.series {
            series.follow(&mut self.sheet);
        }
        has_ticked
    }

    fn exportable(&mut self) -> Option<Exportable<'_>> {
        let Practice { topic, difficulty, seed } = self.series.as_ref()?.practice?;
        let style = self.sheet.setup.style();
        let make = move || Ok(Worksheet::of_practice(&[topic], difficulty, PROBLEMS, seed, style));
        Some(super::worksheet::worksheet(topic.name(), true, make))
    }
}
