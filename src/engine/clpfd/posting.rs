//! Posting one goal's constraints, and reading its arguments.

use dashu_int::IBig;

use crate::engine::Machine;
use crate::engine::builtins::Holds;
use crate::engine::machine::constraints::Propagation;
use crate::engine::raise::Raise;
use crate::fd::{Domain, Halt, Limit, Propagator, Space};
use crate::stack::deep;
use crate::term::Functor;
use crate::term::packed::{Bindings, Value};

/// The parts that one goal may have. A cyclic term has no end of them.
const MAX_PARTS: usize = 2_000_000;
const MAX_NESTING: usize = 10_000;

/// Why a goal is not posted to its end.
pub(super) enum Refusal {
    Raise(Raise),
    Halt(Halt),
}

impl From<Raise> for Refusal {
    fn from(raise: Raise) -> Refusal {
        Refusal::Raise(raise)
    }
}

impl From<Halt> for Refusal {
    fn from(halt: Halt) -> Refusal {
        Refusal::Halt(halt)
    }
}

pub(super) type Posted<T = ()> = Result<T, Refusal>;

pub(super) struct Posting<'m> {
    pub space: Propagation<'m>,
    parts: usize,
    nesting: usize,
    /// Inside a reified comparison: for each partial function, an operand that is 1 where it is defined. Outside one, it
    /// must be defined.
    pub conditions: Option<Vec<Value>>,
}

/// Of an integer, or of any variable.
pub(super) fn domain_of(m: &mut Machine, operand: Value) -> Result<Domain, Raise> {
    if operand.is_var() {
        Ok(m.domain_of(operand).unwrap_or(Domain::ALL))
    } else {
        m.big_integer(operand).map(Domain::only)
    }
}

impl Posting<'_> {
    pub fn of(m: &mut Machine, goal: Value, post: impl FnOnce(&mut Posting) -> Posted) -> Holds {
        let mut posting = Posting { space: Propagation::new(m, Some(goal)), parts: 0, nesting: 0, conditions: None };
        match post(&mut posting) {
            Ok(()) => Ok(posting.space.finish(Ok(()))),
            Err(Refusal::Halt(halt)) => Ok(posting.space.finish(Err(halt))),
            Err(Refusal::Raise(raise)) => Err(raise),
        }
    }

    pub fn machine(&self) -> &Machine {
        self.space.machine
    }

    pub fn add(&mut self, propagator: Propagator) -> Posted {
        Ok(self.space.add(propagator)?)
    }

    /// The name and arity of a part of the goal, which is counted.
    pub fn part(&mut self, part: Value) -> Posted<Option<(&'static str, usize)>> {
        self.parts += 1;
        if self.parts > MAX_PARTS || self.nesting > MAX_NESTING {
            return Err(Raise::resource("expression_size").into());
        }
        Ok(self.machine().cells().functor(part).map(|functor: Functor| (functor.name.name(), functor.arity())))
    }

    /// For work on a part of a part.
    pub fn nested<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        self.nesting += 1;
        let done = deep(|| work(self));
        self.nesting -= 1;
        done
    }

    /// Each must be a variable or an integer.
    pub fn operands(&self, values: &[Value]) -> Posted<Vec<Value>> {
        let checked = |value: &Value| {
            let value = self.space.resolve(*value);
            if value.is_var() { Ok(value) } else { self.machine().big_integer(value).map(|_| value) }
        };
        Ok(values.iter().map(checked).collect::<Result<_, _>>()?)
    }

    pub fn list(&self, list: Value) -> Posted<Vec<Value>> {
        self.operands(&self.machine().items(list)?)
    }

    pub fn integers(&self, list: Value) -> Posted<Vec<IBig>> {
        let machine = self.machine();
        Ok(machine.items(list)?.into_iter().map(|item| machine.big_integer(item)).collect::<Result<_, _>>()?)
    }

    /// From now on each must be an integer of the domain.
    pub fn restrict(&mut self, operands: &[Value], domain: &Domain) -> Posted {
        for &operand in operands {
            self.space.adopt(operand);
            self.space.narrow(operand, domain)?;
        }
        Ok(())
    }

    /// `1..3\/7`.
    pub fn domain(&mut self, written: Value) -> Posted<Domain> {
        let limit = |m: &Machine, end: Value, infinite: (&str, Limit)| match end.as_atom() {
            _ if end.is_var() => Err(Raise::Instantiation),
            Some(name) if name.name() == infinite.0 => Ok(infinite.1),
            _ => m.big_integer(end).map(Limit::At).map_err(|_| Raise::Domain("clpfd_domain", written)),
        };
        let (mut pending, mut intervals) = (vec![written], Vec::new());
        while let Some(part) = pending.pop() {
            let ends = match self.part(part)? {
                Some(("\\/", 2)) => {
                    pending.extend(self.machine().args::<2>(part));
                    continue;
                }
                Some(("..", 2)) => self.machine().args(part),
                _ => [part, part],
            };
            let machine = self.machine();
            intervals.push(Domain::between(
                limit(machine, ends[0], ("inf", Limit::Inf))?,
                limit(machine, ends[1], ("sup", Limit::Sup))?,
            ));
        }
        Ok(Domain::union(&intervals))
    }
}
