//! Names and arities that match nothing.

use rustc_hash::{FxHashMap, FxHashSet};

use super::clause::{ClauseKind, SourceClause, SourceGoal};
use super::database::changed_head;
use super::subject::{CheckedProgram, Definition};
use crate::doc::counted;
use crate::engine::{Report, is_evaluable, lacking, refusal};
use crate::fault::flow::is_named;
use crate::fault::spelling::{are_a_series, likely_meant, slips};
use crate::fault::{unbracketed, use_phrase};
use crate::program::{Class, Unknown};
use crate::syntax::{Diagnostic, Severity, indicator, quoted_atom};
use crate::term::{Functor, TermView};

/// Each search for a near name goes through all names, so only so many are made, among only so many.
const MAX_SEARCHES: usize = 100;

/// The loader obeys these, though they are no predicates.
const DECLARATIONS: &[&str] = &["module", "include", "initialization", "table", "begin_tests", "end_tests"];

/// What other languages call things.
const HABITS: &[(&[&str], &str)] = &[
    (&["println", "printf", "puts", "echo"], "to print, use `write/1`, `nl/0` or `format/2`"),
    (&["return"], "a predicate returns nothing: give it one more argument for its result"),
    (&["if", "else"], "write `( Condition -> Then ; Else )`"),
    (&["//"], "if this is meant as a comment, start it with `%`"),
    (&["."], "a list is no goal: check the brackets, and the `-->` if this is a grammar rule"),
];

pub fn unknown_predicates(subject: &CheckedProgram) -> Vec<Report> {
    let changed: FxHashSet<_> =
        subject.goals().filter_map(|(_, call)| changed_head(call)).map(TermView::functor).collect();
    let loads_more =
        |(clause, call): (&SourceClause, &SourceGoal)| clause.kind != ClauseKind::Directive && call.is(Class::Load);
    let may_come = subject.lacks_files || changed.contains(&None) || subject.goals().any(loads_more);
    let is_known = |functor| {
        subject.program.database.find(functor).is_some()
            || subject.definition(functor).is_some()
            || subject.is_open(functor)
            || changed.contains(&Some(functor))
    };
    let mut meanings = FxHashMap::default();
    let mut reports = Vec::new();
    let is_declaration =
        |clause: &SourceClause, call: &SourceGoal| clause.defines.is_none() && is_named(call.functor, DECLARATIONS);
    for (clause, call) in subject
        .goals()
        .filter(|(clause, call)| !call.setting.caught && !is_known(call.functor) && !is_declaration(clause, call))
    {
        let may_search = meanings.len() < MAX_SEARCHES;
        let search = || may_search.then(|| likely_meant(subject.program, call.functor)).flatten();
        let meant = *meanings.entry(call.functor).or_insert_with(search);
        let severity = match (subject.program.flags.unknown, meant) {
            (Unknown::Fail, None) => continue,
            (Unknown::Error, _) if !may_come => Severity::Error,
            (_, Some(_)) => Severity::Warning,
            (_, None) => Severity::Hint,
        };
        reports.push(clause.report(unknown_predicate(subject, clause, call, meant).with_severity(severity)));
    }
    reports
}

fn unknown_predicate(
    subject: &CheckedProgram,
    clause: &SourceClause,
    call: &SourceGoal,
    meant: Option<Functor>,
) -> Diagnostic {
    let functor = call.functor;
    let span = call.goal.span();
    let name = indicator(call.functor);
    let error = |message| Diagnostic::error("unknown-predicate", span, message);
    let is_in_grammar = clause.kind == ClauseKind::Grammar;
    if is_in_grammar && let Some(advice) = unbracketed(subject.program, clause.source, call.goal, functor, meant) {
        return error(format!("there is no predicate {name}")).advise(advice);
    }
    if let Some(lack) = lacking(functor).filter(|_| meant.is_none_or(|meant| subject.definition(meant).is_none())) {
        let advice = meant.map(|meant| format!("if you mean {}, call that", indicator(meant))).or(lack.advice);
        return advice
            .iter()
            .fold(error(format!("there is no predicate {name}, since {}", lack.reason)), Diagnostic::advise);
    }
    let habit = HABITS.iter().find(|(names, _)| is_named(functor, names));
    match (meant, habit) {
        (Some(meant), _) if meant.name == functor.name => {
            let takes = format!("`{}` takes {}", quoted_atom(functor.name.name()), counted(meant.arity, "argument"));
            let added = functor.arity() - call.goal.args().len();
            let adds = if added > 0 { format!(", counting the {added} that the call adds") } else { String::new() };
            let advice = match meant.arity.checked_sub(functor.arity) {
                Some(1) => "add the missing argument; `_` stands for any value",
                Some(_) => "add the missing arguments; `_` stands for any value",
                None => "remove what is too much, or check the commas and brackets",
            };
            let message = format!("there is no {name}: {takes}, and here it has {}{adds}", functor.arity);
            let phrase = (!is_in_grammar).then(|| use_phrase(subject.program, meant)).flatten();
            Diagnostic::error("wrong-arity", span, message).advise(phrase.unwrap_or(advice.into()))
        }
        (_, Some((_, advice))) => error(format!("there is no predicate {name}")).advise(*advice),
        (None, _) if functor.arity > 0 && is_evaluable(functor) => {
            error(format!("{name} is arithmetic, and cannot be a goal by itself"))
                .advise("use it on the right of `is`, or in a comparison")
        }
        (Some(meant), _) => error(format!("there is no predicate {name}, but there is {}", indicator(meant)))
            .advise(format!("if you mean that one, write `{}`", quoted_atom(meant.name.name()))),
        (None, _) => error(format!("there is no predicate {name}"))
            .advise(format!("define it; or, to let this goal fail, declare `:- dynamic({name}).`")),
    }
}

