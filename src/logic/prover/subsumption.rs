//! Whether one clause makes another needless, or lets it lose a literal.

use smallvec::SmallVec;

use super::active::{Active, Features};
use super::flat::Literal;
use super::unifier::Matcher;
use crate::stack::deep;

/// Subsumption is NP-complete. Giving up on one test only keeps a clause that could have gone.
const MAX_TRIES: usize = 2000;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Effect {
    Subsumes,
    /// Resolving on the general clause's `literal` removes the other's `target` and adds nothing.
    Shortens {
        literal: usize,
        target: usize,
        flipped: bool,
    },
}

/// What `general` does to `target`, which has these features, and how many matches were tried.
pub fn effect(general: &Active, target: &[Literal], features: Features) -> (Option<Effect>, usize) {
    let foreign = (general.features.signed_predicates & !features.signed_predicates).count_ones();
    if general.features.symbols & !features.symbols != 0 || foreign > 1 || general.literals.len() > target.len() {
        return (None, 0);
    }
    let mut embedding = Embedding { general, target, matcher: Matcher::default(), taken: SmallVec::new(), tries: 0 };
    (embedding.place(0, Effect::Subsumes), embedding.tries)
}

/// A search for a different literal of `target` for each literal of `general`, all under one substitution.
struct Embedding<'a> {
    general: &'a Active,
    target: &'a [Literal],
    matcher: Matcher<'a>,
    taken: SmallVec<[usize; 16]>,
    tries: usize,
}

impl Embedding<'_> {
    /// One literal may have the opposite sign, if it fixes the whole substitution: then the mgu of the step does too.
    fn place(&mut self, literal: usize, so_far: Effect) -> Option<Effect> {
        let Some(pattern) = self.general.literals.get(literal) else { return Some(so_far) };
        let may_oppose = so_far == Effect::Subsumes && self.general.covers_variables[literal];
        for (target, candidate) in self.target.iter().enumerate() {
            let agrees = candidate.positive == pattern.positive;
            if candidate.predicate() != pattern.predicate() || !(agrees || may_oppose) || self.taken.contains(&target) {
                continue;
            }
            for flipped in [false, true].into_iter().take(1 + usize::from(pattern.sides().is_some())) {
                self.tries += 1;
                let mark = self.matcher.mark();
                let matches = match (pattern.facing(flipped), candidate.sides()) {
                    _ if self.tries > MAX_TRIES => return None,
                    (Some([s, t]), Some([u, v])) => self.matcher.matches(s, u) && self.matcher.matches(t, v),
                    _ => self.matcher.matches(&pattern.atom, &candidate.atom),
                };
                self.taken.push(target);
                let effect = if agrees { so_far } else { Effect::Shortens { literal, target, flipped } };
                if matches && let Some(effect) = deep(|| self.place(literal + 1, effect)) {
                    return Some(effect);
                }
                self.taken.pop();
                self.matcher.undo(mark);
            }
        }
        None
    }
}
