//! How a program's predicates depend on each other: its strata, and whether recursion can build without end.

use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};
use petgraph::visit::EdgeRef;
use rustc_hash::FxHashMap;

use super::rules::{JoinRule, Kind, Literal, Reason, Refusal};
use crate::term::packed::{Bindings, Cells, Value};
use crate::term::{Functor, TermView};

/// What a recursive rule can make that the program does not already hold.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Growth {
    /// So a fixpoint is certain.
    Nothing,
    Numbers,
    Terms,
}

/// A rule's use of a predicate.
#[derive(Clone, Copy)]
struct Use {
    rule: usize,
    /// The negation that it stands in.
    negation: Option<Value>,
}

struct Dependencies {
    graph: DiGraph<Functor, Use>,
    heads: Vec<NodeIndex>,
    /// The strongly connected components. Each depends only on itself and on earlier ones.
    components: Vec<Vec<NodeIndex>>,
    component_of: Vec<usize>,
}

impl Dependencies {
    fn of(rules: &[JoinRule], cells: &Cells) -> Dependencies {
        let mut graph = DiGraph::new();
        let mut nodes = FxHashMap::default();
        let mut heads = Vec::new();
        let mut node =
            |graph: &mut DiGraph<_, _>, functor| *nodes.entry(functor).or_insert_with(|| graph.add_node(functor));
        for (index, rule) in rules.iter().enumerate() {
            let head = node(&mut graph, cells.functor(rule.head).unwrap_or(Functor::AND));
            let mut pending: Vec<(&Literal, Option<Value>)> = rule.body.iter().map(|literal| (literal, None)).collect();
            while let Some((literal, negation)) = pending.pop() {
                match &literal.kind {
                    Kind::Atom(functor) => {
                        let used = node(&mut graph, *functor);
                        graph.add_edge(head, used, Use { rule: index, negation });
                    }
                    Kind::Negation { ways, .. } => {
                        pending.extend(ways.iter().flatten().map(|inner| (inner, negation.or(Some(literal.goal)))))
                    }
                    Kind::Equation | Kind::Evaluable(_) => {}
                }
            }
            heads.push(head);
        }
        let components = kosaraju_scc(&graph);
        let mut component_of = vec![0; graph.node_count()];
        for (component, members) in components.iter().enumerate() {
            for member in members.iter() {
                component_of[member.index()] = component;
            }
        }
        Dependencies { graph, heads, components, component_of }
    }

    /// Each with its two predicates, in the order of the rules.
    fn recursive_uses(&self) -> impl Iterator<Item = (Use, Functor, Functor)> {
        let edges = self.graph.edge_references();
        edges
            .filter(|edge| self.component_of[edge.source().index()] == self.component_of[edge.target().index()])
            .map(|edge| (*edge.weight(), self.graph[edge.source()], self.graph[edge.target()]))
    }
}

/// The rules of each stratum, with every predicate in the lowest that it can be in.
pub(super) fn stratify(rules: &[JoinRule], cells: &Cells) -> Result<Vec<Vec<usize>>, Refusal> {
    let dependencies = Dependencies::of(rules, cells);
    for (Use { rule, negation }, head, negated) in dependencies.recursive_uses() {
        if let Some(goal) = negation {
            return Err(rules[rule].refusal(cells, goal, Reason::Unstratified { head, negated }));
        }
    }
    let Dependencies { graph, heads, components, component_of } = dependencies;
    let mut levels = vec![0; components.len()];
    for (component, members) in components.iter().enumerate() {
        let uses = members.iter().flat_map(|member| graph.edges(*member));
        let above = uses
            .map(|edge| levels[component_of[edge.target().index()]] + usize::from(edge.weight().negation.is_some()));
        levels[component] = above.max().unwrap_or(0);
    }
    let mut strata = vec![Vec::new(); levels.iter().max().map_or(1, |highest| highest + 1)];
    for (rule, head) in heads.iter().enumerate() {
        strata[levels[component_of[head.index()]]].push(rule);
    }
    Ok(strata)
}

pub(super) fn growth(rules: &[JoinRule], cells: &Cells) -> Growth {
    let builds =
        |goal: Value| cells.view(goal).args().any(|arg| arg.value().is_compound() && arg.value().may_hold_vars());
    let of_literal = |literal: &Literal| match &literal.kind {
        Kind::Evaluable(evaluable) => evaluable.growth(),
        Kind::Atom(_) | Kind::Equation if builds(literal.goal) => Growth::Terms,
        _ => Growth::Nothing,
    };
    let of_rule =
        |rule: &JoinRule| rule.body.iter().map(of_literal).chain(builds(rule.head).then_some(Growth::Terms)).max();
    let dependencies = Dependencies::of(rules, cells);
    let mut recursive: Vec<usize> = dependencies.recursive_uses().map(|(used, ..)| used.rule).collect();
    recursive.dedup();
    recursive.into_iter().filter_map(|rule| of_rule(&rules[rule])).max().unwrap_or(Growth::Nothing)
}
