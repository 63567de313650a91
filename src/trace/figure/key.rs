//! The clauses that a figure's edges refer to, so that it can be read without the program.

use std::collections::BTreeSet;

use crate::doc::{Line, counted};
use crate::program::{ClauseId, Owner};
use crate::trace::Wording;
use crate::trace::tree::Entry;

/// Past so many clauses, only those that are used are listed.
const WHOLE_PREDICATES: usize = 24;
const MOST: usize = 40;
/// The columns of a row, and of a whole clause.
const COLUMNS: (usize, usize) = (64, 400);

pub(super) fn clauses(wording: &Wording, entries: &[Entry]) -> Vec<(String, String)> {
    let reading = &wording.reading;
    let spots = || entries.iter().filter_map(|entry| entry.spot);
    let is_written = |clause: &ClauseId| reading.program.line_of(*clause).is_some();
    let calls = spots().filter_map(|spot| spot.node());
    let open_calls = calls.filter(|node| !reading.calls_closed(*node));
    let candidates = open_calls.flat_map(|node| reading.clauses_for(node, None).take(WHOLE_PREDICATES + 1));
    let used = || spots().filter_map(|spot| Some(reading.resolvent(spot).clause?.0)).filter(is_written);
    let database = &reading.program.database;
    let candidates = candidates.filter(|clause| database[database[*clause].predicate].owner == Owner::User);
    let mut clauses: BTreeSet<ClauseId> = candidates.filter(is_written).chain(used()).collect();
    if clauses.len() > WHOLE_PREDICATES {
        clauses = used().collect();
    }
    let rows = |clause: &ClauseId| {
        let text = wording.clause(*clause, COLUMNS.1);
        let rows = Line::plain(text).wrapped(COLUMNS.0).into_iter().enumerate();
        let tag = wording.clause_tag(*clause);
        rows.map(
            move |(nth, row)| {
                if nth == 0 { (tag.clone(), row.to_string()) } else { (String::new(), format!("    {row}")) }
            },
        )
    };
    let rest = clauses.len().saturating_sub(MOST);
    let rest = (rest > 0).then(|| (String::new(), format!("… and {}", counted(rest, "more clause"))));
    clauses.iter().take(MOST).flat_map(rows).chain(rest).collect()
}
