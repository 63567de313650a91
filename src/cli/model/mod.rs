//! The commands for what a program means bottom up, and how they all get their program.

pub(crate) mod fetch;
pub(crate) mod forward;
pub(crate) mod herbrand;
pub(crate) mod iterate;
pub(crate) mod lattice;

use std::io;
use std::path::PathBuf;
use std::rc::Rc;

use clap::Args;

use super::export::Outlet;
use super::memory::memory;
use super::options::count;
use super::terminal::Terminal;
use super::{Console, Exit, Failure, step};
use crate::doc::render::json::Object;
use crate::engine::{self, Host, Options};
use crate::job;
use crate::logic::read::read_in;
use crate::logic::view::not_a_program;
use crate::model::view::{
    Convention, ModelSession, ModelView, ModelWording, as_prolog, is_textbook, json, refusal_diagnostic, refusal_says,
};
use crate::model::{Bounds, End, Model, Refusal};
use crate::program::{Program, Unknown};
use crate::store::{Disk, TextFile};
use crate::style::Style;
use crate::syntax::{Source, VariableCase};
use crate::tui::BottomUpScreen;

#[derive(Args)]
pub struct ModelFiles {
    /// Prolog files, or sentences such as King(x) ∧ Greedy(x) ⇒ Evil(x); - reads standard input
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,
    #[command(flatten)]
    outlet: Outlet,
}

#[derive(Args, Default)]
#[command(next_help_heading = "Limits")]
pub struct LimitOptions {
    /// Apply T_P at most N times [default: no limit; 100 if recursion builds terms, 10,000 if it computes numbers]
    #[arg(long, value_name = "N", value_parser = count)]
    iterations: Option<u64>,
    /// Stop at N atoms [default: no limit; 10,000 if recursion builds terms, 1,000,000 if it computes numbers]
    #[arg(long, value_name = "N", value_parser = count)]
    atoms: Option<u64>,
    /// Stop after N steps [default: 200,000,000; for Prolog's search, 1,000,000]
    #[arg(long, value_name = "N", value_parser = count)]
    steps: Option<u64>,
    /// Stay within about this many megabytes [default: 1024, or less under ulimit -v]
    #[arg(long, value_name = "MB", value_parser = count)]
    memory: Option<u64>,
}

impl LimitOptions {
    fn memory(&self) -> usize {
        memory(self.memory)
    }

    fn bounds(&self, usual: Bounds) -> Bounds {
        Bounds {
            iterations: self.iterations.map_or(usual.iterations, size),
            atoms: self.atoms.map_or(usual.atoms, size),
            steps: self.steps.unwrap_or(usual.steps),
            memory: self.memory(),
        }
    }
}

fn size(number: u64) -> usize {
    usize::try_from(number).unwrap_or(usize::MAX)
}

fn wording(program: Program, from_sentences: bool, console: &Console) -> ModelWording {
    let style = console.style();
    let case = if from_sentences && !style.variables().is_lower() { VariableCase::Lower } else { style.variables() };
    ModelWording {
        program: Rc::new(program),
        spelling: console.appearance.display.spelling,
        convention: Convention { case, from_sentences, labels: style.labels() },
    }
}

