//! Trying edits against the expectations: each alone, likeliest first, and then on top of those that came nearest.

use std::hash::BuildHasher;

use rustc_hash::{FxBuildHasher, FxHashSet};

use super::draft::Draft;
use super::review::Review;
use super::trials::{OVERHEAD, PATIENCE, Trial, Trials};
use super::{Change, Operation, Repair};
use crate::cause::aim::Aim;
use crate::cause::signs::Signs;
use crate::cause::{Case, Examiner, Verdict};
use crate::engine::{Answer, Report};
use crate::program::ClauseId;
use crate::syntax::Severity;
use crate::term::{Fuel, Term};

/// How many of the edits that a limit stopped get a second try.
const RETRIES: usize = 60;
/// What each variable that is left alone adds to an edit's cost, and the most that fewer of them take off.
const SINGLETON_COST: i32 = 8;
const MAX_CREDIT: i32 = 2 * SINGLETON_COST;
/// For each error or warning that `check` then has.
const WARNING_COST: i32 = 5;
/// How many repairs are looked at closely.
const MAX_FOUND: usize = 40;
/// Repairs that cost so much more than the best are not worth a mention.
const MARGIN: i32 = 6;
/// A repair that costs more is likelier to fit by chance.
const MAX_COST: i32 = 62;
/// The edits on top of another are only those that cost less.
const MAX_LATER_COST: i32 = 36;
/// The same for advice that no expectation tests.
const MAX_ADVICE_COST: i32 = 27;
/// What is taken off for an edit that the run calls for.
const EVIDENCE_CREDIT: i32 = 5;
/// An edit that costs no more mends something that the text alone shows to be odd.
const EVIDENT_COST: i32 = 15;
/// How many drafts are gone on from, at each depth.
const WIDTHS: [usize; 2] = [8, 3];

/// A program after one edit or more.
#[derive(Clone)]
pub(super) struct Candidate {
    /// Each with the line that it was on.
    pub changes: Vec<(Change, usize)>,
    /// That of the first change, in the program as it is.
    pub clause: ClauseId,
    /// Among the sources. All the changes are in one.
    pub file: usize,
    /// How many lines that had at first.
    lines: usize,
    pub case: Case,
    pub cost: i32,
    /// The example queries whose answers are no longer the same.
    pub disturbed: Vec<Term>,
    /// The answers that it gives besides those expected, if the expectation allows no others.
    pub excess: Vec<Answer>,
}

impl Candidate {
    /// Whether one more edit is in the same file, and does not write over one that has been made.
    fn admits(&self, change: &Change, draft: &Draft) -> bool {
        let redoes = |(made, _): &(Change, usize)| {
            made.focus.start() == change.focus.start() && change.operation != Operation::Guard
        };
        self.file == draft.clauses[change.clause].source && !self.changes.iter().any(redoes)
    }
}

pub(in crate::cause) struct RepairSearch<'a, 'e> {
    trials: Trials<'a>,
    signs: &'a Signs<'a>,
    examiner: Examiner<'e>,
    /// How many the program has as it is.
    warnings: usize,
    found: Vec<Candidate>,
    /// The cheapest of those that give more answers than are expected.
    exceeding: Option<Candidate>,
}

impl<'a, 'e> RepairSearch<'a, 'e> {
    /// `fuel` is in steps.
    pub fn new(aim: &'a Aim, signs: &'a Signs<'a>, examiner: Examiner<'e>, fuel: usize) -> Self {
        RepairSearch {
            trials: Trials { aim, fuel: Fuel::new(fuel) },
            signs,
            examiner,
            warnings: 0,
            found: Vec::new(),
            exceeding: None,
        }
    }

