//! The tables of one query, and which of them wait for which.

use std::ops::{Index, IndexMut};

use rustc_hash::FxHashMap;

use super::waiting::Waiter;
use crate::engine::machine::choice::Mark;
use crate::program::{Generation, id};
use crate::record::{Barrier, TableId};
use crate::term::packed::{Arena, Cells, Interned, Interner, Value, Var};

id!(WaiterId);

/// What a hash table takes for one entry, with its spare room.
const ENTRY_BYTES: usize = 48;

pub(in crate::engine) struct Table {
    call: Interned,
    /// The goal of its side tree, until it is complete.
    pub goal: Value,
    pub answers: Vec<Interned>,
    pub is_complete: bool,
    waiters: Vec<WaiterId>,
}

/// A call whose table is filling, and which still has its choice.
#[derive(Clone, Copy)]
pub(in crate::engine) struct Evaluation {
    pub table: TableId,
    pub guard: Barrier,
    /// The table that a success in the present side tree is an answer of.
    pub owner: TableId,
    /// The state before the call.
    pub mark: Mark,
    /// The oldest table that a call inside it has waited for.
    oldest: TableId,
    /// How long the lists were when it began.
    waiters: usize,
    ready: usize,
}

/// What the next tabled call does, in place of looking for its table.
#[derive(Debug, Clone, Copy)]
pub(in crate::engine) enum Entry {
    Clauses,
    Resumed(WaiterId),
}

#[derive(Default)]
pub(in crate::engine) struct Tables {
    pub(super) entry: Option<Entry>,
    tables: Vec<Table>,
    interner: Interner,
    by_call: FxHashMap<Value, TableId>,
    /// The index of each answer.
    answers: FxHashMap<(TableId, Value), u32>,
    /// Oldest first, as are the two lists that follow.
    incomplete: Vec<TableId>,
    evaluations: Vec<Evaluation>,
    waiters: Vec<Waiter>,
    /// The waiters that have answers to take.
    ready: Vec<WaiterId>,
    /// Of the clauses that the complete tables hold for.
    generation: Generation,
    /// Where the last interned term ends in the code arena.
    code_end: usize,
    waiter_bytes: usize,
}

impl Evaluation {
    /// Whether nothing inside it waits for an older table.
    pub fn leads(&self) -> bool {
        self.oldest >= self.table
    }
}

impl Tables {
    #[inline]
    pub fn bytes(&self) -> usize {
        if self.tables.is_empty() {
            return 0;
        }
        self.tables.len() * (size_of::<Table>() + 2 * ENTRY_BYTES)
            + self.answers.len() * (ENTRY_BYTES + size_of::<Interned>())
            + size_of_val(&self.evaluations[..])
            + self.waiter_bytes
            + self.interner.bytes()
    }

    pub fn is_filling(&self) -> bool {
        !self.incomplete.is_empty()
    }

    /// How many are filling, and their answers so far.
    pub fn filling(&self) -> (usize, usize) {
        (self.incomplete.len(), self.incomplete.iter().map(|table| self[*table].answers.len()).sum())
    }

    /// The cells below this must stay where they are.
    pub fn code_end(&self) -> usize {
        self.code_end
    }

    pub(super) fn intern(
        &mut self,
        cells: &mut Cells,
        lookup: impl Fn(Var) -> Option<Value>,
        term: Value,
    ) -> Option<Interned> {
        let before = cells.len(Arena::Code);
        let interned = self.interner.intern(cells, lookup, term);
        if cells.len(Arena::Code) > before {
            self.code_end = cells.len(Arena::Code);
        }
        interned
    }

    /// Those of the term that was interned last.
    pub(super) fn variables(&self) -> &[Var] {
        self.interner.variables()
    }

    /// Later calls start afresh. False, and nothing is done, while a table is filling.
    pub(super) fn forget(&mut self) -> bool {
        if !self.is_filling() {
            self.by_call = FxHashMap::default();
        }
        !self.is_filling()
    }

    /// Answers that were found before the program changed may no longer be right.
    pub(super) fn notice(&mut self, generation: Generation) {
        if generation != self.generation && self.forget() {
            self.generation = generation;
        }
    }

    pub(super) fn find(&self, call: Interned) -> Option<TableId> {
        self.by_call.get(&call.skeleton).copied()
    }

    pub(super) fn next_id(&self) -> TableId {
        TableId::new(self.tables.len())
    }

