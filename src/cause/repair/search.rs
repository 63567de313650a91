//! Trying edits against the expectations: each alone, likeliest first, and then on top of those that came nearest.

use std::hash::BuildHasher;
use std::iter::successors;

use rustc_hash::{FxBuildHasher, FxHashSet};

use super::draft::Draft;
use super::{Change, Operation, Repair};
use crate::cause::aim::Aim;
use crate::cause::expectation::is_same;
use crate::cause::signs::Signs;
use crate::cause::{Case, Examiner, Judgement, Verdict};
use crate::engine::{Limits, Query, Report, Stop};
use crate::program::{ClauseId, Owner};
use crate::record::NodeId;
use crate::syntax::Severity;
use crate::term::packed::Bindings;
use crate::term::{Fuel, Term, TermView, instance_of};

/// What one more program costs before its first step, in steps.
const OVERHEAD: usize = 2500;
/// The least that a trial may take, and how many times more one gets on a second try.
const MIN_STEPS: u64 = 3000;
const PATIENCE: u64 = 40;
const RETRIES: usize = 60;
const MEMORY: usize = 64 << 20;
/// What each variable that is left alone adds to an edit's cost, and the most that fewer of them take off.
const SINGLETON_COST: i32 = 8;
const MAX_CREDIT: i32 = 2 * SINGLETON_COST;
/// For each clause that no answer uses, and each example query whose answers change.
const IDLE_COST: i32 = 14;
const DISTURBANCE_COST: i32 = 10;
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

pub(in crate::cause) struct Search<'a, 'e> {
    aim: &'a Aim,
    signs: &'a Signs<'a>,
    examiner: Examiner<'e>,
    fuel: Fuel,
    /// How many the program has as it is.
    warnings: usize,
    found: Vec<Candidate>,
}

enum Trial {
    Passed,
    /// With how near it came.
    Failed(usize),
    Unfinished(usize),
}

impl<'a, 'e> Search<'a, 'e> {
    /// `fuel` is in steps.
    pub fn new(aim: &'a Aim, signs: &'a Signs<'a>, examiner: Examiner<'e>, fuel: usize) -> Self {
        Search { aim, signs, examiner, fuel: Fuel::new(fuel), warnings: 0, found: Vec::new() }
    }

    /// The cheapest repair, and those that cost nearly the same.
    pub async fn run(mut self, case: &Case) -> Vec<Repair> {
        self.warnings = warnings(case);
        let mut parents: Vec<Option<Candidate>> = vec![None];
        for width in WIDTHS.into_iter().chain([0]) {
            let mut near = Vec::new();
            // Half of what is left is kept for the next depth.
            let share = self.fuel.left() / if width == 0 { 1 } else { 2 } / parents.len().max(1);
            for parent in &parents {
                let case = parent.as_ref().map_or(case, |parent| &parent.case);
                let unmet = self.aim.tests.iter().filter(|(_, judgement)| judgement.verdict != Verdict::Met);
                let draft = Draft::new(case.clone(), unmet.map(|(test, _)| &test.goal).chain([&case.query.goal]));
                let floor = self.fuel.left().saturating_sub(share);
                near.extend(self.extend(&draft, parent.as_ref(), floor, width).await);
            }
            if !self.found.is_empty() {
                break;
            }
            near.sort_by_key(|(promise, _)| -promise);
            parents = near.into_iter().take(width).map(|(_, candidate)| Some(candidate)).collect();
        }
        self.found.sort_by_key(|candidate| candidate.cost);
        let best = self.found.first().map_or(0, |best| best.cost);
        let near = self.found.into_iter().take_while(|candidate| candidate.cost <= best + MARGIN);
        near.filter_map(|candidate| Repair::new(case, candidate)).collect()
    }

