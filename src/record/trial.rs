//! Whether heads would unify, with nothing kept to show. Counting what cuts prune asks this millions of times.

use rustc_hash::FxHashMap;

use super::{NodeId, RecordView, Renaming};
use crate::program::{ClauseId, INDEXED, Keys};
use crate::term::packed::{Binder, Bindings, Cells, HeadPart, Unifier, Value, Var};

/// Tries heads on the goal of one node after another, with the same buffers.
pub(super) struct HeadTester<'a> {
    bindings: TrialBindings<'a>,
    unifier: Unifier,
    goal: Value,
    /// The goal's first arguments, whose bindings are slow to follow and so are followed once.
    resolved: [Value; INDEXED],
    keys: Keys,
}

impl<'a> HeadTester<'a> {
    pub fn new(reading: RecordView<'a>) -> HeadTester<'a> {
        HeadTester {
            bindings: TrialBindings { reading, node: NodeId::ROOT, own: Vec::new(), older: FxHashMap::default() },
            unifier: Unifier::new(reading.program.flags.occurs_check),
            goal: Value::NIL,
            resolved: [Value::NIL; INDEXED],
            keys: Keys::OPEN,
        }
    }

    /// `goal` is the one that `node` selects.
    pub fn set_goal(&mut self, node: NodeId, goal: Value) {
        let cells = &self.bindings.reading.program.cells;
        self.bindings.node = node;
        self.bindings.reset(0);
        self.goal = goal;
        let args = cells.skeleton_args(goal);
        for (resolved, arg) in self.resolved.iter_mut().zip(args) {
            *resolved = self.bindings.resolve(arg.at(goal.frame()));
        }
        self.keys = Keys::of_args(&self.resolved[..args.len().min(INDEXED)], cells);
    }

    #[inline(always)]
    pub fn unifies(&mut self, clause: ClauseId) -> bool {
        self.keys.admit(&self.bindings.reading.program.database[clause].keys) && self.unifies_in_full(clause)
    }

    fn unifies_in_full(&mut self, id: ClauseId) -> bool {
        let reading = self.bindings.reading;
        if reading.heads.renaming == Renaming::Off {
            return reading.clash(self.bindings.node, id).is_none();
        }
        let (database, cells) = (&reading.program.database, &reading.program.cells);
        let clause = &database[id];
        if database.is_decided_by_keys(clause) {
            return true;
        }
        self.bindings.reset(clause.var_count());
        let parts = cells.skeleton_args(clause.head).iter().zip(database.head_parts(clause));
        for (position, (own, part)) in parts.enumerate() {
            let given = self.resolved.get(position).copied().unwrap_or_else(|| cells.arg(self.goal, position));
            if let HeadPart::FirstOccurrence(offset) = part {
                self.bindings.own[offset.index()] = Some(given);
            } else if self.unifier.unify(&mut self.bindings, own.at(reading.trial_frame()), given).is_err() {
                return false;
            }
        }
        true
    }
}

/// The bindings as of a node, and those that a clause in [`RecordView::trial_frame`] adds.
struct TrialBindings<'a> {
    reading: RecordView<'a>,
    node: NodeId,
    own: Vec<Option<Value>>,
    older: FxHashMap<Var, Value>,
}

impl TrialBindings<'_> {
    #[inline(always)]
    fn reset(&mut self, var_count: usize) {
        self.own.clear();
        self.own.resize(var_count, None);
        if !self.older.is_empty() {
            // Clearing takes time in proportion to the capacity.
            self.older.shrink_to(0);
            self.older.clear();
        }
    }

    fn offset(&self, var: Var) -> Option<usize> {
        var.index().checked_sub(self.reading.trial_frame().0 as usize)
    }
}

impl Bindings for TrialBindings<'_> {
    fn cells(&self) -> &Cells {
        &self.reading.program.cells
    }

    #[inline]
    fn lookup(&self, var: Var) -> Option<Value> {
        match self.offset(var) {
            Some(offset) => self.own[offset],
            None => {
                self.reading.record.lookup(self.reading.store, var, self.node).or_else(|| self.older.get(&var).copied())
            }
        }
    }
}

impl Binder for TrialBindings<'_> {
    #[inline]
    fn bind(&mut self, var: Var, value: Value) {
        match self.offset(var) {
            Some(offset) => self.own[offset] = Some(value),
            None => _ = self.older.insert(var, value),
        }
    }
}
