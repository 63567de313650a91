//! Running one test on a student's program, and saying what went wrong.

use super::test::{Comparison, MAX_ANSWERS, Test};
use crate::engine::Stop;
use crate::lesson::answer::Answer;
use crate::lesson::evidence::repetition;
use crate::lesson::subject::{Run, STEPS};
use crate::lesson::task::advised;
use crate::lesson::{Moment, Subject};
use crate::syntax::{Ast, Source};
use crate::term::Term;
use crate::unify::Notation;
use crate::view::{Wording, counted, ordinal};

pub(super) struct Failure {
    pub says: String,
    pub moment: Moment,
}

pub(super) fn judge(test: &Test, student: &Subject, checker: &Subject) -> Result<(), Failure> {
    let fail = |moment, says: String| Err(Failure { says: format!("For `{}`, {says}", test.query), moment });
    let query = match student.read(&Source::new("test", &test.query)) {
        Ok((query, _)) => query,
        Err(diagnostic) => return fail(Moment::End, format!("the query cannot be read: {}.", advised(&diagnostic))),
    };
    let is_counted = test.check.is_none() && test.comparison != Comparison::Set;
    let most = test.first.unwrap_or(if is_counted { test.expected.len() + 1 } else { MAX_ANSWERS + 1 });
    let mut fault = None;
    let run = student.run_while(&query, most, |so_far| {
        fault = unwanted(test, so_far, checker);
        fault.is_none()
    });
    if let Some(says) = fault {
        return fail(Moment::Answer(run.answers.len() - 1), says);
    }
    match run.stop {
        Stop::Exhausted => {}
        Stop::AnswerLimit if test.first.is_some() => {}
        Stop::Error => {
            return fail(Moment::End, format!("your program raises an error. {}", run.error().unwrap_or_default()));
        }
        Stop::Halted(_) => return fail(Moment::End, "your program calls `halt`.".into()),
        _ => return fail(Moment::Loop, endless(&run, student, &query)),
    }
    match missing(test, &run.answers) {
        Some(_) if test.check.is_some() => {
            fail(Moment::DeepestFailure, "your program fails, but there is an answer.".into())
        }
        Some(answer) if run.answers.is_empty() => {
            fail(Moment::DeepestFailure, format!("your program fails, but should give {}.", answer.brief()))
        }
        Some(answer) if run.answers.iter().any(|found| found.is_same(answer)) => {
            fail(Moment::End, format!("{} should come more often than it does.", answer.brief()))
        }
        Some(answer) => fail(Moment::DeepestFailure, format!("your program misses the answer {}.", answer.brief())),
        None => Ok(()),
    }
}

fn times(answer: &Answer, among: &[Answer]) -> usize {
    among.iter().filter(|other| other.is_same(answer)).count()
}

/// What is wrong with the last of the answers so far.
fn unwanted(test: &Test, so_far: &[Answer], checker: &Subject) -> Option<String> {
    let answer = so_far.last()?;
    let is_open = answer.text == "true" && !test.variables.is_empty();
    let shown = if is_open { "an answer that binds nothing".into() } else { answer.brief() };
    if test.expected.is_empty() {
        return Some(format!("your program gives {shown}, but should fail."));
    }
    if let Some(check) = &test.check {
        return (!passes(test, check, answer, checker))
            .then(|| format!("your program gives {shown}, which does not pass the check."));
    }
    let (found, wanted) = (|| times(answer, so_far), times(answer, &test.expected));
    match (test.comparison, &test.expected[..]) {
        (_, [only]) if wanted == 0 && so_far.len() == 1 => {
            Some(format!("your program gives {shown}, but should give {}.", only.brief()))
        }
        (_, all) if wanted == 0 && test.first == Some(all.len()) => {
            Some(format!("your program gives {shown}, which should not be among the first {} answers.", all.len()))
        }
        _ if wanted == 0 => Some(format!("your program gives {shown}, which is not a right answer.")),
        (Comparison::Set, _) => None,
        _ if found() > wanted && wanted == 1 => Some(format!("your program gives {shown} twice.")),
        _ if found() > wanted => Some(format!("your program gives {shown} more than {wanted} times.")),
        (Comparison::Sequence, all) => all.get(so_far.len() - 1).filter(|due| !due.is_same(answer)).map(|due| {
            format!("the {} answer should be {}, but yours is {shown}.", ordinal(so_far.len()), due.brief())
        }),
        _ => None,
    }
}

fn missing<'a>(test: &'a Test, found: &[Answer]) -> Option<&'a Answer> {
    test.expected.iter().find(|answer| match (&test.check, test.comparison) {
        (Some(_), _) => found.is_empty(),
        (_, Comparison::Set) => times(answer, found) == 0,
        _ => times(answer, found) < times(answer, &test.expected),
    })
}

/// Runs `[Variables] = [Values], Check`, with the variables in the values renamed apart.
fn passes(test: &Test, check: &Term, answer: &Answer, checker: &Subject) -> bool {
    let Some(values) = &answer.values else { return false };
    let values = values.substitute(|name| Some(Term::var(&format!("{}'", name.name()))));
    let variables = Term::list(test.variables.iter().map(|name| Term::Var(*name)));
    checker.proves(&Term::apply(",", [Term::apply("=", [variables, values]), check.clone()]))
}

/// A limit is never called a loop unless the goal is seen to come round again.
fn endless(run: &Run, student: &Subject, query: &Ast) -> String {
    let limit = match run.stop {
        Stop::AnswerLimit => counted(MAX_ANSWERS, "answer"),
        Stop::MemoryLimit => "using up its memory".into(),
        Stop::Interrupted => "using up its time".into(),
        _ => counted(STEPS, "step"),
    };
    let recorded = student.record(query);
    let cause = recorded.machine.reading().and_then(|reading| {
        let [first, again] =
            repetition(&reading)?.map(|node| Wording::new(reading, Notation::default()).goal(node, 40));
        Some(format!("`{first}` leads to `{again}`, which is the same goal again."))
    });
    let cause = cause.unwrap_or("Does some argument get smaller with each recursive call?".into());
    let after = if run.answers.is_empty() { "" } else { "your program answers, but does not end on backtracking: " };
    format!("{after}the search was stopped after {limit}. {cause}")
}
