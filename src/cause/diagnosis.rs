//! Putting what the run shows beside the repairs that work, best first.

use std::time::Duration;

use super::aim::Aim;
use super::observe::Observer;
use super::repair::RepairSearch;
use super::signs::{RECORDED_STEPS, Signs, record};
use super::witness::{Runs, Witness};
use super::{Case, Cause, Dispute, Expectation, Judgement, Kind, Repair, Unnamed, Verdict, unit_tests};
use crate::doc::{Line, styled, term};
use crate::engine::Query;
use crate::job::Job;
use crate::program::Place;
use crate::syntax::indicator;
use crate::why::{Analysis, run_through};

const MAX_CAUSES: usize = 4;
/// Each is of another clause, or of another place in it and disagrees with the first.
const MAX_REPAIRS: usize = 3;
/// How many of the edits that fit are set beside the best.
const MAX_RIVALS: usize = 8;
/// How many answers are counted for an expectation that allows others.
const MAX_UNNAMED: u64 = 1000;
/// Several runs are held at once, beside the caller's own, so each gets this part of the memory.
const SHARES: usize = 8;

/// For advice, which is one of only a few edits.
const ADVICE_FUEL: usize = 12_000_000;
/// An unoptimised build takes so much longer, and must find the same.
const SLOWNESS: u64 = if cfg!(debug_assertions) { 30 } else { 1 };
const LAST_TIME: Duration = Duration::from_secs(2 * SLOWNESS);

/// Has the last word on a repaired file, as an exercise has with its own rules.
pub type Examiner<'a> = &'a dyn Fn(String) -> Job<'a, bool>;

/// How hard repairs are looked for.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Effort {
    /// For a command that was asked for something else.
    Brief,
    Full,
}

impl Effort {
    /// For a test that fails after so many others have. Those that come later mostly have the same cause.
    pub fn after(failures: usize) -> Option<Effort> {
        match failures {
            0 => Some(Effort::Full),
            1..8 => Some(Effort::Brief),
            _ => None,
        }
    }

    /// In steps, for all the trials.
    fn fuel(self) -> usize {
        match self {
            Effort::Brief => 3_000_000,
            Effort::Full => 90_000_000,
        }
    }

    /// The last resort.
    fn time(self) -> Duration {
        Duration::from_secs(SLOWNESS * if self == Effort::Brief { 2 } else { 7 })
    }
}

pub struct Diagnosis {
    pub case: Case,
    /// Of each of the case's expectations.
    pub judgements: Vec<Judgement>,
    /// The index of the expectation that the causes are about. Without one they are about the query.
    pub unmet: Option<usize>,
    /// Of the goal that the causes are about.
    pub analysis: Analysis,
    pub causes: Vec<Cause>,
    /// Whether repairs were looked for, and whether the time limit cut that short.
    pub has_searched: bool,
    pub is_late: bool,
}

impl Diagnosis {
    pub async fn of(case: Case, effort: Effort) -> Diagnosis {
        Diagnosis::examined(case, effort, &|_| Job::done(true)).await
    }

    pub async fn examined(mut case: Case, effort: Effort, examiner: Examiner<'_>) -> Diagnosis {
        case.query = case.query.with_time_limit(effort.time());
        let mut judgements = Vec::new();
        for expectation in &case.expectations {
            judgements.push(expectation.judge(&case.query).await);
        }
        for test in unit_tests::of_program(&case.query).await {
            let judgement = test.judge(&case.query.within(RECORDED_STEPS)).await;
            // A long test would only slow every trial down.
            if !matches!(judgement.verdict, Verdict::Stopped(_))
                && case.expectations.iter().all(|it| it.goal != test.goal)
            {
                case.expectations.push(test);
                judgements.push(judgement);
            }
        }
        let memory = case.query.options.memory;
        case.query.options.memory = memory.min(memory / SHARES + 4 * case.query.program.bytes());
        let is_unmet = |index: &usize| judgements[*index].verdict != Verdict::Met;
        let own = case.expectations.iter().position(|expectation| expectation.goal == case.query.goal);
        let mut analysis = record(&lastly(&case.query)).await;
        // A query that is asked about, and that is seen to go wrong by itself, comes before what is expected of others.
        let is_sound = own.is_some() || analysis.run.is_exhausted();
        let unmet = own.filter(is_unmet).or_else(|| (0..judgements.len()).find(is_unmet).filter(|_| is_sound));
        case.query.input = analysis.query.input.clone();
        if let Some(other) = unmet.filter(|_| unmet != own) {
            analysis = record(&lastly(&case.query.asking(case.expectations[other].goal.clone()))).await;
        }
        let mut diagnosis =
            Diagnosis { case, judgements, unmet, analysis, causes: Vec::new(), has_searched: false, is_late: false };
        if unmet.is_some() || own.is_none() {
            diagnosis.find_causes(effort, examiner).await;
        }
        diagnosis.case.query.options.memory = memory;
        diagnosis
    }

