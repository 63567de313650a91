//! Saving a file, and asking for a name where that is needed. Each function gives what has the keys next.

use std::path::{Path, PathBuf};

use super::Mode;
use super::asking::Asking;
use super::editing::Editing;
use super::question::Question;
use super::workspace::Workspace;
use crate::doc::{Line, Role};
use crate::store::typed_path;
use crate::tui::widgets::Notice;

#[derive(Clone, PartialEq, Eq)]
pub(super) struct Saving {
    /// Its index in the workspace.
    file: usize,
    from: SavedFrom,
    /// An existing file that the user has been warned of.
    replacing: Option<PathBuf>,
}

/// Where to go back to afterwards.
#[derive(Clone, Copy, PartialEq, Eq)]
enum SavedFrom {
    Editor,
    Steps,
}

impl Saving {
    pub fn from_editor(Editing(file): Editing, workspace: &mut Workspace, notice: &mut Notice) -> Mode {
        Saving { file, from: SavedFrom::Editor, replacing: None }.save(workspace, notice)
    }

    /// The first file that has edits, or has never been saved.
    pub fn from_steps(workspace: &mut Workspace, notice: &mut Notice) -> Mode {
        let Some(file) = workspace.files.iter().position(|file| file.is_edited() || file.document.path().is_none())
        else {
            notice.tell("There are no edits to save.");
            return Mode::Browsing;
        };
        Saving { file, from: SavedFrom::Steps, replacing: None }.save(workspace, notice)
    }

    /// The one that stays in view meanwhile.
    pub fn editor(&self) -> Option<Editing> {
        (self.from == SavedFrom::Editor).then_some(Editing(self.file))
    }

    pub fn leave(&self) -> Mode {
        self.editor().map_or(Mode::Browsing, Mode::Editing)
    }

    pub fn take_name(self, name: &str, workspace: &mut Workspace, notice: &mut Notice) -> Mode {
        let mut path = PathBuf::from(typed_path(name));
        if path.extension().is_none() && !path.exists() {
            path.set_extension("pl");
        }
        self.save_as(&path, workspace, notice)
    }

    fn save(self, workspace: &mut Workspace, notice: &mut Notice) -> Mode {
        let document = &workspace.files[self.file].document;
        let Some(path) = document.path().map(PathBuf::from) else {
            return self.ask(&document.source.short_name().replace(['<', '>'], ""), None);
        };
        let replacing = (!document.changed_on_disk()).then(|| path.clone());
        Saving { replacing, ..self }.save_as(&path, workspace, notice)
    }

    fn save_as(self, path: &Path, workspace: &mut Workspace, notice: &mut Notice) -> Mode {
        let name = path.to_string_lossy();
        if path.exists() && self.replacing.as_deref() != Some(path) {
            notice.tell(format!("{name} holds other text. Enter replaces it; or type another name."));
            return self.ask(&name, Some(path.into()));
        }
        match workspace.save_as(self.file, path) {
            Ok(has_kept_encoding) => {
                let in_utf8 = " in UTF-8, because its old encoding lacks some of its characters";
                notice.show(Line::new(
                    Role::Success,
                    format!("Saved {name}{}.", if has_kept_encoding { "" } else { in_utf8 }),
                ));
                self.leave()
            }
            Err(error) => {
                notice.show(Line::new(
                    Role::Failure,
                    format!("Not saved: {error}. Your text is kept; try another name."),
                ));
                self.ask(&name, None)
            }
        }
    }

    fn ask(self, name: &str, replacing: Option<PathBuf>) -> Mode {
        Mode::Asking(Box::new(Asking::afresh(Question::FileName(Saving { replacing, ..self }), name)))
    }
}
