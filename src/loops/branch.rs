//! The branch that Prolog is on, as the proofs read it.

use std::hash::{Hash, Hasher};

use rustc_hash::FxHasher;

use super::MAX_EFFORT;
use super::inert::Inert;
use crate::engine::Options;

use crate::record::{Entry, GoalId, NodeId, RecordView, Selection};

use crate::term::packed::{Bindings, Value};
use crate::term::{Atom, Fuel, Number, Pattern, Shape, TermView};

/// How many arguments, and how many symbols of each, tell most calls apart.
const GLANCE: usize = 6;

/// The last nodes on the way to `tip`, those inside the library too.
pub(super) struct Branch<'a> {
    pub reading: RecordView<'a>,
    pub tip: NodeId,
    pub nodes: Vec<NodeId>,
    /// Whether goals are selected from the left, and cuts obeyed.
    pub is_prolog: bool,
    /// `None` if the clauses have changed since the first node, so that no proof may read them.
    inert: Option<Inert<'a>>,
}

impl<'a> Branch<'a> {
    /// The part since the clauses last changed; and then, if that is less, all of it.
    pub fn to(reading: RecordView<'a>, options: &Options, tip: NodeId) -> impl Iterator<Item = Branch<'a>> + use<'a> {
        let record = reading.record;
        let database = &reading.program.database;
        let length = 512 + tip.index().min(4 * MAX_EFFORT) / 16;
        let mut nodes: Vec<NodeId> = record.predecessors(tip).take(length).collect();
        nodes.reverse();
        let stale = nodes.partition_point(|node| reading.generation(record.event_of(*node)) != database.generation());
        let is_prolog = options.selection == Selection::Left && !options.ignore_cuts;
        let branch = |nodes, inert| Branch { reading, tip, nodes, is_prolog, inert };
        let steady = branch(nodes[stale..].to_vec(), Some(Inert::new(reading.program)));
        std::iter::once(steady).chain((stale > 0).then(|| branch(nodes, None)))
    }

    pub fn is_steady(&self) -> bool {
        self.inert.is_some()
    }

    /// The arguments of a node's goal that no clause looks at.
    pub fn inert_positions(&self, node: NodeId) -> Vec<usize> {
        self.inert.as_ref().map(|inert| inert.positions(self.goal(node))).unwrap_or_default()
    }

    /// A node's first goal, which may be a marker.
    pub fn goal(&self, node: NodeId) -> Value {
        self.reading.record.goals(node).map_or(Value::NIL, |first| self.reading.goal(first).term)
    }

    /// The goals that follow it.
    pub fn rest(&self, node: NodeId) -> Option<GoalId> {
        self.reading.first_goal(node)?.next
    }

    /// Whether the goal of `call` has been solved at `node`, a successor of a node inside it.
    pub fn has_left(&self, call: NodeId, node: NodeId) -> bool {
        self.reading.record.has_solved(node, call)
    }

    /// All that matters of the goal of `call`, as of `node`: the arguments that are looked at, and each `dif/2`.
    pub fn key(&self, call: NodeId, node: NodeId, fuel: &Fuel) -> Option<Pattern> {
        let scope = self.reading.scope(node);
        let inert = self.inert_positions(call);
        let sides = self.constraints(node, fuel)?.into_iter().flat_map(|dif| scope.view(dif).args());
        let args = scope.view(self.goal(call)).args().enumerate().filter(|(index, _)| !inert.contains(index));
        Pattern::of(args.map(|(_, arg)| arg).chain(sides), fuel)
    }

    /// A hash of the first few symbols of each argument that is looked at. Calls with the same key have the same.
    pub fn glance(&self, call: NodeId) -> u64 {
        let scope = self.reading.scope(call);
        let inert = self.inert_positions(call);
        let mut hasher = FxHasher::default();
        let mut pending = Vec::new();
        for (_, arg) in
            scope.view(self.goal(call)).args().enumerate().take(GLANCE).filter(|(at, _)| !inert.contains(at))
        {
            pending.clear();
            pending.push(arg);
            for _ in 0..GLANCE {
                let Some(part) = pending.pop() else { break };
                match part.shape() {
                    Shape::Number(Number::Int(number)) => number.hash(&mut hasher),
                    _ => part.functor().hash(&mut hasher),
                }
                pending.extend(part.args().take(GLANCE).rev());
            }
        }
        hasher.finish()
    }

    pub fn is_unconstrained(&self, node: NodeId, fuel: &Fuel) -> Option<()> {
        self.constraints(node, fuel)?.is_empty().then_some(())
    }

    /// The goals of `dif/2` that wait. `None` if anything else does, or ever has had a domain: no proof looks into those.
    fn constraints(&self, node: NodeId, fuel: &Fuel) -> Option<Vec<Value>> {
        let (log, pending) = (self.reading.log(), self.reading.record.pending(node));
        log.branch(pending)
            .try_for_each(|(_, entry)| fuel.burn(1).filter(|()| !matches!(entry, Entry::Narrowed { .. })))?;
        let is_dif = |goal: &Value| self.reading.program.cells.functor(*goal) == Some(Atom::DIF.with_arity(2));
        Some(log.goals(pending)).filter(|goals| goals.iter().all(is_dif))
    }
}
