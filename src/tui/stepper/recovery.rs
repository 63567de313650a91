//! Keeping a copy of each file's unsaved edits, and offering back those that an earlier run left behind.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;
use std::io;
use std::path::PathBuf;
use std::rc::Rc;

use super::editing::Editing;
use super::mode::Mode;
use super::request::Request;
use super::workspace::{File, Workspace};
use crate::doc::{Line, Role};
use crate::store::{UnsavedCopy, UnsavedEdits};
use crate::syntax::Source;
use crate::tui::canvas::Canvas;
use crate::tui::chrome::Chrome;
use crate::tui::keys::Input;
use crate::tui::prompt::{Prompt, Reply};
use crate::tui::widgets::Notice;

pub(super) struct Recovery {
    data_folder: Option<PathBuf>,
    /// By the file's index.
    kept: BTreeMap<usize, Kept>,
    /// The first is being asked about, and has the keys.
    offers: Vec<Offer>,
    prompt: Prompt,
    has_warned: bool,
}

struct Kept {
    copy: UnsavedCopy,
    /// What the copy holds.
    source: Option<Rc<Source>>,
}

struct Offer {
    file: usize,
    copy: UnsavedCopy,
    edits: UnsavedEdits,
    has_file_changed: bool,
}

fn prompt() -> Prompt {
    Prompt::new("Recover them?", "yes", &[])
}

impl Recovery {
    pub fn new(data_folder: Option<PathBuf>, workspace: &Workspace) -> Recovery {
        let mut offers = Vec::new();
        for (copy, edits) in data_folder.iter().flat_map(|folder| UnsavedCopy::left_behind(folder)) {
            let Some(file) = workspace.files.iter().position(|file| edits.belong_to(&file.document)) else { continue };
            let document = &workspace.files[file].document;
            if edits.text == document.source.text() {
                copy.discard();
            } else {
                offers.push(Offer { file, has_file_changed: !edits.start_from(document), copy, edits });
            }
        }
        Recovery { data_folder, kept: BTreeMap::new(), offers, prompt: prompt(), has_warned: false }
    }

    pub fn is_asking(&self) -> bool {
        !self.offers.is_empty()
    }

    /// Their copies stay, for the next start.
    pub fn put_off(&mut self) {
        self.offers.clear();
    }

    pub fn handle(&mut self, input: &Input, workspace: &mut Workspace, notice: &mut Notice) -> Request {
        let answer = match self.prompt.handle(input) {
            Reply::Ignored => return Request::Ignored,
            Reply::Typing => return Request::Nothing,
            Reply::Cancelled => {
                self.put_off();
                return Request::Nothing;
            }
            Reply::Submitted(answer) => answer.trim().to_lowercase(),
        };
        self.prompt = prompt();
        match answer.as_str() {
            "y" | "yes" => {
                let Offer { file, copy, edits, .. } = self.offers.remove(0);
                // Older edits of the same file wait for the next start.
                self.offers.retain(|offer| offer.file != file);
                self.kept.insert(file, Kept { copy, source: None });
                workspace.files[file].editor().replace_text(&edits.text);
                workspace.reload();
                notice.tell("Your edits are back. Ctrl-S saves them, and Ctrl-Z takes them back.");
                return Request::Enter(Mode::Editing(Editing::open(file, workspace)));
            }
            "no" => self.offers.remove(0).copy.discard(),
            _ => {}
        }
        Request::Nothing
    }

    pub fn draw(&self, canvas: &mut Canvas, chrome: &Chrome) {
        let Some(Offer { edits, has_file_changed, .. }) = self.offers.first() else { return };
        let since = if *has_file_changed { ", and the file has changed since" } else { "" };
        let help = Line::new(Role::Notice, format!("Edits to {} were never saved{since}. ", edits.name))
            .with(Role::Muted, "Enter recovers them, typing no deletes them, and Esc keeps them for later.");
        chrome.prompt(canvas, &self.prompt, &help);
    }

    /// Brings the copies up to date. True if it has something to tell.
    pub fn keep(&mut self, workspace: &Workspace, notice: &mut Notice) -> bool {
        let mut has_told = false;
        for (index, file) in workspace.files.iter().enumerate() {
            if let Err(error) = self.keep_file(index, file)
                && !std::mem::replace(&mut self.has_warned, true)
            {
                notice.tell(format!("No copy of your edits can be kept: {error}. Save often."));
                has_told = true;
            }
        }
        has_told
    }

    fn keep_file(&mut self, index: usize, file: &File) -> io::Result<()> {
        let Some(folder) = &self.data_folder else { return Ok(()) };
        let kept = match (self.kept.entry(index), file.is_edited()) {
            (Entry::Occupied(kept), true) => kept.into_mut(),
            (Entry::Vacant(place), true) => place.insert(Kept { copy: UnsavedCopy::new(folder)?, source: None }),
            (Entry::Occupied(kept), false) => {
                kept.remove().copy.discard();
                return Ok(());
            }
            (Entry::Vacant(_), false) => return Ok(()),
        };
        if !kept.source.as_ref().is_some_and(|source| Rc::ptr_eq(source, file.source())) {
            kept.copy.write(&UnsavedEdits::new(&file.document, file.source().text()))?;
            kept.source = Some(file.source().clone());
        }
        Ok(())
    }

    /// The user has given up this run's edits.
    pub fn discard(&mut self) {
        for kept in std::mem::take(&mut self.kept).into_values() {
            kept.copy.discard();
        }
    }
}
