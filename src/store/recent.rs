//! The files that the user opened last.

use std::io;
use std::path::{Path, PathBuf};

use etcetera::BaseStrategy;
use serde::{Deserialize, Serialize};

use super::replace_file;

const FILE: &str = "recent.json";
const VERSION: u32 = 1;
const KEPT: usize = 5;

/// Where Hornbook keeps what it stores for the user.
pub fn data_folder() -> Option<PathBuf> {
    Some(etcetera::choose_base_strategy().ok()?.data_dir().join("hornbook"))
}

/// Stored as `{"version": 1, "files": ["/full/path.pl"]}`, latest first.
#[derive(Debug, Serialize, Deserialize)]
pub struct Recent {
    version: u32,
    pub files: Vec<PathBuf>,
}

impl Recent {
    /// A list that is missing or damaged is an empty one.
    pub fn read(folder: &Path) -> Recent {
        let stored = std::fs::read(folder.join(FILE)).ok().and_then(|bytes| serde_json::from_slice(&bytes).ok());
        stored.unwrap_or(Recent { version: VERSION, files: Vec::new() })
    }

    /// A list from a later version of Hornbook is left as it is.
    pub fn add(folder: &Path, file: &Path) -> io::Result<()> {
        let mut recent = Recent::read(folder);
        let file = std::path::absolute(file)?;
        if recent.version > VERSION || recent.files.first() == Some(&file) {
            return Ok(());
        }
        recent.files.retain(|other| *other != file);
        recent.files.insert(0, file);
        recent.files.truncate(KEPT);
        std::fs::create_dir_all(folder)?;
        replace_file(&folder.join(FILE), |out| io::Write::write_all(out, &serde_json::to_vec(&recent)?))
    }
}
