//! Editing Prolog text, in colour and with its mistakes underlined.

use std::ops::Range;
use std::rc::Rc;

use crossterm::event::{KeyCode, KeyEvent};
use ratatui::layout::{Position, Rect};
use ratatui::widgets::Widget;
use tui_textarea::{CursorMove, TextArea};

use super::canvas::Canvas;
use super::keys::{Binding, Input, Key, bind};
use super::prompt::{is_reserved, text_area};
use crate::syntax::{Diagnostic, Source};
use crate::view::{Role, highlights};

#[derive(Clone, Copy)]
pub enum Action {
    Undo,
    Redo,
    Cut,
    Paste,
    SelectAll,
    NewLine,
}

pub const KEYS: &[Binding<Action>] = &[
    bind(&[Key::ctrl('z')], Action::Undo, "Undo").footer("undo"),
    bind(&[Key::ctrl('y')], Action::Redo, "Redo").footer("redo"),
    bind(&[Key::ctrl('x')], Action::Cut, "Cut what Shift and the arrows selected"),
    bind(&[Key::ctrl('v')], Action::Paste, "Paste what was cut"),
    bind(&[Key::ctrl('a')], Action::SelectAll, "Select all"),
    bind(&[Key::of(KeyCode::Enter)], Action::NewLine, "New line, indented like this one"),
];

pub struct Editor {
    area: TextArea<'static>,
    /// The text as it is now.
    source: Rc<Source>,
    /// Of that very text: they are dropped when it changes.
    diagnostics: Vec<Diagnostic>,
}

impl Editor {
    pub fn new(source: Rc<Source>) -> Editor {
        let mut area = text_area(source.text().split('\n').map(str::to_owned).collect());
        area.set_max_histories(10_000);
        area.set_undo_coalescing(true);
        Editor { area, source, diagnostics: Vec::new() }
    }

    pub fn source(&self) -> &Rc<Source> {
        &self.source
    }

    pub fn rename(&mut self, name: &str) {
        self.source = Rc::new(Source::new(name, self.source.text()));
    }

    pub fn set_diagnostics(&mut self, diagnostics: Vec<Diagnostic>) {
        self.diagnostics = diagnostics;
    }

    /// The one on the cursor's line, or else the worst.
    pub fn diagnostic(&self) -> Option<&Diagnostic> {
        let here = |diagnostic: &Diagnostic| self.source.line_of(diagnostic.span.start()) == self.area.cursor().0 + 1;
        self.diagnostics.iter().rev().max_by_key(|diagnostic| (here(diagnostic), diagnostic.severity))
    }

    /// Line and column, from 1.
    pub fn position(&self) -> (usize, usize) {
        (self.area.cursor().0 + 1, self.area.cursor().1 + 1)
    }

    pub fn go_to(&mut self, offset: usize) {
        let (at, small) = (self.source.position(offset), |count: usize| u16::try_from(count - 1).unwrap_or(u16::MAX));
        self.area.move_cursor(CursorMove::Jump(small(at.line), small(at.column)));
    }

    /// False if the input is none of the editor's.
    pub fn handle(&mut self, input: &Input) -> bool {
        let changed = match (input, input.action(KEYS)) {
            (_, Some(action)) => self.act(action),
            (Input::Key(key), _) if is_reserved(*key) || key.code == KeyCode::Esc => return false,
            (Input::Key(key), _) => self.area.input(KeyEvent::new(key.code, key.modifiers)),
            (Input::Paste(text), _) => self.area.insert_str(text),
            (Input::Scroll(_, (_, rows)), _) => {
                self.area.scroll((*rows as i16, 0));
                false
            }
            (Input::Click(at), _) => {
                self.click(*at);
                false
            }
        };
        if changed {
            self.source = Rc::new(Source::new(self.source.name(), self.area.lines().join("\n")));
            self.diagnostics.clear();
        }
        true
    }

    fn act(&mut self, action: Action) -> bool {
        match action {
            Action::Undo => self.area.undo(),
            Action::Redo => self.area.redo(),
            Action::Cut => self.area.cut(),
            Action::Paste => self.area.paste(),
            Action::SelectAll => {
                self.area.select_all();
                false
            }
            Action::NewLine => {
                let (row, column) = self.area.cursor();
                let before: String = self.area.lines()[row].chars().take(column).collect();
                let indent = match before.trim_end().chars().next_back() {
                    Some('.') => "",
                    _ if before.trim_end().ends_with(":-") => "    ",
                    _ => &before[..before.len() - before.trim_start().len()],
                };
                self.area.insert_str(format!("\n{indent}"))
            }
        }
    }

    /// The text area does not tell how far it has scrolled, but where it drew the cursor does.
    fn click(&mut self, at: Position) {
        let Some(caret) = self.area.rendered_cursor_position() else { return };
        let moved = |now: usize, from: u16, to: u16| {
            u16::try_from((now + usize::from(to)).saturating_sub(from.into())).unwrap_or(u16::MAX)
        };
        let (row, column) = self.area.cursor();
        self.area.cancel_selection();
        self.area.move_cursor(CursorMove::Jump(moved(row, caret.y, at.y), moved(column, caret.x, at.x)));
    }

    pub fn draw(&mut self, canvas: &mut Canvas, area: Rect) {
        let (line, height) = (self.position().0, usize::from(area.height));
        let window = self.source.line_span(line.saturating_sub(height).max(1)).start()
            ..self.source.line_span(line + height).end();
        self.area.clear_custom_highlight();
        for (range, role) in highlights(self.source.text(), window.clone()) {
            self.paint(range, &window, canvas, role, 1);
        }
        for diagnostic in self.diagnostics.clone() {
            // What is missing has no width, so the character before it is marked.
            let (text, span) = (self.source.text(), diagnostic.span);
            let start = if span.range().is_empty() {
                text.floor_char_boundary(span.start().saturating_sub(1))
            } else {
                span.start()
            };
            self.paint(start..span.end(), &window, canvas, Role::Flagged, 2);
        }
        self.area.set_line_number_style(canvas.theme.style(Role::Muted));
        self.area.render(area, canvas.buffer);
        canvas.caret = self.area.rendered_cursor_position();
    }

    fn paint(&mut self, range: Range<usize>, window: &Range<usize>, canvas: &Canvas, role: Role, priority: u8) {
        for line in self.source.line_of(range.start.max(window.start))..=self.source.line_of(range.end.min(window.end))
        {
            let span = self.source.line_span(line);
            let (start, end) = (range.start.max(span.start()), range.end.min(span.end()));
            if start < end {
                let place = |offset| (line - 1, offset - span.start());
                self.area.custom_highlight((place(start), place(end)), canvas.theme.style(role), priority);
            }
        }
    }
}
