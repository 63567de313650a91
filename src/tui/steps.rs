//! The screen for any [`Steps`]. A topic with keys of its own wraps it.

use std::time::Duration;

use crossterm::event::KeyCode;
use ratatui::layout::{Constraint, Layout, Rect};

use super::canvas::{Canvas, inset};
use super::chrome::Chrome;
use super::export::Exportable;
use super::keys::{KeyBinding, bind, hints};
use super::player::{self, Player};
use super::prompt::{self, Prompt, Reply};
use super::widgets::{Notice, Panes};
use super::{Flow, Input, Key, KeyHint, Screen, keymap};
use crate::doc::{DisplayOptions, Line, MAX_ROWS, Role, Steps};
use crate::syntax::Diagnostic;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Action {
    Open,
    Move(isize),
    Landmark(isize),
    NextPane,
}

pub const KEYS: &[KeyBinding<Action>] = &[
    bind(&[Key::of(KeyCode::Enter)], Action::Open, "Open or mark the chosen row"),
    bind(keymap::DOWN, Action::Move(1), "Choose the row below, or scroll down").footer("choose"),
    bind(keymap::UP, Action::Move(-1), "Choose the row above, or scroll up"),
    bind(keymap::NEXT_RESULT, Action::Landmark(1), "Run to the next answer, or the end of this stage"),
    bind(keymap::PREVIOUS_RESULT, Action::Landmark(-1), "Back to the one before"),
    bind(&[Key::of(KeyCode::Tab)], Action::NextPane, "Scroll the other pane"),
];

pub struct StepsScreen<S: Steps + ?Sized = dyn Steps> {
    pub title: Line,
    /// What is being shown, for the title bar.
    pub kind: String,
    pub steps: Box<S>,
    pub options: DisplayOptions,
    pub notice: Notice,
    /// With a sentence on what to type.
    pub prompt: Option<(Prompt, &'static str)>,
    player: Player,
    row: usize,
    panes: Panes,
    /// Where it was last drawn.
    area: Rect,
}

impl<S: Steps + ?Sized> StepsScreen<S> {
    pub fn new(title: Line, mut steps: Box<S>, options: DisplayOptions) -> Self {
        let row = steps.chosen();
        steps.choose(row);
        let mut player = Player::new(steps.steps());
        player.step = steps.start();
        StepsScreen {
            title,
            kind: steps.title().to_lowercase(),
            steps,
            options,
            notice: Notice::default(),
            prompt: None,
            player,
            row,
            panes: Panes::default(),
            area: Rect::ZERO,
        }
    }

    pub fn step(&self) -> usize {
        self.player.step
    }

    /// A step past the end is the last one.
    pub fn at(mut self, step: usize) -> Self {
        self.player.step = step.min(self.steps.steps() - 1);
        self
    }

    fn choose(&mut self, row: usize) {
        self.row = row.min(self.steps.choices(self.step()).saturating_sub(1));
        self.steps.choose(self.row);
        self.panes = Panes::default();
    }

    /// Gives an input to the prompt, if one is open. It stays open after its text is submitted.
    pub fn type_in(&mut self, input: &Input) -> Option<Reply> {
        self.notice.clear();
        let reply = self.prompt.as_mut()?.0.handle(input);
        self.prompt.take_if(|_| reply == Reply::Cancelled);
        Some(reply)
    }

    /// What was typed stays in the prompt, with the cursor on its mistake.
    pub fn refuse(&mut self, mistake: &Diagnostic, says: Line) {
        self.notice.show(says);
        if let Some((prompt, _)) = &mut self.prompt {
            prompt.point_at(mistake.span.start());
        }
    }

    /// For a screen that has waited for another's steps. What is being typed stays.
    pub fn give_way_to(&mut self, screen: Self) {
        *self = StepsScreen { prompt: self.prompt.take(), ..screen };
    }

    /// `own` are those of the screen that wraps it, which come early in the footer.
    pub fn keys_with(&self, own: Vec<KeyHint>) -> Vec<KeyHint> {
        if self.prompt.is_some() {
            return hints(prompt::KEYS);
        }
        let mut rows = hints(KEYS);
        rows[0].footer = self.steps.opens();
        rows[1].footer.take_if(|_| self.steps.choices(self.step()) == 0);
        let moves = hints(player::KEYS);
        [&moves[..4], &rows[usize::from(rows[0].footer.is_none())..2], &own, &moves[4..], &rows[2..]].concat()
    }