    pub(super) fn open(&mut self, call: Interned, goal: Value, guard: Barrier, mark: Mark) {
        let table = self.next_id();
        let waiters = self.waiters.len();
        let ready = self.ready.len();
        self.tables.push(Table { call, goal, answers: Vec::new(), is_complete: false, waiters: Vec::new() });
        self.by_call.insert(call.skeleton, table);
        self.incomplete.push(table);
        self.evaluations.push(Evaluation { table, guard, owner: table, mark, oldest: table, waiters, ready });
        self.entry = Some(Entry::Clauses);
    }

    /// The innermost.
    pub(super) fn evaluation(&self) -> Option<&Evaluation> {
        self.evaluations.last()
    }

    /// The answer's index, and whether it is new.
    pub(super) fn add(&mut self, table: TableId, answer: Interned) -> (usize, bool) {
        let Table { answers, waiters, .. } = &mut self.tables[table.index()];
        let index = *self.answers.entry((table, answer.skeleton)).or_insert(answers.len() as u32) as usize;
        let is_new = index == answers.len();
        if is_new {
            answers.push(answer);
            let woken =
                waiters.iter().rev().filter(|id| !std::mem::replace(&mut self.waiters[id.index()].is_due, true));
            self.ready.extend(woken);
        }
        (index, is_new)
    }

    pub(super) fn add_waiter(&mut self, mut waiter: Waiter) {
        let id = WaiterId::new(self.waiters.len());
        let table = &mut self.tables[waiter.table.index()];
        waiter.is_due = !table.answers.is_empty();
        table.waiters.push(id);
        if waiter.is_due {
            self.ready.push(id);
        }
        self.depend_on(waiter.table);
        self.waiter_bytes += waiter.bytes();
        self.waiters.push(waiter);
    }

    fn depend_on(&mut self, table: TableId) {
        if let Some(inner) = self.evaluations.last_mut() {
            inner.oldest = inner.oldest.min(table);
        }
    }

    /// One that the innermost evaluation is to resume. Only the oldest of tables that wait for each other resumes any.
    pub(super) fn next_waiter(&mut self) -> Option<WaiterId> {
        let evaluation = self.evaluations.last_mut().filter(|it| it.leads() && self.ready.len() > it.ready)?;
        let waiter = self.ready.pop()?;
        evaluation.owner = self.waiters[waiter.index()].owner;
        self.entry = Some(Entry::Resumed(waiter));
        Some(waiter)
    }

    /// Ends the innermost evaluation. What it waited for, the one around it now waits for.
    pub(super) fn leave(&mut self) -> Option<Evaluation> {
        let evaluation = self.evaluations.pop()?;
        self.depend_on(evaluation.oldest);
        Some(evaluation)
    }

    /// Its table and all the later ones that were filling.
    pub(super) fn complete(&mut self, leader: &Evaluation, generation: Generation) -> Vec<TableId> {
        let completed = self.end_from(leader);
        for table in completed.iter() {
            self.tables[table.index()].is_complete = true;
        }
        if !self.is_filling() {
            self.generation = generation;
        }
        completed
    }

    /// The tables that were opened after a guard and are still filling.
    pub(super) fn abandon(&mut self, guard: Barrier) -> Vec<TableId> {
        let kept = self.evaluations.partition_point(|evaluation| evaluation.guard < guard);
        let Some(outermost) = self.evaluations.drain(kept..).next() else { return Vec::new() };
        let abandoned = self.end_from(&outermost);
        for table in abandoned.iter() {
            self.by_call.remove(&self.tables[table.index()].call.skeleton);
        }
        for table in &self.incomplete {
            let waiters = &mut self.tables[table.index()].waiters;
            waiters.truncate(waiters.partition_point(|waiter| waiter.index() < outermost.waiters));
        }
        abandoned
    }

    fn end_from(&mut self, first: &Evaluation) -> Vec<TableId> {
        self.waiter_bytes -= self.waiters.drain(first.waiters..).map(|waiter| waiter.bytes()).sum::<usize>();
        self.ready.truncate(first.ready);
        let ended = self.incomplete.split_off(self.incomplete.partition_point(|table| *table < first.table));
        for table in ended.iter() {
            self.tables[table.index()].waiters = Vec::new();
        }
        ended
    }
}

impl Index<TableId> for Tables {
    type Output = Table;

    fn index(&self, id: TableId) -> &Table {
        &self.tables[id.index()]
    }
}

impl Index<WaiterId> for Tables {
    type Output = Waiter;

    fn index(&self, id: WaiterId) -> &Waiter {
        &self.waiters[id.index()]
    }
}

impl IndexMut<WaiterId> for Tables {
    fn index_mut(&mut self, id: WaiterId) -> &mut Waiter {
        &mut self.waiters[id.index()]
    }
}
