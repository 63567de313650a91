//! Comparisons of expressions. An expression is a linear sum, with an auxiliary variable for each part that is not.

use dashu_int::IBig;

use super::posting::{Posted, Posting};
use crate::engine::Machine;
use crate::engine::arithmetic::small_value;
use crate::engine::builtins::Holds;
use crate::engine::raise::Raise;
use crate::fd::{Domain, Function, Halt, Limit, Linear, Propagator, Relation, Space};
use crate::term::packed::{Bindings, Value};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Comparison {
    Equal,
    Unequal,
    Less,
    AtMost,
    Greater,
    AtLeast,
}

impl Comparison {
    pub fn named(name: &str) -> Option<Comparison> {
        Some(match name {
            "#=" => Comparison::Equal,
            "#\\=" => Comparison::Unequal,
            "#<" => Comparison::Less,
            "#=<" => Comparison::AtMost,
            "#>" => Comparison::Greater,
            "#>=" => Comparison::AtLeast,
            _ => return None,
        })
    }

    fn holds(self, left: i64, right: i64) -> bool {
        match self {
            Comparison::Equal => left == right,
            Comparison::Unequal => left != right,
            Comparison::Less => left < right,
            Comparison::AtMost => left <= right,
            Comparison::Greater => left > right,
            Comparison::AtLeast => left >= right,
        }
    }

    /// For the left side less the right.
    pub fn of(self, difference: Linear) -> Linear {
        match self {
            Comparison::Equal => Linear { relation: Relation::Zero, ..difference },
            Comparison::Unequal => Linear { relation: Relation::NotZero, ..difference },
            Comparison::AtMost => Linear { relation: Relation::AtMostZero, ..difference },
            Comparison::Less => {
                Comparison::AtMost.of(Linear { constant: difference.constant + IBig::ONE, ..difference })
            }
            Comparison::AtLeast => Comparison::AtMost.of(difference.mirrored()),
            Comparison::Greater => Comparison::Less.of(difference.mirrored()),
        }
    }
}

/// The sum of these multiples.
pub(super) fn sum(terms: impl IntoIterator<Item = (i32, Value)>, constant: i32) -> Linear {
    let terms = terms.into_iter().map(|(coefficient, operand)| (coefficient.into(), operand)).collect();
    Linear { terms, constant: constant.into(), relation: Relation::Zero }
}

pub(super) fn compare(m: &mut Machine, goal: Value, comparison: Comparison) -> Holds {
    let [left, right] = m.args(goal);
    let known = [left, right].map(|side| small_value(m, side));
    match (known, [left, right]) {
        ([Some(left), Some(right)], _) => return Ok(comparison.holds(left, right)),
        ([Some(value), None], [_, other]) | ([None, Some(value)], [other, _])
            if comparison == Comparison::Equal
                && other.is_var()
                && let Some(value) = Value::small_int(value) =>
        {
            return Ok(m.unify(other, value));
        }
        _ => {}
    }
    Posting::of(m, goal, |posting| match known {
        // The usual test of a diagonal needs no variable for the distance.
        [None, Some(distance @ 0..)]
            if comparison == Comparison::Unequal && posting.part(left)? == Some(("abs", 1)) =>
        {
            let inner = posting.linear([(IBig::ONE, posting.machine().args::<1>(left)[0])])?;
            [distance, -distance].into_iter().try_for_each(|distance| {
                let difference = Linear { constant: &inner.constant - distance, ..inner.clone() };
                posting.add(Propagator::Linear(comparison.of(difference)))
            })
        }
        _ => {
            let difference = posting.difference(left, right)?;
            posting.add(Propagator::Linear(comparison.of(difference)))
        }
    })
}

