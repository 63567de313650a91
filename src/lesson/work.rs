//! What a student has done, as it is kept and handed in.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

/// On one exercise.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct Work {
    /// The entries that finished it. They stay when it is taken again.
    pub finished: Option<Vec<String>>,
    /// Those accepted so far in the present attempt.
    pub entries: Vec<String>,
    /// The text in the editor, or the last entry if it was not accepted.
    pub draft: Option<String>,
    pub mistakes: u32,
    /// How many have been shown.
    pub hints: usize,
    pub saw_solution: bool,
}

impl Work {
    /// Whether the student has typed anything else in one than in the other.
    pub(crate) fn differs_in_text(&self, other: &Work) -> bool {
        self.draft != other.draft || self.entries != other.entries
    }

    /// What this has left as it was in `before` gives way to what has been done `elsewhere`.
    pub(crate) fn rebase(&mut self, before: &Work, elsewhere: &Work) {
        if self.draft == before.draft {
            self.draft.clone_from(&elsewhere.draft);
        }
        if self.entries == before.entries {
            self.entries.clone_from(&elsewhere.entries);
        }
    }

    /// Takes in later work, but never forgets that the exercise was finished.
    pub(crate) fn update(&mut self, later: &Work) {
        *self = Work {
            finished: later.finished.clone().or(self.finished.take()),
            mistakes: self.mistakes.max(later.mistakes),
            hints: self.hints.max(later.hints),
            saw_solution: self.saw_solution || later.saw_solution,
            ..later.clone()
        };
    }
}

/// By the lesson's id, and then the exercise's.
pub type Works = BTreeMap<String, BTreeMap<String, Work>>;

/// The file that `learn --submit` writes.
#[derive(Debug, Serialize, Deserialize)]
pub struct Submission {
    version: u64,
    pub lessons: Works,
}

impl Submission {
    const VERSION: u64 = 1;

    pub fn new(lessons: Works) -> Submission {
        Submission { version: Submission::VERSION, lessons }
    }

    /// The programs among its entries, one after another. Only a program has a line break or a rule.
    pub(super) fn programs(&self) -> String {
        let works = self.lessons.values().flat_map(BTreeMap::values);
        let entries =
            works.filter_map(|work| work.finished.as_ref().and_then(|all| all.first()).or(work.draft.as_ref()));
        entries.filter(|entry| entry.contains('\n') || entry.contains(":-")).flat_map(|entry| [entry, "\n"]).collect()
    }

    pub fn read(text: &str) -> Result<Submission, String> {
        let unreadable = |error| format!("it is not a file from `hornbook learn --submit`: {error}");
        let value: serde_json::Value = serde_json::from_str(text).map_err(unreadable)?;
        if value["version"].as_u64().is_some_and(|version| version > Submission::VERSION) {
            return Err("it was written by a newer Hornbook".into());
        }
        serde_json::from_value(value).map_err(unreadable)
    }
}
