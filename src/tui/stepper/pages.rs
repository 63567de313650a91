//! Drawing the views that are a list of rows.

use std::time::{Duration, Instant};

use ratatui::layout::Rect;

use super::Stepper;
use crate::engine::Machine;
use crate::record::NodeId;
use crate::tui::canvas::Canvas;
use crate::tui::keymap;
use crate::view::page::{Outlook, Page, Row, View};
use crate::view::tree::LdTree;
use crate::view::{Line, Role, derivation, history, ports, proof};

const UNTABLED_ONLY: &str = "This search uses tables, so it does not follow the LD-tree.";
const DEPTH_FIRST_ONLY: &str = "This view describes depth-first search. Press m to change the search back.";
/// Nodes that the boxes take in between two looks at the clock.
const CHUNK: usize = 4096;

impl Stepper {
    /// In place of the Prolog tree. The vertical pan is how far the user has moved from the page's anchor.
    pub(super) fn draw_page(&mut self, canvas: &mut Canvas, mut inside: Rect) {
        if self.views.view == View::History {
            canvas.line(inside, &self.variable_tabs(inside.width.into()));
            inside = Rect { y: inside.y + 1, height: inside.height.saturating_sub(1), ..inside };
        }
        let (rows, moved) = (usize::from(inside.height), self.gaze.pan.1);
        let page = self.page(inside.width.into(), rows + moved.unsigned_abs());
        let last = page.rows.len().saturating_sub(1);
        let top_for = |row: usize| (row + 1 + rows / 4).saturating_sub(rows).min(page.rows.len().saturating_sub(rows));
        let row = page.anchor.saturating_add_signed(moved).min(last);
        let choosable = page.rows.iter().any(|row| row.step.is_some());
        let (top, moved) = if choosable {
            (top_for(row), row as isize - page.anchor as isize)
        } else {
            let top = top_for(page.anchor).saturating_add_signed(moved).min(top_for(last));
            (top, top as isize - top_for(page.anchor) as isize)
        };
        let chosen = Some(row).filter(|_| choosable && (moved != 0 || self.views.view == View::History));
        let line = |(index, row): (usize, &Row)| match chosen == Some(index) && moved != 0 {
            true => row.line.recast(Role::Focused),
            false => row.line.clone(),
        };
        canvas.lines(inside, &page.rows.iter().enumerate().skip(top).take(rows).map(line).collect::<Vec<_>>());
        let more =
            [(top > 0, "↑"), (top + rows <= last, "↓")].map(|(more, arrow)| if more { arrow } else { "" }).concat();
        if !more.is_empty() {
            let border = Rect { y: inside.y - 1 - u16::from(self.views.view == View::History), ..inside };
            canvas.right_aligned(border, &Line::new(Role::Muted, format!(" more {more} ")));
        }
        self.views.of_run.chosen = chosen
            .filter(|_| moved != 0 || page.rows[row].step < Some(self.cursor.step))
            .and_then(|row| page.rows[row].step);
        self.gaze.pan = (0, moved);
    }

    /// On the top border of the main pane, between its title and its arrows.
    pub(super) fn draw_view_keys(&self, canvas: &mut Canvas, area: Rect) {
        const TITLE: u16 = 21;
        const ARROWS: u16 = 10;
        let keys = [
            (keymap::NEXT_VIEW, "view"),
            (keymap::MENU, "options"),
            (keymap::EXPORT, "export"),
            (keymap::BY_HAND, "by hand"),
        ];
        let mut line = Line::default();
        for (keys, what) in keys {
            let longer = line.clone().with(Role::Key, format!(" {}", keys[0])).with(Role::Muted, format!(" {what} "));
            if longer.width() <= area.width.saturating_sub(TITLE + ARROWS).into() {
                line = longer;
            }
        }
        if area.width >= 70 {
            let x = area.x + TITLE.max((area.width - line.width() as u16) / 2);
            canvas.line(Rect { x, width: area.right() - x, ..area }, &line);
        }
    }

