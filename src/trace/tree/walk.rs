//! Every node of a tree, in preorder.

use std::iter::Peekable;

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
            let made: Vec<_> = reading.children(node).filter(|child| reading.exists(*child, step)).collect();
            let children: Box<dyn Iterator<Item = TreeNode>> =
                Box::new(made.into_iter().rev().map(TreeNode::Node).chain(reading.pruned(node, step)));
            let mut children = children.peekable();
            if children.peek().is_some() {
                stack.push((depth + 1, children));
            }
        }
        Some(visit)
    })
}
