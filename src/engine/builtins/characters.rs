//! `char_type/2` and `code_type/2`.

use Class::{Case, Converted, Plain, Weight};

use super::{Attempt, Builtin, Tried};
use crate::engine::Machine;
use crate::engine::raise::Raise;
use crate::engine::text::{TextForm, letter};
use crate::program::Properties;
use crate::syntax::chars::{is_alphanumeric, is_symbol, starts_atom, starts_variable};
use crate::term::Atom;
use crate::term::packed::{Bindings, Value};

pub(super) const LIBRARY: &[Builtin] = &[
    Builtin::many("char_type", 2, Properties::RELATION, |m, goal, attempt| classify(m, goal, attempt, TextForm::Chars)),
    Builtin::many("code_type", 2, Properties::RELATION, |m, goal, attempt| classify(m, goal, attempt, TextForm::Codes)),
];

#[derive(Clone, Copy)]
enum Class {
    Plain(fn(char) -> bool),
    /// Its argument is another character.
    Case(fn(char) -> Option<char>),
    /// As in SWI-Prolog: the first function makes the character of a given argument, and the second an argument.
    Converted(fn(char) -> char, fn(char) -> char),
    /// Its argument is a number.
    Weight(fn(char) -> Option<u32>),
}

const CLASSES: &[(&str, Class)] = &[
    ("alnum", Plain(char::is_alphanumeric)),
    ("alpha", Plain(char::is_alphabetic)),
    ("csym", Plain(is_alphanumeric)),
    ("csymf", Plain(|c| c.is_alphabetic() || c == '_')),
    ("prolog_var_start", Plain(starts_variable)),
    ("prolog_atom_start", Plain(starts_atom)),
    ("prolog_identifier_continue", Plain(is_alphanumeric)),
    ("prolog_symbol", Plain(is_symbol)),
    ("ascii", Plain(|c| c.is_ascii())),
    ("white", Plain(|c| matches!(c, ' ' | '\t'))),
    ("cntrl", Plain(char::is_control)),
    ("digit", Plain(|c| c.is_ascii_digit())),
    ("space", Plain(char::is_whitespace)),
    ("print", Plain(|c| !c.is_control())),
    ("graph", Plain(is_visible)),
    ("lower", Plain(char::is_lowercase)),
    ("upper", Plain(char::is_uppercase)),
    ("punct", Plain(|c| is_visible(c) && !c.is_alphanumeric())),
    ("end_of_line", Plain(|c| matches!(c, '\n'..='\r'))),
    ("newline", Plain(|c| c == '\n')),
    ("period", Plain(|c| matches!(c, '.' | '!' | '?'))),
    ("quote", Plain(|c| matches!(c, '\'' | '"' | '`'))),
    ("paren", Plain(|c| "()[]{}".contains(c))),
    ("digit", Weight(|c| c.to_digit(10))),
    ("xdigit", Weight(|c| c.to_digit(16))),
    ("code", Weight(|c| Some(c.into()))),
    ("lower", Case(|c| c.is_lowercase().then(|| upper(c)))),
    ("upper", Case(|c| c.is_uppercase().then(|| lower(c)))),
    ("to_lower", Converted(lower, upper)),
    ("to_upper", Converted(upper, lower)),
];

fn is_visible(c: char) -> bool {
    !c.is_control() && !c.is_whitespace()
}

fn upper(c: char) -> char {
    c.to_uppercase().to_string().parse().unwrap_or(c)
}

fn lower(c: char) -> char {
    c.to_lowercase().to_string().parse().unwrap_or(c)
}

/// Either predicate takes a character or a code, and also `"c"`.
fn given(m: &Machine, value: Value) -> Result<char, Raise> {
    let quoted = || m.any_text(value).ok()?.parse().ok();
    if value.is_number() { m.code(value) } else { m.character(value).or_else(|error| quoted().ok_or(error)) }
}

fn classify(m: &mut Machine, goal: Value, attempt: Option<Attempt>, form: TextForm) -> Result<Tried, Raise> {
    let [character, class] = m.args(goal);
    let named = m.cells().functor(class).map(|functor| (functor.name.name(), functor.arity()));
    if named == Some(("end_of_file", 0)) || character.as_small_int() == Some(-1) {
        let end = m.number(&crate::term::Number::Int(-1));
        return Ok(Tried::last(m.unify(character, end) && m.unify(class, Value::atom(Atom::new("end_of_file")))));
    }
    let fits =
        |(name, kind): &&(&str, Class)| class.is_var() || named == Some((name, usize::from(!matches!(kind, Plain(_)))));
    let classes: Vec<_> = CLASSES.iter().filter(fits).collect();
    let argument = class.is_compound().then(|| given(m, m.args::<1>(class)[0]).ok()).flatten();
    let characters: Vec<char> = match argument {
        _ if classes.is_empty() => return Err(Raise::Domain("char_type", class)),
        _ if !character.is_var() => vec![given(m, character)?],
        _ if class.is_var() => return Err(Raise::Instantiation),
        Some(c) if matches!(classes[0].1, Case(_) | Converted(..)) => vec![upper(c), lower(c)],
        _ => ('\0'..='\u{ff}').chain(argument.filter(|c| *c > '\u{ff}')).collect(),
    };
    let cases = characters.chunk_by(char::eq).flat_map(|c| classes.iter().map(|(name, kind)| (c[0], *name, *kind)));
    let solutions = cases.enumerate().skip(Attempt::count(attempt) as usize).filter_map(|(index, (c, name, kind))| {
        let extra = match kind {
            Plain(holds) => holds(c).then_some(None)?,
            Weight(weight) => Some(Value::count(weight(c)? as usize)),
            Converted(convert, _) if let Some(given) = argument => (convert(given) == c).then_some(None)?,
            Converted(_, back) => Some(letter(form, back(c))),
            Case(other) if argument.is_some() => (other(c) == argument).then_some(None)?,
            Case(other) => Some(letter(form, other(c)?)),
        };
        Some((index, c, name, extra))
    });
    let mut solutions = solutions.peekable();
    let Some((_, c, name, extra)) = solutions.next() else { return Ok(Tried::last(false)) };
    let next = solutions.peek().map(|(index, ..)| Attempt::Count(*index as u64));
    let found =
        if class.is_compound() && extra.is_none() { class } else { m.compound(Atom::new(name), extra.as_slice()) };
    Ok(Tried { holds: (!character.is_var() || m.unify(character, letter(form, c))) && m.unify(class, found), next })
}
