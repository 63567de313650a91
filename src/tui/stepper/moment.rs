//! What there is to say of the program, the variables, the answers and the output at one step.

use std::ops::Range;
use std::rc::Rc;

use ratatui::layout::Rect;

use super::Source;
use super::session::Session;
use crate::doc::{Line, Role, Step, grouped};
use crate::engine::{Detour, Stop};
use crate::program::{ClauseId, Place, SourceId};
use crate::record::TreeNode;
use crate::syntax::Operator;
use crate::term::packed::{Bindings, Value, Var};
use crate::trace::listing::Listing;
use crate::trace::marks::marks;
use crate::tui::canvas::{Canvas, inset};
use crate::why::view::branch_name;

/// The step that the panes tell of, as seen from the node in focus.
#[derive(Clone, Copy)]
pub(super) struct Moment<'a> {
    pub session: &'a Session,
    pub focus: Option<TreeNode>,
}

/// How much of the end of the output can be scrolled back to.
const OUTPUT_BYTES: usize = 16 << 10;

impl<'a> Moment<'a> {
    /// The clause that matters now.
    pub fn clause(self) -> Option<ClauseId> {
        Some(marks(&self.session.reading()?, self.session.cursor, self.focus).first()?.0)
    }

    /// The file of that clause, or else the user's first.
    pub fn source(self) -> Option<SourceId> {
        let program = self.session.reading()?.program;
        let place = self.clause().and_then(|clause| program.database[clause].place);
        place.map(|place| place.source).or(program.main_source())
    }

    /// With the name of its file.
    pub fn listing(self) -> (&'a str, Listing<'a>) {
        let Session { workspace, cursor, .. } = self.session;
        let Some((reading, source)) = self.session.reading().zip(self.source()) else {
            let source = workspace.first_error().map_or(workspace.files[0].source(), |report| &report.source);
            return (source.short_name(), Listing::plain(source));
        };
        let marks = marks(&reading, *cursor, self.focus);
        (reading.program.source(source).short_name(), Listing::new(&reading, source, cursor.step, &marks))
    }

    /// `line` is in the file that the program pane shows.
    pub fn clauses_on(self, line: usize) -> Vec<ClauseId> {
        let Some((wording, shown)) = self.session.wording().zip(self.source()).filter(|_| line > 0) else {
            return Vec::new();
        };
        let program = wording.reading.program;
        let span = wording.reading.program.source(shown).line_span(line);
        let covers =
            |place: Place| place.source == shown && place.span.start() < span.end() && span.start() < place.span.end();
        program
            .database
            .all_clauses()
            .filter(|(_, clause)| clause.place.is_some_and(covers))
            .map(|(id, _)| id)
            .collect()
    }

    /// The query's variables and the waiting constraints, as of the node that is being looked at.
    pub fn variable_rows(self, columns: usize) -> Vec<Line> {
        let Some(wording) = self.session.wording() else { return Vec::new() };
        let reading = wording.reading;
        let scope = reading.resolvent(self.focus.unwrap_or(TreeNode::Node(self.session.cursor.node(&reading)))).after;
        let write = |value| wording.term(&scope, value, Operator::SIDE, 2 * columns);
        let variable = |var: Var| match scope.lookup(var) {
            Some(_) => Line::new(Role::Variable, scope.name(var)).and(format!(" = {}", write(Value::var(var)))),
            None => Line::new(Role::Variable, scope.name(var)).with(Role::Muted, " unbound"),
        };
        let named = (0..).map(Var).zip(reading.query_names()).filter(|(_, name)| name.name() != "_");
        let waiting = scope.constraints().into_iter().map(|(left, right)| {
            Line::plain(wording.printer.constraint(&[], [scope.view(left), scope.view(right)], 2 * columns))
                .with(Role::Muted, " waits")
        });
        let rows: Vec<Line> =
            named.map(|(var, _)| variable(var)).chain(waiting).take(200).flat_map(|row| row.wrapped(columns)).collect();
        if rows.is_empty() { vec![Line::new(Role::Muted, "the query has none")] } else { rows }
    }

