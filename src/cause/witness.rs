//! The smallest call of a run on which two programs differ.

use rustc_hash::FxHashSet;

use super::observe::{COLUMNS, Observer};
use super::signs::RECORDED_STEPS;
use crate::doc::{listed, term};
use crate::engine::{Answer, HeadlessHost, Query, Stop};
use crate::job::pause;
use crate::program::ClauseId;
use crate::record::NodeId;
use crate::term::packed::{Bindings, Bound};
use crate::term::{Fuel, Pattern, Term, TermView, letters};
use crate::trace::kept_answer;
use crate::trace::naming::SourceNames;

const MAX_CALLS: usize = 300;
const MAX_SYMBOLS: usize = 300;
const STEPS: u64 = 5000;
const ANSWERS: usize = 3;

#[derive(Clone)]
pub struct Witness {
    pub goal: Term,
    /// In the run of the query, if the call is made there.
    pub(super) node: Option<NodeId>,
    /// Whether it is the smallest only of the calls that are made for an expected answer.
    pub(super) is_for_expected: bool,
    pub(super) call: String,
    /// What it does in each program, as in `gives X = a`.
    pub(super) behaviours: [String; 2],
}

/// Where calls are taken from.
#[derive(Clone, Copy)]
pub(super) struct Runs<'a> {
    pub query: &'a Observer<'a>,
    /// Of the query with an answer that it lacks filled in. The user knows what its calls should do.
    pub expected: Option<&'a Observer<'a>>,
}

/// The first node that makes this call, but for the names of variables.
async fn node_of(run: &Observer<'_>, call: &Term) -> Option<NodeId> {
    let reading = &run.reading;
    let pattern = Pattern::of([call], &Fuel::new(MAX_SYMBOLS))?;
    for node in (0..reading.record.node_count()).map(NodeId::new) {
        if node.index().is_multiple_of(1024) {
            pause().await;
        }
        let goal = reading.selected(node).filter(|goal| reading.program.cells.functor(*goal) == call.functor());
        let made = goal.and_then(|goal| Pattern::of([reading.scope(node).view(goal)], &Fuel::new(MAX_SYMBOLS)));
        if made.as_ref() == Some(&pattern) {
            return Some(node);
        }
    }
    None
}

/// `None` if a limit leaves it open.
async fn behaviour(run: &Observer<'_>, query: &Query, goal: &Term, steps: u64) -> Option<String> {
    let mut trial = query.asking(goal.clone()).until_answer(ANSWERS as u64).within(steps).recorded(false).start();
    let mut answers = Vec::new();
    while trial.next_answer(&mut HeadlessHost::default()).await.is_ok() {
        answers.push(term(kept_answer(run.wording.printer, &Answer::found(&trial.machine), COLUMNS)));
    }
    let gives = match &answers[..] {
        [] => String::new(),
        [only] if *only == term("true") => "succeeds".into(),
        _ if answers.iter().all(|answer| *answer == term("true")) => "succeeds more than once".into(),
        _ => format!("gives {}", listed(&answers)),
    };
    match (trial.stop?, answers.is_empty()) {
        (Stop::Exhausted, true) => Some("fails".into()),
        (Stop::Exhausted, false) => Some(gives),
        (Stop::AnswerLimit, _) => Some(gives.replacen("gives", "starts with", 1)),
        (Stop::Error, true) => Some("raises an error".into()),
        (Stop::Error, false) => Some(gives + " and then raises an error"),
        _ => None,
    }
}

/// An answer leaves out a variable whose name starts with `_`, and two programs may differ in just that.
fn with_all_shown(goal: &Term) -> Term {
    let names: Vec<_> = goal.var_names().collect();
    let unused = (0..).map(letters).filter(|name| names.iter().all(|own| own.name() != name));
    let renamed: Vec<_> = names.iter().filter(|name| name.name().starts_with('_')).zip(unused).collect();
    goal.substitute(|name| renamed.iter().find(|(old, _)| **old == name).map(|(_, new)| Term::var(new)))
}

impl Witness {
    /// Among the calls of these clauses' predicates.
    pub(super) async fn of(runs: Runs<'_>, clauses: &[ClauseId], programs: [&Query; 2]) -> Option<Witness> {
        if let Some(expected) = runs.expected
            && let Some(found) = Witness::within(expected, clauses, programs).await
        {
            return Some(Witness { node: node_of(runs.query, &found.goal).await, is_for_expected: true, ..found });
        }
        Witness::within(runs.query, clauses, programs).await
    }

    async fn within(run: &Observer<'_>, clauses: &[ClauseId], programs: [&Query; 2]) -> Option<Witness> {
        let reading = &run.reading;
        let is_changed =
            |predicate| clauses.iter().any(|clause| reading.program.database[*clause].predicate == predicate);
        let mut seen = FxHashSet::default();
        let mut calls = Vec::new();
        for node in run.nodes().filter(|node| run.callee(*node).is_some_and(is_changed)).take(10 * MAX_CALLS) {
            let goal = reading.selected(node)?;
            let scope = SourceNames::default().showing(&reading.scope(node), goal);
            let Some(pattern) = Pattern::of([scope.view(goal)], &Fuel::new(MAX_SYMBOLS)) else { continue };
            let named = |var: Bound<_>| match var.var_name().as_str() {
                "_" => Term::var(&reading.scope(node).view(var.value()).var_name()),
                name => Term::var(name),
            };
            if seen.insert(pattern.clone()) {
                calls.push((pattern.size(), node, with_all_shown(&Term::copy_with(scope.view(goal), named)?)));
            }
        }
        calls.sort_by_key(|(size, node, _)| (*size, std::cmp::Reverse(*node)));
        for (_, node, goal) in calls.into_iter().take(MAX_CALLS) {
            if let found @ Some(_) = Witness::on(run, node, goal, programs, STEPS).await {
                return found;
            }
        }
        None
    }

    /// The same, or else the query itself.
    pub(super) async fn between(runs: Runs<'_>, clauses: &[ClauseId], programs: [&Query; 2]) -> Option<Witness> {
        let run = runs.query;
        match Witness::of(runs, clauses, programs).await {
            None => Witness::on(run, NodeId::ROOT, run.analysis.query.goal.clone(), programs, RECORDED_STEPS).await,
            found => found,
        }
    }

    async fn on(run: &Observer<'_>, node: NodeId, goal: Term, programs: [&Query; 2], steps: u64) -> Option<Witness> {
        let behaviours =
            [behaviour(run, programs[0], &goal, steps).await?, behaviour(run, programs[1], &goal, steps).await?];
        (behaviours[0] != behaviours[1]).then(|| Witness {
            node: Some(node),
            is_for_expected: false,
            call: run.show_term(&goal),
            goal,
            behaviours,
        })
    }

    /// As the second program sees it.
    pub(super) fn reversed(mut self) -> Witness {
        self.behaviours.reverse();
        self
    }
}
