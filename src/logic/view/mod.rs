//! First-order logic, step by step: clausal form, refutations and evaluations as lines and sentences.

mod clausal;
mod evaluation;
mod figure;
mod graph;
mod inquiry;
mod json;
mod laws;
mod marking;
mod notice;
mod prolog;
mod proof;
mod remarks;
mod strategy;
mod style;
mod verdict;

pub(crate) use clausal::Clausification;
pub(crate) use evaluation::{Evaluated, Evaluations, interpretation_lines, unevaluable};
pub(crate) use inquiry::{Setback, SetbackKind};
pub use marking::{flaw, hinted, not_a_program, objection, rejection};
pub use notice::{Unproved, one_line, progress};
pub(crate) use prolog::{ClauseFormulas, in_words};
pub use proof::{Refutation, inference_says, numbered_lines, proof_table, working};
pub(crate) use remarks::too_large;

pub use strategy::strategy_rule;
pub(crate) use verdict::{answer_says, under_rival, verdict_says};

use super::{Claim, Problem};
use crate::doc::clip;
use crate::syntax::chars::with_capital;

/// `premise 2`, `the conclusion`, or the name that the file gives.
pub fn statement_name(problem: &Problem, index: usize) -> String {
    let statement = &problem.statements()[index];
    match (&statement.name, statement.claim) {
        (_, Claim::Conclusion) => "the conclusion".to_owned(),
        (Some(name), _) => clip(name, 30),
        _ if problem.statements().len() == 1 => "the formula".to_owned(),
        _ => format!("{} {}", if problem.conclusion().is_some() { "premise" } else { "formula" }, index + 1),
    }
}

/// A statement's name at the start of a line. A name from the file keeps its spelling.
pub fn statement_title(problem: &Problem, index: usize) -> String {
    let name = statement_name(problem, index);
    let statement = &problem.statements()[index];
    if statement.name.is_some() && statement.claim != Claim::Conclusion {
        return format!("Formula {name}");
    }
    with_capital(name.trim_start_matches("the "))
}
