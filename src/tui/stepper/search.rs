//! What the user has asked to find, and what is said when it is found or is not.

use crate::doc::{Line, Role};
use crate::program::{ClauseId, Program};
use crate::syntax::{Diagnostic, Source};
use crate::trace::probe::Probe;

#[derive(Clone)]
pub(super) struct Search {
    pub probe: Probe,
    text: String,
    /// Why the text is no goal, if it is not. It is then looked for as it stands.
    pub mistake: Option<Misreading>,
}

/// A typed line that cannot be read.
#[derive(Clone)]
pub(super) struct Misreading {
    pub text: String,
    /// `None` if it is about the whole line.
    pub offset: Option<usize>,
    pub explanation: Line,
}

impl Misreading {
    pub fn new(text: &str, diagnostic: &Diagnostic) -> Misreading {
        let span = diagnostic.span;
        let is_blank = |part: Option<&str>| part.is_none_or(|part| part.trim_matches([' ', '.', ';']).is_empty());
        let is_whole = is_blank(text.get(..span.start())) && is_blank(text.get(span.end()..));
        let offset = (!is_whole).then_some(span.start());
        let column = offset.map(|offset| Source::new("", text).position(offset).column);
        let lead = column.map_or("Not understood:".into(), |column| format!("Column {column}:"));
        let explanation = Line::new(Role::Failure, lead).and(format!(" {}.", diagnostic.advised()));
        Misreading { text: text.to_owned(), offset, explanation }
    }
}

impl Search {
    pub fn read(program: &Program, text: &str) -> Search {
        let (probe, mistake) = match Probe::read(program, text) {
            Ok(probe) => (probe, None),
            Err(diagnostic) => (None, Some(Misreading::new(text, &diagnostic))),
        };
        Search { probe: probe.unwrap_or_else(|| Probe::text(text)), text: text.trim().to_owned(), mistake }
    }

    pub fn for_clauses(clauses: Vec<ClauseId>) -> Search {
        Search { probe: Probe::Clauses(clauses), text: String::new(), mistake: None }
    }

    /// A run to a clause only goes forwards.
    pub fn goes_round(&self) -> bool {
        !matches!(self.probe, Probe::Clauses(_))
    }

    /// A sentence without its end.
    pub fn not_found(&self) -> String {
        match self.probe {
            Probe::Clauses(_) => "That clause is not used again".into(),
            Probe::Text(_) => format!("No call contains {}", self.text),
            Probe::Predicate(..) => format!("There is no call of {}", self.text),
            Probe::Goal(..) => format!("No call is an instance of {}", self.text),
        }
    }
}
