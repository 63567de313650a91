//! Between terms and the text that they spell.

use std::borrow::Cow;

use super::Machine;
use super::builtins::Holds;
use super::machine::builtin_api::expected;
use super::raise::Raise;
use crate::syntax::{Spanned, Token, tokens};
use crate::term::packed::{Bindings, Value};
use crate::term::{Atom, Number};

pub(super) type Text = Cow<'static, str>;

/// The ways in which a term can hold text.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum TextForm {
    Atom,
    String,
    Codes,
    Chars,
}

impl Machine {
    /// The text of an atom, a string or a number.
    pub(super) fn spelling(&self, value: Value) -> Option<Text> {
        let name = value.as_atom().or(value.as_text()).map(|name| name.name().into());
        name.or_else(|| Some(self.cells().as_number(value)?.to_string().into()))
    }

    /// What a predicate on atoms accepts. That includes `"text"`, which is read as a list of codes.
    pub(super) fn atom_text(&self, value: Value) -> Result<Text, Raise> {
        if self.program().flags.iso {
            return Ok(self.atom(value)?.name().into());
        }
        self.spelling(value).or_else(|| self.legible(value, TextForm::Codes)).ok_or_else(|| expected("atom", value))
    }

    /// What a predicate on strings accepts: text in any form. `[]` is the empty text.
    pub(super) fn any_text(&self, value: Value) -> Result<Text, Raise> {
        match self.spelling(value).filter(|_| value != Value::NIL) {
            Some(text) => Ok(text),
            None => self.list_text(value, TextForm::Codes).or_else(|_| self.list_text(value, TextForm::Chars)),
        }
    }

    /// The text of a list of codes or of characters. The other kind of list will do, and so will a string.
    pub(super) fn list_text(&self, list: Value, form: TextForm) -> Result<Text, Raise> {
        self.strict_list_text(list, form).or_else(|error| {
            let other = if form == TextForm::Codes { TextForm::Chars } else { TextForm::Codes };
            let text = list.as_text().map(|text| text.name().into()).or_else(|| self.legible(list, other));
            text.filter(|_| !self.program().flags.iso).ok_or(error)
        })
    }

    fn strict_list_text(&self, list: Value, form: TextForm) -> Result<Text, Raise> {
        let element = |item| if form == TextForm::Codes { self.code(item) } else { self.character(item) };
        self.items(list)?.into_iter().map(element).collect()
    }

    /// A list of small numbers is more likely a mistake than text.
    fn legible(&self, list: Value, form: TextForm) -> Option<Text> {
        let text = self.strict_list_text(list, form).ok()?;
        (!text.contains(|c: char| c.is_control() && !matches!(c, '\n' | '\t' | '\r' | '\x1b'))).then_some(text)
    }

    pub(super) fn character(&self, value: Value) -> Result<char, Raise> {
        let name = value.as_atom().or(value.as_text());
        name.and_then(|name| name.name().parse().ok()).ok_or_else(|| expected("character", value))
    }

    pub(super) fn code(&self, value: Value) -> Result<char, Raise> {
        let code = u32::try_from(self.integer(value)?).ok().and_then(char::from_u32);
        code.ok_or_else(|| Raise::representation("character_code"))
    }

    pub(super) fn make_text(&mut self, form: TextForm, text: &str) -> Result<Value, Raise> {
        let per_byte = if matches!(form, TextForm::Codes | TextForm::Chars) { 4 * size_of::<Value>() } else { 1 };
        self.reserve(text.len() * per_byte)?;
        match form {
            TextForm::Atom => Ok(Value::atom(Atom::new(text))),
            TextForm::String => Ok(Value::text(Atom::new(text))),
            TextForm::Codes | TextForm::Chars => self.list(&text.chars().map(|c| letter(form, c)).collect::<Vec<_>>()),
        }
    }

    /// Where a string is the result, the same text in any form matches, since `"text"` may not be a string.
    pub(super) fn unify_text(&mut self, result: Value, form: TextForm, text: &str) -> Holds {
        let result = self.resolve(result);
        if form == TextForm::String && !result.is_var() {
            return Ok(self.any_text(result).is_ok_and(|given| given == text));
        }
        let made = self.make_text(form, text)?;
        Ok(self.unify(result, made))
    }

    pub(super) fn unify_number(&mut self, result: Value, number: &Number) -> bool {
        let number = self.number(number);
        self.unify(result, number)
    }
}

/// One element of a list of codes or of characters.
pub(super) fn letter(form: TextForm, c: char) -> Value {
    if form == TextForm::Codes { Value::count(c as usize) } else { Value::atom(Atom::new(c.encode_utf8(&mut [0; 4]))) }
}

/// A number with an optional sign. Layout may come before it, but nothing after.
pub(super) fn parse_number(text: &str) -> Option<Number> {
    let found: Vec<Spanned> = tokens(text, 0).skip_while(|first| first.token == Token::Comment).take(3).collect();
    let (Spanned { token: Token::Number(number), span }, before) = found.split_last()? else { return None };
    match before {
        _ if span.end() < text.len() => None,
        [] => Some(number.clone()),
        [sign] if sign.span.end() < span.start() => None,
        [sign] if sign.token == Token::Name(Atom::MINUS) => Some(number.negated()),
        [sign] if sign.token == Token::Name(Atom::PLUS) => Some(number.clone()),
        _ => None,
    }
}
