//! Why a program has no bottom-up meaning.

use std::rc::Rc;

use super::ModelWording;
use crate::doc::{Line, Role, counted, marked};
use crate::model::{Reason, Refusal};
use crate::syntax::chars::with_capital;
use crate::syntax::{Diagnostic, Source};

pub fn reason_name(reason: Reason) -> &'static str {
    match reason {
        Reason::Cut => "cut",
        Reason::SideEffect => "side-effect",
        Reason::Collects => "collects",
        Reason::Builtin => "built-in",
        Reason::Unstratified { .. } => "unstratified",
        Reason::TooManyWays => "too-many-alternatives",
        Reason::NotGround => "not-ground",
        Reason::Flounders => "flounders",
        Reason::NoValue | Reason::TooLong(_) => "no-value",
    }
}

fn cause(refusal: &Refusal, wording: &ModelWording) -> String {
    let goal = wording.brief(&refusal.goal);
    match refusal.reason {
        Reason::Cut => format!(
            "`{goal}` commits to what Prolog finds first. T_P has no order of clauses or goals, so it gives a cut no meaning"
        ),
        Reason::SideEffect => {
            format!("`{goal}` has a side effect. T_P says only what is true, and never runs a goal at any one time")
        }
        Reason::Collects => format!(
            "`{goal}` depends on all the solutions of a goal. One more atom can make it false, so T_P would not be monotone"
        ),
        Reason::Builtin => format!("`{goal}` is not a relation between ground terms that T_P can evaluate"),
        Reason::Unstratified { head, negated } => {
            let name = wording.predicate(head);
            let through = wording.predicate(negated);
            let circle = if head == negated { String::new() } else { format!(", since {through} depends on {name}") };
            format!(
                "`{goal}` makes {name} depend on its own negation{circle}. So there are no strata, and T_P is not monotone: \
                 adding an atom can take one away"
            )
        }
        Reason::TooManyWays => "the disjunctions here stand for too many rules. Give some of them a predicate".into(),
        Reason::NotGround => {
            format!("`{goal}` can be evaluated only once its arguments are ground, and no other goal makes them so")
        }
        Reason::Flounders => format!(
            "`{goal}` can be decided only once the variables that it shares are ground, and no other goal makes them so"
        ),
        Reason::NoValue => format!("`{goal}` raises an error, so it is neither true nor false"),
        Reason::TooLong(steps) => {
            format!(
                "`{goal}` had not given all its solutions after {}, the most that one goal may take",
                counted(steps, "inference")
            )
        }
    }
}

/// At the clause, unless it is about the query or an asserted clause.
pub fn refusal_diagnostic(refusal: &Refusal, wording: &ModelWording) -> Option<(Rc<Source>, Diagnostic)> {
    let place = wording.program.database[refusal.clause?].place?;
    let diagnostic = Diagnostic::error(reason_name(refusal.reason), place.span, cause(refusal, wording));
    Some((wording.program.source(place.source).clone(), diagnostic))
}

pub fn refusal_says(refusal: &Refusal, wording: &ModelWording) -> Line {
    let place = refusal.clause.map_or("the query".into(), |clause| wording.clause_name(Some(clause)));
    Line::new(Role::Failure, format!("{} is refused: ", with_capital(&place)))
        .then(&marked(&cause(refusal, wording)))
        .and(".")
}
