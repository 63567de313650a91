//! One line to type in, with a history.

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};
use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::widgets::Widget;
use tui_textarea::{CursorMove, CursorRenderMode, TextArea};

use super::canvas::Canvas;
use super::keys::{Input, Key, KeyBinding, bind};
use crate::doc::{Line, Role};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Action {
    Submit,
    Cancel,
    Earlier,
    Later,
}

pub const KEYS: &[KeyBinding<Action>] = &[
    bind(&[Key::of(KeyCode::Enter)], Action::Submit, "Done").footer("done"),
    bind(&[Key::of(KeyCode::Esc)], Action::Cancel, "Cancel").footer("cancel"),
    bind(&[Key::of(KeyCode::Up)], Action::Earlier, "An earlier entry").footer("earlier"),
    bind(&[Key::of(KeyCode::Down)], Action::Later, "A later entry"),
];

/// What an input has done to a prompt, or to a dialogue that is built around one.
#[derive(PartialEq, Eq)]
pub enum Reply<T = String> {
    Typing,
    Submitted(T),
    Cancelled,
    /// The input is for whoever shows the prompt.
    Ignored,
}

pub struct Prompt {
    label: String,
    area: TextArea<'static>,
    /// Oldest first, and then what is being typed, and any other offers.
    entries: Vec<String>,
    entry: usize,
    first_offer: usize,
}

/// A text area that leaves the cursor to the terminal.
pub(super) fn text_area(lines: Vec<String>) -> TextArea<'static> {
    let mut area = TextArea::new(lines);
    area.set_cursor_line_style(Style::new());
    area.set_cursor_render_mode(CursorRenderMode::Hidden);
    area.set_selection_style(Style::new().reversed());
    area
}

/// True if the text changed.
pub(super) fn pass_key(area: &mut TextArea, key: Key) -> bool {
    // The text area keeps its selection when an arrow has nowhere to go.
    let is_arrow = matches!(key.code, KeyCode::Left | KeyCode::Right | KeyCode::Up | KeyCode::Down);
    if is_arrow && !key.modifiers.contains(KeyModifiers::SHIFT) {
        area.cancel_selection();
    }
    area.input(KeyEvent::new(key.code, key.modifiers))
}

/// Whether a key belongs to the app even while text is being typed.
pub(super) fn is_reserved(key: Key) -> bool {
    key == Key::ctrl('c') || matches!(key.code, KeyCode::F(_))
}

impl Prompt {
    /// The text starts selected, so that typing replaces it.
    pub fn new(label: &str, text: &str, history: &[String]) -> Prompt {
        let entries = [history, &[text.to_owned()]].concat();
        let first_offer = history.len();
        let mut prompt =
            Prompt { label: label.to_owned(), area: TextArea::default(), entry: first_offer, first_offer, entries };
        prompt.set_text(text);
        prompt.select();
        prompt
    }

    /// It starts with the first offer. The others are its later entries.
    pub fn offering(label: &str, offers: &[String], history: &[String]) -> Prompt {
        let mut prompt = Prompt::new(label, offers.first().map_or("", String::as_str), history);
        prompt.entries.extend(offers.iter().skip(1).cloned());
        prompt
    }

    /// The place of the offer that the text came from. `None` for an entry of the history.
    pub fn offer(&self) -> Option<usize> {
        self.entry.checked_sub(self.first_offer)
    }

    pub fn take_offer(&mut self, nth: usize) {
        self.turn_to(self.first_offer + nth);
    }

    fn turn_to(&mut self, entry: usize) {
        self.entries[self.entry] = self.text().to_owned();
        self.entry = entry.min(self.entries.len() - 1);
        self.set_text(&self.entries[self.entry].clone());
    }

    pub fn text(&self) -> &str {
        &self.area.lines()[0]
    }

    pub fn set_text(&mut self, text: &str) {
        self.area = text_area(vec![one_line(text)]);
        self.area.move_cursor(CursorMove::End);
    }

    /// All of the text, with the cursor at its end.
    pub fn select(&mut self) {
        self.deselect();
        self.area.move_cursor(CursorMove::Head);
        self.area.start_selection();
        self.area.move_cursor(CursorMove::End);
    }

    /// For text that the user is to mend or go on with.
    pub fn deselect(&mut self) {
        self.area.cancel_selection();
    }

    /// Puts the cursor at an offset in the text, such as a mistake's. Nothing stays selected.
    pub fn point_at(&mut self, offset: usize) {
        let column = self.text().char_indices().take_while(|(at, _)| *at < offset).count();
        self.deselect();
        self.area.move_cursor(CursorMove::Jump(0, u16::try_from(column).unwrap_or(u16::MAX)));
    }

    pub fn handle(&mut self, input: &Input) -> Reply {
        match (input, input.action(KEYS)) {
            (_, Some(Action::Submit)) => return Reply::Submitted(self.text().to_owned()),
            (_, Some(Action::Cancel)) => return Reply::Cancelled,
            (_, Some(action)) => {
                self.turn_to(self.entry.saturating_add_signed(if action == Action::Later { 1 } else { -1 }))
            }
            (Input::Paste(text), _) => _ = self.area.insert_str(one_line(text)),
            (Input::Key(key), _) if *key == Key::ctrl('u') => _ = self.area.delete_line_by_head(),
            (Input::Key(key), _) if is_reserved(*key) || [Key::ctrl('m'), Key::ctrl('z')].contains(key) => {
                return Reply::Ignored;
            }
            (Input::Key(key), _) if !matches!(key.code, KeyCode::Tab | KeyCode::Enter) => {
                pass_key(&mut self.area, *key);
            }
            _ => return Reply::Ignored,
        }
        Reply::Typing
    }

    /// In the first row of `area`.
    pub fn draw(&self, canvas: &mut Canvas, area: Rect) {
        let label = Line::new(Role::Key, &self.label).clipped(usize::from(area.width) / 2).and(" ");
        let width = label.width() as u16;
        canvas.line(area, &label);
        self.area.render(
            Rect { x: area.x + width, width: area.width.saturating_sub(width), height: area.height.min(1), ..area },
            canvas.buffer,
        );
        canvas.caret = self.area.rendered_cursor_position();
    }
}

fn one_line(text: &str) -> String {
    text.trim_end_matches('\n').replace(char::is_control, " ")
}
