//! The commands of first-order logic, and how they all get their formulas.

pub(crate) mod clausify;
pub mod evaluate;
pub(crate) mod prove;

use std::io;
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::time::{Duration, Instant};

use clap::Args;
use serde::Serialize;

use super::console::{argument, columns};
use super::export::{Outlet, WIDTH};
use super::{Console, Exit, Failure, step};
use crate::doc::Line;
use crate::logic::prover::ProofSearch;
use crate::logic::read::read_including;
use crate::store::{TextFile, find_included};
use crate::syntax::{Diagnostic, Source};
use crate::tui::{LogicInput, LogicScreen, LogicTask};

#[derive(Args)]
pub struct Formulas {
    /// Formulas in textbook notation or TPTP; - reads standard input
    #[arg(value_name = "FILE", required_unless_present = "formula", conflicts_with = "formula")]
    file: Option<PathBuf>,
    /// The formulas themselves, as in "p, p -> q |- q"
    #[arg(short, long, value_name = "TEXT", allow_hyphen_values = true)]
    formula: Option<String>,
    #[command(flatten)]
    outlet: Outlet,
}

impl Formulas {
    fn source(&self) -> Result<Rc<Source>, Failure> {
        self.outlet.destination.check()?;
        match &self.file {
            Some(path) => Ok(TextFile::open(path)?.source),
            None => Ok(Rc::new(argument("formula", self.formula.as_deref().unwrap_or_default()))),
        }
    }
}

fn read_subject(source: &Source, console: &mut Console) -> Result<LogicInput, Failure> {
    let reading = read_including(source, console.style(), &mut find_included);
    for (source, diagnostic) in &reading.diagnostics {
        console.diagnostic(source, diagnostic);
    }
    if reading.has_errors() {
        return Err(Failure::Reported);
    }
    if let Some(names) = &reading.names {
        console.note(names);
    }
    Ok(LogicInput::new(source.short_name(), reading))
}

fn open(subject: LogicInput, task: LogicTask, console: &Console) -> Result<Exit, Failure> {
    step::show(LogicScreen::new(step::default_setup(console), subject, task), console)
}

/// Reads a file of the user's own making: an interpretation, or an answer to be marked.
fn read_file<T>(
    path: &Path,
    console: &mut Console,
    read: impl FnOnce(&Source) -> Result<T, Diagnostic>,
) -> Result<(Rc<Source>, T), Failure> {
    let source = TextFile::open(path)?.source;
    let read = console.read(&source, read(&source))?;
    Ok((source, read))
}

#[derive(Args, Clone, Copy)]
pub struct TimeLimit {
    /// Give up after this many seconds
    #[arg(long, value_name = "N", default_value = "10", value_parser = seconds)]
    seconds: Duration,
}

impl TimeLimit {
    fn given_to(self, subject: LogicInput) -> LogicInput {
        LogicInput { patience: self.seconds, ..subject }
    }

    /// Says whether the time, counted from now, is up.
    fn start(self) -> impl Fn(&ProofSearch) -> bool {
        let start = Instant::now();
        move |_| start.elapsed() >= self.seconds
    }
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse().ok().filter(|seconds| *seconds > 0.0);
    seconds.and_then(|seconds| Duration::try_from_secs_f64(seconds).ok()).ok_or("expected a number of seconds above 0")
}

/// A verdict on a file of the user's own.
fn print_marking(marking: impl Serialize, says: &Line, input: &Formulas, console: &mut Console) -> io::Result<()> {
    if input.outlet.json {
        return console.json(marking);
    }
    console.lines(&console.appearance.display.indent(0, says, columns(WIDTH)))
}
