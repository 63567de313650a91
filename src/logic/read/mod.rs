//! Text to problems, interpretations and written proofs.

mod grammar;
mod interpretation;
mod lexer;
mod mistake;
mod proof;
mod reach;
mod symbols;
mod textbook;
mod tptp;
mod variables;

use std::cell::RefCell;
use std::rc::Rc;

pub(crate) use grammar::MAX_NESTING;
pub use interpretation::read_interpretation;
pub use proof::{WrittenStep, read_bindings, read_clauses, read_proof};
pub use variables::Vocabulary;

use self::grammar::Grammar;
use self::lexer::{Lexeme, Token, span_of};
use self::mistake::Mistake;
use self::tptp::Input;
use super::formula::sides;
use super::{Claim, Formula, Problem, Statement};
use crate::stack::deep;
use crate::style::{Scope, Style};
use crate::syntax::{Diagnostic, Source, Span};
use crate::term::{Term, TermView};
use crate::unify::view::how_read;

pub(super) const MAX_ERRORS: usize = 20;
const MAX_INCLUDES: usize = 1000;
const MAX_DISTINCT_OBJECTS: usize = 300;

/// Finds the file that the first argument includes under the second, or says why not.
pub type Includer<'a> = &'a mut dyn FnMut(&Source, &str) -> Result<Source, String>;

/// What a text says, and what is wrong or surprising in it.
#[derive(Debug, Default)]
pub struct ParsedProblem {
    /// Incomplete if there are errors.
    pub problem: Problem,
    pub diagnostics: Vec<(Rc<Source>, Diagnostic)>,
    /// Which names were taken for variables, unless that was Prolog's way.
    pub names: Option<String>,
    /// What the text says under the other scope of quantifiers, if that differs.
    pub rival: Option<Rival>,
}

#[derive(Debug, Clone)]
pub struct Rival {
    pub scope: Scope,
    pub problem: Rc<Problem>,
}

impl ParsedProblem {
    pub fn has_errors(&self) -> bool {
        self.diagnostics.iter().any(|(_, diagnostic)| diagnostic.is_error())
    }
}

/// Reads a text that stands alone, in either notation.
pub fn read(source: &Source) -> ParsedProblem {
    read_in(source, Style::default())
}

/// The same, with a style's scope and variables.
pub fn read_in(source: &Source, style: Style) -> ParsedProblem {
    read_including(source, style, &mut |_, _| Err("only a file can include another".to_owned()))
}

/// A text is TPTP if it starts as TPTP does, and otherwise textbook notation.
pub fn read_including(source: &Source, style: Style, includer: Includer) -> ParsedProblem {
    let (reading, has_scope) = read_once(source, style, includer);
    if !has_scope || reading.has_errors() {
        return reading;
    }
    let scope = style.scope().other();
    let (other, _) = read_once(source, Style { scope: Some(scope), ..style }, includer);
    let differs = !other.has_errors() && other.problem != reading.problem;
    ParsedProblem { rival: differs.then(|| Rival { scope, problem: Rc::new(other.problem) }), ..reading }
}

/// With whether the scope could matter. TPTP leaves no choice.
fn read_once(source: &Source, style: Style, includer: Includer) -> (ParsedProblem, bool) {
    let reading = ParsedProblem::default();
    let mut reader = Reader { includer, style, reading, errors: 0, open: Vec::new(), includes: 0, has_scope: false };
    let source = Rc::new(source.clone());
    let lexemes = lexer::lex(source.text(), tptp::TPTP);
    let statements = if tptp::starts_input(&lexemes) {
        let mut statements = reader.tptp(&source, &lexemes);
        statements.extend(reader.distinctness(&source, &statements));
        statements
    } else {
        reader.textbook(&source)
    };
    if statements.is_empty() && reader.errors == 0 {
        reader.report(&source, Diagnostic::error("empty", Span::at(0), "there is no formula here"));
    }
    (ParsedProblem { problem: statements.into_iter().collect(), ..reader.reading }, reader.has_scope)
}

struct Reader<'a> {
    includer: Includer<'a>,
    style: Style,
    has_scope: bool,
    reading: ParsedProblem,
    errors: usize,
    /// The files that are being read, outermost first.
    open: Vec<Rc<Source>>,
    includes: usize,
}

