//! The program as of a step, with the clauses that the step tried, used or pruned.

use std::ops::Range;

use super::clause_text;
use crate::doc::{DisplayOptions, Line, Role, Step, highlights};
use crate::program::{ClauseId, Generation, SourceId};
use crate::record::RecordView;
use crate::syntax::{Source, Span};

pub use super::marks::{Mark, marks};

/// How many asserted clauses are listed.
const MOST: usize = 200;
/// The rest of a longer line is not shown.
const LINE_BYTES: usize = 600;

fn sign(mark: Mark) -> Line {
    match mark {
        Mark::Used(_) | Mark::Kept(_) => Line::new(Role::Clause, "▶"),
        Mark::Clashed => Line::new(Role::Failure, "✗"),
        Mark::Pruned => Line::new(Role::Cut, "✂"),
        Mark::Retracted => Line::new(Role::Failure, "-"),
        Mark::Struck => Line::new(Role::Muted, "-"),
    }
}

/// How a marked clause's text looks at an offset, unless it keeps its syntax colours.
fn role(mark: Mark, offset: usize) -> Option<Role> {
    match mark {
        Mark::Used(part) if part.is_some_and(|part| part.range().contains(&offset)) => Some(Role::Lit),
        Mark::Kept(struck) if struck.is_some_and(|struck| struck.range().contains(&offset)) => Some(Role::Pruned),
        Mark::Used(_) | Mark::Kept(_) => Some(Role::Clause),
        Mark::Clashed => None,
        Mark::Pruned | Mark::Retracted | Mark::Struck => Some(Role::Pruned),
    }
}

/// A source's lines, followed by the clauses that had been asserted.
pub struct Listing<'a> {
    source: &'a Source,
    spans: Vec<(Span, Mark)>,
    asserted: Vec<(Option<Mark>, String)>,
}

