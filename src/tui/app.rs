//! A stack of screens, and the keys that mean the same on all of them.

use std::panic::{self, AssertUnwindSafe};
use std::path::PathBuf;
use std::time::Duration;

use crossterm::event::KeyCode;
use ratatui::Frame;
use ratatui::layout::{Constraint, Rect};
use ratatui::widgets::{Clear, Widget};

use super::canvas::{Canvas, inset};
use super::chrome::Chrome;
use super::commands::Commands;
use super::export::{self, ExportDialogue, Exportable};
use super::help::{self, Help};
use super::keys::{Input, Key, KeyBinding, KeyHint, bind, hints, hints_for};
use super::prompt::Reply;
use super::widgets::Notice;
use super::{Appearance, Theme, keymap};
use crate::doc::{Line, Role, to_ascii};
use crate::engine::{Limits, Options};
use crate::program::Program;
use crate::style::Style;

/// What the command line chose, for every screen that is opened.
#[derive(Clone)]
pub struct Setup {
    pub appearance: Appearance,
    /// The library, with the flags that were given.
    pub program: Program,
    pub options: Options,
    /// The steps are for one key press.
    pub limits: Limits,
    /// Where the user's recent files are kept, if anywhere.
    pub data_folder: Option<PathBuf>,
}

impl Setup {
    pub fn style(&self) -> Style {
        self.appearance.display.style
    }
}

pub trait Screen {
    fn draw(&mut self, canvas: &mut Canvas);

    /// The keys that work now.
    fn keys(&self) -> Vec<KeyHint>;

    fn handle(&mut self, input: &Input) -> Flow;

    /// How soon [`Self::tick`] has work to do, if it has any.
    fn wake(&self) -> Option<Duration> {
        None
    }

    /// Called when that time has passed, and a few times a second anyway. True if the screen changed.
    fn tick(&mut self) -> bool {
        false
    }

    fn has_unsaved_edits(&self) -> bool {
        false
    }

    /// Stores what a crash would lose. Called about twice a second, even under another screen. True if the screen changed.
    fn keep_work(&mut self) -> bool {
        false
    }

    /// The user is closing the screen, and has given up any unsaved edits.
    fn close(&mut self) {}

    /// What the key for exporting would save.
    fn exportable(&mut self) -> Option<Exportable<'_>> {
        None
    }
}

pub enum Flow {
    Done,
    /// The input means nothing to this screen.
    Ignored,
    Open(Box<dyn Screen>),
    /// Closes this screen and opens another.
    Replace(Box<dyn Screen>),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Action {
    Help,
    Commands,
    Quit,
    Close,
    Mouse,
    Suspend,
}

pub(super) const KEYS: &[KeyBinding<Action>] = &[
    bind(keymap::HELP, Action::Help, "Help").footer("help"),
    bind(keymap::PALETTE, Action::Commands, "Find a command by its description"),
    bind(keymap::QUIT, Action::Quit, "Quit; asks first if edits are unsaved").footer("quit"),
    bind(&[Key::of(KeyCode::Esc)], Action::Close, "Close, or stop a long run"),
    bind(keymap::MOUSE, Action::Mouse, "Mouse off or on, to select text"),
    bind(keymap::UNDO, Action::Suspend, "Suspend to the shell"),
];

const NOTHING: &str = "There is nothing to export here.";
const SMALLEST: (u16, u16) = (40, 12);

enum Overlay {
    Help(Help),
    Commands(Box<Commands>),
    /// Asks before this action loses unsaved edits.
    Confirm(Action),
}

pub struct App {
    /// Empty once the user has quit.
    screens: Vec<Box<dyn Screen>>,
    overlay: Option<Overlay>,
    /// While it is open, the screen under it holds still.
    export: Option<ExportDialogue>,
    /// Takes the footer's place until the next key.
    notice: Notice,
    theme: Theme,
    has_caret: bool,
    pub(super) mouse: bool,
    pub(super) suspend: bool,
}

impl App {
    pub fn new(screen: Box<dyn Screen>, theme: Theme) -> App {
        App {
            screens: vec![screen],
            overlay: None,
            export: None,
            notice: Notice::default(),
            theme,
            has_caret: false,
            mouse: true,
            suspend: false,
        }
    }

