//! A recorded run that grows on demand.

use std::collections::VecDeque;

use super::seek::{Found, Seek, Target};
use crate::doc::Step;
use crate::engine::{Detour, HeadlessHost, Pause, Run, Stop};
use crate::job;
use crate::loops::{Loop, Watch};
use crate::trace::fingerprint::{Fingerprint, Fingerprints};
use crate::trace::ports::Boxes;

/// The engine runs so many steps before the new ones are looked at.
const CHUNK: u64 = 1024;
/// The record is kept so many steps ahead of the cursor, since a tree is laid out before it is revealed.
const AHEAD: usize = 200;

pub(super) struct Recording {
    pub run: Run,
    /// [`Self::index`] brings it up to the record.
    pub boxes: Boxes,
    /// The pruned branches to go into, in order.
    detours: VecDeque<Detour>,
    /// The loop proofs are about what Prolog really does, so a run with detours has none.
    watch: Option<Watch>,
}

impl Recording {
    pub fn new(run: Run, detours: VecDeque<Detour>) -> Recording {
        Recording { run, boxes: Boxes::default(), watch: detours.is_empty().then(Watch::default), detours }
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
        self.look_for_loop();
        true
    }

    pub fn look_for_loop(&mut self) {
        if let Some(watch) = self.watch.as_mut().filter(|_| !self.run.stop.is_some_and(Stop::is_final)) {
            watch.look(&self.run.machine);
            if let Some(found) = watch.found() {
                found.mark(&mut self.run.machine, true);
            }
        }
    }

    /// To be called after each slice of work.
    pub fn index(&mut self) {
        if let Some(reading) = self.run.machine.reading() {
            self.boxes.reach(&reading, reading.record.newest());
        }
        self.run.machine.set_index_bytes(self.boxes.bytes());
    }

    pub async fn look_ahead(&mut self, step: Step) {
        if self.run.machine.reading().is_some_and(|reading| reading.last_step().0 < step.0 + AHEAD) {
            self.extend(self.run.machine.steps() + CHUNK).await;
        }
    }

    /// Of its steps up to `last`.
    pub async fn fingerprints(self, last: Step) -> Vec<Fingerprint> {
        let Some(reading) = self.run.machine.reading() else { return Vec::new() };
        let mut fingerprints = Fingerprints::default();
        let mut all = Vec::new();
        for step in 0..=last.0 {
            if step % 1024 == 1023 {
                job::pause().await;
            }
            all.push(fingerprints.of(&reading, Step(step)));
        }
        all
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

    /// Its progress is kept in `seek`, so it may be dropped at any pause and begun again.
    pub async fn find(&mut self, seek: &mut Seek) -> Found {
        let mut is_waiting = false;
        while let Some(reading) = self.run.machine.reading() {
            if let Some(found) = seek.scan(&reading).await {
                return found;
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