    pub fn answer_rows(self, which: Range<usize>, columns: usize) -> Vec<Line> {
        let Some(wording) = self.session.wording() else { return Vec::new() };
        if self.session.answers().is_empty() {
            let over = self.session.cursor.step == wording.reading.last_step()
                && self.session.run().is_some_and(|run| run.stop == Some(Stop::Exhausted));
            return vec![if over { Line::new(Role::Failure, "false") } else { Line::new(Role::Muted, "none yet") }];
        }
        let row = |(index, step): (usize, &Step)| {
            let number = Line::new(Role::Muted, format!("{} ", grouped(index + 1)));
            let room = columns.saturating_sub(number.width());
            number.then(&wording.answer(wording.reading.node_of(*step), room))
        };
        self.session.answers().iter().enumerate().skip(which.start).take(which.len()).map(row).collect()
    }

    pub fn output_rows(self, columns: usize) -> Vec<Line> {
        let tail = |text: &str| text[text.ceil_char_boundary(text.len().saturating_sub(OUTPUT_BYTES))..].to_owned();
        let output = tail(&self.session.workspace.output)
            + &tail(self.session.wording().map_or("", |wording| wording.reading.output_at(self.session.cursor.step)));
        let broken = |text: &str| {
            let line = Line::plain(text.replace('\t', "    "));
            (0..line.width().max(1)).step_by(columns.max(1)).map(|from| line.columns(from, columns)).collect::<Vec<_>>()
        };
        output.lines().flat_map(broken).collect()
    }

    /// The file and the offset of the chosen line, or else of the clause in use.
    pub fn place(self, line: Option<usize>) -> Option<(Rc<Source>, usize)> {
        let program = self.session.reading()?.program;
        let source = program.source(self.source()?);
        let span =
            line.map(|line| source.line_span(line)).or_else(|| Some(program.database[self.clause()?].place?.span))?;
        Some((source.clone(), span.start()))
    }

    /// The clause on the chosen line, or else the one in use, as it is stored.
    pub fn translation(self, line: Option<usize>) -> Line {
        let clause = line.map_or_else(|| self.clause(), |line| self.clauses_on(line).first().copied());
        let Some((clause, wording)) = clause.zip(self.session.wording()) else {
            return Line::new(Role::Notice, "No clause is in use. Take a step, or choose a line in the program pane.");
        };
        Line::plain(format!("As a clause, {} is  ", wording.clause_name(clause)))
            .with(Role::Term, wording.clause(clause, 400))
    }

    /// The way into the node in focus, with its name, if that was pruned.
    pub fn pruned_branch(self) -> Option<(Detour, String)> {
        let (wording, spot) = self.session.wording().zip(self.focus)?;
        Detour::to(&wording.reading, spot).zip(branch_name(&wording, spot))
    }

    /// For a screen with only the tree: the clause in use under it, and the latest answer and output on its border.
    pub fn draw_strip(self, canvas: &mut Canvas, tree: Rect, strip: Rect) {
        canvas.lines(inset(strip), &self.listing().1.summary(usize::from(strip.width) - 2, strip.height.into()));
        let border = inset(Rect { y: tree.bottom() - 1, ..tree });
        let hint = Line::new(Role::Key, " Tab").with(Role::Muted, " more panes ");
        let room = usize::from(border.width) - hint.width();
        let mut line = Line::default();
        if let Some(last) = self.session.answers().len().checked_sub(1) {
            let answer = self.answer_rows(last..last + 1, room.saturating_sub(9)).pop().unwrap_or_default();
            line = line.with(Role::Muted, " answer ").then(&answer).and(" ");
        }
        if let Some(output) = self.output_rows(border.width.into()).pop() {
            line = line.with(Role::Muted, " wrote ").then(&output).and(" ");
        }
        canvas.right_aligned(border, &hint);
        canvas.line(border, &line.clipped(room));
    }
}
