//! A query with its record, for the exercises that are about a tree.

use crate::doc::{DisplayOptions, Step};
use crate::engine::Run;
use crate::lesson::{Evidence, LoadedProgram, Mistake, Moment, Spec};
use crate::syntax::{Diagnostic, Notation, Source};
use crate::trace::Wording;

/// The columns that a goal may take in a question.
pub(super) const GOAL: usize = 60;

pub(super) struct Recorded {
    pub subject: LoadedProgram,
    pub query: String,
    pub run: Run,
    pub notation: Notation,
}

impl Recorded {
    pub async fn new(subject: LoadedProgram, query: &Source, notation: Notation) -> Result<Recorded, Diagnostic> {
        let (ast, query) = subject.read(query)?;
        Ok(Recorded { run: subject.record(&ast).await, subject, query, notation })
    }

    pub async fn of(spec: &Spec, notation: Notation) -> Result<Recorded, Mistake> {
        let subject = spec.subject().await?;
        let (ast, query) = spec.fields.need("query")?.read(|query| subject.read(query))?;
        Ok(Recorded { run: subject.record(&ast).await, subject, query, notation })
    }

    /// The same, for a search that must end.
    pub async fn finite(spec: &Spec, notation: Notation) -> Result<Recorded, Mistake> {
        let recorded = Recorded::of(spec, notation).await?;
        if !recorded.run.has_ended() {
            return Err(spec.fields.need("query")?.mistake("this search is endless, or far too long to ask about"));
        }
        Ok(recorded)
    }

    pub fn wording(&self) -> Option<Wording<'_>> {
        Some(Wording::new(
            self.run.machine.reading()?,
            DisplayOptions { notation: self.notation, ..DisplayOptions::default() },
        ))
    }

    pub fn evidence(&self, step: Step) -> Evidence {
        self.subject.evidence(&self.query, Moment::Step(step))
    }
}
