//! `hornbook trace`: the Call, Exit, Redo and Fail ports of a search.

use std::io::{self, Write};

use clap::Args;

use super::console::terminal_columns;
use super::options::{QueryArguments, count};
use super::session::{ConditionNotes, conclude, prepare};
use super::terminal::Terminal;
use super::{Console, Exit, Failure, warnings};
use crate::doc::render::json::Object;
use crate::doc::{Line, Role, Step, grouped};
use crate::engine::{Limits, Machine, Options, Stop};
use crate::record::RecordView;
use crate::trace::json::{AnswerJson, EndingJson, PortJson};
use crate::trace::ports::{self, Boxes};

const LIMITS: Limits = Limits { answers: Some(100), steps: 10_000 };
/// For text that does not go to a terminal.
const WIDTH: u16 = 1000;

#[derive(Args)]
#[command(after_help = "Each line has the invocation number, the depth, the port and the goal.\n\n\
    Example:\n  hornbook trace family.pl -q \"ancestor(X,ann)\"")]
pub struct Arguments {
    /// Print one JSON object
    #[arg(long)]
    json: bool,
    /// Shorten lines to this many columns [default: the terminal's, or 1,000]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(20..))]
    width: Option<u16>,
    #[command(flatten)]
    length: TraceLength,
    #[command(flatten)]
    task: QueryArguments,
}

/// Backtracking redoes every box that has exited, so a trace can grow as the square of its search.
#[derive(Args, Clone, Copy)]
pub struct TraceLength {
    /// Print at most this many megabytes of a trace [default: 8, and 8 for each 10,000 of a larger --steps]
    #[arg(long, value_name = "MB", value_parser = count)]
    trace_size: Option<u64>,
}

/// How much of one trace has been printed.
pub struct Allowance {
    megabytes: u64,
    used: u64,
}

impl TraceLength {
    pub fn allowance(self, limits: Limits) -> Allowance {
        let usual = (limits.steps / LIMITS.steps).max(1) * 8;
        Allowance { megabytes: self.trace_size.unwrap_or(usual), used: 0 }
    }
}

impl Allowance {
    /// Counts a line, and says whether it may be printed.
    pub fn admits(&mut self, line: &Line) -> bool {
        self.spend(line.runs().iter().map(|run| run.text.len()).sum::<usize>() + 1)
    }

    fn spend(&mut self, bytes: usize) -> bool {
        self.used += bytes as u64;
        !self.is_spent()
    }

    pub fn is_spent(&self) -> bool {
        self.used > self.megabytes.saturating_mul(1 << 20)
    }

    pub fn note(&self) -> String {
        format!("The trace was cut off at the limit of {} MB. --trace-size raises it.", grouped(self.megabytes))
    }
}

pub fn run(Arguments { json, width, length, task }: Arguments, console: &mut Console) -> Result<Exit, Failure> {
    let options = Options { record: true, ..task.search.engine(console.style()) };
    if !options.strategy.is_depth_first() {
        let advice = "ports describe depth-first search only. `hornbook tree` shows the other searches";
        return Err(Failure::Message(advice.into()));
    }

    let mut terminal = Terminal::new(console, true, options.memory);
    let mut run = prepare(&task, None, options, task.search.limits(LIMITS), &mut terminal)?.start();
    let loading = terminal.kept.clone().unwrap_or_default();
    let (stop, output) = terminal.finish(&mut run)?;
    let reason = warnings::mark(&mut run, stop, false, console);
    let reading = run.machine.reading().ok_or(Failure::Reported)?;
    let boxes = Boxes::of(&reading);
    let mut allowance = length.allowance(task.search.limits(LIMITS));
    if json {
        write_json(&mut console.out, &run.machine, reading, &boxes, stop, &output, &mut allowance)?;
    } else {
        let terminal = terminal_columns();
        let columns = width.or(terminal.map(|columns| columns.max(20))).unwrap_or(WIDTH).into();
        let wording = console.appearance.wording(reading);
        let trace = steps(&reading).flat_map(|step| ports::lines(wording, &boxes, step, columns));
        let trace = trace.take_while(|line| allowance.admits(line));
        let failure = (stop == Stop::Exhausted && run.answers.count == 0).then(|| Line::new(Role::Failure, "false"));
        loading.lines().map(Line::plain).chain(trace).chain(failure).try_for_each(|line| console.line(&line))?;
        ConditionNotes::for_record(&reading, console);
    }
    if allowance.is_spent() {
        console.note(&allowance.note());
    }
    Ok(conclude(&run, stop, reason, console))
}

fn steps(reading: &RecordView) -> impl Iterator<Item = Step> + use<> {
    (0..=reading.last_step().0).map(Step)
}

fn write_json(
    out: &mut dyn Write,
    machine: &Machine,
    reading: RecordView,
    boxes: &Boxes,
    stop: Stop,
    output: &str,
    allowance: &mut Allowance,
) -> io::Result<()> {
    let mut object = Object::start(out)?;
    object.items("answers", AnswerJson::all(reading))?;
    object.fields(EndingJson::new(machine, stop, output))?;
    let passages = steps(&reading).flat_map(|step| ports::passages(reading, boxes, step));
    object.list("ports")?;
    for port in passages.map(|passage| PortJson::new(&reading, passage)) {
        if !allowance.spend(serde_json::to_vec(&port)?.len() + ",\n".len()) {
            object.field("shortened", true)?;
            break;
        }
        object.item(port)?;
    }
    object.end()
}
