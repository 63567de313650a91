//! The keys of a lesson's page. Letters are text there, so they are control and function keys.

use crossterm::event::KeyCode::{Enter, Esc, PageDown, PageUp, Tab};

use crate::tui::keymap;
use crate::tui::keys::{Key, KeyBinding, bind};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Action {
    Check,
    Run,
    Continue,
    Hint,
    Show,
    Try,
    Turn(isize),
    Enlarge,
    Scroll(isize),
    Again,
    Topic,
    Difficulty,
    Leave,
}

pub const KEYS: &[KeyBinding<Action>] = &[
    bind(&[Key::of(Enter)], Action::Check, "Check the answer that is typed").footer("check"),
    bind(keymap::TEST, Action::Run, "Run the tests on your program").footer("test"),
    bind(&[Key::of(Enter)], Action::Continue, "Go on, when nothing is left to answer").footer("go on"),
    bind(keymap::SHOW_ME, Action::Show, "Open the step that matters, to look around").footer("show me"),
    bind(keymap::SHOW_ME, Action::Try, "Try any query on your program as it is now").footer("query"),
    bind(keymap::HINT, Action::Hint, "The next hint, and then the solution").footer("hint"),
    bind(keymap::NEXT_PAGE, Action::Turn(1), "Next page").footer("next"),
    bind(keymap::TOPIC, Action::Topic, "Practise another topic; after the last come a mock exam and a review")
        .footer("topic"),
    bind(keymap::DIFFICULTY, Action::Difficulty, "Practise at another difficulty").footer("level"),
    bind(keymap::PREVIOUS_PAGE, Action::Turn(-1), "Previous page").footer("previous"),
    bind(&[Key::of(Tab)], Action::Enlarge, "Enlarge each pane in turn").footer("enlarge"),
    bind(&[Key::of(Esc)], Action::Leave, "Back to the list of lessons").footer("lessons"),
    bind(&[Key::of(PageDown)], Action::Scroll(1), "Scroll the text, or the enlarged pane, down"),
    bind(&[Key::of(PageUp)], Action::Scroll(-1), "Scroll it up"),
    bind(keymap::AGAIN, Action::Again, "Take the exercise again; it stays finished"),
];
