//! Editing Prolog text, in colour and with its mistakes underlined.

pub(super) mod find;
mod window;

use std::ops::Range;
use std::rc::Rc;

use crossterm::event::{KeyCode, KeyModifiers};
use ratatui::layout::{Constraint, Layout, Position, Rect};
use ratatui::style::{Modifier, Style};
use ratatui::widgets::Widget;
use tui_textarea::TextArea;
use unicode_width::UnicodeWidthChar;

use super::canvas::Canvas;
use super::keymap;
use super::keys::{Input, Key, KeyBinding, KeyHint, bind, hints};
use super::prompt::{is_reserved, pass_key, text_area};
use crate::doc::{Line, Role, highlights, severity_role};
use crate::syntax::chars::is_invisible;
use crate::syntax::{Diagnostic, Severity, Source, Span};
use find::{FindLine, Request};
use window::Window;

#[derive(Clone, Copy)]
pub enum Action {
    Undo,
    Find,
    Redo,
    Copy,
    Cut,
    Paste,
    SelectAll,
    Select,
    LineEnds,
    NewLine,
}

pub const KEYS: &[KeyBinding<Action>] = &[
    bind(keymap::UNDO, Action::Undo, "Undo").footer("undo"),
    bind(keymap::FIND, Action::Find, "Find text").footer("find"),
    bind(keymap::REDO, Action::Redo, "Redo").footer("redo"),
    bind(keymap::COPY, Action::Copy, "Copy, if Shift and the arrows selected text"),
    bind(keymap::CUT, Action::Cut, "Cut what is selected"),
    bind(keymap::PASTE, Action::Paste, "Paste what was copied or cut"),
    bind(keymap::SELECT_ALL, Action::SelectAll, "Select all"),
    bind(keymap::SELECT, Action::Select, "Select with the arrows alone, or stop doing so"),
    bind(keymap::LINE_ENDS, Action::LineEnds, "To the end of the line, or from there to its start"),
    bind(&[Key::of(KeyCode::Enter)], Action::NewLine, "New line, indented like this one"),
];

/// In one frame. A generated file may have all its clauses on one line.
const MAX_UNDERLINES: usize = 500;

pub struct Editor {
    area: TextArea<'static>,
    window: Window,
    /// The text as it is now.
    source: Rc<Source>,
    /// Of that very text: they are dropped when it changes.
    diagnostics: Vec<Diagnostic>,
    /// Whether the history has a rewrite of the whole text, which the text area takes for two edits.
    was_rewritten: bool,
    /// Whether the arrows act as if Shift were held.
    is_selecting: bool,
    /// It has the keys while it is open.
    find_line: Option<FindLine>,
    /// What the find line last held.
    sought: String,
    /// Where the line numbers were last drawn.
    gutter: Rect,
}

impl Editor {
    pub fn new(source: Rc<Source>) -> Editor {
        let mut area = text_area(source.text().split('\n').map(str::to_owned).collect());
        area.set_max_histories(10_000);
        area.set_undo_coalescing(true);
        Editor {
            area,
            window: Window::new(),
            source,
            diagnostics: Vec::new(),
            was_rewritten: false,
            is_selecting: false,
            find_line: None,
            sought: String::new(),
            gutter: Rect::ZERO,
        }
    }

    pub fn source(&self) -> &Rc<Source> {
        &self.source
    }

    pub fn rename(&mut self, name: &str) {
        self.source = Rc::new(Source::new(name, self.source.text()));
    }

    /// Undoing brings the old text back.
    pub fn replace_text(&mut self, text: &str) {
        self.rewrite(Rc::new(Source::new(self.source.name(), text)));
        self.go_to(text.len());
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
        window::select_all(&mut self.area);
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
        self.offset_of(self.area.cursor())
    }

    fn offset_of(&self, (row, column): (usize, usize)) -> usize {
        let line = self.source.line_span(row + 1);
        line.start() + self.source.slice(line).chars().take(column).map(char::len_utf8).sum::<usize>()
    }

    /// Empty, at the cursor, if nothing is selected.
    fn selection(&self) -> Span {
        match self.area.selection_range() {
            Some((start, end)) => Span::new(self.offset_of(start), self.offset_of(end)),
            None => Span::at(self.offset()),
        }
    }

