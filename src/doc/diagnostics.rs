//! A diagnostic with the source line that it is about.

use std::ops::Range;

use annotate_snippets::renderer::DecorStyle;
use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};

use super::{Line, Role, counted, listed};
use crate::syntax::chars::{is_invisible, with_capital};
use crate::syntax::{Diagnostic, Severity, Source, Span, printable};

/// How many characters of a long line are quoted on each side of the place.
const CONTEXT: usize = 60;

/// `file:line:column: message`, and the advice, on one line.
pub fn summarise_diagnostic(source: &Source, diagnostic: &Diagnostic) -> Line {
    let at = source.position(diagnostic.span.start());
    let role = severity_role(diagnostic.severity);

    Line::new(role, format!("{}:{}:{}", source.short_name(), at.line, at.column))
        .and(format!(" {}.", diagnostic.advised()))
        .and(encoding_remark(source, diagnostic))
}

fn encoding_note(source: &Source, diagnostic: &Diagnostic) -> Option<String> {
    source.encoding_note().filter(|_| diagnostic.is_error())
}

fn encoding_remark(source: &Source, diagnostic: &Diagnostic) -> String {
    encoding_note(source, diagnostic).map(|note| format!(" {}.", with_capital(&note))).unwrap_or_default()
}

/// How bad it is, the line, the message and the advice: for an editor, which shows the place itself.
pub fn describe_diagnostic(source: &Source, diagnostic: &Diagnostic) -> Line {
    let severity = with_capital(diagnostic.severity.name());
    let line = source.line_of(diagnostic.span.start());
    let advice = diagnostic.fix.as_ref().map(|fix| format!(" {}.", with_capital(&fix.advice))).unwrap_or_default();
    Line::new(severity_role(diagnostic.severity), format!("{severity} on line {line}:"))
        .and(format!(" {}.{advice}", diagnostic.message))
        .and(encoding_remark(source, diagnostic))
}

pub fn severity_role(severity: Severity) -> Role {
    match severity {
        Severity::Error => Role::Failure,
        Severity::Warning => Role::Notice,
        Severity::Hint => Role::Clause,
    }
}

/// `1 error and 2 warnings`, or nothing.
pub fn tally(severities: impl Iterator<Item = Severity> + Clone) -> String {
    let count = |wanted: Severity| {
        let count = severities.clone().filter(|severity| *severity == wanted).count();
        (count > 0).then(|| counted(count, wanted.name()))
    };
    listed(&[Severity::Error, Severity::Warning, Severity::Hint].into_iter().filter_map(count).collect::<Vec<_>>())
}

/// Several lines, as a compiler prints them. A second line of the message stands by the underline.
pub fn render_diagnostic(source: &Source, diagnostic: &Diagnostic, colour: bool, ascii: bool) -> String {
    let at = source.position(diagnostic.span.start());
    let (excerpt, marked) = excerpt(source, diagnostic.span, at.line);
    let name = printable(source.name());
    let place = |column| format!("{name}:{}:{column}", at.line);
    let place_in_excerpt = place(excerpt[..marked.start].chars().count() + 1);
    let level = match diagnostic.severity {
        Severity::Error => Level::ERROR,
        Severity::Warning => Level::WARNING,
        Severity::Hint => Level::INFO.with_name(Severity::Hint.name()),
    };
    let message = printable(&diagnostic.message);
    let (title, label) = message.split_once('\n').map_or((&*message, None), |(title, label)| (title, Some(label)));
    let mark = AnnotationKind::Primary.span(marked).label(label);
    let report = level
        .primary_title(title)
        .id(diagnostic.code)
        .element(Snippet::source(excerpt).path(&name).line_start(at.line).annotation(mark))
        .elements(diagnostic.fix.iter().map(|fix| Level::HELP.message(printable(&fix.advice))))
        .elements(encoding_note(source, diagnostic).map(|note| Level::NOTE.message(note)));
    let renderer = if colour { Renderer::styled() } else { Renderer::plain() };
    let decor = if ascii { DecorStyle::Ascii } else { DecorStyle::Unicode };
    // The excerpt is clipped already, so the renderer's own column may be too small.
    let text = renderer.decor_style(decor).term_width(usize::from(u16::MAX)).render(&[report]);
    text.replacen(&place_in_excerpt, &place(at.column), 1) + "\n"
}

/// The line, clipped and harmless to a terminal, and the part of it to mark.
fn excerpt(source: &Source, span: Span, line: usize) -> (String, Range<usize>) {
    let text = source.text();
    let line = source.line_span(line);
    let start = span.start().min(line.end());
    let end = span.end().clamp(start, line.end());
    let before = &text[line.start()..start];
    let before = match before.char_indices().rev().nth(CONTEXT) {
        Some((cut, _)) => format!("…{}", &before[cut..]),
        None => before.to_owned(),
    };
    let clipped =
        |part: &str| part.char_indices().nth(CONTEXT).map_or(part.to_owned(), |(cut, _)| format!("{}…", &part[..cut]));
    let [before, marked, after] =
        [before, clipped(&text[start..end]), clipped(&text[end..line.end()])].map(|part| visible(&part));
    (format!("{before}{marked}{after}"), before.len()..before.len() + marked.len())
}

fn visible(text: &str) -> String {
    let spelt = |c: char| if is_invisible(c) { format!("<U+{:04X}>", u32::from(c)) } else { c.into() };
    printable(&text.chars().map(spelt).collect::<String>()).into_owned()
}
