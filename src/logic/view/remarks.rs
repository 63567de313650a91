//! Sentences about a formula as it was read, and about its clauses.

use super::statement_name;
use super::style::{brief, names};
use crate::doc::counted;
use crate::logic::clausal::{MAX_SIZE, MAX_TOTAL_LITERALS, TooLarge};
use crate::logic::notation::{Brackets, Sort, pieces};
use crate::logic::{Clause, Construct, Formula, Horn, Problem};

pub(super) fn kind(clause: &Clause) -> &'static str {
    match clause.horn() {
        _ if clause.is_empty() => "false",
        _ if clause.is_tautology() => "tautology",
        Some(Horn::Fact) => "Horn: a fact",
        Some(Horn::Rule) => "Horn: a rule",
        Some(Horn::Goal) => "Horn: a goal",
        None => "",
    }
}

pub(super) fn parse_says(formula: &Formula, name: &str) -> String {
    let free = formula.free_variables();
    let binds =
        |part: &Formula| matches!(part.form(), Construct::Quantified(_, variable, _) if free.contains(variable));
    let variables = match free.len() {
        0 if formula.quantifier_paths().next().is_none() => "It has no variables.".to_owned(),
        0 => "Every variable is bound, so it is closed.".to_owned(),
        _ if formula.subformulas().any(binds) => {
            format!("The marked occurrences of {} are free, although others are bound.", names(&free))
        }
        _ => format!("The marked occurrences of {} are free: no quantifier binds them.", names(&free)),
    };
    format!("This is how {name} is read. {variables}")
}

pub(super) fn scope_says(formula: &Formula, path: &[usize]) -> String {
    let lit: Vec<_> =
        pieces(formula, Brackets::All, Some(path), usize::MAX).into_iter().filter(|piece| piece.lit).collect();
    let quantifier = brief(lit.iter().take(2).map(|piece| &*piece.text).collect::<String>());
    let bound = lit.iter().filter(|piece| piece.sort == Sort::Bound { by_lit: true }).count().saturating_sub(1);
    let scope = brief(formula.at(path).at(&[0]));
    format!("The scope of {quantifier} is {scope}, where it binds {}.", counted(bound, "occurrence"))
}

/// Why a clausal form is refused.
pub fn too_large(problem: &Problem, TooLarge { statement, size }: TooLarge) -> String {
    let amount = |count: u64, noun| format!("{}{}", if count == u64::MAX { "over " } else { "" }, counted(count, noun));
    let clauses = amount(size.clauses, "clause");
    let literals = amount(size.literals, "literal");
    let (what, limit) = match statement {
        Some(index) => (
            statement_name(problem, index),
            format!(
                "{} and {} for one formula",
                counted(MAX_SIZE.clauses, "clause"),
                counted(MAX_SIZE.literals, "literal")
            ),
        ),
        None => ("these formulas".to_owned(), format!("{} in all", counted(MAX_TOTAL_LITERALS, "literal"))),
    };
    format!(
        "Multiplying out {what} would give {clauses} with {literals}. The limit is {limit}. `hornbook prove` avoids this by naming subformulas."
    )
}
