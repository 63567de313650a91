//! Full stops and commas that are missing, or stand for each other.

use super::{Mistake, gap, is_neck, is_word, touch};
use crate::syntax::chars::is_symbol;
use crate::syntax::{Diagnostic, Fixity, Span, Spanned, Token};
use crate::term::Atom;

/// A full stop that something follows at once, and which is therefore no full stop.
pub fn misplaced_dot(mistake: &Mistake) -> Option<Diagnostic> {
    let is_dot = |spanned: &&Spanned| matches!(spanned.token, Token::Name(_)) && mistake.text(spanned).starts_with('.');
    let dot = mistake.here().filter(is_dot).or(mistake.before().filter(is_dot))?;
    let point = Span::new(dot.span.start(), dot.span.start() + 1);
    let text = mistake.text(dot);
    let rest = &mistake.source.text()[point.end()..];
    let is_operand = mistake.before() == Some(dot);
    if is_operand && rest.starts_with(|c: char| c.is_ascii_digit()) {
        let diagnostic = Diagnostic::error("bad-number", point, "a number needs a digit before its decimal point");
        return Some(diagnostic.repair("write `0.`", point, "0."));
    }
    let is_between_terms = !is_operand && rest.trim_start_matches('.').starts_with(char::is_alphanumeric);
    if text == "..." && is_between_terms && mistake.is_operator("..", Fixity::Infix) {
        return Some(Diagnostic::error("foreign-operator", dot.span, "a range has two dots").replace_with(".."));
    }
    let is_inside = mistake.open_bracket().is_some();
    if is_operand || (text.starts_with("..") && is_inside) {
        return None;
    }
    if text.chars().all(|c| c == '.') && text.len() > 1 {
        let diagnostic = Diagnostic::error("stray-full-stop", dot.span, "a clause ends with one full stop");
        return Some(if is_between_terms {
            diagnostic.advise("for a range of numbers, use `between(Low, High, N)`")
        } else {
            diagnostic.replace_with(".")
        });
    }
    if is_inside || mistake.alone {
        let diagnostic = Diagnostic::error("stray-full-stop", point, "a full stop cannot stand inside a term");
        return Some(diagnostic.advise("write a comma, or quote a name that has a full stop: `'notes.txt'`"));
    }
    if rest.starts_with([',', ';', ')']) {
        let diagnostic = Diagnostic::error("stray-full-stop", point, "this full stop has more punctuation after it");
        return Some(diagnostic.advise("keep only one of the two"));
    }
    let diagnostic = Diagnostic::error(
        "no-space-after-full-stop",
        point,
        "a full stop ends a clause only if a space or a line break follows",
    );
    Some(diagnostic.repair("add a space", point, ". "))
}

/// A rule whose last comma runs it into the next rule.
pub fn comma_before_next_rule(mistake: &Mistake) -> Option<Diagnostic> {
    let neck =
        mistake.here().filter(|here| is_neck(here) && mistake.is_in_body() && mistake.open_bracket().is_none())?;
    let is_separator = |spanned: &Spanned| matches!(spanned.token, Token::Comma | Token::Name(Atom::SEMICOLON));
    let mut pairs = mistake.tokens[..=mistake.stuck.at].windows(2).rev().take_while(|pair| !is_neck(&pair[0]));
    let starts_rule = |pair: &&[Spanned]| is_separator(&pair[0]) && mistake.is_at_margin(&pair[1]);
    let Some([comma, _]) = pairs.find(starts_rule) else {
        let diagnostic =
            Diagnostic::error("second-neck", neck.span, format!("a rule has only one {}", mistake.quote(neck)));
        return Some(diagnostic.advise("end the rule before this one with a full stop"));
    };
    let message = format!("this rule ends with {}, so it runs into the next one", mistake.quote(comma));
    Some(Diagnostic::error("comma-for-full-stop", comma.span, message).repair(
        "end it with a full stop",
        comma.span,
        ".",
    ))
}

/// A comma or a full stop with nothing before it or after it.
pub fn stray_separator(mistake: &Mistake) -> Option<Diagnostic> {
    let here = mistake.here();
    let Some(before) = mistake.before() else {
        let stop = here.filter(|here| here.token == Token::End)?.span;
        return Some(Diagnostic::error("stray-full-stop", stop, "this full stop ends nothing").repair(
            "remove it",
            stop,
            "",
        ));
    };
    if before.token != Token::Comma || mistake.term_is_complete() {
        return None;
    }
    let diagnostic = Diagnostic::error("stray-comma", before.span, "nothing follows this comma");
    Some(match here.map(|here| &here.token) {
        None if !mistake.alone => {
            let message = "the last clause ends with a comma, not a full stop";
            Diagnostic::error("comma-for-full-stop", before.span, message).repair(
                "end it with a full stop",
                before.span,
                ".",
            )
        }
        None | Some(Token::End | Token::Bar | Token::CloseList) => diagnostic.repair("remove it", before.span, ""),
        _ => diagnostic.advise("remove it, or add what is missing"),
    })
}

