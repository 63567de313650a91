//! Opening data files and reading them whole, where the user has allowed that.

use std::rc::Rc;

use super::{Builtin, Holds};
use crate::engine::machine::builtin_api::expected;
use crate::engine::raise::Raise;
use crate::engine::streams::Stream;
use crate::engine::text::{TextForm, parse_number};
use crate::engine::{DataFiles, DiskEntry, Machine, Unreadable};
use crate::program::{Argument, OpenFile, Properties};
use crate::syntax::{Reader, Source};
use crate::term::packed::{Bindings, Stored, Value};
use crate::term::{Atom, Term, TermView};

const MAX_OPEN: usize = 1000;
const NOT_ALLOWED: &str =
    "so that any program is safe to run, Hornbook lets one read data files only with --read-files";
const NEVER_ALLOWED: &str = "so that any program is safe to run, Hornbook does not let one read files here";

pub(super) const BUILTINS: &[Builtin] =
    &[Builtin::once("open", 3, Properties::SETS_STATE, open), Builtin::once("open", 4, Properties::SETS_STATE, open)];

pub(super) const LIBRARY: &[Builtin] = &[
    Builtin::once("see", 1, Properties::SETS_STATE, see),
    Builtin::once("exists_file", 1, Properties::VARYING, |m, goal| exists(m, goal, DiskEntry::File)),
    Builtin::once("exists_directory", 1, Properties::VARYING, |m, goal| exists(m, goal, DiskEntry::Folder)),
    Builtin::once("read_file_to_string", 3, Properties::VARYING, |m, goal| read_whole(m, goal, TextForm::String)),
    Builtin::once("read_file_to_codes", 3, Properties::VARYING, |m, goal| read_whole(m, goal, TextForm::Codes)),
    Builtin::once("read_file_to_terms", 3, Properties::VARYING, read_terms),
    Builtin::once("csv_read_file", 2, Properties::VARYING, |m, goal| read_csv(m, goal, Value::NIL)),
    Builtin::once("csv_read_file", 3, Properties::VARYING, |m, goal| read_csv(m, goal, m.args::<3>(goal)[2])),
    Builtin::control("phrase_from_file", 2, Properties::VARYING.taking(&[Argument::GrammarBody]), |m, goal| {
        let [grammar, file] = m.args(goal.term);
        let source = read(m, goal.term, file)?;
        let codes = m.make_text(TextForm::Codes, source.text())?;
        let phrase = m.compound(Atom::new("phrase"), &[grammar, codes]);
        m.call_opaque(phrase, goal.next)
    }),
];

fn data_files(m: &mut Machine, goal: Value, file: Value) -> Result<Rc<dyn DataFiles>, Raise> {
    if let Some(data) = &m.options().data {
        return Ok(data.clone());
    }
    let formal = match m.callable(goal)? {
        functor if functor.name.name() == "open" => m.formal_about("permission_error", &["open", "source_sink"], file),
        functor => Term::apply(
            "permission_error",
            [Term::atom("call"), Term::atom("unsafe_procedure"), Term::indicator(functor)],
        ),
    };
    Err(m.explained(formal, if m.options().files.is_some() { NOT_ALLOWED } else { NEVER_ALLOWED }))
}

fn file_name(m: &Machine, file: Value) -> Result<Atom, Raise> {
    let name = m.atom_text(file).map(|name| Atom::new(&name));
    name.map_err(|_| if file.is_var() { Raise::Instantiation } else { Raise::Domain("source_sink", file) })
}

fn program_name(m: &Machine) -> &str {
    m.program().main_source().map_or("", |id| m.program().source(id).name())
}

fn refusal(m: &mut Machine, unreadable: Unreadable, file: Value) -> Raise {
    match unreadable {
        Unreadable::Missing(why) => m.explained(m.formal_about("existence_error", &["source_sink"], file), &why),
        Unreadable::Refused(why) => {
            m.explained(m.formal_about("permission_error", &["open", "source_sink"], file), &why)
        }
    }
}

fn read(m: &mut Machine, goal: Value, file: Value) -> Result<Rc<Source>, Raise> {
    let data = data_files(m, goal, file)?;
    data.read(file_name(m, file)?.name(), program_name(m)).map_err(|unreadable| refusal(m, unreadable, file))
}

fn exists(m: &mut Machine, goal: Value, wanted: DiskEntry) -> Holds {
    let [file] = m.args(goal);
    match data_files(m, goal, file)?.look(file_name(m, file)?.name(), program_name(m)) {
        Ok(entry) => Ok(entry == wanted),
        Err(Unreadable::Missing(_)) => Ok(false),
        Err(refused) => Err(refusal(m, refused, file)),
    }
}

fn open_stream(m: &mut Machine, goal: Value, file: Value, alias: Option<Atom>) -> Result<Stream, Raise> {
    let opened = OpenFile { text: read(m, goal, file)?, name: file_name(m, file)?, alias, position: 0 };
    if m.program().globals.data.open.len() >= MAX_OPEN {
        let formal = Term::apply("resource_error", [Term::atom("open_files")]);
        return Err(
            m.explained(formal, &format!("{MAX_OPEN} files are open already: close each when it has been read"))
        );
    }
    Ok(Stream::File(m.program_mut().globals.data.add(opened)))
}

