//! What there is to say of the program, the stack, the answers and the output at one step.

use std::rc::Rc;

use ratatui::layout::Rect;

use super::session::Session;
use crate::doc::{Line, Role, WHOLE, grouped, hanging};
use crate::engine::{Detour, Run};
use crate::program::{ClauseId, SourceId};
use crate::record::{Event, NodeId, TreeNode};
use crate::syntax::{Source, Span};
use crate::trace::Proviso;
use crate::trace::listing::Listing;
use crate::trace::marks::{BodyProgress, ClauseMark, marks};
use crate::trace::stack::{OpenCall, Stack, open_calls};
use crate::tui::canvas::{Canvas, inset};
use crate::why::view::branch_name;

/// The step that the panes tell of, as seen from the node in focus.
#[derive(Clone, Copy)]
pub(super) struct Moment<'a> {
    pub session: &'a Session,
    pub focus: Option<TreeNode>,
    /// The open call that the user has chosen there, counted from the innermost.
    pub frame: Option<usize>,
    pub is_predicting: bool,
}

/// The most rows under a tree that has the whole width.
const STRIP: usize = 5;

/// How much of the end of the output can be scrolled back to.
const OUTPUT_BYTES: usize = 16 << 10;

impl<'a> Moment<'a> {
    /// The node that is being looked at.
    pub fn node(self) -> Option<NodeId> {
        match self.focus {
            Some(TreeNode::Node(node) | TreeNode::Pruned { parent: node, .. }) => Some(node),
            None => {
                let reading = self.session.reading()?;
                // At the end of the search no call is open, and every binding is undone.
                let is_over = reading.event_at(self.session.cursor.step) == Event::Exhaust;
                Some(if is_over { NodeId::ROOT } else { self.session.cursor.node(&reading) })
            }
        }
    }

