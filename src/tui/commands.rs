//! Finding any command of a screen by typing part of its description.

use crossterm::event::KeyCode;
use ratatui::layout::{Constraint, Rect};

use super::canvas::{Canvas, inset, without_first_row};
use super::help;
use super::keys::{Input, Key, KeyHint};
use super::prompt::{Prompt, Reply};
use super::widgets::List;
use crate::doc::{Line, Role};

const ROWS: u16 = 14;

pub(super) struct Commands {
    all: Vec<KeyHint>,
    prompt: Prompt,
    list: List,
}

/// Lower is better: a word that starts one of the description's beats one inside it, and an early one a late one.
fn rank(hint: &KeyHint, words: &[&str]) -> Option<(usize, usize)> {
    let description = format!("{} {}", hint.help, hint.footer.unwrap_or_default()).to_lowercase();
    let mut rank = (0, 0);
    for word in words {
        let starts_a_word = |at: &usize| !description[..*at].ends_with(char::is_alphanumeric);
        let mut places = description.match_indices(word).map(|(at, _)| at);
        let at = places.clone().find(starts_a_word).or(places.next())?;
        rank = (rank.0 + usize::from(!starts_a_word(&at)), rank.1 + at);
    }
    Some(rank)
}

impl Commands {
    pub fn new(all: Vec<KeyHint>) -> Commands {
        Commands { all, prompt: Prompt::new(":", "", &[]), list: List::default() }
    }

    /// The best first.
    fn matches(&self) -> Vec<KeyHint> {
        let typed = self.prompt.text().to_lowercase();
        let words: Vec<&str> = typed.split_whitespace().collect();
        let mut ranked: Vec<_> = self.all.iter().filter_map(|hint| Some((rank(hint, &words)?, *hint))).collect();
        ranked.sort_by_key(|(rank, _)| *rank);
        ranked.into_iter().map(|(_, hint)| hint).collect()
    }

    /// It submits the key to press.
    pub fn handle(&mut self, input: &Input) -> Reply<Key> {
        let matches = self.matches();
        match input {
            Input::Key(key) if matches!(key.code, KeyCode::Down | KeyCode::Tab) => self.list.step(1, matches.len()),
            Input::Key(key) if key.code == KeyCode::Up => self.list.step(-1, matches.len()),
            _ => match self.prompt.handle(input) {
                Reply::Typing => self.list.chosen = 0,
                Reply::Submitted(_) => {
                    return matches.get(self.list.chosen).map_or(Reply::Typing, |hint| Reply::Submitted(hint.keys[0]));
                }
                Reply::Cancelled => return Reply::Cancelled,
                Reply::Ignored => return Reply::Ignored,
            },
        }
        Reply::Typing
    }

    pub fn draw(&mut self, canvas: &mut Canvas) {
        let area = canvas.buffer.area.centered(Constraint::Length(70), Constraint::Length(ROWS + 3));
        let inside = inset(canvas.pane(area, "Find a command", true));
        let below = without_first_row(inside);
        let matches = self.matches();
        let ascii = canvas.theme.ascii;
        self.list.draw(canvas, below, matches.len(), &|index| help::row(&matches[index], ascii));
        if matches.is_empty() {
            canvas.line(below, &Line::new(Role::Muted, "No command of this screen has those words."));
        }
        self.prompt.draw(canvas, inside);
        canvas.right_aligned(
            Rect { y: area.bottom() - 1, ..inside },
            &Line::new(Role::Key, " Enter does it, Esc closes "),
        );
    }
}
