//! Declaring, adding, finding and removing clauses. A call sees the clauses that there were when it began.

use super::{Attempt, Builtin, Holds, Tried};
use crate::engine::define::{Claim, claim};
use crate::engine::machine::builtin_api::expected;
use crate::engine::raise::Raise;
use crate::engine::{Machine, library};
use crate::program::{BadClause, Class, ClauseId, Draft, End, Owner, PredicateId, Program, Properties};
use crate::record::Event;
use crate::term::packed::{Bindings, Value};
use crate::term::{Atom, Functor, Term, TermView, letters};

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin::once("dynamic", 1, Properties::changes_database(Class::Declaration), dynamic),
    Builtin::once("assert", 1, Properties::changes_database(Class::AddsClause), |m, goal| assert(m, goal, End::Back)),
    Builtin::once("assertz", 1, Properties::changes_database(Class::AddsClause), |m, goal| assert(m, goal, End::Back)),
    Builtin::once("asserta", 1, Properties::changes_database(Class::AddsClause), |m, goal| assert(m, goal, End::Front)),
    Builtin::many("clause", 2, Properties::partial(Class::Reflection), clause),
    Builtin::many("retract", 1, Properties::changes_database(Class::RemovesClause), retract),
    Builtin::once("retractall", 1, Properties::changes_database(Class::RemovesClause), retractall),
    Builtin::once("abolish", 1, Properties::changes_database(Class::Other), |m, goal| {
        let [predicate] = m.args(goal);
        if !m.view(predicate).is(Atom::SLASH.with_arity(2)) {
            return Err(expected("predicate_indicator", predicate));
        }
        abolish(m, m.args(predicate))
    }),
    Builtin::once("discontiguous", 1, Properties::changes_database(Class::Declaration), declare),
    Builtin::once("multifile", 1, Properties::changes_database(Class::Declaration), declare),
];

pub(super) const LIBRARY: &[Builtin] =
    &[Builtin::once("abolish", 2, Properties::changes_database(Class::Other), |m, goal| abolish(m, m.args(goal)))];

/// Any predicate's clauses may stand apart, so this only makes it known.
fn declare(m: &mut Machine, goal: Value) -> Holds {
    for functor in m.indicators(m.args::<1>(goal)[0])? {
        if matches!(claim(&m.program().database, functor), Claim::Free) {
            m.program_mut().database.define(functor, Owner::User, None);
        }
    }
    Ok(true)
}

fn abolish(m: &mut Machine, [name, arity]: [Value; 2]) -> Holds {
    let functor = m.indicator(name, arity)?;
    if !matches!(claim(&m.program().database, functor), Claim::Free) {
        let predicate = m.changeable(functor)?;
        let database = &m.program().database;
        for clause in database.current_clauses(predicate).collect::<Vec<_>>() {
            m.erase(clause);
        }
        m.program_mut().database.hide(predicate);
    }
    Ok(true)
}

/// A meta-interpreter could not follow such a predicate's clauses, since it cannot see the helpers.
fn calls_helpers(program: &Program, predicate: PredicateId) -> bool {
    let database = &program.database;
    let bodies = database.current_clauses(predicate).map(|clause| program.cells.view(database[clause].body));
    bodies
        .flat_map(TermView::subterms)
        .filter_map(TermView::functor)
        .any(|goal| database.supplied(goal).is_some_and(|own| database.find(goal) != Some(own)))
}

fn dynamic(m: &mut Machine, goal: Value) -> Holds {
    let [predicates] = m.args(goal);
    for functor in m.indicators(predicates)? {
        match claim(&m.program().database, functor) {
            Claim::Own(predicate) => m.program_mut().database.make_dynamic(predicate),
            _ => drop(m.changeable(functor)?),
        }
    }
    Ok(true)
}

fn assert(m: &mut Machine, goal: Value, end: End) -> Holds {
    let clause = m.unqualified(m.args::<1>(goal)[0]);
    let (head, body) = m.head_and_body(clause);
    let copy = m.store_copy(clause)?;
    let draft = Draft::new(&copy, &mut m.program_mut().cells).map_err(|bad| match bad {
        BadClause::UnboundHead | BadClause::HeadNotCallable => expected("callable", head),
        BadClause::Body(_) => Raise::Type("callable", body),
    })?;
    let predicate = m.changeable(draft.functor)?;
    let names: Vec<Atom> = (0..copy.var_count()).map(|index| Atom::new(&letters(index))).collect();
    let program = m.program_mut();
    let added = program.database.add(&program.cells, predicate, draft, &names, None, end);
    m.note_change(Event::Assert(added));
    Ok(true)
}

