//! The mistakes that only a TPTP file can have.

use super::{Kind, Mistake, formula_as_term, unmatched, unreadable};
use crate::logic::read::lexer::{Bracket, Token, lex};
use crate::logic::read::symbols::TEXTBOOK;
use crate::logic::read::tptp::{ROLES, TPTP, TYPED_LANGUAGES};
use crate::syntax::chars::starts_variable;
use crate::syntax::{Diagnostic, Span};

/// The first that fits is reported.
pub(super) const KINDS: &[Kind] = &[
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
        _ => diagnostic.replace_with(spelling),
    })
}

/// `fof(name, role, ` is six tokens.
fn heading(mistake: &Mistake) -> Option<Diagnostic> {
    let first = mistake.source.slice(mistake.lexemes[0].span);
    let place = mistake.place();
    let is_role = mistake.stuck.at == 4 && mistake.lexemes.get(5).is_some_and(|next| next.token == Token::Comma);
    if first == "include" {
        let diagnostic = Diagnostic::error("bad-include", place, "this is not how a file is included");
        return no_stop(mistake).or(Some(diagnostic.advise("write `include('file.ax').`")));
    }
    if is_role {
        let roles = ROLES.iter().map(|(_, role)| *role);
        let nearest = roles.min_by_key(|role| strsim::levenshtein(role, mistake.source.slice(place)))?;
        let message = format!("{} is not a role that a formula can have", mistake.source.quote(place));
        return Some(Diagnostic::error("unknown-role", place, message).advise(format!("the nearest is `{nearest}`")));
    }
    let diagnostic = Diagnostic::error("bad-heading", place, "a name and a role must come before the formula");
    (mistake.stuck.at < 6).then(|| diagnostic.advise(format!("write `{first}(name, axiom, …).`")))
}

fn tptp_prefix(mistake: &Mistake) -> Option<Diagnostic> {
    let before = mistake.before()?;
    let place = mistake.place();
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
