//! The stages of the conversion, and the laws that each applies to the outermost layer of a formula.

use crate::logic::{Clause, Construct, Formula, Junctor, Quantifier};
use crate::term::{Atom, Term};

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Stage {
    /// Before step 0: closing a formula and negating the conclusion.
    Prepare,
    Arrows,
    Negations,
    Rename,
    Skolemise,
    Prenex,
    DropQuantifiers,
    Distribute,
    List,
}

impl Stage {
    pub(crate) const NUMBERED: [Stage; 8] = [
        Stage::Arrows,
        Stage::Negations,
        Stage::Rename,
        Stage::Skolemise,
        Stage::Prenex,
        Stage::DropQuantifiers,
        Stage::Distribute,
        Stage::List,
    ];

    /// The course numbers the stages from 0 to 7.
    pub fn number(self) -> Option<usize> {
        Stage::NUMBERED.iter().position(|stage| *stage == self)
    }
}

/// A new constant or function, and the existential variable that it stands in for.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Skolem {
    pub variable: Atom,
    /// Its arguments are the universal variables in scope, outermost first.
    pub term: Term,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Law {
    /// Binds these free variables.
    Close(Vec<Atom>),
    NegateConclusion,
    Biconditional,
    Implication,
    /// Removes `⊤` or `⊥`.
    Truth,
    DoubleNegation,
    /// With the junctor that was negated.
    DeMorgan(Junctor),
    NegatedQuantifier(Quantifier),
    Rename {
        from: Atom,
        to: Atom,
    },
    Skolemise(Skolem),
    /// Drops `∃` for a variable that does not occur.
    Vacuous(Atom),
    Prenex(Vec<Atom>),
    DropQuantifiers,
    Distribute,
    /// `repeats` says that a literal or a clause came twice and is listed once.
    List {
        clauses: Vec<Clause>,
        repeats: bool,
    },
}

pub(super) type Rewritten = Option<(Law, Formula)>;

pub(super) fn remove_arrow(formula: &Formula) -> Rewritten {
    match formula.form() {
        Construct::Iff([p, q]) => {
            Some((Law::Biconditional, Formula::junction(Junctor::And, [p.implies(q), q.implies(p)])))
        }
        Construct::Implies([p, q]) => {
            Some((Law::Implication, Formula::junction(Junctor::Or, [p.negated(), q.clone()])))
        }
        _ => None,
    }
}

pub(super) fn remove_truth(formula: &Formula) -> Rewritten {
    let truth = |part: &Formula| if let Construct::Truth(value) = part.form() { Some(*value) } else { None };
    let value = formula.parts().iter().find_map(truth)?;
    let simpler = match formula.form() {
        Construct::Not(_) => Formula::truth(!value),
        Construct::Junction(junctor, parts) if parts.iter().any(|part| truth(part) == Some(!junctor.unit())) => {
            Formula::truth(!junctor.unit())
        }
        Construct::Junction(junctor, parts) => {
            Formula::junction(*junctor, parts.iter().filter(|part| truth(part).is_none()).cloned())
        }
        // No universe is empty, so a quantifier changes nothing.
        _ => Formula::truth(value),
    };
    Some((Law::Truth, simpler))
}

pub(super) fn push_negation(formula: &Formula) -> Rewritten {
    let Construct::Not(inner) = formula.form() else { return None };
    match inner.form() {
        Construct::Not(p) => Some((Law::DoubleNegation, p.clone())),
        Construct::Junction(junctor, _) => {
            let negated = inner.operands(*junctor).into_iter().map(|part| part.negated());
            Some((Law::DeMorgan(*junctor), Formula::junction(junctor.dual(), negated)))
        }
        Construct::Quantified(quantifier, variable, body) => {
            Some((Law::NegatedQuantifier(*quantifier), body.negated().quantified(quantifier.dual(), &[*variable])))
        }
        _ => None,
    }
}

/// Distributes a disjunction over its first conjunction.
pub(super) fn distribute(formula: &Formula) -> Rewritten {
    let Construct::Junction(Junctor::Or, _) = formula.form() else { return None };
    let disjuncts = formula.operands(Junctor::Or);
    let at = disjuncts.iter().position(|part| matches!(part.form(), Construct::Junction(Junctor::And, _)))?;
    let with =
        |conjunct| Formula::junction(Junctor::Or, [&disjuncts[..at], &[conjunct], &disjuncts[at + 1..]].concat());
    Some((Law::Distribute, Formula::junction(Junctor::And, disjuncts[at].operands(Junctor::And).into_iter().map(with))))
}
