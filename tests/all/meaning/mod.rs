//! What a program means: T_P, tabling, forward chaining and indexing.

mod agreement;
mod commands;
mod iterations;
mod screens;
mod tabling;

use std::rc::Rc;

use hornbook::engine::{self, HeadlessHost, Options};
use hornbook::job;
use hornbook::model::Bounds;
use hornbook::model::view::{Convention, Study, Topic, Writing};
use hornbook::syntax::{Source, Spelling};

const ROUTES: &str = include_str!("../../../assets/examples/routes.pl");

fn unworked(program: &str, bounds: impl FnOnce(Bounds) -> Bounds) -> Study {
    let sources = [Rc::new(Source::new("test.pl", program))];
    let loaded = job::complete(engine::load(
        engine::library(),
        &sources,
        &Options::default(),
        1000,
        &mut HeadlessHost::default(),
    ));
    assert!(!loaded.has_errors(), "{:?}", loaded.reports);
    let writing =
        Writing { program: Rc::new(loaded.program), spelling: Spelling::WRITEQ, convention: Convention::default() };
    let mut study = Study::new(writing, bounds);
    study.steps = 3000;
    study
}

fn worked(mut study: Study, topic: Topic) -> Study {
    while !study.work(topic) {}
    study
}

fn study(program: &str) -> Study {
    worked(unworked(program, |usual| Bounds { iterations: 30, ..usual }), Topic::Iterations)
}

fn asked(program: &str, query: &str) -> Study {
    let mut study = study(program);
    study.ask(study.writing.read(&Source::new("query", query)).unwrap());
    worked(study, Topic::Prolog)
}
