//! Robinson: find the first difference between the two terms, remove it by a binding, and repeat.

use super::run::{Abort, Tracer};
use super::{Action, Binding, Pair, Substitution};

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum RobinsonStep {
    Start,
    /// The first difference is a variable against a term without it. `terms` have the binding applied.
    Bind {
        binding: Binding,
        terms: Pair,
    },
    Occurs(Binding),
    Clash(Pair),
}

/// σ is the run's sequence of bindings.
pub(super) fn unify(run: &mut Tracer) -> Result<Substitution, Abort> {
    let mut terms = run.problem.terms.clone();
    run.keep(Action::Robinson(RobinsonStep::Start), None);
    while let Some((place, difference)) = terms.first_difference() {
        run.afford(terms.terms())?;
        let Some(binding) = difference.binding() else {
            run.keep(Action::Robinson(RobinsonStep::Clash(difference.clone())), Some(&place));
            return Err(Abort::clash(&difference));
        };
        if run.refuses(&binding, &place)? {
            run.keep(Action::Robinson(RobinsonStep::Occurs(binding.clone())), Some(&place));
            return Err(Abort::occurs(binding));
        }
        terms = terms.under(&binding.clone().into());
        run.bindings.push(binding.clone());
        run.keep(Action::Robinson(RobinsonStep::Bind { binding, terms: terms.clone() }), Some(&place));
    }
    Ok(Substitution::resolving(&run.bindings))
}
