//! Robinson's algorithm on a set of terms: find their disagreement set, bind a variable of it, and repeat.

use super::run::{Abort, Tracer};
use super::{Action, Binding, Pair, Place, Substitution};
use crate::term::{Term, TermView};

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Event {
    Start,
    Bind(Binding),
    /// Every variable of the set occurs in each of its other terms.
    Occurs(Binding),
    /// The set has no variable. These are two of its terms that start differently.
    Clash(Pair),
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct DisagreementStep {
    /// Of the terms before this step. The first step has none.
    pub set: Vec<Term>,
    pub event: Event,
    /// The different terms after it. A failure leaves none.
    pub terms: Vec<Term>,
}

fn distinct(terms: impl IntoIterator<Item = Term>) -> Vec<Term> {
    let mut set = Vec::new();
    for term in terms {
        if !set.contains(&term) {
            set.push(term);
        }
    }
    set
}

/// The leftmost place where the terms do not all have one symbol, with two that differ there.
fn disagreement(terms: &[Term]) -> Option<(Place, Pair)> {
    let (first, others) = terms.split_first()?;
    others
        .iter()
        .filter_map(|other| Pair::new(first, other).first_difference())
        .min_by(|one, other| one.0.cmp(&other.0))
}

/// σ is the run's sequence of bindings.
pub(super) fn unify(run: &mut Tracer) -> Result<Substitution, Abort> {
    let mut terms = distinct(run.problem.members().into_iter().cloned());
    run.keep(
        Action::Disagreement(DisagreementStep { set: Vec::new(), event: Event::Start, terms: terms.clone() }),
        None,
    );
    while let Some((place, difference)) = disagreement(&terms) {
        run.afford(&terms)?;
        let set = distinct(terms.iter().map(|term| place.iter().fold(term, |term, index| term.arg(*index)).clone()));
        let bindings = || {
            let variables = set.iter().filter_map(Term::as_var);
            variables.flat_map(|it| {
                set.iter().filter(move |term| term.as_var() != Some(it)).map(move |term| Binding::new(it, term))
            })
        };
        let binding =
            bindings().find(|binding| !binding.term.contains_var(binding.variable)).or_else(|| bindings().next());
        let keep = |run: &mut Tracer, event, terms| {
            run.keep(Action::Disagreement(DisagreementStep { set: set.clone(), event, terms }), Some(&place))
        };
        let Some(binding) = binding else {
            keep(run, Event::Clash(difference.clone()), Vec::new());
            return Err(Abort::clash(&difference));
        };
        if run.refuses(&binding, &place)? {
            keep(run, Event::Occurs(binding.clone()), Vec::new());
            return Err(Abort::occurs(binding));
        }
        terms = distinct(Substitution::from(binding.clone()).apply_all(&terms));
        run.bindings.push(binding.clone());
        keep(run, Event::Bind(binding), terms.clone());
    }
    Ok(Substitution::resolving(&run.bindings))
}
