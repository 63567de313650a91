//! Control constructs, and the side trees that some of them grow.

use super::choice::Alternative;
use super::{Child, Machine, Resolution};
use crate::engine::builtins::Builtin;
use crate::engine::raise::Raise;
use crate::program::{Argument, BadBody, Body, Class, Owner, Properties};
use crate::record::{Barrier, Goal, GoalId, Marker, StepKind};
use crate::term::packed::{Arena, Bindings, Stored, Value};
use crate::term::{Atom, Functor};

const NEGATION: Properties = Properties::total(Class::Negation).taking(&[Argument::EnclosedGoal]);

pub(in crate::engine) const BUILTINS: &[Builtin] = &[
    Builtin::once("true", 0, Properties::total(Class::True), |_, _| Ok(true)).owned_by(Owner::Control),
    Builtin::once("otherwise", 0, Properties::total(Class::True), |_, _| Ok(true)).owned_by(Owner::Library),
    Builtin::once("fail", 0, Properties::total(Class::Fail), |_, _| Ok(false)).owned_by(Owner::Control),
    Builtin::once("false", 0, Properties::total(Class::Fail), |_, _| Ok(false)),
    Builtin::control("!", 0, Properties::total(Class::Cut), |m, goal| Ok(Some(m.run_cut(goal)))),
    Builtin::control(
        ",",
        2,
        Properties::total(Class::Connective).taking(&[Argument::Goal, Argument::Goal]),
        |m, goal| m.call_opaque(goal.term, goal.next),
    ),
    Builtin::control(
        ";",
        2,
        Properties::total(Class::Connective).taking(&[Argument::OptionalGoal, Argument::OptionalGoal]),
        disjunction,
    ),
    Builtin::control(
        "->",
        2,
        Properties::total(Class::Connective).taking(&[Argument::Goal, Argument::Goal]),
        |m, goal| m.condition(goal, goal.term, Alternative::Nothing),
    ),
    Builtin::control(
        "*->",
        2,
        Properties::total(Class::Connective).taking(&[Argument::Goal, Argument::Goal]),
        |m, goal| m.condition(goal, goal.term, Alternative::Nothing),
    ),
    Builtin::control("\\+", 1, NEGATION, negation),
    Builtin::control("not", 1, NEGATION, negation).owned_by(Owner::Library),
    Builtin::control("tnot", 1, NEGATION, negation).owned_by(Owner::Library),
    Builtin::control(
        "forall",
        2,
        Properties::total(Class::Collector).taking(&[Argument::EnclosedGoal, Argument::EnclosedGoal]),
        forall,
    )
    .owned_by(Owner::Library),
    Builtin::control("once", 1, Properties::total(Class::Commit).taking(&[Argument::Goal]), |m, goal| {
        m.commit_to(goal, Alternative::Nothing)
    })
    .owned_by(Owner::System),
    Builtin::control("ignore", 1, Properties::total(Class::Commit).taking(&[Argument::OptionalGoal]), |m, goal| {
        m.commit_to(goal, Alternative::Continue)
    })
    .owned_by(Owner::Library),
    Builtin::control(
        "findall",
        3,
        Properties::partial(Class::Collector).taking(&[Argument::Term, Argument::EnclosedGoal]),
        findall,
    )
    .owned_by(Owner::System),
    Builtin::control(":", 2, Properties::RELATION.taking(&[Argument::Term, Argument::Goal]), qualified)
        .owned_by(Owner::Library),
    Builtin::control(
        "catch",
        3,
        Properties::RELATION.taking(&[Argument::CaughtGoal, Argument::Term, Argument::OptionalGoal]),
        catch,
    ),
    Builtin::control("throw", 1, Properties::partial(Class::Throw), throw),
    Builtin::control("call", 1, Properties::total(Class::Other).taking(&[Argument::Goal]), call),
    Builtin::control("call", 2, Properties::RELATION.taking(&[Argument::Closure(1)]), call),
    Builtin::control("call", 3, Properties::RELATION.taking(&[Argument::Closure(2)]), call),
    Builtin::control("call", 4, Properties::RELATION.taking(&[Argument::Closure(3)]), call),
    Builtin::control("call", 5, Properties::RELATION.taking(&[Argument::Closure(4)]), call),
    Builtin::control("call", 6, Properties::RELATION.taking(&[Argument::Closure(5)]), call),
    Builtin::control("call", 7, Properties::RELATION.taking(&[Argument::Closure(6)]), call),
    Builtin::control("call", 8, Properties::RELATION.taking(&[Argument::Closure(7)]), call),
];

