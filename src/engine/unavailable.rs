//! What Hornbook refuses to do and what it lacks, so that a message can say which.

use super::Machine;
use super::builtins::{Builtin, Holds};
use super::raise::Raise;
use super::streams::Stream;
use crate::program::Properties;
use crate::syntax::indicator;
use crate::term::packed::Value;
use crate::term::{Atom, Functor, Number, Shape, Term, TermView};

const FILES: &str = "write or change files, or move among folders";

/// Each is a built-in that raises an error, so that `--unknown fail` cannot hide it.
const REFUSED: &[(&str, &str)] = &[
    (
        FILES,
        "append/1 copy_file/2 csv_write_file/2 delete_directory/1 delete_file/1 directory_files/2 make_directory/1 \
         protocol/1 qsave_program/1 rename_file/2 tmp_file/2 working_directory/2",
    ),
    (
        "start other programs or see their environment",
        "getenv/2 process_create/3 setenv/2 shell/0 shell/1 shell/2 system/1",
    ),
    ("reach the network", "http_get/3 http_open/3 http_post/4 http_server/1 http_server/2 tcp_connect/3 tcp_socket/1"),
];

/// These stay undefined: only the message about them differs.
const LACKING: &[(&str, &str)] = &[
    (
        "constraints on integers (CLP(FD))",
        "#= #\\= #< #> #=< #>= all_different all_distinct fd_domain fd_labeling ins label labeling",
    ),
    ("delayed goals other than dif/2", "freeze frozen when put_attr get_attr del_attr"),
    ("assignment to arguments", "setarg nb_setarg nb_linkarg"),
    ("recorded database (use assertz/1)", "recorda recordz recorded erase"),
    ("threads", "thread_create thread_join thread_self mutex_create with_mutex concurrent_maplist"),
    ("dicts", "get_dict put_dict dict_pairs"),
    ("limits on single goals (use --steps)", "call_with_depth_limit call_with_time_limit call_with_inference_limit"),
];

pub(super) const LIBRARY: &[Builtin] = &[Builtin::once("tell", 1, Properties::SETS_STATE, |m, goal| {
    m.streams.current = m.output_stream(m.args::<1>(goal)[0]).or_else(|_| refuse(m, goal).map(|_| Stream::Output))?;
    Ok(true)
})];

fn indicators(list: &'static str) -> impl Iterator<Item = (&'static str, usize)> {
    list.split_whitespace()
        .filter_map(|item| item.split_once('/'))
        .filter_map(|(name, arity)| Some((name, arity.parse().ok()?)))
}

pub(super) fn refused() -> impl Iterator<Item = Builtin> {
    REFUSED
        .iter()
        .flat_map(|(_, list)| indicators(list))
        .map(|(name, arity)| Builtin::once(name, arity, Properties::VARYING, refuse))
}

fn refuse(m: &mut Machine, goal: Value) -> Holds {
    Err(Raise::permission("call", "unsafe_procedure", Term::indicator(m.callable(goal)?)))
}

/// The `name/arity` or `name//arity` that a term spells.
pub fn indicated<V: TermView>(term: V) -> Option<Functor> {
    let is_grammar = term.is(Atom::INT_DIV.with_arity(2));
    let (name, arity) = (term.is(Atom::SLASH.with_arity(2)) || is_grammar).then(|| (term.arg(0), term.arg(1)))?;
    let Shape::Number(Number::Int(arity)) = arity.shape() else { return None };
    Some(name.as_atom()?.with_arity(usize::from(u16::try_from(arity).ok()?) + if is_grammar { 2 } else { 0 }))
}

/// Says that an undefined predicate belongs to something that Hornbook does not have, if it does.
pub fn lacking(functor: Functor) -> Option<String> {
    let (what, _) = LACKING.iter().find(|(_, names)| names.split(' ').any(|name| name == functor.name.name()))?;
    Some(format!("Hornbook has no {what}"))
}

/// A phrase on the formal part of an error, if that came from something refused or lacking.
pub fn explain_unavailable(formal: &Term) -> Option<String> {
    let culprit = formal.args().next_back().and_then(indicated);
    let words: Vec<&str> = formal.args().map_while(|arg| Some(arg.as_atom()?.name())).take(2).collect();
    let action = match (formal.functor()?.name.name(), &words[..]) {
        ("existence_error", ["procedure"]) => {
            return Some(format!("there is no predicate {}, since {}", indicator(culprit?), lacking(culprit?)?));
        }
        ("permission_error", ["open", "source_sink"]) => FILES,
        ("permission_error", ["call", "unsafe_procedure"]) => {
            let wanted = (culprit?.name.name(), culprit?.arity());
            REFUSED
                .iter()
                .find(|(_, list)| indicators(list).any(|each| each == wanted))
                .map_or(FILES, |(action, _)| action)
        }
        _ => return None,
    };
    Some(format!("so that any program is safe to run, Hornbook does not let one {action}"))
}
