//! From a goal of a run back to where it was written.

use std::rc::Rc;

use rustc_hash::FxHashSet;

use crate::program::{Call, ClauseId, Database, Place, Program};
use crate::syntax::{Ast, Expr, Reader, Source, Span};
use crate::term::packed::{Bindings, Value};
use crate::term::{Functor, TermView};

/// A clause, read again, and one of its goals.
pub struct Origin {
    pub source: Rc<Source>,
    ast: Ast,
    functor: Functor,
    /// Among the clause's goals with this functor.
    nth: usize,
}

impl Origin {
    /// `None` for a goal of the query, of the library, or of an asserted clause.
    pub fn of(program: &Program, goal: Value) -> Option<Origin> {
        let database = &program.database;
        let functor = program.cells.functor(goal)?;
        let clause = if goal.is_compound() { database.clause_around(goal) } else { only_caller(program, functor) };
        let clause = &database[clause.filter(|_| !program.is_library_goal(goal))?];
        let mut alike = database.calls(program.cells.view(clause.body));
        alike.retain(|call| call.functor == functor);
        let nth = alike.iter().position(|call| !goal.is_compound() || call.goal.value().address() == goal.address())?;
        let (source, ast) = read_again(program, clause.place?)?;
        Some(Origin { source, ast, functor, nth })
    }

    pub(super) fn is_in_grammar_rule(&self) -> bool {
        self.ast.root().is(Functor::GRAMMAR_RULE)
    }

    pub fn head(&self) -> Option<Expr<'_>> {
        self.ast.root().args().next()?.operands(Functor::AND).next()
    }

    pub fn calls(&self, database: &Database) -> Vec<Call<Expr<'_>>> {
        body_calls(database, self.ast.root())
    }

    pub fn goal(&self, database: &Database) -> Option<Expr<'_>> {
        self.calls(database).into_iter().filter(|call| call.functor == self.functor).nth(self.nth).map(|call| call.goal)
    }
}

fn read_again(program: &Program, place: Place) -> Option<(Rc<Source>, Ast)> {
    let source = program.source(place.source).clone();
    let ast = Reader::starting_at(&source, place.span.start()).next_clause(&program.dialect)?.ok()?;
    Some((source, ast))
}

/// Whether a predicate is the user's, and its first clause is written with `-->`.
pub(super) fn is_nonterminal(program: &Program, functor: Functor) -> bool {
    let database = &program.database;
    let first = database.find_own(functor).and_then(|id| database.current_clauses(id).next());
    first.is_some_and(|clause| is_grammar_rule(program, clause))
}

/// Whether it is written with `-->`.
pub fn is_grammar_rule(program: &Program, clause: ClauseId) -> bool {
    let written = program.database[clause].place.and_then(|place| read_again(program, place));
    written.is_some_and(|(_, ast)| ast.root().is(Functor::GRAMMAR_RULE))
}

/// The goals of a rule, a grammar rule, a directive or a `?-` line.
pub fn body_calls<'a>(database: &Database, sentence: Expr<'a>) -> Vec<Call<Expr<'a>>> {
    match sentence.functor() {
        Some(Functor::RULE) => database.calls(sentence.arg(1)),
        Some(Functor::GRAMMAR_RULE) => database.grammar_calls(sentence.arg(1)),
        Some(Functor::DIRECTIVE | Functor::QUERY) => database.calls(sentence.arg(0)),
        _ if is_single_sided(database, sentence) => {
            let goals = sentence.arg(0).operands(Functor::AND).skip(1).chain([sentence.arg(1)]);
            goals.flat_map(|goal| database.calls(goal)).collect()
        }
        _ => Vec::new(),
    }
}

/// In the dialect that has no such rules, it is a fact of the program's own `=>`.
pub fn is_single_sided(database: &Database, sentence: Expr) -> bool {
    sentence.is(Functor::SINGLE_SIDED_RULE) && database.find(Functor::SINGLE_SIDED_RULE).is_none()
}

/// An atom does not tell where it was written.
fn only_caller(program: &Program, functor: Functor) -> Option<ClauseId> {
    let database = &program.database;
    let calls_it = |id: &ClauseId| {
        let rule = &database[*id];
        !rule.is_fact() && database.calls(program.cells.view(rule.body)).iter().any(|call| call.functor == functor)
    };
    let mut callers = database.own_clauses().filter(calls_it);
    callers.next().filter(|_| callers.next().is_none())
}

/// The first few variables of a written goal that are unbound in its instance, each once.
pub fn unbound_variables<'a, V: TermView>(written: Expr<'a>, instance: V) -> Vec<Expr<'a>> {
    let mut seen = FxHashSet::default();
    let unbound = written.aligned(instance).filter(|(written, instance)| written.is_var() && instance.is_var());
    unbound.map(|(var, _)| var).filter(|var| seen.insert(var.var_index())).take(4).collect()
}

/// Where a goal of a run stands in the user's files.
pub fn written_at(program: &Program, goal: Value) -> Option<(Rc<Source>, Span)> {
    let origin = Origin::of(program, goal)?;
    let span = origin.goal(&program.database)?.span();
    Some((origin.source, span))
}
