//! Tabling: each call is resolved with its clauses once, up to renaming, and later ones take its answers.
//!
//! A new call fills its table in a side tree. A call that meets a table which is still filling waits, and is resumed
//! for each answer. Tables that wait for each other are completed together, by the oldest of them, and only then does
//! that call return its answers. So a cut or a negation outside them sees a complete table.

mod tables;
mod waiting;

pub(in crate::engine) use tables::{Tables, WaiterId};

use super::choice::Alternative;
use super::{Child, Machine, Resolution};
use crate::engine::builtins::Builtin;
use crate::engine::raise::Raise;
use crate::engine::{Options, Strategy};
use crate::program::{PredicateId, Program, Properties};
use crate::record::{Barrier, Constraints, Goal, Marker, TableId, TableState, TableStep, Yield};
use crate::term::packed::{Binder, Bindings, Interned, Value};
use crate::term::{Atom, Functor, Term};
use tables::Entry;

pub(in crate::engine) const LIBRARY: &[Builtin] =
    &[Builtin::once("abolish_all_tables", 0, Properties::SETS_STATE, |m, _| {
        let is_idle = m.tables.forget();
        is_idle.then_some(true).ok_or_else(|| Raise::permission("abolish", "incomplete_table", Term::atom("all")))
    })];

/// Before the first step of a query.
pub(in crate::engine) fn prepare(program: &mut Program, options: &Options) {
    let database = &mut program.database;
    if options.strategy == Strategy::Tabled {
        let own: Vec<PredicateId> = database.own_predicates().collect();
        for predicate in own {
            database.set_tabled(predicate, true);
        }
    }
}

impl Machine {
    /// How many tables are not complete, and how many answers they have.
    pub(crate) fn filling_tables(&self) -> (usize, usize) {
        self.tables.filling()
    }

    /// `None` if the goal is to be resolved with its clauses.
    #[cold]
    #[inline(never)]
    pub(in crate::engine) fn call_tabled(&mut self, goal: Goal) -> Option<Resolution> {
        // The other searches leave a branch half done, and find every answer as they are.
        if self.state.random_access || !self.options.strategy.is_depth_first() {
            return None;
        }
        match self.tables.entry.take() {
            Some(Entry::Clauses) => None,
            Some(Entry::Resumed(waiter)) => Some(Ok(self.take_as_waiter(goal, waiter))),
            None => Some(self.look_up(goal)),
        }
    }

    fn look_up(&mut self, goal: Goal) -> Resolution {
        self.tables.notice(self.state.program.database.generation());
        let call = self.intern(goal.term)?;
        let known = self.tables.find(call);
        let table = known.unwrap_or(self.tables.next_id());
        let at = self.state.at;
        if let Some(record) = &mut self.state.record {
            record.call_table(at, table);
        }
        match known {
            None => Ok(Some(self.open_table(goal, call))),
            Some(table) if self.tables[table].is_complete => Ok(self.take_answers(goal, table, 0)),
            Some(table) => self.wait(goal, table),
        }
    }

    fn intern(&mut self, term: Value) -> Result<Interned, Raise> {
        let store = &self.state.store;
        let cells = &mut self.state.program.cells;
        self.tables.intern(cells, |var| store.value(var), term).ok_or(Raise::Type("acyclic_term", term))
    }

    /// The side tree's goal has the call's variables, but depends on no binding and no constraint outside it.
    fn open_table(&mut self, goal: Goal, call: Interned) -> Child {
        let frame = self.state.store.new_frame(call.var_count());
        for (offset, var) in self.tables.variables().iter().enumerate() {
            self.state.bind(frame.var(offset), Value::var(*var));
        }
        let cells = self.cells();
        let copy = call.skeleton.at(frame);
        let functor = cells.functor(copy).unwrap_or(Functor::new("true", 0));
        let args: Vec<Value> = (0..functor.arity()).map(|index| cells.arg(copy, index)).collect();
        // On the heap, so that it is not taken for a part of some clause.
        let copy = self.compound(functor.name, &args);
        self.tables.open(call, copy, Barrier::guarding(self.level()), self.mark);
        if let Some(record) = &mut self.state.record {
            record.open_table(call);
        }
        let child = self.enter_side_tree(goal, copy, Marker::Table, Alternative::Table, goal.next);
        self.pending = Constraints::NONE;
        child
    }

    /// A table's side tree has succeeded.
    pub(in crate::engine) fn add_answer(&mut self) -> Resolution {
        let Some(table) = self.tables.evaluation().map(|evaluation| evaluation.owner) else { return Ok(None) };
        let whole = self.with_constraints(self.tables[table].goal);
        let interned = self.intern(whole)?;
        let at = self.state.at;
        let (answer, is_new) = self.tables.add(table, interned);
        if let Some(record) = &mut self.state.record {
            record.yield_answer(at, Yield { table, answer, is_new }, interned);
        }
        Ok(None)
    }

    /// Backtracking has come back to a call whose table is filling.
    pub(in crate::engine) fn continue_table(&mut self, goal: Goal) -> Resolution {
        if let Some(waiter) = self.tables.next_waiter() {
            return Ok(Some(self.resume(goal, waiter)));
        }
        let Some(evaluation) = self.tables.leave() else { return Ok(None) };
        if !evaluation.leads() {
            return self.wait(goal, evaluation.table);
        }
        let completed = self.tables.complete(&evaluation, self.state.program.database.generation());
        match &mut self.state.record {
            Some(record) => completed.into_iter().for_each(|table| record.end_table(table, TableState::Complete)),
            // What was kept for the waiting calls is given back.
            None => {
                self.discard_since(evaluation.mark);
                self.set_mark();
            }
        }
        Ok(self.take_answers(goal, evaluation.table, 0))
    }

    /// Of a complete table.
    pub(in crate::engine) fn take_answers(&mut self, goal: Goal, table: TableId, first: usize) -> Option<Child> {
        let count = self.tables[table].answers.len();
        let taken = (first..count).find(|index| self.take_answer(goal, table, *index))?;
        if taken + 1 < count {
            self.push_choice(goal, Barrier::at(self.level()), Alternative::Answers { table, next: taken + 1 });
        }
        Some(Child::of(goal.next))
    }

    /// Only a constraint can reject an answer.
    fn take_answer(&mut self, goal: Goal, table: TableId, index: usize) -> bool {
        let answer = self.tables[table].answers[index];
        let whole = answer.skeleton.at(self.state.store.new_frame(answer.var_count()));
        let (term, goals) = self.without_constraints(whole);
        let holds = self.unify(term, goal.term) && self.impose_all(&goals) && self.constraints_hold();
        match &mut self.state.record {
            _ if !holds => self.discard_since(self.mark),
            Some(record) => record.table_makes_next(TableStep::Takes(table, index)),
            None => {}
        }
        holds
    }

    /// An exception leaves for the `catch/3` with this guard. The tables that were opened inside it are given up.
    pub(in crate::engine) fn abandon_tables(&mut self, guard: Barrier) {
        for table in self.tables.abandon(guard) {
            if let Some(record) = &mut self.state.record {
                record.end_table(table, TableState::Abandoned);
            }
        }
    }
}

/// The error for a call that would have to wait inside `construct`.
fn cannot_wait(m: &Machine, construct: &str, goal: Goal) -> Raise {
    let functor = m.cells().functor(goal.term).unwrap_or(Atom::TRUE.with_arity(0));
    Raise::formal("incomplete_table", [Term::atom(construct), Term::indicator(functor)])
}
