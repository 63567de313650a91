//! Running an edited program against the expectations, and counting what that takes.

use rustc_hash::FxHashSet;

use crate::cause::aim::Aim;
use crate::cause::{Expectation, Extent, Judgement, Verdict};
use crate::engine::{Answer, Limits, Query, Run, Stop};
use crate::loops::Watch;
use crate::program::ClauseId;
use crate::record::NodeId;
use crate::term::packed::Bindings;
use crate::term::{Fuel, TermView};
use crate::why::run_through;

/// What one more program costs before its first step, in steps.
pub(super) const OVERHEAD: usize = 2500;
/// The least that a trial may take, and how many times more one gets on a second try.
const MIN_STEPS: u64 = 3000;
pub(super) const PATIENCE: u64 = 40;
/// So many symbols in a goal, beyond those of the test, and how many of a run's last goals are measured.
const SWOLLEN: usize = 100;
const LATEST: usize = 64;
/// How many answers are counted.
const MAX_SURPLUS: u64 = 65;
const MEMORY: usize = 64 << 20;

pub(super) enum Trial {
    Passed,
    /// It gives the wanted answers and a few others, and the user may have named only some.
    Exceeded(usize),
    /// With how near it came.
    Failed(usize),
    /// The same, with the test that a limit stopped.
    Unfinished(usize, usize),
}

pub(super) struct Trials<'a> {
    pub aim: &'a Aim,
    /// In steps.
    pub fuel: Fuel,
}

impl Trials<'_> {
    /// With the steps and the memory that a trial of this test may take.
    fn limited(&self, query: &Query, test: usize, patience: u64) -> Query {
        let (_, before) = &self.aim.tests[test];
        let has_ended = before.stop.is_none_or(Stop::is_final);
        let steps = patience * (MIN_STEPS + if has_ended { 4 * before.steps } else { 0 });
        let mut query =
            Query { limits: Limits { answers: None, steps: steps.min(query.limits.steps) }, ..query.clone() };
        query.options.memory = query.options.memory.min(MEMORY + 4 * query.program.bytes());
        query
    }

    async fn judge(&self, query: &Query, test: usize, patience: u64) -> Judgement {
        let judgement = self.aim.tests[test].0.judge(&self.limited(query, test, patience)).await;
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
                Verdict::Unwanted(_) | Verdict::Repeated(_)
                    if self.aim.may_be_partial && test.is_exceeded_by(&judgement) =>
                {
                    return Trial::Exceeded(nearness);
                }
                Verdict::Stopped(Stop::StepLimit) => return Trial::Unfinished(nearness, index),
                _ => return Trial::Failed(nearness),
            }
        }
        Trial::Passed
    }

    /// Whether a program that a limit has stopped is worth a longer trial. One that is proved endless is not, nor one
    /// whose terms have swollen: a step may unify all of them, so its work would grow as the square of its steps.
    pub async fn deserves_patience(&self, query: &Query, test: usize) -> bool {
        let (expectation, _) = &self.aim.tests[test];
        let mut run =
            query.asking(expectation.goal.clone()).until_answer(u64::MAX).within(MIN_STEPS).recorded(true).start();
        run.advance(u64::MAX).await;
        self.fuel.burn(OVERHEAD + 3 * run.machine.steps() as usize);
        let Some(reading) = run.machine.reading().filter(|_| run.stop == Some(Stop::StepLimit)) else { return true };
        let given = expectation.answers.iter().flat_map(Answer::terms).chain([&expectation.goal]);
        let room = SWOLLEN + 4 * given.flat_map(TermView::subterms).count();
        let is_swollen = |node: NodeId| {
            let scope = reading.scope(node);
            reading.selected(node).is_some_and(|goal| scope.view(goal).subterms().nth(room).is_some())
        };

        let mut latest = (0..reading.record.node_count()).rev().take(LATEST).map(NodeId::new);
        !(latest.any(is_swollen) || Watch::after(&run.machine).is_some_and(|found| expectation.is_ruled_out_by(&found)))
    }

    /// The answers that a test does not name, of the first that leaves room for any.
    pub async fn surplus(&self, query: &Query) -> Vec<Answer> {
        let is_open = |test: &Expectation| {
            self.aim.may_be_partial || (test.extent == Extent::AtLeast && !test.variables.is_empty())
        };
        let Some(index) = self.aim.tests.iter().position(|(test, _)| is_open(test)) else { return Vec::new() };
        self.aim.tests[index].0.unnamed(self.run(query, index).await).answers
    }

    /// Of a test's goal, within a trial. Its answers have all the goal's variables.
    pub async fn run(&self, query: &Query, test: usize) -> Run {
        let query = query.asking(self.aim.tests[test].0.goal.clone());
        let run = run_through(&self.limited(&query, test, 1).until_answer(MAX_SURPLUS)).await;
        self.fuel.burn(OVERHEAD / 2 + run.machine.steps() as usize);
        run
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
            let proofs = leaves.flat_map(|leaf| record.predecessors(leaf));
            let aside = (0..record.node_count()).map(NodeId::new).filter(|node| record.is_aside(*node));
            used.extend(proofs.chain(aside).filter_map(|node| reading.clause_used(node)));
        }
        used
    }
}
