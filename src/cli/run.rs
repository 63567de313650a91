//! `hornbook run`: the answers, as they are found.

use std::io::{self, BufWriter, Write};

use clap::Args;

use super::json::Object;
use super::options::Task;
use super::session::{answer_json, conclude_because, prepare_query, write_ending};
use super::terminal::Terminal;
use super::{Console, Exit, Failure, hindsight};
use crate::engine::{Limits, Stop};
use crate::explain::why::Case;
use crate::view::{Answer, Line, Role};

const LIMITS: Limits = Limits { answers: Some(100), steps: 200_000_000 };

#[derive(Args)]
#[command(after_help = "Example:\n  hornbook run family.pl -q \"ancestor(X,ann)\"")]
pub struct Arguments {
    /// Print one JSON object
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    task: Task,
}

pub fn run(Arguments { json, task }: Arguments, console: &mut Console) -> Result<Exit, Failure> {
    let options = task.search.engine();
    let memory = options.memory;
    let mut terminal = Terminal::new(console, json, memory);
    let limits = task.search.limits(LIMITS);
    let (mut search, query) = prepare_query(&task, None, options.clone(), limits, &mut terminal)?;
    let case =
        hindsight::keep(&search.machine).zip(query).map(|(program, query)| Case::new(program, query, options, limits));
    terminal.heard.clear();
    let mut out = BufWriter::new(io::stdout());
    let mut object = json.then(|| Object::start(&mut out)).transpose()?;
    object.iter_mut().try_for_each(|object| object.list("answers"))?;
    let stop = loop {
        if let Err(stop) = search.next_answer(&mut terminal) {
            break terminal.reason(stop)?;
        }
        let machine = &search.machine;
        let (answer, waiting) = (Answer::new(machine, machine.program(), machine.query_names()), machine.constraints());
        terminal.start_line()?;
        match &mut object {
            Some(object) => object.item(answer_json(&answer, &waiting))?,
            None => terminal.console.line(&answer.line(&waiting, terminal.console.looks.spelling))?,
        }
    };
    match object {
        Some(mut object) => {
            write_ending(&mut object, &search.machine, stop, terminal.kept.as_deref().unwrap_or_default())?;
            object.end()?;
        }
        None if stop == Stop::Exhausted && search.answers() == 0 => {
            terminal.console.line(&Line::new(Role::Failure, "false"))?
        }
        None => {}
    }
    out.flush()?;
    let reason = case.and_then(|case| hindsight::review(case, terminal.heard, &search, stop, terminal.console));
    Ok(conclude_because(&search, stop, reason, memory, console))
}
