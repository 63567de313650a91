//! The calls on a branch that have not been solved yet, and which of them are variants of each other.

use rustc_hash::FxHashMap;

use super::branch::Branch;
use crate::program::PredicateId;
use crate::record::NodeId;
use crate::term::{Fuel, Pattern};

/// The innermost open call with some key.
#[derive(Clone, Copy)]
pub(super) struct Variant {
    /// In the branch.
    pub index: usize,
    /// How many have that key.
    pub rounds: usize,
}

struct Call {
    /// In the branch.
    index: usize,
    predicate: PredicateId,
    glance: u64,
    /// Reading a long list is dear, so a call gets its key only once another looks like it.
    is_read: bool,
    key: Option<(PredicateId, Pattern)>,
    enclosing: Option<Variant>,
}

pub(super) struct OpenCalls {
    /// Outermost first.
    calls: Vec<Call>,
    /// The place among them of the first that looks so.
    outermost: FxHashMap<(PredicateId, u64), usize>,
    innermost: FxHashMap<(PredicateId, Pattern), Variant>,
    /// For all the keys.
    fuel: Fuel,
}

impl OpenCalls {
    pub fn new(fuel: Fuel) -> OpenCalls {
        OpenCalls { calls: Vec::new(), outermost: FxHashMap::default(), innermost: FxHashMap::default(), fuel }
    }

    pub fn leave_solved(&mut self, branch: &Branch, node: NodeId) {
        while let Some(solved) = self.calls.pop_if(|call| branch.has_left(branch.nodes[call.index], node)) {
            let look = (solved.predicate, solved.glance);
            if self.outermost.get(&look) == Some(&self.calls.len()) {
                self.outermost.remove(&look);
            }
            match (solved.key, solved.enclosing) {
                (Some(key), Some(enclosing)) => _ = self.innermost.insert(key, enclosing),
                (Some(key), None) => _ = self.innermost.remove(&key),
                (None, _) => {}
            }
        }
    }

    /// It gives the enclosing call with the same key.
    pub fn enter(&mut self, branch: &Branch, index: usize, predicate: PredicateId) -> Option<Variant> {
        let glance = branch.glance(branch.nodes[index]);
        let place = self.calls.len();
        self.calls.push(Call { index, predicate, glance, is_read: false, key: None, enclosing: None });
        let first = *self.outermost.entry((predicate, glance)).or_insert(place);
        if first < place {
            self.read(branch, first);
            self.read(branch, place);
        }
        self.calls[place].enclosing
    }

    fn read(&mut self, branch: &Branch, place: usize) {
        let call = &mut self.calls[place];
        if std::mem::replace(&mut call.is_read, true) {
            return;
        }
        let node = branch.nodes[call.index];
        call.key = branch.key(node, node, &self.fuel).map(|key| (call.predicate, key));
        if let Some(key) = &call.key {
            let rounds = 1 + self.innermost.get(key).map_or(0, |enclosing| enclosing.rounds);
            call.enclosing = self.innermost.insert(key.clone(), Variant { index: call.index, rounds });
        }
    }

    /// Of so many calls around the newest, those of its predicate, nearest first, by their index in the branch.
    pub fn alike_ancestors(&self, among: usize) -> impl Iterator<Item = usize> {
        let predicate = self.calls.last().map(|newest| newest.predicate);
        let around = self.calls.iter().rev().skip(1).take(among);
        around.filter(move |call| Some(call.predicate) == predicate).map(|call| call.index)
    }
}
