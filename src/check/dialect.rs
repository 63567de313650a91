//! Where a program would behave otherwise if it were read as SWI-Prolog reads it.

use super::clause::{ClauseKind, SourceClause, SourceGoal};
use super::subject::CheckedProgram;
use crate::engine::Report;
use crate::program::Class;
use crate::syntax::{Diagnostic, DoubleQuotes, Expr, Severity};
use crate::term::{Atom, Functor, Shape, TermView};

pub const DOUBLE_QUOTES: &str = "double-quotes";

/// How the names start of the built-ins that take text in any form.
const TAKE_TEXT: &[&str] = &[
    "atom_",
    "string_",
    "sub_atom",
    "sub_string",
    "split_string",
    "number_",
    "name",
    "text_",
    "format",
    "ansi_format",
    "writef",
    "upcase_atom",
    "downcase_atom",
    "term_to_atom",
    "term_string",
    "open",
    "see",
    "read_",
    "exists_",
    "csv_",
];

/// One report for each file: its first `"text"` that is written, or else its first that makes a difference.
pub fn double_quotes(subject: &CheckedProgram) -> Vec<Report> {
    let dialect = &subject.program.dialect;
    let reading = match dialect.double_quotes {
        _ if dialect.is_chosen => return Vec::new(),
        DoubleQuotes::String => return Vec::new(),
        DoubleQuotes::Codes => "a list of codes",
        DoubleQuotes::Chars => "a list of characters",
        DoubleQuotes::Atom => "an atom",
    };
    let files = subject.clauses.chunk_by(|one, other| one.source.name() == other.source.name());
    let first = |clauses: &[SourceClause]| {
        let short = clauses.iter().filter(|clause| clause.is_short());
        let reports =
            short.flat_map(|clause| strings(clause).map(move |text| clause.report(remark(clause, text, reading))));
        reports.min_by_key(|report| report.diagnostic.severity != Severity::Warning)
    };
    files.filter(|clauses| !clauses.iter().any(sets_the_flag)).filter_map(first).collect()
}

fn sets_the_flag(clause: &SourceClause) -> bool {
    let sets = |call: &SourceGoal| {
        call.goal.is(Functor::new("set_prolog_flag", 2))
            && call.goal.arg(0).as_atom() == Some(Atom::new("double_quotes"))
    };
    clause.calls.iter().any(sets)
}

fn holds(whole: Expr, part: Expr) -> bool {
    whole.span().encloses(part.span())
}

fn is_argument(call: &SourceGoal, text: Expr) -> bool {
    call.goal.args().any(|arg| arg.span() == text.span())
}

/// Those whose reading makes a difference.
fn strings<'a>(clause: &SourceClause<'a>) -> impl Iterator<Item = Expr<'a>> {
    let is_indifferent = |call: &SourceGoal, text: Expr| {
        let takes_text =
            call.is(Class::Load) || TAKE_TEXT.iter().any(|start| call.functor.name.name().starts_with(start));
        let is_spelt =
            call.functor.name.name() == "format" && holds(call.goal, text) && !clause.text(call.goal).contains("~w");
        call.properties.is_some() && (is_spelt || (takes_text && is_argument(call, text)))
            || call.evaluated().any(|expression| holds(expression, text))
    };
    let is_words = |text: Expr| {
        clause.kind == ClauseKind::Grammar
            && !holds(clause.head, text)
            && !clause.calls.iter().any(|call| holds(call.goal, text))
    };
    let texts = clause.whole.subterms().filter(|part| matches!(part.shape(), Shape::Text(_)));
    texts.filter(move |text| !is_words(*text) && !clause.calls.iter().any(|call| is_indifferent(call, *text)))
}

fn remark(clause: &SourceClause, text: Expr, reading: &str) -> Diagnostic {
    let quote = clause.quote(text);
    let is_written = clause.calls.iter().any(|call| call.is_output() && holds(call.goal, text));
    let diagnostic = if is_written && reading != "an atom" {
        let message = format!("{quote} is {reading} here, so that list is written and not the text");
        Diagnostic::warning(DOUBLE_QUOTES, text.span(), message)
    } else {
        Diagnostic::hint(DOUBLE_QUOTES, text.span(), format!("{quote} is {reading} here, but a string in SWI-Prolog"))
    };
    diagnostic.advise("--dialect swi reads it as SWI-Prolog does, and --dialect iso keeps this reading")
}
