//! Searches other than Prolog's. Each is a scheduler around the machine's own steps.

mod breadth;
mod by_hand;
mod descent;
mod enclosures;
mod expansion;
mod obstacle;

use std::time::Instant;

use super::{Machine, Phase};
use crate::engine::pause::{Pause, Stop};
use crate::record::GoalId;
use breadth::Breadth;
use descent::Descent;

pub use by_hand::{ByHand, Candidate, Move, Offer, Refusal};
pub use expansion::Expansion;
pub use obstacle::{Obstacle, obstacle};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub enum Strategy {
    #[default]
    Depth,
    Breadth,
    Deepening,
    /// Depth-first, with a table for every predicate of the program.
    Tabled,
}

impl Strategy {
    pub fn name(self) -> &'static str {
        match self {
            Strategy::Depth => "depth-first",
            Strategy::Breadth => "breadth-first",
            Strategy::Deepening => "iterative deepening",
            Strategy::Tabled => "tabled",
        }
    }

    /// Whether it goes down one branch at a time, once. Only such a search obeys `:- table`.
    pub(crate) fn is_depth_first(self) -> bool {
        matches!(self, Strategy::Depth | Strategy::Tabled)
    }
}

pub(in crate::engine) enum Scheduler {
    Descent(Descent),
    Breadth(Breadth),
}

impl Scheduler {
    /// For a machine that has taken no step. Prolog's own search needs none.
    pub fn new(machine: &mut Machine, query: GoalId) -> Option<Box<Scheduler>> {
        let scheduler = match machine.options.strategy {
            Strategy::Depth | Strategy::Tabled if !machine.options.ignore_cuts => return None,
            Strategy::Depth | Strategy::Tabled => Scheduler::Descent(Descent::unbounded(machine)),
            Strategy::Deepening => Scheduler::Descent(Descent::deepening(machine, query)),
            Strategy::Breadth => Scheduler::Breadth(Breadth::new(machine)),
        };
        Some(Box::new(scheduler))
    }

    /// As [`Machine::run`].
    pub fn run(&mut self, machine: &mut Machine, until: u64, deadline: Option<Instant>) -> Pause {
        loop {
            let pause = match (machine.phase, &mut *self) {
                (Phase::Over(stop), _) => Some(Pause::Over(stop)),
                (Phase::Answered, _) => {
                    machine.phase = Phase::Backtrack;
                    Some(Pause::Answer)
                }
                _ if machine.steps() >= until => Some(Pause::Budget),
                (_, scheduler) if machine.steps() >= machine.next_check => {
                    if machine.reserve(scheduler.bytes()).is_err() {
                        machine.phase = Phase::Over(Stop::MemoryLimit);
                    }
                    machine.check(deadline)
                }
                (_, Scheduler::Descent(descent)) => descent.step(machine),
                (_, Scheduler::Breadth(breadth)) => breadth.step(machine),
            };
            if let Some(pause) = pause {
                return pause;
            }
        }
    }

    fn bytes(&self) -> usize {
        match self {
            Scheduler::Descent(descent) => descent.bytes(),
            Scheduler::Breadth(breadth) => breadth.bytes(),
        }
    }
}
