//! Any program or pair of terms as an exercise that asks before each step.

use std::rc::Rc;

use super::recorded::Recorded;
use super::stepping::{Manner, Stepping};
use crate::job::Job;
use crate::lesson::fields::Fields;
use crate::lesson::{LoadedProgram, Spec, Task};
use crate::program::Program;
use crate::style::Style;
use crate::syntax::Source;
use crate::unify::Algorithm;

const MAX_QUESTIONS: usize = 500;

/// It ends in the task, or in why there is none.
pub type QuizJob = Job<'static, Result<Box<dyn Task>, String>>;

/// With `resolvents` each node is written out. Otherwise its clause is named. A refusal that is quickly found is
/// given at once.
pub fn on_query(
    base: Program,
    sources: &[Rc<Source>],
    query: &str,
    resolvents: bool,
    style: Style,
) -> Result<QuizJob, String> {
    // As one text, so that a line number names a clause.
    let text: Vec<&str> = sources.iter().map(|source| source.text().trim_end()).collect();
    let program = Rc::new(Source::new("quiz.pl", text.join("\n")));
    let query = Source::new("query", query);
    let mut job = Job::new(async move {
        let subject = LoadedProgram::load(base, vec![program]).await;
        if let Some((line, message)) = subject.errors().next() {
            return Err(format!("line {line}: {message}"));
        }
        let recorded = Recorded::new(subject, &query, style).await;
        let recorded = recorded.map_err(|diagnostic| format!("the query cannot be read: {}", diagnostic.advised()))?;
        let manner = if resolvents { Manner::WriteNodes } else { Manner::NameClauses };
        let task = Stepping::new(recorded, manner, 0, MAX_QUESTIONS);
        task.unless_empty().ok_or("this query has no step to predict".into())
    });
    match job.start() {
        Some(made) => Ok(Job::done(Ok(made?))),
        None => Ok(job),
    }
}

pub fn on_terms([left, right]: [&str; 2], algorithm: Algorithm, style: Style) -> Result<QuizJob, String> {
    let fields = Fields::of(&[("left", left), ("right", right), ("algorithm", algorithm.name())]);
    let task = super::algorithm::build(&Spec { fields, ..Spec::default() }, style);
    Ok(Job::done(Ok(task.map_err(|mistake| mistake.message)?)))
}
