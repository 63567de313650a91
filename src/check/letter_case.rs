//! Atoms that were meant as variables, and variables that were meant as atoms or as questions.

use super::clause::{ClauseKind, SourceClause, SourceGoal, is_list};
use super::subject::{CheckedProgram, Definition};
use crate::engine::Report;
use crate::fault::flow::precedes;
use crate::syntax::chars::{with_capital, with_small_initial};
use crate::syntax::{Diagnostic, Expr, Severity, indicator};
use crate::term::{Atom, TermView};

/// An atom that links the parts of a rule, as a variable would, and that no fact knows.
pub fn lowercase_variable(subject: &CheckedProgram, clause: &SourceClause) -> Option<Diagnostic> {
    let in_head = clause.head.args().flat_map(|arg| if is_list(arg) { arg.subterms().collect() } else { vec![arg] });
    let is_bare = |atom: &Expr| clause.kind == ClauseKind::Rule && clause.text(*atom).starts_with(char::is_lowercase);
    let in_body = clause.calls.iter().flat_map(|call| call.goal.args());
    in_head.chain(in_body).filter(is_bare).find_map(|written| {
        let atom = written.as_atom().filter(|atom| !subject.constants.contains(atom))?;
        let has_it = |term: Expr| term.as_atom() == Some(atom);
        let is_passed = clause.calls.iter().any(|call| call.goal.args().any(has_it));
        let is_evaluated = |call: &SourceGoal| {
            call.evaluated().flat_map(TermView::subterms).any(has_it) && atom.name().len() == 1 && atom.name() != "e"
        };
        let is_unmatched = clause.calls.iter().any(|call| cannot_match(subject, call, atom));
        let stem = atom.name().trim_end_matches(|c: char| c.is_ascii_digit() || c == 's');
        let looks_it = matches!(stem, "x" | "y" | "z");
        let is_ground = clause.whole.is_ground();
        let is_in_head = !precedes(clause.head, written);
        let is_repeated = clause.whole.subterms().filter(|part| has_it(*part)).count() > 1;
        let is_capital = |var: Expr| var.var_name() == with_capital(atom.name()) && clause.is_void(var);
        let severity = match () {
            _ if looks_it && clause.whole.variables().any(is_capital) => Severity::Warning,
            _ if !is_in_head && looks_it && is_unmatched && is_repeated => Severity::Warning,
            _ if !is_in_head => return None,
            _ if clause.calls.iter().any(is_evaluated) => Severity::Error,
            _ if looks_it && (is_unmatched || (is_passed && is_ground)) => Severity::Warning,
            _ if is_unmatched && atom.name().len() > 1 => Severity::Hint,
            _ => return None,
        };
        let name = atom.name();
        let message = format!("`{name}` starts with a small letter, so it is an atom: it matches only `{name}` itself");
        let advice = format!("for a variable, write `{}` throughout the clause", with_capital(name));
        Some(Diagnostic::hint("lowercase-variable", written.span(), message).advise(advice).with_severity(severity))
    })
}

fn cannot_match(subject: &CheckedProgram, call: &SourceGoal, atom: Atom) -> bool {
    let callee = subject.definition(call.functor).filter(|_| !subject.is_open(call.functor) && !call.setting.enclosed);
    let mut columns = callee.into_iter().flat_map(|callee| call.goal.args().zip(&callee.columns));
    columns.any(|(arg, column)| {
        arg.as_atom() == Some(atom) && !column.has_variable && !column.functors.contains(&atom.with_arity(0))
    })
}

/// The one fact with a variable among facts that have none: a query, or a name with a capital.
pub fn variable_in_fact(subject: &CheckedProgram, definition: &Definition) -> Option<Report> {
    let clauses = subject.clauses_of(definition);
    let mut open =
        clauses.clone().filter(|clause| clause.kind != ClauseKind::Fact || clause.whole.variables().next().is_some());
    let (clause, None) = (open.next()?, open.next()) else { return None };
    let is_named_once = |arg: &Expr| clause.is_void(*arg) && !arg.var_name().starts_with('_');
    let var = clause
        .head
        .args()
        .find(is_named_once)
        .filter(|_| clause.kind == ClauseKind::Fact && definition.clauses.len() > 1)?;
    let name = var.var_name();
    let functor = definition.functor;
    // Next to `len([], 0)`, a variable is a pattern.
    if clauses.flat_map(|other| other.head.args()).any(is_list) {
        return None;
    }
    let message = format!(
        "`{name}` is a variable, so this fact says that {} holds for anything in its place",
        indicator(functor)
    );
    let small = with_small_initial(&name);
    let query = format!("if it is a question, write `?- {}.`", clause.text(clause.head));
    let advice = match name.len() {
        1 | 2 => format!("{query}; if it is meant, write `_`"),
        _ if subject.constants.contains(&Atom::new(&small)) => format!("if you mean the name, write `{small}`"),
        _ => format!("{query}; if it is a name, write `{small}`"),
    };
    Some(clause.report(Diagnostic::warning("variable-in-fact", var.span(), message).advise(advice)))
}
