//! A second look at a refutation, which trusts neither the prover nor the unifier.
//!
//! It only applies the substitutions that a line names and compares the results. Every instance of a
//! clause follows from the clause, so a line that passes follows from its parents.

use super::moves::{Move, places, replace_at};
use super::{Derivation, Inference, Reason};
use crate::logic::{Clause, Literal, sides};
use crate::term::{Atom, Term, TermView};
use crate::unify::Substitution;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum ProofFault {
    /// The line with this index is not among the clauses, or does not follow from earlier lines.
    Line(usize),
    NoEmptyClause,
}

pub fn check<'a>(given: impl Iterator<Item = &'a Clause> + Clone, proof: &Derivation) -> Result<(), ProofFault> {
    let clauses: Vec<&Clause> = proof.clauses().collect();
    for (index, line) in proof.lines().iter().enumerate() {
        let holds = match &line.reason {
            Reason::Given(_) => given.clone().any(|clause| *clause == line.clause),
            Reason::Inferred(inference) => rework(inference, &clauses[..index])
                .is_some_and(|literals| literals.into_iter().collect::<Clause>().is_same(&line.clause)),
        };
        if !holds {
            return Err(ProofFault::Line(index));
        }
    }
    if proof.is_refutation() { Ok(()) } else { Err(ProofFault::NoEmptyClause) }
}

/// The literals that follow, if the rule's conditions hold.
fn rework(inference: &Inference, earlier: &[&Clause]) -> Option<Vec<Literal>> {
    let apply =
        |literal: &Literal, substitution: &Substitution| literal.substitute(|name| substitution.get(name).cloned());
    let instance = |line: usize, renaming: &Substitution| {
        let literals = earlier.get(line)?.literals().iter();
        Some(literals.map(|literal| apply(&apply(literal, renaming), &inference.substitution)).collect::<Vec<_>>())
    };
    let (first_line, second_line) = inference.step.lines();
    let mut first = instance(first_line, &Substitution::default())?;
    let mut second = second_line.map_or(Some(Vec::new()), |line| instance(line, &inference.renaming))?;
    match inference.step {
        Move::Particularise { .. } => {}
        Move::Factor { first: one, second: other, .. } => require(first.get(one.literal)?.is_same(first.get(other)?))?,
        Move::Resolve { left, right, .. } => {
            require(take(&mut first, left.literal)?.is_same(&take(&mut second, right.literal)?.complement()))?;
        }
        Move::Reflect { inequation } => {
            let [left, right] = equation(&take(&mut first, inequation.literal)?.complement(), false)?;
            require(left == right)?;
        }
        Move::Paramodulate { target, position, equation: pick, flipped } => {
            let [from, to] = equation(&take(&mut second, pick.literal)?, flipped)?;
            let (place, _) = places(&earlier[first_line].literals().get(target.literal)?.atom).nth(position)?;
            let atom = &mut first[target.literal].atom;
            require(!place.is_empty() && *place.iter().fold(&*atom, |term, index| term.arg(*index)) == from)?;
            *atom = replace_at(atom, &place, &to);
        }
        Move::FactorEquations { first: one, second: other, flipped } => {
            let [other_left, other_right] = equation(first.get(other).filter(|_| other != one.literal)?, flipped[1])?;
            let [left, right] = equation(&take(&mut first, one.literal)?, flipped[0])?;
            require(left == other_left)?;
            first.push(Literal { positive: false, atom: Term::apply(Atom::EQUALS, [right, other_right]) });
        }
    }
    Some([first, second].concat())
}

fn require(condition: bool) -> Option<()> {
    condition.then_some(())
}

fn take(literals: &mut Vec<Literal>, index: usize) -> Option<Literal> {
    (index < literals.len()).then(|| literals.remove(index))
}

fn equation(literal: &Literal, flipped: bool) -> Option<[Term; 2]> {
    let [left, right] = sides(&literal.atom).filter(|_| literal.positive)?.map(Term::clone);
    Some(if flipped { [right, left] } else { [left, right] })
}
