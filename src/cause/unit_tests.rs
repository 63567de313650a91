//! A program's plunit tests, as expectations.

use super::view::DiagnosisWording;
use super::{Case, Cause, Comparison, Diagnosis, Effort, Expectation, Extent, Kind, Verdict, answer_of};
use crate::doc::DisplayOptions;
use crate::engine::Query;
use crate::plunit::{self, Fixture, Got, Requirement, Stage, Test, TestOutcome, TestStatus, TestVerdict};
use crate::program::Program;
use crate::term::{Atom, Functor, Term, TermView};

const MAX_TESTS: usize = 60;
/// What a test that has failed may take when it is run again.
const STEPS: u64 = 1_000_000;

/// The variable and the value of `X == value` or `value == X`.
fn comparison(check: &Term) -> Option<(Atom, &Term)> {
    let is_equation = check.is(Functor::new("==", 2)) || check.is(Atom::EQUALS.with_arity(2));
    let sides = is_equation.then(|| [(check.arg(0), check.arg(1)), (check.arg(1), check.arg(0))])?;
    let is_value = |(_, value): &(&Term, &Term)| value.is_ground();
    let (name, value) = sides.into_iter().filter(is_value).find_map(|(var, value)| Some((var.as_var()?, value)))?;
    (!name.name().starts_with('_')).then_some((name, value))
}

fn giving(goal: Term, name: Atom, values: Vec<&Term>, comparison: Comparison, extent: Extent) -> Option<Expectation> {
    let answers = values.into_iter().map(|value| answer_of(&[name], [value.clone()])).collect();
    goal.contains_var(name).then_some(Expectation { goal, variables: vec![name], answers, comparison, extent })
}

/// What a test asks of its goal. `None` if that is nothing that an expectation can say.
fn of_test(goal: &Term, asked: &Requirement) -> Option<Expectation> {
    let success = |goal| Expectation::success(goal, Extent::AtLeast);
    match asked {
        // A body that ends by comparing its result says which answer it wants.
        Requirement::Success => {
            let goals: Vec<&Term> = goal.operands(Functor::AND).collect();
            let compared =
                goals.split_last().filter(|(last, _)| last.is(Functor::new("==", 2))).and_then(|(last, before)| {
                    let (name, value) = comparison(last)?;
                    giving(
                        Term::conjunction(before.iter().copied().cloned()),
                        name,
                        vec![value],
                        Comparison::Bag,
                        Extent::AtLeast,
                    )
                });
            Some(compared.unwrap_or_else(|| success(goal.clone())))
        }
        Requirement::True(check) => {
            let compared = comparison(check)
                .and_then(|(name, value)| giving(goal.clone(), name, vec![value], Comparison::Bag, Extent::First));
            Some(
                compared.unwrap_or_else(|| {
                    success(Term::conjunction([Term::apply("once", [goal.clone()]), check.clone()]))
                }),
            )
        }
        Requirement::Failure => {
            Some(Expectation { answers: Vec::new(), extent: Extent::Exactly, ..success(goal.clone()) })
        }
        Requirement::Throws(ball) => {
            let body = Term::conjunction([Term::apply("once", [goal.clone()]), Term::atom("fail")]);
            Some(success(Term::apply("catch", [body, ball.clone(), Term::Atom(Atom::TRUE)])))
        }
        Requirement::All(check) | Requirement::Set(check) => {
            let (name, list) = comparison(check)?;
            let order = if matches!(asked, Requirement::All(_)) { Comparison::Sequence } else { Comparison::Set };
            giving(goal.clone(), name, list.list_items().0, order, Extent::Exactly)
        }
    }
}

/// Those that would be run, and that need nothing to be set up.
pub(super) async fn of_program(query: &Query) -> Vec<Expectation> {
    let mut expectations = Vec::new();
    let mut tests = plunit::tests(&query.program);
    // The test that is being stepped through comes first.
    tests.sort_by_key(|test| test.goal != query.goal);
    for test in tests.iter().take(MAX_TESTS) {
        if stands_alone(test, query).await {
            expectations.extend(of_test(&test.goal, &test.requirement));
        }
    }
    expectations
}

async fn stands_alone(test: &Test, query: &Query) -> bool {
    for Fixture { blocked, condition, setup, mistake, .. } in [&test.unit.fixture, &test.fixture] {
        if blocked.is_some() || setup.is_some() || mistake.is_some() {
            return false;
        }
        if let Some(condition) = condition
            && (condition.variables().next().is_some()
                || Expectation::success(condition.clone(), Extent::AtLeast).judge(query).await.verdict != Verdict::Met)
        {
            return false;
        }
    }
    test.forall.is_none() && test.fixme.is_none()
}

/// Puts the first cause of a test's failure, and its repair, in the place of what the runner knows. `base` is the program
/// without its sources.
pub async fn explain_test(outcome: &mut TestOutcome, base: &Program, effort: Effort) {
    let (TestVerdict::Failed(failure), Some(query)) = (&outcome.verdict, &outcome.query) else { return };
    let is_due = failure.stage == Stage::Body && outcome.status() == TestStatus::Failed;
    let Some(expectation) = of_test(&query.goal, &failure.expected).filter(|_| is_due) else { return };
    let (mut case, _) = Case::new(base.clone(), query.asking(expectation.goal.clone()).within(STEPS));
    case.expect(expectation);
    let diagnosis = Diagnosis::of(case, effort).await;
    let words = DiagnosisWording::new(&diagnosis, DisplayOptions::default());
    let is_own = diagnosis.unmet == Some(0);
    let is_telling = |cause: &&Cause| is_own && cause.clause.is_some() && cause.kind != Kind::WrongAnswer;
    let Some(cause) = diagnosis.faults().next().filter(is_telling) else { return };
    // The proof that a search never ends is still worth having.
    outcome.causes.retain(|_| matches!(failure.got, Got::Endless(_)));
    outcome.causes.insert(0, cause.says.clone());
    outcome.repair = cause.repair.as_ref().map(|repair| words.qualified_advice(repair));
}
