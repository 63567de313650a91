//! Comments as other languages write them.

use super::{Mistake, gap, is_neck, is_word};
use crate::syntax::{Diagnostic, Span, Spanned, Token};

/// What starts a comment elsewhere, and what ends it if the line's end does not.
const FOREIGN: &[(&str, Option<&str>)] = &[
    ("//", None),
    ("#", None),
    ("--", None),
    (";;", None),
    ("\\\\", None),
    ("(*", Some("*)")),
    ("{-", Some("-}")),
    ("<!--", Some("-->")),
    ("\\*", Some("*\\")),
    ("\"\"\"", Some("\"\"\"")),
    ("'''", Some("'''")),
];

/// How far the end of a foreign block comment is looked for, in bytes.
const REACH: usize = 4000;

pub fn foreign_comment(mistake: &Mistake) -> Option<Diagnostic> {
    let text = mistake.source.text();
    let reached = &mistake.tokens[..mistake.tokens.len().min(mistake.stuck.at + 1)];
    reached.iter().enumerate().find_map(|(index, spanned)| {
        let start = spanned.span.start();
        let &(opener, closer) = FOREIGN.iter().find(|(opener, _)| text[start..].starts_with(opener))?;
        let rest = &text[start + opener.len()..];
        let follows_goal = |before: &Spanned| {
            let is_apart = mistake.source.indent(start).is_some() || (index == mistake.stuck.at && opener == "#");
            let breaks_here =
                mistake.source.line_of(start) + 1 >= mistake.source.line_of(reached[reached.len() - 1].span.start());
            breaks_here && (is_apart || before.token == Token::Comma || is_neck(before))
        };
        let is_operator = rest.starts_with(['=', '<', '>', '\\', ',', ')', ']']) && index > 0;
        if is_operator || !reached[..index].last().is_none_or(follows_goal) || text[start..].starts_with("-->") {
            return None;
        }
        let span = Span::new(start, start + opener.len());
        let diagnostic =
            Diagnostic::error("foreign-comment", span, format!("`{opener}` does not start a comment in Prolog"));
        let Some(closer) = closer else { return Some(diagnostic.replace_with("%")) };
        let inside = rest[..rest.floor_char_boundary(REACH)].split_once(closer).map(|(inside, _)| inside);
        let advice = "put the comment between `/*` and `*/`";
        Some(match inside.filter(|inside| !inside.contains("*/")) {
            Some(inside) => {
                let whole = Span::new(start, span.end() + inside.len() + closer.len());
                diagnostic.repair(advice, whole, format!("/*{inside}*/"))
            }
            None => diagnostic.advise(advice),
        })
    })
}

/// A title or a sentence: a line of words with no brackets, where a clause should start.
pub fn bare_text(mistake: &Mistake) -> Option<Diagnostic> {
    let [first, second, ..] = mistake.tokens else { return None };
    let line = mistake.source.rest_of_line(first.span.start());
    let text = mistake.source.slice(line).trim_end();
    let is_prose = mistake.stuck.at == 1 && is_word(first) && second.span.start() < line.end();
    let has_code = text.contains(['(', '[', '=']) || text.contains(":-") || text.contains("-->");
    let is_sentence = text.ends_with('.') && text.split_whitespace().count() <= 4;
    (is_prose && !has_code && !is_sentence && !mistake.alone).then(|| {
        Diagnostic::error("bare-text", line, "this line reads as text, not as a clause")
            .advise("start it with `%` to make it a comment")
    })
}

pub fn stray_end(mistake: &Mistake) -> Option<Diagnostic> {
    let end = mistake.tokens.iter().find(|end| mistake.text(end) == "*/")?;
    let diagnostic = Diagnostic::error("unopened-comment", end.span, "this `*/` ends no comment");
    Some(diagnostic.advise("remove it; comments do not nest, so the first `*/` ends them all"))
}

/// In `R is N % 2,` the comment swallows the comma or the full stop.
pub fn percent_for_mod(mistake: &Mistake) -> Option<Diagnostic> {
    let before = mistake.before().filter(|before| matches!(before.token, Token::Variable(_) | Token::Close))?;
    let skipped = mistake.here().map_or(mistake.source.rest_of_line(before.span.end()), |here| gap(before, here));
    let line = mistake.source.slice(skipped).lines().next()?;
    let comment = line.trim().strip_prefix('%')?.trim_start();
    let is_code = comment.starts_with(|c: char| c.is_ascii_digit() || c.is_ascii_uppercase())
        && comment.ends_with([',', '.'])
        && !comment.split_whitespace().any(|word| word.starts_with(char::is_lowercase) && word != "is");
    let percent = skipped.start() + line.find('%')?;
    is_code.then(|| {
        let message = "`%` starts a comment, so Prolog does not read the rest of this line";
        Diagnostic::error("foreign-operator", Span::new(percent, percent + 1), message)
            .advise("write `mod` for the remainder")
    })
}
