//! Questions that are put to the record of a run. Each answer is a cause, in words that the run bears out.
//!
//! A new question is a function and a row of [`QUESTIONS`].

mod early;
mod errors;
mod failures;
mod observer;
mod proofs;
mod recursion;
mod results;
mod terms;

use super::Cause;
use crate::job::pause;
pub(super) use failures::missing_case;
pub(super) use observer::{COLUMNS, Observer, occurrences};

const QUESTIONS: [fn(&Observer) -> Option<Cause>; 14] = [
    errors::raised,
    terms::unevaluated,
    terms::free_variable,
    early::too_early,
    results::passed_down,
    results::never_bound,
    results::dropped,
    recursion::unconsumed,
    recursion::still_running,
    proofs::twice,
    proofs::unwanted,
    proofs::choice_left,
    failures::pruned,
    failures::missing_case,
];

pub(super) async fn causes(observer: &Observer<'_>) -> Vec<Cause> {
    let mut causes = Vec::new();
    for question in QUESTIONS {
        causes.extend(question(observer));
        pause().await;
    }
    causes
}
