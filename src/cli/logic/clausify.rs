//! `hornbook clausify`: formulas to clauses, and Prolog clauses to formulas.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use clap::Args;
use serde_json::json;

use super::{Input, clause_json, open, print_paragraph, read_file, read_subject};
use crate::cli::{Console, Exit, Failure, step};
use crate::doc::render::json::Object;
use crate::doc::{Line, Role};
use crate::logic::Formula;
use crate::logic::clausal::{Flaw, mark_clausal_form};
use crate::logic::prolog::{horn_program, read_program};
use crate::logic::read::{Vocabulary, read_clauses};
use crate::logic::view::{self, Clausification, Readings, Show, Style};
use crate::syntax::{Operators, Source, printable};
use crate::tui::{ReadingsScreen, Task};

#[derive(Args)]
#[command(
    after_help = "A file whose name ends in .pl is read as Prolog, and each clause is shown as a formula and in words.\n\n\
    Examples:\n  hornbook clausify -f \"forall X exists Y (p(X) -> q(X,Y))\"\n  hornbook clausify problem.p --json"
)]
pub struct Arguments {
    #[command(flatten)]
    input: Input,
    /// Print the clauses as a Prolog program, if they are Horn clauses
    #[arg(long, conflicts_with_all = ["json", "check", "format", "output", "fragment"])]
    prolog: bool,
    /// Mark the clauses in this file, whatever they call their Skolem symbols
    #[arg(long, value_name = "ANSWER", conflicts_with_all = ["format", "output", "fragment"])]
    check: Option<PathBuf>,
}

pub fn run(arguments: Arguments, console: &mut Console) -> Result<Exit, Failure> {
    let (input, source) = (&arguments.input, arguments.input.source()?);
    if source.name().ends_with(".pl") && !arguments.prolog && arguments.check.is_none() {
        return show_program(input, &source, console);
    }
    let subject = read_subject(&source, console)?;
    let problem = subject.problem.clone();
    let clausification = match Clausification::new(problem.clone()) {
        Ok(clausification) => clausification,
        Err(size) => return refuse(&view::too_large(&problem, size), input, console),
    };
    if let Some(answer) = &arguments.check {
        return mark(&clausification, answer, input, console);
    }
    if arguments.prolog {
        let program = horn_program(clausification.form.iter())
            .map_err(|reason| Failure::Message(view::not_a_program(&reason)))?;
        console.out.write_all(printable(&program).as_bytes())?;
    } else if input.outlet.json {
        write_json(&clausification, console)?;
    } else if input.outlet.wants_screen() {
        return open(subject, Task::Clausify, console);
    } else {
        input.present("Clausal form", &clausification, console)?;
    }
    Ok(Exit::Yes)
}

fn refuse(reason: &str, input: &Input, console: &mut Console) -> Result<Exit, Failure> {
    console.note(reason);
    if input.outlet.json {
        let mut object = Object::start(&mut console.out)?;
        object.field("clauses", ())?;
        object.field("says", reason)?;
        object.list("steps")?;
        object.end()?;
    }
    Ok(Exit::Limit)
}

fn write_json(clausification: &Clausification, console: &mut Console) -> io::Result<()> {
    let (mut object, operators) = (Object::start(&mut console.out)?, Operators::default());
    object.list("clauses")?;
    clausification.form.iter().try_for_each(|clause| object.item(clause_json(clause, &operators)))?;
    object.field("horn", clausification.form.iter().map(|clause| clause.horn().is_some()).collect::<Vec<_>>())?;
    object.list("steps")?;
    for step in 0..clausification.steps() {
        let ((rule, stage), says) =
            (clausification.rule(step), clausification.says(step, Style::default()).to_string());
        object.item(json!({"rule": rule, "stage": stage, "state": clausification.state(step), "says": says}))?;
    }
    object.end()
}

fn mark(clausification: &Clausification, answer: &Path, input: &Input, console: &mut Console) -> Result<Exit, Failure> {
    let vocabulary = Vocabulary::of(clausification.problem.formulas().flat_map(Formula::atoms));
    let (_, clauses) = read_file(answer, console, |source| read_clauses(source, &vocabulary))?;
    let (exit, says) = match mark_clausal_form(&clausification.problem, &clausification.form, &clauses) {
        Ok(()) => (Exit::Yes, Line::new(Role::Success, "Correct.").and(" These clauses are the clausal form.")),
        Err(Flaw::Undecided) => (Exit::Limit, Line::plain(view::flaw(&Flaw::Undecided))),
        Err(flaw) => (Exit::No, Line::new(Role::Failure, "Not the clausal form. ").and(view::flaw(&flaw))),
    };
    if input.outlet.json {
        let mut object = Object::start(&mut console.out)?;
        object.field("correct", (exit != Exit::Limit).then_some(exit == Exit::Yes))?;
        object.field("says", says.to_string())?;
        object.end()?;
    } else {
        print_paragraph(&says, console)?;
    }
    Ok(exit)
}

fn show_program(input: &Input, source: &Source, console: &mut Console) -> Result<Exit, Failure> {
    let clauses = read_program(source).map_err(|diagnostics| {
        diagnostics.iter().for_each(|diagnostic| console.diagnostic(source, diagnostic));
        Failure::Reported
    })?;
    let readings = Readings::new(clauses)
        .ok_or_else(|| Failure::Message(format!("{} has no fact, rule or query", source.name())))?;
    if input.outlet.wants_screen() {
        return step::show(ReadingsScreen::new(source.short_name(), readings, console.looks), console);
    }
    if !input.outlet.json {
        input.present("Logical reading", &readings, console)?;
        return Ok(Exit::Yes);
    }
    let mut object = Object::start(&mut console.out)?;
    object.list("formulas")?;
    for (text, reading) in readings.clauses() {
        let (formula, words) = (reading.formula().to_string(), view::in_words(reading));
        object
            .item(json!({"clause": text, "formula": formula, "words": words, "pure": reading.impurities.is_empty()}))?;
    }
    object.end()?;
    Ok(Exit::Yes)
}
