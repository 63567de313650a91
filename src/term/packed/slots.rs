//! Unification of small terms directly on the slots of a depth-first search, which is most of a run's time.

use super::{Bindings, Cells, Frame, HeadPart, Value, Var};

/// Pairs of compounds that one attempt may open. It bounds the recursion, and the time lost on a large or cyclic term.
const FUEL: u32 = 200;

/// Why unification has not been completed.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum NotUnified {
    Clash,
    /// The bindings so far are the first that [`super::Unifier`] would make, so it can start again from the top.
    Unfinished,
}

/// Makes the same bindings as [`super::Unifier`] without the occurs check, in the same order.
pub struct Slots<'a> {
    pub cells: &'a Cells,
    /// By variable, with [`Value::UNBOUND`] for one that is.
    pub slots: &'a mut [Value],
    pub trail: &'a mut Vec<Var>,
    /// Variables from this one on need no trail.
    pub fresh: Var,
}

impl Slots<'_> {
    #[inline(always)]
    pub fn unify(&mut self, left: Value, right: Value) -> Result<(), NotUnified> {
        let Some((left, right)) = self.outer_layer(left, self.resolve(right))? else { return Ok(()) };
        // A copy is handed to the call, so that this one can stay in registers.
        Slots { cells: self.cells, slots: self.slots, trail: self.trail, fresh: self.fresh }.open(left, right, FUEL)?;
        Ok(())
    }

    /// A head, whose variables are the new ones in `frame`, and a goal with the same functor.
    #[inline(always)]
    pub fn unify_head(&mut self, head: &[HeadPart], frame: Frame, goal: Value) -> Result<(), NotUnified> {
        for (&arg, part) in self.cells.skeleton_args(goal).iter().zip(head) {
            let given = self.resolve(arg.at(goal.frame()));
            let &HeadPart::Compound { inner, skeleton, header } = part else {
                self.unify_part(part, frame, given)?;
                continue;
            };
            if let Some(var) = given.as_var() {
                self.bind(var, skeleton.at(frame));
                continue;
            }
            let args = self.cells.args_under(header, given).ok_or(NotUnified::Clash)?;
            for (&arg, part) in args.iter().zip(&head[inner as usize..]) {
                self.unify_part(part, frame, self.resolve(arg.at(given.frame())))?;
            }
        }
        Ok(())
    }

    /// The bindings of `given` have been followed.
    #[inline(always)]
    fn unify_part(&mut self, part: &HeadPart, frame: Frame, given: Value) -> Result<(), NotUnified> {
        if let HeadPart::FirstOccurrence(offset) = *part {
            self.slots[frame.var(offset.index()).index()] = given;
            return Ok(());
        }
        match (*part, given.as_var()) {
            (HeadPart::Constant(own), Some(var)) => self.bind(var, own),
            (HeadPart::Constant(own), None) if own == given => {}
            (HeadPart::Other(own), _) => self.unify(own.at(frame), given)?,
            _ => return Err(NotUnified::Clash),
        }
        Ok(())
    }

    /// Settles the pair, unless it is two compounds. The bindings of `right` have been followed.
    #[inline(always)]
    fn outer_layer(&mut self, left: Value, right: Value) -> Result<Option<(Value, Value)>, NotUnified> {
        let left = self.resolve(left);
        match (left.as_var(), right.as_var()) {
            _ if left == right => {}
            (Some(var), _) => self.bind(var, right),
            (None, Some(var)) => self.bind(var, left),
            _ if left.is_compound() => return Ok(Some((left, right))),
            _ if left.is_boxed() => return Err(NotUnified::Unfinished),
            _ => return Err(NotUnified::Clash),
        }
        Ok(None)
    }

    /// Gives the fuel that is left.
    #[inline(never)]
    fn open(&mut self, left: Value, right: Value, fuel: u32) -> Result<u32, NotUnified> {
        let args = self.cells.args_under(self.cells.header(left), right).ok_or(NotUnified::Clash)?;
        let mut fuel = fuel.checked_sub(1).ok_or(NotUnified::Unfinished)?;
        for (ours, &theirs) in self.cells.skeleton_args(left).iter().zip(args) {
            if let Some((ours, theirs)) =
                self.outer_layer(ours.at(left.frame()), self.resolve(theirs.at(right.frame())))?
            {
                fuel = self.open(ours, theirs, fuel)?;
            }
        }
        Ok(fuel)
    }

    #[inline(always)]
    fn bind(&mut self, var: Var, value: Value) {
        self.slots[var.index()] = value;
        if var < self.fresh {
            self.trail.push(var);
        }
    }
}

impl Bindings for Slots<'_> {
    fn cells(&self) -> &Cells {
        self.cells
    }

    #[inline(always)]
    fn lookup(&self, var: Var) -> Option<Value> {
        Some(self.slots[var.index()]).filter(|value| *value != Value::UNBOUND)
    }
}
