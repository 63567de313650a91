//! The parts of a tree that are folded away.

use std::collections::BTreeMap;

use crate::doc::{Line, Role, Step, counted};
use crate::program::Class;
use crate::record::{Marker, NodeId, RecordView, SubtreeOutcome};
use crate::term::TermView;
use crate::term::packed::Bindings;
use crate::trace::wording::SEARCH_BUDGET;

/// How many of a node's goals are searched for the negations that it is inside of.
const GOALS: usize = 2000;

/// What the user has folded and opened.
#[derive(Debug, Default)]
pub(super) struct Folds(BTreeMap<NodeId, Option<Folded>>);

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Folded {
    Subtree,
    /// The steps of a call, up to this node, in which it is solved.
    CallUntil(NodeId),
    SideTree,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) struct Fold {
    /// It stays in sight.
    pub owner: NodeId,
    pub folded: Folded,
}

impl Folds {
    /// `None` opens it.
    pub fn set(&mut self, node: NodeId, folded: Option<Folded>) {
        self.0.insert(node, folded);
    }

    /// Those that hold while the user is at a node. The way there is never folded.
    pub fn active(&self, reading: &RecordView, at: NodeId) -> Vec<Fold> {
        let holds = |fold: &Fold| match fold.folded {
            Folded::CallUntil(exit) => reading.record.descends_from(at, exit),
            Folded::Subtree | Folded::SideTree => !fold.hides(reading, at),
        };
        self.0
            .iter()
            .filter_map(|(owner, folded)| Some(Fold { owner: *owner, folded: (*folded)? }))
            .filter(holds)
            .collect()
    }

    /// In an outline a negation with no variables takes one row, until it is opened.
    pub fn of_negation(&self, reading: &RecordView, owner: NodeId) -> Option<Fold> {
        let goal = reading.selected(owner).filter(|goal| reading.program.class(*goal) == Some(Class::Negation))?;
        let is_ground = || reading.scope(owner).view(goal).subterms().take(SEARCH_BUDGET).all(|part| !part.is_var());
        let has_side_tree = reading.first_child(owner).is_some_and(|child| reading.is_side_root(child));
        (has_side_tree && !self.0.contains_key(&owner) && is_ground())
            .then_some(Fold { owner, folded: Folded::SideTree })
    }

    /// The outermost such negation that a node is inside of.
    pub fn negation_around(&self, reading: &RecordView, node: NodeId) -> Option<Fold> {
        let goals = reading.goals_at(node).take(if reading.record.is_aside(node) { GOALS } else { 0 });
        let owners: Vec<NodeId> =
            goals.filter(|goal| goal.marker() == Some(Marker::Negation)).map(|goal| goal.barrier.node()).collect();
        let visible = owners.into_iter().rev().filter(|owner| !reading.record.is_hidden(*owner));
        visible.filter_map(|owner| self.of_negation(reading, owner)).next()
    }
}

impl Fold {
    pub fn hides(self, reading: &RecordView, node: NodeId) -> bool {
        match self.folded {
            Folded::Subtree => reading.is_below(node, self.owner),
            Folded::CallUntil(_) | Folded::SideTree => {
                self.owner < node && self.end(reading).is_none_or(|end| node < end)
            }
        }
    }

    /// In a depth-first record: the first node after those that it hides.
    pub fn end(self, reading: &RecordView) -> Option<NodeId> {
        match self.folded {
            Folded::Subtree => reading.after_subtree(self.owner),
            Folded::CallUntil(exit) => Some(exit),
            Folded::SideTree => reading.after_subtree(reading.first_child(self.owner)?),
        }
    }

    /// What stands for the nodes that it hides.
    pub fn note(self, reading: &RecordView, step: Step) -> Option<Line> {
        match (self.folded, reading.finished(self.owner, step)) {
            (Folded::SideTree, _) => None,
            (Folded::CallUntil(exit), _) => {
                let hidden = reading.rank(exit) - reading.rank(self.owner) - 1;
                Some(Line::new(Role::Success, "✓").with(Role::Muted, format!(" {}", counted(hidden, "node"))))
            }
            (Folded::Subtree, None) => Some(Line::new(Role::Muted, "⋮")),
            (Folded::Subtree, Some((size, outcome))) => {
                let mark = match outcome {
                    SubtreeOutcome::Nothing => Line::new(Role::Failure, "✗"),
                    SubtreeOutcome::Unknown => Line::new(Role::Muted, "⋮"),
                    SubtreeOutcome::Error => Line::new(Role::Failure, "⚠"),
                    SubtreeOutcome::Success => Line::new(Role::Success, "□"),
                };
                Some(mark.with(Role::Muted, format!(" {}", counted(size, "node"))))
            }
        }
    }
}