    /// The cheapest repair, and those that cost nearly the same. One that exceeds the expectation comes before them
    /// if it is cheaper still.
    pub async fn run(mut self, case: &Case) -> Vec<Repair> {
        self.warnings = warnings(case);
        let mut parents: Vec<Option<Candidate>> = vec![None];
        for width in WIDTHS.into_iter().chain([0]) {
            let mut near = Vec::new();
            // Half of what is left is kept for the next depth.
            let share = self.trials.fuel.left() / if width == 0 { 1 } else { 2 } / parents.len().max(1);
            for parent in &parents {
                let case = parent.as_ref().map_or(case, |parent| &parent.case);
                let unmet = self.trials.aim.tests.iter().filter(|(_, judgement)| judgement.verdict != Verdict::Met);
                let draft = Draft::new(case.clone(), unmet.map(|(test, _)| &test.goal).chain([&case.query.goal]));
                let floor = self.trials.fuel.left().saturating_sub(share);
                near.extend(self.extend(&draft, parent.as_ref(), floor, width).await);
            }
            if !self.found.is_empty() {
                break;
            }
            near.sort_by_key(|(promise, _)| -promise);
            parents = near.into_iter().take(width).map(|(_, candidate)| Some(candidate)).collect();
        }
        self.found.sort_by_key(|candidate| candidate.cost);
        let best = self.found.first().map_or(MAX_ADVICE_COST, |best| best.cost);
        // One that the best repair starts with is only half of that.
        let is_begun = |half: &Candidate| {
            self.found
                .first()
                .is_some_and(|best| best.changes[0].0.advice == half.changes[0].0.advice && best.clause == half.clause)
        };
        let exceeding = self.exceeding.filter(|candidate| candidate.cost < best && !is_begun(candidate));
        let near = self.found.into_iter().take_while(|candidate| candidate.cost <= best + MARGIN);
        exceeding
            .into_iter()
            .chain(near)
            .filter_map(|candidate| Repair::new(case, candidate, self.trials.aim))
            .collect()
    }

    /// Tries each edit of a draft, until the fuel is down to `floor`. It gives those that came nearest, with their promise.
    async fn extend(
        &mut self,
        draft: &Draft,
        parent: Option<&Candidate>,
        floor: usize,
        width: usize,
    ) -> Vec<(i32, Candidate)> {
        let (aim, signs) = (self.trials.aim, self.signs);
        let is_called_for = |change: &Change| {
            let clause = parent.map_or(draft.clauses[change.clause].id, |parent| parent.clause);
            signs.call_for(clause, change.operation)
        };
        let is_allowed = |change: &Change| match parent {
            Some(parent) if !parent.admits(change, draft) => false,
            _ if signs.invitation.is_some() => parent.is_none() && is_called_for(change),
            _ if change.operation == Operation::Table => is_called_for(change),
            _ if aim.is_guesswork() => {
                change.operation.is_advice() && change.cost <= MAX_ADVICE_COST && is_called_for(change)
            }
            // These would only keep the error from being reached.
            _ if matches!(change.operation, Operation::DropClause | Operation::Cut) && aim.is_error() => false,
            _ if change.operation == Operation::DropClause => true,
            // On top of another edit, a constant easily spells out the one answer that is expected.
            Some(_) if change.operation == Operation::Constant && aim.tests.len() == 1 => false,
            Some(_) => change.cost <= MAX_LATER_COST,
            None => true,
        };
        let mut changes = draft.changes(aim, is_allowed).await;
        for change in changes.iter_mut().filter(|change| parent.is_none() && is_called_for(change)) {
            change.cost -= EVIDENCE_CREDIT;
        }
        changes.sort_by_key(|change| change.cost);
        let start = self.trials.nearness(&draft.case.query).await;
        let spent = parent.map_or(0, |parent| parent.cost);
        let mut near = Vec::new();
        let mut unfinished = Vec::new();
        let mut seen = FxHashSet::default();
        for change in &changes {
            let best = self.found.iter().map(|found| found.cost).min();
            let is_hopeless = best.is_some_and(|best| spent + change.cost - MAX_CREDIT > best + MARGIN);
            if is_hopeless
                || self.found.len() >= MAX_FOUND
                || self.trials.fuel.left() <= floor
                || draft.case.query.is_late()
            {
                break;
            }
            let text = draft.predicate_text(change);
            if !seen.insert(FxBuildHasher.hash_one(&text)) {
                continue;
            }
            self.trials.fuel.burn(OVERHEAD + 10 * text.len() + draft.case.query.program.bytes() / 500);
            let Some((query, singletons)) = draft.sketch(change, text).await else { continue };
            let cost = change.cost + (SINGLETON_COST * singletons).max(-MAX_CREDIT);
            let keeps_singleton = !aim.kept_values.is_empty() && singletons >= 0;
            if keeps_singleton || cost > MAX_COST || best.is_some_and(|best| spent + cost > best + MARGIN) {
                continue;
            }
            match self.trials.trial(&query, 1).await {
                Trial::Passed => self.confirm(draft, parent, change, cost).await,
                Trial::Exceeded(nearness) => {
                    near.push((nearness, cost, change));
                    if parent.is_none() && cost < self.exceeding.as_ref().map_or(MAX_ADVICE_COST, |best| best.cost) {
                        self.confirm(draft, parent, change, cost).await;
                    }
                }
                Trial::Failed(nearness) => near.push((nearness, cost, change)),
                Trial::Unfinished(nearness, test) => {
                    near.push((nearness, cost, change));
                    unfinished.push((cost, change, test));
                }
            }
        }
        // A right program may take many more steps than one that fails early.
        unfinished.sort_by_key(|(cost, ..)| *cost);
        for (cost, change, test) in unfinished.into_iter().take(if parent.is_none() { RETRIES } else { 0 }) {
            if !self.found.is_empty() || self.trials.fuel.left() <= floor {
                break;
            }
            if let Some((query, _)) = draft.sketch(change, draft.predicate_text(change)).await
                && self.trials.deserves_patience(&query, test).await
                && let Trial::Passed = self.trials.trial(&query, PATIENCE).await
            {
                self.confirm(draft, parent, change, cost).await;
            }
        }
        // Two edits that nothing calls for may well pass by chance.
        near.retain(|(_, cost, change)| parent.is_some() || *cost <= EVIDENT_COST || is_called_for(change));
        near.sort_by_key(|(nearness, cost, _)| 2 * cost - *nearness as i32);
        let mut promising = Vec::new();
        for (_, cost, change) in near.into_iter().take(if self.found.is_empty() { 3 * width } else { 0 }) {
            let Some(candidate) = candidate(draft, parent, change, cost).await else { continue };
            let gain = self.trials.nearness(&candidate.case.query).await as i32 - start as i32;
            // An edit that mends what the text shows to be wrong may change nothing until another is made.
            if gain > 0 || (gain == 0 && cost <= EVIDENT_COST) {
                promising.push((gain - 2 * candidate.cost, candidate));
            }
        }
        promising
    }

