//! Escape sequences, read and written.

use std::borrow::Cow;
use std::fmt::Write;

use super::chars::{self, is_alphanumeric, is_invisible, is_symbol};
use super::pasted::as_typed;

const NAMED: [(char, char); 7] =
    [('n', '\n'), ('t', '\t'), ('r', '\r'), ('a', '\x07'), ('b', '\x08'), ('f', '\x0c'), ('v', '\x0b')];

/// What stands between two quotes, as text; or the offset of a backslash that starts no escape.
pub(super) fn unescape(quoted: &str, quote: char) -> Result<String, usize> {
    let mut text = String::new();
    let mut rest = quoted;
    while let Some(c) = rest.chars().next() {
        let at = quoted.len() - rest.len();
        rest = &rest[c.len_utf8()..];
        if c == '\\' {
            let (meant, after) = escaped(rest).ok_or(at)?;
            text.extend(meant);
            rest = after;
        } else {
            text.push(c);
            rest = rest.strip_prefix(|next| next == quote && c == quote).unwrap_or(rest);
        }
    }
    Ok(text)
}

/// The character, if any, that the text after a backslash stands for, and what follows.
fn escaped(text: &str) -> Option<(Option<char>, &str)> {
    let first = text.chars().next()?;
    let rest = &text[first.len_utf8()..];
    let code = |digits: &str, radix| u32::from_str_radix(digits, radix).ok().and_then(char::from_u32);
    let (meant, rest) = match first {
        '\n' => return Some((None, rest)),
        'c' => return Some((None, rest.trim_start())),
        '\\' | '\'' | '"' | '`' => (first, rest),
        'e' => ('\x1b', rest),
        's' => (' ', rest),
        'u' | 'U' => {
            let (digits, rest) = rest.split_at_checked(if first == 'u' { 4 } else { 8 })?;
            (code(digits, 16)?, rest)
        }
        'x' | '0'..='7' => {
            let (number, radix) = if first == 'x' { (rest, 16) } else { (text, 8) };
            let (digits, rest) = number.split_at(number.find(|c: char| !c.is_digit(radix)).unwrap_or(number.len()));
            (code(digits, radix)?, rest.strip_prefix('\\').unwrap_or(rest))
        }
        _ => (NAMED.iter().find(|(letter, _)| *letter == first)?.1, rest),
    };
    Some((Some(meant), rest))
}

/// A name as `writeq/1` writes it: in quotes unless it reads back without them.
pub fn quoted_atom(name: &str) -> Cow<'_, str> {
    let word = name.starts_with(chars::starts_atom) && name.chars().all(is_alphanumeric);
    let symbols = !matches!(name, "" | ".") && !name.starts_with("/*") && name.chars().all(is_symbol);
    if matches!(name, "[]" | "{}" | "!" | ";") || ((word || symbols) && as_typed(name) == name) {
        name.into()
    } else {
        in_quotes(name, '\'').into()
    }
}

pub(super) fn in_quotes(text: &str, quote: char) -> String {
    let mut quoted = String::from(quote);
    for c in text.chars() {
        if c == quote || c == '\\' {
            quoted.extend(['\\', c]);
        } else if c.is_control() || is_invisible(c) {
            push_escape(&mut quoted, c);
        } else {
            quoted.push(c);
        }
    }
    quoted.push(quote);
    quoted
}

fn push_escape(text: &mut String, c: char) {
    match NAMED.iter().find(|(_, meant)| *meant == c) {
        Some((letter, _)) => text.extend(['\\', *letter]),
        None => write!(text, "\\x{:X}\\", u32::from(c)).unwrap_or_default(),
    }
}

/// Text that cannot act on a terminal: control characters, but for line breaks and tabs, are spelt out.
pub fn printable(text: &str) -> Cow<'_, str> {
    let acts = |c: char| {
        (c.is_control() && !matches!(c, '\n' | '\t')) || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
    };
    if text.bytes().all(|byte| (b' '..=b'~').contains(&byte)) || !text.contains(acts) {
        return text.into();
    }
    let mut safe = String::new();
    for c in text.chars() {
        if acts(c) {
            push_escape(&mut safe, c)
        } else {
            safe.push(c)
        };
    }
    safe.into()
}
