//! What a unification algorithm did, as data. `view` finds the words.

use super::{
    Algorithm, Binding, MguProblem, Pair, Place, Substitution, aima, composition, disagreement, martelli_montanari,
    recursive, robinson,
};
use crate::term::{Atom, Term};

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum UnifyFailure {
    /// Neither is a variable, and they differ in name or arity.
    Clash(Pair),
    Occurs {
        variable: Atom,
        term: Term,
    },
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum MguOutcome {
    /// The mgu, which is idempotent.
    Unified(Substitution),
    /// What Prolog arrives at without the occurs check. It binds a variable to a term that holds it.
    Cyclic(Substitution),
    Failed(UnifyFailure),
}

impl MguOutcome {
    pub fn mgu(&self) -> Option<&Substitution> {
        match self {
            MguOutcome::Unified(mgu) => Some(mgu),
            MguOutcome::Cyclic(_) | MguOutcome::Failed(_) => None,
        }
    }
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Action {
    MartelliMontanari(martelli_montanari::EquationsStep),
    Robinson(robinson::RobinsonStep),
    Disagreement(disagreement::DisagreementStep),
    Aima(aima::AimaStep),
    Recursive(recursive::RecursiveStep),
    Composition(composition::CompositionStep),
    /// The occurs check would have failed here, but it is off.
    Unchecked(Binding),
    /// The textbook rules do not cover cyclic terms, so after one the bindings are made as Prolog makes them.
    Continued(Binding),
    /// The computation is too long to keep. The outcome was found without keeping the rest.
    Abridged,
    /// The outcome is stated. Every trace ends with this.
    End,
}

impl Action {
    /// Whether it only passes an inner call's failure outwards.
    pub(crate) fn hands_on_failure(&self) -> bool {
        matches!(
            self,
            Action::Aima(aima::AimaStep { case: aima::Case::AlreadyFailed, .. })
                | Action::Recursive(recursive::RecursiveStep { event: recursive::Event::Failed(_), .. })
                | Action::Composition(composition::CompositionStep { case: composition::Case::Failed(_), .. })
        )
    }
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct TraceStep {
    pub action: Action,
    /// Where the pair that is compared stands in the two terms, once the earlier bindings are applied to them.
    pub place: Option<Place>,
    /// How many of the trace's bindings have been made when this step is over.
    pub bound: usize,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Trace {
    pub algorithm: Algorithm,
    pub problem: MguProblem,
    /// Never empty.
    pub steps: Vec<TraceStep>,
    /// In the order in which they were made, and as they were made: a later one may apply to an earlier one's term.
    pub bindings: Vec<Binding>,
    pub outcome: MguOutcome,
}

impl Trace {
    /// The bindings made up to and including a step.
    pub(crate) fn bindings_after(&self, step: usize) -> &[Binding] {
        &self.bindings[..self.steps.get(step).map_or(self.bindings.len(), |step| step.bound)]
    }

    pub(crate) fn bindings_before(&self, step: usize) -> &[Binding] {
        step.checked_sub(1).map_or(&[], |previous| self.bindings_after(previous))
    }

    /// The term that the mgu makes of all the terms. Equations have none.
    pub fn instance(&self) -> Option<Term> {
        Some(self.outcome.mgu()?.apply(self.problem.first()?))
    }
}
