//! Which panes there are, where they go, and what those beside the tree say.

use ratatui::layout::{Constraint, Layout, Position, Rect};

use super::moment::Moment;
use super::session::Session;
use crate::doc::Line;
use crate::trace::tables;
use crate::tui::canvas::{Canvas, inset};
use crate::tui::widgets::{Scroll, more, turned};

/// A narrower screen shows one pane at a time.
const SIDE_BY_SIDE: u16 = 100;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Default)]
pub(super) enum StepperPane {
    #[default]
    Tree,
    Program,
    Variables,
    Answers,
    Output,
    /// Only for a search that has some.
    Tables,
}

impl StepperPane {
    pub const ALL: [StepperPane; 6] = [
        StepperPane::Tree,
        StepperPane::Program,
        StepperPane::Variables,
        StepperPane::Answers,
        StepperPane::Output,
        StepperPane::Tables,
    ];

    pub fn title(self) -> &'static str {
        ["Tree", "Program", "Variables", "Answers", "Output", "Tables"][self as usize]
    }
}

#[derive(Default)]
pub(super) struct StepperPanes {
    pub active: StepperPane,
    pub tree_alone: bool,
    /// The line that the user has moved to in the program.
    pub line: Option<usize>,
    scrolls: [Scroll; StepperPane::ALL.len()],
    /// The inside of each pane, and the line of the program in each row of its pane, as they were last drawn.
    drawn: Vec<(StepperPane, Rect)>,
    lines: Vec<usize>,
}

impl StepperPanes {
    /// Stepping undoes looking around.
    pub fn look_back(&mut self) {
        self.line = None;
        self.scrolls = Default::default();
    }

    /// So many places on, or back.
    pub fn turn(&mut self, session: &Session, places: isize) {
        let count = StepperPane::ALL.len() - usize::from(!session.has_tables());
        self.active = StepperPane::ALL[turned(self.active as usize, places, count)];
    }

    pub fn scroll(&mut self, pane: StepperPane, rows: isize) {
        self.scrolls[pane as usize].by(rows);
    }

    /// Chooses another line of the program.
    pub fn move_line(&mut self, by: isize) {
        let first = self.lines.first().copied().unwrap_or(1);
        self.line = Some(self.line.map_or(first, |line| line.saturating_add_signed(by).max(1)));
        self.scrolls[StepperPane::Program as usize] = Scroll::default();
    }

    pub fn choose_row(&mut self, row: usize) {
        self.line = self.lines.get(row).copied();
    }

    pub fn inside(&self, wanted: StepperPane) -> Option<Rect> {
        self.drawn.iter().find(|(pane, _)| *pane == wanted).map(|(_, inside)| *inside)
    }

    pub fn pane_at(&self, at: Position) -> Option<(StepperPane, Rect)> {
        self.drawn.iter().copied().find(|(_, inside)| inside.contains(at))
    }

    /// Draws all but the inside of the main pane, which has this title. It gives that pane's area, if it is in sight.
    pub fn draw(&mut self, moment: Moment, title: &str, canvas: &mut Canvas, body: Rect) -> Option<Rect> {
        self.drawn.clear();
        self.lines.clear();
        let is_narrow = body.width < SIDE_BY_SIDE || self.tree_alone;
        let has_strip = is_narrow && self.active == StepperPane::Tree && moment.session.run().is_some();
        let (areas, strip) = match is_narrow {
            true if has_strip => self.stacked(moment.session, body),
            true => (vec![(self.active, body)], Rect::ZERO),
            false => (self.side_by_side(moment, body), Rect::ZERO),
        };
        let mut main = None;
        for (pane, area) in areas.into_iter().filter(|(_, area)| area.height > 2) {
            if pane == StepperPane::Tree {
                self.drawn.push((pane, inset(canvas.pane(area, title, false))));
                main = Some(area);
            } else {
                self.draw_pane(moment, pane, canvas, area);
            }
        }
        if let Some(tree) = main.filter(|_| has_strip) {
            moment.draw_strip(canvas, tree, strip);
        }
        main
    }

