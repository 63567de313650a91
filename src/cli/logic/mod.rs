//! The commands of first-order logic, and how they all get their formulas.

pub mod clausify;
pub mod evaluate;
pub mod prove;

use std::io;
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::time::{Duration, Instant};

use clap::Args;
use serde_json::{Value, json};

use super::console::terminal_columns;
use super::export::{Destination, Outlet};
use super::{Console, Exit, Failure, step};
use crate::doc::{Block, Line, Paper, Text};
use crate::logic::notation::term_text;
use crate::logic::prolog::prolog_text;
use crate::logic::read::read_including;
use crate::logic::semantics::{Element, Interpretation};
use crate::logic::view::{Show, Style};
use crate::logic::{Clause, Literal};
use crate::store::{Document, find_included};
use crate::syntax::{Diagnostic, Operator, Operators, Source};
use crate::tui::{LogicScreen, Subject, Task};

/// Text that goes to a file or a pipe is wrapped at this width.
const WIDTH: usize = 100;
const NARROWER: &str = "give fewer formulas with -f, or take it all with --print or --json";

#[derive(Args)]
pub struct Input {
    /// Formulas in textbook notation or TPTP; - reads standard input
    #[arg(value_name = "FILE", required_unless_present = "formula", conflicts_with = "formula")]
    file: Option<PathBuf>,
    /// The formulas themselves, as in "p, p -> q |- q"
    #[arg(short, long, value_name = "TEXT", allow_hyphen_values = true)]
    formula: Option<String>,
    #[command(flatten)]
    outlet: Outlet,
}

impl Input {
    fn present(&self, title: &str, show: &dyn Show, console: &mut Console) -> Result<(), Failure> {
        present(title, show, (&self.outlet.destination, NARROWER), console)
    }

    fn export(&self, title: &str, blocks: Vec<Block>, console: &mut Console) -> Result<(), Failure> {
        self.outlet.destination.deliver(Paper { title: Text::plain(title), blocks }, NARROWER, console)
    }

    fn source(&self) -> Result<Rc<Source>, Failure> {
        self.outlet.destination.check(&self.file)?;
        match &self.file {
            Some(path) => Ok(Document::open(path)?.source),
            None => {
                Ok(Rc::new(Source::new("formula", self.formula.as_deref().unwrap_or_default().replace("\r\n", "\n"))))
            }
        }
    }
}

fn read_subject(source: &Source, console: &mut Console) -> Result<Subject, Failure> {
    let reading = read_including(source, &mut find_included);
    reading.diagnostics.iter().for_each(|(source, diagnostic)| console.diagnostic(source, diagnostic));
    if reading.has_errors() { Err(Failure::Reported) } else { Ok(Subject::new(source.short_name(), reading)) }
}

fn open(subject: Subject, task: Task, console: &Console) -> Result<Exit, Failure> {
    step::show(LogicScreen::new(step::default_setup(console), subject, task), console)
}

/// Reads a file of the user's own making: an interpretation, or an answer to be marked.
fn read_file<T>(
    path: &Path,
    console: &mut Console,
    read: impl FnOnce(&Source) -> Result<T, Diagnostic>,
) -> Result<(Rc<Source>, T), Failure> {
    let source = Document::open(path)?.source;
    let read = read(&source).map_err(|diagnostic| {
        console.diagnostic(&source, &diagnostic);
        Failure::Reported
    })?;
    Ok((source, read))
}

#[derive(Args, Clone, Copy)]
pub struct TimeLimit {
    /// Give up after this many seconds
    #[arg(long, value_name = "N", default_value = "10", value_parser = seconds)]
    seconds: Duration,
}

impl TimeLimit {
    fn given_to(self, subject: Subject) -> Subject {
        Subject { patience: self.seconds, ..subject }
    }

    /// Says whether the time, counted from now, is up.
    fn start(self) -> impl Fn() -> bool {
        let start = Instant::now();
        move || start.elapsed() >= self.seconds
    }
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse().ok().filter(|seconds| *seconds > 0.0);
    seconds.and_then(|seconds| Duration::try_from_secs_f64(seconds).ok()).ok_or("expected a number of seconds above 0")
}

fn page(console: &Console) -> (Style, usize) {
    let columns = terminal_columns();
    (console.looks.logic_style(), columns.map_or(WIDTH, |columns| usize::from(columns).max(40)))
}

fn print_lines(lines: &[Line], console: &mut Console) -> io::Result<()> {
    lines.iter().try_for_each(|line| console.line(line))
}

/// Prints a computation, or exports it under this title. `advice` is for one that is too large for that.
pub(super) fn present(
    title: &str,
    show: &dyn Show,
    (destination, advice): (&Destination, &str),
    console: &mut Console,
) -> Result<(), Failure> {
    let (style, width) = page(console);
    if !destination.is_wanted() {
        return Ok(print_lines(&show.transcript(style, width), console)?);
    }
    let blocks = show.working(Style { ascii: false, ..style });
    destination.deliver(Paper { title: Text::plain(title), blocks }, advice, console)
}

pub(super) fn print_paragraph(line: &Line, console: &mut Console) -> io::Result<()> {
    let (style, width) = page(console);
    print_lines(&style.indent(0, line, width), console)
}

/// Each literal as `writeq/1` writes its atom, after `~` if it is negated.
fn clause_json(clause: &Clause, operators: &Operators) -> Vec<String> {
    let sign = |literal: &Literal| if literal.positive { "" } else { "~" };
    clause
        .literals()
        .iter()
        .map(|literal| format!("{}{}", sign(literal), prolog_text(&literal.atom, operators, Operator::ARGUMENT)))
        .collect()
}

/// `text` is an interpretation file.
fn interpretation_json(interpretation: &Interpretation) -> Value {
    let universe: Vec<String> =
        (0..interpretation.size()).map(|index| term_text(interpretation.name(Element(index)))).collect();
    json!({"universe": universe, "text": interpretation.to_string()})
}