    pub(crate) fn with_mouse(self, mouse: bool) -> App {
        App { mouse, ..self }
    }

    pub fn has_quit(&self) -> bool {
        self.screens.is_empty()
    }

    /// The keys of the screen on top, without those that work everywhere.
    pub fn keys(&self) -> Vec<KeyHint> {
        if self.export.is_some() {
            return hints(export::KEYS);
        }
        let mut keys = self.screens.last().map(|screen| screen.keys()).unwrap_or_default();
        keys.extend(hints_for(help::EVERYWHERE, export::OPEN));
        keys
    }

    pub fn wake(&self) -> Option<Duration> {
        self.screens.last().filter(|_| self.export.is_none())?.wake()
    }

    pub fn tick(&mut self) -> bool {
        self.export.is_none() && self.screens.last_mut().is_some_and(|screen| screen.tick())
    }

    /// Whether a text field had the keys when it was last drawn.
    pub fn is_typing(&self) -> bool {
        self.has_caret
    }

    /// True if a screen changed.
    pub fn keep_work(&mut self) -> bool {
        let mut has_changed = false;
        for screen in &mut self.screens {
            has_changed |= screen.keep_work();
        }
        has_changed
    }

    /// Keeps the user's work when `run` ends, even if it ends in a panic.
    pub fn keeping_work<T>(&mut self, run: impl FnOnce(&mut App) -> T) -> T {
        let outcome = panic::catch_unwind(AssertUnwindSafe(|| run(self)));
        self.keep_work();
        outcome.unwrap_or_else(|panic| panic::resume_unwind(panic))
    }

    pub fn handle(&mut self, input: &Input) {
        self.notice.clear();
        match self.overlay.take() {
            Some(Overlay::Confirm(action)) if *input == Input::Key(Key::char('y')) => self.leave(action),
            Some(Overlay::Confirm(_)) if self.can_save() && *input == Input::Key(keymap::SAVE[0]) => self.handle(input),
            Some(Overlay::Confirm(_)) => {}
            Some(Overlay::Help(_)) if input.action(KEYS) == Some(Action::Quit) => self.obey(input),
            Some(Overlay::Help(help)) => self.overlay = help.handle(input).map(Overlay::Help),
            Some(Overlay::Commands(mut commands)) => match commands.handle(input) {
                Reply::Submitted(key) => self.handle(&Input::Key(key)),
                Reply::Cancelled => {}
                Reply::Ignored if input.action(KEYS).is_some() => self.obey(input),
                Reply::Typing | Reply::Ignored => self.overlay = Some(Overlay::Commands(commands)),
            },
            None if self.export.is_some() => self.use_dialogue(input),
            None => match self.screens.last_mut().map_or(Flow::Done, |screen| screen.handle(input)) {
                Flow::Done => {}
                Flow::Ignored if input.action(export::OPEN).is_some() => self.open_dialogue(),
                Flow::Ignored => self.obey(input),
                Flow::Open(screen) => self.screens.push(screen),
                Flow::Replace(screen) => {
                    self.leave(Action::Close);
                    self.screens.push(screen);
                }
            },
        }
    }

    fn can_save(&self) -> bool {
        self.keys().iter().any(|hint| hint.keys == keymap::SAVE)
    }

    fn open_dialogue(&mut self) {
        self.export = self.screens.last_mut().and_then(|screen| screen.exportable()).as_ref().map(ExportDialogue::new);
        if self.export.is_none() {
            self.notice.tell(NOTHING);
        }
    }

    fn use_dialogue(&mut self, input: &Input) {
        let Some((dialogue, screen)) = self.export.as_mut().zip(self.screens.last_mut()) else { return };
        match dialogue.handle(input, |dialogue| dialogue.write(&screen.exportable().ok_or(NOTHING)?)) {
            Reply::Typing => {}
            Reply::Submitted(written) => {
                self.export = None;
                self.notice.show(written);
            }
            Reply::Cancelled => self.export = None,
            Reply::Ignored => self.obey(input),
        }
    }

