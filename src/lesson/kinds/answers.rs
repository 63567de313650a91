//! Predicting a query's answers, in order.

use super::raised::judge_class;
use super::recorded::Recorded;
use super::{Built, ticked};
use crate::doc::{Block, Line, Role, counted, ordinal};
use crate::engine::{Stop, Strategy, shown_variables};
use crate::job;
use crate::lesson::answer::{WrittenAnswer, form};
use crate::lesson::subject::Answered;
use crate::lesson::task::Word;
use crate::lesson::terms::{is_variant, subsumes};
use crate::lesson::{Board, Evidence, LoadedProgram, Moment, Objection, Question, Reference, Spec, Task, printed};
use crate::program::{CallGraph, Class};
use crate::style::Style;
use crate::syntax::Source;
use crate::term::{Atom, Term, TermView};

const MAX_ANSWERS: usize = 12;

struct Answers {
    subject: LoadedProgram,
    query: String,
    variables: Vec<Atom>,
    run: Answered,
    /// Whether the query or the program has a goal that labels.
    labels: bool,
    style: Style,
}

pub(super) async fn build(spec: &Spec, style: Style) -> Built {
    let subject = spec.subject().await?;
    let field = spec.fields.need("query")?;
    let first = spec.fields.count("answers", 1)?;
    let (ast, query) = field.read(|query| subject.read(query))?;
    let run = subject.run(&ast, first.unwrap_or(usize::MAX).min(MAX_ANSWERS + 1)).await;
    if run.answers.len() > MAX_ANSWERS {
        return Err(field.mistake(format!("this has over {MAX_ANSWERS} answers; ask for the first few with `answers`")));
    }
    if !run.run.has_ended() && run.stop != Stop::AnswerLimit {
        return Err(field.mistake(format!("this search had not ended after {}", counted(run.answers.len(), "answer"))));
    }
    let is_labelling = |functor| subject.program.database.class(functor) == Some(Class::Labelling);
    let labels = ast.root().subterms().filter_map(TermView::functor).any(is_labelling)
        || !CallGraph::of(&subject.program).reaching(is_labelling).is_empty();
    Ok(Box::new(Answers { variables: shown_variables(&ast.to_term()), subject, query, run, labels, style }))
}

impl Answers {
    /// Nothing for Prolog's own.
    fn search(&self) -> String {
        let strategy = self.subject.strategy;
        if strategy == Strategy::Depth { String::new() } else { format!(" The search is {}.", strategy.name()) }
    }

    fn right_entry(&self, nth: usize) -> &str {
        let end = if self.run.stop == Stop::Error { "error" } else { "false" };
        self.run.answers.get(nth).map_or(end, |answer| &answer.text)
    }

    fn judge(&self, nth: usize, entry: &str) -> Result<String, Objection> {
        let expected = self.run.answers.get(nth);
        let raises = self.run.stop == Stop::Error;
        let more = if nth == 0 { "an answer" } else { "another answer" };
        let says = match (Word::of(entry), expected) {
            (Some(Word::No | Word::Done), None) if !raises => {
                return Ok(if nth == 0 { "The query fails." } else { "There are no more answers." }.into());
            }
            (Some(Word::Error), None) if raises => {
                judge_class(entry, self.run.run.machine.uncaught().map(|raised| &raised.ball))?;
                return Ok(self.run.error().unwrap_or_default());
            }
            (Some(Word::Loops), Some(_)) => format!("It does not loop here: there is {more}."),
            (Some(Word::Loops), None) => "It does not loop: this search comes to an end.".into(),
            (Some(Word::No | Word::Done), None) => {
                "It does not simply fail. Is there a goal that cannot be run?".into()
            }
            (Some(Word::No | Word::Done), Some(_)) if nth == 0 => "It does not fail: there is an answer.".into(),
            (Some(Word::No | Word::Done), Some(_)) => {
                "Backtracking finds another answer, which may be a repeat.".into()
            }
            (Some(Word::Error), Some(_)) => format!("No error is raised here: there is {more}."),
            (Some(Word::Error), None) => "No error is raised: every goal can be run.".into(),
            _ => {
                let typed = WrittenAnswer::read(entry, &self.variables, &self.subject.program.dialect)?;
                if expected.is_some_and(|expected| expected.is_same(&typed)) {
                    return Ok(format!("That is the {} answer.", ordinal(nth + 1)));
                }
                self.diagnose(nth, &typed)
            }
        };
        Err(Objection::wrong(says))
    }

