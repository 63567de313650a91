//! A call that is a variant of its ancestor does all that the ancestor has done, and so calls a variant again.
//!
//! The inner call has the same solutions as the outer one, in the same order. The goals that wait after it turn each
//! of those into solutions of the outer call, and the goals after that turn these into answers.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Future;
use super::branch::Branch;
use super::effects::is_repeatable;
use crate::program::Class;
use crate::record::NodeId;
use crate::term::packed::Bindings;
use crate::term::{Atom, Fuel, Functor, Pattern, TermView};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Zone {
    Inner,
    /// In the outer call, before the inner one or after it has been solved.
    Outer,
    Beyond,
}

/// One step of the search, seen from the two calls.
struct Passage {
    node: NodeId,
    from: Zone,
    to: Zone,
}

/// The steps after `outer`, for as long as they can be repeated and the fuel lasts. Before `inner` is made, no
/// node is inside it.
fn passages<'a>(branch: &'a Branch, outer: NodeId, inner: NodeId, fuel: &'a Fuel) -> impl Iterator<Item = Passage> {
    let mut zones = vec![Zone::Outer];
    let mut ledger = Ledger::default();
    (outer.index() + 1..=branch.tip.index()).map(NodeId::new).map_while(move |node| {
        fuel.burn(1)?;
        ledger.admits(branch, NodeId::new(node.index() - 1)).then_some(())?;
        let from = *zones.get(branch.reading.record.predecessor(node)?.index().checked_sub(outer.index())?)?;
        let to = match from {
            _ if node == inner => Zone::Inner,
            Zone::Inner if !branch.has_left(inner, node) => Zone::Inner,
            Zone::Inner | Zone::Outer if !branch.has_left(outer, node) => Zone::Outer,
            _ => Zone::Beyond,
        };
        zones.push(to);
        Some(Passage { node, from, to })
    })
}

/// The predicates that some steps have called, and those that they have added to.
#[derive(Default)]
struct Ledger {
    called: FxHashSet<Functor>,
    extended: FxHashSet<Functor>,
}

impl Ledger {
    /// Whether the steps can still be repeated with this node's. A clause that nothing calls makes no difference.
    fn admits(&mut self, branch: &Branch, node: NodeId) -> bool {
        let program = branch.reading.program;
        let goal = branch.goal(node);
        let Some(functor) = program.cells.functor(goal).filter(|_| !branch.is_steady()) else {
            return is_repeatable(branch, node);
        };
        let class = program.class(goal);
        if class == Some(Class::AddsClause) {
            let scope = branch.reading.scope(node);
            let clause = scope.view(goal).arg(0);
            let head = if clause.is(Functor::RULE) { clause.arg(0) } else { clause };
            let target = head.functor().filter(|head| head.name != Atom::COLON && !self.called.contains(head));
            self.extended.extend(target);
            return target.is_some();
        }
        self.called.insert(functor);
        !self.extended.contains(&functor) && class != Some(Class::Reflection) && is_repeatable(branch, node)
    }
}

impl Passage {
    fn solves_inner(&self) -> bool {
        self.from == Zone::Inner && self.to != Zone::Inner
    }

    fn solves_outer(&self) -> bool {
        self.from != Zone::Beyond && self.to == Zone::Beyond
    }
}

/// The nodes that solved the outer call before it came to the inner one. `None` unless all that can be repeated.
pub(super) fn first_round(branch: &Branch, outer: NodeId, inner: NodeId, fuel: &Fuel) -> Option<Vec<NodeId>> {
    let mut solutions = Vec::new();
    passages(branch, outer, inner, fuel).find(|passage| {
        solutions.extend(passage.solves_outer().then_some(passage.node));
        passage.node == inner
    })?;
    Some(solutions)
}

/// The nodes at which the inner call gave the newest solution of the outer one, so that no other was still to come.
pub(super) fn newest_solutions(branch: &Branch, outer: NodeId, inner: NodeId, fuel: &Fuel) -> Vec<NodeId> {
    let mut given = 0;
    let mut taken = 0;
    let mut nodes = Vec::new();
    for passage in passages(branch, outer, inner, fuel) {
        taken += usize::from(passage.solves_inner());
        if passage.solves_inner() && taken == given {
            nodes.push(passage.node);
        }
        given += usize::from(passage.solves_outer());
    }
    nodes
}

