//! Edits of the goals that a clause has: another predicate, another order, one fewer, a value worked out first.

use super::clause::{Suspect, edit, edited_part};
use super::{Change, Operation, Vocabulary};
use crate::check::arithmetic_operator;
use crate::doc::term;
use crate::fault::constraints::constraint_for;
use crate::fault::flow::{mentions, precedes, same};
use crate::fault::spelling::slips;
use crate::program::Class;
use crate::syntax::{Edit, Expr, Span, quoted_atom};
use crate::term::{Atom, Functor, TermView};

/// Predicates that are mistaken for each other, with what it costs to suppose so.
const FAMILIES: [(&[&str], Operation, i32); 9] = [
    (&["<", "=<", ">", ">=", "=:=", "=\\="], Operation::Comparison, 18),
    (&["@<", "@=<", "@>", "@>="], Operation::Comparison, 18),
    (&["=", "is", "=:=", "=="], Operation::Is, 18),
    (&["\\=", "\\==", "=\\="], Operation::Comparison, 20),
    (&["=", "\\=", "==", "\\=="], Operation::Comparison, 24),
    (&["var", "nonvar"], Operation::Comparison, 22),
    (&["findall", "bagof", "setof"], Operation::Predicate, 28),
    (&["sort", "msort"], Operation::Predicate, 24),
    (&["member", "memberchk"], Operation::Predicate, 28),
];

/// Each strict comparison, with the one that also holds of equal sides.
const TIES: [(&str, &str); 4] = [("<", "=<"), (">", ">="), ("@<", "@=<"), ("@>", "@>=")];

pub(super) fn predicates(clause: &Suspect, vocabulary: &Vocabulary, changes: &mut Vec<Change>) {
    let has_constraints = clause.written.calls.iter().any(|call| call.is(Class::FiniteDomain));
    for call in &clause.written.calls {
        let own = call.functor.name.name();
        let mut others: Vec<(String, Operation, i32)> = Vec::new();
        if call.properties.is_some() {
            let constraint = constraint_for(call.functor).filter(|_| has_constraints);
            others.extend(constraint.map(|name| (name.to_owned(), Operation::Is, 14)));
            for (family, operation, cost) in FAMILIES.iter().filter(|(family, ..)| family.contains(&own)) {
                others.extend(family.iter().map(|name| (name.to_string(), *operation, *cost)));
            }
        } else {
            for other in vocabulary.predicates.iter().filter(|other| other.arity == call.functor.arity) {
                let (operation, cost) = match slips(own, other.name.name()) {
                    Some(_) if !vocabulary.predicates.contains(&call.functor) => (Operation::Name, 10),
                    _ => (Operation::Predicate, 30),
                };
                others.push((quoted_atom(other.name.name()).to_string(), operation, cost));
            }
        }
        for (name, operation, cost) in others.iter().filter(|(name, ..)| name != own) {
            let Some(renaming) = clause.renaming(call.goal, name) else { continue };
            let advice = format!("write {} for {} in {}", term(name), term(own), clause.quote(call.goal));
            // A sum is no term to be matched.
            let stops_sum =
                own == "is" && name != "=:=" && call.goal.args().skip(1).any(|sum| arithmetic_operator(sum).is_some());
            let cost = cost + if stops_sum { 20 } else { 0 };
            let operation = if TIES.contains(&(own, name)) { Operation::Tie } else { *operation };
            changes.push(clause.change(operation, cost, call.goal.span(), vec![renaming], advice));
        }
        if call.is(Class::Disunification) || (call.is(Class::Identity) && own != "==") {
            let sides: Vec<&str> = call.goal.args().map(|side| clause.text(side)).collect();
            changes.push(clause.replacing(Operation::Comparison, 27, call.goal, &format!("dif({})", sides.join(", "))));
        }
        if call.is(Class::Negation) && call.goal.args().len() == 1 {
            changes.push(clause.replacing(Operation::Negation, 30, call.goal, clause.text(call.goal.arg(0))));
        } else if call.properties.is_none() || call.can_bind() {
            changes.push(clause.replacing(
                Operation::Negation,
                34,
                call.goal,
                &format!("\\+ {}", clause.text(call.goal)),
            ));
        }
    }
}

