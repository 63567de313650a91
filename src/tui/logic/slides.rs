//! Steps on the player, as a main pane with a second one beside or below it.

use crossterm::event::KeyCode;
use ratatui::layout::{Constraint, Layout, Rect};

use crate::doc::{Line, Role};
use crate::logic::view::{Pane, Show};
use crate::tui::canvas::{Canvas, inset};
use crate::tui::chrome::Chrome;
use crate::tui::keymap;
use crate::tui::keys::{Binding, Input, Key, bind};
use crate::tui::player::Player;

/// From this width on, the panes stand side by side.
const WIDE: u16 = 130;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Action {
    Landmark(isize),
    Scroll(isize),
    NextPane,
}

pub const KEYS: &[Binding<Action>] = &[
    bind(keymap::NEXT_RESULT, Action::Landmark(1), "Run to the end of this stage or formula"),
    bind(keymap::PREVIOUS_RESULT, Action::Landmark(-1), "Back to the end of the one before"),
    bind(keymap::UP, Action::Scroll(-1), "Scroll up"),
    bind(keymap::DOWN, Action::Scroll(1), "Scroll down"),
    bind(&[Key::of(KeyCode::Tab)], Action::NextPane, "Scroll the other pane"),
];

/// Two panes, and how far the user has scrolled each from where it would be.
#[derive(Default)]
pub struct Panes {
    scroll: [isize; 2],
    pub is_aside_active: bool,
    aside: Rect,
}

impl Panes {
    /// Each pane is made for the width that it turns out to have.
    pub fn draw(
        &mut self,
        canvas: &mut Canvas,
        body: Rect,
        main: impl Fn(usize) -> Pane,
        aside: impl Fn(usize) -> Option<Pane>,
    ) {
        let text_width = |area: Rect| usize::from(area.width).saturating_sub(4);
        let columns = Layout::horizontal([Constraint::Fill(1), Constraint::Length(body.width / 3)]).areas(body);
        let side = aside(text_width(if body.width >= WIDE { columns[1] } else { body }));
        let rows = |pane: &Pane| (pane.lines.len().min(usize::from(body.height) * 2 / 5 - 1) + 2) as u16;
        let [first, second] = match &side {
            Some(_) if body.width >= WIDE => columns,
            Some(pane) if body.height >= 10 => {
                Layout::vertical([Constraint::Fill(1), Constraint::Length(rows(pane))]).areas(body)
            }
            _ => [body, Rect::ZERO],
        };
        (self.aside, self.is_aside_active) = (second, self.is_aside_active && !second.is_empty());
        draw_pane(canvas, first, &main(text_width(first)), &mut self.scroll[0], false);
        if let Some(pane) = side.filter(|_| !second.is_empty()) {
            draw_pane(canvas, second, &pane, &mut self.scroll[1], self.is_aside_active);
        }
    }
}

fn draw_pane(canvas: &mut Canvas, area: Rect, pane: &Pane, scroll: &mut isize, is_active: bool) {
    let inside = inset(canvas.pane(area, &pane.title, is_active));
    let (height, count) = (usize::from(inside.height), pane.lines.len());
    let natural = (pane.focus + 2).min(count).saturating_sub(height);
    let first = natural.saturating_add_signed(*scroll).min(count.saturating_sub(height));
    *scroll = first as isize - natural as isize;
    canvas.lines(inside, &pane.lines[first..]);
    for (y, arrow, hidden) in [(area.y, '↑', first), (area.bottom() - 1, '↓', count.saturating_sub(first + height))]
    {
        if hidden > 0 {
            canvas.right_aligned(
                Rect { y, height: 1, ..inside },
                &Line::new(Role::Muted, format!(" {arrow} {hidden} more ")),
            );
        }
    }
}

#[derive(Default)]
pub struct Slides {
    pub player: Player,
    pub panes: Panes,
    /// Where the screen was last drawn.
    area: Rect,
}

impl Slides {
    pub fn new(show: &dyn Show) -> Slides {
        Slides { player: Player::new(show.steps()), ..Slides::default() }
    }

    pub fn chrome(&mut self, canvas: &Canvas) -> Chrome {
        self.area = canvas.buffer.area;
        Chrome::new(self.area)
    }

    /// False if the input means nothing here.
    pub fn handle(&mut self, input: &Input, show: &dyn Show) -> bool {
        let (step, last) = (self.player.step, show.steps() - 1);
        match (input, input.action(KEYS)) {
            (_, Some(Action::Landmark(1))) => {
                self.player.step = (step + 1..last).find(|at| show.is_landmark(*at)).unwrap_or(last)
            }
            (_, Some(Action::Landmark(_))) => {
                self.player.step = (0..step).rfind(|at| show.is_landmark(*at)).unwrap_or(0)
            }
            (_, Some(Action::Scroll(rows))) => self.panes.scroll[usize::from(self.panes.is_aside_active)] += rows,
            (_, Some(Action::NextPane)) => self.panes.is_aside_active ^= true,
            (Input::Scroll(at, (_, rows)), _) => self.panes.scroll[usize::from(self.panes.aside.contains(*at))] += rows,
            _ if self.player.handle(input, &Chrome::new(self.area)) => {}
            _ => return false,
        }
        if self.player.step != step {
            self.panes = Panes::default();
        }
        true
    }

    pub fn tick(&mut self) -> bool {
        let moved = self.player.tick();
        if moved {
            self.panes = Panes::default();
        }
        moved
    }
}
