//! From the place where a parse failed to what the writer got wrong.

mod tptp;

use super::grammar::{MAX_NESTING, Stuck};
use super::lexer::{Bracket, Lexeme, Token};
use crate::syntax::{Diagnostic, Source, Span};

pub(super) struct Mistake<'a> {
    pub source: &'a Source,
    /// Not empty.
    pub lexemes: &'a [Lexeme],
    pub stuck: Stuck,
}

type Kind = fn(&Mistake) -> Option<Diagnostic>;

/// The first that fits is reported.
const TEXTBOOK_KINDS: &[Kind] = &[unreadable, bare_tptp, no_variable, formula_as_argument, unmatched, second_turnstile];

impl Mistake<'_> {
    pub fn in_textbook(&self) -> Diagnostic {
        self.explain(TEXTBOOK_KINDS)
    }

    pub fn in_tptp(&self) -> Diagnostic {
        self.explain(tptp::KINDS)
    }

    /// For a line that is no formula: `form` shows what it should look like.
    pub fn in_line(&self, code: &'static str, form: &str) -> Diagnostic {
        let message = match self.here() {
            Some(here) => format!("{} is not expected here", self.quote(here)),
            None => "this line stops too soon".to_owned(),
        };
        let known = unreadable(self).or_else(|| unmatched(self));
        known.unwrap_or_else(|| Diagnostic::error(code, self.place(), message).advise(form))
    }

    fn explain(&self, kinds: &[Kind]) -> Diagnostic {
        if self.stuck.too_deep {
            return too_deep(self.place());
        }
        kinds.iter().find_map(|kind| kind(self)).unwrap_or_else(|| self.unexpected())
    }

    fn here(&self) -> Option<&Lexeme> {
        self.lexemes.get(self.stuck.at)
    }

    fn before(&self) -> Option<&Lexeme> {
        self.lexemes.get(self.stuck.at.checked_sub(1)?)
    }

    fn place(&self) -> Span {
        self.here().or(self.before()).map(|lexeme| lexeme.span).unwrap_or_default()
    }

    fn quote(&self, lexeme: &Lexeme) -> String {
        self.source.quote(lexeme.span)
    }

    /// The index of the innermost bracket that is open where the parse failed.
    fn open_bracket(&self) -> Option<usize> {
        let mut depth = 0;
        self.lexemes[..self.stuck.at].iter().rposition(|lexeme| {
            depth += lexeme.token.nesting();
            depth > 0
        })
    }

    fn unexpected(&self) -> Diagnostic {
        let starts_formula = |token: &Token| {
            token.nesting() > 0
                || token.can_end_formula()
                || matches!(token, Token::Not | Token::Binder(..) | Token::Quantifier(_))
        };
        let is_complete = self.before().is_some_and(|before| before.token.can_end_formula());
        match (self.before(), self.here()) {
            (Some(before), Some(here)) if is_complete && here.token.nesting() >= 0 && starts_formula(&here.token) => {
                let message = format!("{} cannot follow {}", self.quote(here), self.quote(before));
                Diagnostic::error("missing-connective", here.span, message)
                    .advise("put a connective or a comma between them")
            }
            (Some(before), Some(here))
                if is_complete && matches!(here.token, Token::Comma | Token::Colon | Token::Infix(_)) =>
            {
                let message = format!("{} cannot follow {} here", self.quote(here), self.quote(before));
                Diagnostic::error("missing-connective", here.span, message)
                    .advise("join formulas with a connective such as `&`")
            }
            (Some(before), _) if is_complete => {
                let message = format!("what ends with {} is a term, but a formula is needed here", self.quote(before));
                Diagnostic::error("term-as-formula", before.span, message).advise("apply a predicate to it, as in p(…)")
            }
            (Some(before), _) => Diagnostic::error(
                "missing-formula",
                before.span,
                format!("something is missing after {}", self.quote(before)),
            ),
            (None, _) => {
                let message = format!("a formula cannot start with {}", self.source.quote(self.place()));
                Diagnostic::error("missing-formula", self.place(), message)
            }
        }
    }
}

pub(super) fn too_deep(span: Span) -> Diagnostic {
    Diagnostic::error(
        "too-deep",
        span,
        format!("this formula is nested more than {MAX_NESTING} deep, which is the limit"),
    )
}

