//! Whether one clause is an instance, a part or a renaming of another.

use rustc_hash::FxHashSet;

use super::{Clause, Literal};
use crate::stack::deep;
use crate::term::{Term, instance_of};
use crate::unify::{Binding, Substitution};

/// Matching clauses is NP-complete. No clause that a person writes needs this many tries.
const MAX_TRIES: usize = 200_000;

impl Clause {
    /// The substitution that makes exactly `instance` of this clause.
    pub fn matching(&self, instance: &Clause) -> Option<Substitution> {
        self.search(instance, &|bindings| self.under(&bindings.iter().cloned().collect()).is_same(instance))
    }

    /// Whether some instance of this clause is part of `other`, which then says nothing more.
    pub(crate) fn subsumes(&self, other: &Clause) -> bool {
        self.search(other, &|_| true).is_some()
    }

    /// Equal but for the names of variables.
    pub(crate) fn is_variant(&self, other: &Clause) -> bool {
        let is_renaming = |bindings: &[Binding]| {
            bindings.iter().filter_map(|binding| binding.term.as_var()).collect::<FxHashSet<_>>().len()
                == bindings.len()
        };
        self.literals().len() == other.literals().len() && self.search(other, &is_renaming).is_some()
    }

    pub fn under(&self, substitution: &Substitution) -> Clause {
        self.literals().iter().map(|literal| literal.under(substitution)).collect()
    }

    fn search(&self, target: &Clause, accept: &dyn Fn(&[Binding]) -> bool) -> Option<Substitution> {
        let flipped = target.literals().iter().filter(|literal| literal.is_equation()).map(Literal::flipped);
        let targets: Vec<Literal> = target.literals().iter().cloned().chain(flipped).collect();
        let mut matcher = Matcher { targets: &targets, accept, bindings: Vec::new(), tries: 0 };
        matcher.place(self.literals()).then(|| matcher.bindings.into_iter().collect())
    }
}

impl Literal {
    pub fn under(&self, substitution: &Substitution) -> Literal {
        Literal { positive: self.positive, atom: substitution.apply(&self.atom) }
    }
}

struct Matcher<'a> {
    targets: &'a [Literal],
    accept: &'a dyn Fn(&[Binding]) -> bool,
    bindings: Vec<Binding>,
    tries: usize,
}

impl Matcher<'_> {
    fn place(&mut self, patterns: &[Literal]) -> bool {
        let Some((pattern, rest)) = patterns.split_first() else { return (self.accept)(&self.bindings) };
        let kept = self.bindings.len();
        self.targets.iter().filter(|target| target.positive == pattern.positive).any(|target| {
            self.bindings.truncate(kept);
            self.tries += 1;
            self.tries < MAX_TRIES && self.match_term(&pattern.atom, &target.atom) && deep(|| self.place(rest))
        })
    }

    /// Keeps to the bindings that the earlier literals have made, and adds to them.
    fn match_term(&mut self, pattern: &Term, target: &Term) -> bool {
        let Some(values) = instance_of(pattern, target) else { return false };
        for (variable, term) in values {
            match self.bindings.iter().find(|binding| binding.variable == variable) {
                Some(binding) if binding.term != term => return false,
                Some(_) => {}
                None => self.bindings.push(Binding { variable, term }),
            }
        }
        true
    }
}
