//! Joining text, splitting it and finding its parts.

use super::{Attempt, Builtin, Holds, Tried};
use crate::engine::Machine;
use crate::engine::raise::Raise;
use crate::engine::text::{Text, TextForm};
use crate::program::Mode::{Any, Ground};
use crate::program::Properties;
use crate::term::packed::Value;

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin::many(
        "atom_concat",
        3,
        Properties::RELATION.with_modes(&[&[Ground, Ground, Any], &[Any, Any, Ground]]),
        |m, goal, attempt| concat(m, goal, attempt, TextForm::Atom),
    ),
    Builtin::many("sub_atom", 5, Properties::RELATION, |m, goal, attempt| sub_text(m, goal, attempt, TextForm::Atom)),
];

pub(super) const LIBRARY: &[Builtin] = &[
    Builtin::many("string_concat", 3, Properties::RELATION, |m, goal, attempt| {
        concat(m, goal, attempt, TextForm::String)
    }),
    Builtin::many("concat", 3, Properties::RELATION, |m, goal, attempt| concat(m, goal, attempt, TextForm::Atom)),
    Builtin::many("sub_string", 5, Properties::RELATION, |m, goal, attempt| {
        sub_text(m, goal, attempt, TextForm::String)
    }),
    Builtin::once("atomic_list_concat", 2, Properties::RELATION, |m, goal| join(m, m.args(goal), "", TextForm::Atom)),
    Builtin::once("atomic_list_concat", 3, Properties::RELATION, join_or_split),
    Builtin::once("concat_atom", 2, Properties::RELATION, |m, goal| join(m, m.args(goal), "", TextForm::Atom)),
    Builtin::once("concat_atom", 3, Properties::RELATION, join_or_split),
    Builtin::once("atomics_to_string", 2, Properties::RELATION, |m, goal| join(m, m.args(goal), "", TextForm::String)),
    Builtin::once("split_string", 4, Properties::RELATION, split_string),
];

fn optional_text(m: &Machine, form: TextForm, value: Value) -> Result<Option<Text>, Raise> {
    (!value.is_var()).then(|| m.text_in(form, value)).transpose()
}

fn concat(m: &mut Machine, goal: Value, attempt: Option<Attempt>, form: TextForm) -> Result<Tried, Raise> {
    let [front, back, whole] = m.args(goal);
    let given = |value| optional_text(m, form, value);
    let holds = match (given(front)?, given(back)?, given(whole)?.unwrap_or_default()) {
        (Some(front), Some(back), _) if whole.is_var() => m.unify_text(whole, form, &(front + back))?,
        _ if whole.is_var() => return Err(Raise::Instantiation),
        (Some(front), Some(back), text) => text == front + back,
        (Some(front), None, text) => {
            text.strip_prefix(&*front).map_or(Ok(false), |rest| m.unify_text(back, form, rest))?
        }
        (None, Some(back), text) => {
            text.strip_suffix(&*back).map_or(Ok(false), |rest| m.unify_text(front, form, rest))?
        }
        (None, None, text) => {
            let (left, right) = text.split_at(Attempt::count(attempt) as usize);
            let next = right.chars().next().map(|c| Attempt::Count((left.len() + c.len_utf8()) as u64));
            return Ok(Tried { holds: m.unify_text(front, form, left)? && m.unify_text(back, form, right)?, next });
        }
    };
    Ok(Tried::last(holds))
}

/// A part of a text. All but `offset` count characters.
#[derive(Debug, Clone, Copy)]
pub(in crate::engine) struct Part {
    offset: u32,
    before: u32,
    length: u32,
    /// Of the whole text.
    total: u32,
}

/// The bytes that the first `count` characters take, if there are so many.
fn bytes_of(text: &str, count: usize) -> Option<usize> {
    let mut rest = text.chars();
    count.checked_sub(1).map_or(Some(' '), |last| rest.nth(last))?;
    Some(text.len() - rest.as_str().len())
}

/// What the arguments of `sub_atom/5` say about the part.
struct Wanted<'a> {
    text: &'a str,
    before: Option<usize>,
    length: Option<usize>,
    after: Option<usize>,
    sub: Option<&'a str>,
}

