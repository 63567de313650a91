//! What the panes beside the tree say.

use std::ops::Range;

use super::Stepper;
use crate::engine::Stop;
use crate::program::SourceId;
use crate::record::{Spot, Step};
use crate::syntax::Spelling;
use crate::term::packed::{Bindings, Value, Var};
use crate::view::listing::{Listing, marks};
use crate::view::{Answer, Line, Role, Wording, grouped, tables};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Default)]
pub(super) enum Pane {
    #[default]
    Tree,
    Program,
    Variables,
    Answers,
    Output,
    /// Only for a search that has some.
    Tables,
}

impl Pane {
    pub const ALL: [Pane; 6] = [Pane::Tree, Pane::Program, Pane::Variables, Pane::Answers, Pane::Output, Pane::Tables];

    pub fn title(self) -> &'static str {
        ["Tree", "Program", "Variables", "Answers", "Output", "Tables"][self as usize]
    }
}

/// How much of the end of the output can be scrolled back to.
const OUTPUT_BYTES: usize = 16 << 10;

impl Stepper {
    pub(super) fn has_tables(&self) -> bool {
        self.wording().is_some_and(|wording| wording.reading.record.has_tables())
    }

    /// So many places on, or back.
    pub(super) fn turn_pane(&mut self, places: isize) {
        let count = Pane::ALL.len() - usize::from(!self.has_tables());
        self.pane = Pane::ALL[(self.pane as isize + places).rem_euclid(count as isize) as usize];
    }

    /// With the row where the table that this step is about starts.
    pub(super) fn table_rows(&self, columns: usize) -> (Vec<Line>, usize) {
        self.wording().map(|wording| tables::pane(&wording, self.cursor.step, columns)).unwrap_or_default()
    }

    /// The file of the clause that matters now, or else the user's first.
    pub(super) fn shown_source(&self) -> Option<SourceId> {
        let reading = self.wording()?.reading;
        let chief = marks(&reading, self.cursor, self.gaze.focus)
            .first()
            .and_then(|(clause, _)| reading.program.database[*clause].place);
        chief.map(|place| place.source).or(reading.program.main_source())
    }

    /// With the name of its file.
    pub(super) fn listing(&self) -> (&str, Listing<'_>) {
        let Some((Wording { reading, .. }, source)) = self.wording().zip(self.shown_source()) else {
            let error = self.workspace.loaded.reports.iter().find(|report| report.diagnostic.is_error());
            let source = error.map_or(self.workspace.files[0].source(), |report| &report.source);
            return (source.short_name(), Listing::plain(source));
        };
        let marks = marks(&reading, self.cursor, self.gaze.focus);
        (reading.program.source(source).short_name(), Listing::new(&reading, source, self.cursor.step, &marks))
    }

    /// The query's variables and the waiting constraints, as of the node that is being looked at.
    pub(super) fn variable_rows(&self, columns: usize) -> Vec<Line> {
        let Some(wording) = self.wording() else { return Vec::new() };
        let reading = wording.reading;
        let scope = reading.resolvent(self.gaze.focus.unwrap_or(Spot::Node(self.cursor.node(&reading)))).after;
        let write = |value| wording.term(&scope, value, 699, 2 * columns);
        let variable = |var: Var| match scope.lookup(var) {
            Some(_) => Line::new(Role::Variable, scope.name(var)).and(format!(" = {}", write(Value::var(var)))),
            None => Line::new(Role::Variable, scope.name(var)).with(Role::Muted, " unbound"),
        };
        let named = (0..).map(Var).zip(reading.query_names()).filter(|(_, name)| name.name() != "_");
        let waiting = scope.constraints().into_iter().map(|(left, right)| {
            Line::plain(format!("dif({},{})", write(left), write(right))).with(Role::Muted, " waits")
        });
        let rows: Vec<Line> =
            named.map(|(var, _)| variable(var)).chain(waiting).take(200).flat_map(|row| row.wrapped(columns)).collect();
        if rows.is_empty() { vec![Line::new(Role::Muted, "the query has none")] } else { rows }
    }

    /// The steps that have given answers so far.
    pub(super) fn answers(&self) -> &[Step] {
        self.wording().map_or(&[], |wording| wording.reading.answers(self.cursor.step))
    }

    pub(super) fn answer_rows(&self, which: Range<usize>, columns: usize) -> Vec<Line> {
        let Some(Wording { reading, spelling, .. }) = self.wording() else { return Vec::new() };
        if self.answers().is_empty() {
            let over = self.cursor.step == reading.last_step()
                && self.run.as_ref().is_some_and(|run| run.stop == Some(Stop::Exhausted));
            return vec![if over { Line::new(Role::Failure, "false") } else { Line::new(Role::Muted, "none yet") }];
        }
        let row = |(index, step): (usize, &Step)| {
            let (scope, spelling) =
                (reading.scope(reading.node_of(*step)), Spelling { max_bytes: 4 * columns, ..spelling });
            let answer =
                Answer::new(&scope, reading.program, reading.query_names()).line(&scope.constraints(), spelling);
            Line::new(Role::Muted, format!("{} ", grouped(index + 1))).then(&answer)
        };
        self.answers().iter().enumerate().skip(which.start).take(which.len()).map(row).collect()
    }

    pub(super) fn output_rows(&self, columns: usize) -> Vec<Line> {
        let tail = |text: &str| text[text.ceil_char_boundary(text.len().saturating_sub(OUTPUT_BYTES))..].to_owned();
        let output = tail(&self.workspace.output)
            + &tail(self.wording().map_or("", |wording| wording.reading.output_at(self.cursor.step)));
        let broken = |text: &str| {
            let line = Line::plain(text.replace('\t', "    "));
            (0..line.width().max(1)).step_by(columns.max(1)).map(|from| line.columns(from, columns)).collect::<Vec<_>>()
        };
        output.lines().flat_map(broken).collect()
    }
}
