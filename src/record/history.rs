//! The log of bindings.
//!
//! A variable bound in the step that creates it keeps that value for good, in the store. All other
//! bindings are logged here, in the order of their nodes, and chained for each variable.

use super::lineage::Lineage;
use super::{NodeId, Record, Store};
use crate::program::id;
use crate::term::packed::{Value, Var};

id!(BindingId);

#[derive(Debug)]
struct Binding {
    value: Value,
    var: Var,
    /// Its parent is the variable's previous binding, on whatever branch.
    lineage: Lineage,
}

#[derive(Debug, Default)]
pub(super) struct History {
    log: Vec<Binding>,
    /// By variable.
    latest: Vec<Option<BindingId>>,
}

impl History {
    pub fn len(&self) -> usize {
        self.log.len()
    }

    #[inline]
    pub fn append(&mut self, bound: &[Var], store: &Store) {
        self.latest.resize(store.var_count(), None);
        for &var in bound {
            let index = self.log.len();
            let lineage = match self.latest[var.index()].replace(BindingId::new(index)) {
                Some(previous) => Lineage::below(previous.index(), |index| self.log[index].lineage),
                None => Lineage::root(index),
            };
            self.log.push(Binding { value: store.value(var).unwrap_or(Value::var(var)), var, lineage });
        }
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.log[..]) + size_of_val(&self.latest[..])
    }
}

impl Record {
    /// What `var` is bound to as of `node`.
    pub fn lookup(&self, store: &Store, var: Var, node: NodeId) -> Option<Value> {
        if var.0 >= self[node].vars_end {
            return None;
        }
        let Some(latest) = self.history.latest[var.index()] else { return store.value(var) };
        let log = &self.history.log;
        let mut entry =
            Lineage::latest_before(latest.index(), self[node].bindings_end as usize, |index| log[index].lineage)?;
        // Depth-first search binds a variable again only after leaving the earlier binding's subtree.
        // Otherwise both the variable's chain and the branch are searched, until the shorter ends.
        let mut ancestor = node;
        loop {
            if self.descends_from(node, self.binder(entry)) {
                return Some(log[entry].value);
            }
            if self.depth_first {
                return None;
            }
            if let Some((_, value)) = self.bound_at(ancestor).find(|(bound, _)| *bound == var) {
                return Some(value);
            }
            entry = log[entry].lineage.parent()?;
            ancestor = self.predecessor(ancestor).filter(|above| var.0 < self[*above].vars_end)?;
        }
    }

    /// The older variables that the step to `node` bound, in order.
    pub fn bound_at(&self, node: NodeId) -> impl Iterator<Item = (Var, Value)> {
        let start = node.index().checked_sub(1).map_or(0, |before| self.nodes[before].bindings_end);
        self.history.log[start as usize..self[node].bindings_end as usize]
            .iter()
            .map(|binding| (binding.var, binding.value))
    }

    /// Each node whose step bound an older `var`, latest first.
    pub fn binders(&self, var: Var) -> impl Iterator<Item = NodeId> {
        let latest = self.history.latest.get(var.index()).copied().flatten().map(BindingId::index);
        std::iter::successors(latest, |entry| self.history.log[*entry].lineage.parent()).map(|entry| self.binder(entry))
    }

    /// The last node before `node` whose step bound an older `var`.
    pub fn binder_before(&self, var: Var, node: NodeId) -> Option<NodeId> {
        let (latest, bound) = self.chain_split(var, node)?;
        Lineage::latest_before(latest, bound, |entry| self.history.log[entry].lineage).map(|entry| self.binder(entry))
    }

    /// The first such node from `node` on.
    pub fn binder_from(&self, var: Var, node: NodeId) -> Option<NodeId> {
        let (latest, bound) = self.chain_split(var, node)?;
        Lineage::earliest_from(latest, bound, |entry| self.history.log[entry].lineage).map(|entry| self.binder(entry))
    }

    /// A variable's latest entry in the log, and where a node's entries start.
    fn chain_split(&self, var: Var, node: NodeId) -> Option<(usize, usize)> {
        let start = node.index().checked_sub(1).map_or(0, |before| self.nodes[before].bindings_end);
        Some((self.history.latest.get(var.index())?.as_ref()?.index(), start as usize))
    }

    /// In a depth-first record: the first node made once backtracking had undone this one's bindings.
    pub fn first_outside(&self, node: NodeId) -> Option<NodeId> {
        let (mut inside, mut outside) = (node.index(), self.nodes.len());
        while inside + 1 < outside {
            let middle = inside.midpoint(outside);
            *if self.descends_from(NodeId::new(middle), node) { &mut inside } else { &mut outside } = middle;
        }
        (outside < self.nodes.len()).then(|| NodeId::new(outside))
    }

    fn binder(&self, entry: usize) -> NodeId {
        NodeId::new(self.nodes.partition_point(|node| node.bindings_end as usize <= entry))
    }

    /// The node whose step brought `var` in.
    pub fn creator(&self, var: Var) -> NodeId {
        NodeId::new(self.nodes.partition_point(|node| node.vars_end <= var.0))
    }

    /// The node one step of the engine before this one, visible or not.
    pub fn predecessor(&self, node: NodeId) -> Option<NodeId> {
        self[node].lineage.parent().map(NodeId::new)
    }

    /// How many steps of the engine lead from the query to this node.
    pub fn distance(&self, node: NodeId) -> usize {
        self[node].lineage.depth()
    }

    /// The step after `ancestor` on the way to `node`.
    pub fn first_after(&self, ancestor: NodeId, node: NodeId) -> Option<NodeId> {
        let earliest = Lineage::earliest_from(node.index(), ancestor.index() + 1, |index| self.nodes[index].lineage);
        earliest.map(NodeId::new)
    }

    /// Whether `ancestor` is `node` or one of its predecessors, so that its bindings hold there.
    pub fn descends_from(&self, node: NodeId, ancestor: NodeId) -> bool {
        let lineage = |index: usize| self.nodes[index].lineage;
        Lineage::latest_before(node.index(), ancestor.index() + 1, lineage) == Some(ancestor.index())
    }
}
