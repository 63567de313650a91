//! The world of a program that runs only to be checked.

use crate::engine::{Host, Report};

/// Drops the output, and has no input.
#[derive(Debug, Default)]
pub struct Muted {
    wanted_input: bool,
}

impl Muted {
    /// A directive that was refused its input is not to blame for what it did next.
    pub fn excuse(&self, reports: &mut Vec<Report>) {
        reports.retain(|report| !(self.wanted_input && report.diagnostic.code == "directive"));
    }

    pub(super) fn wanted_input(&self) -> bool {
        self.wanted_input
    }
}

impl Host for Muted {
    fn write(&mut self, _: &str) {}

    fn read_line(&mut self) -> Option<String> {
        self.wanted_input = true;
        None
    }
}
