//! From source files to a program: clauses are added and directives are run, in order.

mod directives;
mod files;
mod single_sided;
mod tabled;
mod units;

use std::rc::Rc;

use super::define::{Claim, claim};
use super::{HeadlessHost, Host, Options, Stop, Tester, grammar};
use crate::invariant::Invariant;
use crate::job;
use crate::program::{BadClause, Draft, End, Owner, Place, Program, SourceId};
use crate::syntax::{Ast, Diagnostic, Expr, Reader, Source, indicator, pasted_characters};
use crate::term::packed::Stored;
use crate::term::{Atom, Functor, Term, TermView};
use directives::{SourceState, is_declaration};

pub(super) use files::LIBRARY;
pub(crate) use units::scoped;

/// Reading stops after so many errors.
pub const MAX_ERRORS: usize = 20;
/// Any more would bury the answers.
const MAX_WARNINGS: usize = 20;

#[derive(Debug, Clone)]
pub struct Report {
    pub source: Rc<Source>,
    pub diagnostic: Diagnostic,
}

/// The program has every clause that could be read, even if others could not.
pub struct Loaded {
    pub program: Program,
    pub reports: Vec<Report>,
    /// Set if a directive halted or was interrupted, or the memory ran out, so that the rest was not read.
    pub stop: Option<Stop>,
}

impl Loaded {
    /// A directive that was refused its input is not to blame for what it did next.
    pub(crate) fn excuse_directives(&mut self, host: &HeadlessHost) {
        self.reports.retain(|report| !(host.wanted_input && report.diagnostic.code == "directive"));
    }

    pub fn has_errors(&self) -> bool {
        self.reports.iter().any(|report| report.diagnostic.is_error())
    }
}

/// Adds `sources` to `program`. Each directive may take `steps` steps.
pub async fn load(
    program: Program,
    sources: &[Rc<Source>],
    options: &Options,
    steps: u64,
    host: &mut dyn Host,
) -> Loaded {
    let mut loader = Loader::new(program, sources, options, steps, host);
    for source in sources {
        // An earlier one may have loaded it.
        if loader.earlier(source).is_none_or(|id| id.index() < loader.first_source) {
            loader.source(source).await;
        }
    }
    loader.loaded.program.named_sources.extend_from_slice(sources);
    loader.loaded
}

struct Loader<'a> {
    loaded: Loaded,
    /// The sources that the user named.
    given: &'a [Rc<Source>],
    /// How many sources the program had before.
    first_source: usize,
    errors: usize,
    options: Options,
    steps: u64,
    host: &'a mut dyn Host,
}

impl<'a> Loader<'a> {
    fn new(program: Program, given: &'a [Rc<Source>], options: &Options, steps: u64, host: &'a mut dyn Host) -> Self {
        let Options { memory, seed, started, files, data, tester, deadline, .. } = options.clone();
        let tester = tester.map(|tester| Tester { steps: tester.steps.min(steps), ..tester });
        let options = Options { memory, seed, started, files, data, tester, deadline, ..Options::default() };
        let first_source = program.sources().count();
        Loader {
            loaded: Loaded { program, reports: Vec::new(), stop: None },
            given,
            first_source,
            errors: 0,
            options,
            steps,
            host,
        }
    }

    fn full_path(&self, source: &Source) -> Option<String> {
        self.options.files?.full_path(source.name())
    }

    /// The source that the same file gave when it was last loaded.
    fn earlier(&self, source: &Source) -> Option<SourceId> {
        self.loaded.program.globals.files.get(&self.full_path(source)?).copied()
    }

    /// Loads a source in place of its earlier version, and says how many sentences could be read.
    async fn source(&mut self, source: &Rc<Source>) -> usize {
        let earlier = self.earlier(source);
        let full_path = self.full_path(source);
        let program = &mut self.loaded.program;
        let replaced = earlier.map(|earlier| files::unload(program, earlier)).unwrap_or_default();
        let id = program.add_source(source.clone());
        program.globals.files.extend(full_path.map(|path| (path, id)));
        program.globals.loading.push(id);
        let mut reading = SourceState::new(id);
        let quotes = program.dialect.double_quotes;
        for warning in pasted_characters(source) {
            self.report(id, warning);
        }
        let errors = self.errors;
        let sentences = self.read(source, &mut reading).await;
        let program = &mut self.loaded.program;
        for (predicate, place) in reading.single_sided {
            add_clause(program, &single_sided::last_resort(program.database[predicate].functor), place);
        }
        if program.dialect.is_swi() {
            program.dialect.double_quotes = quotes;
        }
        let database = &mut program.database;
        for clause in replaced {
            let predicate = database[clause].predicate;
            if !database[predicate].dynamic && database[predicate].clause_count() == 0 {
                database.hide(predicate);
            }
        }
        if let Some((_, span)) = reading.branches.pop().filter(|_| self.is_going()) {
            self.report(id, Diagnostic::error("unmatched-if", span, "no `:- endif.` comes after this"));
        }
        for goal in reading.deferred {
            if self.errors == errors
                && self.is_going()
                && let Err(warning) = self.obey(&goal).await
            {
                self.report(id, warning);
            }
        }
        self.loaded.program.globals.loading.pop();
        sentences
    }

    fn is_going(&self) -> bool {
        self.errors < MAX_ERRORS && self.loaded.stop.is_none()
    }

