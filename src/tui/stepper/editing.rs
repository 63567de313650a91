//! Editing and saving the program, and noticing when another editor does.

use std::path::PathBuf;
use std::rc::Rc;
use std::time::{Duration, Instant};

use super::keys::{EDITING_KEYS, EditingAction};
use super::questions::Question;
use super::run::Target;
use super::workspace::Change;
use super::{Mode, Stepper};
use crate::syntax::Source;
use crate::tui::{Flow, Input};
use crate::view::listing::marks;
use crate::view::{Line, Role, counted};

/// The text is checked when the user has stopped typing for this long, or longer if it is slow to load.
const TYPING_PAUSE: Duration = Duration::from_millis(400);

impl Stepper {
    /// Opens the editor at the first error, or else at the line or the clause that is being looked at.
    pub(super) fn edit(&mut self) {
        let error = self.workspace.loaded.reports.iter().find(|report| report.diagnostic.is_error());
        let place =
            error.map(|report| (report.source.clone(), report.diagnostic.span.start())).or_else(|| self.looked_at());
        let place = place.and_then(|(source, offset)| {
            Some((self.workspace.files.iter().position(|file| Rc::ptr_eq(file.source(), &source))?, offset))
        });
        self.open_editor(place.map_or(0, |(file, _)| file));
        place.into_iter().for_each(|(file, offset)| self.workspace.files[file].editor().go_to(offset));
    }

    fn looked_at(&self) -> Option<(Rc<Source>, usize)> {
        let reading = self.wording()?.reading;
        let source = reading.program.source(self.shown_source()?);
        let in_use = || reading.program.database[marks(&reading, self.cursor, self.gaze.focus).first()?.0].place;
        let offset =
            self.gaze.line.map(|line| source.line_span(line).start()).or_else(|| Some(in_use()?.span.start()))?;
        Some((source.clone(), offset))
    }

    fn open_editor(&mut self, file: usize) {
        self.workspace.files[file].editor();
        self.workspace.underline();
        self.mode = Mode::Editing(file);
    }

    pub(super) fn type_into(&mut self, file: usize, input: &Input) -> Flow {
        match input.action(EDITING_KEYS) {
            Some(EditingAction::Leave) => {
                (self.mode, self.check_at) = (Mode::Browsing, None);
                self.reload();
            }
            Some(EditingAction::Save) => self.save(file),
            Some(EditingAction::Repair) => self.repair(file),
            Some(EditingAction::NextMistake) => {
                self.check_now();
                if !self.workspace.files[file].editor().go_to_next_diagnostic() {
                    self.tell("No mistakes found in this file.");
                }
            }
            Some(EditingAction::NextFile) => self.open_editor((file + 1) % self.workspace.files.len()),
            None => {
                let editor = self.workspace.files[file].editor();
                let before = editor.source().clone();
                if !editor.handle(input) {
                    return Flow::Ignored;
                } else if !Rc::ptr_eq(&before, editor.source()) {
                    self.check_at = Some(Instant::now() + TYPING_PAUSE.max(self.workspace.load_time * 2));
                }
            }
        }
        Flow::Done
    }

    fn check_now(&mut self) {
        if self.check_at.take().is_some() {
            self.workspace.reload(&self.setup);
        }
    }

    fn repair(&mut self, file: usize) {
        match self.workspace.repair(file, &self.setup) {
            0 => self.tell("Nothing here has a repair that is certain."),
            count => {
                let made = format!(
                    "Made {}. Ctrl-Z takes {} back.",
                    counted(count, "repair"),
                    if count == 1 { "it" } else { "them" }
                );
                self.notice = Some(Line::new(Role::Success, made));
            }
        }
    }

    /// Runs the query on the text as it is now. If that is what it ran on before, the step is kept.
    fn reload(&mut self) {
        let ran_on = |source: &Rc<Source>| {
            self.run.iter().flat_map(|run| run.machine.program().sources()).any(|(_, old)| old == source)
        };
        let unchanged = self.workspace.files.iter().all(|file| ran_on(file.source()));
        let step = self.cursor.step;
        self.workspace.reload(&self.setup);
        self.rerun();
        if unchanged {
            self.pursue_without_limit(Target::Step(step));
        }
    }

    pub(super) fn check_edits(&mut self) -> bool {
        let due = self.check_at.take_if(|at| *at <= Instant::now()).is_some();
        if due {
            self.workspace.reload(&self.setup);
        }
        due
    }

    pub(super) fn watch_files(&mut self) -> bool {
        match self.workspace.watch() {
            None => return false,
            Some(Change::Conflict(note)) => self.tell(note),
            Some(Change::Reloaded(note)) => {
                // What the user is in the middle of typing stays.
                let mode = std::mem::replace(&mut self.mode, Mode::Browsing);
                self.reload();
                match mode {
                    Mode::Editing(file) => self.open_editor(file),
                    Mode::Asking(Question::Input, _) | Mode::Browsing => {}
                    asking => self.mode = asking,
                }
                self.tell(note);
            }
        }
        true
    }

    fn save(&mut self, file: usize) {
        let document = &self.workspace.files[file].document;
        match document.path().map(PathBuf::from) {
            Some(path) if !document.changed_on_disk() => self.save_as(file, path.clone(), Some(path)),
            Some(path) => self.save_as(file, path, None),
            None => {
                let name = document.source.short_name().replace(['<', '>'], "");
                self.ask(Question::FileName { file, replacing: None }, &name);
            }
        }
    }

    /// Asks first, unless no file is at `path` or it is the one that the user is `replacing`.
    pub(super) fn save_as(&mut self, file: usize, path: PathBuf, replacing: Option<PathBuf>) {
        let name = path.to_string_lossy().into_owned();
        if path.exists() && replacing.as_ref() != Some(&path) {
            self.ask(Question::FileName { file, replacing: Some(path) }, &name);
            return self.tell(format!("{name} holds other text. Enter replaces it; or type another name."));
        }
        let saved = &mut self.workspace.files[file];
        let text = saved.source().clone();
        match saved.document.save_as(&path, text.text()) {
            Ok(kept_encoding) => {
                saved.conflict = false;
                saved.editor().rename(&name);
                let how =
                    if kept_encoding { "" } else { " in UTF-8, because its old encoding lacks some of its characters" };
                (self.mode, self.check_at) = (Mode::Editing(file), Some(Instant::now()));
                self.notice = Some(Line::new(Role::Success, format!("Saved {name}{how}.")));
                self.remember();
            }
            Err(error) => {
                self.ask(Question::FileName { file, replacing: None }, &name);
                self.notice =
                    Some(Line::new(Role::Failure, format!("Not saved: {error}. Your text is kept; try another name.")));
            }
        }
    }
}
