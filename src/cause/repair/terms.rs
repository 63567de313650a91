//! Edits of a clause's terms: its variables, constants, lists and arguments.

use super::clause::{Suspect, edit};
use super::{Change, Operation, Vocabulary};
use crate::doc::{counted, term};
use crate::fault::spelling::slips;
use crate::syntax::chars::with_capital;
use crate::syntax::{Expr, Span, quoted_atom};
use crate::term::{Atom, Functor, Number, Shape, TermView};

/// Functions that are mistaken for each other.
const FUNCTIONS: [&[&str]; 2] = [&["+", "-", "*", "/", "//", "mod"], &["min", "max"]];

pub(super) fn variables(clause: &Suspect, vocabulary: &Vocabulary, changes: &mut Vec<Change>) {
    for part in clause.terms.iter().copied().filter(|part| part.is_var()) {
        let own = clause.text(part);
        for other in clause.variables.iter().filter(|other| **other != own) {
            let is_misspelt = own != "_" && clause.written.is_void(part) && slips(own, other).is_some();
            let cost = match is_misspelt {
                true => 10,
                false if is_handed_on(clause, part, other) => 16,
                false => 20,
            };
            changes.push(clause.replacing(
                if is_misspelt { Operation::Name } else { Operation::Variable },
                cost,
                part,
                other,
            ));
        }
        if clause.written.is_void(part) {
            let constants = vocabulary.constants_beside(clause, part);
            changes.extend(constants.iter().map(|constant| clause.replacing(Operation::Constant, 30, part, constant)));
        } else {
            changes.push(clause.replacing(Operation::Variable, 28, part, "_"));
            changes.extend(["[]", "0", "1"].map(|constant| clause.replacing(Operation::Constant, 36, part, constant)));
        }
    }
}

/// Whether a part is an argument of a recursive call, and the head has this variable in that argument. A recursion
/// mostly goes on with what it was given there, or with a piece of that.
fn is_handed_on(clause: &Suspect, part: Expr, name: &str) -> bool {
    let mut arguments =
        clause.written.recursive_calls().flat_map(|call| clause.written.head.args().zip(call.goal.args()));
    arguments
        .any(|(formal, actual)| actual.span() == part.span() && formal.variables().any(|var| clause.text(var) == name))
}

/// `_` or a small letter where one variable was meant.
pub(super) fn names(clause: &Suspect, _: &Vocabulary, changes: &mut Vec<Change>) {
    let blanks: Vec<Expr> = clause.uses("_").take(6).collect();
    let fresh = clause.written.unused_name("Same");
    for set in (3..1usize << blanks.len()).filter(|set| set.count_ones() > 1) {
        let joined: Vec<Span> = (0..blanks.len()).filter(|at| set >> at & 1 == 1).map(|at| blanks[at].span()).collect();
        let advice = match joined.len() {
            all if all == blanks.len() => format!("write one name, such as {}, for each {}", term(&fresh), term("_")),
            some => format!("write one name, such as {}, for {some} of the {}", term(&fresh), term("_")),
        };
        let edits = joined.iter().map(|span| edit(*span, &fresh)).collect();
        let change =
            clause.change(Operation::Name, 24 + (blanks.len() - joined.len()) as i32, joined[0], edits, advice);
        changes.push(change.remarking(format!("each {} is a variable of its own, so these share no value", term("_"))));
    }
    let mut seen = Vec::new();
    for part in &clause.terms {
        let Some(atom) = part.as_atom().filter(|atom| atom.name().starts_with(char::is_lowercase)) else { continue };
        if seen.contains(&atom) {
            continue;
        }
        seen.push(atom);
        let name = with_capital(atom.name());
        let all = clause.terms.iter().filter(|other| other.as_atom() == Some(atom));
        let edits: Vec<_> = all.map(|other| edit(other.span(), &name)).collect();
        let is_shared = edits.len() > 1 || clause.variables.contains(&name.as_str());
        let name = if is_shared { name } else { "_".into() };
        let edits = edits.iter().map(|each| edit(each.span, &name)).collect();
        let advice = format!("write {} for {}", term(&name), term(atom.name()));
        let operation = if is_shared { Operation::Name } else { Operation::Constant };
        let remark =
            format!("{} starts with a small letter, so it is a constant and matches only itself", term(atom.name()));
        changes.push(
            clause.change(operation, if is_shared { 18 } else { 38 }, part.span(), edits, advice).remarking(remark),
        );
    }
}

