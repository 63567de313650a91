//! Edits of a predicate as a whole: the order of its clauses, one fewer or one more, and tabling.

use super::additions::opposite;
use super::clause::{Suspect, edit, edited_part};
use super::{Change, Operation};
use crate::doc::term;
use crate::fault::flow::mentions;
use crate::syntax::{Edit, Expr, Span, indicator, quoted_atom};
use crate::term::{Functor, TermView};

/// Of one clause.
const MAX_BASE_CASES: usize = 150;

pub(super) fn rearrangements(clause: &Suspect, siblings: &[&Suspect], changes: &mut Vec<Change>) {
    let head = clause.written.head.span();
    let text = clause.written.source.text();
    let end = clause.extent.end() + usize::from(text[clause.extent.end()..].starts_with('\n'));
    let removal = edit(Span::new(clause.extent.start(), end), "");
    let is_twin = |other: &&&Suspect| other.index < clause.index && other.whole_text() == clause.whole_text();
    if let Some(twin) = siblings.iter().find(is_twin) {
        let advice = format!("remove this clause, which repeats the one on line {}", twin.written.line());
        changes.push(clause.change(Operation::DropTwin, 10, head, vec![removal], advice));
    } else if siblings.len() > 1 {
        changes.push(clause.change(Operation::DropClause, 42, head, vec![removal], "remove this clause".into()));
    }
    for later in siblings.iter().filter(|later| later.index > clause.index).take(4) {
        let edits = vec![edit(clause.extent, later.whole_text()), edit(later.extent, clause.whole_text())];
        let advice = format!("swap this clause and the one on line {}", later.written.line());
        changes.push(clause.change(Operation::MoveClause, 30, head, edits, advice));
    }
    if let Some((functor, first)) = clause.written.defines.filter(|_| clause.body.is_some()).zip(siblings.first()) {
        let directive = format!(":- table {}.", indicator(functor));
        let change = first.preceding(Operation::Table, 30, &directive);
        let advice =
            format!("put {} before the predicate, so that Prolog remembers its calls and answers", term(directive));
        changes.push(Change { clause: clause.index, focus: head, advice, ..change });
    }
}

/// For a recursive clause, facts about the simplest values of its arguments.
pub(super) fn base_cases(clause: &Suspect, siblings: &[&Suspect], changes: &mut Vec<Change>) {
    let Some(call) = clause.written.recursive_calls().next() else { return };
    let Some((functor, first)) = clause.written.head.functor().zip(siblings.first()) else { return };
    let choices = |(formal, actual): (Expr, Expr)| -> &[&str] {
        match formal.functor().or(actual.functor()) {
            Some(Functor::LIST) => &["[]", "[X]", "[X|_]", "X"],
            Some(_) => &["0", "nil", "X", "_"],
            None => &["X", "_", "0", "1", "[]"],
        }
    };
    let mut heads: Vec<Vec<&str>> = vec![Vec::new()];
    for choices in clause.written.head.args().zip(call.goal.args()).map(choices).take(5) {
        heads = heads.iter().flat_map(|args| choices.iter().map(|choice| [&args[..], &[choice]].concat())).collect();
    }
    let has_constant = |args: &Vec<&str>| args.iter().any(|arg| !["X", "_"].contains(arg));
    let sharing = |args: &Vec<&str>| args.iter().filter(|arg| arg.contains('X')).count();
    heads.retain(|args| args.len() == functor.arity() && has_constant(args) && sharing(args) != 1);
    let has_base = siblings.iter().any(|sibling| sibling.written.recursive_calls().next().is_none());
    for args in heads.iter().take(MAX_BASE_CASES) {
        let fact = format!("{}({}).", quoted_atom(functor.name.name()), args.join(", "));
        let vague = args.iter().filter(|arg| **arg == "_").count() as i32;
        let change = first.preceding(Operation::AddClause, if has_base { 40 } else { 26 } + 2 * vague, &fact);
        changes.push(Change { advice: format!("add the clause {} first", term(fact)), ..change });
    }
}

/// For a clause that keeps an item which passes its test, a copy that skips one which does not.
pub(super) fn other_cases(clause: &Suspect, _: &[&Suspect], changes: &mut Vec<Change>) {
    let goals = clause.goals();
    let Some(guard) = goals.first().filter(|_| goals.len() > 1) else { return };
    let Some(test) = opposite(clause, *guard, &|part| clause.text(part).to_owned()) else { return };
    let head = clause.written.head;
    let mut variants: Vec<Vec<Edit>> = vec![Vec::new()];
    let built = head.args().filter(|arg| arg.is(Functor::LIST) && arg.arg(1).is_var());
    variants.extend(built.map(|list| vec![edit(list.span(), clause.text(list.arg(1)))]));
    // A result that is worked out last, such as a count, is passed on as it is.
    if let Some(last) = goals.last().filter(|last| last.is(Functor::IS) && mentions(head, last.arg(0))) {
        for earlier in last.arg(1).variables().filter(|var| !mentions(head, *var)) {
            let results = head.subterms().filter(|part| part.is_var() && mentions(last.arg(0), *part));
            let renamed = results.map(|result| edit(result.span(), clause.text(earlier)));
            variants.push(renamed.chain(clause.removing(goals, goals.len() - 1)).collect());
        }
    }
    for mut edits in variants {
        edits.push(edit(guard.span(), &test));
        let copy = edited_part(clause.written.source.text(), clause.extent, &edits);
        let advice = format!("add a clause for {}", term(&test));
        let edits = vec![edit(Span::at(clause.extent.end()), format!("\n{copy}"))];
        changes.push(clause.change(Operation::AddClause, 30, guard.span(), edits, advice));
    }
}