/// A goal that would reach outside the program.
pub fn refused_goal(_: &CheckedProgram, _: &SourceClause, call: &SourceGoal) -> Option<Diagnostic> {
    let why = refusal(call.goal, call.functor).filter(|_| call.properties.is_some() && !call.setting.caught)?;
    let message = format!("{} can only raise an error here: {why}", indicator(call.functor));
    Some(Diagnostic::error("refused-goal", call.goal.span(), message))
}

/// A goal that no head matches, because of an atom that is nearly one in a head.
pub fn misspelt_atom(subject: &CheckedProgram, clause: &SourceClause, call: &SourceGoal) -> Option<Diagnostic> {
    let callee = subject.definition(call.functor).filter(|_| !subject.is_open(call.functor))?;
    call.goal.args().zip(&callee.columns).find_map(|(arg, column)| {
        let atom = arg.as_atom().filter(|atom| !column.has_variable && !subject.constants.contains(atom))?;
        let name = atom.name();
        let is_absent = !column.functors.contains(&atom.with_arity(0));
        let others =
            column.functors.iter().take(MAX_SEARCHES).filter(|other| other.arity == 0).map(|other| other.name.name());
        let near = others
            .filter(|other| {
                is_absent
                    && name.len() > 3
                    && !are_a_series(name, other)
                    && slips(name, other).is_some_and(|slips| slips <= 1)
            })
            .min()?;
        let message =
            format!("no clause of {} has {} here, so this goal fails", indicator(call.functor), clause.quote(arg));
        Some(
            Diagnostic::warning("misspelt-atom", arg.span(), message)
                .advise(format!("if you mean `{}`, write that", quoted_atom(near))),
        )
    })
}

/// A lone clause that nothing calls, next to a predicate that it nearly belongs to.
pub fn stray_clause(subject: &CheckedProgram, definition: &Definition) -> Option<Report> {
    let (functor, &[index]) = (definition.functor, &definition.clauses[..]) else { return None };
    let clause = &subject.clauses[index];
    let neighbour = |index: Option<usize>| subject.definition(subject.clauses.get(index?)?.defines?);
    let above = neighbour(index.checked_sub(1));
    let below = neighbour(Some(index + 1));
    let is_between = above.zip(below).is_some_and(|(above, below)| above.functor == below.functor);
    let is_used = subject.graph.has_caller(functor) || subject.is_open(functor) || subject.declares("module", functor);
    let name = functor.name.name();
    let is_fact = clause.calls.is_empty();
    let other = [above, below].into_iter().flatten().find(|other| {
        let its_name = other.functor.name.name();
        let is_alike = other.functor.arity == functor.arity;
        let is_misspelt = is_alike
            && name.len() > 3
            && !are_a_series(name, its_name)
            && slips(name, its_name).is_some_and(|slips| slips <= 1);
        let calls_other = clause.calls.iter().any(|call| call.functor == other.functor);
        let is_needed = other.always_recurs && !calls_other;
        let is_odd_fact = is_fact && other.is_table && other.clauses.len() > 1;
        (name == its_name && (is_needed || is_odd_fact || (is_between && !calls_other)))
            || (is_misspelt
                && (is_needed
                    || is_between
                    || is_odd_fact
                    || (calls_other
                        && !is_fact
                        && clause
                            .calls
                            .iter()
                            .any(|call| call.functor == other.functor && clause.descends(call.goal)))))
    })?;
    let own = indicator(functor);
    let others = indicator(other.functor);
    let message = format!("this clause defines {own}, which nothing calls, while the one next to it defines {others}");
    let advice = if other.functor.name == functor.name {
        format!("these are different predicates: give this clause {}", counted(other.functor.arity, "argument"))
    } else {
        format!("if it belongs to {others}, write `{}`", quoted_atom(other.functor.name.name()))
    };
    (!is_used).then(|| clause.report(Diagnostic::warning("stray-clause", clause.name_span(), message).advise(advice)))
}