pub(super) fn constants(clause: &Suspect, vocabulary: &Vocabulary, changes: &mut Vec<Change>) {
    for part in clause.terms.iter().copied().filter(|part| part.is_constant()) {
        let own = clause.text(part);
        let mut others: Vec<(i32, String)> = Vec::new();
        match part.shape() {
            Shape::Number(Number::Int(number)) => {
                others.extend([number.saturating_sub(1), number.saturating_add(1)].map(|near| (20, near.to_string())));
                others.extend(vocabulary.numbers.iter().map(|number| (25, number.clone())));
            }
            Shape::Atom(atom) => {
                let is_near = |other: &&Atom| slips(atom.name(), other.name()).is_some();
                for meant in vocabulary.asked.iter().chain(&vocabulary.atoms).filter(is_near) {
                    changes.push(clause.replacing(Operation::Name, 14, part, &quoted_atom(meant.name())));
                }
                others
                    .extend(vocabulary.atoms.iter().take(12).map(|other| (32, quoted_atom(other.name()).to_string())));
            }
            _ => {}
        }
        others.extend(vocabulary.constants_beside(clause, part).into_iter().map(|constant| (26, constant)));
        others.extend(clause.variables.iter().map(|name| (28, name.to_string())));
        others.push((36, "_".into()));
        for (cost, other) in others.iter().filter(|(_, other)| other != own) {
            changes.push(clause.replacing(Operation::Constant, *cost, part, other));
        }
    }
}

pub(super) fn lists(clause: &Suspect, _: &Vocabulary, changes: &mut Vec<Change>) {
    let text = clause.written.source.text();
    for list in clause.terms.iter().copied().filter(|part| part.is(Functor::LIST)) {
        let (items, tail) = list.list_items();
        let whole = list.span();
        // The list with another sign between two of its parts.
        let between = |left: Expr, right: Expr, sign: &str| {
            Some(format!(
                "{}{sign}{}",
                text.get(whole.start()..left.span().end())?,
                text.get(right.span().start()..whole.end())?
            ))
        };
        let has_bar = tail.as_atom() != Some(Atom::NIL) || clause.text(tail).starts_with('[');
        let quoted = clause.quote(list);
        let (new, remark) = match items[..] {
            [.., last] if has_bar => (
                between(last, tail, ","),
                format!(
                    "{} stands after the bar of {quoted}, so it is the rest of the list and not an item",
                    clause.quote(tail)
                ),
            ),
            [.., before, last] => (
                between(before, last, "|"),
                format!(
                    "{quoted} is a list of exactly {}: {} is the last of them, and not the rest of the list",
                    counted(items.len(), "item"),
                    clause.quote(last)
                ),
            ),
            [only] => {
                let open = format!("[{}|_]", clause.text(only));
                changes.push(clause.replacing(Operation::Structure, 28, list, &open));
                let remark = format!("{quoted} is a list of one item, even if {} is a list itself", clause.quote(only));
                (Some(clause.text(only).to_owned()), remark)
            }
            [] => continue,
        };
        changes.extend(new.map(|new| clause.replacing(Operation::Bar, 15, list, &new).remarking(remark)));
        if has_bar {
            let inner = [tail, items[0]].map(|part| clause.text(part));
            changes.extend(inner.map(|part| clause.replacing(Operation::Structure, 28, list, part)));
            if items.len() == 1 {
                changes.push(clause.replacing(Operation::Structure, 24, list, &format!("[{}|{}]", inner[0], inner[1])));
            }
        }
    }
}

