//! A run read as calls: one row for each, with what went in and what came out, under the call that made it.

mod moves;
mod wording;

use std::iter::successors;

use rustc_hash::FxHashSet;

use super::ports::Boxes;
use crate::doc::Step;
use crate::record::{Event, NodeId, RecordView};

pub(crate) use moves::{call_before, is_over, outcome};
pub(crate) use wording::{lines, sentence};

/// So many calls that have been undone get a row each. More are counted, and are opened so many at a time.
const FEW: usize = 2;
const BATCH: usize = 40;
/// How far up the stack failed calls are sought that follow an open one.
const LATER_LEVELS: usize = 200;

/// What a row stands for, at any step.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum CallKey {
    Call(NodeId),
    /// Calls that backtracking has undone, by the last of them.
    Undone(NodeId),
}

impl CallKey {
    pub fn node(self) -> NodeId {
        match self {
            CallKey::Call(node) | CallKey::Undone(node) => node,
        }
    }
}

/// What has become of a call.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum State {
    /// It is the selected goal.
    Current,
    Running,
    /// Its solution holds in this node.
    Solved(NodeId),
    /// It was first solved in this node, and backtracking has undone that.
    Undone(NodeId),
    /// It is over, and was never solved.
    Unsolved,
}

#[derive(Debug, Clone, Copy)]
pub enum Content {
    Call(State),
    /// How many.
    Undone(usize),
}

#[derive(Debug, Clone, Copy)]
pub struct CallRow {
    pub key: CallKey,
    pub depth: usize,
    pub content: Content,
    /// `None` if there is nothing inside it.
    pub is_open: Option<bool>,
}

impl CallRow {
    /// A call that is still running stays open.
    pub fn can_fold(&self) -> bool {
        self.is_open.is_some() && !matches!(self.content, Content::Call(State::Running))
    }

    /// The node in which its call is solved, if it is.
    pub fn exit(&self) -> Option<NodeId> {
        match self.content {
            Content::Call(State::Solved(exit) | State::Undone(exit)) => Some(exit),
            _ => None,
        }
    }
}

#[derive(Clone, Copy)]
pub struct Calls<'a> {
    pub reading: RecordView<'a>,
    pub boxes: &'a Boxes,
    pub step: Step,
    /// The rows that the user has opened, or closed.
    pub toggled: &'a FxHashSet<CallKey>,
}

/// The rows are made from the last one up, so that the work follows the window and not the depth of the stack.
enum Task {
    Row(CallRow),
    /// With what is inside it.
    Call(NodeId, State),
    /// The same, and all that its caller called before it.
    Upwards(NodeId, State),
    Undone {
        last: NodeId,
        count: usize,
    },
}

