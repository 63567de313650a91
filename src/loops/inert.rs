//! Arguments that no clause looks at. They are only passed on, so they make no difference to any branch.

use std::cell::RefCell;

use rustc_hash::{FxHashMap, FxHashSet};

use super::effects::{is_defined, is_idle};
use crate::program::{PredicateId, Program};
use crate::term::packed::{Bindings, Bound, Cells, Value};
use crate::term::{Fuel, Functor, TermView};

pub(super) struct Inert<'a> {
    program: &'a Program,
    known: RefCell<FxHashMap<(PredicateId, usize), bool>>,
    fuel: Fuel,
}

impl<'a> Inert<'a> {
    pub fn new(program: &'a Program) -> Inert<'a> {
        Inert { program, known: RefCell::default(), fuel: Fuel::new(100_000) }
    }

    fn holds(&self, predicate: PredicateId, position: usize) -> bool {
        *self
            .known
            .borrow_mut()
            .entry((predicate, position))
            .or_insert_with(|| self.follow(predicate, position).is_some())
    }

    pub fn positions(&self, goal: Value) -> Vec<usize> {
        let positions = |callee: PredicateId| {
            (0..self.program.database[callee].functor.arity()).filter(move |at| self.holds(callee, *at))
        };
        self.program.callee(goal).into_iter().flat_map(positions).collect()
    }

    /// `None` if the argument gets to a place where something may depend on it.
    fn follow(&self, predicate: PredicateId, position: usize) -> Option<()> {
        let program = self.program;
        let database = &self.program.database;
        let mut pending = vec![(predicate, position)];
        let mut seen = FxHashSet::from_iter([(predicate, position)]);
        while let Some((predicate, position)) = pending.pop() {
            for clause in database.current_clauses(predicate) {
                let head = program.cells.view(database[clause].head);
                let var = Some(head.arg(position)).filter(|arg| arg.is_var())?.value();
                // Running out of fuel counts as a mention, which errs on the safe side.
                let mentions = |term: &Bound<Cells>| {
                    term.subterms().any(|part| part.value() == var || self.fuel.burn(1).is_none())
                };
                (head.args().filter(mentions).count() == 1).then_some(())?;
                let mut goals = vec![program.cells.view(database[clause].body)];
                while let Some(goal) = goals.pop() {
                    if goal.functor().is_some_and(Functor::joins_goals) {
                        goals.extend(goal.args());
                    } else if mentions(&goal) && !is_idle(program, goal.value()) {
                        let callee = program.callee(goal.value()).filter(|callee| is_defined(program, *callee))?;
                        let passed = goal.args().enumerate().filter(|(_, arg)| mentions(arg));
                        pending
                            .extend(passed.map(|(position, _)| (callee, position)).filter(|place| seen.insert(*place)));
                    }
                }
                self.fuel.burn(1)?;
            }
        }
        Some(())
    }
}
