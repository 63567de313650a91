//! The kinds of exercise. A new one is a file here and a row in [`KINDS`].

mod algorithm;
mod answers;
mod asides;
mod choice;
mod clause_naming;
mod cut;
mod domains;
mod equations;
mod figure;
mod formulas;
mod iteration;
mod mgu;
mod one_question;
mod origin;
mod outcome;
mod predictions;
pub(crate) mod quiz;
mod raised;
mod recorded;
mod refutation;
mod resolvent;
mod stepping;
mod substitutions;
mod text;
mod write;

pub(crate) use figure::LiveFigure;
pub(super) use mgu::unification_in;
pub(super) use raised::names_an_error;
pub(super) use text::is_closing;
pub(super) use write::{breach_in_solution, defines_any, mark_leniently, students_parts, weaknesses};

use super::{Mistake, Spec, Task};
use crate::doc::{Line, Role, listed};
use crate::job::Job;
use crate::style::Style;

type Built = Result<Box<dyn Task>, Mistake>;

/// What the student gives.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Takes {
    /// The steps of a computation that follows from the fields. Every other question is in the lecturer's words.
    Working,
    Program,
    Choice,
    Prose,
}

pub struct ExerciseKind {
    pub name: &'static str,
    pub(super) takes: Takes,
    own_fields: &'static [&'static str],
    builder: Builder,
}

enum Builder {
    OnPaper(fn(&Spec, Style) -> Built),
    /// The program may take long.
    OnAProgram(fn(&Spec, Style) -> Job<'_, Built>),
}

const PROGRAM_FIELDS: &[&str] = &["program", "occurs-check", "dialect"];
pub(super) const LIVE_TREE_FIELDS: &[&str] = &["query", "program", "occurs-check", "dialect", "search"];
pub(super) const LIVE_UNIFY_FIELDS: &[&str] = &["left", "right", "algorithm", "occurs-check"];

const fn on_paper(name: &'static str, own_fields: &'static [&str], build: fn(&Spec, Style) -> Built) -> ExerciseKind {
    ExerciseKind { name, takes: Takes::Working, own_fields, builder: Builder::OnPaper(build) }
}

const fn on_a_program(
    name: &'static str,
    own_fields: &'static [&str],
    build: fn(&Spec, Style) -> Job<'_, Built>,
) -> ExerciseKind {
    ExerciseKind { name, takes: Takes::Working, own_fields, builder: Builder::OnAProgram(build) }
}

const KINDS: &[ExerciseKind] = &[
    on_a_program("answers", &["query", "answers", "search"], |spec, style| Job::new(answers::build(spec, style))),
    on_a_program("next-step", &["query", "skip", "steps"], |spec, style| Job::new(stepping::next_step(spec, style))),
    on_a_program("resolvent", &["query", "steps"], |spec, style| Job::new(resolvent::build(spec, style))),
    on_a_program("tree", &["query"], |spec, style| Job::new(stepping::tree(spec, style))),
    on_a_program("cut", &["query"], |spec, style| Job::new(cut::build(spec, style))),
    on_a_program("outcome", &["query"], |spec, style| Job::new(outcome::build(spec, style))),
    on_a_program("next-iteration", &["skip", "steps"], |spec, style| Job::new(iteration::build(spec, style))),
    on_a_program("domains", &["query", "skip"], |spec, style| Job::new(domains::build(spec, style))),
    on_paper("mgu", &["left", "right"], mgu::build),
    on_paper("algorithm", &["left", "right", "algorithm"], algorithm::build),
    on_paper("apply", &["term", "substitution"], substitutions::apply),
    on_paper("compose", &["first", "second"], substitutions::compose),
    on_paper("more-general", &["first", "second"], substitutions::compare),
    on_a_program("write", &["define", "allow", "forbid", "plunit", "plunit-hidden"], |spec, style| {
        Job::new(write::build(spec, style))
    })
    .taking(Takes::Program),
    on_paper("truth", &["formula", "interpretation"], formulas::truth),
    on_paper("free-variables", &["formula"], formulas::free_variables),
    on_paper("clausal-form", &["formula"], formulas::clausal_form),
    on_paper("refutation", &["formula", "strategy"], refutation::build),
    on_paper("choice", &["option", "choose", "correct"], choice::build).taking(Takes::Choice),
    on_paper("text", &[], text::build).taking(Takes::Prose),
];

impl ExerciseKind {
    const fn taking(self, takes: Takes) -> ExerciseKind {
        ExerciseKind { takes, ..self }
    }

    pub(super) fn has_program(&self) -> bool {
        matches!(self.builder, Builder::OnAProgram(_))
    }

    pub(super) fn named(name: &str) -> Result<&'static ExerciseKind, String> {
        let names = || listed(&KINDS.iter().map(|kind| kind.name.to_owned()).collect::<Vec<_>>());
        let found = KINDS.iter().find(|kind| kind.name == name);
        found.ok_or_else(|| format!("there is no kind of exercise `{name}`, only {}", names()))
    }

    pub(super) fn fields(&self) -> Vec<&'static str> {
        let more = if self.has_program() { PROGRAM_FIELDS } else { &[] };
        [&["id", "marks"][..], self.own_fields, more].concat()
    }

    /// Has the engine work out what is right.
    pub(crate) async fn build(&self, spec: &Spec, reader: Style) -> Built {
        let style = spec.style.read_by(reader);
        match self.builder {
            Builder::OnPaper(build) => build(spec, style),
            Builder::OnAProgram(build) => build(spec, style).await,
        }
    }
}

/// A line of a board that states what is given.
fn stated(name: &str, value: impl AsRef<str>) -> Line {
    Line::new(Role::Muted, format!("{name:<7} ")).with(Role::Strong, value)
}

/// A line of a board for an entry that was accepted.
fn ticked(entry: impl AsRef<str>) -> Line {
    Line::new(Role::Success, "✓ ").and(entry)
}
