//! One round of Prolog's search, for a whole [`Family`] at once. It gives up at the first step that two members
//! might take differently, and at any that might raise an error or have an effect.

use super::effects::{is_defined, is_idle};
use super::family::{Family, Open, Outline};
use super::hypothesis::{Hypotheses, ground};
use crate::program::{Class, PredicateId};
use crate::record::{GoalId, Marker, RecordView};
use crate::term::packed::{Bindings, Value, Var};
use crate::term::{Atom, Fuel, Functor, Shape, TermView, compare};

/// It recurses once for each step along a branch.
const MAX_DEPTH: usize = 200;

/// What a round must show.
pub(super) enum Obligation {
    /// That a call comes back within its family: before any solution, or else as a last call.
    Recurrence {
        predicate: PredicateId,
        goal: Outline,
        with_rest: Option<(Outline, Vec<Value>)>,
    },
    /// That each solution of `goal` is in a family.
    Solutions {
        goal: Value,
        outline: Outline,
    },
    Nothing,
}

/// What a cut reaches back to. A later call has a higher one.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Level(usize);

/// Of the goals that were waiting before the round.
const OUTSIDE: Level = Level(0);

#[derive(Clone, Copy, PartialEq, Eq)]
enum End {
    Failed,
    /// It failed, and has no choice left since this level.
    Cut(Level),
    Recurred,
}

/// The goals to come, on the stack.
#[derive(Clone, Copy)]
enum Todo<'t> {
    Goal(Value, Level, &'t Todo<'t>),
    /// The end of a condition.
    Commit(Level, &'t Todo<'t>),
    /// The end of a negated goal.
    Proved(Level),
    /// The end of a goal whose solutions are being counted.
    Counted,
    Recorded(Option<GoalId>),
}

pub(super) struct Round<'a> {
    pub family: Family<'a>,
    pub gives_answer: bool,
    reading: RecordView<'a>,
    obligation: Obligation,
    /// The goals that follow the call that the obligation is about, and whether the round has got to them.
    exit: Option<GoalId>,
    has_left: bool,
    levels: usize,
    hypotheses: Hypotheses,
    /// The solutions so far of the goal that is being counted, if one is.
    count: Option<usize>,
    fuel: &'a Fuel,
}

