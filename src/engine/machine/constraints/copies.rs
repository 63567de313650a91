//! Copies of terms that keep the constraints on their variables.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use crate::engine::Machine;
use crate::engine::raise::Raise;
use crate::record::{Constraints, Waiting};
use crate::term::Atom;
use crate::term::packed::{Bindings, Stored, Value};

impl Machine {
    /// A copy that survives backtracking, with the constraints that its variables lead to.
    pub(in crate::engine) fn store_constrained(&mut self, term: Value) -> Result<Stored, Raise> {
        let whole = self.with_constraints(term);
        self.store_copy(whole)
    }

    /// Goals that would put those constraints on the term's variables again.
    pub(in crate::engine) fn residual_goals(&mut self, term: Value) -> Vec<Value> {
        let mut reached = if self.pending == Constraints::NONE { Vec::new() } else { self.variables(term) };
        let waiting =
            if reached.is_empty() { Vec::new() } else { self.log().waiting(self.pending, self, [term].into_iter()) };
        let goal = |waiting| match waiting {
            Waiting::Goal(goal) => goal,
            Waiting::Domain(var, domain) => {
                let domain = self.instantiate(&Stored::of(&domain.to_term()));
                self.compound(Atom::new("in"), &[Value::var(var), domain])
            }
        };
        let goals: Vec<Value> = waiting.into_iter().map(goal).collect();
        let mut uses = FxHashMap::<Value, Vec<usize>>::default();
        for (index, goal) in goals.iter().enumerate() {
            self.variables(*goal).into_iter().for_each(|var| uses.entry(var).or_default().push(index));
        }
        let mut needed = BTreeSet::new();
        while let Some(var) = reached.pop() {
            for index in uses.remove(&var).into_iter().flatten().filter(|index| needed.insert(*index)) {
                reached.extend(self.variables(goals[index]));
            }
        }
        needed.into_iter().map(|index| goals[index]).collect()
    }

    /// The term itself if it has none.
    pub(in crate::engine) fn with_constraints(&mut self, term: Value) -> Value {
        let goals = self.residual_goals(term);
        if goals.is_empty() { term } else { self.compound(Atom::CONSTRAINED, &[&[term], &goals[..]].concat()) }
    }

    /// The term, and the goal of each constraint.
    pub(in crate::engine) fn without_constraints(&self, whole: Value) -> (Value, Vec<Value>) {
        let cells = self.cells();
        match cells.functor(whole).filter(|functor| functor.name == Atom::CONSTRAINED && functor.arity > 1) {
            Some(functor) => (cells.arg(whole, 0), (1..functor.arity()).map(|index| cells.arg(whole, index)).collect()),
            None => (whole, Vec::new()),
        }
    }

    /// After what waits on the bindings so far.
    pub(in crate::engine) fn impose_all(&mut self, goals: &[Value]) -> bool {
        goals.iter().all(|goal| self.constraints_hold() && self.impose(*goal))
    }

    /// Unifies `result` with what `join` makes of new copies of such terms, and then imposes their constraints.
    pub(in crate::engine) fn unify_copies(
        &mut self,
        result: Value,
        copies: &[Stored],
        join: impl FnOnce(&mut Machine, &[Value]) -> Result<Value, Raise>,
    ) -> Result<bool, Raise> {
        self.reserve(copies.iter().map(Stored::bytes).sum())?;
        let mut terms = Vec::new();
        let mut goals = Vec::new();
        for copy in copies {
            let whole = self.instantiate(copy);
            let (term, own) = self.without_constraints(whole);
            terms.push(term);
            goals.extend(own);
        }
        let joined = join(self, &terms)?;
        Ok(self.unify(joined, result) && self.impose_all(&goals))
    }
}
