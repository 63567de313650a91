//! A mock exam: a question on each topic, one try at each step, and the marks at the end.

use std::rc::Rc;
use std::time::Duration;

use super::drill::{drawn, warn};
use super::keys::Action;
use super::programme::Programme;
use super::sheet::{Body, Request, Sheet};
use crate::doc::{Line, Role, counted};
use crate::lesson::practice::exam::{Miss, QUESTION, Score, report};
use crate::lesson::practice::{Difficulty, Performance, Practice, Topic};
use crate::store::StoredReview;
use crate::tui::canvas::Canvas;
use crate::tui::keys::{Input, KeyHint};
use crate::tui::{Flow, Screen, Setup};

pub struct MockExam {
    setup: Rc<Setup>,
    difficulty: Difficulty,
    seed: u64,
    /// The rules, and afterwards the marks; then the questions that have been opened.
    sheets: Vec<Sheet>,
    open: usize,
    stage: Stage,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Stage {
    Sitting,
    /// The student has just been told that some questions are not finished.
    Warned,
    Marked,
}

const RULES: &str = "There are eight questions, one on each topic, and no clock.

- You have **one try at each step**. After a wrong one you are given the right one, and go on from there.
- An answer that cannot be read costs nothing.
- There are no hints. The marks and the reasons come at the end.
- Ctrl-N and Ctrl-P go to other questions. Going on from the last one hands the exam in.";

const AFTERWARDS: &str = "Enter goes through the questions, with your mistakes and with hints. \
    `hornbook practice review` brings back the topics that lost marks.";

const WHILE_SITTING: &[Action] =
    &[Action::Hint, Action::Show, Action::Again, Action::Topic, Action::Difficulty, Action::Leave];

impl MockExam {
    pub fn new(setup: Rc<Setup>, difficulty: Difficulty, seed: u64) -> MockExam {
        let rules =
            Sheet { lacks: &[Action::Turn(-1), Action::Leave], ..Sheet::new(setup.clone(), RULES.into(), Body::Prose) };
        MockExam { setup, difficulty, seed, sheets: vec![rules], open: 0, stage: Stage::Sitting }
    }

    fn turn(&mut self, by: isize, stage: Stage) {
        let wanted = self.open.saturating_add_signed(by);
        let is_unfinished = |sheet: &&Sheet| sheet.is_making() || sheet.entry().is_some();
        let unfinished = self.sheets.iter().filter(is_unfinished).count();
        match (Topic::ALL.get(wanted.saturating_sub(1)), stage) {
            (Some(&topic), _) => {
                if wanted == self.sheets.len() {
                    let practice = Practice { topic, difficulty: self.difficulty, seed: self.seed };
                    let sheet = drawn(self.setup.clone(), practice, QUESTION, Some(Vec::new()));
                    self.sheets.push(Sheet { lacks: WHILE_SITTING, ..sheet });
                }
                self.open = wanted;
            }
            (None, Stage::Marked) => self.open = 0,
            (None, Stage::Sitting) if unfinished > 0 => {
                let left = counted(unfinished, "question");
                self.sheets[self.open]
                    .notice
                    .tell(format!("You have not finished {left}. Go on again to hand in anyway."));
                self.stage = Stage::Warned;
            }
            (None, _) => self.hand_in(),
        }
    }

    fn hand_in(&mut self) {
        let mut scores = Vec::new();
        for (topic, sheet) in Topic::ALL.into_iter().zip(&mut self.sheets[1..]) {
            // A question that was skipped at once may still be in the making.
            while sheet.is_making() {
                sheet.tick();
            }
            let Body::Exercise(attempt) = &mut sheet.body else { continue };
            let misses = attempt.misses.take().unwrap_or_default();
            scores.push(Score::of(topic, &*attempt.task, &attempt.work.entries, misses.len()));
            sheet.prose = misses.iter().map(Miss::explained).collect();
            (sheet.verdict, sheet.lacks) = (None, &[Action::Topic, Action::Difficulty, Action::Leave]);
            sheet.notice.clear();
        }
        let mut review = StoredReview::new(self.setup.data_folder.as_deref());
        self.sheets[0].prose = format!("{}\n{AFTERWARDS}", report(&scores));
        self.sheets[0].lacks = &[Action::Turn(-1), Action::Leave];
        for score in scores {
            let performance = if score.right == score.steps { Performance::Unaided } else { Performance::Wrong };
            warn(&mut self.sheets[0], review.note(score.topic, self.difficulty, performance));
        }
        (self.open, self.stage) = (0, Stage::Marked);
    }
}

impl Screen for MockExam {
    fn draw(&mut self, canvas: &mut Canvas) {
        let seed = format!("seed {}", self.seed);
        let (title, status) = match self.open.checked_sub(1).map(|index| Topic::ALL[index]) {
            None => (format!("Mock exam, {}", self.difficulty.name()), vec![seed]),
            Some(topic) => {
                let place = format!("question {} of {}", self.open, Topic::ALL.len());
                let marks = counted(topic.marks() as usize, "mark");
                (format!("Mock exam: {}", topic.title()), vec![format!("{marks} · {place}"), place])
            }
        };
        let status: Vec<Line> = status.iter().map(|text| Line::new(Role::Muted, text)).collect();
        self.sheets[self.open].draw(canvas, &Line::new(Role::Strong, title), &status);
    }

    fn keys(&self) -> Vec<KeyHint> {
        self.sheets[self.open].keys()
    }

    fn handle(&mut self, input: &Input) -> Flow {
        let stage = self.stage;
        if stage == Stage::Warned {
            self.stage = Stage::Sitting;
        }
        let (setup, difficulty, seed) = (self.setup.clone(), self.difficulty, self.seed);
        match self.sheets[self.open].handle(input) {
            Request::Flow(flow) => return flow,
            Request::Turn(by) => self.turn(by, stage),
            Request::Topic => return Flow::Replace(Programme::Exam.next().open(setup, difficulty, seed)),
            Request::Difficulty => *self = MockExam::new(setup, difficulty.next(), seed),
            Request::Leave => {}
        }
        if self.has_unsaved_edits() {
            // Either would throw the answers away.
            self.sheets[0].lacks = &[Action::Turn(-1), Action::Topic, Action::Difficulty, Action::Leave];
        }
        Flow::Done
    }

    fn wake(&self) -> Option<Duration> {
        self.sheets[self.open].wake()
    }

    fn tick(&mut self) -> bool {
        self.sheets[self.open].tick()
    }

    fn has_unsaved_edits(&self) -> bool {
        let mut attempts = self.sheets.iter().filter_map(Sheet::attempt);
        self.stage != Stage::Marked && attempts.any(|attempt| !attempt.work.entries.is_empty())
    }
}
