//! Martelli–Montanari: five rules rewrite a set of equations until none applies.

use rustc_hash::FxHashSet;

use super::run::{Abort, Tracer};
use super::substitution::variables;
use super::{Action, Algorithm, Binding, MguProblem, Pair, Place, Substitution, Trace};
use crate::term::{Atom, TermView};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Rule {
    /// `f(t1…tn) = f(s1…sn)` becomes the equations `ti = si`.
    Decompose,
    /// `f(…) = g(…)` fails.
    Clash,
    /// `X = X` goes.
    Delete,
    /// `t = X` becomes `X = t`.
    Swap,
    /// `X = t` puts `t` for `X` in the other equations.
    Eliminate,
    /// `X = t` fails, as `X` is in `t`.
    Occurs,
}

impl Rule {
    pub fn number(self) -> u8 {
        match self {
            Rule::Decompose => 1,
            Rule::Clash => 2,
            Rule::Delete => 3,
            Rule::Swap => 4,
            Rule::Eliminate | Rule::Occurs => 5,
        }
    }
}

/// A rule, and the equation of the set before that it was applied to.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Application {
    pub rule: Rule,
    /// Counts from 0.
    pub equation: usize,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct EquationsStep {
    /// `None` for the step that forms the first set.
    pub applied: Option<Application>,
    /// The set that results, or `None` if the rule fails.
    pub set: Option<Vec<Pair>>,
}

/// For each equation of a set, the rule that fits it.
pub fn rules(set: &[Pair]) -> impl Iterator<Item = Option<Rule>> {
    let repeated = repeated_variables(set);
    set.iter().map(move |equation| match equation.terms().map(|side| side.as_var()) {
        [None, None] if equation.same_symbol() => Some(Rule::Decompose),
        [None, None] => Some(Rule::Clash),
        [Some(x), Some(y)] if x == y => Some(Rule::Delete),
        [None, Some(_)] => Some(Rule::Swap),
        [Some(x), _] if !repeated.contains(&x) => None,
        [Some(x), _] if equation.right.contains_var(x) => Some(Rule::Occurs),
        [Some(_), _] => Some(Rule::Eliminate),
    })
}

/// The variables that occur anywhere but as the left side of a single equation.
fn repeated_variables(set: &[Pair]) -> FxHashSet<Atom> {
    let mut left_sides = FxHashSet::default();
    let lefts = set.iter().map(|equation| &equation.left);
    let others = lefts.filter(|left| !left.as_var().is_some_and(|variable| left_sides.insert(variable)));
    variables(others.chain(set.iter().map(|equation| &equation.right))).into_iter().collect()
}

/// The set after a rule that fits, or `None` if the rule fails.
pub fn apply(set: &[Pair], Application { rule, equation }: Application) -> Option<Vec<Pair>> {
    let chosen = set.get(equation)?;
    let (mut next, replacement) = match rule {
        Rule::Clash | Rule::Occurs => return None,
        Rule::Decompose => (set.to_vec(), chosen.arguments().collect()),
        Rule::Delete => (set.to_vec(), vec![]),
        Rule::Swap => (set.to_vec(), vec![chosen.swapped()]),
        Rule::Eliminate => (Pair::all_under(set, &chosen.binding()?.into()), vec![chosen.clone()]),
    };
    next.splice(equation..=equation, replacement);
    Some(next)
}

/// The application, if there is one, that turns one set into the other. The order of equations does not matter.
pub fn application_between(before: &[Pair], after: &[Pair]) -> Option<Application> {
    let within = |some: &[Pair], all: &[Pair]| some.iter().all(|equation| all.contains(equation));
    let leads_there = |next: Vec<Pair>| within(&next, after) && within(after, &next);
    applications(before).find(|applied| apply(before, *applied).is_some_and(leads_there))
}

/// All that can be done next.
pub fn applications(set: &[Pair]) -> impl Iterator<Item = Application> {
    rules(set).enumerate().filter_map(|(equation, rule)| Some(Application { rule: rule?, equation }))
}

/// The set that a step of a trace leaves, if it leaves one.
pub fn set_after(trace: &Trace, step: usize) -> Option<&[Pair]> {
    step_of(trace, step)?.set.as_deref()
}

