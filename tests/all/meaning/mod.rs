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
use hornbook::model::view::{Convention, ModelSession, ModelView, ModelWording};
use hornbook::syntax::{Source, WriteOptions};

const ROUTES: &str = include_str!("../../../assets/examples/routes.pl");

fn unworked(program: &str, bounds: impl FnOnce(Bounds) -> Bounds) -> ModelSession {
    let sources = [Rc::new(Source::new("test.pl", program))];
    let loaded = job::complete(engine::load(
        engine::library(),
        &sources,
        &Options::default(),
        1000,
        &mut HeadlessHost::default(),
    ));
    assert!(!loaded.has_errors(), "{:?}", loaded.reports);
    let wording = ModelWording {
        program: Rc::new(loaded.program),
        spelling: WriteOptions::WRITEQ,
        convention: Convention::default(),
    };
    let mut session = ModelSession::new(wording, bounds);
    session.steps = 3000;
    session
}

fn worked(mut session: ModelSession, topic: ModelView) -> ModelSession {
    while !session.work(topic) {}
    session
}

fn session(program: &str) -> ModelSession {
    worked(unworked(program, |usual| Bounds { iterations: 30, ..usual }), ModelView::Iterations)
}

fn asked(program: &str, query: &str) -> ModelSession {
    let mut session = session(program);
    session.ask(session.wording.read(&Source::new("query", query)).unwrap());
    worked(session, ModelView::Prolog)
}
