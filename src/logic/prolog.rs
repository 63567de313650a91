//! Horn clauses as a Prolog program, and Prolog clauses as formulas.

use std::collections::hash_map::Entry;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::names::Names;
use super::read::MAX_ERRORS;
use super::{Clause, Formula, Horn, Junctor, Literal, Quantifier};
use crate::engine::{DIRECTIVE_STEPS, HeadlessHost, Options, library, load, supplied_class};
use crate::job;
use crate::program::Class;
use crate::stack::deep;
use crate::syntax::chars::{starts_variable, with_capital};
use crate::syntax::{
    Diagnostic, DialectName, Expr, Operator, Operators, Reader, Source, WriteOptions, Writer, indicator,
};
use crate::term::{Atom, Functor, Term, TermView};

/// Prolog's name for a variable: `X` for `x`.
pub fn prolog_variable(name: Atom) -> Atom {
    let text = name.name();
    let capitalised = with_capital(text);
    let text = if capitalised.starts_with(starts_variable) { capitalised } else { format!("_{text}") };
    Atom::new(&text.replace('′', "_"))
}

/// A term as `writeq/1` writes it, within the given priority.
pub fn prolog_text(term: &Term, operators: &Operators, priority: u16) -> String {
    let term = term.substitute(|name| Some(Term::Var(prolog_variable(name))));
    Writer::new(operators, WriteOptions { number_vars: false, ..WriteOptions::WRITEQ.within(priority) }).write(&term)
}

/// Why clauses are not a Prolog program.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum NotAProgram {
    /// It has more than one positive literal, or no literal.
    NotHorn(Clause),
    /// Prolog's `=` is unification, which cannot be told that two different terms are equal.
    Equality(Clause),
}

/// A fact, a rule or a `?-` line.
pub fn horn_clause(clause: &Clause) -> Result<String, NotAProgram> {
    let kind = clause.horn().filter(|_| !clause.is_empty()).ok_or_else(|| NotAProgram::NotHorn(clause.clone()))?;
    let operators = Operators::default();
    let write = |literal: &Literal| prolog_text(&literal.atom, &operators, Operator::ARGUMENT);
    let body = clause.literals().iter().filter(|literal| !literal.positive).map(write).collect::<Vec<_>>().join(", ");
    match clause.literals().iter().find(|literal| literal.positive) {
        Some(head) if head.is_equation() => Err(NotAProgram::Equality(clause.clone())),
        Some(head) if kind == Horn::Fact => Ok(format!("{}.\n", write(head))),
        Some(head) => Ok(format!("{} :- {body}.\n", write(head))),
        None => Ok(format!("?- {body}.\n")),
    }
}

/// A program text with a `?-` line for each goal clause. A predicate with no clause is declared, so that it fails.
pub fn horn_program<'a>(clauses: impl Iterator<Item = &'a Clause>) -> Result<String, NotAProgram> {
    let mut definitions = Vec::<(Functor, String)>::new();
    let mut queries = String::new();
    let mut index = FxHashMap::default();
    for clause in clauses {
        let text = horn_clause(clause)?;
        let (heads, goals): (Vec<&Literal>, Vec<&Literal>) =
            clause.literals().iter().partition(|literal| literal.positive);
        let calls = heads.iter().chain(&goals).filter(|literal| !literal.is_equation());
        for predicate in calls.filter_map(|literal| literal.atom.functor()) {
            if let Entry::Vacant(place) = index.entry(predicate) {
                place.insert(definitions.len());
                definitions.push((predicate, String::new()));
            }
        }
        match heads.first().and_then(|head| head.atom.functor()) {
            Some(head) => definitions[index[&head]].1 += &text,
            None => queries += &text,
        }
    }
    let declared = |(predicate, text): (Functor, String)| {
        if text.is_empty() { format!(":- dynamic({}).\n", indicator(predicate)) } else { text }
    };
    Ok(definitions
        .into_iter()
        .map(declared)
        .chain((!queries.is_empty()).then_some(queries))
        .collect::<Vec<_>>()
        .join("\n"))
}

