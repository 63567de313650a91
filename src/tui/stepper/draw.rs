//! Where everything goes on the stepping screen.

use ratatui::layout::{Constraint, Layout, Position, Rect};

use super::panes::Pane;
use super::questions::Question;
use super::{Mode, Stepper};
use crate::record::Step;
use crate::tui::Screen;
use crate::tui::canvas::{Canvas, inset};
use crate::tui::chrome::Chrome;
use crate::view::page::View;
use crate::view::tree::{Direction, Picture, Sight, picture};
use crate::view::{Line, Role, severity_role, summarise_diagnostic, tally};

/// A narrower screen shows one pane at a time.
const SIDE_BY_SIDE: u16 = 100;

/// What the last frame put where, for the mouse and the arrow keys.
#[derive(Default)]
pub(super) struct Drawn {
    pub area: Rect,
    pub picture: Option<Picture>,
    /// The line of the program in each row of its pane.
    pub lines: Vec<usize>,
    panes: Vec<(Pane, Rect)>,
}

impl Drawn {
    /// The whole screen, while another pane takes the tree's place.
    pub fn tree_area(&self) -> Rect {
        self.panes.iter().find(|(pane, _)| *pane == Pane::Tree).map_or(self.area, |(_, inside)| *inside)
    }

    pub fn pane_at(&self, at: Position) -> Option<(Pane, Rect)> {
        self.panes.iter().copied().find(|(_, inside)| inside.contains(at))
    }
}

impl Stepper {
    pub(super) fn draw_all(&mut self, canvas: &mut Canvas) {
        let chrome = Chrome::new(canvas.buffer.area);
        self.drawn = Drawn { area: canvas.buffer.area, ..Drawn::default() };
        if let Mode::Editing(file) | Mode::Asking(Question::FileName { file, .. }, _) = self.mode {
            self.draw_editor(canvas, &chrome, file);
        } else {
            self.draw_panes(canvas, chrome.body);
            chrome.title(canvas, &self.title(), &self.status());
            self.draw_timeline(canvas, &chrome);
            self.views.menu.into_iter().for_each(|row| self.draw_menu(canvas, chrome.body, row));
        }
        if let Mode::Asking(question, prompt) = &self.mode {
            prompt.draw(canvas, chrome.sentence);
            let below = Rect { y: chrome.sentence.y + 1, height: chrome.sentence.height - 1, ..chrome.sentence };
            canvas.lines(
                below,
                &self
                    .notice
                    .clone()
                    .unwrap_or_else(|| Line::new(Role::Muted, question.help()))
                    .wrapped(below.width.into()),
            );
        } else {
            chrome.sentence(canvas, &self.notice.clone().unwrap_or_else(|| self.sentence()));
        }
        chrome.footer(canvas, &self.keys(), !matches!(self.mode, Mode::Browsing));
    }

    fn draw_editor(&mut self, canvas: &mut Canvas, chrome: &Chrome, file: usize) {
        let (inside, file) = (canvas.pane(chrome.body, "Editor", true), &mut self.workspace.files[file]);
        let title = Line::new(Role::Strong, file.source().short_name())
            .with(Role::Cut, if file.is_edited() { "  unsaved" } else { "" });
        let (line, column) = file.editor().position();
        let place = Line::new(Role::Muted, format!("line {line}, column {column}"));
        let severities = file.editor().diagnostics().iter().map(|diagnostic| diagnostic.severity);
        let found = severities.clone().max().map(|worst| Line::new(severity_role(worst), tally(severities)).and("  "));
        chrome.title(canvas, &title, &[found.unwrap_or_default().then(&place), place]);
        file.editor().draw(canvas, inside);
    }

    fn draw_timeline(&self, canvas: &mut Canvas, chrome: &Chrome) {
        let Some(reading) = self.wording().map(|wording| wording.reading).filter(|_| !self.predicting) else { return };
        let before = |step: usize| step.checked_sub(1).map_or(0, |step| reading.answers(Step(step)).len());
        chrome.timeline(canvas, self.cursor.step.0, reading.last_step().0, |steps| {
            before(steps.start) < before(steps.end)
        });
    }