    pub(super) fn page(&mut self, columns: usize, reach: usize) -> Page {
        let depth_first = self.run.as_ref().is_some_and(|run| run.machine.options().strategy.is_depth_first());
        if matches!(self.views.view, View::LdTree | View::Ports) && !depth_first {
            return Page::saying(DEPTH_FIRST_ONLY, columns);
        }
        if self.views.view == View::LdTree && self.has_tables() {
            return Page::saying(UNTABLED_ONLY, columns);
        }
        self.grow_ld_tree();
        self.extend_boxes(Duration::ZERO);
        if let Some(newest) = self.unreached() {
            let percent = self.views.of_run.boxes.reached() as u64 * 100 / (newest.index() as u64 + 1);
            return Page::saying(&format!("Reading the steps up to here: {percent}%"), columns);
        }
        let (views, Some(wording)) = (&self.views, self.wording()) else { return Page::default() };
        let outlook = Outlook { wording, boxes: &views.of_run.boxes, step: self.cursor.step, columns, reach };
        let horizon = if self.predicting { self.cursor.step } else { wording.reading.last_step() };
        match (views.view, &views.of_run.ld_tree) {
            (View::LdTree, Some(tree)) => tree.page(wording, self.cursor.node(&wording.reading), views.style, columns),
            (View::Tree | View::LdTree, _) => Page::default(),
            (View::Derivation, _) => derivation::page(outlook, views.failures),
            (View::Ports, _) => ports::page(outlook),
            (View::Proof, _) => proof::page(outlook),
            (View::History, _) => match self.variables().1 {
                Some(var) => history::page(outlook, var, horizon),
                None => Page::saying("Neither the query nor this step's goals have a variable.", columns),
            },
        }
    }

    /// Once for a record, and not for each frame.
    fn grow_ld_tree(&mut self) {
        let is_wanted = self.views.view == View::LdTree && self.views.of_run.ld_tree.is_none();
        let Some(run) = self.run.as_ref().filter(|_| is_wanted) else { return };
        let (program, options) = (&self.workspace.loaded.program, run.machine.options());
        let grow =
            |query| LdTree::new(|| Machine::roaming(program.clone(), &query, options.clone()), self.views.ld_bound);
        self.views.of_run.ld_tree = self.parsed_query().map(grow);
    }

    /// The newest node that the open view needs in its boxes, unless they have reached it.
    pub(super) fn unreached(&self) -> Option<NodeId> {
        let needs_boxes = matches!(self.views.view, View::Derivation | View::Ports | View::Proof);
        let reading = self.wording().filter(|_| needs_boxes)?.reading;
        let newest = reading.visible_node(reading.visible_count(self.cursor.step) - 1).unwrap_or(NodeId::ROOT);
        (newest.index() >= self.views.of_run.boxes.reached()).then_some(newest)
    }

    /// Gives the boxes one slice of time.
    pub(super) fn extend_boxes(&mut self, slice: Duration) {
        let reading = self.run.as_ref().and_then(|run| run.machine.reading());
        let (Some(reading), Some(newest)) = (reading, self.unreached()) else { return };
        let (boxes, start) = (&mut self.views.of_run.boxes, Instant::now());
        for first in (boxes.reached()..=newest.index()).step_by(CHUNK) {
            boxes.reach(&reading, newest.min(NodeId::new(first + CHUNK - 1)));
            if start.elapsed() >= slice {
                break;
            }
        }
    }

    fn variable_tabs(&self, columns: usize) -> Line {
        let ((offered, chosen), Some(wording)) = (self.variables(), self.wording()) else { return Line::default() };
        let skipped = offered.iter().position(|var| Some(*var) == chosen).unwrap_or(0).saturating_sub(columns / 24);
        let lead = Line::new(Role::Key, "j k Enter")
            .with(Role::Muted, " jump  ")
            .with(Role::Key, "h l")
            .with(Role::Muted, if skipped > 0 { " choose: …" } else { " choose: " });
        offered.into_iter().skip(skipped).fold(lead, |line, var| {
            match (Some(var) == chosen, wording.reading.var_name(var)) {
                (true, name) => line.with(Role::Selected, format!("▸{name}◂")),
                (false, name) => line.and(format!(" {name} ")),
            }
        })
    }
}
