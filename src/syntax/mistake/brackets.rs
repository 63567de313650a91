//! Brackets that do not pair up, or are of the wrong kind.

use super::{Mistake, is_neck, is_word, touch};
use crate::syntax::{Diagnostic, Span, Spanned, Token};

pub fn misused_brackets(mistake: &Mistake) -> Option<Diagnostic> {
    let before = mistake.before()?;
    let here = mistake.here()?;
    let opener = mistake.open_bracket().map(|open| &mistake.tokens[open].token);
    let error = |code, message: &str, advice: &str| Some(Diagnostic::error(code, here.span, message).advise(advice));
    match (&before.token, &here.token, opener) {
        (Token::OpenArguments, Token::Close, _) if mistake.back(2).is_some_and(is_word) => {
            let span = before.span.to(here.span);
            let diagnostic = Diagnostic::error("empty-arguments", span, "a name without arguments takes no brackets");
            Some(diagnostic.repair("remove `()`", span, ""))
        }
        (Token::Variable(_), Token::OpenList, _) if touch(before, here) => error(
            "wrong-bracket",
            "`[` cannot follow a variable: Prolog has no indexing",
            "add a comma or a `|`, or take an element with `nth0(Index, List, Element)`",
        ),
        (Token::Name(_), Token::OpenList | Token::OpenCurly, _) if is_word(before) && touch(before, here) => error(
            "wrong-bracket",
            "arguments go in round brackets",
            "write `(…)`, or `([…])` if the argument is a list",
        ),
        (_, Token::Bar | Token::Comma, Some(Token::OpenList)) if mistake.term_is_complete() => error(
            "list-bar",
            "only one thing can follow the `|` of a list: the rest of the list",
            "put the elements first, as in `[A, B | Rest]`",
        ),
        (_, Token::Bar, Some(Token::OpenArguments)) if mistake.term_is_complete() => error(
            "list-bar",
            "this `|` is not inside a list",
            "put square brackets around the list, as in `[Head|Tail]`",
        ),
        _ => None,
    }
}

pub fn unopened_bracket(mistake: &Mistake) -> Option<Diagnostic> {
    let here = mistake.here().filter(|here| here.token.is_closer() && mistake.open_bracket().is_none())?;
    let diagnostic =
        Diagnostic::error("unopened-bracket", here.span, format!("this {} closes nothing", mistake.quote(here)));
    // With an operator about, an opening bracket could be what is missing.
    let is_operator = |spanned: &Spanned| !is_neck(spanned) && mistake.names_operator(spanned);
    let is_doubled = mistake.before().is_some_and(|before| before.token == here.token)
        && mistake.after().is_none_or(|after| after.token == Token::End)
        && !mistake.taken().iter().any(is_operator);
    Some(if is_doubled {
        diagnostic.repair("remove it", here.span, "")
    } else {
        diagnostic.advise("remove it, or add the opening bracket")
    })
}

pub fn unclosed_bracket(mistake: &Mistake) -> Option<Diagnostic> {
    let index = mistake.open_bracket().filter(|_| mistake.term_is_complete())?;
    let wrong = mistake.here().filter(|here| here.token.is_closer());
    let rest = &mistake.tokens[mistake.stuck.at..];
    let count = |test: fn(&Token) -> bool| rest.iter().filter(|spanned| test(&spanned.token)).count();
    let is_closed_later = count(Token::is_closer) > count(|token| token.closer().is_some());
    let is_second_neck = mistake.here().is_some_and(is_neck);
    if wrong.is_none() && !mistake.at_end() && (is_closed_later || !(mistake.starts_clause() || is_second_neck)) {
        return None;
    }
    let open = &mistake.tokens[index];
    let closer = match open.token {
        Token::OpenList => "]",
        Token::OpenCurly => "}",
        _ => ")",
    };
    let owner = mistake.tokens[..index].last().filter(|name| open.token == Token::OpenArguments && is_word(name));
    let bracket =
        owner.map_or(format!("this {}", mistake.quote(open)), |name| format!("the `(` after {}", mistake.quote(name)));
    if let Some(wrong) = wrong {
        let message = format!("{bracket} is still open when {} comes", mistake.quote(wrong));
        let diagnostic = Diagnostic::error("unclosed-bracket", open.span, message);
        return Some(diagnostic.advise(format!("close it with `{closer}`, or remove the {}", mistake.quote(wrong))));
    }
    let diagnostic = Diagnostic::error("unclosed-bracket", open.span, format!("{bracket} is never closed"));
    Some(match only_place_to_close(mistake, index) {
        Some(last) => diagnostic.repair(
            format!("add `{closer}` after {}", mistake.quote(last)),
            Span::at(last.span.end()),
            closer,
        ),
        None => diagnostic.advise(format!("add the missing `{closer}`, here or for a bracket inside it")),
    })
}

/// The token that the missing bracket must follow, if no other place would make sense.
fn only_place_to_close<'a>(mistake: &'a Mistake, open: usize) -> Option<&'a Spanned> {
    let inside = mistake.taken()[open + 1..].split(is_neck).next()?;
    let is_in_body = mistake.alone || mistake.tokens[..open].iter().any(is_neck);
    let is_plain = |spanned: &Spanned| match spanned.token {
        Token::Name(_) => is_word(spanned),
        ref token => token.closer().is_none(),
    };
    // After a comma in a body, a name could as well be the next goal.
    let could_be_goal = |pair: &[Spanned]| {
        is_in_body && pair[0].token == Token::Comma && is_word(&pair[1]) && pair[1].token.name().is_some()
    };
    let is_operator = |spanned: &Spanned| mistake.names_operator(spanned);
    let is_certain =
        inside.iter().all(is_plain) && !inside.iter().any(is_operator) && !inside.windows(2).any(could_be_goal);
    inside.last().filter(|_| is_certain)
}