/// In a grammar rule: brackets around a word, and braces around an ordinary goal.
pub(super) fn brackets(clause: &Suspect, vocabulary: &Vocabulary, changes: &mut Vec<Change>) {
    let calls = clause.written.calls.iter().filter(|_| clause.written.whole.is(Functor::GRAMMAR_RULE));
    for call in calls.filter(|call| !call.goal.is(call.functor) && !vocabulary.predicates.contains(&call.functor)) {
        let text = clause.text(call.goal);
        if call.goal.args().len() == 0 {
            changes.push(clause.replacing(Operation::Bar, 12, call.goal, &format!("[{text}]")));
        }
        changes.push(clause.replacing(Operation::Evaluate, 12, call.goal, &format!("{{{text}}}")));
    }
}

/// The edits that take a conjunction's goal from one place to another, and leave what stands between goals alone.
fn moving(texts: &[String], conjunction: &[Expr], from: usize, to: usize) -> Vec<Edit> {
    let mut texts = texts.to_vec();
    let moved = texts.remove(from);
    texts.insert(to, moved);
    conjunction.iter().zip(texts).map(|(goal, text)| edit(goal.span(), text)).collect()
}

pub(super) fn orders(clause: &Suspect, _: &Vocabulary, changes: &mut Vec<Change>) {
    for goals in clause.conjunctions.iter().filter(|goals| goals.len() <= 12) {
        let texts: Vec<String> = goals.iter().map(|goal| clause.text(*goal).to_owned()).collect();
        for (from, goal) in goals.iter().enumerate() {
            let is_cut = goal.as_atom() == Some(Atom::CUT);
            // Moving a goal up by one is moving the one before it down.
            for to in (0..goals.len()).filter(|to| *to > from || to + 1 < from) {
                let side = if to > from { "after" } else { "before" };
                let advice = format!("move {} {side} {}", clause.quote(*goal), clause.quote(goals[to]));
                let cost = 19 + i32::from(to < from);
                changes.push(clause.change(
                    Operation::MoveGoal,
                    cost,
                    goal.span(),
                    moving(&texts, goals, from, to),
                    advice,
                ));
            }
            let (operation, cost) = if is_cut { (Operation::Cut, 26) } else { (Operation::DropGoal, 36) };
            if let Some(removal) = clause.removing(goals, from) {
                let advice = format!("remove {}", clause.quote(*goal));
                changes.push(clause.change(operation, cost, goal.span(), vec![removal], advice));
            }
        }
    }
    let joints = clause.body.into_iter().flat_map(TermView::subterms);
    for joint in joints.filter(|part| part.is(Functor::OR) || part.is(Functor::new("/\\", 2))) {
        let advice = format!("write {} between {} and what follows", term(","), clause.quote(joint.arg(0)));
        let edits = Vec::from_iter(clause.renaming(joint, ","));
        changes.push(clause.change(Operation::Predicate, 30, joint.span(), edits, advice));
    }
}

/// An expression, or a call with its result left out, that is written as an argument.
pub(super) fn evaluations(clause: &Suspect, vocabulary: &Vocabulary, changes: &mut Vec<Change>) {
    let evaluated: Vec<Expr> = clause.written.evaluated().collect();

    for part in clause.terms.iter().copied().filter(|part| part.args().len() > 0) {
        let name = clause.written.unused_name(&part.variables().next().map_or("N".into(), TermView::var_name));
        let is_function =
            part.functor().is_some_and(|it| vocabulary.predicates.contains(&it.name.with_arity(it.arity() + 1)));
        let goal = match clause.text(part).strip_suffix(')') {
            Some(open) if is_function => format!("{open}, {name})"),
            _ if arithmetic_operator(part).is_some()
                && !evaluated.iter().any(|whole| whole.span().encloses(part.span())) =>
            {
                format!("{name} is {}", clause.text(part))
            }
            _ => continue,
        };
        let around = clause.around(part.span());
        let is_in_head = around.identity() == clause.written.head.identity();
        let mut edits = vec![edit(part.span(), &name)];
        edits.push(if is_in_head {
            clause.inserting(clause.goals().len(), &goal)
        } else {
            clause.before(around, &goal)
        });
        let when = if is_in_head { "last" } else { "first" };
        let advice = format!("call {} {when}, and write {} for {}", term(&goal), term(&name), clause.quote(part));
        changes.push(clause.change(Operation::Evaluate, 20, part.span(), edits, advice));
    }
}