    /// Tries each edit of a draft, until the fuel is down to `floor`. It gives those that came nearest, with their promise.
    async fn extend(
        &mut self,
        draft: &Draft,
        parent: Option<&Candidate>,
        floor: usize,
        width: usize,
    ) -> Vec<(i32, Candidate)> {
        let Search { aim, signs, .. } = *self;
        let is_called_for = |change: &Change| {
            let clause = parent.map_or(draft.clauses[change.clause].id, |parent| parent.clause);
            signs.call_for(clause, change.operation)
        };
        let is_allowed = |change: &Change| match parent {
            Some(parent) if !parent.admits(change, draft) => false,
            _ if change.operation == Operation::Table => is_called_for(change),
            _ if aim.is_guesswork() => {
                change.operation.is_advice() && change.cost <= MAX_ADVICE_COST && is_called_for(change)
            }
            // These would only keep the error from being reached.
            _ if change.operation == Operation::DropClause => !aim.is_error(),
            None if change.operation == Operation::Cut => !aim.is_error(),
            Some(_) => change.cost <= MAX_LATER_COST,
            None => true,
        };
        let mut changes = draft.changes(aim, is_allowed).await;
        for change in changes.iter_mut().filter(|change| parent.is_none() && is_called_for(change)) {
            change.cost -= EVIDENCE_CREDIT;
        }
        changes.sort_by_key(|change| change.cost);
        let start = self.nearness(&draft.case.query).await;
        let spent = parent.map_or(0, |parent| parent.cost);
        let mut near = Vec::new();
        let mut unfinished = Vec::new();
        let mut seen = FxHashSet::default();
        for change in &changes {
            let best = self.found.iter().map(|found| found.cost).min();
            let is_hopeless = best.is_some_and(|best| spent + change.cost - MAX_CREDIT > best + MARGIN);
            if is_hopeless || self.found.len() >= MAX_FOUND || self.fuel.left() <= floor || draft.case.query.is_late() {
                break;
            }
            let text = draft.predicate_text(change);
            if !seen.insert(FxBuildHasher.hash_one(&text)) {
                continue;
            }
            self.fuel.burn(OVERHEAD + 10 * text.len() + draft.case.query.program.bytes() / 500);
            let Some((query, singletons)) = draft.sketch(change, text).await else { continue };
            let cost = change.cost + (SINGLETON_COST * singletons).max(-MAX_CREDIT);
            if cost > MAX_COST || best.is_some_and(|best| spent + cost > best + MARGIN) {
                continue;
            }
            match self.trial(&query, 1).await {
                Trial::Passed => self.confirm(draft, parent, change, cost).await,
                Trial::Failed(nearness) => near.push((nearness, cost, change)),
                Trial::Unfinished(nearness) => {
                    near.push((nearness, cost, change));
                    unfinished.push((cost, change));
                }
            }
        }
        // A right program may take many more steps than one that fails early.
        unfinished.sort_by_key(|(cost, _)| *cost);
        for (cost, change) in unfinished.into_iter().take(if parent.is_none() { RETRIES } else { 0 }) {
            if !self.found.is_empty() || self.fuel.left() <= floor {
                break;
            }
            if let Some((query, _)) = draft.sketch(change, draft.predicate_text(change)).await
                && let Trial::Passed = self.trial(&query, PATIENCE).await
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
            let gain = self.nearness(&candidate.case.query).await as i32 - start as i32;
            // An edit that mends what the text shows to be wrong may change nothing until another is made.
            if gain > 0 || (gain == 0 && cost <= EVIDENT_COST) {
                promising.push((gain - 2 * candidate.cost, candidate));
            }
        }
        promising
    }

    async fn judge(&self, query: &Query, test: usize, patience: u64) -> Judgement {
        let (expectation, before) = &self.aim.tests[test];
        let has_ended = before.stop.is_none_or(Stop::is_final);
        let steps = patience * (MIN_STEPS + if has_ended { 4 * before.steps } else { 0 });
        let mut query =
            Query { limits: Limits { answers: None, steps: steps.min(query.limits.steps) }, ..query.clone() };
        query.options.memory = query.options.memory.min(MEMORY + 4 * query.program.bytes());
        let judgement = expectation.judge(&query).await;
        self.fuel.burn(OVERHEAD / 2 + judgement.steps as usize + 5 * judgement.symbols);
        judgement
    }

