//! Terms up to the names of their variables, and a bound on the work of reading them.

use std::cell::Cell;
use std::hash::{Hash, Hasher};

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Atom, Number, Shape, Term, TermView, VarKey, compare};

/// Work that may still be done. An analysis that runs out has shown nothing.
#[derive(Debug)]
pub struct Fuel(Cell<usize>);

impl Fuel {
    pub fn new(amount: usize) -> Fuel {
        Fuel(Cell::new(amount))
    }

    pub fn left(&self) -> usize {
        self.0.get()
    }

    /// `None` once it has run out.
    pub(crate) fn burn(&self, amount: usize) -> Option<()> {
        self.0.set(self.0.get().saturating_sub(amount));
        (self.0.get() > 0).then_some(())
    }
}

/// A longer pattern is not made. That also ends the reading of a cyclic term.
const MAX_SYMBOLS: usize = 4000;

/// The symbols of some terms in preorder, with variables numbered as they appear. Variants have equal patterns.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Pattern(Vec<Shape>);

impl Pattern {
    pub fn of<V: TermView>(terms: impl IntoIterator<Item = V>, fuel: &Fuel) -> Option<Pattern> {
        let mut pending = Vec::from_iter(terms);
        let mut symbols = Vec::new();
        let mut numbers = FxHashMap::default();
        pending.reverse();
        while let Some(term) = pending.pop() {
            let shape = term.shape();
            let next = VarKey(numbers.len() as u32);
            fuel.burn(if matches!(shape, Shape::Number(Number::Big(_))) { 100 } else { 1 })?;
            if symbols.len() + pending.len() + term.args().len() > MAX_SYMBOLS {
                return None;
            }
            symbols.push(if let Shape::Var(key) = shape {
                Shape::Var(*numbers.entry(key).or_insert(next))
            } else {
                shape
            });
            pending.extend(term.args().rev());
        }
        Some(Pattern(symbols))
    }

    pub fn size(&self) -> usize {
        self.0.len()
    }

    /// Whether the terms, as many as it was made from, are an instance of it.
    pub(crate) fn subsumes<V: TermView>(&self, terms: impl IntoIterator<Item = V>) -> bool {
        let mut pending = Vec::from_iter(terms);
        let mut values = Vec::<V>::new();
        pending.reverse();
        self.0.iter().all(|symbol| {
            pending.pop().is_some_and(|term| match symbol {
                Shape::Var(key) if let Some(value) = values.get(key.0 as usize) => compare(*value, term).is_eq(),
                Shape::Var(_) => {
                    values.push(term);
                    true
                }
                _ => {
                    pending.extend(term.args().rev());
                    *symbol == term.shape()
                }
            })
        })
    }
}

impl Hash for Pattern {
    fn hash<H: Hasher>(&self, state: &mut H) {
        for symbol in &self.0 {
            match symbol {
                Shape::Var(key) => key.hash(state),
                Shape::Number(Number::Int(n)) => n.hash(state),
                Shape::Number(number) => number.to_f64().abs().to_bits().hash(state),
                Shape::Atom(name) | Shape::Text(name) => name.hash(state),
                Shape::Compound(functor) => functor.hash(state),
            }
        }
    }
}

/// What each variable of `general` must stand for to give `special`, if that is an instance of it.
pub fn instance_of(general: &Term, special: &Term) -> Option<Vec<(Atom, Term)>> {
    let mut values: Vec<(Atom, Term)> = Vec::new();
    let mut places = FxHashMap::default();
    let mut seen = FxHashSet::default();
    let mut pending = vec![(general, special)];
    while let Some((general, special)) = pending.pop() {
        if let Some(name) = general.as_var() {
            let place = *places.entry(name).or_insert(values.len());
            match values.get(place) {
                Some((_, earlier)) if earlier != special => return None,
                Some(_) => {}
                None => values.push((name, special.clone())),
            }
        } else if general.shape() != special.shape() {
            return None;
        } else if seen.insert((general.identity(), special.identity())) {
            pending.extend(general.args().zip(special.args()).rev());
        }
    }
    Some(values)
}
