//! Which screen a file belongs on.

use std::rc::Rc;

use super::{Learn, LogicInput, LogicScreen, LogicTask, Screen, Setup, Stepper};
use crate::doc::{Line, Role, describe_diagnostic};
use crate::lesson::is_lesson;
use crate::logic::read::read_including;
use crate::store::{FileError, TextFile, find_included, is_tests, with_counterparts};

/// A lesson or formulas with a mistake give the first one. A program opens all the same, since it can be mended there.
pub fn screen_for(setup: Rc<Setup>, document: TextFile) -> Result<Box<dyn Screen>, String> {
    let source = &document.source;
    if is_lesson(source.text()) {
        let lesson = crate::store::read_lesson(source).map_err(|mistakes| {
            let first = mistakes.first().map(|first| format!("{}: {}", first.line, first.message));
            format!("{}:{}", source.short_name(), first.unwrap_or_default())
        })?;
        return Ok(Box::new(Learn::new(setup, vec![lesson])?));
    }
    if let Some(tests) = document.path().filter(|path| is_tests(path)) {
        let documents =
            with_counterparts(&[tests.to_owned()]).iter().map(|path| TextFile::open(path)).collect::<Result<_, _>>();
        return Ok(Box::new(Stepper::new(setup, documents.map_err(|error| error.to_string())?, None)));
    }
    if !holds_formulas(&document) {
        return Ok(Box::new(Stepper::new(setup, vec![document], None)));
    }
    let reading = read_including(source, setup.style(), &mut find_included);
    if let Some((source, error)) = reading.diagnostics.iter().find(|(_, diagnostic)| diagnostic.is_error()) {
        return Err(format!("{}: {}", source.short_name(), describe_diagnostic(source, error)));
    }
    Ok(Box::new(LogicScreen::new(setup, LogicInput::new(source.short_name(), reading), LogicTask::Clausify)))
}

/// The same for a file that was chosen on a screen, with a notice of why there is none.
pub(super) fn open(setup: &Rc<Setup>, document: Result<TextFile, FileError>) -> Result<Box<dyn Screen>, Line> {
    let document = document.map_err(|error| format!("Cannot open it: {error}."));
    document.and_then(|document| screen_for(setup.clone(), document)).map_err(|why| Line::new(Role::Failure, why))
}

fn holds_formulas(document: &TextFile) -> bool {
    let starts_tptp = |line: &str| line.starts_with("fof(") || line.starts_with("cnf(");
    match document.path().and_then(|path| path.extension()?.to_str()) {
        Some("fol" | "tptp" | "ax") => true,
        // Both TPTP and some Prologs use this one.
        Some("p") => document.source.text().lines().any(starts_tptp),
        _ => false,
    }
}
