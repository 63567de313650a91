//! From the place where a parse failed to what the writer got wrong.

use super::grammar::{MAX_NESTING, Stuck};
use super::lexer::{Bracket, Lexeme, Token, lex};
use super::symbols::TEXTBOOK;
use super::tptp::{ROLES, TPTP, TYPED_LANGUAGES};
use crate::syntax::chars::starts_variable;
use crate::syntax::{Diagnostic, Source, Span, printable};

pub(super) struct Mistake<'a> {
    pub source: &'a Source,
    /// Not empty.
    pub lexemes: &'a [Lexeme],
    pub stuck: Stuck,
}

type Kind = fn(&Mistake) -> Option<Diagnostic>;

/// The first that fits is reported.
const TEXTBOOK_KINDS: &[Kind] = &[unreadable, bare_tptp, no_variable, formula_as_argument, unmatched, second_turnstile];
const TPTP_KINDS: &[Kind] = &[
    not_tptp,
    foreign_symbol,
    unreadable,
    heading,
    tptp_prefix,
    variable_as_formula,
    no_stop,
    formula_as_term,
    unbracketed,
    unmatched,
];

impl Mistake<'_> {
    pub fn in_textbook(&self) -> Diagnostic {
        self.explain(TEXTBOOK_KINDS)
    }

    pub fn in_tptp(&self) -> Diagnostic {
        self.explain(TPTP_KINDS)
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
        quote(self.source, lexeme.span)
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
                let message = format!("a formula cannot start with {}", quote(self.source, self.place()));
                Diagnostic::error("missing-formula", self.place(), message)
            }
        }
    }
}

pub(super) fn quote(source: &Source, span: Span) -> String {
    let text = source.slice(span);
    let clipped: String = text.chars().take(30).take_while(|c| *c != '\n').collect();
    format!("`{}{}`", printable(&clipped), if clipped.len() < text.len() { "…" } else { "" })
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

fn not_tptp(mistake: &Mistake) -> Option<Diagnostic> {
    let first = mistake.here().filter(|_| mistake.stuck.at == 0)?;
    let message = if TYPED_LANGUAGES.contains(&mistake.source.slice(first.span)) {
        format!("{} is one of TPTP's typed languages; Hornbook reads `fof` and `cnf`", mistake.quote(first))
    } else {
        format!("a TPTP input starts with `fof`, `cnf` or `include`, not {}", mistake.quote(first))
    };
    Some(Diagnostic::error("not-tptp", first.span, message))
}

fn foreign_symbol(mistake: &Mistake) -> Option<Diagnostic> {
    let here = mistake.here().filter(|here| here.token == Token::Unknown)?;
    let meant = lex(mistake.source.slice(here.span), TEXTBOOK).pop()?.token;
    let (_, spelling) = TPTP.iter().find(|(token, _)| *token == meant && meant != Token::Unknown)?;
    let diagnostic = Diagnostic::error("unknown-symbol", here.span, format!("TPTP has no {}", mistake.quote(here)));
    Some(match meant {
        Token::Quantifier(_) => diagnostic.advise(format!("write `{spelling}[X]:`")),
        _ => diagnostic.repair(format!("write `{spelling}`"), here.span, *spelling),
    })
}

/// `fof(name, role, ` is six tokens.
fn heading(mistake: &Mistake) -> Option<Diagnostic> {
    let (first, place) = (mistake.source.slice(mistake.lexemes[0].span), mistake.place());
    let is_role = mistake.stuck.at == 4 && mistake.lexemes.get(5).is_some_and(|next| next.token == Token::Comma);
    if first == "include" {
        let diagnostic = Diagnostic::error("bad-include", place, "this is not how a file is included");
        return no_stop(mistake).or(Some(diagnostic.advise("write `include('file.ax').`")));
    }
    if is_role {
        let roles = ROLES.iter().map(|(_, role)| *role);
        let nearest = roles.min_by_key(|role| strsim::levenshtein(role, mistake.source.slice(place)))?;
        let message = format!("{} is not a role that a formula can have", quote(mistake.source, place));
        return Some(Diagnostic::error("unknown-role", place, message).advise(format!("the nearest is `{nearest}`")));
    }
    let diagnostic = Diagnostic::error("bad-heading", place, "a name and a role must come before the formula");
    (mistake.stuck.at < 6).then(|| diagnostic.advise(format!("write `{first}(name, axiom, …).`")))
}

fn tptp_prefix(mistake: &Mistake) -> Option<Diagnostic> {
    let (before, place) = (mistake.before()?, mistake.place());
    let in_list =
        mistake.open_bracket().is_some_and(|open| mistake.lexemes[open].token == Token::Open(Bracket::Square));
    match before.token {
        Token::Close(Bracket::Square) => {
            let diagnostic =
                Diagnostic::error("missing-colon", before.span, "a colon must follow a quantifier's variables");
            Some(diagnostic.repair("add `:`", Span::at(before.span.end()), ":"))
        }
        Token::Quantifier(_) => {
            let diagnostic =
                Diagnostic::error("missing-variable", place, "a quantifier's variables go in square brackets");
            Some(diagnostic.advise("write `![X,Y]: …`"))
        }
        Token::Open(_) | Token::Comma if in_list => Some(Diagnostic::error(
            "missing-variable",
            place,
            "a variable is needed here, and TPTP's start with a capital",
        )),
        _ => None,
    }
}

fn variable_as_formula(mistake: &Mistake) -> Option<Diagnostic> {
    let before = mistake.before().filter(|before| mistake.source.slice(before.span).starts_with(starts_variable))?;
    let is_applied = mistake.here()?.token.nesting() > 0;
    let in_brackets = mistake.open_bracket().filter(|open| *open > 1).map(|open| &mistake.lexemes[open - 1].token);
    let message = format!(
        "{} is a variable, since it starts with a capital, so it cannot be applied or asserted",
        mistake.quote(before)
    );
    let diagnostic = Diagnostic::error("variable-as-predicate", before.span, message);
    let is_argument = matches!(in_brackets, Some(Token::Name(_) | Token::Quantifier(_)));
    (is_applied || !is_argument).then(|| diagnostic.advise("start predicates and functions with a small letter"))
}

fn no_stop(mistake: &Mistake) -> Option<Diagnostic> {
    let before = mistake.before().filter(|before| before.token.nesting() < 0 && mistake.open_bracket().is_none())?;
    let diagnostic = Diagnostic::error("missing-full-stop", before.span, "a full stop is missing after this");
    let is_last = mistake.here().is_none_or(|here| matches!(here.token, Token::Name(_)));
    is_last.then(|| diagnostic.repair("add `.`", Span::at(before.span.end()), "."))
}

fn unbracketed(mistake: &Mistake) -> Option<Diagnostic> {
    let here = mistake.here().filter(|here| matches!(here.token, Token::Connective(_)))?;
    if mistake.open_bracket().is_none() {
        let message = "this `)` closes the whole input, but the formula goes on";
        return Some(Diagnostic::error("unopened-bracket", mistake.before()?.span, message));
    }
    let message = format!("TPTP gives its connectives no precedence, so this {} needs brackets", mistake.quote(here));
    let diagnostic = Diagnostic::error("missing-brackets", here.span, message);
    mistake.before()?.token.can_end_formula().then(|| diagnostic.advise("write `(p & q) => r`, not `p & q => r`"))
}
