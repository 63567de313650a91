//! From where the parser got stuck to what the writer probably meant.

use super::parser::{MAX_NESTING, Problem, Stuck};
use super::token::BadToken;
use super::{Diagnostic, Dialect, Fixity, Source, Span, Spanned, Token, printable};
use crate::term::Atom;

pub(super) struct Mistake<'a> {
    pub source: &'a Source,
    pub dialect: &'a Dialect,
    /// From the start of the clause to the next full stop, if there is one.
    pub tokens: &'a [Spanned],
    pub stuck: Stuck,
}

/// Tried in order: the first that recognises the mistake explains it.
const KINDS: &[fn(&Mistake) -> Option<Diagnostic>] = &[
    too_deep,
    unclosed_quote,
    bad_token,
    unbalanced_bracket,
    missing_full_stop,
    misplaced_parenthesis,
    priority_clash,
];

impl Mistake<'_> {
    pub fn explain(&self) -> Diagnostic {
        KINDS.iter().find_map(|kind| kind(self)).unwrap_or_else(|| self.unexpected())
    }

    /// The index of the token that seems to start the next clause.
    pub fn next_clause(&self) -> Option<usize> {
        (self.stuck.problem == Problem::Unexpected && self.stuck.at > 0 && self.starts_line()).then_some(self.stuck.at)
    }

    /// A quote that ran on past its line. That is allowed, but in a broken clause it is the likely cause.
    pub fn runaway_quote(&self) -> Option<Span> {
        let runs_on = |spanned: &&Spanned| match spanned.token {
            Token::Bad(BadToken::UnclosedComment) => false,
            Token::Bad(BadToken::UnclosedQuote) => true,
            _ => self.source.slice(spanned.span).replace("\\\n", "").contains('\n'),
        };
        self.tokens.iter().take(self.stuck.at + 1).find(runs_on).map(|quote| quote.span)
    }

    fn here(&self) -> Option<&Spanned> {
        self.tokens.get(self.stuck.at)
    }

    fn before(&self) -> Option<&Spanned> {
        self.tokens.get(self.stuck.at.checked_sub(1)?)
    }

    fn starts_line(&self) -> bool {
        let at_margin = |here: &Spanned| self.source.text()[..here.span.start()].ends_with('\n');
        self.here().is_some_and(|here| here.token.name().is_some() && at_margin(here))
    }

    /// The innermost bracket that is open where the parser got stuck.
    fn open_bracket(&self) -> Option<&Spanned> {
        let mut open = Vec::new();
        for spanned in &self.tokens[..self.stuck.at] {
            if spanned.token.closer().is_some() {
                open.push(spanned);
            } else if spanned.token.is_closer() {
                open.pop();
            }
        }
        open.pop()
    }

    fn quote(&self, spanned: &Spanned) -> String {
        let text = self.source.slice(spanned.span);
        let clipped: String = text.chars().take(30).collect();
        format!("`{}{}`", printable(&clipped), if clipped.len() < text.len() { "…" } else { "" })
    }

    fn unexpected(&self) -> Diagnostic {
        let span = self.here().or(self.before()).map(|spanned| spanned.span).unwrap_or_default();
        let here = self.here().filter(|here| here.token != Token::End).map(|here| self.quote(here));
        let before = self.before().map(|before| self.quote(before));
        match (self.stuck.problem, before, here) {
            (Problem::Unexpected, Some(before), Some(here)) => {
                Diagnostic::error("missing-operator", span, format!("{here} cannot follow {before}"))
                    .advise("put a comma or an operator between them")
            }
            (_, Some(before), _) => {
                Diagnostic::error("missing-term", span, format!("something is missing after {before}"))
            }
            (_, None, here) => {
                let here = here.unwrap_or("a full stop".into());
                Diagnostic::error("missing-term", span, format!("a clause or a query cannot start with {here}"))
            }
        }
    }
}

fn too_deep(mistake: &Mistake) -> Option<Diagnostic> {
    let message = format!("this term is nested more than {},000 deep, which is the limit", MAX_NESTING / 1000);
    let span = mistake.here().or(mistake.before())?.span;
    (mistake.stuck.problem == Problem::TooDeep).then(|| Diagnostic::error("too-deep", span, message))
}

fn unclosed_quote(mistake: &Mistake) -> Option<Diagnostic> {
    let start = mistake.runaway_quote()?.start();
    let rest_of_line = Span::new(start, mistake.source.line_span(mistake.source.line_of(start)).end());
    let diagnostic = Diagnostic::error("unclosed-quote", rest_of_line, "this quote is not closed on its line");
    Some(diagnostic.advise("close it; inside quotes, write the quote itself twice, as in 'don''t'"))
}

