//! Text from one form to another, and to and from numbers.

use super::{Builtin, Holds};
use crate::engine::Machine;
use crate::engine::machine::builtin_api::expected;
use crate::engine::raise::Raise;
use crate::engine::text::{Text, TextForm, letter, parse_number};
use crate::program::Mode::{Any, Ground};
use crate::program::Properties;
use crate::term::packed::{Bindings, Value};

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin::once("atom_codes", 2, Properties::RELATION.with_modes(&[&[Ground, Any], &[Any, Ground]]), |m, goal| {
        convert(m, goal, TextForm::Atom, TextForm::Codes)
    }),
    Builtin::once("atom_chars", 2, Properties::RELATION.with_modes(&[&[Ground, Any], &[Any, Ground]]), |m, goal| {
        convert(m, goal, TextForm::Atom, TextForm::Chars)
    }),
    Builtin::once("number_codes", 2, Properties::RELATION, |m, goal| number_list(m, goal, TextForm::Codes)),
    Builtin::once("number_chars", 2, Properties::RELATION, |m, goal| number_list(m, goal, TextForm::Chars)),
    Builtin::once("char_code", 2, Properties::RELATION, char_code),
    Builtin::once("atom_length", 2, Properties::RELATION.with_modes(&[&[Ground, Any]]), |m, goal| {
        length(m, goal, TextForm::Atom)
    }),
];

pub(super) const LIBRARY: &[Builtin] = &[
    Builtin::once("atom_string", 2, Properties::RELATION, |m, goal| convert(m, goal, TextForm::Atom, TextForm::String)),
    Builtin::once("string_to_atom", 2, Properties::RELATION, |m, goal| {
        convert(m, goal, TextForm::String, TextForm::Atom)
    }),
    Builtin::once("string_codes", 2, Properties::RELATION, |m, goal| {
        convert(m, goal, TextForm::String, TextForm::Codes)
    }),
    Builtin::once("string_to_list", 2, Properties::RELATION, |m, goal| {
        convert(m, goal, TextForm::String, TextForm::Codes)
    }),
    Builtin::once("string_chars", 2, Properties::RELATION, |m, goal| {
        convert(m, goal, TextForm::String, TextForm::Chars)
    }),
    Builtin::once("string_length", 2, Properties::RELATION, |m, goal| length(m, goal, TextForm::String)),
    Builtin::once("text_to_string", 2, Properties::RELATION, |m, goal| {
        transform(m, goal, TextForm::String, str::to_owned)
    }),
    Builtin::once("upcase_atom", 2, Properties::RELATION, |m, goal| {
        transform(m, goal, TextForm::Atom, str::to_uppercase)
    }),
    Builtin::once("downcase_atom", 2, Properties::RELATION, |m, goal| {
        transform(m, goal, TextForm::Atom, str::to_lowercase)
    }),
    Builtin::once("string_upper", 2, Properties::RELATION, |m, goal| {
        transform(m, goal, TextForm::String, str::to_uppercase)
    }),
    Builtin::once("string_lower", 2, Properties::RELATION, |m, goal| {
        transform(m, goal, TextForm::String, str::to_lowercase)
    }),
    Builtin::once("string", 1, Properties::TEST, |m, goal| Ok(m.args::<1>(goal)[0].as_text().is_some())),
    Builtin::once("name", 2, Properties::RELATION, name),
    Builtin::once("atom_number", 2, Properties::RELATION, |m, goal| number_text(m, m.args(goal), TextForm::Atom)),
    Builtin::once("number_string", 2, Properties::RELATION, |m, goal| {
        let [number, string] = m.args(goal);
        number_text(m, [string, number], TextForm::String)
    }),
    Builtin::once("string_code", 3, Properties::RELATION, |m, goal| {
        let [place, string, code] = m.args(goal);
        let place = m.natural(place)?;
        let text = m.any_text(string)?;
        let found = place.checked_sub(1).and_then(|index| text.chars().nth(index));
        Ok(found.is_some_and(|c| m.unify(code, letter(TextForm::Codes, c))))
    }),
    Builtin::once("normalize_space", 2, Properties::RELATION, |m, goal| {
        let [sink, text] = m.args(goal);
        let text = m.any_text(text)?.split_whitespace().collect::<Vec<_>>().join(" ");
        match m.text_sink(sink) {
            Some((form, result)) => m.unify_text(result, form, &text),
            None => m.output_stream(sink).and_then(|stream| m.write(stream, &text)),
        }
    }),
];

