//! What Hornbook refuses to do and what it lacks, so that a message can say which.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

use super::builtins::{Builtin, Holds};
use super::raise::Raise;
use super::streams::Stream;
use super::{Machine, library};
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
    ("constraints in GNU Prolog's style; it has SWI-Prolog's library(clpfd)", "fd_domain fd_labeling fd_all_different"),
    ("attributed variables; it has dif/2, freeze/2, when/2 and library(clpfd)", "put_attr get_attr del_attr"),
    ("assignment to arguments", "setarg nb_setarg nb_linkarg"),
    ("recorded database (use assertz/1)", "recorda recordz recorded erase"),
    ("threads", "thread_create thread_join thread_self mutex_create with_mutex"),
    ("dicts", "get_dict put_dict dict_pairs"),
    ("limits on single goals (use --steps)", "call_with_depth_limit call_with_time_limit call_with_inference_limit"),
];

const DO_WITHOUT: &str = "define it in the program, or do without it";

pub(super) const LIBRARY: &[Builtin] = &[Builtin::once("tell", 1, Properties::SETS_STATE, |m, goal| {
    m.streams.current = m.output_stream(m.args::<1>(goal)[0]).or_else(|_| refuse(m, goal).map(|_| Stream::Output))?;
    Ok(true)
})];

fn indicators(list: &'static str) -> impl Iterator<Item = (&'static str, usize)> {
    list.split_whitespace()
        .filter_map(|item| item.rsplit_once('/'))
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

/// Why a predicate that SWI-Prolog has is not here. Both texts are phrases without a full stop.
pub struct Lack {
    pub reason: String,
    pub advice: Option<String>,
}

/// For an undefined predicate, unless SWI-Prolog has none of that name and arity either.
pub fn lacking(functor: Functor) -> Option<Lack> {
    let name = functor.name.name();
    if let Some((what, _)) = LACKING.iter().find(|(_, names)| names.split(' ').any(|each| each == name)) {
        return Some(Lack { reason: format!("Hornbook has no {what}"), advice: None });
    }
    let (reason, advice) = match library::importable_from(functor) {
        Some(library) => (
            format!("library({library}), which has it, is not loaded"),
            format!("to use that one, add `:- use_module(library({library})).`"),
        ),
        None => match swi_home(functor)? {
            "system" => ("Hornbook lacks this built-in of SWI-Prolog's".into(), DO_WITHOUT.into()),
            library => (format!("Hornbook lacks this part of SWI-Prolog's library({library})"), DO_WITHOUT.into()),
        },
    };
    Some(Lack { reason, advice: Some(advice) })
}

/// Whether it is an arithmetic function in SWI-Prolog, but not here.
pub fn is_lacking_function(functor: Functor) -> bool {
    matches!((functor.name.name(), functor.arity), ("rdiv" | "roundtoward", 2) | ("rational" | "rationalize", 1))
}

/// The library in which SWI-Prolog has a predicate, or `system`.
fn swi_home(functor: Functor) -> Option<&'static str> {
    static HOMES: LazyLock<FxHashMap<(&str, usize), &str>> = LazyLock::new(|| {
        let lines =
            include_str!("../../assets/library/swi_prolog.txt").lines().filter_map(|line| line.split_once(": "));
        lines.flat_map(|(home, list)| indicators(list).map(move |each| (each, home))).collect()
    });
    HOMES.get(&(functor.name.name(), functor.arity())).copied()
}

/// Says why a goal of the library's is refused, if it is whatever its variables stand for.
pub fn refusal<V: TermView>(goal: V, functor: Functor) -> Option<String> {
    let word = |position| goal.args().nth(position).and_then(TermView::as_atom).map(Atom::name);
    let action = match (functor.name.name(), functor.arity()) {
        ("open", 3 | 4) if matches!(word(1), Some("write" | "append" | "update")) => FILES,
        ("tell", 1) if !matches!(word(0), None | Some("user" | "user_output" | "user_error" | "current_output")) => {
            FILES
        }
        _ => refused_action(functor)?,
    };
    Some(for_safety(action))
}

fn refused_action(functor: Functor) -> Option<&'static str> {
    let wanted = (functor.name.name(), functor.arity());
    REFUSED.iter().find(|(_, list)| indicators(list).any(|each| each == wanted)).map(|(action, _)| *action)
}

fn for_safety(action: &str) -> String {
    format!("so that any program is safe to run, Hornbook does not let one {action}")
}

/// A phrase on the formal part of an error, if that came from something refused or lacking.
pub fn explain_unavailable(formal: &Term) -> Option<String> {
    let culprit = formal.args().next_back().and_then(indicated);
    let words: Vec<&str> = formal.args().map_while(|arg| Some(arg.as_atom()?.name())).take(2).collect();
    let action = match (formal.functor()?.name.name(), &words[..]) {
        ("existence_error", ["procedure"]) => {
            return Some(format!("there is no predicate {}, since {}", indicator(culprit?), lacking(culprit?)?.reason));
        }
        ("type_error", ["evaluable"]) if culprit.is_some_and(is_lacking_function) => {
            return Some(format!("Hornbook lacks SWI-Prolog's arithmetic function {}", indicator(culprit?)));
        }
        ("permission_error", ["open", "source_sink"]) => FILES,
        ("permission_error", ["call", "unsafe_procedure"]) => refused_action(culprit?).unwrap_or(FILES),
        _ => return None,
    };
    Some(for_safety(action))
}
