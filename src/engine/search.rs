//! A query run to its end, within limits, for those who only want its answers.

use std::time::{Duration, Instant};

use super::{Host, Limits, Machine, Pause, Stop};

/// How long output may wait, and how soon an interruption is noticed.
const SLICE: Duration = Duration::from_millis(50);

pub struct Search {
    pub machine: Machine,
    limits: Limits,
    answers: u64,
}

impl Search {
    pub fn new(machine: Machine, limits: Limits) -> Search {
        Search { machine, limits, answers: 0 }
    }

    pub fn answers(&self) -> u64 {
        self.answers
    }

    /// Leaves the machine at the next answer, or says why there is none.
    pub fn next_answer(&mut self, host: &mut dyn Host) -> Result<(), Stop> {
        if self.limits.answers.is_some_and(|limit| self.answers >= limit) {
            return Err(Stop::AnswerLimit);
        }
        while host.keep_going(self.machine.steps()) {
            let pause = self.machine.run(self.limits.steps, Some(Instant::now() + SLICE));
            self.machine.deliver(host);
            match pause {
                Pause::Answer => {
                    self.answers += 1;
                    return Ok(());
                }
                Pause::Budget if self.machine.steps() >= self.limits.steps => return Err(Stop::StepLimit),
                Pause::Budget => {}
                Pause::Input => self.machine.feed(host.read_line().as_deref()),
                Pause::Over(stop) => return Err(stop),
            }
        }
        Err(Stop::Interrupted)
    }

    /// Runs past every answer.
    pub fn finish(&mut self, host: &mut dyn Host) -> Stop {
        loop {
            if let Err(stop) = self.next_answer(host) {
                return stop;
            }
        }
    }
}
