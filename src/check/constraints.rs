//! Mistakes with constraints on integers.

use super::clause::{SourceClause, SourceGoal};
use super::subject::CheckedProgram;
use super::unevaluated::{arithmetic_operator, may_be_data};
use crate::engine::Report;
use crate::fault::constraints::{constraint_for, is_arithmetic};
use crate::fault::flow::{mentions, same};
use crate::program::Class;
use crate::syntax::{Diagnostic, Expr};
use crate::term::{Functor, TermView};

fn gives_domains(call: &SourceGoal) -> bool {
    call.is(Class::FiniteDomain) && matches!(call.functor.name.name(), "in" | "ins") && call.goal.is(call.functor)
}

/// Whether an earlier goal gives the variable a domain, itself or through a list that is named by `=`.
fn has_domain(clause: &SourceClause, goal: Expr, var: Expr) -> bool {
    let is_named = |list: Expr| {
        let names = |call: &SourceGoal| call.goal.args().any(|side| same(side, list)) && mentions(call.goal, var);
        list.is_var() && clause.before(goal).filter(|call| call.is(Class::Unification)).any(names)
    };
    let mut restricted = clause.before(goal).filter(|call| gives_domains(call)).map(|call| call.goal.arg(0));
    restricted.any(|operands| mentions(operands, var) || is_named(operands))
}

pub fn arithmetic_for_constraint(_: &CheckedProgram, clause: &SourceClause, call: &SourceGoal) -> Option<Diagnostic> {
    call.properties.filter(|_| call.functor.arity == 2 && call.goal.is(call.functor))?;
    let is_open = |var: &Expr| has_domain(clause, call.goal, *var);
    if call.is(Class::Unification) {
        let sum = call.goal.args().find(|side| is_arithmetic(*side))?;
        let is_sum = |side: Expr| arithmetic_operator(side).is_some() && !may_be_data(side);
        let message = match call.goal.args().filter(|side| side.is_var()).find(is_open) {
            Some(var) => {
                format!("`{}` must be an integer, and `=` would make it the term {}", var.var_name(), clause.quote(sum))
            }
            None if call.goal.args().any(is_sum)
                && !call.goal.args().any(TermView::is_var)
                && call.goal.variables().any(|var| is_open(&var)) =>
            {
                "`=` only matches the two sides as terms, and says nothing of their values".into()
            }
            None => return None,
        };
        return Some(Diagnostic::warning("equals-for-constraint", call.goal.span(), message).advise("write `#=`"));
    }
    let sign = call.functor.name.name();
    let constraint = constraint_for(call.functor)?;
    // Any other goal might have given it a value.
    let only_constrains = |earlier: &SourceGoal| earlier.is(Class::FiniteDomain) || earlier.is(Class::Unification);
    let compared = call.goal.args().filter(|side| call.is(Class::Disunification) && side.is_var());
    let var = call.evaluated().flat_map(TermView::variables).chain(compared).find(is_open)?;
    clause.before(call.goal).all(only_constrains).then_some(())?;
    let message = format!("`{sign}` needs a value for `{}`, which may have only a domain here", var.var_name());
    let advice = format!("write `{constraint}`, or label it first");
    Some(Diagnostic::hint("is-for-constraint", call.goal.span(), message).advise(advice))
}

/// The query may do the labelling, so it is only a hint.
pub fn missing_label(subject: &CheckedProgram) -> Vec<Report> {
    let is_list = |(_, call): &(_, &SourceGoal)| gives_domains(call) && call.functor == Functor::new("ins", 2);
    let first = subject.goals().find(is_list).filter(|_| !subject.goals().any(|(_, call)| call.is(Class::Labelling)));
    let hint = |(clause, call): (&SourceClause, &SourceGoal)| {
        let message = "nothing here tries values for these variables, so an answer may give only their domains";
        let advice =
            format!("after the constraints, here or in the query, call `label({})`", clause.text(call.goal.arg(0)));
        clause.report(Diagnostic::hint("missing-label", call.goal.span(), message).advise(advice))
    };
    first.map(hint).into_iter().collect()
}
