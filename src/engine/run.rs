//! The one loop that takes a query to its answers, within limits.

use std::rc::Rc;

use super::{Answers, HeadlessHost, Host, Limits, Machine, Pause, ProgramInput, Stop};
use crate::job;

/// Its work is done in slices, and may be dropped and taken up again at any pause.
pub struct Run {
    pub machine: Machine,
    pub answers: Answers,
    /// `None` while it can go on.
    pub stop: Option<Stop>,
    pub input: Rc<ProgramInput>,
    limits: Limits,
    lines_read: usize,
}

impl Run {
    pub fn new(machine: Machine, limits: Limits) -> Run {
        let input = Rc::default();
        Run { machine, answers: Answers::default(), stop: None, input, limits, lines_read: 0 }
    }

    pub(super) fn reading_from(self, input: Rc<ProgramInput>) -> Run {
        Run { input, ..self }
    }

    /// Goes on to the next answer, to its end, until it has to wait for input, or until it has taken `until` steps.
    pub async fn next(&mut self, until: u64, host: &mut dyn Host) -> Pause {
        loop {
            if let Some(stop) = self.stop {
                return Pause::Over(stop);
            }
            job::pause().await;
            if self.machine.options().is_late() {
                self.stop = Some(Stop::TimeLimit);
                continue;
            }
            if !host.keep_going(self.machine.steps()) {
                self.stop = Some(Stop::Interrupted);
                continue;
            }
            let pause = self.machine.run(until.min(self.limits.steps), Some(job::stretch_end()));
            self.machine.deliver(host);
            match pause {
                Pause::Answer => {
                    self.answers.note(&self.machine);
                    if self.limits.answers.is_some_and(|limit| self.answers.count >= limit) {
                        self.stop = Some(Stop::AnswerLimit);
                    }
                    return pause;
                }
                Pause::Over(stop) => self.stop = Some(stop),
                Pause::Budget if self.machine.steps() >= self.limits.steps => self.stop = Some(Stop::StepLimit),
                Pause::Budget if self.machine.steps() >= until => return pause,
                Pause::Budget => {}
                Pause::Input => {
                    let Some(line) = self.input.line(self.lines_read, host) else { return pause };
                    self.machine.feed(line.as_deref());
                    self.lines_read += 1;
                }
            }
        }
    }

    /// Leaves the machine at the next answer, or says why there is none. Having to wait for input interrupts it.
    pub async fn next_answer(&mut self, host: &mut dyn Host) -> Result<(), Stop> {
        match self.next(u64::MAX, host).await {
            Pause::Answer => Ok(()),
            Pause::Over(stop) => Err(stop),
            Pause::Input | Pause::Budget => Err(*self.stop.insert(Stop::Interrupted)),
        }
    }

    /// Runs past every answer.
    pub async fn finish(&mut self, host: &mut dyn Host) -> Stop {
        loop {
            if let Err(stop) = self.next_answer(host).await {
                return stop;
            }
        }
    }

    /// The same with no output, and only until it has taken so many steps in all.
    pub async fn advance(&mut self, until: u64) {
        loop {
            match self.next(until, &mut HeadlessHost::default()).await {
                Pause::Answer => {}
                Pause::Input => self.stop = Some(Stop::Interrupted),
                Pause::Budget | Pause::Over(_) => return,
            }
        }
    }

    /// Only this justifies saying that there are no more answers.
    pub(crate) fn is_exhausted(&self) -> bool {
        self.stop == Some(Stop::Exhausted)
    }

    /// Whether the search came to its own end, and was not stopped.
    pub fn has_ended(&self) -> bool {
        matches!(self.stop, Some(Stop::Exhausted | Stop::Error))
    }
}
