//! What every command that runs a query does before and after: load, read the query, say how it ended.

use std::io;

use serde_json::{Map, json};

use super::json::Object;
use super::options::Task;
use super::terminal::Terminal;
use super::{Console, Exit, Failure};
use crate::engine::{self, Limits, Machine, Options, Search, Stop};
use crate::explain::Fault;
use crate::store::Document;
use crate::syntax::{Diagnostic, Source, Spelling, pasted_characters, read_query, writeq};
use crate::term::Term;
use crate::term::packed::{Bindings, Value};
use crate::view::{Answer, describe_error, end_name, limit_note, limit_reached, strategy, tables_note};

/// Loads the files and sets the query going.
pub fn prepare(task: &Task, options: Options, limits: Limits, terminal: &mut Terminal) -> Result<Search, Failure> {
    Ok(prepare_query(task, None, options, limits, terminal)?.0)
}

/// The same, with the query unless loading ended the run. `default` stands in for a query that is not given.
pub fn prepare_query(
    task: &Task,
    default: Option<&str>,
    options: Options,
    limits: Limits,
    terminal: &mut Terminal,
) -> Result<(Search, Option<Term>), Failure> {
    let sources =
        task.files.iter().map(|path| Ok(Document::open(path)?.source)).collect::<Result<Vec<_>, Failure>>()?;
    let steps = limits.steps.max(engine::DIRECTIVE_STEPS);
    let loaded = engine::load(task.search.empty_program(), &sources, &options, steps, terminal);
    if !loaded.reports.is_empty() {
        terminal.start_line()?;
    }
    loaded.reports.iter().for_each(|report| terminal.console.diagnostic(&report.source, &report.diagnostic));
    if loaded.has_errors() {
        return Err(Failure::Reported);
    }
    if let Some(stop) = loaded.stop {
        if matches!(stop, Stop::Halted(_)) && task.query.is_some() {
            terminal.start_line()?;
            terminal.console.note("The program called halt while it was loading, so the query was not run.");
        }
        return Ok((Search::new(Machine::stopped(loaded.program, options, stop), limits), None));
    }
    let no_query = || Failure::Message("there is no query: give one with -q, as in -q \"member(X,[a,b])\"".into());
    let query = Source::new(
        "query",
        task.query
            .as_ref()
            .or(loaded.program.example_queries.first())
            .map(String::as_str)
            .or(default)
            .ok_or_else(no_query)?
            .replace("\r\n", "\n"),
    );
    pasted_characters(&query).iter().for_each(|warning| terminal.console.diagnostic(&query, warning));
    let query = read_query(&query, &loaded.program.dialect).map_err(|diagnostic| {
        terminal.console.diagnostic(&query, &diagnostic);
        Failure::Reported
    })?;
    if let Some(obstacle) = engine::obstacle(&loaded.program, &query, &options) {
        let objection = strategy::objection(&loaded.program, obstacle, &options);
        return Err(Failure::Message(format!(
            "{objection}\n--ignore-cuts goes on all the same, with each cut taken as true."
        )));
    }
    Ok((Search::new(Machine::new(loaded.program, &query, options), limits), Some(query.to_term())))
}

pub fn answer_json(answer: &Answer<impl Bindings>, waiting: &[(Value, Value)]) -> serde_json::Value {
    let bindings: Map<_, _> =
        answer.bindings(Spelling::WRITEQ).into_iter().map(|(name, value)| (name.to_owned(), value.into())).collect();
    match answer.constraints(waiting, Spelling::WRITEQ) {
        constraints if constraints.is_empty() => json!({"bindings": bindings}),
        constraints => json!({"bindings": bindings, "constraints": constraints}),
    }
}

/// The fields that follow the answers.
pub fn write_ending(object: &mut Object, machine: &Machine, stop: Stop, output: &str) -> io::Result<()> {
    object.field("end", end_name(stop))?;
    object
        .field("error", machine.uncaught().map(|error| writeq(error.formal(), &machine.program().dialect.operators)))?;
    object.field("output", output)?;
    object.field("steps", machine.steps())
}

/// Says on standard error why the search stopped, unless it simply ended, and gives the exit status.
pub fn conclude(search: &Search, stop: Stop, memory: usize, console: &mut Console) -> Exit {
    conclude_because(search, stop, None, memory, console)
}

/// The same, with the reason why a search that a limit stopped would never have ended, if one is known.
pub fn conclude_because(
    search: &Search,
    stop: Stop,
    reason: Option<String>,
    memory: usize,
    console: &mut Console,
) -> Exit {
    let (machine, program) = (&search.machine, search.machine.program());
    if let Some(error) = machine.uncaught() {
        let answer = Answer::new(machine, program, machine.query_names());
        let formal = program.writer(Spelling { max_bytes: 200, ..Spelling::WRITEQ }).write(error.formal());
        let goals = || machine.goals_at_error().map(|goal| answer.view(goal));
        let fault = Fault::new(program, &error.ball, goals());
        match &fault.place {
            Some((source, span)) => {
                let message = format!("{formal}\n{}", fault.cause);
                console.diagnostic(source, &Diagnostic { message, ..fault.diagnostic(*span) })
            }
            None => console.note(&format!("error: {formal}\n{}", describe_error(program, &error.ball, goals()))),
        }
    }
    let note = match reason {
        // The drawing ends before the limit does.
        Some(reason) if machine.reading().is_some_and(|reading| reading.horizon() < reading.last_step()) => {
            Some(reason)
        }
        Some(reason) => {
            limit_reached(stop, search.answers(), machine.steps(), memory).map(|limit| format!("{limit}\n{reason}"))
        }
        None => limit_note(stop, search.answers(), machine.steps(), memory),
    };
    note.iter()
        .flat_map(|note| [Some(note.clone()), tables_note(machine)])
        .flatten()
        .for_each(|note| console.note(&note));
    match stop {
        Stop::Error => Exit::Error,
        Stop::Halted(0) => Exit::Yes,
        Stop::Halted(_) => Exit::No,
        _ if search.answers() > 0 => Exit::Yes,
        Stop::Exhausted => Exit::No,
        _ => Exit::Limit,
    }
}
