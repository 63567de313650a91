//! Variables that occur only once.

use super::clause::{ClauseKind, SourceClause};
use super::subject::CheckedProgram;
use crate::doc::listed;
use crate::engine::Report;
use crate::fault::spelling::{are_a_series, slips};
use crate::syntax::chars::with_small_initial;
use crate::syntax::{Diagnostic, Expr};
use crate::term::{Atom, TermView};

/// How many of a clause's singletons are named.
const MAX_NAMED: usize = 5;

pub fn singletons(subject: &CheckedProgram) -> Vec<Report> {
    let mut is_wanted = true;
    let mut reports = Vec::new();
    for clause in &subject.clauses {
        let switch = clause
            .calls
            .iter()
            .find(|call| clause.kind == ClauseKind::Directive && call.functor.name.name() == "style_check");
        match switch.and_then(|switch| switch.goal.args().next()).map(|arg| clause.text(arg)) {
            Some("-singleton") => is_wanted = false,
            Some("+singleton") => is_wanted = true,
            _ if is_wanted && clause.defines.is_some() => {
                reports.extend(in_clause(subject, clause).into_iter().map(|found| clause.report(found)))
            }
            _ => {}
        }
    }
    reports
}

/// One warning for each line that has any.
fn in_clause(subject: &CheckedProgram, clause: &SourceClause) -> Vec<Diagnostic> {
    let mut uses: Vec<(Expr, usize)> = Vec::new();
    for (var, index) in clause.whole.subterms().filter_map(|part| Some((part, part.var_index()?))) {
        match uses.get_mut(index) {
            Some((_, count)) => *count += 1,
            None => uses.push((var, 1)),
        }
    }
    let alone = uses.into_iter().filter(|(var, count)| *count == 1 && !var.var_name().starts_with('_'));
    let alone: Vec<_> = alone.map(|(var, _)| var).take(MAX_NAMED).collect();
    let line = |var: &Expr| clause.source.line_of(var.span().start());
    alone.chunk_by(|first, second| line(first) == line(second)).map(|alone| warning(subject, clause, alone)).collect()
}

fn warning(subject: &CheckedProgram, clause: &SourceClause, alone: &[Expr]) -> Diagnostic {
    let names: Vec<_> = alone.iter().map(|var| clause.quote(*var)).collect();
    let verb = if alone.len() == 1 {
        "occurs only once in this clause, so it stands"
    } else {
        "each occur only once in this clause, so they stand"
    };
    let message = format!("{} {verb} for anything at all", listed(&names));
    let guess = |var: &Expr| {
        let name = var.var_name();
        let small = Atom::new(&with_small_initial(&var.var_name()));
        let advice = match near_variable(clause, *var) {
            Some(near) => format!("if `{name}` and `{near}` are meant to be the same, spell them alike"),
            None if clause.is_short()
                && clause.whole.subterms().any(|part| {
                    part.as_atom() == Some(small) && !clause.calls.iter().any(|call| call.goal.span() == part.span())
                }) =>
            {
                format!("`{}` in this clause is an atom: if you mean the variable, write `{name}` there", small.name())
            }
            None if name.len() > 2 && subject.constants.contains(&small) => {
                format!("if you mean the name, write `{}`", small.name())
            }
            None if name.len() > 2
                && clause.kind == ClauseKind::Fact
                && clause.head.args().all(|arg| arg.args().len() == 0) =>
            {
                format!(
                    "for a name, write `{}`; for a question, start the line with `?-`; if it is meant, write `_`",
                    small.name()
                )
            }
            None => return None,
        };
        Some((var.span(), advice))
    };
    let (span, advice) = alone
        .iter()
        .find_map(guess)
        .unwrap_or((alone[0].span(), "if that is meant, write `_`; if not, check the spelling".into()));
    Diagnostic::warning("singleton", span, message).advise(advice)
}

/// Another variable of the clause whose name is nearly the same.
pub fn near_variable(clause: &SourceClause, var: Expr) -> Option<String> {
    let name = var.var_name();
    let others = clause.whole.variables().take(if clause.is_short() { usize::MAX } else { 0 });
    let near = others.filter_map(|other| {
        let other_name = other.var_name();
        let is_series = are_a_series(&name, &other_name);
        let slips = slips(&name, &other_name).filter(|_| !other_name.starts_with('_'))?;
        (!is_series || clause.is_void(other)).then_some((slips, other_name))
    });
    near.min().map(|(_, name)| name)
}
