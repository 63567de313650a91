//! Unifying, comparing and classifying terms.

use std::cmp::Ordering;

use super::{Builtin, Holds};
use crate::engine::Machine;
use crate::engine::machine::{Child, Resolution};
use crate::engine::raise::Raise;
use crate::program::Mode::{Any, Ground};
use crate::program::{Behaviour, Class, Effect, Owner, Properties};
use crate::record::Goal;
use crate::term::packed::{Bindings, Value, Var};
use crate::term::{Atom, TermView};

const IDENTITY: Properties = Properties::total(Class::Identity).with_modes(&[&[Ground, Ground]]);
const ORDER: Properties = Properties::new(Class::Test, Effect::Pure, Behaviour::ByAge).with_modes(&[&[Ground, Ground]]);
const TYPE_TEST: Properties = Properties::TEST.with_modes(&[&[Ground]]);

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin::once("=", 2, Properties::total(Class::Unification), unify),
    Builtin::control("\\=", 2, Properties::total(Class::Disunification).with_modes(&[&[Ground, Ground]]), differ)
        .owned_by(Owner::System),
    Builtin::once("unify_with_occurs_check", 2, Properties::total(Class::Unification), |m, goal| {
        let [left, right] = m.args(goal);
        Ok(m.unify_with_occurs_check(left, right))
    }),
    Builtin::once("==", 2, IDENTITY, |m, goal| Ok(are_identical(m, goal))),
    Builtin::once("\\==", 2, IDENTITY, |m, goal| Ok(!are_identical(m, goal))),
    Builtin::once("@<", 2, ORDER, |m, goal| Ok(order(m, goal).is_lt())),
    Builtin::once("@>", 2, ORDER, |m, goal| Ok(order(m, goal).is_gt())),
    Builtin::once("@=<", 2, ORDER, |m, goal| Ok(order(m, goal).is_le())),
    Builtin::once("@>=", 2, ORDER, |m, goal| Ok(order(m, goal).is_ge())),
    Builtin::once("compare", 3, Properties::BY_AGE.with_modes(&[&[Any, Ground, Ground]]), compare_terms),
    Builtin::once("var", 1, Properties::TEST, |m, goal| test(m, goal, Value::is_var)),
    Builtin::once("nonvar", 1, Properties::TEST, |m, goal| test(m, goal, |term| !term.is_var())),
    Builtin::once("atom", 1, TYPE_TEST, |m, goal| test(m, goal, |term| term.as_atom().is_some())),
    Builtin::once("number", 1, TYPE_TEST, |m, goal| test(m, goal, Value::is_number)),
    Builtin::once("atomic", 1, TYPE_TEST, |m, goal| test(m, goal, |term| !term.is_var() && !term.is_compound())),
    Builtin::once("compound", 1, TYPE_TEST, |m, goal| test(m, goal, Value::is_compound)),
    Builtin::once("callable", 1, TYPE_TEST, |m, goal| test(m, goal, Value::is_callable)),
    Builtin::once("integer", 1, TYPE_TEST, |m, goal| {
        test(m, goal, |term| m.cells().as_number(term).is_some_and(|n| n.is_integer()))
    }),
    Builtin::once("float", 1, TYPE_TEST, |m, goal| {
        test(m, goal, |term| m.cells().as_number(term).is_some_and(|n| !n.is_integer()))
    }),
    Builtin::once("ground", 1, Properties::TEST, |m, goal| {
        test(m, goal, |term| !term.may_hold_vars() || m.view(term).is_ground())
    }),
    Builtin::once("is_list", 1, TYPE_TEST, |m, goal| test(m, goal, |term| m.items(term).is_ok()))
        .owned_by(Owner::Library),
];

#[inline(always)]
fn test(m: &Machine, goal: Value, holds: impl Fn(Value) -> bool) -> Holds {
    let [term] = m.args(goal);
    Ok(holds(term))
}

fn unify(m: &mut Machine, goal: Value) -> Holds {
    let [left, right] = m.args(goal);
    // Binding a later variable to an earlier one keeps chains short and the query's names in view.
    let is_later = |var: Var| Some(var) > left.as_var() && var.index() >= m.query_names().len();
    let (left, right) = if right.as_var().is_some_and(is_later) { (right, left) } else { (left, right) };
    Ok(m.unify(left, right))
}

/// If unifying would wake goals, only running them can tell.
fn differ(m: &mut Machine, goal: Goal) -> Resolution {
    let (unifies, wakes) = m.tentatively(|m| Ok((unify(m, goal.term)? && m.constraints_hold(), m.has_woken())))?;
    if !(unifies && wakes) {
        return Ok((!unifies).then(|| Child::of(goal.next)));
    }
    let equation = m.compound(Atom::EQUALS, &m.args::<2>(goal.term));
    let negation = m.compound(Atom::NOT_PROVABLE, &[equation]);
    m.call_opaque(negation, goal.next)
}

fn are_identical(m: &Machine, goal: Value) -> bool {
    let [left, right] = m.args(goal);
    left == right || ((left.is_compound() || left.is_boxed()) && m.order(left, right).is_eq())
}

fn order(m: &Machine, goal: Value) -> Ordering {
    let [left, right] = m.args(goal);
    m.order(left, right)
}

fn compare_terms(m: &mut Machine, goal: Value) -> Holds {
    const SIGNS: [Atom; 3] = [Atom::LESS, Atom::EQUALS, Atom::GREATER];
    let [sign, left, right] = m.args(goal);
    if !sign.is_var() && !SIGNS.contains(&m.atom(sign)?) {
        return Err(Raise::Domain("order", sign));
    }
    Ok(m.unify_result(sign, Value::atom(SIGNS[(m.order(left, right) as isize + 1) as usize])))
}
