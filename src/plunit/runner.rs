//! Running tests in order, each on the program as those before it have left it.

use std::collections::VecDeque;
use std::rc::Rc;
use std::time::Duration;

use super::attempt::{failed_goal, first_answer, variables};
use super::{Fixture, Got, Requirement, Stage, Test, TestFailure, TestOutcome, TestVerdict};
use crate::engine::{Answer, HeadlessHost, Limits, Options, Query};
use crate::program::Program;
use crate::term::{Atom, Functor, Term, TermView};

/// The usual limit for each of a test's goals.
pub const STEPS: u64 = 200_000_000;
/// The last resort, for each goal too.
const TIME: Duration = Duration::from_secs(60);
/// Of a test's output, in bytes.
const KEPT_OUTPUT: usize = 16 << 10;

pub struct Runner {
    tests: VecDeque<Test>,
    program: Rc<Program>,
    options: Options,
    limits: Limits,
    /// Once the next test's unit has been set up: its cleanup, or the verdict of all its tests.
    unit: Option<Result<Option<Term>, TestVerdict>>,
    notes: Notes,
}

/// What is gathered while a test runs.
#[derive(Default)]
struct Notes {
    host: HeadlessHost,
    query: Option<Query>,
    case: Option<Answer>,
    choice_point: Option<Functor>,
    bad_cleanup: Option<Got>,
}

impl Runner {
    pub fn new(program: Rc<Program>, tests: Vec<Test>, options: Options, steps: u64) -> Runner {
        let options = Options { record: false, tester: None, ..options };
        let limits = Limits { answers: None, steps };
        Runner { tests: tests.into(), program, options, limits, unit: None, notes: Notes::default() }
    }

    pub async fn next(&mut self) -> Option<TestOutcome> {
        let test = self.tests.pop_front()?;
        let unit = match self.unit.take() {
            Some(unit) => unit,
            None => {
                let fixture = &test.unit.fixture;
                let values = self.set_up(fixture, Vec::new()).await;
                values.map(|values| fixture.cleanup.as_ref().map(|goal| applied(&values, goal)))
            }
        };
        let verdict = match &unit {
            Ok(_) => self.cases(&test).await,
            Err(verdict) => verdict.clone(),
        };
        match unit {
            _ if self.tests.front().is_some_and(|next| Rc::ptr_eq(&next.unit, &test.unit)) => self.unit = Some(unit),
            Ok(Some(cleanup)) => self.clean_up(cleanup).await,
            _ => {}
        }
        let Notes { host, query, case, choice_point, bad_cleanup } = std::mem::take(&mut self.notes);
        let mut output = host.output;
        if output.len() > KEPT_OUTPUT {
            output = format!("{}…", &output[..output.floor_char_boundary(KEPT_OUTPUT)]);
        }
        let choice_point = choice_point.filter(|_| matches!(verdict, TestVerdict::Passed) && !test.is_nondet);
        let causes = if let TestVerdict::Failed(failure) = &verdict {
            Vec::from_iter(failure.got.cause().cloned())
        } else {
            Vec::new()
        };
        Some(TestOutcome { test, verdict, query, case, choice_point, bad_cleanup, causes, repair: None, output })
    }

    fn query(&self, goal: Term) -> Query {
        Query::new(self.program.clone(), goal, self.options.clone(), self.limits)
    }

    /// Its answer has all of its variables.
    fn timed(&self, goal: Term) -> Query {
        let query = Query { shown: variables(&goal), ..self.query(goal) };
        if self.options.deadline.is_some() { query } else { query.with_time_limit(TIME) }
    }

    /// The first answer, and the call that has left a choice point.
    async fn solve(&mut self, query: &Query, collected: Option<&Term>) -> Result<(Answer, Option<Functor>), Got> {
        let (mut run, result) = first_answer(query, collected, &mut self.notes.host).await;
        let cleanups = if result.is_ok() { run.machine.pending_cleanups() } else { Vec::new() };
        let result = result.map(|answer| (answer, run.machine.undo_to_open_call()));
        // What a loop has asserted would only get in the way of the other tests.
        if !matches!(result, Err(Got::Stopped { .. } | Got::Endless(_))) {
            self.program = Rc::new(run.machine.into_program());
        }
        for cleanup in cleanups {
            Box::pin(self.clean_up(cleanup)).await;
        }
        result
    }

