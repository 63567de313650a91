//! Running a changed program or query, with no output and no new input.

use crate::engine::{Query, Run};
use crate::term::Fuel;
use crate::trace::floundering::Negation;

/// To the end or to a limit, without a record.
pub(crate) async fn run_through(query: &Query) -> Run {
    let mut run = query.recorded(false).start_keeping();
    run.advance(u64::MAX).await;
    run
}

/// The same, if there is fuel left for its steps.
pub(super) async fn trial(query: &Query, fuel: &Fuel) -> Option<Run> {
    fuel.burn(overhead(query)).filter(|()| !query.is_late())?;
    let run = run_through(query).await;
    fuel.burn(run.machine.steps() as usize + run.answers.symbols() / 2);
    Some(run)
}

/// What one more run costs before its first step, in steps.
pub(super) fn overhead(query: &Query) -> usize {
    query.program.bytes() / 100
}

pub(super) fn flounders(run: &Run) -> bool {
    run.machine.reading().is_some_and(|reading| Negation::all(&reading).iter().any(Negation::flounders))
}
