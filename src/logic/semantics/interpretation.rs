//! A finite universe, with a table for each function and a set of tuples for each predicate.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::logic::formula::{EQUALITY, symbol};
use crate::logic::notation::{is_infix, name_text, term_text};
use crate::term::{Atom, Functor, Term, TermView};

/// Of interpretation files. One that names no version has this one.
pub const FORMAT_VERSION: i64 = 1;

/// An index into the universe.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Element(pub usize);

/// One name may be both, and then means two things.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum SymbolKind {
    Function,
    Predicate,
}

/// The symbols of some atoms but for `=`, with repeats.
pub fn signature<'a>(atoms: impl Iterator<Item = &'a Term>) -> impl Iterator<Item = (SymbolKind, Functor)> {
    atoms.flat_map(|atom| {
        let predicate =
            atom.functor().filter(|functor| *functor != EQUALITY).map(|functor| (SymbolKind::Predicate, functor));
        let functions = atom.args().flat_map(TermView::subterms).filter_map(symbol);
        predicate.into_iter().chain(functions.map(|functor| (SymbolKind::Function, functor)))
    })
}

/// Every tuple of this length from a universe of this size, in dictionary order.
pub fn tuples(size: usize, length: usize) -> impl Iterator<Item = Vec<Element>> {
    std::iter::successors(Some(vec![Element(0); length]), move |tuple| {
        let last = tuple.iter().rposition(|element| element.0 + 1 < size)?;
        let mut next = tuple.clone();
        next[last].0 += 1;
        next[last + 1..].fill(Element(0));
        Some(next)
    })
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Interpretation {
    /// Names or numbers. Never empty.
    universe: Vec<Term>,
    elements: FxHashMap<Functor, Element>,
    functions: FxHashMap<Functor, BTreeMap<Vec<Element>, Element>>,
    predicates: FxHashMap<Functor, BTreeSet<Vec<Element>>>,
    /// Predicates that were defined as `{}`, which does not tell their arity.
    empty: FxHashSet<Atom>,
}

impl Interpretation {
    /// `None` for an empty universe.
    pub fn new(universe: Vec<Term>) -> Option<Interpretation> {
        let elements = universe.iter().filter_map(symbol).zip((0..).map(Element)).collect();
        let (functions, predicates, empty) = Default::default();
        (!universe.is_empty()).then_some(Interpretation { universe, elements, functions, predicates, empty })
    }

    pub fn size(&self) -> usize {
        self.universe.len()
    }

    pub fn name(&self, element: Element) -> &Term {
        &self.universe[element.0]
    }

    pub fn element(&self, name: &Term) -> Option<Element> {
        self.elements.get(&symbol(name)?).copied()
    }

    /// `name` applied to the names of some elements.
    pub(crate) fn application(&self, name: Atom, arguments: &[Element]) -> Term {
        Term::apply(name, arguments.iter().map(|element| self.name(*element).clone()))
    }

    /// Gives a function a value, and returns the one it had.
    pub fn map(&mut self, name: Atom, arguments: Vec<Element>, value: Element) -> Option<Element> {
        self.functions.entry(name.with_arity(arguments.len())).or_default().insert(arguments, value)
    }

    /// A predicate is false of all that it is not asserted of.
    pub(crate) fn declare_predicate(&mut self, name: Atom, arity: Option<usize>) {
        if let Some(arity) = arity {
            self.predicates.entry(name.with_arity(arity)).or_default();
        } else {
            self.empty.insert(name);
        }
    }

    pub fn assert(&mut self, name: Atom, arguments: Vec<Element>) {
        self.predicates.entry(name.with_arity(arguments.len())).or_default().insert(arguments);
    }

    /// A constant that is not defined, but is the name of an element, stands for that element.
    pub fn value(&self, function: Functor, arguments: &[Element]) -> Option<Element> {
        self.functions.get(&function).map_or(self.elements.get(&function), |table| table.get(arguments)).copied()
    }

    pub fn is_true_of(&self, predicate: Functor, arguments: &[Element]) -> bool {
        match arguments {
            [left, right] if predicate == EQUALITY => left == right,
            _ => self.predicates.get(&predicate).is_some_and(|tuples| tuples.contains(arguments)),
        }
    }

    pub fn defines(&self, kind: SymbolKind, symbol: Functor) -> bool {
        match kind {
            SymbolKind::Function => self.functions.contains_key(&symbol) || self.elements.contains_key(&symbol),
            SymbolKind::Predicate => self.predicates.contains_key(&symbol) || self.empty.contains(&symbol.name),
        }
    }

    /// The first arguments for which a function has no value.
    pub(crate) fn first_gap(&self, function: Functor) -> Option<Vec<Element>> {
        tuples(self.size(), function.arity()).find(|arguments| self.value(function, arguments).is_none())
    }

    /// Forgets every other symbol.
    pub(crate) fn restrict(&mut self, symbols: &FxHashSet<(SymbolKind, Functor)>) {
        self.functions.retain(|functor, _| symbols.contains(&(SymbolKind::Function, *functor)));
        self.predicates.retain(|functor, _| symbols.contains(&(SymbolKind::Predicate, *functor)));
    }

    /// The lines of its file, each as what stands before and after the `=`. The universe is first.
    pub fn definitions(&self) -> Vec<(String, String)> {
        let text = |element: &Element| term_text(self.name(*element));
        let set = |items: Vec<String>| format!("{{{}}}", items.join(", "));
        let tuple = |elements: &[Element]| match elements {
            [one] => text(one),
            _ => format!("({})", elements.iter().map(text).collect::<Vec<_>>().join(",")),
        };
        let label = |name: Atom| if is_infix(name) { name.name().to_owned() } else { name_text(name).into_owned() };
        let functions = self.functions.iter().map(|(functor, table)| {
            let rows = || set(table.iter().map(|(from, to)| format!("{} -> {}", tuple(from), text(to))).collect());
            (functor.arity.min(1), label(functor.name), table.get(&Vec::new()).map_or_else(rows, text))
        });
        let predicates = self.predicates.iter().map(|(functor, tuples)| match functor.arity {
            0 => (2, label(functor.name), (!tuples.is_empty()).to_string()),
            _ => (2, label(functor.name), set(tuples.iter().map(|elements| tuple(elements)).collect())),
        });
        let mut lines: Vec<_> = functions
            .chain(predicates)
            .chain(self.empty.iter().map(|name| (2, label(*name), set(Vec::new()))))
            .collect();
        lines.sort();
        let universe = ("universe".to_owned(), set(self.universe.iter().map(term_text).collect()));
        [universe].into_iter().chain(lines.into_iter().map(|(_, name, meaning)| (name, meaning))).collect()
    }
}

/// As a file that reads back with the same meaning.
impl fmt::Display for Interpretation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.definitions().iter().try_for_each(|(name, meaning)| writeln!(f, "{name} = {meaning}"))
    }
}
