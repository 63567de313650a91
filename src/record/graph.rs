//! The event graph, with each event in four bytes.

use petgraph::Direction::{Incoming, Outgoing};
use petgraph::Graph;
use petgraph::graph::EdgeIndex;

use super::{Edge, Event, EventId, NodeId, Pruned};
use crate::program::ClauseId;

/// What an event is, together with the kind of its one incoming edge.
#[derive(Debug, Clone, Copy)]
enum Kind {
    Child,
    SideRoot,
    Hidden,
    Fail,
    Raise,
    PruneClauses,
    PruneBranch,
    PruneMore,
    Output,
    Assert,
    Retract,
    Exhaust,
}

/// A [`Kind`] and the event's one number. The greatest limit on memory keeps that within the remaining bits.
#[derive(Debug, Clone, Copy)]
struct Vertex(u32);

impl Vertex {
    const KIND_BITS: u32 = 4;
    #[rustfmt::skip]
    const KINDS: [Kind; 12] = [
        Kind::Child, Kind::SideRoot, Kind::Hidden, Kind::Fail, Kind::Raise, Kind::PruneClauses,
        Kind::PruneBranch, Kind::PruneMore, Kind::Output, Kind::Assert, Kind::Retract, Kind::Exhaust,
    ];

    #[inline(always)]
    fn new(edge: Edge, event: Event) -> Vertex {
        let (kind, number) = match event {
            Event::Resolve { node } if edge == Edge::SideTree => (Kind::SideRoot, node.index()),
            Event::Resolve { node } if edge == Edge::Inside => (Kind::Hidden, node.index()),
            Event::Resolve { node } => (Kind::Child, node.index()),
            Event::Fail => (Kind::Fail, 0),
            Event::Raise(ball) => (Kind::Raise, ball as usize),
            Event::Prune { what: Pruned::Clauses, number } => (Kind::PruneClauses, number as usize),
            Event::Prune { what: Pruned::Branch, number } => (Kind::PruneBranch, number as usize),
            Event::Prune { what: Pruned::More, number } => (Kind::PruneMore, number as usize),
            Event::Output => (Kind::Output, 0),
            Event::Assert(clause) => (Kind::Assert, clause.index()),
            Event::Retract(clause) => (Kind::Retract, clause.index()),
            Event::Exhaust => (Kind::Exhaust, 0),
        };
        Vertex((number as u32) << Vertex::KIND_BITS | kind as u32)
    }

    #[inline]
    fn kind(self) -> Kind {
        Vertex::KINDS[(self.0 % (1 << Vertex::KIND_BITS)) as usize]
    }

    #[inline]
    fn event(self) -> Event {
        let number = self.0 >> Vertex::KIND_BITS;
        match self.kind() {
            Kind::Child | Kind::SideRoot | Kind::Hidden => Event::Resolve { node: NodeId::new(number as usize) },
            Kind::Fail => Event::Fail,
            Kind::Raise => Event::Raise(number),
            Kind::PruneClauses => Event::Prune { what: Pruned::Clauses, number },
            Kind::PruneBranch => Event::Prune { what: Pruned::Branch, number },
            Kind::PruneMore => Event::Prune { what: Pruned::More, number },
            Kind::Output => Event::Output,
            Kind::Assert => Event::Assert(ClauseId::new(number as usize)),
            Kind::Retract => Event::Retract(ClauseId::new(number as usize)),
            Kind::Exhaust => Event::Exhaust,
        }
    }

    #[inline]
    fn edge(self) -> Edge {
        match self.kind() {
            Kind::Child => Edge::Child,
            Kind::SideRoot => Edge::SideTree,
            Kind::Hidden => Edge::Inside,
            _ => Edge::Note,
        }
    }
}

#[derive(Debug)]
pub(super) struct EventGraph {
    graph: Graph<Vertex, ()>,
}

impl EventGraph {
    /// With the event that makes the root.
    pub fn new() -> (EventGraph, EventId) {
        let mut graph = Graph::new();
        let first = graph.add_node(Vertex::new(Edge::Child, Event::Resolve { node: NodeId::ROOT }));
        (EventGraph { graph }, first)
    }

    #[inline(always)]
    pub fn add(&mut self, source: EventId, edge: Edge, event: Event) -> EventId {
        let id = self.graph.add_node(Vertex::new(edge, event));
        self.graph.add_edge(source, id, ());
        id
    }

    #[inline]
    pub fn event(&self, id: EventId) -> Event {
        self.graph[id].event()
    }

    pub fn len(&self) -> usize {
        self.graph.node_count()
    }

    #[inline]
    pub fn source(&self, id: EventId) -> Option<EventId> {
        Some(self.graph.edge_endpoints(self.graph.first_edge(id, Incoming)?)?.0)
    }

    /// The edges that leave an event, newest first, each with its target.
    #[inline]
    pub fn targets(&self, id: EventId) -> impl Iterator<Item = (Edge, EventId)> + use<'_> {
        self.edges_from(self.graph.first_edge(id, Outgoing))
    }

    /// The same for the edges that left an event's source before its own.
    pub fn earlier_siblings(&self, id: EventId) -> impl Iterator<Item = (Edge, EventId)> + use<'_> {
        self.edges_from(self.graph.first_edge(id, Incoming).and_then(|own| self.graph.next_edge(own, Outgoing)))
    }

    /// petgraph lists the newest edge first.
    #[inline]
    fn edges_from(&self, newest: Option<EdgeIndex>) -> impl Iterator<Item = (Edge, EventId)> + use<'_> {
        let edges = std::iter::successors(newest, |edge| self.graph.next_edge(*edge, Outgoing));
        let targets = edges.filter_map(|edge| Some(self.graph.edge_endpoints(edge)?.1));
        targets.map(|target| (self.graph[target].edge(), target))
    }

    pub fn bytes(&self) -> usize {
        size_of_val(self.graph.raw_nodes()) + size_of_val(self.graph.raw_edges())
    }
}