    /// Line and column, from 1.
    pub fn position(&self) -> (usize, usize) {
        (self.area.cursor().0 + 1, self.area.cursor().1 + 1)
    }

    pub fn go_to(&mut self, offset: usize) {
        self.select(Span::at(offset));
    }

    fn select(&mut self, span: Span) {
        let [start, end] = [span.start(), span.end()].map(|offset| self.source.position(offset));
        window::select(&mut self.area, (start.line - 1, start.column - 1), (end.line - 1, end.column - 1));
    }

    /// By so many rows. A selection is stretched, or else dropped.
    fn scroll(&mut self, rows: isize, is_selecting: bool) {
        if !is_selecting {
            self.area.cancel_selection();
        } else if !self.area.is_selecting() {
            self.area.start_selection();
        }
        self.window.scroll(&mut self.area, rows);
    }

    /// Those that work now, given those of whoever shows the editor.
    pub fn keys(&self, others: Vec<KeyHint>) -> Vec<KeyHint> {
        if self.find_line.is_some() { hints(find::KEYS) } else { [others, hints(KEYS)].concat() }
    }

    /// Whether the input is the editor's even if whoever shows it has a use for it, as for Esc.
    pub fn claims(&self, input: &Input) -> bool {
        self.find_line.is_some() && input.action(find::KEYS).is_some()
    }

    /// False if the input is none of the editor's.
    pub fn handle(&mut self, input: &Input) -> bool {
        let here = self.selection();
        let Some(find_line) = &mut self.find_line else { return self.edit(input) };
        let request = find_line.handle(input, self.source.text(), here);
        self.sought = find_line.sought().to_owned();
        match request {
            Request::Select(span) => self.select(span),
            Request::Close => self.find_line = None,
            Request::Ignored if matches!(input, Input::Key(key) if is_reserved(*key)) => return false,
            Request::Ignored if *input == Input::Key(Key::of(KeyCode::Tab)) => {}
            Request::Ignored => {
                self.find_line = None;
                return self.edit(input);
            }
        }
        true
    }

    /// The key that moves the cursor as this input does, if it only moves it.
    fn movement(&self, input: &Input) -> Option<KeyCode> {
        use KeyCode::{Down, End, Home, Left, Right, Up};
        let Input::Key(key) = input else { return None };
        if matches!(input.action(KEYS), Some(Action::LineEnds)) {
            return Some(if self.offset() == self.source.line_span(self.position().0).end() { Home } else { End });
        }
        (key.modifiers.is_empty() && matches!(key.code, Left | Right | Up | Down | Home | End)).then_some(key.code)
    }

