//! From source files to a program: clauses are added and directives are run, in order.

use std::rc::Rc;

use super::define::{Claim, claim};
use super::{Host, Limits, Machine, Options, Search, Stop, grammar};
use crate::program::{BadClause, Draft, End, Owner, Place, Program, SourceId};
use crate::syntax::{Ast, Diagnostic, Expr, Reader, Source, indicator, pasted_characters, writeq};
use crate::term::packed::Stored;
use crate::term::{Functor, TermView};

/// Reading stops after so many errors.
const MAX_ERRORS: usize = 20;

/// After `?-` these are obeyed. Any other goal there is an example query.
const DECLARATIONS: &[&str] = &[
    "op",
    "dynamic",
    "discontiguous",
    "multifile",
    "set_prolog_flag",
    "use_module",
    "ensure_loaded",
    "include",
    "module",
    "table",
];

#[derive(Debug, Clone)]
pub struct Report {
    pub source: Rc<Source>,
    pub diagnostic: Diagnostic,
}

/// The program has every clause that could be read, even if others could not.
pub struct Loaded {
    pub program: Program,
    pub reports: Vec<Report>,
    /// Set if a directive halted or was interrupted, so that the rest was not read.
    pub stop: Option<Stop>,
}

impl Loaded {
    pub fn has_errors(&self) -> bool {
        self.reports.iter().any(|report| report.diagnostic.is_error())
    }
}

/// Adds `sources` to `program`. Each directive may take `steps` steps.
pub fn load(program: Program, sources: &[Rc<Source>], options: &Options, steps: u64, host: &mut dyn Host) -> Loaded {
    let options = Options { memory: options.memory, ..Options::default() };
    let mut loader =
        Loader { loaded: Loaded { program, reports: Vec::new(), stop: None }, errors: 0, options, steps, host };
    sources.iter().for_each(|source| loader.source(source));
    loader.loaded
}

struct Loader<'a> {
    loaded: Loaded,
    errors: usize,
    options: Options,
    steps: u64,
    host: &'a mut dyn Host,
}

impl Loader<'_> {
    fn source(&mut self, source: &Rc<Source>) {
        let (id, mut reader) = (self.loaded.program.add_source(source.clone()), Reader::new(source));
        pasted_characters(source).into_iter().for_each(|warning| self.report(id, warning));
        while self.errors < MAX_ERRORS
            && self.loaded.stop.is_none()
            && let Some(clause) = reader.next_clause(&self.loaded.program.dialect)
        {
            if let Err(diagnostic) = clause.and_then(|clause| self.sentence(&clause, id)) {
                self.report(id, diagnostic);
            }
        }
    }

    fn report(&mut self, source: SourceId, diagnostic: Diagnostic) {
        self.errors += usize::from(diagnostic.is_error());
        self.loaded.reports.push(Report { source: self.loaded.program.source(source).clone(), diagnostic });
    }

    fn sentence(&mut self, ast: &Ast, source: SourceId) -> Result<(), Diagnostic> {
        let root = ast.root();
        let declares = |goal: Expr| goal.functor().is_some_and(|goal| DECLARATIONS.contains(&goal.name.name()));
        match root.functor() {
            Some(Functor::QUERY) if !root.arg(0).operands(Functor::AND).all(declares) => {
                let query = self.loaded.program.source(source).slice(root.arg(0).span()).to_owned();
                self.loaded.program.example_queries.push(query);
                Ok(())
            }
            Some(Functor::QUERY | Functor::DIRECTIVE) => self.directive(ast),
            _ => self.clause(ast, source),
        }
    }

    fn clause(&mut self, ast: &Ast, source: SourceId) -> Result<(), Diagnostic> {
        let root = ast.root();
        let head = if root.is(Functor::RULE) { root.arg(0) } else { root };
        let (clause, names) = match root.functor() {
            Some(Functor::GRAMMAR_RULE) => grammar::translate(ast).ok_or_else(|| {
                Diagnostic::error(
                    "bad-grammar-rule",
                    root.span(),
                    "this grammar rule has a part that is neither a name nor a list of words",
                )
            })?,
            _ => (Stored::of(root), ast.distinct_names()),
        };
        let draft = Draft::new(&clause, &mut self.loaded.program.cells).map_err(|bad| bad_clause(bad, root, head))?;
        let name = || indicator(draft.functor);
        let predicate = match claim(&self.loaded.program.database, draft.functor) {
            Claim::Own(predicate) => predicate,
            Claim::Forbidden if draft.functor == Functor::AND => {
                let diagnostic = Diagnostic::error(
                    "comma-for-full-stop",
                    head.arg(0).span(),
                    "a comma follows this, but it is in no rule's body",
                );
                return Err(diagnostic.advise("end a fact with a full stop; start a rule's body with `:-`"));
            }
            Claim::Forbidden => {
                return Err(Diagnostic::error(
                    "redefines-control",
                    head.span(),
                    format!("{} is a control construct and cannot be redefined", name()),
                ));
            }
            claim => {
                if matches!(claim, Claim::ReplacesBuiltin) {
                    let message = format!("this replaces the built-in {}, which other Prologs refuse to do", name());
                    self.report(source, Diagnostic::warning("redefines-builtin", head.span(), message));
                }
                self.loaded.program.database.define(draft.functor, Owner::User, None)
            }
        };
        let (Program { database, cells, .. }, place) = (&mut self.loaded.program, Place { source, span: root.span() });
        database.add(cells, predicate, draft, &names, Some(place), End::Back);
        Ok(())
    }

    fn directive(&mut self, ast: &Ast) -> Result<(), Diagnostic> {
        let (goal, program) = (ast.root().arg(0), std::mem::take(&mut self.loaded.program));
        let machine = Machine::for_goal(program, &Stored::of(goal), ast.distinct_names(), self.options.clone());
        let mut search = Search::new(machine, Limits { answers: None, steps: self.steps });
        let outcome = search.next_answer(self.host);
        let error =
            search.machine.uncaught().map(|error| writeq(error.formal(), &search.machine.program().dialect.operators));
        self.loaded.program = search.machine.into_program();
        let message = match outcome {
            Ok(()) => return Ok(()),
            Err(stop @ (Stop::Halted(_) | Stop::Interrupted)) => {
                self.loaded.stop = Some(stop);
                return Ok(());
            }
            Err(Stop::Exhausted) => "this directive failed".into(),
            Err(Stop::Error) => format!("this directive raised {}", error.unwrap_or_default()),
            Err(Stop::MemoryLimit) => "this directive was stopped at the memory limit".into(),
            Err(Stop::StepLimit | Stop::AnswerLimit) => {
                format!("this directive was stopped after {} steps", self.steps)
            }
        };
        Err(Diagnostic::warning("directive", goal.span(), message))
    }
}

fn bad_clause(bad: BadClause, clause: Expr, head: Expr) -> Diagnostic {
    match bad {
        BadClause::UnboundHead => {
            Diagnostic::error("capitalised-name", head.span(), "a clause cannot start with a variable")
                .advise("start the name with a small letter")
        }
        BadClause::HeadNotCallable => {
            Diagnostic::error("not-callable", head.span(), "a clause cannot start with a number or a string")
        }
        BadClause::Body(_) => Diagnostic::error(
            "not-callable",
            clause.arg(1).span(),
            "a number or a string stands here where a goal should",
        ),
    }
}