    fn obey(&mut self, input: &Input) {
        let Some((action, (top, below))) = input.action(KEYS).zip(self.screens.split_last()) else { return };
        let all = || [self.keys(), hints_for(help::EVERYWHERE, KEYS)].concat();
        match action {
            Action::Help => self.overlay = Some(Overlay::Help(Help::new(all(), self.theme.ascii))),
            Action::Commands => self.overlay = Some(Overlay::Commands(Box::new(Commands::new(all())))),
            Action::Mouse => self.mouse = !self.mouse,
            Action::Suspend => self.suspend = true,
            Action::Close if below.is_empty() => {}
            Action::Close | Action::Quit if top.has_unsaved_edits() => self.overlay = Some(Overlay::Confirm(action)),
            Action::Quit if below.iter().any(|screen| screen.has_unsaved_edits()) => {
                self.overlay = Some(Overlay::Confirm(action))
            }
            Action::Close | Action::Quit => self.leave(action),
        }
    }

    fn leave(&mut self, action: Action) {
        let staying = if action == Action::Quit { 0 } else { self.screens.len() - 1 };
        for mut screen in self.screens.drain(staying..) {
            screen.close();
        }
    }

    pub fn draw(&mut self, frame: &mut Frame) {
        let area = frame.area();
        let mut canvas = Canvas { buffer: frame.buffer_mut(), theme: self.theme, caret: None };
        if area.width < SMALLEST.0 || area.height < SMALLEST.1 {
            let notice = Line::plain(format!(
                "Hornbook needs {} columns and {} rows. Please enlarge the window.",
                SMALLEST.0, SMALLEST.1
            ));
            canvas.paragraph(area, &notice);
        } else if let Some(screen) = self.screens.last_mut() {
            screen.draw(&mut canvas);
            let chrome = Chrome::new(area);
            if self.export.is_some() || self.notice.line().is_some() {
                Clear.render(chrome.footer, canvas.buffer);
            }
            if let Some(notice) = self.notice.line() {
                canvas.line(chrome.footer, notice);
            }
            if let Some(dialogue) = &mut self.export {
                chrome.footer(&mut canvas, &hints(export::KEYS), true);
                dialogue.draw(&mut canvas);
            }
            canvas.caret.take_if(|_| self.overlay.is_some());
            let can_save = matches!(self.overlay, Some(Overlay::Confirm(_))) && self.can_save();
            match &mut self.overlay {
                Some(Overlay::Commands(commands)) => commands.draw(&mut canvas),
                Some(Overlay::Help(help)) => help.draw(&mut canvas),
                Some(Overlay::Confirm(action)) => confirm(&mut canvas, area, *action, can_save),
                None => {}
            }
        }
        let caret = canvas.caret;
        self.has_caret = caret.is_some();
        for cell in &mut frame.buffer_mut().content {
            // The editor draws a file's text as it is.
            match cell.symbol().chars().next() {
                Some(c) if c.is_control() => _ = cell.set_char('?'),
                Some(c) if self.theme.ascii && to_ascii(c) != c => _ = cell.set_char(to_ascii(c)),
                _ => {}
            }
        }
        if let Some(caret) = caret {
            frame.set_cursor_position(caret);
        }
    }
}

fn confirm(canvas: &mut Canvas, area: Rect, action: Action, can_save: bool) {
    let verb = if action == Action::Quit { "quits" } else { "closes" };
    let mut lines = vec![Line::new(Role::Key, "y").and(format!(" {verb}, and the edits are lost."))];
    if can_save {
        lines.push(Line::new(Role::Key, keymap::SAVE[0].to_string()).and(" goes back and saves them."));
    }
    lines.push(Line::plain("Any other key goes back."));
    let area = area.centered(Constraint::Length(40), Constraint::Length(lines.len() as u16 + 2));
    let inside = canvas.pane(area, "Unsaved edits", true);
    canvas.lines(inset(inside), &lines);
}
