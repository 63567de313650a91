//! A program as rules without control, or the reason why it has no such reading.

use std::rc::Rc;

use rustc_hash::FxHashSet;

use super::evaluable::Evaluable;
use super::inference::Namer;
use super::slots::RuleVariables;
use super::strata::{Growth, growth, stratify};
use crate::invariant::Invariant;
use crate::program::{Class, ClauseId, Database, Effect, Program};
use crate::term::packed::{Bindings, Cells, Value};
use crate::term::{Atom, Functor, Term, TermView};

/// How many rules the disjunctions of one clause may stand for, and how deep they and negations may nest.
const MAX_WAYS: usize = 4096;
const MAX_NESTING: usize = 100;

/// A program that T_P gives a meaning to.
pub struct Theory {
    pub program: Rc<Program>,
    /// One for each way through each clause's disjunctions, in the order of the text.
    pub(super) rules: Vec<JoinRule>,
    /// The rules of each stratum, lowest first. There is at least one.
    pub(super) strata: Vec<Vec<usize>>,
}

/// Its terms are skeletons at frame 0.
pub(super) struct JoinRule {
    /// `None` for a query.
    pub clause: Option<ClauseId>,
    pub head: Value,
    pub body: Vec<Literal>,
    pub names: Vec<Atom>,
}

pub(super) struct Literal {
    pub goal: Value,
    pub kind: Kind,
}

pub(super) enum Kind {
    Atom(Functor),
    Equation,
    Evaluable(Evaluable),
    /// It holds if none of the `ways` does. The variables that it does not share are read as existential.
    Negation {
        shared: Vec<Value>,
        ways: Vec<Vec<Literal>>,
    },
}

#[derive(Debug, Clone)]
pub struct Refusal {
    /// `None` if it is the query.
    pub clause: Option<ClauseId>,
    pub goal: Term,
    pub reason: Reason,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Reason {
    /// A cut, or a construct that hides one.
    Cut,
    SideEffect,
    Collects,
    /// A built-in that is no relation between ground terms, or that is not known to be one.
    Builtin,
    /// The negated predicate depends on the clause's own.
    Unstratified {
        head: Functor,
        negated: Functor,
    },
    TooManyWays,
    /// Nothing in the body makes the arguments of this goal ground.
    NotGround,
    /// The same, for a negation.
    Flounders,
    /// Its arguments are ground, but evaluating it is an error, or takes too long.
    NoValue,
    /// A built-in had not given all its solutions after so many inferences.
    TooLong(u64),
}

impl Theory {
    pub fn of(program: Rc<Program>) -> Result<Theory, Refusal> {
        let database = &program.database;
        let mut rules = Vec::new();
        for id in own_clauses(&program) {
            let translation =
                Translation { database, cells: &program.cells, clause: Some(id), names: database.names(id) };
            rules.extend(translation.rules(database[id].head, database[id].body)?);
        }
        let strata = stratify(&rules, &program.cells)?;
        Ok(Theory { program, rules, strata })
    }

    pub(crate) fn stratum_count(&self) -> usize {
        self.strata.len()
    }

    /// Those that have rules there, in the order of the text.
    pub(crate) fn predicates_of(&self, stratum: usize) -> Vec<Functor> {
        let heads = self.strata[stratum].iter().filter_map(|rule| self.program.cells.functor(self.rules[*rule].head));
        let mut seen = FxHashSet::default();
        heads.filter(|functor| seen.insert(*functor)).collect()
    }

    /// Whether it negates one of its own predicates, so that T_P is monotone only within a stratum.
    pub(crate) fn has_negation(&self) -> bool {
        self.strata.len() > 1
    }

    /// Those that a body uses and that are neither defined nor declared. None of their atoms is true.
    pub fn undefined(&self) -> Vec<Functor> {
        let used = self.rules.iter().flat_map(|rule| &rule.body);
        let mut seen = FxHashSet::default();
        let is_undefined = |functor: &Functor| self.program.database.find(*functor).is_none();
        used.flat_map(Literal::predicates).filter(is_undefined).filter(|functor| seen.insert(*functor)).collect()
    }

