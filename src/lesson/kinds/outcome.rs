//! Naming a query's outcome.

use super::raised::judge_class;
use super::recorded::Recorded;
use super::{Built, ticked};
use crate::doc::{Block, DisplayOptions, Line, Role, Step};
use crate::job;
use crate::lesson::task::Word;
use crate::lesson::{Board, Evidence, LoadedProgram, Moment, Objection, Question, Reference, Spec, Task, printed};
use crate::style::Style;
use crate::syntax::Source;
use crate::term::Term;
use crate::why::view::{self, AnalysisWording};
use crate::why::{Analysis, Outcome};

/// In the order of [`Outcome::ALL`].
const NAMES: [&str; 6] =
    ["terminates", "fails", "infinitely many answers", "potentially diverges", "diverges", "error"];

struct Naming {
    subject: LoadedProgram,
    query: String,
    outcome: Outcome,
    reason: String,
    /// What it raises, if anything.
    ball: Option<Term>,
    /// Where the search ends, or its infinite branch shows.
    step: Step,
    style: Style,
}

pub(super) async fn build(spec: &Spec, style: Style) -> Built {
    let subject = spec.subject().await?;
    let field = spec.fields.need("query")?;
    let (ast, query) = field.read(|query| subject.read(query))?;
    let study = Analysis::recorded(subject.to_explain(ast.to_term())).await;
    let undecided =
        || field.mistake("Hornbook cannot prove which outcome this query has; `hornbook why` says what is known");
    let ([outcome], Some(reading)) = (&study.outcomes()[..], study.reading()) else { return Err(undecided()) };
    let step = study.endless.as_ref().map_or(reading.last_step(), |found| reading.made_in(found.node));
    let reason = view::outcome(&AnalysisWording::new(&study, DisplayOptions::of(style))).says().replace('\n', " ");
    let ball = reading.ball(reading.node_of(reading.last_step())).cloned();
    Ok(Box::new(Naming { subject, query, outcome: *outcome, reason, ball, step, style }))
}

fn read(entry: &str) -> Option<Outcome> {
    if Word::of(entry) == Some(Word::Error) {
        return Some(Outcome::Error);
    }
    let entry = entry.trim().trim_end_matches('.').to_lowercase().replace('-', " ");
    let by_number = entry.parse::<usize>().ok().and_then(|number| number.checked_sub(1));
    let by_name = || NAMES.iter().position(|name| entry.len() >= 4 && name.starts_with(&entry));
    Outcome::ALL.get(by_number.or_else(by_name)?).copied()
}

/// The first question that tells the two apart. It does not name the right one.
fn objection(given: Outcome, right: Outcome) -> &'static str {
    let is_finite = |outcome| matches!(outcome, Outcome::Terminates | Outcome::Fails);
    match (given, right) {
        (Outcome::Error, _) => "No error is raised: every goal that is selected can be run.",
        (_, Outcome::Error) => "Is there a goal that cannot be run when Prolog gets to it?",
        _ if is_finite(given) && !is_finite(right) => {
            "The tree is not finite. Look for a call that comes back, also after the last answer."
        }
        _ if is_finite(right) && !is_finite(given) => {
            "Every branch that Prolog takes comes to an end. What gets smaller, or is pruned?"
        }
        (Outcome::Terminates, _) => "The tree is finite, but has it a success?",
        (Outcome::Fails, _) => "The tree is finite, but it has a success.",
        (Outcome::Diverges, _) => "There is an infinite branch, but a success lies to its left.",
        (_, Outcome::Diverges) => "Prolog never gets to an answer: the infinite branch comes first.",
        (Outcome::InfinitelyManyAnswers, _) => "The search goes on for ever, but do the answers?",
        _ => "The answers never stop coming, even if some are repeats.",
    }
}

impl Task for Naming {
    fn question(&self, given: &[String]) -> Option<Question> {
        given
            .is_empty()
            .then(|| Question::numbered("Which outcome has the query? Give its number.", NAMES.map(String::from)))
    }

    fn mark(&self, _: &[String], entry: &str) -> Result<String, Objection> {
        match read(entry).ok_or_else(|| Objection::unreadable("Type a number from 1 to 6."))? {
            given if given == self.outcome => judge_class(entry, self.ball.as_ref()).map(|()| self.reason.clone()),
            given => Err(Objection::wrong(objection(given, self.outcome))
                .shown_by(self.subject.evidence(&self.query, Moment::Step(self.step)))),
        }
    }

    fn suggest(&self, _: &[String]) -> Option<String> {
        Some(NAMES[self.outcome as usize].into())
    }

    fn board(&self, given: &[String]) -> Board<'_> {
        let query = Line::new(Role::Strong, format!("?- {}.", self.query));
        Board::Notes(
            "Query",
            [query].into_iter().chain(given.first().map(|_| ticked(NAMES[self.outcome as usize]))).collect(),
        )
    }

    fn reference(&self) -> Option<Reference> {
        Reference::labelled(&self.subject, self.style)
    }

    fn evidence(&self, _: &[String]) -> Option<Evidence> {
        Some(self.subject.evidence(&self.query, Moment::Step(self.step)))
    }

    fn problem(&self) -> Vec<Block> {
        printed::problem(self)
    }

    fn solution(&self) -> Vec<Block> {
        let recorded =
            job::complete(Recorded::new(self.subject.clone(), &Source::new("query", &self.query), self.style)).ok();
        let wording = recorded.as_ref().and_then(Recorded::wording);
        let tree = wording.and_then(|wording| printed::tree(wording, self.step.min(wording.reading.last_step())));
        printed::solution(self).into_iter().chain(tree).collect()
    }
}