fn unreadable(mistake: &Mistake) -> Option<Diagnostic> {
    let here = mistake.here()?;
    let start = here.span.start();
    Some(match here.token {
        Token::UnclosedQuote => Diagnostic::error("unclosed-quote", here.span, "this quote is not closed on its line"),
        Token::UnclosedComment => {
            Diagnostic::error("unclosed-comment", Span::new(start, start + 2), "this comment is never closed")
                .advise("end it with `*/`")
        }
        Token::Unknown if matches!(mistake.source.slice(here.span), ":-" | "?-" | "\\+" | "_") => Diagnostic::error(
            "unknown-symbol",
            here.span,
            format!("{} belongs to Prolog, not to logic", mistake.quote(here)),
        )
        .advise("`hornbook clausify FILE.pl` shows a Prolog program as formulas"),
        Token::Unknown if mistake.source.slice(here.span) == "<=" => {
            Diagnostic::error("unknown-symbol", here.span, "`<=` could mean “if” or “at most”")
                .advise("write `<-` or `←` for “if”, and `=<` or `≤` for “at most”")
        }
        Token::Unknown => Diagnostic::error(
            "unknown-symbol",
            here.span,
            format!("{} is not a symbol that Hornbook's logic has", mistake.quote(here)),
        ),
        _ => return None,
    })
}

fn bare_tptp(mistake: &Mistake) -> Option<Diagnostic> {
    let is_prefix = |pair: &&[Lexeme]| {
        matches!(mistake.source.slice(pair[0].span), "!" | "?") && pair[1].token == Token::Open(Bracket::Square)
    };
    let pair = mistake.lexemes.windows(2).find(is_prefix)?;
    let diagnostic = Diagnostic::error("bare-tptp", pair[0].span, "this is a TPTP quantifier outside a TPTP formula");
    Some(diagnostic.advise("wrap the formula in `fof(name, axiom, …).`, or write `forall X` and `exists X`"))
}

fn no_variable(mistake: &Mistake) -> Option<Diagnostic> {
    let here = mistake.here().filter(|here| matches!(here.token, Token::Quantifier(_)))?;
    let message = format!("{} needs a variable after it", mistake.quote(here));
    formula_as_argument(mistake).or(Some(Diagnostic::error("missing-variable", here.span, message)))
}

fn inside_arguments(mistake: &Mistake, open: usize) -> Option<Diagnostic> {
    let is_logical = |token: &Token| matches!(token, Token::Not | Token::Connective(_) | Token::Quantifier(_));
    let here = mistake.here().filter(|here| is_logical(&here.token))?;
    let name = mistake.quote(&mistake.lexemes[open.checked_sub(1)?]);
    let message = format!("{} is inside the arguments of {name}, where only terms can stand", mistake.quote(here));
    Some(
        Diagnostic::error("formula-as-argument", here.span, message).advise("check that every `(` before it is closed"),
    )
}

fn formula_as_argument(mistake: &Mistake) -> Option<Diagnostic> {
    inside_arguments(mistake, mistake.open_bracket().filter(|open| mistake.lexemes[*open].token == Token::Arguments)?)
}

fn formula_as_term(mistake: &Mistake) -> Option<Diagnostic> {
    let follows_name = |open: &usize| *open > 1 && matches!(mistake.lexemes[open - 1].token, Token::Name(_));
    inside_arguments(mistake, mistake.open_bracket().filter(follows_name)?)
}

fn unmatched(mistake: &Mistake) -> Option<Diagnostic> {
    let open = mistake.open_bracket().map(|index| &mistake.lexemes[index]);
    let is_complete = mistake.before().is_some_and(|before| before.token.can_end_formula());
    let never_closes = mistake.lexemes.iter().map(|lexeme| lexeme.token.nesting()).sum::<isize>() > 0;
    match (open, mistake.here()) {
        (None, Some(here)) if here.token.nesting() < 0 && is_complete => {
            let message = format!("this {} closes no bracket", mistake.quote(here));
            Some(
                Diagnostic::error("unopened-bracket", here.span, message)
                    .advise("remove it, or open a bracket earlier"),
            )
        }
        (Some(open), Some(here @ Lexeme { token: Token::Close(kind), .. })) if open.token.opens() != Some(*kind) => {
            let message = format!("{} cannot close the {} before it", mistake.quote(here), mistake.quote(open));
            Some(Diagnostic::error("mismatched-bracket", here.span, message))
        }
        (Some(open), here)
            if never_closes
                && is_complete
                && here.is_none_or(|here| here.starts_line || !here.token.can_end_formula()) =>
        {
            Some(Diagnostic::error(
                "unclosed-bracket",
                open.span,
                format!("this {} is never closed", mistake.quote(open)),
            ))
        }
        _ => None,
    }
}

fn second_turnstile(mistake: &Mistake) -> Option<Diagnostic> {
    let after_turnstile = mistake.lexemes[..mistake.stuck.at].iter().any(|lexeme| lexeme.token == Token::Turnstile);
    let is_new = mistake.before()?.token == Token::Comma || mistake.here()?.token == Token::Turnstile;
    let diagnostic = Diagnostic::error("second-conclusion", mistake.place(), "only one formula can follow `⊢`");
    (after_turnstile && is_new && mistake.open_bracket().is_none())
        .then(|| diagnostic.advise("join them with `∧` or `∨`"))
}
