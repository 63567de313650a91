//! The loop that takes one step after another. Its state is private to this directory: built-ins have [`builtin_api`].

pub(super) mod bindings;
pub(super) mod builtin_api;
pub(super) mod choice;
pub(super) mod cleanup;
pub(super) mod constraints;
pub(super) mod control;
mod determinism;
pub(super) mod detour;
pub(super) mod heads;
pub(super) mod resolve;
pub(super) mod strategy;
pub(super) mod sweep;
pub(super) mod tabling;
pub(super) mod unfinished;
pub(super) mod unwind;

use std::time::Instant;

use super::builtins::{self, Builtin};
use super::raise::Raise;
use super::streams::Streams;
use super::{Options, Pause, Stop, Strategy, TestReport};
use crate::job::Job;
use crate::program::Program;
use crate::record::{
    Barrier, Constraints, Goal, GoalId, Marker, NodeId, Record, RecordView, Renaming, StepKind, Store,
};
use crate::term::packed::{Arena, Bindings, Cells, OccursCheck, Stored, Unifier, Value, Var};
use crate::term::{Atom, Term};
use bindings::State;
use choice::{Alternative, Choice, Mark};
use constraints::ConstraintIndex;
use control::Collector;
use strategy::Scheduler;
use sweep::Sweeps;
use tabling::Tables;
use unwind::Uncaught;

/// With a tag of its own, which is quicker to test than one packed into the data.
#[derive(Debug, Clone, Copy)]
#[repr(u8)]
pub(super) enum Phase {
    Forward(GoalId),
    /// The query has no goals left, and the caller has not been told.
    Answered,
    Backtrack,
    Over(Stop),
}

/// The resolvent that a step gave.
pub(super) struct Child {
    pub goals: Option<GoalId>,
    pub birth: StepKind,
}

impl Child {
    pub fn of(goals: Option<GoalId>) -> Child {
        Child { goals, birth: StepKind::Builtin }
    }
}

/// `None` is failure.
pub(super) type Resolution = Result<Option<Child>, Raise>;

/// Steps between two looks at the memory and the clock.
const CHECK_EVERY: u64 = 256;

/// Runs one query on a program.
pub struct Machine {
    state: State,
    options: Options,
    builtins: &'static [Builtin],
    unifier: Unifier,
    phase: Phase,
    mark: Mark,
    choices: Vec<Choice>,
    collectors: Vec<Collector>,
    /// Those that this step has made due, innermost first.
    cleanups: Vec<Value>,
    pending: Constraints,
    index: ConstraintIndex,
    pub(super) streams: Streams,
    /// The work of a `run_tests` that has begun.
    pub(super) testing: Option<Job<'static, TestReport>>,
    sweeps: Sweeps,
    tables: Tables,
    uncaught: Option<Uncaught>,
    /// The step count at which to look next at the memory and the clock.
    next_check: u64,
    /// `None` for Prolog's own search.
    scheduler: Option<Box<Scheduler>>,
    steps: u64,
    query_names: Vec<Atom>,
    /// What the views have built from its record.
    index_bytes: usize,
    /// The heap below this belongs to a query that this one runs inside of.
    heap_base: usize,
}

impl Machine {
    /// For a program whose loading ended the run, before any query.
    pub fn stopped(program: Program, options: Options, stop: Stop) -> Machine {
        let nothing = Stored::of(&Term::Atom(Atom::TRUE));
        Machine { phase: Phase::Over(stop), ..Machine::new(program, &nothing, Vec::new(), options) }
    }

