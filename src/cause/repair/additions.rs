//! Goals that a clause may lack: a cut, a guard, or a call that ties its loose variables together.

use super::clause::{Suspect, edit, edited_part};
use super::{Change, Operation, Vocabulary};
use crate::fault::flow::mentions;
use crate::syntax::{Expr, quoted_atom};
use crate::term::{Atom, Functor, TermView};

/// Each test with its opposite.
const OPPOSITES: [(&str, &str); 7] =
    [("<", ">="), (">", "=<"), ("=:=", "=\\="), ("=", "\\="), ("==", "\\=="), ("@<", "@>="), ("@>", "@=<")];
/// The library predicates that any program may have meant.
const COMMON: [(&str, usize); 4] = [("append", 3), ("member", 2), ("length", 2), ("reverse", 2)];
/// For one predicate in one clause.
const MAX_CALLS: usize = 400;

/// The test that holds exactly when a goal fails, with other texts for its variables.
pub(super) fn opposite(clause: &Suspect, goal: Expr, text_of: &dyn Fn(Expr) -> String) -> Option<String> {
    let functor = goal.functor()?;
    let name = functor.name.name();
    let other =
        OPPOSITES.iter().find_map(|(one, other)| (*one == name).then_some(*other).or((*other == name).then_some(*one)));
    let other = other.or((functor == Functor::IS && !goal.arg(0).is_var()).then_some("=\\="));
    Some(match other.filter(|_| functor.arity == 2) {
        Some(other) => format!("{} {other} {}", text_of(goal.arg(0)), text_of(goal.arg(1))),
        None if functor.arity == 1 && ["\\+", "not"].contains(&name) => text_of(goal.arg(0)),
        None if functor == Functor::IS || clause.written.head.functor() == Some(functor) || functor.arity == 0 => {
            return None;
        }
        None => format!("\\+ {}", text_of(goal)),
    })
}

/// The opposite of the first goal of another clause of the predicate, or of what its head asks for.
pub(super) fn exclusions(clause: &Suspect, sibling: &Suspect, changes: &mut Vec<Change>) {
    let differ = |(theirs, ours): &(Expr, Expr)| theirs.functor().is_none() || theirs.functor() != ours.functor();
    let pairs: Vec<(Expr, Expr)> = sibling.written.head.aligned(clause.written.head).filter(differ).collect();
    let name = |(theirs, ours): &(Expr, Expr)| match clause.text(*ours) {
        "_" if theirs.is_var() && sibling.text(*theirs) != "_" => clause.written.unused_name(sibling.text(*theirs)),
        "_" => clause.written.unused_name("Other"),
        text => text.to_owned(),
    };
    let mut add = |cost: i32, test: String, used: &[&(Expr, Expr)]| {
        let mut change = clause.adding(Operation::Guard, cost, 0, &test);
        let blanks = used.iter().filter(|(_, ours)| clause.text(*ours) == "_");
        change.edits.extend(blanks.map(|pair| edit(pair.1.span(), name(pair))));
        changes.push(change);
    };
    for (place, pair) in pairs.iter().enumerate().filter(|(_, (_, ours))| ours.is_var()) {
        let (theirs, _) = *pair;
        // To keep out one entry of a table of facts would only hide the trouble from one query.
        let is_end =
            theirs.as_atom().is_none_or(|atom| atom == Atom::NIL) && clause.written.recursive_calls().next().is_some();
        let is_entry = sibling.variables.is_empty() && !is_end;
        if theirs.is_constant() && !is_entry {
            add(30, format!("{} \\= {}", name(pair), sibling.text(theirs)), &[pair]);
        }
        for twin in
            pairs[place + 1..].iter().filter(|(other, _)| theirs.is_var() && mentions(*other, theirs) && other.is_var())
        {
            add(25, format!("{} \\= {}", name(pair), name(twin)), &[pair, twin]);
        }
    }
    let is_test = |goal: &&Expr| sibling.is_test(**goal);
    let Some(guard) = sibling.goals().iter().take(2).find(is_test).or(sibling.goals().first()) else { return };
    let pair_of = |var: Expr| pairs.iter().find(|(theirs, _)| theirs.is_var() && mentions(*theirs, var));
    let Some(used) = guard.variables().map(pair_of).collect::<Option<Vec<_>>>() else { return };
    let text_of = |part: Expr| {
        let uses = part.subterms().filter(|var| var.is_var());
        let edits: Vec<_> = uses.filter_map(|var| Some(edit(var.span(), name(pair_of(var)?)))).collect();
        edited_part(sibling.written.source.text(), part.span(), &edits)
    };
    if let Some(test) = opposite(sibling, *guard, &text_of) {
        add(25, test, &used);
    }
}

pub(super) fn cuts(clause: &Suspect, _: &Vocabulary, changes: &mut Vec<Change>) {
    if !clause.written.has_cut() {
        // Before the clause's first test, a cut would also take the cases that the test is there to leave to others.

        let first = clause.goals().iter().position(|goal| clause.is_test(*goal)).map_or(0, |test| test + 1);
        changes.extend((first..=clause.goals().len()).map(|place| clause.adding(Operation::Cut, 34, place, "!")));
    }
}

