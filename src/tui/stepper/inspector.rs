//! Goals, variables and answers whole, in the panes' place.

use crossterm::event::KeyCode::{Backspace, Enter, Esc, Left, PageDown, PageUp, Right};
use ratatui::layout::Rect;

use super::request::Request;
use crate::doc::tree::Area;
use crate::doc::{Line, Role};
use crate::trace::Wording;
use crate::trace::inspection::{Inspection, Subterm, as_tree, laid_out};
use crate::tui::canvas::{Canvas, inset};
use crate::tui::keymap;
use crate::tui::keys::{Input, Key, KeyBinding, bind};
use crate::tui::widgets::more;

#[derive(Clone, Copy)]
pub enum Action {
    Part(isize),
    Row(isize),
    Jump,
    Open,
    Tree,
    Back,
    Close,
}

pub const KEYS: &[KeyBinding<Action>] = &[
    bind(const { &[Key::of(Right), keymap::RIGHT[0]] }, Action::Part(1), "Choose the next part").footer("part"),
    bind(const { &[Key::of(Left), keymap::LEFT[0]] }, Action::Part(-1), "Choose the previous part"),
    bind(keymap::DOWN, Action::Row(1), "Choose a part in the next row"),
    bind(keymap::UP, Action::Row(-1), "Choose a part in the previous row"),
    bind(&[Key::of(PageDown), Key::char(' ')], Action::Row(PAGE), "Scroll down"),
    bind(&[Key::of(PageUp)], Action::Row(-PAGE), "Scroll up"),
    bind(keymap::FIRST, Action::Part(isize::MIN), "Choose the first part"),
    bind(keymap::LAST, Action::Part(isize::MAX), "Choose the last part"),
    bind(&[Key::of(Enter)], Action::Jump, "Go to the step that bound this part").footer("its step"),
    bind(keymap::OPEN, Action::Open, "Open this part by itself").footer("open"),
    bind(keymap::TREE, Action::Tree, "Draw this part as a tree, or as text again").footer("tree"),
    bind(&[Key::of(Esc), Key::of(Backspace)], Action::Back, "Back").footer("back"),
    bind(keymap::INSPECT, Action::Close, "Stop inspecting"),
];

const PAGE: isize = 10;

enum Subject {
    /// Each after its label.
    Terms(Vec<(Line, Subterm)>),
    Opened(Subterm),
    Tree(Subterm),
}

struct Page {
    subject: Subject,
    chosen: usize,
    /// The window's column and row in the inspection.
    corner: (usize, usize),
}

pub(super) struct Inspector {
    title: String,
    page: Page,
    /// The pages that it was opened from.
    earlier: Vec<Page>,
    /// With the width that it was laid out for.
    inspection: Option<(u16, Inspection)>,
    inside: Rect,
}

impl Inspector {
    /// `body` is where it will be drawn.
    pub fn new(title: String, terms: Vec<(Line, Subterm)>, body: Rect) -> Inspector {
        let page = Page { subject: Subject::Terms(terms), chosen: 0, corner: (0, 0) };
        Inspector { title, page, earlier: Vec::new(), inspection: None, inside: inset(inset(body)) }
    }

    fn inspection(&mut self, wording: &Wording) -> &Inspection {
        let columns = self.inside.width;
        self.inspection.take_if(|(width, _)| *width != columns);
        let lay_out = || match &self.page.subject {
            Subject::Terms(terms) => laid_out(wording, terms, false, columns.into()),
            Subject::Opened(part) => laid_out(wording, &[(Line::default(), *part)], true, columns.into()),
            Subject::Tree(part) => as_tree(wording, *part),
        };
        let (_, inspection) = self.inspection.get_or_insert_with(|| (columns, lay_out()));
        self.page.chosen = self.page.chosen.min(inspection.parts.len().saturating_sub(1));
        inspection
    }

    fn chosen(&mut self, wording: &Wording) -> Option<(Subterm, Area)> {
        self.inspection(wording);
        self.inspection.as_ref()?.1.parts.get(self.page.chosen).copied()
    }

    fn open(&mut self, subject: Subject) {
        self.earlier.push(std::mem::replace(&mut self.page, Page { subject, chosen: 0, corner: (0, 0) }));
        self.inspection = None;
    }

