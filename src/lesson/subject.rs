//! A program that exercises ask about, and running it within limits.

use std::rc::Rc;
use std::time::{Duration, Instant};

use super::answer::WrittenAnswer;
use crate::engine::{self, HeadlessHost, Limits, Loaded, Options, Query, Report, Run, Stop, Strategy};
use crate::fault::Fault;
use crate::program::Program;
use crate::record::Heads;
use crate::syntax::{Ast, Diagnostic, Source, read_query};
use crate::term::Term;

/// What one query may take.
pub(super) const STEPS: u64 = 1_000_000;
const MEMORY: usize = 256 << 20;
/// The last resort against steps that are slow in themselves, such as those on huge numbers.
pub(super) const TIME: Duration = Duration::from_secs(20);
/// What a tree that is asked about may take.
const RECORDED_STEPS: u64 = 10_000;

#[derive(Clone)]
pub struct LoadedProgram {
    /// The library and the flags, without the sources.
    pub base: Program,
    pub sources: Vec<Rc<Source>>,
    pub(super) program: Program,
    pub reports: Vec<Report>,
    pub strategy: Strategy,
    pub(super) heads: Heads,
    /// Whether loading may have ended before the sources did.
    pub(super) is_cut_short: bool,
}

/// How a query went.
pub(super) struct Answered {
    pub answers: Vec<WrittenAnswer>,
    pub stop: Stop,
    pub run: Run,
}

pub(super) fn options() -> Options {
    Options { memory: MEMORY, ..Options::default() }
}

impl LoadedProgram {
    pub async fn load(base: Program, sources: Vec<Rc<Source>>) -> LoadedProgram {
        let options = Options { deadline: Some(Instant::now() + TIME), ..options() };
        let loaded = engine::load(base.clone(), &sources, &options, STEPS, &mut HeadlessHost::default()).await;
        let errors = loaded.reports.iter().filter(|report| report.diagnostic.is_error()).count();
        let is_cut_short = loaded.stop.is_some() || errors >= engine::MAX_ERRORS;
        LoadedProgram {
            base,
            sources,
            program: loaded.program,
            reports: loaded.reports,
            strategy: Strategy::Depth,
            heads: Heads::default(),
            is_cut_short,
        }
    }

    /// The same with one more source.
    pub(super) async fn with(&self, name: &str, text: &str) -> LoadedProgram {
        LoadedProgram::load(self.base.clone(), [&self.sources[..], &[Rc::new(Source::new(name, text))]].concat()).await
    }

    /// The same, but on top of the program as it is now.
    pub(super) async fn then(&self, source: &Rc<Source>) -> LoadedProgram {
        let loaded = LoadedProgram::load(self.program.clone(), vec![source.clone()]).await;
        LoadedProgram { base: self.base.clone(), sources: [&self.sources[..], &loaded.sources].concat(), ..loaded }
    }

    /// Each with its line.
    pub fn errors(&self) -> impl Iterator<Item = (usize, String)> {
        let errors = self.reports.iter().filter(|report| report.diagnostic.is_error());
        errors.map(|Report { source, diagnostic }| (source.line_of(diagnostic.span.start()), diagnostic.advised()))
    }

    /// What `hornbook check` would say of the last source.
    pub(super) fn diagnostics(&self) -> Vec<Diagnostic> {
        let loaded = Loaded { program: self.program.clone(), reports: self.reports.clone(), stop: None };
        let is_last = |report: &Report| self.sources.last().is_some_and(|last| last.name() == report.source.name());
        crate::check::check(&loaded, None).into_iter().filter(is_last).map(|report| report.diagnostic).collect()
    }

    pub(crate) fn example_query(&self) -> Option<&str> {
        self.program.example_queries.first().map(String::as_str)
    }

    /// The query, and its text on one line without `?-` or the full stop.
    pub(super) fn read(&self, source: &Source) -> Result<(Ast, String), Diagnostic> {
        let query = read_query(source, &self.program.dialect)?;
        let text = source.slice(query.root().span()).replace('\n', " ");
        Ok((query, text))
    }

    pub(super) fn query(&self, goal: Term, limits: Limits) -> Query {
        Query::new(
            self.program.clone(),
            goal,
            Options { strategy: self.strategy, heads: self.heads, ..options() },
            limits,
        )
        .with_time_limit(TIME)
    }

    /// Stops after `most` answers.
    pub(super) async fn run(&self, query: &Ast, most: usize) -> Answered {
        self.run_while(query, Limits { answers: Some(most as u64), steps: STEPS }, async |_| true).await
    }

    /// Also stops, as if interrupted, once `go_on` does not like the answers so far.
    pub(super) async fn run_while(
        &self,
        query: &Ast,
        limits: Limits,
        mut go_on: impl AsyncFnMut(&[WrittenAnswer]) -> bool,
    ) -> Answered {
        let mut run = self.query(query.to_term(), limits).start();
        let mut answers = Vec::new();
        let stop = loop {
            match run.next_answer(&mut HeadlessHost::default()).await {
                Ok(()) => answers.push(WrittenAnswer::found(&run.machine)),
                Err(stop) => break stop,
            }
            if !go_on(&answers).await {
                break Stop::Interrupted;
            }
        };
        Answered { answers, stop, run }
    }

    /// The answers stay in the record.
    pub(super) async fn record(&self, query: &Ast) -> Run {
        let limits = Limits { answers: Some(500), steps: RECORDED_STEPS };
        let mut run = self.query(query.to_term(), limits).recorded(true).start();
        run.advance(u64::MAX).await;
        run
    }

    /// For an explanation of a query.
    pub(super) fn to_explain(&self, goal: Term) -> Query {
        self.query(goal, Limits { answers: None, steps: 10 * RECORDED_STEPS })
    }

    /// Whether a goal has an answer within the limits.
    pub(super) async fn proves(&self, goal: Term) -> bool {
        let mut run = self.query(goal, Limits { answers: None, steps: STEPS }).start();
        run.next_answer(&mut HeadlessHost::default()).await.is_ok()
    }
}

impl Answered {
    /// A sentence on the error that ended it.
    pub fn error(&self) -> Option<String> {
        Fault::uncaught(&self.run.machine).map(|fault| fault.says())
    }
}
