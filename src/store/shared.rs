//! A JSON file in the data folder that several copies of Hornbook may change at once.

use std::fs::{self, File, TryLockError};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use serde::Serialize;
use serde::de::DeserializeOwned;

use super::replace_file;

/// Another copy holds the lock for one write, unless it was suspended just then.
const PATIENCE: Duration = Duration::from_secs(2);

pub(super) struct SharedFile {
    /// Without `.json`.
    pub name: &'static str,
    pub version: u64,
}

impl SharedFile {
    pub fn path(&self, folder: &Path) -> PathBuf {
        folder.join(format!("{}.json", self.name))
    }

    /// `None` if there is no file, or it was damaged and has been `set_aside`.
    pub fn read<T: DeserializeOwned>(&self, folder: &Path, set_aside: &mut Option<PathBuf>) -> io::Result<Option<T>> {
        let path = self.path(folder);
        let bytes = match fs::read(&path) {
            Err(error) if error.kind() == io::ErrorKind::NotFound => return Ok(None),
            Err(error) => return Err(io::Error::other(format!("cannot read {}: {error}", path.display()))),
            Ok(bytes) => bytes,
        };
        let value: serde_json::Value = serde_json::from_slice(&bytes).unwrap_or_default();
        if value["version"].as_u64().is_some_and(|version| version > self.version) {
            return Err(io::Error::other(format!(
                "{} is from a newer Hornbook, so it is left as it is",
                path.display()
            )));
        }
        let stored = serde_json::from_value(value).ok();
        if stored.is_none() {
            let mut names = (1..).map(|number: u64| folder.join(format!("{}.damaged-{number}.json", self.name)));
            let aside = names.find(|name| !name.exists()).unwrap_or_default();
            fs::rename(&path, &aside).map_err(|error| {
                io::Error::other(format!("{} is damaged and cannot be set aside: {error}", path.display()))
            })?;
            *set_aside = Some(aside);
        }
        Ok(stored)
    }

    /// A sentence for the student.
    pub fn damage_report(&self, aside: &Path) -> String {
        format!("Your {} file was damaged. It has been kept as {}.", self.name, aside.display())
    }

    pub fn write(&self, folder: &Path, stored: &impl Serialize) -> io::Result<()> {
        replace_file(&self.path(folder), |file| file.write_all(&serde_json::to_vec_pretty(stored)?))
    }

    /// Held until the file is dropped or the process ends, however it ends.
    pub fn lock(&self, folder: &Path) -> io::Result<File> {
        // The file itself is replaced, so it cannot be what is locked.
        let path = folder.join(format!("{}.lock", self.name));
        let file = lock_file(&path)?;
        let started = Instant::now();
        // A file system without locks gives another error. Saving is then better than not saving.
        while let Err(TryLockError::WouldBlock) = file.try_lock() {
            if started.elapsed() > PATIENCE {
                return Err(io::Error::other(format!("another Hornbook has locked the {} file", self.name)));
            }
            std::thread::sleep(Duration::from_millis(2));
        }
        Ok(file)
    }
}

/// Not yet locked.
pub(super) fn lock_file(path: &Path) -> io::Result<File> {
    // Windows cannot lock a file that is open only for appending.
    File::options().write(true).truncate(false).create(true).open(path)
}
