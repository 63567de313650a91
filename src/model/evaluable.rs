//! The built-ins that are plain relations once some of their arguments are ground.

use std::cmp::Ordering;

use super::Growth;
use super::base::{Base, Premise};
use super::rules::Reason;
use crate::engine::{HeadlessHost, Limits, Options, Query, Stop, library, value_of};
use crate::job;
use crate::program::{Class, Database, Modes, Properties};
use crate::term::packed::{Bindings, Stored, Value, Var};
use crate::term::{Atom, Functor, Term};

/// What the engine may spend on one such goal.
const LIMITS: Limits = Limits { answers: None, steps: 2_000_000 };

#[derive(Debug, Clone, Copy)]
pub(super) struct Evaluable {
    method: Method,
    modes: Modes,
    arity: usize,
}

#[derive(Debug, Clone, Copy)]
enum Method {
    Is,
    Comparison(fn(Ordering) -> bool),
    /// Whether the two sides must be the same term, or must differ.
    Identity(bool),
    ByEngine,
}

impl Evaluable {
    /// `None` unless the predicate declares a mode.
    pub fn of(database: &Database, functor: Functor) -> Option<Evaluable> {
        let Properties { class, modes, .. } = database.properties(functor).filter(|it| !it.modes.is_empty())?;
        let method = match (class, functor.name.name()) {
            _ if functor == Functor::IS => Method::Is,
            (Class::Comparison, "=:=") => Method::Comparison(Ordering::is_eq),
            (Class::Comparison, "=\\=") => Method::Comparison(Ordering::is_ne),
            (Class::Comparison, "<") => Method::Comparison(Ordering::is_lt),
            (Class::Comparison, ">") => Method::Comparison(Ordering::is_gt),
            (Class::Comparison, "=<") => Method::Comparison(Ordering::is_le),
            (Class::Comparison, ">=") => Method::Comparison(Ordering::is_ge),
            (Class::Identity, "==") => Method::Identity(true),
            (Class::Identity | Class::Disunification, _) | (Class::Constraint, "dif") => Method::Identity(false),
            _ => Method::ByEngine,
        };
        Some(Evaluable { method, modes, arity: functor.arity() })
    }

    pub fn is_arithmetic(self) -> bool {
        matches!(self.method, Method::Is | Method::Comparison(_))
    }

    /// Whether it may have several solutions.
    pub fn enumerates(self) -> bool {
        matches!(self.method, Method::ByEngine)
    }

    pub fn growth(self) -> Growth {
        if self.modes.have_output(self.arity) { Growth::Numbers } else { Growth::Nothing }
    }
}

impl Base {
    /// Whether enough of a goal's arguments are ground.
    pub(super) fn can_evaluate(&self, evaluable: Evaluable, goal: Value) -> bool {
        evaluable.modes.admit(|index| self.slots.is_ground(self.slots.cells.arg(goal, index)))
    }

    /// A premise for each solution.
    pub(super) fn evaluate(&mut self, evaluable: Evaluable, goal: Value) -> Result<Vec<Premise>, Reason> {
        let side = |base: &Base, index| base.slots.cells.arg(goal, index);
        let value = |base: &Base, index| value_of(&base.slots, side(base, index)).ok_or(Reason::NoValue);
        let holds = match evaluable.method {
            Method::Comparison(wanted) => {
                wanted(value(self, 0)?.compare_value(&value(self, 1)?).ok_or(Reason::NoValue)?)
            }
            Method::Identity(wanted) => self.slots.unify(side(self, 0), side(self, 1)) == wanted,
            Method::ByEngine => return self.ask_engine(goal),
            Method::Is => {
                let number = value(self, 1)?;
                let number = self.slots.cells.number(&number);
                return Ok(vec![Premise::Value(self.keep(number).ok_or(Reason::NoValue)?.skeleton)]);
            }
        };
        Ok(if holds { vec![Premise::Holds] } else { Vec::new() })
    }

    fn ask_engine(&mut self, goal: Value) -> Result<Vec<Premise>, Reason> {
        // The query's first variable gives each solution as a whole.
        let goal = Term::copy_of(self.slots.view(goal)).ok_or(Reason::NoValue)?;
        let query = Term::apply(Atom::COMMA, [Term::apply(Atom::EQUALS, [Term::var("Goal"), goal.clone()]), goal]);
        let program = self.library.take().unwrap_or_else(library);
        let mut run = Query::new(program, query, Options::default(), LIMITS).start();
        let mut solutions = Vec::new();
        let stop = loop {
            if let Err(stop) = job::complete(run.next_answer(&mut HeadlessHost::default())) {
                break stop;
            }
            let solution = Stored::of(run.machine.view(Value::var(Var(0))));
            solutions.push(Premise::Solution(self.import(&solution).ok_or(Reason::NoValue)?));
        };
        self.steps += run.machine.steps();
        self.library = Some(run.machine.into_program());
        match stop {
            Stop::Exhausted => Ok(solutions),
            stop if stop.is_limit() => Err(Reason::TooLong(LIMITS.steps)),
            _ => Err(Reason::NoValue),
        }
    }
}
