//! The program as of a step, with the clauses that the step tried, used or pruned.

use std::ops::Range;

use super::clause_text;
use crate::doc::{DisplayOptions, Line, Role, Step, highlights, width};
use crate::program::{ClauseId, Generation, Program, SourceId};
use crate::record::RecordView;
use crate::style::{Labels, Style};
use crate::syntax::{Source, Span};

use super::marks::BodyProgress;
use super::marks::ClauseMark;

/// How many asserted clauses are listed.
const MOST: usize = 200;
/// The rest of a longer line is not shown.
const LINE_BYTES: usize = 600;

fn sign(mark: ClauseMark) -> Line {
    match mark {
        ClauseMark::Used(_) | ClauseMark::Kept(_) => Line::new(Role::Clause, "▶"),
        ClauseMark::Clashed => Line::new(Role::Failure, "✗"),
        ClauseMark::Pruned => Line::new(Role::Cut, "✂"),
        ClauseMark::Retracted => Line::new(Role::Failure, "-"),
        ClauseMark::Struck => Line::new(Role::Muted, "-"),
    }
}

/// How a marked clause's text looks at an offset, unless it keeps its syntax colours.
fn role(mark: ClauseMark, offset: usize) -> Option<Role> {
    match mark {
        ClauseMark::Used(part) if part.is_some_and(|part| part.range().contains(&offset)) => Some(Role::Lit),
        ClauseMark::Kept(struck) if struck.is_some_and(|struck| struck.range().contains(&offset)) => Some(Role::Pruned),
        ClauseMark::Used(_) | ClauseMark::Kept(_) => Some(Role::Clause),
        ClauseMark::Clashed => None,
        ClauseMark::Pruned | ClauseMark::Retracted | ClauseMark::Struck => Some(Role::Pruned),
    }
}

/// A source's lines, followed by the clauses that had been asserted.
pub struct Listing<'a> {
    source: &'a Source,
    spans: Vec<(Span, ClauseMark)>,
    asserted: Vec<(Option<ClauseMark>, String)>,
    /// A pane that cannot show all of it starts here if it can, and so stays still through a short program.
    first_clause: usize,
    /// The clause that is running with its goal, and the signs before its goals, each with its offset.
    running: Option<(Span, Span)>,
    signs: Vec<(usize, Line)>,
    /// What stands after the number of a line.
    pub flags: Vec<(usize, Line)>,
    /// Where its clauses are found, if they are counted.
    labels: Option<(&'a Program, Labels)>,
}

/// One line, with the column after its `:-`.
struct Row {
    gutter: Line,
    text: Line,
    neck: Option<usize>,
}

impl Row {
    /// A rule breaks after its neck if that helps, and later rows are indented.
    fn broken(&self, columns: usize) -> Vec<Line> {
        const INDENT: usize = 4;
        let code = &self.text;
        let columns = columns.saturating_sub(self.gutter.width());
        if code.width() <= columns {
            return vec![self.gutter.clone().then(code)];
        }
        let neck = self.neck.filter(|neck| (8..=columns).contains(neck));
        let first = neck.map_or_else(|| code.wrapped(columns).swap_remove(0), |neck| code.columns(0, neck));
        let rest = unindented(&code.columns(first.width(), usize::MAX)).wrapped(columns.saturating_sub(INDENT));
        let margin = Line::default().padded(self.gutter.width() + INDENT);
        std::iter::once(self.gutter.clone().then(&first))
            .chain(rest.iter().map(|row| margin.clone().then(row)))
            .collect()
    }
}

fn unindented(code: &Line) -> Line {
    code.columns(code.margin(), usize::MAX)
}