fn bad_token(mistake: &Mistake) -> Option<Diagnostic> {
    let Spanned { token: Token::Bad(bad), span } = *mistake.here()? else { return None };
    Some(match bad {
        BadToken::Character(c) => Diagnostic::error(
            "bad-character",
            span,
            format!("the character U+{:04X} can only stand in quotes or in a comment", u32::from(c)),
        ),
        BadToken::UnclosedQuote => return None,
        BadToken::UnclosedComment => Diagnostic::error(
            "unclosed-comment",
            Span::new(span.start(), span.start() + 2),
            "this comment is never closed",
        )
        .advise("end it with `*/`"),
        BadToken::Escape(offset) => {
            let backslash = span.start() + mistake.source.slice(span).chars().next()?.len_utf8() + offset;
            Diagnostic::error(
                "bad-escape",
                Span::new(backslash, backslash + 1),
                "this backslash starts no escape sequence",
            )
            .advise("write `\\\\` for a backslash")
        }
        BadToken::HugeNumber => Diagnostic::error(
            "huge-number",
            span,
            "this number is past the limit: 10 million bits for an integer, 1.8e308 for a float",
        ),
    })
}

fn unbalanced_bracket(mistake: &Mistake) -> Option<Diagnostic> {
    let here = mistake.here();
    let closes = here.is_some_and(|here| here.token.is_closer());
    let Some(open) = mistake.open_bracket() else {
        let here = here.filter(|_| closes && mistake.stuck.problem == Problem::Unexpected)?;
        let message = format!("this {} closes nothing", mistake.quote(here));
        return Some(
            Diagnostic::error("unopened-bracket", here.span, message).advise("remove it, or add the opening bracket"),
        );
    };
    let ends = closes || here.is_none_or(|here| here.token == Token::End) || mistake.starts_line();
    let closer = match open.token {
        Token::OpenList => ']',
        Token::OpenCurly => '}',
        _ => ')',
    };
    let diagnostic =
        Diagnostic::error("unclosed-bracket", open.span, format!("this {} is not closed", mistake.quote(open)));
    (ends && mistake.stuck.problem == Problem::Unexpected)
        .then(|| diagnostic.advise(format!("add the missing `{closer}`")))
}

fn missing_full_stop(mistake: &Mistake) -> Option<Diagnostic> {
    if mistake.stuck.problem != Problem::Unexpected {
        return None;
    }
    if let Some(dot) = mistake.here().filter(|here| here.token == Token::Name(Atom::DOT)) {
        let diagnostic = Diagnostic::error(
            "no-space-after-full-stop",
            dot.span,
            "a full stop needs a space or a line break after it",
        );
        return Some(diagnostic.repair("add a space", dot.span, ". "));
    }
    let end = Span::at(mistake.before()?.span.end());
    let diagnostic = Diagnostic::error("missing-full-stop", end, "this clause has no full stop");
    (mistake.here().is_none() || mistake.starts_line()).then(|| diagnostic.repair("end it with `.`", end, "."))
}

fn misplaced_parenthesis(mistake: &Mistake) -> Option<Diagnostic> {
    let (before, here) = (mistake.before()?, mistake.here()?);
    let name = mistake.quote(before);
    match (&before.token, &here.token) {
        (Token::Name(_) | Token::QuotedName(_), Token::Open) => {
            let gap = Span::new(before.span.end(), here.span.start());
            let message = format!("no space is allowed between {name} and its `(`");
            Some(Diagnostic::error("space-before-parenthesis", gap, message).repair("remove the space", gap, ""))
        }
        (Token::Variable(_), Token::OpenArguments) => {
            let message = format!("{name} starts with a capital or `_`, so it is a variable and cannot have arguments");
            Some(
                Diagnostic::error("capitalised-name", before.span, message)
                    .advise("start the name with a small letter"),
            )
        }
        _ => None,
    }
}

fn priority_clash(mistake: &Mistake) -> Option<Diagnostic> {
    let here = mistake.here()?;
    let infix = here.token.name().and_then(|name| mistake.dialect.operators.get(name, Fixity::Infix));
    let message = format!("{} cannot be chained with the operator before it", mistake.quote(here));
    let diagnostic =
        Diagnostic::error("priority-clash", here.span, message).advise("add brackets, or a missing comma or full stop");
    (mistake.stuck.problem == Problem::PriorityClash || infix.is_some()).then_some(diagnostic)
}
