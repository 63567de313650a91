//! A program that exercises ask about, and running it within limits.

use std::rc::Rc;
use std::time::{Duration, Instant};

use super::answer::Answer;
use super::task::advised;
use crate::engine::{self, Host, Limits, Loaded, Machine, Options, Report, Search, Stop, Strategy};
use crate::explain;
use crate::explain::why::Case;
use crate::program::Program;
use crate::syntax::{Ast, Diagnostic, Source, read_query};
use crate::term::packed::{Bindings, Stored};
use crate::term::{Term, TermView};
use crate::view::describe_error;

/// What one query may take.
pub(super) const STEPS: u64 = 1_000_000;
const MEMORY: usize = 256 << 20;
/// For steps that are slow in themselves, such as those on huge numbers.
const PATIENCE: Duration = Duration::from_secs(20);
/// What a tree that is asked about may take.
const RECORDED_STEPS: u64 = 10_000;

#[derive(Clone)]
pub struct Subject {
    /// The library and the flags, without the sources.
    pub base: Program,
    pub sources: Vec<Rc<Source>>,
    pub(super) program: Program,
    pub reports: Vec<Report>,
    pub strategy: Strategy,
    /// Whether loading may have ended before the sources did.
    pub(super) is_cut_short: bool,
}

/// How a query went.
pub(super) struct Run {
    pub answers: Vec<Answer>,
    pub stop: Stop,
    pub machine: Machine,
}

/// Has no input and no files, drops the output, and stops a search in time.
struct Sealed(Instant);

impl Host for Sealed {
    fn write(&mut self, _: &str) {}

    fn keep_going(&mut self, _: u64) -> bool {
        self.0.elapsed() < PATIENCE
    }
}

fn options(record: bool) -> Options {
    Options { record, memory: MEMORY, ..Options::default() }
}

impl Subject {
    pub fn new(base: Program, sources: Vec<Rc<Source>>) -> Subject {
        let loaded = engine::load(base.clone(), &sources, &options(false), STEPS, &mut Sealed(Instant::now()));
        let errors = loaded.reports.iter().filter(|report| report.diagnostic.is_error()).count();
        let is_cut_short = loaded.stop.is_some() || errors >= engine::MAX_ERRORS;
        Subject {
            base,
            sources,
            program: loaded.program,
            reports: loaded.reports,
            strategy: Strategy::Depth,
            is_cut_short,
        }
    }

    /// The same with one more source.
    pub(super) fn with(&self, name: &str, text: &str) -> Subject {
        Subject::new(self.base.clone(), [&self.sources[..], &[Rc::new(Source::new(name, text))]].concat())
    }

    /// Each with its line.
    pub fn errors(&self) -> impl Iterator<Item = (usize, String)> {
        let errors = self.reports.iter().filter(|report| report.diagnostic.is_error());
        errors.map(|Report { source, diagnostic }| (source.line_of(diagnostic.span.start()), advised(diagnostic)))
    }

    /// What `hornbook check` would say of the last source.
    pub(super) fn diagnostics(&self) -> Vec<Diagnostic> {
        let loaded = Loaded { program: self.program.clone(), reports: self.reports.clone(), stop: None };
        let is_last = |report: &Report| self.sources.last().is_some_and(|last| last.name() == report.source.name());
        explain::check::check(&loaded, None).into_iter().filter(is_last).map(|report| report.diagnostic).collect()
    }

    pub fn example_query(&self) -> Option<&str> {
        self.program.example_queries.first().map(String::as_str)
    }

    /// The query, and its text on one line without `?-` or the full stop.
    pub(super) fn read(&self, source: &Source) -> Result<(Ast, String), Diagnostic> {
        let query = read_query(source, &self.program.dialect)?;
        let text = source.slice(query.root().span()).replace('\n', " ");
        Ok((query, text))
    }

    /// Stops after `most` answers.
    pub(super) fn run(&self, query: &Ast, most: usize) -> Run {
        self.run_while(query, most, |_| true)
    }

    /// Also stops, as if interrupted, once `go_on` does not like the answers so far.
    pub(super) fn run_while(&self, query: &Ast, most: usize, mut go_on: impl FnMut(&[Answer]) -> bool) -> Run {
        let mut search = self.search(query, Limits { answers: Some(most as u64), steps: STEPS }, false);
        let (mut answers, mut host) = (Vec::new(), Sealed(Instant::now()));
        let stop = loop {
            match search.next_answer(&mut host) {
                Ok(()) => answers.push(Answer::found(&search.machine)),
                Err(stop) => break stop,
            }
            if !go_on(&answers) {
                break Stop::Interrupted;
            }
        };
        Run { answers, stop, machine: search.machine }
    }

    /// The answers stay in the record.
    pub(super) fn record(&self, query: &Ast) -> Run {
        let mut search = self.search(query, Limits { answers: Some(500), steps: RECORDED_STEPS }, true);
        Run { answers: Vec::new(), stop: search.finish(&mut Sealed(Instant::now())), machine: search.machine }
    }

    /// For an explanation of a query.
    pub(super) fn case(&self, query: &Ast) -> Case {
        let limits = Limits { answers: None, steps: 10 * RECORDED_STEPS };
        Case::new(Rc::new(self.program.clone()), query.to_term(), options(true), limits)
    }

    /// Whether a goal has an answer within the limits.
    pub(super) fn proves(&self, goal: &Term) -> bool {
        let names = goal.variables().filter_map(Term::as_var).collect();
        let machine = Machine::for_goal(self.program.clone(), &Stored::of(goal), names, options(false));
        Search::new(machine, Limits { answers: None, steps: STEPS }).next_answer(&mut Sealed(Instant::now())).is_ok()
    }

    fn search(&self, query: &Ast, limits: Limits, record: bool) -> Search {
        Search::new(
            Machine::new(self.program.clone(), query, Options { strategy: self.strategy, ..options(record) }),
            limits,
        )
    }
}

impl Run {
    /// Whether the search came to its own end, and was not stopped.
    pub fn has_ended(&self) -> bool {
        matches!(self.stop, Stop::Exhausted | Stop::Error)
    }

    /// A sentence on the error that ended it.
    pub fn error(&self) -> Option<String> {
        let (machine, error) = (&self.machine, self.machine.uncaught()?);
        Some(describe_error(machine.program(), &error.ball, machine.goals_at_error().map(|goal| machine.view(goal))))
    }
}
