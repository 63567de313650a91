//! Which panes there are, where they go, and what those beside the tree say.

use ratatui::layout::{Constraint, Layout, Position, Rect};

use super::moment::Moment;
use super::session::Session;
use super::tree_pane::report_rows;
use crate::doc::{Line, Role};
use crate::trace::{domains, tables};
use crate::tui::canvas::{Canvas, inset};
use crate::tui::widgets::{Scroll, draw_listing, more, turned};

/// A narrower screen shows one pane at a time.
const SIDE_BY_SIDE: u16 = 100;

#[derive(Clone, Copy, PartialEq, Eq, Hash, Default)]
pub(super) enum StepperPane {
    #[default]
    Tree,
    Program,
    Stack,
    Answers,
    Output,
    /// Only for a search that has some.
    Tables,
    /// Only for a program with constraints on integers.
    Domains,
}

impl StepperPane {
    pub const ALL: [StepperPane; 7] = [
        StepperPane::Tree,
        StepperPane::Program,
        StepperPane::Stack,
        StepperPane::Answers,
        StepperPane::Output,
        StepperPane::Tables,
        StepperPane::Domains,
    ];

    pub fn title(self) -> &'static str {
        ["Tree", "Program", "Stack", "Answers", "Output", "Tables", "Domains"][self as usize]
    }

    fn is_in(self, session: &Session) -> bool {
        match self {
            StepperPane::Tables => session.has_tables(),
            StepperPane::Domains => session.has_domains(),
            _ => true,
        }
    }
}

#[derive(Default)]
pub(super) struct StepperPanes {
    pub active: StepperPane,
    pub tree_alone: bool,
    /// Whether the pane of domains has the step's single propagations instead.
    pub shows_propagations: bool,
    /// The line that the user has moved to in the program.
    pub line: Option<usize>,
    /// The same among the open calls, from the innermost, and among the answers.
    pub frame: Option<usize>,
    pub answer: Option<usize>,
    scrolls: [Scroll; StepperPane::ALL.len()],
    /// The inside of each pane, and the line of the program in each row of its pane, as they were last drawn.
    drawn: Vec<(StepperPane, Rect)>,
    lines: Vec<usize>,
    /// The open call in each row of the stack.
    frames: Vec<usize>,
}

impl StepperPanes {
    /// Stepping undoes looking around.
    pub fn look_back(&mut self) {
        self.line = None;
        self.frame = None;
        self.answer = None;
        self.scrolls = Default::default();
    }

    /// So many places on, or back.
    pub fn turn(&mut self, session: &Session, places: isize) {
        let panes: Vec<StepperPane> = StepperPane::ALL.into_iter().filter(|pane| pane.is_in(session)).collect();
        let place = panes.iter().position(|pane| *pane == self.active).unwrap_or(0);
        self.active = panes[turned(place, places, panes.len())];
        self.frame = (self.active == StepperPane::Stack).then_some(0);
    }

    pub fn scroll(&mut self, session: &Session, pane: StepperPane, rows: isize) {
        match pane {
            StepperPane::Stack => self.frame = Some(self.frame.map_or(0, |frame| frame.saturating_add_signed(rows))),
            StepperPane::Answers => {
                let last = session.answers().len().saturating_sub(1);
                self.answer = Some(self.answer.unwrap_or(last).saturating_add_signed(rows).min(last));
            }
            _ => self.scrolls[pane as usize].by(rows),
        }
    }

    /// Chooses another line of the program.
    pub fn move_line(&mut self, by: isize) {
        let first = self.lines.first().copied().unwrap_or(1);
        self.choose_line(self.line.map_or(first, |line| line.saturating_add_signed(by).max(1)));
    }

    pub fn choose_line(&mut self, line: usize) {
        self.line = Some(line);
        self.scrolls[StepperPane::Program as usize] = Scroll::default();
    }

