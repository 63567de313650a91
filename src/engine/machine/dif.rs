//! `dif/2`: a constraint that waits until its two sides are identical, or can never be.
//!
//! It watches the variables that their mgu binds or equates. While those stay unbound, the sides
//! cannot have become identical.

use std::collections::BTreeSet;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::engine::Machine;
use crate::engine::builtins::Builtin;
use crate::engine::raise::Raise;
use crate::invariant::Invariant;
use crate::program::Mode::Ground;
use crate::program::{Class, Owner, Properties};
use crate::record::Constraints;
use crate::term::Atom;
use crate::term::packed::{Binder, Bindings, Stored, Value, Var};

pub(in crate::engine) const BUILTINS: &[Builtin] =
    &[Builtin::once("dif", 2, Properties::total(Class::Constraint).with_modes(&[&[Ground, Ground]]), |m, goal| {
        let [left, right] = m.args(goal);
        Ok(m.keep_different(left, right))
    })
    .owned_by(Owner::Library)];

/// Every variable that some constraint has depended on. Backtracking leaves stale ones, which only cost a look.
pub(in crate::engine) type Watched = FxHashSet<Var>;

impl Machine {
    /// Whether this step's bindings leave every constraint unviolated.
    #[inline]
    pub(in crate::engine) fn constraints_hold(&mut self) -> bool {
        self.pending == Constraints::NONE || self.wake()
    }

    /// False if the two are identical.
    pub(in crate::engine) fn keep_different(&mut self, left: Value, right: Value) -> bool {
        let mgu = self.tentatively(|m| {
            let start = m.state.trail.len();
            let equation = |m: &Machine, var: &Var| [Value::var(*var), m.lookup(*var).or_invariant(Value::NIL)];
            m.unify(left, right)
                .then(|| m.state.trail[start..].iter().flat_map(|var| equation(m, var)).collect::<Vec<_>>())
        });
        let Some(mgu) = mgu else { return true };
        if mgu.is_empty() {
            return false;
        }
        // Any of these may settle the constraint, and the screen should then stop showing it.
        let variables: Vec<Value> = mgu.into_iter().filter(|side| side.is_var()).collect();
        self.watched.extend(variables.iter().filter_map(|side| side.as_var()));
        let settled = self.new_var();
        let entry = self.compound(Atom::DIF, &[&[left, right, settled], &variables[..]].concat());
        self.pending = Constraints(self.compound(Atom::DOT, &[entry, self.pending.0]));
        true
    }

    /// A copy that survives backtracking, with the constraints that its variables lead to.
    pub(in crate::engine) fn store_constrained(&mut self, term: Value) -> Result<Stored, Raise> {
        let whole = self.with_constraints(term);
        self.store_copy(whole)
    }

    /// The term itself if it has none.
    pub(in crate::engine) fn with_constraints(&mut self, term: Value) -> Value {
        let mut reached = if self.pending == Constraints::NONE { Vec::new() } else { self.variables(term) };
        let waiting = if reached.is_empty() { Vec::new() } else { self.constraints() };
        let mut uses = FxHashMap::<Value, Vec<usize>>::default();
        for (index, (left, right)) in waiting.iter().enumerate() {
            for var in [*left, *right].iter().flat_map(|side| self.variables(*side)) {
                uses.entry(var).or_default().push(index);
            }
        }
        let mut needed = BTreeSet::new();
        while let Some(var) = reached.pop() {
            for index in uses.remove(&var).into_iter().flatten().filter(|index| needed.insert(*index)) {
                reached.extend([waiting[index].0, waiting[index].1].iter().flat_map(|side| self.variables(*side)));
            }
        }
        if needed.is_empty() {
            return term;
        }
        let sides = needed.into_iter().flat_map(|index| <[Value; 2]>::from(waiting[index]));
        self.compound(Atom::CONSTRAINED, &std::iter::once(term).chain(sides).collect::<Vec<_>>())
    }

    /// The term, and the two sides of each constraint.
    pub(in crate::engine) fn without_constraints(&self, whole: Value) -> (Value, Vec<Value>) {
        let cells = self.cells();
        match cells.functor(whole).filter(|functor| functor.name == Atom::CONSTRAINED && functor.arity > 2) {
            Some(functor) => (cells.arg(whole, 0), (1..functor.arity()).map(|index| cells.arg(whole, index)).collect()),
            None => (whole, Vec::new()),
        }
    }

    pub(in crate::engine) fn keep_all_different(&mut self, sides: &[Value]) -> bool {
        sides.chunks_exact(2).all(|pair| self.keep_different(pair[0], pair[1]))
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
        let mut sides = Vec::new();
        for copy in copies {
            let whole = self.instantiate(copy);
            let (term, own) = self.without_constraints(whole);
            terms.push(term);
            sides.extend(own);
        }
        let joined = join(self, &terms)?;
        Ok(self.unify(joined, result) && self.keep_all_different(&sides))
    }

    #[cold]
    fn wake(&mut self) -> bool {
        let bound = &self.state.trail[self.mark.trail as usize..];
        if !bound.iter().any(|var| self.watched.contains(var)) {
            return true;
        }
        let cells = self.cells();
        let unbound = |entry: Value, index| cells.arg(entry, index).as_var().filter(|var| self.lookup(*var).is_none());
        let disturbed = |entry: &Value| {
            (3..cells.functor(*entry).map_or(0, |dif| dif.arity())).any(|index| unbound(*entry, index).is_none())
        };
        let woken: Vec<_> = self
            .pending
            .entries(cells)
            .filter(disturbed)
            .filter_map(|entry| Some((entry, unbound(entry, 2)?)))
            .collect();
        woken.into_iter().rev().all(|(entry, settled)| {
            self.state.bind(settled, Value::NIL);
            let [left, right] = self.args(entry);
            self.keep_different(left, right)
        })
    }
}
