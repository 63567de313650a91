//! Reading packed terms through some set of bindings.

use super::{Cells, Value, Var};
use crate::term::{Atom, Functor, Shape, TermView, VarKey};

/// What variables stand for: now, in the engine, or as of some node, in the record.
pub trait Bindings {
    fn cells(&self) -> &Cells;

    fn lookup(&self, var: Var) -> Option<Value>;

    fn name(&self, var: Var) -> String {
        format!("_{}", var.0)
    }

    /// Follows bindings to an unbound variable or to something that is no variable.
    #[inline(always)]
    fn resolve(&self, mut value: Value) -> Value {
        while let Some(var) = value.as_var()
            && let Some(bound) = self.lookup(var)
        {
            value = bound;
        }
        value
    }

    fn view(&self, value: Value) -> Bound<'_, Self> {
        Bound { bindings: self, value: self.resolve(value) }
    }
}

/// Skeletons as they are stored, with every variable unbound.
impl Bindings for Cells {
    fn cells(&self) -> &Cells {
        self
    }

    fn lookup(&self, _: Var) -> Option<Value> {
        None
    }
}

/// A term with bindings applied as it is read.
pub struct Bound<'a, B: ?Sized> {
    bindings: &'a B,
    value: Value,
}

impl<B: ?Sized> Bound<'_, B> {
    pub fn value(self) -> Value {
        self.value
    }
}

impl<B: ?Sized> Clone for Bound<'_, B> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<B: ?Sized> Copy for Bound<'_, B> {}

impl<B: Bindings + ?Sized> TermView for Bound<'_, B> {
    type Identity = Value;

    fn shape(self) -> Shape {
        let cells = self.bindings.cells();
        let value = self.value;
        if value.is_compound() {
            Shape::Compound(cells.header(value).as_header())
        } else if let Some(var) = value.as_var() {
            Shape::Var(VarKey(var.0))
        } else if let Some(name) = value.as_atom() {
            Shape::Atom(name)
        } else if let Some(number) = cells.as_number(value) {
            Shape::Number(number)
        } else {
            Shape::Text(value.as_text().unwrap_or(Atom::NIL))
        }
    }

    fn functor(self) -> Option<Functor> {
        self.bindings.cells().functor(self.value)
    }

    fn arg(self, index: usize) -> Self {
        self.bindings.view(self.bindings.cells().arg(self.value, index))
    }

    fn identity(self) -> Value {
        self.value
    }

    fn var_name(self) -> String {
        self.value.as_var().map(|var| self.bindings.name(var)).unwrap_or_default()
    }
}
