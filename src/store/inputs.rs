//! The files that this process has read, so that no output takes the place of one.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use same_file::is_same_file;

/// One for the process, since a program can consult a file in the middle of any query.
static INPUTS: Mutex<BTreeSet<PathBuf>> = Mutex::new(BTreeSet::new());

pub fn note_input(path: &Path) {
    if let Some(path) = path.canonicalize().ok().filter(|path| path.is_file()) {
        INPUTS.lock().unwrap_or_else(PoisonError::into_inner).insert(path);
    }
}

pub(super) fn inputs() -> BTreeSet<PathBuf> {
    INPUTS.lock().unwrap_or_else(PoisonError::into_inner).clone()
}

/// Refuses an output that is an input, by whatever name or link.
pub fn spare_inputs(output: &Path) -> Result<(), String> {
    let inputs = INPUTS.lock().unwrap_or_else(PoisonError::into_inner);
    if output.is_file() && inputs.iter().any(|input| is_same_file(input, output).is_ok_and(|is_same| is_same)) {
        return Err(format!("{} is being read, so it is not replaced", output.display()));
    }
    Ok(())
}