    fn side_by_side(&self, moment: Moment, body: Rect) -> Vec<(StepperPane, Rect)> {
        let [tree, side] =
            Layout::horizontal([Constraint::Fill(1), Constraint::Length((body.width * 3 / 8).min(72))]).areas(body);
        let columns = usize::from(side.width - 4);
        let tables = if moment.session.has_tables() { side.height * 2 / 5 } else { 0 };
        let [side, tables] = Layout::vertical([Constraint::Fill(1), Constraint::Length(tables)]).areas(side);
        let height = |pane: StepperPane, rows: usize| {
            let most = usize::from(side.height / if self.active == pane { 2 } else { 6 }).max(1);
            Constraint::Length(if rows == 0 || moment.session.run().is_none() { 0 } else { rows.min(most) as u16 + 2 })
        };
        let heights = [
            Constraint::Fill(1),
            height(StepperPane::Variables, moment.variable_rows(columns).len()),
            height(StepperPane::Answers, moment.session.answers().len().max(1)),
            height(
                StepperPane::Output,
                moment.output_rows(columns).len().max((self.active == StepperPane::Output).into()),
            ),
        ];
        let areas: [Rect; 4] = Layout::vertical(heights).areas(side);
        StepperPane::ALL.into_iter().zip([tree].into_iter().chain(areas).chain([tables])).collect()
    }

    /// The tree and any tables, above a strip for the clause in use.
    fn stacked(&self, session: &Session, body: Rect) -> (Vec<(StepperPane, Rect)>, Rect) {
        let has_tables = session.has_tables() && !self.tree_alone && body.height >= 16;
        let tables = if has_tables { body.height / 3 - 1 } else { 0 };
        let strip = if body.height < 12 || has_tables { 1 } else { 2 };
        let [tree, tables, strip] =
            Layout::vertical([Constraint::Fill(1), Constraint::Length(tables), Constraint::Length(strip)]).areas(body);
        (vec![(StepperPane::Tables, tables), (StepperPane::Tree, tree)], strip)
    }

    fn draw_pane(&mut self, moment: Moment, pane: StepperPane, canvas: &mut Canvas, area: Rect) {
        let session = moment.session;
        if pane == StepperPane::Program {
            return self.draw_program(moment, canvas, area);
        }
        let inside = inset(canvas.pane(area, pane.title(), pane == self.active));
        let columns = usize::from(inside.width);
        let rows = usize::from(inside.height);
        self.drawn.push((pane, inside));
        let scroll = &mut self.scrolls[pane as usize];
        match pane {
            StepperPane::Answers => {
                let last = session.answers().len().saturating_sub(rows);
                let first = scroll.first(last, last);
                canvas.lines(inside, &moment.answer_rows(first..first + rows, columns));
                more(canvas, inside, [first > 0, first < last, false, false]);
            }
            StepperPane::Tables => {
                let tables = session.wording().map(|wording| tables::pane(&wording, session.cursor.step, columns));
                let (all, chief) = tables.unwrap_or_default();
                scroll.draw(canvas, inside, &all, chief.saturating_sub(rows.saturating_sub(4)));
            }
            StepperPane::Output => _ = scroll.draw(canvas, inside, &moment.output_rows(columns), usize::MAX),
            StepperPane::Variables => _ = scroll.draw(canvas, inside, &moment.variable_rows(columns), 0),
            StepperPane::Tree | StepperPane::Program => {}
        }
    }

    fn draw_program(&mut self, moment: Moment, canvas: &mut Canvas, area: Rect) {
        let (name, listing) = moment.listing();
        let title = if name == moment.session.workspace.name() { StepperPane::Program.title() } else { name };
        let inside = canvas.pane(area, title, self.active == StepperPane::Program);
        let columns = usize::from(inside.width);
        let rows = usize::from(inside.height);
        self.drawn.push((StepperPane::Program, inside));
        self.line = self.line.map(|line| line.min(listing.line_count()));
        let start = listing.first_line(self.line, columns, rows) - 1;
        let first =
            self.scrolls[StepperPane::Program as usize].first(start, listing.line_count().saturating_sub(1)) + 1;
        let lines: Vec<Line>;
        (self.lines, lines) = listing.rows(first, self.line, columns, rows).into_iter().unzip();
        canvas.lines(inside, &lines);
    }
}
