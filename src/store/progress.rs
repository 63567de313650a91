//! A student's progress, kept so that no finished exercise is ever lost.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::{fs, io};

use serde::{Deserialize, Serialize};

use super::shared::SharedFile;
use super::text_file::{Stamp, stamp};
use crate::lesson::{Work, Works};

const FILE: SharedFile = SharedFile { name: "progress", version: 1 };

/// The file's contents. `docs/learning.md` describes them.
#[derive(Debug, Clone, Default, Serialize, Deserialize)]
struct Stored {
    version: u64,
    /// The ids of the lessons that were opened, latest first.
    #[serde(default)]
    recent: Vec<String>,
    /// For each lesson, counted from 0.
    #[serde(default)]
    pages: BTreeMap<String, usize>,
    lessons: Works,
}

impl Stored {
    fn rebase(&mut self, before: &Works, elsewhere: &Works) {
        let unbegun = Work::default();
        for (lesson, works) in &mut self.lessons {
            for (id, work) in works {
                if let Some(other) = elsewhere.get(lesson).and_then(|works| works.get(id)) {
                    work.rebase(before.get(lesson).and_then(|works| works.get(id)).unwrap_or(&unbegun), other);
                }
            }
        }
    }

    fn update(&mut self, later: &Stored) {
        self.recent.retain(|id| !later.recent.contains(id));
        self.recent.splice(0..0, later.recent.iter().cloned());
        self.pages.extend(later.pages.clone());
        for (lesson, works) in &later.lessons {
            let own = self.lessons.entry(lesson.clone()).or_default();
            for (id, work) in works.iter() {
                own.entry(id.clone()).or_default().update(work);
            }
        }
    }
}

/// Saving writes only this copy's changes over what the file holds by then, so two copies can run at once.
#[derive(Debug, Default)]
pub struct Progress {
    /// Without one, nothing outlasts the run.
    folder: Option<PathBuf>,
    known: Stored,
    unsaved: Option<Stored>,
    /// As the file had them when it was last read or written here.
    before: Works,
    stamp: Stamp,
    /// Where a damaged file has been put, until that is reported.
    set_aside: Option<PathBuf>,
}

impl Progress {
    pub fn open(folder: Option<&Path>) -> io::Result<Progress> {
        let mut progress = Progress { folder: folder.map(Path::to_owned), ..Progress::default() };
        if let Some(folder) = folder.filter(|folder| FILE.path(folder).exists()) {
            // A folder that cannot be written to can still be read.
            let _lock = FILE.lock(folder).ok();
            let stored = FILE.read(folder, &mut progress.set_aside)?.unwrap_or_default();
            progress.adopt(stored, folder);
        }
        Ok(progress)
    }

    fn adopt(&mut self, stored: Stored, folder: &Path) {
        self.before = stored.lessons.clone();
        self.known = stored;
        self.stamp = stamp(&FILE.path(folder));
    }

    /// Takes in what another copy has saved, unless there are changes here that must be saved first.
    pub(crate) fn refresh(&mut self) -> io::Result<()> {
        let is_stale = |folder: &PathBuf| self.unsaved.is_none() && stamp(&FILE.path(folder)) != self.stamp;
        let Some(folder) = self.folder.clone().filter(is_stale) else { return Ok(()) };
        self.stamp = stamp(&FILE.path(&folder));
        let _lock = FILE.lock(&folder)?;
        if let Some(stored) = FILE.read(&folder, &mut self.set_aside)? {
            self.adopt(stored, &folder);
        }
        Ok(())
    }

    pub fn works(&self) -> &Works {
        &self.known.lessons
    }

    pub fn work(&self, lesson: &str, exercise: &str) -> Option<&Work> {
        self.known.lessons.get(lesson)?.get(exercise)
    }

    /// The ids of the lessons that were opened, latest first.
    pub fn recent(&self) -> &[String] {
        &self.known.recent
    }

    pub fn page(&self, lesson: &str) -> usize {
        self.known.pages.get(lesson).copied().unwrap_or(0)
    }

    pub fn visit(&mut self, lesson: &str, page: usize) {
        self.change(Stored { recent: vec![lesson.into()], pages: [(lesson.into(), page)].into(), ..Stored::default() });
    }

    pub fn record(&mut self, lesson: &str, exercise: &str, work: &Work) {
        self.change(Stored {
            lessons: [(lesson.into(), [(exercise.into(), work.clone())].into())].into(),
            ..Stored::default()
        });
    }

    fn change(&mut self, change: Stored) {
        self.known.update(&change);
        self.unsaved.get_or_insert_default().update(&change);
    }

    pub(crate) fn has_unsaved_work(&self) -> bool {
        self.unsaved.as_ref().is_some_and(|unsaved| !unsaved.lessons.is_empty())
    }

    /// A sentence on a damaged file that has been set aside, once.
    pub(crate) fn take_report(&mut self) -> Option<String> {
        Some(FILE.damage_report(&self.set_aside.take()?))
    }

    /// After a failure the changes are still held, and the next call tries again.
    pub fn save(&mut self) -> io::Result<()> {
        let Some((folder, mut unsaved)) = self.folder.clone().zip(self.unsaved.clone()) else {
            self.unsaved = None;
            return Ok(());
        };
        fs::create_dir_all(&folder)?;
        let _lock = FILE.lock(&folder)?;
        let mut stored = match FILE.read::<Stored>(&folder, &mut self.set_aside)? {
            Some(stored) => {
                unsaved.rebase(&self.before, &stored.lessons);
                stored
            }
            None => self.known.clone(),
        };
        stored.update(&unsaved);
        stored.version = FILE.version;
        FILE.write(&folder, &stored)?;
        self.adopt(stored, &folder);
        self.unsaved = None;
        Ok(())
    }
}
