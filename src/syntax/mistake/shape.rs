//! Text that is a term, but cannot be a clause.

use super::operators::split;
use crate::syntax::{Diagnostic, Expr, Source, Span, Spanned, Token};
use crate::term::{Atom, Functor, TermView};

/// `open_rule` is the full stop before this clause, if it ended a rule.
pub fn misshapen(source: &Source, clause: Expr, tokens: &[Spanned], open_rule: Option<Span>) -> Option<Diagnostic> {
    let head = if clause.is(Functor::RULE) { clause.arg(0) } else { clause };
    let is_joined = |term: &Expr| term.functor().is_some_and(Functor::joins_goals);
    let first = std::iter::successors(Some(head), |term| is_joined(term).then(|| term.arg(0))).last()?;
    let token_after = |term: Expr| tokens.iter().position(|spanned| spanned.span.start() >= term.span().end());
    // `lists:append(…)` names a module, and is a clause.
    let is_qualified =
        |term: Expr| term.arg(0).args().len() == 0 && !term.arg(1).is(Atom::MINUS.with_arity(1)) && !is_joined(&head);
    if first.is(Atom::COLON.with_arity(2)) && !is_qualified(first) {
        let [colon, next, ..] = &tokens[token_after(first.arg(0))?..] else { return None };
        if next.token == Token::Name(Atom::MINUS) {
            return Some(split(colon.span.to(next.span), ":-"));
        }
        let message = "a rule's head and body are joined by `:-`, and this is only `:`";
        return Some(Diagnostic::error("wrong-neck", colon.span, message).replace_with(":-"));
    }
    if !is_joined(&head) {
        return None;
    }
    let [joint, next, ..] = &tokens[token_after(first)?..] else { return None };
    let is_indented = |spanned: &Spanned| source.indent(spanned.span.start()).is_none_or(|indent| indent > 0);
    if let Some(stop) = open_rule.filter(|_| is_indented(&tokens[0]) && !clause.is(Functor::RULE)) {
        let message = "this full stop ends the rule, but more of its goals follow";
        return Some(Diagnostic::error("full-stop-for-comma", stop, message).repair("write a comma", stop, ","));
    }
    if source.slice(joint.span.to(next.span)) == ";-" {
        let message = "a rule's head and body are joined by `:-`, not by `;-`";
        return Some(Diagnostic::error("wrong-neck", joint.span.to(next.span), message).replace_with(":-"));
    }
    if matches!(joint.token, Token::Name(Atom::ARROW | Atom::SOFT_ARROW)) {
        let message = format!("{} does not make a rule", source.quote(joint.span));
        let advice = "write `Conclusion :- Conditions`, or `-->` for a grammar rule";
        return Some(Diagnostic::error("wrong-neck", joint.span, message).advise(advice));
    }
    let symbol = source.quote(joint.span);
    let is_next_clause =
        source.indent(next.span.start()).is_some_and(|indent| Some(indent) == source.indent(tokens[0].span.start()));
    let error = |message| Diagnostic::error("comma-for-full-stop", joint.span, message);
    // Goals that share variables are more likely a body that has lost its head.
    let is_fact = first.is_ground()
        || head.arg(1).operands(Functor::AND).next().is_some_and(|second| {
            let second = if is_joined(&second) { second.arg(0) } else { second };
            second.functor() == first.functor()
        });
    Some(if is_next_clause && is_fact {
        error(format!("this fact ends with {symbol}, so it runs into the next clause")).repair(
            "end it with a full stop",
            joint.span,
            ".",
        )
    } else if clause.is(Functor::RULE) {
        error(format!("a rule has one head, but {symbol} joins several here"))
            .advise("end a fact with a full stop, and write one rule for each head")
    } else {
        error(format!("{symbol} joins goals, but these are in no rule's body"))
            .advise("end each fact with a full stop, or write `:-` after a rule's head")
    })
}
