//! A call of a predicate that there is none of.

use super::origin::is_nonterminal;
use super::spelling::likely_meant;
use super::{Explanation, Origin};
use crate::engine::{indicated, lacking};
use crate::program::Program;
use crate::syntax::{Expr, Source, indicator, quoted_atom};
use crate::term::{Functor, Term, TermView};

/// The predicate that an error says there is none of.
pub(super) fn undefined(formal: &Term) -> Option<Functor> {
    let is_existence = formal.is(Functor::new("existence_error", 2)) && formal.arg(0).is(Functor::new("procedure", 0));
    is_existence.then(|| indicated(formal.arg(1)))?
}

/// `written` is the call, as its clause has it.
pub(super) fn unknown_predicate(program: &Program, unknown: Functor, written: Option<(&Origin, Expr)>) -> Explanation {
    let cause = format!("there is no predicate {}", indicator(unknown));
    let near = likely_meant(program, unknown);
    let in_grammar = written.filter(|(origin, _)| origin.is_in_grammar_rule());
    if let Some(advice) =
        in_grammar.and_then(|(origin, goal)| unbracketed(program, &origin.source, goal, unknown, near))
    {
        return (cause, Some(advice));
    }
    if let Some(lack) = lacking(unknown) {
        let advice = near.map(|near| format!("if you mean {}, call that", indicator(near))).or(lack.advice);
        return (format!("{cause}, since {}", lack.reason), advice);
    }
    if let Some(near) = near {
        let is_called_bare = near.name == unknown.name && in_grammar.is_none();
        let advice = is_called_bare.then(|| use_phrase(program, near)).flatten();
        return (format!("{cause}, but there is {}", indicator(near)), advice);
    }
    let advice = match unknown {
        Functor::RULE | Functor::GRAMMAR_RULE => "a rule is no query: put it in a file, and load that",
        _ if program.own_sources().is_empty() && program.database.own_predicates().next().is_none() => {
            "no program is loaded: name the file that defines it"
        }
        _ => "define it; or, to let such a goal fail, declare it dynamic or use --unknown fail",
    };
    (cause, Some(advice.into()))
}

/// Advice for a part of a grammar rule that calls `unknown`, if it may be a word or a goal that lacks its brackets.
/// `near` is the predicate that it would otherwise be taken to mean.
pub fn unbracketed(
    program: &Program,
    source: &Source,
    part: Expr,
    unknown: Functor,
    near: Option<Functor>,
) -> Option<String> {
    let written = part.functor().filter(|written| written.arity + 2 == unknown.arity)?;
    let text = source.slice(part.span());
    if near.is_some_and(|near| is_nonterminal(program, near)) {
        None
    } else if program.database.find(written).is_some() {
        Some(format!("in a grammar rule, an ordinary goal stands in braces: write `{{{text}}}`"))
    } else {
        (written.arity == 0).then(|| format!("if it is a word, write `[{text}]`; if not, give it a rule"))
    }
}

/// Advice for a call that lacks the two arguments which a grammar rule adds.
pub fn use_phrase(program: &Program, meant: Functor) -> Option<String> {
    let name = quoted_atom(meant.name.name());
    let arguments = if meant.arity > 2 { "(…)" } else { "" };
    is_nonterminal(program, meant).then(|| format!("that is a grammar rule: call `phrase({name}{arguments}, Words)`"))
}
