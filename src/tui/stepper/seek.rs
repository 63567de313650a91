//! Looking through a record for a step.

use std::rc::Rc;

use crate::doc::Step;
use crate::engine::Stop;
use crate::job;
use crate::record::{NodeId, RecordView};
use crate::trace::calls;
use crate::trace::fingerprint::{Fingerprint, Fingerprints};
use crate::trace::probe::Probe;

#[derive(Clone, PartialEq, Eq)]
pub(super) enum Target {
    Step(Step),
    /// The step after the cursor, before which the user may want to see each head that is tried.
    Forward(Step),
    /// An earlier step, which is gone back to.
    Back(Step),
    /// The step in which this node is made.
    Node(NodeId),
    Answer,
    End,
    /// Where the goal of this node has been solved, or has failed.
    Over(NodeId),
    Next(Probe),
    /// The same from the start, having found none later, but not beyond this step.
    Round(Probe, Step),
    /// The first step that differs from these of an earlier run, or else the last of them.
    Same(Rc<[Fingerprint]>),
}

pub(super) enum Found {
    At(Step),
    /// With the index of the spy point that has stopped the run.
    Spy(Step, usize),
    Differs(Step),
    NeedsInput,
    /// What is looked for is proved never to come, or is not in the steps that it had to be in.
    Never,
    Stopped(Stop),
}

pub(super) struct Seek {
    pub target: Target,
    /// The first step that has not been looked at.
    next: Step,
    /// The engine's step count at which to give up.
    pub until: u64,
    spies: Vec<Probe>,
    fingerprints: Fingerprints,
}

impl Seek {
    pub fn new(target: Target, from: Step, until: u64, spies: Vec<Probe>) -> Seek {
        Seek { target, next: from, until, spies, fingerprints: Fingerprints::default() }
    }

    /// `None` if the record has to grow first.
    pub async fn scan(&mut self, reading: &RecordView<'_>) -> Option<Found> {
        let last = reading.last_step();
        let known = match &self.target {
            Target::Back(step) => return Some(self.scan_back(reading, *step).await),
            Target::Step(step) | Target::Forward(step) => Some(*step).filter(|step| *step <= last),
            Target::Node(node) => (node.index() < reading.record.node_count()).then(|| reading.seen_in(*node)),
            Target::Answer => {
                reading.answers(last).get(reading.answers(Step(self.next.0.saturating_sub(1))).len()).copied()
            }
            _ => None,
        };
        let is_plain = matches!(
            self.target,
            Target::Step(_) | Target::Forward(_) | Target::Node(_) | Target::Answer | Target::End
        );
        if is_plain && self.spies.is_empty() {
            self.next = Step(last.0 + 1);
        }
        while self.next <= known.unwrap_or(last) {
            if self.next.0.is_multiple_of(64) {
                job::pause().await;
            }
            if let found @ Some(_) = self.look(reading, self.next).or_else(|| self.spied(reading, self.next)) {
                return found;
            }
            self.next.0 += 1;
        }
        known.map(Found::At)
    }

    async fn scan_back(&mut self, reading: &RecordView<'_>, to: Step) -> Found {
        while self.next > to && !self.spies.is_empty() {
            if self.next.0.is_multiple_of(64) {
                job::pause().await;
            }
            if let Some(found) = self.spied(reading, self.next) {
                return found;
            }
            self.next.0 -= 1;
        }
        Found::At(to)
    }

    fn spied(&self, reading: &RecordView, step: Step) -> Option<Found> {
        self.spies.iter().position(|spy| spy.holds(reading, step)).map(|spy| Found::Spy(step, spy))
    }

    fn look(&mut self, reading: &RecordView, step: Step) -> Option<Found> {
        let is_there = match &self.target {
            Target::Over(call) => calls::is_over(reading, *call, step),
            Target::Round(_, end) if step > *end => return Some(Found::Never),
            Target::Next(probe) | Target::Round(probe, _) => probe.holds(reading, step),
            Target::Same(earlier) if earlier.get(step.0) != Some(&self.fingerprints.of(reading, step)) => {
                return Some(Found::Differs(step));
            }
            Target::Same(earlier) => step.0 + 1 == earlier.len(),
            Target::Step(_) | Target::Forward(_) | Target::Back(_) | Target::Node(_) | Target::Answer | Target::End => {
                false
            }
        };
        is_there.then_some(Found::At(step))
    }
}
