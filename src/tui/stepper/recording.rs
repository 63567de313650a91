//! A recorded run that grows on demand, and looking for a step in it.

use std::collections::VecDeque;

use crate::doc::Step;
use crate::engine::{Detour, HeadlessHost, Pause, Run, Stop};
use crate::job;
use crate::loops::{Loop, Watch};
use crate::program::ClauseId;
use crate::record::{NodeId, RecordView, TreeNode};
use crate::syntax::WriteOptions;
use crate::term::packed::Bindings;

/// The engine runs so many steps before the new ones are looked at.
const CHUNK: u64 = 1024;

pub(super) struct Recording {
    pub run: Run,
    /// The pruned branches to go into, in order.
    detours: VecDeque<Detour>,
    /// The loop proofs are about what Prolog really does, so a run with detours has none.
    watch: Option<Watch>,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) enum Target {
    Step(Step),
    /// The step in which this node is made.
    Node(NodeId),
    Answer,
    End,
    /// Where the goal of this node has been solved, or has failed.
    Over(NodeId),
    Clause(Vec<ClauseId>),
    /// A node with this text, spaces aside.
    Text(String),
}

pub(super) struct Seek {
    pub target: Target,
    /// The first step that has not been looked at.
    next: Step,
    /// The engine's step count at which to give up.
    until: u64,
}

pub(super) enum Found {
    At(Step),
    NeedsInput,
    /// What is looked for is proved never to come.
    Never,
    Stopped(Stop),
}

impl Recording {
    pub fn new(run: Run, detours: VecDeque<Detour>) -> Recording {
        Recording { run, watch: detours.is_empty().then(Watch::default), detours }
    }

    /// Records steps up to `until`. False if the program waits for input.
    pub async fn extend(&mut self, until: u64) -> bool {
        loop {
            let turn = self.detours.front().map_or(u64::MAX, |detour| detour.cut.index() as u64);
            match self.run.next(until.min(turn), &mut HeadlessHost::default()).await {
                Pause::Answer => {}
                Pause::Budget
                    if self.run.machine.steps() >= turn
                        && let Some(detour) = self.detours.pop_front() =>
                {
                    self.run.machine.take(detour)
                }
                Pause::Budget | Pause::Over(_) => break,
                Pause::Input => return false,
            }
        }
        if let Some(watch) = self.watch.as_mut().filter(|_| !self.run.stop.is_some_and(Stop::is_final)) {
            watch.look(&self.run.machine);
            if let Some(found) = watch.found() {
                found.mark(&mut self.run.machine, true);
            }
        }
        true
    }

    pub fn endless(&self) -> Option<&Loop> {
        self.watch.as_ref()?.found()
    }

    /// Whether the search is proved to go on for ever without getting there.
    fn never_reaches(&self, target: &Target) -> bool {
        let is_settled = self.watch.as_ref().is_some_and(Watch::is_settled) && self.run.stop.is_none();
        let found = self.endless().filter(|found| !found.may_raise && is_settled);
        found.is_some_and(|found| *target == Target::End || (*target == Target::Answer && found.gives_no_more()))
    }

    /// Looks from `from` on, and lets the engine take at most `steps` more steps.
    pub fn seek(&self, target: Target, from: Step, steps: u64) -> Seek {
        Seek { target, next: from, until: self.run.machine.steps().saturating_add(steps) }
    }

    /// Its progress is kept in `seek`, so it may be dropped at any pause and begun again.
    pub async fn find(&mut self, seek: &mut Seek) -> Found {
        let mut is_waiting = false;
        while let Some(reading) = self.run.machine.reading() {
            if let Some(step) = seek.scan(&reading).await {
                return Found::At(step);
            }
            let steps = self.run.machine.steps();
            match self.run.stop {
                _ if self.never_reaches(&seek.target) => return Found::Never,
                Some(stop) => return Found::Stopped(stop),
                None if is_waiting => return Found::NeedsInput,
                None if steps >= seek.until => return Found::Stopped(Stop::StepLimit),
                None => is_waiting = !self.extend(seek.until.min(steps + CHUNK)).await,
            }
        }
        Found::Stopped(Stop::Interrupted)
    }
}

impl Seek {
    async fn scan(&mut self, reading: &RecordView<'_>) -> Option<Step> {
        let last = reading.last_step();
        let record = reading.record;
        let direct = match &self.target {
            Target::Step(step) => Some(*step).filter(|step| *step <= last),
            Target::Node(node) => (node.index() < record.node_count()).then(|| reading.seen_in(*node)),
            Target::Answer => {
                reading.answers(last).get(reading.answers(Step(self.next.0.saturating_sub(1))).len()).copied()
            }
            Target::End => None,
            Target::Over(_) | Target::Clause(_) | Target::Text(_) => {
                while self.next <= last {
                    if self.next.0.is_multiple_of(64) {
                        job::pause().await;
                    }
                    if self.is_at(reading, self.next) {
                        return Some(self.next);
                    }
                    self.next.0 += 1;
                }
                return None;
            }
        };
        self.next = Step(last.0 + 1);
        direct
    }

    fn is_at(&self, reading: &RecordView, step: Step) -> bool {
        let node = reading.node_of(step);
        let record = reading.record;
        let made = record.event_of(node) == reading.moment(step);
        match &self.target {
            // A goal list's id falls only when its first goal is done with.
            Target::Over(start) => {
                node == *start || record.has_solved(node, *start) || !record.descends_from(node, *start)
            }
            Target::Clause(clauses) => made && reading.clause(node).is_some_and(|clause| clauses.contains(&clause)),
            Target::Text(text) if made => {
                let resolvent = reading.resolvent(TreeNode::Node(node));
                let writer = reading.program.writer(WriteOptions { max_bytes: 2000, ..WriteOptions::WRITEQ });
                let goals: Vec<String> =
                    resolvent.goals(20).into_iter().map(|goal| writer.write(resolvent.after.view(goal))).collect();
                goals.join(",").replace(' ', "").contains(text)
            }
            _ => false,
        }
    }
}