    async fn once(&mut self, goal: Term) -> Result<Answer, Got> {
        self.solve(&self.timed(goal), None).await.map(|(answer, _)| answer)
    }

    /// Notes the goal that may be about to decide the verdict.
    fn note(&mut self, goal: &Term) {
        self.notes.query = Some(self.query(goal.clone()));
    }

    /// The list of a template's instances.
    async fn all(&mut self, template: &Term, goal: &Term) -> Result<Term, Got> {
        self.note(goal);
        let bag = Term::var("_#bag");
        let findall = Term::apply("findall", [template.clone(), goal.clone(), bag.clone()]);
        Ok(self.solve(&self.timed(findall), Some(goal)).await?.0.applied_to(&bag))
    }

    /// Adds the answers of the condition and the setup to `values`.
    async fn set_up(&mut self, fixture: &Fixture, mut values: Vec<Answer>) -> Result<Vec<Answer>, TestVerdict> {
        obstacle(fixture).map_or(Ok(()), Err)?;
        for (stage, goal) in [(Stage::Condition, &fixture.condition), (Stage::Setup, &fixture.setup)] {
            let Some(goal) = goal.as_ref().map(|goal| applied(&values, goal)) else { continue };
            self.note(&goal);
            match self.once(goal.clone()).await {
                Ok(answer) => values.push(answer),
                Err(Got::Failure { .. }) if stage == Stage::Condition => return Err(TestVerdict::Inapplicable(goal)),
                Err(got) => {
                    return Err(TestVerdict::Failed(TestFailure { stage, expected: Requirement::Success, got }));
                }
            }
        }
        Ok(values)
    }

    async fn clean_up(&mut self, goal: Term) {
        if let Err(got) = self.once(goal).await {
            self.notes.bad_cleanup = Some(got);
        }
    }

    /// The first case that fails decides.
    async fn cases(&mut self, test: &Test) -> TestVerdict {
        let Some(generator) = test.forall.as_ref().filter(|_| obstacle(&test.fixture).is_none()) else {
            return self.case(test, Vec::new()).await;
        };
        let names = variables(generator);
        let rows = match self.all(&Term::list(names.iter().copied().map(Term::Var)), generator).await {
            Ok(rows) => rows,
            Err(got) => {
                return TestVerdict::Failed(TestFailure { stage: Stage::Forall, expected: Requirement::Success, got });
            }
        };
        let mut verdict = TestVerdict::Inapplicable(generator.clone());
        for row in rows.list_items().0 {
            let values = names.iter().copied().zip(row.list_items().0.into_iter().map(apart)).collect();
            let case = Answer { values, ..Answer::default() };
            match self.case(test, vec![case.clone()]).await {
                failed @ TestVerdict::Failed(_) => {
                    self.notes.case = Some(case);
                    return failed;
                }
                _ if matches!(verdict, TestVerdict::Passed) => {}
                other => verdict = other,
            }
        }
        verdict
    }

    async fn case(&mut self, test: &Test, values: Vec<Answer>) -> TestVerdict {
        let mut values = match self.set_up(&test.fixture, values).await {
            Ok(values) => values,
            Err(verdict) => return verdict,
        };
        let expected = test.requirement.map(|term| applied(&values, term));
        let mut query = self.timed(applied(&values, &test.goal));
        // A value can be far larger outside the machine, so only those are taken out that something looks at.
        if test.fixture.cleanup.is_none() {
            match &expected {
                Requirement::Success => query.shown.clear(),
                Requirement::True(check) => query.shown = variables(check),
                _ => {}
            }
        }
        let judged = self.judge(query, &expected, &mut values).await;
        if let Some(cleanup) = &test.fixture.cleanup {
            self.clean_up(applied(&values, cleanup)).await;
        }
        judged.map_or_else(
            |got| TestVerdict::Failed(TestFailure { stage: Stage::Body, expected, got }),
            |()| TestVerdict::Passed,
        )
    }

