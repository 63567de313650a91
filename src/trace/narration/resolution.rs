//! Resolving with a clause, and coming back to do so again.

use super::{Narrator, SEARCH_BUDGET};
use crate::doc::{Step, counted};
use crate::record::NodeId;
use crate::trace::own_attempts;

impl Narrator<'_> {
    pub(super) fn by_clause(&self, parent: NodeId, node: NodeId) -> Option<String> {
        let clause = self.reading.clause(node)?;
        let name = self.clause(clause);
        let binding = self.binding_clause(parent, node);
        if let Some(back) = self.backtrack(parent, node) {
            return Some(format!("{back} The next clause that matches is {name}{binding}."));
        }
        let effect = match self.reading.program.database[clause].is_fact() {
            _ if self.reading.selected(node).is_none() => "",
            true => " It is a fact, so the goal is solved.",
            false => " Its body replaces the goal.",
        };
        let goal = self.goal(parent);
        let mut skipped = own_attempts(&self.reading, self.step);
        let passed = match (skipped.next(), skipped.count()) {
            (None, _) => return Some(format!("{goal} unifies with the head of {name}{binding}.{effect}")),
            (Some(only), 0) => {
                format!(
                    "{} does not match {}: {}.",
                    self.clause_opening(only.clause),
                    self.goal_in(only),
                    self.reason(only)
                )
            }
            (Some(_), more) => format!("The first {} do not match {goal}.", counted(more + 1, "clause")),
        };
        Some(format!("{passed} {} does{binding}.{effect}", self.clause_opening(clause)))
    }

    /// `None` if `node` is its parent's first child.
    pub(super) fn backtrack(&self, parent: NodeId, node: NodeId) -> Option<String> {
        self.reading.earlier_siblings(node).next()?;
        let goal = self.goal(parent);
        if !self.reading.record.is_depth_first() {
            return Some(format!("The search makes another child of {goal}."));
        }
        let leaf = self.reading.node_of(Step(self.step.0 - 1));
        let undone = self.reading.bound_between(parent, leaf, 8, SEARCH_BUDGET);
        let undoing =
            if undone.is_empty() { String::new() } else { format!(", and undoes {}", self.bindings(leaf, &undone)) };
        let again = if self.had_succeeded(parent, leaf) { ", though it had succeeded" } else { "" };
        Some(format!("Prolog backtracks to the latest choice, {goal}{again}{undoing}."))
    }

    /// Whether the goal of `node` had been solved on the way to `leaf`: nothing of it is left among those goals.
    fn had_succeeded(&self, node: NodeId, leaf: NodeId) -> bool {
        const LOOKED_AT: usize = 10_000;
        let rest = self.reading.goals_at(node).next().and_then(|goal| goal.next);
        let mut later = self.reading.goals_at(leaf).take(LOOKED_AT).map(|goal| goal.next);
        self.reading.record.goals(leaf) <= rest || later.find(|next| *next <= rest).is_some_and(|next| next != rest)
    }
}