    fn draw_panes(&mut self, canvas: &mut Canvas, body: Rect) {
        if body.width < SIDE_BY_SIDE || self.tree_alone {
            return self.draw_one_pane(canvas, body);
        }
        let [tree, side] =
            Layout::horizontal([Constraint::Fill(1), Constraint::Length((body.width * 3 / 8).min(72))]).areas(body);
        let columns = usize::from(side.width - 4);
        let tables = if self.has_tables() { side.height * 2 / 5 } else { 0 };
        let [side, tables] = Layout::vertical([Constraint::Fill(1), Constraint::Length(tables)]).areas(side);
        let most = |pane: Pane| usize::from(if self.pane == pane { side.height / 2 } else { side.height / 6 });
        let output = self.output_rows(columns).len().max((self.pane == Pane::Output).into());
        let wanted = [
            (Pane::Variables, self.variable_rows(columns).len()),
            (Pane::Answers, self.answers().len().max(1)),
            (Pane::Output, output),
        ];
        let heights = wanted.map(|(pane, rows)| {
            Constraint::Length(if rows == 0 || self.run.is_none() { 0 } else { rows.min(most(pane).max(1)) as u16 + 2 })
        });
        let areas: [Rect; 4] = Layout::vertical([Constraint::Fill(1), heights[0], heights[1], heights[2]]).areas(side);
        for (pane, area) in Pane::ALL
            .into_iter()
            .zip([tree].into_iter().chain(areas).chain([tables]))
            .filter(|(_, area)| area.height > 2)
        {
            self.draw_pane(canvas, pane, area);
        }
    }

    /// Under the tree stay the clause in use and the latest answer.
    fn draw_one_pane(&mut self, canvas: &mut Canvas, body: Rect) {
        if self.pane != Pane::Tree || self.run.is_none() {
            return self.draw_pane(canvas, self.pane, body);
        }
        let has_tables = self.has_tables() && !self.tree_alone && body.height >= 16;
        let (tables, strip) =
            (if has_tables { body.height / 3 - 1 } else { 0 }, if body.height < 12 || has_tables { 1 } else { 2 });
        let [tree, tables, strip] =
            Layout::vertical([Constraint::Fill(1), Constraint::Length(tables), Constraint::Length(strip)]).areas(body);
        if has_tables {
            self.draw_pane(canvas, Pane::Tables, tables);
        }
        self.draw_pane(canvas, Pane::Tree, tree);
        canvas.lines(inset(strip), &self.listing().1.summary(usize::from(strip.width) - 2, strip.height.into()));
        let (count, border) = (self.answers().len(), inset(Rect { y: tree.bottom() - 1, ..tree }));
        let output = self.output_rows(border.width.into()).pop().map(|row| Line::new(Role::Muted, "wrote ").then(&row));
        let answer = self.answer_rows(count.saturating_sub(1)..count, border.width.into()).pop().filter(|_| count > 0);
        let notes = answer.map(|answer| Line::new(Role::Muted, "answer ").then(&answer)).into_iter().chain(output);
        let line = notes.fold(Line::default(), |line, note| line.and(" ").then(&note).and(" "));
        let hint = Line::new(Role::Key, " Tab").with(Role::Muted, " more panes ");
        canvas.right_aligned(border, &hint);
        canvas.line(border, &line.clipped(usize::from(border.width) - hint.width()));
    }

