//! What `run` says beside its answers: the warnings that need no run, where a negation floundered, and why a search
//! that was stopped never ends.
//!
//! A run records nothing, so its start is run again with a record, with no output and on the input that it has read.

use std::rc::Rc;
use std::time::Duration;

use rustc_hash::FxHashSet;

use super::Console;
use super::options::SearchOptions;
use crate::cause::view::DiagnosisWording;
use crate::cause::{Case, Cause, Diagnosis, Effort, Kind, kept};
use crate::check::{TEST_BEFORE_BINDING, check_up_to, is_shown_unasked};
use crate::doc::counted;
use crate::engine::{Loaded, Query, Report, Run, Stop};
use crate::fault::{Fault, written_at};
use crate::job;
use crate::loops::{Loop, Watch, endless};
use crate::syntax::{Diagnostic, Severity};
use crate::trace::Wording;
use crate::trace::floundering::{Negation, has_negation};
use crate::why::{Analysis, view};

/// A larger program is not kept for a second run.
const MAX_BYTES: usize = 16 << 20;
/// For the second run, while the first still holds its own.
const MEMORY: usize = 96 << 20;
/// The steps that are run again of a search that ended, beside one in 500 of the rest; and of one that was stopped.
const STEPS: [u64; 2] = [20_000, 140_000];
/// The last resort. The second run then gives no verdict, so the first is only said to have been stopped.
const TIME: Duration = Duration::from_secs(2);
const MAX_FLOUNDERING: usize = 5;
/// Of those that need no run. More would bury the answers.
const MAX_FURTHER: usize = 10;
/// In bytes. Checking can take five times as long as loading.
const MAX_CHECKED: usize = 256 << 10;

/// To be called before the first step.
pub fn keep(query: &Query) -> Option<Query> {
    (query.program.bytes() <= MAX_BYTES).then(|| query.clone())
}

#[derive(Default)]
pub struct Warnings {
    is_quiet: bool,
    /// Those that wait for the end of the run, which may show the same mistake as floundering or as an error.
    held: Vec<Report>,
    omitted: usize,
    /// Whether the run has shown a loop, or a negation that flounders.
    has_seen_fault: bool,
}

impl Warnings {
    /// Leaves only the errors among the reports of loading.
    pub fn quiet(loaded: &mut Loaded) -> Warnings {
        loaded.reports.retain(|report| report.diagnostic.is_error());
        Warnings { is_quiet: true, ..Warnings::default() }
    }

    /// Puts the warnings that need no run after the reports of loading.
    pub fn add_to(loaded: &mut Loaded) -> Warnings {
        if loaded.has_errors() {
            return Warnings::default();
        }
        let place = |report: &Report| (Rc::as_ptr(&report.source), report.diagnostic.span.start());
        let reported: FxHashSet<_> = loaded.reports.iter().map(place).collect();
        let mut further = check_up_to(loaded, MAX_CHECKED);
        further.retain(|report| {
            (is_shown_unasked(report) || report.diagnostic.is_error()) && !reported.contains(&place(report))
        });
        // A directive that has raised the error has been reported for it.
        let is_within = |outer: &Report, inner: &Report| {
            Rc::ptr_eq(&outer.source, &inner.source) && outer.diagnostic.span.encloses(inner.diagnostic.span)
        };
        further.retain(|it| !(it.diagnostic.is_error() && loaded.reports.iter().any(|known| is_within(known, it))));
        let mut warnings = Warnings { omitted: further.len().saturating_sub(MAX_FURTHER), ..Warnings::default() };
        for report in further.into_iter().take(MAX_FURTHER) {
            // A goal that can only raise an error keeps no query from running that does not get to it.
            if report.diagnostic.code == TEST_BEFORE_BINDING || report.diagnostic.is_error() {
                warnings.held.push(Report { diagnostic: report.diagnostic.with_severity(Severity::Warning), ..report });
            } else {
                loaded.reports.push(report);
            }
        }
        warnings
    }