    /// Of one of the case's expectations. `None` if a limit leaves it open.
    pub fn is_met(&self, index: usize) -> Option<bool> {
        match self.judgements[index].verdict {
            Verdict::Stopped(stop) if stop.is_limit() => {
                (self.unmet == Some(index) && self.is_proved_unmet()).then_some(false)
            }
            verdict => Some(verdict == Verdict::Met),
        }
    }

    /// Of them all. `None` too if nothing is expected.
    pub fn is_as_expected(&self) -> Option<bool> {
        let verdicts: Vec<Option<bool>> = (0..self.judgements.len()).map(|index| self.is_met(index)).collect();
        if verdicts.contains(&Some(false)) { Some(false) } else { verdicts.into_iter().min().flatten() }
    }

    /// Whether a search that a limit stopped is proved never to do what is expected.
    pub(super) fn is_proved_unmet(&self) -> bool {
        self.wanted().zip(self.analysis.endless.as_ref()).is_some_and(|(wanted, found)| wanted.is_ruled_out_by(found))
    }

    pub fn wanted(&self) -> Option<&Expectation> {
        self.unmet.map(|index| &self.case.expectations[index])
    }

    /// The causes that are faults.
    pub fn faults(&self) -> impl Iterator<Item = &Cause> {
        self.causes.iter().filter(|cause| cause.kind != Kind::ChoiceLeft)
    }

    async fn find_causes(&mut self, effort: Effort, examiner: Examiner<'_>) {
        let signs = Signs::of(&self.case, &self.analysis, self.wanted()).await;
        let repairs = self.search(&signs, effort, examiner).await;
        let has_searched = repairs.is_some();
        let is_late = self.case.query.is_late();
        let mut causes: Vec<Cause> = Vec::new();
        let run = Observer::new(&self.analysis, self.wanted()).await;
        let repairs = self.those_that_mend(repairs.unwrap_or_default(), &signs).await;
        let lacked = run.as_ref().and_then(Observer::lacked).filter(|it| !it.values.is_empty() && !repairs.is_empty());
        let asked = match self.wanted().zip(lacked) {
            Some((wanted, lacked)) => Some(record(&lastly(&self.case.query.asking(wanted.instance(lacked)))).await),
            None => None,
        };
        let expected = match &asked {
            Some(asked) => Observer::new(asked, None).await,
            None => None,
        };
        let runs = run.as_ref().map(|query| Runs { query, expected: expected.as_ref() });
        for repair in with_disputes(repairs, runs).await {
            let is_like = |known: &Repair| {
                let is_there =
                    known.clause == repair.clause && (repair.dispute.is_none() || known.focus == repair.focus);
                is_there && known.excess.is_empty()
            };
            let is_new = !causes.iter().filter_map(|known| known.repair.as_ref()).any(is_like);
            if causes.len() < MAX_REPAIRS && is_new {
                causes.push(self.mended_by(repair, &signs, runs).await);
            }
        }
        // The rest are what a repair makes go away, but for a mistake in the text that it leaves.
        let left = causes.first().and_then(|best| best.repair.as_ref()).map(|repair| repair.repaired.findings());
        let is_left = |cause: &Cause| match (&left, cause.kind) {
            (None, _) => true,
            (Some(left), Kind::Warning(code) | Kind::Mistake(code)) => left.iter().any(|it| it.diagnostic.code == code),
            (Some(_), _) => false,
        };
        for cause in signs.causes {
            let is_new = causes.iter().all(|known| known.clause != cause.clause);
            if is_new && is_left(&cause) && (causes.is_empty() || cause.kind < Kind::WrongAnswer) {
                causes.push(cause);
            }
        }
        causes.truncate(MAX_CAUSES);
        (self.causes, self.has_searched, self.is_late) = (causes, has_searched, is_late);
        self.case.query.options.deadline = None;
    }

