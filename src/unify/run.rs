//! What the algorithms share: keeping steps within bounds, the occurs check, and the ending.

use super::substitution::bundle;
use super::{
    Action, Algorithm, Binding, MguOutcome, MguProblem, Pair, Place, Substitution, Trace, TraceStep, UnifyFailure,
    solver,
};
use crate::term::packed::OccursCheck;
use crate::term::{Term, TermView};

/// Each call of a recursive algorithm keeps a step, so this bounds its depth too.
const MAX_STEPS: usize = 1000;

/// The subterms that all the steps together may work through.
const MAX_WORK: usize = 400_000;

/// Why an algorithm returned no mgu.
pub(super) enum Abort {
    Failed(UnifyFailure),
    /// The occurs check is off, and would have refused this binding.
    Unchecked(Binding, Place),
    TooLong,
}

impl Abort {
    pub fn clash(pair: &Pair) -> Abort {
        Abort::Failed(UnifyFailure::Clash(pair.clone()))
    }

    pub fn occurs(Binding { variable, term }: Binding) -> Abort {
        Abort::Failed(UnifyFailure::Occurs { variable, term })
    }
}

pub(super) struct Tracer<'a> {
    pub problem: &'a MguProblem,
    pub bindings: Vec<Binding>,
    steps: Vec<TraceStep>,
    work: usize,
}

impl Tracer<'_> {
    pub fn trace(
        algorithm: Algorithm,
        problem: &MguProblem,
        unify: impl FnOnce(&mut Tracer) -> Result<Substitution, Abort>,
    ) -> Trace {
        let mut run = Tracer { problem, bindings: Vec::new(), steps: Vec::new(), work: 0 };
        let outcome = match unify(&mut run) {
            Ok(mgu) => MguOutcome::Unified(mgu),
            Err(Abort::Failed(failure)) => MguOutcome::Failed(failure),
            Err(Abort::Unchecked(binding, place)) => run.go_on_as_prolog(binding, place),
            Err(Abort::TooLong) => {
                run.keep(Action::Abridged, None);
                solver::solve(problem, &mut run.bindings)
            }
        };
        run.keep(Action::End, None);
        Trace { algorithm, problem: problem.clone(), steps: run.steps, bindings: run.bindings, outcome }
    }

    /// Call this before each step, with the terms that it works on.
    pub fn afford<'t>(&mut self, terms: impl IntoIterator<Item = &'t Term>) -> Result<(), Abort> {
        if self.steps.len() >= MAX_STEPS || self.work > MAX_WORK {
            return Err(Abort::TooLong);
        }
        self.work += bundle(terms).subterms().count();
        Ok(())
    }

    /// The bindings from the `first` on, applied one after the other, as one set.
    pub fn resolved_from(&mut self, first: usize) -> Substitution {
        self.work += self.bindings[first..].iter().map(|binding| binding.term.subterms().count()).sum::<usize>();
        Substitution::resolving(&self.bindings[first..])
    }

    pub fn keep(&mut self, action: Action, place: Option<&[usize]>) {
        self.steps.push(TraceStep { action, place: place.map(<[usize]>::to_vec), bound: self.bindings.len() });
    }

    /// Whether the occurs check refuses a binding, whose term must not be the variable itself.
    pub fn refuses(&self, binding: &Binding, place: &[usize]) -> Result<bool, Abort> {
        match (binding.term.contains_var(binding.variable), self.problem.occurs_check) {
            (true, OccursCheck::Off) => Err(Abort::Unchecked(binding.clone(), place.to_vec())),
            (occurs, _) => Ok(occurs),
        }
    }

    fn go_on_as_prolog(&mut self, cyclic: Binding, place: Place) -> MguOutcome {
        self.bindings.push(cyclic.clone());
        self.keep(Action::Unchecked(cyclic), Some(&place));
        let known = self.bindings.len();
        let outcome = solver::solve(self.problem, &mut self.bindings);
        for (index, binding) in self.bindings.iter().enumerate().skip(known) {
            let too_long = self.steps.len() >= MAX_STEPS;
            let action = if too_long { Action::Abridged } else { Action::Continued(binding.clone()) };
            self.steps.push(TraceStep { action, place: None, bound: index + usize::from(!too_long) });
            if too_long {
                break;
            }
        }
        outcome
    }
}