impl Reader<'_> {
    fn report(&mut self, source: &Rc<Source>, diagnostic: Diagnostic) {
        self.errors += usize::from(diagnostic.is_error());
        let count = if diagnostic.is_error() { self.errors } else { self.reading.diagnostics.len() + 1 };
        if count <= MAX_ERRORS {
            self.reading.diagnostics.push((source.clone(), diagnostic));
        }
    }

    fn textbook(&mut self, source: &Rc<Source>) -> Vec<Statement> {
        let lexemes = symbols::textbook_lexemes(source.text());
        let grammar = Grammar::default();
        let hints = RefCell::default();
        let rule = textbook::statements(&grammar, textbook::formula(&grammar, source, self.style.scope, &hints));
        let mut found = Vec::new();
        for lexemes in textbook::lines(&lexemes) {
            let parsed = grammar.parse(&rule, lexemes);
            let hints = hints.take();
            match parsed {
                Ok(statements) => {
                    for hint in hints {
                        self.report(source, hint);
                    }
                    found.extend(statements.into_iter().filter(|(each, span)| self.is_shallow(source, each, *span)));
                }
                Err(stuck) => self.report(source, Mistake { source, lexemes, stuck }.in_textbook()),
            }
        }
        self.has_scope = lexemes.iter().any(|lexeme| matches!(lexeme.token, Token::Binder(..)));
        let vocabulary = Vocabulary::new(self.style.variables, found.iter().map(|(statement, _)| &statement.formula));
        for (statement, span) in &mut found {
            statement.formula = statement.formula.substitute(|name| vocabulary.constant(name));
            self.note_free_variables(source, statement, *span);
        }
        // A name that a quantifier binds is a variable under any convention, and needs no word.
        let formulas = || found.iter().map(|(statement, _)| &statement.formula);
        let arguments = || formulas().flat_map(Formula::atoms).flat_map(TermView::args);
        let has_constant = || arguments().flat_map(TermView::subterms).any(|term| term.as_atom().is_some());
        if vocabulary.is_lower() && (has_constant() || formulas().any(|it| !it.free_variables().is_empty())) {
            self.reading.names = how_read(arguments());
        }
        found.into_iter().map(|(statement, _)| statement).collect()
    }

    fn tptp(&mut self, source: &Rc<Source>, lexemes: &[Lexeme]) -> Vec<Statement> {
        let grammar = Grammar::default();
        let mut statements = Vec::new();
        let rule = tptp::input(&grammar);
        self.open.push(source.clone());
        for lexemes in tptp::inputs(lexemes) {
            let span = span_of(lexemes);
            match grammar.parse(&rule, lexemes) {
                Ok(Input::Statement(statement)) if self.is_shallow(source, &statement, span) => {
                    self.note_free_variables(source, &statement, span);
                    statements.push(statement);
                }
                Ok(Input::Statement(_)) => {}
                Ok(Input::Include(file, names)) => match self.include(source, file.name(), names.as_deref()) {
                    Ok(included) => statements.extend(included),
                    Err(message) => self.report(source, Diagnostic::error("bad-include", span, message)),
                },
                Err(stuck) => self.report(source, Mistake { source, lexemes, stuck }.in_tptp()),
            }
        }
        self.open.pop();
        statements
    }

    fn include(&mut self, from: &Source, file: &str, names: Option<&[String]>) -> Result<Vec<Statement>, String> {
        self.includes += 1;
        if self.includes > MAX_INCLUDES {
            return Err(format!("more than {MAX_INCLUDES} files are included, which is the limit"));
        }
        let source = Rc::new((self.includer)(from, file)?);
        if self.open.iter().any(|open| open.text() == source.text()) {
            return Err(format!("{} includes itself", source.short_name()));
        }
        let mut statements = deep(|| self.tptp(&source, &lexer::lex(source.text(), tptp::TPTP)));
        let Some(names) = names else { return Ok(statements) };
        statements.retain(|statement| statement.name.as_ref().is_some_and(|name| names.contains(name)));
        match names.iter().find(|name| !statements.iter().any(|statement| statement.name.as_ref() == Some(name))) {
            Some(missing) => Err(format!("{} has no formula named `{missing}`", source.short_name())),
            None => Ok(statements),
        }
    }

    fn is_shallow(&mut self, source: &Rc<Source>, statement: &Statement, span: Span) -> bool {
        let is_shallow = statement.formula.depth() <= MAX_NESTING;
        if !is_shallow {
            self.report(source, mistake::too_deep(span));
        }
        is_shallow
    }

    fn note_free_variables(&mut self, source: &Rc<Source>, statement: &Statement, span: Span) {
        let free = statement.formula.free_variables();
        let Some(first) = free.first().filter(|_| !statement.is_clause).map(|first| first.name()) else { return };
        let others = if free.len() > 1 { ", as are the other free variables" } else { "" };
        let message = format!("`{first}` is free, so it is read as universally quantified{others}");
        self.report(source, Diagnostic::hint("free-variable", span, message));
    }

    /// In TPTP, different numbers and different objects in double quotes are unequal without anyone saying so.
    fn distinctness(&mut self, source: &Rc<Source>, statements: &[Statement]) -> Vec<Statement> {
        let atoms = || statements.iter().flat_map(|statement| statement.formula.atoms());
        if !atoms().any(|atom| sides(atom).is_some()) {
            return Vec::new();
        }
        let is_object = |term: &&Term| matches!(term, Term::Number(_) | Term::Text(_));
        let mut objects: Vec<&Term> = atoms().flat_map(TermView::subterms).filter(is_object).collect();
        objects.sort_by(|left, right| crate::term::compare(*left, *right));
        objects.dedup();
        if objects.len() > MAX_DISTINCT_OBJECTS {
            let message = format!(
                "equality is used with more than {MAX_DISTINCT_OBJECTS} numbers and quoted objects, which is the limit"
            );
            self.report(source, Diagnostic::error("too-many-objects", Span::at(0), message));
            return Vec::new();
        }
        let pairs = objects
            .iter()
            .enumerate()
            .flat_map(|(index, left)| objects[index + 1..].iter().map(move |right| (left, right)));
        let unequal = pairs.map(|(left, right)| Formula::equation((*left).clone(), (*right).clone()).negated());
        let name = || Some("distinct objects".to_owned());
        unequal.map(|formula| Statement { name: name(), claim: Claim::Premise, formula, is_clause: true }).collect()
    }
}
