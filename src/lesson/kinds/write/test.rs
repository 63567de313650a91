//! A test query, and the answers that are expected of it.

use super::inputs::{self, Inputs};
use super::setting::Setting;
use crate::cause::{Comparison, Expectation, Extent, answer_of};
use crate::doc::{clip, counted, marked};
use crate::engine::{Stop, shown_variables};
use crate::lesson::answer::WrittenAnswer;
use crate::lesson::fields::Fields;
use crate::lesson::spec::FencedBlock;
use crate::lesson::task::Word;
use crate::lesson::{LoadedProgram, Mistake};
use crate::syntax::{Operator, Source, WriteOptions, read_term, tokens};
use crate::term::{Atom, Term};

/// The most answers that a test may have.
pub(super) const MAX_ANSWERS: usize = 1000;
const USUAL_CASES: usize = 20;
const MAX_CASES: usize = 500;

pub(super) struct Test {
    fields: Fields,
    pub query: String,
    pub variables: Vec<Atom>,
    pub comparison: Comparison,
    /// How many answers are taken. Without it the search must end.
    pub first: Option<usize>,
    pub check: Option<Term>,
    pub expected: Vec<WrittenAnswer>,
    /// Whether the last answer must leave no choice point.
    pub is_determinate: bool,
    /// What the solution took.
    pub steps: u64,
}

/// What a lesson lists as one test. With `inputs` it has many cases.
pub(super) struct Criterion {
    /// Never empty.
    pub cases: Vec<Test>,
    pub weight: f64,
    pub is_hidden: bool,
    /// Among the exercise's settings.
    pub setting: usize,
}

impl Criterion {
    pub async fn new(
        fields: Fields,
        is_hidden: bool,
        (index, setting): (usize, &Setting),
    ) -> Result<Criterion, Mistake> {
        fields.allow(&[
            "?-", "compare", "answers", "check", "choices", "weight", "program", "inputs", "cases", "gives",
        ])?;
        if let Some(field) = ["program", "inputs"].into_iter().find_map(|name| fields.get(name)).filter(|_| !is_hidden)
        {
            return Err(field.mistake("this is only for a test in `tests hidden`"));
        }
        let weight = fields.amount("weight")?;
        let mut cases = Vec::new();
        for case in instances(fields, setting.solved.as_ref().unwrap_or(&setting.given))? {
            cases.push(Test::new(case, &setting.given, setting.solved.as_ref()).await?);
        }
        Ok(Criterion { cases, weight, is_hidden, setting: index })
    }
}

/// The test itself, or one for each case of its `inputs`.
fn instances(fields: Fields, reader: &LoadedProgram) -> Result<Vec<Fields>, Mistake> {
    let Some(field) = fields.get("inputs") else {
        return fields.get("cases").cloned().map_or(Ok(vec![fields]), |it| Err(it.mistake("this needs `inputs`")));
    };
    let count = fields.count("cases", 1)?.unwrap_or(USUAL_CASES);
    if count > MAX_CASES {
        return Err(fields.need("cases")?.mistake(format!("expected at most {MAX_CASES}")));
    }
    let dialect = &reader.program.dialect;
    let (query, text) = fields.need("?-")?.read(|source| reader.read(source))?;
    let equations = field.read(|source| read_term(source, dialect))?.to_term();
    let cases = inputs::cases(&equations, count, &format!("{text}{}", field.value)).map_err(|it| field.mistake(it))?;
    if let Some((name, _)) = cases.iter().flatten().find(|(name, _)| !query.distinct_names().contains(name)) {
        return Err(field.mistake(format!("the query has no variable `{}`", name.name())));
    }
    let writer = reader.program.writer(WriteOptions::WRITEQ.within(Operator::SIDE));
    // In the text, so that the rest stays as the lecturer wrote it.
    let filled = |text: &str, case: &Inputs| {
        let mut filled = text.to_owned();
        for token in tokens(text, 0).collect::<Vec<_>>().into_iter().rev() {
            if let Some((_, value)) = case.iter().find(|(name, _)| name.name() == &text[token.span.range()]) {
                let written = writer.write(value);
                let is_argument = text[..token.span.start()].trim_end().ends_with(['(', ',', '[', '|'])
                    && text[token.span.end()..].trim_start().starts_with([')', ',', ']', '|']);
                filled.replace_range(token.span.range(), &if is_argument { written } else { format!(" ({written})") });
            }
        }
        filled
    };
    let instance = |case: &Inputs| {
        let mut fields = fields.clone();
        for field in fields.all.iter_mut().filter(|field| ["?-", "check"].contains(&field.name.as_str())) {
            field.value = filled(&field.value, case);
        }
        fields
    };
    Ok(cases.iter().map(instance).collect())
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
    pub fn goal(&self, reader: &LoadedProgram) -> Option<Term> {
        Some(reader.read(&Source::new("test", &self.query)).ok()?.0.to_term())
    }

    /// What a repair must bring about. A `check` is left to marking, so any answer will do for it here.
    pub fn as_expectation(&self, student: &LoadedProgram) -> Option<Expectation> {
        let goal = self.goal(student)?;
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

    async fn new(fields: Fields, given: &LoadedProgram, solved: Option<&LoadedProgram>) -> Result<Test, Mistake> {
        let is_determinate = fields.choice("choices", &[("none", true), ("any", false)])?.unwrap_or(false);
        let mut steps = 0;
        let reader = solved.unwrap_or(given);
        let first = fields.count("answers", 1)?;
        let (ast, query) = fields.need("?-")?.read(|source| reader.read(source))?;
        let dialect = &reader.program.dialect;
        let variables = shown_variables(&ast.to_term());
        let choices = [("sequence", Comparison::Sequence), ("bag", Comparison::Bag), ("set", Comparison::Set)];
        let comparison = fields.choice("compare", &choices)?.unwrap_or(Comparison::Bag);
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
                    let test =
                        if fields.get("inputs").is_some() { format!("the case {query}") } else { "this test".into() };
                    return Err(
                        fields.mistake(format!("the solution fails {test}. {}", run.error().unwrap_or_else(stopped)))
                    );
                }
                steps = run.run.machine.steps();
                run.answers
            }
        };
        let check = check.map(|check| check.to_term());
        Ok(Test { fields, query, variables, comparison, first, check, expected, is_determinate, steps })
    }

    /// What the student is told to aim for.
    pub fn expectation(&self) -> String {
        let answers = match self.fields.get("check") {
            Some(check) if !self.expected.is_empty() => format!("such that {}", check.value),
            _ => in_a_row(&self.expected, self.first.is_some() && !self.expected.is_empty()),
        };
        answers + if self.is_determinate { ", and no choice left" } else { "" }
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

/// Answers as a toplevel gives them, with `…` if more may follow.
pub(super) fn in_a_row(answers: &[WrittenAnswer], may_go_on: bool) -> String {
    let texts: Vec<&str> = answers.iter().take(8).map(|answer| answer.text.as_str()).collect();
    let more = if may_go_on || answers.len() > texts.len() { " …" } else { "" };
    if answers.is_empty() { "false".into() } else { clip(&(texts.join(" ; ") + more), 68) }
}
