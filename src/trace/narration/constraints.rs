//! Constraints that are posted, narrow domains, wake goals or cannot hold.

use rustc_hash::FxHashSet;

use super::{GOAL, Narrator, PART};
use crate::doc::{clip, counted, listed, listed_few, term};
use crate::program::Class;
use crate::record::{Entry, Narrowing, NodeId};

use crate::term::packed::Bindings;
use crate::term::{Atom, TermView};
use crate::trace::domains::Propagated;

/// How many variables or constraints a sentence names.
const NAMED: usize = 2;
impl Narrator<'_> {
    fn entries(&self, parent: NodeId, node: NodeId) -> impl Iterator<Item = &Entry> {
        let [from, to] = [parent, node].map(|node| self.reading.record.pending(node));
        self.reading.log().since(from, to).map(|(_, entry)| entry)
    }

    /// Whether the step posts something that its own propagation does not settle.
    fn leaves_waiting(&self, parent: NodeId, node: NodeId) -> bool {
        let [from, to] = [parent, node].map(|node| self.reading.record.pending(node));
        let mut settled = FxHashSet::default();
        self.reading.log().since(from, to).any(|(id, entry)| {
            if let Entry::Settled(constraint) = entry {
                settled.insert(*constraint);
            }
            matches!(entry, Entry::Posted { .. }) && !settled.contains(&id)
        })
    }

    /// For a goal of the constraint library, or one that delays another.
    pub(super) fn by_constraint(&self, parent: NodeId, node: NodeId) -> Option<String> {
        let selected = self.reading.selected(parent)?;
        let class = self.reading.program.class(selected)?;
        let goal = self.goal(parent);
        let waits = self.leaves_waiting(parent, node);
        Some(match class {
            Class::Delay if waits => format!("{goal} cannot go on yet. Its goal waits until a binding wakes it."),
            Class::Delay => format!("{goal} has nothing to wait for."),
            Class::FiniteDomain if self.builtin(parent) == Some(("fd_propagate", 0)) => {
                "The constraints have not settled yet, so propagation goes on.".into()
            }
            Class::FiniteDomain if waits => format!("{goal} is posted, and waits."),
            Class::FiniteDomain if !self.reading.narrowings(node).is_empty() => format!("{goal} is posted."),
            Class::FiniteDomain => format!("{goal} holds{}.", self.binding_clause(parent, node)),
            Class::Unification => {
                let step = Propagated::in_step(&self.reading, self.step);
                let var = self.arg(parent, 0).as_var()?;
                let bound = step.narrowings.first().filter(|first| first.var == var && first.cause.is_none())?;
                format!("{} takes the value {}.", term(step.name(&self.wording, var)), term(bound.after.to_string()))
            }
            Class::Labelling if self.builtin(parent) == Some(("indomain", 1)) => return None,
            Class::Labelling if self.reading.record.has_solved(node, parent) => {
                format!("Every variable has a value, so {goal} succeeds.")
            }
            Class::Labelling => {
                let choice = self.goal(node);
                format!("{goal} must search. It puts a choice before itself: {choice}.")
            }
            _ => return None,
        })
    }

    /// What any step has narrowed and woken.
    pub(super) fn propagation(&self, parent: NodeId, node: NodeId) -> String {
        let step = Propagated::in_step(&self.reading, self.step);
        let mut overall = step.overall();
        // A variable that unification has bound is told of already.
        overall.retain(|narrowing| narrowing.cause.is_some());
        let narrowed = |Narrowing { var, after, .. }: &Narrowing| {
            format!("{} to {}", term(step.name(&self.wording, *var)), term(clip(&after.to_string(), PART)))
        };
        // `1 other` would save little.
        let named = if overall.len() > NAMED + 1 { NAMED } else { overall.len() };
        let parts = listed_few(overall.iter().map(narrowed), overall.len(), named);
        let mut says = if parts.is_empty() { parts } else { format!(" That narrows {parts}{}.", self.how()) };
        if !self.is(parent, Class::Delay) && self.entries(parent, node).any(|entry| matches!(entry, Entry::Woken(_))) {
            let is_own = self.reading.selected(node).is_some_and(|next| {
                self.entries(parent, node).any(|entry| matches!(entry, Entry::Woken(goal) if *goal == next))
            });
            says += &match self.builtin(node) {
                Some(("throw", 1)) => " A constrained variable cannot have such a value, so an error is next.".into(),
                Some(("fd_propagate", 0)) => String::new(),
                _ if is_own => format!(" That wakes {}.", self.goal(node)),
                _ => " That wakes a goal.".into(),
            };
        }
        says
    }

    /// If the goal has failed in propagation, and not only on a waiting `dif/2`.
    pub(super) fn inconsistency(&self, node: NodeId) -> Option<String> {
        let found = self.reading.inconsistency(node).filter(|_| self.builtin(node).is_some())?;
        let goal = self.goal(node);
        let step = Propagated::in_failure(&self.reading, node);
        let Some(Narrowing { var, .. }) = found.narrowings.last().filter(|last| last.after.is_empty()) else {
            let scope = self.reading.scope(node);
            let broken = found.cause.filter(|cause| !scope.view(*cause).is(Atom::DIF.with_arity(2)))?;
            let told = term(self.wording.lone_term(&scope, broken, GOAL));
            return Some(match (Some(broken) == self.reading.selected(node), &found.narrowings[..]) {
                (true, _) => format!("{goal} cannot hold with the values that are left, so this branch fails."),
                (false, []) => format!("{goal} fails: {told} could not hold with it."),
                (false, _) => format!("{goal} fails: after propagation, {told} cannot hold{}.", self.how()),
            });
        };
        let own = || found.narrowings.iter().zip(step.causes(&self.wording, GOAL)).filter(|(it, _)| it.var == *var);
        let mut causes: Vec<String> = own().map(|(_, cause)| cause.map_or("the unification".into(), term)).collect();
        causes.dedup();
        let earlier = causes.len().saturating_sub(NAMED);
        causes.splice(..earlier, (earlier > 0).then(|| counted(earlier, "earlier constraint")));
        let (name, had) = (step.name(&self.wording, *var), &own().next()?.0.before);
        Some(format!(
            "{goal} fails: the domain of {} becomes empty. It was {}, and is emptied by {}.",
            term(name),
            term(clip(&had.to_string(), PART)),
            listed(&causes)
        ))
    }

    fn how(&self) -> &'static str {
        if self.has_keys { "; o shows how" } else { "" }
    }
}