    fn draw_pane(&mut self, canvas: &mut Canvas, pane: Pane, area: Rect) {
        let title = if pane == Pane::Program && self.workspace.files[0].source().short_name() != self.listing().0 {
            self.listing().0
        } else if pane == Pane::Tree && self.views.view != View::Tree {
            self.views.view.name()
        } else {
            pane.title()
        };
        let inside = canvas.pane(area, title, pane == self.pane && pane != Pane::Tree);
        if pane == Pane::Tree && self.run.is_some() {
            self.draw_view_keys(canvas, area);
        }
        let inside = if pane == Pane::Program { inside } else { inset(inside) };
        let (columns, rows) = (usize::from(inside.width), usize::from(inside.height));
        self.drawn.panes.push((pane, inside));
        let lines = match pane {
            Pane::Tree if self.views.view != View::Tree && self.run.is_some() => return self.draw_page(canvas, inside),
            Pane::Tree => return self.draw_tree(canvas, area, inside),
            Pane::Program => self.program_rows(columns, rows),
            Pane::Answers => {
                let first = self.scrolled(pane, self.answers().len().saturating_sub(rows), usize::MAX);
                self.answer_rows(first..first + rows, columns)
            }
            Pane::Tables => {
                let (mut all, chief) = self.table_rows(columns);
                all.split_off(self.scrolled(
                    pane,
                    all.len().saturating_sub(rows),
                    chief.saturating_sub(rows.saturating_sub(4)),
                ))
            }
            Pane::Variables | Pane::Output => {
                let (mut all, start) = if pane == Pane::Output {
                    (self.output_rows(columns), usize::MAX)
                } else {
                    (self.variable_rows(columns), 0)
                };
                all.split_off(self.scrolled(pane, all.len().saturating_sub(rows), start))
            }
        };
        canvas.lines(inside, &lines);
    }

    /// The first row to show, at most `last`: `start` and what the user has scrolled, which is kept within bounds.
    fn scrolled(&mut self, pane: Pane, last: usize, start: usize) -> usize {
        let (scroll, start) = (self.gaze.scroll.entry(pane).or_default(), start.min(last));
        let first = start.saturating_add_signed(*scroll).min(last);
        *scroll = first as isize - start as isize;
        first
    }

    fn program_rows(&mut self, columns: usize, rows: usize) -> Vec<Line> {
        let listing = self.listing().1;
        let (length, chosen) = (listing.line_count(), self.gaze.line.map(|line| line.min(listing.line_count())));
        let start = listing.first_line(chosen, columns, rows);
        let first = self.scrolled(Pane::Program, length.saturating_sub(1), start - 1) + 1;
        let (numbers, lines) = self.listing().1.rows(first, chosen, columns, rows).into_iter().unzip();
        (self.drawn.lines, self.gaze.line) = (numbers, chosen);
        lines
    }

    pub(super) fn sight(&self) -> Sight<'_> {
        Sight {
            cursor: self.cursor,
            focus: self.gaze.focus,
            folds: &self.folds,
            layout: self.layout,
            style: self.views.style,
            pan: self.gaze.pan,
        }
    }

    fn draw_tree(&mut self, canvas: &mut Canvas, area: Rect, inside: Rect) {
        let Some(wording) = self.wording() else {
            let reports = self
                .workspace
                .loaded
                .reports
                .iter()
                .map(|report| summarise_diagnostic(&report.source, &report.diagnostic));
            let lines: Vec<Line> = reports
                .take(inside.height.into())
                .flat_map(|line| line.wrapped(inside.width.into()).into_iter().chain([Line::default()]))
                .collect();
            return canvas.lines(inside, &lines);
        };
        let picture = picture(wording, &self.sight(), inside.width.into(), inside.height.into());
        canvas.lines(inside, &picture.lines);
        let arrow = |side: &Direction| ["↑", "↓", "←", "→"][*side as usize];
        if !picture.more.is_empty() {
            let more = Line::new(Role::Muted, format!(" more {} ", picture.more.iter().map(arrow).collect::<String>()));
            canvas.right_aligned(Rect { y: area.y, ..inside }, &more);
        }
        self.gaze.pan = picture.pan;
        self.drawn.picture = Some(picture);
    }
}