    /// Warns of floundering. It gives the reason if the search is proved never to end.
    pub fn review(&mut self, query: Query, run: &Run, stop: Stop, console: &mut Console) -> Option<String> {
        if !stop.is_limit() && (self.is_quiet || !has_negation(&query.program, &query.goal)) {
            return None;
        }
        let taken = run.machine.steps();
        let wanted = STEPS[usize::from(stop.is_limit() && stop != Stop::AnswerLimit)] + taken / 500;
        // One more lets it try the goal at which the run ended.
        let mut query = query.within(wanted.min(taken + u64::from(!stop.is_limit()))).with_time_limit(TIME);
        query.input = run.input.so_far();
        query.options.memory = query.options.memory.min(MEMORY);
        let analysis = job::complete(Analysis::recorded(query));
        let wording = console.appearance.wording(analysis.reading()?);
        if !self.is_quiet {
            for negation in
                Negation::all(&wording.reading).iter().filter(|negation| negation.flounders()).take(MAX_FLOUNDERING)
            {
                self.floundered(&wording, negation, console);
            }
        }
        let found = analysis.endless.as_ref().filter(|_| stop.is_limit())?;
        self.has_seen_fault |= stop != Stop::AnswerLimit;
        Some(reason(wording, found, analysis.run.answers.count.max(run.answers.count), console))
    }

    fn floundered(&mut self, wording: &Wording, negation: &Negation, console: &mut Console) {
        let [what, meaning, advice] =
            view::floundering(wording, negation).map(|line| line.text(console.appearance.display.ascii));
        self.has_seen_fault = true;
        match written_at(wording.reading.program, negation.goal) {
            Some((source, span)) => {
                self.held.retain(|held| held.source.name() != source.name() || held.diagnostic.span != span);
                console.diagnostic(
                    &source,
                    &Diagnostic::warning("floundering", span, format!("{what}\n{meaning}\n{advice}")),
                );
            }
            None => console.note(&format!("warning: {what} {meaning} {advice}")),
        }
    }

    /// Gives the first cause of what went wrong, if that adds to what has been said.
    pub fn explain(&self, options: &SearchOptions, mut query: Query, run: &Run, console: &mut Console) {
        let has_raised = run.stop == Some(Stop::Error);
        let may_be_expected = query.program.named_sources.iter().any(|source| kept::may_have(source));
        if self.is_quiet || !(has_raised || self.has_seen_fault || may_be_expected) {
            return;
        }
        query.input = run.input.so_far();
        query.options.memory = query.options.memory.min(MEMORY);
        let (case, _) = Case::new(options.empty_program(console), query.within(STEPS[1]));
        let diagnosis = job::complete(Diagnosis::of(case, Effort::Brief));
        let is_unmet = diagnosis.is_as_expected() == Some(false) && diagnosis.analysis.query.goal == query.goal;
        let is_same_fault = diagnosis.unmet.is_none() && (has_raised || self.has_seen_fault);
        let words = DiagnosisWording::new(&diagnosis, console.appearance.display);
        if is_unmet {
            console.note(&words.symptom().text(console.appearance.display.ascii));
        }
        let adds = |cause: &&Cause| {
            cause.repair.is_some() || !matches!(cause.kind, Kind::Error | Kind::TestTooEarly | Kind::Mistake(_))
        };
        let is_about_it = |cause: &&Cause| is_unmet || (is_same_fault && cause.kind < Kind::CutTooEarly);
        if let Some(report) =
            diagnosis.faults().next().filter(is_about_it).filter(adds).and_then(|cause| words.report(cause))
        {
            console.diagnostic(&report.source, &report.diagnostic);
        }
    }

    pub fn finish(&mut self, run: &Run, console: &mut Console) {
        if let Some((source, span)) = Fault::uncaught(&run.machine).and_then(|fault| fault.place) {
            self.held.retain(|held| held.source.name() != source.name() || !span.encloses(held.diagnostic.span));
        }
        console.reports(&self.held);
        if self.omitted > 0 {
            console.note(&format!("Not shown: {}. See `hornbook check`.", counted(self.omitted, "more warning")));
        }
    }
}

/// For a search that has its own record. With `shorten`, a drawing of it ends at the `∞`.
pub fn mark(run: &mut Run, stop: Stop, shorten: bool, console: &Console) -> Option<String> {
    let found = stop.is_limit().then(|| Watch::after(&run.machine))??;
    found.mark(&mut run.machine, shorten);
    let wording = console.appearance.wording(run.machine.reading()?);
    let drawn = if shorten { " The tree is drawn up to there; --steps N draws N steps." } else { "" };
    Some(reason(wording, &found, run.answers.count, console) + drawn)
}

fn reason(wording: Wording, found: &Loop, answers: u64, console: &Console) -> String {
    endless(wording, found, answers).map(|line| line.text(console.appearance.display.ascii)).join(" ")
}