/// A layer too many or too few, and another function.
pub(super) fn structures(clause: &Suspect, vocabulary: &Vocabulary, changes: &mut Vec<Change>) {
    let compounds: Vec<Expr> = clause.terms.iter().copied().filter(|part| part.args().len() > 0).collect();
    for part in &compounds {
        let Some(functor) = part.functor().filter(|functor| *functor != Functor::LIST) else { continue };
        changes.extend(part.args().map(|arg| clause.replacing(Operation::Structure, 30, *part, clause.text(arg))));
        let name = functor.name.name();
        let family = FUNCTIONS.iter().filter(|family| functor.arity == 2 && family.contains(&name));
        for other in family.flat_map(|family| family.iter()).filter(|other| **other != name) {
            let advice = format!("write {} for {} in {}", term(other), term(name), clause.quote(*part));
            let edits = Vec::from_iter(clause.renaming(*part, other));
            changes.push(clause.change(Operation::Function, 24, part.span(), edits, advice));
        }
    }
    for part in clause.terms.iter().copied().filter(|part| part.args().len() == 0) {
        let own = clause.text(part);
        let mut wider = vec![(28, format!("[{own}]"))];
        wider.extend(vocabulary.wrappers.iter().map(|name| (28, format!("{}({own})", quoted_atom(name.name())))));
        if part.is_var() && own != "_" {
            let holders = compounds.iter().filter(|whole| whole.args().any(|arg| clause.text(arg) == own));
            wider.extend(holders.map(|whole| (28, clause.text(*whole).to_owned())));
            let others = clause.variables.iter().filter(|other| **other != own);
            wider.extend(others.map(|first| (33, format!("[{first}|{own}]"))));
            if clause.written.evaluated().any(|sum| sum.span() == part.span()) {
                wider.extend(["+", "-"].map(|sign| (32, format!("{own} {sign} 1"))));
            }
        }
        changes.extend(wider.iter().map(|(cost, text)| clause.replacing(Operation::Structure, *cost, part, text)));
    }
}

pub(super) fn swaps(clause: &Suspect, _: &Vocabulary, changes: &mut Vec<Change>) {
    let goals = clause.written.calls.iter().map(|call| call.goal).chain([clause.written.head]);
    for whole in goals.chain(clause.terms.iter().copied().filter(|part| !part.is(Functor::LIST))) {
        let args: Vec<Expr> = whole.args().take(6).collect();
        for (place, one) in args.iter().enumerate() {
            for other in args[place + 1..].iter().filter(|other| clause.text(**other) != clause.text(*one)) {
                let edits = vec![edit(one.span(), clause.text(*other)), edit(other.span(), clause.text(*one))];
                let advice =
                    format!("swap {} and {} in {}", clause.quote(*one), clause.quote(*other), clause.quote(whole));
                changes.push(clause.change(Operation::Swap, 25, whole.span(), edits, advice));
            }
        }
    }
}

/// Builds in the head what is built in the recursive call.
pub(super) fn returns(clause: &Suspect, _: &Vocabulary, changes: &mut Vec<Change>) {
    for call in clause.written.recursive_calls() {
        for (formal, actual) in clause.written.head.args().zip(call.goal.args()) {
            if formal.is_var() != actual.is_var() && formal.args().len() + actual.args().len() > 0 {
                let edits = vec![edit(formal.span(), clause.text(actual)), edit(actual.span(), clause.text(formal))];
                let advice = format!(
                    "put {} in the head, and {} in the recursive call",
                    clause.quote(actual),
                    clause.quote(formal)
                );
                changes.push(clause.change(Operation::Return, 22, actual.span(), edits, advice));
            }
        }
    }
}
