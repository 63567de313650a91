//! Any program or pair of terms as an exercise that asks before each step.

use std::rc::Rc;

use super::recorded::Recorded;
use super::stepping::{Manner, Stepping};
use crate::lesson::fields::Fields;
use crate::lesson::{LoadedProgram, Spec, Task};
use crate::program::Program;
use crate::syntax::{Notation, Source};
use crate::unify::Algorithm;

const MAX_QUESTIONS: usize = 500;

/// With `resolvents` each node is written out. Otherwise its clause is named.
pub fn on_query(
    base: Program,
    sources: &[Rc<Source>],
    query: &str,
    resolvents: bool,
    notation: Notation,
) -> Result<Box<dyn Task>, String> {
    // As one text, so that a line number names a clause.
    let text: Vec<&str> = sources.iter().map(|source| source.text().trim_end()).collect();
    let subject = LoadedProgram::new(base, vec![Rc::new(Source::new("quiz.pl", text.join("\n")))]);
    if let Some((line, message)) = subject.errors().next() {
        return Err(format!("line {line}: {message}"));
    }
    let recorded = Recorded::new(subject, &Source::new("query", query), notation)
        .map_err(|diagnostic| format!("the query cannot be read: {}", diagnostic.advised()))?;
    let manner = if resolvents { Manner::WriteNodes } else { Manner::NameClauses };
    Stepping::new(recorded, manner, 0, MAX_QUESTIONS).unless_empty().ok_or("this query has no step to predict".into())
}

pub fn on_terms([left, right]: [&str; 2], algorithm: Algorithm, notation: Notation) -> Result<Box<dyn Task>, String> {
    let fields = Fields::of(&[("left", left), ("right", right), ("algorithm", algorithm.name())]);
    super::algorithm::build(&Spec { fields, ..Spec::default() }, notation).map_err(|mistake| mistake.message)
}
