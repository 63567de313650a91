//! The tagged word.

use super::Arena;
use crate::term::{Atom, Functor};

/// A variable of a running query. Later ones have higher numbers.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Var(pub u32);

impl Var {
    pub const fn index(self) -> usize {
        self.0 as usize
    }
}

/// The first variable of one use of a clause. Renaming apart is choosing a new frame.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Frame(pub u32);

impl Frame {
    pub const fn var(self, offset: usize) -> Var {
        Var(self.0 + offset as u32)
    }
}

/// A term in one word: 4 bits of tag, 28 of address in [`super::Cells`], 32 of frame.
///
/// A variable in a skeleton is an offset, and reading it adds the frame of the compound it was
/// reached through. Terms built at run time are skeletons at frame 0.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Value(u64);

const TAG: u64 = 0b1111;
/// Set on what a frame applies to: variables, and compounds that may hold one.
const FRAMED: u64 = 0b0001;
/// On a compound or a boxed number: its cells are on the heap.
const HEAP: u64 = 0b0010;
const COMPOUND: u64 = 0b1000;
const VAR: u64 = 0b0001;
const INT: u64 = 0b0010;
const ATOM: u64 = 0b0100;
const TEXT: u64 = 0b0110;
const BOXED: u64 = 0b1100;
const KIND: u64 = 0b1100;

impl Value {
    /// Not a term: what the slot of an unbound variable holds.
    pub(crate) const UNBOUND: Value = Value(0);
    pub const NIL: Value = Value::atom(Atom::NIL);
    pub(crate) const MAX_ADDRESS: usize = (1 << 28) - 1;

    pub const fn var(var: Var) -> Value {
        Value((var.0 as u64) << 32 | VAR)
    }

    pub const fn atom(atom: Atom) -> Value {
        Value((atom.index() as u64) << 32 | ATOM)
    }

    pub const fn text(text: Atom) -> Value {
        Value((text.index() as u64) << 32 | TEXT)
    }

    /// `None` past 60 bits, where [`super::Cells::number`] takes over.
    pub(crate) const fn small_int(n: i64) -> Option<Value> {
        if n << 4 >> 4 == n { Some(Value((n << 4) as u64 | INT)) } else { None }
    }

    /// A length, an index or a character code, all of which fit.
    pub const fn count(n: usize) -> Value {
        Value((n as u64) << 4 | INT)
    }

    pub(super) const fn compound(arena: Arena, address: usize) -> Value {
        Value(COMPOUND | FRAMED).moved(arena, address)
    }

    pub(super) const fn boxed(arena: Arena, address: usize) -> Value {
        Value(BOXED).moved(arena, address)
    }

    /// The cell that stands before a compound's arguments.
    pub(super) const fn header(functor: Functor) -> Value {
        Value((functor.name.index() as u64) << 32 | (functor.arity as u64) << 4)
    }

    pub(super) const fn from_bits(bits: u64) -> Value {
        Value(bits)
    }

    pub(super) const fn bits(self) -> u64 {
        self.0
    }

    pub(super) const fn as_header(self) -> Functor {
        Functor { name: Atom::from_index(self.high()), arity: self.0 as u32 >> 4 }
    }

    pub(super) const fn moved(self, arena: Arena, address: usize) -> Value {
        Value(self.0 & TAG & !HEAP | (arena as u64 * HEAP) | (address as u64) << 4)
    }

    pub(super) const fn without_frame(self) -> Value {
        Value(self.0 & !FRAMED)
    }

    /// This skeleton with its variables in `frame`.
    #[inline]
    pub const fn at(self, frame: Frame) -> Value {
        Value(self.0.wrapping_add((self.0 & FRAMED) * ((frame.0 as u64) << 32)))
    }

    pub const fn frame(self) -> Frame {
        Frame(self.high())
    }

    /// Whether a compound was there when the heap and the variables had come so far.
    pub(crate) fn is_older_than(self, heap: usize, vars: Var) -> bool {
        (self.arena() == Arena::Code || self.address() < heap) && (!self.may_hold_vars() || self.frame().0 < vars.0)
    }

    pub(crate) const fn arena(self) -> Arena {
        if self.0 & HEAP == 0 { Arena::Code } else { Arena::Heap }
    }

    pub(crate) const fn address(self) -> usize {
        (self.0 as u32 >> 4) as usize
    }

    /// Of a compound that is part of a clause.
    pub(crate) const fn code_address(self) -> Option<usize> {
        if self.0 & (KIND | HEAP) == COMPOUND { Some(self.address()) } else { None }
    }

    const fn high(self) -> u32 {
        (self.0 >> 32) as u32
    }

    pub const fn as_var(self) -> Option<Var> {
        if self.is_var() { Some(Var(self.high())) } else { None }
    }

    pub(crate) const fn as_atom(self) -> Option<Atom> {
        if self.0 & TAG == ATOM { Some(Atom::from_index(self.high())) } else { None }
    }

    pub(crate) const fn as_text(self) -> Option<Atom> {
        if self.0 & TAG == TEXT { Some(Atom::from_index(self.high())) } else { None }
    }

    pub(crate) const fn as_small_int(self) -> Option<i64> {
        if self.0 & TAG == INT { Some(self.0 as i64 >> 4) } else { None }
    }

    /// No term has the tag 0, so one instruction tells.
    pub(crate) const fn is_var(self) -> bool {
        self.0 & TAG & !VAR == 0
    }

    pub(crate) const fn is_compound(self) -> bool {
        self.0 & KIND == COMPOUND
    }

    /// A float, or an integer too large for the word.
    pub(crate) const fn is_boxed(self) -> bool {
        self.0 & KIND == BOXED
    }

    pub(crate) const fn is_number(self) -> bool {
        self.0 & TAG == INT || self.is_boxed()
    }

    pub(crate) const fn is_callable(self) -> bool {
        self.0 & TAG == ATOM || self.is_compound()
    }

    /// False only if the term is known to hold no variable.
    pub(crate) const fn may_hold_vars(self) -> bool {
        self.0 & FRAMED != 0
    }
}
