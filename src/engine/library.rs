//! The program that every other starts from: the built-ins, and the predicates written in Prolog.

use std::cell::RefCell;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::{builtins, clpfd, grammar};
use crate::invariant::Invariant;
use crate::program::{
    Argument, Behaviour, BuiltinId, Class, Draft, Effect, End, Mode, Owner, Place, PredicateId, Program, Properties,
    SourceId,
};
use crate::syntax::{Dialect, Reader, Source, Span};
use crate::term::packed::{Arena, Stored};
use crate::term::{Atom, Functor, TermView};

/// When a file's clauses are read. Its declarations are always known from the start.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Reading {
    /// Proofs that a branch is infinite look into these before they are called.
    AtStart,
    OnCall,
    /// The same, but its predicates do not exist until a `use_module/1` names it.
    OnImport,
}

struct File {
    owner: Owner,
    reading: Reading,
    name: &'static str,
    text: &'static str,
}

macro_rules! files {
    ($($owner:ident $reading:ident $name:literal)*) => {
        &[$(File {
            owner: Owner::$owner,
            reading: Reading::$reading,
            name: $name,
            text: include_str!(concat!("../../assets/library/", $name, ".pl")),
        }),*]
    };
}

/// They are a program's first sources, in this order.
const FILES: &[File] = files! {
    System AtStart "system"
    Library AtStart "lists"
    Library AtStart "sets"
    Library AtStart "apply"
    Library AtStart "pairs"
    Library OnCall "aggregate"
    Library OnCall "arithmetic"
    Library OnCall "assoc"
    Library OnCall "backcomp"
    Library OnCall "ctypes"
    Library OnCall "date"
    Library OnCall "ordsets"
    Library OnCall "random"
    Library OnCall "solution_sequences"
    Library OnCall "strings"
    Library OnCall "terms"
    Library OnCall "utilities"
    Library OnCall "writef"
    Library OnCall "yall"
    Library OnImport "clpfd"
    Library OnImport "dcg/basics"
    Library OnImport "dcg/high_order"
};

struct ReadClause {
    term: Stored,
    names: Vec<Atom>,
    span: Span,
}

// An explanation runs hundreds of copies of a program, each of which adds a file's clauses for itself.
thread_local!(static READ: RefCell<FxHashMap<SourceId, Vec<ReadClause>>> = RefCell::default());
thread_local!(static LIBRARY: Program = build());

/// A program with no clauses of the user's.
pub fn library() -> Program {
    LIBRARY.with(Program::clone)
}

/// The same with every file imported, and with the clauses of those that are wanted, so that they can be checked.
pub fn library_with(is_wanted: impl Fn(&str) -> bool) -> Program {
    let mut program = library();
    for file in FILES {
        import(&mut program, file.name);
        for (functor, _) in declarations(file).filter(|_| is_wanted(file.name)) {
            if let Some(predicate) = program.database.supplied(functor) {
                supply(&mut program, predicate);
            }
        }
    }
    program
}

/// For a text that is read but not loaded.
pub fn supplied_class(functor: Functor) -> Option<Class> {
    LIBRARY.with(|library| library.database.class(functor))
}

fn build() -> Program {
    let mut program = Program::default();
    for (row, builtin) in builtins::table().iter().enumerate() {
        let functor = Functor::new(builtin.name, builtin.arity);
        debug_assert!(program.database.supplied(functor).is_none(), "{functor:?} has two rows");
        let predicate = program.database.define(functor, builtin.owner, Some(BuiltinId::new(row)));
        program.database.declare(predicate, builtin.properties);
        if builtin.name.starts_with('$') {
            program.database.hide(predicate);
        }
    }
    for file in FILES {
        let source = program.add_source(Rc::new(Source::new(format!("library({})", file.name), file.text)));
        for (functor, properties) in declarations(file) {
            debug_assert!(program.database.supplied(functor).is_none(), "{functor:?} is declared twice");
            let predicate = program.database.define(functor, file.owner, None);
            program.database.declare(predicate, properties);
            program.database.set_unread(predicate, Some(source));
        }
        for functor in (file.reading == Reading::OnImport).then(|| exports(file)).into_iter().flatten() {
            program.database.supplied(functor).into_iter().for_each(|predicate| program.database.hide(predicate));
        }
        if file.reading == Reading::AtStart {
            add_clauses(&mut program, source);
        }
    }
    program.close_library();
    program
}

/// Lets a program call the predicates of `library(name)`. False if there is no such file.
pub(super) fn import(program: &mut Program, name: &str) -> bool {
    let Some(file) = FILES.iter().find(|file| file.name == name) else { return false };
    if name == clpfd::NAME {
        clpfd::define_operators(&mut program.dialect.operators);
    }
    for functor in exports(file) {
        if let Some(predicate) = program.database.supplied(functor) {
            program.database.reveal(predicate);
        }
    }
    true
}

/// The library that has to be imported before this can be called.
pub(super) fn importable_from(functor: Functor) -> Option<&'static str> {
    let mut files = FILES.iter().filter(|file| file.reading == Reading::OnImport);
    files.find(|file| exports(file).any(|exported| exported == functor)).map(|file| file.name)
}

