//! Two terms side by side.

use rustc_hash::FxHashSet;

use super::substitution::variables;
use super::{Binding, MguOutcome, MguProblem, Substitution};
use crate::term::packed::OccursCheck;
use crate::term::{Atom, Term, TermView};

/// The way from a term's root to a subterm: argument positions, counted from 0.
pub type Place = Vec<usize>;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Side {
    Left,
    Right,
}

/// Two terms that are to be made equal.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Pair {
    pub left: Term,
    pub right: Term,
}

impl Pair {
    pub fn new(left: &Term, right: &Term) -> Pair {
        Pair { left: left.clone(), right: right.clone() }
    }

    /// The sides of `s = t`.
    pub(crate) fn of_equation(term: &Term) -> Option<Pair> {
        term.is(Atom::EQUALS.with_arity(2)).then(|| Pair::new(term.arg(0), term.arg(1)))
    }

    /// With the occurs check, and without steps.
    pub(crate) fn unify(&self) -> MguOutcome {
        MguProblem::of(self.clone(), OccursCheck::On).solve().0
    }

    pub fn terms(&self) -> [&Term; 2] {
        [&self.left, &self.right]
    }

    pub(crate) fn swapped(&self) -> Pair {
        Pair::new(&self.right, &self.left)
    }

    /// The same variable, the same constant, or the same name and arity.
    pub(crate) fn same_symbol(&self) -> bool {
        self.left.shape() == self.right.shape()
    }

    /// Corresponding arguments.
    pub fn arguments(&self) -> impl DoubleEndedIterator<Item = Pair> + ExactSizeIterator {
        self.left.args().zip(self.right.args()).map(|(left, right)| Pair::new(left, right))
    }

    /// A side that is a variable, the left one by preference, bound to the other side.
    pub fn binding(&self) -> Option<Binding> {
        let bind = |variable: &Term, term| Some(Binding::new(variable.as_var()?, term));
        bind(&self.left, &self.right).or_else(|| bind(&self.right, &self.left))
    }

    /// The side whose variable [`Self::binding`] binds.
    pub(super) fn variable_side(&self) -> Side {
        if self.left.is_var() { Side::Left } else { Side::Right }
    }

    /// Each variable once, in order of appearance.
    pub fn variables(&self) -> Vec<Atom> {
        variables(self.terms())
    }

    /// The first place in preorder where the two have different symbols, and the subterms there.
    pub fn first_difference(&self) -> Option<(Place, Pair)> {
        let mut place = Place::new();
        let mut seen = FxHashSet::default();
        // With each pair of subterms, the length of its parent's place and its own position there.
        let mut pending = vec![(&self.left, &self.right, 0, None)];
        while let Some((left, right, depth, position)) = pending.pop() {
            place.truncate(depth);
            place.extend(position);
            if left.shape() != right.shape() {
                return Some((place, Pair::new(left, right)));
            }
            if left.identity() != right.identity() && seen.insert((left.identity(), right.identity())) {
                let arguments = left.args().zip(right.args()).enumerate().rev();
                pending.extend(arguments.map(|(position, (left, right))| (left, right, place.len(), Some(position))));
            }
        }
        None
    }

    /// Gives new names, `X1` for `X`, to the variables of the right term that the left one has too, and returns them.
    pub fn rename_apart(&mut self) -> Substitution {
        let in_left: FxHashSet<Atom> = variables([&self.left]).into_iter().collect();
        let mut taken: FxHashSet<Atom> = self.variables().into_iter().collect();
        let renamed = |variable: Atom| {
            let mut names = (1..).map(|number| Atom::new(&format!("{}{number}", variable.name())));
            Some(Binding { variable, term: Term::Var(names.find(|name| taken.insert(*name))?) })
        };
        let shared = variables([&self.right]).into_iter().filter(|variable| in_left.contains(variable));
        let renaming: Substitution = shared.filter_map(renamed).collect();
        self.right = renaming.apply(&self.right);
        renaming
    }

    pub fn under(&self, substitution: &Substitution) -> Pair {
        Pair::all_under(std::slice::from_ref(self), substitution).pop().unwrap_or_else(|| self.clone())
    }

    pub(super) fn all_under(pairs: &[Pair], substitution: &Substitution) -> Vec<Pair> {
        let terms = substitution.apply_all(pairs.iter().flat_map(Pair::terms));
        terms.as_chunks().0.iter().map(|[left, right]| Pair::new(left, right)).collect()
    }
}
