//! What built-ins use: their arguments, new terms, unification, and memory.

use dashu_int::IBig;

use super::{Child, OccursCheck, Resolution, Unifier};
use crate::engine::builtins::{Attempt, Tried};
use crate::engine::raise::Raise;
use crate::engine::{Machine, Stop};
use crate::program::{ClauseId, Program};
use crate::record::{Barrier, Event, Goal, GoalId, Heads};
use crate::term::packed::{Arena, Binder, Bindings, Stored, Value, Var};
use crate::term::{Atom, Functor, Number, Term, TermView};

/// A request this small can wait for the regular check.
const SMALL: usize = 128;
/// After a request this large, the next step looks at the clock.
const LARGE: usize = 1 << 16;
/// Past this, indexes would not fit their 32 bits, nor a node's number its place in an event.
const MAX_MEMORY: u64 = 16 << 30;

pub(in crate::engine) const MAX_ARITY: usize = 1 << 24;
const MAX_QUALIFIERS: usize = 8;

impl Machine {
    /// A goal's first `N` arguments, with bindings followed.
    #[inline(always)]
    pub(in crate::engine) fn args<const N: usize>(&self, goal: Value) -> [Value; N] {
        // Written out, since a loop is not unrolled and costs arithmetic a tenth of its time.
        let skeletons = self.cells().first_args(goal, N);
        let mut args = [Value::NIL; N];
        if N > 0 {
            args[0] = self.resolve(skeletons[0].at(goal.frame()));
        }
        if N > 1 {
            args[1] = self.resolve(skeletons[1].at(goal.frame()));
        }
        for index in 2..N {
            args[index] = self.resolve(skeletons[index].at(goal.frame()));
        }
        args
    }

    /// Quicker than [`Self::unify`], for an argument whose bindings have just been followed and a value with no variable.
    #[inline(always)]
    pub(in crate::engine) fn unify_result(&mut self, result: Value, value: Value) -> bool {
        match result.as_var() {
            Some(var) => self.state.bind(var, value),
            None => return self.unify(result, value),
        }
        true
    }

    pub(in crate::engine) fn unify(&mut self, left: Value, right: Value) -> bool {
        self.state.unify(&mut self.unifier, left, right)
    }

    /// Runs `test` and then undoes what it bound. What it built on the heap stays.
    pub(in crate::engine) fn tentatively<T>(&mut self, test: impl FnOnce(&mut Machine) -> T) -> T {
        let trail = self.state.trail.len();
        let pending = self.pending;
        let fresh = std::mem::replace(&mut self.state.fresh, Var(u32::MAX));
        let result = test(self);
        self.state.undo_to(trail);
        self.state.fresh = fresh;
        self.pending = pending;
        result
    }

    /// A clause's head and body with new variables.
    pub(in crate::engine) fn rename(&mut self, clause: ClauseId) -> (Value, Value) {
        let clause = &self.state.program.database[clause];
        let frame = self.state.store.new_frame(clause.var_count());
        (clause.head.at(frame), clause.body.at(frame))
    }

    pub(in crate::engine) fn erase(&mut self, clause: ClauseId) {
        if self.state.program.database.erase(clause) {
            self.sweeps.count_erasure();
            self.note_change(Event::Retract(clause));
        }
    }

    pub(in crate::engine) fn note_change(&mut self, change: Event) {
        if let Some(record) = &mut self.state.record {
            record.change(self.state.at, change, self.state.program.database.generation());
        }
    }

    /// Tells the record, if there is one, how much has been written.
    pub(in crate::engine) fn note_output(&mut self) {
        if let Some(record) = &mut self.state.record {
            record.write(self.state.at, self.streams.output.len());
        }
    }

    pub(in crate::engine) fn program_mut(&mut self) -> &mut Program {
        &mut self.state.program
    }

    /// After the program's flags have changed, or the way in which bindings are read.
    pub(in crate::engine) fn obey_flags(&mut self) {
        self.unifier.occurs_check = self.state.program.flags.occurs_check;
        self.state.unifies_on_slots = self.unifier.occurs_check == OccursCheck::Off
            && self.options.heads == Heads::default()
            && !self.state.random_access;
    }

    pub(in crate::engine) fn unify_with_occurs_check(&mut self, left: Value, right: Value) -> bool {
        Unifier::new(OccursCheck::On).unify(&mut self.state, left, right).is_ok()
    }

