//! What an explanation may do to a recorded run. The machine's own steps know nothing of it.

use super::choice::Alternative;
use super::{Machine, Phase};
use crate::program::ClauseId;
use crate::record::{Event, EventId, NodeId, RecordView, Repeat, TreeNode};

/// Going back into a branch at the moment when it would have been pruned.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Detour {
    /// The node whose step prunes. It is made when the machine has taken as many steps as its number.
    pub cut: NodeId,
    pub parent: NodeId,
    pub clause: Option<ClauseId>,
}

impl Detour {
    /// `None` unless a cut, or the end of a side tree, has pruned the spot.
    pub fn to(reading: &RecordView, spot: TreeNode) -> Option<Detour> {
        let TreeNode::Pruned { parent, prune, clause, .. } = spot else { return None };
        let mut earlier = (0..prune.index()).rev().map(|event| reading.record.event(EventId::new(event)));
        let made = |event| if let Event::Resolve { node, .. } = event { Some(node) } else { None };
        Some(Detour { cut: earlier.find_map(made).filter(|_| !reading.is_untried(spot))?, parent, clause })
    }
}

impl Machine {
    pub(crate) fn mark_repeat(&mut self, repeat: Repeat) {
        if let Some(record) = &mut self.state.record {
            record.mark_repeat(repeat);
        }
    }

    /// For Prolog's own search, when it has just made [`Detour::cut`]. The next node is then the pruned one.
    pub fn take(&mut self, detour: Detour) {
        let Some(reading) = self.reading() else { return };
        let is_its = |node: NodeId| reading.record.shown(node) == detour.parent;
        let Some(index) = self.choices.iter().rposition(|choice| is_its(choice.barrier.node())) else { return };
        self.choices.truncate(index + 1);
        let choice = &mut self.choices[index];
        if let (Alternative::Clauses { rest, after }, Some(wanted)) = (&mut choice.alternative, detour.clause) {
            let mut ahead = *rest;
            while let Some(skipped) = ahead.next(&self.state.program.database).filter(|next| *next != wanted) {
                *rest = ahead;
                *after = skipped;
            }
        }
        if let Some(record) = &mut self.state.record {
            record.cut_off(detour.cut);
        }
        // Backtracking would mark the cut's node as failed if it left from there.
        self.state.at = detour.parent;
        self.phase = Phase::Backtrack;
    }
}
