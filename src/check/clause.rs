//! A clause as it was written, and the questions that checks ask of it.

use std::rc::Rc;

use crate::engine::Report;
use crate::fault::flow::{mentions, precedes, same};
use crate::fault::{body_calls, is_single_sided};
use crate::program::{Call, Database, Program, Unit};
use crate::syntax::{Diagnostic, Dialect, DoubleQuotes, Expr, Source, Span};
use crate::term::{Atom, Functor, Shape, TermView};

/// In bytes. Checks that compare each part of a clause with each other pass over longer ones.
const MAX_SHORT: usize = 2000;

pub type SourceGoal<'a> = Call<Expr<'a>>;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum ClauseKind {
    Fact,
    Rule,
    Grammar,
    /// `Head, Guard => Body`.
    SingleSided,
    /// One of plunit's, which defines nothing.
    Test,
    Directive,
    Query,
}

pub struct SourceClause<'a> {
    pub source: &'a Rc<Source>,
    pub whole: Expr<'a>,
    pub kind: ClauseKind,
    /// For a directive or a query, the whole of it.
    pub head: Expr<'a>,
    /// The predicate that it adds to.
    pub defines: Option<Functor>,
    pub calls: Vec<SourceGoal<'a>>,
}

impl<'a> SourceClause<'a> {
    pub fn new(database: &Database, source: &'a Rc<Source>, whole: Expr<'a>) -> SourceClause<'a> {
        let (kind, mut head) = match whole.functor() {
            Some(Functor::RULE) => (ClauseKind::Rule, whole.arg(0)),
            Some(Functor::GRAMMAR_RULE) => {
                (ClauseKind::Grammar, whole.arg(0).operands(Functor::AND).next().unwrap_or(whole))
            }
            _ if is_single_sided(database, whole) => {
                (ClauseKind::SingleSided, whole.arg(0).operands(Functor::AND).next().unwrap_or(whole))
            }
            Some(Functor::DIRECTIVE) => (ClauseKind::Directive, whole),
            Some(Functor::QUERY) => (ClauseKind::Query, whole),
            _ => (ClauseKind::Fact, whole),
        };
        while head.is(Atom::COLON.with_arity(2))
            && database.find(Atom::COLON.with_arity(2)).is_none_or(|id| database[id].clause_count() == 0)
        {
            head = head.arg(1);
        }
        let defines = head.functor().and_then(|functor| match kind {
            ClauseKind::Fact | ClauseKind::Rule | ClauseKind::SingleSided => Some(functor),
            ClauseKind::Grammar => Some(functor.name.with_arity(functor.arity() + 2)),
            ClauseKind::Directive | ClauseKind::Query | ClauseKind::Test => None,
        });
        SourceClause { source, whole, kind, head, defines, calls: body_calls(database, whole) }
    }

    /// In a unit of tests it may be a test, or a helper that goes by another name.
    pub fn in_units(self, program: &Program) -> SourceClause<'a> {
        let start = self.whole.span().start();
        let holds = |unit: &&Unit| {
            Rc::ptr_eq(program.source(unit.place.source), self.source) && unit.place.span.range().contains(&start)
        };
        match program.units.iter().find(holds).zip(self.defines) {
            Some((unit, _)) if unit.tests.iter().any(|test| test.place.span.start() == start) => {
                SourceClause { kind: ClauseKind::Test, defines: None, ..self }
            }
            Some((unit, helper)) if unit.apart.contains(&helper) => {
                SourceClause { defines: Some(Functor { name: unit.own_name(helper.name), ..helper }), ..self }
            }
            _ => self,
        }
    }

    pub fn query(database: &Database, source: &'a Rc<Source>, whole: Expr<'a>) -> SourceClause<'a> {
        SourceClause {
            source,
            whole,
            kind: ClauseKind::Query,
            head: whole,
            defines: None,
            calls: database.calls(whole),
        }
    }

    pub fn is_short(&self) -> bool {
        self.whole.span().range().len() <= MAX_SHORT
    }

    pub fn report(&self, diagnostic: Diagnostic) -> Report {
        Report { source: self.source.clone(), diagnostic }
    }

    pub fn text(&self, part: Expr) -> &'a str {
        self.source.slice(part.span())
    }

    pub fn quote(&self, part: Expr) -> String {
        self.source.quote(part.span())
    }

    /// The head without its arguments, which leaves those free for other findings.
    pub fn name_span(&self) -> Span {
        let head = self.head.span();
        let start = self.head.span().start();
        let bracket = self.head.args().next().map(|first| first.span().start()).filter(|first| *first > start);
        bracket.map_or(head, |end| {
            Span::new(start, start + self.source.text()[start..end].trim_end().trim_end_matches('(').len())
        })
    }

    pub fn line(&self) -> usize {
        self.source.line_of(self.whole.span().start())
    }

    pub fn occurrences(&self, var: Expr) -> usize {
        self.whole.subterms().filter(|part| same(var, *part)).count()
    }

    /// Whether it is a variable that occurs nowhere else.
    pub fn is_void(&self, term: Expr) -> bool {
        self.occurrences(term) == 1
    }

    /// Whether it is a variable that nothing before `goal` mentions, and so is certainly unbound there.
    pub fn is_fresh(&self, term: Expr, goal: Expr) -> bool {
        term.is_var() && !self.whole.subterms().any(|part| same(term, part) && precedes(part, goal))
    }

    pub fn before(&self, goal: Expr) -> impl Iterator<Item = &SourceGoal<'a>> {
        self.calls
            .iter()
            .take_while(move |call| precedes(call.goal, goal) || call.goal.span().start() < goal.span().start())
    }

    /// Whether this is a call of the clause's own predicate with all its arguments written.
    pub fn recurs_at(&self, call: &SourceGoal) -> bool {
        Some(call.functor) == self.defines && call.goal.functor() == self.head.functor()
    }

    pub fn recursive_calls(&self) -> impl Iterator<Item = &SourceGoal<'a>> {
        self.calls.iter().filter(|call| self.recurs_at(call))
    }

    /// The expressions that its goals evaluate.
    pub fn evaluated(&self) -> impl Iterator<Item = Expr<'a>> {
        self.calls.iter().flat_map(Call::evaluated)
    }

    pub fn has_cut(&self) -> bool {
        self.calls.iter().any(is_cut)
    }

    /// Whether a recursive call takes a proper part of the head's argument in the same place.
    pub fn descends(&self, call: Expr) -> bool {
        let is_part = |(whole, part): (Expr, Expr)| {
            !whole.is_var()
                && whole.subterms().count() > part.subterms().count()
                && part.variables().any(|var| mentions(whole, var))
        };
        self.head.args().zip(call.args()).any(is_part)
    }

    /// A name like `wanted` that no variable of the clause has.
    pub fn unused_name(&self, wanted: &str) -> String {
        let is_free = |name: &String| !self.whole.variables().any(|var| var.var_name() == *name);
        std::iter::once(wanted.into())
            .chain((1..).map(|number| format!("{wanted}{number}")))
            .find(is_free)
            .unwrap_or_default()
    }
}

pub fn is_cut(call: &SourceGoal) -> bool {
    call.functor == Atom::CUT.with_arity(0)
}

pub fn is_number(term: Expr) -> bool {
    matches!(term.shape(), Shape::Number(_))
}

pub fn is_list(term: Expr) -> bool {
    term.is(Functor::LIST) || term.as_atom() == Some(Atom::NIL)
}

/// Whether the goal has this functor as it is written, with no arguments still to be added.
pub fn is_written(call: &SourceGoal, functor: Functor) -> bool {
    call.functor == functor && call.goal.is(functor)
}

/// For reading a program's text again: a string is one term, and not a list that the user seems to have written.
pub fn as_written(program: &Program) -> Dialect {
    Dialect { double_quotes: DoubleQuotes::String, ..program.dialect.clone() }
}
