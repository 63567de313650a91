//! Files that a program loads, by a directive or while it runs. All go into one name space.

use std::rc::Rc;

use super::{Loaded, Loader};
use crate::engine::builtins::{Builtin, Holds};
use crate::engine::raise::Raise;
use crate::engine::streams::Stream;
use crate::engine::{HeadlessHost, Machine, library};
use crate::job;
use crate::program::{Class, ClauseId, Program, Properties, SourceId};
use crate::record::Event;
use crate::syntax::{Diagnostic, Source, Span};
use crate::term::packed::{Bindings, Value};
use crate::term::{Atom, Functor, Number, Shape, Term, TermView};

const LOADS: Properties = Properties::changes_database(Class::Load);

pub(in crate::engine) const LIBRARY: &[Builtin] = &[
    Builtin::once("consult", 1, LOADS, consult),
    Builtin::once("reconsult", 1, LOADS, consult),
    Builtin::once(".", 2, LOADS, consult),
    Builtin::once("ensure_loaded", 1, LOADS, consult),
    Builtin::once("use_module", 1, LOADS, consult),
    Builtin::once("use_module", 2, LOADS, consult),
    Builtin::once("load_test_files", 1, LOADS, load_test_files),
];

/// Those whose common predicates are always there.
const LIBRARIES: &[&str] = &[
    "aggregate",
    "apply",
    "apply_macros",
    "assoc",
    "backcomp",
    "between",
    "charsio",
    "codesio",
    "csv",
    "ctypes",
    "debug",
    "dif",
    "edinburgh",
    "error",
    "format",
    "gensym",
    "listing",
    "lists",
    "occurs",
    "ordsets",
    "pairs",
    "plunit",
    "pure_input",
    "quintus",
    "random",
    "readutil",
    "solution_sequences",
    "sort",
    "statistics",
    "strings",
    "system",
    "tabling",
    "terms",
    "thread",
    "yall",
];

const MAX_NESTING: usize = 50;
/// For each directive of a file that a running query loads: that is all within one of the query's steps.
const NESTED_STEPS: u64 = 1_000_000;

pub(super) enum Wanted {
    Library(String),
    File { name: String, again: bool },
}

pub(super) enum Refusal {
    Library(String),
    File(String),
}

impl Refusal {
    /// Either is only a warning, since the rest of the program may well run.
    pub fn at(self, span: Span) -> Diagnostic {
        match self {
            Refusal::Library(message) => Diagnostic::warning("unknown-library", span, message),
            Refusal::File(message) => Diagnostic::warning("cannot-load", span, message),
        }
    }
}

/// What a goal loads, if it is one that loads and it names its files.
pub(super) fn request<V: TermView>(goal: V) -> Option<Vec<Wanted>> {
    let functor = goal.functor()?;
    let (files, again) = match (functor.name.name(), functor.arity) {
        (".", 2) => (goal, true),
        ("consult" | "reconsult", 1) => (goal.arg(0), true),
        ("ensure_loaded" | "include", 1) | ("use_module", 1 | 2) => (goal.arg(0), false),
        _ => return None,
    };
    let wanted = |file: V| {
        if file.is(Functor::new("library", 1)) {
            path(file.arg(0)).map(Wanted::Library)
        } else {
            path(file).map(|name| Wanted::File { name, again })
        }
    };
    let (items, tail) = files.list_items();
    let several = || items.into_iter().map(wanted).collect::<Option<_>>().filter(|_| tail.as_atom() == Some(Atom::NIL));
    several().or_else(|| Some(vec![wanted(files)?]))
}

/// An atom, `"text"`, or `folder/name`.
fn path<V: TermView>(term: V) -> Option<String> {
    let code = |item: V| match item.shape() {
        Shape::Number(Number::Int(code)) => char::from_u32(u32::try_from(code).ok()?),
        _ => None,
    };
    let part = |part: V| match part.shape() {
        Shape::Atom(name) | Shape::Text(name) => Some(name.name().to_owned()),
        Shape::Compound(Functor::LIST) => part.list_items().0.into_iter().map(code).collect(),
        _ => None,
    };
    let slash = Atom::SLASH.with_arity(2);
    let spine: Vec<V> =
        std::iter::successors(Some(term), |rest| rest.is(slash).then(|| rest.arg(0))).take(MAX_NESTING).collect();
    let parts = spine.into_iter().rev().map(|rest| part(if rest.is(slash) { rest.arg(1) } else { rest }));
    Some(parts.collect::<Option<Vec<_>>>()?.join("/"))
}

