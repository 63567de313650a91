//! Choosing what to practise.

use std::rc::Rc;

use super::drill::Drill;
use super::exam::MockExam;
use crate::lesson::practice::{Difficulty, Practice, Topic};
use crate::tui::widgets::turned;
use crate::tui::{Screen, Setup};

/// What `hornbook practice` offers.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Programme {
    Topic(Topic),
    Exam,
    Review,
}

impl Programme {
    pub const ALL: [Programme; Topic::ALL.len() + 2] = {
        let mut all = [Programme::Review; Topic::ALL.len() + 2];
        let mut index = 0;
        while index < Topic::ALL.len() {
            all[index] = Programme::Topic(Topic::ALL[index]);
            index += 1;
        }
        all[index] = Programme::Exam;
        all
    };

    pub fn name(self) -> &'static str {
        match self {
            Programme::Topic(topic) => topic.name(),
            Programme::Exam => "exam",
            Programme::Review => "review",
        }
    }

    pub(super) fn next(self) -> Programme {
        let all = Programme::ALL;
        all[all.iter().position(|each| *each == self).map_or(0, |place| turned(place, 1, all.len()))]
    }

    pub fn open(self, setup: Rc<Setup>, difficulty: Difficulty, seed: u64) -> Box<dyn Screen> {
        match self {
            Programme::Topic(topic) => Box::new(Drill::practice(setup, Practice { topic, difficulty, seed })),
            Programme::Exam => Box::new(MockExam::new(setup, difficulty, seed)),
            Programme::Review => Box::new(Drill::review(setup, difficulty, seed)),
        }
    }
}
