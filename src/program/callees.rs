//! Which predicate each goal of a clause calls, remembered from its first call.

use super::{BuiltinId, PredicateId};
use crate::term::packed::Value;

#[derive(Debug, Clone, Copy)]
pub enum Callee {
    Builtin(BuiltinId),
    Clauses(PredicateId),
}

#[derive(Debug, Clone, Default)]
pub(super) struct Callees {
    by_address: Vec<Option<Callee>>,
}

impl Callees {
    #[inline(always)]
    pub fn get(&self, goal: Value) -> Option<Callee> {
        *self.by_address.get(goal.code_address()?)?
    }

    pub fn insert(&mut self, goal: Value, callee: Callee) {
        let Some(address) = goal.code_address() else { return };
        self.by_address.resize(self.by_address.len().max(address + 1), None);
        self.by_address[address] = Some(callee);
    }

    /// For when a name comes to mean another predicate.
    pub fn forget(&mut self) {
        self.by_address.clear();
    }

    pub fn forget_from(&mut self, address: usize) {
        self.by_address.truncate(address);
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.by_address[..])
    }
}