    fn edit(&mut self, input: &Input) -> bool {
        if let Some(code) = self.movement(input) {
            let modifiers = if self.is_selecting { KeyModifiers::SHIFT } else { KeyModifiers::NONE };
            pass_key(&mut self.area, Key { code, modifiers });
            return true;
        }
        self.is_selecting = !self.is_selecting && matches!(input.action(KEYS), Some(Action::Select));
        let changed = match (input, input.action(KEYS)) {
            (_, Some(Action::Copy)) if self.selection().range().is_empty() => return false,
            (_, Some(action)) => self.act(action),
            (Input::Key(key), _) if is_reserved(*key) || key.code == KeyCode::Esc => return false,
            (Input::Key(key), _) if let Some(pages) = pages(*key) => {
                self.scroll(pages * self.window.height as isize, key.modifiers.contains(KeyModifiers::SHIFT));
                false
            }
            (Input::Key(key), _) => pass_key(&mut self.area, *key),
            (Input::Paste(text), _) => self.area.insert_str(text),
            (Input::Scroll(_, (_, rows)), _) => {
                self.scroll(*rows, false);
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
            // The text area would delete what is selected, and say that nothing has changed.
            Action::Paste if self.area.yank_text().is_empty() => false,
            Action::Paste => self.area.paste(),
            Action::Copy => {
                self.area.copy();
                false
            }
            Action::Find => {
                let selected = self.source.slice(self.selection());
                let is_usable = !selected.is_empty() && !selected.contains('\n');
                self.find_line = Some(FindLine::new(if is_usable { selected } else { &self.sought }));
                false
            }
            Action::Select | Action::LineEnds => false,
            Action::SelectAll => {
                window::select_all(&mut self.area);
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

    /// One on a line's number goes to the start of what is shown of that line.
    fn click(&mut self, at: Position) {
        let x = at.x.saturating_sub(self.overhang(at.y)).max(self.gutter.right());
        if let Some(place) = self.window.place_at(Position { x, ..at }) {
            window::select(&mut self.area, place, place);
        }
    }

    /// A wide character that scrolling cuts in two is drawn whole, which moves its row one column to the right.
    fn overhang(&self, y: u16) -> u16 {
        let [first, second] = [0, 1].map(|x| self.window.place_at(Position::new(self.gutter.right() + x, y)));
        let character = first.and_then(|(row, column)| self.area.lines().get(row)?.chars().nth(column));
        (character.and_then(UnicodeWidthChar::width) == Some(2) && first != second).into()
    }

    pub fn draw(&mut self, canvas: &mut Canvas, area: Rect) {
        let find_rows = Constraint::Length(self.find_line.is_some().into());
        let [above, below] = Layout::vertical([Constraint::Fill(1), find_rows]).areas(area);
        // The text area's own line numbers would scroll sideways with the text.
        let lines = self.area.lines().len();
        let digits = lines.to_string().len();
        let [gutter, text] =
            Layout::horizontal([Constraint::Length(digits as u16 + 2), Constraint::Fill(1)]).areas(above);
        self.gutter = gutter;
        self.draw_text(canvas, text);
        for (row, number) in gutter.rows().zip(self.window.top + 1..=lines) {
            canvas.line(row, &Line::new(Role::Muted, format!(" {number:digits$} ")));
        }
        if let Some(find_line) = &self.find_line {
            find_line.draw(canvas, below);
        }
    }

    fn draw_text(&mut self, canvas: &mut Canvas, area: Rect) {
        self.window.show(&self.area, area.height.into());
        let Window { top, height, .. } = self.window;
        let window = self.source.line_span(top + 1).start()..self.source.line_span(top + height).end();
        self.window.area.clear_custom_highlight();
        let mut colours = highlights(self.source.text(), window.clone());
        let underlines = self.underlines(&window);
        // In the text area an inner highlight wins, whatever its priority.
        colours.retain(|(range, _)| {
            !underlines.iter().any(|(under, _)| under.start <= range.start && range.end <= under.end)
        });
        // For that reason too, nothing is painted inside the selection.
        let selection = self.selection();
        let parts = [window.start..selection.start().min(window.end), selection.end().max(window.start)..window.end];
        for (range, role) in colours {
            self.paint(range, &parts, canvas.theme.style(role), 1);
        }
        for (range, severity) in underlines {
            let style = canvas.theme.style(severity_role(severity)).add_modifier(Modifier::UNDERLINED);
            self.paint(range, &parts, style, 2 + severity as u8);
        }
        self.window.area.render(area, canvas.buffer);
        canvas.caret =
            self.window.area.rendered_cursor_position().map(|at| Position { x: at.x + self.overhang(at.y), ..at });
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

    /// As much of `range` as lies in `parts`.
    fn paint(&mut self, range: Range<usize>, parts: &[Range<usize>], style: Style, priority: u8) {
        for range in parts.iter().map(|part| range.start.max(part.start)..range.end.min(part.end)) {
            for line in self.source.line_of(range.start)..=self.source.line_of(range.end) {
                let span = self.source.line_span(line);
                let start = range.start.max(span.start());
                let end = range.end.min(span.end());
                if start < end {
                    let place = |offset| (line - 1 - self.window.top, offset - span.start());
                    self.window.area.custom_highlight((place(start), place(end)), style, priority);
                }
            }
        }
    }
}

/// How many pages a key turns, as the text area reads it.
fn pages(key: Key) -> Option<isize> {
    match key.code {
        KeyCode::PageDown => Some(1),
        KeyCode::PageUp => Some(-1),
        KeyCode::Char('v') if key.modifiers.contains(KeyModifiers::ALT) => Some(-1),
        _ => None,
    }
}
