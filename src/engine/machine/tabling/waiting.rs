//! Setting a call aside until its table has answers, and taking it up again.
//!
//! No term is copied. The variables and the heap are kept from backtracking, and the bindings made since the side tree
//! began are made again. So a resumed query has the very variables that it had, and their names.

use super::{WaiterId, cannot_wait};
use crate::engine::machine::choice::Alternative;
use crate::engine::machine::{Child, Machine, Resolution};
use crate::engine::raise::Raise;
use crate::record::{Barrier, Constraints, Goal, Marker, NodeId, Selection, StepKind, TableId, TableStep};
use crate::term::packed::{Binder, Bindings, Value, Var};
use crate::term::{Atom, Functor};

#[derive(Debug, Clone, Copy)]
enum Piece {
    Goal(Value),
    /// All before it are inside this `catch/3`.
    Caught(Value),
}

pub(in crate::engine) struct Waiter {
    pub table: TableId,
    /// The table that its goals give answers to.
    pub owner: TableId,
    /// Whether it is being resumed, or is about to be.
    pub is_due: bool,
    taken: usize,
    /// The call, and what follows it in its side tree.
    pieces: Vec<Piece>,
    bindings: Vec<(Var, Value)>,
    pending: Constraints,
    node: NodeId,
}

impl Waiter {
    pub fn bytes(&self) -> usize {
        size_of::<Waiter>() + size_of_val(&self.pieces[..]) + size_of_val(&self.bindings[..])
    }
}

impl Machine {
    /// For now the branch fails.
    pub(super) fn wait(&mut self, goal: Goal, table: TableId) -> Resolution {
        let pieces = self.pieces(goal)?;
        let Some(&evaluation) = self.tables.evaluation() else { return Ok(None) };
        let first = self.choices.partition_point(|choice| choice.barrier < evaluation.guard);
        // The choices further down are seen to when this evaluation's own call waits.
        for choice in &mut self.choices[first..] {
            choice.mark.vars = self.mark.vars;
            choice.mark.heap = self.mark.heap;
            choice.mark.entries = self.mark.entries;
        }
        let trail = &self.state.trail[self.choices[first].mark.trail as usize..];
        let bindings = trail.iter().filter_map(|var| Some((*var, self.lookup(*var)?))).collect();
        let owner = evaluation.owner;
        let pending = self.pending;
        let node = self.state.at;
        let waiter = Waiter { table, owner, is_due: false, taken: 0, pieces, bindings, pending, node };
        self.reserve(waiter.bytes())?;
        self.tables.add_waiter(waiter);
        if let Some(record) = &mut self.state.record {
            record.wait_for_table(node, table, evaluation.guard.node());
        }
        Ok(None)
    }

    /// An error if something between the call and its side tree's end needs all the call's answers, or the first.
    fn pieces(&self, goal: Goal) -> Result<Vec<Piece>, Raise> {
        let mut pieces = vec![Piece::Goal(goal.term)];
        let mut has_cut = false;
        for next in self.state.store.list(goal.next) {
            match next.marker() {
                Some(Marker::Table) => break,
                Some(Marker::Negation) => return Err(cannot_wait(self, "negation", goal)),
                Some(Marker::Findall) => return Err(cannot_wait(self, "findall", goal)),
                Some(Marker::Condition | Marker::SoftCondition) => return Err(cannot_wait(self, "condition", goal)),
                Some(Marker::Catch) => {
                    let guard = self.choices.binary_search_by_key(&next.barrier, |choice| choice.barrier);
                    pieces.extend(guard.map(|index| Piece::Caught(self.choices[index].goal.term)));
                }
                None => {
                    has_cut |= self.cuts_clause(next.term);
                    pieces.push(Piece::Goal(next.term));
                }
            }
        }
        if has_cut && !self.options.ignore_cuts { Err(cannot_wait(self, "cut", goal)) } else { Ok(pieces) }
    }

    fn cuts_clause(&self, goal: Value) -> bool {
        let cells = self.cells();
        let mut pending = smallvec::SmallVec::<[Value; 4]>::from_slice(&[goal]);
        while let Some(goal) = pending.pop() {
            match cells.functor(goal) {
                Some(Functor::IF | Functor::SOFT_IF) => pending.push(cells.arg(goal, 1)),
                Some(functor) if functor.joins_goals() => pending.extend([cells.arg(goal, 0), cells.arg(goal, 1)]),
                _ if goal == Value::atom(Atom::CUT) => return true,
                _ => {}
            }
        }
        false
    }

    /// In a new side tree of `leader`.
    pub(super) fn resume(&mut self, leader: Goal, id: WaiterId) -> Child {
        let end = self.guard(leader, Marker::Table, Alternative::Table, leader.next);
        let waiter = &self.tables[id];
        let barrier = Barrier::at(self.side_root());
        for (var, value) in &waiter.bindings {
            self.state.bind(*var, *value);
        }
        self.pending = waiter.pending;
        if let Some(record) = &mut self.state.record {
            record.table_makes_next(TableStep::Resumes(waiter.table, waiter.node));
        }
        let mut goals = Vec::new();
        for piece in waiter.pieces.clone() {
            let goal = match piece {
                Piece::Goal(goal) => goal,
                Piece::Caught(catch) => self.caught(catch, std::mem::take(&mut goals)),
            };
            goals.push(goal);
        }
        let push = |next, term| Some(self.state.store.push(Goal { term, next, barrier }));
        Child { goals: goals.into_iter().rev().fold(end, push), birth: StepKind::SideRoot }
    }

    /// The same `catch/3`, around what is left of its goal.
    fn caught(&mut self, catch: Value, mut goals: Vec<Value>) -> Value {
        if self.options.selection == Selection::Left {
            goals.reverse();
        }
        let inner = goals.into_iter().reduce(|rest, goal| self.compound(Atom::COMMA, &[goal, rest]));
        let catcher = self.cells().arg(catch, 1);
        let recovery = self.cells().arg(catch, 2);
        self.compound(Atom::new("catch"), &[inner.unwrap_or(Value::atom(Atom::TRUE)), catcher, recovery])
    }

    /// Its choice stays until it has caught up, since its own goals may add answers.
    pub(in crate::engine) fn take_as_waiter(&mut self, goal: Goal, id: WaiterId) -> Option<Child> {
        let table = self.tables[id].table;
        let at = self.state.at;
        if let Some(record) = &mut self.state.record {
            record.call_table(at, table);
        }
        while self.tables[id].taken < self.tables[table].answers.len() {
            self.tables[id].taken += 1;
            if self.take_answer(goal, table, self.tables[id].taken - 1) {
                self.push_choice(goal, Barrier::at(self.level()), Alternative::Waiter(id));
                return Some(Child::of(goal.next));
            }
        }
        self.tables[id].is_due = false;
        None
    }
}