    /// The part nearest to a cell, among those in rows that `admits`.
    fn choose_near(&mut self, wording: &Wording, column: usize, row: usize, admits: impl Fn(usize) -> bool) -> bool {
        let distance = |area: &Area| {
            (area.top.abs_diff(row), area.left.saturating_sub(column) + column.saturating_sub(area.left + area.width))
        };
        let parts = self.inspection(wording).parts.iter().enumerate().filter(|(_, (_, area))| admits(area.top));
        let nearest = parts.min_by_key(|(_, (_, area))| distance(area)).map(|(index, _)| index);
        self.page.chosen = nearest.unwrap_or(self.page.chosen);
        nearest.is_some()
    }

    pub fn handle(&mut self, input: &Input, wording: &Wording) -> Request {
        let Some((part, area)) = self.chosen(wording) else { return Request::Close };
        let action = match input {
            Input::Scroll(_, (_, rows)) => Some(Action::Row(*rows)),
            Input::Click(at) if self.inside.contains(*at) => {
                let (left, top) = self.page.corner;
                self.choose_near(
                    wording,
                    left + usize::from(at.x - self.inside.x),
                    top + usize::from(at.y - self.inside.y),
                    |_| true,
                );
                return Request::Nothing;
            }
            _ => input.action(KEYS),
        };
        match action {
            None => return Request::Ignored,
            Some(Action::Part(by)) => self.page.chosen = self.page.chosen.saturating_add_signed(by),
            Some(Action::Row(by)) => {
                let is_that_way = |row: usize| row.cmp(&area.top) == by.cmp(&0);
                // One long name or number may go on below the last part.
                if !self.choose_near(wording, area.left, area.top.saturating_add_signed(by), is_that_way) {
                    self.page.corner.1 = self.page.corner.1.saturating_add_signed(by);
                }
            }
            Some(Action::Jump) => {
                return part
                    .binding
                    .map_or(Request::Nothing, |(_, binder)| Request::Visit(wording.reading.seen_in(binder)));
            }
            Some(Action::Open) => self.open(Subject::Opened(part)),
            Some(Action::Tree) if !matches!(self.page.subject, Subject::Tree(_)) => self.open(Subject::Tree(part)),
            Some(Action::Tree | Action::Back) => {
                let Some(page) = self.earlier.pop() else { return Request::Close };
                self.page = page;
                self.inspection = None;
            }
            Some(Action::Close) => return Request::Close,
        }
        Request::Nothing
    }

    pub fn sentence(&mut self, wording: &Wording) -> Line {
        match self.chosen(wording) {
            Some((part, _)) if part.binding.is_some() && !part.term.is_var() => {
                part.origin(wording).with(Role::Key, " Enter").with(Role::Muted, " goes there.")
            }
            Some((part, _)) => part.origin(wording),
            None => Line::default(),
        }
    }

    pub fn draw(&mut self, wording: &Wording, canvas: &mut Canvas, body: Rect) {
        let title = format!("{}{}", self.title, if self.earlier.is_empty() { "" } else { ": one part" });
        self.inside = inset(canvas.pane(body, &title, false));
        let Some(((_, area), (_, inspection))) = self.chosen(wording).zip(self.inspection.as_ref()) else { return };
        let (columns, rows) = (usize::from(self.inside.width), usize::from(self.inside.height));
        let (left, top) = self.page.corner;
        let is_in_sight = left <= area.left && area.left + area.width <= left + columns;
        let left =
            if is_in_sight { left } else { (area.left + area.width / 2).saturating_sub(columns / 2).min(area.left) };
        let is_last = inspection.parts.iter().all(|(_, other)| other.top <= area.top);
        let latest = if is_last { inspection.lines.len().saturating_sub(rows) } else { area.top };
        let top = top.min(latest).max((area.top + 1).saturating_sub(rows));
        self.page.corner = (left, top);
        for ((row, line), cells) in inspection.lines.iter().enumerate().skip(top).zip(self.inside.rows()) {
            let line = if row == area.top {
                let chosen = line.columns(area.left, area.width).recast(Role::Focused);
                line.columns(0, area.left).then(&chosen).then(&line.columns(area.left + area.width, usize::MAX))
            } else {
                line.clone()
            };
            canvas.line(cells, &line.columns(left, columns));
        }
        let is_wider = inspection.lines.iter().any(|line| line.trimmed().width() > left + columns);
        more(canvas, self.inside, [top > 0, top + rows < inspection.lines.len(), left > 0, is_wider]);
    }
}
