//! The computation behind a verdict, and the step of it that matters.

use std::rc::Rc;

use super::LoadedProgram;
use crate::doc::Step;
use crate::job;
use crate::loops::Watch;
use crate::program::Program;
use crate::record::Status;
use crate::syntax::Source;
use crate::unify::Trace;

/// Failures deeper than this count as equally deep.
const MAX_DEPTH: usize = 100;
/// A search that does not end is shown after so many steps, unless its loop is proved.
const RUNAWAY: usize = 20;

pub enum Evidence {
    Query {
        subject: Box<LoadedProgram>,
        query: String,
        moment: Moment,
    },
    /// For a query of the student's choice.
    Program {
        base: Box<Program>,
        sources: Vec<Rc<Source>>,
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

impl LoadedProgram {
    pub fn evidence(&self, query: &str, moment: Moment) -> Evidence {
        Evidence::Query { subject: Box::new(self.clone()), query: query.into(), moment }
    }

    /// Where a moment is in a query's record. One that is beyond a modest record is taken to be its start.
    pub(crate) fn step_of(&self, query: &str, moment: Moment) -> Option<Step> {
        let run = job::complete(self.record(&self.read(&Source::new("query", query)).ok()?.0));
        let reading = run.machine.reading()?;
        let last = reading.last_step();
        let steps = (0..=reading.last_step().0).map(Step);
        match moment {
            Moment::Step(step) => Some(step),
            Moment::Answer(nth) => reading.answers(last).get(nth).copied(),
            Moment::End => run.has_ended().then_some(last),
            Moment::Loop => {
                Some(Watch::after(&run.machine).map_or(Step(RUNAWAY).min(last), |found| reading.made_in(found.node)))
            }
            Moment::DeepestFailure => {
                let failures = steps.filter(|step| reading.status(reading.node_of(*step), *step) == Status::Failure);
                failures.rev().max_by_key(|step| reading.ancestors(reading.node_of(*step)).take(MAX_DEPTH).count())
            }
        }
    }
}
