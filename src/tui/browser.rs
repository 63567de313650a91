//! Choosing a file: a path to type, and what it could go on to.

use std::path::{MAIN_SEPARATOR, Path, is_separator};
use std::rc::Rc;

use crossterm::event::KeyCode;

use super::canvas::{Canvas, inset};
use super::chrome::Chrome;
use super::keys::{Input, Key, KeyBinding, KeyHint, bind, hints};
use super::prompt::{Prompt, Reply};
use super::widgets::{List, Notice};
use super::{Flow, Screen, Setup, opening};
use crate::doc::{Line, Role};
use crate::store::{TextFile, typed_path};

#[derive(Clone, Copy)]
pub(super) enum Action {
    Open,
    Complete,
    By(isize),
}

pub(super) const KEYS: &[KeyBinding<Action>] = &[
    bind(&[Key::of(KeyCode::Enter)], Action::Open, "Open the chosen file or folder").footer("open"),
    bind(&[Key::of(KeyCode::Down)], Action::By(1), "Choose the next").footer("next"),
    bind(&[Key::of(KeyCode::Up)], Action::By(-1), "Choose the previous").footer("previous"),
    bind(&[Key::of(KeyCode::Tab)], Action::Complete, "Complete the path").footer("complete"),
];

pub(super) struct Browser {
    setup: Rc<Setup>,
    prompt: Prompt,
    /// What is in the typed folder and starts with the typed name. A folder ends in a separator.
    names: Vec<String>,
    list: List,
    notice: Notice,
}

impl Browser {
    pub fn new(setup: Rc<Setup>) -> Browser {
        let mut browser = Browser {
            setup,
            prompt: Prompt::new("Open:", "", &[]),
            names: Vec::new(),
            list: List::default(),
            notice: Notice::default(),
        };
        browser.list();
        browser
    }

    /// The typed path as its folder and the start of a name.
    fn typed(&self) -> (String, String) {
        let mut folder = typed_path(self.prompt.text());
        let start = folder.split_off(folder.rfind(is_separator).map_or(0, |separator| separator + 1));
        (folder, start)
    }

    fn list(&mut self) {
        let (folder, start) = self.typed();
        let entries = std::fs::read_dir(Path::new(".").join(folder)).into_iter().flatten().flatten().take(10_000);
        let name = |entry: std::fs::DirEntry| {
            let separator = entry.path().is_dir().then_some(MAIN_SEPARATOR);
            entry.file_name().to_string_lossy().chars().chain(separator).collect::<String>()
        };
        let visible = entries.map(name).filter(|name| !name.starts_with('.') || start.starts_with('.'));
        let mut names: Vec<String> = visible
            .chain([format!("..{MAIN_SEPARATOR}")])
            .filter(|name| name.to_lowercase().starts_with(&start.to_lowercase()))
            .collect();
        names.sort_by_cached_key(|name| {
            (*name != start, !name.ends_with(".pl"), !name.ends_with(MAIN_SEPARATOR), name.to_lowercase())
        });
        self.names = names;
        self.list.chosen = 0;
    }

    fn act(&mut self, action: Action) -> Flow {
        let (folder, start) = self.typed();
        let path = format!("{folder}{}", self.names.get(self.list.chosen).unwrap_or(&start));
        match action {
            Action::By(rows) => self.list.step(rows, self.names.len()),
            // Joined to a folder, a file called - is not taken for standard input.
            Action::Open if !path.ends_with(MAIN_SEPARATOR) => {
                let document = TextFile::open(&Path::new(if path == "-" { "." } else { "" }).join(path));
                match opening::open(&self.setup, document) {
                    Ok(screen) => return Flow::Replace(screen),
                    Err(reason) => self.notice.show(reason),
                }
            }
            Action::Open | Action::Complete => {
                self.prompt.set_text(&path);
                self.list();
            }
        }
        Flow::Done
    }
}

impl Screen for Browser {
    fn draw(&mut self, canvas: &mut Canvas) {
        let chrome = Chrome::new(canvas.buffer.area);
        let folder = std::fs::canonicalize(Path::new(".").join(self.typed().0)).unwrap_or_default();
        chrome.title(
            canvas,
            &Line::new(Role::Strong, "Open a file  ").with(Role::Muted, folder.to_string_lossy()),
            &[],
        );
        let inside = inset(canvas.pane(chrome.body, "Files", false));
        self.list.draw(canvas, inside, self.names.len(), &|index| Line::plain(&self.names[index]));
        chrome.prompt(canvas, &self.prompt, &self.notice.or(Line::default));
        chrome.footer(canvas, &self.keys(), true);
    }

    fn keys(&self) -> Vec<KeyHint> {
        hints(KEYS)
    }

    fn handle(&mut self, input: &Input) -> Flow {
        self.notice.clear();
        if let Some(action) = input.action(KEYS) {
            return self.act(action);
        }
        if self.prompt.handle(input) != Reply::Typing {
            return Flow::Ignored;
        }
        self.list();
        Flow::Done
    }
}
