//! The unification behind a step, set up again so that it can be worked through.

use super::{Attempt, Cursor, Wording};
use crate::program::Class;
use crate::record::{BindingsAt, Event, NodeId, Status, TreeNode};
use crate::term::packed::{Bindings, OccursCheck, Value};
use crate::term::{Atom, Term, TermView};
use crate::unify::MguProblem;

/// Terms with more subterms than this are not worked through.
const MAX_SIZE: usize = 20_000;
/// Nor more heads than this for one failed goal.
const MAX_HEADS: usize = 50;

pub struct Unification {
    pub title: String,
    /// The two sides are in the order that the engine has them, so the mgu is the very one on the edge.
    pub problem: MguProblem,
}

/// One for a step that succeeded, and one for each head if it failed; or why there is none.
pub fn unifications(
    wording: Wording,
    cursor: Cursor,
    focus: Option<TreeNode>,
) -> Result<Vec<Unification>, &'static str> {
    let reading = wording.reading;
    let set_up = |title: String, left: (&BindingsAt, Value), right: (&BindingsAt, Value)| -> Result<_, &'static str> {
        let left = copy(left.0, left.1)?;
        let right = copy(right.0, right.1)?;
        Ok(Unification { title, problem: MguProblem::new(left, right, reading.program.flags.occurs_check) })
    };
    let goal_of = |node: NodeId| reading.selected(node).ok_or(NOTHING);
    let title = |clause| {
        let (left, right) =
            reading.heads.binds.order(format!("the head of {}", wording.clause_name(clause)), "the goal".into());
        format!("{left} and {right}")
    };
    let tried = |Attempt { node, clause }| {
        let (head, scope) = reading.trial_head(node, clause);
        let (left, right) = reading.heads.binds.order((&scope, head), (&scope, goal_of(node)?));
        set_up(title(clause), left, right)
    };
    let equation = |node: NodeId, swap: bool| -> Result<_, &'static str> {
        let scope = reading.scope(node);
        let goal = goal_of(node)?;
        let name = scope.view(goal).functor().filter(|functor| functor.arity == 2).map(|functor| functor.name.name());
        let name = name
            .filter(|_| matches!(reading.program.class(goal), Some(Class::Unification | Class::Disunification)))
            .ok_or(NOTHING)?;
        let [left, right] = [swap, !swap].map(|side| (&scope, scope.view(goal).arg(side.into()).value()));
        let mut unification = set_up(format!("the two sides of {name}"), left, right)?;
        if name.starts_with('u') {
            unification.problem.occurs_check = OccursCheck::On;
        }
        Ok(unification)
    };

    if let Some(attempt) = cursor.tried(&reading).filter(|_| focus.is_none()) {
        return Ok(vec![tried(attempt)?]);
    }
    let spot = focus.unwrap_or(TreeNode::Node(reading.node_of(cursor.step)));
    if focus.is_none() && matches!(reading.event_at(cursor.step), Event::Exhaust | Event::Raise(_)) {
        return Err(NOTHING);
    }
    if let TreeNode::Node(node) = spot
        && reading.status(node, cursor.step) == Status::Failure
    {
        let clauses = reading.clauses_for(node, None).take(if reading.calls_closed(node) { 0 } else { MAX_HEADS });
        let heads = clauses.map(|clause| tried(Attempt { node, clause })).collect::<Result<Vec<_>, _>>()?;
        return if heads.is_empty() { Ok(vec![equation(node, false)?]) } else { Ok(heads) };
    }
    let resolvent = reading.resolvent(spot);
    let parent = reading.parent_of(spot).ok_or("Nothing has been unified yet. Space takes the first step.")?;
    let before = &resolvent.before;
    let goal = goal_of(parent)?;
    if let Some(((clause, _), head)) = resolvent.clause.zip(resolvent.head()) {
        let (left, right) = reading.heads.binds.order((before, head), (before, goal));
        return Ok(vec![set_up(title(clause), left, right)?]);
    }
    let bound = resolvent.mgu(MAX_SIZE);
    // Of two variables `=` may have bound the right one.
    let is_equation = before.view(goal).is(Atom::EQUALS.with_arity(2));
    let swap = is_equation
        && before.view(goal).arg(1).value().as_var().is_some_and(|right| bound == [right])
        && before.view(goal).arg(0).is_var();
    let solution = || set_up("the goal and its solution".into(), (before, goal), (&resolvent.after, goal));
    Ok(vec![equation(parent, swap).or_else(|why| if bound.is_empty() { Err(why) } else { solution() })?])
}

const NOTHING: &str = "This step unifies nothing: its mgu is empty.";

fn copy(scope: &BindingsAt, value: Value) -> Result<Term, &'static str> {
    if scope.view(value).subterms().nth(MAX_SIZE).is_some() {
        return Err("These terms are too large to unify equation by equation.");
    }
    Term::copy_of(scope.view(value)).ok_or("A term here is cyclic, and the textbook rules are for finite terms.")
}
