//! A query with its record, for the exercises that are about a tree.

use crate::doc::{Block, DisplayOptions, Step};
use crate::engine::Run;
use crate::job;
use crate::lesson::{Evidence, LoadedProgram, Mistake, Moment, Spec, printed};
use crate::style::Style;
use crate::syntax::{Diagnostic, Source};
use crate::trace::Wording;
use crate::trace::figure::sketch_block;
use crate::trace::tree::LdTree;

/// The columns that a goal may take in a question.
pub(super) const GOAL: usize = 60;

pub(super) struct Recorded {
    pub subject: LoadedProgram,
    pub query: String,
    pub run: Run,
    pub style: Style,
}

impl Recorded {
    pub async fn new(mut subject: LoadedProgram, query: &Source, style: Style) -> Result<Recorded, Diagnostic> {
        subject.heads.binds = style.bind();
        let (ast, query) = subject.read(query)?;
        Ok(Recorded { run: subject.record(&ast).await, subject, query, style })
    }

    pub async fn of(spec: &Spec, style: Style) -> Result<Recorded, Mistake> {
        let subject = spec.subject().await?;
        let field = spec.fields.need("query")?;
        Recorded::new(subject, &field.source(), style).await.map_err(|diagnostic| field.mistake(diagnostic.advised()))
    }

    /// The same, for a search that must end.
    pub async fn finite(spec: &Spec, style: Style) -> Result<Recorded, Mistake> {
        let recorded = Recorded::of(spec, style).await?;
        if !recorded.run.has_ended() {
            return Err(spec.fields.need("query")?.mistake("this search is endless, or far too long to ask about"));
        }
        Ok(recorded)
    }

    pub fn wording(&self) -> Option<Wording<'_>> {
        Some(Wording::new(self.run.machine.reading()?, DisplayOptions::of(self.style)))
    }

    /// For a worked solution. Pruned branches are drawn in full only once the search is over.
    pub fn solved_tree(&self, step: Step) -> Option<Block> {
        let wording = self.wording()?;
        let in_full = || {
            let query = Source::new("query", &self.query);
            let query = self.subject.to_explain(self.subject.read(&query).ok()?.0.to_term());
            let tree = job::complete(LdTree::with_pruned(query, &wording.reading, None));
            let (wording, entries) = tree.sketch(wording).filter(|_| !tree.is_clipped())?;
            sketch_block(wording, &entries, wording.reading.last_step())
        };
        let is_wanted = step == wording.reading.last_step() && LdTree::is_wanted(&wording);
        is_wanted.then(in_full).flatten().or_else(|| printed::tree(wording, step))
    }

    pub fn evidence(&self, step: Step) -> Evidence {
        self.subject.evidence(&self.query, Moment::Step(step))
    }
}
