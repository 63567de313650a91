//! The rules of inference, with the clauses and literals that they are used on.

use super::{Departure, ResolutionStrategy};
use crate::logic::{Clause, Literal};
use crate::stack::deep;
use crate::term::{Term, TermView};
use crate::unify::{Place, UnifyFailure};

/// One literal of one line. Both count from 0.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Pick {
    pub line: usize,
    pub literal: usize,
}

/// `flipped` says that an equation is read from right to left.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Move {
    /// From `C ∨ L` and `D ∨ ¬L'`, where σ unifies `L` and `L'`: `(C ∨ D)σ`.
    Resolve { left: Pick, right: Pick, flipped: bool },
    /// From `C ∨ L ∨ L'`, where σ unifies `L` and `L'`: `(C ∨ L)σ`.
    Factor { first: Pick, second: usize, flipped: bool },
    /// From `C`: `Cσ`, for any σ.
    Particularise { line: usize },
    /// From `C ∨ L[s']` and `D ∨ s = t`, where σ unifies `s'` and `s`: `(C ∨ L[t] ∨ D)σ`.
    /// `position` counts the symbols of `L` that are written before `s'` in prefix form.
    Paramodulate { target: Pick, position: usize, equation: Pick, flipped: bool },
    /// From `C ∨ s ≠ t`, where σ unifies `s` and `t`: `Cσ`.
    Reflect { inequation: Pick },
    /// From `C ∨ s = t ∨ s' = t'`, where σ unifies `s` and `s'`: `(C ∨ t ≠ t' ∨ s' = t')σ`.
    FactorEquations { first: Pick, second: usize, flipped: [bool; 2] },
}

impl Move {
    /// The line whose variables keep their names, and the line that is renamed apart from it.
    pub fn lines(self) -> (usize, Option<usize>) {
        match self {
            Move::Resolve { left, right, .. } | Move::Paramodulate { target: left, equation: right, .. } => {
                (left.line, Some(right.line))
            }
            Move::Factor { first, .. } | Move::Reflect { inequation: first } | Move::FactorEquations { first, .. } => {
                (first.line, None)
            }
            Move::Particularise { line } => (line, None),
        }
    }

    pub(crate) fn parents(self) -> impl Iterator<Item = usize> {
        let (first, second) = self.lines();
        [first].into_iter().chain(second)
    }

    /// The two literals that the move works on, which may be one and the same.
    pub fn picks(self) -> Option<[Pick; 2]> {
        match self {
            Move::Resolve { left, right, .. } | Move::Paramodulate { target: left, equation: right, .. } => {
                Some([left, right])
            }
            Move::Factor { first, second, .. } | Move::FactorEquations { first, second, .. } => {
                Some([first, Pick { literal: second, ..first }])
            }
            Move::Reflect { inequation } => Some([inequation; 2]),
            Move::Particularise { .. } => None,
        }
    }

    /// The same move on lines that are numbered otherwise.
    pub(crate) fn renumbered(mut self, number: impl Fn(usize) -> usize) -> Move {
        match &mut self {
            Move::Resolve { left, right, .. } | Move::Paramodulate { target: left, equation: right, .. } => {
                left.line = number(left.line);
                right.line = number(right.line);
            }
            Move::Factor { first, .. } | Move::Reflect { inequation: first } | Move::FactorEquations { first, .. } => {
                first.line = number(first.line);
            }
            Move::Particularise { line } => *line = number(*line),
        }
        self
    }

    /// As JSON has it.
    pub fn name(self) -> &'static str {
        match self {
            Move::Resolve { .. } => "resolve",
            Move::Factor { .. } => "factor",
            Move::Particularise { .. } => "particularise",
            Move::Paramodulate { .. } => "paramodulate",
            Move::Reflect { .. } => "reflexivity",
            Move::FactorEquations { .. } => "equality-factor",
        }
    }
}

/// Why a move cannot be made.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum BadMove {
    NoSuchLine(usize),
    NoSuchLiteral(Pick),
    /// Resolution needs opposite signs.
    SameSign(Literal, Literal),
    /// Factoring needs the same sign.
    OppositeSigns(Literal, Literal),
    /// Factoring needs two literals.
    SameLiteral(Literal),
    DifferentPredicates(Literal, Literal),
    NotUnifiable {
        left: Term,
        right: Term,
        failure: Box<UnifyFailure>,
    },
    NotAnEquation(Literal),
    NotAnInequation(Literal),
    /// No term in the literal unifies with a side of the equation.
    NothingToReplace {
        equation: Literal,
        target: Literal,
    },
    /// A variable that the clause does not have.
    NoSuchVariable(Term),
    /// The result would have more symbols than the limit.
    TooLarge,
    /// The two lines have no literals with one predicate and opposite signs.
    NothingComplementary(usize, usize),
    /// More than one pair of literals was removed. One step gives `resolvent`.
    SeveralPairs {
        resolvent: Clause,
    },
    /// The lines do give a clause, but not the one that was written.
    WrongResult {
        possible: Clause,
    },
    /// What was written is no instance of this line.
    NotAnInstance(usize),
    /// A line that names no parents must be one of the clauses that were given.
    NotGiven,
    /// The step is valid, but the derivation is held to a strategy that does not allow it.
    Outside(ResolutionStrategy, Departure),
}

/// Each subterm with its place, in the order that `position` counts them.
pub(super) fn places(atom: &Term) -> impl Iterator<Item = (Place, &Term)> {
    let mut pending = vec![(Place::new(), atom)];
    std::iter::from_fn(move || {
        let (place, term) = pending.pop()?;
        pending.extend(term.args().enumerate().rev().map(|(index, arg)| ([&place[..], &[index]].concat(), arg)));
        Some((place, term))
    })
}

pub(super) fn replace_at(term: &Term, place: &[usize], new: &Term) -> Term {
    let (Some((first, rest)), Term::Compound(compound)) = (place.split_first(), term) else { return new.clone() };
    let arg =
        |(index, arg): (usize, &Term)| if index == *first { deep(|| replace_at(arg, rest, new)) } else { arg.clone() };
    Term::apply(compound.name, compound.args.iter().enumerate().map(arg))
}
