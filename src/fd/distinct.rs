//! Operands that must all differ.

use dashu_int::IBig;
use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};
use petgraph::visit::Dfs;
use rustc_hash::FxHashSet;

use super::{Domain, Halt, Propagated, Space, Standing};
use crate::term::packed::Value;

/// Takes each known value from the others.
pub(super) fn by_values(operands: &[Value], space: &mut impl Space) -> Propagated {
    let (open, known): (Vec<Value>, Vec<Value>) =
        operands.iter().map(|it| space.resolve(*it)).partition(|it| it.is_var());
    let taken = Domain::of_values(known.iter().filter_map(|operand| space.value(*operand)));
    if taken.size() != Some(known.len().into()) || FxHashSet::from_iter(&open).len() < open.len() {
        return Err(Halt::Inconsistent);
    }
    let left = taken.complement();
    open.iter().try_for_each(|operand| space.narrow(*operand, &left))?;
    Ok(Standing::entailed_if(open.len() <= 1))
}

/// Régin's algorithm: a value goes if no matching of the variables to different values gives it to its variable.
pub(super) fn by_matching(operands: &[Value], space: &mut impl Space) -> Propagated {
    if by_values(operands, space)? == Standing::Entailed {
        return Ok(Standing::Entailed);
    }
    let open: Vec<Value> = operands.iter().map(|it| space.resolve(*it)).filter(|it| it.is_var()).collect();
    // A variable with more values than there are variables always finds one, and constrains no other.
    let (tight, loose): (Vec<Value>, Vec<Value>) =
        open.iter().partition(|it| space.domain(**it).size_within(open.len()).is_some());
    let domains: Vec<Domain> = tight.iter().map(|operand| space.domain(*operand)).collect();
    let values: Vec<IBig> = Domain::union(&domains).values().collect();
    let places = |domain: &Domain| domain.values().filter_map(|value| values.binary_search(&value).ok()).collect();
    let choices: Vec<Vec<usize>> = domains.iter().map(places).collect();
    let owners = matching(&choices, values.len()).ok_or(Halt::Inconsistent)?;

    // An edge leads from a value to one that its taking would set free. The last node leads to those that are free.
    let mut graph = DiGraph::<(), ()>::new();
    let nodes: Vec<NodeIndex> = (0..=values.len()).map(|_| graph.add_node(())).collect();
    let source = nodes[values.len()];
    for (value, owner) in owners.iter().enumerate() {
        let others = owner.iter().flat_map(|owner| &choices[*owner]).map(|other| nodes[*other]);
        for from in others.chain(owner.is_none().then_some(source)) {
            graph.add_edge(from, nodes[value], ());
        }
    }
    let mut is_freeable = vec![false; nodes.len()];
    let mut search = Dfs::new(&graph, source);
    while let Some(node) = search.next(&graph) {
        is_freeable[node.index()] = true;
    }
    let mut component = vec![0; nodes.len()];
    for (number, members) in kosaraju_scc(&graph).iter().enumerate() {
        members.iter().for_each(|node| component[node.index()] = number);
    }
    for (own, owner) in owners.iter().enumerate().filter_map(|(value, owner)| Some((value, (*owner)?))) {
        let lost = choices[owner].iter().filter(|value| !is_freeable[**value] && component[**value] != component[own]);
        lost.into_iter().try_for_each(|value| space.remove(tight[owner], &values[*value]))?;
    }
    let needed = values.iter().zip(is_freeable).filter(|(_, is_freeable)| !is_freeable);
    let left = Domain::of_values(needed.map(|(value, _)| value.clone())).complement();
    loose.iter().try_for_each(|operand| space.narrow(*operand, &left))?;
    Ok(Standing::Waiting)
}

/// For each value, the variable that takes it. `None` if they cannot all have one.
fn matching(choices: &[Vec<usize>], values: usize) -> Option<Vec<Option<usize>>> {
    let mut owners: Vec<Option<usize>> = vec![None; values];
    for variable in 0..choices.len() {
        // Breadth first, to a free value. Each value that is reached notes the one that its taker would give up.
        let mut reached: Vec<Option<Option<usize>>> = vec![None; values];
        let mut frontier = std::collections::VecDeque::from([(variable, None)]);
        let mut value = 'search: loop {
            let (taker, given_up) = frontier.pop_front()?;
            for &value in &choices[taker] {
                if reached[value].is_none() {
                    reached[value] = Some(given_up);
                    let Some(owner) = owners[value] else { break 'search value };
                    frontier.push_back((owner, Some(value)));
                }
            }
        };
        while let Some(given_up) = reached[value].flatten() {
            owners[value] = owners[given_up];
            value = given_up;
        }
        owners[value] = Some(variable);
    }
    Some(owners)
}
