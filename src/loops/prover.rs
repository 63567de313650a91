//! Finding calls on a branch that come back to an ancestor, and trying each proof on them.

use rustc_hash::FxHashMap;

use super::branch::Branch;
use super::effects::{Reach, is_defined, is_idle};
use super::induction::Recurrence;
use super::open_calls::{OpenCalls, Variant};
use super::{Future, Loop, MAX_EFFORT, Repetition, fuel_for, induction, lifting, refutation, replay, totality};
use crate::program::PredicateId;
use crate::record::{GoalId, NodeId};
use crate::term::packed::Bindings;
use crate::term::{Fuel, Functor, TermView};

/// How many proofs of each kind are tried in one look.
const ATTEMPTS: usize = 12;
/// How many ancestors a call that repeats none of them is compared with, nearest first.
const NEAREST: usize = 32;

pub(super) struct Prover<'a> {
    branch: Branch<'a>,
    reach: Reach<'a>,
    proofs: Vec<Loop>,
    replays: usize,
    /// For all the comparisons with ancestors that are no variants.
    lifting: Fuel,
    induction: Fuel,
}

impl<'a> Prover<'a> {
    pub fn new(branch: Branch<'a>) -> Prover<'a> {
        let reach = Reach::new(branch.reading.program);
        let lifting = fuel_for(branch.tip);
        let induction = fuel_for(branch.tip);
        Prover { branch, reach, proofs: Vec::new(), replays: 0, lifting, induction }
    }

    /// The proof that leaves nothing open; or else the first, with all that the others add.
    pub fn prove(mut self) -> Option<Loop> {
        self.walk();
        let branch = &self.branch;
        let proofs = &self.proofs;
        if let Some(exact) = proofs.last().filter(|proof| proof.is_exact()) {
            return Some(exact.clone());
        }
        let known = proofs.iter().map(|proof| proof.future).find(|future| *future != Future::Unknown);
        let refuted = || proofs.iter().find(|proof| refutation::has_no_solution(branch, proof.node, usize::MAX));
        let future = known.or_else(|| refuted().map(|proof| Future::Refuted(proof.node))).unwrap_or(Future::Unknown);
        Some(Loop { future, may_raise: proofs.iter().all(|proof| proof.may_raise), ..proofs.first()?.clone() })
    }

    fn walk(&mut self) {
        let program = self.branch.reading.program;
        let mut open = OpenCalls::new(fuel_for(self.branch.tip));
        let mut calls = FxHashMap::<PredicateId, usize>::default();

        for index in 0..self.branch.nodes.len() {
            let node = self.branch.nodes[index];
            open.leave_solved(&self.branch, node);
            let Some(predicate) = program.callee(self.branch.goal(node)) else { continue };
            let proof = if is_defined(program, predicate) {
                let variant = open.enter(&self.branch, index, predicate);
                let count = calls.entry(predicate).or_default();
                *count += 1;
                let proof = match variant {
                    Some(Variant { index: ancestor, rounds }) => {
                        rounds.is_power_of_two().then(|| self.repeated(ancestor, index, rounds))
                    }
                    None if !self.branch.is_steady() || (*count > 16 && !count.is_power_of_two()) => None,
                    None => {
                        let is_due = *count <= 4 || count.is_power_of_two();
                        Some(self.changed(&open, predicate, index, is_due))
                    }
                };

                proof.flatten()
            } else {
                self.branch.is_steady().then(|| self.generated(index)).flatten()
            };
            let is_exact = proof.as_ref().is_some_and(Loop::is_exact);
            self.proofs.extend(proof.filter(|_| is_exact || self.proofs.len() < ATTEMPTS));
            if is_exact || self.replays > 4 * ATTEMPTS {
                return;
            }
        }
    }

    /// For a call with the same key as its ancestor.
    fn repeated(&mut self, ancestor: usize, index: usize, rounds: usize) -> Option<Loop> {
        let branch = &self.branch;
        let fuel = fuel_for(self.branch.tip);
        let ancestor = branch.nodes[ancestor];
        let node = branch.nodes[index];
        self.replays += 1;
        let exits = replay::first_round(branch, ancestor, node, &fuel)?;
        let repetition = lifting::relation(branch, ancestor, node, &branch.inert_positions(node), &fuel);
        let proof = |future, may_raise| Loop { ancestor, node, repetition: repetition.clone(), future, may_raise };
        if exits.is_empty() {
            return Some(proof(Future::Barren, false));
        }
        branch.is_unconstrained(node, &fuel).filter(|()| branch.is_steady())?;
        if self.passes_all(branch.rest(node)) {
            return Some(proof(Future::Endless, false));
        }
        let follow = || {
            replay::closure(branch, ancestor, node, &fuel)
                .or_else(|| induction::of_solutions(branch, ancestor, node, &fuel_for(branch.tip)))
                .or_else(|| {
                    let goes_on =
                        self.passes_all(branch.rest(ancestor)) && totality::leads_on(branch, ancestor, node, &exits);
                    goes_on.then_some(Future::Endless)
                })
        };
        match (rounds == 1 && self.replays <= ATTEMPTS).then(follow).flatten() {
            Some(future) => Some(proof(future, false)),
            None => self
                .reach
                .outlook(branch, ancestor, node, branch.rest(node))
                .map(|(future, raises)| proof(future, raises)),
        }
    }

    /// For a call that is no variant of an ancestor. Lifting is tried only if it `is_due`, since it costs more.
    fn changed(&mut self, open: &OpenCalls, predicate: PredicateId, index: usize, is_due: bool) -> Option<Loop> {
        let ancestors: Vec<usize> = open.alike_ancestors(8 * NEAREST).take(NEAREST).collect();
        let branch = &self.branch;
        let node = self.branch.nodes[index];
        if let Some(exact) =
            ancestors.iter().take(2).find_map(|at| self.counted(branch.nodes[*at], &ancestors, node, predicate))
        {
            return Some(exact);
        }
        let lifts = |at: &usize| {
            Some((branch.nodes[*at], lifting::repeats(branch, &branch.nodes[*at..=index], &self.lifting)?))
        };
        let (ancestor, repetition) = ancestors.iter().filter(|_| is_due).find_map(lifts)?;
        self.counted(ancestor, &ancestors, node, predicate).or_else(|| {
            let (future, may_raise) = self.reach.outlook(branch, ancestor, node, branch.reading.record.goals(node))?;
            Some(Loop { ancestor, node, repetition, future, may_raise })
        })
    }

    /// For a call that may be one of a family, which what has changed since `earlier` suggests. The proof names the nearest
    /// of the `ancestors` that is in the family too.
    fn counted(&self, earlier: NodeId, ancestors: &[usize], node: NodeId, predicate: PredicateId) -> Option<Loop> {
        let branch = &self.branch;
        let Recurrence { future, counts, form } = induction::of_calls(branch, earlier, node, &self.induction)?;
        let has_form = |call: &NodeId| form.subsumes([branch.reading.scope(*call).view(branch.goal(*call))]);
        let ancestor = std::iter::once(earlier).chain(ancestors.iter().map(|at| branch.nodes[*at])).find(has_form)?;
        let all: Vec<usize> = (0..branch.reading.program.database[predicate].functor.arity()).collect();
        let inert = branch.inert_positions(node);
        let repetition = match lifting::relation(branch, ancestor, node, &all, &fuel_for(branch.tip)) {
            Repetition::Neutral(positions) if counts => Repetition::Counter(positions),
            Repetition::Neutral(positions) if !positions.iter().all(|at| inert.contains(at)) => {
                Repetition::Growing(positions)
            }
            other => other,
        };
        Some(Loop { ancestor, node, repetition, future, may_raise: false })
    }

    /// For a built-in that has no last solution.
    fn generated(&mut self, index: usize) -> Option<Loop> {
        // A solution on the branch shows that the arguments are in order.
        let branch = &self.branch;
        let node = self.branch.nodes[index];
        let solved = *self.branch.nodes.get(index + 1)?;
        let scope = branch.reading.scope(node);
        let goal = scope.view(branch.goal(node));
        let repeats = goal.is(Functor::new("repeat", 0));
        let counts_on = goal.is(Functor::new("between", 3))
            && goal.arg(2).is_var()
            && goal.arg(1).as_atom().is_some_and(|limit| ["inf", "infinite"].contains(&limit.name()));
        let fuel = (repeats || counts_on).then(|| fuel_for(branch.tip))?;
        self.replays += 1;
        let proof =
            |future, may_raise| Loop { ancestor: node, node, repetition: Repetition::Generator, future, may_raise };
        if self.passes_all(branch.rest(node)) && branch.is_unconstrained(node, &fuel).is_some() {
            return Some(proof(Future::Endless, false));
        }
        match if repeats {
            replay::of_repeat(branch, node, &fuel)
        } else {
            induction::of_counting(branch, node, solved, &fuel)
        } {
            Some(future) => Some(proof(future, false)),
            None => {
                self.reach.outlook(branch, node, node, branch.rest(node)).map(|(future, raises)| proof(future, raises))
            }
        }
    }

    /// Whether these goals succeed once whatever is bound, so that each solution before them is an answer.
    fn passes_all(&self, goals: Option<GoalId>) -> bool {
        let reading = self.branch.reading;
        reading
            .goals_from(goals)
            .enumerate()
            .all(|(count, goal)| count < MAX_EFFORT && is_idle(reading.program, goal.term))
    }
}
