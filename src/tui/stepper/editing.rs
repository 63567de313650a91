//! The editor, in the panes' place.

use std::rc::Rc;

use super::body::Body;
use super::keys::{EDITING_KEYS, EditingAction};
use super::mode::Mode;
use super::request::Request;
use super::saving::Saving;
use super::session::Session;
use super::workspace::Workspace;
use crate::doc::{Line, Role, counted, describe_diagnostic, severity_role, tally};
use crate::tui::canvas::Canvas;
use crate::tui::chrome::Chrome;
use crate::tui::keymap;
use crate::tui::keys::Input;
use crate::tui::widgets::{Notice, turned};

/// The editor of one of the workspace's files, by its index.
#[derive(Clone, Copy)]
pub(super) struct Editing(pub usize);

impl Editing {
    pub fn open(file: usize, workspace: &mut Workspace) -> Editing {
        workspace.files[file].editor();
        workspace.check();
        Editing(file)
    }

    pub fn open_at(file: usize, offset: usize, workspace: &mut Workspace) -> Editing {
        let editing = Editing::open(file, workspace);
        workspace.files[file].editor().go_to(offset);
        editing
    }

    /// At the first error, or else at the line or the clause that is being looked at.
    pub fn open_at_place(session: &mut Session, body: &Body) -> Editing {
        let workspace = &session.workspace;
        let error = workspace.first_error().map(|report| (report.source.clone(), report.diagnostic.span.start()));
        let place = error.or_else(|| body.moment(session).place(body.panes.line)).and_then(|(source, offset)| {
            // The run outlasts saving, and edits that are taken back.
            Some((workspace.files.iter().position(|file| file.source().text() == source.text())?, offset))
        });
        match place {
            Some((file, offset)) => Editing::open_at(file, offset, &mut session.workspace),
            None => Editing::open(0, &mut session.workspace),
        }
    }

    pub fn handle(self, input: &Input, workspace: &mut Workspace, notice: &mut Notice) -> Request {
        let is_claimed = workspace.files[self.0].editor().claims(input);
        match input.action(EDITING_KEYS).filter(|_| !is_claimed) {
            Some(EditingAction::Leave) => return Request::LeaveEditor,
            Some(EditingAction::Save) => return Request::Enter(Saving::from_editor(self, workspace, notice)),
            Some(EditingAction::NextFile) => {
                let next = turned(self.0, 1, workspace.files.len());
                return Request::Enter(Mode::Editing(Editing::open(next, workspace)));
            }
            Some(EditingAction::Repair) => match workspace.repair(self.0) {
                0 => notice.tell("Nothing here has a repair that is certain."),
                count => {
                    let them = if count == 1 { "it" } else { "them" };
                    let made = format!("Made {}. Ctrl-Z takes {them} back.", counted(count, "repair"));
                    notice.show(Line::new(Role::Success, made));
                }
            },
            Some(EditingAction::NextMistake) => {
                workspace.check_now();
                if workspace.is_loading() {
                    notice.tell("The program is still being checked.");
                } else if !workspace.files[self.0].editor().go_to_next_diagnostic() {
                    notice.tell("No mistakes found in this file.");
                }
            }
            None => {
                let editor = workspace.files[self.0].editor();
                let before = editor.source().clone();
                if !editor.handle(input) {
                    return Request::Ignored;
                }
                if !Rc::ptr_eq(&before, editor.source()) {
                    workspace.note_typing();
                }
            }
        }
        Request::Nothing
    }

    /// On the mistake at the cursor.
    pub fn sentence(self, workspace: &Workspace) -> Option<Line> {
        let editor = workspace.files[self.0].editor.as_ref()?;
        let diagnostic = editor.diagnostic()?;
        let line = describe_diagnostic(editor.source(), diagnostic);
        if diagnostic.edits().is_empty() {
            return Some(line);
        }
        Some(line.and(" ").with(Role::Key, keymap::REPAIR[0].to_string()).and(" does it."))
    }

    pub fn draw(self, workspace: &mut Workspace, canvas: &mut Canvas, chrome: &Chrome) {
        let inside = canvas.pane(chrome.body, "Editor", true);
        let file = &mut workspace.files[self.0];
        let title = Line::new(Role::Strong, file.source().short_name())
            .with(Role::Notice, if file.is_edited() { "  unsaved" } else { "" });
        let (line, column) = file.editor().position();
        let place = Line::new(Role::Muted, format!("line {line}, column {column}"));
        let severities = file.editor().diagnostics().iter().map(|diagnostic| diagnostic.severity);
        let found = severities.clone().max().map(|worst| Line::new(severity_role(worst), tally(severities)).and("  "));
        chrome.title(canvas, &title, &[found.unwrap_or_default().then(&place), place]);
        file.editor().draw(canvas, inside);
    }
}