    /// It stops at the first test that is not passed.
    async fn trial(&self, query: &Query, patience: u64) -> Trial {
        for (index, (test, _)) in self.aim.tests.iter().enumerate() {
            let judgement = self.judge(query, index, patience).await;
            let nearness = 100 * index + test.nearness(&judgement);
            match judgement.verdict {
                Verdict::Met => {}
                Verdict::Stopped(Stop::StepLimit) => return Trial::Unfinished(nearness),
                _ => return Trial::Failed(nearness),
            }
        }
        Trial::Passed
    }

    /// Over all the tests, from 0 to 100.
    async fn nearness(&self, query: &Query) -> usize {
        let mut sum = 0;
        for (index, (test, _)) in self.aim.tests.iter().enumerate() {
            sum += test.nearness(&self.judge(query, index, 1).await);
        }
        sum / self.aim.tests.len().max(1)
    }

    /// Keeps an edit that has passed, if the whole file passes with it too and it does no more than it must.
    async fn confirm(&mut self, draft: &Draft, parent: Option<&Candidate>, change: &Change, cost: i32) {
        let Some(mut candidate) = candidate(draft, parent, change, cost).await else { return };
        let query = candidate.case.query.clone();
        self.fuel.burn(20 * candidate.case.sources.iter().map(|source| source.text().len()).sum::<usize>());
        if !matches!(self.trial(&query, PATIENCE).await, Trial::Passed)
            || (change.operation != Operation::Name && self.states_the_answers(draft, &query))
        {
            return;
        }
        for known in &self.aim.known {
            let judgement = known.judge(&query.within(PATIENCE * MIN_STEPS)).await;
            self.fuel.burn(OVERHEAD / 2 + judgement.steps as usize);
            if judgement.verdict != Verdict::Met {
                candidate.cost += 2 * DISTURBANCE_COST;
                candidate.disturbed.push(known.goal.clone());
                if matches!(change.operation, Operation::Cut | Operation::Guard) {
                    return;
                }
                break;
            }
        }
        let warnings = warnings(&candidate.case);
        for example in &self.aim.examples {
            let judgement = example.judge(&query.within(PATIENCE * MIN_STEPS)).await;
            self.fuel.burn(judgement.steps as usize);
            match judgement.verdict {
                Verdict::Met => {}
                Verdict::Error | Verdict::Stopped(_) => return,
                _ => candidate.disturbed.push(example.goal.clone()),
            }
        }
        let functor = draft.case.query.program.database[draft.clauses[change.clause].predicate].functor;
        let database = &query.program.database;
        let used = self.used_clauses(&query).await;
        let own = || database.find(functor).into_iter().flat_map(|id| database.clauses(id, database.generation()));
        let (idle_facts, idle): (Vec<ClauseId>, Vec<ClauseId>) =
            own().filter(|id| !used.contains(id)).partition(|id| database[*id].is_fact());
        let is_changed = |id: &ClauseId| {
            let start = draft.clauses[change.clause].extent.start();
            database[*id].place.is_some_and(|place| place.span.start() == start)
        };
        // An edit that only keeps its clause from ever succeeding is that clause's removal in disguise.
        if idle.iter().any(is_changed) && !used.is_empty() && change.operation != Operation::Table {
            let is_guard = change.operation == Operation::Guard;
            if self.aim.is_supposed || (self.aim.is_error() && parent.is_none()) || (parent.is_some() && !is_guard) {
                return;
            }
            candidate.cost += IDLE_COST;
        }
        let is_removal = matches!(change.operation, Operation::DropClause | Operation::DropTwin);
        // A fact that holds of anything passes every test of success, and means nothing.
        let is_vacuous = |id: &ClauseId| {
            let head = query.program.cells.view(database[*id].head);
            let variables: FxHashSet<_> = head.args().filter_map(|arg| arg.value().as_var()).collect();
            database[*id].is_fact() && variables.len() == functor.arity()
        };
        if !is_removal && functor.arity() > 0 && own().any(|id| is_changed(&id) && is_vacuous(&id)) {
            return;
        }
        if idle_facts.iter().any(is_changed) && !used.is_empty() && !is_removal {
            candidate.cost += IDLE_COST;
        }
        candidate.cost += idle.len().min(3) as i32 + DISTURBANCE_COST * candidate.disturbed.len().min(2) as i32;
        if candidate.cost - parent.map_or(0, |parent| parent.cost) <= MAX_COST
            && (self.examiner)(candidate.case.sources[candidate.file].text().to_owned()).await
        {
            candidate.cost += WARNING_COST * (warnings as i32 - self.warnings as i32);
            self.found.push(candidate);
        }
    }

