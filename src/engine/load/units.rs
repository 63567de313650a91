//! Units of plunit tests.
//!
//! There is one name space, so a unit's helper is a predicate like any other until its name is wanted twice. Then the
//! unit's own is set apart: it and the unit's calls of it are renamed.

use std::rc::Rc;

use super::directives::SourceState;
use super::{Loader, add_clause, stored};
use crate::engine::indicated;
use crate::invariant::Invariant;
use crate::program::{Class, ClauseId, Database, Owner, Place, Program, TestClause, Unit};
use crate::stack::deep;
use crate::syntax::{Diagnostic, Expr, Span};
use crate::term::packed::{Arena, Bindings, Bound, Cells, Stored};
use crate::term::{Atom, Functor, Term, TermView};

impl Loader<'_> {
    pub(super) fn begin_tests(
        &mut self,
        goal: Expr,
        options: Term,
        reading: &mut SourceState,
    ) -> Result<(), Diagnostic> {
        let unnamed = || Diagnostic::error("bad-unit", goal.arg(0).span(), "a unit of tests needs an atom as its name");
        let name = goal.arg(0).as_atom().ok_or_else(unnamed)?;
        let place = Place { source: reading.source, span: goal.span() };
        let unit = Unit { name, place, options, tests: Vec::new(), helpers: Vec::new(), apart: Vec::new() };
        Rc::make_mut(&mut self.loaded.program.units).push(unit);
        reading.unit = Some(goal.span());
        Ok(())
    }

    pub(super) fn end_tests(&mut self, goal: Expr, reading: &mut SourceState) -> Result<(), Diagnostic> {
        let open = self.open_unit(reading).map(|index| self.loaded.program.units[index].name);
        reading.unit = None;
        let message = match open {
            Some(name) if goal.arg(0).as_atom() == Some(name) => return Ok(()),
            Some(name) => format!("the unit that ends here is `{}`", name.name()),
            None => "no `:- begin_tests(Name).` comes before this".into(),
        };
        Err(Diagnostic::warning("bad-unit", goal.span(), message))
    }

    /// Its index, which a file that is loaded again in the meantime may change.
    pub(super) fn open_unit(&self, reading: &SourceState) -> Option<usize> {
        let place = Place { source: reading.source, span: reading.unit? };
        self.loaded.program.units.iter().rposition(|unit| unit.holds(place))
    }

    /// Makes the open unit reach to the end of a sentence.
    pub(super) fn extend_unit(&mut self, sentence: Span, reading: &SourceState) {
        if let Some(index) = self.open_unit(reading) {
            let place = &mut Rc::make_mut(&mut self.loaded.program.units)[index].place;
            place.span = place.span.to(sentence);
        }
    }

    /// Gives a directive of the open unit the names that its helpers go by.
    pub(super) fn in_unit(&mut self, goal: Term, reading: &SourceState) -> Term {
        let Some(index) = self.open_unit(reading) else { return goal };
        let program = &mut self.loaded.program;
        let calls = program.database.calls(&goal);
        let declarations =
            calls.iter().filter(|call| call.is(Class::Declaration) && call.functor.name.name() != "multifile");
        for functor in declarations.flat_map(|call| indicators(call.goal)).filter_map(indicated) {
            claim_name(program, functor, Some(index));
        }
        scoped(&program.database, &program.units[index], &goal)
    }
}

pub(super) fn is_test(head: Expr) -> bool {
    head.functor().is_some_and(|functor| functor.name.name() == "test" && matches!(functor.arity, 1 | 2))
}

pub(super) fn add_test(program: &mut Program, unit: usize, clause: &Term, place: Place) {
    let (head, body) = head_and_body(clause);
    let options = head.args().nth(1).cloned().unwrap_or(Term::Atom(Atom::NIL));
    let test = TestClause { name: head.arg(0).clone(), place, options, body: body.cloned() };
    Rc::make_mut(&mut program.units)[unit].tests.push(test);
}

/// A clause, in a unit or outside all, as it is to be added.
pub(super) fn claim_clause(
    program: &mut Program,
    (clause, names): (Stored, Vec<Atom>),
    unit: Option<usize>,
) -> (Stored, Vec<Atom>) {
    let mut cells = Cells::default();
    let root = clause.place(&mut cells, Arena::Code);
    let term = named(cells.view(root), &names);
    if let Some(functor) = head_and_body(&term).0.functor() {
        claim_name(program, functor, unit);
    }
    unit.map_or((clause, names), |unit| stored(&scoped_clause(&program.database, &program.units[unit], &term)))
}