    async fn read(&mut self, source: &Source, reading: &mut SourceState) -> usize {
        let mut reader = Reader::new(source);
        let mut sentences = 0;
        let end = Some(Atom::new("end_of_file"));
        while self.is_going()
            && let Some(sentence) = reader.next_clause(&self.loaded.program.dialect)
        {
            sentences += usize::from(sentence.is_ok());
            let outcome = match sentence {
                Ok(ast) if ast.root().as_atom() == end => break,
                Ok(ast) => self.sentence(&ast, reading).await,
                Err(_) if reading.is_skipping() => Ok(()),
                Err(diagnostic) => Err(diagnostic),
            };
            if let Err(diagnostic) = outcome {
                self.report(reading.source, diagnostic);
            }
            if self.loaded.program.bytes() + Atom::bytes_in_use() > self.options.memory {
                self.loaded.stop = Some(Stop::MemoryLimit);
            }
            job::pause().await;
        }
        sentences
    }

    fn report(&mut self, source: SourceId, mut diagnostic: Diagnostic) {
        match self.loaded.reports.len() - self.errors {
            _ if diagnostic.is_error() => self.errors += 1,
            ..MAX_WARNINGS => {}
            MAX_WARNINGS => diagnostic.message.push_str(" (further warnings are not shown)"),
            _ => return,
        }
        self.loaded.reports.push(Report { source: self.loaded.program.source(source).clone(), diagnostic });
    }

    async fn sentence(&mut self, ast: &Ast, reading: &mut SourceState) -> Result<(), Diagnostic> {
        let root = ast.root();
        self.extend_unit(root.span(), reading);
        match root.functor() {
            Some(Functor::DIRECTIVE) => self.directive(root.arg(0), reading).await,
            _ if reading.is_skipping() => Ok(()),
            Some(Functor::QUERY) if root.arg(0).operands(Functor::AND).all(is_declaration) => {
                self.directive(root.arg(0), reading).await
            }
            Some(Functor::QUERY) => {
                let query = self.loaded.program.source(reading.source).slice(root.arg(0).span()).to_owned();
                self.loaded.program.example_queries.push(query);
                Ok(())
            }
            _ => self.clause(ast, reading),
        }
    }

    fn clause(&mut self, ast: &Ast, reading: &mut SourceState) -> Result<(), Diagnostic> {
        let root = ast.root();
        let source = reading.source;
        let place = Place { source, span: root.span() };
        let head = if root.is(Functor::RULE) { root.arg(0) } else { root };
        let is_single_sided = root.is(Functor::SINGLE_SIDED_RULE) && self.loaded.program.dialect.is_swi();
        let mut unit = self.open_unit(reading);
        if let Some(unit) = unit.filter(|_| units::is_test(head)) {
            units::add_test(&mut self.loaded.program, unit, &ast.to_term(), place);
            return Ok(());
        }
        let (mut clause, mut names) = match root.functor() {
            _ if is_single_sided => stored(&single_sided::translate(&ast.to_term())),
            Some(Functor::GRAMMAR_RULE) => grammar::translate(ast).ok_or_else(|| {
                Diagnostic::error(
                    "bad-grammar-rule",
                    root.span(),
                    "this grammar rule has a part that is neither a name nor a list of words",
                )
            })?,
            _ if head.is(Atom::COLON.with_arity(2)) && reading.has_module(head.arg(0)) => {
                unit = None;
                (unqualified(ast), ast.distinct_names())
            }
            _ => (Stored::of(root), ast.distinct_names()),
        };
        if !self.loaded.program.units.is_empty() {
            (clause, names) = units::claim_clause(&mut self.loaded.program, (clause, names), unit);
        }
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
        let Program { database, cells, .. } = &mut self.loaded.program;
        if database[predicate].clause_count() > 0 && is_single_sided != reading.has_single_sided(predicate) {
            let message = format!("{} has both `=>` rules and ordinary clauses", name());
            return Err(Diagnostic::error("mixed-rules", head.span(), message).advise("write all of them in one way"));
        }
        if is_single_sided {
            reading.single_sided.retain(|(other, _)| *other != predicate);
            reading.single_sided.push((predicate, place));
        }
        database.add(cells, predicate, draft, &names, Some(place), End::Back);
        Ok(())
    }
}

/// A clause as it is stored, and its variables' names.
fn stored(clause: &Term) -> (Stored, Vec<Atom>) {
    let (stored, variables) = Stored::with_variables(clause);
    (stored, variables.into_iter().filter_map(Term::as_var).collect())
}

/// For one that the loader has made from clauses that were fit to add.
fn add_clause(Program { database, cells, .. }: &mut Program, clause: &Term, place: Place) {
    let (clause, names) = stored(clause);
    let added = Draft::new(&clause, cells).ok().map(|draft| {
        let predicate =
            database.find(draft.functor).unwrap_or_else(|| database.define(draft.functor, Owner::User, None));
        database.add(cells, predicate, draft, &names, Some(place), End::Back);
    });
    added.or_invariant(());
}

/// The clause without the `module:` before its head.
fn unqualified(ast: &Ast) -> Stored {
    let clause = &ast.to_term();
    if clause.is(Functor::RULE) {
        Stored::of(&Term::apply(Atom::NECK, [clause.arg(0).arg(1).clone(), clause.arg(1).clone()]))
    } else {
        Stored::of(clause.arg(1))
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
