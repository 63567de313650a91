//! An answer: what the query's variables stand for.

use std::cell::{Cell, RefCell};

use rustc_hash::FxHashMap;

use super::{Line, Role};
use crate::program::Program;
use crate::syntax::Spelling;
use crate::term::packed::{Bindings, Bound, Cells, Value, Var};
use crate::term::{Atom, letters};

/// Names each unbound variable after the query, or else `_A`, `_B`…, the same way throughout.
pub struct Answer<'a, B> {
    bindings: &'a B,
    program: &'a Program,
    query_names: &'a [Atom],
    names: RefCell<FxHashMap<Var, String>>,
    /// How many have been given a letter.
    unnamed: Cell<usize>,
}

impl<'a, B: Bindings> Answer<'a, B> {
    pub fn new(bindings: &'a B, program: &'a Program, query_names: &'a [Atom]) -> Self {
        let answer = Answer { bindings, program, query_names, names: RefCell::default(), unnamed: Cell::new(0) };
        for (var, name) in answer.shown() {
            if let Some(unbound) = bindings.resolve(Value::var(var)).as_var() {
                let mut names = answer.names.borrow_mut();
                if unbound == var || !names.contains_key(&unbound) {
                    names.insert(unbound, name.to_owned());
                }
            }
        }
        answer
    }

    /// The query's variables whose names do not start with `_`.
    fn shown(&self) -> impl Iterator<Item = (Var, &'static str)> + use<'a, B> {
        (0..).map(Var).zip(self.query_names.iter().map(|name| name.name())).filter(|(_, name)| !name.starts_with('_'))
    }

    /// A cyclic term is written with the variable that stands for it, as in `X = f(X)`.
    pub fn write(&self, value: Value, spelling: Spelling) -> String {
        let name_of = |term: Bound<Self>| self.shown().find(|(var, _)| self.resolve(Value::var(*var)) == term.value());
        self.program
            .writer(spelling)
            .write_cyclic(self.view(value), &|term| name_of(term).map(|(_, name)| name.to_owned()))
    }

    /// Every shown variable with its value. An unbound one has a variable.
    pub fn bindings(&self, spelling: Spelling) -> Vec<(&'static str, String)> {
        self.shown().map(|(var, name)| (name, self.write(Value::var(var), spelling))).collect()
    }

    /// Each constraint as a goal.
    pub fn constraints(&self, waiting: &[(Value, Value)], spelling: Spelling) -> Vec<String> {
        let side = |value| self.write(value, spelling.within(999));
        waiting.iter().map(|(left, right)| format!("dif({},{})", side(*left), side(*right))).collect()
    }

    /// `X = a, Y = b`, or `true`.
    pub fn line(&self, waiting: &[(Value, Value)], spelling: Spelling) -> Line {
        let bound = self.bindings(spelling.within(699)).into_iter().filter(|(name, value)| name != value);
        let parts: Vec<_> =
            bound.map(|(name, value)| format!("{name} = {value}")).chain(self.constraints(waiting, spelling)).collect();
        Line::new(Role::Success, if parts.is_empty() { "true".into() } else { parts.join(", ") })
    }
}

impl<B: Bindings> Bindings for Answer<'_, B> {
    fn cells(&self) -> &Cells {
        self.bindings.cells()
    }

    fn lookup(&self, var: Var) -> Option<Value> {
        self.bindings.lookup(var)
    }

    fn name(&self, var: Var) -> String {
        let mut names = self.names.borrow_mut();
        let next = || format!("_{}", letters(self.unnamed.replace(self.unnamed.get() + 1)));
        names.entry(var).or_insert_with(next).clone()
    }
}
