//! The numbers and letters that a question writes into the tree, so that the student can point at its parts.

use crate::doc::{Line, Role};
use crate::record::{NodeId, TreeNode};

#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Pins {
    /// On the current branch.
    pub nodes: Vec<(NodeId, String)>,
    /// The branches that wait beside it, from the root down.
    pub branches: Vec<(TreeNode, String)>,
    /// Of the cut that is about to run, once the student has found it.
    pub origin: Option<NodeId>,
}

fn written(key: &str) -> Line {
    Line::new(Role::Key, format!("({key})"))
}

impl Pins {
    /// All that must be in sight.
    pub(super) fn spots(&self) -> impl Iterator<Item = TreeNode> {
        let nodes = self.nodes.iter().map(|(node, _)| *node).chain(self.origin).map(TreeNode::Node);
        nodes.chain(self.branches.iter().map(|(spot, _)| *spot))
    }

    pub(super) fn is_empty(&self) -> bool {
        self.spots().next().is_none()
    }

    pub(super) fn on_node(&self, spot: TreeNode) -> Option<Line> {
        self.nodes.iter().find(|(node, _)| spot.node() == Some(*node)).map(|(_, key)| written(key))
    }

    pub(super) fn on_branch(&self, spot: TreeNode) -> Option<Line> {
        self.branches.iter().find(|(own, _)| *own == spot).map(|(_, key)| written(key))
    }
}