/// The application that a step of a trace makes, if it makes one.
pub fn applied_at(trace: &Trace, step: usize) -> Option<Application> {
    step_of(trace, step)?.applied
}

fn step_of(trace: &Trace, step: usize) -> Option<&EquationsStep> {
    match &trace.steps.get(step)?.action {
        Action::MartelliMontanari(step) => Some(step),
        _ => None,
    }
}

/// A choice of equation that could not be followed. `set` numbers the set that it was made in.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum BadChoice {
    NoSuchEquation {
        set: usize,
        equations: usize,
    },
    NoRuleFits {
        set: usize,
        equation: Pair,
    },
    /// The computation had ended before it came to this set.
    Ended {
        set: usize,
    },
}

/// Takes equation `choices[n]`, counted from 0, in set Sn; and after those, the first that a rule fits.
pub fn choosing(problem: &MguProblem, choices: &[usize]) -> Result<Trace, BadChoice> {
    let trace = Tracer::trace(Algorithm::MartelliMontanari, problem, |run| follow(run, choices));
    for (set, &choice) in choices.iter().enumerate() {
        let equations = set_after(&trace, set).ok_or(BadChoice::Ended { set })?;
        match rules(equations).nth(choice) {
            None => return Err(BadChoice::NoSuchEquation { set, equations: equations.len() }),
            Some(None) => return Err(BadChoice::NoRuleFits { set, equation: equations[choice].clone() }),
            Some(Some(_)) => {}
        }
    }
    Ok(trace)
}

/// Takes the first equation that a rule fits each time, which is the order of the engine's unifier.
pub(super) fn unify(run: &mut Tracer) -> Result<Substitution, Abort> {
    follow(run, &[])
}

fn follow(run: &mut Tracer, choices: &[usize]) -> Result<Substitution, Abort> {
    let mut choices = choices.iter();
    let terms = &run.problem.terms;
    let (mut set, mut places): (Vec<Pair>, Vec<Place>) = if terms.same_symbol() && terms.left.args().len() > 0 {
        terms.arguments().zip((0..).map(|index| vec![index])).unzip()
    } else {
        (vec![terms.clone()], vec![Place::new()])
    };
    run.keep(Action::MartelliMontanari(EquationsStep { applied: None, set: Some(set.clone()) }), None);
    loop {
        let chosen = choices.next().and_then(|choice| applications(&set).find(|applied| applied.equation == *choice));
        let Some(applied @ Application { rule, equation }) = chosen.or_else(|| applications(&set).next()) else {
            return Ok(set.iter().filter_map(Pair::binding).collect());
        };
        let chosen = set[equation].clone();
        let place = places[equation].clone();
        run.afford(set.iter().flat_map(Pair::terms))?;
        if let (Rule::Eliminate | Rule::Occurs, Some(binding)) = (rule, chosen.binding()) {
            if run.refuses(&binding, &place).inspect_err(|_| keep_solved(run, &set[..equation], &set))? {
                run.keep(Action::MartelliMontanari(EquationsStep { applied: Some(applied), set: None }), Some(&place));
                return Err(Abort::occurs(binding));
            }
            run.bindings.push(binding);
        }
        let next = apply(&set, applied);
        run.keep(Action::MartelliMontanari(EquationsStep { applied: Some(applied), set: next.clone() }), Some(&place));
        set = next.ok_or_else(|| Abort::clash(&chosen))?;
        if matches!(rule, Rule::Decompose | Rule::Delete) {
            let inner = (0..chosen.arguments().len()).map(|index| [&place[..], &[index]].concat());
            places.splice(equation..=equation, inner);
        }
    }
}

/// An equation that no rule fits is a binding too, though no step made it.
fn keep_solved(run: &mut Tracer, passed: &[Pair], set: &[Pair]) {
    let known: FxHashSet<Atom> = run.bindings.iter().map(|binding| binding.variable).collect();
    let solved = passed.iter().zip(rules(set)).filter(|(_, rule)| rule.is_none());
    let bindings = solved.filter_map(|(equation, _)| equation.binding());
    run.bindings.extend(bindings.filter(|Binding { variable, .. }| !known.contains(variable)));
}