impl ModelFiles {
    fn session(&self, limits: &LimitOptions, console: &mut Console) -> Result<ModelSession, Failure> {
        self.outlet.destination.check()?;
        let mut sources = Vec::new();
        let mut from_sentences = false;
        for path in &self.files {
            let source = TextFile::open(path)?.source;
            // In a Prolog file, a capitalised predicate is more likely a mistake.
            let may_be_sentences = !source.name().ends_with(".pl") || console.style().variables().is_lower();
            let has_sentences = may_be_sentences && is_textbook(source.text());
            from_sentences |= has_sentences;
            sources.push(if has_sentences { translated(&source, console)? } else { source });
        }
        let options = Options { memory: limits.memory(), files: Some(&Disk), ..Options::default() };
        let mut library = console.library();
        let mut terminal = Terminal::new(console, true, options.memory);
        library.flags.unknown = if from_sentences { Unknown::Fail } else { library.flags.unknown };
        let loaded = job::complete(engine::load(library, &sources, &options, engine::DIRECTIVE_STEPS, &mut terminal));
        console.reports(&loaded.reports);
        if loaded.has_errors() {
            return Err(Failure::Reported);
        }
        if loaded.stop.is_some() {
            return Err(Failure::Message(
                "the program was not loaded whole: it halted, was interrupted or ran out of memory".into(),
            ));
        }
        let wording = wording(loaded.program, from_sentences, console);
        let mut session = ModelSession::new(wording, |usual| limits.bounds(usual));
        session.options = options;
        session.steps = limits.steps.unwrap_or(session.steps);
        Ok(session)
    }

    /// Without a query of its own, the screen takes the files' first.
    fn open(&self, mut session: ModelSession, topic: ModelView, console: &Console) -> Result<Exit, Failure> {
        let example = session.wording.program.example_queries.first().filter(|_| session.query().is_none());
        if let Some(query) = example.and_then(|text| session.wording.read(&Source::new("query", text)).ok()) {
            session.ask(query);
        }
        step::show(BottomUpScreen::new(&self.name(), session, topic, console.appearance), console)
    }

    fn name(&self) -> String {
        self.files.first().and_then(|path| path.file_name()).unwrap_or_default().to_string_lossy().into_owned()
    }
}

/// Sentences of logic as a Prolog program.
fn translated(source: &Source, console: &mut Console) -> Result<Rc<Source>, Failure> {
    // To these commands `lower` says only how a program is shown.
    let variables = console.style().variables.filter(|case| matches!(case, VariableCase::Letters(_)));
    let reading = read_in(source, Style { variables, ..console.style() });
    let errors = reading.diagnostics.iter().filter(|(_, diagnostic)| diagnostic.is_error());
    for (source, diagnostic) in errors {
        console.diagnostic(source, diagnostic);
    }
    if reading.has_errors() {
        return Err(Failure::Reported);
    }
    let text = as_prolog(&reading.problem).map_err(|reason| Failure::Message(not_a_program(&reason)))?;
    Ok(Rc::new(Source::new(source.name(), text)))
}

/// Ctrl-C stops it, and keeps what has been found.
fn work(session: &mut ModelSession, topic: ModelView, console: &mut Console) -> io::Result<()> {
    let mut terminal = Terminal::new(console, true, usize::MAX);
    while !session.work(topic) {
        if !terminal.keep_going(session.model.as_ref().map_or(0, |model| model.borrow().base.steps())) {
            session.interrupt();
        }
    }
    terminal.start_line()
}

/// For a program or a query that gets no result at all.
fn refuse(refusal: &Refusal, wording: &ModelWording, outlet: &Outlet, console: &mut Console) -> Result<Exit, Failure> {
    if outlet.json {
        let mut object = Object::start(&mut console.out)?;
        object.list("iterations")?;
        json::Fields::new(&mut object, wording).end(Some(&End::Refused(refusal.clone())))?;
        object.end()?;
    }
    report(refusal, wording, console);
    Ok(Exit::Error)
}

fn report(refusal: &Refusal, wording: &ModelWording, console: &mut Console) {
    match refusal_diagnostic(refusal, wording) {
        Some((source, diagnostic)) => console.diagnostic(&source, &diagnostic),
        None => console.error(&refusal_says(refusal, wording).to_string()),
    }
}

/// A limit is part of the report. A goal that could not be evaluated is an error.
fn conclude(model: &Model, wording: &ModelWording, console: &mut Console) -> Exit {
    let Some(End::Refused(refusal)) = model.end() else { return Exit::Yes };
    report(refusal, wording, console);
    Exit::Error
}
