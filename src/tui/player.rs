//! Moving through a sequence of steps, with the same keys whatever the steps are.

use std::time::{Duration, Instant};

use crossterm::event::KeyCode::{Backspace, Left, PageDown, PageUp, Right};

use super::canvas::Canvas;
use super::chrome::Chrome;
use super::keymap;
use super::keys::{Input, Key, KeyBinding, KeyHint, bind};
use crate::doc::{Line, Role};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Move {
    Forward,
    Back,
    First,
    Last,
    Play,
    Faster,
    Slower,
}

/// PageDown and PageUp are what a lecturer's clicker sends.
pub const KEYS: &[KeyBinding<Move>] = &[
    bind(&[Key::char(' '), Key::of(Right), Key::of(PageDown)], Move::Forward, "Step forward").footer("step"),
    bind(&[Key::of(Left), Key::of(PageUp), Key::of(Backspace)], Move::Back, "Step back").footer("back"),
    bind(keymap::FIRST, Move::First, "First step"),
    bind(keymap::LAST, Move::Last, "Last step"),
    bind(keymap::PLAY, Move::Play, "Play or pause"),
    bind(keymap::FASTER, Move::Faster, "Play faster"),
    bind(keymap::SLOWER, Move::Slower, "Play slower"),
];

/// Milliseconds between steps.
const PACES: [u64; 8] = [4000, 2000, 1000, 500, 250, 100, 40, 10];

/// Steps forward by itself.
#[derive(Clone, Copy)]
pub struct Autoplay {
    pace: usize,
    next: Option<Instant>,
}

impl Default for Autoplay {
    fn default() -> Autoplay {
        Autoplay { pace: 2, next: None }
    }
}

impl Autoplay {
    /// A move by hand pauses it, and a change of pace starts it.
    pub fn obey(&mut self, order: Move) {
        let playing = match order {
            Move::Play => self.next.is_none(),
            Move::Faster | Move::Slower => {
                self.pace =
                    self.pace.saturating_add_signed(if order == Move::Faster { 1 } else { -1 }).min(PACES.len() - 1);
                true
            }
            Move::Forward | Move::Back | Move::First | Move::Last => false,
        };
        self.next = playing.then(|| Instant::now() + self.interval() / 2);
    }

    /// True if it was playing.
    pub fn pause(&mut self) -> bool {
        self.next.take().is_some()
    }

    pub fn wake(&self) -> Option<Duration> {
        self.next.map(|next| next.saturating_duration_since(Instant::now()))
    }

    /// Whether it is time for a step, which the caller must then take.
    pub fn is_due(&mut self) -> bool {
        let due = self.wake() == Some(Duration::ZERO);
        if due {
            self.next = Some(Instant::now() + self.interval());
        }
        due
    }

    /// For the title bar.
    pub fn status(&self) -> Line {
        let rate = 1000.0 / PACES[self.pace] as f64;
        self.next
            .map(|_| Line::new(Role::Success, format!("playing {rate}/s")).with(Role::Muted, " · "))
            .unwrap_or_default()
    }

    fn interval(&self) -> Duration {
        Duration::from_millis(PACES[self.pace])
    }
}

/// A position among steps that are all known.
#[derive(Clone, Copy, Default)]
pub struct Player {
    pub step: usize,
    last: usize,
    autoplay: Autoplay,
}

impl Player {
    pub fn new(steps: usize) -> Player {
        Player { last: steps.saturating_sub(1), ..Player::default() }
    }

    /// False if the input is none of the player's. `chrome` is where it was last drawn.
    pub fn handle(&mut self, input: &Input, chrome: &Chrome) -> bool {
        let step = match (input, input.action(KEYS)) {
            (Input::Click(at), _) => chrome.step_at(*at, self.last),
            (_, Some(order)) => {
                self.autoplay.obey(order);
                Some(match order {
                    Move::Forward => self.step + 1,
                    Move::Back => self.step.saturating_sub(1),
                    Move::First => 0,
                    Move::Last => self.last,
                    Move::Play | Move::Faster | Move::Slower => self.step,
                })
            }
            _ => None,
        };
        self.step = step.unwrap_or(self.step).min(self.last);
        step.is_some()
    }

    pub fn wake(&self) -> Option<Duration> {
        self.autoplay.wake()
    }

    pub fn tick(&mut self) -> bool {
        let due = self.autoplay.is_due();
        self.step = (self.step + usize::from(due)).min(self.last);
        if due && self.step == self.last {
            self.autoplay.pause();
        }
        due
    }

    /// Draws all that goes around a screen's body. `kind` says what is being shown.
    pub fn draw(
        &self,
        canvas: &mut Canvas,
        chrome: &Chrome,
        title: &Line,
        kind: &str,
        sentence: &Line,
        keys: &[KeyHint],
    ) {
        let position = self.autoplay.status().with(Role::Strong, format!("{}/{}", self.step, self.last));
        chrome.title(canvas, title, &[Line::new(Role::Muted, format!("{kind} · ")).then(&position), position]);
        chrome.sentence(canvas, sentence);
        chrome.timeline(canvas, self.step, self.last);
        chrome.footer(canvas, keys, false);
    }
}