impl Wanted<'_> {
    fn first(&mut self) -> Option<Part> {
        let total = self.text.chars().count();
        self.at(self.fixed_start(total)?.unwrap_or(0), Part { offset: 0, before: 0, length: 0, total: total as u32 })
    }

    /// `Some(None)` if the part may start anywhere.
    fn fixed_start(&self, total: usize) -> Option<Option<usize>> {
        match (self.before, self.length.zip(self.after)) {
            (None, Some((length, after))) => total.checked_sub(length.checked_add(after)?).map(Some),
            (before, _) => Some(before),
        }
    }

    /// The first part that starts `skipped` characters after `from` does, or later.
    fn at(&self, skipped: usize, from: Part) -> Option<Part> {
        let rest = &self.text[from.offset as usize..];
        let total = from.total as usize;
        let mut gap = bytes_of(rest, skipped)?;
        if let (Some(sub), None) = (self.sub, self.fixed_start(total)?) {
            gap += rest[gap..].find(sub)?;
        }
        let before = from.before as usize + rest[..gap].chars().count();
        let room = (total - before).checked_sub(self.after.unwrap_or(0))?;
        let length = self.length.or(self.after.map(|_| room)).unwrap_or(0);
        (length <= room).then_some(Part {
            offset: from.offset + gap as u32,
            before: before as u32,
            length: length as u32,
            ..from
        })
    }

    fn next(&self, part: Part) -> Option<Part> {
        if self.length.is_none() && self.after.is_none() && part.before + part.length < part.total {
            return Some(Part { length: part.length + 1, ..part });
        }
        self.fixed_start(part.total as usize)?.map_or_else(|| self.at(1, part), |_| None)
    }
}

fn sub_text(m: &mut Machine, goal: Value, attempt: Option<Attempt>, form: TextForm) -> Result<Tried, Raise> {
    let [whole, before, length, after, sub] = m.args(goal);
    let text = m.text_in(form, whole)?;
    let given = optional_text(m, form, sub)?;
    let mut wanted = Wanted {
        text: &text,
        before: m.optional_natural(before)?,
        length: given.as_ref().map(|sub| sub.chars().count()).or(m.optional_natural(length)?),
        after: m.optional_natural(after)?,
        sub: given.as_deref(),
    };
    let part = if let Some(Attempt::Part(part)) = attempt { Some(part) } else { wanted.first() };
    let Some(part) = part else { return Ok(Tried::last(false)) };
    let rest = &text[part.offset as usize..];
    let found = &rest[..bytes_of(rest, part.length as usize).unwrap_or(0)];
    let counts = [(before, part.before), (length, part.length), (after, part.total - part.before - part.length)];
    let holds = counts.into_iter().all(|(result, count)| m.unify(result, Value::count(count as usize)))
        && wanted.sub.map_or_else(|| m.unify_text(sub, form, found), |sub| Ok(sub == found))?;
    Ok(Tried { holds, next: wanted.next(part).map(Attempt::Part) })
}

fn atomic_text(m: &Machine, form: TextForm, value: Value) -> Result<Text, Raise> {
    m.spelling(value).map_or_else(|| m.text_in(form, value), Ok).map_err(|error| match error {
        Raise::Type(..) => Raise::Type("text", value),
        other => other,
    })
}

fn join(m: &mut Machine, [list, result]: [Value; 2], separator: &str, form: TextForm) -> Holds {
    let mut text = String::new();
    for (index, item) in m.items(list)?.into_iter().enumerate() {
        let piece = atomic_text(m, form, item)?;
        m.reserve(text.len() + separator.len() + piece.len())?;
        text.extend([if index == 0 { "" } else { separator }, &piece]);
    }
    optional_text(m, form, result)?.map_or_else(|| m.unify_text(result, form, &text), |given| Ok(given == text))
}

fn join_or_split(m: &mut Machine, goal: Value) -> Holds {
    let [list, separator, whole] = m.args(goal);
    // `""` is read as `[]`.
    let glue = m.any_text(separator)?;
    match join(m, [list, whole], &glue, TextForm::Atom) {
        Err(Raise::Instantiation) if !whole.is_var() && glue.is_empty() => {
            Err(Raise::Domain("non_empty_atom", separator))
        }
        Err(Raise::Instantiation) if !whole.is_var() => {
            let text = m.atom_text(whole)?;
            unify_pieces(m, list, TextForm::Atom, text.split(&*glue))
        }
        joined => joined,
    }
}

fn split_string(m: &mut Machine, goal: Value) -> Holds {
    let [text, separators, padding, result] = m.args(goal);
    let text = m.any_text(text)?;
    let separators = m.any_text(separators)?;
    let padding = m.any_text(padding)?;
    let is_padding = |c| padding.contains(c);
    // Separators that are all padding too count once, however many stand together.
    let merges = separators.chars().all(is_padding);
    let mut rest = Some(text.trim_matches(is_padding));
    let pieces = std::iter::from_fn(|| {
        let field = if merges { rest?.trim_start_matches(is_padding) } else { rest? };
        let split = field.split_once(|c| separators.contains(c));
        rest = split.map(|(_, rest)| rest);
        Some(split.map_or(field, |(piece, _)| piece).trim_matches(is_padding))
    });
    unify_pieces(m, result, TextForm::String, pieces)
}

fn unify_pieces<'a>(m: &mut Machine, mut list: Value, form: TextForm, pieces: impl Iterator<Item = &'a str>) -> Holds {
    for piece in pieces {
        let item = m.new_var();
        let rest = m.new_var();
        let cell = m.compound(crate::term::Atom::DOT, &[item, rest]);
        if !(m.unify(cell, list) && m.unify_text(item, form, piece)?) {
            return Ok(false);
        }
        list = rest;
    }
    Ok(m.unify(list, Value::NIL))
}
