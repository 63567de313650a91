//! What a record notes about tabled calls, so that the tables can be read as of any step.

use rustc_hash::FxHashMap;

use super::{EventId, NodeId, Record, RecordView, SubtreeOutcome};
use crate::doc::Step;
use crate::program::id;
use crate::term::packed::Interned;

id! {
    /// Tables are numbered in the order they were opened.
    TableId
}

#[derive(Debug)]
pub struct TableLog {
    pub call: Interned,
    /// The root of the side tree in which the call meets the clauses.
    pub root: NodeId,
    /// Each with the success that gave it.
    pub answers: Vec<(Interned, NodeId)>,
    /// The calls that have waited for it.
    pub waiting: Vec<NodeId>,
    /// The first event after it was complete, or after an exception gave it up.
    end: Option<(EventId, TableState)>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum TableState {
    Filling,
    Complete,
    Abandoned,
}

/// How a table made a node.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum TableStep {
    Opens(TableId),
    /// It is the query of this node again, which had waited.
    Resumes(TableId, NodeId),
    /// The index of the answer.
    Takes(TableId, usize),
}

/// What a success in a table's side tree gave it.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Yield {
    pub table: TableId,
    pub answer: usize,
    pub is_new: bool,
}

#[derive(Debug, Default)]
pub(super) struct Tables {
    logs: Vec<TableLog>,
    calls: FxHashMap<NodeId, TableId>,
    births: FxHashMap<NodeId, TableStep>,
    yields: FxHashMap<NodeId, Yield>,
    /// For each node that waited, or that is in a library call which did: the event after which it waits.
    waits: FxHashMap<NodeId, EventId>,
}

impl Tables {
    pub fn bytes(&self) -> usize {
        const ENTRY: usize = 48;
        size_of_val(&self.logs[..])
            + ENTRY * (self.calls.len() + self.births.len() + self.yields.len() + self.waits.len())
    }

    pub fn is_waiting(&self, node: NodeId) -> bool {
        !self.waits.is_empty() && self.waits.contains_key(&node)
    }
}

impl TableState {
    pub fn name(self) -> &'static str {
        ["filling", "complete", "abandoned"][self as usize]
    }
}

impl TableStep {
    pub fn table(self) -> TableId {
        let (TableStep::Opens(table) | TableStep::Resumes(table, _) | TableStep::Takes(table, _)) = self;
        table
    }
}

impl Record {
    fn next_node(&self) -> NodeId {
        NodeId::new(self.nodes.len())
    }

    /// The next node is the root of a new table's side tree.
    pub(crate) fn open_table(&mut self, call: Interned) {
        let root = self.next_node();
        let table = TableId::new(self.tables.logs.len());
        self.tables.logs.push(TableLog { call, root, answers: Vec::new(), waiting: Vec::new(), end: None });
        self.table_makes_next(TableStep::Opens(table));
    }

    /// The node's goal gets its answers from a table, and meets no clause.
    pub(crate) fn call_table(&mut self, node: NodeId, table: TableId) {
        self.tables.calls.insert(node, table);
    }

    pub(crate) fn table_makes_next(&mut self, birth: TableStep) {
        self.tables.births.insert(self.next_node(), birth);
    }

    pub(crate) fn yield_answer(&mut self, node: NodeId, given: Yield, answer: Interned) {
        self.tables.yields.insert(node, given);
        if given.is_new {
            self.tables.logs[given.table.index()].answers.push((answer, node));
        }
    }

    /// `filling` is the call whose side tree it is in.
    pub(crate) fn wait_for_table(&mut self, node: NodeId, table: TableId, filling: NodeId) {
        self.tables.logs[table.index()].waiting.push(node);
        for waiter in std::iter::once(node).chain(self.library_call(node).filter(|call| *call > filling)) {
            self.tables.waits.insert(waiter, EventId::new(self.event_count()));
            self.nodes[waiter.index()].traits.improve(SubtreeOutcome::Unknown);
        }
    }

    pub(crate) fn end_table(&mut self, table: TableId, state: TableState) {
        self.tables.logs[table.index()].end = Some((EventId::new(self.event_count()), state));
    }

    pub(crate) fn has_tables(&self) -> bool {
        !self.tables.logs.is_empty()
    }

    pub fn table(&self, table: TableId) -> &TableLog {
        &self.tables.logs[table.index()]
    }

    /// The table that answers a node's goal.
    pub(crate) fn table_called(&self, node: NodeId) -> Option<TableId> {
        self.tables.calls.get(&node).copied()
    }

    /// Whether a node's goal was set aside, and has not failed.
    pub(crate) fn waits_for_table(&self, node: NodeId) -> bool {
        let is_resumed = matches!(self.table_step(node), Some(TableStep::Resumes(..)));
        self.tables.is_waiting(node) || (is_resumed && self.table_called(node).is_some())
    }

    pub(crate) fn table_step(&self, node: NodeId) -> Option<TableStep> {
        self.tables.births.get(&node).copied()
    }

    pub(crate) fn table_yield(&self, node: NodeId) -> Option<Yield> {
        self.tables.yields.get(&node).copied()
    }
}

/// As of a step.
impl<'a> RecordView<'a> {
    pub(crate) fn table_count(&self, step: Step) -> usize {
        let is_made = |log: &TableLog| log.root.index() < self.record.node_count() && self.exists(log.root, step);
        self.record.tables.logs.partition_point(is_made)
    }

    pub(crate) fn table_state(&self, table: TableId, step: Step) -> TableState {
        let end = self.record.table(table).end.filter(|(event, _)| *event <= self.moment(step));
        end.map_or(TableState::Filling, |(_, state)| state)
    }

    pub(crate) fn table_answers(&self, table: TableId, step: Step) -> &'a [(Interned, NodeId)] {
        let answers = &self.record.table(table).answers;
        &answers[..answers.partition_point(|(_, node)| self.exists(*node, step))]
    }

    pub(crate) fn table_waiting(&self, table: TableId, step: Step) -> &'a [NodeId] {
        let waiting = &self.record.table(table).waiting;
        let waits = &self.record.tables.waits;
        &waiting[..waiting.partition_point(|node| waits.get(node).is_some_and(|since| *since <= self.moment(step)))]
    }
}