/// `N is N + 1` and `L = [X|L]`, where the old value and the new one need a name each.
pub(super) fn assignments(clause: &Suspect, _: &Vocabulary, changes: &mut Vec<Change>) {
    let goals = clause.goals();
    for (place, goal) in goals.iter().enumerate() {
        let assigns = goal.is(Functor::IS) || goal.is(Atom::EQUALS.with_arity(2));
        if !assigns || !mentions(goal.arg(1), goal.arg(0)) {
            continue;
        }
        let target = goal.arg(0);
        let old = clause.text(target);
        let name = clause.written.unused_name(old);
        let is_target = |part: &Expr| part.span() == target.span();
        let renamed = |goal: &Expr, chosen: &dyn Fn(&Expr) -> bool| {
            let uses = goal.subterms().filter(|part| same(target, *part) && chosen(part));
            let edits: Vec<Edit> = uses.map(|part| edit(part.span(), &name)).collect();
            edited_part(clause.written.source.text(), goal.span(), &edits)
        };
        let remark = format!(
            "{} asks for {} to be both its old value and its new one, but a variable never changes",
            clause.quote(*goal),
            term(old)
        );
        let mut add = |chosen: &dyn Fn(&Expr) -> bool, to: usize, advice: String| {
            let texts: Vec<String> = goals.iter().map(|goal| renamed(goal, chosen)).collect();
            let change = clause.change(Operation::Rename, 18, goal.span(), moving(&texts, goals, place, to), advice);
            changes.push(if goal.arg(1).is_var() { change } else { change.remarking(remark.clone()) });
        };
        let new = term(&name);
        add(&|part| is_target(part) || precedes(*goal, *part), place, format!("call the new value {new}"));
        add(&|part| !is_target(part) && !precedes(*goal, *part), place, format!("call the old value {new}"));
        if place + 1 < goals.len() {
            add(
                &|part| !is_target(part),
                goals.len() - 1,
                format!("call the old value {new}, and work out the new one last"),
            );
        }
    }
}

/// `Variable^` before the goal of `bagof/3` or `setof/3`.
pub(super) fn carets(clause: &Suspect, _: &Vocabulary, changes: &mut Vec<Change>) {
    let groups = |goal: &Expr| goal.is(Functor::new("setof", 3)) || goal.is(Functor::new("bagof", 3));
    for goal in clause.written.calls.iter().map(|call| call.goal).filter(groups) {
        let inner = goal.arg(1);
        let uses = |var: Expr, whole: Expr| whole.subterms().filter(|part| same(var, *part)).count();
        let free = inner.variables().filter(|var| uses(*var, inner) == clause.written.occurrences(*var));
        let mut edits = Vec::new();
        let mut prefix = String::new();
        for (nth, var) in free.enumerate() {
            let mut name = var.var_name();
            if name == "_" {
                name = clause
                    .written
                    .unused_name(&format!("Any{}", if nth == 0 { String::new() } else { nth.to_string() }));
                edits.push(edit(var.span(), &name));
            }
            prefix += &format!("{name}^");
        }
        if !prefix.is_empty() {
            let advice = format!("write {} before {}", term(&prefix), clause.quote(inner));
            edits.insert(0, edit(Span::at(inner.span().start()), prefix));
            changes.push(clause.change(Operation::Caret, 16, goal.span(), edits, advice));
        }
    }
}
