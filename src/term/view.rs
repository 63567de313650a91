//! One way to read a term, whatever holds it.

use std::hash::Hash;

use rustc_hash::FxHashSet;

use super::{Atom, Functor, Number};

/// Tells the variables of one term apart, and orders them.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct VarKey(pub u32);

/// The outermost layer of a term.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Shape {
    Var(VarKey),
    Number(Number),
    Atom(Atom),
    /// A string object, as SWI-Prolog has them.
    Text(Atom),
    Compound(Functor),
}

/// A cheap handle on a term. The term may share subterms and may be cyclic.
pub trait TermView: Copy {
    /// Equal for two handles only if they are on the very same term.
    type Identity: Copy + Eq + Hash;

    fn shape(self) -> Shape;

    /// Counts from 0. The term must be a compound that has this argument.
    fn arg(self, index: usize) -> Self;

    fn identity(self) -> Self::Identity;

    /// The term must be a variable.
    fn var_name(self) -> String;

    /// The functor of a compound, or an atom with arity 0.
    fn functor(self) -> Option<Functor> {
        match self.shape() {
            Shape::Atom(name) => Some(name.with_arity(0)),
            Shape::Compound(functor) => Some(functor),
            _ => None,
        }
    }

    fn is(self, functor: Functor) -> bool {
        self.functor() == Some(functor)
    }

    fn as_atom(self) -> Option<Atom> {
        self.functor().filter(|functor| functor.arity == 0).map(|functor| functor.name)
    }

    fn is_var(self) -> bool {
        matches!(self.shape(), Shape::Var(_))
    }

    /// An atom, a number or a string.
    fn is_constant(self) -> bool {
        !matches!(self.shape(), Shape::Var(_) | Shape::Compound(_))
    }

    fn is_ground(self) -> bool {
        self.variables().next().is_none()
    }

    fn args(self) -> impl DoubleEndedIterator<Item = Self> + ExactSizeIterator {
        (0..self.functor().map_or(0, Functor::arity)).map(move |index| self.arg(index))
    }

    /// The term and all within it, in preorder. A shared compound is visited once.
    fn subterms(self) -> impl Iterator<Item = Self> {
        let mut pending = vec![self];
        let mut seen = FxHashSet::default();
        std::iter::from_fn(move || {
            loop {
                let term = pending.pop()?;
                if term.args().len() == 0 || seen.insert(term.identity()) {
                    pending.extend(term.args().rev());
                    return Some(term);
                }
            }
        })
    }

    /// Each variable once, in order of appearance.
    fn variables(self) -> impl Iterator<Item = Self> {
        let mut seen = FxHashSet::default();
        self.subterms().filter(move |term| matches!(term.shape(), Shape::Var(key) if seen.insert(key)))
    }

    /// The parts of two terms that stand in the same place, in preorder, as far down as their functors agree.
    /// A shared part comes each time, so there is no end if both are cyclic.
    fn aligned<V: TermView>(self, other: V) -> impl Iterator<Item = (Self, V)> {
        let mut pending = vec![(self, other)];
        std::iter::from_fn(move || {
            let (own, other) = pending.pop()?;
            if own.functor() == other.functor() {
                pending.extend(own.args().zip(other.args()).rev());
            }
            Some((own, other))
        })
    }

    /// The parts of a term that are joined by `functor`, as the goals of a body are by `,`.
    fn operands(self, functor: Functor) -> impl Iterator<Item = Self> {
        let mut pending = vec![self];
        std::iter::from_fn(move || {
            loop {
                let term = pending.pop()?;
                if !term.is(functor) {
                    return Some(term);
                }
                pending.extend(term.args().rev());
            }
        })
    }

    /// A list's elements and what ends it: `[]` for a proper list, a list cell for a cyclic one.
    fn list_items(self) -> (Vec<Self>, Self) {
        let mut items = Vec::new();
        let mut rest = self;
        let mut landmark = None;
        while rest.is(Functor::LIST) && landmark != Some(rest.identity()) {
            // Brent's cycle detection: the landmark moves at each power of two.
            if items.len().is_power_of_two() {
                landmark = Some(rest.identity());
            }
            items.push(rest.arg(0));
            rest = rest.arg(1);
        }
        (items, rest)
    }
}

/// `A`, `B`, … `Z`, `AA`, `AB`, …: names for things that have none.
pub fn letters(index: usize) -> String {
    let rests = std::iter::successors(Some(index), |rest| (rest / 26).checked_sub(1));
    let backwards: Vec<char> = rests.map(|rest| char::from(b'A' + (rest % 26) as u8)).collect();
    backwards.into_iter().rev().collect()
}