    /// The cheapest first. `None` if nothing is known to need mending.
    async fn search(&self, signs: &Signs<'_>, effort: Effort, examiner: Examiner<'_>) -> Option<Vec<Repair>> {
        let suspicion = signs.causes.first().filter(|first| first.kind < Kind::OverlappingClauses);
        let (mut aim, fuel) = match self.unmet {
            // An edit would only cut short a search that may be right.
            Some(unmet) if self.is_met(unmet).is_none() && suspicion.is_none() && !self.case.is_limit_binding => {
                return None;
            }
            Some(unmet) => (Aim::expected(&self.case, &self.judgements, unmet).await, effort.fuel()),
            None if suspicion.is_some() || signs.invitation == Some(Kind::MissingTie) => {
                (Aim::supposed(&self.case, &self.judgements, &self.analysis).await, effort.fuel().min(ADVICE_FUEL))
            }
            // Most singletons are harmless, so one is taken for a slip only where values go missing.
            None if signs.invitation == Some(Kind::SINGLETON) => (
                Aim::keeping_values(&self.case, &self.judgements, &self.analysis).await?,
                effort.fuel().min(ADVICE_FUEL),
            ),
            None => return None,
        };
        let repairs = RepairSearch::new(&aim, signs, examiner, fuel).run(&self.case).await;
        // The other queries may go wrong for reasons of their own.
        let others = aim.narrow();
        if !repairs.is_empty() || others.is_empty() {
            return Some(repairs);
        }
        let mut repairs = RepairSearch::new(&aim, signs, examiner, fuel / 4).run(&self.case).await;
        for repair in &mut repairs {
            for other in &others {
                let verdict = other.judge(&lastly(&repair.repaired.query).within(RECORDED_STEPS)).await.verdict;
                repair.unmet += usize::from(verdict != Verdict::Met);
            }
        }
        Some(repairs)
    }

    /// For the first expectation that is open, starting with the one that the causes are about.
    async fn unnamed(&self, repaired: &Query) -> Option<Unnamed> {
        // A test that only has to succeed says nothing of answers.
        let is_open = |it: &&Expectation| it.is_open() && (!it.variables.is_empty() || it.goal == self.case.query.goal);
        let wanted = self.wanted().into_iter().chain(&self.case.expectations).find(is_open)?;
        let query = lastly(&repaired.asking(wanted.goal.clone())).within(RECORDED_STEPS);
        Some(wanted.unnamed(run_through(&query.until_answer(MAX_UNNAMED)).await))
    }

    /// Without an expectation, an edit mends something only if a cause goes with it.
    async fn those_that_mend(&self, repairs: Vec<Repair>, signs: &Signs<'_>) -> Vec<Repair> {
        if self.unmet.is_some() {
            return repairs;
        }
        let mut mending = Vec::new();
        for repair in repairs {
            if mending.len() <= MAX_RIVALS
                && let (Some(_), analysis) = self.answered(&repair, signs).await
            {
                mending.push(Repair { outcome: Some(analysis.run.answers.distinct), ..repair });
            }
        }
        mending
    }

