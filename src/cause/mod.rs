//! The cause of a learner's bug: what the run shows, and the smallest edit that is seen to mend it.
//!
//! `why`, `check`, `run`, `test`, the screen and the lessons all take their causes from [`Diagnosis`].

mod aim;
mod case;
mod checked;
mod diagnosis;
mod expectation;
pub mod kept;
mod kind;
mod listing;
mod observe;
mod repair;
mod signs;
mod unit_tests;
pub mod view;
mod witness;

pub use case::Case;
pub use diagnosis::{Diagnosis, Effort, Examiner};
pub use expectation::{
    Comparison, Expectation, Extent, Judgement, NoAnswer, Unnamed, Verdict, answer_of, solve_equations,
};
pub use kind::Kind;
pub use repair::{Dispute, Repair};
pub use unit_tests::explain_test;
pub use witness::Witness;

use crate::doc::Line;
use crate::program::{ClauseId, Place};
use crate::record::NodeId;

#[derive(Clone)]
pub struct Cause {
    pub kind: Kind,
    /// `None` in the query, as is the place.
    pub clause: Option<ClauseId>,
    pub place: Option<Place>,
    /// Where it is seen, in the record of the goal that went wrong.
    pub node: Option<NodeId>,
    /// What happens there, with the values. It does not give the edit away.
    pub says: Line,
    pub repair: Option<Repair>,
}
