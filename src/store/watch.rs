//! Waiting for a file to be saved.

use std::path::PathBuf;
use std::time::Duration;

use super::inputs::inputs;
use super::text_file::{Stamp, stamp};

const INTERVAL: Duration = Duration::from_millis(100);

/// Looks at times and sizes, as the screens do, and so follows a file that an editor replaces.
#[derive(Default)]
pub struct Watched(Vec<(PathBuf, Stamp)>);

impl Watched {
    /// Adds these files and all that the process has read, as they are now. Those that it has keep their stamps.
    pub fn add(&mut self, given: &[PathBuf]) {
        for path in given.iter().cloned().chain(inputs()) {
            if self.0.iter().all(|(known, _)| *known != path) {
                let now = stamp(&path);
                self.0.push((path, now));
            }
        }
    }

    pub fn wait(self) {
        while self.0.iter().all(|(path, then)| stamp(path) == *then) {
            std::thread::sleep(INTERVAL);
        }
        // An editor may save in more than one step.
        std::thread::sleep(INTERVAL);
    }
}