    /// `names` has one name for each of the goal's variables.
    pub fn new(mut program: Program, goal: &Stored, names: Vec<Atom>, mut options: Options) -> Machine {
        // The record knows the variables' names, and their bindings on every branch.
        options.record |= options.strategy == Strategy::Breadth || options.heads.renaming == Renaming::Off;
        if options.heads.renaming == Renaming::Off {
            program.flags.occurs_check = OccursCheck::On;
        }
        tabling::prepare(&mut program, &options);
        let heap_base = program.cells.len(Arena::Heap);
        let pending = Constraints::NONE;
        let mut machine = Machine {
            unifier: Unifier::default(),
            sweeps: Sweeps::new(&program),
            state: State {
                program,
                store: Store::default(),
                record: None,
                at: NodeId::ROOT,
                trail: Vec::new(),
                tidied: 0,
                fresh: Var(0),
                random_access: false,
                unifies_on_slots: false,
            },
            options,
            builtins: builtins::table(),
            phase: Phase::Answered,
            mark: Mark { trail: 0, vars: 0, heap: 0, goals: 0, entries: 0, pending, library_call: Value::NIL },
            choices: Vec::new(),
            collectors: Vec::new(),
            cleanups: Vec::new(),
            pending,
            index: ConstraintIndex::new(),
            streams: Streams::default(),
            testing: None,
            tables: Tables::default(),
            uncaught: None,
            next_check: 0,
            scheduler: None,
            steps: 0,
            query_names: names,
            index_bytes: 0,
            heap_base,
        };
        machine.obey_flags();
        let goal = machine.instantiate(goal);
        // A query that is no body raises its error when it is called, as a step of the search.
        let body = machine.body(goal).unwrap_or_else(|_| machine.compound(Atom::CALL, &[goal]));
        let goals = machine.push_body(body, None, Barrier::at(0));
        machine.phase = Phase::Forward(goals);
        let State { program, store, record, .. } = &mut machine.state;
        *record = machine.options.record.then(|| Record::new(program, store, Some(goals), &machine.query_names));
        machine.scheduler = Scheduler::new(&mut machine, goals);
        machine
    }

    /// Runs until there is something to tell, the step count reaches `until`, or the deadline passes.
    pub fn run(&mut self, until: u64, deadline: Option<Instant>) -> Pause {
        if let Some(mut scheduler) = self.scheduler.take() {
            let pause = scheduler.run(self, until, deadline);
            self.scheduler = Some(scheduler);
            return pause;
        }
        loop {
            // Between two checks, a step costs only one comparison more than its own work.
            self.next_check = self.next_check.min(until);
            while self.steps < self.next_check {
                let pause = if let Phase::Forward(goals) = self.phase {
                    self.forward(goals)
                } else if matches!(self.phase, Phase::Backtrack) {
                    if self.choices.len() <= self.sweeps.height {
                        self.sweep();
                    }
                    self.backtrack()
                } else {
                    break;
                };
                if let Some(pause) = pause {
                    return pause;
                }
            }
            let pause = match self.phase {
                Phase::Over(stop) => Some(Pause::Over(stop)),
                Phase::Answered => {
                    self.phase = Phase::Backtrack;
                    Some(Pause::Answer)
                }
                Phase::Backtrack if self.choices.is_empty() => {
                    self.mark_failure();
                    self.end_search();
                    None
                }
                _ if self.steps >= until => Some(Pause::Budget),
                _ => self.check(deadline),
            };
            if let Some(pause) = pause {
                return pause;
            }
        }
    }

    pub(super) fn check(&mut self, deadline: Option<Instant>) -> Option<Pause> {
        if self.state.record.is_none() {
            let (trail, vars) = self.choices.last().map_or((0, 0), |choice| (choice.mark.trail, choice.mark.vars));
            self.state.tidy_trail(trail as usize, Var(vars));
        }
        if self.check_memory(0).is_err() {
            self.phase = Phase::Over(Stop::MemoryLimit);
        }
        self.next_check = self.steps + CHECK_EVERY;
        deadline.is_some_and(|deadline| Instant::now() >= deadline).then_some(Pause::Budget)
    }

    #[inline(always)]
    pub(super) fn forward(&mut self, first: GoalId) -> Option<Pause> {
        let goal = self.state.store.goal(first);
        if self.state.record.is_none() {
            // A goal list only points down, so only a choice can need what lies above the rest.
            let kept = if let [.., choice] = &self.choices[..] { choice.mark.goals as usize } else { 0 };
            self.state.store.truncate_goals(goal.next.map_or(0, |next| next.index() + 1).max(kept));
        }
        self.set_mark();
        self.call(goal)
    }

    #[inline(always)]
    pub(super) fn backtrack(&mut self) -> Option<Pause> {
        self.mark_failure();
        let Some(choice) = self.choices.pop() else {
            self.end_search();
            return None;
        };
        self.restore(&choice);
        let outcome = self.retry(choice);
        self.conclude(choice.goal, outcome)
    }

