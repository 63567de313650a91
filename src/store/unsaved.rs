//! Copies of edits that have not been saved, to be offered back after a crash.

use std::cmp::Reverse;
use std::fs::{self, File, TryLockError};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use super::shared::lock_file;
use super::{TextFile, replace_file};

const FOLDER: &str = "unsaved";
const VERSION: u32 = 1;

/// A copy's contents. `docs/stepping.md` describes them.
#[derive(Debug, Serialize, Deserialize)]
pub struct UnsavedEdits {
    version: u32,
    pub name: String,
    /// In full. `None` for text that has never been saved.
    path: Option<String>,
    /// The text that the edits started from.
    saved: String,
    pub text: String,
}

fn full_path(file: &TextFile) -> Option<String> {
    let path = file.path()?;
    Some(path.canonicalize().or_else(|_| std::path::absolute(path)).ok()?.to_string_lossy().into_owned())
}

impl UnsavedEdits {
    pub fn new(file: &TextFile, text: &str) -> UnsavedEdits {
        let name = file.source.short_name().to_owned();
        UnsavedEdits {
            version: VERSION,
            name,
            path: full_path(file),
            saved: file.source.text().into(),
            text: text.into(),
        }
    }

    /// Of their file, if it is still there.
    pub fn path(&self) -> Option<&Path> {
        self.path.as_deref().map(Path::new).filter(|path| path.is_file())
    }

    /// Stands in for a file that they never had, or that has gone.
    pub fn untitled(&self) -> TextFile {
        TextFile::untitled(&self.name, &self.saved)
    }

    pub fn belong_to(&self, file: &TextFile) -> bool {
        match file.path() {
            Some(_) => self.path == full_path(file),
            None => self.path().is_none() && self.name == file.source.short_name(),
        }
    }

    pub fn start_from(&self, file: &TextFile) -> bool {
        self.saved == file.source.text()
    }
}

/// One file of the folder. Its owner holds a lock beside it, so one that is not locked has been left behind.
#[derive(Debug)]
pub struct UnsavedCopy {
    path: PathBuf,
    _lock: File,
}

impl UnsavedCopy {
    pub fn new(data_folder: &Path) -> io::Result<UnsavedCopy> {
        let folder = data_folder.join(FOLDER);
        let mut builder = fs::DirBuilder::new();
        // The files that the edits belong to may be private.
        #[cfg(unix)]
        std::os::unix::fs::DirBuilderExt::mode(&mut builder, 0o700);
        fs::create_dir_all(data_folder).and_then(|()| builder.recursive(true).create(&folder))?;
        UnsavedCopy::claim(folder.join(format!("{:016x}.json", fastrand::u64(..))))
    }

    fn claim(path: PathBuf) -> io::Result<UnsavedCopy> {
        let lock = lock_file(&path.with_extension("lock"))?;
        // A file system without locks gives another error. A copy is then better than none.
        if let Err(error @ TryLockError::WouldBlock) = lock.try_lock() {
            return Err(error.into());
        }
        Ok(UnsavedCopy { path, _lock: lock })
    }

    /// Those that no running Hornbook owns, latest first. One that is damaged or of a later version is left as it is.
    pub fn left_behind(data_folder: &Path) -> Vec<(UnsavedCopy, UnsavedEdits)> {
        let entries = fs::read_dir(data_folder.join(FOLDER)).into_iter().flatten().flatten();
        let mut paths: Vec<PathBuf> = entries.map(|entry| entry.path()).collect();
        paths.retain(|path| path.extension().is_some_and(|extension| extension == "json"));
        paths.sort_by_cached_key(|path| Reverse(path.metadata().and_then(|metadata| metadata.modified()).ok()));
        let open = |path| {
            let copy = UnsavedCopy::claim(path).ok()?;
            let edits: UnsavedEdits = serde_json::from_slice(&fs::read(&copy.path).ok()?).ok()?;
            (edits.version == VERSION).then_some((copy, edits))
        };
        paths.into_iter().filter_map(open).collect()
    }

    pub fn write(&self, edits: &UnsavedEdits) -> io::Result<()> {
        replace_file(&self.path, |file| file.write_all(&serde_json::to_vec_pretty(edits)?))
    }

    /// If this fails, the edits are only offered once more.
    pub fn discard(self) {
        _ = fs::remove_file(&self.path);
        _ = fs::remove_file(self.path.with_extension("lock"));
    }
}
