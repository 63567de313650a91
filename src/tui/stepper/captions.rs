//! The words around the panes: the title, the status and the sentence.

use super::motion::StepSize;
use super::{Mode, Stepper};
use crate::tui::Screen;
use crate::tui::keymap;
use crate::view::narration::describe;
use crate::view::{Line, Role, counted, describe_diagnostic, grouped, summarise_diagnostic};

impl Stepper {
    pub(super) fn title(&self) -> Line {
        let files = &self.workspace.files;
        let others = if files.len() > 1 { format!(" +{}", files.len() - 1) } else { String::new() };
        let name =
            format!("{}{others}{}", files[0].source().short_name(), if self.has_unsaved_edits() { "*" } else { "" });
        let query = if self.query.is_empty() { String::new() } else { format!("?- {}.", self.query) };
        Line::new(Role::Muted, name).clipped(24).and("  ").with(Role::Strong, query)
    }

    pub(super) fn status(&self) -> Vec<Line> {
        let Some((run, wording)) = self.run.as_ref().zip(self.wording()) else { return Vec::new() };
        let attempt = self.cursor.attempt.map(|attempt| format!(".{}", attempt + 1)).unwrap_or_default();
        let total = match run.stop {
            _ if self.predicting => "?".into(),
            Some(_) => grouped(wording.reading.last_step().0),
            None => "…".into(),
        };
        let size = match self.step_size {
            StepSize::Clause => "by clause · ",
            StepSize::Resolution => "",
            StepSize::Answer => "by answer · ",
        };
        let position = self
            .autoplay
            .status()
            .with(Role::Muted, size)
            .with(Role::Strong, format!("{}{attempt}/{total}", grouped(self.cursor.step.0)));
        vec![
            Line::new(Role::Muted, self.view_and_search() + " · ").then(&position),
            Line::new(Role::Muted, self.departures()).then(&position),
            position,
        ]
    }

    pub(super) fn sentence(&self) -> Line {
        if let Mode::Editing(file) = self.mode {
            let editor = self.workspace.files[file].editor.as_ref();
            return editor
                .and_then(|editor| {
                    let diagnostic = editor.diagnostic()?;
                    let line = describe_diagnostic(editor.source(), diagnostic);
                    Some(if diagnostic.edits().is_empty() {
                        line
                    } else {
                        line.and(" ").with(Role::Key, keymap::REPAIR[0].to_string()).and(" does it.")
                    })
                })
                .unwrap_or_default();
        }
        if let Some(row) = self.views.menu {
            return self.menu_sentence(row);
        }
        let key = |key: &str, what: &str| Line::plain("Press ").with(Role::Key, key).and(what);
        match (self.run.as_ref().zip(self.wording()), self.gaze.focus) {
            (None, _) if self.workspace.loaded.has_errors() => {
                key("e", " to mend the program. The query runs once it can be read.")
            }
            (None, _) => key("n", " to type a query, or ").with(Role::Key, "e").and(" to edit the program."),
            (Some((run, _)), _) if self.pursuit.is_some() => {
                Line::new(Role::Cut, format!("Searching: {} so far. ", counted(run.machine.steps(), "step")))
                    .then(&key("Esc", " to stop."))
            }
            _ if self.predicting => Line::new(Role::Muted, "What happens next?"),
            (Some((_, wording)), Some(spot)) => describe(wording, spot, self.cursor.step),
            (Some((_, wording)), None) => {
                match self.workspace.loaded.reports.first().filter(|_| self.cursor == Default::default()) {
                    Some(warning) => self
                        .narration(wording)
                        .and(" Warning: ")
                        .then(&summarise_diagnostic(&warning.source, &warning.diagnostic)),
                    None => self.narration(wording),
                }
            }
        }
    }
}
