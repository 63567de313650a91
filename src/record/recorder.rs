//! Appending to the record.

use std::ops::Index;

use petgraph::Graph;
use rustc_hash::FxHashMap;

use super::departures::Departures;
use super::history::History;
use super::lineage::Lineage;
use super::names::Stems;
use super::node::Node;
use super::tables::Tables;
use super::{
    Constraints, Edge, Event, EventId, GoalId, Inconsistency, Narrowing, NodeId, NodeRole, Pruned, Repeat, Status,
    Store, SubtreeOutcome,
};
use crate::doc::Step;
use crate::program::{ClauseId, Generation, Program};
use crate::term::packed::Var;
use crate::term::{Atom, Term};

/// How a new node came about.
#[derive(Debug, Clone, Copy)]
pub enum StepKind {
    /// From a built-in or a control construct.
    Builtin,
    Clause {
        clause: ClauseId,
        after: Option<ClauseId>,
    },
    SideRoot,
    /// The condition in this node's side tree succeeded, and its bindings stay.
    Commit(NodeId),
}

#[derive(Debug)]
pub struct Record {
    pub(super) graph: Graph<Event, Edge>,
    pub(super) nodes: Vec<Node>,
    pub(super) history: History,
    pub(super) stems: Stems,
    /// The event of each step.
    pub(super) timeline: Vec<EventId>,
    pub(super) answers: Vec<Step>,
    pub(super) balls: Vec<Term>,
    /// Each write, with the length of the output after it.
    pub(super) writes: Vec<(EventId, usize)>,
    pub(super) changes: Vec<(EventId, Generation)>,
    /// The nodes whose constraints differ from those of the node made before.
    pub(super) constraints: Vec<(NodeId, Constraints)>,
    /// For each node at which an attempt has failed in propagation: the last such. They have so many narrowings in all.
    pub(super) inconsistencies: FxHashMap<NodeId, Inconsistency>,
    narrowings: usize,
    /// While this holds, each subtree is a range of node ids.
    pub(super) depth_first: bool,
    pub(super) departures: Departures,
    pub(super) repeat: Option<Repeat>,
    pub(super) tables: Tables,
    pub(super) visible: u32,
    /// The visible nodes whose subtrees are not finished, from the root down.
    branch: Vec<NodeId>,
    numbers: u32,
}

impl Record {
    /// A record of the query alone, whose variables are the first in the store.
    pub fn new(program: &Program, store: &Store, goals: Option<GoalId>, query_names: &[Atom]) -> Record {
        let mut graph = Graph::new();
        let event = graph.add_node(Event::Resolve { node: NodeId::ROOT, after: None });
        let mut history = History::default();
        history.append(&[], store);
        let root = Node {
            goals,
            event,
            role: NodeRole::Resolvent,
            aside: false,
            status: Status::Open,
            outcome: SubtreeOutcome::Nothing,
            lineage: Lineage::root(0),
            clause: None,
            bindings_end: 0,
            vars_end: store.var_count() as u32,
            number: 0,
            library_call: None,
            rank: 0,
            end: None,
        };
        Record {
            graph,
            nodes: vec![root],
            history,
            stems: Stems::new(program, query_names),
            timeline: vec![event],
            answers: Vec::new(),
            balls: Vec::new(),
            writes: Vec::new(),
            changes: vec![(event, program.database.generation())],
            constraints: vec![(NodeId::ROOT, Constraints::NONE)],
            inconsistencies: FxHashMap::default(),
            narrowings: 0,
            depth_first: true,
            departures: Departures::default(),
            repeat: None,
            tables: Tables::default(),
            visible: 1,
            branch: vec![NodeId::ROOT],
            numbers: 0,
        }
    }

