//! A diagnostic with the source line that it is about.

use ariadne::{CharSet, Color, Config, IndexType, Label, Report, ReportKind};

use super::{Line, Role};
use crate::syntax::{Diagnostic, Severity, Source, printable};

/// How many characters of a long line are quoted on each side of the place.
const CONTEXT: usize = 60;

/// `file:line:column: message`, and the advice, on one line.
pub fn summarise_diagnostic(source: &Source, diagnostic: &Diagnostic) -> Line {
    let at = source.position(diagnostic.span.start());
    let role = if diagnostic.is_error() { Role::Failure } else { Role::Cut };
    let advice = diagnostic.fix.as_ref().map(|fix| format!(": {}", fix.advice)).unwrap_or_default();
    Line::new(role, format!("{}:{}:{}", source.short_name(), at.line, at.column))
        .and(format!(" {}{advice}.", diagnostic.message))
}

/// Several lines, as a compiler prints them.
pub fn render_diagnostic(source: &Source, diagnostic: &Diagnostic, colour: bool, ascii: bool) -> String {
    let at = source.position(diagnostic.span.start());
    let (excerpt, marked) = excerpt(source, diagnostic, at.line);
    let name = printable(source.name()).into_owned();
    let tint = match diagnostic.severity {
        Severity::Error => Color::Red,
        Severity::Warning => Color::Yellow,
        Severity::Hint => Color::Blue,
    };
    let char_set = if ascii { CharSet::Ascii } else { CharSet::Unicode };
    let config = Config::new().with_color(colour).with_char_set(char_set).with_index_type(IndexType::Byte);
    let advice = diagnostic.fix.as_ref().map_or("here", |fix| &fix.advice);
    let label = Label::new((&name, marked.clone())).with_message(printable(advice));
    let report = Report::build(ReportKind::Custom("", tint), (&name, marked.clone()))
        .with_config(config)
        .with_label(if colour { label.with_color(tint) } else { label })
        .finish();
    let mut quoted = Vec::new();
    let lines = ariadne::Source::from(&excerpt).with_display_line_offset(at.line - 1);
    report.write((&name, lines), &mut quoted).unwrap_or_default();
    // ariadne counts columns in the excerpt, and colours a custom heading even when told not to.
    let column_in_excerpt = excerpt[..marked.start].chars().count() + 1;
    let place = |column| format!("{name}:{}:{column}", at.line);
    let quoted = String::from_utf8_lossy(&quoted).replacen(&place(column_in_excerpt), &place(at.column), 1);
    let severity = ariadne::Fmt::fg(diagnostic.severity.name(), Some(tint).filter(|_| colour));
    format!("{severity}: {}\n{}", printable(&diagnostic.message), quoted.split_once('\n').map_or("", |(_, rest)| rest))
}

/// The line, clipped and harmless to a terminal, and the part of it to mark, which is never empty.
fn excerpt(source: &Source, diagnostic: &Diagnostic, line: usize) -> (String, std::ops::Range<usize>) {
    let (text, line) = (source.text(), source.line_span(line));
    let start = diagnostic.span.start().min(line.end());
    let end = diagnostic.span.end().clamp(start, line.end());
    let before = &text[line.start()..start];
    let before = match before.char_indices().rev().nth(CONTEXT) {
        Some((cut, _)) => format!("…{}", &before[cut..]),
        None => before.to_owned(),
    };
    let clipped =
        |part: &str| part.char_indices().nth(CONTEXT).map_or(part.to_owned(), |(cut, _)| format!("{}…", &part[..cut]));
    // ariadne takes these for line breaks.
    let harmless = |part: &str| printable(part).replace(['\u{2028}', '\u{2029}'], " ");
    let [before, marked, after] =
        [before, clipped(&text[start..end]), clipped(&text[end..line.end()])].map(|part| harmless(&part));
    let excerpt = format!("{before}{marked}{after} ");
    let length = marked.len().max(excerpt[before.len()..].chars().next().map_or(1, char::len_utf8));
    (excerpt, before.len()..before.len() + length)
}