impl Loader<'_> {
    pub(super) async fn file(&mut self, wanted: &Wanted) -> Result<(), Refusal> {
        let (name, again) = match wanted {
            Wanted::Library(name) if library::import(&mut self.loaded.program, name) => return Ok(()),
            Wanted::Library(name) if LIBRARIES.contains(&name.as_str()) => return Ok(()),
            Wanted::Library(name) => {
                return Err(Refusal::Library(format!(
                    "Hornbook has no library({name}), so its predicates and operators are missing"
                )));
            }
            Wanted::File { name, .. } if name == "user" => {
                let lines = std::iter::from_fn(|| self.host.read_line());
                let text: String = lines.take_while(|line| line.trim() != "end_of_file.").collect();
                self.source(&Rc::new(Source::new("user", text))).await;
                return Ok(());
            }
            Wanted::File { name, again } => (name, *again),
        };
        let files = self.options.files.ok_or_else(|| Refusal::File(format!("{name} cannot be loaded here")))?;
        let program = &self.loaded.program;
        if program.globals.loading.len() >= MAX_NESTING {
            return Err(Refusal::File(format!("files load one another more than {MAX_NESTING} deep")));
        }
        let beside = program.globals.loading.last().or_else(|| program.globals.files.values().min());
        let path = files.find(name, beside.map_or("", |id| program.source(*id).name())).map_err(Refusal::File)?;
        let full_path = files.full_path(&path);
        let earlier = full_path.as_ref().and_then(|path| program.globals.files.get(path));
        if earlier.is_some_and(|id| !again || id.index() >= self.first_source || program.globals.loading.contains(id)) {
            return Ok(());
        }
        // One of the user's own may have edits that are not on the disk.
        if let Some(given) = self.given.iter().find(|given| files.full_path(given.name()) == full_path) {
            self.source(given).await;
            return Ok(());
        }
        let source = files.read(&path).map_err(Refusal::File)?;
        let reports = self.loaded.reports.len();
        let errors = self.errors;
        if self.source(&source).await > self.errors - errors || self.errors == errors {
            return Ok(());
        }
        // Perl scripts end in .pl too, and their lines must not be quoted to a stranger.
        self.loaded.reports.truncate(reports);
        self.errors = errors;
        Err(Refusal::File(format!("{path} is mostly not Prolog: `hornbook check {path}` shows why")))
    }
}

/// Removes the clauses that came from a source, and gives them.
pub(super) fn unload(program: &mut Program, source: SourceId) -> Vec<ClauseId> {
    if program.units.iter().any(|unit| unit.place.source == source) {
        Rc::make_mut(&mut program.units).retain(|unit| unit.place.source != source);
    }
    let mut clauses: Vec<ClauseId> = program.database.own_clauses().collect();
    clauses.retain(|clause| program.database[*clause].place.is_some_and(|place| place.source == source));
    clauses.retain(|clause| program.database.erase(*clause));
    for clause in clauses.iter() {
        program.database.set_tabled(program.database[*clause].predicate, false);
    }
    clauses
}

fn consult(m: &mut Machine, goal: Value) -> Holds {
    let [files] = m.args(goal);
    let bad = if m.variables(files).is_empty() { Raise::Domain("source_sink", files) } else { Raise::Instantiation };
    let wanted = request(m.view(goal)).ok_or(bad)?;
    load_into(m, goal, &wanted)
}

/// Loads the tests that are beside each file of the program.
fn load_test_files(m: &mut Machine, goal: Value) -> Holds {
    let program = m.program();
    let loaded = program.sources().filter(|(id, _)| program.globals.files.values().any(|latest| latest == id));
    let beside = loaded.filter_map(|(_, source)| {
        let files = m.options().files?;
        files.full_path(&files.tests_beside(source.name())?)
    });
    let wanted: Vec<_> = beside.map(|name| Wanted::File { name, again: false }).collect();
    load_into(m, goal, &wanted)
}

fn load_into(m: &mut Machine, goal: Value, wanted: &[Wanted]) -> Holds {
    let [files] = m.args(goal);
    let before: Vec<ClauseId> = m.program().database.own_clauses().collect();
    let generation = m.program().database.generation();
    let mut host = HeadlessHost::default();
    let options = m.options().clone();
    let mut loader = Loader::new(std::mem::take(m.program_mut()), &[], &options, NESTED_STEPS, &mut host);
    let refusal = wanted.iter().find_map(|file| job::complete(loader.file(file)).err());
    let Loaded { program, reports, stop } = loader.loaded;
    *m.program_mut() = program;
    m.obey_flags();
    let database = &m.program().database;
    let gone = before.into_iter().filter(|clause| database[*clause].death.is_some()).map(Event::Retract);
    let new = database.own_clauses().filter(|clause| database[*clause].birth > generation).map(Event::Assert);
    for change in gone.chain(new).collect::<Vec<_>>() {
        m.note_change(change);
    }
    m.write(m.streams.current, &host.output)?;
    for report in &reports {
        let source = &report.source;
        let diagnostic = &report.diagnostic;
        let message = format!("{}:{}: {}", source.name(), source.line_of(diagnostic.span.start()), diagnostic.message);
        if diagnostic.is_error() {
            return Err(Raise::syntax(&message));
        }
        m.write(Stream::Error, &format!("warning: {message}\n"))?;
    }
    match (stop, refusal) {
        (Some(stop), _) => Err(Raise::Stop(stop)),
        (None, Some(Refusal::Library(message) | Refusal::File(message))) => {
            let formal = m.compound(Atom::new("existence_error"), &[Value::atom(Atom::new("source_sink")), files]);
            let context = Term::apply("context", [Term::indicator(m.callable(goal)?), Term::atom(&message)]);
            Err(Raise::Ball(m.error_term(formal, &context)))
        }
        (None, None) => Ok(true),
    }
}