    /// Marks the node that has just failed, if one has, before the latest choice is taken, given up or parked.
    #[inline(always)]
    fn mark_failure(&mut self) {
        if let Some(record) = &mut self.state.record {
            record.retreat(self.state.at, self.choices.last().map(|choice| choice.barrier.node()));
        }
    }

    #[cold]
    fn end_search(&mut self) {
        if let Some(record) = &mut self.state.record {
            record.exhaust();
        }
        self.phase = Phase::Over(Stop::Exhausted);
    }

    #[inline(always)]
    pub(super) fn conclude(&mut self, goal: Goal, outcome: Resolution) -> Option<Pause> {
        match outcome {
            Ok(Some(child)) => self.advance(child),
            Ok(None) => {
                self.discard_since(self.mark);
                self.phase = Phase::Backtrack;
            }
            Err(raise) => return self.interrupt(goal, raise),
        }
        None
    }

    #[inline(always)]
    pub(super) fn advance(&mut self, Child { mut goals, birth }: Child) {
        if self.pending != self.mark.pending {
            goals = self.after_woken(goals);
        }
        while let Some(goal) = goals.map(|first| self.state.store.goal(first))
            && let Some(marker @ (Marker::Catch | Marker::SoftCondition)) = goal.marker()
        {
            std::hint::cold_path();
            self.pass(marker, goal.barrier);
            goals = goal.next;
        }
        self.steps += 1;
        self.phase = goals.map_or(Phase::Answered, Phase::Forward);
        let state = &mut self.state;
        if let Some(record) = &mut state.record {
            state.at = record.add(state.at, birth, goals, &state.trail[self.mark.trail as usize..], &state.store);
            record.constrain(self.pending);
        }
    }

    /// Leaves the goal of a `catch/3` or the condition of `*->`, neither of which takes a step.
    fn pass(&mut self, marker: Marker, guard: Barrier) {
        let deterministic = self.choices.pop_if(|choice| choice.barrier == guard).is_some();
        if !deterministic
            && marker == Marker::SoftCondition
            && let Ok(index) = self.choices.binary_search_by_key(&guard, |choice| choice.barrier)
        {
            self.choices[index].alternative = Alternative::Nothing;
        }
    }

    /// Resolvents and solutions of built-ins so far, hidden ones included.
    pub fn steps(&self) -> u64 {
        self.steps
    }

    pub fn options(&self) -> &Options {
        &self.options
    }

    pub fn program(&self) -> &Program {
        &self.state.program
    }

    /// The program as the query has left it.
    pub(crate) fn into_program(mut self) -> Program {
        self.state.program.cells.truncate(Arena::Heap, self.heap_base);
        self.state.program
    }

    /// The names of the query's variables, which are `Var(0)`, `Var(1)` and so on.
    pub(crate) fn query_names(&self) -> &[Atom] {
        &self.query_names
    }

    pub fn uncaught(&self) -> Option<&Uncaught> {
        self.uncaught.as_ref()
    }

    /// `None` unless [`Options::record`] was set.
    pub fn reading(&self) -> Option<RecordView<'_>> {
        let State { program, store, record, .. } = &self.state;
        Some(RecordView::new(
            program,
            store,
            record.as_ref()?,
            &self.streams.output,
            self.options.selection,
            self.options.heads,
        ))
    }

    /// The indexes of its record count towards its limit on memory.
    pub(crate) fn set_index_bytes(&mut self, bytes: usize) {
        self.index_bytes = bytes;
    }

    /// What the query itself holds: its variables, goals, choices and record.
    pub(crate) fn search_bytes(&self) -> usize {
        let state = &self.state;
        state.store.bytes()
            + state.record.as_ref().map_or(0, Record::bytes)
            + size_of_val(&state.trail[..])
            + size_of_val(&self.choices[..])
            + self.collectors.last().map_or(0, Collector::bytes)
            + self.streams.output.len()
            + self.tables.bytes()
            + self.index.bytes()
    }
}

impl Bindings for Machine {
    #[inline]
    fn cells(&self) -> &Cells {
        self.state.cells()
    }

    #[inline]
    fn lookup(&self, var: Var) -> Option<Value> {
        self.state.lookup(var)
    }
}
