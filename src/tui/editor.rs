//! Editing Prolog text, in colour and with its mistakes underlined.

use std::ops::Range;
use std::rc::Rc;

use crossterm::event::{KeyCode, KeyEvent};
use ratatui::layout::{Position, Rect};
use ratatui::style::{Modifier, Style};
use ratatui::widgets::Widget;
use tui_textarea::{CursorMove, TextArea};

use super::canvas::Canvas;
use super::keymap;
use super::keys::{Input, Key, KeyBinding, bind};
use super::prompt::{is_reserved, text_area};
use crate::doc::{Role, highlights, severity_role};
use crate::syntax::chars::is_invisible;
use crate::syntax::{Diagnostic, Severity, Source, Span};

#[derive(Clone, Copy)]
pub enum Action {
    Undo,
    Redo,
    Cut,
    Paste,
    SelectAll,
    NewLine,
}

pub const KEYS: &[KeyBinding<Action>] = &[
    bind(keymap::UNDO, Action::Undo, "Undo").footer("undo"),
    bind(keymap::REDO, Action::Redo, "Redo").footer("redo"),
    bind(keymap::CUT, Action::Cut, "Cut what Shift and the arrows selected"),
    bind(keymap::PASTE, Action::Paste, "Paste what was cut"),
    bind(keymap::SELECT_ALL, Action::SelectAll, "Select all"),
    bind(&[Key::of(KeyCode::Enter)], Action::NewLine, "New line, indented like this one"),
];

/// In one frame. A generated file may have all its clauses on one line.
const MAX_UNDERLINES: usize = 500;

pub struct Editor {
    area: TextArea<'static>,
    /// The text as it is now.
    source: Rc<Source>,
    /// Of that very text: they are dropped when it changes.
    diagnostics: Vec<Diagnostic>,
    /// Whether the history has a rewrite of the whole text, which the text area takes for two edits.
    was_rewritten: bool,
}

impl Editor {
    pub fn new(source: Rc<Source>) -> Editor {
        let mut area = text_area(source.text().split('\n').map(str::to_owned).collect());
        area.set_max_histories(10_000);
        area.set_undo_coalescing(true);
        Editor { area, source, diagnostics: Vec::new(), was_rewritten: false }
    }

    pub fn source(&self) -> &Rc<Source> {
        &self.source
    }

    pub fn rename(&mut self, name: &str) {
        self.source = Rc::new(Source::new(name, self.source.text()));
    }

    /// Undoing brings the old text back.
    pub fn replace_text(&mut self, text: &str) {
        self.area.select_all();
        self.area.cut();
        self.handle(&Input::Paste(text.into()));
        self.source = Rc::new(Source::new(self.source.name(), text));
    }

    pub fn set_diagnostics(&mut self, diagnostics: Vec<Diagnostic>) {
        self.diagnostics = diagnostics;
    }

    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    /// The one at the cursor, or else the worst on its line, or else the worst.
    pub fn diagnostic(&self) -> Option<&Diagnostic> {
        let line = self.source.line_span(self.position().0);
        let cursor = self.offset();
        let nearness = |diagnostic: &Diagnostic| {
            let start = diagnostic.span.start();
            let end = diagnostic.span.end();
            ((start..=end).contains(&cursor), start <= line.end() && end >= line.start())
        };
        self.diagnostics.iter().rev().max_by_key(|diagnostic| (nearness(diagnostic), diagnostic.severity))
    }

    /// Moves to the next one after the cursor, or round to the first. False if there is none.
    pub fn go_to_next_diagnostic(&mut self) -> bool {
        let starts = self.diagnostics.iter().map(|diagnostic| diagnostic.span.start());
        let cursor = self.offset();
        let next = starts.min_by_key(|start| (*start <= cursor, *start));
        next.inspect(|start| self.go_to(*start)).is_some()
    }

    /// Replaces the whole text, as one step of the history.
    pub fn rewrite(&mut self, source: Rc<Source>) {
        let line = self.position().0;
        self.area.select_all();
        self.area.insert_str(source.text());
        self.source = source;
        self.was_rewritten = true;
        self.diagnostics.clear();
        self.go_to(self.source.line_span(line).start());
    }

    /// Undoes or redoes, past the empty text in the middle of a rewrite.
    fn travel(&mut self, step: fn(&mut TextArea<'static>) -> bool) -> bool {
        let moved = step(&mut self.area);
        if self.was_rewritten && self.area.is_empty() {
            step(&mut self.area);
        }
        moved
    }

    fn offset(&self) -> usize {
        let line = self.source.line_span(self.position().0);
        let column = self.area.cursor().1;
        line.start() + self.source.slice(line).chars().take(column).map(char::len_utf8).sum::<usize>()
    }

    /// Line and column, from 1.
    pub fn position(&self) -> (usize, usize) {
        (self.area.cursor().0 + 1, self.area.cursor().1 + 1)
    }

    pub fn go_to(&mut self, offset: usize) {
        let at = self.source.position(offset);
        let small = |count: usize| u16::try_from(count - 1).unwrap_or(u16::MAX);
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
            Action::Undo => self.travel(TextArea::undo),
            Action::Redo => self.travel(TextArea::redo),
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
        let line = self.position().0;
        let height = usize::from(area.height);
        let window = self.source.line_span(line.saturating_sub(height).max(1)).start()
            ..self.source.line_span(line + height).end();
        self.area.clear_custom_highlight();
        let mut colours = highlights(self.source.text(), window.clone());
        let underlines = self.underlines(&window);
        // In the text area an inner highlight wins, whatever its priority.
        colours.retain(|(range, _)| {
            !underlines.iter().any(|(under, _)| under.start <= range.start && range.end <= under.end)
        });
        for (range, role) in colours {
            self.paint(range, &window, canvas.theme.style(role), 1);
        }
        for (range, severity) in underlines {
            let style = canvas.theme.style(severity_role(severity)).add_modifier(Modifier::UNDERLINED);
            self.paint(range, &window, style, 2 + severity as u8);
        }
        self.area.set_line_number_style(canvas.theme.style(Role::Muted));
        self.area.render(area, canvas.buffer);
        canvas.caret = self.area.rendered_cursor_position();
    }

    fn underlines(&self, window: &Range<usize>) -> Vec<(Range<usize>, Severity)> {
        let text = self.source.text();
        let spans = self.diagnostics.iter().flat_map(|diagnostic| {
            // One warning may stand for many pasted characters.
            let others = diagnostic.edits().iter().skip(1).map(|edit| edit.span);
            others.chain([diagnostic.span]).map(|span| (span, diagnostic.severity))
        });
        let in_view = spans.filter(|(span, _)| span.start() <= window.end && span.end() >= window.start);
        let visible = |span: Span| {
            // What is missing or invisible has no width, so the character before it is marked.
            let is_blank = self.source.slice(span).chars().all(is_invisible);
            text.floor_char_boundary(span.start().saturating_sub(is_blank.into()))..span.end()
        };
        in_view.take(MAX_UNDERLINES).map(|(span, severity)| (visible(span), severity)).collect()
    }

    fn paint(&mut self, range: Range<usize>, window: &Range<usize>, style: Style, priority: u8) {
        for line in self.source.line_of(range.start.max(window.start))..=self.source.line_of(range.end.min(window.end))
        {
            let span = self.source.line_span(line);
            let start = range.start.max(span.start());
            let end = range.end.min(span.end());
            if start < end {
                let place = |offset| (line - 1, offset - span.start());
                self.area.custom_highlight((place(start), place(end)), style, priority);
            }
        }
    }
}
