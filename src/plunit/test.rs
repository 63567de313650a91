//! A test with its options read.

use std::rc::Rc;

use crate::engine::scoped;
use crate::program::{self, Program, TestClause};
use crate::syntax::{Source, Span, WriteOptions};
use crate::term::{Atom, Functor, Term, TermView};

const NAME: WriteOptions = WriteOptions { max_bytes: 300, ..WriteOptions::WRITE };
const COMPARISONS: [&str; 4] = ["==", "=", "=@=", "=:="];

#[derive(Debug)]
pub struct Unit {
    pub name: Atom,
    pub fixture: Fixture,
}

/// Its terms share their variables, and call the unit's helpers by the names that those go by.
#[derive(Debug, Clone)]
pub struct Test {
    pub unit: Rc<Unit>,
    pub name: String,
    pub source: Rc<Source>,
    pub span: Span,
    pub goal: Term,
    pub requirement: Requirement,
    pub fixture: Fixture,
    /// The test runs once for each of its solutions.
    pub forall: Option<Term>,
    /// Whether it may leave a choice point.
    pub is_nondet: bool,
    /// Why it is known to fail.
    pub fixme: Option<String>,
}

/// The options that a unit can have too.
#[derive(Debug, Clone, Default)]
pub struct Fixture {
    pub blocked: Option<String>,
    pub condition: Option<Term>,
    pub setup: Option<Term>,
    pub cleanup: Option<Term>,
    /// What is wrong with the way that it is written.
    pub mistake: Option<String>,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Requirement {
    Success,
    /// This holds of the first answer.
    True(Term),
    Failure,
    /// The ball is an instance of this.
    Throws(Term),
    /// `Template Op List`, for the answers in order.
    All(Term),
    /// The same in any order, and however often each comes.
    Set(Term),
}

impl Requirement {
    pub(super) fn map(&self, change: impl Fn(&Term) -> Term) -> Requirement {
        match self {
            Requirement::Success | Requirement::Failure => self.clone(),
            Requirement::True(check) => Requirement::True(change(check)),
            Requirement::Throws(ball) => Requirement::Throws(change(ball)),
            Requirement::All(comparison) => Requirement::All(change(comparison)),
            Requirement::Set(comparison) => Requirement::Set(change(comparison)),
        }
    }
}

impl Test {
    pub fn line(&self) -> usize {
        self.source.line_of(self.span.start())
    }
}

/// All of a program's, in the order in which they were loaded.
pub fn tests(program: &Program) -> Vec<Test> {
    let mut tests = Vec::new();
    for written in program.units.iter() {
        let reading = Reading { program, unit: written };
        let mut fixture = Fixture::default();
        for option in one_or_more(&written.options) {
            reading.fixture(option, &mut fixture);
        }
        let unit = Rc::new(Unit { name: written.name, fixture });
        tests.extend(written.tests.iter().map(|clause| reading.test(clause, &unit)));
    }
    tests
}

pub(super) fn one_or_more(written: &Term) -> Vec<&Term> {
    match written.list_items() {
        (items, tail) if tail.as_atom() == Some(Atom::NIL) => items,
        _ => vec![written],
    }
}

fn name_and_arity(term: &Term) -> (&'static str, usize) {
    term.functor().map_or(("", 0), |functor| (functor.name.name(), functor.arity()))
}

fn is_comparison(term: &Term) -> bool {
    COMPARISONS.iter().any(|name| term.is(Functor::new(name, 2)))
}

struct Reading<'a> {
    program: &'a Program,
    unit: &'a program::Unit,
}

impl Reading<'_> {
    fn goal(&self, written: &Term) -> Term {
        scoped(&self.program.database, self.unit, written)
    }

    fn text(&self, term: &Term) -> String {
        self.program.writer(NAME).write(term)
    }

    fn fixture(&self, option: &Term, fixture: &mut Fixture) {
        match name_and_arity(option) {
            ("blocked", 1) => _ = fixture.blocked.get_or_insert_with(|| self.text(option.arg(0))),
            ("condition", 1) => _ = fixture.condition.get_or_insert_with(|| self.goal(option.arg(0))),
            ("setup", 1) => _ = fixture.setup.get_or_insert_with(|| self.goal(option.arg(0))),
            ("cleanup", 1) => _ = fixture.cleanup.get_or_insert_with(|| self.goal(option.arg(0))),
            ("sto" | "concurrent" | "timeout", 1) => {}
            _ => fixture.mistake = Some(format!("`{}` is not an option that plunit has here", self.text(option))),
        }
    }

    fn requirement(&self, option: &Term) -> Option<Requirement> {
        let error = |context| Requirement::Throws(Term::apply(Atom::ERROR, [option.arg(0).clone(), context]));
        Some(match name_and_arity(option) {
            _ if is_comparison(option) => Requirement::True(option.clone()),
            ("true", 0) => Requirement::Success,
            ("true", 1) => Requirement::True(self.goal(option.arg(0))),
            ("fail", 0) => Requirement::Failure,
            ("throws" | "exception", 1) => Requirement::Throws(option.arg(0).clone()),
            ("error", 1) => error(Term::var("_Context")),
            ("error", 2) => error(option.arg(1).clone()),
            ("all", 1) if is_comparison(option.arg(0)) => Requirement::All(option.arg(0).clone()),
            ("set", 1) if is_comparison(option.arg(0)) => Requirement::Set(option.arg(0).clone()),
            _ => return None,
        })
    }

    fn test(&self, clause: &TestClause, unit: &Rc<Unit>) -> Test {
        let mut test = Test {
            unit: unit.clone(),
            name: self.text(&clause.name),
            source: self.program.source(clause.place.source).clone(),
            span: clause.place.span,
            goal: clause.body.as_ref().map_or(Term::Atom(Atom::TRUE), |body| self.goal(body)),
            requirement: Requirement::Success,
            fixture: Fixture::default(),
            forall: None,
            is_nondet: false,
            fixme: None,
        };
        if clause.body.is_none() {
            test.fixture.mistake = Some("a test needs a body: write `test(Name) :- Goal.`".into());
        }
        for option in one_or_more(&clause.options) {
            match (name_and_arity(option), self.requirement(option), &test.requirement) {
                (_, Some(requirement), Requirement::Success) => test.requirement = requirement,
                (_, Some(Requirement::True(more)), Requirement::True(check)) => {
                    test.requirement = Requirement::True(Term::conjunction([check.clone(), more]))
                }
                (_, Some(_), _) => {
                    test.fixture.mistake =
                        Some("a test takes only one of true, all, set, fail, throws and error".into())
                }
                (("nondet", 0), ..) => test.is_nondet = true,
                (("fixme", 1), ..) => test.fixme = Some(self.text(option.arg(0))),
                (("forall", 1), ..) => test.forall = Some(self.goal(option.arg(0))),
                _ => self.fixture(option, &mut test.fixture),
            }
        }
        test
    }
}
