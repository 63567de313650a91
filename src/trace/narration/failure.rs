//! Heads that do not unify, and goals that fail.

use super::{GOAL, Narrator, PART};
use crate::doc::{counted, ordinal, term};
use crate::engine::value_of;
use crate::program::Class;
use crate::record::{Clash, NodeId};
use crate::syntax::{Operator, indicator};
use crate::term::packed::{Bindings, Mismatch, Unifier};
use crate::trace::{Attempt, Wording, naming};

/// Where a head and a goal do not unify, and why, as a part of a sentence.
pub fn in_argument(wording: &Wording, clash: &Clash) -> String {
    format!("in the {} argument, {}", ordinal(clash.argument + 1), parts(wording, clash))
}

fn parts(wording: &Wording, clash: &Clash) -> String {
    let [one, other] = wording.clashing_parts(clash, PART).map(term);
    match clash.mismatch {
        Mismatch::Clash(..) => format!("{one} clashes with {other}"),
        Mismatch::Occurs(..) => format!("{one} occurs in {other}"),
    }
}

impl Narrator<'_> {
    pub(super) fn attempt(&self, attempt: Attempt) -> String {
        let (head, scope) = self.reading.trial_head(attempt.node, attempt.clause);
        let back = if attempt.node == self.reading.node_of(self.step) { "Prolog" } else { "Backtracking, Prolog" };
        let clause = self.clause(attempt.clause);
        let head = term(self.wording.term(&scope, head, Operator::ARGUMENT, PART + 12));
        format!(
            "{back} tries {clause} for {}. Its head {head} does not match: {}.",
            self.goal_in(attempt),
            self.reason(attempt)
        )
    }

    /// The goal, keeping the argument in which the head does not unify.
    pub(super) fn goal_in(&self, Attempt { node, clause }: Attempt) -> String {
        let Some((goal, clash)) = self.reading.selected(node).zip(self.reading.clash(node, clause)) else {
            return self.goal(node);
        };
        let scope = naming::showing(&self.reading.scope(node), &[goal]);
        term(self.wording.printer.goal_about(self.wording.placing(&scope, &[goal]).view(goal), clash.argument, GOAL))
    }

    /// Why a head does not unify.
    pub(super) fn reason(&self, attempt: Attempt) -> String {
        match self.reading.clash(attempt.node, attempt.clause) {
            Some(clash) => in_argument(&self.wording, &clash),
            None => format!("it unifies, but breaks a waiting {}", self.wording.waiting_kind(attempt.node)),
        }
    }

    pub(super) fn failure(&self, node: NodeId) -> String {
        if let Some(said) = self.table_failure(node).or_else(|| self.inconsistency(node)) {
            return said;
        }
        let goal = self.goal(node);
        let side = |index| self.part(node, self.arg(node, index));
        let has_side_tree = self.reading.first_child(node).is_some();
        match self.builtin(node) {
            _ if self.is(node, Class::Negation) => {
                format!("{} has a solution, so {goal} fails. The rest of the side tree is not needed.", side(0))
            }
            Some(("forall", 2)) => format!("The side tree has found a counterexample, so {goal} fails."),
            Some(("findall", 3)) => {
                format!("The list that findall/3 has collected does not unify with {}, so it fails.", side(2))
            }
            Some(_) if has_side_tree => {
                format!("The side tree has no solution and there is no else-branch, so {goal} fails.")
            }
            _ if self.is(node, Class::Fail) => format!("{goal} always fails, which makes Prolog backtrack."),
            Some(("=", 2)) => format!("{goal} fails: {}.", self.unequal(node)),
            Some(("\\=", 2)) => format!("{} and {} unify, so {goal} fails. It binds nothing.", side(0), side(1)),
            Some(("dif", 2)) => format!("The two sides are identical, so {goal} fails."),
            // It has called a function of the program's, which may have failed.
            Some(("is", 2)) if self.reading.calls_closed(node) => {
                format!("{goal} has no solution, so this branch fails.")
            }
            Some(("is", 2)) if !self.arg(node, 0).is_var() => {
                let value = value_of(&self.reading.scope(node), self.arg(node, 1))
                    .map_or("a number".into(), |value| term(value.abridged(PART)));
                let note = if self.arg(node, 0).is_compound() { " The left side is never evaluated." } else { "" };
                format!("{goal} fails: the right side comes to {value}, which does not unify with {}.{note}", side(0))
            }
            Some((sign, 2)) if self.is(node, Class::Comparison) => {
                format!("{goal} is false{}. This branch fails.", self.values(node, sign))
            }
            Some(_) if self.is(node, Class::FiniteDomain) => format!("{goal} is false. This branch fails."),
            Some(_) => format!("{goal} is built in, and fails here."),
            None if self.reading.calls_closed(node) => format!("{goal} has no solution, so this branch fails."),
            None => self.no_clause(node),
        }
    }

    fn unequal(&self, node: NodeId) -> String {
        let mut scope = self.reading.scope(node);
        // Reversed, because a clash is told with its right side first.
        match Unifier::new(self.reading.program.flags.occurs_check).unify(
            &mut scope,
            self.arg(node, 1),
            self.arg(node, 0),
        ) {
            Err(mismatch) => parts(&self.wording, &Clash { scope, argument: 0, mismatch }),
            Ok(()) => format!("the sides unify, but that breaks a waiting {}", self.wording.waiting_kind(node)),
        }
    }

    fn no_clause(&self, node: NodeId) -> String {
        let goal = self
            .reading
            .clauses_for(node, None)
            .next()
            .map_or_else(|| self.goal(node), |clause| self.goal_in(Attempt { node, clause }));
        let mut clauses = self.reading.clauses_for(node, None);
        let why = |clause| format!("{}: {}", self.clause_opening(clause), self.reason(Attempt { node, clause }));
        match (clauses.next(), clauses.next(), clauses.count()) {
            (None, ..) => {
                format!("{} has no clauses, so {goal} fails.", self.functor(node).map(indicator).unwrap_or_default())
            }
            (Some(only), None, _) => format!("{goal} fails: its one clause does not match. {}.", why(only)),
            (Some(first), Some(second), 0) => {
                format!("{goal} fails: no head matches. {}. {}.", why(first), why(second))
            }
            (Some(first), _, more) => {
                format!("{goal} fails: none of its {} matches. {}; and so on.", counted(more + 2, "clause"), why(first))
            }
        }
    }
}
