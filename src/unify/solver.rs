//! Unification without steps, for what the textbook algorithms cannot finish: cyclic terms and huge ones.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Binding, MguOutcome, MguProblem, Pair, Substitution, UnifyFailure};
use crate::term::packed::OccursCheck;
use crate::term::{Atom, Term, TermView};

/// Goes on from the bindings already made, in the engine's order, and adds to them.
pub(super) fn solve(problem: &MguProblem, bindings: &mut Vec<Binding>) -> MguOutcome {
    let mut solver = Solver {
        values: bindings.iter().map(|binding| (binding.variable, binding.term.clone())).collect(),
        merged: FxHashMap::default(),
    };
    let mut pending = vec![problem.terms.clone()];
    while let Some(pair) = pending.pop() {
        let pair = Pair::new(solver.value(&pair.left), solver.value(&pair.right));
        if pair.same_symbol() {
            if pair.arguments().len() > 0 && solver.merge(&pair) {
                pending.extend(pair.arguments().rev());
            }
            continue;
        }
        let Some(Binding { variable, term }) = pair.binding() else {
            return MguOutcome::Failed(UnifyFailure::Clash(pair.under(&Substitution::resolving(bindings))));
        };
        if problem.occurs_check == OccursCheck::On && solver.occurs(variable, &term) {
            return MguOutcome::Failed(UnifyFailure::Occurs {
                variable,
                term: Substitution::resolving(bindings).apply(&term),
            });
        }
        bindings.push(Binding::new(variable, &term));
        solver.values.insert(variable, term);
    }
    let result = Substitution::resolving(bindings);
    if result.is_idempotent() { MguOutcome::Unified(result) } else { MguOutcome::Cyclic(result) }
}

struct Solver {
    values: FxHashMap<Atom, Term>,
    /// Union-find over the compounds that are already taken to be equal.
    merged: FxHashMap<*const (), *const ()>,
}

impl Solver {
    fn bound(&self, term: &Term) -> Option<&Term> {
        self.values.get(&term.as_var()?)
    }

    fn value<'a>(&'a self, term: &'a Term) -> &'a Term {
        std::iter::successors(Some(term), |term| self.bound(term)).last().unwrap_or(term)
    }

    fn occurs(&self, variable: Atom, term: &Term) -> bool {
        let mut pending = vec![term];
        let mut seen = FxHashSet::default();
        while let Some(term) = pending.pop() {
            if term.as_var() == Some(variable) {
                return true;
            }
            if seen.insert(term.identity()) {
                pending.extend(term.args().chain(self.bound(term)));
            }
        }
        false
    }

    /// False if the two compounds were merged before.
    fn merge(&mut self, pair: &Pair) -> bool {
        let [left, right] = pair.terms().map(|term| self.representative(term.identity()));
        if left != right {
            self.merged.insert(left, right);
        }
        left != right
    }

    fn representative(&mut self, compound: *const ()) -> *const () {
        let chain: Vec<_> = std::iter::successors(Some(compound), |link| self.merged.get(link).copied()).collect();
        let Some((&root, links)) = chain.split_last() else { return compound };
        self.merged.extend(links.iter().map(|link| (*link, root)));
        root
    }
}
