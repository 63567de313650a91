//! The smallest call of a run that a repair makes a difference to.

use rustc_hash::FxHashSet;

use super::observe::{COLUMNS, Observer};
use super::repair::Repair;
use crate::doc::{listed, term};
use crate::engine::{Answer, HeadlessHost, Query, Stop};
use crate::record::NodeId;
use crate::term::packed::Bindings;
use crate::term::{Fuel, Pattern, Term, TermView};
use crate::trace::kept_answer;
use crate::trace::naming::SourceNames;

const MAX_CALLS: usize = 300;
const MAX_SYMBOLS: usize = 300;
const STEPS: u64 = 5000;
const ANSWERS: usize = 3;

pub(super) struct Witness {
    pub node: NodeId,
    pub call: String,
    /// What it does, as in `gives X = a`: as the program is, and once that is repaired.
    pub behaviours: [String; 2],
}

/// `None` if a limit leaves it open.
async fn behaviour(run: &Observer<'_>, query: &Query, goal: &Term) -> Option<String> {
    let mut trial = query.asking(goal.clone()).until_answer(ANSWERS as u64).within(STEPS).recorded(false).start();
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

impl Witness {
    pub async fn of(run: &Observer<'_>, repair: &Repair) -> Option<Witness> {
        let reading = &run.reading;
        let predicate = reading.program.database[repair.clause].predicate;
        let mut seen = FxHashSet::default();
        let mut calls = Vec::new();
        for node in run.nodes().filter(|node| run.callee(*node) == Some(predicate)).take(10 * MAX_CALLS) {
            let goal = reading.selected(node)?;
            let scope = SourceNames::default().showing(&reading.scope(node), goal);
            let Some(pattern) = Pattern::of([scope.view(goal)], &Fuel::new(MAX_SYMBOLS)) else { continue };
            let named = |var: crate::term::packed::Bound<_>| match var.var_name().as_str() {
                "_" => Term::var(&reading.scope(node).view(var.value()).var_name()),
                name => Term::var(name),
            };
            if seen.insert(pattern.clone()) {
                calls.push((pattern.size(), node, Term::copy_with(scope.view(goal), named)?));
            }
        }
        calls.sort_by_key(|(size, node, _)| (*size, std::cmp::Reverse(*node)));
        for (_, node, goal) in calls.into_iter().take(MAX_CALLS) {
            let Some(before) = behaviour(run, &run.analysis.query, &goal).await else { continue };
            let after = behaviour(run, &repair.repaired.query, &goal).await;
            if let Some(after) = after.filter(|after| *after != before) {
                return Some(Witness { node, call: run.show_term(&goal), behaviours: [before, after] });
            }
        }
        None
    }
}