pub(super) fn guards(clause: &Suspect, vocabulary: &Vocabulary, changes: &mut Vec<Change>) {
    let evaluated: Vec<Expr> = clause.written.evaluated().collect();
    for name in &clause.variables {
        let is_number = clause.uses(name).any(|var| evaluated.iter().any(|sum| mentions(*sum, var)));
        let mut add = |cost: i32, names: &[&str], test: String| {
            changes.push(clause.adding(Operation::Guard, cost, clause.place_after(names, true), &test));
            changes.push(clause.adding(Operation::Guard, cost + 2, clause.place_after(names, false), &test));
        };
        let bounds = clause.uses(name).next().map(|var| vocabulary.constants_beside(clause, var)).unwrap_or_default();
        for number in &vocabulary.numbers {
            let cost = if is_number && bounds.contains(number) {
                26
            } else if is_number {
                31
            } else {
                42
            };
            for (extra, sign) in [(0, ">"), (1, ">="), (2, "<"), (2, "=<"), (3, "=\\=")] {
                add(cost + extra, &[name], format!("{name} {sign} {number}"));
            }
        }
        for other in clause.variables.iter().filter(|other| *other != name) {
            if name < other {
                add(30, &[name, other], format!("{name} \\= {other}"));
            }
            for (cost, sign) in [(33, "<"), (34, "=<"), (44, "@<")] {
                add(cost, &[name, other], format!("{name} {sign} {other}"));
            }
            add(38, &[name, other], format!("\\+ member({name}, {other})"));
        }
    }
}

/// Each call has all the variables that occur only once, since a goal that is left out leaves those behind.
pub(super) fn calls(clause: &Suspect, vocabulary: &Vocabulary, changes: &mut Vec<Change>) {
    let is_loose = |name: &&str| !name.starts_with('_') && clause.uses(name).count() == 1;
    let loose: Vec<&str> = clause.variables.iter().copied().filter(is_loose).collect();
    let cost = if loose.is_empty() { 44 } else { 38 };
    let mut add = |extra: i32, goal: String| {
        changes.extend(
            (0..=clause.goals().len()).map(|place| clause.adding(Operation::AddGoal, cost + extra, place, &goal)),
        );
    };
    let common = COMMON.map(|(name, arity)| Functor::new(name, arity));
    for functor in vocabulary.predicates.iter().chain(&common) {
        let extra = if Some(*functor) == clause.written.defines { -4 } else { 1 + i32::from(common.contains(functor)) };
        // Few variables leave room to try one twice, or to leave an argument open.
        let has_few = clause.variables.len() <= 3;
        let names = if has_few {
            [&clause.variables[..], &clause.variables, &["_"]].concat()
        } else {
            clause.variables.clone()
        };
        for args in arrangements(&names, &loose, functor.arity()) {
            let name = quoted_atom(functor.name.name());
            let goal = if args.is_empty() { name.to_string() } else { format!("{name}({})", args.join(", ")) };
            let is_plain = args.iter().enumerate().all(|(place, arg)| *arg != "_" && !args[..place].contains(arg));
            let extra = extra + if is_plain { 0 } else { 3 };
            if has_few && extra > 0 {
                add(extra + 3, format!("\\+ {goal}"));
            }
            add(extra, goal);
        }
    }
    for args in arrangements(&clause.variables, &loose, 2) {
        add(0, format!("{} = {}", args[0], args[1]));
        for step in ["+ 1", "- 1", "* 2", "// 2"] {
            add(0, format!("{} is {} {step}", args[0], args[1]));
        }
    }
    for args in arrangements(&clause.variables, &loose, 3) {
        for sign in if args[1] < args[2] { &["+", "*", "-"][..] } else { &["-"] } {
            add(1, format!("{} is {} {sign} {}", args[0], args[1], args[2]));
        }
    }
}

/// Lists of so many names, none more often than it is given, in which each of the `needed` ones is.
fn arrangements<'a>(names: &[&'a str], needed: &[&str], length: usize) -> Vec<Vec<&'a str>> {
    let mut lists = vec![Vec::new()];
    for left in (0..length).rev() {
        let longer = |list: &Vec<&'a str>| {
            let times = |among: &[&str], name: &str| among.iter().filter(|other| **other == name).count();
            let distinct = names.iter().enumerate().filter(|(place, name)| !names[..*place].contains(name));
            let unused = distinct.map(|(_, name)| name).filter(|name| times(list, name) < times(names, name));
            unused.map(|name| [&list[..], &[name]].concat()).collect::<Vec<_>>()
        };
        let has_room = |list: &Vec<&str>| needed.iter().filter(|name| !list.contains(name)).count() <= left;
        lists = lists.iter().flat_map(longer).filter(has_room).take(MAX_CALLS).collect();
    }
    lists.retain(|list| needed.len() <= list.len());
    lists
}