    /// `tabs` gives a row to stand above the panes, for some width.
    pub fn draw_with(&mut self, canvas: &mut Canvas, keys: &[KeyHint], tabs: Option<&dyn Fn(usize) -> Line>) {
        self.area = canvas.buffer.area;
        let chrome = Chrome::new(self.area);
        let heights = [Constraint::Length(tabs.is_some().into()), Constraint::Fill(1)];
        let [top, body] = Layout::vertical(heights).areas(chrome.body);
        if let Some(tabs) = tabs {
            canvas.line(inset(top), &tabs(inset(top).width.into()));
        }
        self.draw_panes(canvas, body);
        let title = self.options.spelt(&self.title);
        let Some((prompt, help)) = &self.prompt else {
            let says = self.notice.or(|| self.steps.says(self.step(), self.options));
            return self.player.draw(canvas, &chrome, &title, &self.kind, &self.options.spelt(&says), keys);
        };
        chrome.title(canvas, &title, &[]);
        chrome.prompt(canvas, prompt, &self.options.spelt(&self.notice.or(|| Line::new(Role::Muted, help))));
        chrome.footer(canvas, keys, true);
    }

    pub fn draw_panes(&mut self, canvas: &mut Canvas, area: Rect) {
        let StepsScreen { steps, player: Player { step, .. }, .. } = self;
        self.panes.draw(canvas, area, self.options, &|room| steps.main(*step, room), &|room| steps.aside(*step, room));
    }
}

impl<S: Steps + ?Sized> Screen for StepsScreen<S> {
    fn draw(&mut self, canvas: &mut Canvas) {
        self.draw_with(canvas, &self.keys(), None);
    }

    fn keys(&self) -> Vec<KeyHint> {
        self.keys_with(Vec::new())
    }

    fn handle(&mut self, input: &Input) -> Flow {
        self.notice.clear();
        let step = self.step();
        let last = self.steps.steps() - 1;
        match (input.action(KEYS), input) {
            (Some(Action::Open), _) if let Some(opened) = self.steps.open(step) => {
                return Flow::Open(Box::new(StepsScreen::new(self.title.clone(), opened, self.options)));
            }
            (Some(Action::Open), _) => {}
            (Some(Action::Landmark(1)), _) => {
                self.player.step = (step + 1..last).find(|at| self.steps.is_landmark(*at)).unwrap_or(last)
            }
            (Some(Action::Landmark(_)), _) => {
                self.player.step = (0..step).rfind(|at| self.steps.is_landmark(*at)).unwrap_or(0)
            }
            (Some(Action::Move(by)), _) if self.steps.choices(step) > 0 && !self.panes.is_aside_active => {
                self.choose(self.row.saturating_add_signed(by))
            }
            (Some(Action::Move(rows)), _) => self.panes.scroll(None, rows),
            (Some(Action::NextPane), _) => self.panes.is_aside_active ^= true,
            (_, Input::Scroll(at, (_, rows))) => self.panes.scroll(Some(*at), *rows),
            _ if self.player.handle(input, &Chrome::new(self.area)) => {}
            _ => return Flow::Ignored,
        }
        if self.step() != step {
            self.choose(0);
        }
        Flow::Done
    }

    fn wake(&self) -> Option<Duration> {
        self.player.wake()
    }

    fn tick(&mut self) -> bool {
        let has_moved = self.player.tick();
        if has_moved {
            self.notice.clear();
            self.choose(0);
        }
        has_moved
    }

    fn exportable(&mut self) -> Option<Exportable<'_>> {
        let name = self.steps.title().to_lowercase();
        if self.steps.choices(self.steps.steps() - 1) > MAX_ROWS {
            return Some(Exportable::too_long(&name, self.steps.advice()));
        }
        let exhibit = || self.steps.exhibit(DisplayOptions { ascii: false, ..self.options });
        Some(Exportable::exhibited(&name, self.steps.advice(), || self.steps.document(self.options), exhibit))
    }
}
