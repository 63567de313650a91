//! Putting what the run shows beside the repairs that work, best first.

use std::time::Duration;

use super::expectation::Comparison;
use super::observe::{self, Observer};
use super::repair::{Aim, Operation};
use super::witness::Witness;
use super::{Case, Cause, Expectation, Extent, Judgement, Kind, Repair, Verdict, checked, unit_tests};
use crate::doc::{Line, styled, term};
use crate::engine::{Query, Stop, shown_variables};
use crate::program::{ClauseId, Place, Program};
use crate::syntax::{Source, read_query};
use crate::term::{Functor, Term, TermView, letters};
use crate::why::Analysis;

const MAX_CAUSES: usize = 4;
/// What the run that is questioned may take, and each of the file's other queries.
const RECORDED_STEPS: u64 = 140_000;
const EXAMPLE_STEPS: u64 = 20_000;
const KNOWN_ANSWERS: u64 = 8;
const MAX_EXAMPLES: usize = 6;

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
            Effort::Full => 120_000_000,
        }
    }

    /// The last resort.
    fn time(self) -> Duration {
        Duration::from_secs(if self == Effort::Brief { 2 } else { 8 })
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
    pub async fn of(mut case: Case, effort: Effort) -> Diagnosis {
        let mut judgements = Vec::new();
        let timed = case.query.with_time_limit(effort.time());
        for expectation in &case.expectations {
            judgements.push(expectation.judge(&timed).await);
        }
        for test in unit_tests::of_program(&timed).await {
            let judgement = test.judge(&timed.within(RECORDED_STEPS)).await;
            // A long test would only slow every trial down.
            if !matches!(judgement.verdict, Verdict::Stopped(_))
                && case.expectations.iter().all(|known| known.goal != test.goal)
            {
                case.expectations.push(test);
                judgements.push(judgement);
            }
        }
        let is_unmet = |index: &usize| judgements[*index].verdict != Verdict::Met;
        let own = case.expectations.iter().position(|expectation| expectation.goal == case.query.goal);
        let mut analysis = record(case.query.clone(), effort).await;
        // A query that is asked about, and that is seen to go wrong by itself, comes before what is expected of others.
        let is_sound = own.is_some() || analysis.run.is_exhausted();
        let unmet = own.filter(is_unmet).or_else(|| (0..judgements.len()).find(is_unmet).filter(|_| is_sound));
        if let Some(other) = unmet.filter(|_| unmet != own) {
            analysis = record(analysis.query.asking(case.expectations[other].goal.clone()), effort).await;
        }
        case.query.input = analysis.query.input.clone();
        let mut diagnosis =
            Diagnosis { case, judgements, unmet, analysis, causes: Vec::new(), has_searched: false, is_late: false };
        if unmet.is_some() || own.is_none() {
            diagnosis.find_causes(effort).await;
        }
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
        let must_end = self.wanted().is_some_and(|wanted| matches!(wanted.extent, Extent::Exactly | Extent::Ending));
        self.analysis.endless.as_ref().is_some_and(|found| must_end || found.gives_no_more())
    }

    pub fn wanted(&self) -> Option<&Expectation> {
        self.unmet.map(|index| &self.case.expectations[index])
    }

    /// The causes that are faults.
    pub fn faults(&self) -> impl Iterator<Item = &Cause> {
        self.causes.iter().filter(|cause| cause.kind != Kind::ChoiceLeft)
    }

    async fn find_causes(&mut self, effort: Effort) {
        let observed = observed(&self.case, &self.analysis, self.wanted(), effort).await;
        let mut case = self.case.clone();
        case.query = case.query.with_time_limit(effort.time());
        let program = &self.case.query.program;
        let is_called_for =
            |clause, operation| observed.iter().any(|cause| accounts_for(program, cause, clause, operation));
        let mut repairs = Vec::new();
        if let Some(tests) = self.tests(&observed).await {
            let known = self.known_answers().await;
            let examples = examples(&case).await;
            let mut aim =
                Aim { tests, known, examples, is_supposed: self.unmet.is_none(), is_called_for: &is_called_for };
            repairs = Repair::search(&case, &aim, effort.fuel()).await;
            // The other queries may go wrong for reasons of their own.
            let others: Vec<_> =
                aim.tests.extract_if(1.., |(_, judgement)| judgement.verdict != Verdict::Met).collect();
            if repairs.is_empty() && !others.is_empty() {
                repairs = Repair::search(&case, &aim, effort.fuel() / 4).await;
                for repair in &mut repairs {
                    for (other, _) in &others {
                        let verdict = other.judge(&repair.repaired.query.within(RECORDED_STEPS)).await.verdict;
                        repair.unmet += usize::from(verdict != Verdict::Met);
                    }
                }
            }
            self.has_searched = true;
            self.is_late = case.query.is_late();
        }
        let mut causes = Vec::new();
        for mut repair in repairs {
            repair.repaired.query.options.deadline = None;
            causes.extend(self.mended_by(repair, &observed, effort).await);
        }
        // The rest are what a repair makes go away. A mistake in the text is still worth knowing of.
        let left =
            causes.first().and_then(|best: &Cause| best.repair.as_ref()).map(|(repair, _)| repair.repaired.findings());
        let is_left = |cause: &Cause| match (&left, cause.kind) {
            (None, _) => true,
            (Some(left), Kind::Warning(code) | Kind::Mistake(code)) => {
                left.iter().any(|report| report.diagnostic.code == code)
            }
            (Some(_), _) => false,
        };
        for cause in observed {
            let is_new = causes.iter().all(|known: &Cause| known.clause != cause.clause);
            let is_aside = matches!(cause.kind, Kind::WrongAnswer | Kind::ChoiceLeft) && !causes.is_empty();
            if is_new && !is_aside && is_left(&cause) {
                causes.push(cause);
            }
        }
        causes.truncate(MAX_CAUSES);
        self.causes = causes;
    }

    /// If the program gives no wrong answer, but only loops, raises or repeats itself: what else it proves of the goal's predicate.
    async fn known_answers(&self) -> Vec<Expectation> {
        let is_wrong = |judgement: &Judgement| matches!(judgement.verdict, Verdict::Unwanted(_) | Verdict::Missing(_));
        let query = &self.analysis.query;
        let Some(functor) =
            query.goal.functor().filter(|it| !it.joins_goals() && !self.judgements.iter().any(is_wrong))
        else {
            return Vec::new();
        };
        let general = Term::apply(functor.name, (0..functor.arity()).map(|index| Term::var(&letters(index))));
        let mut run =
            query.asking(general).until_answer(KNOWN_ANSWERS).within(EXAMPLE_STEPS).recorded(false).start_keeping();
        run.advance(u64::MAX).await;
        let goals = run
            .answers
            .distinct
            .iter()
            .filter(|answer| !answer.is_cyclic)
            .map(|answer| Term::apply(functor.name, answer.terms().cloned()));
        let mut known = Vec::new();
        for goal in goals.filter(|goal| goal.variables().next().is_none()) {
            let success = Expectation::success(goal, Extent::AtLeast);
            if success.judge(&query.within(EXAMPLE_STEPS)).await.verdict == Verdict::Met {
                known.push(success);
            }
        }
        known
    }

    /// What a repair must pass, with how the program stands to each now. `None` if there is nothing to mend.
    async fn tests(&self, observed: &[Cause]) -> Option<Vec<(Expectation, Judgement)>> {
        let mut tests: Vec<_> = self.case.expectations.iter().cloned().zip(self.judgements.iter().cloned()).collect();
        if let Some(unmet) = self.unmet {
            tests[..=unmet].rotate_right(1);
            tests.sort_by_key(|(_, judgement)| judgement.verdict == Verdict::Met);
            return Some(tests);
        }
        observed.first().filter(|first| first.kind < Kind::OverlappingClauses)?;
        tests.retain(|(_, judgement)| judgement.verdict == Verdict::Met);
        // Nothing says which answers are wanted. The search is to end with one, and to keep those that came before a loop.
        let run = &self.analysis.run;
        let mut supposed = Expectation::success(self.case.query.goal.clone(), Extent::Ending);
        if run.stop != Some(Stop::Exhausted) && run.answers.count > 0 {
            supposed.variables = shown_variables(&supposed.goal);
            supposed.answers = run.answers.distinct.iter().take(20).cloned().collect();
        }
        let judgement = supposed.judge(&self.analysis.query).await;
        let verdict = if judgement.verdict == Verdict::Met { Verdict::Unwanted(0) } else { judgement.verdict };
        tests.insert(0, (supposed, Judgement { verdict, ..judgement }));
        Some(tests)
    }

    /// The cause that goes with a repair: one that the run shows and the repaired run does not, or else the slip itself.
    async fn mended_by(&self, mut repair: Repair, observed: &[Cause], effort: Effort) -> Option<Cause> {
        let program = &self.case.query.program;
        let after = record(repair.repaired.query.asking(self.analysis.query.goal.clone()), effort).await;
        let remaining = self::observed(&repair.repaired, &after, self.wanted(), effort).await;
        let identity = |program: &Program, cause: &Cause| {
            (cause.kind.name(), cause.clause.and_then(|clause| functor_of(program, clause)))
        };
        let is_gone = |cause: &&Cause| {
            remaining.iter().all(|other| identity(&repair.repaired.query.program, other) != identity(program, cause))
        };
        let fits = |cause: &&Cause| accounts_for(program, cause, repair.clause, repair.operation);
        let reason = observed.iter().filter(fits).find(is_gone);
        if self.unmet.is_none() && (reason.is_none() || remaining.iter().any(|cause| cause.kind == Kind::TestTooEarly))
        {
            return None;
        }
        repair.outcome = self.unmet.is_none().then(|| after.run.answers.distinct.clone());
        let run = Observer::new(&self.analysis, self.wanted()).await;
        let witness = match &run {
            Some(run) => Witness::of(run, &repair).await,
            None => None,
        };
        let place = program.database[repair.clause].place.map(|place| Place { span: repair.focus, ..place });
        let line = repair.before.line_of(repair.focus.start());
        let mut effect = Line::default();
        let cause = match reason {
            // What the text means says more than that the recursion goes on.
            Some(cause) if !(repair.remark.is_some() && cause.kind.is_about_predicate()) => {
                let is_same_clause = cause.clause == Some(repair.clause);
                Cause {
                    clause: Some(repair.clause),
                    place: if is_same_clause { cause.place } else { place },
                    ..cause.clone()
                }
            }
            _ => {
                let mut says =
                    repair.remark.clone().map(|remark| format!("On line {line}: {remark} ")).unwrap_or_default();
                let functor = term(crate::syntax::indicator(functor_of(program, repair.clause)?));
                let is_told = !says.is_empty();
                says += &match &witness {
                    Some(Witness { call, behaviours: [before, after], .. }) => {
                        effect = styled(&format!("That call then {after}."));
                        let points = if is_told {
                            String::new()
                        } else {
                            format!(" Trying edits points to the clause on line {line}.")
                        };
                        format!("The smallest call of {functor} that this touches is {call}, which {before}.{points}")
                    }
                    None if is_told => String::new(),
                    None => format!("Trying edits points to the clause of {functor} on line {line}."),
                };
                let says = if is_told { says } else { says.replacen("that this touches", "that goes wrong", 1) };
                let node =
                    witness.as_ref().map(|witness| witness.node).or(observed.first().and_then(|cause| cause.node));
                Cause {
                    kind: Kind::Slip(repair.operation),
                    clause: Some(repair.clause),
                    place,
                    node,
                    says: styled(says.trim_end()),
                    repair: None,
                }
            }
        };
        Some(Cause { repair: Some((repair, effect)), ..cause })
    }
}

