//! Every node of a tree, in preorder.

use std::iter::{Peekable, successors};

use crate::doc::Step;
use crate::record::{NodeId, RecordView, Status, TreeNode};

#[derive(Debug, Clone, Copy)]
pub struct Visit {
    pub spot: TreeNode,
    pub depth: usize,
    pub status: Status,
    pub side_root: bool,
    /// Whether it is its parent's last child.
    pub last: bool,
}

type Siblings<'a> = Peekable<Box<dyn Iterator<Item = TreeNode> + 'a>>;

/// The children that a node has at a step, left to right.
pub(super) fn made<'a>(reading: &RecordView<'a>, node: NodeId, step: Step) -> impl Iterator<Item = NodeId> + use<'a> {
    let reading = *reading;
    successors(reading.first_child(node), move |child| reading.next_sibling(*child))
        .take_while(move |child| reading.exists(*child, step))
}

/// The tree as it stood at a step, with pruned resolvents after a node's other children.
pub fn walk<'a>(reading: RecordView<'a>, step: Step) -> impl Iterator<Item = Visit> + use<'a> {
    let root: Box<dyn Iterator<Item = TreeNode>> = Box::new(std::iter::once(TreeNode::Node(NodeId::ROOT)));
    // Siblings leave the stack with their last member, so a long chain takes no memory.
    let mut stack: Vec<(usize, Siblings<'a>)> = vec![(0, root.peekable())];
    std::iter::from_fn(move || {
        let (depth, siblings) = stack.last_mut()?;
        let spot = siblings.next()?;
        let depth = *depth;
        let last = siblings.peek().is_none();
        if last {
            stack.pop();
        }
        let mut visit = Visit { spot, depth, status: Status::Pruned, side_root: false, last };
        if let TreeNode::Node(node) = spot {
            visit.status = reading.status(node, step);
            visit.side_root = reading.is_side_root(node);
            let children: Box<dyn Iterator<Item = TreeNode>> =
                Box::new(made(&reading, node, step).map(TreeNode::Node).chain(reading.pruned(node, step)));
            let mut children = children.peekable();
            if children.peek().is_some() {
                stack.push((depth + 1, children));
            }
        }
        Some(visit)
    })
}
