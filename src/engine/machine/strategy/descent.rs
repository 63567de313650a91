//! Depth-first search without cuts: once with no bound, or again and again with a bound one deeper.

use super::enclosures::{EnclosureTracker, Stride};
use crate::engine::machine::choice::Alternative;
use crate::engine::machine::{Child, Machine, Phase};
use crate::engine::pause::Pause;
use crate::record::{Barrier, GoalId, NodeId};

pub(in crate::engine) struct Descent {
    course: EnclosureTracker,
    round: Option<Round>,
}

struct Round {
    query: GoalId,
    bound: u32,
    /// Whether the bound has left anything unexplored.
    cut_off: bool,
}

impl Descent {
    pub fn unbounded(machine: &mut Machine) -> Descent {
        let mut course = EnclosureTracker::new(machine.options.ignore_cuts);
        course.restart(machine);
        Descent { course, round: None }
    }

    pub fn deepening(machine: &mut Machine, query: GoalId) -> Descent {
        // This choice is never taken. It keeps the state that each round starts from.
        machine.set_mark();
        machine.push_choice(machine.state.store.goal(query), Barrier::guarding(0), Alternative::Nothing);
        let mut descent = Descent {
            course: EnclosureTracker::new(machine.options.ignore_cuts),
            round: Some(Round { query, bound: 0, cut_off: true }),
        };
        descent.next_round(machine);
        descent
    }

    pub fn bytes(&self) -> usize {
        self.course.bytes()
    }

    pub fn step(&mut self, machine: &mut Machine) -> Option<Pause> {
        if matches!(machine.phase, Phase::Backtrack) {
            if machine.choices.len() <= usize::from(self.round.is_some()) {
                self.next_round(machine);
                return None;
            }
            if let Some(round) = self.round.as_mut().filter(|round| self.course.next_depth() >= Some(round.bound)) {
                round.cut_off = true;
                self.course.abandon(machine);
                return None;
            }
        }
        match (self.course.stride(machine), &mut self.round) {
            (Stride::Paused(pause), _) => return Some(pause),
            (Stride::Arrived, Some(round)) => round.arrive(machine, self.course.depth()),
            _ => {}
        }
        None
    }

    /// Or ends the search, if this round saw the whole tree.
    fn next_round(&mut self, machine: &mut Machine) {
        machine.mark_failure();
        let (Some(round), Some(&start)) = (self.round.as_mut().filter(|round| round.cut_off), machine.choices.first())
        else {
            return machine.end_search();
        };
        round.bound += 1;
        round.cut_off = false;
        machine.restore(&start);
        machine.advance(Child::of(Some(round.query)));
        if let Some(record) = &mut machine.state.record {
            record.begin_round();
        }
        self.course.restart(machine);
    }
}

impl Round {
    fn arrive(&mut self, machine: &mut Machine, depth: u32) {
        let state = &mut machine.state;
        match machine.phase {
            // An answer above the bound was at the bound in an earlier round.
            Phase::Answered if depth < self.bound => {
                if let Some(record) = &mut state.record {
                    record.repeat_answer();
                }
            }
            Phase::Forward(_) if depth >= self.bound => {
                self.cut_off = true;
                if let Some(record) = &mut state.record {
                    record.cut_off(state.at);
                }
                // Backtracking would otherwise mark the node as failed.
                state.at = NodeId::ROOT;
            }
            _ => return,
        }
        machine.phase = Phase::Backtrack;
    }
}