    pub fn click(&mut self, pane: StepperPane, row: usize) {
        match pane {
            StepperPane::Program => self.line = self.lines.get(row).copied(),
            StepperPane::Stack => self.frame = self.frames.get(row).copied(),
            _ => {}
        }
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
        let (areas, strip) = if has_strip {
            self.stacked(moment, body)
        } else if is_narrow {
            (self.in_turn(moment.session, body), Rect::ZERO)
        } else {
            (self.side_by_side(moment, body), Rect::ZERO)
        };
        let mut main = None;
        for (pane, area) in areas.into_iter().filter(|(_, area)| area.height > 2) {
            if pane == StepperPane::Tree {
                let inside = canvas.pane(area, title, false);
                // A tree keeps a margin of its own, for its pointer.
                self.drawn.push((
                    pane,
                    if title == pane.title() && moment.session.run().is_some() { inside } else { inset(inside) },
                ));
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
        let session = moment.session;
        let [tree, side] =
            Layout::horizontal([Constraint::Fill(1), Constraint::Length((body.width * 3 / 8).min(72))]).areas(body);
        if session.run().is_none() {
            return vec![(StepperPane::Tree, tree), (StepperPane::Program, side)];
        }
        let columns = usize::from(side.width - 4);
        let tables = if session.has_tables() { side.height * 2 / 5 } else { 0 };
        let domains = self.domains_height(session, side.height * 2 / 5);
        let [side, tables, domains] =
            Layout::vertical([Constraint::Fill(1), Constraint::Length(tables), Constraint::Length(domains)])
                .areas(side);
        let height = usize::from(side.height);
        let share = |pane: StepperPane, usual: usize| if self.active == pane { usual.max(height / 2) } else { usual };
        let output = match moment.output_rows(columns).len().max((self.active == StepperPane::Output).into()) {
            0 => 0,
            rows => rows.min(share(StepperPane::Output, height / 6).max(1)) + 2,
        };
        let program = match moment.program_height(columns + 2, height) + 2 {
            whole if whole <= height * 3 / 5 => whole,
            _ => share(StepperPane::Program, height * 7 / 15),
        };
        let left = height.saturating_sub(program + output);
        // The latest answer takes whatever the stack has no use for.
        let stack = if moment.open_calls().next().is_some() { left * 2 / 3 } else { 4 };
        let most = share(StepperPane::Answers, left.saturating_sub(stack)).saturating_sub(2).max(1);
        let latest = self.answer.or(session.answers().len().checked_sub(1));
        let needed = latest.map_or(1, |latest| moment.answer(latest, columns, most).len());
        let answers = needed.max(session.answers().len().min(share(StepperPane::Answers, height / 10))).min(most) + 2;
        let rows = |rows: usize| Constraint::Length(rows as u16);
        let areas: [Rect; 4] =
            Layout::vertical([rows(program), Constraint::Fill(1), rows(answers), rows(output)]).areas(side);
        StepperPane::ALL.into_iter().zip([tree].into_iter().chain(areas).chain([tables, domains])).collect()
    }

    /// It changes only with the number of rows, in steps large enough that the tree seldom moves for it.
    fn domains_height(&self, session: &Session, most: u16) -> u16 {
        let wording = session.wording().filter(|_| session.has_domains());
        let rows = wording.map(|wording| domains::pane(&wording, session.cursor.step, 0).0.len());
        rows.map_or(0, |rows| if rows <= 4 && !self.shows_propagations { most.min(6) } else { most })
    }

    /// The active pane alone. The stack keeps the program beside it, in which it lights the chosen call.
    fn in_turn(&self, session: &Session, body: Rect) -> Vec<(StepperPane, Rect)> {
        // Without a run the main pane has only what loading reported, so the program takes the rest.
        if self.active == StepperPane::Tree {
            let reports = report_rows(session, body.width.saturating_sub(4).into(), body.height.into()).len() as u16;
            let most = if body.height < 12 { body.height } else { body.height * 2 / 3 };
            let rows = if reports == 0 { 0 } else { (reports + 2).min(most) };
            let [reports, program] = Layout::vertical([Constraint::Length(rows), Constraint::Fill(1)]).areas(body);
            return vec![(StepperPane::Tree, reports), (StepperPane::Program, program)];
        }
        if self.active != StepperPane::Stack || body.height < 14 {
            return vec![(self.active, body)];
        }
        let [stack, program] = Layout::vertical([Constraint::Fill(3), Constraint::Fill(2)]).areas(body);
        vec![(StepperPane::Stack, stack), (StepperPane::Program, program)]
    }

    /// The tree and any tables, above a strip for the clauses in use.
    fn stacked(&self, moment: Moment, body: Rect) -> (Vec<(StepperPane, Rect)>, Rect) {
        let has_tables = moment.session.has_tables() && !self.tree_alone && body.height >= 16;
        let tables = if has_tables { body.height / 3 - 1 } else { 0 };
        let has_room = !has_tables && !self.tree_alone && body.height >= 16;
        let domains = if has_room { self.domains_height(moment.session, (body.height - 7).min(13)) } else { 0 };
        let is_crowded = body.height < 12 || has_tables || domains > 0;
        let strip = if is_crowded { 1 } else { (moment.strip_height() as u16).min(body.height * 2 / 7) };
        let [tree, tables, domains, strip] =
            Layout::vertical([Constraint::Fill(1)].into_iter().chain([tables, domains, strip].map(Constraint::Length)))
                .areas(body);
        (vec![(StepperPane::Tables, tables), (StepperPane::Domains, domains), (StepperPane::Tree, tree)], strip)
    }

    fn draw_pane(&mut self, moment: Moment, pane: StepperPane, canvas: &mut Canvas, area: Rect) {
        let session = moment.session;
        if pane == StepperPane::Program {
            return self.draw_program(moment, canvas, area);
        }
        let title = if pane == StepperPane::Domains && self.shows_propagations { "Propagations" } else { pane.title() };
        let inside = inset(canvas.pane(area, title, pane == self.active));
        let columns = usize::from(inside.width);
        let rows = usize::from(inside.height);
        self.drawn.push((pane, inside));
        let scroll = &mut self.scrolls[pane as usize];
        match pane {
            StepperPane::Answers => draw_answers(moment, self.answer, canvas, inside),
            StepperPane::Tables => {
                let tables = session.wording().map(|wording| tables::pane(&wording, session.cursor.step, columns));
                let (all, chief) = tables.unwrap_or_default();
                scroll.draw(canvas, inside, &all, chief.saturating_sub(rows.saturating_sub(4)));
            }
            StepperPane::Domains => {
                let Some(wording) = session.wording() else { return };
                let (all, changed) = match self.shows_propagations {
                    true => (domains::propagations(&wording, session.cursor.step, columns), 0),
                    false => domains::pane(&wording, session.cursor.step, columns),
                };
                scroll.draw(canvas, inside, &all, changed.saturating_sub(rows.saturating_sub(1)));
            }
            StepperPane::Output => _ = scroll.draw(canvas, inside, &moment.output_rows(columns), usize::MAX),
            StepperPane::Stack => self.frames = draw_stack(moment, self.frame, canvas, inside),
            StepperPane::Tree | StepperPane::Program => {}
        }
    }

    fn draw_program(&mut self, moment: Moment, canvas: &mut Canvas, area: Rect) {
        let (name, listing) = moment.listing();
        let title = if name == moment.session.workspace.name() { StepperPane::Program.title() } else { name };
        let inside = canvas.pane(area, title, self.active == StepperPane::Program);
        self.drawn.push((StepperPane::Program, inside));
        self.line = self.line.map(|line| line.min(listing.line_count()));
        // To predict a step takes the clauses that it will try. Before the first step there are no others to show.
        let looks_ahead = moment.frame.is_none() && (moment.is_predicting || moment.session.cursor.step.0 == 0);
        let called = if looks_ahead { moment.called() } else { Vec::new() };
        let called = called.first().zip(called.last()).map(|(first, last)| listing.lines_in(first.to(*last)));
        let error = moment.session.workspace.first_error().filter(|_| moment.session.run().is_none());
        let line = self.line.or(error.map(|report| report.source.line_of(report.diagnostic.span.start())));
        let wanted = line.map(|line| line..line + 1).or(called);
        let scroll = &mut self.scrolls[StepperPane::Program as usize];
        self.lines = draw_listing(canvas, inside, &listing, wanted, self.line, scroll);
    }
}

/// Those up to the chosen one, or else up to the latest, and then later ones as far as there is room.
fn draw_answers(moment: Moment, chosen: Option<usize>, canvas: &mut Canvas, inside: Rect) {
    let count = moment.session.answers().len();
    let Some(last) = chosen.or(count.checked_sub(1)).filter(|last| *last < count) else {
        return canvas.line(inside, &moment.no_answer());
    };
    let height = usize::from(inside.height);
    let answer = |index| moment.answer(index, inside.width.into(), height);
    let mut lines = answer(last);
    if chosen.is_some() {
        lines = lines.iter().map(|line| line.recast(Role::Focused)).collect();
    }
    let mut shown = last..last + 1;
    while let Some(earlier) = shown.start.checked_sub(1).filter(|_| lines.len() < height).map(answer)
        && lines.len() + earlier.len() <= height
    {
        lines.splice(0..0, earlier);
        shown.start -= 1;
    }
    while shown.end < count && lines.len() < height {
        lines.extend(answer(shown.end));
        shown.end += 1;
    }
    canvas.lines(inside, &lines);
    more(canvas, inside, [shown.start > 0, shown.end < count || lines.len() > height, false, false]);
}

/// The innermost call first, or the one inside the chosen one, and the query last. It gives the call in each row.
fn draw_stack(moment: Moment, chosen: Option<usize>, canvas: &mut Canvas, inside: Rect) -> Vec<usize> {
    let Some(mut stack) = moment.stack(inside.width.into()) else { return Vec::new() };
    let height = usize::from(inside.height);
    let mut query = stack.query_rows();
    let has_calls = moment.open_calls().next().is_some();
    query.truncate(match height {
        _ if !has_calls => height,
        ..6 => 0,
        _ => (height / 4).max(2),
    });
    let room = height - query.len().min(height);
    let mut first = chosen.map_or(0, |chosen| chosen.saturating_sub(1));
    let mut rows: Vec<(usize, Line)> = Vec::new();
    let mut calls = moment.open_calls().enumerate().skip(first).peekable();
    while let Some((index, open)) = calls.next_if(|(index, _)| rows.len() < room || Some(*index) == chosen) {
        let mut own = stack.rows(open);
        if Some(index) == chosen {
            own[0] = own[0].recast(Role::Focused);
            if rows.len() + own.len() > room {
                rows.clear();
                first = index;
            }
        }
        rows.extend(own.into_iter().map(|row| (index, row)));
    }
    more(canvas, inside, [first > 0, calls.peek().is_some() || rows.len() > room, false, false]);
    rows.truncate(room);
    canvas.lines(inside, rows.iter().map(|(_, row)| row).chain(&query));
    rows.into_iter().map(|(index, _)| index).collect()
}
