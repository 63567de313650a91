//! What `run` says after its answers: where a negation floundered, and why a search that was stopped never ends.
//!
//! A run records nothing, so its start is run again with a record, with no output and on the input that it has read.

use std::time::Duration;

use super::Console;
use crate::engine::{Query, Run, Stop};
use crate::fault::Origin;
use crate::job;
use crate::loops::{Loop, Watch, endless};
use crate::syntax::Diagnostic;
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
const MAX_WARNINGS: usize = 5;

/// To be called before the first step.
pub fn keep(query: &Query) -> Option<Query> {
    (query.program.bytes() <= MAX_BYTES).then(|| query.clone())
}

/// Prints the warnings. It gives the reason if the search is proved never to end.
pub fn review(query: Query, run: &Run, stop: Stop, console: &mut Console) -> Option<String> {
    if !stop.is_limit() && !has_negation(&query.program, &query.goal) {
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
    for negation in Negation::all(&wording.reading).iter().filter(|negation| negation.flounders()).take(MAX_WARNINGS) {
        warn(&wording, negation, console);
    }
    let found = analysis.endless.as_ref().filter(|_| stop.is_limit())?;
    Some(reason(wording, found, analysis.run.answers.count.max(run.answers.count), console))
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

fn warn(wording: &Wording, negation: &Negation, console: &mut Console) {
    let [what, meaning, advice] =
        view::floundering(wording, negation).map(|line| line.text(console.appearance.display.ascii));
    let program = wording.reading.program;
    let origin = Origin::of(program, negation.goal);
    match origin.as_ref().and_then(|origin| Some((&origin.source, origin.goal(&program.database)?.span()))) {
        Some((source, span)) => console
            .diagnostic(source, &Diagnostic::warning("floundering", span, format!("{what}\n{meaning}")).advise(advice)),
        None => console.note(&format!("warning: {what} {meaning} {advice}")),
    }
}
