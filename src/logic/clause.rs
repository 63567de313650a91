//! Literals, and clauses as sets of them.

use rustc_hash::{FxHashMap, FxHashSet};

use super::formula::{sides, symbol};
use super::{Construct, Formula, Junctor};
use crate::term::{Atom, Term, TermView};
use crate::unify::variables;

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Literal {
    pub positive: bool,
    pub atom: Term,
}

impl Literal {
    pub fn of(formula: &Formula) -> Option<Literal> {
        let (positive, inner) = match formula.form() {
            Construct::Not(inner) => (false, inner),
            _ => (true, formula),
        };
        match inner.form() {
            Construct::Atom(atom) => Some(Literal { positive, atom: atom.clone() }),
            _ => None,
        }
    }

    pub fn formula(&self) -> Formula {
        let atom = Formula::atom(self.atom.clone());
        if self.positive { atom } else { atom.negated() }
    }

    pub(crate) fn complement(&self) -> Literal {
        Literal { positive: !self.positive, atom: self.atom.clone() }
    }

    /// An equation the other way round. Any other literal stays as it is.
    pub(crate) fn flipped(&self) -> Literal {
        let flip = |[left, right]: [&Term; 2]| Term::apply(Atom::EQUALS, [right.clone(), left.clone()]);
        Literal { positive: self.positive, atom: sides(&self.atom).map_or_else(|| self.atom.clone(), flip) }
    }

    pub(crate) fn is_equation(&self) -> bool {
        sides(&self.atom).is_some()
    }

    /// Equal, with `s = t` and `t = s` counted as one.
    pub(crate) fn is_same(&self, other: &Literal) -> bool {
        self == other || (self.is_equation() && self.flipped() == *other)
    }

    pub fn substitute(&self, image: impl FnMut(Atom) -> Option<Term>) -> Literal {
        Literal { positive: self.positive, atom: self.atom.substitute(image) }
    }

    /// Equal for literals that are the same, so that a long clause is not compared pair by pair.
    fn fingerprint(&self) -> u64 {
        let leaves = self.atom.subterms().filter(|term| term.args().len() == 0);
        let names: FxHashSet<Atom> = leaves.filter_map(|leaf| leaf.as_var().or(symbol(leaf).map(|f| f.name))).collect();
        names.iter().map(|name| u64::from(name.index()).pow(2)).fold(0, u64::wrapping_add)
    }
}

/// The kinds of clause with at most one positive literal.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Horn {
    Fact,
    Rule,
    /// No positive literal: the negation of a query.
    Goal,
}

/// A disjunction whose variables are universally quantified. It holds no literal twice.
#[derive(Debug, Clone, PartialEq, Eq, Default)]
pub struct Clause {
    literals: Vec<Literal>,
}

/// Of literals that are the same, the first stays.
impl FromIterator<Literal> for Clause {
    fn from_iter<I: IntoIterator<Item = Literal>>(all: I) -> Clause {
        let mut literals = Vec::<Literal>::new();
        let mut alike = FxHashMap::<u64, Vec<usize>>::default();
        for literal in all {
            let earlier = alike.entry(literal.fingerprint()).or_default();
            if !earlier.iter().any(|index| literals[*index].is_same(&literal)) {
                earlier.push(literals.len());
                literals.push(literal);
            }
        }
        Clause { literals }
    }
}

impl Clause {
    /// The clause that a disjunction of literals, or `⊥`, stands for.
    pub fn of(formula: &Formula) -> Option<Clause> {
        let operands = formula.operands(Junctor::Or);
        operands.iter().filter(|operand| *operand.form() != Construct::Truth(false)).map(Literal::of).collect()
    }

    pub fn formula(&self) -> Formula {
        Formula::junction(Junctor::Or, self.literals.iter().map(Literal::formula))
    }

    pub fn literals(&self) -> &[Literal] {
        &self.literals
    }

    pub fn is_empty(&self) -> bool {
        self.literals.is_empty()
    }

    pub fn contains(&self, literal: &Literal) -> bool {
        self.literals.iter().any(|own| own.is_same(literal))
    }

    /// Equal as sets.
    pub(crate) fn is_same(&self, other: &Clause) -> bool {
        self.literals.len() == other.literals.len() && self.literals.iter().all(|literal| other.contains(literal))
    }

    /// Each once, in order of appearance.
    pub fn variables(&self) -> Vec<Atom> {
        variables(self.literals.iter().map(|literal| &literal.atom))
    }

    pub fn substitute(&self, mut image: impl FnMut(Atom) -> Option<Term>) -> Clause {
        self.literals.iter().map(|literal| literal.substitute(&mut image)).collect()
    }

    /// True whatever its symbols mean: it has a literal and its complement, or `t = t`.
    pub(crate) fn is_tautology(&self) -> bool {
        let mut positives = self.literals.iter().filter(|literal| literal.positive);
        let unsigned: Clause = self.literals.iter().map(|own| Literal { positive: true, ..own.clone() }).collect();
        unsigned.literals.len() < self.literals.len()
            || positives.any(|literal| sides(&literal.atom).is_some_and(|[left, right]| left == right))
    }

    pub fn horn(&self) -> Option<Horn> {
        match (self.literals.iter().filter(|literal| literal.positive).count(), self.literals.len()) {
            (0, _) => Some(Horn::Goal),
            (1, 1) => Some(Horn::Fact),
            (1, _) => Some(Horn::Rule),
            _ => None,
        }
    }

    /// Equal for clauses that are the same.
    pub(super) fn fingerprint(&self) -> u64 {
        let signed = |literal: &Literal| literal.fingerprint().rotate_left(17 * u32::from(literal.positive));
        self.literals.iter().map(signed).fold(0, u64::wrapping_add)
    }
}