impl Calls<'_> {
    /// The last `most` rows, and whether they are all.
    pub fn rows(self, most: usize) -> (Vec<CallRow>, bool) {
        let mut tasks = self.start();
        let mut rows = Vec::new();
        while rows.len() < most
            && let Some(task) = tasks.pop()
        {
            match task {
                Task::Row(row) => rows.push(row),
                Task::Call(call, state) => self.call(call, state, &mut tasks),
                Task::Upwards(call, state) => self.upwards(call, state, &mut tasks),
                Task::Undone { last, count } => self.undone(last, count, &mut tasks),
            }
        }
        rows.reverse();
        (rows, tasks.is_empty())
    }

    fn start(self) -> Vec<Task> {
        let Calls { reading, boxes, step, .. } = self;
        let node = reading.node_of(step);
        if reading.event_at(step) == Event::Exhaust {
            return Vec::from_iter(boxes.last_child(None).map(|last| Task::Upwards(last, self.ended(last))));
        }
        let caller = boxes.caller(&reading, node);
        let mut tasks = if Boxes::is_box(&reading, node) {
            vec![Task::Upwards(node, State::Current)]
        } else {
            let running = caller.map(|caller| Task::Upwards(caller, State::Running));
            running.into_iter().chain(self.inside(caller, node)).collect()
        };
        self.add_later_attempts(node, &mut tasks);
        tasks
    }

    /// Backtracking has gone into a call again because those after it failed. The last of them has a row of its own.
    fn add_later_attempts(self, node: NodeId, tasks: &mut Vec<Task>) {
        let Calls { reading, boxes, .. } = self;
        let newest = reading.newest_at(self.step);
        let is_redone = |call: &NodeId| boxes.first_exit(*call).is_some_and(|exit| exit <= newest);
        let attempts = boxes.callers(&reading, node).take(LATER_LEVELS).filter(is_redone).filter_map(|call| {
            let last = boxes.last_child_before(boxes.caller(&reading, call), NodeId::new(newest.index() + 1))?;
            (last > call).then_some((call, last))
        });
        for (call, last) in attempts.take(FEW) {
            if let Some(earlier) = boxes.previous(last) {
                tasks.push(Task::Undone { last: earlier, count: boxes.ordinal(earlier) - boxes.ordinal(call) });
            }
            tasks.push(Task::Call(last, self.ended(last)));
        }
    }

    /// What a call, or else the query, had called by a node.
    fn inside(self, caller: Option<NodeId>, node: NodeId) -> Option<Task> {
        let last = self.boxes.child_before(&self.reading, caller, node)?;
        let holds = self.reading.record.descends_from(node, last);
        Some(Task::Upwards(last, if holds { State::Solved(node) } else { self.ended(last) }))
    }

    fn ended(self, call: NodeId) -> State {
        self.boxes.first_exit(call).map_or(State::Unsolved, State::Undone)
    }

    fn upwards(self, call: NodeId, state: State, tasks: &mut Vec<Task>) {
        if let Some(caller) =
            self.boxes.caller(&self.reading, call).filter(|_| matches!(state, State::Current | State::Running))
        {
            tasks.push(Task::Upwards(caller, State::Running));
        }
        if let Some(before) = self.boxes.before(call) {
            tasks.push(Task::Upwards(before, State::Solved(call)));
        }
        if let Some(last) = self.boxes.previous(call) {
            let count =
                self.boxes.ordinal(last) - self.boxes.before(call).map_or(0, |before| self.boxes.ordinal(before));
            tasks.push(Task::Undone { last, count });
        }
        tasks.push(Task::Call(call, state));
    }

    fn call(self, call: NodeId, state: State, tasks: &mut Vec<Task>) {
        let key = CallKey::Call(call);
        // Closed, the query's only goal would be one row that tells nothing.
        let is_alone = call == NodeId::ROOT && self.reading.goal_list(call).nth(1).is_none();
        let is_open = match state {
            State::Running => Some(true),
            _ => self.has_called(call, state).then(|| is_alone != self.toggled.contains(&key)),
        };
        tasks.push(Task::Row(CallRow { key, depth: self.boxes.depth(call), content: Content::Call(state), is_open }));
        let inside = match state {
            _ if is_open != Some(true) => None,
            State::Running => None,
            State::Solved(exit) | State::Undone(exit) => self.inside(Some(call), exit),
            State::Current | State::Unsolved => {
                self.boxes.last_child(Some(call)).map(|last| Task::Upwards(last, self.ended(last)))
            }
        };
        tasks.extend(inside);
    }

    /// Whether there are calls to show inside one.
    fn has_called(self, call: NodeId, state: State) -> bool {
        let reading = self.reading;
        let Some(last) = self.boxes.last_child(Some(call)) else { return false };
        match state {
            // The calls of its other clauses are no part of a solution that a fact gave.
            State::Solved(exit) | State::Undone(exit) => {
                let clause = reading.record.first_after(call, exit).and_then(|next| reading.clause(next));
                clause.is_none_or(|clause| !reading.program.database[clause].is_fact())
            }
            // A negation fails after the calls inside it.
            State::Current => reading.exists(last, self.step),
            State::Running | State::Unsolved => true,
        }
    }

    fn undone(self, last: NodeId, count: usize, tasks: &mut Vec<Task>) {
        let key = CallKey::Undone(last);
        let is_open = self.toggled.contains(&key);
        if count > FEW {
            let depth = self.boxes.depth(last);
            tasks.push(Task::Row(CallRow { key, depth, content: Content::Undone(count), is_open: Some(is_open) }));
        }
        if count <= FEW || is_open {
            let mut calls: Vec<NodeId> =
                successors(Some(last), |call| self.boxes.previous(*call)).take(count.min(BATCH + 1)).collect();
            if count > BATCH
                && let Some(last) = calls.pop()
            {
                tasks.push(Task::Undone { last, count: count - BATCH });
            }
            tasks.extend(calls.into_iter().rev().map(|call| Task::Call(call, self.ended(call))));
        }
    }
}
