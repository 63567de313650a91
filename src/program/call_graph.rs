//! Which predicate calls which.

use petgraph::Direction::Incoming;
use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};
use petgraph::visit::{Dfs, Reversed};
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Program, Setting};
use crate::term::Functor;
use crate::term::packed::Bindings;

/// Has an edge for each goal. Built-in, library and undefined predicates call nothing.
#[derive(Debug, Default)]
pub struct CallGraph {
    graph: DiGraph<Functor, Setting>,
    nodes: FxHashMap<Functor, NodeIndex>,
    /// The strongly connected component of each node.
    components: Vec<usize>,
}

impl CallGraph {
    /// Of the user's clauses as they are now.
    pub fn of(program: &Program) -> CallGraph {
        let database = &program.database;
        let rules = database.own_clauses().map(|id| &database[id]);
        CallGraph::from_calls(rules.filter(|clause| !clause.is_fact()).flat_map(|rule| {
            let calls = database.calls(program.cells.view(rule.body)).into_iter();
            calls.map(|call| (database[rule.predicate].functor, call.functor, call.setting))
        }))
    }

    /// From callers and their callees.
    pub fn from_calls(calls: impl IntoIterator<Item = (Functor, Functor, Setting)>) -> CallGraph {
        let CallGraph { mut graph, mut nodes, .. } = CallGraph::default();
        for (caller, callee, setting) in calls {
            let [from, to] = [caller, callee].map(|end| *nodes.entry(end).or_insert_with(|| graph.add_node(end)));
            graph.add_edge(from, to, setting);
        }
        let mut components = vec![0; graph.node_count()];
        // petgraph's Tarjan recurses, and a chain of calls may be long.
        for (component, members) in kosaraju_scc(&graph).into_iter().enumerate() {
            for member in members {
                components[member.index()] = component;
            }
        }
        CallGraph { graph, nodes, components }
    }

    /// Whether a predicate other than itself calls it.
    pub fn has_caller(&self, functor: Functor) -> bool {
        let others_call = |node: &NodeIndex| self.graph.neighbors_directed(*node, Incoming).any(|from| from != *node);
        self.nodes.get(&functor).is_some_and(others_call)
    }

    /// Whether a call from `caller` to `callee` can lead back to `caller`.
    pub fn leads_back(&self, caller: Functor, callee: Functor) -> bool {
        let component = |functor| self.nodes.get(&functor).map(|node| self.components[node.index()]);
        caller == callee || component(caller).is_some_and(|own| Some(own) == component(callee))
    }

    /// The predicates that `wanted` accepts, and all that call one of them, directly or not.
    pub fn reaching(&self, wanted: impl Fn(Functor) -> bool) -> FxHashSet<Functor> {
        let callers = Reversed(&self.graph);
        let mut search = Dfs::empty(callers);
        search.stack.extend(self.graph.node_indices().filter(|node| wanted(self.graph[*node])));
        std::iter::from_fn(|| search.next(callers)).map(|node| self.graph[node]).collect()
    }
}
