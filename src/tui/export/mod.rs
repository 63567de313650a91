//! The dialogue that saves what any screen shows: a file's name, and a few choices under it.

mod choices;
mod exportable;

pub use exportable::{Content, Exportable, Part, Tree};

use std::path::{Path, PathBuf, is_separator};

use crossterm::event::KeyCode::{BackTab, Down, Enter, Esc, Left, Right, Tab, Up};
use ratatui::layout::{Constraint, Layout, Rect};

use super::canvas::{Canvas, inset};
use super::keymap;
use super::keys::{Input, Key, KeyBinding, bind};
use super::prompt::{Prompt, Reply};
use super::widgets::{Field, Form};
use crate::doc::render::Format;
use crate::doc::{Line, Role, counted, listed};
use crate::store::{frame_path, spare_inputs, typed_path, write_frames, write_text};
use choices::{Choices, Row};

/// The key that opens the dialogue, on any screen.
pub(super) const OPEN: &[KeyBinding<()>] = &[bind(keymap::EXPORT, (), "Export what is shown to a file")];

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Action {
    Write,
    Move(isize),
    Change(isize),
    Cancel,
}

pub(super) const KEYS: &[KeyBinding<Action>] = &[
    bind(&[Key::of(Enter)], Action::Write, "Write the file").footer("write"),
    bind(&[Key::of(Down), Key::of(Tab)], Action::Move(1), "The next choice").footer("choices"),
    bind(&[Key::of(Up), Key::of(BackTab)], Action::Move(-1), "The choice before, or the file's name"),
    bind(&[Key::of(Right)], Action::Change(1), "Change this choice").footer("change"),
    bind(&[Key::of(Left)], Action::Change(-1), "Change it back"),
    bind(&[Key::of(Esc)], Action::Cancel, "Export nothing").footer("cancel"),
];

const LABEL: usize = 9;
const SIZE: (u16, u16) = (76, 12);

pub(super) struct ExportDialogue {
    file: Prompt,
    choices: Choices,
    /// Its first field is the file's name.
    form: Form,
    /// An existing file that the user has just been warned of.
    replacing: Option<PathBuf>,
    trouble: Option<String>,
}

impl ExportDialogue {
    pub fn new(exportable: &Exportable) -> ExportDialogue {
        let choices = Choices::new(exportable);
        let name: String =
            exportable.name.chars().map(|c| if c.is_alphanumeric() || c == '_' { c } else { '-' }).collect();
        let name = format!("{}.{}", name.trim_matches('-'), choices.format().extensions[0]);
        ExportDialogue {
            file: Prompt::new("", &name, &[]),
            choices,
            form: Form::default(),
            replacing: None,
            trouble: None,
        }
    }

    /// `write` is given the dialogue when the user asks for the file. What it has written is submitted.
    pub fn handle(
        &mut self,
        input: &Input,
        write: impl FnOnce(&mut ExportDialogue) -> Result<Line, String>,
    ) -> Reply<Line> {
        let action = input.action(KEYS);
        self.trouble = None;
        self.replacing.take_if(|_| action != Some(Action::Write));
        match (action, self.row()) {
            (Some(Action::Cancel), _) => return Reply::Cancelled,
            (Some(Action::Write), _) => match write(self) {
                Ok(written) => return Reply::Submitted(written),
                Err(trouble) => self.trouble = Some(trouble),
            },
            (Some(Action::Move(by)), _) => self.form.step(by, 1 + self.choices.rows().len()),
            (Some(Action::Change(by)), Some(row)) => self.change(row, by),
            (None, Some(row)) if *input == Input::Key(Key::char(' ')) => self.change(row, 1),
            _ if self.file.handle(input) == Reply::Ignored => return Reply::Ignored,
            _ => {
                self.form = Form::default();
                if let Some(format) = self.named_format() {
                    self.choices.take_format(format);
                }
            }
        }
        Reply::Typing
    }

    fn row(&self) -> Option<Row> {
        self.choices.rows().get(self.form.chosen().checked_sub(1)?).copied()
    }

    fn change(&mut self, row: Row, by: isize) {
        self.choices.change(row, by);
        if row == Row::Format {
            self.name_by_format();
        }
    }

    fn name_by_format(&mut self) {
        let path = Path::new(self.file.text().trim()).with_extension(self.choices.format().extensions[0]);
        self.file.set_text(&path.to_string_lossy());
        self.file.select();
    }

    fn named_format(&self) -> Option<&'static Format> {
        Format::of_extension(Path::new(self.file.text().trim()).extension()?.to_str()?)
    }

    /// What was written, or a sentence on why nothing was.
    pub fn write(&mut self, exportable: &Exportable) -> Result<Line, String> {
        // Typing over the name that was offered takes its ending away too.
        if Path::new(self.file.text().trim()).extension().is_none() && !self.file.text().ends_with(is_separator) {
            self.name_by_format();
        }
        let name = self.file.text().trim();
        let format = self.choices.format();
        if self.named_format().is_none_or(|named| named.name != format.name) {
            let endings: Vec<String> =
                self.choices.formats.iter().map(|each| format!(".{}", each.extensions[0])).collect();
            return Err(format!("The name must end in one of {}.", listed(&endings)));
        }
        let path = PathBuf::from(typed_path(name));
        let (texts, is_series) = self.choices.render(exportable)?;
        let first = if is_series { frame_path(&path, 1) } else { path.clone() };
        spare_inputs(&first).map_err(|error| format!("Not exported: {error}."))?;
        if first.exists() && self.replacing.replace(first.clone()).as_ref() != Some(&first) {
            self.file.select();
            return Err(format!("{} exists. Enter replaces it; or type another name.", first.display()));
        }
        let written = if is_series {
            write_frames(&path, &texts).map(|([first, last], stale)| {
                let stale = stale.map(|stale| format!("; {} is from before", stale.display())).unwrap_or_default();
                format!("{}: {} to {}{stale}", counted(texts.len(), "frame"), first.display(), last.display())
            })
        } else {
            write_text(&path, &texts.concat()).map(|()| path.display().to_string())
        };
        let written = written.map_err(|error| format!("Not exported: {error}."))?;
        Ok(Line::new(Role::Success, format!("Wrote {written}.")))
    }

    pub fn draw(&mut self, canvas: &mut Canvas) {
        let screen = canvas.buffer.area;
        let area = Rect { height: screen.height - 1, ..screen };
        let area = area.centered(Constraint::Length(SIZE.0), Constraint::Length(SIZE.1));
        let inside = inset(canvas.pane(area, "Export", true));
        let field =
            |row: Row| Field { name: row.name(), values: self.choices.values(row), value: self.choices.chosen(row) };
        let file = Field { name: "File", values: Vec::new(), value: 0 };
        let fields: Vec<Field> = [file].into_iter().chain(self.choices.rows().into_iter().map(field)).collect();
        let gap = u16::from(inside.height >= SIZE.1 - 2);
        let [form, below] =
            Layout::vertical([Constraint::Length(fields.len() as u16 + gap), Constraint::Fill(1)]).areas(inside);
        self.form.draw(canvas, form, &fields);
        let help = self.row().map_or("A name alone is saved in the current folder.", |row| self.choices.help(row));
        let says = self.trouble.as_ref().map_or(Line::new(Role::Muted, help), |says| Line::new(Role::Failure, says));
        canvas.paragraph(below, &says);
        let name = Rect { x: inside.x + LABEL as u16, width: inside.width - LABEL as u16, ..inside };
        self.file.draw(canvas, name);
        canvas.caret.take_if(|_| self.row().is_some());
    }
}
