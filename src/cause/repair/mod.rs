//! Small edits of a program, each run against what is expected of it.
//!
//! A new sort of edit is a function in `terms`, `goals`, `additions` or `clauses`, and a row in `draft`.

mod additions;
mod change;
mod clause;
mod clauses;
mod draft;
mod foregone;
mod goals;
mod review;
mod search;
mod terms;
mod trials;
mod vocabulary;

use std::rc::Rc;

use super::aim::Aim;
use super::{Case, Unnamed, Witness};
use crate::doc::Line;
use crate::engine::Answer;
use crate::program::ClauseId;
use crate::syntax::{Source, Span};
use crate::term::Term;
use change::Change;
use search::Candidate;
use vocabulary::Vocabulary;

pub use change::Operation;
pub(super) use search::RepairSearch;

/// An edit, or a few, with which the program does what is expected.
#[derive(Clone)]
pub struct Repair {
    /// Each an instruction with its terms marked, and the line that it is for.
    pub steps: Vec<(String, usize)>,
    /// Among the case's sources.
    pub file: usize,
    pub before: Rc<Source>,
    pub repaired: Case,
    /// The file's example queries whose answers it changes.
    pub disturbed: Vec<Term>,
    /// How many of the other expectations are still not seen to be met.
    pub unmet: usize,
    /// The answers that the query then has, if none were expected.
    pub outcome: Option<Vec<Answer>>,
    /// The answers that the query then has besides those expected, if no others were allowed.
    pub excess: Vec<Answer>,
    /// What an expectation that allows other answers then gets besides.
    pub unnamed: Option<Unnamed>,
    /// How many expectations it has been seen to meet.
    pub support: usize,
    pub dispute: Option<Dispute>,
    /// What the smallest call that it changes then does. It may be empty.
    pub(super) effect: Line,
    /// The rest is of the first edit, in the program as it is.
    pub(super) clause: ClauseId,
    pub(super) focus: Span,
    pub(super) operation: Operation,
    pub(super) remark: Option<String>,
}

/// Another edit that fits as well, and a call on which the two disagree.
#[derive(Clone)]
pub struct Dispute {
    /// As a repair has them.
    pub steps: Vec<(String, usize)>,
    pub witness: Witness,
}

impl Repair {
    fn new(
        case: &Case,
        Candidate { changes, clause, file, case: repaired, disturbed, excess, .. }: Candidate,
        aim: &Aim,
    ) -> Option<Repair> {
        let Change { focus, operation, remark, .. } = changes.first()?.0.clone();
        let steps = changes.into_iter().map(|(change, line)| (change.advice, line)).collect();
        Some(Repair {
            steps,
            file,
            before: case.sources[file].clone(),
            repaired,
            disturbed,
            outcome: None,
            unmet: 0,
            excess,
            unnamed: None,
            support: if aim.is_supposed { 0 } else { aim.tests.len() },
            dispute: None,
            effect: Line::default(),
            clause,
            focus,
            operation,
            remark,
        })
    }

    /// Whether too little speaks for it to be given as the answer: a wrong edit easily fits one query.
    pub fn is_guess(&self) -> bool {
        self.support < 2 || self.dispute.is_some()
    }

    /// The whole file, repaired.
    pub fn after(&self) -> &Rc<Source> {
        &self.repaired.sources[self.file]
    }
}