    /// Adds the node that the engine reached from `from` by binding the older variables `bound`.
    pub fn add(
        &mut self,
        from: NodeId,
        birth: StepKind,
        goals: Option<GoalId>,
        bound: &[Var],
        store: &Store,
    ) -> NodeId {
        let id = NodeId::new(self.nodes.len());
        let (owner, clause, after) = match birth {
            StepKind::Clause { clause, after } => (from, Some(clause), after),
            StepKind::Commit(owner) => (owner, None, None),
            StepKind::Builtin | StepKind::SideRoot => (from, None, None),
        };
        // Goals pushed since the call have higher ids than those it began with.
        let call = self[owner].library_call;
        let library_call = call.filter(|call| goals > self[*call].goals);
        let (role, parent, edge) = match (birth, call) {
            _ if library_call.is_some() => (NodeRole::Hidden, owner, Edge::Inside),
            (_, Some(call)) => (NodeRole::Solution, call, Edge::Child),
            (StepKind::SideRoot, None) => (NodeRole::SideRoot, owner, Edge::SideTree),
            (StepKind::Commit(_), None) => (NodeRole::Solution, owner, Edge::Child),
            (StepKind::Builtin | StepKind::Clause { .. }, None) => (NodeRole::Resolvent, owner, Edge::Child),
        };
        self.history.append(bound, store);
        let vars_end = store.var_count() as u32;
        let number = match self[from].role {
            NodeRole::Hidden => self[from].number,
            _ if call.is_some() || self.nodes[id.index() - 1].vars_end < vars_end => self.next_number(),
            _ => 0,
        };
        if !self.depth_first
            && role != NodeRole::Hidden
            && let Some(sibling) = self.last_child(parent)
        {
            self.nodes[sibling.index()].end = Some(id);
        }
        let event = self.happen(parent, edge, Event::Resolve { node: id, after });
        self.nodes.push(Node {
            goals,
            event,
            role,
            aside: role == NodeRole::SideRoot || self[parent].aside,
            status: Status::Open,
            outcome: SubtreeOutcome::Nothing,
            lineage: Lineage::below(from.index(), |index| self.nodes[index].lineage),
            clause,
            bindings_end: self.history.len() as u32,
            vars_end,
            number,
            library_call,
            rank: self.visible,
            end: None,
        });
        if role != NodeRole::SideRoot && (role != NodeRole::Hidden || self[parent].role == NodeRole::Hidden) {
            self.nodes[parent.index()].status = Status::Inner;
        }
        if role != NodeRole::Hidden {
            self.finish_below(Some(parent), id);
            self.branch.push(id);
            self.visible += 1;
            self.timeline.push(event);
        }
        if goals.is_none_or(|first| store[first].marker().is_some()) {
            if goals.is_none() {
                self.answers.push(Step(self.timeline.len() - 1));
            }
            self.mark(id, Event::Succeed, Status::Success, SubtreeOutcome::Success);
        }
        id
    }

    /// The goal of `node` is a library predicate whose steps are to be hidden.
    pub(crate) fn enter_library(&mut self, node: NodeId) {
        self.nodes[node.index()].library_call.get_or_insert(node);
    }

    /// The constraints that wait as of the newest node.
    #[inline(always)]
    pub(crate) fn constrain(&mut self, pending: Constraints) {
        if self.constraints.last().is_some_and(|(_, last)| *last != pending) {
            self.constraints.push((NodeId::new(self.nodes.len() - 1), pending));
        }
    }

    pub(crate) fn note_inconsistency(&mut self, at: NodeId, inconsistency: Inconsistency) {
        self.narrowings += 1 + inconsistency.narrowings.len();
        let earlier = self.inconsistencies.insert(at, inconsistency);
        self.narrowings -= earlier.map_or(0, |earlier| 1 + earlier.narrowings.len());
    }

    /// The search leaves `from` for an older choice, or for none. What it leaves childless has failed.
    pub(crate) fn retreat(&mut self, from: NodeId, to: Option<NodeId>) {
        for node in [Some(from), self[from].library_call].into_iter().flatten() {
            if self[node].status == Status::Open && to < Some(node) {
                let status = if self.tables.is_waiting(node) { Status::Waiting } else { Status::Failure };
                let event = self.mark(node, Event::Fail, status, SubtreeOutcome::Nothing);
                if self[node].role != NodeRole::Hidden {
                    self.timeline.push(event);
                }
            }
        }
    }

    pub(crate) fn backtrack(&mut self, to: NodeId) {
        self.happen(to, Edge::Note, Event::Backtrack);
    }

