//! Text that went through a slide, a PDF or a word processor is read as it was typed, with a warning.

use std::borrow::Cow;

use unicode_normalization::{UnicodeNormalization, is_nfc};

use super::chars::{is_curly_double_quote, is_curly_single_quote, is_invisible, typed_form};
use super::{Diagnostic, Edit, Fix, Source, Span, Spanned, Token, tokens};

/// A kind of character gets a warning on so many lines. The last one speaks for the rest of the file.
const MAX_LINES: usize = 3;

/// An unquoted name with plain dashes, composed accents and nothing invisible.
pub(super) fn as_typed(name: &str) -> Cow<'_, str> {
    if name.is_ascii() {
        return name.into();
    }
    let mut typed = String::new();
    for c in name.chars().filter(|c| !is_invisible(*c)).nfc() {
        match typed_form(c) {
            Some(plain) => typed.push_str(plain),
            None => typed.push(c),
        }
    }
    typed.into()
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    Quote,
    Symbol,
    Space,
    Invisible,
    Accent,
}

impl Kind {
    fn of(c: char) -> Option<Kind> {
        match c {
            _ if c.is_ascii() => None,
            _ if is_curly_single_quote(c) || is_curly_double_quote(c) => Some(Kind::Quote),
            _ if is_invisible(c) => Some(Kind::Invisible),
            _ if c.is_whitespace() => Some(Kind::Space),
            _ => typed_form(c).map(|_| Kind::Symbol),
        }
    }
}

/// A warning for the pasted characters outside quotes and comments, each with its repair.
pub fn pasted_characters(source: &Source) -> Vec<Diagnostic> {
    let text = source.text();
    if text.is_ascii() || (!text.contains(|c| Kind::of(c).is_some()) && is_nfc(text)) {
        return Vec::new();
    }
    let mut found = Vec::new();
    let mut end = 0;
    for spanned in tokens(text, 0) {
        find_characters(source, Span::new(end, spanned.span.start()), &mut found);
        find_in_token(source, &spanned, &mut found);
        end = spanned.span.end();
    }
    find_characters(source, Span::new(end, text.len()), &mut found);
    let mut warnings = Vec::new();
    for kind in [Kind::Quote, Kind::Symbol, Kind::Space, Kind::Invisible, Kind::Accent] {
        let edits: Vec<_> = found.iter().filter(|(its, _)| *its == kind).map(|(_, edit)| edit.clone()).collect();
        let line = |edit: &Edit| source.line_of(edit.span.start());
        let mut lines = edits.chunk_by(|first, second| line(first) == line(second));
        warnings.extend(lines.by_ref().take(MAX_LINES - 1).map(|edits| warning(source, kind, edits, 0)));
        let rest: Vec<_> = lines.collect();
        if !rest.is_empty() {
            warnings.push(warning(source, kind, &rest.concat(), rest.len() - 1));
        }
    }
    warnings.sort_by_key(|warning| warning.span.start());
    warnings
}

fn find_in_token(source: &Source, spanned: &Spanned, found: &mut Vec<(Kind, Edit)>) {
    let span = spanned.span;
    let text = source.slice(spanned.span);
    match spanned.token {
        Token::Name(name) | Token::Variable(name) if !is_nfc(text) => {
            found.push((Kind::Accent, Edit { span, replacement: name.name().into() }))
        }
        Token::Name(_) | Token::Variable(_) => find_characters(source, span, found),
        Token::QuotedName(_) | Token::DoubleQuoted(_) => {
            let width = |end: Option<char>| end.map_or(0, char::len_utf8);
            find_characters(source, Span::new(span.start(), span.start() + width(text.chars().next())), found);
            find_characters(source, Span::new(span.end() - width(text.chars().next_back()), span.end()), found);
        }
        _ => {}
    }
}

fn find_characters(source: &Source, within: Span, found: &mut Vec<(Kind, Edit)>) {
    for (offset, c) in source.slice(within).char_indices() {
        let Some(kind) = Kind::of(c) else { continue };
        let start = within.start() + offset;
        let span = Span::new(start, start + c.len_utf8());
        // Without it, a full stop would touch the next clause.
        let holds_apart =
            source.text()[..start].ends_with('.') && !source.text()[span.end()..].starts_with(char::is_whitespace);
        let replacement = match kind {
            Kind::Quote if is_curly_single_quote(c) => "'",
            Kind::Quote => "\"",
            Kind::Space => " ",
            Kind::Invisible if holds_apart => " ",
            _ => typed_form(c).unwrap_or_default(),
        };
        found.push((kind, Edit { span, replacement: replacement.into() }));
    }
}

fn warning(source: &Source, kind: Kind, edits: &[Edit], more_lines: usize) -> Diagnostic {
    let Edit { span, replacement } = &edits[0];
    let c = source.slice(*span).chars().next().unwrap_or_default();
    let (what, advice) = match (kind, c) {
        (Kind::Quote, _) => {
            (format!("{c} is a curly quote"), format!("type the plain quote {replacement} at both ends"))
        }
        (Kind::Space, '\u{a0}') => ("this is a no-break space".into(), "type a plain space".into()),
        (Kind::Space, _) => ("this is a typographic space".into(), "type a plain space".into()),
        (Kind::Invisible, '\u{200b}') => ("an invisible zero-width space stands here".into(), "delete it".into()),
        (Kind::Invisible, _) => ("an invisible character stands here".into(), "delete it".into()),
        (Kind::Accent, _) => {
            (format!("{} has its accent as a separate character", source.quote(*span)), "type the name again".into())
        }
        (Kind::Symbol, '–') => ("`–` is an en dash".into(), "type a plain hyphen, `-`".into()),
        (Kind::Symbol, _) => (format!("`{c}` is a typeset character"), format!("type `{replacement}`")),
    };
    let code_point = if kind == Kind::Accent { String::new() } else { format!(" (U+{:04X})", u32::from(c)) };
    let more = match more_lines {
        0 => String::new(),
        1 => "; one more line has the like".into(),
        count => format!("; {count} more lines have the like"),
    };
    let message = format!("{what}{code_point}, which other Prologs may not read as you mean it{more}");
    Diagnostic {
        fix: Some(Fix { advice, edits: edits.to_vec() }),
        ..Diagnostic::warning("pasted-character", *span, message)
    }
}
