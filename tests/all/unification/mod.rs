//! The five algorithms, substitutions, and how both are shown.

mod commands;
mod laws;
mod pictures;
mod sets;
mod substitutions;
mod workbench;
mod worked;

use hornbook::doc::DisplayOptions;
use hornbook::syntax::{Dialect, Source, VariableCase};
use hornbook::term::Term;
use hornbook::term::packed::OccursCheck;
use hornbook::unify::view::{MguWording, Scene};
use hornbook::unify::{MguProblem, Trace, read_terms};

fn lower_case() -> Dialect {
    Dialect { variables: VariableCase::Lower, ..Dialect::default() }
}

fn style_of(dialect: &Dialect) -> MguWording<'_> {
    MguWording::of(DisplayOptions::default(), dialect)
}

fn term(text: &str) -> Term {
    read_terms(&[Source::new("term", text)], &Dialect::default()).unwrap().remove(0)
}

fn problem_in(dialect: &Dialect, left: &str, right: &str) -> MguProblem {
    let terms = read_terms(&[Source::new("left", left), Source::new("right", right)], dialect).unwrap();
    MguProblem::new(terms[0].clone(), terms[1].clone(), OccursCheck::On)
}

fn problem(left: &str, right: &str) -> MguProblem {
    problem_in(&Dialect::default(), left, right)
}

fn unchecked(left: &str, right: &str) -> MguProblem {
    MguProblem { occurs_check: OccursCheck::Off, ..problem(left, right) }
}

/// A pair whose mgu has about 2ⁿ symbols, and which makes a naive algorithm compare as many.
fn exponential(n: usize) -> MguProblem {
    let side = |name: &str| (1..=n).map(|i| format!("{name}{i}")).collect::<Vec<_>>().join(",");
    let doubled = |name: &str| (0..n).map(|i| format!("g({name}{i},{name}{i})")).collect::<Vec<_>>().join(",");
    problem(&format!("f({},{},X{n})", side("X"), side("Y")), &format!("f({},{},Y{n})", doubled("X"), doubled("Y")))
}

fn scenes<'a>(trace: &'a Trace, style: MguWording<'a>) -> impl Iterator<Item = Scene<'a>> {
    (0..trace.steps.len()).map(move |step| Scene::new(trace, step, style))
}
