//! Exporting the LD-tree, or Prolog's tree with its pruned subtrees.

use super::{Order, figure, frames};
use crate::doc::Blank;
use crate::record::TreeNode;
use crate::trace::Wording;
use crate::trace::tree::{LdTree, SketchNode};

impl Order {
    /// As [`Self::tree`]. `prolog` is the wording of Prolog's own run.
    pub(crate) fn ld_tree(&self, tree: &LdTree, prolog: Wording) -> Result<Vec<String>, String> {
        let (wording, mut entries) = tree.sketch(prolog).ok_or("has no record")?;
        let last = wording.reading.last_step();
        let is_secret = self.design.blanks.contains(&Blank::Pruned);
        if is_secret {
            entries.iter_mut().for_each(|entry| entry.missed = None);
        }
        let Some(timeline) = tree.timeline(&prolog.reading).filter(|_| self.is_stepped && !is_secret) else {
            return self.entries(wording, Some(&entries), last);
        };
        // The tree was grown with no cut obeyed, so the frames take their order and their sentences from Prolog.
        let mut figure = figure(wording, &entries, last, &self.design);
        for ((node, entry), (twin, since)) in figure.nodes.iter_mut().zip(&mut entries).zip(timeline) {
            node.since = since;
            node.rows.iter_mut().chain(&mut node.label).chain(&mut node.aside).for_each(|row| row.since = since);
            *entry = SketchNode { spot: twin.map(TreeNode::Node), ..*entry };
        }
        self.draw(&frames::with_frames(figure, prolog, &entries, prolog.reading.horizon(), self.is_stopped))
    }
}
