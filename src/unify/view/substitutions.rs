//! Substitutions on their own: how one was read, what it does, and how it compares.

use super::MguWording;
use super::ending::failure;
use super::style::ITEMS;
use crate::doc::{Line, Role, first_few};
use crate::term::{Atom, Term};
use crate::unify::{
    Binding, Excess, MatchFailure, MguVerdict, Pair, StageOrder, Substitution, WrittenSubstitution, judge,
    more_general, symbol_count,
};

/// What a first and a second substitution are called.
pub const NAMES: [&str; 2] = ["σ", "τ"];

/// All there is to say about one or two substitutions and two terms.
pub fn report(readings: &[WrittenSubstitution], terms: &Pair, style: MguWording) -> Vec<Line> {
    let mut lines = Vec::new();
    for (name, reading) in NAMES.into_iter().zip(readings) {
        let verdict = judge(&reading.substitution(), terms);
        lines.push(echo(name, reading, style));
        lines.extend(terms.terms().into_iter().filter_map(|term| application(name, reading, term, style).pop()));
        lines.push(unifier(name, &verdict, style));
        lines.extend(most_general(name, &verdict, style));
        lines.push(Line::default());
    }
    if let [sigma, tau] = &Vec::from_iter(readings.iter().map(WrittenSubstitution::substitution))[..] {
        let both_ways = [(NAMES, sigma, tau), ([NAMES[1], NAMES[0]], tau, sigma)];
        lines.extend(both_ways.map(|(names, first, second)| composition(names, &first.then(second), style)));
        lines.extend(both_ways.map(|(names, first, second)| generality(names, &more_general(first, second), style)));
    }
    lines.pop_if(|line| line.is_empty());
    lines.iter().map(|line| style.spelt_out(line)).collect()
}

/// In full, unless composing has blown it up.
pub fn written(substitution: &Substitution, style: MguWording) -> String {
    match symbol_count(substitution.terms()) {
        ..100_000 => style.whole_set(substitution.bindings()),
        _ => style.set(substitution.bindings()),
    }
}

fn named(name: &str, substitution: &Substitution, style: MguWording) -> Line {
    Line::new(Role::Strong, name).and(" = ").with(Role::Substitution, written(substitution, style))
}

/// How a substitution was read, so that a slip in the notation shows.
pub fn echo(name: &str, reading: &WrittenSubstitution, style: MguWording) -> Line {
    let binding = |binding: &Binding| format!("{} by {}", binding.variable.name(), style.brief(&binding.term));
    let stage = |stage: &Substitution| match stage.bindings() {
        [] => "nothing".into(),
        bindings => first_few(bindings.iter().map(binding), ITEMS, " and "),
    };
    let how = match (reading.order, &reading.stages[..]) {
        (StageOrder::AtOnce, [one]) if one.bindings().len() < 2 => "",
        (StageOrder::AtOnce, _) => ", all at once",
        (StageOrder::LeftToRight, _) => ", read from left to right",
        (StageOrder::RightToLeft, _) => ", read from right to left",
        (StageOrder::Mixed, _) => ", each part read in its own order",
    };
    let stages = if reading.stages.is_empty() {
        "nothing".into()
    } else {
        first_few(reading.stages.iter().map(stage), ITEMS, ", then ")
    };
    named(name, &reading.substitution(), style).with(Role::Muted, format!("  replaces {stages}{how}"))
}

/// A term before and after each stage of a substitution.
pub fn application(name: &str, reading: &WrittenSubstitution, term: &Term, style: MguWording) -> Vec<Line> {
    let mut lines = Vec::new();
    if (2..=12).contains(&reading.stages.len()) {
        let mut current = term.clone();
        for stage in &reading.stages {
            current = stage.apply(&current);
            let stage = Line::plain("  ").with(Role::Substitution, style.set(stage.bindings()));
            lines.push(stage.with(Role::Muted, " gives ").and(style.term(&current)));
        }
    }
    let result = reading.substitution().apply(term);
    let result = if symbol_count([&result]) < 100_000 { style.whole(&result) } else { style.term(&result) };
    lines.push(Line::plain(format!("{name} applied to {} is ", style.term(term))).with(Role::Strong, result));
    lines
}

/// The composition, with which one goes first in words and in both of the usual signs.
pub fn composition([first, second]: [&str; 2], composed: &Substitution, style: MguWording) -> Line {
    let signs = format!("{first};{second} = {second}∘{first}");
    Line::plain(format!("{first} first, then {second}: ")).then(&named(&signs, composed, style))
}