    /// Adds the goal's answer to `values`, for the cleanup.
    async fn judge(&mut self, query: Query, expected: &Requirement, values: &mut Vec<Answer>) -> Result<(), Got> {
        if let Requirement::All(comparison) | Requirement::Set(comparison) = expected {
            let found = self.all(comparison.arg(0), &query.goal).await?;
            let agrees = self.agree(comparison, &apart(&found), matches!(expected, Requirement::Set(_))).await;
            return if agrees { Ok(()) } else { Err(Got::Answers(found)) };
        }
        self.note(&query.goal);
        match (self.solve(&query, None).await, expected) {
            (Ok((answer, choice_point)), Requirement::Success | Requirement::True(_)) => {
                self.notes.choice_point = self.notes.choice_point.or(choice_point);
                values.push(answer.clone());
                let Requirement::True(check) = expected else { return Ok(()) };
                self.once(resumed(&answer, check)).await.map(drop).map_err(|got| match got {
                    Got::Failure { .. } => Got::Answer(answer),
                    other => other,
                })
            }
            (Ok((answer, _)), _) => {
                values.push(answer.clone());
                Err(Got::Answer(answer))
            }
            (Err(Got::Failure { .. }), Requirement::Failure) => Ok(()),
            (Err(Got::Failure { .. }), _) => Err(failed_goal(&query).await),
            (Err(Got::Error { ball, says }), Requirement::Throws(wanted)) => {
                let subsumes = Term::apply("subsumes_term", [wanted.clone(), apart(&ball)]);
                self.once(subsumes).await.map(drop).or(Err(Got::Error { ball, says }))
            }
            (Err(got), _) => Err(got),
        }
    }

    /// Whether each item found stands to the one that is wanted as the comparison says.
    async fn agree(&mut self, comparison: &Term, found: &Term, as_sets: bool) -> bool {
        let mut lists = [comparison.arg(1).clone(), found.clone()];
        for list in lists.iter_mut().filter(|_| as_sets) {
            let sorted = Term::var("_#sorted");
            let Ok(answer) = self.once(Term::apply("sort", [list.clone(), sorted.clone()])).await else {
                return false;
            };
            *list = answer.applied_to(&sorted);
        }
        let [(wanted, tail), (found, _)] = lists.each_ref().map(|list| list.list_items());
        let Some(Functor { name, .. }) = comparison.functor() else { return false };
        let pairs =
            wanted.iter().zip(&found).map(|(wanted, found)| Term::apply(name, [(*wanted).clone(), (*found).clone()]));
        let are_as_long = if tail.is_var() {
            wanted.len() <= found.len()
        } else {
            wanted.len() == found.len() && tail.as_atom() == Some(Atom::NIL)
        };
        are_as_long && self.once(Term::conjunction(pairs)).await.is_ok()
    }
}

/// The verdict that needs no run.
fn obstacle(fixture: &Fixture) -> Option<TestVerdict> {
    fixture.mistake.clone().map(TestVerdict::Malformed).or_else(|| fixture.blocked.clone().map(TestVerdict::Blocked))
}

fn applied(answers: &[Answer], term: &Term) -> Term {
    answers.iter().fold(term.clone(), |term, answer| answer.applied_to(&term))
}

/// A copy whose variables are none of the test's.
fn apart(term: &Term) -> Term {
    term.substitute(|name| Some(Term::var(&format!("_G{}", name.name()))))
}

/// A goal that goes on from an answer, even one that is cyclic or has constraints.
fn resumed(answer: &Answer, goal: &Term) -> Term {
    let equations =
        answer.values.iter().map(|(name, value)| Term::apply(Atom::EQUALS, [Term::Var(*name), value.clone()]));
    let constraints = answer.constraints.iter().cloned();
    Term::conjunction(equations.chain(constraints).chain([goal.clone()]))
}
