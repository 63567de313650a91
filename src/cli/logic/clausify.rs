//! `hornbook clausify`: formulas to clauses, and Prolog clauses to formulas.

use std::io::Write;
use std::path::{Path, PathBuf};

use clap::Args;

use super::{Formulas, open, print_marking, read_file, read_subject};
use crate::cli::{Console, Exit, Failure, step};
use crate::doc::{Line, Role, json_types};
use crate::logic::Formula;
use crate::logic::clausal::{Flaw, mark_clausal_form};
use crate::logic::prolog::{horn_program, read_program};
use crate::logic::read::{Vocabulary, read_clauses};
use crate::logic::view::{self, ClauseFormulas, Clausification};
use crate::syntax::{Source, printable};
use crate::tui::{LogicTask, StepsScreen};

json_types! {
    RefusalJson { clauses: (), says: String, steps: [(); 0] }
    MarkingJson { correct: Option<bool>, says: Line }
}

#[derive(Args)]
#[command(
    after_help = "A file whose name ends in .pl is read as Prolog, and each clause is shown as a formula and in words.\n\n\
    Examples:\n  hornbook clausify -f \"forall X exists Y (p(X) -> q(X,Y))\"\n  hornbook clausify problem.p --json"
)]
pub struct Arguments {
    #[command(flatten)]
    input: Formulas,
    /// Print the clauses as a Prolog program, if they are Horn clauses
    #[arg(long, conflicts_with_all = ["json", "check", "format", "output", "fragment"])]
    prolog: bool,
    /// Mark the clauses in this file, whatever they call their Skolem symbols
    #[arg(long, value_name = "ANSWER", conflicts_with_all = ["format", "output", "fragment"])]
    check: Option<PathBuf>,
}

pub fn run(arguments: Arguments, console: &mut Console) -> Result<Exit, Failure> {
    let input = &arguments.input;
    let source = arguments.input.source()?;
    if source.name().ends_with(".pl") && !arguments.prolog && arguments.check.is_none() {
        return show_program(input, &source, console);
    }
    let subject = read_subject(&source, console)?;
    let problem = subject.problem.clone();
    let clausification = match Clausification::new(problem.clone()) {
        Ok(clausification) => clausification,
        Err(size) => {
            let says = view::too_large(&problem, size);
            console.note(&says);
            if input.outlet.json {
                console.json(RefusalJson { clauses: (), says, steps: [] })?;
            }
            return Ok(Exit::Limit);
        }
    };
    if let Some(answer) = &arguments.check {
        return mark(&clausification, answer, input, console);
    }
    if arguments.prolog {
        let program = horn_program(clausification.form.iter())
            .map_err(|reason| Failure::Message(view::not_a_program(&reason)))?;
        console.out.write_all(printable(&program).as_bytes())?;
    } else if input.outlet.wants_screen() {
        return open(subject, LogicTask::Clausify, console);
    } else {
        input.outlet.print(&clausification, console)?;
    }
    Ok(Exit::Yes)
}

fn mark(
    clausification: &Clausification,
    answer: &Path,
    input: &Formulas,
    console: &mut Console,
) -> Result<Exit, Failure> {
    let vocabulary =
        Vocabulary::of(clausification.problem.formulas().flat_map(Formula::atoms)).under(console.style().variables);
    let (_, clauses) = read_file(answer, console, |source| read_clauses(source, &vocabulary))?;
    let (exit, says) = match mark_clausal_form(&clausification.problem, &clausification.form, &clauses) {
        Ok(()) => (Exit::Yes, Line::new(Role::Success, "Correct.").and(" These clauses are the clausal form.")),
        Err(Flaw::Undecided) => (Exit::Limit, Line::plain(view::flaw(&Flaw::Undecided))),
        Err(flaw) => (Exit::No, Line::new(Role::Failure, "Not the clausal form. ").and(view::flaw(&flaw))),
    };
    let correct = (exit != Exit::Limit).then_some(exit == Exit::Yes);
    print_marking(MarkingJson { correct, says: says.clone() }, &says, input, console)?;
    Ok(exit)
}

fn show_program(input: &Formulas, source: &Source, console: &mut Console) -> Result<Exit, Failure> {
    let clauses = read_program(source, console.config.dialect.unwrap_or_default()).map_err(|diagnostics| {
        for diagnostic in diagnostics.iter() {
            console.diagnostic(source, diagnostic);
        }
        Failure::Reported
    })?;
    let readings = ClauseFormulas::new(clauses)
        .ok_or_else(|| Failure::Message(format!("{} has no fact, rule or query", source.name())))?;
    if input.outlet.wants_screen() {
        let title = Line::new(Role::Strong, source.short_name());
        return step::show(StepsScreen::new(title, Box::new(readings), console.appearance.display), console);
    }
    input.outlet.print(&readings, console)?;
    Ok(Exit::Yes)
}
