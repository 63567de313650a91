//! List patterns that do not say what was meant.

use super::clause::{SourceClause, SourceGoal, is_list};
use super::subject::CheckedProgram;
use crate::doc::counted;
use crate::fault::flow::{is_named, mentions, same};
use crate::syntax::{Diagnostic, Expr};
use crate::term::{Atom, Functor, TermView};

/// The elements of a list that ends in `[]`.
fn closed_list(term: Expr) -> Option<Vec<Expr>> {
    let (items, end) = term.list_items();
    (end.as_atom() == Some(Atom::NIL)).then_some(items)
}

/// Whether the head has it after the `|` of a list.
fn is_tail(clause: &SourceClause, var: Expr) -> bool {
    clause.head.args().any(|arg| arg.is(Functor::LIST) && same(var, arg.list_items().1))
}

/// `[H, T]`, where the recursion goes on with `T` as the rest of the list.
pub fn comma_for_bar(subject: &CheckedProgram, clause: &SourceClause) -> Option<Diagnostic> {
    let definition = subject.definition(clause.defines?)?;
    clause.head.args().enumerate().find_map(|(position, list)| {
        let items = closed_list(list)?;
        let [_, .., last] = items[..] else { return None };
        let front = &items[..items.len() - 1];
        let is_passed = |item: Expr| {
            clause
                .recursive_calls()
                .any(|call| mentions(call.goal.arg(position), item) && call.goal.arg(position).is_var())
        };
        // `[Left, Right]` and `[neg, X]` are trees made of lists.
        let is_tree = front.iter().any(|item| is_passed(*item) || item.is_constant());
        let has_leaves =
            definition.columns[position].functors.iter().take(5).any(|it| !matches!(it.name, Atom::DOT | Atom::NIL));
        let is_named_rest = last.is_var()
            && ["T", "Tail", "Rest"].contains(&&*last.var_name())
            && items.len() == 2
            && front[0].is_var()
            && ["H", "Head"].contains(&&*front[0].var_name());
        if !(is_passed(last) || is_named_rest) || is_tree || has_leaves {
            return None;
        }
        let count = counted(items.len(), "element");
        let name = last.var_name();
        let message =
            format!("{} is a list of exactly {count}: `{name}` is the last of them, not the rest", clause.quote(list));
        let front: Vec<_> = front.iter().map(|item| clause.text(*item)).collect();
        Some(
            Diagnostic::warning("comma-for-bar", list.span(), message)
                .advise(format!("write `[{}|{name}]`", front.join(", "))),
        )
    })
}

/// `[[H|T]]`, where the recursion goes on with `T`.
pub fn doubled_brackets(_: &CheckedProgram, clause: &SourceClause) -> Option<Diagnostic> {
    let (list, inner) = clause.head.args().enumerate().find_map(|(position, list)| {
        let [inner] = closed_list(list)?[..] else { return None };
        let goes_on =
            |call: &SourceGoal| inner.is(Functor::LIST) && same(inner.list_items().1, call.goal.arg(position));
        clause.recursive_calls().any(goes_on).then_some((list, inner))
    })?;
    let message = format!("{} is a list whose only element is a list", clause.quote(list));
    Some(Diagnostic::warning("doubled-brackets", list.span(), message).advise(format!("write {}", clause.quote(inner))))
}

pub fn tail_in_brackets(_: &CheckedProgram, clause: &SourceClause, call: &SourceGoal) -> Option<Diagnostic> {
    let takes_list =
        clause.recurs_at(call) || is_named(call.functor, &["length", "member", "reverse", "last", "sum_list"]);
    let wrapped =
        |arg: Expr<'_>| closed_list(arg).is_some_and(|items| matches!(items[..], [item] if is_tail(clause, item)));
    let list = call.goal.args().find(|arg| takes_list && wrapped(*arg))?;
    let name = list.arg(0).var_name();
    let message = format!("`{name}` is already a list, so `[{name}]` is a list with that list as its only element");
    Some(
        Diagnostic::warning("tail-in-brackets", list.span(), message)
            .advise(format!("write `{name}` without the brackets")),
    )
}

/// `[a|b]`, and an element used as the rest of a list: `[Reversed|H]`, `append(Reversed, H, R)`.
pub fn tail_is_no_list(subject: &CheckedProgram, clause: &SourceClause) -> Option<Diagnostic> {
    let is_cell = |part: &Expr| part.is(Functor::LIST);
    let warning = |tail: Expr, message: String, advice: String| {
        Some(Diagnostic::warning("improper-list", tail.span(), message).advise(advice))
    };
    let is_misplaced = |tail: &Expr| tail.is_constant() && !is_list(*tail) && !clause.text(*tail).starts_with('"');
    if let Some(tail) = clause
        .whole
        .subterms()
        .filter(is_cell)
        .map(|cell| cell.arg(1))
        .find(is_misplaced)
        .filter(|_| clause.defines.is_some())
    {
        let message = format!("what follows `|` is the rest of the list, but {} is no list", clause.quote(tail));
        return warning(tail, message, "write a comma if it is an element, or a capital if it is a variable".into());
    }
    let is_element =
        |var: &Expr| clause.head.args().filter(is_cell).any(|list| same(*var, list.arg(0)) && list.arg(1).is_var());
    let appended =
        clause.calls.iter().filter(|call| call.goal.is(Functor::new("append", 3))).map(|call| call.goal.arg(1));
    let mut tails = clause.whole.subterms().filter(is_cell).map(|cell| cell.arg(1)).chain(appended);
    let element = tails
        .find(is_element)
        .filter(|_| subject.evidence().has_improper_list || (subject.evidence().failed && builds_flat_list(clause)))?;
    let name = element.var_name();
    let message = format!(
        "`{name}` is an element, but is used here as the rest of a list, which works only if it is a list itself"
    );
    warning(element, message, format!("to add it at the end, write `append(Front, [{name}], Whole)`"))
}

/// Whether an element is appended to what the recursive call gave, as in a naive reversal.
fn builds_flat_list(clause: &SourceClause) -> bool {
    let is_result = |front: Expr| clause.recursive_calls().any(|call| mentions(call.goal, front));
    clause.calls.iter().any(|call| call.goal.is(Functor::new("append", 3)) && is_result(call.goal.arg(0)))
}
