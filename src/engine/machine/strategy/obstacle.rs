//! Finding the cut or side effect that only Prolog's own order gives a meaning to.

use std::collections::VecDeque;

use rustc_hash::FxHashSet;

use super::Strategy;
use crate::engine::Query;
use crate::program::{Call, Class, ClauseId, PredicateId, Program};
use crate::record::Selection;
use crate::term::packed::Bindings;
use crate::term::{Atom, Functor, TermView};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Obstacle {
    /// `None` if it is in the query.
    pub clause: Option<ClauseId>,
    /// The cut, or the predicate with the side effect.
    pub goal: Functor,
}

impl Obstacle {
    pub(crate) fn is_cut(&self) -> bool {
        self.goal.name == Atom::CUT
    }
}

/// The nearest one that the query can reach, if the options ask for another order than Prolog's.
pub fn obstacle(Query { program, goal: query, options, .. }: &Query) -> Option<Obstacle> {
    if options.ignore_cuts || (options.strategy == Strategy::Depth && options.selection == Selection::Left) {
        return None;
    }
    let database = &program.database;
    // A table keeps Prolog's order wherever a cut may be, and the query itself runs once.
    let keeps_order = options.strategy == Strategy::Tabled && options.selection == Selection::Left;
    let seen = FxHashSet::default();
    let queue = VecDeque::new();
    let mut search = Reach {
        program,
        selection: options.selection,
        allows_cuts: keeps_order,
        allows_effects: keeps_order,
        seen,
        queue,
    };
    if let Some(goal) = search.scan(database.calls(query), false) {
        return Some(Obstacle { clause: None, goal });
    }
    search.allows_effects = false;
    while let Some((predicate, enclosed)) = search.queue.pop_front() {
        for clause in database.current_clauses(predicate) {
            if let Some(goal) = search.scan(database.calls(program.cells.view(database[clause].body)), enclosed) {
                return Some(Obstacle { clause: Some(clause), goal });
            }
        }
    }
    None
}

struct Reach<'a> {
    program: &'a Program,
    selection: Selection,
    allows_cuts: bool,
    allows_effects: bool,
    /// Each with whether it was called inside a negation or a `findall/3`.
    seen: FxHashSet<(PredicateId, bool)>,
    queue: VecDeque<(PredicateId, bool)>,
}

impl Reach<'_> {
    /// Queues the user's predicates among the calls, up to the first obstacle.
    fn scan<V: TermView>(&mut self, calls: Vec<Call<V>>, enclosed: bool) -> Option<Functor> {
        let database = &self.program.database;
        for call in calls {
            let Call { functor, setting, .. } = call;
            // An enclosure is searched depth first, but its goals are still selected by the rule in force.
            let enclosed = (enclosed || setting.enclosed) && self.selection == Selection::Left;
            let callees: Vec<PredicateId> = match database.find_own(functor) {
                Some(own) => vec![own],
                None if call.is(Class::Cut) && !enclosed && !self.allows_cuts => return Some(functor),
                None if call.has_side_effect() && !self.allows_effects => return Some(functor),
                None if call.calls_unknown_goal() => database.own_predicates().collect(),
                None => continue,
            };
            let callees = callees.into_iter().map(|callee| (callee, enclosed));
            self.queue.extend(callees.filter(|callee| self.seen.insert(*callee)));
        }
        None
    }
}