/// With the built-ins that belong to it.
fn exports(file: &File) -> impl Iterator<Item = Functor> {
    let builtins = if file.name == clpfd::NAME { clpfd::LIBRARY } else { &[] };
    declarations(file).map(|(functor, _)| functor).chain(builtins.iter().map(|row| Functor::new(row.name, row.arity)))
}

/// To be called before a predicate's clauses are used.
#[inline]
pub(super) fn supply(program: &mut Program, predicate: PredicateId) {
    if let Some(source) = program.database[predicate].unread {
        add_clauses(program, source);
    }
}

/// A predicate is public if it has a `:- declare`. The others are helpers, which programs cannot call.
#[cold]
fn add_clauses(program: &mut Program, source: SourceId) {
    let start = program.cells.len(Arena::Code);
    READ.with_borrow_mut(|read| {
        for ReadClause { term, names, span } in
            read.entry(source).or_insert_with(|| clauses(&FILES[source.index()], program.source(source)))
        {
            let Some(draft) = Draft::new(term, &mut program.cells).ok().map(Some).or_invariant(None) else { continue };
            let database = &mut program.database;
            let predicate = database.supplied(draft.functor).unwrap_or_else(|| {
                let helper = database.define(draft.functor, FILES[source.index()].owner, None);
                database.hide(helper);
                helper
            });
            database.set_unread(predicate, None);
            database.add(&program.cells, predicate, draft, names, Some(Place { source, span: *span }), End::Back);
        }
    });
    program.note_library_cells(start);
}

/// Whatever operators and flags the program has set, the library is read with the usual ones.
fn clauses(file: &File, text: &Source) -> Vec<ReadClause> {
    let mut dialect = Dialect::default();
    if file.name == clpfd::NAME {
        clpfd::define_operators(&mut dialect.operators);
    }
    let mut reader = Reader::new(text);
    let sentences = std::iter::from_fn(|| reader.next_clause(&dialect));
    let clauses = sentences.filter(|ast| !ast.as_ref().is_ok_and(|ast| ast.root().is(Functor::DIRECTIVE))).map(|ast| {
        let ast = ast.ok()?;
        let (term, names) = match ast.root().is(Functor::GRAMMAR_RULE) {
            true => grammar::translate(&ast)?,
            false => (Stored::of(ast.root()), ast.distinct_names()),
        };
        Some(ReadClause { term, names, span: ast.root().span() })
    });
    clauses.collect::<Option<_>>().or_invariant(Vec::new())
}

/// They are split by hand, since the reader would take twenty times as long at every start.
fn declarations(file: &File) -> impl Iterator<Item = (Functor, Properties)> {
    let lines = file.text.lines().filter_map(|line| line.strip_prefix(":- declare("));
    lines.filter_map(|line| declaration(line).map(Some).or_invariant(None))
}

/// `Head, Class, Effect, Behaviour, Modes).`, in which the head has no spaces and says what each argument is.
fn declaration(line: &str) -> Option<(Functor, Properties)> {
    let mut fields = line.strip_suffix(").")?.splitn(5, ", ");
    let head = fields.next()?;
    let class = match fields.next()? {
        "connective" => Class::Connective,
        "throw" => Class::Throw,
        "commit" => Class::Commit,
        "collector" => Class::Collector,
        "test" => Class::Test,
        "reflection" => Class::Reflection,
        "other" => Class::Other,
        _ => return None,
    };
    let effect = match fields.next()? {
        "pure" => Effect::Pure,
        "output" => Effect::Output,
        "input" => Effect::Input,
        "state" => Effect::State,
        _ => return None,
    };
    let behaviour = match fields.next()? {
        "partial" => Behaviour::Partial,
        "by_age" => Behaviour::ByAge,
        "varying" => Behaviour::Varying,
        _ => return None,
    };
    let (name, arguments) = head.trim_end_matches(')').split_once('(').unwrap_or((head, ""));
    let arguments: Vec<Argument> = arguments.split_terminator(',').map(argument).collect::<Option<_>>()?;
    let mode = |sign| if sign == "+" { Mode::Ground } else { Mode::Any };
    let ways = fields.next()?.trim_matches(['[', ']']).split_terminator("], [");
    let ways: Vec<Vec<Mode>> = ways.map(|way| way.split(',').map(mode).collect()).collect();
    let ways: Vec<&[Mode]> = ways.iter().map(Vec::as_slice).collect();
    let properties = Properties::new(class, effect, behaviour).taking(&arguments).with_modes(&ways);
    Some((Functor::new(name.trim_matches('\''), arguments.len()), properties))
}

fn argument(word: &str) -> Option<Argument> {
    Some(match word {
        "_" => Argument::Term,
        "goal" => Argument::Goal,
        "optional" => Argument::OptionalGoal,
        "enclosed" => Argument::EnclosedGoal,
        "caught" => Argument::CaughtGoal,
        "captured" => Argument::CapturedGoal,
        "grammar" => Argument::GrammarBody,
        "lambda" => Argument::LambdaBody,
        "computed" => Argument::ComputedGoal,
        lacking => Argument::Closure(lacking.parse().ok()?),
    })
}
