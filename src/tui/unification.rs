//! A step's mgu, equation by equation.

use std::time::Duration;

use crossterm::event::KeyCode;
use ratatui::layout::Rect;

use super::canvas::{Canvas, inset};
use super::chrome::Chrome;
use super::keys::{Binding, Hint, Input, Key, bind, hints};
use super::player::{self, Player};
use super::{Flow, Looks, Screen};
use crate::syntax::Operators;
use crate::unify::{Algorithm, Trace};
use crate::view::unification::{self, Style};
use crate::view::{Line, Role, Unification};

const KEYS: &[Binding<()>] =
    &[bind(&[Key::of(KeyCode::Tab)], (), "The next clause that was tried").footer("next clause")];

pub(super) struct UnificationScreen {
    /// Never empty. The first is shown.
    unifications: Vec<Unification>,
    trace: Trace,
    operators: Operators,
    looks: Looks,
    player: Player,
    area: Rect,
}

impl UnificationScreen {
    pub fn new(unifications: Vec<Unification>, operators: Operators, looks: Looks) -> UnificationScreen {
        let trace = Algorithm::MartelliMontanari.trace(&unifications[0].problem);
        UnificationScreen {
            player: Player::new(trace.steps.len()),
            unifications,
            trace,
            operators,
            looks,
            area: Rect::ZERO,
        }
    }
}

impl Screen for UnificationScreen {
    fn draw(&mut self, canvas: &mut Canvas) {
        self.area = canvas.buffer.area;
        let (chrome, style, step) =
            (Chrome::new(self.area), Style::new(&self.operators, self.looks.notation), self.player.step);
        let body = inset(canvas.pane(chrome.body, "Unification", false));
        canvas.lines(body, &unification::picture(&self.trace, step, style, body.width.into(), body.height.into()));
        let title = Line::new(Role::Strong, format!("Unifying {}", self.unifications[0].title));
        self.player.draw(
            canvas,
            &chrome,
            &title,
            self.trace.algorithm.title(),
            &unification::says(&self.trace, step, style),
            &self.keys(),
        );
    }

    fn keys(&self) -> Vec<Hint> {
        [hints(player::KEYS), if self.unifications.len() > 1 { hints(KEYS) } else { Vec::new() }].concat()
    }

    fn handle(&mut self, input: &Input) -> Flow {
        if input.action(KEYS).is_some() {
            self.unifications.rotate_left(1);
            *self = UnificationScreen::new(std::mem::take(&mut self.unifications), self.operators.clone(), self.looks);
        } else if !self.player.handle(input, &Chrome::new(self.area)) {
            return Flow::Ignored;
        }
        Flow::Done
    }

    fn wake(&self) -> Option<Duration> {
        self.player.wake()
    }

    fn tick(&mut self) -> bool {
        self.player.tick()
    }
}
