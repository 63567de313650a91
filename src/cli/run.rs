//! `hornbook run`: the answers, as they are found.

use std::io::{self, BufWriter, Write};

use clap::Args;

use super::json::Object;
use super::options::Task;
use super::session::{answer_json, conclude, prepare, write_ending};
use super::terminal::Terminal;
use super::{Console, Exit, Failure};
use crate::engine::{Limits, Stop};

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
    let mut search = prepare(&task, options, task.search.limits(LIMITS), &mut terminal)?;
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
    Ok(conclude(&search, stop, memory, console))
}
