//! Why a query does what it does. Each explanation reads the record, or runs a changed program or query.

mod comparison;
mod cuts;
mod failure;
mod generalisation;
mod missing;
mod mode_table;
pub(crate) mod modes;
mod order;
mod outcome;
mod proof;
mod rule;
mod slice;
mod trial;
pub mod view;

pub use comparison::{Comparison, Difference, Variation};
pub use cuts::{Bypass, Colour, Cut};
pub(crate) use failure::furthest;
pub use generalisation::Generalisation;
pub use missing::{Lead, MissingDialogue, deepest_failure};
pub use mode_table::{ModeRow, ModeTable};
pub use order::Order;
pub use outcome::{Analysis, Outcome};
pub use proof::{Claim, Dialogue, Proof, Turn};
pub use rule::{OwnedClause, Rewriting};
pub use slice::Slice;
pub(crate) use trial::run_through;

use std::time::Duration;

use crate::engine::Query;
use crate::job::pause;
use crate::record::NodeId;
use crate::trace::floundering::Negation;
use modes::Breach;

/// The last resort for all the runs of changed programs and queries, whose steps are limited too.
const TRIAL_TIME: Duration = Duration::from_secs(10);

/// All that there is to say of a query. What does not apply, or could not be shown, is empty.
pub struct Explanations {
    pub analysis: Analysis,
    pub slice: Option<Slice>,
    pub order: Option<Order>,
    pub dead_ends: Vec<NodeId>,
    pub generalisations: Vec<Generalisation>,
    pub cuts: Vec<Cut>,
    pub bypasses: Vec<Bypass>,
    pub negations: Vec<Negation>,
    pub breaches: Vec<Breach>,
    /// Whether the time limit cut some of the explanations short.
    pub is_late: bool,
}

impl Explanations {
    pub async fn of(query: Query) -> Explanations {
        let mut analysis = Analysis::of(query).await;
        analysis.query = analysis.query.with_time_limit(TRIAL_TIME);
        let slice = Slice::of(&analysis).await;
        let mut order = Order::of(&analysis).await;
        let fails = analysis.run.is_exhausted() && analysis.run.answers.count == 0;
        let dead_ends =
            analysis.reading().filter(|_| fails).map(|reading| failure::furthest(&reading)).unwrap_or_default();
        let generalisations = if fails { Generalisation::of(&analysis).await } else { Vec::new() };
        let cuts = Cut::all(&analysis).await;
        let bypasses = Bypass::all(&analysis).await;
        let negations = analysis.reading().map(|reading| Negation::all(&reading)).unwrap_or_default();
        pause().await;
        let declared = modes::declared(&analysis.query.program);
        let breaches = analysis.reading().map(|reading| modes::breaches(&reading, &declared)).unwrap_or_default();
        let is_late = analysis.query.is_late();
        analysis.query.options.deadline = None;
        if let Some(order) = &mut order {
            order.query.options.deadline = None;
        }
        Explanations {
            analysis,
            slice,
            order,
            dead_ends,
            generalisations,
            cuts,
            bypasses,
            negations,
            breaches,
            is_late,
        }
    }
}