    /// Drops all that this step has bound or built so far.
    pub(in crate::engine) fn undo_step(&mut self) {
        self.discard_since(self.mark);
    }

    pub(in crate::engine) fn var_count(&self) -> usize {
        self.state.store.var_count()
    }

    /// Puts goals in front of `next`, to run from the first, whichever end goals are selected from.
    pub(in crate::engine) fn solve_in_order(&mut self, goals: &[Value], next: Option<GoalId>) -> Resolution {
        let barrier = Barrier::at(self.level());
        let push = |next, term: &Value| Some(self.state.store.push(Goal { term: *term, next, barrier }));
        Ok(Some(Child::of(goals.iter().rev().fold(next, push))))
    }

    pub(in crate::engine) fn new_var(&mut self) -> Value {
        Value::var(self.state.store.new_frame(1).var(0))
    }

    pub(in crate::engine) fn compound(&mut self, name: Atom, args: &[Value]) -> Value {
        self.state.program.cells.compound(Arena::Heap, name, args)
    }

    /// A compound whose arguments are new variables.
    pub(in crate::engine) fn most_general(&mut self, functor: Functor) -> Value {
        let frame = self.state.store.new_frame(functor.arity());
        self.state.program.cells.most_general(functor, frame)
    }

    pub(in crate::engine) fn number(&mut self, number: &Number) -> Value {
        if matches!(number, Number::Big(_)) {
            self.next_check = 0;
        }
        self.state.program.cells.number(number)
    }

    pub(in crate::engine) fn list(&mut self, items: &[Value]) -> Result<Value, Raise> {
        self.reserve(3 * size_of_val(items))?;
        Ok(items.iter().rev().fold(Value::NIL, |rest, item| self.compound(Atom::DOT, &[*item, rest])))
    }

    /// A copy that survives backtracking.
    pub(in crate::engine) fn store_copy(&mut self, term: Value) -> Result<Stored, Raise> {
        let copy = Stored::of(self.view(term));
        self.reserve(copy.bytes())?;
        Ok(copy)
    }

    /// A copy as a tree, with variables named `_A`, `_B`….
    pub(in crate::engine) fn to_term(&self, term: Value) -> Term {
        Stored::of(self.view(term)).to_term()
    }

    /// A stored term with new variables.
    pub(in crate::engine) fn instantiate(&mut self, stored: &Stored) -> Value {
        stored.place(&mut self.state.program.cells, Arena::Heap).at(self.state.store.new_frame(stored.var_count()))
    }

    /// To be called before taking memory in proportion to an argument.
    #[inline]
    pub(in crate::engine) fn reserve(&mut self, bytes: usize) -> Result<(), Raise> {
        if bytes <= SMALL { Ok(()) } else { self.check_memory(bytes) }
    }

    pub(super) fn check_memory(&mut self, bytes: usize) -> Result<(), Raise> {
        if bytes > LARGE {
            self.next_check = 0;
        }
        let held = self.search_bytes() + self.streams.bytes() + self.program().bytes() + Atom::bytes_in_use();
        let needed = (held + self.index_bytes).saturating_add(bytes);
        let fits = needed <= self.options.memory
            && needed as u64 <= MAX_MEMORY
            && self.cells().can_address(bytes / size_of::<Value>());
        if fits { Ok(()) } else { Err(Raise::Stop(Stop::MemoryLimit)) }
    }

    pub(in crate::engine) fn callable(&self, value: Value) -> Result<Functor, Raise> {
        self.cells().functor(value).ok_or_else(|| expected("callable", value))
    }

    pub(in crate::engine) fn atom(&self, value: Value) -> Result<Atom, Raise> {
        value.as_atom().ok_or_else(|| expected("atom", value))
    }

    /// An integer, with those past 64 bits taken as the nearest that is not.
    #[inline]
    pub(in crate::engine) fn integer(&self, value: Value) -> Result<i64, Raise> {
        value.as_small_int().map_or_else(|| self.large_integer(value), Ok)
    }

    #[cold]
    fn large_integer(&self, value: Value) -> Result<i64, Raise> {
        match self.cells().as_number(value) {
            Some(Number::Int(n)) => Ok(n),
            Some(big @ Number::Big(_)) => Ok(if big.is_negative() { i64::MIN } else { i64::MAX }),
            _ => Err(expected("integer", value)),
        }
    }

