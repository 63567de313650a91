//! What has the keys.

use super::asking::Asking;
use super::editing::Editing;
use super::inspector::{self, Inspector};
use super::keys::{self, EDITING_KEYS};
use super::loading::Loading;
use super::menu::{self, Menu};
use super::question::Question;
use super::test_list;
use super::why::{self, Why};
use super::workspace::Workspace;
use crate::tui::keys::{KeyHint, hints};
use crate::tui::prompt;

pub(super) enum Mode {
    Browsing,
    Loading(Loading),
    Asking(Box<Asking>),
    Editing(Editing),
    Menu(Menu),
    Inspecting(Box<Inspector>),
    Why(Box<Why>),
    Tests,
}

impl Mode {
    pub fn keys(&self, workspace: &Workspace) -> Vec<KeyHint> {
        match self {
            Mode::Why(_) => hints(why::KEYS),
            Mode::Tests => test_list::all_hints(),
            Mode::Menu(_) => hints(menu::KEYS),
            Mode::Inspecting(_) => hints(inspector::KEYS),
            Mode::Browsing | Mode::Loading(_) => keys::all_hints(),
            Mode::Asking(_) => hints(prompt::KEYS),
            Mode::Editing(Editing(file)) => {
                let editor = workspace.files[*file].editor.as_ref();
                editor.map(|editor| editor.keys(hints(EDITING_KEYS))).unwrap_or_default()
            }
        }
    }

    /// The one that is in the panes' place.
    pub fn editor(&self) -> Option<Editing> {
        match self {
            Mode::Editing(editing) => Some(*editing),
            Mode::Asking(asking) if let Question::FileName(saving) = &asking.question => saving.editor(),
            _ => None,
        }
    }

    /// Whether the session's own work goes on meanwhile.
    pub fn lets_session_work(&self) -> bool {
        matches!(self, Mode::Browsing | Mode::Menu(_))
    }

    /// What the user is in the middle of typing stays when another program changes a file.
    pub fn kept_through_reload(self, workspace: &mut Workspace) -> Option<Mode> {
        match self {
            Mode::Editing(Editing(file)) => Some(Mode::Editing(Editing::open(file, workspace))),
            Mode::Asking(ref asking) if asking.question != Question::Input => Some(self),
            _ => None,
        }
    }
}
