//! Appending to the record.

use std::ops::Index;

use rustc_hash::FxHashMap;

use super::departures::Departures;
use super::graph::EventGraph;
use super::history::History;
use super::lineage::Lineage;
use super::names::Stems;
use super::node::{Node, Traits};
use super::ranks::Ranks;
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
    pub(super) graph: EventGraph,
    pub(super) nodes: Vec<Node>,
    pub(super) history: History,
    pub(super) stems: Stems,
    /// Which events are steps.
    pub(super) timeline: Ranks,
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
    pub(super) ranks: Ranks,
    /// See [`Record::resumed_after`].
    pub(super) resumptions: Vec<(NodeId, ClauseId)>,
    /// The visible nodes whose subtrees are not finished, from the root down.
    branch: Vec<NodeId>,
    numbers: u32,
}

impl Record {
    /// A record of the query alone, whose variables are the first in the store.
    pub fn new(program: &Program, store: &Store, goals: Option<GoalId>, query_names: &[Atom]) -> Record {
        let (graph, event) = EventGraph::new();
        let mut history = History::default();
        history.append(&[], store);
        let root = Node {
            goals,
            event,
            role: NodeRole::Resolvent,
            traits: Traits::new(false),
            status: Status::Open,
            lineage: Lineage::ROOT,
            clause: None,
            bindings_end: 0,
            vars_end: store.var_count() as u32,
            number: 0,
            link: None,
        };
        Record {
            graph,
            nodes: vec![root],
            history,
            stems: Stems::new(program, query_names),
            timeline: Ranks::default(),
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
            ranks: Ranks::default(),
            resumptions: Vec::new(),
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
        let (owner, clause) = match birth {
            StepKind::Clause { clause, .. } => (from, Some(clause)),
            StepKind::Commit(owner) => (owner, None),
            StepKind::Builtin | StepKind::SideRoot => (from, None),
        };
        // Goals pushed since the call have higher ids than those it began with.
        let call = self.library_call(owner);
        let hidden_in = call.filter(|call| goals > self[*call].goals);
        let (role, parent, edge) = match (birth, call) {
            _ if hidden_in.is_some() => (NodeRole::Hidden, owner, Edge::Inside),
            (_, Some(call)) => (NodeRole::Solution, call, Edge::Child),
            (StepKind::SideRoot, None) => (NodeRole::SideRoot, owner, Edge::SideTree),
            (StepKind::Commit(_), None) => (NodeRole::Solution, owner, Edge::Child),
            (StepKind::Builtin | StepKind::Clause { .. }, None) => (NodeRole::Resolvent, owner, Edge::Child),
        };
        self.history.append(bound, store);
        let vars_end = store.var_count() as u32;
        let lineage = Lineage::below(from.index(), |index| self.nodes[index].lineage);
        let number = match self[from] {
            Node { role: NodeRole::Hidden, number, .. } => number,
            _ if call.is_some() || self.nodes[id.index() - 1].vars_end < vars_end => self.next_number(),
            _ => 0,
        };
        if !self.depth_first
            && role != NodeRole::Hidden
            && let Some(sibling) = self.last_child(parent)
        {
            self.nodes[sibling.index()].link = Some(id);
        }
        let above = &mut self.nodes[parent.index()];
        if role != NodeRole::SideRoot && (role != NodeRole::Hidden || above.role == NodeRole::Hidden) {
            above.status = Status::Inner;
        }
        let traits = Traits::new(role == NodeRole::SideRoot || above.traits.is_aside());
        let event = self.graph.add(above.event, edge, Event::Resolve { node: id });
        self.nodes.push(Node {
            goals,
            event,
            role,
            traits,
            status: Status::Open,
            lineage,
            clause,
            bindings_end: self.history.len() as u32,
            vars_end,
            number,
            link: hidden_in,
        });
        if role == NodeRole::Hidden {
            self.ranks.hide(id.index());
            self.timeline.hide(event.index());
        } else {
            if !self.depth_first || self.branch.last() != Some(&parent) {
                self.finish_below(Some(parent), id);
            }
            self.branch.push(id);
            if let StepKind::Clause { after: Some(after), .. } = birth {
                self.resumptions.push((id, after));
            }
        }
        if goals.is_none_or(|first| store.goal(first).marker().is_some()) {
            if goals.is_none() {
                self.answers.push(self.last_step());
            }
            self.mark(id, Status::Success, SubtreeOutcome::Success);
        }
        id
    }

    /// The goal of `node` is a library predicate whose steps are to be hidden.
    pub(crate) fn enter_library(&mut self, node: NodeId) {
        if self[node].role != NodeRole::Hidden {
            self.nodes[node.index()].traits.close_call();
        }
    }

    /// The closed library call that a node is inside of, or that it makes.
    #[inline(always)]
    pub(super) fn library_call(&self, node: NodeId) -> Option<NodeId> {
        if self[node].traits.calls_closed() { Some(node) } else { self[node].hidden_in() }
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
        for node in [Some(from), self.library_call(from)].into_iter().flatten() {
            if self[node].status == Status::Open && to < Some(node) {
                let status = if self.tables.is_waiting(node) { Status::Waiting } else { Status::Failure };
                self.mark(node, status, SubtreeOutcome::Nothing);
                self.add_step(node, Event::Fail);
            }
        }
    }

    /// An exception leaves `from` for the `catch/3` at `catcher`, or for none.
    pub(crate) fn raise(&mut self, from: NodeId, ball: Term, catcher: Option<NodeId>) {
        let node = self.library_call(from).filter(|call| catcher < Some(*call)).unwrap_or(from);
        self.mark(node, Status::Error, SubtreeOutcome::Error);
        self.add_step(node, Event::Raise(self.balls.len() as u32));
        self.balls.push(ball);
    }

    /// The cut that runs at `cut` removes a choice of `node`.
    pub(crate) fn prune(&mut self, node: NodeId, what: Pruned, cut: NodeId) {
        match self.library_call(node) {
            None => {
                let number = if what == Pruned::Clauses { self.next_number() } else { 0 };
                self.note(node, Event::Prune { what, number });
            }
            // Nothing that is shown has changed.
            call if call == self.library_call(cut) => {}
            // Seen from outside, all the choices in a library call are one.
            Some(call) if self.prune_of(call).is_none() => {
                self.note(call, Event::Prune { what: Pruned::More, number: 0 });
            }
            Some(_) => {}
        }
    }

    /// The program's output is now `length` bytes long.
    pub fn write(&mut self, node: NodeId, length: usize) {
        let event = self.note(node, Event::Output);
        self.writes.push((event, length));
    }

    /// `change` is an [`Event::Assert`] or an [`Event::Retract`], which began `generation`.
    pub fn change(&mut self, node: NodeId, change: Event, generation: Generation) {
        let event = self.note(node, change);
        self.changes.push((event, generation));
    }

    pub(crate) fn exhaust(&mut self) {
        self.finish_below(None, NodeId::new(self.nodes.len()));
        self.add_step(NodeId::ROOT, Event::Exhaust);
    }

    /// From now on nodes may be added anywhere in the tree.
    pub(crate) fn leave_depth_first(&mut self) {
        self.depth_first = false;
    }

    pub fn bytes(&self) -> usize {
        self.graph.bytes()
            + size_of_val(&self.nodes[..])
            + self.timeline.bytes()
            + size_of_val(&self.answers[..])
            + size_of_val(&self.writes[..])
            + size_of_val(&self.changes[..])
            + size_of_val(&self.constraints[..])
            + size_of_val(&self.branch[..])
            + size_of_val(&self.resumptions[..])
            + self.ranks.bytes()
            + self.balls.len() * BALL_BYTES
            + self.narrowings * size_of::<Narrowing>()
            + self.history.bytes()
            + self.tables.bytes()
    }

    pub(super) fn last_step(&self) -> Step {
        Step(self.graph.len() - self.timeline.hidden_count() - 1)
    }

    /// An event that is first seen with the next step.
    #[inline(always)]
    fn note(&mut self, at: NodeId, event: Event) -> EventId {
        let id = self.graph.add(self[at].event, Edge::Note, event);
        self.timeline.hide(id.index());
        id
    }

    /// An event that is a step of its own, unless its node is hidden.
    #[inline(always)]
    fn add_step(&mut self, at: NodeId, event: Event) {
        let id = self.graph.add(self[at].event, Edge::Note, event);
        if self[at].role == NodeRole::Hidden {
            self.timeline.hide(id.index());
        }
    }

    #[inline(always)]
    fn mark(&mut self, node: NodeId, status: Status, outcome: SubtreeOutcome) {
        let marked = &mut self.nodes[node.index()];
        marked.status = status;
        marked.traits.improve(outcome);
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
            node.traits.improve(outcome);
            if Some(last) == parent {
                return;
            }
            node.link = Some(end);
            outcome = if node.role == NodeRole::SideRoot && node.traits.outcome() == SubtreeOutcome::Success {
                SubtreeOutcome::Nothing
            } else {
                node.traits.outcome()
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
