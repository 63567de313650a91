//! What a student is told about a move, a written proof or a clausal form.

use super::proof::parents;
use super::strategy::departure;
use super::style::{brief, brief_term};
use crate::doc::counted;
use crate::logic::Literal;
use crate::logic::clausal::Flaw;
use crate::logic::deduction::{BadMove, Derivation, MAX_GROWTH, Move, Rejection};
use crate::logic::prolog::NotAProgram;
use crate::logic::prover::Hint;
use crate::logic::read::WrittenStep;
use crate::syntax::indicator;
use crate::term::TermView;
use crate::unify::UnifyFailure;

pub fn objection(objection: &BadMove) -> String {
    let predicate = |literal: &Literal| literal.atom.functor().map(indicator).unwrap_or_default();
    match objection {
        BadMove::NoSuchLine(line) => format!("There is no line {} before this one.", line + 1),
        BadMove::NoSuchLiteral(pick) => {
            format!("Line {} has fewer than {}.", pick.line + 1, counted(pick.literal + 1, "literal"))
        }
        BadMove::SameSign(one, other) => {
            let sign = if one.positive { "positive" } else { "negated" };
            format!(
                "{} and {} are both {sign}. Resolution needs an atom in one clause and its negation in the other.",
                brief(one),
                brief(other)
            )
        }
        BadMove::OppositeSigns(one, other) => {
            format!("{} and {} have opposite signs, so no substitution makes them one.", brief(one), brief(other))
        }
        BadMove::SameLiteral(one) => {
            format!("{} was chosen twice. Choose it together with another literal.", brief(one))
        }
        BadMove::DifferentPredicates(one, other) => {
            format!(
                "The predicates differ, {} and {}, and no substitution changes a predicate.",
                brief(predicate(one)),
                brief(predicate(other))
            )
        }
        BadMove::NotUnifiable { left, right, failure } => {
            let reason = match &**failure {
                UnifyFailure::Clash(pair) => {
                    format!("{} would have to equal {}", brief_term(&pair.left), brief_term(&pair.right))
                }
                UnifyFailure::Occurs { variable, term } => {
                    format!("{} would have to equal {}, which contains it", brief(variable.name()), brief_term(term))
                }
            };
            format!("{} and {} do not unify: {reason}.", brief_term(left), brief_term(right))
        }
        BadMove::NotAnEquation(literal) => format!("{} is not an equation.", brief(literal)),
        BadMove::NotAnInequation(literal) => format!("{} is not of the form s ≠ t.", brief(literal)),
        BadMove::NothingToReplace { equation, target } => {
            format!("No term in {}, other than a variable, unifies with a side of {}.", brief(target), brief(equation))
        }
        BadMove::NoSuchVariable(variable) => format!("This clause has no variable {}.", brief_term(variable)),
        BadMove::TooLarge => {
            format!("The result would grow by more than the limit of {}.", counted(MAX_GROWTH, "symbol"))
        }
        BadMove::NothingComplementary(one, other) => {
            format!("No predicate is positive in one of lines {} and {} and negated in the other.", one + 1, other + 1)
        }
        BadMove::SeveralPairs { resolvent } => {
            format!("One step removes one pair of literals, never two. These lines give {}.", brief(resolvent))
        }
        BadMove::WrongResult { possible } => {
            format!(
                "These lines give {}, for one. All the other literals of both stay, and the mgu applies to them.",
                brief(possible)
            )
        }
        BadMove::NotAnInstance(line) => format!("No substitution turns line {} into this clause.", line + 1),
        BadMove::Outside(strategy, how) => departure(*strategy, how),
        BadMove::NotGiven => {
            "This is not one of the clauses. If it is derived, say where from, as in `from 1 and 2`.".into()
        }
    }
}

pub fn rejection(rejection: &Rejection, steps: &[WrittenStep]) -> String {
    match rejection {
        Rejection::Step(_, outside @ BadMove::Outside(..)) => objection(outside),
        Rejection::Step(index, reason) => {
            format!("{} does not follow. {}", brief(&steps[*index].clause), objection(reason))
        }
        Rejection::Unfinished => "Every line follows, but a refutation must reach the empty clause {}.".into(),
    }
}

pub fn flaw(flaw: &Flaw) -> String {
    match flaw {
        Flaw::Extra(clause) => format!("Steps 0 to 7 do not lead to {}, whatever the Skolem symbols are called.", brief(clause)),
        Flaw::Missing(clause) => format!("A clause is missing: one with {}.", counted(clause.literals().len(), "literal")),
        Flaw::SkolemArity(symbol) => format!(
            "{} has {}, but a Skolem symbol takes exactly the variables of the ∀ in whose scope its ∃ stood.",
            brief(symbol.name.name()),
            counted(symbol.arity, "argument")
        ),
        Flaw::SkolemUse => "Each ∃ needs one new symbol of its own, used for every occurrence of its variable and applied to the universal variables in scope.".into(),
        Flaw::Undecided => "There are too many ways to match these Skolem symbols, so the answer was not judged.".into(),
    }
}

pub fn hinted(hint: &Hint, so_far: &Derivation) -> String {
    let step = match hint {
        Hint::Next(line) => line.inference().map(|inference| inference.step),
        Hint::Satisfiable => return "These clauses are satisfiable, so no moves can give {}.".into(),
        Hint::Exhausted(strategy) => {
            return format!("No {} derivation from these clauses gives {{}}.", strategy.adjective());
        }
        Hint::None => None,
    };
    let Some((step, picks)) = step.and_then(|step| Some((step, step.picks()?))) else {
        return if so_far.is_refutation() {
            "{} is already there."
        } else {
            "The prover found no way on within its limit."
        }
        .into();
    };
    let [one, other] =
        picks.map(|pick| format!("{} in {}", so_far.literal(pick).map(brief).unwrap_or_default(), pick.line + 1));
    match step {
        Move::Resolve { .. } => format!("Try resolving {one} with {other}."),
        Move::Paramodulate { .. } => format!("Try using {other} to replace a term of {one}."),
        Move::Reflect { .. } => format!("Try choosing {one} twice: its sides unify, so it can go."),
        _ => format!("Try factoring line {}: choose {one} and {other}.", parents(step)),
    }
}

pub fn not_a_program(reason: &NotAProgram) -> String {
    match reason {
        NotAProgram::NotHorn(clause) if clause.is_empty() => "Prolog has no way to write the empty clause.".into(),
        NotAProgram::NotHorn(clause) => {
            format!("{} has several positive literals, but a Prolog clause has one head.", brief(clause))
        }
        NotAProgram::Equality(clause) => format!("{} asserts an equation, but Prolog's = only unifies.", brief(clause)),
    }
}