/// Where a clause does more, or less, than its formula says.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Impurity {
    /// `!`, or the commitment of `->`.
    Cut,
    /// `\+`, `not/1` and `\=` mean "cannot be proved", not "is false".
    NegationAsFailure,
    /// A variable is called as a goal.
    MetaCall,
}

/// The logical reading of a Prolog clause or query.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct ClauseFormula {
    /// `None` for a query.
    pub head: Option<Formula>,
    /// `None` for a fact.
    pub body: Option<Formula>,
    /// The variables of the head, and those that only the body has.
    pub variables: [Vec<Atom>; 2],
    pub impurities: Vec<Impurity>,
}

impl ClauseFormula {
    /// `None` for a directive or a grammar rule, and for a term that is no clause. Each `_` must have a name of its own.
    pub fn of(clause: &Term) -> Option<ClauseFormula> {
        let clause = &name_anonymous_variables(clause);
        let (head, body) = match clause.functor()? {
            Functor::RULE => (Some(clause.arg(0)), Some(clause.arg(1))),
            Functor::QUERY => (None, Some(clause.arg(0))),
            Functor::DIRECTIVE | Functor::GRAMMAR_RULE => return None,
            _ => (Some(clause), None),
        };
        let head = head.map_or(Some(None), |head| head.functor().map(|_| Some(Formula::atom(head.clone()))))?;
        let mut translation =
            Translation { bound: head.iter().flat_map(Formula::free_variables).collect(), impurities: Vec::new() };
        let universal = translation.bound.clone();
        let body = body.map(|body| translation.goal(body));
        let local =
            body.iter().flat_map(Formula::free_variables).filter(|variable| !universal.contains(variable)).collect();
        translation.impurities.sort();
        translation.impurities.dedup();
        Some(ClauseFormula { head, body, variables: [universal, local], impurities: translation.impurities })
    }

    /// With every variable quantified in front: by `∀` in a clause, by `∃` in a query.
    pub fn formula(&self) -> Formula {
        match (&self.head, &self.body) {
            (Some(head), Some(body)) => body.implies(head).quantified(Quantifier::ForAll, &self.variables.concat()),
            _ => self.with_local_variables(),
        }
    }

    /// The equivalent formula in which `∃` binds, within the body, the variables that only the body has.
    pub fn with_local_variables(&self) -> Formula {
        let body = self.body.as_ref().map(|body| body.quantified(Quantifier::Exists, &self.variables[1]));
        let matrix = body.into_iter().chain(self.head.clone()).reduce(|body, head| body.implies(&head));
        matrix.unwrap_or_else(|| Formula::truth(true)).quantified(Quantifier::ForAll, &self.variables[0])
    }
}

/// The goals that can change how the rest of a file is read.
const READING_GOALS: [&str; 5] = ["op", "set_prolog_flag", "module", "use_module", "ensure_loaded"];

/// Each fact, rule and query of a program, with its text. Only the directives that bear on reading it are run.
pub fn read_program(source: &Source, name: DialectName) -> Result<Vec<(String, ClauseFormula)>, Vec<Diagnostic>> {
    let mut reader = Reader::new(source);
    let mut program = library();
    program.dialect.choose(name);
    let mut clauses = Vec::new();
    let mut errors = Vec::new();
    while let Some(clause) = reader.next_clause(&program.dialect).filter(|_| errors.len() < MAX_ERRORS) {
        match &clause {
            Ok(ast) if let goals @ [_, ..] = &reading_goals(ast.root())[..] => {
                let text: String = goals.iter().map(|goal| format!(":- {} .\n", source.slice(goal.span()))).collect();
                let directives = [Rc::new(Source::new(source.name(), text))];
                let host = &mut HeadlessHost::default();
                program = job::complete(load(program, &directives, &Options::default(), DIRECTIVE_STEPS, host)).program;
            }
            // Such a rule commits, and so is no implication.
            Ok(ast) if program.dialect.is_swi() && ast.root().is(Functor::SINGLE_SIDED_RULE) => {}
            Ok(ast) => {
                let text = format!("{}.", source.slice(ast.root().span()));
                clauses.extend(ClauseFormula::of(&ast.to_term()).map(|reading| (text, reading)));
            }
            Err(diagnostic) => errors.push(diagnostic.clone()),
        }
    }
    if errors.is_empty() { Ok(clauses) } else { Err(errors) }
}

