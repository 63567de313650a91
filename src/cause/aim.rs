//! What a repair must bring about, and what it must leave as it is.

use super::expectation::is_value;
use super::kept::read_goal;
use super::{Case, Comparison, Expectation, Extent, Judgement, Verdict, answer_of};
use crate::engine::{Answer, Query, shown_variables};
use crate::term::{Functor, Term, TermView, instance_of};
use crate::why::{Analysis, run_through};

/// What each query may take that is run only to see what the program does now.
const STEPS: u64 = 20_000;
const MAX_EXAMPLES: usize = 6;
const MAX_ANSWERS: usize = 20;
const MAX_VALUES: usize = 100;
const KNOWN_ANSWERS: u64 = 8;

pub(super) struct Aim {
    /// With how the program stands to each. The one that the causes are about is first, and the others that are not met follow.
    pub tests: Vec<(Expectation, Judgement)>,
    /// The file's other queries that end, with the answers that they have now.
    pub examples: Vec<Expectation>,
    /// Queries like the first that have an answer now, if the program has not been seen to give a wrong one.
    pub known: Vec<Expectation>,
    /// Whether nothing says which answers are wanted.
    pub is_supposed: bool,
    /// Values that the query gives, and that each answer must have.
    pub kept_values: Vec<Term>,
    /// Whether the user may have named only some of the answers that they want.
    pub may_be_partial: bool,
}

impl Aim {
    /// For the expectation with this index.
    pub async fn expected(case: &Case, judgements: &[Judgement], unmet: usize) -> Aim {
        let mut tests: Vec<_> = case.expectations.iter().cloned().zip(judgements.iter().cloned()).collect();
        tests[..=unmet].rotate_right(1);
        tests.sort_by_key(|(_, judgement)| judgement.verdict == Verdict::Met);
        let is_open = |(test, before): &(Expectation, Judgement)| {
            let is_typed = test.extent == Extent::Exactly && test.comparison == Comparison::Bag;
            is_typed && !test.answers.is_empty() && before.found.is_empty() && !shown_variables(&test.goal).is_empty()
        };
        let may_be_partial = !case.is_limit_binding && matches!(&tests[..], [only] if is_open(only));
        Aim { may_be_partial, ..Aim::new(case, tests, false).await }
    }

    /// That the query ends with an answer, and keeps those that came before its loop or its error.
    pub async fn supposed(case: &Case, judgements: &[Judgement], analysis: &Analysis) -> Aim {
        let run = &analysis.run;
        let mut supposed = Expectation::success(case.query.goal.clone(), Extent::Ending);
        if !run.is_exhausted() && run.answers.count > 0 {
            supposed.variables = shown_variables(&supposed.goal);
            supposed.answers = run.answers.distinct.iter().take(MAX_ANSWERS).cloned().collect();
        }
        let judgement = supposed.judge(&analysis.query).await;
        // If it ends with answers as it is, one of them is in doubt.
        let verdict = if judgement.verdict == Verdict::Met { Verdict::Unwanted(0) } else { judgement.verdict };
        let others = case.expectations.iter().cloned().zip(judgements.iter().cloned());
        let met = others.filter(|(_, judgement)| judgement.verdict == Verdict::Met);
        Aim::new(case, [(supposed, Judgement { verdict, ..judgement })].into_iter().chain(met).collect(), true).await
    }

    /// The same, and that each answer has all the values in the query's lists and structures. `None` unless the query
    /// ends, and each of its answers lacks one.
    pub async fn keeping_values(case: &Case, judgements: &[Judgement], analysis: &Analysis) -> Option<Aim> {
        let goals = (&case.query.goal).operands(Functor::AND);
        let parts = goals.flat_map(TermView::args).filter(|arg| arg.args().len() > 0).flat_map(TermView::subterms);

        let kept_values: Vec<Term> = parts.filter(|part| is_value(part)).take(MAX_VALUES).cloned().collect();
        let answers = &analysis.run.answers.distinct;
        if !analysis.run.is_exhausted() || answers.is_empty() || answers.iter().any(|it| has_values(it, &kept_values)) {
            return None;
        }
        let mut aim = Aim::supposed(case, judgements, analysis).await;
        aim.kept_values = kept_values;
        Some(aim)
    }