/// A mistake in the arguments gets ISO's error before anything is refused.
fn open(m: &mut Machine, goal: Value) -> Holds {
    let [file, mode, stream] = m.args(goal);
    let options = m.view(goal).args().nth(3).map_or(Value::NIL, |options| options.value());
    if file.is_var() || mode.is_var() {
        return Err(Raise::Instantiation);
    }
    let mut alias = None;
    for option in m.items(options)? {
        match m.option(option, "stream_option")? {
            ("alias", name) if name.as_atom().is_some() && m.stream(name).is_ok() => {
                return Err(m.error_about("permission_error", &["open", "source_sink"], option));
            }
            ("alias", name) => alias = name.as_atom(),
            ("type" | "reposition" | "eof_action" | "encoding" | "bom", _) => {}
            _ => return Err(Raise::Domain("stream_option", option)),
        }
    }
    match mode.as_atom().map(Atom::name) {
        None => Err(expected("atom", mode)),
        _ if !stream.is_var() => Err(m.error_about("uninstantiation_error", &[], stream)),
        _ if m.atom_text(file).is_err() => Err(Raise::Domain("source_sink", file)),
        Some("read") => open_stream(m, goal, file, alias).map(|opened| m.unify_term(stream, &opened.term())),
        Some("write" | "append" | "update") => Err(m.error_about("permission_error", &["open", "source_sink"], file)),
        Some(_) => Err(Raise::Domain("io_mode", mode)),
    }
}

/// A file that it has opened goes by its name, so seeing that again goes on where reading had stopped.
fn see(m: &mut Machine, goal: Value) -> Holds {
    let [file] = m.args(goal);
    let stream = match m.input_stream(file) {
        Err(_) if m.stream_term(file).is_none() => open_stream(m, goal, file, file.as_atom())?,
        stream => stream?,
    };
    m.set_input(stream);
    Ok(true)
}

fn read_whole(m: &mut Machine, goal: Value, form: TextForm) -> Holds {
    let [file, text] = m.args(goal);
    let source = read(m, goal, file)?;
    m.unify_text(text, form, source.text())
}

fn read_terms(m: &mut Machine, goal: Value) -> Holds {
    let [file, result] = m.args(goal);
    let source = read(m, goal, file)?;
    let name = file_name(m, file)?.name();
    let mut reader = Reader::new(&source);
    let mut terms = Vec::new();
    while let Some(sentence) = reader.next_clause(&m.program().dialect) {
        let at = |offset| format!("{name}:{}", source.line_of(offset));
        let ast =
            sentence.map_err(|mistake| Raise::syntax(&format!("{}: {}", at(mistake.span.start()), mistake.message)))?;
        let term = Stored::of(ast.root());
        m.reserve(term.bytes())?;
        terms.push(m.instantiate(&term));
    }
    m.unify_list(result, &terms)
}

fn read_csv(m: &mut Machine, goal: Value, options: Value) -> Holds {
    let [file, result] = m.args(goal);
    let source = read(m, goal, file)?;
    let mut format = csv::ReaderBuilder::new();
    format.has_headers(false).delimiter(if file_name(m, file)?.name().ends_with(".tsv") { b'\t' } else { b',' });
    let (mut functor, mut converts, mut arity) = (Atom::new("row"), true, None);
    for option in m.items(options)? {
        let (name, value) = m.option(option, "csv_option")?;
        let is_on = value == Value::atom(Atom::TRUE);
        match name {
            "functor" => functor = m.atom(value)?,
            "convert" => converts = is_on,
            "arity" => arity = Some(value),
            "match_arity" => _ = format.flexible(!is_on),
            "strip" => _ = format.trim(if is_on { csv::Trim::All } else { csv::Trim::None }),
            "separator" if let Ok(code @ ..128) = u8::try_from(m.integer(value)?) => _ = format.delimiter(code),
            "encoding" => {}
            _ => return Err(Raise::Domain("csv_option", option)),
        }
    }
    let mut rows = Vec::new();
    for record in format.from_reader(source.text().as_bytes()).records() {
        let record =
            record.map_err(|error| m.explained(m.formal_about("domain_error", &["csv"], file), &error.to_string()))?;
        m.reserve(record.as_slice().len() + size_of::<Value>() * record.len())?;
        let length = Term::int(record.len() as i64);
        if let Some(arity) = arity.filter(|arity| !m.unify_term(*arity, &length)) {
            return Err(Raise::formal("domain_error", [m.formal_about("row_arity", &[], arity), length]));
        }
        let field = |text: &str| {
            parse_number(text)
                .filter(|_| converts && text.trim() == text)
                .map_or_else(|| Term::atom(text), Term::Number)
        };
        rows.push(m.instantiate(&Stored::of(&Term::apply(functor, record.iter().map(field)))));
    }
    m.unify_list(result, &rows)
}
