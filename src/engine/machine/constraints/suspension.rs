//! `dif/2`, `freeze/2` and `when/2`. Each waits on the variables that could decide it, and is then called again.

use crate::engine::Machine;
use crate::engine::builtins::{Builtin, Holds, is_cyclic};
use crate::engine::raise::Raise;
use crate::fd::Trigger;
use crate::invariant::Invariant;
use crate::program::Mode::Ground;
use crate::program::{Argument, Class, Properties};
use crate::record::Entry;
use crate::term::packed::{Bindings, Value, Var};
use crate::term::{Atom, Functor, TermView};

const DELAYS: Properties = Properties::partial(Class::Delay).taking(&[Argument::Term, Argument::OptionalGoal]);
/// Of `,` and `;` inside one another in a condition.
const MAX_NESTING: usize = 1000;

pub(in crate::engine) const LIBRARY: &[Builtin] = &[
    Builtin::once("dif", 2, Properties::total(Class::Constraint).with_modes(&[&[Ground, Ground]]), dif),
    Builtin::once("freeze", 2, DELAYS, |m, goal| {
        let [term, delayed] = m.args(goal);
        Ok(m.delay(goal, delayed, term.as_var().map(|var| vec![var])))
    }),
    Builtin::once("when", 2, DELAYS, |m, goal| {
        let [condition, delayed] = m.args(goal);
        let awaited = m.awaited(condition, 0)?;
        Ok(m.delay(goal, delayed, awaited))
    }),
    Builtin::once("frozen", 2, Properties::RELATION, |m, goal| {
        let [term, result] = m.args(goal);
        let goals = if term.is_var() { m.residual_goals(term) } else { Vec::new() };
        let all = goals.into_iter().rev().reduce(|later, goal| m.compound(Atom::COMMA, &[goal, later]));
        Ok(m.unify(result, all.unwrap_or(Value::atom(Atom::TRUE))))
    }),
    Builtin::once("copy_term", 3, Properties::RELATION, |m, goal| {
        let [term, copy, goals] = m.args(goal);
        let stored = m.store_constrained(term)?;
        let whole = m.instantiate(&stored);
        let (term, residual) = m.without_constraints(whole);
        Ok(m.unify(term, copy) && m.unify_list(goals, &residual)?)
    }),
];

fn dif(m: &mut Machine, goal: Value) -> Holds {
    let [left, right] = m.args(goal);
    Ok(match m.deciding(left, right) {
        Some(variables) if variables.is_empty() => false,
        Some(variables) => m.suspend(goal, &variables),
        None => true,
    })
}

impl Machine {
    /// The variables that an mgu binds or equates, if there is one. While those stay unbound, the terms cannot have
    /// become identical.
    fn deciding(&mut self, left: Value, right: Value) -> Option<Vec<Var>> {
        self.tentatively(|m| {
            let start = m.state.trail.len();
            m.unify(left, right).then_some(())?;
            let equation = |var: &Var| [Value::var(*var), m.lookup(*var).or_invariant(Value::NIL)];
            Some(m.state.trail[start..].iter().flat_map(equation).filter_map(Value::as_var).collect())
        })
    }

    fn suspend(&mut self, goal: Value, variables: &[Var]) -> bool {
        let constraint = self.post(Entry::Posted { goal, propagator: None });
        variables.iter().for_each(|var| self.watch(*var, Trigger::Binding, constraint));
        true
    }

    /// Has `delayed` run next, unless there are variables to wait for.
    fn delay(&mut self, goal: Value, delayed: Value, awaited: Option<Vec<Var>>) -> bool {
        match awaited {
            Some(variables) => _ = self.suspend(goal, &variables),
            None => _ = self.post(Entry::Woken(delayed)),
        }
        true
    }

    /// For a condition of `when/2`: `None` if it holds, and otherwise variables without which it cannot come to.
    fn awaited(&mut self, condition: Value, depth: usize) -> Result<Option<Vec<Var>>, Raise> {
        let unknown = Raise::Domain("when_condition", condition);
        let Functor { name, arity } = match self.cells().functor(condition) {
            _ if condition.is_var() => return Err(Raise::Instantiation),
            Some(functor) if depth < MAX_NESTING && !(depth == 20 && is_cyclic(self, condition)) => functor,
            _ => return Err(unknown),
        };
        Ok(match (name.name(), arity) {
            ("nonvar", 1) => self.args::<1>(condition)[0].as_var().map(|var| vec![var]),
            ("ground", 1) => self.view(condition).variables().find_map(|var| var.value().as_var()).map(|var| vec![var]),
            ("?=", 2) => {
                let [left, right] = self.args(condition);
                self.deciding(left, right).filter(|variables| !variables.is_empty())
            }
            ("," | ";", 2) => {
                let [left, right] = self.args(condition);
                let (left, right) = (self.awaited(left, depth + 1)?, self.awaited(right, depth + 1)?);
                if name == Atom::COMMA {
                    left.or(right)
                } else {
                    left.zip(right).map(|(left, right)| [left, right].concat())
                }
            }
            _ => return Err(unknown),
        })
    }
}
