//! The topics that a student has got wrong, and has yet to get right.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::{Difficulty, Topic};

/// A topic leaves the review after so many exercises in a row without a mistake.
const IN_A_ROW: u32 = 2;

#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(transparent)]
pub struct Review(BTreeMap<Topic, Due>);

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
struct Due {
    /// The hardest at which it has gone wrong.
    difficulty: Difficulty,
    /// How many exercises must still go right.
    left: u32,
}

/// How one exercise went.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Performance {
    /// It was finished with no mistake, and without a look at the solution.
    Unaided,
    Wrong,
}

impl Review {
    pub fn note(&mut self, topic: Topic, difficulty: Difficulty, performance: Performance) {
        match (performance, self.0.get_mut(&topic)) {
            (Performance::Wrong, Some(due)) => {
                *due = Due { difficulty: difficulty.max(due.difficulty), left: IN_A_ROW }
            }
            (Performance::Wrong, None) => _ = self.0.insert(topic, Due { difficulty, left: IN_A_ROW }),
            // An easier exercise shows nothing about the one that went wrong.
            (Performance::Unaided, Some(due)) if difficulty >= due.difficulty => due.left = due.left.saturating_sub(1),
            (Performance::Unaided, _) => {}
        }
        self.0.retain(|_, due| due.left > 0);
    }

    /// The topics take turns.
    pub fn after(&self, last: Option<Topic>) -> Option<(Topic, Difficulty)> {
        let later = self.0.iter().find(|(topic, _)| Some(**topic) > last);
        later.or(self.0.first_key_value()).map(|(topic, due)| (*topic, due.difficulty))
    }

    /// How many exercises it takes to clear it.
    pub fn left(&self) -> usize {
        self.0.values().map(|due| due.left as usize).fold(0, usize::saturating_add)
    }
}
