//! What is said of linear, input and SLD resolution.

use super::proof::rule_title;
use super::style::brief;
use crate::doc::{Line, Role};
use crate::logic::deduction::{Departure, ResolutionStrategy};
use crate::logic::prover::Shortfall;

/// What each step must be, as a sentence. General resolution asks nothing.
pub fn strategy_rule(strategy: ResolutionStrategy) -> Option<&'static str> {
    match strategy {
        ResolutionStrategy::General => None,
        ResolutionStrategy::Linear => Some(
            "In linear resolution each step resolves the last resolvent with an input clause, or with a clause that it was derived from.",
        ),
        ResolutionStrategy::Input => Some("In input resolution one parent of each step is an input clause."),
        ResolutionStrategy::Sld => Some(
            "In SLD resolution each step resolves a goal, which has no positive literal, with an input clause that has exactly one.",
        ),
    }
}

pub(super) fn departure(strategy: ResolutionStrategy, departure: &Departure) -> String {
    let why = match departure {
        Departure::Rule(step) => format!("{} is not one of its rules", rule_title(*step).to_lowercase()),
        Departure::NoInputParent([one, other]) => {
            format!("{} and {} are both derived, and one parent must be an input clause", brief(one), brief(other))
        }
        Departure::OffTheLine([one, other]) => format!(
            "{} and {} are both derived, and neither comes from the other. One must be an input clause or an ancestor",
            brief(one),
            brief(other)
        ),
        Departure::NoGoal([one, other]) => format!(
            "{} and {} both have a positive literal, and one parent must be a goal, which has none",
            brief(one),
            brief(other)
        ),
        Departure::NotDefinite(clause) => {
            format!(
                "{} has several positive literals, and a goal is resolved only with a fact or a rule",
                brief(clause)
            )
        }
    };
    format!("That step is valid, but it is not {} resolution: {why}.", strategy.adjective())
}

/// It never says that the conclusion does not follow.
pub(super) fn shortfall(shortfall: Shortfall, is_claim: bool) -> Line {
    let Shortfall { strategy, is_exhausted, is_horn, has_equality, is_refutable } = shortfall;
    let kind = strategy.adjective();
    let lead = if is_exhausted {
        Line::new(Role::Strong, format!("No {kind} refutation."))
            .and(format!(" Every {kind} derivation has been tried."))
    } else {
        Line::new(Role::Strong, "Gave up.").and(format!(" No {kind} refutation was found within the limits."))
    };
    let meaning = match (is_refutable, is_claim) {
        (true, true) => " The conclusion follows all the same: general resolution finds a refutation.",
        (true, false) => " The clauses are unsatisfiable all the same: general resolution finds a refutation.",
        (false, _) => " That says nothing either way.",
    };
    let reason = match strategy {
        _ if has_equality => " The strategy has no rule for equality.",
        ResolutionStrategy::Input | ResolutionStrategy::Sld if !is_horn => {
            " The strategy is complete only for Horn clauses, and not all of these are."
        }
        _ => "",
    };
    lead.and(meaning).and(reason)
}