fn clause(m: &mut Machine, goal: Value, attempt: Option<Attempt>) -> Result<Tried, Raise> {
    let [head, body] = m.args(goal);
    let head = m.unqualified(head);
    let functor = m.callable(head)?;
    if !body.is_var() {
        m.callable(body)?;
    }
    let Some(predicate) = m.program().database.find(functor) else { return Ok(Tried::last(false)) };
    library::supply(m.program_mut(), predicate);
    let database = &m.program().database;
    let is_open = || {
        database[predicate].owner == Owner::Library
            && database[predicate].builtin.is_none()
            && !calls_helpers(m.program(), predicate)
    };
    if database[predicate].owner != Owner::User && !is_open() {
        return Err(Raise::permission("access", "private_procedure", Term::indicator(functor)));
    }
    Ok(m.match_clause(predicate, head, body, attempt).1)
}

fn retract(m: &mut Machine, goal: Value, attempt: Option<Attempt>) -> Result<Tried, Raise> {
    let (head, body) = m.head_and_body(m.unqualified(m.args::<1>(goal)[0]));
    let functor = m.callable(head)?;
    if matches!(claim(&m.program().database, functor), Claim::Free) {
        return Ok(Tried::last(false));
    }
    let predicate = m.changeable(functor)?;
    let (clause, mut tried) = m.match_clause(predicate, head, body, attempt);
    tried.holds = tried.holds && m.constraints_hold();
    for clause in clause.into_iter().filter(|_| tried.holds) {
        m.erase(clause);
    }
    Ok(tried)
}

fn retractall(m: &mut Machine, goal: Value) -> Holds {
    let head = m.unqualified(m.args::<1>(goal)[0]);
    let predicate = m.changeable(m.callable(head)?)?;
    let mut candidates = m.candidates(predicate, head);
    while let Some(clause) = candidates.next(&m.program().database) {
        let (theirs, _) = m.rename(clause);
        let matches = m.unify(theirs, head) && m.constraints_hold();
        m.undo_step();
        if matches {
            m.erase(clause);
        }
    }
    Ok(true)
}

impl Machine {
    pub(super) fn head_and_body(&self, clause: Value) -> (Value, Value) {
        if self.view(clause).is(Functor::RULE) {
            self.args::<2>(clause).into()
        } else {
            (clause, Value::atom(Atom::TRUE))
        }
    }

    /// The dynamic predicate with this functor, which is made if the user has none.
    fn changeable(&mut self, functor: Functor) -> Result<PredicateId, Raise> {
        let database = &mut self.program_mut().database;
        match claim(database, functor) {
            Claim::Own(predicate) if database[predicate].dynamic => Ok(predicate),
            Claim::Free => {
                let predicate = database.define(functor, Owner::User, None);
                database.make_dynamic(predicate);
                Ok(predicate)
            }
            _ => Err(Raise::permission("modify", "static_procedure", Term::indicator(functor))),
        }
    }

    fn match_clause(
        &mut self,
        predicate: PredicateId,
        head: Value,
        body: Value,
        attempt: Option<Attempt>,
    ) -> (Option<ClauseId>, Tried) {
        let mut candidates = match attempt {
            Some(Attempt::Clauses(rest)) => rest,
            _ => self.candidates(predicate, head),
        };
        let clause = candidates.next(&self.program().database);
        let holds = clause.is_some_and(|clause| {
            let (their_head, their_body) = self.rename(clause);
            self.unify(their_head, head) && self.unify(their_body, body)
        });
        (
            clause,
            Tried { holds, next: (clause.is_some() && !candidates.is_empty()).then_some(Attempt::Clauses(candidates)) },
        )
    }

    fn indicator(&self, name: Value, arity: Value) -> Result<Functor, Raise> {
        if arity.is_var() { Err(Raise::Instantiation) } else { Ok(self.atom(name)?.with_arity(self.arity(arity)?)) }
    }

    /// `Name/Arity` or `Name//Arity`, or several in a list or joined by commas.
    pub(in crate::engine) fn indicators(&self, term: Value) -> Result<Vec<Functor>, Raise> {
        let mut pending = vec![term];
        let mut functors = Vec::new();
        let mut seen = rustc_hash::FxHashSet::default();
        while let Some(term) = pending.pop().map(|term| self.unqualified(term)) {
            match self.cells().functor(term).map(|functor| (functor.name, functor.arity)) {
                Some((Atom::NIL, 0)) => {}
                Some((Atom::COMMA | Atom::DOT, 2)) if seen.insert(term) => {
                    pending.extend(self.args::<2>(term).into_iter().rev())
                }
                Some((slash @ (Atom::SLASH | Atom::INT_DIV), 2)) => {
                    let [name, arity] = self.args(term);
                    let functor = self.indicator(name, arity)?;
                    functors.push(functor.name.with_arity(functor.arity() + if slash == Atom::SLASH { 0 } else { 2 }));
                }
                _ => return Err(expected("predicate_indicator", term)),
            }
        }
        Ok(functors)
    }
}
