//! Finding and repairing mistakes.

mod command;
mod editor;
mod files;
mod manual;
mod meaning;
mod punctuation;
mod survival;

use std::rc::Rc;

use hornbook::check::{Observations, TriedQuery, check, repaired};
use hornbook::engine::{self, HeadlessHost, Limits, Loaded, Options, Query, Report};
use hornbook::job;
use hornbook::syntax::{Source, read_query};

const LIMITS: Limits = Limits { answers: Some(100), steps: 5_000 };

fn load(sources: &[Rc<Source>]) -> Loaded {
    job::complete(engine::load(
        engine::library(),
        sources,
        &Options::default(),
        LIMITS.steps,
        &mut HeadlessHost::default(),
    ))
}

/// For a program, or for `program ⟶ query`.
fn reports(text: &str) -> Vec<Report> {
    let (program, query) = text.split_once('⟶').map_or((text, None), |(program, query)| (program, Some(query)));
    let loaded = load(&[Rc::new(Source::new("test.pl", program))]);
    let Some(source) = query.map(|query| Rc::new(Source::new("query", query))) else { return check(&loaded, None) };
    match read_query(&source, &loaded.program.dialect) {
        Ok(query) => {
            let evidence = job::complete(Observations::gather(
                Query::new(loaded.program.clone(), query.to_term(), Options::default(), LIMITS),
                &source,
                query.root(),
            ));
            check(&loaded, Some(&TriedQuery { source, query, evidence }))
        }
        Err(diagnostic) => vec![Report { source, diagnostic }],
    }
}

/// Each finding as `line severity code`, joined by commas.
fn findings(text: &str) -> String {
    let brief = |Report { source, diagnostic }| {
        format!("{} {} {}", source.line_of(diagnostic.span.start()), diagnostic.severity.name(), diagnostic.code)
    };
    reports(text).into_iter().map(brief).collect::<Vec<_>>().join(", ")
}

fn fixed(text: &str) -> String {
    let (sources, _) = repaired(vec![Rc::new(Source::new("test.pl", text))], |sources| check(&load(sources), None));
    sources[0].text().to_owned()
}
