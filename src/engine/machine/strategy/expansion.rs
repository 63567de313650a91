//! Making the children of any node of a record, wherever the machine was before.

use super::enclosures::{EnclosureTracker, Stride};
use crate::engine::machine::{Machine, Phase};
use crate::engine::pause::Pause;
use crate::engine::{Options, Query};
use crate::record::NodeId;

/// A built-in or an enclosure gives so many solutions in one turn.
const SOLUTIONS: u32 = 16;

/// The expansion of one node.
pub(super) struct NodeExpansion {
    node: NodeId,
    course: EnclosureTracker,
    /// The step count at which an enclosure has had its share, and the depth at which its solutions have.
    share: (u64, u32),
}

pub(super) enum Progress {
    /// The machine is at this child. If it is an answer, the phase says so.
    Child(NodeId),
    Working,
    /// The goal may go on for ever, and has had its share.
    Tired,
    Done,
    Paused(Pause),
}

#[derive(Debug, Clone, Default)]
pub struct Expansion {
    pub children: Vec<NodeId>,
    /// False if a limit came first, so that there may be more.
    pub complete: bool,
}

impl NodeExpansion {
    pub fn start(machine: &mut Machine, node: NodeId, ignores_cuts: bool, steps: u64) -> NodeExpansion {
        machine.go_to(node);
        let mut turn = NodeExpansion { node, course: EnclosureTracker::new(ignores_cuts), share: (0, 0) };
        turn.renew(machine, steps);
        turn
    }

    /// The first turn of a search, at the root.
    pub fn first(machine: &mut Machine, steps: u64) -> NodeExpansion {
        let mut turn = NodeExpansion::start(machine, NodeId::ROOT, machine.options.ignore_cuts, steps);
        turn.course.restart(machine);
        turn
    }

    pub fn renew(&mut self, machine: &Machine, steps: u64) {
        self.share = (machine.steps() + steps, self.course.next_depth().unwrap_or(0) + SOLUTIONS);
    }

    pub fn bytes(&self) -> usize {
        self.course.bytes()
    }

    pub fn step(&mut self, machine: &mut Machine) -> Progress {
        let backtracking = matches!(machine.phase, Phase::Backtrack);
        if backtracking && machine.choices.is_empty() {
            machine.mark_failure();
            return Progress::Done;
        }
        if (self.course.is_enclosed() && machine.steps() >= self.share.0)
            || (backtracking && self.course.next_depth() >= Some(self.share.1))
        {
            return Progress::Tired;
        }
        match self.course.stride(machine) {
            Stride::Paused(pause) => Progress::Paused(pause),
            Stride::Underway => Progress::Working,
            Stride::Arrived if matches!(machine.phase, Phase::Answered) => Progress::Child(machine.state.at),
            Stride::Arrived => {
                machine.phase = Phase::Backtrack;
                // Backtracking would mark the child as failed if it left from there.
                Progress::Child(std::mem::replace(&mut machine.state.at, self.node))
            }
        }
    }
}

impl Machine {
    /// A machine that takes no step but those asked for by [`Machine::expand`].
    pub(crate) fn random_access(mut query: Query) -> Machine {
        query.options = Options { record: true, strategy: super::Strategy::Depth, ignore_cuts: false, ..query.options };
        let mut machine = query.start().machine;
        machine.roam();
        EnclosureTracker::new(true).restart(&mut machine);
        machine
    }

    /// From now on the bindings are those of the record as of the current node, and the trail is kept empty.
    pub(super) fn roam(&mut self) {
        self.state.random_access = true;
        self.obey_flags();
        if let Some(record) = &mut self.state.record {
            record.leave_depth_first();
        }
    }

    /// Drops every choice, and makes a node the next to be expanded.
    pub(super) fn go_to(&mut self, node: NodeId) {
        self.state.undo_to(0);
        self.choices.clear();
        self.collectors.clear();
        if let Some(record) = &self.state.record {
            self.phase = record.goals(node).map_or(Phase::Backtrack, Phase::Forward);
            self.state.at = node;
            self.pending = record.pending(node);
            self.uncaught = None;
        }
    }

    /// Makes all of a node's children, with cuts taken as `true`. An enclosure gets at most `steps` steps.
    pub(crate) fn expand(&mut self, node: NodeId, steps: u64) -> Expansion {
        let mut turn = NodeExpansion::start(self, node, true, steps);
        let mut children = Vec::new();
        loop {
            match turn.step(self) {
                Progress::Child(child) => {
                    children.push(child);
                    self.phase = Phase::Backtrack;
                }
                Progress::Paused(Pause::Input) => self.feed(None),
                Progress::Working if !matches!(self.phase, Phase::Over(_)) => {}
                progress => {
                    return Expansion {
                        children,
                        complete: matches!(progress, Progress::Done) || self.uncaught.is_some(),
                    };
                }
            }
        }
    }
}
