//! A Prolog program's clauses as formulas and in words, one at a time.

use std::time::Duration;

use super::slides::{self, Slides};
use crate::doc::{Line, Role};
use crate::logic::view::{Readings, Show, Style};
use crate::tui::canvas::Canvas;
use crate::tui::export::Exhibit;
use crate::tui::keys::{Hint, hints};
use crate::tui::{Flow, Input, Looks, Screen, player};

pub struct ReadingsScreen {
    name: String,
    readings: Readings,
    style: Style,
    slides: Slides,
}

impl ReadingsScreen {
    pub fn new(name: &str, readings: Readings, looks: Looks) -> ReadingsScreen {
        ReadingsScreen { name: name.to_owned(), slides: Slides::new(&readings), readings, style: looks.logic_style() }
    }

    /// Opens at the clause with this index.
    pub fn at(mut self, clause: usize) -> ReadingsScreen {
        self.slides.player.step = clause.min(self.readings.steps() - 1);
        self
    }
}

impl Screen for ReadingsScreen {
    fn draw(&mut self, canvas: &mut Canvas) {
        let (chrome, step, style) = (self.slides.chrome(canvas), self.slides.player.step, self.style);
        self.slides.panes.draw(canvas, chrome.body, |width| self.readings.main(step, style, width), |_| None);
        let (title, says) = (Line::new(Role::Strong, &self.name), style.spelt(&self.readings.says(step, style)));
        self.slides.player.draw(canvas, &chrome, &title, "logical reading", &says, &self.keys());
    }

    fn keys(&self) -> Vec<Hint> {
        [hints(player::KEYS), hints(slides::KEYS)].concat()
    }

    fn handle(&mut self, input: &Input) -> Flow {
        if self.slides.handle(input, &self.readings) { Flow::Done } else { Flow::Ignored }
    }

    fn wake(&self) -> Option<Duration> {
        self.slides.player.wake()
    }

    fn tick(&mut self) -> bool {
        self.slides.tick()
    }

    fn exhibit(&mut self) -> Option<Exhibit<'_>> {
        Some(super::exhibit("logical reading", self.style, |style| self.readings.working(style)))
    }
}
