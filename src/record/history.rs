//! The log of bindings.
//!
//! A variable bound in the step that creates it keeps that value for good, in the store. All other
//! bindings are logged here, in the order of their nodes, and indexed by variable.

use std::cell::RefCell;
use std::iter::successors;

use rustc_hash::FxHashMap;

use super::binding_index::BindingIndex;
use super::lineage::Lineage;
use super::node::Node;
use super::{NodeId, Record, Store};
use crate::term::packed::{Value, Var};

const LONG_SEARCH: usize = 8;

#[derive(Debug, Default)]
pub(super) struct History {
    /// The log, in two halves so that no entry is padded.
    vars: Vec<Var>,
    values: Vec<Value>,
    index: BindingIndex,
    /// What long searches found. Without it, a variable that is bound beside each node of a long branch
    /// would make breadth-first search quadratic.
    known: RefCell<FxHashMap<(Var, NodeId), Option<Value>>>,
}

impl History {
    pub fn len(&self) -> usize {
        self.vars.len()
    }

    #[inline(always)]
    pub fn append(&mut self, bound: &[Var], store: &Store) {
        self.index.cover(store.var_count());
        for &var in bound {
            self.index.add(var, self.vars.len());
            self.vars.push(var);
            self.values.push(store.value(var).unwrap_or(Value::var(var)));
        }
    }

    /// A variable's last entry before this place in the log, on whatever branch.
    #[inline(always)]
    fn entry_before(&self, var: Var, bound: usize) -> Option<usize> {
        self.index.around(var, bound).0
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.vars[..])
            + size_of_val(&self.values[..])
            + self.index.bytes()
            + self.known.borrow().capacity() * size_of::<(Var, NodeId, Option<Value>)>()
    }
}

impl Record {
    /// What `var` is bound to as of `node`.
    pub fn lookup(&self, store: &Store, var: Var, node: NodeId) -> Option<Value> {
        if var.0 >= self[node].vars_end {
            return None;
        }
        if !self.has_history(var) {
            return store.value(var);
        }
        let entry = self.history.entry_before(var, self[node].bindings_end as usize)?;
        if self.descends_from(node, self.binder_up_to(entry, node)) {
            return Some(self.history.values[entry]);
        }
        // Depth-first search binds a variable again only after leaving the earlier binding's subtree.
        if self.depth_first { None } else { self.search_branch(var, node, entry) }
    }

    /// Searches both the variable's entries, from before `entry`, and the branch, until the shorter ends.
    fn search_branch(&self, var: Var, node: NodeId, entry: usize) -> Option<Value> {
        let earlier = |entry: &usize| self.history.entry_before(var, *entry);
        let mut known = self.history.known.borrow_mut();
        let entries = successors(earlier(&entry), earlier);
        let branch = self.predecessors(node).take_while(|node| var.0 < self[*node].vars_end);
        let mut length = 0;
        let verdict = |(entry, ancestor): (usize, NodeId)| {
            length += 1;
            let by_entry = self.descends_from(node, self.binder(entry)).then(|| self.history.values[entry]);
            let by_branch = || self.bound_at(ancestor).find(|(bound, _)| *bound == var).map(|(_, value)| value);
            by_entry.or_else(by_branch).map(Some).or_else(|| known.get(&(var, ancestor)).copied())
        };
        let value = entries.zip(branch).find_map(verdict).flatten();
        if length >= LONG_SEARCH {
            known.insert((var, node), value);
        }
        value
    }

    /// Whether `var` has been bound since the step that brought it in.
    pub(super) fn has_history(&self, var: Var) -> bool {
        self.history.index.has(var)
    }

    /// The older variables that the step to `node` bound, in order.
    pub(crate) fn bound_at(&self, node: NodeId) -> impl Iterator<Item = (Var, Value)> {
        let entries = self.first_entry(node)..self[node].bindings_end as usize;
        entries.map(|entry| (self.history.vars[entry], self.history.values[entry]))
    }

