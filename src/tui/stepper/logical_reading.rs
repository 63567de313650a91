//! From the clause in use to what it says in logic.

use super::Stepper;
use crate::logic::prolog::read_program;
use crate::tui::{Flow, ReadingsScreen};
use crate::view::listing::marks;
use crate::view::logic::Readings;

impl Stepper {
    /// Opens all the clauses of the file that is shown, at the one in use.
    pub(super) fn open_logical_reading(&mut self) -> Flow {
        let program = &self.workspace.loaded.program;
        let source = self.shown_source().map_or(self.workspace.files[0].source(), |shown| program.source(shown));
        let Some(readings) = read_program(source).ok().and_then(Readings::new) else {
            self.tell("There are no clauses to read, or the program has a syntax error.");
            return Flow::Done;
        };
        let in_use = self.wording().and_then(|wording| {
            let (clause, _) = *marks(&wording.reading, self.cursor, self.gaze.focus).first()?;
            Some(source.slice(wording.reading.program.database[clause].place?.span).trim_end_matches('.'))
        });
        let index = readings.clauses().iter().position(|(text, _)| Some(text.trim_end_matches('.')) == in_use);
        Flow::Open(Box::new(
            ReadingsScreen::new(source.short_name(), readings, self.setup.looks).at(index.unwrap_or(0)),
        ))
    }
}