pub fn missing_full_stop(mistake: &Mistake) -> Option<Diagnostic> {
    let before = mistake.before().filter(|_| mistake.term_is_complete() && mistake.open_bracket().is_none())?;
    let next_has_neck = mistake.is_in_body() && mistake.tokens[mistake.stuck.at..].iter().any(is_neck);
    let starts_line = mistake.here().is_some_and(|here| mistake.source.indent(here.span.start()).is_some());
    let repeats_head = mistake.here().is_some_and(|here| here.token == mistake.tokens[0].token);
    // In a body that is not indented, a new line is no sign of a new clause.
    let is_flush = mistake.taken()[1..].iter().any(|spanned| mistake.is_at_margin(spanned) && is_word(spanned));
    let is_certain = mistake.here().is_none()
        || (mistake.starts_clause() && (!is_flush || next_has_neck))
        || (!mistake.is_in_body() && repeats_head && before.token == Token::Close);
    if mistake.alone || !(is_certain || (next_has_neck && starts_line && repeats_head)) {
        return None;
    }
    let end = Span::at(before.span.end());
    let message = match mistake.here() {
        Some(_) => "this clause has no full stop, so it runs into the next one",
        None => "the last clause has no full stop",
    };
    let diagnostic = Diagnostic::error("missing-full-stop", end, message);
    let advice = "end it with a full stop";
    let joined = mistake.here().is_some_and(|here| touch(before, here));
    // A symbol just before the full stop would swallow it.
    let stop = format!(
        "{}.{}",
        if mistake.text(before).ends_with(is_symbol) { " " } else { "" },
        if joined { " " } else { "" }
    );
    Some(if is_certain { diagnostic.repair(advice, end, stop) } else { diagnostic.advise(advice) })
}

/// Two goals or two arguments side by side.
pub fn missing_separator(mistake: &Mistake) -> Option<Diagnostic> {
    let before = mistake.before()?;
    let here = mistake.here()?;
    let is_symbol = matches!(here.token, Token::Name(name) if name != Atom::CUT) && !is_word(here);
    if !mistake.term_is_complete() || !here.token.starts_term() || is_symbol {
        return None;
    }
    let end = Span::at(before.span.end());
    let opener = mistake.open_bracket().map(|open| &mistake.tokens[open].token);
    let starts_line = mistake.source.slice(gap(before, here)).contains('\n');
    if matches!(opener, Some(Token::OpenArguments | Token::OpenList)) {
        let items = if opener == Some(&Token::OpenList) { "elements" } else { "arguments" };
        let message = format!("{} cannot follow {} directly", mistake.quote(here), mistake.quote(before));
        let place = if starts_line { end } else { here.span };
        return Some(Diagnostic::error("missing-comma", place, message).advise(format!("put a comma between {items}")));
    }
    if !mistake.is_in_body() {
        let message = format!("nothing joins this to the {} that follows", mistake.quote(here));
        return Some(
            Diagnostic::error("missing-neck", end, message)
                .advise("write `:-` after a rule's head, or a full stop after a fact"),
        );
    }
    if mistake.stuck.at == 2 && is_neck(&mistake.tokens[0]) && is_word(before) && !mistake.alone {
        let message = format!("{} is not an operator here", mistake.quote(before));
        let advice = "check its spelling, put brackets around what follows it, or add a comma";
        return Some(Diagnostic::error("missing-operator", before.span, message).advise(advice));
    }
    let has_arguments = mistake.after().is_some_and(|after| after.token == Token::OpenArguments);

    let is_plain_goal = |spanned: &Spanned| matches!(mistake.text(spanned), "!" | "nl" | "fail");
    let ends_goal = before.token == Token::Close || is_plain_goal(before);
    if !(starts_line || (ends_goal && (has_arguments || is_plain_goal(here)))) {
        return None;
    }
    let diagnostic = Diagnostic::error("missing-comma", end, "a comma is missing between two goals");
    let repeats_head = here.token == mistake.tokens[0].token && !mistake.alone;
    Some(if mistake.is_at_margin(here) || (repeats_head && !starts_line) {
        diagnostic.advise("add a comma, or a full stop if the rule ends here")
    } else {
        diagnostic.repair("add a comma", end, ",")
    })
}