impl Machine {
    /// The text of an argument that should have this form.
    pub(super) fn text_in(&self, form: TextForm, value: Value) -> Result<Text, Raise> {
        match form {
            TextForm::Atom => self.atom_text(value),
            TextForm::String => self.any_text(value),
            TextForm::Codes | TextForm::Chars => self.list_text(value, form),
        }
    }
}

fn convert(m: &mut Machine, goal: Value, left_form: TextForm, right_form: TextForm) -> Holds {
    let [left, right] = m.args(goal);
    if left.is_var() {
        return m.unify_text(left, left_form, &m.text_in(right_form, right)?);
    }
    let text = m.text_in(left_form, left)?;
    if matches!(right_form, TextForm::Codes | TextForm::Chars) && right.as_text().is_none() {
        m.partial_list(right)?;
    }
    m.unify_text(right, if right.as_text().is_some() { TextForm::String } else { right_form }, &text)
}

fn transform(m: &mut Machine, goal: Value, form: TextForm, change: fn(&str) -> String) -> Holds {
    let [text, result] = m.args(goal);
    m.unify_text(result, form, &change(&m.text_in(form, text)?))
}

fn length(m: &mut Machine, goal: Value, form: TextForm) -> Holds {
    let [text, length] = m.args(goal);
    let count = m.text_in(form, text)?.chars().count();
    m.optional_natural(length)?;
    Ok(m.unify(length, Value::count(count)))
}

fn char_code(m: &mut Machine, goal: Value) -> Holds {
    let [character, code] = m.args(goal);
    let given = (!character.is_var()).then(|| m.character(character)).transpose()?;
    match given {
        Some(c) if code.is_var() => Ok(m.unify(code, letter(TextForm::Codes, c))),
        Some(c) => Ok(m.code(code)? == c),
        None => Ok(m.unify(character, letter(TextForm::Chars, m.code(code)?))),
    }
}

fn number_list(m: &mut Machine, goal: Value, form: TextForm) -> Holds {
    let [number, list] = m.args(goal);
    if !number.is_var() && !number.is_number() {
        return Err(Raise::Type("number", number));
    }
    match (m.list_text(list, form), m.spelling(number)) {
        (Err(Raise::Instantiation), Some(text)) => m.unify_text(list, form, &text),
        (text, _) => {
            let read = parse_number(&text?).ok_or_else(|| Raise::syntax("illegal_number"))?;
            Ok(m.unify_number(number, &read))
        }
    }
}

fn name(m: &mut Machine, goal: Value) -> Holds {
    let [atomic, codes] = m.args(goal);
    if !atomic.is_var() {
        return m.unify_text(codes, TextForm::Codes, &m.atom_text(atomic)?);
    }
    let text = m.list_text(codes, TextForm::Codes)?;
    match parse_number(&text).filter(|_| !text.starts_with(char::is_whitespace)) {
        Some(number) => Ok(m.unify_number(atomic, &number)),
        None => m.unify_text(atomic, TextForm::Atom, &text),
    }
}

/// Fails if the text is no number. Only a string may have layout around it.
fn number_text(m: &mut Machine, [text, number]: [Value; 2], form: TextForm) -> Holds {
    if text.is_var() {
        let number = m.cells().as_number(number).ok_or_else(|| expected("number", number))?;
        return m.unify_text(text, form, &number.to_string());
    }
    if text.is_number() && form == TextForm::Atom {
        return Err(Raise::Type("atom", text));
    }
    let text = m.text_in(form, text)?;
    let read = parse_number(text.trim()).filter(|_| form == TextForm::String || text.trim() == text);
    Ok(read.is_some_and(|read| m.unify_number(number, &read)))
}
