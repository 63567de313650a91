//! Prolog flags.

use super::{Attempt, Builtin, Holds, Tried};
use crate::engine::Machine;
use crate::engine::machine::builtin_api::MAX_ARITY;
use crate::engine::raise::Raise;
use crate::program::{Program, Properties, Unknown};
use crate::syntax::DoubleQuotes;
use crate::term::packed::{OccursCheck, Value};
use crate::term::{Atom, Term};

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin::once("set_prolog_flag", 2, Properties::SETS_STATE, set),
    Builtin::many("current_prolog_flag", 2, Properties::RELATION, current),
];

/// SWI-Prolog's, which may be set and read back but change nothing.
const IGNORED: &str = "answer_write_options autoload back_quotes character_escapes color_term debug_on_error \
    debugger_write_options encoding float_format gc generate_debug_info last_call_optimisation optimise prefer_rationals \
    print_write_options stack_limit toplevel_print_anon toplevel_print_options tty_control verbose verbose_load";

const QUOTES: [(&str, DoubleQuotes); 4] = [
    ("codes", DoubleQuotes::Codes),
    ("chars", DoubleQuotes::Chars),
    ("atom", DoubleQuotes::Atom),
    ("string", DoubleQuotes::String),
];

fn is_ignored(name: &str) -> bool {
    IGNORED.split_whitespace().any(|each| each == name)
}

fn values(program: &Program) -> Vec<(&'static str, Term)> {
    let stored = |name| program.globals.flags.get(&Atom::new(name)).map(|value| value.to_term());
    let switch = |on: bool| Term::atom(&on.to_string());
    let quotes =
        QUOTES.iter().find(|(_, quotes)| *quotes == program.dialect.double_quotes).map_or("", |(name, _)| name);
    let unknown = if program.flags.unknown == Unknown::Error { "error" } else { "fail" };
    let mut values = vec![
        ("bounded", switch(false)),
        ("max_integer", Term::int(i64::MAX)),
        ("min_integer", Term::int(i64::MIN)),
        ("integer_rounding_function", Term::atom("toward_zero")),
        ("char_conversion", stored("char_conversion").unwrap_or_else(|| Term::atom("off"))),
        ("debug", stored("debug").unwrap_or_else(|| Term::atom("off"))),
        ("max_arity", Term::int(MAX_ARITY as i64)),
        ("unknown", stored("unknown").unwrap_or_else(|| Term::atom(unknown))),
        ("double_quotes", Term::atom(quotes)),
        ("occurs_check", switch(program.flags.occurs_check == OccursCheck::On)),
        ("iso", switch(program.flags.iso)),
        ("dialect", Term::atom(if program.dialect.is_swi() { "swi" } else { "hornbook" })),
        ("argv", stored("argv").unwrap_or_else(|| Term::list([]))),
    ];
    values.extend(IGNORED.split_whitespace().filter_map(|name| Some((name, stored(name)?))));
    values
}

fn known(m: &Machine, flag: Value) -> Result<&'static str, Raise> {
    let name = m.atom(flag)?.name();
    let exists = is_ignored(name) || values(m.program()).iter().any(|(each, _)| *each == name);
    if exists { Ok(name) } else { Err(Raise::Domain("prolog_flag", flag)) }
}

fn current(m: &mut Machine, goal: Value, attempt: Option<Attempt>) -> Result<Tried, Raise> {
    let [flag, value] = m.args(goal);
    let only = (!flag.is_var()).then(|| known(m, flag)).transpose()?;
    let wanted = values(m.program()).into_iter().filter(|(name, _)| only.is_none_or(|only| only == *name));
    Ok(m.next_row([flag, value], &wanted.map(|(name, value)| [Term::atom(name), value]).collect::<Vec<_>>(), attempt))
}

fn set(m: &mut Machine, goal: Value) -> Holds {
    let [flag, value] = m.args(goal);
    if value.is_var() {
        return Err(Raise::Instantiation);
    }
    let (name, setting, copy) = (known(m, flag)?, value.as_atom().map_or("", Atom::name), m.store_copy(value)?);
    let program = m.program_mut();
    match (name, setting) {
        ("unknown", "error") => program.flags.unknown = Unknown::Error,
        ("unknown", "fail" | "warning") => program.flags.unknown = Unknown::Fail,
        ("occurs_check", "true") => program.flags.occurs_check = OccursCheck::On,
        ("occurs_check", "false") => program.flags.occurs_check = OccursCheck::Off,
        ("iso", "true" | "false") => program.flags.iso = setting == "true",
        ("double_quotes", _) if let Some((_, quotes)) = QUOTES.iter().find(|(name, _)| *name == setting) => {
            program.dialect.double_quotes = *quotes;
        }
        ("debug" | "char_conversion", "on" | "off" | "true" | "false") => {}
        ("unknown" | "occurs_check" | "iso" | "double_quotes" | "debug" | "char_conversion", _) => {
            return Err(Raise::Domain("flag_value", m.compound(Atom::PLUS, &[flag, value])));
        }
        _ if is_ignored(name) => {}
        _ => return Err(Raise::permission("modify", "flag", Term::atom(name))),
    }
    program.globals.flags.insert(Atom::new(name), copy);
    m.obey_flags();
    Ok(true)
}
