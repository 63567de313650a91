//! `hornbook run`: the answers, as they are found.

use std::io::{self, BufWriter, Write};

use clap::Args;

use super::options::QueryArguments;
use super::session::{ConditionNotes, Prepared, conclude, load, prepare_loaded};
use super::terminal::Terminal;
use super::warnings::{self, Warnings};
use super::{Console, Exit, Failure};
use crate::doc::render::json::Object;
use crate::doc::{Line, Role, WHOLE};
use crate::engine::{Limits, Stop};
use crate::job;
use crate::trace::json::{AnswerJson, EndingJson};
use crate::trace::{Proviso, current_answer};

const LIMITS: Limits = Limits { answers: Some(100), steps: 200_000_000 };

#[derive(Args)]
#[command(after_help = "Example:\n  hornbook run family.pl -q \"ancestor(X,ann)\"")]
pub struct Arguments {
    /// Print one JSON object
    #[arg(long)]
    json: bool,
    /// Print no warnings about the program
    #[arg(long)]
    quiet: bool,
    #[command(flatten)]
    task: QueryArguments,
}

pub fn run(Arguments { json, quiet, task }: Arguments, console: &mut Console) -> Result<Exit, Failure> {
    let options = task.search.engine(console.style());
    let mut terminal = Terminal::new(console, json, options.memory);
    let limits = task.search.limits(LIMITS);
    let mut loaded = load(&task, &options, limits, &mut terminal)?;
    let mut warnings = if quiet { Warnings::quiet(&mut loaded) } else { Warnings::add_to(&mut loaded) };
    let prepared = prepare_loaded(loaded, &task, None, options, limits, &mut terminal)?;
    let kept = if let Prepared::Query(query) = &prepared { warnings::keep(query) } else { None };
    let mut run = prepared.start();
    let mut out = BufWriter::new(io::stdout());
    let mut object = json.then(|| Object::start(&mut out)).transpose()?;
    if let Some(object) = &mut object {
        object.list("answers")?;
    }
    let mut notes = ConditionNotes::default();
    let stop = loop {
        if let Err(stop) = job::complete(run.next_answer(&mut terminal)) {
            break terminal.reason(stop)?;
        }
        let machine = &run.machine;
        terminal.start_line()?;
        match &mut object {
            Some(object) => object.item(AnswerJson::new(
                machine.program(),
                machine,
                machine.query_names(),
                &machine.constraints(),
            ))?,
            None => {
                terminal.console.line(&current_answer(machine, terminal.console.appearance.display, WHOLE))?;
                notes.after(Proviso::of(machine.program(), &machine.constraints()), terminal.console);
            }
        }
    };
    match object {
        Some(mut object) => {
            object.fields(EndingJson::new(&run.machine, stop, terminal.kept.as_deref().unwrap_or_default()))?;
            object.end()?;
        }
        None if stop == Stop::Exhausted && run.answers.count == 0 => {
            terminal.console.line(&Line::new(Role::Failure, "false"))?
        }
        None => {}
    }
    drop(terminal);
    out.flush()?;
    let reason = kept.clone().and_then(|query| warnings.review(query, &run, stop, console));
    warnings.finish(&run, console);
    let exit = conclude(&run, stop, reason, console);
    if let Some(query) = kept.filter(|_| stop != Stop::Interrupted) {
        warnings.explain(&task.search, query, &run, console);
    }
    Ok(exit)
}