impl Posting<'_> {
    pub fn difference(&mut self, left: Value, right: Value) -> Posted<Linear> {
        self.linear([(IBig::NEG_ONE, right), (IBig::ONE, left)])
    }

    /// The sum of these multiples of expressions, of which the last is read first.
    pub fn linear(&mut self, parts: impl IntoIterator<Item = (IBig, Value)>) -> Posted<Linear> {
        let mut pending = Vec::from_iter(parts);
        let mut total = sum([], 0);
        while let Some((factor, part)) = pending.pop() {
            let part = self.space.resolve(part);
            let Some(form) = self.part(part)?.filter(|(_, arity)| matches!(arity, 1 | 2)) else {
                if !part.is_var() && self.machine().big_integer(part).is_err() {
                    return Err(Raise::Domain("clpfd_expression", part).into());
                }
                self.space.adopt(part);
                total.terms.push((factor, part));
                continue;
            };
            let cells = self.machine().cells();
            let [first, last] = [0, form.1 - 1].map(|index| cells.arg(part, index));
            match form {
                ("+", 2) => pending.extend([(factor.clone(), last), (factor, first)]),
                ("-", 2) => pending.extend([(-&factor, last), (factor, first)]),
                ("-", 1) => pending.push((-factor, first)),
                ("#" | "?", 1) => pending.push((factor, self.operands(&[first])?[0])),
                ("\\", 1) => {
                    total.constant -= &factor;
                    pending.push((-factor, first));
                }
                _ => {
                    let Linear { terms, constant, .. } =
                        self.nested(|posting| posting.nonlinear(part, form, [first, last]))?;
                    total.constant += constant * &factor;
                    total.terms.extend(terms.into_iter().map(|(own, operand)| (own * &factor, operand)));
                }
            }
        }
        Ok(total.reduced(&self.space))
    }

    fn nonlinear(&mut self, whole: Value, form: (&str, usize), arguments: [Value; 2]) -> Posted<Linear> {
        let function = match form {
            ("*", 2) => Function::Times,
            ("^", 2) => Function::Power,
            ("mod" | "div" | "rdiv", 2) => Function::Mod,
            ("rem" | "//", 2) => Function::Rem,
            ("min", 2) => Function::Min,
            ("max", 2) => Function::Max,
            ("/\\", 2) => Function::And,
            ("\\/", 2) => Function::Or,
            ("xor", 2) => Function::Xor,
            ("<<" | ">>", 2) => Function::ShiftLeft,
            ("abs", 1) => Function::Abs,
            ("msb", 1) => Function::Msb,
            ("lsb", 1) => Function::Lsb,
            ("popcount", 1) => Function::Popcount,
            _ => return Err(Raise::Domain("clpfd_expression", whole).into()),
        };
        let left = self.linear([(IBig::ONE, arguments[0])])?;
        let sign = if form.0 == ">>" { IBig::NEG_ONE } else { IBig::ONE };
        let right = self.linear((form.1 == 2).then_some((sign, arguments[1])))?;
        if function == Function::Times {
            return self.product(left, right);
        }
        let (left, right) = (self.operand(left)?, self.operand(right)?);
        let [left, right] = self.defined(function, left, right)?;
        let result = self.applied(function, left, right)?;
        if !matches!(function, Function::Mod | Function::Rem) {
            return Ok(sum([(1, result)], 0));
        }
        // With the quotient, the bounds of all four bear on each other.
        let quotient = self.space.auxiliary(Domain::ALL);
        let mut division = self.product(sum([(1, right)], 0), sum([(1, quotient)], 0))?;
        division.terms.extend(sum([(1, result), (-1, left)], 0).terms);
        self.add(Propagator::Linear(division))?;
        if form.0 == "rdiv" {
            self.require(sum([(1, result)], 0))?;
        }
        Ok(sum([(1, if matches!(form.0, "mod" | "rem") { result } else { quotient })], 0))
    }

    fn product(&mut self, left: Linear, right: Linear) -> Posted<Linear> {
        let (left, right) = (left.reduced(&self.space), right.reduced(&self.space));
        let (factor, other) = if left.terms.is_empty() { (left, right) } else { (right, left) };
        if !factor.terms.is_empty() {
            let (one, other) = (self.operand(other)?, self.operand(factor)?);
            return Ok(sum([(1, self.applied(Function::Times, one, other)?)], 0));
        }
        let times = |value: &IBig| Function::Times.apply(value, &factor.constant)?.ok_or(Halt::Inconsistent);
        let terms =
            other.terms.iter().map(|(own, operand)| Ok((times(own)?, *operand))).collect::<Result<_, Halt>>()?;
        Ok(Linear { terms, constant: times(&other.constant)?, ..other })
    }

    fn applied(&mut self, function: Function, left: Value, right: Value) -> Posted<Value> {
        let result = self.space.auxiliary(Domain::ALL);
        self.add(Propagator::Function(function, [left, right, result])).map(|()| result)
    }

    /// A variable or an integer that is the sum.
    pub fn operand(&mut self, sum: Linear) -> Posted<Value> {
        let mut sum = sum.reduced(&self.space);
        match &sum.terms[..] {
            [] => Ok(self.space.constant(sum.constant)),
            [(factor, only)] if *factor == IBig::ONE && sum.constant == IBig::ZERO => Ok(*only),
            _ => {
                let whole = self.space.auxiliary(Domain::ALL);
                sum.terms.push((IBig::NEG_ONE, whole));
                self.add(Propagator::Linear(Comparison::Equal.of(sum))).map(|()| whole)
            }
        }
    }

    /// A new operand that is 1 if the constraint holds, and 0 if not.
    pub fn truth_of(&mut self, linear: Linear) -> Posted<Value> {
        let truth = self.space.auxiliary(Domain::BOOLEAN);
        self.add(Propagator::Reified(linear, truth)).map(|()| truth)
    }

    /// Without this the expression has no value.
    fn require(&mut self, linear: Linear) -> Posted<Value> {
        if self.conditions.is_none() {
            return self.add(Propagator::Linear(linear)).map(|()| Value::count(1));
        }
        let truth = self.truth_of(linear)?;
        self.conditions.get_or_insert_default().push(truth);
        Ok(truth)
    }

    /// In a reified comparison an undefined function must not fail, so it then gets arguments for which it is defined.
    fn defined(&mut self, function: Function, left: Value, right: Value) -> Posted<[Value; 2]> {
        match function {
            _ if self.conditions.is_none() => Ok([left, right]),
            Function::Mod | Function::Rem => {
                let holds = self.require(Comparison::Unequal.of(sum([(1, right)], 0)))?;
                Ok([left, self.operand(sum([(1, right), (-1, holds)], 1))?])
            }
            Function::Power => {
                let is_natural = self.truth_of(Comparison::AtLeast.of(sum([(1, right)], 0)))?;
                let is_unit = self.space.auxiliary(Domain::BOOLEAN);
                self.add(Propagator::Membership(left, Domain::of_values([IBig::NEG_ONE, IBig::ONE]), is_unit))?;
                let holds = self.require(Comparison::Greater.of(sum([(1, is_natural), (1, is_unit)], 0)))?;
                Ok([left, self.applied(Function::Times, right, holds)?])
            }
            Function::Msb | Function::Lsb | Function::Popcount => {
                let least = i32::from(function != Function::Popcount);
                self.require(Comparison::AtLeast.of(sum([(1, left)], -least)))?;
                let floor = self.space.constant(least);
                let raised = self.applied(Function::Max, left, floor)?;
                self.space.narrow(raised, &Domain::at_least(Limit::ZERO))?;
                Ok([raised, right])
            }
            _ => Ok([left, right]),
        }
    }
}