    pub(in crate::engine) fn big_integer(&self, value: Value) -> Result<IBig, Raise> {
        self.cells().as_number(value).and_then(|number| number.to_big()).ok_or_else(|| expected("integer", value))
    }

    /// The elements of a proper list.
    pub(in crate::engine) fn items(&self, list: Value) -> Result<Vec<Value>, Raise> {
        let (items, tail) = self.partial_list(list)?;
        if tail.is_var() { Err(Raise::Instantiation) } else { Ok(items) }
    }

    /// The elements of a list that ends in `[]` or in a variable, and that end.
    pub(in crate::engine) fn partial_list(&self, list: Value) -> Result<(Vec<Value>, Value), Raise> {
        let (items, tail) = self.view(list).list_items();
        if tail.is_var() || tail.value() == Value::NIL {
            Ok((items.into_iter().map(|item| item.value()).collect(), tail.value()))
        } else {
            Err(Raise::Type("list", list))
        }
    }

    pub(in crate::engine) fn unify_list(&mut self, result: Value, items: &[Value]) -> Result<bool, Raise> {
        self.list(items).map(|list| self.unify(result, list))
    }

    pub(in crate::engine) fn unify_term(&mut self, result: Value, term: &Term) -> bool {
        let term = self.instantiate(&Stored::of(term));
        self.unify(term, result)
    }

    /// For a built-in whose solutions are the rows of a small table.
    pub(in crate::engine) fn next_row<const N: usize>(
        &mut self,
        args: [Value; N],
        rows: &[[Term; N]],
        attempt: Option<Attempt>,
    ) -> Tried {
        let index = Attempt::count(attempt) as usize;
        let holds =
            rows.get(index).is_some_and(|row| args.iter().zip(row).all(|(arg, term)| self.unify_term(*arg, term)));
        Tried { holds, next: (index + 1 < rows.len()).then_some(Attempt::Count(index as u64 + 1)) }
    }

    pub(in crate::engine) fn natural(&self, value: Value) -> Result<usize, Raise> {
        usize::try_from(self.integer(value)?).map_err(|_| Raise::Domain("not_less_than_zero", value))
    }

    pub(in crate::engine) fn optional_natural(&self, value: Value) -> Result<Option<usize>, Raise> {
        (!value.is_var()).then(|| self.natural(value)).transpose()
    }

    pub(in crate::engine) fn arity(&self, value: Value) -> Result<usize, Raise> {
        Some(self.natural(value)?).filter(|arity| *arity <= MAX_ARITY).ok_or_else(|| Raise::representation("max_arity"))
    }

    /// The name and the argument of `name(Argument)` in a list of options.
    pub(in crate::engine) fn option(
        &self,
        option: Value,
        domain: &'static str,
    ) -> Result<(&'static str, Value), Raise> {
        match self.cells().functor(option) {
            Some(Functor { name, arity: 1 }) => Ok((name.name(), self.args::<1>(option)[0])),
            _ if option.is_var() => Err(Raise::Instantiation),
            _ => Err(Raise::Domain(domain, option)),
        }
    }

    /// Each once, in order of appearance.
    pub(in crate::engine) fn variables(&self, term: Value) -> Vec<Value> {
        let term = self.view(term);
        if term.value().may_hold_vars() { term.variables().map(|var| var.value()).collect() } else { Vec::new() }
    }

    /// A goal without the `module:` before it, since there is one name space. The program may have its own `:/2`.
    pub(in crate::engine) fn unqualified(&self, term: Value) -> Value {
        let mut term = self.resolve(term);
        let colon = Atom::COLON.with_arity(2);
        // The bound is for `X = m:X`.
        for _ in 0..MAX_QUALIFIERS {
            let database = &self.program().database;
            if !self.view(term).is(colon) || database.find(colon) != database.supplied(colon) {
                break;
            }
            let [module, inner] = self.args(term);
            term = if module.as_atom().is_some() { inner } else { break };
        }
        term
    }
}

/// The error for an argument that is not of the type it must be.
pub(in crate::engine) fn expected(kind: &'static str, value: Value) -> Raise {
    if value.is_var() { Raise::Instantiation } else { Raise::Type(kind, value) }
}
