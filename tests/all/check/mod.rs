//! Finding and repairing mistakes.

mod command;
mod editor;
mod files;
mod manual;
mod meaning;
mod punctuation;
mod survival;

use std::rc::Rc;

use hornbook::engine::{self, Limits, Loaded, Options, Report};
use hornbook::explain::check::{Evidence, Muted, Trial, check, repaired};
use hornbook::syntax::{Source, read_query};

const LIMITS: Limits = Limits { answers: Some(100), steps: 5_000 };

fn load(sources: &[Rc<Source>]) -> Loaded {
    engine::load(engine::library(), sources, &Options::default(), LIMITS.steps, &mut Muted::default())
}

/// For a program, or for `program ⟶ query`.
fn reports(text: &str) -> Vec<Report> {
    let (program, query) = text.split_once('⟶').map_or((text, None), |(program, query)| (program, Some(query)));
    let loaded = load(&[Rc::new(Source::new("test.pl", program))]);
    let Some(source) = query.map(|query| Rc::new(Source::new("query", query))) else { return check(&loaded, None) };
    match read_query(&source, &loaded.program.dialect) {
        Ok(query) => {
            let evidence = Evidence::gather(&loaded.program, &source, &query, &Options::default(), LIMITS);
            check(&loaded, Some(&Trial { source, query, evidence }))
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