fn reading_goals(clause: Expr) -> Vec<Expr> {
    if !clause.is(Functor::DIRECTIVE) && !clause.is(Functor::QUERY) {
        return Vec::new();
    }
    let is_one = |goal: &Expr| goal.functor().is_some_and(|functor| READING_GOALS.contains(&functor.name.name()));
    clause.arg(0).operands(Functor::AND).filter(is_one).collect()
}

struct Translation {
    /// The variables that the head or an earlier goal may have bound.
    bound: Vec<Atom>,
    impurities: Vec<Impurity>,
}

impl Translation {
    fn goal(&mut self, goal: &Term) -> Formula {
        let Some(functor) = goal.functor() else {
            self.impurities.push(Impurity::MetaCall);
            return Formula::atom(Term::apply(Atom::CALL, [goal.clone()]));
        };
        let class = supplied_class(functor);
        deep(|| match (functor.name.name(), functor.arity) {
            (",", 2) => {
                let goals: Vec<Formula> = goal.operands(Functor::AND).map(|goal| self.goal(goal)).collect();
                Formula::junction(Junctor::And, goals.into_iter().filter(|goal| *goal != Formula::truth(true)))
            }
            (";", 2) if goal.arg(0).is(Functor::IF) || goal.arg(0).is(Functor::SOFT_IF) => {
                let otherwise = [self.negation(goal.arg(0).arg(0)), self.goal(goal.arg(1))];
                Formula::junction(Junctor::Or, [self.goal(goal.arg(0)), Formula::junction(Junctor::And, otherwise)])
            }
            (";", 2) => Formula::junction(Junctor::Or, [self.goal(goal.arg(0)), self.goal(goal.arg(1))]),
            ("->" | "*->", 2) => {
                if functor == Functor::IF {
                    self.impurities.push(Impurity::Cut);
                }
                Formula::junction(Junctor::And, [self.goal(goal.arg(0)), self.goal(goal.arg(1))])
            }
            _ if class == Some(Class::Negation) => self.negation(goal.arg(0)),
            ("\\=", 2) => self.negation(&Term::apply(Atom::EQUALS, goal.args().cloned())),
            ("dif", 2) => self.goal(&Term::apply(Atom::EQUALS, goal.args().cloned())).negated(),
            ("!", 0) => {
                self.impurities.push(Impurity::Cut);
                Formula::truth(true)
            }
            ("true", 0) => Formula::truth(true),
            _ if class == Some(Class::Fail) => Formula::truth(false),
            _ => {
                self.bound.extend(goal.var_names());
                Formula::atom(goal.clone())
            }
        })
    }

    /// A variable that nothing has bound yet is asked about inside the negation, which binds nothing.
    fn negation(&mut self, goal: &Term) -> Formula {
        self.impurities.push(Impurity::NegationAsFailure);
        let outer = self.bound.len();
        let inner = self.goal(goal);
        self.bound.truncate(outer);
        let unbound: Vec<Atom> =
            inner.free_variables().into_iter().filter(|variable| !self.bound.contains(variable)).collect();
        inner.quantified(Quantifier::Exists, &unbound).negated()
    }
}

/// In a formula, `_` is a variable like any other, and so gets a letter.
fn name_anonymous_variables(clause: &Term) -> Term {
    let mut names = Names::default();
    let mut given = FxHashMap::default();
    names.reserve_all(clause);
    let mut letter = |old: Atom| Term::Var(*given.entry(old).or_insert_with(|| names.variable_like(old)));
    clause.substitute(|name| name.name().starts_with('_').then(|| letter(name)))
}