impl<'a> Listing<'a> {
    pub fn plain(source: &'a Source) -> Listing<'a> {
        Listing { source, spans: Vec::new(), asserted: Vec::new() }
    }

    pub fn new(reading: &RecordView<'a>, source: SourceId, step: Step, marks: &[(ClauseId, Mark)]) -> Listing<'a> {
        let program = reading.program;
        let database = &reading.program.database;
        let now = reading.generation(reading.moment(step));
        let span =
            |clause: ClauseId| database[clause].place.filter(|place| place.source == source).map(|place| place.span);
        let mut spans: Vec<_> = marks.iter().filter_map(|(clause, mark)| Some((span(*clause)?, *mark))).collect();
        spans.extend(retracted(reading, now).filter_map(|clause| Some((span(clause)?, Mark::Retracted))));
        let dynamic = database.predicates().filter(|predicate| database[*predicate].dynamic);
        let asserted = dynamic
            .flat_map(|predicate| database.clauses(predicate, now))
            .filter(|clause| database[*clause].place.is_none());
        let mark = |clause| marks.iter().find(|(marked, _)| *marked == clause).map(|(_, mark)| *mark);
        let printer = DisplayOptions::default().printer(&program.dialect.operators);
        let asserted = asserted
            .take(MOST)
            .map(|clause| (mark(clause), clause_text(printer, program, clause, LINE_BYTES)))
            .collect();
        Listing { source: program.source(source), spans, asserted }
    }

    pub fn line_count(&self) -> usize {
        self.source.line_count() + if self.asserted.is_empty() { 0 } else { 1 + self.asserted.len() }
    }

    /// The lines of the chief marked clause, counted from 1.
    fn chief_lines(&self) -> Option<Range<usize>> {
        let asserted = self
            .asserted
            .iter()
            .position(|(mark, _)| matches!(mark, Some(Mark::Used(_))))
            .map(|index| self.source.line_count() + 2 + index);
        let written = self.spans.first().filter(|(_, mark)| *mark != Mark::Retracted);
        asserted.map(|line| line..line + 1).or(written.map(|(span, mark)| self.lines_of(*span, *mark)))
    }

    /// The line to start a pane at, so that it shows the chosen line or the chief clause.
    pub fn first_line(&self, chosen: Option<usize>, columns: usize, rows: usize) -> usize {
        let Some(wanted) = chosen.map(|line| line..line + 1).or_else(|| self.chief_lines()) else { return 1 };
        let end = (wanted.end + 2).min(self.line_count() + 1).min(wanted.start + rows);
        let mut first = end;
        let mut used = 0;
        for (gutter, text) in self.lines(end.saturating_sub(rows).max(1)..end).iter().rev() {
            used += broken(text, columns.saturating_sub(gutter.width())).len();
            first -= usize::from(used <= rows);
        }
        first.min(wanted.start).max(1)
    }

    /// The rows of a pane, each with the number of its line.
    pub fn rows(&self, first: usize, chosen: Option<usize>, columns: usize, rows: usize) -> Vec<(usize, Line)> {
        let rows_of = |(number, (gutter, text)): (usize, (Line, Line))| {
            let margin = Line::default().padded(gutter.width());
            let text = broken(&text, columns.saturating_sub(gutter.width()));
            let gutter = if chosen == Some(number) { gutter.recast(Role::Focused) } else { gutter };
            std::iter::once(gutter)
                .chain(std::iter::repeat(margin))
                .zip(text)
                .map(move |(margin, text)| (number, margin.then(&text)))
        };
        (first..).zip(self.lines(first..first + rows)).flat_map(rows_of).take(rows).collect()
    }

    /// For a screen with no room for the program: the chief clause run together, and the next marked one if it fits.
    pub fn summary(&self, columns: usize, rows: usize) -> Vec<Line> {
        let written = self
            .spans
            .iter()
            .filter(|(_, mark)| *mark != Mark::Retracted)
            .map(|(span, mark)| self.lines_of(*span, *mark));
        let mut clauses: Vec<_> = self.chief_lines().into_iter().chain(written).take(rows + 1).collect();
        clauses.dedup();
        let joined = |lines: Range<usize>| {
            let lines = self.lines(lines.start..lines.end.min(lines.start + 20));
            let trimmed = |text: &Line| {
                text.columns(text.to_string().bytes().take_while(|byte| *byte == b' ').count(), LINE_BYTES)
            };
            let gutter = lines.first().map(|(gutter, _)| gutter.clone()).unwrap_or_default();
            let spaces = std::iter::once("").chain(std::iter::repeat(" "));
            broken(
                &spaces.zip(&lines).fold(gutter, |line, (space, (_, text))| line.and(space).then(&trimmed(text))),
                columns,
            )
        };
        let mut all = Vec::new();
        for clause in clauses.into_iter().map(joined) {
            let is_cut_short = all.len() < rows && all.len() + clause.len() > rows;
            all.extend(clause);
            if is_cut_short {
                all[rows - 1].push(Role::Plain, " …");
            }
        }
        all.truncate(rows + 1);
        all
    }

    /// Of a long clause, only the lines from the part that the step is about.
    fn lines_of(&self, clause: Span, mark: Mark) -> Range<usize> {
        let span = match mark {
            Mark::Used(Some(part)) if clause.range().len() > 150 => part.to(clause),
            _ => clause,
        };
        self.source.line_of(span.start())..self.source.line_of(span.end()) + 1
    }

    /// Each of these lines as its mark and number, and its text.
    fn lines(&self, lines: Range<usize>) -> Vec<(Line, Line)> {
        let source = self.source;
        let count = self.source.line_count();
        let colours =
            highlights(source.text(), source.line_span(lines.start).start()..source.line_span(lines.end).start());
        let digits = count.to_string().len();
        let gutter = |mark: Option<Mark>, number: &str| {
            mark.map_or(Line::plain(" "), sign).with(Role::Muted, format!("{number:>digits$} "))
        };
        let line = |number: usize| match number.checked_sub(count + 1) {
            None => {
                let starts_here =
                    self.spans.iter().find(|(span, _)| source.line_span(number).range().contains(&span.start()));
                (
                    gutter(starts_here.map(|(_, mark)| *mark), &number.to_string()),
                    self.coloured(source.line_span(number), &colours),
                )
            }
            Some(0) => (
                gutter(None, ""),
                Line::new(
                    Role::Comment,
                    if self.asserted.len() < MOST { "% asserted" } else { "% asserted (the first 200)" },
                ),
            ),
            Some(index) => {
                let (mark, text) = &self.asserted[index - 1];
                (gutter(*mark, "+"), Line::new(mark.and_then(|mark| role(mark, 0)).unwrap_or_default(), text))
            }
        };
        (lines.start..lines.end.min(self.line_count() + 1)).map(line).collect()
    }

    fn coloured(&self, span: Span, colours: &[(Range<usize>, Role)]) -> Line {
        let marked: Vec<_> = self
            .spans
            .iter()
            .filter(|(clause, _)| clause.start() < span.end() && span.start() < clause.end())
            .collect();
        let text = self.source.slice(span);
        let mut line = Line::default();
        let indent = text.len() - text.trim_start().len();
        for (offset, c) in text.char_indices().take_while(|(offset, _)| *offset < LINE_BYTES) {
            let at = span.start() + offset;
            let mark = marked
                .iter()
                .find(|(clause, _)| clause.range().contains(&at) && offset >= indent)
                .and_then(|(_, mark)| role(*mark, at));
            let colour = colours
                .get(colours.partition_point(|(range, _)| range.end <= at))
                .filter(|(range, _)| range.contains(&at));
            line.push(
                mark.or(colour.map(|(_, role)| *role)).unwrap_or_default(),
                if c == '\t' { "    ".into() } else { c.to_string() },
            );
        }
        line.with(Role::Muted, if text.len() > LINE_BYTES { "…" } else { "" })
    }
}

/// A line of code in rows: a rule breaks after its neck if that helps, and later rows are indented.
fn broken(code: &Line, columns: usize) -> Vec<Line> {
    const INDENT: usize = 4;
    if code.width() <= columns {
        return vec![code.clone()];
    }
    let text = code.to_string();
    let neck =
        text.find(":- ").map(|neck| crate::doc::width(&text[..neck + 2])).filter(|neck| (8..=columns).contains(neck));
    let first = neck.map_or_else(|| code.wrapped(columns).swap_remove(0), |neck| code.columns(0, neck));
    let skipped = first.width() + usize::from(code.columns(first.width(), 1).to_string() == " ");
    let rest = code.columns(skipped, usize::MAX).wrapped(columns.saturating_sub(INDENT));
    std::iter::once(first).chain(rest.iter().map(|row| Line::default().padded(INDENT).then(row))).collect()
}

/// The clauses that the program was loaded with and had lost by a generation.
fn retracted<'a>(reading: &RecordView<'a>, now: Generation) -> impl Iterator<Item = ClauseId> + use<'a> {
    let loaded = reading.generation(reading.moment(Step(0)));
    let clauses =
        reading.program.database.all_clauses().take_while(move |(_, clause)| clause.birth <= loaded && loaded < now);
    clauses.filter(move |(_, clause)| !clause.exists_in(now)).map(|(id, _)| id).take(10 * MOST)
}