    pub fn growth(&self) -> Growth {
        growth(&self.rules, &self.program.cells)
    }
}

/// The user's clauses, in the order of the text.
pub fn own_clauses(program: &Program) -> Vec<ClauseId> {
    let mut clauses: Vec<ClauseId> = program.database.own_clauses().collect();
    clauses.sort_unstable();
    clauses
}

/// A clause's head and goals, with a name for each variable.
pub fn clause_terms(program: &Program, clause: ClauseId) -> (Term, Vec<Term>) {
    let names = Namer::default().distinct(program.database.names(clause));
    let term = |skeleton: &Value| written(&program.cells, &names, *skeleton);
    (term(&program.database[clause].head), program.database.goals(clause).iter().map(term).collect())
}

impl Literal {
    /// The predicates of the program that it uses, under negations too.
    pub fn predicates(&self) -> Vec<Functor> {
        match &self.kind {
            Kind::Atom(functor) => vec![*functor],
            Kind::Negation { ways, .. } => ways.iter().flatten().flat_map(Literal::predicates).collect(),
            Kind::Equation | Kind::Evaluable(_) => Vec::new(),
        }
    }
}

impl JoinRule {
    pub fn refusal(&self, cells: &Cells, goal: Value, reason: Reason) -> Refusal {
        Refusal { clause: self.clause, goal: written(cells, &self.names, goal), reason }
    }
}

/// A skeleton, with these names for its variables.
pub(super) fn written(cells: &Cells, names: &[Atom], skeleton: Value) -> Term {
    let mut slots = RuleVariables::new(cells);
    slots.names = names.to_vec();
    Term::copy_of(slots.view(skeleton)).or_invariant(Term::Atom(Atom::NIL))
}

/// Of one clause, or of a query.
pub(super) struct Translation<'a> {
    pub database: &'a Database,
    pub cells: &'a Cells,
    pub clause: Option<ClauseId>,
    pub names: &'a [Atom],
}

impl Translation<'_> {
    pub fn rules(&self, head: Value, body: Value) -> Result<Vec<JoinRule>, Refusal> {
        let rule = |body| JoinRule { clause: self.clause, head, body, names: self.names.to_vec() };
        Ok(self.bodies(body, &[head], 0)?.into_iter().map(rule).collect())
    }

    fn refusal(&self, goal: Value, reason: Reason) -> Refusal {
        Refusal { clause: self.clause, goal: written(self.cells, self.names, goal), reason }
    }

    /// `None` if the program is what defines the goal.
    fn class(&self, goal: Value) -> Option<Class> {
        self.database.class(self.cells.functor(goal)?)
    }

    fn is_negation(&self, goal: Value) -> bool {
        self.class(goal) == Some(Class::Negation)
    }

    /// `outside` has the terms that it may share variables with.
    fn bodies(&self, body: Value, outside: &[Value], nesting: usize) -> Result<Vec<Vec<Literal>>, Refusal> {
        let literals = |goals: Vec<Value>| {
            let binding = goals.iter().filter(|goal| !self.is_negation(**goal));
            let outside: Vec<Value> = outside.iter().chain(binding).copied().collect();
            goals.iter().map(|goal| Ok(Literal { goal: *goal, kind: self.kind(*goal, &outside, nesting)? })).collect()
        };
        self.conjunctions(body, nesting)?.into_iter().map(literals).collect()
    }

    /// The disjunctive normal form.
    fn conjunctions(&self, body: Value, nesting: usize) -> Result<Vec<Vec<Value>>, Refusal> {
        let mut ways = vec![Vec::new()];
        for goal in self.cells.view(body).operands(Functor::AND).map(|goal| goal.value()) {
            let functor = self.cells.functor(goal);
            match self.class(goal) {
                _ if nesting > MAX_NESTING => return Err(self.refusal(goal, Reason::TooManyWays)),
                Some(Class::True) => {}
                Some(Class::Fail) => ways.clear(),
                _ if functor == Some(Functor::OR) => {
                    let mut branches = Vec::new();
                    for branch in self.cells.view(goal).operands(Functor::OR) {
                        branches.extend(self.conjunctions(branch.value(), nesting + 1)?);
                        if branches.len() * ways.len().max(1) > MAX_WAYS {
                            return Err(self.refusal(goal, Reason::TooManyWays));
                        }
                    }
                    ways = ways.iter().flat_map(|way| branches.iter().map(|rest| [&way[..], rest].concat())).collect();
                }
                Some(Class::Cut) => return Err(self.refusal(goal, Reason::Cut)),
                _ if matches!(functor, Some(Functor::IF | Functor::SOFT_IF)) => {
                    return Err(self.refusal(goal, Reason::Cut));
                }
                _ => ways.iter_mut().for_each(|way| way.push(goal)),
            }
        }
        Ok(ways)
    }

    fn kind(&self, goal: Value, outside: &[Value], nesting: usize) -> Result<Kind, Refusal> {
        let functor = self.cells.functor(goal).ok_or_else(|| self.refusal(goal, Reason::Builtin))?;
        let Some(properties) = self.database.properties(functor) else { return Ok(Kind::Atom(functor)) };
        let reason = match properties.class {
            Class::Unification => return Ok(Kind::Equation),
            Class::Negation => {
                let variables = |term: &Value| self.cells.view(*term).variables().map(|var| var.value());
                let known: FxHashSet<Value> = outside.iter().flat_map(variables).collect();
                let shared = variables(&goal).filter(|var| known.contains(var)).collect();
                return Ok(Kind::Negation {
                    shared,
                    ways: self.bodies(self.cells.arg(goal, 0), outside, nesting + 1)?,
                });
            }
            Class::Commit => Reason::Cut,
            Class::Collector => Reason::Collects,
            _ if properties.effect != Effect::Pure => Reason::SideEffect,
            _ => Reason::Builtin,
        };
        Evaluable::of(self.database, functor).map(Kind::Evaluable).ok_or_else(|| self.refusal(goal, reason))
    }
}
