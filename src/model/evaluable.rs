//! The built-ins that are plain relations once some of their arguments are ground.

use std::cmp::Ordering;

use super::Growth;
use super::base::{Base, Premise};
use crate::engine::{Limits, Machine, Options, Search, Silent, Stop, library, value_of};
use crate::term::packed::{Bindings, Stored, Value, Var};
use crate::term::{Atom, Functor, Term};

/// The engine solves these. Each has the ways that it can be called: `+` is a ground argument.
const BY_ENGINE: &str = "@<:++ @>:++ @=<:++ @>=:++ compare:?++ atom:+ atomic:+ number:+ integer:+ float:+ compound:+ \
    callable:+ is_list:+ between:++? succ:+?,?+ plus:++?,+?+,?++ numlist:++? length:+? member:?+ memberchk:++ \
    append:++?,??+ select:?+? reverse:+? permutation:+? last:+? nth0:?+? nth1:?+? msort:+? sort:+? sum_list:+? \
    max_list:+? min_list:+? atom_length:+? atom_chars:+?,?+ atom_codes:+?,?+ atom_concat:++?,??+";

/// What the engine may spend on one such goal.
const LIMITS: Limits = Limits { answers: None, steps: 2_000_000 };

#[derive(Debug, Clone, Copy)]
pub(super) enum Evaluable {
    Is,
    Comparison(fn(Ordering) -> bool),
    /// Whether the two sides must be the same term, or must differ.
    Identity(bool),
    ByEngine(&'static str),
}

impl Evaluable {
    pub fn of(functor: Functor) -> Option<Evaluable> {
        Some(match (functor.name.name(), functor.arity) {
            ("is", 2) => Evaluable::Is,
            ("=:=", 2) => Evaluable::Comparison(Ordering::is_eq),
            ("=\\=", 2) => Evaluable::Comparison(Ordering::is_ne),
            ("<", 2) => Evaluable::Comparison(Ordering::is_lt),
            (">", 2) => Evaluable::Comparison(Ordering::is_gt),
            ("=<", 2) => Evaluable::Comparison(Ordering::is_le),
            (">=", 2) => Evaluable::Comparison(Ordering::is_ge),
            ("==", 2) => Evaluable::Identity(true),
            ("\\=" | "\\==" | "dif", 2) => Evaluable::Identity(false),
            (wanted, _) => {
                let mut rows = BY_ENGINE.split(' ').filter_map(|row| row.split_once(':'));
                let fits = |modes: &str| modes.split(',').all(|mode| mode.len() == functor.arity());
                Evaluable::ByEngine(rows.find(|(name, modes)| *name == wanted && fits(modes))?.1)
            }
        })
    }

    pub fn is_arithmetic(self) -> bool {
        matches!(self, Evaluable::Is | Evaluable::Comparison(_))
    }

    fn modes(self) -> &'static str {
        match self {
            Evaluable::Is => "?+",
            Evaluable::Comparison(_) | Evaluable::Identity(_) => "++",
            Evaluable::ByEngine(modes) => modes,
        }
    }

    pub fn growth(self) -> Growth {
        if self.modes().contains('?') { Growth::Numbers } else { Growth::Nothing }
    }
}

impl Base {
    /// Whether enough of a goal's arguments are ground.
    pub(super) fn can_evaluate(&self, evaluable: Evaluable, goal: Value) -> bool {
        let is_met = |(index, sign)| sign == b'?' || self.slots.is_ground(self.slots.cells.arg(goal, index));
        evaluable.modes().split(',').any(|mode| mode.bytes().enumerate().all(is_met))
    }

    /// A premise for each solution, or `None` after an error.
    pub(super) fn evaluate(&mut self, evaluable: Evaluable, goal: Value) -> Option<Vec<Premise>> {
        let side = |base: &Base, index| base.slots.cells.arg(goal, index);
        let value = |base: &Base, index| value_of(&base.slots, side(base, index));
        let holds = match evaluable {
            Evaluable::Comparison(wanted) => wanted(value(self, 0)?.compare_value(&value(self, 1)?)?),
            Evaluable::Identity(wanted) => self.slots.unify(side(self, 0), side(self, 1)) == wanted,
            Evaluable::ByEngine(_) => return self.ask_engine(goal),
            Evaluable::Is => {
                let number = value(self, 1)?;
                let number = self.slots.cells.number(&number);
                return Some(vec![Premise::Value(self.keep(number)?.skeleton)]);
            }
        };
        Some(if holds { vec![Premise::Holds] } else { Vec::new() })
    }

    fn ask_engine(&mut self, goal: Value) -> Option<Vec<Premise>> {
        // The query's first variable gives each solution as a whole.
        let goal = Term::copy_of(self.slots.view(goal))?;
        let query = Term::apply(Atom::COMMA, [Term::apply(Atom::EQUALS, [Term::var("Goal"), goal.clone()]), goal]);
        let program = self.library.take().unwrap_or_else(library);
        let mut search =
            Search::new(Machine::for_goal(program, &Stored::of(&query), Vec::new(), Options::default()), LIMITS);
        let mut solutions = Vec::new();
        let stop = loop {
            if let Err(stop) = search.next_answer(&mut Silent::default()) {
                break stop;
            }
            let solution = Stored::of(search.machine.view(Value::var(Var(0))));
            solutions.push(Premise::Solution(self.import(&solution)?));
        };
        self.steps += search.machine.steps();
        self.library = Some(search.machine.into_program());
        (stop == Stop::Exhausted).then_some(solutions)
    }
}
