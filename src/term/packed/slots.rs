//! Unification of small terms directly on the slots of a depth-first search, which is most of a run's time.

use super::{Cells, Value, Var};

/// Pairs of compounds that one attempt may open. It bounds the recursion, and the time lost on a large or cyclic term.
const FUEL: u32 = 200;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Attempted {
    Unified,
    Clash,
    /// The bindings so far are the first that [`super::Unifier`] would make, so it can start again from the top.
    Unfinished,
}

/// Makes the same bindings as [`super::Unifier`] without the occurs check, in the same order.
pub struct Slots<'a> {
    cells: &'a Cells,
    /// By variable, with [`Value::UNBOUND`] for one that is.
    slots: &'a mut [Value],
    trail: &'a mut Vec<Var>,
    /// Variables from this one on need no trail.
    fresh: Var,
    fuel: u32,
}

impl<'a> Slots<'a> {
    #[inline(always)]
    pub fn new(cells: &'a Cells, slots: &'a mut [Value], trail: &'a mut Vec<Var>, fresh: Var) -> Slots<'a> {
        Slots { cells, slots, trail, fresh, fuel: FUEL }
    }

    #[inline(always)]
    pub fn unify(&mut self, mut left: Value, mut right: Value) -> Attempted {
        while let Some(var) = right.as_var()
            && self.slots[var.index()] != Value::UNBOUND
        {
            right = self.slots[var.index()];
        }
        while let Some(var) = left.as_var() {
            if self.slots[var.index()] == Value::UNBOUND {
                return if left == right { Attempted::Unified } else { self.bind(var, right) };
            }
            left = self.slots[var.index()];
        }
        match right.as_var() {
            _ if left == right => Attempted::Unified,
            Some(var) => self.bind(var, left),
            None if left.is_compound() && right.is_compound() => self.open(left, right),
            None if left.is_boxed() => Attempted::Unfinished,
            None => Attempted::Clash,
        }
    }

    /// The two must be compounds with the same functor.
    #[inline(always)]
    pub fn unify_args(&mut self, left: Value, right: Value) -> Attempted {
        let ours = self.cells.skeleton_args(left);
        let theirs = self.cells.skeleton_args(right);
        for (ours, theirs) in ours.iter().zip(theirs) {
            let attempted = self.unify(ours.at(left.frame()), theirs.at(right.frame()));
            if attempted != Attempted::Unified {
                return attempted;
            }
        }
        Attempted::Unified
    }

    #[inline(never)]
    fn open(&mut self, left: Value, right: Value) -> Attempted {
        if self.cells.header(left) != self.cells.header(right) {
            return Attempted::Clash;
        }
        let Some(fuel) = self.fuel.checked_sub(1) else { return Attempted::Unfinished };
        self.fuel = fuel;
        self.unify_args(left, right)
    }

    #[inline(always)]
    fn bind(&mut self, var: Var, value: Value) -> Attempted {
        self.slots[var.index()] = value;
        if var < self.fresh {
            self.trail.push(var);
        }
        Attempted::Unified
    }
}
