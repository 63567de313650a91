//! Running an edited program against the expectations, and counting what that takes.

use std::iter::successors;

use rustc_hash::FxHashSet;

use crate::cause::aim::Aim;
use crate::cause::{Expectation, Judgement, Verdict};
use crate::engine::{Limits, Query, Stop};
use crate::program::ClauseId;
use crate::record::NodeId;
use crate::term::Fuel;

/// What one more program costs before its first step, in steps.
pub(super) const OVERHEAD: usize = 2500;
/// The least that a trial may take, and how many times more one gets on a second try.
const MIN_STEPS: u64 = 3000;
pub(super) const PATIENCE: u64 = 40;
const MEMORY: usize = 64 << 20;

pub(super) enum Trial {
    Passed,
    /// With how near it came.
    Failed(usize),
    Unfinished(usize),
}

pub(super) struct Trials<'a> {
    pub aim: &'a Aim,
    /// In steps.
    pub fuel: Fuel,
}

impl Trials<'_> {
    async fn judge(&self, query: &Query, test: usize, patience: u64) -> Judgement {
        let (expectation, before) = &self.aim.tests[test];
        let has_ended = before.stop.is_none_or(Stop::is_final);
        let steps = patience * (MIN_STEPS + if has_ended { 4 * before.steps } else { 0 });
        let mut query =
            Query { limits: Limits { answers: None, steps: steps.min(query.limits.steps) }, ..query.clone() };
        query.options.memory = query.options.memory.min(MEMORY + 4 * query.program.bytes());
        let judgement = expectation.judge(&query).await;
        self.fuel.burn(OVERHEAD / 2 + judgement.steps as usize + 5 * judgement.symbols);
        judgement
    }

    /// It stops at the first test that is not passed.
    pub async fn trial(&self, query: &Query, patience: u64) -> Trial {
        for (index, (test, _)) in self.aim.tests.iter().enumerate() {
            let judgement = self.judge(query, index, patience).await;
            let nearness = 100 * index + test.nearness(&judgement);
            match judgement.verdict {
                Verdict::Met => {}
                Verdict::Stopped(Stop::StepLimit) => return Trial::Unfinished(nearness),
                _ => return Trial::Failed(nearness),
            }
        }
        Trial::Passed
    }

    /// Over all the tests, from 0 to 100.
    pub async fn nearness(&self, query: &Query) -> usize {
        let mut sum = 0;
        for (index, (test, _)) in self.aim.tests.iter().enumerate() {
            sum += test.nearness(&self.judge(query, index, 1).await);
        }
        sum / self.aim.tests.len().max(1)
    }

    /// For a query that is not one of the tests.
    pub async fn verdict(&self, other: &Expectation, query: &Query) -> Verdict {
        let judgement = other.judge(&query.within(PATIENCE * MIN_STEPS)).await;
        self.fuel.burn(OVERHEAD / 2 + judgement.steps as usize);
        judgement.verdict
    }

    /// Those that some answer to a test rests on, or that a negation or a condition has used.
    pub async fn used_clauses(&self, query: &Query) -> FxHashSet<ClauseId> {
        let mut used = FxHashSet::default();
        for (test, _) in self.aim.tests.iter().filter(|(test, _)| !test.answers.is_empty()) {
            let answers = 20 + test.answers.len() as u64;
            let mut run = query
                .asking(test.goal.clone())
                .until_answer(answers)
                .within(PATIENCE * MIN_STEPS)
                .recorded(true)
                .start();
            run.advance(u64::MAX).await;
            self.fuel.burn(3 * run.machine.steps() as usize);
            let Some(reading) = run.machine.reading() else { continue };
            let record = reading.record;
            let leaves = reading.answers(reading.last_step()).iter().map(|step| reading.node_of(*step));
            let proofs = leaves.flat_map(|leaf| successors(Some(leaf), |node| record.predecessor(*node)));
            let aside = (0..record.node_count()).map(NodeId::new).filter(|node| record.is_aside(*node));
            used.extend(proofs.chain(aside).filter_map(|node| reading.clause_used(node)));
        }
        used
    }
}
