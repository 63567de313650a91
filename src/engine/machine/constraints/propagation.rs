//! One step's propagation: the constraints that are due are run until none is.

use std::collections::VecDeque;
use std::rc::Rc;

use dashu_int::IBig;
use smallvec::SmallVec;

use super::index::PropagationId;
use crate::engine::Machine;
use crate::engine::raise::Raise;
use crate::fd::{Domain, Halt, Propagator, Space, Trigger};
use crate::invariant::Invariant;
use crate::record::{Entry, EntryId, Inconsistency, Narrowing};
use crate::term::packed::{Binder, Bindings, Value, Var};
use crate::term::{Atom, Number};

/// How many constraints one step may run, and how many each further step may if they have not settled by then.
const FIRST_SHARE: usize = 100_000;
const LATER_SHARE: usize = 8;

pub(in crate::engine) struct Propagation<'m> {
    pub machine: &'m mut Machine,
    /// The cheap and the costly.
    queues: [VecDeque<EntryId>; 2],
    id: PropagationId,
    /// The goal whose constraint is being posted or run.
    cause: Option<Value>,
    /// The narrowing that has left a variable no value.
    emptied: Option<Narrowing>,
}

impl<'m> Propagation<'m> {
    pub fn new(machine: &'m mut Machine, goal: Option<Value>) -> Propagation<'m> {
        machine.follow_constraints();
        let id = machine.index.begin_propagation();
        Propagation { machine, queues: Default::default(), id, cause: goal, emptied: None }
    }

    /// For variables with attributes that unification has bound.
    pub(super) fn after_binding(mut self, bound: &[Var]) -> bool {
        let is_unfit = |value: Value| !value.is_var() && self.value(value).is_none();
        let constrained = bound.iter().filter(|var| self.machine.index.attributes(**var).domain.is_some());
        if let Some(unfit) = constrained.map(|var| self.resolve(Value::var(*var))).find(|value| is_unfit(*value)) {
            return self.raise(Raise::Type("integer", unfit));
        }
        let started = bound.iter().try_for_each(|var| self.release(*var));
        self.finish(started)
    }

    /// Goes on from where an earlier step left off.
    pub fn resume(mut self) -> bool {
        let deferred = |entry: &Entry| if let Entry::Deferred(queue) = entry { Some(queue.clone()) } else { None };
        let Some(queue) = self.machine.posted().find_map(deferred) else { return true };
        queue.iter().for_each(|constraint| self.schedule(*constraint));
        let outcome = self.run(LATER_SHARE + queue.len());
        self.conclude(outcome)
    }

    /// Runs what is due, unless what came before has failed. False if the constraints cannot hold.
    pub fn finish(mut self, started: Result<(), Halt>) -> bool {
        let outcome = started.and_then(|()| self.run(FIRST_SHARE));
        self.conclude(outcome)
    }

    fn conclude(mut self, outcome: Result<(), Halt>) -> bool {
        match outcome {
            Ok(()) => true,
            Err(Halt::TooLarge) => self.raise(Raise::resource("integer_size")),
            Err(Halt::Inconsistent) => {
                self.note_inconsistency();
                false
            }
        }
    }

    /// A binding cannot raise an error, so the next goal does.
    fn raise(&mut self, error: Raise) -> bool {
        let ball = self.machine.ball(&error, None).or_invariant(Value::NIL);
        let goal = self.machine.compound(Atom::new("throw"), &[ball]);
        self.machine.post(Entry::Woken(goal));
        true
    }

    /// The step's entries and variables are about to be dropped, so the record gets what it needs of them.
    fn note_inconsistency(&mut self) {
        let Machine { state, mark, pending, .. } = &mut *self.machine;
        let Some(record) = &mut state.record else { return };
        let is_old = |goal: &Value| goal.is_older_than(mark.heap as usize, Var(mark.vars));
        let mut narrowings = state.store.log.narrowings(mark.pending, *pending);
        narrowings.extend(self.emptied.take());
        narrowings.retain(|narrowing| narrowing.var.0 < mark.vars && narrowing.cause.as_ref().is_none_or(is_old));
        record.note_inconsistency(state.at, Inconsistency { narrowings, cause: self.cause.filter(is_old) });
    }

    fn run(&mut self, share: usize) -> Result<(), Halt> {
        for _ in 0..share {
            let Some(id) = self.queues.iter_mut().find_map(VecDeque::pop_front) else { return Ok(()) };
            self.machine.index.dequeue(id);
            let Entry::Posted { goal, propagator } = &self.machine.log()[id] else { continue };
            let (goal, propagator) = (*goal, propagator.clone());
            self.cause = Some(goal);
            match propagator {
                _ if self.machine.index.is_settled(id) => {}
                Some(propagator) if propagator.run(self)?.is_waiting() => {}
                Some(_) => _ = self.machine.post(Entry::Settled(id)),
                None => {
                    self.machine.post(Entry::Settled(id));
                    self.machine.impose(goal).then_some(()).ok_or(Halt::Inconsistent)?;
                }
            }
        }
        if self.queues.iter().any(|queue| !queue.is_empty()) {
            self.machine.post(Entry::Deferred(self.queues.iter().flatten().copied().collect()));
            self.machine.post(Entry::Woken(Value::atom(Atom::new("fd_propagate"))));
            self.machine.next_check = 0;
        }
        Ok(())
    }

    fn schedule(&mut self, constraint: EntryId) {
        if self.machine.index.enqueue(constraint, self.id) {
            let is_costly =
                matches!(&self.machine.log()[constraint], Entry::Posted { propagator: Some(it), .. } if it.is_costly());
            self.queues[usize::from(is_costly)].push_back(constraint);
        }
    }

    /// Those that still wait, oldest first.
    fn watchers(&self, first: Option<EntryId>) -> SmallVec<[EntryId; 32]> {
        let mut waiting = SmallVec::new();
        for constraint in self.machine.log().watchers(first) {
            if !self.machine.index.is_settled(constraint) {
                waiting.push(constraint);
            }
        }
        waiting.reverse();
        waiting
    }

    fn schedule_all(&mut self, first: Option<EntryId>) {
        self.watchers(first).into_iter().for_each(|constraint| self.schedule(constraint));
    }

    /// For a variable that has just been bound. If that is to another, the other takes over its constraints.
    fn release(&mut self, var: Var) -> Result<(), Halt> {
        let attributes = self.machine.index.attributes(var);
        let target = self.resolve(Value::var(var));
        let domain = self.machine.log().domain(attributes.domain).cloned();
        if let Some((before, value)) = domain.as_ref().zip(self.value(target)).filter(|(it, _)| it.value().is_none()) {
            self.set_domain(var, before, before.intersection(&Domain::only(value)))?;
        }
        self.machine.post(Entry::Released { var, previous: self.machine.index.attributes(var) });
        for trigger in [Trigger::Binding, Trigger::Change] {
            for constraint in self.watchers(attributes.watches[trigger as usize]) {
                self.schedule(constraint);
                target.as_var().into_iter().for_each(|heir| self.machine.watch(heir, trigger, constraint));
            }
        }
        let Some((heir, domain)) = target.as_var().zip(domain) else { return Ok(()) };
        self.adopt(target);
        self.machine.index.attributes(heir).watches.into_iter().for_each(|first| self.schedule_all(first));
        self.narrow(target, &domain)
    }

    fn is_auxiliary(&self, var: Var) -> bool {
        let entry = self.machine.index.attributes(var).domain.map(|id| &self.machine.log()[id]);
        matches!(entry, Some(Entry::Narrowed { is_auxiliary: true, .. }))
    }

    fn set_domain(&mut self, var: Var, before: &Domain, domain: Domain) -> Result<(), Halt> {
        let (is_auxiliary, cause) = (self.is_auxiliary(var), self.cause);
        if domain.is_empty() {
            self.emptied = (!is_auxiliary).then(|| Narrowing { var, before: before.clone(), after: domain, cause });
            return Err(Halt::Inconsistent);
        }
        let previous = self.machine.index.attributes(var).domain;
        self.machine.post(Entry::Narrowed { var, domain, cause, is_auxiliary, previous });
        Ok(())
    }

    /// From now on a variable must be an integer.
    pub fn adopt(&mut self, operand: Value) {
        if let Some(var) =
            self.resolve(operand).as_var().filter(|var| self.machine.index.attributes(*var).domain.is_none())
        {
            self.machine.post(Entry::Narrowed {
                var,
                domain: Domain::ALL,
                cause: self.cause,
                is_auxiliary: false,
                previous: None,
            });
        }
    }

    /// A new variable, for part of an expression.
    pub fn auxiliary(&mut self, domain: Domain) -> Value {
        let operand = self.machine.new_var();
        if let Some(var) = operand.as_var() {
            self.machine.post(Entry::Narrowed { var, domain, cause: self.cause, is_auxiliary: true, previous: None });
        }
        operand
    }

    pub fn constant(&mut self, value: impl Into<IBig>) -> Value {
        self.machine.number(&Number::from(value.into()))
    }

    /// Posts a propagator for the goal. One that its first run settles leaves nothing in the log.
    pub fn add(&mut self, propagator: Propagator) -> Result<(), Halt> {
        let operands = propagator.operands();
        operands.iter().for_each(|operand| self.adopt(*operand));
        let before = self.machine.pending;
        let Some(goal) = self.cause else { return Ok(()) };
        if !propagator.run(self)?.is_waiting() {
            return Ok(());
        }
        let (trigger, has_narrowed) = (propagator.trigger(), self.machine.pending != before);
        let constraint = self.machine.post(Entry::Posted { goal, propagator: Some(Rc::new(propagator)) });
        for var in operands.into_iter().filter_map(|operand| self.resolve(operand).as_var()).collect::<Vec<Var>>() {
            self.machine.watch(var, trigger, constraint);
        }
        if has_narrowed {
            self.schedule(constraint);
        }
        Ok(())
    }
}

impl Space for Propagation<'_> {
    #[inline(always)]
    fn resolve(&self, operand: Value) -> Value {
        self.machine.resolve(operand)
    }

