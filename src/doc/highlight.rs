//! Syntax colours.

use std::ops::Range;

use super::Role;
use crate::syntax::{Token, tokens};
use crate::term::Atom;

/// So much text before a window is lexed too, to know whether it starts inside a comment; and at most so much of it.
const REACH: usize = 32 << 10;

/// The parts of `window` that have a role, as byte ranges of `text`, in order. It must start a line.
pub fn highlights(text: &str, window: Range<usize>) -> Vec<(Range<usize>, Role)> {
    let start = if window.start < REACH { 0 } else { window.start };
    let end = text.floor_char_boundary(window.end.min(window.start + REACH));
    let role = |token: &Token, text: &str| match token {
        Token::Variable(_) => Some(Role::Variable),
        Token::Number(_) | Token::QuotedName(_) | Token::DoubleQuoted(_) | Token::BackQuoted(_) => Some(Role::Literal),
        Token::Name(Atom::CUT) => Some(Role::Cut),
        Token::Name(Atom::NECK | Atom::GRAMMAR | Atom::QUERY) => Some(Role::Strong),
        Token::Comment => Some(Role::Comment),
        // The window may end inside a comment.
        Token::Bad(_) if text.starts_with("/*") => Some(Role::Comment),
        _ => None,
    };
    let visible = tokens(&text[..end], start).filter(|spanned| spanned.span.end() > window.start);
    visible
        .filter_map(|spanned| Some((spanned.span.range(), role(&spanned.token, &text[spanned.span.range()])?)))
        .collect()
}
