//! Choosing and describing streams.

use super::{Attempt, Builtin, Holds, Tried};
use crate::engine::Machine;
use crate::engine::raise::Raise;
use crate::engine::streams::Stream;
use crate::program::Properties;
use crate::term::packed::{Bindings, Value};
use crate::term::{Atom, Term};

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin::once("current_input", 1, Properties::VARYING, |m, goal| current(m, goal, m.current_input())),
    Builtin::once("current_output", 1, Properties::VARYING, |m, goal| current(m, goal, m.streams.current)),
    Builtin::once("set_input", 1, Properties::SETS_STATE, |m, goal| {
        let (stream, []) = m.input_args(goal)?;
        m.set_input(stream);
        Ok(true)
    }),
    Builtin::once("set_output", 1, Properties::SETS_STATE, |m, goal| {
        (m.streams.current, []) = m.output_args(goal)?;
        Ok(true)
    }),
    Builtin::once("flush_output", 0, Properties::WRITES_ANYTHING, |m, goal| m.output_args(goal).map(|(_, [])| true))
        .with_stream(),
    Builtin::once("close", 1, Properties::SETS_STATE, |m, goal| close(m, goal, Value::NIL)),
    Builtin::once("close", 2, Properties::SETS_STATE, |m, goal| close(m, goal, m.args::<2>(goal)[1])),
    Builtin::many("stream_property", 2, Properties::VARYING, stream_property),
    Builtin::once("set_stream_position", 2, Properties::SETS_STATE, |m, goal| {
        let [stream, position] = m.args(goal);
        m.stream(stream)?;
        Err(if position.is_var() { Raise::Instantiation } else { Raise::Domain("stream_position", position) })
    }),
    Builtin::once("get_byte", 1, Properties::READS, get_byte).with_stream(),
    Builtin::once("peek_byte", 1, Properties::READS, get_byte).with_stream(),
    Builtin::once("put_byte", 1, Properties::WRITES, put_byte).with_stream(),
];

pub(super) const LIBRARY: &[Builtin] = &[
    Builtin::once("ttyflush", 0, Properties::WRITES_ANYTHING, |_, _| Ok(true)),
    Builtin::once("seen", 0, Properties::SETS_STATE, |m, _| Ok(close_stream(m, m.current_input()))),
    Builtin::once("told", 0, Properties::SETS_STATE, |_, _| Ok(true)),
    Builtin::once("seeing", 1, Properties::VARYING, |m, goal| {
        let name = if m.current_input() == Stream::Input { Term::atom("user") } else { m.current_input().term() };
        Ok(m.unify_term(m.args::<1>(goal)[0], &name))
    }),
    Builtin::once("telling", 1, Properties::RELATION, |m, goal| {
        Ok(m.unify_term(m.args::<1>(goal)[0], &Term::atom("user")))
    }),
];

const PROPERTIES: &[&str] =
    &["alias", "end_of_stream", "eof_action", "file_name", "input", "mode", "output", "position", "reposition", "type"];

fn current(m: &mut Machine, goal: Value, stream: Stream) -> Holds {
    let [given] = m.args(goal);
    if given.is_var() {
        return Ok(m.unify_term(given, &stream.term()));
    }
    Ok(m.stream(given).map_err(|_| Raise::Domain("stream", given))? == stream)
}

/// Closing a standard stream does nothing.
fn close_stream(m: &mut Machine, stream: Stream) -> bool {
    if let Stream::File(file) = stream {
        m.program_mut().globals.data.close(file);
    }
    true
}

fn close(m: &mut Machine, goal: Value, options: Value) -> Holds {
    for option in m.items(options)? {
        let (name, value) = m.option(option, "close_option")?;
        if name != "force" || !matches!(value.as_atom().map(Atom::name), Some("true" | "false")) {
            return Err(if value.is_var() { Raise::Instantiation } else { Raise::Domain("close_option", option) });
        }
    }
    m.stream(m.args::<1>(goal)[0]).map(|stream| close_stream(m, stream))
}

fn stream_property(m: &mut Machine, goal: Value, attempt: Option<Attempt>) -> Result<Tried, Raise> {
    let [stream, property] = m.args(goal);
    let only = (!stream.is_var()).then(|| m.stream(stream).map_err(|_| Raise::Domain("stream", stream))).transpose()?;
    if !property.is_var() && !m.cells().functor(property).is_some_and(|name| PROPERTIES.contains(&name.name.name())) {
        return Err(Raise::Domain("stream_property", property));
    }
    let mut rows = Vec::new();
    let standard = Stream::STANDARD.map(|(stream, alias)| (stream, Some(alias)));
    let files = m.program().globals.data.open.iter().map(|(id, file)| (Stream::File(*id), file.alias.map(Atom::name)));
    for (each, alias) in standard.into_iter().chain(files).filter(|(each, _)| only.is_none_or(|only| only == *each)) {
        let (direction, mode) = if each.is_input() { ("input", "read") } else { ("output", "append") };
        let file = m.open_file(each);
        let values = [
            ("mode", Some(mode)),
            ("alias", alias),
            ("eof_action", Some(if file.is_some() { "eof_code" } else { "reset" })),
            ("reposition", Some("false")),
            ("type", Some("text")),
            ("file_name", file.map(|file| file.name.name())),
            ("end_of_stream", file.map(|_| if m.unread(each).is_empty() { "at" } else { "not" })),
        ];
        let properties = values.into_iter().filter_map(|(name, value)| Some(Term::apply(name, [Term::atom(value?)])));
        let name = if only.is_some() { Term::var("_") } else { each.term() };
        rows.extend(properties.chain([Term::atom(direction)]).map(|property| [name.clone(), property]));
    }
    Ok(m.next_row([stream, property], &rows, attempt))
}

fn get_byte(m: &mut Machine, goal: Value) -> Holds {
    let (stream, [byte]) = m.input_args(goal)?;
    if !byte.is_var() && !matches!(byte.as_small_int(), Some(-1..=255)) {
        return Err(Raise::Type("in_byte", byte));
    }
    Err(Raise::permission("input", "text_stream", stream.term()))
}

fn put_byte(m: &mut Machine, goal: Value) -> Holds {
    let (stream, [byte]) = m.output_args(goal)?;
    if !matches!(byte.as_small_int(), Some(0..=255)) {
        return Err(crate::engine::machine::builtin_api::expected("byte", byte));
    }
    Err(Raise::permission("output", "text_stream", stream.term()))
}