async fn record(query: Query, effort: Effort) -> Analysis {
    let query = Query { limits: crate::engine::Limits { answers: None, ..query.limits }, ..query };
    Analysis::recorded(query.within(RECORDED_STEPS).with_time_limit(effort.time())).await
}

fn functor_of(program: &Program, clause: ClauseId) -> Option<Functor> {
    Some(program.database[program.database.get(clause)?.predicate].functor)
}

/// Whether a cause is in a clause, or in how its predicate's clauses go together, and calls for such an edit.
fn accounts_for(program: &Program, cause: &Cause, clause: ClauseId, operation: Operation) -> bool {
    let is_there = |own: ClauseId| {
        own == clause || (cause.kind.is_about_predicate() && functor_of(program, own) == functor_of(program, clause))
    };
    cause.clause.is_some_and(is_there) && cause.kind.calls_for(operation)
}

/// All that the record and the text show, best first.
async fn observed(case: &Case, analysis: &Analysis, wanted: Option<&Expectation>, effort: Effort) -> Vec<Cause> {
    let Some(run) = Observer::new(analysis, wanted).await else { return Vec::new() };
    let mut causes = observe::causes(&run).await;
    // Where some answers come and a wanted one does not, asking for that one shows where it is lost.
    if let Some((wanted, lacked)) = wanted.zip(run.lacked()).filter(|_| !run.answers.is_empty() && analysis.has_ended())
    {
        let asked = record(analysis.query.asking(wanted.instance(lacked)), effort).await;
        if let Some(run) = Observer::new(&asked, None).await.filter(|run| run.has_failed()) {
            let lost = observe::causes(&run).await.into_iter().filter(|cause| cause.kind == Kind::MissingCase);
            let lead = styled(&format!("Asked as {}, the query fails. ", run.show_term(&asked.query.goal)));
            causes.extend(lost.map(|cause| Cause { node: None, says: lead.clone().then(&cause.says), ..cause }));
        }
    }
    causes.extend(checked::causes(case, &run, &causes));
    let program = &case.query.program;
    // A clause that the run has asserted, or one of the lecturer's, is not one to look at.
    causes.retain(|cause| cause.clause.is_none_or(|clause| program.database.get(clause).is_some()));
    causes.retain(|cause| {
        cause
            .place
            .is_none_or(|place| program.sources().any(|(id, source)| id == place.source && !case.is_given(source)))
    });
    causes.sort_by_key(|cause| cause.kind);
    causes
}

/// The file's other queries that end, each with the answers that it has now.
async fn examples(case: &Case) -> Vec<Expectation> {
    let program = &case.query.program;
    let read = |text: &String| read_query(&Source::new("query", text), &program.dialect).ok().map(|ast| ast.to_term());
    let is_free = |goal: &_| *goal != case.query.goal && case.expectations.iter().all(|other| other.goal != *goal);
    let mut examples = Vec::new();
    for goal in program.example_queries.iter().filter_map(read).filter(is_free).take(MAX_EXAMPLES) {
        let variables = shown_variables(&goal);
        let mut example =
            Expectation { goal, variables, answers: Vec::new(), comparison: Comparison::Set, extent: Extent::Ending };
        let judgement = example.judge(&case.query.within(EXAMPLE_STEPS)).await;
        if judgement.verdict == Verdict::Met && judgement.found.len() <= 20 {
            example.answers = judgement.found;
            example.extent = Extent::Exactly;
            examples.push(example);
        }
    }
    examples
}
