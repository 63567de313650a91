//! Wrong punctuation that still reads as a clause, and that the layout gives away.

use super::clause::{ClauseKind, SourceClause};
use super::subject::CheckedProgram;
use crate::engine::Report;
use crate::fault::flow::is_named;
use crate::program::{Effect, Owner};
use crate::syntax::{Diagnostic, Expr, Span, Token, indicator, tokens};
use crate::term::{Atom, Functor, TermView};

fn indent(clause: &SourceClause, part: Expr) -> Option<usize> {
    clause.source.indent(part.span().start())
}

/// The first token after a part of a clause.
fn token_after(clause: &SourceClause, part: Expr) -> Option<Span> {
    tokens(clause.source.text(), part.span().end()).find(|next| next.token != Token::Comment).map(|next| next.span)
}

/// A rule's last goal, cut off by a full stop, becomes a fact. A body cut off from its head becomes a directive.
pub fn full_stop_for_comma(subject: &CheckedProgram) -> Vec<Report> {
    let found = subject.clauses.windows(2).filter_map(|pair| {
        let first = &pair[0];
        let next = &pair[1];
        let is_plausible = matches!(
            (first.kind, next.kind),
            (ClauseKind::Rule, ClauseKind::Fact) | (ClauseKind::Fact, ClauseKind::Directive)
        );
        if !is_plausible || !first.is_short() || !next.is_short() || first.source.name() != next.source.name() {
            return None;
        }
        let is_further_in = indent(next, next.whole).is_none_or(|own| Some(own) > indent(first, first.whole));
        let is_adjacent = next.line() <= first.source.line_of(first.whole.span().end()) + 1;
        let is_shared = |var: Expr| {
            !var.var_name().starts_with('_') && first.whole.variables().any(|other| other.var_name() == var.var_name())
        };
        let supplied = next.defines.and_then(|functor| subject.program.database.supplied(functor));
        let is_builtin = supplied.is_some_and(|id| subject.program.database[id].owner != Owner::Library);
        let has_loose_variable = next.whole.variables().any(|var| is_shared(var) && next.is_void(var));
        let is_next_clause = next.defines == first.defines && indent(next, next.whole).is_none();
        if !(is_further_in && is_adjacent && (is_builtin || has_loose_variable)) || is_next_clause {
            return None;
        }
        let (message, advice) = match next.kind {
            ClauseKind::Fact => (
                format!("this full stop ends the rule, so {} after it is a separate fact", next.quote(next.whole)),
                "if that is one more goal, write a comma",
            ),
            _ => ("this full stop cuts the head off from the `:-` after it".into(), "remove it"),
        };
        let stop = token_after(first, first.whole)?;
        Some(first.report(Diagnostic::warning("full-stop-for-comma", stop, message).advise(advice)))
    });
    found.collect()
}

/// A fact that has become the last goal of the rule before it.
pub fn comma_for_full_stop(subject: &CheckedProgram, clause: &SourceClause) -> Option<Diagnostic> {
    let body = (clause.kind == ClauseKind::Rule).then(|| clause.whole.arg(1))?;
    let goals: Vec<Expr> = body.operands(Functor::AND).collect();
    let margin = indent(clause, clause.whole)?;
    let [earlier @ .., before, last] = &goals[..] else { return None };
    let is_flush = |goal: &Expr| indent(clause, *goal).is_some_and(|own| own <= margin);
    let is_shared = |var: Expr| !clause.is_fresh(var, *last);
    let is_apart = clause.source.line_of(last.span().start()) > clause.source.line_of(before.span().end()) + 1;
    let is_fact_like = last.args().len() > 0 && (last.functor() == clause.defines || is_apart || last.is_ground());
    if !is_flush(last)
        || is_flush(before)
        || earlier.iter().any(is_flush)
        || last.variables().any(is_shared)
        || !is_fact_like
    {
        return None;
    }
    let message = format!("this comma makes {} one more goal of the rule", clause.quote(*last));
    let diagnostic = Diagnostic::warning("comma-for-full-stop", token_after(clause, *before)?, message);
    Some(diagnostic.advise("if that is a clause of its own, write a full stop; if not, indent it")).filter(|_| {
        !last
            .functor()
            .and_then(|it| subject.program.database.properties(it))
            .is_some_and(|it| it.effect == Effect::Output)
    })
}

/// A fact without its full stop takes the directive on the next line for its body.
pub fn swallowed_directive(_: &CheckedProgram, clause: &SourceClause) -> Option<Diagnostic> {
    let first = clause.calls.first().filter(|_| clause.kind == ClauseKind::Rule)?;
    let declares =
        is_named(first.functor, &["dynamic", "discontiguous", "initialization", "use_module", "table", "op"]);
    let neck = declares.then(|| token_after(clause, clause.head)).flatten()?;
    let end = Span::at(clause.head.span().end());
    (clause.source.indent(neck.start()) == Some(0)).then(|| {
        Diagnostic::warning(
            "missing-full-stop",
            end,
            "this fact has no full stop, so the directive after it is read as its body",
        )
        .repair("end it with a full stop", end, ".")
    })
}

/// `flies(X) - bird(X).` and `grand-parent(X, Y) :- …` are clauses for the predicate `-`.
pub fn operator_for_neck(subject: &CheckedProgram, clause: &SourceClause) -> Option<Diagnostic> {
    let head = if clause.kind == ClauseKind::Fact { clause.whole } else { clause.head };
    let functor = head
        .functor()
        .filter(|it| it.arity == 2 && matches!(it.name, Atom::MINUS | Atom::EQUALS | Atom::COLON | Atom::LESS))?;
    let left = head.arg(0);
    let right = head.arg(1);
    let sign = token_after(clause, left)
        .filter(|sign| sign.end() <= right.span().start() && clause.source.slice(*sign) == functor.name.name())?;
    let is_tight = sign.start() == left.span().end() && sign.end() == right.span().start();
    if functor.name == Atom::MINUS && is_tight && left.as_atom().is_some() && right.args().len() > 0 {
        let message = format!("a name cannot contain `-`, so this is a clause for {}", indicator(functor));
        return Some(
            Diagnostic::warning("hyphen-in-name", sign, message)
                .advise("write `_` here, and wherever the name is used"),
        );
    }
    let is_goal = right.functor().is_some_and(|it| it.arity > 0 && subject.program.database.find(it).is_some());
    let is_qualified = functor.name == Atom::COLON && is_tight;
    (clause.kind == ClauseKind::Fact
        && left.functor().is_some()
        && is_goal
        && !is_qualified
        && right.functor() != Some(functor))
    .then(|| {
        let message =
            format!("a rule's head and body are joined by `:-`, and with `{}` this is no rule", functor.name.name());
        Diagnostic::warning("wrong-neck", sign, message).advise("write `:-`")
    })
}
