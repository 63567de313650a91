//! Where compounds and large numbers live.

use dashu_int::{IBig, Sign, UBig};

use super::{Frame, Value};
use crate::term::{Atom, Functor, Number};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Arena {
    /// Clauses: kept for as long as the program.
    Code = 0,
    /// Terms built by a query: an unrecorded run gives them back on backtracking.
    Heap = 1,
}

/// A compound is a header followed by its arguments. A boxed number is a length and its words.
#[derive(Debug, Clone, Default)]
pub struct Cells {
    arenas: [Vec<Value>; 2],
}

/// What the first cell of a boxed number says besides the length, in its low bits.
const FLOAT: u64 = 0;
const POSITIVE: u64 = 1;
const NEGATIVE: u64 = 2;

impl Cells {
    pub fn len(&self, arena: Arena) -> usize {
        self.arenas[arena as usize].len()
    }

    pub fn bytes(&self) -> usize {
        (self.len(Arena::Code) + self.len(Arena::Heap)) * size_of::<Value>()
    }

    /// Whether this many more cells could still be addressed, with room to spare for small terms.
    pub(crate) fn can_address(&self, more: usize) -> bool {
        let fullest = self.len(Arena::Code).max(self.len(Arena::Heap));
        fullest.saturating_add(more) < Value::MAX_ADDRESS / 8 * 7
    }

    #[inline]
    pub fn truncate(&mut self, arena: Arena, len: usize) {
        self.arenas[arena as usize].truncate(len);
    }

    /// Terms, headers and the raw words of numbers alike.
    #[inline(always)]
    pub fn words(&self, arena: Arena) -> &[Value] {
        &self.arenas[arena as usize]
    }

    pub(super) fn arena_mut(&mut self, arena: Arena) -> &mut Vec<Value> {
        &mut self.arenas[arena as usize]
    }

    /// Equal for two compounds exactly when their functors are.
    #[inline(always)]
    pub(crate) fn header(&self, compound: Value) -> Value {
        self.words(compound.arena())[compound.address()]
    }

    /// The functor of a compound, or an atom with arity 0.
    #[inline(always)]
    pub fn functor(&self, value: Value) -> Option<Functor> {
        if value.is_compound() {
            Some(self.header(value).as_header())
        } else {
            value.as_atom().map(|name| name.with_arity(0))
        }
    }

    /// Counts from 0. Bindings are not followed.
    #[inline(always)]
    pub fn arg(&self, compound: Value, index: usize) -> Value {
        self.words(compound.arena())[compound.address() + 1 + index].at(compound.frame())
    }

    /// A term's arguments as they are stored: each still needs the term's frame.
    #[inline(always)]
    pub(crate) fn skeleton_args(&self, term: Value) -> &[Value] {
        if !term.is_compound() {
            return &[];
        }
        self.first_args(term, self.header(term).as_header().arity())
    }

    /// The first few of those of a compound that has as many.
    #[inline(always)]
    pub(crate) fn first_args(&self, compound: Value, count: usize) -> &[Value] {
        let first = compound.address() + 1;
        &self.words(compound.arena())[first..first + count]
    }

    /// All of them, if it is a compound with this header.
    #[inline(always)]
    pub(super) fn args_under(&self, header: Value, term: Value) -> Option<&[Value]> {
        let matches = term.is_compound() && self.header(term) == header;
        if matches { Some(self.first_args(term, header.as_header().arity())) } else { None }
    }

    /// A compound, or an atom if there are no arguments.
    pub(crate) fn compound(&mut self, arena: Arena, name: Atom, args: &[Value]) -> Value {
        if args.is_empty() {
            return Value::atom(name);
        }
        let cells = self.arena_mut(arena);
        let compound = Value::compound(arena, cells.len());
        cells.push(Value::header(name.with_arity(args.len())));
        cells.extend_from_slice(args);
        if args.iter().any(|arg| arg.may_hold_vars()) { compound } else { compound.without_frame() }
    }

    /// On the heap, with the variables of `frame` as its arguments. It must have some.
    pub(crate) fn most_general(&mut self, functor: Functor, frame: Frame) -> Value {
        let cells = self.arena_mut(Arena::Heap);
        let compound = Value::compound(Arena::Heap, cells.len());
        cells.push(Value::header(functor));
        cells.extend((0..functor.arity()).map(|offset| Value::var(frame.var(offset))));
        compound
    }

    pub fn number(&mut self, number: &Number) -> Value {
        pack_number(self.arena_mut(Arena::Heap), Arena::Heap, number)
    }

    pub(crate) fn as_number(&self, value: Value) -> Option<Number> {
        if !value.is_boxed() {
            return value.as_small_int().map(Number::Int);
        }
        let (first, words) = self.boxed_words(value).split_first()?;
        let sign = match first.bits() & 3 {
            FLOAT => return Some(Number::Float(f64::from_bits(words.first()?.bits()))),
            POSITIVE => Sign::Positive,
            _ => Sign::Negative,
        };
        let bytes: Vec<u8> = words.iter().flat_map(|word| word.bits().to_le_bytes()).collect();
        Some(Number::from(IBig::from_parts(sign, UBig::from_le_bytes(&bytes))))
    }

    /// Equal for two boxed numbers exactly when they are the same number.
    pub(crate) fn boxed_words(&self, boxed: Value) -> &[Value] {
        let cells = &self.words(boxed.arena())[boxed.address()..];
        &cells[..boxed_len(cells[0])]
    }
}

/// The cells of a boxed number, counting the first.
fn boxed_len(first: Value) -> usize {
    1 + (first.bits() >> 2) as usize
}

pub(super) fn pack_number(cells: &mut Vec<Value>, arena: Arena, number: &Number) -> Value {
    let boxed = Value::boxed(arena, cells.len());
    let big = match number {
        Number::Float(x) => {
            cells.extend([1 << 2 | FLOAT, x.to_bits()].map(Value::from_bits));
            return boxed;
        }
        Number::Int(n) => match Value::small_int(*n) {
            Some(small) => return small,
            None => IBig::from(*n),
        },
        Number::Big(big) => big.clone(),
    };
    let (sign, magnitude) = big.into_parts();
    let bytes = magnitude.to_le_bytes();
    let sign = if sign == Sign::Positive { POSITIVE } else { NEGATIVE };
    cells.push(Value::from_bits((bytes.len().div_ceil(8) as u64) << 2 | sign));
    let word = |bytes: &[u8]| bytes.iter().rev().fold(0, |word, byte| word << 8 | u64::from(*byte));
    cells.extend(bytes.chunks(8).map(word).map(Value::from_bits));
    boxed
}
