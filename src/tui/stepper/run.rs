//! A recorded query that grows on demand, and looking for a step in it a slice at a time.

use std::time::{Duration, Instant};

use crate::engine::{Detour, Machine, Pause, Stop};
use crate::explain::loops::{Loop, Watch};
use crate::program::ClauseId;
use crate::record::{NodeId, Reading, Spot, Step};
use crate::syntax::Spelling;
use crate::term::packed::Bindings;

/// The engine runs so many steps before the new ones are looked at.
const CHUNK: u64 = 1024;
/// Work between two frames: half of the 16 ms in which a key is answered.
pub(super) const SLICE: Duration = Duration::from_millis(8);

pub(super) struct Run {
    pub machine: Machine,
    pub stop: Option<Stop>,
    /// All that the user has typed for it, so that it can be run again. `None` is the end of input.
    pub typed: Vec<Option<String>>,
    /// The pruned branches to go into, in order.
    pub detours: Vec<Detour>,
    taken: usize,
    watch: Watch,
    fed: usize,
    answers_left: Option<u64>,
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

pub(super) struct Pursuit {
    pub target: Target,
    /// The first step that has not been looked at.
    next: Step,
    /// The engine's step count at which to give up.
    until: u64,
}

pub(super) enum Progress {
    Found(Step),
    Working,
    NeedsInput,
    /// What is looked for is proved never to come.
    Endless,
    Stopped(Stop),
}

impl Run {
    pub fn new(machine: Machine, answers: Option<u64>, typed: Vec<Option<String>>) -> Run {
        Run {
            machine,
            stop: None,
            typed,
            detours: Vec::new(),
            taken: 0,
            watch: Watch::default(),
            fed: 0,
            answers_left: answers,
        }
    }

    /// Records steps up to `until` or the deadline. False if the program waits for input.
    pub fn extend(&mut self, until: u64, deadline: Instant) -> bool {
        while self.stop.is_none() {
            let detour = self.detours.get(self.taken).copied();
            let turn = detour.map_or(u64::MAX, |detour| detour.cut.index() as u64);
            match self.machine.run(until.min(turn), Some(deadline)) {
                Pause::Budget if self.machine.steps() >= turn => {
                    detour.into_iter().for_each(|detour| self.machine.take(detour));
                    self.taken += 1;
                }
                Pause::Answer => {
                    self.answers_left = self.answers_left.map(|left| left - 1);
                    self.stop = (self.answers_left == Some(0)).then_some(Stop::AnswerLimit);
                }
                Pause::Over(stop) => self.stop = Some(stop),
                Pause::Budget => break,
                Pause::Input => {
                    let Some(line) = self.typed.get(self.fed) else { return false };
                    self.machine.feed(line.as_deref());
                    self.fed += 1;
                }
            }
        }
        // The proofs are about what Prolog really does.
        if self.detours.is_empty() && !matches!(self.stop, Some(Stop::Exhausted | Stop::Error | Stop::Halted(_))) {
            self.watch.look(&self.machine);
            self.watch.found().into_iter().for_each(|found| found.mark(&mut self.machine, true));
        }
        true
    }

    pub fn endless(&self) -> Option<&Loop> {
        self.watch.found()
    }

    /// Whether the search is proved to go on for ever without getting there.
    fn never_reaches(&self, target: &Target) -> bool {
        let found = self.endless().filter(|found| !found.may_raise && self.watch.is_settled() && self.stop.is_none());
        found.is_some_and(|found| *target == Target::End || (*target == Target::Answer && found.gives_no_more()))
    }

    /// Looks from `from` on, and lets the engine take at most `steps` more steps.
    pub fn pursue(&self, target: Target, from: Step, steps: u64) -> Pursuit {
        Pursuit { target, next: from, until: self.machine.steps().saturating_add(steps) }
    }

    /// Works for one slice.
    pub fn advance(&mut self, pursuit: &mut Pursuit) -> Progress {
        let (deadline, mut waiting) = (Instant::now() + SLICE, false);
        while let Some(reading) = self.machine.reading() {
            if let Some(step) = pursuit.scan(&reading, deadline) {
                return Progress::Found(step);
            }
            let steps = self.machine.steps();
            match self.stop {
                _ if pursuit.next <= reading.last_step() => return Progress::Working,
                _ if self.never_reaches(&pursuit.target) => return Progress::Endless,
                Some(stop) => return Progress::Stopped(stop),
                None if waiting => return Progress::NeedsInput,
                None if steps >= pursuit.until => return Progress::Stopped(Stop::StepLimit),
                None if Instant::now() >= deadline => return Progress::Working,
                None => waiting = !self.extend(pursuit.until.min(steps + CHUNK), deadline),
            }
        }
        Progress::Stopped(Stop::Interrupted)
    }
}

impl Pursuit {
    fn scan(&mut self, reading: &Reading, deadline: Instant) -> Option<Step> {
        let (last, record) = (reading.last_step(), reading.record);
        let direct = match &self.target {
            Target::Step(step) => Some(*step).filter(|step| *step <= last),
            Target::Node(node) => (node.index() < record.node_count()).then(|| reading.step_of(record[*node].event)),
            Target::Answer => {
                reading.answers(last).get(reading.answers(Step(self.next.0.saturating_sub(1))).len()).copied()
            }
            Target::End => None,
            Target::Over(_) | Target::Clause(_) | Target::Text(_) => {
                while self.next <= last && (!self.next.0.is_multiple_of(64) || Instant::now() < deadline) {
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

    fn is_at(&self, reading: &Reading, step: Step) -> bool {
        let (node, record) = (reading.node_of(step), reading.record);
        let made = record[node].event == reading.moment(step);
        match &self.target {
            // A goal list's id falls only when its first goal is done with.
            Target::Over(start) => {
                node == *start || record[node].goals < record[*start].goals || !record.descends_from(node, *start)
            }
            Target::Clause(clauses) => made && reading.clause(node).is_some_and(|clause| clauses.contains(&clause)),
            Target::Text(text) if made => {
                let (resolvent, writer) = (
                    reading.resolvent(Spot::Node(node)),
                    reading.program.writer(Spelling { max_bytes: 2000, ..Spelling::WRITEQ }),
                );
                let goals: Vec<String> =
                    resolvent.goals(20).into_iter().map(|goal| writer.write(resolvent.after.view(goal))).collect();
                goals.join(",").replace(' ', "").contains(text)
            }
            _ => false,
        }
    }
}
