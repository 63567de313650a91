//! Quotes that do not pair up.

use super::{Mistake, is_word, touch};
use crate::syntax::chars::{is_curly_double_quote, is_curly_single_quote};
use crate::syntax::token::BadToken;
use crate::syntax::{Diagnostic, Span, Spanned, Token};

/// As in `'don't'`, and in `o'clock` without quotes.
pub fn apostrophe(mistake: &Mistake) -> Option<Diagnostic> {
    let (before, here) = mistake.before().zip(mistake.here()).filter(|(before, here)| touch(before, here))?;
    let first = mistake.text(before);
    let second = mistake.text(here);
    if is_word(before) && second.starts_with(['\'', '’']) {
        let span = Span::new(here.span.start(), here.span.start() + second.chars().next()?.len_utf8());
        let advice = match before.token {
            Token::Variable(_) => "number the variable instead, as in `X1`",
            _ => "leave it out, or quote the whole name and double it: `'o''clock'`",
        };
        return Some(
            Diagnostic::error("apostrophe", span, "a `'` cannot be part of a name: it opens a quote").advise(advice),
        );
    }
    let ends_in_letter = first.strip_suffix('\'')?.ends_with(char::is_alphabetic);
    (ends_in_letter && is_word(here) && !first.contains('\n')).then(|| {
        let span = Span::new(before.span.end() - 1, before.span.end());
        let diagnostic = Diagnostic::error("apostrophe", span, "this apostrophe ends the quoted text too early");
        let closes_later = mistake.source.slice(mistake.source.rest_of_line(span.end())).contains('\'');
        let advice = "inside quotes, write it twice: `''`";
        if closes_later { diagnostic.repair(advice, span, "''") } else { diagnostic.advise(advice) }
    })
}

/// A quote may run on past its line, but in a broken clause that is the likely cause.
pub fn unclosed_quote(mistake: &Mistake) -> Option<Diagnostic> {
    let runs_on = |spanned: &&Spanned| match spanned.token {
        Token::Bad(BadToken::UnclosedComment) => false,
        Token::Bad(BadToken::UnclosedQuote) => true,
        _ => mistake.text(spanned).replace("\\\n", "").contains('\n'),
    };
    let line =
        mistake.source.rest_of_line(mistake.tokens.iter().take(mistake.stuck.at + 1).find(runs_on)?.span.start());
    let mut characters = mistake.source.slice(line).char_indices();
    let (_, opener) = characters.next()?;
    let is_quote = |c: char| matches!(c, '\'' | '"' | '`') || is_curly_single_quote(c) || is_curly_double_quote(c);
    let ends_argument = |after: usize| mistake.source.text()[after..].starts_with([')', ',', ']', '.']);
    let places = characters.filter(|(_, c)| is_quote(*c)).map(|(at, c)| (c, line.start() + at));
    let mut others = places.filter(|(c, at)| *c != opener && ends_argument(at + c.len_utf8()));
    if let (Some((closer, at)), None) = (others.next(), others.next()) {
        let message = format!("this text opens with {opener} but closes with {closer}");
        let diagnostic = Diagnostic::error("unclosed-quote", Span::new(at, at + closer.len_utf8()), message);
        let advice = "use the same quote at both ends";
        return Some(match opener {
            '`' => diagnostic.repair(advice, Span::new(line.start(), line.start() + 1), "'"),
            _ => diagnostic.repair(advice, Span::new(at, at + closer.len_utf8()), opener),
        });
    }
    let diagnostic = Diagnostic::error("unclosed-quote", line, "this quote is not closed on its line");
    Some(diagnostic.advise(format!("write {opener} where the text should end")))
}