    /// Keeps an edit that has passed, if the whole file passes with it too and its flaws do not rule it out.
    async fn confirm(&mut self, draft: &Draft, parent: Option<&Candidate>, change: &Change, cost: i32) {
        let Some(mut candidate) = candidate(draft, parent, change, cost).await else { return };
        self.trials.fuel.burn(20 * candidate.case.sources.iter().map(|source| source.text().len()).sum::<usize>());
        let is_exact = match self.trials.trial(&candidate.case.query, PATIENCE).await {
            Trial::Passed => true,
            Trial::Exceeded(_) => false,
            Trial::Failed(_) | Trial::Unfinished(..) => return,
        };
        let review = Review { trials: &self.trials, draft, change, is_first: parent.is_none() };
        let Some(merit) = review.of(&candidate.case.query).await.filter(|merit| cost + merit.cost <= MAX_COST) else {
            return;
        };
        if (self.examiner)(candidate.case.sources[candidate.file].text().to_owned()).await {
            candidate.cost += merit.cost + WARNING_COST * (warnings(&candidate.case) as i32 - self.warnings as i32);
            candidate.disturbed = merit.disturbed;
            if is_exact {
                self.found.push(candidate);
            } else if !merit.surplus.is_empty() && self.exceeding.as_ref().is_none_or(|best| candidate.cost < best.cost)
            {
                self.exceeding = Some(Candidate { excess: merit.surplus, ..candidate });
            }
        }
    }
}

/// Singletons are counted for every edit, and not here.
fn warnings(case: &Case) -> usize {
    let is_likely =
        |report: &Report| report.diagnostic.severity > Severity::Hint && report.diagnostic.code != "singleton";
    case.findings().into_iter().filter(is_likely).count()
}

async fn candidate(draft: &Draft, parent: Option<&Candidate>, change: &Change, cost: i32) -> Option<Candidate> {
    let written = &draft.clauses[change.clause];
    let source = &draft.case.sources[written.source];
    let line = source.line_of(change.focus.start());
    // As the file is numbered before any of the edits.
    let line = parent.map_or(line, |parent| {
        let first = parent.changes[0].1;
        if line > first { (line + parent.lines).saturating_sub(source.line_count()).max(first) } else { line }
    });
    let mut changes = parent.map(|parent| parent.changes.clone()).unwrap_or_default();
    changes.push((change.clone(), line));
    let case = draft.apply(change).await?;
    Some(Candidate {
        changes,
        clause: parent.map_or(written.id, |parent| parent.clause),
        file: written.source,
        lines: parent.map_or(source.line_count(), |parent| parent.lines),
        case,
        cost: cost + parent.map_or(0, |parent| parent.cost),
        disturbed: Vec::new(),
        excess: Vec::new(),
    })
}