    /// Those that some answer to a test rests on, or that a negation or a condition has used.
    async fn used_clauses(&self, query: &Query) -> FxHashSet<ClauseId> {
        let mut used = FxHashSet::default();
        for (test, _) in self.aim.tests.iter().filter(|(test, _)| !test.answers.is_empty()) {
            let answers = 20 + test.answers.len() as u64;
            let mut run = query
                .asking(test.goal.clone())
                .until_answer(answers)
                .within(PATIENCE * MIN_STEPS)
                .recorded(true)
                .start();
            run.advance(u64::MAX).await;
            self.fuel.burn(3 * run.machine.steps() as usize);
            let Some(reading) = run.machine.reading() else { continue };
            let record = reading.record;
            let leaves = reading.answers(reading.last_step()).iter().map(|step| reading.node_of(*step));
            let proofs = leaves.flat_map(|leaf| successors(Some(leaf), |node| record.predecessor(*node)));
            let aside = (0..record.node_count()).map(NodeId::new).filter(|node| record.is_aside(*node));
            used.extend(proofs.chain(aside).filter_map(|node| reading.clause_used(node)));
        }
        used
    }

    /// Whether every test that was not met is now met by a new fact that says just that.
    fn states_the_answers(&self, draft: &Draft, query: &Query) -> bool {
        let stated = |query: &Query, goal: &Term| {
            let program = &query.program;
            let database = &program.database;
            let predicate = goal
                .functor()
                .and_then(|functor| database.find(functor))
                .filter(|id| database[*id].owner == Owner::User);
            let facts = predicate
                .into_iter()
                .flat_map(|id| database.clauses(id, database.generation()))
                .map(|id| &database[id]);
            let mut heads = facts.filter(|fact| fact.is_fact()).map(|fact| program.cells.view(fact.head));
            heads.any(|head| {
                let copy = Term::copy_with(head, |var| Term::var(&format!("_{:?}", var.value().as_var())));
                copy.is_some_and(|head| instance_of(&head, goal).is_some() && !is_base_case(&head))
            })
        };
        let mut unmet = self.aim.tests.iter().filter(|(_, before)| before.verdict != Verdict::Met);
        unmet.all(|(test, before)| {
            let lacked = test.answers.iter().filter(|wanted| !before.found.iter().any(|found| is_same(found, wanted)));
            let goals: Vec<Term> = lacked.map(|wanted| test.instance(wanted)).collect();
            !goals.is_empty() && goals.iter().all(|goal| stated(query, goal) && !stated(&draft.case.query, goal))
        })
    }
}

/// Singletons are counted for every edit, and not here.
fn warnings(case: &Case) -> usize {
    let is_likely =
        |report: &Report| report.diagnostic.severity > Severity::Hint && report.diagnostic.code != "singleton";
    case.findings().into_iter().filter(is_likely).count()
}

/// Whether a fact is about an empty list or zero, or ties two of its arguments together.
fn is_base_case(head: &Term) -> bool {
    let is_end = |arg: &Term| *arg == Term::atom("[]") || *arg == Term::int(0);
    head.args().any(is_end) || head.variables().count() < head.subterms().filter(|part| part.is_var()).count()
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
    })
}
