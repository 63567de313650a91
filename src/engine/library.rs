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

/// For a text that is read but not loaded.
pub fn supplied_class(functor: Functor) -> Option<Class> {
    LIBRARY.with(|library| library.database.class(functor))
}

fn build() -> Program {
    let mut program = Program::default();
    for (row, builtin) in builtins::table().iter().enumerate() {
        let functor = Functor::new(builtin.name, builtin.arity);
        let predicate = program.database.define(functor, builtin.owner, Some(BuiltinId::new(row)));
        program.database.declare(predicate, builtin.properties);
        if builtin.name.starts_with('$') {
            program.database.hide(predicate);
        }
    }
    for file in FILES {
        let source = program.add_source(Rc::new(Source::new(format!("library({})", file.name), file.text)));
        for (functor, properties) in declarations(file) {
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::term::packed::Bindings as _;

    /// With every file imported, and with the clauses of those that are wanted.
    fn library_with(is_wanted: impl Fn(&File) -> bool) -> Program {
        let mut program = library();
        for file in FILES {
            import(&mut program, file.name);
            for (functor, _) in declarations(file).filter(|_| is_wanted(file)) {
                let predicate = program.database.supplied(functor).unwrap();
                supply(&mut program, predicate);
            }
        }
        program
    }

    #[test]
    fn a_file_is_not_read_until_it_is_needed() {
        let program = library();
        let read = program.database.all_clauses().map(|(_, clause)| &FILES[clause.place.unwrap().source.index()]);
        assert!(read.into_iter().all(|file| file.reading == Reading::AtStart));
    }

    #[test]
    fn each_predicate_is_defined_in_one_place() {
        let program = library_with(|_| true);
        let database = &program.database;
        let all: Vec<PredicateId> = database.all_clauses().map(|(_, clause)| clause.predicate).collect();
        for run in all.chunk_by(PredicateId::eq) {
            let predicate = &database[run[0]];
            assert_eq!((predicate.builtin, predicate.clause_count()), (None, run.len()), "{:?}", predicate.functor);
        }
        let mut declared = rustc_hash::FxHashSet::default();
        let builtins = builtins::table().iter().map(|builtin| Functor::new(builtin.name, builtin.arity));
        for functor in FILES.iter().flat_map(declarations).map(|(functor, _)| functor).chain(builtins) {
            assert!(declared.insert(functor), "{functor:?}");
        }
    }

    #[test]
    fn a_file_calls_only_what_exists_once_it_has_been_read() {
        for file in FILES {
            let program = library_with(|other| other.name == file.name);
            let database = &program.database;
            for call in database.all_clauses().flat_map(|(_, clause)| database.calls(program.cells.view(clause.body))) {
                // A goal that is put together at run time, or is only an atom, counts as the program's own.
                let is_written = call.goal.functor() == Some(call.functor) && call.functor.arity > 0;
                let callee = if is_written { database.supplied(call.functor) } else { database.find(call.functor) };
                assert!(callee.is_some(), "{}: {:?}", file.name, call.functor);
            }
        }
    }

    #[test]
    fn a_declaration_owns_up_to_what_the_clauses_do() {
        // They count or capture in global state that no other goal can see, and are declared as varying for it.
        let private_state =
            ["call_nth", "limit", "offset", "distinct", "reduced", "findnsols", "with_output_to", "swritef"];
        let program = library_with(|_| true);
        let database = &program.database;
        let mut checked = 0;
        for public in database.predicates().filter(|id| database[*id].builtin.is_none()) {
            let name = database[public].functor.name.name();
            let declared = database.properties_of(public).unwrap();
            assert!(database[public].clause_count() > 0, "{name} has no clauses");
            let mut reached = vec![public];
            let mut next = 0;
            while let Some(&predicate) = reached.get(next) {
                next += 1;
                let bodies = database.clauses(predicate, database.generation()).map(|id| database[id].body);
                for call in bodies.flat_map(|body| database.calls(program.cells.view(body))) {
                    let callee = database.supplied(call.functor).unwrap();
                    assert!(declared.calls_goals() || !call.calls_unknown_goal(), "{name} calls a goal");
                    let Some(used) = database.properties_of(callee) else {
                        if !reached.contains(&callee) {
                            reached.push(callee);
                        }
                        continue;
                    };
                    let is_private = private_state.contains(&name) && declared.behaviour == Behaviour::Varying;
                    let writes_to_text =
                        call.functor == Functor::new("format", 3) && call.goal.arg(0).args().len() == 1;
                    let is_declared = used.effect == declared.effect || writes_to_text;
                    assert!(used.effect == Effect::Pure || is_declared || is_private, "{name}: {:?}", call.functor);
                    assert!(!used.is_stateful() || declared.is_stateful(), "{name}: {:?}", call.functor);
                }
            }
            checked += 1;
        }
        assert!(checked > 100);
    }
}
