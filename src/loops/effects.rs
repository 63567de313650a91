//! What a goal can do besides succeed and fail. It is read from the properties of what it calls.

use std::iter::successors;

use rustc_hash::{FxHashMap, FxHashSet};

use super::branch::Branch;
use super::{Future, fuel_for, refutation};
use crate::engine::value_of;
use crate::program::{Argument, Behaviour, ClauseId, PredicateId, Program, Properties, Unknown};
use crate::record::{GoalId, Marker, NodeId};
use crate::term::packed::{Bindings, Bound, Value};
use crate::term::{Atom, Fuel, Functor, TermView};

/// Whether a call is resolved with the predicate's clauses, one after another.
pub(super) fn is_defined(program: &Program, predicate: PredicateId) -> bool {
    program.database[predicate].builtin.is_none() && program.database[predicate].unread.is_none()
}

pub(super) fn is_idle(program: &Program, goal: Value) -> bool {
    program.properties(goal).is_some_and(Properties::is_idle)
}

/// Whether a node's step would be the same for any variant of its goal, at any later time.
pub(super) fn is_repeatable(branch: &Branch, node: NodeId) -> bool {
    let program = branch.reading.program;
    let goal = branch.goal(node);
    let Some(predicate) = program.callee(goal).filter(|callee| !is_defined(program, *callee)) else { return true };
    let Some(properties) = program.database.properties_of(predicate).filter(|it| !it.is_stateful()) else {
        return false;
    };
    let scope = branch.reading.scope(node);
    if properties.behaviour == Behaviour::ByAge {
        return scope.view(goal).variables().nth(1).is_none();
    }
    // The clock and random numbers have no value here.
    properties.evaluated(scope.view(goal)).all(|expression| value_of(&scope, expression.value()).is_some())
}

/// Whether a goal is a cut, or has one among its `,`, `;` and `->`.
pub fn may_cut(goal: impl TermView) -> bool {
    let mut pending = vec![goal];
    while let Some(goal) = pending.pop() {
        match goal.functor() {
            Some(functor) if functor.joins_goals() => pending.extend(goal.args()),
            Some(functor) if functor == Atom::CUT.with_arity(0) => return true,
            _ => {}
        }
    }
    false
}

pub fn has_cut(program: &Program, clause: ClauseId) -> bool {
    may_cut(program.cells.view(program.database[clause].body))
}

/// What some goals do themselves, and what they call.
#[derive(Default)]
struct Summary {
    raises: bool,
    callees: FxHashSet<PredicateId>,
}

/// Follows calls through the program.
pub(super) struct Reach<'a> {
    program: &'a Program,
    /// `None` for a predicate that may do anything.
    known: FxHashMap<PredicateId, Option<Summary>>,
}

impl<'a> Reach<'a> {
    pub fn new(program: &'a Program) -> Reach<'a> {
        Reach { program, known: FxHashMap::default() }
    }

    /// For the goals from `first` on of a `node` that repeats `ancestor`. `Some` if they can neither prune its choices
    /// nor change the program, with what is known of their answers and whether an error may end the search.
    pub fn outlook(
        &mut self,
        branch: &Branch,
        ancestor: NodeId,
        node: NodeId,
        first: Option<GoalId>,
    ) -> Option<(Future, bool)> {
        let scope = branch.reading.scope(node);
        let fuel = fuel_for(branch.tip);
        let mut raises = false;
        let mut future = Future::Unknown;
        let skipped = usize::from(first != branch.reading.record.goals(node));
        let takes_a_step = |id: &GoalId| branch.reading.goal(*id).marker().is_none_or(Marker::ends_side_tree);
        for (count, id) in (skipped..).zip(successors(first, |id| branch.reading.goal(*id).next).filter(takes_a_step)) {
            let goal = scope.view(branch.reading.goal(id).term);
            if branch.reading.goal(id).marker() == Some(Marker::Findall) {
                future = Future::Barren;
                break;
            }
            if let Some(more) = self.may_raise(goal, &fuel).filter(|_| !may_cut(goal)) {
                raises |= more;
                continue;
            }
            // What could end the loop must be no part of it, and never be reached.
            (Some(id) <= branch.rest(ancestor) && refutation::has_no_solution(branch, node, count)).then_some(())?;
            future = Future::Refuted(node);
            break;
        }
        let is_caught = branch.reading.goals_from(first).any(|goal| goal.marker() == Some(Marker::Catch));
        (!(raises && is_caught)).then_some((future, raises))
    }

    /// `None` if the goal may do anything.
    fn may_raise<B: Bindings>(&mut self, goal: Bound<B>, fuel: &Fuel) -> Option<bool> {
        let program = self.program;
        let mut own = Summary::default();
        own.add(program, goal, fuel)?;
        let mut raises = own.raises;
        let mut pending = Vec::from_iter(own.callees.clone());
        let mut seen = own.callees;
        while let Some(predicate) = pending.pop() {
            let summary = self.known.entry(predicate).or_insert_with(|| Summary::of(program, predicate)).as_ref()?;
            fuel.burn(1 + summary.callees.len())?;
            raises |= summary.raises;
            pending.extend(summary.callees.iter().filter(|callee| seen.insert(**callee)));
        }
        Some(raises)
    }
}

impl Summary {
    fn of(program: &Program, predicate: PredicateId) -> Option<Summary> {
        let database = &program.database;
        let mut summary = Summary::default();
        let fuel = Fuel::new(1 << 20);
        let mut goals = database.current_clauses(predicate).flat_map(|clause| database.goals(clause));
        goals.try_for_each(|goal| summary.add(program, program.cells.view(*goal), &fuel))?;
        Some(summary)
    }

    fn add_closure(&mut self, program: &Program, written: Functor, added: usize) -> Option<()> {
        // A grammar body such as `(a, b)` is no closure, and has no predicate with two more arguments.
        let callee = program.database.find(written.name.with_arity(written.arity() + added))?;
        if is_defined(program, callee) {
            self.callees.insert(callee);
            return Some(());
        }
        program.database.properties_of(callee).filter(|it| !it.is_stateful() && !it.calls_goals()).map(|_| ())
    }

    fn add<B: Bindings>(&mut self, program: &Program, goal: Bound<B>, fuel: &Fuel) -> Option<()> {
        let mut pending = vec![goal];
        while let Some(goal) = pending.pop() {
            fuel.burn(1)?;
            goal.functor()?;
            let Some(callee) = program.callee(goal.value()) else {
                self.raises |= program.flags.unknown == Unknown::Error;
                continue;
            };
            // The clauses of a meta-predicate would not say which goal they call.
            let declared = program.database.properties_of(callee);
            let Some(properties) = declared.filter(|it| it.calls_goals() || !is_defined(program, callee)) else {
                self.callees.insert(callee);
                continue;
            };
            if properties.is_stateful() {
                return None;
            }
            self.raises |= properties.behaviour != Behaviour::Total;
            for (kind, argument) in properties.arguments(goal) {
                match kind {
                    Argument::Term | Argument::Expression => {}
                    Argument::Goal | Argument::OptionalGoal | Argument::EnclosedGoal | Argument::CaughtGoal => {
                        pending.push(argument)
                    }
                    Argument::Closure(added) => self.add_closure(program, argument.functor()?, added.into())?,
                    Argument::GrammarBody => self.add_closure(program, argument.functor()?, 2)?,
                    Argument::CapturedGoal | Argument::LambdaBody | Argument::ComputedGoal => return None,
                }
            }
        }
        Some(())
    }
}
