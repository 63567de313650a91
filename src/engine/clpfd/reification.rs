//! Constraints as truth values, and the connectives between them.

use super::expression::{Comparison, sum};
use super::posting::{Posted, Posting};
use crate::engine::Machine;
use crate::engine::builtins::Holds;
use crate::engine::raise::Raise;
use crate::fd::{Domain, Propagator, Space};
use crate::term::packed::{Bindings, Value};

/// The goal is a formula, which must be true.
pub(super) fn assert(m: &mut Machine, goal: Value) -> Holds {
    Posting::of(m, goal, |posting| {
        let truth = truth(posting, goal)?;
        Ok(posting.space.narrow(truth, &Domain::only(1))?)
    })
}

/// An operand that is 1 if the formula holds, and 0 if not.
fn truth(posting: &mut Posting, formula: Value) -> Posted<Value> {
    let formula = posting.space.resolve(formula);
    if formula.is_var() || matches!(formula.as_small_int(), Some(0 | 1)) {
        posting.restrict(&[formula], &Domain::BOOLEAN)?;
        return Ok(formula);
    }
    let unknown = Raise::Domain("clpfd_reifiable_expression", formula);
    let (name, arity) = posting.part(formula)?.filter(|(_, arity)| matches!(arity, 1 | 2)).ok_or(unknown.clone())?;
    let machine = posting.machine();
    let [first, last] = [0, arity - 1].map(|index| machine.resolve(machine.cells().arg(formula, index)));
    let (comparison, factor, constant) = match (name, arity) {
        (_, 2) if let Some(comparison) = Comparison::named(name) => return compared(posting, comparison, first, last),
        ("in", 2) => {
            let (operand, domain) = (posting.operands(&[first])?[0], posting.domain(last)?);
            let truth = posting.space.auxiliary(Domain::BOOLEAN);
            return posting.add(Propagator::Membership(operand, domain, truth)).map(|()| truth);
        }
        ("#" | "?", 1) => return posting.nested(|posting| truth(posting, first)),
        ("#\\", 1) => {
            let inner = posting.nested(|posting| truth(posting, first))?;
            return posting.truth_of(sum([(1, inner)], 0));
        }
        ("#/\\", 2) => (Comparison::AtLeast, 1, -2),
        ("#\\/", 2) => (Comparison::AtLeast, 1, -1),
        ("#==>", 2) => (Comparison::AtMost, -1, 0),
        ("#<==", 2) => (Comparison::AtLeast, -1, 0),
        ("#<==>", 2) => (Comparison::Equal, -1, 0),
        ("#\\", 2) => (Comparison::Equal, 1, -1),
        _ => return Err(unknown.into()),
    };
    let left = posting.nested(|posting| truth(posting, first))?;
    let right = posting.nested(|posting| truth(posting, last))?;
    posting.truth_of(comparison.of(sum([(1, left), (factor, right)], constant)))
}

/// It is false wherever one of its expressions has no value.
fn compared(posting: &mut Posting, comparison: Comparison, left: Value, right: Value) -> Posted<Value> {
    posting.conditions = Some(Vec::new());
    let difference = posting.difference(left, right)?;
    let conditions = posting.conditions.take().unwrap_or_default();
    let truth = posting.truth_of(comparison.of(difference))?;
    if conditions.is_empty() {
        return Ok(truth);
    }
    let all = conditions.iter().chain([&truth]).map(|truth| (1, *truth));
    posting.truth_of(Comparison::Greater.of(sum(all, -(conditions.len() as i32))))
}
