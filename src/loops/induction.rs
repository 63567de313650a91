//! Proofs for calls and solutions that never repeat, such as those of a counter.
//!
//! Two that follow each other suggest a family: what differs is left open. If one round leads from any member to a
//! member, then so does every round.

use super::branch::Branch;
use super::family::{Family, Open, Openings, differences};
use super::range::Range;
use super::symbolic::{Obligation, Round};
use super::{Future, replay};
use crate::record::{GoalId, NodeId};
use crate::term::packed::{Bindings, Value};
use crate::term::{Fuel, Pattern};

/// A longer list of waiting goals is no part of a family.
const MAX_WAITING: usize = 40;
/// How often a family is made larger.
const WIDENINGS: usize = 3;

/// Of a call that is proved to come back within a family.
pub(super) struct Recurrence {
    pub future: Future,
    /// Whether an integer was left open.
    pub counts: bool,
    /// What every call of the family is an instance of.
    pub form: Pattern,
}

/// For a call inside an `ancestor` of the same predicate.
pub(super) fn of_calls(branch: &Branch, ancestor: NodeId, node: NodeId, fuel: &Fuel) -> Option<Recurrence> {
    let reading = branch.reading;
    let goal = branch.goal(node);
    let exit = branch.rest(node);
    let waiting: Vec<Value> = reading.goals_from(exit).take(MAX_WAITING).map(|goal| goal.term).collect();
    let rest = Some(waiting).filter(|rest| rest.len() < MAX_WAITING && branch.rest(ancestor) == exit);
    let pairs = rest.iter().flatten().map(|goal| [*goal; 2]).chain([[branch.goal(ancestor), goal]]);
    let open = differences(&reading.scope(ancestor), &reading.scope(node), pairs);
    let counts = open.values().any(|open| *open != Open::Term);
    let obligation = |family: &Family| {
        let with_rest = rest.clone().and_then(|rest| Some((family.outline(&[&[goal], &rest[..]].concat())?, rest)));
        Some(Obligation::Recurrence {
            predicate: reading.program.callee(goal)?,
            goal: family.outline(&[goal])?,
            with_rest,
        })
    };
    let future = attempt(branch, node, open.clone(), obligation, [reading.record.goals(node), exit], fuel)?;
    let scope = reading.scope(node);
    let form = Pattern::of([Family::new(&reading, &scope, open)?.view(goal)], &Fuel::new(usize::MAX))?;
    Some(Recurrence { future, counts, form })
}

/// For an `inner` call that is a variant of an `outer` one, and whose every solution leads to the next.
pub(super) fn of_solutions(branch: &Branch, outer: NodeId, inner: NodeId, fuel: &Fuel) -> Option<Future> {
    let reading = branch.reading;
    let goal = branch.goal(inner);
    let solved = replay::newest_solutions(branch, outer, inner, fuel);
    let [.., earlier, node] = solved[..] else { return None };
    let open = differences(&reading.scope(earlier), &reading.scope(node), [[goal; 2]].into_iter());
    let obligation =
        |family: &Family| Some(Obligation::Solutions { goal: branch.goal(outer), outline: family.outline(&[goal])? });
    attempt(branch, node, open, obligation, [branch.rest(inner), branch.rest(outer)], &Fuel::new(5000))
}

/// For `between/3` without an upper bound. `solved` is its newest solution.
pub(super) fn of_counting(branch: &Branch, node: NodeId, solved: NodeId, fuel: &Fuel) -> Option<Future> {
    let (var, value) = branch.reading.record.bound_at(solved).next()?;
    let newest = Range::of(&branch.reading.program.cells.as_number(value)?)?;
    let open = Openings::from_iter([(var, Open::Integer(newest.onwards_from(newest)))]);
    attempt(branch, solved, open, |_| Some(Obligation::Nothing), [branch.rest(node); 2], fuel)
}

fn attempt(
    branch: &Branch,
    node: NodeId,
    mut open: Openings,
    obligation: impl Fn(&Family) -> Option<Obligation>,
    [start, exit]: [Option<GoalId>; 2],
    fuel: &Fuel,
) -> Option<Future> {
    branch.is_unconstrained(node, fuel).filter(|()| branch.is_prolog)?;
    let scope = branch.reading.scope(node);
    for _ in 0..WIDENINGS {
        let family = Family::new(&branch.reading, &scope, open.clone())?;
        let obligation = obligation(&family)?;
        let mut round = Round::new(branch.reading, family, obligation, exit, fuel);
        if round.holds_from(start) {
            return Some(if round.gives_answer { Future::Endless } else { Future::Barren });
        }
        (!round.family.outgrown.is_empty()).then_some(())?;
        open.extend(round.family.outgrown.iter().map(|var| (*var, Open::Integer(Range::ALL))));
    }
    None
}