/// To be called before a predicate gets a clause or a declaration.
fn claim_name(program: &mut Program, functor: Functor, unit: Option<usize>) {
    let has_it = |unit: &Unit| unit.helpers.contains(&functor) && !unit.apart.contains(&functor);
    match unit {
        Some(index) if program.units[index].helpers.contains(&functor) => {}
        Some(index) => {
            if program.database.find(functor).is_some() {
                set_apart(program, index, functor);
            }
            Rc::make_mut(&mut program.units)[index].helpers.push(functor);
        }
        None if let Some(index) = program.units.iter().position(has_it) => {
            let predicate = program.database.find(functor);
            set_apart(program, index, functor);
            let Some(predicate) = predicate else { return };
            let own = Functor { name: program.units[index].own_name(functor.name), ..functor };
            let database = &mut program.database;
            database.hide(predicate);
            if database[predicate].dynamic {
                let own = database.find(own).unwrap_or_else(|| database.define(own, Owner::User, None));
                database.make_dynamic(own);
            }
        }
        None => {}
    }
}

/// Adds all of the unit's clauses anew, so that they keep their order.
fn set_apart(program: &mut Program, index: usize, helper: Functor) {
    Rc::make_mut(&mut program.units)[index].apart.push(helper);
    let unit = &program.units.clone()[index];
    let own = program.database.all_clauses().filter(|(_, clause)| clause.death.is_none());
    let own: Vec<_> =
        own.filter_map(|(id, clause)| Some((id, clause.place.filter(|place| unit.holds(*place))?))).collect();
    for (id, place) in own {
        let clause = scoped_clause(&program.database, unit, &as_term(program, id));
        program.database.erase(id);
        add_clause(program, &clause, place);
    }
}

fn as_term(Program { database, cells, .. }: &Program, id: ClauseId) -> Term {
    let [head, body] = [database[id].head, database[id].body].map(|part| named(cells.view(part), database.names(id)));
    if database[id].is_fact() { head } else { Term::apply(Atom::NECK, [head, body]) }
}

fn named(skeleton: Bound<Cells>, names: &[Atom]) -> Term {
    let name = |var: Bound<Cells>| var.value().as_var().map(|var| names[var.index()]).or_invariant(Atom::UNDERSCORE);
    Term::copy_with(skeleton, |var| Term::Var(name(var))).or_invariant(Term::Atom(Atom::TRUE))
}

fn head_and_body(clause: &Term) -> (&Term, Option<&Term>) {
    if clause.is(Functor::RULE) { (clause.arg(0), Some(clause.arg(1))) } else { (clause, None) }
}

/// The `Name/Arity`s of a declaration, but for those that name a module.
fn indicators(declaration: &Term) -> impl Iterator<Item = &Term> {
    let items = declaration.args().flat_map(|arg| arg.operands(Functor::AND));
    items.flat_map(|item| item.operands(Functor::LIST)).filter(|item| indicated(*item).is_some())
}

/// A clause of a unit, with the names that its helpers go by.
fn scoped_clause(database: &Database, unit: &Unit, clause: &Term) -> Term {
    let (head, body) = head_and_body(clause);
    let head = scoped(database, unit, head);
    body.map_or(head.clone(), |body| Term::apply(Atom::NECK, [head, scoped(database, unit, body)]))
}

/// A goal that is written in a unit, with the names that its helpers go by.
pub fn scoped(database: &Database, unit: &Unit, goal: &Term) -> Term {
    if unit.apart.is_empty() {
        return goal.clone();
    }
    let mut mentions = Vec::new();
    for call in database.calls(goal) {
        mentions.push((call.goal, Some(call.functor)));
        if call.is(Class::Declaration) {
            mentions.extend(indicators(call.goal).map(|indicator| (indicator.arg(0), indicated(indicator))));
        } else if [Class::AddsClause, Class::RemovesClause, Class::Reflection].into_iter().any(|class| call.is(class)) {
            let heads = call.goal.args().take(1).map(|clause| head_and_body(clause).0);
            mentions.extend(heads.map(|head| (head, head.functor())));
        }
    }
    mentions.retain(|(_, functor)| functor.is_some_and(|functor| unit.apart.contains(&functor)));
    // What names a module means the program's predicate, and not the unit's.
    for qualified in goal.subterms().filter(|part| part.is(Atom::COLON.with_arity(2))) {
        mentions.retain(|(mention, _)| !std::ptr::eq(*mention, qualified.arg(1)));
    }
    let mentions: Vec<&Term> = mentions.into_iter().map(|(mention, _)| mention).collect();
    renamed(goal, &mentions, unit)
}

fn renamed(term: &Term, mentions: &[&Term], unit: &Unit) -> Term {
    let Some(Functor { name, .. }) = term.functor() else { return term.clone() };
    let name = if mentions.iter().any(|mention| std::ptr::eq(*mention, term)) { unit.own_name(name) } else { name };
    deep(|| Term::apply(name, term.args().map(|arg| renamed(arg, mentions, unit))))
}
