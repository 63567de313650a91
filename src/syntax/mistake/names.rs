//! Names with a capital or a space where none may be.

use super::{Mistake, gap, is_neck, is_word, touch};
use crate::syntax::chars::with_small_initial;
use crate::syntax::{Diagnostic, Spanned, Token};

pub fn capitalised_name(mistake: &Mistake) -> Option<Diagnostic> {
    let before = mistake.before()?;
    let here = mistake.here()?;
    let starts_clause = mistake.stuck.at == 1 && here.token == Token::Open;
    if !matches!(before.token, Token::Variable(_)) || !(here.token == Token::OpenArguments || starts_clause) {
        return None;
    }
    let name = mistake.text(before);
    let quoted = mistake.quote(before);
    let initial = if is_word(before) { "a capital" } else { "`_`" };
    let message = format!("{quoted} starts with {initial}, so it is a variable and cannot name a predicate or a term");
    let diagnostic = Diagnostic::error("capitalised-name", before.span, message);
    let is_used_as_variable =
        |pair: &[Spanned]| pair[0].token == before.token && pair[0] != *before && pair[1].token != Token::OpenArguments;
    Some(if mistake.tokens.windows(2).any(is_used_as_variable) {
        diagnostic.advise(format!("to call the predicate that {quoted} stands for, write `call({name}, …)`"))
    } else if is_word(before) {
        diagnostic.replace_with(&with_small_initial(name))
    } else {
        diagnostic.advise("start the name with a small letter")
    })
}

pub fn space_before_parenthesis(mistake: &Mistake) -> Option<Diagnostic> {
    let before = mistake.before()?;
    let here = mistake.here()?;
    let is_name = matches!(before.token, Token::QuotedName(_)) || (before.token.name().is_some() && is_word(before));
    let space = gap(before, here);
    let blank = mistake.source.slice(space);
    (is_name && here.token == Token::Open && blank.trim().is_empty() && !blank.contains('\n')).then(|| {
        let message = format!("no space is allowed between {} and its `(`", mistake.quote(before));
        Diagnostic::error("space-before-parenthesis", space, message).repair("remove the space", space, "")
    })
}

/// `barn owl`, `3rd`, `john likes mary`.
pub fn broken_name(mistake: &Mistake) -> Option<Diagnostic> {
    let before = mistake.before()?;
    let here = mistake.here()?;
    let span = before.span.to(here.span);
    let text = mistake.source.slice(span);
    let opens_directive = mistake.stuck.at == 2 && is_neck(&mistake.tokens[0]);
    if !mistake.term_is_complete() || opens_directive || text.contains('\n') || text.len() > 60 {
        return None;
    }
    if matches!(before.token, Token::Number(_)) && touch(before, here) && is_word(here) {
        let number = mistake.text(before);
        let name = mistake.text(here);
        let diagnostic = Diagnostic::error("bad-number", span, "a name cannot start with a digit");
        return Some(diagnostic.advise(format!("write `'{text}'` for a name, or `{number}*{name}` for a product")));
    }

    let is_part = is_word(here) || matches!(here.token, Token::Number(_));
    let is_short = |spanned: &Spanned| mistake.text(spanned).len() == 1 && is_word(spanned);
    if !is_word(before) || !is_part || is_short(before) || is_short(here) || mistake.text(before) == "nl" {
        return None;
    }
    let first = mistake.text(before);
    let second = mistake.text(here);
    let third = mistake.after().filter(|third| is_word(third) && mistake.open_bracket().is_none());
    if let Some(third) = third {
        let diagnostic = Diagnostic::error("space-in-name", span.to(third.span), "Prolog does not read sentences");
        let [relation, subject, object] = [second, first, mistake.text(third)].map(with_small_initial);
        return Some(diagnostic.advise(format!("name the relation first, as in `{relation}({subject}, {object})`")));
    }
    let joined = format!("{}_{}", with_small_initial(first), with_small_initial(second));
    let advice = format!("write `{joined}` or `'{text}'`; if these are two things, put a comma between them");
    Some(Diagnostic::error("space-in-name", span, "a name cannot contain a space").advise(advice))
}
