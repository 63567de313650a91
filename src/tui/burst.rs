//! Inputs that arrive together. Where a terminal does not mark a paste, as on Windows, this is all that shows one.

use std::collections::VecDeque;

use crossterm::event::{Event, KeyCode, KeyEvent, KeyEventKind, KeyModifiers};

use super::keys::{Input, Key};

const ENTER: Key = Key::of(KeyCode::Enter);
/// A keyboard may have a dead key for any of these, which is seen to go up and never down.
const ACCENTS: &str = "'\"`^~´¨ˇ¸";

/// The keys that are down, on a system that reports their release.
#[derive(Default)]
pub struct HeldKeys(Vec<KeyCode>);

impl HeldKeys {
    /// Windows gives a character that is typed as an Alt code as the release of a key that was never pressed.
    fn is_typed(&mut self, key: KeyEvent) -> bool {
        let place = self.0.iter().position(|held| *held == key.code);
        if key.kind != KeyEventKind::Release {
            if place.is_none() {
                self.0.push(key.code);
            }
            return true;
        }
        if self.0.is_empty() {
            let is_plain = (key.modifiers - KeyModifiers::ALT).is_empty();
            return is_plain && key.code.as_char().is_some_and(|c| !ACCENTS.contains(c));
        }
        // If Shift goes up first, `(` is released as `9`.
        self.0.remove(place.unwrap_or(0));
        false
    }
}

pub struct Burst(VecDeque<Input>);

impl Burst {
    pub fn new(events: Vec<Event>, held: &mut HeldKeys) -> Burst {
        let mut inputs = VecDeque::new();
        let mut last = None;
        for event in events {
            let Event::Key(event) = event else {
                inputs.extend(Input::from_event(event));
                continue;
            };
            if !held.is_typed(event) {
                continue;
            }
            let key = if event.is_release() { Key::of(event.code) } else { Key::from(event) };
            // Windows reports a line feed as Ctrl-Enter.
            let is_line_feed = key == Key::ctrl('j') || key == Key { modifiers: KeyModifiers::CONTROL, ..ENTER };
            if !is_line_feed {
                inputs.push_back(Input::Key(key));
            } else if last != Some(ENTER) {
                inputs.push_back(Input::Key(ENTER));
            }
            last = Some(key);
        }
        Burst(inputs)
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// What the keys at its start would type.
    pub fn text(&self) -> String {
        let typed = |input: &Input| match input {
            Input::Key(key) if key.modifiers.is_empty() => match key.code {
                KeyCode::Enter => Some('\n'),
                KeyCode::Tab => Some('\t'),
                code => code.as_char(),
            },
            _ => None,
        };
        self.0.iter().map_while(typed).collect()
    }

    /// The next key, or a paste of all that would do harm as keys. A last Enter or Tab is always a key, since it may
    /// have been typed to send the text.
    pub fn next(&mut self, is_typing: bool) -> Option<Input> {
        let text = self.text();
        let text = text.strip_suffix(['\n', '\t']).unwrap_or(&text);
        let is_paste = if is_typing {
            text.contains(['\n', '\t']) && !text.trim().is_empty()
        } else {
            // `q` would quit, and a `y` after it would give up unsaved edits.
            text.starts_with('q') && text.len() > "qy".len() && !text.starts_with("qq")
        };
        if !is_paste {
            return self.0.pop_front();
        }
        self.0.drain(..text.chars().count());
        Some(Input::Paste(text.to_owned()))
    }
}
