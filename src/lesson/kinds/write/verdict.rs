//! Running one test on a student's program, and saying what went wrong.

use super::test::{MAX_ANSWERS, Test, in_a_row};
use crate::cause::Comparison;
use crate::doc::{DisplayOptions, counted, ordinal};
use crate::engine::{Limits, Stop};
use crate::lesson::answer::WrittenAnswer;
use crate::lesson::subject::{Answered, STEPS, TIME};
use crate::lesson::{LoadedProgram, Moment};
use crate::loops::endless;
use crate::syntax::{Ast, Source, indicator};
use crate::term::Term;
use crate::trace::Wording;
use crate::why::Analysis;

pub(super) struct FailedTest {
    /// The query, or the name of a unit test.
    pub name: String,
    pub query: String,
    pub says: String,
    pub expected: String,
    pub got: String,
    pub moment: Moment,
}

/// How long a program may run.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Patience {
    Full,
    /// A good deal longer than the solution, and no loop is looked for. It is for trying many programs.
    Brief,
}

pub(super) async fn judge(
    test: &Test,
    student: &LoadedProgram,
    checker: &LoadedProgram,
    patience: Patience,
) -> Result<(), FailedTest> {
    let failure = |got: String, (moment, says): (Moment, String)| FailedTest {
        name: test.query.clone(),
        query: test.query.clone(),
        says: format!("For `{}`, {says}", test.query),
        expected: test.expectation(),
        got,
        moment,
    };
    let (query, _) = student.read(&Source::new("test", &test.query)).map_err(|diagnostic| {
        failure("an error".into(), (Moment::End, format!("the query cannot be read: {}.", diagnostic.advised())))
    })?;
    let is_counted = test.check.is_none() && test.comparison != Comparison::Set;
    let most = test.first.unwrap_or(if is_counted { test.expected.len() + 1 } else { MAX_ANSWERS + 1 });
    let steps = if patience == Patience::Full { STEPS } else { STEPS.min(2000 + 30 * test.steps) };
    let mut fault = None;
    let run = student
        .run_while(&query, Limits { answers: Some(most as u64), steps }, async |so_far| {
            fault = unwanted(test, so_far, checker).await;
            fault.is_none()
        })
        .await;
    let then = |ending: &str| match run.answers.len() {
        0 => ending.to_owned(),
        _ => format!("{}, then {ending}", in_a_row(&run.answers, false)),
    };
    if let Some(says) = fault {
        return Err(failure(in_a_row(&run.answers, false), (Moment::Answer(run.answers.len() - 1), says)));
    }
    match run.stop {
        Stop::Exhausted => {}
        Stop::AnswerLimit if test.first.is_some() => {}
        Stop::Error => {
            let says = format!("your program raises an error. {}", run.error().unwrap_or_default());
            return Err(failure(then("an error"), (Moment::End, says)));
        }
        Stop::Halted(_) => return Err(failure(then("halt"), (Moment::End, "your program calls `halt`.".into()))),
        _ => {
            let says = if patience == Patience::Full { unfinished(&run, student, &query).await } else { String::new() };
            return Err(failure(then("a limit"), (Moment::Loop, says)));
        }
    }
    if let Some(lack) = lack(test, &run.answers) {
        return Err(failure(in_a_row(&run.answers, false), lack));
    }
    let Some(last) = run.answers.len().checked_sub(1).filter(|_| test.is_determinate) else { return Ok(()) };
    match student.run(&query, last + 1).await.run.machine.undo_to_open_call() {
        Some(open) => {
            let says = format!("the answer is right, but a choice point is left in `{}`.", indicator(open));
            Err(failure(then("a choice point"), (Moment::Answer(last), says)))
        }
        None => Ok(()),
    }
}

/// What a search that has ended has not given.
fn lack(test: &Test, found: &[WrittenAnswer]) -> Option<(Moment, String)> {
    let answer = missing(test, found)?;
    Some(if test.check.is_some() {
        (Moment::DeepestFailure, "your program fails, but there is an answer.".into())
    } else if found.is_empty() {
        (Moment::DeepestFailure, format!("your program fails, but should give {}.", answer.brief()))
    } else if found.iter().any(|found| found.is_same(answer)) {
        (Moment::End, format!("{} should come more often than it does.", answer.brief()))
    } else {
        (Moment::DeepestFailure, format!("your program misses the answer {}.", answer.brief()))
    })
}

fn times(answer: &WrittenAnswer, among: &[WrittenAnswer]) -> usize {
    among.iter().filter(|other| other.is_same(answer)).count()
}

/// What is wrong with the last of the answers so far.
async fn unwanted(test: &Test, so_far: &[WrittenAnswer], checker: &LoadedProgram) -> Option<String> {
    let answer = so_far.last()?;
    let is_open = answer.text == "true" && !test.variables.is_empty();
    let shown = match (is_open, answer.is_conditional) {
        (true, _) => "an answer that binds nothing".into(),
        (_, true) => format!("the conditional answer {}", answer.brief()),
        _ => answer.brief(),
    };
    if test.expected.is_empty() {
        return Some(format!("your program gives {shown}, but should fail."));
    }
    if let Some(check) = &test.check {
        return (!passes(test, check, answer, checker).await)
            .then(|| format!("your program gives {shown}, which does not pass the check."));
    }
    let found = || times(answer, so_far);
    let wanted = times(answer, &test.expected);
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

fn missing<'a>(test: &'a Test, found: &[WrittenAnswer]) -> Option<&'a WrittenAnswer> {
    test.expected.iter().find(|answer| match (&test.check, test.comparison) {
        (Some(_), _) => found.is_empty(),
        (_, Comparison::Set) => times(answer, found) == 0,
        _ => times(answer, found) < times(answer, &test.expected),
    })
}

/// Runs `[Variables] = [Values], Check`, with the variables in the values renamed apart.
async fn passes(test: &Test, check: &Term, answer: &WrittenAnswer, checker: &LoadedProgram) -> bool {
    let Some(values) = &answer.values else { return false };
    let values = values.substitute(|name| Some(Term::var(&format!("{}'", name.name()))));
    let variables = Term::list(test.variables.iter().map(|name| Term::Var(*name)));
    checker.proves(Term::apply(",", [Term::apply("=", [variables, values]), check.clone()])).await
}

/// A limit is never called a loop unless that is proved.
async fn unfinished(run: &Answered, student: &LoadedProgram, query: &Ast) -> String {
    let limit = match run.stop {
        Stop::AnswerLimit => format!("after {}", counted(MAX_ANSWERS, "answer")),
        Stop::MemoryLimit => "at the memory limit".into(),
        Stop::TimeLimit => format!("at the time limit of {} seconds", TIME.as_secs()),
        _ => format!("after {}", counted(STEPS, "inference")),
    };
    let study = Analysis::recorded(student.to_explain(query.to_term())).await;
    let Some((found, reading)) = study.endless.as_ref().zip(study.reading()) else {
        return format!("the search was stopped {limit}. No loop is proved, so it may only be too long.");
    };
    let [verdict, reason] = endless(Wording::new(reading, DisplayOptions::default()), found, study.run.answers.count);
    let after = if run.answers.is_empty() { "" } else { "your program answers, but does not end on backtracking: " };
    format!("{after}the search was stopped {limit}. {verdict} {}", reason.with_backticks())
}