    #[inline(always)]
    fn value(&self, operand: Value) -> Option<IBig> {
        let operand = self.resolve(operand);
        match operand.as_small_int() {
            Some(small) => Some(IBig::from(small)),
            None if operand.is_boxed() => self.machine.cells().as_number(operand)?.to_big(),
            None => None,
        }
    }

    fn domain(&self, operand: Value) -> Domain {
        match self.resolve(operand).as_var() {
            Some(var) => {
                self.machine.log().domain(self.machine.index.attributes(var).domain).unwrap_or(&Domain::ALL).clone()
            }
            None => self.value(operand).map_or_else(|| Domain::of_values([]), Domain::only),
        }
    }

    fn narrow(&mut self, operand: Value, within: &Domain) -> Result<(), Halt> {
        let before = self.domain(operand);
        let after = before.intersection(within);
        if after == before && !after.is_empty() { Ok(()) } else { self.restrict(operand, &before, after) }
    }

    fn restrict(&mut self, operand: Value, before: &Domain, after: Domain) -> Result<(), Halt> {
        let var = self.resolve(operand).as_var().ok_or(Halt::Inconsistent)?;
        let value = after.value().cloned();
        self.set_domain(var, before, after)?;
        match value {
            Some(value) => {
                let value = self.constant(value);
                self.machine.state.bind(var, value);
                self.release(var)
            }
            None => {
                self.schedule_all(self.machine.index.attributes(var).watches[Trigger::Change as usize]);
                Ok(())
            }
        }
    }

    fn equate(&mut self, one: Value, other: Value) -> Result<(), Halt> {
        match (self.resolve(one).as_var(), self.resolve(other).as_var()) {
            (Some(one), Some(other)) if one == other => Ok(()),
            (Some(one), Some(other)) => {
                // The one that stays has the better name.
                let is_first_better = (self.is_auxiliary(one), one) < (self.is_auxiliary(other), other);
                let (kept, bound) = if is_first_better { (one, other) } else { (other, one) };
                self.machine.state.bind(bound, Value::var(kept));
                self.release(bound)
            }
            (None, _) => self.narrow(other, &self.domain(one)),
            (_, None) => self.narrow(one, &self.domain(other)),
        }
    }
}
