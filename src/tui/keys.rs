//! What the user does, and the tables that say what it means.

use std::fmt;

use crossterm::event::{Event, KeyCode, KeyEvent, KeyEventKind, KeyModifiers, MouseButton, MouseEventKind};
use ratatui::layout::Position;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Key {
    pub code: KeyCode,
    pub modifiers: KeyModifiers,
}

impl Key {
    pub const fn of(code: KeyCode) -> Key {
        Key { code, modifiers: KeyModifiers::NONE }
    }

    pub const fn char(c: char) -> Key {
        Key::of(KeyCode::Char(c))
    }

    pub const fn ctrl(c: char) -> Key {
        Key { code: KeyCode::Char(c), modifiers: KeyModifiers::CONTROL }
    }

    pub(crate) const fn shift(code: KeyCode) -> Key {
        Key { code, modifiers: KeyModifiers::SHIFT }
    }

    /// In ASCII an arrow is named, since `v`, `^`, `<` and `>` are keys of their own.
    pub fn name(self, ascii: bool) -> String {
        let name = self.to_string();
        let arrows = [("←", "Left"), ("→", "Right"), ("↑", "Up"), ("↓", "Down")];
        arrows.iter().filter(|_| ascii).fold(name, |name, (arrow, word)| name.replace(arrow, word))
    }
}

impl From<KeyEvent> for Key {
    fn from(KeyEvent { code, mut modifiers, .. }: KeyEvent) -> Key {
        if matches!(code, KeyCode::Char(_) | KeyCode::BackTab) {
            modifiers -= KeyModifiers::SHIFT;
            // Windows reports AltGr, which many keyboards need for | \ and [, as both.
            if modifiers == KeyModifiers::CONTROL | KeyModifiers::ALT {
                modifiers = KeyModifiers::NONE;
            }
        }
        Key { code, modifiers }
    }
}

impl fmt::Display for Key {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.code, self.modifiers) {
            (KeyCode::Char(c), KeyModifiers::CONTROL) => write!(f, "Ctrl-{}", c.to_ascii_uppercase()),
            (code, KeyModifiers::SHIFT) => write!(f, "Shift-{}", Key::of(code)),
            (KeyCode::Left, _) => f.write_str("←"),
            (KeyCode::Right, _) => f.write_str("→"),
            (KeyCode::Up, _) => f.write_str("↑"),
            (KeyCode::Down, _) => f.write_str("↓"),
            (KeyCode::Char(' '), _) => f.write_str("Space"),
            (KeyCode::Char(c), _) => write!(f, "{c}"),
            (KeyCode::F(number), _) => write!(f, "F{number}"),
            (KeyCode::BackTab, _) => f.write_str("Shift-Tab"),
            (code, _) => write!(f, "{code:?}"),
        }
    }
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Input {
    Key(Key),
    Paste(String),
    Click(Position),
    /// The wheel, in columns and rows.
    Scroll(Position, (isize, isize)),
}

impl Input {
    pub(crate) fn from_event(event: Event) -> Option<Input> {
        match event {
            Event::Key(key) if key.kind != KeyEventKind::Release => Some(Input::Key(key.into())),
            Event::Paste(text) => Some(Input::Paste(text.replace("\r\n", "\n").replace('\r', "\n"))),
            Event::Mouse(mouse) => {
                let at = Position::new(mouse.column, mouse.row);
                match mouse.kind {
                    MouseEventKind::Down(MouseButton::Left) => Some(Input::Click(at)),
                    MouseEventKind::ScrollUp => Some(Input::Scroll(at, (0, -3))),
                    MouseEventKind::ScrollDown => Some(Input::Scroll(at, (0, 3))),
                    MouseEventKind::ScrollLeft => Some(Input::Scroll(at, (-6, 0))),
                    MouseEventKind::ScrollRight => Some(Input::Scroll(at, (6, 0))),
                    _ => None,
                }
            }
            _ => None,
        }
    }

    pub(crate) fn is_escape(&self) -> bool {
        *self == Input::Key(Key::of(KeyCode::Esc))
    }

    /// What this input means according to a table.
    pub fn action<A: Copy>(&self, table: &[KeyBinding<A>]) -> Option<A> {
        self.actions(table).next()
    }

    /// All that it means, in a table whose rows are not all in force at once.
    pub(crate) fn actions<A: Copy>(&self, table: &[KeyBinding<A>]) -> impl Iterator<Item = A> {
        let rows = table.iter().filter(move |binding| matches!(self, Input::Key(key) if binding.keys.contains(key)));
        rows.map(|binding| binding.action)
    }
}

/// One row of a key table.
pub struct KeyBinding<A> {
    keys: &'static [Key],
    action: A,
    help: &'static str,
    footer: Option<&'static str>,
}

pub const fn bind<A>(keys: &'static [Key], action: A, help: &'static str) -> KeyBinding<A> {
    KeyBinding { keys, action, help, footer: None }
}

impl<A> KeyBinding<A> {
    /// Also shows the first key in the footer, with this word, as far as there is room.
    pub(crate) const fn footer(mut self, word: &'static str) -> KeyBinding<A> {
        self.footer = Some(word);
        self
    }
}

/// A row without its action, for showing.
#[derive(Debug, Clone, Copy)]
pub struct KeyHint {
    pub keys: &'static [Key],
    pub help: &'static str,
    pub footer: Option<&'static str>,
    /// The heading that it stands under in the help.
    pub task: &'static str,
}

impl KeyHint {
    /// For a footer that follows the situation.
    pub(crate) fn in_footer((keys, word): (&'static [Key], &'static str)) -> KeyHint {
        KeyHint { keys, help: word, footer: Some(word), task: "" }
    }
}

pub fn hints<A>(table: &[KeyBinding<A>]) -> Vec<KeyHint> {
    hints_for("More", table)
}

pub fn hints_for<A>(task: &'static str, table: &[KeyBinding<A>]) -> Vec<KeyHint> {
    table
        .iter()
        .map(|binding| KeyHint { keys: binding.keys, help: binding.help, footer: binding.footer, task })
        .collect()
}

/// Each row's action with its hint, for a screen that shows only some.
pub fn hinted<A: Copy>(table: &[KeyBinding<A>]) -> impl Iterator<Item = (A, KeyHint)> {
    table.iter().map(|binding| binding.action).zip(hints(table))
}