    fn diagnose(&self, nth: usize, typed: &WrittenAnswer) -> String {
        let (earlier, later) = self.run.answers.split_at(nth);
        let Some(expected) = later.first() else {
            let more = if nth == 0 { "no answer" } else { "no further answer" };
            return format!("Prolog finds {more}. Follow the search: which goal stops it?");
        };
        if later.iter().any(|answer| answer.is_same(typed)) {
            let order = match self.subject.strategy.is_depth_first() {
                true if self.labels => "Clauses are tried from the top, and labelling keeps to its own order",
                true => "Clauses are tried from the top",
                false => "Shorter proofs come first",
            };
            return format!("That is an answer, but another comes before it. {order}.");
        }
        if earlier.iter().any(|answer| answer.is_same(typed)) {
            return "You have given that one, and it does not come again here.".into();
        }
        let mut values = self.variables.iter().zip(expected.each().into_iter().zip(typed.each()));
        match values.find(|(_, (right, given))| !is_variant(right, given)) {
            Some((name, (_, Term::Var(other))))
                if !self.variables.contains(other) && !other.name().starts_with('_') =>
            {
                format!(
                    "`{}` starts with a capital, so it is a variable. Prolog's answer gives `{}` a value.",
                    other.name(),
                    name.name()
                )
            }
            Some((name, (_, Term::Var(_)))) => {
                format!("Prolog's answer gives `{}` a value, and yours does not.", name.name())
            }
            Some((name, (right, given))) if subsumes(right, given) => {
                format!("You say more about `{}` than Prolog does: some of it stays a variable.", name.name())
            }
            Some((name, _)) => {
                format!("That is not the value of `{}` in the {} answer.", name.name(), ordinal(nth + 1))
            }
            None if typed.values.is_none() => "Those equations cannot all hold at once.".into(),
            None => "Look at which variables this answer makes the same, and which stay apart.".into(),
        }
    }
}

impl Task for Answers {
    fn question(&self, given: &[String]) -> Option<Question> {
        let form = form(&self.variables);
        let asks = match given {
            [] => format!("What is the first answer? Give `{form}`, `false` or `error`."),
            _ => format!("And the next? Give `{form}`, `false` if there is none, or `error`."),
        };
        (given.len() < self.run.answers.len() + usize::from(self.run.run.has_ended())).then(|| Question::new(asks))
    }

    fn mark(&self, given: &[String], entry: &str) -> Result<String, Objection> {
        let moment = match given.len() {
            nth if nth < self.run.answers.len() => Moment::Answer(nth),
            0 if self.run.stop == Stop::Exhausted => Moment::DeepestFailure,
            _ => Moment::End,
        };
        self.judge(given.len(), entry)
            .map_err(|objection| objection.shown_by(self.subject.evidence(&self.query, moment)))
    }

    fn suggest(&self, given: &[String]) -> Option<String> {
        Some(self.right_entry(given.len()).into())
    }

    fn board(&self, given: &[String]) -> Board<'_> {
        let answers = (0..given.len()).map(|nth| ticked(self.right_entry(nth)));
        let query = Line::new(Role::Strong, format!("?- {}.", self.query)).with(Role::Muted, self.search());
        Board::Notes("Answers", [query].into_iter().chain(answers).collect())
    }

    fn reference(&self) -> Option<Reference> {
        Reference::labelled(&self.subject, self.style)
    }

    fn evidence(&self, _: &[String]) -> Option<Evidence> {
        Some(self.subject.evidence(&self.query, Moment::Answer(0)))
    }

    fn problem(&self) -> Vec<Block> {
        let order = if self.subject.strategy == Strategy::Depth { "in Prolog's order" } else { "in order" };
        let lead = match self.run.answers.len() {
            _ if self.run.run.has_ended() => format!("Give all the answers, {order}, to "),
            1 => "Give the first answer to ".into(),
            count => format!("Give the first {count} answers, {order}, to "),
        };
        let ending = if self.run.run.has_ended() { " Say so if it fails, or ends in an error." } else { "" };
        printed::posed(self, printed::about(&lead, &self.query).and(self.search()).and(ending))
    }

    fn solution(&self) -> Vec<Block> {
        let answers = &self.run.answers;
        let items = (1_usize..).zip(answers).map(|(number, answer)| (format!("{number}."), Line::code(&answer.text)));
        let ending =
            self.judge(answers.len(), self.right_entry(answers.len())).ok().filter(|_| self.run.run.has_ended());
        let recorded =
            job::complete(Recorded::new(self.subject.clone(), &Source::new("query", &self.query), self.style)).ok();
        let tree = recorded.as_ref().and_then(Recorded::wording).and_then(|wording| {
            let reading = wording.reading;
            let last = wording.reading.last_step();
            let answer = || reading.answers(last).get(answers.len().checked_sub(1)?).copied();
            printed::tree(wording, if self.run.run.has_ended() { last } else { answer()? })
        });
        let list = (!answers.is_empty()).then(|| Block::list(items));
        list.into_iter().chain(ending.map(Block::paragraph)).chain(tree).collect()
    }
}
