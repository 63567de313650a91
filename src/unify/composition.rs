//! Recursive composition: an mgu for each pair of arguments in turn, and U = Un∘…∘U1.

use super::run::{Run, Stop, deeper};
use super::{Action, Binding, Pair, Side, Substitution};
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
pub struct Step {
    pub terms: Pair,
    pub case: Case,
}

pub(super) fn unify(run: &mut Run) -> Result<Substitution, Stop> {
    mgu(run, &run.problem.terms, &[])
}

fn mgu(run: &mut Run, terms: &Pair, place: &[usize]) -> Result<Substitution, Stop> {
    run.afford(terms.terms())?;
    let keep = |run: &mut Run, case| run.keep(Action::Composition(Step { terms: terms.clone(), case }), Some(place));
    let (case, result) = match terms.binding() {
        _ if terms.same_symbol() && terms.left.args().len() == 0 => (Case::Same, Ok(Substitution::default())),
        Some(binding) if run.refuses(&binding, place)? => (Case::Occurs(binding.clone()), Err(Stop::occurs(binding))),
        Some(binding) => {
            run.bindings.push(binding.clone());
            (Case::Bind(terms.variable_side(), binding.clone()), Ok(binding.into()))
        }
        None if terms.same_symbol() => {
            keep(run, Case::Structures);
            let (mut parts, mut unifier) = (Vec::new(), Substitution::default());
            for (index, arguments) in terms.arguments().enumerate() {
                let part = deeper(|| mgu(run, &arguments.under(&unifier), &[place, &[index]].concat()));
                if let Err(Stop::Failed(_)) = part {
                    keep(run, Case::Failed(index));
                }
                let part = part?;
                unifier = unifier.then(&part);
                run.afford(unifier.terms())?;
                parts.push(part);
            }
            (Case::Composed { parts, unifier: unifier.clone() }, Ok(unifier))
        }
        None => (Case::Clash, Err(Stop::clash(terms))),
    };
    keep(run, case);
    result
}
