//! Trying values. A step chooses a variable and leaves a disjunction, so that the search is an ordinary tree.

use dashu_int::IBig;

use super::posting::domain_of;
use crate::engine::Machine;
use crate::engine::builtins::{Attempt, Tried};
use crate::engine::machine::{Child, Resolution};
use crate::engine::raise::Raise;
use crate::fd::{Domain, Limit};
use crate::record::Goal;
use crate::term::packed::Value;
use crate::term::{Atom, Number, Term};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Choice {
    Leftmost,
    FirstFail,
    /// And of those, the one with the most constraints.
    MostConstrained,
    Lowest,
    Highest,
    Up,
    Down,
    Step,
    Enumerate,
    Bisect,
}

/// Which variable, which value first, and how to branch. The first of each is the default.
const OPTIONS: [&[(&str, Choice)]; 3] = [
    &[
        ("leftmost", Choice::Leftmost),
        ("ff", Choice::FirstFail),
        ("ffc", Choice::MostConstrained),
        ("min", Choice::Lowest),
        ("max", Choice::Highest),
    ],
    &[("up", Choice::Up), ("down", Choice::Down)],
    &[("step", Choice::Step), ("enum", Choice::Enumerate), ("bisect", Choice::Bisect)],
];

struct Options {
    choices: [Choice; 3],
    /// The first `min(Expression)` or `max(Expression)`, and the other options.
    objective: Option<(Value, Vec<Value>)>,
}

fn options(m: &Machine, list: Value) -> Result<Options, Raise> {
    let mut chosen = [None; 3];
    let mut objective = None;
    let all = m.items(list)?;
    for (place, option) in all.iter().copied().enumerate() {
        let name = option.as_atom().map(Atom::name);
        let find = |(group, names): (usize, &[(&str, Choice)])| {
            Some((group, names.iter().find(|(own, _)| Some(*own) == name)?.1))
        };
        match OPTIONS.into_iter().enumerate().find_map(find) {
            Some((group, choice)) => match chosen[group].replace(choice) {
                Some(earlier) if earlier == choice => return Err(Raise::Domain("nonrepeating_labeling_options", list)),
                Some(_) => return Err(Raise::Domain("consistent_labeling_options", list)),
                None => {}
            },
            None if matches!(m.option(option, "labeling_option")?.0, "min" | "max") => {
                objective.get_or_insert_with(|| (option, [&all[..place], &all[place + 1..]].concat()));
            }
            None => return Err(Raise::Domain("labeling_option", option)),
        }
    }
    Ok(Options { choices: [0, 1, 2].map(|group| chosen[group].unwrap_or(OPTIONS[group][0].1)), objective })
}

fn finite_domain(m: &mut Machine, operand: Value) -> Result<Domain, Raise> {
    let domain = domain_of(m, operand)?;
    if domain.min().finite().is_none() || domain.max().finite().is_none() {
        let advice = "labelling can try the values of a variable only if they have a lower and an upper bound. \
            Give each one a domain first, as in `X in 0..9`";
        return Err(m.explained(Term::atom("instantiation_error"), advice));
    }
    Ok(domain)
}

pub(super) fn label(m: &mut Machine, goal: Goal) -> Resolution {
    let [list] = m.args(goal.term);
    branch(m, goal, None, list)
}

pub(super) fn labeling(m: &mut Machine, goal: Goal) -> Resolution {
    let [written, list] = m.args(goal.term);
    branch(m, goal, Some(written), list)
}

fn call(m: &mut Machine, name: &str, args: &[Value]) -> Value {
    m.compound(Atom::new(name), args)
}

fn branch(m: &mut Machine, goal: Goal, written: Option<Value>, list: Value) -> Resolution {
    let Options { choices: [selection, order, branching], objective } = options(m, written.unwrap_or(Value::NIL))?;
    let mut open = Vec::new();
    for operand in m.items(list)? {
        let domain = finite_domain(m, operand)?;
        open.extend(operand.is_var().then_some((operand, domain)));
    }
    if let Some((objective, others)) = objective {
        return optimise(m, goal, objective, &others, list);
    }
    let rank = |(operand, domain): &&(Value, Domain)| match selection {
        Choice::FirstFail => (domain.size().map(Limit::At), 0),
        Choice::MostConstrained => {
            let degree = operand.as_var().map_or(0, |var| m.waiting_on(var).len());
            (domain.size().map(Limit::At), usize::MAX - degree)
        }
        Choice::Lowest => (Some(domain.min().clone()), 0),
        Choice::Highest => (Some(-domain.max()), 0),
        _ => (None, 0),
    };
    let Some((chosen, domain)) = open.iter().min_by_key(rank) else { return Ok(Some(Child::of(goal.next))) };
    let (Limit::At(low), Limit::At(high)) = (domain.min(), domain.max()) else { return Ok(None) };
    let (value, mut signs) = match (branching, order) {
        (Choice::Bisect, _) => (((low + high) / IBig::from(2)).min(high - IBig::ONE), ["#=<", "#>"]),
        (_, Choice::Down) => (high.clone(), ["=", "#\\="]),
        _ => (low.clone(), ["=", "#\\="]),
    };
    if (branching, order) == (Choice::Bisect, Choice::Down) {
        signs.reverse();
    }
    let value = m.number(&Number::from(value));
    let [first, mut second] = signs.map(|sign| call(m, sign, &[*chosen, value]));
    if branching == Choice::Enumerate {
        // This variable gets its value before another is chosen.
        let direction = m.list(&[Value::atom(Atom::new(if order == Choice::Up { "up" } else { "down" }))])?;
        let alone = m.list(&[*chosen])?;
        let rest = call(m, "labeling", &[direction, alone]);
        second = m.compound(Atom::COMMA, &[second, rest]);
    }
    let choice = call(m, ";", &[first, second]);
    let left = m.list(&open.iter().map(|(operand, _)| *operand).collect::<Vec<_>>())?;
    let again = match written {
        Some(written) => call(m, "labeling", &[written, left]),
        None => call(m, "label", &[left]),
    };
    m.solve_in_order(&[choice, again], goal.next)
}

/// The solutions with the best value of the objective, and then the others.
fn optimise(m: &mut Machine, goal: Goal, objective: Value, others: &[Value], list: Value) -> Resolution {
    let ([expression], others, best) = (m.args(objective), m.list(others)?, m.new_var());
    let search = call(m, "fd_optimum", &[objective, others, list, best]);
    let [is_best, is_worse] = ["#=", "#\\="].map(|sign| call(m, sign, &[expression, best]));
    let label = call(m, "labeling", &[others, list]);
    let branches = [[is_best, label], [is_worse, goal.term]].map(|goals| m.compound(Atom::COMMA, &goals));
    let choice = call(m, ";", &branches);
    m.solve_in_order(&[search, choice], goal.next)
}

pub(super) fn indomain(m: &mut Machine, goal: Value, attempt: Option<Attempt>) -> Result<Tried, Raise> {
    let [operand] = m.args(goal);
    let domain = finite_domain(m, operand)?;
    let index = Attempt::count(attempt);
    let Some(value) = domain.nth(index.into()) else { return Ok(Tried::last(false)) };
    let next = (Limit::At(value.clone()) < *domain.max()).then_some(Attempt::Count(index + 1));
    let value = m.number(&Number::from(value));
    Ok(Tried { holds: m.unify(operand, value), next })
}
