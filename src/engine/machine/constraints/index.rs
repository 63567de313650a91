//! What the log of constraints comes to on one branch, for looking things up. It follows the search when it is asked.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::record::{Attributes, ConstraintLog, Constraints, Entry, EntryId};
use crate::term::packed::Var;

pub(in crate::engine) struct ConstraintIndex {
    /// The entry that it stands at.
    at: Constraints,
    attributes: FxHashMap<Var, Attributes>,
    settled: FxHashSet<EntryId>,
}

impl ConstraintIndex {
    pub fn new() -> ConstraintIndex {
        ConstraintIndex { at: Constraints::NONE, attributes: FxHashMap::default(), settled: FxHashSet::default() }
    }

    pub fn attributes(&self, var: Var) -> Attributes {
        self.attributes.get(&var).copied().unwrap_or_default()
    }

    pub fn is_settled(&self, constraint: EntryId) -> bool {
        self.settled.contains(&constraint)
    }

    /// Up to where the two branches part, and down the other. An entry only points to an older one.
    pub fn go_to(&mut self, log: &ConstraintLog, mut target: Constraints) {
        let mut ahead = Vec::new();
        while self.at != target {
            match target.0.filter(|_| target > self.at) {
                Some(id) => {
                    ahead.push(id);
                    target = log.before(id);
                }
                None => self.retreat(log),
            }
        }
        ahead.into_iter().rev().for_each(|id| self.advance(log, id));
    }

    /// To be called before the log loses all but so many entries.
    pub fn keep_within(&mut self, log: &ConstraintLog, count: usize) {
        while self.at.0.is_some_and(|id| id.index() >= count) {
            self.retreat(log);
        }
    }

    /// To an entry that points to the present one.
    pub fn advance(&mut self, log: &ConstraintLog, id: EntryId) {
        match log[id] {
            Entry::Settled(constraint) => _ = self.settled.insert(constraint),
            Entry::Watch { var, trigger, .. } => self.of(var).watches[trigger as usize] = Some(id),
            Entry::Narrowed { var, .. } => self.of(var).domain = Some(id),
            Entry::Released { var, .. } => *self.of(var) = Attributes::default(),
            Entry::Posted { .. } | Entry::Woken(_) | Entry::Deferred(_) | Entry::Assigned { .. } => {}
        }
        self.at = Constraints(Some(id));
    }

    fn retreat(&mut self, log: &ConstraintLog) {
        let Some(id) = self.at.0 else { return };
        match log[id] {
            Entry::Settled(constraint) => _ = self.settled.remove(&constraint),
            Entry::Watch { var, trigger, previous, .. } => self.of(var).watches[trigger as usize] = previous,
            Entry::Narrowed { var, previous, .. } => self.of(var).domain = previous,
            Entry::Released { var, previous } => *self.of(var) = previous,
            Entry::Posted { .. } | Entry::Woken(_) | Entry::Deferred(_) | Entry::Assigned { .. } => {}
        }
        self.at = log.before(id);
    }

    fn of(&mut self, var: Var) -> &mut Attributes {
        self.attributes.entry(var).or_default()
    }
}
