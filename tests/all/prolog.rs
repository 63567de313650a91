//! The only place where tests of the language touch the engine.

use std::rc::Rc;

use hornbook::engine::{self, Limits, Machine, Options, Search, Silent, Stop};
use hornbook::syntax::{Source, Spelling, read_query, writeq};
use hornbook::view::{Answer, end_name};

const LIMITS: Limits = Limits { answers: Some(20), steps: 20_000 };

pub fn machine(program: &str, query: &str, options: Options) -> Machine {
    let sources = [Rc::new(Source::new("test.pl", program))];
    let loaded = engine::load(engine::library(), &sources, &options, LIMITS.steps, &mut Silent::default());
    assert!(!loaded.has_errors(), "{:?}", loaded.reports);
    let query = read_query(&Source::new("query", query), &loaded.program.dialect).unwrap();
    Machine::new(loaded.program, &query, options)
}

/// Each answer, and each piece of output in quotes; then the error or the limit, if there was one.
pub fn transcript(machine: Machine, limits: Limits) -> (Vec<String>, Machine) {
    let (mut search, mut lines) = (Search::new(machine, limits), Vec::new());
    let stop = loop {
        let mut host = Silent::default();
        let found = search.next_answer(&mut host);
        lines.extend((!host.output.is_empty()).then(|| format!("\"{}\"", host.output)));
        let machine = &search.machine;
        let answer = Answer::new(machine, machine.program(), machine.query_names());
        match found {
            Ok(()) => lines.push(answer.line(&machine.constraints(), Spelling::WRITEQ).to_string()),
            Err(stop) => break stop,
        }
    };
    match search.machine.uncaught() {
        Some(error) => {
            lines.push(format!("error: {}", writeq(error.formal(), &search.machine.program().dialect.operators)))
        }
        None => lines.extend((stop != Stop::Exhausted).then(|| end_name(stop).to_owned())),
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
