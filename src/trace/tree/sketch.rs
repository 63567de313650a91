//! Which nodes an export has, and why it ends where it does.

use rustc_hash::{FxHashMap, FxHashSet};

use super::walk::made;
use crate::doc::Step;
use crate::engine::Machine;
use crate::record::{NodeId, RecordView, Status, TreeNode};

/// No limit on the search would thin out the branches that it never takes, so only so many of a node's are drawn.
const PRUNED: usize = 8;
const UNTRIED: usize = 3;

/// A list of them is a tree in preorder.
#[derive(Debug, Clone, Copy)]
pub struct SketchNode {
    /// `None` where it stands for nodes that are left out.
    pub spot: Option<TreeNode>,
    pub depth: usize,
    pub below: Below,
    /// In an LD-tree: what Prolog makes of it, if it never gets there.
    pub missed: Option<&'static str>,
    /// Whether more pruned or untried siblings follow it, which are left out.
    pub has_more: bool,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Below {
    /// Whatever children it has follow it.
    Shown,
    /// It has children, which are left out.
    Folded,
    /// The search has not expanded it.
    Unknown,
}

/// How much of a record's tree is wanted.
#[derive(Debug, Clone)]
pub struct TreeExtent {
    pub step: Step,
    pub depth: usize,
    pub folded: FxHashSet<NodeId>,
    /// Whether the resolvents that Prolog has yet to come back for are drawn.
    pub untried: bool,
    /// The calls that may have more solutions.
    pub unfinished: FxHashSet<NodeId>,
}

impl TreeExtent {
    /// All of the tree as it stood at a step.
    pub fn at(step: Step) -> TreeExtent {
        let none = FxHashSet::default();
        TreeExtent { step, depth: usize::MAX, folded: none.clone(), untried: false, unfinished: none }
    }

    /// All that a machine has recorded. Unless its search is over, that includes what it had still to try.
    pub fn whole(machine: &Machine, reading: &RecordView, is_over: bool) -> TreeExtent {
        let unfinished = machine.unfinished_calls().into_iter().filter(|_| !is_over).collect();
        TreeExtent { untried: !is_over, unfinished, ..TreeExtent::at(reading.horizon()) }
    }
}

impl SketchNode {
    fn new(reading: &RecordView, spot: Option<TreeNode>, depth: usize, step: Step, is_closed: bool) -> SketchNode {
        let below = match spot {
            Some(TreeNode::Node(node)) if reading.status(node, step) == Status::Open => Below::Unknown,
            Some(TreeNode::Node(node)) if is_closed && made(reading, node, step).next().is_some() => Below::Folded,
            Some(spot) if reading.is_untried(spot) => Below::Unknown,
            _ => Below::Shown,
        };
        SketchNode { spot, depth, below, missed: None, has_more: false }
    }
}

/// `None` if there are more than `most` entries. The work is in proportion to `most`, not to the record.
pub fn sketch(reading: &RecordView, extent: &TreeExtent, most: usize) -> Option<Vec<SketchNode>> {
    let mut pending = vec![(Some(TreeNode::Node(NodeId::ROOT)), false, 0)];
    let mut entries = Vec::new();
    let step = extent.step;
    while let Some((spot, has_more, depth)) = pending.pop() {
        let node = if let Some(TreeNode::Node(node)) = spot { Some(node) } else { None };
        let is_closed = depth >= extent.depth || node.is_some_and(|node| extent.folded.contains(&node));
        let entry = SketchNode { has_more, ..SketchNode::new(reading, spot, depth, step, is_closed) };
        if let Some(node) = node.filter(|_| entry.below == Below::Shown && !is_closed) {
            let untried = extent.untried.then(|| reading.untried(node, step)).into_iter().flatten();
            let children = (made(reading, node, step).map(|child| (Some(TreeNode::Node(child)), false)))
                .chain(capped(reading.pruned(node, step), PRUNED))
                .chain(capped(untried, UNTRIED))
                .chain(extent.unfinished.contains(&node).then_some((None, false)));
            let children: Vec<_> = children.take(most).collect();
            pending.extend(children.into_iter().rev().map(|(child, has_more)| (child, has_more, depth + 1)));
        }
        entries.push(entry);
        if entries.len() + pending.len() > most {
            return None;
        }
    }
    Some(entries)
}

/// Each with whether it is the last before some that are left out.
fn capped(spots: impl Iterator<Item = TreeNode>, count: usize) -> impl Iterator<Item = (Option<TreeNode>, bool)> {
    let spots: Vec<TreeNode> = spots.take(count + 1).collect();
    let has_more = spots.len() > count;
    (1..=count).zip(spots).map(move |(nth, spot)| (Some(spot), has_more && nth == count))
}

/// Some nodes, in order, as one tree. A gap stands for the ancestors and the earlier siblings that are not among them.
///
/// Each node has at most so many of its pruned resolvents, and of its untried ones if those are wanted.
pub(super) fn excerpt(
    reading: &RecordView,
    nodes: &[NodeId],
    step: Step,
    alternatives: usize,
    untried: bool,
) -> Vec<SketchNode> {
    let mut below: FxHashMap<Option<NodeId>, Vec<NodeId>> = FxHashMap::default();
    let is_there = |node: &NodeId| nodes.binary_search(node).is_ok();
    for (index, node) in nodes.iter().enumerate() {
        let ancestor = || nodes[..index].iter().copied().rfind(|other| reading.is_below(*node, *other));
        below.entry(reading.parent(*node).filter(is_there).or_else(ancestor)).or_default().push(*node);
    }
    let tops = below.remove(&None).unwrap_or_default();
    let has_root = tops == [NodeId::ROOT];
    let gap = |depth| SketchNode::new(reading, None, depth, step, false);
    let mut entries = if has_root { Vec::new() } else { vec![gap(0)] };
    let entry = |spot, depth| SketchNode::new(reading, Some(spot), depth, step, false);
    let mut pending: Vec<SketchNode> =
        tops.iter().rev().map(|top| entry(TreeNode::Node(*top), entries.len())).collect();
    while let Some(next) = pending.pop() {
        let Some(TreeNode::Node(node)) = next.spot else {
            entries.push(next);
            continue;
        };
        let depth = next.depth + 1;
        let mut children = Vec::new();
        for child in below.remove(&Some(node)).unwrap_or_default() {
            let is_own = reading.parent(child) == Some(node);
            let has_earlier = || children.is_empty() && reading.earlier_siblings(child).next().is_some();
            if !is_own || has_earlier() {
                children.push(gap(depth));
            }
            children.push(entry(TreeNode::Node(child), depth + usize::from(!is_own)));
        }
        entries.push(SketchNode::new(reading, next.spot, next.depth, step, children.is_empty()));
        let later =
            reading.pruned(node, step).chain(untried.then(|| reading.untried(node, step)).into_iter().flatten());
        for (spot, has_more) in capped(later, if children.is_empty() { 0 } else { alternatives }) {
            children.push(SketchNode { has_more, ..SketchNode::new(reading, spot, depth, step, false) });
        }
        pending.extend(children.into_iter().rev());
    }
    entries
}
