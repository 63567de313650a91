//! The computation behind a verdict, and the step of it that matters.

use std::rc::Rc;

use super::Subject;
use super::terms::is_variant;
use crate::record::{NodeId, Reading, Status, Step};
use crate::syntax::Source;
use crate::term::Term;
use crate::term::packed::Bindings;
use crate::unify::Trace;

/// A loop is looked for in so many steps, and is shown after so many if none is found.
const LOOP_SEARCH: usize = 100;
const RUNAWAY: usize = 20;

pub enum Evidence {
    Query {
        subject: Box<Subject>,
        query: String,
        moment: Moment,
    },
    /// With the step to open at.
    Unification(Rc<Trace>, usize),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Moment {
    Step(Step),
    /// Counts from 0.
    Answer(usize),
    /// The failure that came nearest to an answer.
    DeepestFailure,
    Loop,
    End,
}

impl Subject {
    pub fn evidence(&self, query: &str, moment: Moment) -> Evidence {
        Evidence::Query { subject: Box::new(self.clone()), query: query.into(), moment }
    }

    /// Where a moment is in a query's record. One that is beyond a modest record is taken to be its start.
    pub fn step_of(&self, query: &str, moment: Moment) -> Option<Step> {
        let run = self.record(&self.read(&Source::new("query", query)).ok()?.0);
        let reading = run.machine.reading()?;
        let (last, steps) = (reading.last_step(), (0..=reading.last_step().0).map(Step));
        match moment {
            Moment::Step(step) => Some(step),
            Moment::Answer(nth) => reading.answers(last).get(nth).copied(),
            Moment::End => run.has_ended().then_some(last),
            Moment::Loop => {
                Some(repetition(&reading).map_or(Step(RUNAWAY).min(last), |[_, again]| made(&reading, again)))
            }
            Moment::DeepestFailure => {
                let failures = steps.filter(|step| reading.status(reading.node_of(*step), *step) == Status::Failure);
                failures.rev().max_by_key(|step| reading.ancestors(reading.node_of(*step)).take(LOOP_SEARCH).count())
            }
        }
    }
}

pub(super) fn made(reading: &Reading, node: NodeId) -> Step {
    reading.step_of(reading.record[node].event)
}

/// The first two nodes on the branch that the search is stuck in, where a goal has led to a variant of itself.
pub(super) fn repetition(reading: &Reading) -> Option<[NodeId; 2]> {
    let mut branch: Vec<NodeId> = reading.ancestors(reading.node_of(reading.last_step())).collect();
    branch.reverse();
    // The goals that are still being solved, each with the length of its goal list.
    let mut open: Vec<(NodeId, Term, usize)> = Vec::new();
    for node in branch.into_iter().take(LOOP_SEARCH) {
        let (goal, length) = (reading.selected(node)?, reading.store.list(reading.record[node].goals).count());
        let goal = Term::copy_of(reading.scope(node).view(goal))?;
        open.retain(|(.., earlier)| *earlier <= length);
        if let Some((first, ..)) = open.iter().find(|(_, earlier, _)| is_variant(earlier, &goal)) {
            return Some([*first, node]);
        }
        open.push((node, goal, length));
    }
    None
}
