//! Finite maps from variables to terms.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::term::{Atom, Term, TermView};

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Binding {
    pub variable: Atom,
    pub term: Term,
}

impl Binding {
    /// As a printer takes it.
    pub fn named(&self) -> (String, &Term) {
        (self.variable.name().to_owned(), &self.term)
    }

    pub fn new(variable: Atom, term: &Term) -> Binding {
        Binding { variable, term: term.clone() }
    }
}

/// A set of bindings that apply all at once. It remembers their order, but only for writing them.
#[derive(Debug, Clone, Default)]
pub struct Substitution {
    bindings: Vec<Binding>,
}

impl Substitution {
    pub fn bindings(&self) -> &[Binding] {
        &self.bindings
    }

    pub fn is_empty(&self) -> bool {
        self.bindings.is_empty()
    }

    pub fn get(&self, variable: Atom) -> Option<&Term> {
        self.bindings.iter().find(|binding| binding.variable == variable).map(|binding| &binding.term)
    }

    pub fn terms(&self) -> impl Iterator<Item = &Term> {
        self.bindings.iter().map(|binding| &binding.term)
    }

    pub fn apply(&self, term: &Term) -> Term {
        self.apply_all([term]).pop().unwrap_or_else(|| term.clone())
    }

    /// What the terms share with each other stays shared.
    pub(crate) fn apply_all<'a>(&self, terms: impl IntoIterator<Item = &'a Term>) -> Vec<Term> {
        replace(terms, &self.bindings.iter().map(|binding| (binding.variable, binding.term.clone())).collect())
    }

    /// The composition that applies `self` first and `later` second, as one set.
    pub fn then(&self, later: &Substitution) -> Substitution {
        let images = later.apply_all(self.terms());
        let rewritten = self.bindings.iter().zip(images).map(|(binding, term)| Binding { term, ..*binding });
        rewritten.chain(later.bindings.iter().cloned()).collect()
    }

    /// No variable that it binds occurs in any of its terms, so applying it twice changes nothing more.
    pub fn is_idempotent(&self) -> bool {
        let bound: FxHashSet<Atom> = self.bindings.iter().map(|binding| binding.variable).collect();
        !variables(self.terms()).iter().any(|variable| bound.contains(variable))
    }

    /// Follows bindings that refer to each other, as `{X/f(Y), Y/a}` to `{X/f(a), Y/a}`.
    /// A variable that leads back to itself stays in its term, and then the result is not idempotent.
    pub fn resolving(bindings: &[Binding]) -> Substitution {
        let given: FxHashMap<Atom, &Term> = bindings.iter().map(|binding| (binding.variable, &binding.term)).collect();
        let mut finite = FxHashMap::default();
        let mut cyclic = FxHashMap::default();
        let mut entered = FxHashSet::default();
        let mut left = FxHashSet::default();
        let mut knots = FxHashSet::default();
        let mut pending: Vec<(Atom, bool)> = bindings.iter().rev().map(|binding| (binding.variable, false)).collect();
        while let Some((variable, ready)) = pending.pop() {
            let Some(&term) = given.get(&variable) else { continue };
            if ready {
                let images: Vec<Term> = replace([term], &finite);
                let home = if knots.contains(&variable) { &mut cyclic } else { &mut finite };
                home.extend(images.into_iter().map(|image| (variable, image)));
                left.insert(variable);
            } else if entered.insert(variable) {
                pending.push((variable, true));
                pending.extend(variables([term]).into_iter().map(|inner| (inner, false)));
            } else if !left.contains(&variable) {
                knots.insert(variable);
            }
        }
        let image = |variable| finite.get(&variable).or_else(|| cyclic.get(&variable));
        bindings.iter().filter_map(|binding| Some(Binding::new(binding.variable, image(binding.variable)?))).collect()
    }
}

