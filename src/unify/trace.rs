//! What a unification algorithm did, as data. `view` finds the words.

use super::{Algorithm, Binding, Substitution, martelli_montanari};
use crate::term::packed::OccursCheck;
use crate::term::{Atom, Term, TermView};

/// Two terms that are to be made equal.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Pair {
    pub left: Term,
    pub right: Term,
}

impl Pair {
    pub fn new(left: &Term, right: &Term) -> Pair {
        Pair { left: left.clone(), right: right.clone() }
    }

    pub fn terms(&self) -> [&Term; 2] {
        [&self.left, &self.right]
    }

    pub fn swapped(&self) -> Pair {
        Pair::new(&self.right, &self.left)
    }

    /// The same variable, the same constant, or the same name and arity.
    pub fn same_symbol(&self) -> bool {
        self.left.shape() == self.right.shape()
    }

    /// Corresponding arguments.
    pub fn arguments(&self) -> impl DoubleEndedIterator<Item = Pair> + ExactSizeIterator {
        self.left.args().zip(self.right.args()).map(|(left, right)| Pair::new(left, right))
    }

    /// A side that is a variable, the left one by preference, bound to the other side.
    pub fn binding(&self) -> Option<Binding> {
        let bind = |variable: &Term, term| Some(Binding::new(variable.as_var()?, term));
        bind(&self.left, &self.right).or_else(|| bind(&self.right, &self.left))
    }

    pub fn under(&self, substitution: &Substitution) -> Pair {
        Pair::all_under(std::slice::from_ref(self), substitution).pop().unwrap_or_else(|| self.clone())
    }

    pub(super) fn all_under(pairs: &[Pair], substitution: &Substitution) -> Vec<Pair> {
        let terms = substitution.apply_all(pairs.iter().flat_map(Pair::terms));
        terms.as_chunks().0.iter().map(|[left, right]| Pair::new(left, right)).collect()
    }
}

/// The way from a term's root to a subterm: argument positions, counted from 0.
pub type Place = Vec<usize>;

/// The two terms share one set of variables.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Problem {
    pub terms: Pair,
    pub occurs_check: OccursCheck,
}

impl Problem {
    pub fn new(left: Term, right: Term, occurs_check: OccursCheck) -> Problem {
        Problem { terms: Pair { left, right }, occurs_check }
    }
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Failure {
    /// Neither is a variable, and they differ in name or arity.
    Clash(Pair),
    Occurs {
        variable: Atom,
        term: Term,
    },
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Outcome {
    /// The mgu, which is idempotent.
    Unified(Substitution),
    /// What Prolog arrives at without the occurs check. It binds a variable to a term that holds it.
    Cyclic(Substitution),
    Failed(Failure),
}

impl Outcome {
    pub fn mgu(&self) -> Option<&Substitution> {
        match self {
            Outcome::Unified(mgu) => Some(mgu),
            Outcome::Cyclic(_) | Outcome::Failed(_) => None,
        }
    }
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Action {
    MartelliMontanari(martelli_montanari::Step),
    /// The occurs check would have failed here, but it is off.
    Unchecked(Binding),
    /// The textbook rules do not cover cyclic terms, so after one the bindings are made as Prolog makes them.
    Continued(Binding),
    /// The computation is too long to keep. The outcome was found without keeping the rest.
    Abridged,
    /// The outcome is stated. Every trace ends with this.
    End,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Step {
    pub action: Action,
    /// Where the pair that is compared stands in the two terms, once the earlier bindings are applied to them.
    pub place: Option<Place>,
    /// How many of the trace's bindings have been made when this step is over.
    pub bound: usize,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Trace {
    pub algorithm: Algorithm,
    pub problem: Problem,
    /// Never empty.
    pub steps: Vec<Step>,
    /// In the order in which they were made, and as they were made: a later one may apply to an earlier one's term.
    pub bindings: Vec<Binding>,
    pub outcome: Outcome,
}

impl Trace {
    /// The bindings made up to and including a step.
    pub fn bindings_after(&self, step: usize) -> &[Binding] {
        &self.bindings[..self.steps.get(step).map_or(self.bindings.len(), |step| step.bound)]
    }

    pub fn bindings_before(&self, step: usize) -> &[Binding] {
        step.checked_sub(1).map_or(&[], |previous| self.bindings_after(previous))
    }

    /// The term that the mgu makes of both terms.
    pub fn instance(&self) -> Option<Term> {
        Some(self.outcome.mgu()?.apply(&self.problem.terms.left))
    }
}