    /// An exception leaves `from` for the `catch/3` at `catcher`, or for none.
    pub(crate) fn raise(&mut self, from: NodeId, ball: Term, catcher: Option<NodeId>) {
        let node = self[from].library_call.filter(|call| catcher < Some(*call)).unwrap_or(from);
        let event = self.mark(node, Event::Raise(self.balls.len() as u32), Status::Error, SubtreeOutcome::Error);
        self.balls.push(ball);
        if self[node].role != NodeRole::Hidden {
            self.timeline.push(event);
        }
    }

    /// The cut that runs at `cut` removes a choice of `node`.
    pub(crate) fn prune(&mut self, node: NodeId, what: Pruned, cut: NodeId) {
        match self[node].library_call {
            None => {
                let number = if matches!(what, Pruned::ClausesAfter(_)) { self.next_number() } else { 0 };
                self.happen(node, Edge::Note, Event::Prune { what, number });
            }
            call if call == self[cut].library_call => {
                self.happen(node, Edge::Inside, Event::Prune { what, number: 0 });
            }
            // Seen from outside, all the choices in a library call are one.
            Some(call) if self.prune_of(call).is_none() => {
                self.happen(call, Edge::Note, Event::Prune { what: Pruned::More, number: 0 });
            }
            Some(_) => {}
        }
    }

    /// The program's output is now `length` bytes long.
    pub fn write(&mut self, node: NodeId, length: usize) {
        let event = self.happen(node, Edge::Note, Event::Output);
        self.writes.push((event, length));
    }

    /// `change` is an [`Event::Assert`] or an [`Event::Retract`], which began `generation`.
    pub fn change(&mut self, node: NodeId, change: Event, generation: Generation) {
        let event = self.happen(node, Edge::Note, change);
        self.changes.push((event, generation));
    }

    pub(crate) fn exhaust(&mut self) {
        self.finish_below(None, NodeId::new(self.nodes.len()));
        let event = self.happen(NodeId::ROOT, Edge::Note, Event::Exhaust);
        self.timeline.push(event);
    }

    /// From now on nodes may be added anywhere in the tree.
    pub(crate) fn leave_depth_first(&mut self) {
        self.depth_first = false;
    }

    pub fn bytes(&self) -> usize {
        size_of_val(self.graph.raw_nodes())
            + size_of_val(self.graph.raw_edges())
            + size_of_val(&self.nodes[..])
            + size_of_val(&self.timeline[..])
            + size_of_val(&self.answers[..])
            + size_of_val(&self.writes[..])
            + size_of_val(&self.changes[..])
            + size_of_val(&self.constraints[..])
            + size_of_val(&self.branch[..])
            + self.balls.len() * BALL_BYTES
            + self.narrowings * size_of::<Narrowing>()
            + self.history.bytes()
            + self.tables.bytes()
    }

    #[inline(always)]
    fn happen(&mut self, at: NodeId, edge: Edge, event: Event) -> EventId {
        let id = self.graph.add_node(event);
        self.graph.add_edge(self[at].event, id, edge);
        id
    }

    fn mark(&mut self, node: NodeId, event: Event, status: Status, outcome: SubtreeOutcome) -> EventId {
        let marked = &mut self.nodes[node.index()];
        marked.status = status;
        marked.outcome = marked.outcome.max(outcome);
        self.happen(node, Edge::Note, event)
    }

    fn next_number(&mut self) -> u32 {
        self.numbers += 1;
        self.numbers
    }

    /// Closes the subtrees that the search has left, and passes up what each gave.
    #[inline(always)]
    fn finish_below(&mut self, parent: Option<NodeId>, end: NodeId) {
        if !self.depth_first {
            return self.branch.clear();
        }
        let mut outcome = SubtreeOutcome::Nothing;
        while let Some(&last) = self.branch.last() {
            let node = &mut self.nodes[last.index()];
            node.outcome = node.outcome.max(outcome);
            if Some(last) == parent {
                return;
            }
            node.end = Some(end);
            outcome = if node.role == NodeRole::SideRoot && node.outcome == SubtreeOutcome::Success {
                SubtreeOutcome::Nothing
            } else {
                node.outcome
            };
            self.branch.pop();
        }
    }
}

/// About what an ISO error term takes.
const BALL_BYTES: usize = 600;

impl Index<NodeId> for Record {
    type Output = Node;

    #[inline]
    fn index(&self, id: NodeId) -> &Node {
        &self.nodes[id.index()]
    }
}