impl<'a> Round<'a> {
    pub fn new(
        reading: RecordView<'a>,
        family: Family<'a>,
        obligation: Obligation,
        exit: Option<GoalId>,
        fuel: &'a Fuel,
    ) -> Round<'a> {
        Round {
            family,
            gives_answer: false,
            reading,
            obligation,
            exit,
            has_left: false,
            levels: 0,
            hypotheses: Hypotheses::default(),
            count: None,
            fuel,
        }
    }

    /// Whether, from these goals, the obligation is met for the whole family.
    pub fn holds_from(&mut self, goals: Option<GoalId>) -> bool {
        let wanted = if matches!(self.obligation, Obligation::Recurrence { .. }) { End::Recurred } else { End::Failed };
        self.solve(&Todo::Recorded(goals), 0) == Some(wanted)
    }

    fn level(&mut self) -> Level {
        self.levels += 1;
        Level(self.levels)
    }

    /// Leaves nothing bound.
    fn solve(&mut self, todo: &Todo, depth: usize) -> Option<End> {
        self.fuel.burn(4).filter(|()| depth < MAX_DEPTH)?;
        let mark = self.family.mark();
        let end = match *todo {
            Todo::Goal(goal, level, next) => self.call(goal, level, next, depth + 1),
            Todo::Commit(level, next) => Some(match self.solve(next, depth + 1)? {
                End::Failed => End::Cut(level),
                End::Cut(other) => End::Cut(other.min(level)),
                End::Recurred => End::Recurred,
            }),
            Todo::Proved(level) => Some(End::Cut(level)),
            Todo::Counted => {
                self.count = self.count.map(|count| count + 1);
                Some(End::Failed)
            }
            Todo::Recorded(goals) => self.resume(goals, depth + 1),
        };
        self.family.undo(mark);
        end
    }

    fn resume(&mut self, goals: Option<GoalId>, depth: usize) -> Option<End> {
        if goals == self.exit {
            self.has_left = true;
            if let Obligation::Solutions { goal, outline } = &self.obligation {
                self.family.fits(outline, &[*goal]).then_some(())?;
            }
        }
        let Some(goal) = goals.map(|first| self.reading.goal(first)) else {
            self.gives_answer = true;
            return Some(End::Failed);
        };
        match goal.marker() {
            None => self.call(goal.term, OUTSIDE, &Todo::Recorded(goal.next), depth),
            Some(Marker::Findall) => Some(End::Failed),
            Some(Marker::Catch | Marker::SoftCondition) => self.solve(&Todo::Recorded(goal.next), depth),
            Some(Marker::Negation | Marker::Condition | Marker::Table) => None,
        }
    }

    fn call(&mut self, goal: Value, level: Level, next: &Todo, depth: usize) -> Option<End> {
        let program = self.reading.program;
        let is_variable = goal.is_var();
        let goal = self.family.resolve(goal);
        // How far a cut in a variable reaches depends on when that was bound.
        let predicate =
            program.callee(goal).filter(|_| !is_variable || program.cells.functor(goal).is_some_and(is_plain))?;
        if is_defined(program, predicate) {
            return self.resolve(goal, predicate, next, depth);
        }
        let functor = program.database[predicate].functor;
        let arg = |index| program.cells.arg(goal, index);
        match (functor.name.name(), functor.arity) {
            (",", 2) => self.solve(&Todo::Goal(arg(0), level, &Todo::Goal(arg(1), level, next)), depth),
            ("!", 0) if level != OUTSIDE => self.solve(&Todo::Commit(level, next), depth),
            ("->", 2) => self.decide(arg(0), Some(&Todo::Goal(arg(1), level, next)), None, depth),
            _ if program.class(goal) == Some(Class::Negation) => self.decide(arg(0), None, Some(next), depth),
            ("once", 1) => self.decide(arg(0), Some(next), None, depth),
            // A round that holds raises no error, so there is none to catch.
            ("call", 1) | ("catch", 3) => {
                let own = self.level();
                self.solve(&Todo::Goal(arg(0), own, next), depth)
                    .map(|end| if end == End::Cut(own) { End::Failed } else { end })
            }
            (";", 2) => match (self.family.view(arg(0)), Todo::Goal(arg(1), level, next)) {
                (arrow, otherwise) if arrow.is(Functor::IF) => {
                    let condition = arrow.arg(0).value();
                    let then = Todo::Goal(arrow.arg(1).value(), level, next);
                    self.decide(condition, Some(&then), Some(&otherwise), depth)
                }
                (_, right) => match self.solve(&Todo::Goal(arg(0), level, next), depth)? {
                    End::Failed => self.solve(&right, depth),
                    end => Some(end),
                },
            },
            _ if is_idle(program, goal) || self.test(goal, functor)? => self.solve(next, depth),
            _ => Some(End::Failed),
        }
    }

    fn resolve(&mut self, goal: Value, predicate: PredicateId, next: &Todo, depth: usize) -> Option<End> {
        if self.count.is_none() && (self.hypotheses.are_shown() || self.has_recurred(goal, predicate, next, depth)) {
            return Some(End::Recurred);
        }
        match self.outcome(goal, predicate, depth) {
            Some(true) => self.solve(next, depth),
            Some(false) => Some(End::Failed),
            None => self.try_clauses(goal, predicate, next, depth),
        }
    }

    /// Whether a call is in the family, and the hypotheses hold of it too.
    fn has_recurred(&mut self, goal: Value, predicate: PredicateId, next: &Todo, depth: usize) -> bool {
        let is_candidate = self.levels > 0 && !self.hypotheses.is_checking();
        let Some(images) = is_candidate.then(|| self.images(goal, predicate, next)).flatten() else { return false };
        if self.hypotheses.is_empty() {
            return true;
        }
        let image = |(var, image): (Var, Value)| Some((var, ground(&self.family, image)?));
        let Some(images) = images.into_iter().map(image).collect::<Option<Vec<_>>>() else { return false };
        let (mark, gives_answer, has_left) = (self.family.mark(), self.gives_answer, self.has_left);
        self.hypotheses.start_check(images.into_iter());
        if !self.hypotheses.are_shown() {
            self.resolve(goal, predicate, next, depth);
        }
        // The next round was run only to see the hypotheses through.
        self.family.undo(mark);
        (self.gives_answer, self.has_left) = (gives_answer, has_left);
        self.hypotheses.end_check()
    }

    /// Whether a ground call succeeds, if a hypothesis says or is to say so.
    fn outcome(&mut self, goal: Value, predicate: PredicateId, depth: usize) -> Option<bool> {
        matches!(self.obligation, Obligation::Recurrence { predicate: own, .. } if own != predicate).then_some(())?;
        let call = ground(&self.family, goal).filter(|call| call.variables().next().is_some())?;
        // Hypotheses go by name, and the library may have its own predicate of a name.
        (self.reading.program.database.find(call.functor()?) == Some(predicate)).then_some(())?;
        if let Some(holds) = self.hypotheses.about(&call) {
            return Some(holds);
        }
        if self.hypotheses.is_due(&call) {
            let holds = self.has_one_solution(goal, predicate, depth)?;
            self.hypotheses.show(&call, holds);
            return Some(holds);
        }
        (self.hypotheses.has_room() && self.looks_inside(goal, predicate)).then_some(())?;
        let open = self.family.close();
        let holds = self.has_one_solution(goal, predicate, depth);
        self.family.reopen(open);
        self.hypotheses.take(call, holds?);
        holds
    }

    /// Whether some head would unify with the goal for some of the family, and not for others.
    fn looks_inside(&mut self, goal: Value, predicate: PredicateId) -> bool {
        let database = &self.reading.program.database;
        let mark = self.family.mark();
        database.current_clauses(predicate).take_while(|_| self.fuel.burn(1).is_some()).any(|clause| {
            let frame = self.family.new_frame(database[clause].var_count());
            let verdict = self.family.unify(database[clause].head.at(frame), goal);
            self.family.undo(mark);
            verdict.is_none()
        })
    }

    /// `None` unless the goal is seen to end, with one solution or none.
    fn has_one_solution(&mut self, goal: Value, predicate: PredicateId, depth: usize) -> Option<bool> {
        let mark = self.family.mark();
        let outer = self.count.replace(0);
        let end = self.try_clauses(goal, predicate, &Todo::Counted, depth);
        self.family.undo(mark);
        let count = std::mem::replace(&mut self.count, outer)?;
        (end == Some(End::Failed) && count <= 1).then_some(count == 1)
    }

    fn try_clauses(&mut self, goal: Value, predicate: PredicateId, next: &Todo, depth: usize) -> Option<End> {
        let database = &self.reading.program.database;
        let level = self.level();
        let mark = self.family.mark();
        for clause in database.current_clauses(predicate).map(|clause| &database[clause]) {
            self.fuel.burn(1)?;
            let frame = self.family.new_frame(clause.var_count());
            if self.family.unify(clause.head.at(frame), goal)? {
                let body = Todo::Goal(clause.body.at(frame), level, next);
                match self.solve(if clause.is_fact() { next } else { &body }, depth)? {
                    End::Failed => {}
                    End::Cut(cut) if cut == level => break,
                    end => return Some(end),
                }
            }
            self.family.undo(mark);
        }
        Some(End::Failed)
    }

    /// If a call is in the family: what it has for each open term.
    fn images(&mut self, call: Value, callee: PredicateId, next: &Todo) -> Option<Vec<(Var, Value)>> {
        match (&self.obligation, next) {
            (Obligation::Recurrence { predicate, .. }, _) if *predicate != callee => None,
            (Obligation::Recurrence { goal, .. }, _) if !self.has_left => self.family.images(goal, &[call]),
            (Obligation::Recurrence { with_rest: Some((all, rest)), .. }, Todo::Recorded(goals))
                if *goals == self.exit =>
            {
                self.family.images(all, &[&[call], &rest[..]].concat())
            }
            _ => None,
        }
    }

    /// A missing branch fails.
    fn decide(&mut self, condition: Value, then: Option<&Todo>, otherwise: Option<&Todo>, depth: usize) -> Option<End> {
        let whole = self.level();
        let inner = self.level();
        let after = then.map_or(Todo::Proved(whole), |then| Todo::Commit(whole, then));
        match self.solve(&Todo::Goal(condition, inner, &after), depth)? {
            End::Cut(cut) if cut == whole => Some(End::Failed),
            end if end == End::Failed || end == End::Cut(inner) => {
                otherwise.map_or(Some(End::Failed), |otherwise| self.solve(otherwise, depth))
            }
            end => Some(end),
        }
    }

    /// Whether a built-in with at most one solution has it.
    fn test(&mut self, goal: Value, functor: Functor) -> Option<bool> {
        let family = &mut self.family;
        let cells = &self.reading.program.cells;
        let arg = |index| cells.arg(goal, index);
        let unifiable = |family: &mut Family| {
            let mark = family.mark();
            let unifies = family.unify(arg(0), arg(1));
            family.undo(mark);
            unifies
        };
        match (functor.name.name(), functor.arity) {
            ("fail" | "false", 0) => Some(false),
            ("=", 2) => family.unify(arg(0), arg(1)),
            ("\\=", 2) => unifiable(family).map(|unifies| !unifies),
            (name @ ("==" | "\\=="), 2) => {
                let is_same = compare(family.view(arg(0)), family.view(arg(1))).is_eq();
                (is_same || unifiable(family) == Some(false)).then_some(is_same == (name == "=="))
            }
            ("is", 2) => {
                let result = family.integer(family.evaluate(arg(1), 0)?);
                family.unify(arg(0), result)
            }
            (name, 1) => {
                let (_, accepted) = TYPE_TESTS.iter().find(|(test, _)| *test == name)?;
                Some(
                    accepted[match (family.opening(arg(0)), family.view(arg(0)).shape()) {
                        (Some(Open::Term), _) | (_, Shape::Text(_)) => return None,
                        (None, Shape::Var(_)) => 0,
                        (None, Shape::Number(number)) if !number.is_integer() => return None,
                        (Some(_), _) | (_, Shape::Number(_)) => 1,
                        (_, Shape::Atom(_)) => 2,
                        (_, Shape::Compound(_)) => 3,
                    }],
                )
            }
            (name, 2) => {
                let (_, accepted) = COMPARISONS.iter().find(|(sign, _)| *sign == name)?;
                let signs = (family.evaluate(arg(0), 0)? - family.evaluate(arg(1), 0)?).signs();
                let mut results = signs.iter().zip(accepted).filter(|(occurs, _)| **occurs).map(|(_, holds)| *holds);
                results.next().filter(|first| results.all(|other| other == *first))
            }
            _ => None,
        }
    }
}

fn is_plain(functor: Functor) -> bool {
    !functor.joins_goals() && functor.name != Atom::CUT
}

/// Whether each holds when the left side is less, equal and greater.
const COMPARISONS: [(&str, [bool; 3]); 6] = [
    ("<", [true, false, false]),
    ("=<", [true, true, false]),
    ("=:=", [false, true, false]),
    ("=\\=", [true, false, true]),
    (">=", [false, true, true]),
    (">", [false, false, true]),
];

/// Whether each holds of a variable, an integer, an atom and a compound.
const TYPE_TESTS: [(&str, [bool; 4]); 7] = [
    ("var", [true, false, false, false]),
    ("nonvar", [false, true, true, true]),
    ("integer", [false, true, false, false]),
    ("number", [false, true, false, false]),
    ("atom", [false, false, true, false]),
    ("atomic", [false, true, true, false]),
    ("compound", [false, false, false, true]),
];
