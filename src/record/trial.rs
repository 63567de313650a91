//! Whether a head would unify, with nothing kept to show. Counting what cuts prune asks this millions of times.

use std::collections::BTreeMap;

use smallvec::{SmallVec, smallvec};

use super::{NodeId, RecordView};
use crate::term::packed::{Binder, Bindings, Cells, Value, Var};

/// The bindings as of a node, and those that a clause in [`RecordView::trial_frame`] adds.
pub(super) struct TrialBindings<'a, 'r> {
    reading: &'a RecordView<'r>,
    node: NodeId,
    own: SmallVec<[Option<Value>; 8]>,
    older: BTreeMap<Var, Value>,
}

impl<'a, 'r> TrialBindings<'a, 'r> {
    #[inline]
    pub fn new(reading: &'a RecordView<'r>, node: NodeId, var_count: usize) -> TrialBindings<'a, 'r> {
        TrialBindings { reading, node, own: smallvec![None; var_count], older: BTreeMap::new() }
    }

    fn offset(&self, var: Var) -> Option<usize> {
        var.index().checked_sub(self.reading.trial_frame().0 as usize)
    }
}

impl Bindings for TrialBindings<'_, '_> {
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

impl Binder for TrialBindings<'_, '_> {
    #[inline]
    fn bind(&mut self, var: Var, value: Value) {
        match self.offset(var) {
            Some(offset) => self.own[offset] = Some(value),
            None => _ = self.older.insert(var, value),
        }
    }
}