/// The solutions that a running `findall/3` has found.
pub(in crate::engine) struct Collector {
    pub guard: Barrier,
    pub template: Value,
    found: Vec<Stored>,
    bytes: usize,
}

impl Collector {
    /// With those of the collectors that it runs inside of.
    pub fn bytes(&self) -> usize {
        self.bytes
    }
}

fn disjunction(m: &mut Machine, goal: Goal) -> Resolution {
    let left = m.cells().arg(goal.term, 0);
    if matches!(m.cells().functor(left), Some(Functor::IF | Functor::SOFT_IF)) {
        return m.condition(goal, left, Alternative::Else);
    }
    m.push_choice(goal, Barrier::at(m.level()), Alternative::Branch);
    Ok(Some(m.branch(goal, 0)))
}

fn negation(m: &mut Machine, goal: Goal) -> Resolution {
    let body = m.body(m.cells().arg(goal.term, 0))?;
    Ok(Some(m.enter_side_tree(goal, body, Marker::Negation, Alternative::Continue, goal.next)))
}

/// `forall(C, A)` is `\+ (C, \+ A)`.
fn forall(m: &mut Machine, goal: Goal) -> Resolution {
    let [condition, action] = m.args(goal.term);
    let exception = m.compound(Atom::NOT_PROVABLE, &[action]);
    let counterexample = m.compound(Atom::COMMA, &[condition, exception]);
    let body = m.body(counterexample)?;
    Ok(Some(m.enter_side_tree(goal, body, Marker::Negation, Alternative::Continue, goal.next)))
}

fn findall(m: &mut Machine, goal: Goal) -> Resolution {
    let [template, inner, list] = m.args(goal.term);
    let body = m.body(inner)?;
    m.partial_list(list)?;
    let bytes = m.collectors.last().map_or(0, Collector::bytes) + size_of::<Collector>();
    m.collectors.push(Collector { guard: Barrier::guarding(m.level()), template, found: Vec::new(), bytes });
    Ok(Some(m.enter_side_tree(goal, body, Marker::Findall, Alternative::Collect, goal.next)))
}

fn catch(m: &mut Machine, goal: Goal) -> Resolution {
    let inner = m.cells().arg(goal.term, 0);
    // An error in the goal itself must be raised inside, where it can be caught.
    let body = m.body(inner).unwrap_or_else(|_| m.compound(Atom::CALL, &[inner]));
    Ok(Some(m.guarded(goal, body, Marker::Catch, Alternative::Nothing, goal.next)))
}

/// There is one name space, so the module is only checked.
fn qualified(m: &mut Machine, goal: Goal) -> Resolution {
    let [module, inner] = m.args(goal.term);
    m.atom(module)?;
    m.call_opaque(inner, goal.next)
}

fn throw(m: &mut Machine, goal: Goal) -> Resolution {
    let [ball] = m.args(goal.term);
    Err(if ball.is_var() { Raise::Instantiation } else { Raise::Ball(ball) })
}

fn call(m: &mut Machine, goal: Goal) -> Resolution {
    let cells = m.cells();
    let mut closure = m.unqualified(m.cells().arg(goal.term, 0));
    let arity = cells.functor(goal.term).map_or(0, Functor::arity);
    if arity > 1 {
        let functor = m.callable(closure)?;
        let own = (0..functor.arity()).map(|index| cells.arg(closure, index));
        let args: smallvec::SmallVec<[Value; 8]> =
            own.chain((1..arity).map(|index| cells.arg(goal.term, index))).collect();
        closure = m.compound(functor.name, &args);
    }
    m.call_opaque(closure, goal.next)
}

impl Machine {
    #[inline(always)]
    pub(super) fn run_cut(&mut self, goal: Goal) -> Child {
        self.cut(goal.barrier);
        Child::of(self.after_cleanups(goal.next))
    }

    /// A term as a body that can be pushed.
    pub(in crate::engine) fn body(&mut self, term: Value) -> Result<Value, Raise> {
        let term = self.resolve(term);
        match Body::of(term, self) {
            _ if term.is_var() => Err(Raise::Instantiation),
            Ok(body) => Ok(body.build(&mut self.state.program.cells, Arena::Heap)),
            Err(BadBody::NotCallable) => Err(Raise::Type("callable", term)),
            Err(BadBody::Endless) => Err(Raise::resource("goal_size")),
        }
    }