    /// The cause that the run shows and the repaired run does not, and that run. Without an expectation, it must show
    /// no other fault.
    async fn answered<'s>(&self, repair: &Repair, signs: &'s Signs<'_>) -> (Option<&'s Cause>, Analysis) {
        let repaired = Case { query: lastly(&repair.repaired.query), ..repair.repaired.clone() };
        let analysis = record(&repaired.query.asking(self.analysis.query.goal.clone())).await;
        let after = Signs::of(&repaired, &analysis, self.wanted()).await;
        let is_fault = |cause: &Cause| cause.kind < Kind::CutTooEarly && !matches!(cause.kind, Kind::Mistake(_));
        let is_clear = self.unmet.is_some() || !after.causes.iter().any(is_fault);
        (signs.answered_by(repair, &after).filter(|_| is_clear), analysis)
    }

    /// The cause that goes with a repair: the one that it answers, or else the slip itself.
    async fn mended_by(&self, mut repair: Repair, signs: &Signs<'_>, runs: Option<Runs<'_>>) -> Cause {
        let run = runs.map(|runs| runs.query);
        repair.unnamed = self.unnamed(&repair.repaired.query).await;
        let (reason, _) = self.answered(&repair, signs).await;
        repair.repaired.query = lastly(&repair.repaired.query);
        let clause = Some(repair.clause);
        let place =
            self.case.query.program.database[repair.clause].place.map(|place| Place { span: repair.focus, ..place });
        // What the text means says more than that the recursion goes on, or that no clause fits.
        if let Some(cause) = reason.filter(|cause| !(repair.remark.is_some() && cause.kind.is_about_predicate())) {
            let place = if cause.clause == clause { cause.place } else { place };
            // A warning is about the text, and has no step of its own that says more than that of the edit.
            let is_in_text = cause.kind == Kind::SINGLETON;
            let node =
                run.filter(|_| is_in_text).and_then(|run| run.use_of(repair.clause, repair.focus, None)).or(cause.node);
            return Cause { clause, place, node, repair: Some(repair), ..cause.clone() };
        }
        let witness = match runs {
            Some(runs) => Witness::of(runs, &[repair.clause], [&self.analysis.query, &repair.repaired.query]).await,
            None => None,
        };
        let call = witness.as_ref().and_then(|witness| witness.node);
        let node = run.and_then(|run| run.use_of(repair.clause, repair.focus, call)).or(call);
        let effect = witness.as_ref().map(|witness| styled(&format!("That call then {}.", witness.behaviours[1])));
        Cause {
            kind: Kind::Slip(repair.operation),
            clause,
            place,
            node: node.or(signs.causes.first().and_then(|cause| cause.node)),
            says: self.slip(&repair, witness.as_ref()),
            repair: Some(Repair { effect: effect.unwrap_or_default(), ..repair }),
        }
    }

    /// What there is to say of a slip that only its repair shows.
    fn slip(&self, repair: &Repair, witness: Option<&Witness>) -> Line {
        let database = &self.case.query.program.database;
        let name = term(indicator(database[database[repair.clause].predicate].functor));
        let line = repair.before.line_of(repair.focus.start());
        styled(&match (&repair.remark, witness) {
            (Some(remark), None) => format!("On line {line}, {remark}."),
            (Some(remark), Some(Witness { call, behaviours: [before, _], .. })) => {
                format!("On line {line}, {remark}. As it is, {call} {before}.")
            }
            (None, Some(Witness { call, behaviours: [before, _], is_for_expected, .. })) => {
                let smallest = match is_for_expected {
                    true => "Of the calls for the answer that you expect, the smallest",
                    false => "The smallest call",
                };
                format!(
                    "Trying edits points to line {line}. {smallest} that an edit there changes is {call}, which {before}."
                )
            }
            (None, None) => format!("Trying edits points to line {line}, in a clause of {name}."),
        })
    }
}

/// Sets each repair beside the first. Where they disagree both are told so, since at most one of them is right.
async fn with_disputes(mut repairs: Vec<Repair>, runs: Option<Runs<'_>>) -> Vec<Repair> {
    let Some((runs, (best, rivals))) = runs.zip(repairs.split_first_mut()) else { return repairs };
    for rival in rivals.iter_mut().take(MAX_RIVALS) {
        let [one, other] = [&*best, &*rival].map(|repair| lastly(&repair.repaired.query));
        let Some(witness) = Witness::between(runs, &[best.clause, rival.clause], [&one, &other]).await else {
            continue;
        };
        best.dispute.get_or_insert_with(|| Dispute { steps: rival.steps.clone(), witness: witness.clone() });
        rival.dispute = Some(Dispute { steps: best.steps.clone(), witness: witness.reversed() });
    }
    // One that only does what a disputed one does would pass for undisputed.
    if best.dispute.is_some() {
        repairs.retain(|repair| repair.dispute.is_some());
    }
    repairs
}

/// With a little time of its own, for a run that must be made even if the trials have used up theirs.
fn lastly(query: &Query) -> Query {
    query.with_time_limit(LAST_TIME)
}
