//! Judging a substitution: whether it unifies, is more general than another, or is an mgu.

use rustc_hash::{FxHashMap, FxHashSet};

use super::substitution::variables;
use super::{Binding, MguOutcome, Pair, Substitution, UnifyFailure};
use crate::term::{Atom, Term, TermView};

/// Why nothing that is applied after one substitution turns it into another.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum MatchFailure {
    /// What the two make of this variable differs where the first has no variable.
    Fixed { variable: Atom, images: Pair },
    /// The variable `torn` would have to become two different terms, each for the sake of some variable.
    Torn { torn: Atom, demands: [Binding; 2] },
}

/// An ω with which `general`, then ω, does the same as `special` to every variable.
pub fn more_general(general: &Substitution, special: &Substitution) -> Result<Substitution, MatchFailure> {
    let bound = general.bindings().iter().chain(special.bindings()).map(|binding| Term::Var(binding.variable));
    let bound = Vec::from_iter(bound);
    more_general_on(general, special, &variables(bound.iter().chain(general.terms())))
}

/// An ω with which `general`, then ω, does the same as `special` to these variables.
pub fn more_general_on(
    general: &Substitution,
    special: &Substitution,
    on: &[Atom],
) -> Result<Substitution, MatchFailure> {
    let originals: Vec<Term> = on.iter().map(|variable| Term::Var(*variable)).collect();
    let patterns = general.apply_all(&originals);
    let targets = special.apply_all(&originals);
    let mut witness = Vec::new();
    let mut seen = FxHashSet::default();
    let mut demanded: FxHashMap<Atom, Binding> = FxHashMap::default();
    for ((&variable, whole_pattern), whole_target) in on.iter().zip(&patterns).zip(&targets) {
        let mut pending = vec![(whole_pattern, whole_target)];
        while let Some((pattern, target)) = pending.pop() {
            if let Some(free) = pattern.as_var() {
                let first = demanded.entry(free).or_insert_with(|| Binding::new(variable, target));
                if first.term != *target {
                    return Err(MatchFailure::Torn {
                        torn: free,
                        demands: [first.clone(), Binding::new(variable, target)],
                    });
                }
                witness.push(Binding::new(free, target));
            } else if pattern.shape() != target.shape() {
                return Err(MatchFailure::Fixed { variable, images: Pair::new(whole_pattern, whole_target) });
            } else if seen.insert((pattern.identity(), target.identity())) {
                pending.extend(pattern.args().zip(target.args()).rev());
            }
        }
    }
    Ok(witness.into_iter().collect())
}

/// What a unifier does that an mgu would not.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Excess {
    /// It gives a value to a variable that could have stayed free.
    Fixes(Binding),
    /// It makes two variables equal that could have stayed apart.
    Joins(Atom, Atom),
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum MguVerdict {
    /// It makes this of both terms, and is as general as any unifier.
    Mgu { instance: Term },
    /// It is `mgu` followed by `witness`, on the variables of the two terms.
    Unifier { instance: Term, mgu: Substitution, witness: Substitution, excess: Excess },
    /// It makes these of the two terms. There is a `failure` if nothing else unifies them either.
    NotUnifier { instances: Pair, failure: Option<UnifyFailure> },
}

/// Accepts every mgu, whatever its variables are called: only the variables of the two terms are compared.
pub fn judge(candidate: &Substitution, terms: &Pair) -> MguVerdict {
    let instances = terms.under(candidate);
    let mgu = match terms.unify() {
        MguOutcome::Unified(mgu) if instances.left == instances.right => mgu,
        MguOutcome::Failed(failure) => return MguVerdict::NotUnifier { instances, failure: Some(failure) },
        _ => return MguVerdict::NotUnifier { instances, failure: None },
    };
    // The mgu is idempotent, so the candidate is the mgu followed by what it does to the variables left free.
    let free = variables([&mgu.apply(&terms.left)]);
    let images = candidate.apply_all(&Vec::from_iter(free.iter().map(|variable| Term::Var(*variable))));
    let rest: Vec<Binding> = free.into_iter().zip(images).map(|(variable, term)| Binding { variable, term }).collect();
    let mut renamed = FxHashMap::default();
    let excess = rest.iter().find_map(|binding| match binding.term.as_var() {
        None => Some(Excess::Fixes(binding.clone())),
        Some(name) => renamed.insert(name, binding.variable).map(|other| Excess::Joins(other, binding.variable)),
    });
    match excess {
        None => MguVerdict::Mgu { instance: instances.left },
        Some(excess) => {
            MguVerdict::Unifier { instance: instances.left, mgu, witness: rest.into_iter().collect(), excess }
        }
    }
}
