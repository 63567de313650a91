//! What each move makes of its clauses.

use super::moves::{BadMove, Move, Pick, places, replace_at};
use crate::logic::{Clause, Formula, Literal, sides};
use crate::term::{Term, TermView};
use crate::unify::Pair;

/// The terms that must be unified, and the literals to which their mgu is then applied.
pub(super) struct Outline {
    pub unified: Option<Pair>,
    pub literals: Vec<Literal>,
}

/// `second` shares no variable with `first`. A move on one clause ignores it.
pub(super) fn outline(step: Move, first: &Clause, second: &Clause) -> Result<Outline, BadMove> {
    let unifying =
        |left: &Term, right: &Term, literals| Ok(Outline { unified: Some(Pair::new(left, right)), literals });
    match step {
        Move::Resolve { left, right, flipped } => {
            let one = picked(first, left)?;
            let other = facing(picked(second, right)?, flipped);
            same_predicate(one, &other)?;
            if one.positive == other.positive {
                return Err(BadMove::SameSign(one.clone(), other));
            }
            unifying(&one.atom, &other.atom, [without(first, left.literal), without(second, right.literal)].concat())
        }
        Move::Factor { first: pick, second, flipped } => {
            let (one, other) = two_picked(first, pick, second)?;
            let other = facing(other, flipped);
            same_predicate(one, &other)?;
            if one.positive != other.positive {
                return Err(BadMove::OppositeSigns(one.clone(), other));
            }
            unifying(&one.atom, &other.atom, without(first, second))
        }
        Move::Particularise { .. } => Ok(Outline { unified: None, literals: first.literals().to_vec() }),
        Move::Paramodulate { target, position, equation, flipped } => {
            let literal = picked(first, target)?;
            let rule = picked(second, equation)?;
            let [from, to] = equation_sides(rule, flipped)?;
            let nothing = || BadMove::NothingToReplace { equation: rule.clone(), target: literal.clone() };
            let (place, old) = places(&literal.atom).nth(position).filter(|_| position > 0).ok_or_else(nothing)?;
            let mut literals = first.literals().to_vec();
            literals[target.literal].atom = replace_at(&literal.atom, &place, to);
            unifying(from, old, [literals, without(second, equation.literal)].concat())
        }
        Move::Reflect { inequation } => {
            let literal = picked(first, inequation)?;
            let both = sides(&literal.atom).filter(|_| !literal.positive);
            let [left, right] = both.ok_or_else(|| BadMove::NotAnInequation(literal.clone()))?;
            unifying(left, right, without(first, inequation.literal))
        }
        Move::FactorEquations { first: pick, second, flipped } => {
            let (one, other) = two_picked(first, pick, second)?;
            let [left, right] = equation_sides(one, flipped[0])?;
            let [other_left, other_right] = equation_sides(other, flipped[1])?;
            let mut literals = first.literals().to_vec();
            let unequal = Literal::of(&Formula::equation(right.clone(), other_right.clone()).negated());
            literals.splice(pick.literal..=pick.literal, unequal);
            unifying(left, other_left, literals)
        }
    }
}

fn picked(clause: &Clause, pick: Pick) -> Result<&Literal, BadMove> {
    clause.literals().get(pick.literal).ok_or(BadMove::NoSuchLiteral(pick))
}

fn two_picked(clause: &Clause, first: Pick, second: usize) -> Result<(&Literal, &Literal), BadMove> {
    let one = picked(clause, first)?;
    let other = picked(clause, Pick { literal: second, ..first })?;
    if first.literal == second { Err(BadMove::SameLiteral(one.clone())) } else { Ok((one, other)) }
}

fn facing(literal: &Literal, flipped: bool) -> Literal {
    if flipped { literal.flipped() } else { literal.clone() }
}

fn without(clause: &Clause, index: usize) -> Vec<Literal> {
    [&clause.literals()[..index], &clause.literals()[index + 1..]].concat()
}

fn same_predicate(one: &Literal, other: &Literal) -> Result<(), BadMove> {
    let same = one.atom.functor() == other.atom.functor();
    if same { Ok(()) } else { Err(BadMove::DifferentPredicates(one.clone(), other.clone())) }
}

fn equation_sides(literal: &Literal, flipped: bool) -> Result<[&Term; 2], BadMove> {
    let both = sides(&literal.atom).filter(|_| literal.positive);
    let [left, right] = both.ok_or_else(|| BadMove::NotAnEquation(literal.clone()))?;
    Ok(if flipped { [right, left] } else { [left, right] })
}
