//! Sorting lists, and grouping the solutions of `bagof/3`.

use std::cmp::Ordering;

use rustc_hash::FxHashSet;

use super::{Builtin, Holds};
use crate::engine::Machine;
use crate::engine::machine::builtin_api::expected;
use crate::engine::raise::Raise;
use crate::program::Mode::{Any, Ground};
use crate::program::Properties;
use crate::term::packed::{Bindings, Value};
use crate::term::{Atom, Functor, Term, TermView};

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin::once("sort", 2, Properties::BY_AGE.with_modes(&[&[Ground, Any]]), |m, goal| {
        sort(m, m.args(goal), Way::SET, |_, item| Ok(item))
    }),
    Builtin::once("keysort", 2, Properties::BY_AGE, |m, goal| {
        let [list, sorted] = m.args(goal);
        m.items(list)?;
        for item in m.partial_list(sorted)?.0.into_iter().filter(|item| !item.is_var()) {
            pair_key(m, item)?;
        }
        sort(m, [list, sorted], Way::BAG, pair_key)
    }),
];

pub(super) const LIBRARY: &[Builtin] = &[
    Builtin::once("msort", 2, Properties::BY_AGE.with_modes(&[&[Ground, Any]]), |m, goal| {
        sort(m, m.args(goal), Way::BAG, |_, item| Ok(item))
    }),
    Builtin::once("sort", 4, Properties::BY_AGE, sort_on),
    Builtin::once("$free_variables", 5, Properties::RELATION, free_variables),
    Builtin::once("$bags", 2, Properties::BY_AGE, bags),
];

#[derive(Clone, Copy)]
struct Way {
    descending: bool,
    keeps_duplicates: bool,
}

impl Way {
    const SET: Way = Way { descending: false, keeps_duplicates: false };
    const BAG: Way = Way { descending: false, keeps_duplicates: true };
}

/// A key and the item that has it.
type Keyed = (Value, Value);

fn sort(
    m: &mut Machine,
    [list, result]: [Value; 2],
    way: Way,
    key: impl Fn(&Machine, Value) -> Result<Value, Raise>,
) -> Holds {
    let items = m.items(list)?;
    m.partial_list(result)?;
    m.reserve(4 * size_of_val(&items[..]))?;
    let keyed = items.into_iter().map(|item| Ok((key(m, item)?, item))).collect::<Result<_, Raise>>()?;
    let mut sorted = merge_sort(keyed, |a, b| if way.descending { m.order(b, a) } else { m.order(a, b) });
    if !way.keeps_duplicates {
        sorted.dedup_by(|later, earlier| m.order(later.0, earlier.0).is_eq());
    }
    m.unify_list(result, &sorted.into_iter().map(|(_, item)| item).collect::<Vec<_>>())
}

/// Stable. The standard library's sort may panic if the order is not total, and that of cyclic terms is not.
fn merge_sort(mut items: Vec<Keyed>, order: impl Fn(Value, Value) -> Ordering) -> Vec<Keyed> {
    let mut merged = Vec::with_capacity(items.len());
    let mut width = 1;
    while width < items.len() {
        for runs in items.chunks(2 * width) {
            let (mut left, mut right) = runs.split_at(width.min(runs.len()));
            while let (Some(a), Some(b)) = (left.first(), right.first()) {
                let first = if order(a.0, b.0).is_le() { &mut left } else { &mut right };
                merged.extend(first.split_off_first());
            }
            merged.extend(left.iter().chain(right));
        }
        std::mem::swap(&mut items, &mut merged);
        merged.clear();
        width *= 2;
    }
    items
}

fn pair_key(m: &Machine, pair: Value) -> Result<Value, Raise> {
    if m.view(pair).is(Atom::MINUS.with_arity(2)) { Ok(m.args::<1>(pair)[0]) } else { Err(expected("pair", pair)) }
}

fn sort_on(m: &mut Machine, goal: Value) -> Holds {
    let [key, order, list, sorted] = m.args(goal);
    let place = usize::try_from(m.integer(key)?).map_err(|_| Raise::Domain("not_less_than_one", key))?;
    let (descending, keeps_duplicates) = match m.atom(order)?.name() {
        "@<" | "<" => (false, false),
        "@=<" | "=<" => (false, true),
        "@>" | ">" => (true, false),
        "@>=" | ">=" => (true, true),
        _ => return Err(Raise::Domain("order", order)),
    };
    sort(m, [list, sorted], Way { descending, keeps_duplicates }, |m, item| match place.checked_sub(1) {
        None => Ok(item),
        Some(_) if !item.is_compound() => Err(expected("compound", item)),
        Some(index) => m.view(item).args().nth(index).map(|arg| arg.value()).ok_or_else(|| {
            Raise::formal("existence_error", [Term::atom("argument"), Term::int(place as i64), m.to_term(item)])
        }),
    })
}

/// `'$free_variables'(Template, Goal, Bag, Inner, Free)`: `Inner` is `Goal` without its `Var^`.
fn free_variables(m: &mut Machine, goal: Value) -> Holds {
    let [template, quantified, bag, stripped, result] = m.args(goal);
    let mut inner = m.unqualified(quantified);
    let caret = Functor::new("^", 2);
    let mut quantifiers = FxHashSet::default();
    let mut bound = FxHashSet::from_iter(m.variables(template));
    while m.view(inner).is(caret) && quantifiers.insert(inner) {
        let [variables, rest] = m.args(inner);
        bound.extend(m.variables(variables));
        inner = m.unqualified(rest);
    }
    m.body(inner)?;
    m.partial_list(bag)?;
    let free: Vec<Value> = m.variables(inner).into_iter().filter(|var| !bound.contains(var)).collect();
    Ok(m.unify(stripped, inner) && m.unify_list(result, &free)?)
}

/// `'$bags'(Pairs, Bags)`: from `Witness-Solution` to `Witness-Solutions`, with one bag for witnesses that are variants.
fn bags(m: &mut Machine, goal: Value) -> Holds {
    let [pairs, result] = m.args(goal);
    let mut keyed = Vec::new();
    let mut shared = Vec::new();
    for pair in m.items(pairs)? {
        let [witness, solution] = m.args(pair);
        // With the same variables in the same order, variants are identical.
        for (index, var) in m.variables(witness).into_iter().enumerate() {
            match shared.get(index) {
                Some(first) => drop(m.unify(var, *first)),
                None => shared.push(var),
            }
        }
        keyed.push((witness, solution));
    }
    let sorted = merge_sort(keyed, |a, b| m.order(a, b));
    let groups: Vec<&[Keyed]> = sorted.chunk_by(|a, b| m.order(a.0, b.0).is_eq()).collect();
    let mut bags = Vec::new();
    for group in groups {
        let solutions = m.list(&group.iter().map(|(_, solution)| *solution).collect::<Vec<_>>())?;
        bags.push(m.compound(Atom::MINUS, &[group[0].0, solutions]));
    }
    m.unify_list(result, &bags)
}
