//! Driving the screens by keys, on ratatui's test backend.

use std::rc::Rc;
use std::time::Duration;

use crossterm::event::KeyCode;
use hornbook::engine::{self, Limits, Options};
use hornbook::store::TextFile;
use hornbook::tui::{App, Appearance, Input, Key, Screen, Setup, Stepper, Theme};
use ratatui::backend::TestBackend;
use unicode_width::UnicodeWidthStr;

pub fn setup() -> Rc<Setup> {
    let (appearance, limits) = (Appearance::default(), Limits { answers: None, steps: 30_000 });
    Rc::new(Setup { appearance, program: engine::library(), options: Options::default(), limits, data_folder: None })
}

pub struct Terminal {
    pub app: App,
    terminal: ratatui::Terminal<TestBackend>,
}

impl Terminal {
    pub fn new(screen: impl Screen + 'static, columns: u16, rows: u16) -> Terminal {
        Terminal::of(App::new(Box::new(screen), Theme::default()), columns, rows)
    }

    pub fn of(app: App, columns: u16, rows: u16) -> Terminal {
        let terminal = ratatui::Terminal::new(TestBackend::new(columns, rows)).unwrap();
        let mut terminal = Terminal { app, terminal };
        terminal.settle();
        terminal
    }

    pub fn stepping(program: &str, query: &str, columns: u16, rows: u16) -> Terminal {
        let documents = vec![TextFile::untitled("test.pl", program)];
        Terminal::new(
            Stepper::new(setup(), documents, Some(query.to_owned()).filter(|query| !query.is_empty())),
            columns,
            rows,
        )
    }

    /// Keys by name, such as `Space*3 Enter Ctrl-s q`.
    pub fn press(&mut self, keys: &str) -> &mut Terminal {
        for word in keys.split_whitespace() {
            let (name, times) = word.rsplit_once('*').map_or((word, 1), |(name, times)| (name, times.parse().unwrap()));
            (0..times).for_each(|_| self.input(&Input::Key(key(name))));
        }
        self
    }

    pub fn type_text(&mut self, text: &str) -> &mut Terminal {
        text.chars().for_each(|c| self.input(&Input::Key(Key::char(c))));
        self
    }

    pub fn input(&mut self, input: &Input) {
        self.app.handle(input);
        self.settle();
    }

    pub fn resize(&mut self, columns: u16, rows: u16) {
        self.terminal.backend_mut().resize(columns, rows);
        self.settle();
    }

    /// Lets a long search finish, and draws.
    pub fn settle(&mut self) {
        while self.app.wake() == Some(Duration::ZERO) {
            self.app.tick();
        }
        self.draw();
    }

    pub fn draw(&mut self) -> &mut Terminal {
        self.terminal.draw(|frame| self.app.draw(frame)).unwrap();
        self
    }

    pub fn screen(&self) -> String {
        let buffer = self.terminal.backend().buffer();
        let row = |cells: &[ratatui::buffer::Cell]| {
            let mut text = String::new();
            // The cell after a wide character is covered by it.
            cells
                .iter()
                .enumerate()
                .for_each(|(x, cell)| text.push_str(if text.width() <= x { cell.symbol() } else { "" }));
            text.trim_end().to_owned() + "\n"
        };
        buffer.content.chunks(buffer.area.width.max(1).into()).map(row).collect()
    }

    /// Each row that has colours or attributes, with them as in `«cyan bold reversed|goal»`. Borders are left out.
    pub fn styled(&self) -> String {
        let buffer = self.terminal.backend().buffer();
        let run = |cells: &[ratatui::buffer::Cell]| {
            let text: String =
                cells.iter().map(|cell| cell.symbol()).filter(|symbol| !"─│┌┐└┘━".contains(symbol)).collect();
            let style = format!("{:?} {:?}", cells[0].fg, cells[0].modifier)
                .to_lowercase()
                .replace("reset ", "")
                .replace("none", "")
                .replace(" |", "");
            if style.is_empty() || text.trim().is_empty() { text } else { format!("«{}|{text}»", style.trim()) }
        };
        let row = |cells: &[ratatui::buffer::Cell]| {
            let text: String =
                cells.chunk_by(|one, next| (one.fg, one.modifier) == (next.fg, next.modifier)).map(run).collect();
            text.split_whitespace().collect::<Vec<_>>().join(" ") + "\n"
        };
        buffer.content.chunks(buffer.area.width.into()).map(row).filter(|row| row.contains('«')).collect()
    }

    /// Whether the footer ends whole, and every border that a row opens is closed at its end.
    pub fn is_intact(&self) -> bool {
        let screen = self.screen();
        let is_closed = |row: &str| {
            [('┌', '┐'), ('│', '│'), ('└', '┘')]
                .iter()
                .all(|(left, right)| !row.starts_with(*left) || row.ends_with([*right, '│', '┐', '┘']))
        };
        screen.contains('┌') && screen.lines().all(is_closed) && screen.trim_end().ends_with("quit")
    }

    /// Line breaks and runs of spaces count as one space.
    pub fn has(&self, text: &str) -> bool {
        self.screen().split_whitespace().collect::<Vec<_>>().join(" ").contains(text)
    }

    #[track_caller]
    pub fn shows(&mut self, text: &str) -> &mut Terminal {
        assert!(self.has(text), "the screen lacks {text:?}:\n{}", self.screen());
        self
    }
}

fn key(name: &str) -> Key {
    use KeyCode::*;
    let named = [Left, Right, Up, Down, Home, End, PageUp, PageDown, Enter, Esc, Tab, BackTab, Backspace, Delete];
    match (named.into_iter().find(|code| format!("{code:?}") == name), name.strip_prefix("Ctrl-")) {
        (Some(code), _) => Key::of(code),
        (_, Some(letter)) => Key::ctrl(letter.parse().unwrap()),
        _ if name == "Space" => Key::char(' '),
        _ if name.len() > 1 && name.starts_with('F') => Key::of(F(name[1..].parse().unwrap())),
        _ => Key::char(name.parse().unwrap()),
    }
}
