//! The subsumption lattice of a fact: every atom that it is an instance of, up to renaming.

use petgraph::Direction::Outgoing;
use petgraph::graph::{DiGraph, NodeIndex};
use rustc_hash::FxHashMap;

use crate::term::{Atom, Fuel, Pattern, Term, TermView, instance_of};
use crate::unify::{Binding, Pair, Substitution, symbol_count};

pub const MAX_NODES: usize = 2000;
/// A fact with more symbols is refused unseen.
const MAX_SYMBOLS: u64 = 200;

pub type LatticeNode = NodeIndex;

pub struct Lattice {
    /// An edge leads down to a child, by one substitution.
    graph: DiGraph<Term, Binding>,
    by_pattern: FxHashMap<Option<Pattern>, LatticeNode>,
    /// The most general first. Each node is on a lower level than all its parents.
    pub levels: Vec<Vec<LatticeNode>>,
}

impl Lattice {
    /// `None` past [`MAX_NODES`].
    pub fn of(fact: &Term) -> Option<Lattice> {
        let functor = fact.functor().filter(|_| symbol_count([fact]) <= MAX_SYMBOLS)?;
        let mut lattice = Lattice { graph: DiGraph::new(), by_pattern: FxHashMap::default(), levels: Vec::new() };
        lattice.add(&Term::apply(functor.name, (0..functor.arity()).map(variable)));
        let mut next = 0;
        while let Some(parent) = lattice.graph.node_weight(NodeIndex::new(next)).cloned() {
            for binding in refinements(&parent, fact) {
                let child = lattice.add(&Substitution::from(binding.clone()).apply(&parent));
                lattice.graph.add_edge(NodeIndex::new(next), child, binding);
            }
            next += 1;
            if lattice.graph.node_count() > MAX_NODES {
                return None;
            }
        }
        let mut nodes: Vec<LatticeNode> = lattice.graph.node_indices().collect();
        nodes.sort_by_cached_key(|node| rank(&lattice.graph[*node]));
        let levels = nodes.chunk_by(|a, b| rank(&lattice.graph[*a]) == rank(&lattice.graph[*b]));
        lattice.levels = levels.map(<[_]>::to_vec).collect();
        Some(lattice)
    }

    fn add(&mut self, atom: &Term) -> LatticeNode {
        *self.by_pattern.entry(pattern(atom)).or_insert_with(|| self.graph.add_node(standardised(atom)))
    }

    pub fn atom(&self, node: LatticeNode) -> &Term {
        &self.graph[node]
    }

    /// Level by level.
    pub fn nodes(&self) -> impl Iterator<Item = LatticeNode> {
        self.levels.iter().flatten().copied()
    }

    /// Each with the one substitution that gives it, up to renaming.
    pub fn children(&self, node: LatticeNode) -> Vec<(LatticeNode, &Binding)> {
        use petgraph::visit::EdgeRef;
        let mut children: Vec<_> =
            self.graph.edges_directed(node, Outgoing).map(|edge| (edge.target(), edge.weight())).collect();
        children.reverse();
        children
    }

    /// The node that is this query, but for the names of its variables.
    pub fn find(&self, query: &Term) -> Option<LatticeNode> {
        self.by_pattern.get(&pattern(query)).copied()
    }

    /// The highest common descendant of two nodes, the two renamed apart, and their mgu.
    pub fn meet(&self, one: LatticeNode, other: LatticeNode) -> Option<(LatticeNode, Pair, Substitution)> {
        let mut terms = Pair::new(self.atom(one), self.atom(other));
        terms.rename_apart();
        let mgu = terms.unify().mgu()?.clone();
        Some((self.find(&mgu.apply(&terms.left))?, terms, mgu))
    }
}

/// `None` only for an atom that is far larger than any node.
fn pattern(atom: &Term) -> Option<Pattern> {
    Pattern::of([atom], &Fuel::new(usize::MAX))
}

fn variable(index: usize) -> Term {
    Term::var(
        &["X", "Y", "Z", "U", "V", "W"].get(index).map_or_else(|| format!("X{}", index + 1), |name| (*name).into()),
    )
}

/// A variable that is a whole argument is named after its position, and the others in order.
fn standardised(atom: &Term) -> Term {
    let position = |var: &Term| atom.args().position(|arg| arg == var);
    let mut later = atom.args().len()..;
    let number = |var: &Term| Some((var.as_var()?, position(var).or_else(|| later.next())?));
    let numbers: FxHashMap<Atom, usize> = atom.variables().filter_map(number).collect();
    atom.substitute(|name| numbers.get(&name).copied().map(variable))
}

/// Grows with every substitution that is no renaming.
fn rank(atom: &Term) -> u64 {
    symbol_count([atom]) - atom.variables().count() as u64
}

/// The least that can be done to an atom so that the fact is still an instance of it.
fn refinements(atom: &Term, fact: &Term) -> Vec<Binding> {
    let images = instance_of(atom, fact).unwrap_or_default();
    let variables = atom.variables().collect::<Vec<_>>();
    let image = |var: &Term| {
        var.as_var()
            .and_then(|name| images.iter().find(|(own, _)| *own == name).map(|(_, image)| image))
            .unwrap_or(var)
            .clone()
    };
    let mut found = Vec::new();
    for (index, var) in variables.iter().enumerate() {
        let (Some(name), wanted) = (var.as_var(), image(var)) else { continue };
        let same = variables[..index].iter().filter(|earlier| image(earlier) == wanted);
        found.extend(same.map(|earlier| Binding::new(name, earlier)));
        let fresh =
            (atom.args().len()..).map(variable).filter(|new| !variables.contains(&new)).take(wanted.args().len());
        let outermost = wanted.functor().map_or(wanted.clone(), |functor| Term::apply(functor.name, fresh));
        if !wanted.is_var() {
            found.push(Binding::new(name, &outermost));
        }
    }
    found
}
