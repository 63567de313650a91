//! The engine's unifier.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Bindings, Value, Var};
use crate::term::Functor;

/// Bindings that can be added to.
pub trait Binder: Bindings {
    fn bind(&mut self, var: Var, value: Value);
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub enum OccursCheck {
    #[default]
    Off,
    On,
}

/// Why two terms have no unifier: the first pair of subterms that could not be made equal.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Mismatch {
    Clash(Value, Value),
    Occurs(Var, Value),
}

/// Pairs of compounds unified before it pays to watch for sharing and cycles.
const SMALL: usize = 4096;

/// Works left to right and depth first, and of two variables binds the left one. That is
/// Martelli–Montanari taking the first equation each time, so both give the very same mgu.
#[derive(Debug, Default)]
pub struct Unifier {
    pub occurs_check: OccursCheck,
    /// Pairs of compounds, each with the argument to go on from.
    suspended: Vec<(Value, Value, u32)>,
    /// Union-find over compounds already taken to be equal.
    merged: FxHashMap<Value, Value>,
}

impl Unifier {
    pub fn new(occurs_check: OccursCheck) -> Unifier {
        Unifier { occurs_check, ..Unifier::default() }
    }

    /// On a mismatch the bindings made so far remain, for the caller to show or undo.
    #[inline]
    pub fn unify(&mut self, binder: &mut impl Binder, left: Value, right: Value) -> Result<(), Mismatch> {
        match self.outer_layer(binder, left, right)? {
            Some((left, right)) => self.unify_args(binder, left, right),
            None => Ok(()),
        }
    }

    /// The two must be compounds with the same functor.
    fn unify_args(&mut self, binder: &mut impl Binder, mut left: Value, mut right: Value) -> Result<(), Mismatch> {
        self.suspended.clear();
        let mut index = 0;
        let mut compounds = 0;
        'pair: loop {
            let arity = binder.cells().functor(left).map_or(0, Functor::arity);
            while index < arity {
                let a = binder.cells().arg(left, index);
                let b = binder.cells().arg(right, index);
                index += 1;
                let Some((a, b)) = self.outer_layer(binder, a, b)? else { continue };
                compounds += 1;
                if compounds >= SMALL && !self.merge(a, b, compounds == SMALL) {
                    continue;
                }
                if index < arity {
                    self.suspended.push((left, right, index as u32));
                }
                left = a;
                right = b;
                index = 0;
                continue 'pair;
            }
            let Some((a, b, next)) = self.suspended.pop() else { return Ok(()) };
            left = a;
            right = b;
            index = next as usize;
        }
    }

    /// Settles the pair, unless it is two compounds whose arguments remain to be unified.
    #[inline(always)]
    fn outer_layer(
        &self,
        binder: &mut impl Binder,
        left: Value,
        right: Value,
    ) -> Result<Option<(Value, Value)>, Mismatch> {
        let left = binder.resolve(left);
        let right = binder.resolve(right);
        if left == right {
            return Ok(None);
        }
        let (var, value) = match (left.as_var(), right.as_var()) {
            (Some(var), _) => (var, right),
            (None, Some(var)) => (var, left),
            (None, None) => {
                let cells = binder.cells();
                return if left.is_compound() && right.is_compound() && cells.header(left) == cells.header(right) {
                    Ok(Some((left, right)))
                } else if left.is_boxed() && right.is_boxed() && cells.boxed_words(left) == cells.boxed_words(right) {
                    Ok(None)
                } else {
                    Err(Mismatch::Clash(left, right))
                };
            }
        };
        if self.occurs_check == OccursCheck::On && occurs(binder, var, value) {
            return Err(Mismatch::Occurs(var, value));
        }
        binder.bind(var, value);
        Ok(None)
    }

    /// Takes two compounds to be equal. False if they already were.
    #[cold]
    fn merge(&mut self, left: Value, right: Value, first: bool) -> bool {
        if first {
            self.merged = FxHashMap::default();
        }
        let left = self.representative(left);
        let right = self.representative(right);
        if left != right {
            self.merged.insert(left, right);
        }
        left != right
    }

    fn representative(&mut self, mut compound: Value) -> Value {
        while let Some(&parent) = self.merged.get(&compound) {
            let Some(&grandparent) = self.merged.get(&parent) else { return parent };
            self.merged.insert(compound, grandparent);
            compound = grandparent;
        }
        compound
    }
}

#[cold]
fn occurs(bindings: &impl Bindings, var: Var, term: Value) -> bool {
    let cells = bindings.cells();
    let mut pending = vec![term];
    let mut seen = FxHashSet::default();
    while let Some(term) = pending.pop() {
        let term = bindings.resolve(term);
        if term == Value::var(var) {
            return true;
        }
        if term.is_compound() && term.may_hold_vars() && seen.insert(term) {
            pending.extend((0..cells.functor(term).map_or(0, Functor::arity)).map(|index| cells.arg(term, index)));
        }
    }
    false
}
