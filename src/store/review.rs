//! Keeping the topics that are due for review from one run to the next.

use std::path::{Path, PathBuf};
use std::{fs, io};

use serde::{Deserialize, Serialize};

use super::shared::SharedFile;
use crate::lesson::practice::{Difficulty, Performance, Review, Topic};

const FILE: SharedFile = SharedFile { name: "review", version: 1 };

/// The file's contents. `docs/learning.md` describes them.
#[derive(Serialize, Deserialize)]
struct Stored {
    version: u64,
    topics: Review,
}

/// Each change is made to what the file holds by then, so two copies can run at once.
#[derive(Debug, Default)]
pub struct StoredReview {
    /// Without one, nothing outlasts the run.
    folder: Option<PathBuf>,
    pub review: Review,
}

impl StoredReview {
    /// It reads nothing yet.
    pub fn new(folder: Option<&Path>) -> StoredReview {
        StoredReview { folder: folder.map(Path::to_owned), review: Review::default() }
    }

    /// An error is a sentence for the student.
    pub fn load(&mut self) -> Result<(), String> {
        self.change(|_| {})
    }

    /// If it cannot be saved it still holds for this run.
    pub fn note(&mut self, topic: Topic, difficulty: Difficulty, performance: Performance) -> Result<(), String> {
        self.change(|review| review.note(topic, difficulty, performance))
    }

    fn change(&mut self, change: impl Fn(&mut Review)) -> Result<(), String> {
        change(&mut self.review);
        let Some(folder) = self.folder.clone() else { return Ok(()) };
        match self.change_file(&folder, change) {
            Ok(None) => Ok(()),
            Ok(Some(aside)) => Err(FILE.damage_report(&aside)),
            Err(error) => Err(format!("Your review is not kept: {error}.")),
        }
    }

    /// Gives the place where a damaged file has been put.
    fn change_file(&mut self, folder: &Path, change: impl Fn(&mut Review)) -> io::Result<Option<PathBuf>> {
        if !FILE.path(folder).exists() && self.review == Review::default() {
            return Ok(None);
        }
        // A folder that cannot be written to can still be read.
        let lock = fs::create_dir_all(folder).and_then(|()| FILE.lock(folder));
        let mut set_aside = None;
        let before = FILE.read::<Stored>(folder, &mut set_aside)?.map(|stored| stored.topics);
        if let Some(before) = &before {
            self.review = before.clone();
            change(&mut self.review);
        }
        if before.as_ref() != Some(&self.review) {
            let _lock = lock?;
            FILE.write(folder, &Stored { version: FILE.version, topics: self.review.clone() })?;
        }
        Ok(set_aside)
    }
}
