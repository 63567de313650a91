//! What every command that runs a query does before and after: load, read the query, say how it ended.

use super::console::argument;
use super::options::QueryArguments;
use super::terminal::Terminal;
use super::{Console, Exit, Failure};
use crate::cause::Case;
use crate::doc::{DisplayOptions, ordinal};
use crate::engine::{self, Limits, Loaded, Machine, Options, Query, Run, Stop};
use crate::fault::Fault;
use crate::job;
use crate::record::RecordView;
use crate::store::read_sources;
use crate::syntax::{Diagnostic, Operator, pasted_characters, read_query};
use crate::trace::{Proviso, limit_note, limit_reached, strategy, tables_note};

/// A query that is ready to run, or else the run that loading ended.
pub enum Prepared {
    Query(Box<Query>),
    Stopped(Box<Run>),
}

impl Prepared {
    pub fn start(self) -> Run {
        match self {
            Prepared::Query(query) => query.start(),
            Prepared::Stopped(run) => *run,
        }
    }
}

/// Loads the files and reads the query. `default` stands in for one that is not given.
pub fn prepare(
    task: &QueryArguments,
    default: Option<&str>,
    options: Options,
    limits: Limits,
    terminal: &mut Terminal,
) -> Result<Prepared, Failure> {
    let loaded = load(task, &options, limits, terminal)?;
    prepare_loaded(loaded, task, default, options, limits, terminal)
}

pub fn load(
    task: &QueryArguments,
    options: &Options,
    limits: Limits,
    terminal: &mut Terminal,
) -> Result<Loaded, Failure> {
    let sources = read_sources(&task.files)?;
    let steps = limits.steps.max(engine::DIRECTIVE_STEPS);
    Ok(job::complete(engine::load(task.search.empty_program(terminal.console), &sources, options, steps, terminal)))
}

/// Prints the reports of loading, and reads the query.
pub fn prepare_loaded(
    loaded: Loaded,
    task: &QueryArguments,
    default: Option<&str>,
    options: Options,
    limits: Limits,
    terminal: &mut Terminal,
) -> Result<Prepared, Failure> {
    if !loaded.reports.is_empty() {
        terminal.start_line()?;
    }
    terminal.console.reports(&loaded.reports);
    if loaded.has_errors() {
        return Err(Failure::Reported);
    }
    if let Some(stop) = loaded.stop {
        if matches!(stop, Stop::Halted(_)) && task.query.is_some() {
            terminal.start_line()?;
            terminal.console.note("The program called halt while it was loading, so the query was not run.");
        }
        return Ok(Prepared::Stopped(Box::new(Run::new(Machine::stopped(loaded.program, options, stop), limits))));
    }
    let no_query = || Failure::Message("there is no query: give one with -q, as in -q \"member(X,[a,b])\"".into());
    let text = task.query_text(&loaded.program).or(default);
    let query = argument("query", text.ok_or_else(no_query)?);
    for warning in pasted_characters(&query).iter() {
        terminal.console.diagnostic(&query, warning);
    }
    let query = terminal.console.read(&query, read_query(&query, &loaded.program.dialect))?;
    let query = Query::new(loaded.program, query.to_term(), options, limits);
    refuse_obstacle(&query)?;
    Ok(Prepared::Query(Box::new(query)))
}

/// For finding a cause. An expectation in the files that cannot be read gets a warning.
pub fn case_of(task: &QueryArguments, query: Query, console: &mut Console) -> Case {
    let (case, reports) = Case::new(task.search.empty_program(console), query);
    console.reports(&reports);
    case
}

pub fn refuse_obstacle(query: &Query) -> Result<(), Failure> {
    let Some(objection) = strategy::objection(query) else { return Ok(()) };
    Err(Failure::Message(format!("{objection}\n--ignore-cuts goes on all the same, with each cut taken as true.")))
}

/// Says on standard error that an answer is conditional, once for each way in which a query's answers are.
#[derive(Default)]
pub struct ConditionNotes(Vec<Proviso>);

impl ConditionNotes {
    /// For the answer that has just been printed.
    pub fn after(&mut self, proviso: Option<Proviso>, console: &mut Console) {
        self.tell(proviso, "That answer", console);
    }

    pub fn for_record(reading: &RecordView, console: &mut Console) {
        let mut notes = ConditionNotes::default();
        for (index, step) in reading.answers(reading.horizon()).iter().enumerate() {
            let proviso = Proviso::at(reading, reading.node_of(*step));
            notes.tell(proviso, &format!("The {} answer", ordinal(index + 1)), console);
        }
    }

    fn tell(&mut self, proviso: Option<Proviso>, answer: &str, console: &mut Console) {
        if let Some(proviso) = proviso.filter(|proviso| !self.0.contains(proviso)) {
            console.note(&proviso.sentence(answer));
            self.0.push(proviso);
        }
    }
}

/// Says on standard error why the search stopped, unless it simply ended, and gives the exit status.
/// `reason` is why a search that a limit stopped would never have ended, if that is known.
pub fn conclude(run: &Run, stop: Stop, reason: Option<String>, console: &mut Console) -> Exit {
    let machine = &run.machine;
    let program = run.machine.program();
    if let (Some(error), Some(fault)) = (machine.uncaught(), Fault::uncaught(machine)) {
        let formal =
            DisplayOptions::default().printer(&program.dialect.operators).term(error.formal(), Operator::CLAUSE, 200);
        match &fault.place {
            Some((source, span)) => {
                let message = format!("{formal}\n{}", fault.cause);
                console.diagnostic(source, &Diagnostic { message, ..fault.diagnostic(*span) })
            }
            None => console.error(&format!("{formal}\n{}", fault.says())),
        }
    }
    let note = match reason {
        // The drawing ends before the limit does.
        Some(reason) if machine.reading().is_some_and(|reading| reading.horizon() < reading.last_step()) => {
            Some(reason)
        }
        Some(reason) => limit_reached(run, stop).map(|limit| format!("{limit}\n{reason}")),
        None => limit_note(run, stop),
    };
    if let Some(note) = note {
        console.note(&note);
        if let Some(tables) = tables_note(machine) {
            console.note(&tables);
        }
    }
    match stop {
        Stop::Error => Exit::Error,
        Stop::Halted(0) => Exit::Yes,
        Stop::Halted(_) => Exit::No,
        _ if run.answers.count > 0 => Exit::Yes,
        Stop::Exhausted => Exit::No,
        _ => Exit::Limit,
    }
}
