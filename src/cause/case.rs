//! A program whose text can be edited and loaded again, with a query and what is expected of it.

use std::rc::Rc;

use super::{Expectation, kept};
use crate::check::check_up_to;
use crate::engine::{self, DIRECTIVE_STEPS, HeadlessHost, Loaded, Query, Report};
use crate::program::Program;
use crate::syntax::Source;

/// In bytes. A program is checked within one slice of a job.
const MAX_CHECKED: usize = 64 << 10;

#[derive(Clone)]
pub struct Case {
    /// The library and the flags, without the sources.
    pub base: Rc<Program>,
    pub sources: Vec<Rc<Source>>,
    /// How many of the first sources are a lecturer's, and not to be changed or blamed.
    pub given: usize,
    /// On the program that the sources make.
    pub query: Query,
    /// Of this query, and of any others.
    pub expectations: Vec<Expectation>,
    /// Whether to reach a limit is itself a fault, as in an exercise. Otherwise the search may only be long.
    pub is_limit_binding: bool,
}

impl Case {
    /// With the expectations that the sources keep, and a warning for each that cannot be read.
    pub fn new(base: Program, query: Query) -> (Case, Vec<Report>) {
        let sources = query.program.named_sources.clone();
        let (kept, reports): (Vec<_>, Vec<_>) =
            sources.iter().map(|source| kept::read(source, &query.program.dialect)).unzip();
        let expectations = kept.concat();
        (
            Case { base: Rc::new(base), sources, given: 0, query, expectations, is_limit_binding: false },
            reports.concat(),
        )
    }

    /// It takes the place of any other for the same goal.
    pub fn expect(&mut self, expectation: Expectation) {
        self.expectations.retain(|other| other.goal != expectation.goal);
        self.expectations.insert(0, expectation);
    }

    /// What is expected of the query itself.
    pub fn expectation(&self) -> Option<&Expectation> {
        self.expectations.iter().find(|expectation| expectation.goal == self.query.goal)
    }

    /// The same case with another text for one source. `None` if that does not load.
    pub(super) async fn with_source(&self, index: usize, text: String) -> Option<Case> {
        let mut sources = self.sources.clone();
        sources[index] = Rc::new(Source::new(sources[index].name(), text));
        let base = (*self.base).clone();
        let mut host = HeadlessHost::default();
        let loaded = engine::load(base, &sources, &self.query.options, DIRECTIVE_STEPS, &mut host).await;
        if loaded.has_errors() || loaded.stop.is_some() {
            return None;
        }
        Some(Case { sources, query: Query { program: Rc::new(loaded.program), ..self.query.clone() }, ..self.clone() })
    }

    /// Which of the sources that may be changed this is.
    pub(super) fn own_index(&self, source: &Source) -> Option<usize> {
        self.sources
            .iter()
            .position(|own| own.name() == source.name())
            .filter(|index| *index >= self.given && !source.name().ends_with(".plt"))
    }

    pub(super) fn is_given(&self, source: &Source) -> bool {
        self.sources[..self.given].iter().any(|given| given.name() == source.name())
    }

    /// What `check` finds.
    pub(super) fn findings(&self) -> Vec<Report> {
        check_up_to(&Loaded { program: (*self.query.program).clone(), reports: Vec::new(), stop: None }, MAX_CHECKED)
    }
}