impl<'a> Listing<'a> {
    pub fn plain(source: &'a Source) -> Listing<'a> {
        Listing {
            source,
            spans: Vec::new(),
            asserted: Vec::new(),
            first_clause: 1,
            running: None,
            signs: Vec::new(),
            flags: Vec::new(),
            labels: None,
        }
    }

    pub fn new(
        reading: &RecordView<'a>,
        source: SourceId,
        step: Step,
        marks: &[(ClauseId, ClauseMark)],
    ) -> Listing<'a> {
        let program = reading.program;
        let database = &reading.program.database;
        let now = reading.generation(reading.moment(step));
        let span =
            |clause: ClauseId| database[clause].place.filter(|place| place.source == source).map(|place| place.span);
        let mut spans: Vec<_> = marks.iter().filter_map(|(clause, mark)| Some((span(*clause)?, *mark))).collect();
        spans.extend(retracted(reading, now).filter_map(|clause| Some((span(clause)?, ClauseMark::Retracted))));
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
        let first = database.all_clauses().find_map(|(clause, _)| span(clause));
        let first_clause = first.map_or(1, |span| program.source(source).line_of(span.start()));
        Listing { spans, asserted, first_clause, ..Listing::plain(program.source(source)) }
    }

    /// With a column for the clauses' numbers, if the style counts them. The source is one of the program's.
    pub fn labelled(self, program: &'a Program, style: Style) -> Listing<'a> {
        Listing { labels: style.labels.filter(|labels| labels.are_numbered()).map(|labels| (program, labels)), ..self }
    }

    /// That column: the clauses that start on each line, as `C3`, `(3)` or `C3–5`.
    fn labels(&self) -> impl Fn(usize) -> Line {
        let starts = self.labels.into_iter().flat_map(|(program, _)| {
            program.database.all_clauses().filter_map(|(_, clause)| {
                let place = clause.place.filter(|place| std::ptr::eq(&**program.source(place.source), self.source))?;
                Some((place.span.start(), clause.number()?))
            })
        });
        let starts: Vec<(usize, usize)> = starts.collect();
        let is_bracketed = self.labels.is_some_and(|(_, labels)| labels == Labels::Number);
        let label = move |first: usize, last: usize| {
            let numbers = if first == last { first.to_string() } else { format!("{first}–{last}") };
            if is_bracketed { format!("({numbers})") } else { format!("C{numbers}") }
        };
        let source = self.source;
        let shares_line = |pair: &[(usize, usize)]| !source.text()[pair[0].0..pair[1].0.max(pair[0].0)].contains('\n');
        let is_shared = starts.windows(2).any(shares_line);
        let columns = starts.last().map_or(0, |(_, last)| width(&label(last - usize::from(is_shared), *last)) + 1);
        move |line| {
            let span = source.line_span(line);
            let [from, to] = [span.start(), span.end()].map(|at| starts.partition_point(|(start, _)| *start < at));
            let text = if from < to { label(starts[from].1, starts[to - 1].1) } else { String::new() };
            Line::new(Role::Clause, text).padded(columns)
        }
    }

    /// Marks the goals that are done, and the one that is running. `clause` is where their clause is in this source.
    pub fn show_progress(&mut self, clause: Span, progress: &BodyProgress) {
        let done = progress.done.iter().map(|span| (span.start(), Line::new(Role::Success, "✓")));
        self.signs = done.chain(progress.running.map(|span| (span.start(), Line::new(Role::Strong, "▶")))).collect();
        self.running = Some((clause, progress.running.unwrap_or(clause)));
    }

    pub fn line_count(&self) -> usize {
        self.source.line_count() + if self.asserted.is_empty() { 0 } else { 1 + self.asserted.len() }
    }

    /// The lines of the chief marked clause, counted from 1.
    fn chief_lines(&self) -> Option<Range<usize>> {
        let asserted = self
            .asserted
            .iter()
            .position(|(mark, _)| matches!(mark, Some(ClauseMark::Used(_))))
            .map(|index| self.source.line_count() + 2 + index);
        let written = self.spans.first().filter(|(_, mark)| *mark != ClauseMark::Retracted);
        asserted.map(|line| line..line + 1).or(written.map(|(span, mark)| self.lines_of(*span, *mark)))
    }

    /// The line to start a pane at. It shows `wanted`, or else the chief clause and, if that is near, the goal that runs.
    pub fn first_line(&self, wanted: Option<Range<usize>>, columns: usize, rows: usize) -> usize {
        let running = self.running.map(|(_, goal)| self.lines_in(goal));
        let chief = match (self.chief_lines(), running) {
            (Some(chief), Some(running)) => {
                let both = chief.start.min(running.start)..chief.end.max(running.end);
                Some(if both.len() <= rows * 2 / 3 { both } else { chief })
            }
            (chief, running) => chief.or(running),
        };
        let start_for = |end: usize| {
            let mut first = end;
            let mut used = 0;
            for row in self.lines(end.saturating_sub(rows).max(1)..end).iter().rev() {
                used += row.broken(columns).len();
                first -= usize::from(used <= rows);
            }
            first
        };
        let last = self.line_count() + 1;
        let usual =
            if last > self.first_clause + rows { self.first_clause } else { self.first_clause.min(start_for(last)) };
        match wanted.or(chief) {
            Some(wanted) if wanted.start < usual || start_for(wanted.end.min(last)) > usual => {
                start_for((wanted.end + 2).min(last).min(wanted.start + rows)).min(wanted.start).max(1)
            }
            _ => usual,
        }
    }

    /// The rows of a pane, each with the number of its line.
    pub fn rows(&self, first: usize, chosen: Option<usize>, columns: usize, rows: usize) -> Vec<(usize, Line)> {
        let rows_of = |(number, row): (usize, Row)| {
            let gutter = if chosen == Some(number) { row.gutter.recast(Role::Focused) } else { row.gutter };
            Row { gutter, ..row }.broken(columns).into_iter().map(move |line| (number, line))
        };
        (first..).zip(self.lines(first..first + rows)).flat_map(rows_of).take(rows).collect()
    }

    /// The first so many rows.
    pub fn top(&self, columns: usize, rows: usize) -> Vec<Line> {
        self.rows(1, None, columns, rows).into_iter().map(|(_, row)| row).collect()
    }

    /// For a screen with no room for the program: the clauses that are `called`, each run together, and then as
    /// many of the marked ones as fit.
    pub fn summary(&self, called: &[Span], columns: usize, rows: usize) -> Vec<Line> {
        let marked = self
            .spans
            .iter()
            .filter(|(_, mark)| *mark != ClauseMark::Retracted)
            .map(|(span, mark)| self.lines_of(*span, *mark));
        let running = self.running.map(|(clause, goal)| self.lines_of(clause, ClauseMark::Used(Some(goal))));
        let mut clauses: Vec<Range<usize>> = Vec::new();
        for lines in
            called.iter().map(|span| self.lines_in(*span)).chain(self.chief_lines()).chain(running).chain(marked)
        {
            if clauses.len() < rows && clauses.iter().all(|other| other.end != lines.end) {
                clauses.push(lines);
            }
        }
        clauses.sort_by_key(|lines| lines.start);
        let mut spare = rows - clauses.len();
        let mut all = Vec::new();
        for lines in clauses {
            let joined =
                |first: Row, next: Row| Row { text: first.text.and(" ").then(&unindented(&next.text)), ..first };
            let Some(row) = self.lines(lines.start..lines.end.min(lines.start + 20)).into_iter().reduce(joined) else {
                continue;
            };
            let row = Row { text: unindented(&row.text), neck: None, ..row };
            let mut broken = row.broken(columns);
            if broken.len() > spare + 1 {
                broken.truncate(spare + 1);
                broken[spare].push(Role::Plain, " …");
            }
            spare -= broken.len() - 1;
            all.extend(broken);
        }
        all
    }

    /// Of a long clause, only the lines from the part that the step is about.
    fn lines_of(&self, clause: Span, mark: ClauseMark) -> Range<usize> {
        let span = match mark {
            ClauseMark::Used(Some(part)) if clause.range().len() > 150 => part.to(clause),
            _ => clause,
        };
        self.lines_in(span)
    }

    pub fn lines_in(&self, span: Span) -> Range<usize> {
        self.source.line_of(span.start())..self.source.line_of(span.end()) + 1
    }

    fn lines(&self, lines: Range<usize>) -> Vec<Row> {
        let source = self.source;
        let count = self.source.line_count();
        let colours =
            highlights(source.text(), source.line_span(lines.start).start()..source.line_span(lines.end).start());
        let digits = count.to_string().len();
        let labels = self.labels();
        let gutter = |mark: Option<ClauseMark>, number: &str| {
            mark.map_or(Line::plain(" "), sign).with(Role::Muted, format!("{number:>digits$}"))
        };
        let line = |number: usize| match number.checked_sub(count + 1) {
            None => {
                let starts_here =
                    self.spans.iter().find(|(span, _)| source.line_span(number).range().contains(&span.start()));
                let flag = self
                    .flags
                    .iter()
                    .find(|(line, _)| *line == number)
                    .map_or(Line::plain(" "), |(_, flag)| flag.clone());
                let (text, neck) = self.coloured(source.line_span(number), &colours);
                Row {
                    gutter: gutter(starts_here.map(|(_, mark)| *mark), &number.to_string())
                        .then(&flag)
                        .then(&labels(number)),
                    text,
                    neck,
                }
            }
            Some(0) => {
                let heading = if self.asserted.len() < MOST { "% asserted" } else { "% asserted (the first 200)" };
                Row { gutter: gutter(None, "").and(" "), text: Line::new(Role::Comment, heading), neck: None }
            }
            Some(index) => {
                let (mark, text) = &self.asserted[index - 1];
                let text = Line::new(mark.and_then(|mark| role(mark, 0)).unwrap_or_default(), text);
                Row { gutter: gutter(*mark, "+").and(" "), text, neck: None }
            }
        };
        (lines.start..lines.end.min(self.line_count() + 1)).map(line).collect()
    }

    fn coloured(&self, span: Span, colours: &[(Range<usize>, Role)]) -> (Line, Option<usize>) {
        let marked: Vec<_> = self
            .spans
            .iter()
            .filter(|(clause, _)| clause.start() < span.end() && span.start() < clause.end())
            .collect();
        let text = self.source.slice(span);
        let mut line = Line::default();
        let mut neck = None;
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
            if let Some((_, sign)) = self.signs.iter().find(|(start, _)| *start == at) {
                // Where the goal is indented, the sign moves nothing.
                let is_indented = offset == indent && line.width() >= 2;
                line =
                    if is_indented { line.columns(0, line.width() - 2).then(sign).and(" ") } else { line.then(sign) };
            }
            if !matches!(colour, Some((_, Role::Literal | Role::Comment))) && text[offset..].starts_with(":-") {
                neck.get_or_insert(line.width() + 2);
            }
            let mut bytes = [0; 4];
            line.push(
                mark.or(colour.map(|(_, role)| *role)).unwrap_or_default(),
                if c == '\t' { "    " } else { &*c.encode_utf8(&mut bytes) },
            );
        }
        (line.with(Role::Muted, if text.len() > LINE_BYTES { "…" } else { "" }), neck)
    }
}

/// The clauses that the program was loaded with and had lost by a generation.
fn retracted<'a>(reading: &RecordView<'a>, now: Generation) -> impl Iterator<Item = ClauseId> + use<'a> {
    let loaded = reading.generation(reading.moment(Step(0)));
    let clauses =
        reading.program.database.all_clauses().take_while(move |(_, clause)| clause.birth <= loaded && loaded < now);
    clauses.filter(move |(_, clause)| !clause.exists_in(now)).map(|(id, _)| id).take(10 * MOST)
}
