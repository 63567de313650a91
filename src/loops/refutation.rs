//! Showing that a node's goals have no solution, though Prolog's own order would never find that out.
//!
//! Which goal is resolved first makes no difference to the solutions, so this takes the one with the fewest clauses
//! that fit. Leaving out cuts, tests and bindings can only add solutions. A query that holds an instance of an earlier
//! one is given up, since a shortest proof never passes through it.

use std::cmp::Reverse;

use rustc_hash::FxHashSet;

use super::branch::Branch;
use super::effects::is_defined;
use super::scratch::Scratch;
use crate::program::{Class, ClauseId, PredicateId, Program};
use crate::record::{BindingsAt, NodeId};
use crate::term::packed::{Bindings, Frame, Value, Var};
use crate::term::{Atom, Fuel, Pattern, TermView};

const FUEL: usize = 30_000;
const MAX_DEPTH: usize = 120;
const MAX_GOALS: usize = 40;
/// A growing argument hides the repetition, so the goals are also tried without what is bound so deep in them.
const DEPTHS: [usize; 2] = [3, 6];

/// Of the first so many of its goals.
pub(super) fn has_no_solution(branch: &Branch, node: NodeId, count: usize) -> bool {
    let reading = branch.reading;
    let scope = branch.reading.scope(node);
    let goals: Vec<Value> = reading.goal_list(node).take(count.min(MAX_GOALS)).map(|goal| goal.term).collect();
    let abstractions = DEPTHS.iter().map(|depth| bound_below(&scope, &goals, *depth)).filter(|vars| !vars.is_empty());
    std::iter::once(FxHashSet::default()).chain(abstractions).any(|forgotten| {
        let mut refuter = Refuter { program: reading.program, fuel: Fuel::new(FUEL), ancestors: Vec::new() };
        let frame = Frame(reading.var_count() as u32);
        refuter.fails(&mut Scratch::new(&reading.program.cells, Some(&scope), forgotten), goals.clone(), frame)
    })
}

/// The bound variables that stand at least so deep in the goals.
fn bound_below(scope: &BindingsAt, goals: &[Value], depth: usize) -> FxHashSet<Var> {
    let mut level = goals.to_vec();
    let mut found = FxHashSet::default();
    for reached in 0..2 * depth {
        if reached > depth {
            found.extend(level.iter().filter_map(|term| term.as_var()).filter(|var| scope.lookup(*var).is_some()));
        }
        let terms = level.iter().map(|term| scope.view(*term));
        let args =
            terms.flat_map(|term| (0..term.args().len()).map(move |index| scope.cells().arg(term.value(), index)));
        level = args.take(1000).collect();
    }
    found
}

struct Refuter<'a> {
    program: &'a Program,
    fuel: Fuel,
    /// The queries on the way here, each with the predicates that it calls: the library may have its own of a name.
    ancestors: Vec<(Vec<PredicateId>, Option<Pattern>)>,
}

impl Refuter<'_> {
    /// False if it may have a solution. Variables from `frame` on are unused.
    fn fails(&mut self, scratch: &mut Scratch, goals: Vec<Value>, frame: Frame) -> bool {
        let Some(mut calls) = self.calls(scratch, goals) else { return true };
        let views = |goals: &[Value]| goals.iter().map(|goal| scratch.view(*goal)).collect::<Vec<_>>();
        let has_come_back = |(callees, pattern): &(Vec<PredicateId>, Option<Pattern>)| {
            let mut alike = calls.windows(callees.len()).filter(|part| self.callees(part) == *callees);
            pattern.as_ref().is_some_and(|pattern| alike.any(|part| pattern.subsumes(views(part))))
        };
        if calls.is_empty()
            || self.fuel.burn(self.ancestors.len() / 4 + 1).is_none()
            || self.ancestors.len() > MAX_DEPTH
        {
            return false;
        }
        if self.ancestors.iter().any(has_come_back) {
            return true;
        }
        let pattern = Pattern::of(views(&calls), &self.fuel);
        let callees = self.callees(&calls);
        let Some((chosen, clauses)) = self.choose(scratch, &calls, frame) else { return false };
        self.ancestors.push((callees, pattern));
        let goal = calls.remove(chosen);
        let database = &self.program.database;
        let all_fail = clauses.into_iter().all(|clause| {
            scratch.tentatively(|scratch| {
                scratch.unify(database[clause].head.at(frame), goal);
                let body = database.goals(clause).iter().map(|goal| goal.at(frame));
                let resolvent = calls[..chosen].iter().copied().chain(body).chain(calls[chosen..].iter().copied());
                self.fails(scratch, resolvent.collect(), Frame(frame.var(database[clause].var_count()).0))
            })
        });
        self.ancestors.pop();
        all_fail
    }

    fn callees(&self, calls: &[Value]) -> Vec<PredicateId> {
        calls.iter().filter_map(|goal| self.program.callee(*goal)).collect()
    }

    /// Solves the equations, and keeps the goals that clauses define. `None` if one of the others fails.
    fn calls(&self, scratch: &mut Scratch, goals: Vec<Value>) -> Option<Vec<Value>> {
        let program = self.program;
        let mut calls = Vec::new();
        for goal in goals {
            let Some(callee) = program.callee(goal) else { continue };
            let functor = program.database[callee].functor;
            let arg = |index| program.cells.arg(goal, index);
            if is_defined(program, callee) {
                calls.push(goal);
            } else if program.class(goal) == Some(Class::Fail)
                || (functor.name == Atom::EQUALS && !scratch.unify(arg(0), arg(1)))
            {
                return None;
            }
        }
        Some(calls)
    }

    /// The position of the goal with the fewest clauses that fit, or else the largest, and those clauses.
    fn choose(&self, scratch: &mut Scratch, calls: &[Value], frame: Frame) -> Option<(usize, Vec<ClauseId>)> {
        let database = &self.program.database;
        let mut offers = Vec::new();
        for (position, goal) in calls.iter().enumerate() {
            let mut fitting = Vec::new();
            for clause in database.current_clauses(self.program.callee(*goal)?) {
                self.fuel.burn(1)?;
                let fits = scratch.tentatively(|scratch| scratch.unify(database[clause].head.at(frame), *goal));
                if fits {
                    fitting.push(clause);
                }
            }
            let size = scratch.view(*goal).subterms().take(30).filter(|part| !part.is_var()).count();
            offers.push((fitting.len(), Reverse(size), position, fitting));
        }
        offers.into_iter().min().map(|(_, _, position, clauses)| (position, clauses))
    }
}
