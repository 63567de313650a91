//! What built-ins use: their arguments, new terms, unification, memory, input and output.

use super::raise::Raise;
use super::{Machine, Stop};
use crate::term::packed::{Arena, Bindings, Stored, Value, Var};
use crate::term::{Atom, Functor, Number, TermView};

/// The program's input and output. The machine only buffers them.
#[derive(Debug, Default)]
pub(super) struct Streams {
    pub output: String,
    /// How much of the output has been taken.
    taken: usize,
    /// Fed but not yet read.
    pub input: String,
    pub input_ended: bool,
}

/// After a request this large, the next step looks at the clock.
const LARGE: usize = 1 << 16;
/// Past this, indexes would not fit their 32 bits.
const MAX_MEMORY: u64 = 16 << 30;

impl Machine {
    /// A goal's first `N` arguments, with bindings followed.
    #[inline]
    pub(super) fn args<const N: usize>(&self, goal: Value) -> [Value; N] {
        std::array::from_fn(|index| self.resolve(self.cells().arg(goal, index)))
    }

    #[inline]
    pub(super) fn unify(&mut self, left: Value, right: Value) -> bool {
        self.unifier.unify(&mut self.state, left, right).is_ok()
    }

    /// Runs `test` and then undoes what it bound. What it built on the heap stays.
    pub(super) fn tentatively<T>(&mut self, test: impl FnOnce(&mut Machine) -> T) -> T {
        let (trail, pending) = (self.state.trail.len(), self.pending);
        let fresh = std::mem::replace(&mut self.state.fresh, Var(u32::MAX));
        let result = test(self);
        self.state.undo_to(trail);
        (self.state.fresh, self.pending) = (fresh, pending);
        result
    }

    pub(super) fn new_var(&mut self) -> Value {
        Value::var(self.state.store.new_frame(1).var(0))
    }

    pub(super) fn compound(&mut self, name: Atom, args: &[Value]) -> Value {
        self.state.program.cells.compound(Arena::Heap, name, args)
    }

    pub(super) fn number(&mut self, number: &Number) -> Value {
        if matches!(number, Number::Big(_)) {
            self.next_check = 0;
        }
        self.state.program.cells.number(number)
    }

    pub(super) fn list(&mut self, items: &[Value]) -> Result<Value, Raise> {
        self.reserve(3 * size_of_val(items))?;
        Ok(items.iter().rev().fold(Value::NIL, |rest, item| self.compound(Atom::DOT, &[*item, rest])))
    }

    /// A copy that survives backtracking.
    pub(super) fn store_copy(&mut self, term: Value) -> Result<Stored, Raise> {
        let copy = Stored::of(self.view(term));
        self.reserve(copy.bytes())?;
        Ok(copy)
    }

    /// A stored term with new variables.
    pub(super) fn instantiate(&mut self, stored: &Stored) -> Value {
        stored.place(&mut self.state.program.cells, Arena::Heap).at(self.state.store.new_frame(stored.var_count()))
    }

    /// To be called before taking memory in proportion to an argument.
    pub(super) fn reserve(&mut self, bytes: usize) -> Result<(), Raise> {
        if bytes > LARGE {
            self.next_check = 0;
        }
        let needed = (self.search_bytes() + self.program().bytes() + Atom::bytes_in_use()).saturating_add(bytes);
        let fits = needed <= self.options.memory
            && needed as u64 <= MAX_MEMORY
            && self.cells().can_address(bytes / size_of::<Value>());
        if fits { Ok(()) } else { Err(Raise::Stop(Stop::MemoryLimit)) }
    }

    pub(super) fn callable(&self, value: Value) -> Result<Functor, Raise> {
        self.cells().functor(value).ok_or_else(|| expected("callable", value))
    }

    pub(super) fn atom(&self, value: Value) -> Result<Atom, Raise> {
        value.as_atom().ok_or_else(|| expected("atom", value))
    }

    /// An integer, with those past 64 bits taken as the nearest that is not.
    pub(super) fn integer(&self, value: Value) -> Result<i64, Raise> {
        match self.cells().as_number(value) {
            Some(Number::Int(n)) => Ok(n),
            Some(big @ Number::Big(_)) => Ok(if big.is_negative() { i64::MIN } else { i64::MAX }),
            _ => Err(expected("integer", value)),
        }
    }

    /// The elements of a proper list.
    pub(super) fn items(&self, list: Value) -> Result<Vec<Value>, Raise> {
        let (items, tail) = self.partial_list(list)?;
        if tail.is_var() { Err(Raise::Instantiation) } else { Ok(items) }
    }

    /// The elements of a list that ends in `[]` or in a variable, and that end.
    pub(super) fn partial_list(&self, list: Value) -> Result<(Vec<Value>, Value), Raise> {
        let (items, tail) = self.view(list).list_items();
        if tail.is_var() || tail.value() == Value::NIL {
            Ok((items.into_iter().map(|item| item.value()).collect(), tail.value()))
        } else {
            Err(Raise::Type("list", list))
        }
    }

    pub(super) fn write(&mut self, text: &str) -> Result<(), Raise> {
        self.reserve(text.len())?;
        self.streams.output.push_str(text);
        if let Some(record) = &mut self.state.record {
            record.write(self.state.at, self.streams.output.len());
        }
        Ok(())
    }

    /// What the program has written since this was last called.
    pub fn take_output(&mut self) -> String {
        if self.state.record.is_none() {
            return std::mem::take(&mut self.streams.output);
        }
        let taken = std::mem::replace(&mut self.streams.taken, self.streams.output.len());
        self.streams.output[taken..].to_owned()
    }

    /// Gives the program more input, or with `None` tells it that there is no more.
    pub fn feed(&mut self, input: Option<&str>) {
        self.streams.input.push_str(input.unwrap_or_default());
        self.streams.input_ended = input.is_none();
    }
}

/// The error for an argument that is not of the type it must be.
pub(super) fn expected(kind: &'static str, value: Value) -> Raise {
    if value.is_var() { Raise::Instantiation } else { Raise::Type(kind, value) }
}