/// Keeps the first binding of each variable, and drops any `X/X`.
impl FromIterator<Binding> for Substitution {
    fn from_iter<I: IntoIterator<Item = Binding>>(bindings: I) -> Substitution {
        let mut seen = FxHashSet::default();
        let counts =
            |binding: &Binding| seen.insert(binding.variable) && binding.term.as_var() != Some(binding.variable);
        Substitution { bindings: bindings.into_iter().filter(counts).collect() }
    }
}

impl From<Binding> for Substitution {
    fn from(binding: Binding) -> Substitution {
        Substitution::from_iter([binding])
    }
}

/// Equal as sets.
impl PartialEq for Substitution {
    fn eq(&self, other: &Substitution) -> bool {
        let agrees = |binding: &Binding| other.get(binding.variable) == Some(&binding.term);
        self.bindings.len() == other.bindings.len() && self.bindings.iter().all(agrees)
    }
}

impl Eq for Substitution {}

/// How many symbols the terms have when they are written out, up to `u64::MAX`.
pub fn symbol_count<'a>(terms: impl IntoIterator<Item = &'a Term>) -> u64 {
    let terms = Vec::from_iter(terms);
    let mut counts: FxHashMap<*const (), u64> = FxHashMap::default();
    let mut pending: Vec<(&Term, bool)> = terms.iter().map(|term| (*term, false)).collect();
    while let Some((term, ready)) = pending.pop() {
        if ready {
            let count = term.args().filter_map(|arg| counts.get(&arg.identity()).copied()).fold(1, u64::saturating_add);
            counts.insert(term.identity(), count);
        } else if !counts.contains_key(&term.identity()) {
            pending.push((term, true));
            pending.extend(term.args().map(|arg| (arg, false)));
        }
    }
    terms.iter().filter_map(|term| counts.get(&term.identity()).copied()).fold(0, u64::saturating_add)
}

/// One term that holds them all, so that a walk visits what they share once.
pub(super) fn bundle<'a>(terms: impl IntoIterator<Item = &'a Term>) -> Term {
    Term::apply(Atom::COMMA, terms.into_iter().cloned())
}

/// Each variable of the terms once, in order of appearance.
pub fn variables<'a>(terms: impl IntoIterator<Item = &'a Term>) -> Vec<Atom> {
    bundle(terms).var_names().collect()
}

/// Unlike [`Term::substitute`], copies nothing that does not change. Repeated substitution would
/// otherwise unshare a term step by step until it had its full, exponential, size.
fn replace<'a>(terms: impl IntoIterator<Item = &'a Term>, images: &FxHashMap<Atom, Term>) -> Vec<Term> {
    let mut pending: Vec<(&Term, bool)> = terms.into_iter().map(|term| (term, false)).collect();
    pending.reverse();
    let mut known: FxHashMap<*const (), (Term, bool)> = FxHashMap::default();
    // Each result comes with whether it differs from the term that it was made from.
    let mut done: Vec<(Term, bool)> = Vec::new();
    while let Some((term, ready)) = pending.pop() {
        match term {
            Term::Compound(compound) if ready => {
                let args = done.split_off(done.len() - compound.args.len());
                let changed = args.iter().any(|(_, changed)| *changed);
                let image = if changed {
                    Term::apply(compound.name, args.into_iter().map(|(arg, _)| arg))
                } else {
                    term.clone()
                };
                known.insert(term.identity(), (image.clone(), changed));
                done.push((image, changed));
            }
            Term::Compound(compound) => match known.get(&term.identity()) {
                Some(result) => done.push(result.clone()),
                None => {
                    pending.push((term, true));
                    pending.extend(compound.args.iter().rev().map(|arg| (arg, false)));
                }
            },
            _ => {
                let image = term.as_var().and_then(|variable| images.get(&variable));
                done.push((image.unwrap_or(term).clone(), image.is_some()));
            }
        }
    }
    done.into_iter().map(|(term, _)| term).collect()
}
