//! Expectations that are kept in a program's comments, where any other Prolog passes over them.
//!
//! ```text
//! % ?- last([a,b], X).
//! % expect: X = b
//! ```

use std::rc::Rc;

use super::Expectation;
use crate::engine::Report;
use crate::syntax::{Diagnostic, Dialect, Severity, Source, Span, read_query};
use crate::term::Term;

/// Version 1 of the format. A later one takes another word, so that these go on being read.
const WORD: &str = "expect:";

/// A query's line, and the lines with its answers.
struct Entry {
    query: Span,
    answers: Vec<Span>,
}

fn entries(source: &Source) -> Vec<Entry> {
    let mut entries = Vec::new();
    let mut is_open = false;
    for line in (1..=source.line_count()).map(|line| source.line_span(line)) {
        let text = source.slice(line).trim_start();
        let said = text.trim_start_matches('%').trim_start();
        let rest = |rest: &str| Span::new(line.end() - rest.len(), line.end());
        match (said.strip_prefix(WORD).filter(|_| is_open && text.starts_with('%')), entries.last_mut()) {
            (Some(answer), Some(Entry { answers, .. })) => answers.push(rest(answer)),
            _ if said.starts_with("?-") => {
                entries.push(Entry { query: rest(said), answers: Vec::new() });
                is_open = true;
            }
            _ => is_open = false,
        }
    }
    entries.retain(|entry| !entry.answers.is_empty());
    entries
}

fn read_entry(source: &Source, entry: &Entry, dialect: &Dialect) -> Result<Expectation, Diagnostic> {
    let part = |span: Span| Source::new(source.name(), source.slice(span));
    let at = |span: Span, mistake: Diagnostic| {
        let message = format!("this expectation cannot be read, and is not used: {}", mistake.advised());
        Diagnostic::error("bad-expectation", span, message).with_severity(Severity::Warning)
    };
    let goal = read_query(&part(entry.query), dialect).map_err(|mistake| at(entry.query, mistake))?.to_term();
    let answers: Vec<Source> = entry.answers.iter().copied().map(part).collect();
    Expectation::read(goal, &answers, dialect).map_err(|(index, mistake)| at(entry.answers[index], mistake))
}

/// A quick test, which is false of nearly every file that keeps none.
pub fn may_have(source: &Source) -> bool {
    source.text().contains(WORD)
}

/// Those of a file, and a warning for each that cannot be read.
pub fn read(source: &Rc<Source>, dialect: &Dialect) -> (Vec<Expectation>, Vec<Report>) {
    let mut kept = Vec::new();
    let mut reports = Vec::new();
    if may_have(source) {
        for entry in entries(source) {
            match read_entry(source, &entry, dialect) {
                Ok(expectation) => kept.push(expectation),
                Err(diagnostic) => reports.push(Report { source: source.clone(), diagnostic }),
            }
        }
    }
    (kept, reports)
}

/// The file's text with these answers kept for a query: in the place of those that it had, or else at its end.
pub fn with_kept(source: &Source, query: &str, answers: &[String], dialect: &Dialect) -> String {
    let one_line = |text: &str| text.trim().replace(['\n', '\r'], " ");
    let lines: Vec<String> = answers.iter().map(|answer| format!("% {WORD} {}", one_line(answer))).collect();
    let goal = |text: &str| read_goal(text, dialect);
    let text = source.text();
    let earlier = entries(source).into_iter().find(|entry| goal(source.slice(entry.query)) == goal(query));
    if let Some((entry, last)) = earlier.as_ref().and_then(|entry| Some((entry, entry.answers.last()?))) {
        return format!("{}\n{}{}", &text[..entry.query.end()], lines.join("\n"), &text[last.end()..]);
    }
    let query = one_line(query);
    let query = query.trim_start_matches(['|', ' ']).trim_start_matches("?-").trim_end_matches('.').trim();
    format!("{}\n\n% ?- {query}.\n{}\n", text.trim_end_matches('\n'), lines.join("\n"))
}

pub(super) fn read_goal(text: &str, dialect: &Dialect) -> Option<Term> {
    read_query(&Source::new("query", text), dialect).ok().map(|ast| ast.to_term())
}

/// The text of the first query that has its answers kept.
pub fn first_query(sources: &[Rc<Source>]) -> Option<&str> {
    let mut keeping = sources.iter().filter(|source| may_have(source));
    keeping.find_map(|source| Some(source.slice(entries(source).first()?.query)))
}