    async fn new(case: &Case, tests: Vec<(Expectation, Judgement)>, is_supposed: bool) -> Aim {
        let is_wrong =
            |(_, before): &(_, Judgement)| matches!(before.verdict, Verdict::Unwanted(_) | Verdict::Missing(_));
        let query = case.query.within(STEPS);
        let known = if tests.iter().any(is_wrong) { Vec::new() } else { known(&query, &tests[0].0.goal).await };
        Aim {
            examples: examples(case, &query).await,
            known,
            tests,
            is_supposed,
            kept_values: Vec::new(),
            may_be_partial: false,
        }
    }

    /// Takes out the tests, besides the first, that are not met.
    pub fn narrow(&mut self) -> Vec<Expectation> {
        self.tests.extract_if(1.., |(_, judgement)| judgement.verdict != Verdict::Met).map(|(test, _)| test).collect()
    }

    pub fn is_error(&self) -> bool {
        self.tests[0].1.verdict == Verdict::Error
    }

    /// Whether nothing tells an edit that mends a loop or an error from one that keeps the clause from being used.
    pub fn is_guesswork(&self) -> bool {
        let only_stops = |(test, before): &(Expectation, Judgement)| test.answers.is_empty() && before.found.is_empty();
        self.is_supposed || self.tests.iter().all(only_stops)
    }

    /// Otherwise no fact is to blame, and changing one would only keep the trouble from showing.
    pub fn doubts_facts(&self) -> bool {
        let is_in_doubt = |(test, before): &(Expectation, Judgement)| {
            let is_false = matches!(before.verdict, Verdict::Unwanted(_)) && test.answers.is_empty();
            is_false || test.lacking(&before.found).next().is_some()
        };
        !self.is_supposed && self.tests.iter().any(is_in_doubt)
    }
}

pub(super) fn has_values(answer: &Answer, values: &[Term]) -> bool {
    values.iter().all(|value| answer.terms().flat_map(TermView::subterms).any(|part| part == value))
}

/// The goal with other values where it has values, taken from its predicate's own first answers.
async fn known(query: &Query, goal: &Term) -> Vec<Expectation> {
    let Some(functor) = goal.functor().filter(|functor| !functor.joins_goals()) else { return Vec::new() };
    let run = run_through(&query.asking(Term::most_general(functor)).until_answer(KNOWN_ANSWERS)).await;
    let mut known = Vec::new();
    for answer in run.answers.distinct.iter().filter(|answer| !answer.is_cyclic) {
        let args = goal.args().zip(answer.terms()).map(|(own, value)| if own.is_var() { own } else { value });
        let asked = Term::apply(functor.name, args.cloned());
        let solved = Term::apply(functor.name, answer.terms().cloned());
        let Some(values) = instance_of(&asked, &solved).filter(|_| (&solved).is_ground()) else {
            continue;
        };
        let variables = shown_variables(&asked);
        let values = values.into_iter().filter(|(name, _)| variables.contains(name)).map(|(_, value)| value);
        let answers = vec![answer_of(&variables, values)];
        let wanted =
            Expectation { goal: asked, variables, answers, comparison: Comparison::Bag, extent: Extent::AtLeast };
        if wanted.judge(query).await.verdict == Verdict::Met {
            known.push(wanted);
        }
    }
    known
}

async fn examples(case: &Case, query: &Query) -> Vec<Expectation> {
    let program = &query.program;
    let read = |text: &String| read_goal(text, &program.dialect);
    let is_free = |goal: &Term| *goal != query.goal && case.expectations.iter().all(|other| other.goal != *goal);
    let mut examples = Vec::new();
    for goal in program.example_queries.iter().filter_map(read).filter(is_free).take(MAX_EXAMPLES) {
        let variables = shown_variables(&goal);
        let any =
            Expectation { goal, variables, answers: Vec::new(), comparison: Comparison::Set, extent: Extent::Ending };
        let judgement = any.judge(query).await;
        if judgement.verdict == Verdict::Met && judgement.found.len() <= MAX_ANSWERS {
            examples.push(Expectation { answers: judgement.found, extent: Extent::Exactly, ..any });
        }
    }
    examples
}
