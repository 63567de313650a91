//! Exercises outside a course: a quiz on the user's own program or terms, and endless practice.

use std::rc::Rc;
use std::time::Duration;

use super::attempt::{Attempt, Help};
use super::keys::Action;
use super::sheet::{Body, Request, Sheet};
use crate::doc::{Line, Role, counted};
use crate::job::Job;
use crate::lesson::Work;
use crate::lesson::practice::{Difficulty, Practice, Topic};
use crate::lesson::quiz::QuizJob;
use crate::lesson::worksheet::{PROBLEMS, Worksheet};
use crate::tui::canvas::Canvas;
use crate::tui::export::Exportable;
use crate::tui::keys::{Input, KeyHint};
use crate::tui::widgets::turned;
use crate::tui::{Flow, Screen, Setup};

pub struct Drill {
    title: String,
    sheet: Sheet,
    /// With the number of the exercise on the sheet.
    practice: Option<(Practice, usize)>,
    /// Of the practice exercises before this one: how many were finished, and how many of those unaided.
    score: (usize, usize),
}

impl Drill {
    fn alone(title: String, sheet: Sheet) -> Drill {
        let lacks =
            &[Action::Continue, Action::Turn(1), Action::Turn(-1), Action::Topic, Action::Difficulty, Action::Leave];
        Drill { title, sheet: Sheet { lacks, ..sheet }, practice: None, score: (0, 0) }
    }

    pub(crate) fn quiz(setup: Rc<Setup>, subject: &str, task: QuizJob) -> Drill {
        let body = async move {
            let task = task.await.map_err(|reason| Line::new(Role::Failure, format!("There is no quiz: {reason}.")))?;
            Ok(Body::Exercise(Box::new(Attempt::new(task, Help::next_entry(), Work::default()).await)))
        };
        Drill::alone(format!("Quiz: {subject}"), Sheet::making(setup, String::new(), Job::new(body)))
    }

    pub fn practice(setup: Rc<Setup>, practice: Practice) -> Drill {
        let title = format!("Practice: {}, {}", practice.topic.name(), practice.difficulty.name());
        Drill { title, sheet: drawn(setup, practice, 0), practice: Some((practice, 0)), score: (0, 0) }
    }

    pub(super) fn refusal(setup: Rc<Setup>, reason: &str) -> Drill {
        let verdict = Some(Line::new(Role::Failure, format!("⚠ The course cannot be opened: {reason}.")));
        Drill::alone("Learn".into(), Sheet { verdict, ..Sheet::new(setup, String::new(), Body::Prose) })
    }

    /// With the exercise on the sheet.
    fn score(&self) -> (usize, usize) {
        let work = self.sheet.attempt().map(|attempt| &attempt.work).filter(|work| work.finished.is_some());
        let is_unaided = work.is_some_and(|work| work.mistakes == 0 && !work.saw_solution);
        (self.score.0 + usize::from(work.is_some()), self.score.1 + usize::from(is_unaided))
    }
}

fn after<T: Copy + PartialEq>(now: T, all: [T; 3]) -> T {
    all[all.iter().position(|each| *each == now).map_or(0, |place| turned(place, 1, all.len()))]
}

fn drawn(setup: Rc<Setup>, practice: Practice, number: usize) -> Sheet {
    Sheet {
        lacks: &[Action::Turn(-1), Action::Leave],
        ..Sheet::of(setup, &practice.page(number), false, Work::default())
    }
}

impl Screen for Drill {
    fn draw(&mut self, canvas: &mut Canvas) {
        let (done, unaided) = self.score();
        let status = match (self.practice, self.sheet.attempt()) {
            (Some((practice, number)), _) => {
                let place = format!("seed {} · no. {}", practice.seed, number + 1);
                let score = (done > 0).then(|| format!("{unaided} of {done} right first time · {place}"));
                score.into_iter().chain([place]).collect()
            }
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
        match (self.sheet.handle(input), self.practice) {
            (Request::Flow(flow), _) => return flow,
            (Request::Turn(_), Some((practice, number))) => {
                self.score = self.score();
                self.practice = Some((practice, number + 1));
                self.sheet = drawn(self.sheet.setup.clone(), practice, number + 1);
            }
            (Request::Topic, Some((practice, _))) => {
                *self = Drill::practice(
                    self.sheet.setup.clone(),
                    Practice { topic: after(practice.topic, Topic::ALL), ..practice },
                );
            }
            (Request::Difficulty, Some((practice, _))) => {
                *self = Drill::practice(
                    self.sheet.setup.clone(),
                    Practice { difficulty: after(practice.difficulty, Difficulty::ALL), ..practice },
                );
            }
            _ => {}
        }
        Flow::Done
    }

    fn wake(&self) -> Option<Duration> {
        self.sheet.wake()
    }

    fn tick(&mut self) -> bool {
        self.sheet.tick()
    }

    fn exportable(&mut self) -> Option<Exportable<'_>> {
        let (Practice { topic, difficulty, seed }, _) = self.practice?;
        let notation = self.sheet.setup.appearance.display.notation;
        let make = move || Ok(Worksheet::of_practice(&[topic], difficulty, PROBLEMS, seed, notation));
        Some(super::worksheet::worksheet(topic.name(), true, make))
    }
}