    /// Calls a term so that its cuts reach no further than itself.
    pub(in crate::engine) fn call_opaque(&mut self, term: Value, next: Option<GoalId>) -> Resolution {
        let body = self.body(term)?;
        Ok(Some(Child::of(Some(self.push_body(body, next, Barrier::at(self.level()))))))
    }

    /// One side of a disjunction. Its cuts are those of the clause around it.
    #[inline(always)]
    pub(in crate::engine) fn branch(&mut self, goal: Goal, side: usize) -> Child {
        Child::of(Some(self.push_body(self.cells().arg(goal.term, side), goal.next, goal.barrier)))
    }

    /// `arrow` is `If -> Then` or `If *-> Then`.
    #[inline(always)]
    fn condition(&mut self, goal: Goal, arrow: Value, otherwise: Alternative) -> Resolution {
        let condition = self.cells().arg(arrow, 0);
        let then = self.branch(Goal { term: arrow, ..goal }, 1).goals;
        Ok(Some(match self.cells().functor(arrow) {
            Some(Functor::SOFT_IF) => self.guarded(goal, condition, Marker::SoftCondition, otherwise, then),
            _ => self.enter_side_tree(goal, condition, Marker::Condition, otherwise, then),
        }))
    }

    fn commit_to(&mut self, goal: Goal, otherwise: Alternative) -> Resolution {
        let body = self.body(self.cells().arg(goal.term, 0))?;
        Ok(Some(self.enter_side_tree(goal, body, Marker::Condition, otherwise, goal.next)))
    }

    /// Leaves a choice that cuts in `body` cannot remove, and the marker of where `body` ends.
    #[inline(always)]
    pub(in crate::engine) fn guard(
        &mut self,
        goal: Goal,
        marker: Marker,
        otherwise: Alternative,
        next: Option<GoalId>,
    ) -> Option<GoalId> {
        let barrier = Barrier::guarding(self.level());
        self.push_choice(goal, barrier, otherwise);
        Some(self.state.store.push(Goal { term: marker.term(), next, barrier }))
    }

    fn guarded(
        &mut self,
        goal: Goal,
        body: Value,
        marker: Marker,
        otherwise: Alternative,
        next: Option<GoalId>,
    ) -> Child {
        let origin = Barrier::at(self.level());
        let end = self.guard(goal, marker, otherwise, next);
        Child::of(Some(self.push_body(body, end, origin)))
    }

    #[inline(always)]
    pub(in crate::engine) fn enter_side_tree(
        &mut self,
        goal: Goal,
        body: Value,
        marker: Marker,
        otherwise: Alternative,
        next: Option<GoalId>,
    ) -> Child {
        let end = self.guard(goal, marker, otherwise, next);
        Child { goals: Some(self.push_body(body, end, Barrier::at(self.side_root()))), birth: StepKind::SideRoot }
    }

    /// The level of the side tree whose guard has just been pushed.
    pub(in crate::engine) fn side_root(&self) -> usize {
        self.state.record.as_ref().map_or(self.choices.len(), |record| record.node_count())
    }

    /// A side tree has succeeded: `end` is its marker.
    pub(in crate::engine) fn leave_side_tree(&mut self, end: Goal) -> Resolution {
        if end.marker() == Some(Marker::Findall) {
            if let Some(mut collector) = self.collectors.pop() {
                let solution = self.store_constrained(collector.template)?;
                collector.bytes += solution.bytes();
                collector.found.push(solution);
                self.collectors.push(collector);
            }
            return Ok(None);
        }
        if end.marker() == Some(Marker::Table) {
            return self.add_answer();
        }
        self.cut(end.barrier);
        let birth = StepKind::Commit(end.barrier.node());
        if end.marker() == Some(Marker::Condition) {
            return Ok(Some(Child { goals: self.after_cleanups(end.next), birth }));
        }
        if !self.cleanups.is_empty() {
            return Ok(Some(Child { goals: self.fail_after_cleanups(end), birth }));
        }
        // It is the negation's own node that fails.
        self.state.at = end.barrier.node();
        Ok(None)
    }

    pub(in crate::engine) fn finish_findall(&mut self, goal: Goal) -> Resolution {
        let found = self.collectors.pop().map(|collector| collector.found).unwrap_or_default();
        let holds = self.unify_copies(self.cells().arg(goal.term, 2), &found, Machine::list)?;
        Ok((holds && self.constraints_hold()).then(|| Child::of(goal.next)))
    }
}
