//! The only place where tests of the language touch the engine.

use std::rc::Rc;

use hornbook::doc::{DisplayOptions, WHOLE};
use hornbook::engine::{self, HeadlessHost, Limits, Machine, Options, Query, Run, Stop};
use hornbook::job;
use hornbook::syntax::{Source, read_query, writeq};
use hornbook::trace::current_answer;

pub const LIMITS: Limits = Limits { answers: Some(20), steps: 20_000 };

pub fn machine(program: &str, query: &str, options: Options) -> Machine {
    let sources = [Rc::new(Source::new("test.pl", program))];
    let loaded =
        job::complete(engine::load(engine::library(), &sources, &options, LIMITS.steps, &mut HeadlessHost::default()));
    assert!(!loaded.has_errors(), "{:?}", loaded.reports);
    let query = read_query(&Source::new("query", query), &loaded.program.dialect).unwrap();
    Query::new(loaded.program, query.to_term(), options, LIMITS).start().machine
}

/// Each answer, and each piece of output in quotes; then the error or the limit, if there was one.
pub fn transcript(machine: Machine, limits: Limits) -> (Vec<String>, Machine) {
    let (mut search, mut lines) = (Run::new(machine, limits), Vec::new());
    let stop = loop {
        let mut host = HeadlessHost::default();
        let found = job::complete(search.next_answer(&mut host));
        lines.extend((!host.output.is_empty()).then(|| format!("\"{}\"", host.output)));

        match found {
            Ok(()) => lines.push(current_answer(&search.machine, DisplayOptions::default(), WHOLE).to_string()),
            Err(stop) => break stop,
        }
    };
    match search.machine.uncaught() {
        Some(error) => {
            lines.push(format!("error: {}", writeq(error.formal(), &search.machine.program().dialect.operators)))
        }
        None => lines.extend((stop != Stop::Exhausted).then(|| stop.name().to_owned())),
    }
    (lines, search.machine)
}

pub fn recording() -> Options {
    Options { record: true, ..Options::default() }
}

/// The query has this transcript, whether or not it is recorded.
#[track_caller]
pub fn check(program: &str, query: &str, expected: &[&str]) {
    for options in [Options::default(), recording()] {
        assert_eq!(transcript(machine(program, query, options), LIMITS).0, expected, "?- {query}.");
    }
}
