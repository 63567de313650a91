//! Taking the machine's steps one at a time, and knowing where another search may break in.
//!
//! A side tree, the goal of `catch/3` and a library call are *enclosures*: they run exactly as in
//! Prolog, cuts and all, and each of their solutions is one step to the search outside.

use crate::engine::machine::choice::Alternative;
use crate::engine::machine::{Child, Machine, Phase};
use crate::engine::pause::Pause;
use crate::engine::raise::Raise;
use crate::program::Owner;
use crate::record::{Barrier, Goal, GoalId};
use crate::term::packed::Value;
use crate::term::{Atom, Term};

/// The goals that follow an enclosure. Those inside it are pushed later, and have higher ids.
#[derive(Debug, Clone, Copy)]
struct Floor(Option<GoalId>);

#[derive(Debug, Clone, Copy, Default)]
struct Place {
    /// Each further solution of a built-in or an enclosure counts as one deeper, since there may be no last one.
    depth: u32,
    floor: Option<Floor>,
    /// How many choices there were when the goal outside was selected.
    base: u32,
}

#[derive(Debug, Default)]
pub(super) struct EnclosureTracker {
    here: Place,
    /// Where each of the machine's choices was made.
    choices: Vec<Place>,
    ignores_cuts: bool,
}

pub(super) enum Stride {
    /// At a new node outside any enclosure.
    Arrived,
    Underway,
    Paused(Pause),
}

impl EnclosureTracker {
    pub fn new(ignores_cuts: bool) -> EnclosureTracker {
        EnclosureTracker { ignores_cuts, ..EnclosureTracker::default() }
    }

    pub fn depth(&self) -> u32 {
        self.here.depth
    }

    pub fn is_enclosed(&self) -> bool {
        self.here.floor.is_some()
    }

    /// The depth that the latest choice goes on from.
    pub fn next_depth(&self) -> Option<u32> {
        self.choices.last().map(|place| place.depth)
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.choices[..])
    }

    /// Starts again at depth 0, above the choices that the machine has.
    pub fn restart(&mut self, machine: &mut Machine) {
        self.here = Place::default();
        self.choices.resize(machine.choices.len(), self.here);
        self.note_cut(machine);
    }

    /// Gives up the latest choice.
    pub fn abandon(&mut self, machine: &mut Machine) {
        self.choices.pop();
        if let Some((choice, record)) = machine.choices.pop().zip(machine.state.record.as_mut()) {
            record.cut_off(choice.barrier.node());
        }
    }

    /// Goes forward, or back to the latest choice.
    pub fn stride(&mut self, machine: &mut Machine) -> Stride {
        let (first, goal) = match (machine.phase, machine.choices.last()) {
            (Phase::Forward(first), _) => (Some(first), machine.state.store.goal(first)),
            (_, Some(choice)) => {
                self.here = self.choices.pop().unwrap_or_default();
                (None, choice.goal)
            }
            (_, None) => return Stride::Underway,
        };
        let steps = machine.steps();
        if !self.is_enclosed() {
            self.here.base = self.choices.len() as u32;
        }
        let pause = match first {
            Some(_) if !self.is_enclosed() && is_cut(goal) => self.pass_cut(machine, goal),
            Some(first) => machine.forward(first),
            None => machine.backtrack(),
        };
        self.choices.resize(machine.choices.len(), self.here);
        if machine.state.random_access {
            machine.state.undo_to(0);
        }
        match pause {
            Some(pause) => Stride::Paused(pause),
            None if machine.steps() == steps => Stride::Underway,
            None => self.settle(machine, goal),
        }
    }

    /// After a step on `goal` that made a node.
    fn settle(&mut self, machine: &mut Machine, goal: Goal) -> Stride {
        let goals = if let Phase::Forward(first) = machine.phase { Some(first) } else { None };
        let base = (self.here.base as usize).min(self.choices.len());
        let floor = self.here.floor.or_else(|| floor_of(machine, goal, goals, base));
        self.here.floor = floor.filter(|floor| goals > floor.0);
        if self.is_enclosed() {
            return Stride::Underway;
        }
        let is_builtin =
            matches!(machine.choices.get(base).map(|own| own.alternative), Some(Alternative::Builtin { .. }));
        if floor.is_some() || is_builtin {
            for place in &mut self.choices[base..] {
                place.depth += 1;
            }
        }
        self.here.depth += 1;
        self.note_cut(machine);
        Stride::Arrived
    }

    fn note_cut(&self, machine: &mut Machine) {
        if let (Phase::Forward(first), Some(record)) = (machine.phase, &mut machine.state.record)
            && self.ignores_cuts
            && is_cut(machine.state.store.goal(first))
        {
            record.ignore_cut();
        }
    }

    /// Only a cut in a goal that was built at run time gets here without leave to be ignored.
    fn pass_cut(&self, machine: &mut Machine, goal: Goal) -> Option<Pause> {
        machine.set_mark();
        let refusal = || Raise::permission("run", "cut", Term::atom(machine.options.strategy.name()));
        let outcome = if self.ignores_cuts { Ok(Some(Child::of(goal.next))) } else { Err(refusal()) };
        machine.conclude(goal, outcome)
    }
}

fn is_cut(goal: Goal) -> bool {
    goal.term == Value::atom(Atom::CUT)
}

/// If the step from `goal` to `goals` entered an enclosure. The choices from `base` on are that step's.
fn floor_of(machine: &Machine, goal: Goal, goals: Option<GoalId>, base: usize) -> Option<Floor> {
    let program = machine.program();
    let predicate = &program.database[program.callee(goal.term)?];
    if predicate.builtin.is_none() {
        return (predicate.owner != Owner::User).then_some(Floor(goal.next));
    }
    machine.choices.get(base).filter(|choice| choice.barrier == Barrier::guarding(choice.barrier.level()))?;
    machine.state.store.list(goals).find(|goal| goal.marker().is_some()).map(|marker| Floor(marker.next))
}
