//! A main pane, with a second one beside or below it.

use ratatui::layout::{Constraint, Layout, Position, Rect};

use super::Scroll;
use crate::doc::{DisplayOptions, Pane, Viewport};
use crate::tui::canvas::{Canvas, inset};

/// From this width on, the panes stand side by side.
const WIDE: u16 = 130;

#[derive(Default)]
pub struct Panes {
    scrolls: [Scroll; 2],
    pub is_aside_active: bool,
    /// Where the second was last drawn.
    aside: Rect,
}

impl Panes {
    /// The one under the mouse, or else the active one.
    pub fn scroll(&mut self, mouse: Option<Position>, rows: isize) {
        self.scrolls[usize::from(mouse.map_or(self.is_aside_active, |at| self.aside.contains(at)))].by(rows);
    }

    /// Each pane is made for the room that it turns out to have.
    pub fn draw(
        &mut self,
        canvas: &mut Canvas,
        body: Rect,
        options: DisplayOptions,
        main: &dyn Fn(Viewport) -> Pane,
        aside: &dyn Fn(Viewport) -> Option<Pane>,
    ) {
        let viewport = |area: Rect| Viewport {
            options,
            width: area.width.saturating_sub(4).into(),
            height: area.height.saturating_sub(2).into(),
        };
        let columns = Layout::horizontal([Constraint::Fill(1), Constraint::Length(body.width / 3)]).areas(body);
        let side = aside(viewport(if body.width >= WIDE { columns[1] } else { body }));
        let rows = |pane: &Pane| (pane.lines.len().min(usize::from(body.height) * 2 / 5 - 1) + 2) as u16;
        let [first, second] = match &side {
            Some(_) if body.width >= WIDE => columns,
            Some(pane) if body.height >= 10 => {
                Layout::vertical([Constraint::Fill(1), Constraint::Length(rows(pane))]).areas(body)
            }
            _ => [body, Rect::ZERO],
        };
        self.aside = second;
        self.is_aside_active &= !second.is_empty();
        draw(canvas, first, &main(viewport(first)), &mut self.scrolls[0], false);
        if let Some(pane) = side.filter(|_| !second.is_empty()) {
            draw(canvas, second, &pane, &mut self.scrolls[1], self.is_aside_active);
        }
    }
}

fn draw(canvas: &mut Canvas, area: Rect, pane: &Pane, scroll: &mut Scroll, is_active: bool) {
    let inside = inset(canvas.pane(area, &pane.title, is_active));
    scroll.draw(canvas, inside, &pane.lines, (pane.focus + 2).saturating_sub(inside.height.into()));
}
