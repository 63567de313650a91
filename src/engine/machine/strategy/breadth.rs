//! Breadth-first search: the tree level by level, left to right.

use std::collections::VecDeque;
use std::mem::take;

use super::expansion::{NodeExpansion, Progress};
use crate::engine::machine::choice::Choice;
use crate::engine::machine::control::Collector;
use crate::engine::machine::{Machine, Phase};
use crate::engine::pause::Pause;
use crate::record::{Constraints, NodeId};

/// An enclosure that takes more steps than this lets the other nodes have their turns.
const SHARE: u64 = 1000;

pub(in crate::engine) struct Breadth {
    turn: NodeExpansion,
    queue: VecDeque<Entry>,
    parked_bytes: usize,
}

enum Entry {
    Node(NodeId),
    Parked(Box<Parked>),
}

/// A turn that was broken off, with all of the machine that belongs to it.
struct Parked {
    turn: NodeExpansion,
    at: NodeId,
    phase: Phase,
    pending: Constraints,
    choices: Vec<Choice>,
    collectors: Vec<Collector>,
}

impl Parked {
    fn bytes(&self) -> usize {
        let collected = self.collectors.last().map_or(0, Collector::bytes);
        size_of::<Parked>() + self.turn.bytes() + size_of_val(&self.choices[..]) + collected
    }
}

impl Breadth {
    pub fn new(machine: &mut Machine) -> Breadth {
        machine.roam();
        Breadth { turn: NodeExpansion::first(machine, SHARE), queue: VecDeque::new(), parked_bytes: 0 }
    }

    pub fn bytes(&self) -> usize {
        self.queue.len() * size_of::<Entry>() + self.parked_bytes + self.turn.bytes()
    }

    pub fn step(&mut self, machine: &mut Machine) -> Option<Pause> {
        match self.turn.step(machine) {
            Progress::Paused(pause) => return Some(pause),
            Progress::Working => {}
            Progress::Child(_) if matches!(machine.phase, Phase::Answered) => {}
            Progress::Child(child) => self.queue.push_back(Entry::Node(child)),
            Progress::Done => match self.queue.pop_front() {
                Some(entry) => self.turn = self.take_up(entry, machine),
                None => machine.end_search(),
            },
            Progress::Tired => match self.queue.pop_front() {
                Some(entry) => self.switch_to(entry, machine),
                None => self.turn.renew(machine, SHARE),
            },
        }
        None
    }

    /// Parks the current turn at the back of the queue.
    fn switch_to(&mut self, entry: Entry, machine: &mut Machine) {
        let at = machine.state.at;
        let phase = machine.phase;
        let pending = machine.pending;
        let choices = take(&mut machine.choices);
        let collectors = take(&mut machine.collectors);
        let next = self.take_up(entry, machine);
        let parked = Parked { turn: std::mem::replace(&mut self.turn, next), at, phase, pending, choices, collectors };
        self.parked_bytes += parked.bytes();
        self.queue.push_back(Entry::Parked(Box::new(parked)));
    }

    fn take_up(&mut self, entry: Entry, machine: &mut Machine) -> NodeExpansion {
        let parked = match entry {
            Entry::Node(node) => return NodeExpansion::start(machine, node, machine.options.ignore_cuts, SHARE),
            Entry::Parked(parked) => parked,
        };
        self.parked_bytes -= parked.bytes();
        let Parked { mut turn, at, phase, pending, choices, collectors } = *parked;
        machine.state.at = at;
        machine.phase = phase;
        machine.pending = pending;
        machine.choices = choices;
        machine.collectors = collectors;
        turn.renew(machine, SHARE);
        turn
    }
}
