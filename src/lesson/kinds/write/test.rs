//! A test query, and the answers that are expected of it.

use crate::cause::{Comparison, Expectation, Extent, answer_of};
use crate::doc::{clip, counted, marked};
use crate::engine::Stop;
use crate::lesson::answer::{WrittenAnswer, shown};
use crate::lesson::fields::Fields;
use crate::lesson::spec::FencedBlock;
use crate::lesson::task::Word;
use crate::lesson::{LoadedProgram, Mistake};
use crate::syntax::Source;
use crate::syntax::{Operator, WriteOptions, read_term};
use crate::term::{Atom, Term};

/// The most answers that a test may have.
pub(super) const MAX_ANSWERS: usize = 1000;

pub(super) struct Test {
    fields: Fields,
    pub query: String,
    pub variables: Vec<Atom>,
    pub comparison: Comparison,
    /// How many answers are taken. Without it the search must end.
    pub first: Option<usize>,
    pub check: Option<Term>,
    pub expected: Vec<WrittenAnswer>,
    pub is_hidden: bool,
}

/// The fields of each test in a block.
pub(super) fn read(block: &FencedBlock) -> Result<Vec<Fields>, Mistake> {
    let mut tests: Vec<Fields> = Vec::new();
    for field in Fields::read(&block.text, block.line)?.all {
        match tests.last_mut() {
            _ if field.name == "?-" => tests.push(Fields { line: field.line, all: vec![field] }),
            Some(test) => test.all.push(field),
            None => return Err(field.mistake("a test starts with `?-` and its query")),
        }
    }
    Ok(tests)
}

impl Test {
    /// What a repair must bring about. A `check` is left to marking, so any answer will do for it here.
    pub fn as_expectation(&self, student: &LoadedProgram) -> Option<Expectation> {
        let goal = student.read(&Source::new("test", &self.query)).ok()?.0.to_term();
        let is_whole = self.first.is_none_or(|first| first > self.expected.len());
        if self.check.is_some() && !self.expected.is_empty() {
            return Some(Expectation::success(goal, if is_whole { Extent::Ending } else { Extent::AtLeast }));
        }
        let answer = |answer: &WrittenAnswer| {
            answer.values.as_ref().map(|_| answer_of(&self.variables, answer.each().into_iter().cloned()))
        };
        Some(Expectation {
            goal,
            variables: self.variables.clone(),
            answers: self.expected.iter().map(answer).collect::<Option<_>>()?,
            comparison: self.comparison,
            extent: if is_whole { Extent::Exactly } else { Extent::First },
        })
    }

    pub async fn new(
        fields: Fields,
        is_hidden: bool,
        given: &LoadedProgram,
        solved: Option<&LoadedProgram>,
    ) -> Result<Test, Mistake> {
        fields.allow(&["?-", "compare", "answers", "check", "gives"])?;
        let reader = solved.unwrap_or(given);
        let first = fields.count("answers", 1)?;
        let (ast, query) = fields.need("?-")?.read(|source| reader.read(source))?;
        let dialect = &reader.program.dialect;
        let variables = shown(&ast.distinct_names());
        let choices = [("sequence", Comparison::Sequence), ("bag", Comparison::Bag), ("set", Comparison::Set)];
        let comparison = fields.get("compare").map_or(Ok(Comparison::Bag), |field| field.choice(&choices))?;
        let check = fields.get("check").map(|field| field.read(|source| read_term(source, dialect))).transpose()?;
        let expected = match (solved, fields.get("gives")) {
            (Some(_), Some(gives)) => return Err(gives.mistake("the solution gives the answers; leave this out")),
            (None, None) => {
                return Err(fields.mistake("there is no `prolog solution` to take this test's answers from"));
            }
            (None, Some(_)) => {
                let gives =
                    fields.all.iter().filter(|field| field.name == "gives" && Word::of(&field.value) != Some(Word::No));
                let read = gives.map(|field| {
                    WrittenAnswer::read(&field.value, &variables, dialect)
                        .map_err(|wrong| field.mistake(marked(&wrong.says)))
                });
                read.collect::<Result<_, _>>()?
            }
            (Some(solved), None) => {
                let run = solved.run(&ast, first.unwrap_or(usize::MAX).min(MAX_ANSWERS)).await;
                if run.stop != Stop::Exhausted && Some(run.answers.len()) != first {
                    let stopped = || {
                        format!(
                            "It had not ended after {}; `answers: N` takes only the first N.",
                            counted(run.answers.len(), "answer")
                        )
                    };
                    return Err(fields
                        .mistake(format!("the solution fails this test. {}", run.error().unwrap_or_else(stopped))));
                }
                run.answers
            }
        };
        let check = check.map(|check| check.to_term());
        Ok(Test { fields, query, variables, comparison, first, check, expected, is_hidden })
    }

    /// What the student is told to aim for.
    pub fn expectation(&self) -> String {
        let texts = || self.expected.iter().take(8).map(|answer| answer.text.as_str()).collect::<Vec<_>>().join(" ; ");
        match self.fields.get("check") {
            _ if self.expected.is_empty() => "→ false".into(),
            Some(check) => format!("→ such that {}", check.value),
            None => clip(
                &format!("→ {}{}", texts(), if self.first.is_some() || self.expected.len() > 8 { " …" } else { "" }),
                70,
            ),
        }
    }

    /// As it stands in the students' copy. With a `check`, only whether there is an answer is given away.
    pub fn with_answers(&self, given: &LoadedProgram) -> String {
        let writer = given.program.writer(WriteOptions::WRITEQ.within(Operator::SIDE));
        let equations = |answer: &WrittenAnswer| {
            let each = self.variables.iter().zip(answer.each());
            let each: Vec<String> =
                each.map(|(name, value)| format!("{} = {}", name.name(), writer.write(value))).collect();
            if each.is_empty() { answer.text.clone() } else { each.join(", ") }
        };
        let answers: Vec<String> = match &self.check {
            _ if self.expected.is_empty() => vec!["false".into()],
            Some(_) => vec!["true".into()],
            None => self.expected.iter().map(equations).collect(),
        };
        let own = self.fields.all[1..]
            .iter()
            .filter(|field| field.name != "gives")
            .map(|field| format!("   {}: {}\n", field.name, field.value.replace('\n', "\n     ")));
        let gives = answers.iter().map(|answer| format!("   gives: {answer}\n"));
        [format!("?- {}.\n", self.query)].into_iter().chain(own).chain(gives).collect()
    }
}
