//! The variables and goal lists of a running query.

use super::{ConstraintLog, NodeId};
use crate::program::id;
use crate::term::packed::{Frame, Value, Var};

id!(GoalId);

/// Writing a fixed number of slots is several times faster than a call of `memset` for a few.
const SMALL_FRAME: usize = 12;
const SPARE_SLOTS: usize = 256;

/// Which goal of a query is resolved next.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub enum Selection {
    #[default]
    Left,
    /// Goal lists are then held last goal first.
    Right,
}

/// How far back a cut reaches: it removes every choice whose barrier is at least its own.
///
/// A level is a node in a recorded run, and a height of the choice stack otherwise.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Barrier(u32);

impl Barrier {
    /// For the alternatives at a level, and the cuts that remove them.
    pub fn at(level: usize) -> Barrier {
        Barrier(level as u32 * 2 + 1)
    }

    /// For the choice of a `catch/3` or a side tree, which the cuts inside must leave.
    pub(crate) fn guarding(level: usize) -> Barrier {
        Barrier(level as u32 * 2)
    }

    pub fn level(self) -> usize {
        self.0 as usize / 2
    }

    /// In a recorded run: the node where a choice was made, or a cut's origin.
    pub fn node(self) -> NodeId {
        NodeId::new(self.level())
    }
}

/// Stands in a goal list where a control construct's inner goal ends.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Marker {
    Negation,
    Condition,
    Findall,
    SoftCondition,
    Catch,
    Table,
}

impl Marker {
    const ALL: [Marker; 6] =
        [Marker::Negation, Marker::Condition, Marker::Findall, Marker::SoftCondition, Marker::Catch, Marker::Table];

    /// A goal is always callable, so a number cannot be taken for one.
    pub fn term(self) -> Value {
        Value::count(self as usize)
    }

    pub(crate) fn ends_side_tree(self) -> bool {
        matches!(self, Marker::Negation | Marker::Condition | Marker::Findall | Marker::Table)
    }
}

/// One link of a goal list. Resolvents share their tails.
#[derive(Debug, Clone, Copy)]
pub struct Goal {
    pub term: Value,
    pub next: Option<GoalId>,
    /// Of a cut here or in this goal's branches; for a marker, of its construct's choice.
    pub barrier: Barrier,
}

impl Goal {
    #[inline]
    pub(crate) fn marker(&self) -> Option<Marker> {
        Marker::ALL.get(self.term.as_small_int()? as usize).copied()
    }
}

/// A recorded run only ever adds to it, apart from unbinding variables.
#[derive(Debug, Default)]
pub struct Store {
    /// Those from `var_count` on are spare.
    slots: Vec<Value>,
    var_count: usize,
    /// The fields of each [`Goal`]. Read one by one, they can come straight from the writes of the step before.
    goals: Vec<(Value, Option<GoalId>, Barrier)>,
    pub log: ConstraintLog,
}

impl Store {
    pub(crate) fn var_count(&self) -> usize {
        self.var_count
    }

    pub fn goal_count(&self) -> usize {
        self.goals.len()
    }

    #[inline(always)]
    pub(crate) fn new_frame(&mut self, vars: usize) -> Frame {
        let first = self.var_count;
        self.var_count += vars;
        match self.slots[first..].first_chunk_mut() {
            Some(spare) if vars <= SMALL_FRAME => *spare = [Value::UNBOUND; SMALL_FRAME],
            _ => self.clear_slots_from(first),
        }
        Frame(first as u32)
    }

    #[cold]
    fn clear_slots_from(&mut self, first: usize) {
        if self.slots.len() < self.var_count + SMALL_FRAME {
            self.slots.resize(self.var_count + SPARE_SLOTS, Value::UNBOUND);
        }
        self.slots[first..self.var_count].fill(Value::UNBOUND);
    }

    #[inline]
    pub fn value(&self, var: Var) -> Option<Value> {
        Some(self.slots[var.index()]).filter(|value| *value != Value::UNBOUND)
    }

    #[inline]
    pub fn set(&mut self, var: Var, value: Value) {
        self.slots[var.index()] = value;
    }

    #[inline(always)]
    pub fn goal(&self, id: GoalId) -> Goal {
        let (term, next, barrier) = self.goals[id.index()];
        Goal { term, next, barrier }
    }

    #[inline(always)]
    pub fn push(&mut self, goal: Goal) -> GoalId {
        self.goals.push((goal.term, goal.next, goal.barrier));
        GoalId::new(self.goals.len() - 1)
    }

    /// The goals of a list, markers included.
    #[inline(always)]
    pub fn list(&self, first: Option<GoalId>) -> impl Iterator<Item = Goal> {
        std::iter::successors(first.map(|id| self.goal(id)), |goal| goal.next.map(|id| self.goal(id)))
    }

    /// Every binding, goal and constraint.
    pub fn terms(&self) -> impl Iterator<Item = Value> {
        self.slots[..self.var_count]
            .iter()
            .copied()
            .chain(self.goals.iter().map(|(term, ..)| *term))
            .chain(self.log.terms())
    }

    /// By variable, with [`Value::UNBOUND`] for one that is.
    #[inline]
    pub(crate) fn slots_mut(&mut self) -> &mut [Value] {
        &mut self.slots
    }

    pub(crate) fn truncate_vars(&mut self, count: usize) {
        self.var_count = self.var_count.min(count);
    }

    pub(crate) fn truncate_goals(&mut self, count: usize) {
        self.goals.truncate(count);
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.slots[..self.var_count]) + size_of_val(&self.goals[..]) + self.log.bytes()
    }
}