/// One solution of the call, up to renaming.
#[derive(Default)]
struct Solution {
    /// What the outer call gives when the inner one gives this. `None` until that has happened.
    leads_to: Option<Vec<usize>>,
    gives_answer: bool,
}

/// Follows the search until every solution that the outer call has given has come from the inner one too. No other
/// solution can then appear, and all that will happen has happened once.
pub(super) fn closure(branch: &Branch, outer: NodeId, inner: NodeId, fuel: &Fuel) -> Option<Future> {
    let mut numbers = FxHashMap::<Pattern, usize>::default();
    let mut solutions = Vec::<Solution>::new();
    // The outer call's solutions in order, how many of them the inner one has given, and how many kinds it has not.
    let mut given = Vec::<usize>::new();
    let mut taken = 0usize;
    let mut unseen = 0;
    let mut is_news = true;
    let mut collecting = None;
    for passage in passages(branch, outer, inner, fuel) {
        if passage.from == Zone::Inner && unseen == 0 && std::mem::take(&mut is_news) {
            let future = foresee(&solutions, given.get(taken..)?, fuel)?;
            if future != Future::Unknown {
                return Some(future);
            }
        }
        if passage.solves_inner() {
            let solution = *given.get(taken)?;
            collecting = solutions[solution].leads_to.is_none().then_some(solution);
            solutions[solution].leads_to.get_or_insert_default();
            taken += 1;
            unseen -= usize::from(collecting.is_some());
            is_news = true;
        }
        if passage.solves_outer() {
            let number = *numbers.entry(branch.key(outer, passage.node, fuel)?).or_insert(solutions.len());
            if number == solutions.len() {
                solutions.push(Solution::default());
                unseen += 1;
            }
            given.push(number);
            if let Some(next) = collecting.and_then(|source| solutions[source].leads_to.as_mut()) {
                next.push(number);
            }
        }
        if branch.reading.is_answer(passage.node) {
            solutions[*given.last()?].gives_answer = true;
        }
    }
    None
}

/// `waiting` has yet to come from the inner call. It is unknown if there are more answers, but not endlessly many.
fn foresee(solutions: &[Solution], waiting: &[usize], fuel: &Fuel) -> Option<Future> {
    let successors = |sources: &FxHashSet<usize>| -> Option<FxHashSet<usize>> {
        let next: Vec<usize> =
            sources.iter().flat_map(|source| solutions[*source].leads_to.iter().flatten()).copied().collect();
        fuel.burn(sources.len() + next.len())?;
        Some(next.into_iter().collect())
    };
    let gives_answer = |set: &FxHashSet<usize>| set.iter().any(|solution| solutions[*solution].gives_answer);
    fuel.burn(waiting.len())?;
    let mut coming = FxHashSet::default();
    let mut newest = waiting.iter().copied().collect::<FxHashSet<_>>();
    while !newest.is_empty() {
        newest = successors(&newest)?;
        newest.retain(|solution| coming.insert(*solution));
    }
    if !gives_answer(&coming) {
        return Some(Future::Barren);
    }
    // What comes for ever is what lies on a cycle, or after one.
    loop {
        let next = successors(&coming)?;
        if next.len() == coming.len() {
            return Some(if gives_answer(&next) { Future::Endless } else { Future::Unknown });
        }
        coming = next;
    }
}

/// Each solution of `repeat` is followed by the same search as the first.
pub(super) fn of_repeat(branch: &Branch, node: NodeId, fuel: &Fuel) -> Option<Future> {
    let record = branch.reading.record;
    let mut future = Future::Barren;
    passages(branch, node, node, fuel).enumerate().find(|(count, passage)| {
        if record.goals(passage.node).is_none() {
            future = Future::Endless;
        }
        *count > 0 && record.predecessor(passage.node) == Some(node)
    })?;
    Some(future)
}
