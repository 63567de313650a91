//! The clauses that a figure's edges refer to, so that it can be read without the program.

use std::collections::BTreeSet;

use crate::doc::{FigureKey, and_more};
use crate::program::{ClauseId, Owner};
use crate::record::{RecordView, TreeNode};
use crate::term::packed::Bindings;
use crate::trace::Wording;

/// Past so many clauses, only those that are used or pruned are listed.
const WHOLE_PREDICATES: usize = 24;
const MOST: usize = 40;
/// The columns of a clause.
const COLUMNS: usize = 400;
/// Of a pruned resolvent, only so many goals are followed.
const GOALS: usize = 30;

/// In the program's order.
#[derive(Default)]
pub(in crate::trace) struct Listed(Vec<ClauseId>);

impl Listed {
    pub fn of(reading: &RecordView, spots: &[TreeNode]) -> Listed {
        let is_written = |clause: &ClauseId| reading.program.line_of(*clause).is_some();
        let open_calls = spots.iter().filter_map(|spot| spot.node()).filter(|node| !reading.calls_closed(*node));
        let candidates = open_calls.flat_map(|node| reading.clauses_for(node, None).take(WHOLE_PREDICATES + 1));
        let used = spots.iter().filter_map(|spot| Some(reading.resolvent(*spot).clause?.0)).filter(is_written);
        let database = &reading.program.database;
        let is_own = |clause: &ClauseId| database.is_own_clause(*clause);
        let mut clauses: BTreeSet<ClauseId> = used.collect();
        let mut add = |more: Vec<ClauseId>, most: usize| {
            let all: BTreeSet<ClauseId> =
                more.into_iter().filter(is_own).filter(is_written).chain(clauses.clone()).collect();
            if all.len() <= most {
                clauses = all;
            }
        };
        add(candidates.collect(), WHOLE_PREDICATES);
        add(removed(reading, spots), MOST);
        Listed(clauses.into_iter().collect())
    }

    /// Where the clause that gave a node stands in the key.
    pub fn entry(&self, reading: &RecordView, spot: TreeNode) -> Option<usize> {
        self.0.binary_search(&reading.resolvent(spot).clause?.0).ok().filter(|entry| *entry < MOST)
    }

    pub fn key(&self, wording: &Wording) -> FigureKey {
        let entry = |clause: &ClauseId| (wording.clause_tag(*clause), wording.clause(*clause, COLUMNS));
        let rest = and_more(self.0.len(), MOST, "clause").map(|text| (String::new(), text));
        FigureKey::of_program(self.0.iter().take(MOST).map(entry).chain(rest))
    }
}

/// The clauses that the pruned branches could have gone on to use, or enough of them to show that they are too many.
fn removed(reading: &RecordView, spots: &[TreeNode]) -> Vec<ClauseId> {
    let program = reading.program;
    let database = &program.database;
    let pruned = spots.iter().filter(|spot| spot.node().is_none() && !reading.is_untried(**spot));
    let mut pending: Vec<_> = pruned.flat_map(|spot| reading.resolvent(*spot).goals(GOALS)).collect();
    let mut seen = BTreeSet::new();
    while let Some(goal) = pending.pop().filter(|_| seen.len() <= MOST) {
        let called =
            database.calls(program.cells.view(goal)).into_iter().filter_map(|call| database.find(call.functor));
        for predicate in called.filter(|predicate| database[*predicate].owner == Owner::User) {
            let clauses = database.current_clauses(predicate).take(MOST + 1);
            pending.extend(clauses.filter(|clause| seen.insert(*clause)).flat_map(|clause| database.goals(clause)));
        }
    }
    seen.into_iter().collect()
}