    /// Innermost first.
    pub fn open_calls(self) -> impl Iterator<Item = OpenCall> + 'a {
        let all = self.session.reading().zip(self.session.boxes()).zip(self.node());
        all.into_iter().flat_map(|((reading, boxes), node)| open_calls(reading, boxes, node))
    }

    /// The chosen one, or else the innermost.
    pub fn open_call(self) -> Option<OpenCall> {
        self.open_calls().nth(self.frame.unwrap_or(0))
    }

    /// Of that call, or of the first that has a clause.
    fn progress(self) -> Option<BodyProgress> {
        const CLIMBED: usize = 10;
        let open = self.open_calls().skip(self.frame.unwrap_or(0)).take(CLIMBED).find(|open| open.clause.is_some())?;
        BodyProgress::of(&self.session.reading()?, self.session.boxes()?, open)
    }

    fn marks(self) -> Vec<(ClauseId, ClauseMark)> {
        match self.frame {
            Some(_) => {
                Vec::from_iter(self.progress().map(|progress| (progress.clause, ClauseMark::Used(progress.running))))
            }
            None => self
                .session
                .reading()
                .map(|reading| marks(&reading, self.session.cursor, self.focus))
                .unwrap_or_default(),
        }
    }

    /// The clause that matters now.
    pub fn clause(self) -> Option<ClauseId> {
        Some(self.marks().first()?.0)
    }

    /// With the name of its file.
    pub fn listing(self) -> (&'a str, Listing<'a>) {
        let Session { workspace, cursor, spies, .. } = self.session;
        let Some((reading, id)) = self.session.reading().zip(self.source()) else {
            let source = workspace.first_error().map_or(workspace.files[0].source(), |report| &report.source);
            let mut listing = Listing::plain(source);
            listing.flags = self.warned(source).collect();
            return (source.short_name(), listing);
        };
        let source = reading.program.source(id);
        let mut listing = Listing::new(&reading, id, cursor.step, &self.marks())
            .labelled(reading.program, self.session.setup.style());
        if let Some(progress) = self.progress()
            && let Some(place) = reading.program.database[progress.clause].place.filter(|place| place.source == id)
        {
            listing.show_progress(place.span, &progress);
        }
        let spied = spies.lines(reading.program, id).map(|line| (line, Line::new(Role::Failure, "●")));
        listing.flags = spied.chain(self.warned(source)).collect();
        (source.short_name(), listing)
    }

    /// The lines of a file that have a warning, each with its flag.
    fn warned(self, source: &Rc<Source>) -> impl Iterator<Item = (usize, Line)> {
        let warnings = self.session.workspace.warnings().filter(|report| Rc::ptr_eq(&report.source, source)).take(1000);
        warnings.map(|report| (source.line_of(report.diagnostic.span.start()), Line::new(Role::Notice, "!")))
    }

    /// Where the first clauses for the selected goal are, if they are in the file that is shown.
    pub fn called(self) -> Vec<Span> {
        let Some((reading, node)) = self.session.reading().zip(self.node()) else { return Vec::new() };
        let shown = self.source();
        let places =
            reading.clauses_for(node, None).take(40).filter_map(|clause| reading.program.database[clause].place);
        places.filter(|place| Some(place.source) == shown).map(|place| place.span).collect()
    }

    /// `line` is in the file that the program pane shows.
    pub fn clauses_on(self, line: usize) -> Vec<ClauseId> {
        self.session
            .reading()
            .zip(self.source())
            .map(|(reading, shown)| reading.program.clauses_on(shown, line))
            .unwrap_or_default()
    }

    pub fn stack(self, columns: usize) -> Option<Stack<'a>> {
        let choices_at = (!self.is_predicting).then_some(self.session.cursor.step);
        Some(Stack::new(self.session.wording()?, self.node()?, choices_at, columns))
    }

    /// What stands in the place of the answers while there are none.
    pub fn no_answer(self) -> Line {
        let is_over =
            self.session.cursor.step == self.session.last_step() && self.session.run().is_some_and(Run::is_exhausted);
        if is_over { Line::new(Role::Failure, "false") } else { Line::new(Role::Muted, "none yet") }
    }

    /// One of the answers, after its number. It is shortened only if it would take more than `rows`.
    pub fn answer(self, index: usize, columns: usize, rows: usize) -> Vec<Line> {
        let Some((wording, step)) = self.session.wording().zip(self.session.answers().get(index)) else {
            return Vec::new();
        };
        let number = Line::new(Role::Muted, format!("{} ", grouped(index + 1)));
        let room = columns.saturating_sub(number.width());
        let node = wording.reading.node_of(*step);
        let note = Proviso::at(&wording.reading, node).map_or("", |_| " (conditional)");
        let within = |columns: usize| {
            hanging(
                number.clone(),
                &wording.answer(node, columns.saturating_sub(note.len())).with(Role::Notice, note),
                room + number.width(),
                WHOLE,
            )
        };
        // Wrapping wastes the ends of rows.
        let whole = within(room * rows.max(1));
        if whole.len() <= rows { whole } else { within((room * rows * 2 / 3).max(room)) }
    }

    /// The rows that the main file takes, up to `most`. It is the same at every step, unless clauses are asserted.
    pub fn program_height(self, columns: usize, most: usize) -> usize {
        let Some((reading, main)) =
            self.session.reading().and_then(|reading| Some((reading, reading.program.main_source()?)))
        else {
            return most;
        };
        let asserts = reading.program.database.generation() != self.session.workspace.program.database.generation();
        if asserts || self.source() != Some(main) {
            most
        } else {
            Listing::plain(reading.program.source(main))
                .labelled(reading.program, self.session.setup.style())
                .top(columns, most)
                .len()
                + 1
        }
    }

    /// The rows under a tree that has the whole width: enough for any one predicate, and one more clause.
    pub fn strip_height(self) -> usize {
        let program = &self.session.workspace.program;
        let database = &program.database;
        let own = database.own_predicates().take(200);
        let most = own.map(|predicate| database.current_clauses(predicate).take(STRIP).count()).max();
        (most.unwrap_or(0) + 1).clamp(2, STRIP)
    }

    /// For a screen with only the tree: the clauses in use under it, and the latest answer and output on its border.
    pub fn draw_strip(self, canvas: &mut Canvas, tree: Rect, strip: Rect) {
        let called = if self.frame.is_some() { Vec::new() } else { self.called() };
        canvas
            .lines(inset(strip), &self.listing().1.summary(&called, usize::from(strip.width) - 2, strip.height.into()));
        let border = inset(Rect { y: tree.bottom() - 1, ..tree });
        let hint = Line::new(Role::Key, " Tab").with(Role::Muted, " more panes ");
        let room = usize::from(border.width) - hint.width();
        let mut line = Line::default();
        if let Some(last) = self.session.answers().len().checked_sub(1) {
            let answer = self.answer(last, room.saturating_sub(9), 1).into_iter().next().unwrap_or_default();
            line = line.with(Role::Muted, " answer ").then(&answer).and(" ");
        }
        if let Some(output) = self.output_rows(border.width.into()).pop() {
            line = line.with(Role::Muted, " wrote ").then(&output).and(" ");
        }
        canvas.right_aligned(border, &hint);
        canvas.line(border, &line.clipped(room));
    }

    /// The file of that clause, or else the user's first.
    pub fn source(self) -> Option<SourceId> {
        let program = self.session.reading()?.program;
        let place = self.clause().and_then(|clause| program.database[clause].place);
        place.map(|place| place.source).or(program.main_source())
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
}
