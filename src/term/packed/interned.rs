//! One copy of each term, so that two terms are variants exactly when they are the same word.

use std::hash::Hasher;
use std::mem::take;

use rustc_hash::{FxHashMap, FxHasher};

use super::{Arena, Cells, Value, Var};
use crate::term::Functor;

/// Compounds copied before it pays to watch for sharing and cycles.
const SMALL: usize = 256;
/// A term with more variables than this finds their numbers by hashing.
const FEW: usize = 16;

/// A skeleton in the code arena, with its variables numbered from 0 in order of appearance.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Interned {
    pub skeleton: Value,
    vars: u32,
}

impl Interned {
    pub(crate) fn var_count(self) -> usize {
        self.vars as usize
    }

    pub fn is_ground(self) -> bool {
        self.vars == 0
    }
}

#[derive(Debug, Clone, Copy)]
enum Task {
    Copy(Value),
    Join(Value, Functor),
}

/// It must always be given the same cells.
#[derive(Debug, Default)]
pub struct Interner {
    /// By the hash of its outermost layer, or by the next free number after that.
    table: FxHashMap<u64, Value>,
    tasks: Vec<Task>,
    done: Vec<Value>,
    variables: Vec<Var>,
}

impl Interner {
    /// `None` if the term is cyclic. A ground part that is already interned costs one look.
    pub fn intern(
        &mut self,
        cells: &mut Cells,
        lookup: impl Fn(Var) -> Option<Value>,
        term: Value,
    ) -> Option<Interned> {
        let mut tasks = take(&mut self.tasks);
        let mut done = take(&mut self.done);
        // A compound maps to `None` while its arguments are being copied.
        let mut copies = FxHashMap::<Value, Option<Value>>::default();
        let mut compounds = 0;
        let mut numbers = FxHashMap::default();
        self.variables.clear();
        tasks.push(Task::Copy(term));
        while let Some(task) = tasks.pop() {
            let mut term = match task {
                Task::Copy(term) => term,
                Task::Join(term, functor) => {
                    let first = done.len() - functor.arity();
                    let copy = self.compound(cells, functor, &done[first..]);
                    done.truncate(first);
                    done.push(copy);
                    if let Some(known) = copies.get_mut(&term) {
                        *known = Some(copy);
                    }
                    continue;
                }
            };
            while let Some(bound) = term.as_var().and_then(&lookup) {
                term = bound;
            }
            match (term.as_var(), cells.functor(term).filter(|_| term.is_compound())) {
                (Some(var), _) => done.push(self.variable(var, &mut numbers)),
                (_, None) => done.push(if term.is_boxed() { self.boxed(cells, term) } else { term }),
                (_, Some(functor)) if self.holds(cells, term, functor) => done.push(term),
                (_, Some(_)) if copies.contains_key(&term) => done.push(copies[&term]?),
                (_, Some(functor)) => {
                    compounds += 1;
                    if compounds > SMALL {
                        copies.insert(term, None);
                    }
                    tasks.push(Task::Join(term, functor));
                    tasks.extend((0..functor.arity()).rev().map(|index| Task::Copy(cells.arg(term, index))));
                }
            }
        }
        let skeleton = done.pop()?;
        self.tasks = tasks;
        self.done = done;
        Some(Interned { skeleton, vars: self.variables.len() as u32 })
    }

    /// The variables of the term that was interned last, in the order of their numbers.
    pub fn variables(&self) -> &[Var] {
        &self.variables
    }

    /// How many more terms it takes before its table doubles.
    pub(crate) fn room(&self) -> usize {
        self.table.capacity() - self.table.len()
    }

    /// Without the cells.
    pub fn bytes(&self) -> usize {
        self.table.capacity() * (size_of::<(u64, Value)>() + 1)
    }

    fn variable(&mut self, var: Var, numbers: &mut FxHashMap<Var, usize>) -> Value {
        let count = self.variables.len();
        let number = match self.variables.iter().take(FEW).position(|known| *known == var) {
            Some(number) => number,
            None if count < FEW => count,
            None => *numbers.entry(var).or_insert(count),
        };
        if number == count {
            self.variables.push(var);
        }
        Value::var(Var(number as u32))
    }

    /// The entry that `is_wanted` accepts, or else the key that it would get.
    fn find(&self, words: impl Iterator<Item = Value>, is_wanted: impl Fn(Value) -> bool) -> Result<Value, u64> {
        let mut hasher = FxHasher::default();
        // The tag is in the low bits and the payload often in the high ones, which a multiplication alone would lose.
        for word in words {
            hasher.write_u64(word.bits() ^ word.bits() >> 29);
        }
        let mut key = hasher.finish();
        loop {
            match self.table.get(&key) {
                Some(found) if is_wanted(*found) => return Ok(*found),
                Some(_) => key = key.wrapping_add(1),
                None => return Err(key),
            }
        }
    }

    /// Whether a compound is ground, and is its own copy.
    fn holds(&self, cells: &Cells, term: Value, functor: Functor) -> bool {
        let args = (0..functor.arity()).map(|index| cells.arg(term, index));
        !term.may_hold_vars()
            && term.arena() == Arena::Code
            && self.find(args.chain([cells.header(term)]), |found| found == term).is_ok()
    }

    fn compound(&mut self, cells: &mut Cells, functor: Functor, args: &[Value]) -> Value {
        let is_same = |found: Value| {
            cells.functor(found) == Some(functor)
                && args.iter().enumerate().all(|(index, arg)| cells.arg(found, index) == *arg)
        };
        self.find(args.iter().copied().chain([Value::header(functor)]), is_same)
            .unwrap_or_else(|key| *self.table.entry(key).or_insert(cells.compound(Arena::Code, functor.name, args)))
    }

    fn boxed(&mut self, cells: &mut Cells, number: Value) -> Value {
        let words = cells.boxed_words(number);
        let found = self.find(words.iter().copied(), |found| found.is_boxed() && cells.boxed_words(found) == words);
        found.unwrap_or_else(|key| {
            let words = cells.boxed_words(number).to_vec();
            let copy = Value::boxed(Arena::Code, cells.len(Arena::Code));
            cells.arena_mut(Arena::Code).extend(words);
            *self.table.entry(key).or_insert(copy)
        })
    }
}
