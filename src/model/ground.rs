//! The iterations as sets of ground atoms, down to some depth.

use rustc_hash::FxHashSet;

use super::{FactId, Model, Signature, Universe};
use crate::syntax::writeq;
use crate::term::Term;

/// How many instances are made in all, and how many terms of one depth.
const MAX_INSTANCES: usize = 50_000;
const MAX_TERMS: usize = 2000;

pub struct Grounding {
    pub depth: usize,
    /// What each iteration adds. With each ground atom, the atom that it is an instance of.
    pub added: Vec<Vec<(Term, FactId)>>,
    /// The first iteration, counted from 1, that had too many to list.
    pub shortened_from: Option<usize>,
}

impl Grounding {
    /// No argument is deeper than `depth`.
    pub fn new(model: &Model, depth: usize) -> Grounding {
        let program = &model.base.theory.program;
        let universe = Universe::new(Signature::of(program), depth, MAX_TERMS);
        let kept = (0..=universe.depth()).map(|depth| universe.terms(depth).len() as u64).sum();
        let has_all_terms = universe.term_count(depth) == Some(kept);
        let mut seen = FxHashSet::default();
        let mut made = 0;
        let mut grounding = Grounding { depth, added: Vec::new(), shortened_from: None };
        for (iteration, number) in model.iterations().iter().zip(1..) {
            let mut added = Vec::new();
            let mut is_whole = true;
            for fact in iteration.added() {
                if made >= MAX_INSTANCES {
                    is_whole = false;
                    break;
                }
                let atom = model.base.term(fact);
                let mut instances = universe.instances(&atom, depth);
                for instance in instances.by_ref().take(MAX_INSTANCES - made) {
                    made += 1;
                    is_whole &= has_all_terms || model.base.is_ground(fact);
                    if seen.insert(writeq(&instance, &program.dialect.operators)) {
                        added.push((instance, fact));
                    }
                }
                is_whole &= instances.next().is_none();
            }
            grounding.shortened_from = grounding.shortened_from.or((!is_whole).then_some(number));
            grounding.added.push(added);
        }
        grounding
    }
}
