//! Making the repairs that are certain.

use std::rc::Rc;

use crate::engine::Report;
use crate::syntax::{Source, edited};

/// A round mends one syntax error in each clause, and loading stops after twenty.
const MAX_ROUNDS: usize = 100;

/// The sources once `check` finds nothing more to repair in them, and the findings that were repaired.
pub fn repaired(
    mut sources: Vec<Rc<Source>>,
    mut check: impl FnMut(&[Rc<Source>]) -> Vec<Report>,
) -> (Vec<Rc<Source>>, Vec<Report>) {
    let mut fixed = Vec::new();
    for _ in 0..MAX_ROUNDS {
        let mut reports = check(&sources);
        let count = fixed.len();
        for source in &mut sources {
            let is_due =
                |report: &mut Report| report.source.name() == source.name() && !report.diagnostic.edits().is_empty();
            let mut due: Vec<_> = reports.extract_if(.., is_due).collect();
            // One that overlaps the last is found again in the next round.
            due.dedup_by(|next, last| {
                next.diagnostic.edits()[0].span.start() < last.diagnostic.edits()[0].span.end()
                    && next.diagnostic.span.start() < last.diagnostic.span.end()
            });
            if !due.is_empty() {
                let text = edited(source.text(), due.iter().flat_map(|report| report.diagnostic.edits()));
                *source = Rc::new(Source::new(source.name(), text));
                fixed.append(&mut due);
            }
        }
        if fixed.len() == count {
            break;
        }
    }
    (sources, fixed)
}
