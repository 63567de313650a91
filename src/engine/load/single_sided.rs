//! SWI-Prolog's `Head, Guard => Body` rules, as clauses.
//!
//! Such a head matches a call without binding it, so its patterns become tests: `first([X|_], Y) => Y = X` is
//! `first(A, Y) :- nonvar(A), A = [X|_], !, Y = X`.

use std::collections::VecDeque;

use rustc_hash::FxHashSet;

use crate::term::{Atom, Functor, Term, TermView, letters};

pub(super) fn translate(rule: &Term) -> Term {
    let (left, body) = (rule.arg(0), rule.arg(1));
    let (head, guard) = if left.is(Functor::AND) { (left.arg(0), Some(left.arg(1))) } else { (left, None) };
    let taken: FxHashSet<Atom> = rule.var_names().collect();
    let mut unused = (0..).map(|index| Atom::new(&letters(index))).filter(|name| !taken.contains(name)).map(Term::Var);
    let mut seen = FxHashSet::default();
    let mut patterns = VecDeque::new();
    // Leaves only new variables as a term's arguments.
    let mut flatten = |term: &Term, patterns: &mut VecDeque<(Term, Term)>| {
        let Term::Compound(compound) = term else { return term.clone() };
        let stand_in = |arg: &Term| {
            if arg.as_var().is_some_and(|name| seen.insert(name)) {
                return Some(arg.clone());
            }
            unused.next().inspect(|var| patterns.push_back((var.clone(), arg.clone())))
        };
        Term::apply(compound.name, compound.args.iter().filter_map(stand_in))
    };
    let head = flatten(head, &mut patterns);
    let mut goals = Vec::new();
    while let Some((var, pattern)) = patterns.pop_front() {
        if pattern.is_var() || pattern.is_ground() {
            goals.push(Term::apply("==", [var, pattern]));
        } else {
            goals.push(Term::apply("nonvar", [var.clone()]));
            goals.push(Term::apply(Atom::EQUALS, [var, flatten(&pattern, &mut patterns)]));
        }
    }
    goals.extend(guard.cloned());
    goals.extend([Term::Atom(Atom::CUT), body.clone()]);
    Term::apply(Atom::NECK, [head, Term::conjunction(goals)])
}

/// The clause after all of a predicate's rules: a call that none of them matches is an error.
pub(super) fn last_resort(functor: Functor) -> Term {
    let head = Term::most_general(functor);
    let formal = Term::apply("existence_error", [Term::atom("matching_rule"), head.clone()]);
    Term::apply(Atom::NECK, [head, Term::apply("throw", [Term::apply(Atom::ERROR, [formal, Term::var("_")])])])
}