    /// The last node before `node` whose step bound an older `var`.
    pub(crate) fn binder_before(&self, var: Var, node: NodeId) -> Option<NodeId> {
        self.history.entry_before(var, self.first_entry(node)).map(|entry| self.binder(entry))
    }

    /// The node whose step made the binding that `var` has as of `node`. It must have one.
    pub(crate) fn binder_of(&self, var: Var, node: NodeId) -> NodeId {
        let binders =
            successors(self.binder_before(var, NodeId::new(node.index() + 1)), |later| self.binder_before(var, *later));
        let mut on_branch = binders.filter(|binder| self.descends_from(node, *binder));
        on_branch.next().unwrap_or_else(|| self.creator(var))
    }

    /// The first such node from `node` on.
    pub(crate) fn binder_from(&self, var: Var, node: NodeId) -> Option<NodeId> {
        self.history.index.around(var, self.first_entry(node)).1.map(|entry| self.binder(entry))
    }

    /// Where a node's entries in the log start.
    fn first_entry(&self, node: NodeId) -> usize {
        node.index().checked_sub(1).map_or(0, |before| self.nodes[before].bindings_end as usize)
    }

    /// In a depth-first record: the first node made once backtracking had undone this one's bindings.
    pub(crate) fn first_outside(&self, node: NodeId) -> Option<NodeId> {
        let mut inside = node.index();
        let mut outside = self.nodes.len();
        while inside + 1 < outside {
            let middle = inside.midpoint(outside);
            *if self.descends_from(NodeId::new(middle), node) { &mut inside } else { &mut outside } = middle;
        }
        (outside < self.nodes.len()).then(|| NodeId::new(outside))
    }

    fn binder(&self, entry: usize) -> NodeId {
        NodeId::new(self.nodes.partition_point(|node| node.bindings_end as usize <= entry))
    }

    /// The same, if it is known to be no later than `node`. It is mostly near, so the search starts there.
    fn binder_up_to(&self, entry: usize, node: NodeId) -> NodeId {
        let is_earlier = |node: &Node| node.bindings_end as usize <= entry;
        let mut start = node.index();
        let mut end = node.index();
        while start > 0 && !is_earlier(&self.nodes[start]) {
            (start, end) = (start.saturating_sub(4 * (end - start) + 1), start);
        }
        NodeId::new(start + self.nodes[start..end].partition_point(is_earlier))
    }

    /// The node whose step brought `var` in.
    pub(crate) fn creator(&self, var: Var) -> NodeId {
        NodeId::new(self.nodes.partition_point(|node| node.vars_end <= var.0))
    }

    /// The node one step of the engine before this one, visible or not.
    pub(crate) fn predecessor(&self, node: NodeId) -> Option<NodeId> {
        self[node].lineage.parent().map(NodeId::new)
    }

    /// The node, its predecessor, and so on to the root.
    pub(crate) fn predecessors(&self, node: NodeId) -> impl Iterator<Item = NodeId> {
        successors(Some(node), |node| self.predecessor(*node))
    }

    /// How many steps of the engine lead from the query to this node.
    pub(crate) fn distance(&self, node: NodeId) -> usize {
        self[node].lineage.depth(|index| self.nodes[index].lineage)
    }

    /// The step after `ancestor` on the way to `node`.
    pub(crate) fn first_after(&self, ancestor: NodeId, node: NodeId) -> Option<NodeId> {
        let earliest = Lineage::earliest_from(node.index(), ancestor.index() + 1, |index| self.nodes[index].lineage);
        earliest.map(NodeId::new)
    }

    /// Whether `ancestor` is `node` or one of its predecessors, so that its bindings hold there.
    pub(crate) fn descends_from(&self, node: NodeId, ancestor: NodeId) -> bool {
        let lineage = |index: usize| self.nodes[index].lineage;
        Lineage::latest_before(node.index(), ancestor.index() + 1, lineage) == Some(ancestor.index())
    }
}
