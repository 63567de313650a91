//! Declarations that a predicate lacks.

use super::clause::{SourceClause, SourceGoal};
use super::subject::{CheckedProgram, Definition};
use crate::engine::{Report, indicated};
use crate::fault::spelling::likely_meant;
use crate::program::Class;
use crate::syntax::{Diagnostic, Expr, Span, indicator};
use crate::term::{Atom, Functor, TermView};

/// The head of the clause that a goal adds or removes.
pub fn changed_head<'a>(call: &SourceGoal<'a>) -> Option<Expr<'a>> {
    let changes = call.is(Class::AddsClause) || call.is(Class::RemovesClause);
    let clause = call.goal.args().next().filter(|_| changes)?;
    let head = if clause.is(Functor::RULE) { clause.arg(0) } else { clause };
    Some(if head.is(Atom::COLON.with_arity(2)) { head.arg(1) } else { head })
}

pub fn changes_static(subject: &CheckedProgram, clause: &SourceClause, call: &SourceGoal) -> Option<Diagnostic> {
    let functor = changed_head(call)?.functor().filter(|functor| !subject.is_open(*functor) && !call.setting.caught)?;
    let first = subject.clauses_of(subject.definition(functor)?).next()?;
    let name = indicator(functor);
    let message = format!("{name} has clauses in the file and is not declared dynamic, so it cannot be changed");
    let diagnostic = Diagnostic::error("not-dynamic", call.goal.span(), message);
    let declaration = format!(":- dynamic({name}).");
    let advice = format!("write `{declaration}` before its first clause, on line {}", first.line());
    Some(if first.source.name() == clause.source.name() {
        diagnostic.repair(advice, Span::at(first.whole.span().start()), declaration + "\n")
    } else {
        diagnostic.advise(format!("{advice} of {}", first.source.short_name()))
    })
}

/// The predicate that was meant then runs without its table.
pub fn tables_nothing(subject: &CheckedProgram, _: &SourceClause, call: &SourceGoal) -> Option<Diagnostic> {
    let declared = call.goal.subterms().filter(|_| call.functor == Functor::new("table", 1));
    let mut named = declared.filter_map(|part| Some((part, indicated(part)?)));
    let is_idle = |functor| {
        subject.declares("table", functor) && subject.definition(functor).is_none() && !subject.is_open(functor)
    };
    let (part, functor) = named.find(|(_, functor)| is_idle(*functor) && subject.definition(call.functor).is_none())?;
    let message = format!("{} is tabled, but has no clauses", indicator(functor));
    let meant = likely_meant(subject.program, functor).filter(|near| subject.definition(*near).is_some());
    let advice = meant.map_or("check its name and arity".into(), |near| format!("there is {}", indicator(near)));
    Some(Diagnostic::warning("table-without-clauses", part.span(), message).advise(advice))
}

pub fn discontiguous(subject: &CheckedProgram, definition: &Definition) -> Option<Report> {
    let functor = definition.functor;
    if subject.declares("discontiguous", functor) || subject.is_open(functor) {
        return None;
    }
    definition.clauses.windows(2).find_map(|pair| {
        let earlier = &subject.clauses[pair[0]];
        let later = &subject.clauses[pair[1]];
        let between = subject.clauses[pair[0] + 1..pair[1]].iter().find_map(|clause| clause.defines)?;
        let name = indicator(functor);
        let message = format!(
            "the clauses of {name} are not together: {} comes between this one and line {}",
            indicator(between),
            earlier.line()
        );
        let advice = format!(
            "all still count here, but other Prologs may drop some: move it, or declare `:- discontiguous({name}).`"
        );
        let diagnostic = Diagnostic::warning("discontiguous", later.name_span(), message).advise(advice);
        (earlier.source.name() == later.source.name()).then(|| later.report(diagnostic))
    })
}