fn answer(yes: bool) -> Line {
    if yes { Line::new(Role::Success, "✓ ") } else { Line::new(Role::Failure, "✗ ") }
}

/// Whether one substitution is more general than another, with the witness or what stands in its way.
pub fn generality(
    [general, special]: [&str; 2],
    found: &Result<Substitution, MatchFailure>,
    style: MguWording,
) -> Line {
    let denial = answer(false).and(format!("{general} is not more general than {special}: "));
    match found {
        Ok(witness) => (answer(true).and(format!("{general} is more general than {special}: ")))
            .and(format!("{special} is {general} followed by "))
            .then(&named("ω", witness, style)),
        Err(MatchFailure::Fixed { variable, images }) => {
            let [from, to] = style.brief_pair(images);
            let variable = variable.name();
            let does = if images.right == Term::Var(Atom::new(variable)) {
                format!("leaves {variable} alone")
            } else {
                format!("makes it {to}")
            };
            denial.and(format!(
                "{general} makes {variable} into {from}, {special} {does}, and nothing turns {from} into {to}."
            ))
        }
        Err(MatchFailure::Torn { torn, demands }) => {
            let [one, other] = demands.each_ref().map(|demand| {
                let (variable, term) = style.brief_binding(demand);
                if demand.term == Term::Var(*torn) {
                    format!("stay as it is for {variable}")
                } else {
                    format!("become {term} for {variable}")
                }
            });
            denial.and(format!("after {general}, {} would have to {one}, but {other}.", torn.name()))
        }
    }
}

/// Says that a comparison looks at these variables alone.
pub fn compared_on(variables: &[Atom]) -> Line {
    let names = first_few(variables.iter().map(|variable| variable.name().to_owned()), ITEMS, ", ");
    Line::plain(if variables.is_empty() { "Compared on no variable:".into() } else { format!("Compared on {names}:") })
}

/// Whether a substitution is a unifier.
pub fn unifier(name: &str, verdict: &MguVerdict, style: MguWording) -> Line {
    match verdict {
        MguVerdict::Mgu { instance } | MguVerdict::Unifier { instance, .. } => {
            answer(true).and(format!("{name} is a unifier: it makes both terms {}.", style.term(instance)))
        }
        MguVerdict::NotUnifier { instances, failure: why } => {
            let line = answer(false).and(format!("{name} is not a unifier: {}", differing(instances, style)));
            match why {
                Some(why) => line.and(format!(" Nothing unifies these terms: {}", failure(why, style))),
                None => line,
            }
        }
    }
}

fn differing(instances: &Pair, style: MguWording) -> String {
    let detail = instances.first_difference().filter(|(place, _)| !place.is_empty());
    let detail =
        detail.map_or(String::new(), |(_, pair)| format!(", which differ at {}", style.pair(&pair, " and ", 60)));
    format!("it gives {}{detail}.", style.pair(instances, " and ", 120))
}

/// Whether a substitution is an mgu. Nothing for one that is not even a unifier.
pub fn most_general(name: &str, verdict: &MguVerdict, style: MguWording) -> Vec<Line> {
    match verdict {
        MguVerdict::NotUnifier { .. } => Vec::new(),
        MguVerdict::Mgu { .. } => {
            vec![answer(true).and(format!("{name} is an mgu: every unifier is an instance of it."))]
        }
        MguVerdict::Unifier { mgu, witness, excess, .. } => {
            let excess = match excess {
                Excess::Fixes(binding) => {
                    format!("fixes {} as {}", binding.variable.name(), style.brief(&binding.term))
                }
                Excess::Joins(one, other) => format!("makes {} and {} equal", one.name(), other.name()),
            };
            let split =
                Line::plain("  It is the mgu ").with(Role::Substitution, written(mgu, style)).and(" followed by ");
            vec![
                answer(false).and(format!("{name} unifies but is not most general: it also {excess}.")),
                split.with(Role::Substitution, written(witness, style)).and("."),
            ]
        }
    }
}

/// What renaming apart did to the right term.
pub fn renamed_apart(renaming: &Substitution, style: MguWording) -> Line {
    let renamed = |binding: &Binding| format!("{} to {}", binding.variable.name(), style.term(&binding.term));
    Line::plain(match renaming.bindings() {
        [] => "The terms share no variable, so nothing is renamed.".into(),
        bindings => {
            format!("Renamed apart in the second term: {}.", first_few(bindings.iter().map(renamed), ITEMS, ", "))
        }
    })
}
