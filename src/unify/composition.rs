//! Recursive composition: an mgu for each pair of arguments in turn, and U = Un∘…∘U1.

use super::run::{Abort, Tracer};
use super::{Action, Binding, Pair, Side, Substitution};
use crate::stack::deep;
use crate::term::TermView;

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Case {
    /// 1: the same constant or variable.
    Same,
    /// 2 for the first term, 3 for the second.
    Bind(Side, Binding),
    /// 4 starts.
    Structures,
    /// 4 ends, with U1…Un and their composition.
    Composed { parts: Vec<Substitution>, unifier: Substitution },
    /// 5
    Occurs(Binding),
    /// 5
    Clash,
    /// The arguments at this position, counted from 0, have no unifier, so the structures have none.
    Failed(usize),
}

/// The step's place names the unifier that is sought: `[1, 0]` is U2,1.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct CompositionStep {
    pub terms: Pair,
    pub case: Case,
}

pub(super) fn unify(run: &mut Tracer) -> Result<Substitution, Abort> {
    mgu(run, &run.problem.terms, &[])
}

fn mgu(run: &mut Tracer, terms: &Pair, place: &[usize]) -> Result<Substitution, Abort> {
    run.afford(terms.terms())?;
    let keep = |run: &mut Tracer, case| {
        run.keep(Action::Composition(CompositionStep { terms: terms.clone(), case }), Some(place))
    };
    let (case, result) = match terms.binding() {
        _ if terms.same_symbol() && terms.left.args().len() == 0 => (Case::Same, Ok(Substitution::default())),
        Some(binding) if run.refuses(&binding, place)? => (Case::Occurs(binding.clone()), Err(Abort::occurs(binding))),
        Some(binding) => {
            run.bindings.push(binding.clone());
            (Case::Bind(terms.variable_side(), binding.clone()), Ok(binding.into()))
        }
        None if terms.same_symbol() => {
            keep(run, Case::Structures);
            let mut parts = Vec::new();
            let mut unifier = Substitution::default();
            for (index, arguments) in terms.arguments().enumerate() {
                let part = deep(|| mgu(run, &arguments.under(&unifier), &[place, &[index]].concat()));
                if let Err(Abort::Failed(_)) = part {
                    keep(run, Case::Failed(index));
                }
                let part = part?;
                unifier = unifier.then(&part);
                run.afford(unifier.terms())?;
                parts.push(part);
            }
            (Case::Composed { parts, unifier: unifier.clone() }, Ok(unifier))
        }
        None => (Case::Clash, Err(Abort::clash(terms))),
    };
    keep(run, case);
    result
}
