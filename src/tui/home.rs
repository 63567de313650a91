//! The first screen: examples, recent files and ways to start.

use std::path::PathBuf;
use std::rc::Rc;

use ratatui::layout::{Constraint, Layout, Rect};

use super::browser::Browser;
use super::canvas::{Canvas, inset};
use super::chrome::Chrome;
use super::examples::{EXAMPLES, Example};
use super::keys::{Input, Key, KeyHint, hints};
use super::widgets::list::{Action, KEYS};
use super::widgets::{List, Notice};
use super::{BottomUpScreen, Drill, Flow, Learn, LogicScreen, Screen, Setup, Stepper, Workbench, keymap, screen_for};
use crate::doc::{Line, Role};
use crate::lesson::practice::{Difficulty, Practice, Topic};
use crate::store::{Recent, TextFile};
use crate::trace::listing::Listing;
use crate::unify::Plan;

/// A way to start other than an example or a recent file.
struct Tool {
    title: &'static str,
    about: &'static str,
    open: fn(&Rc<Setup>) -> Box<dyn Screen>,
}

/// A tool's key is its number, so a new one goes last.
const TOOLS: &[Tool] = &[
    Tool {
        title: "Take the course",
        about: "Lessons with exercises that are marked as you go. It resumes where you stopped.",
        open: Learn::course,
    },
    Tool {
        title: "Practise",
        about: "Endless fresh exercises on unification, trees and the cut.",
        open: |setup| Box::new(Drill::practice(setup.clone(), Practice::new(Topic::Unification, Difficulty::Easy))),
    },
    Tool {
        title: "Open a file",
        about: "Choose a Prolog program, a file of formulas, or a lesson from your lecturer.",
        open: |setup| Box::new(Browser::new(setup.clone())),
    },
    Tool {
        title: "Write a new program",
        about: "Start with a blank page. Esc leaves the editor and asks for a query.",
        open: |setup| Box::new(Stepper::new(setup.clone(), Vec::new(), None).editing()),
    },
    Tool {
        title: "Unify two terms",
        about: "Step through an mgu by any of five textbook algorithms, and try substitutions of your own.",
        open: |setup| {
            let dialect = setup.program.dialect.clone();
            let plan = Plan { algorithm: setup.appearance.algorithm, ..Plan::new(Workbench::example(&dialect)) };
            Box::new(Workbench::new(plan, dialect, setup.appearance).editing())
        },
    },
    Tool {
        title: "First-order logic",
        about: "From a formula to clauses to a refutation. There, c shows the next example and n takes your own formulas.",
        open: |setup| Box::new(LogicScreen::example(setup.clone(), 0)),
    },
    Tool {
        title: "Bottom-up meaning",
        about: "Herbrand models, T_P, forward chaining and indexing. B on the stepping screen does this for any program.",
        open: |setup| Box::new(BottomUpScreen::example(setup)),
    },
    Tool {
        title: "Ask why it loops",
        about: "An explanation of a search that never ends. On the stepping screen, w explains any query.",
        open: |setup| {
            let looping =
                EXAMPLES.iter().map(|example| example.document()).find(|it| it.source.name().contains("left_rec"));
            Box::new(Stepper::new(setup.clone(), looping.into_iter().collect(), None).asking_why())
        },
    },
];

pub(super) fn all_keys() -> Vec<KeyHint> {
    let tools = keymap::START.chunks(1).zip(TOOLS).map(|(keys, tool)| KeyHint { keys, help: tool.title, footer: None });
    hints(KEYS).into_iter().chain(tools).collect()
}

enum Entry {
    Example(Example),
    Tool(Key, &'static Tool),
    Recent(PathBuf),
}

pub struct Home {
    setup: Rc<Setup>,
    entries: Vec<Entry>,
    list: List,
    notice: Notice,
}

impl Entry {
    fn group(&self) -> &'static str {
        match self {
            Entry::Example(_) => "Examples",
            Entry::Tool(..) => "Start",
            Entry::Recent(_) => "Recent files",
        }
    }

    fn title(&self) -> Line {
        match self {
            Entry::Example(example) => Line::plain(example.title()),
            Entry::Tool(key, tool) => Line::new(Role::Key, key.to_string()).and(" ").and(tool.title),
            Entry::Recent(path) => Line::plain(path.file_name().unwrap_or_default().to_string_lossy()),
        }
    }

    fn about(&self) -> String {
        match self {
            Entry::Example(example) => example.notice().into(),
            Entry::Tool(_, tool) => tool.about.into(),
            Entry::Recent(path) => path.display().to_string(),
        }
    }
}

impl Home {
    pub fn new(setup: Rc<Setup>) -> Home {
        let recent =
            setup.data_folder.iter().flat_map(|folder| Recent::read(folder).files).filter(|path| path.is_file());
        let entries = EXAMPLES
            .iter()
            .copied()
            .map(Entry::Example)
            .chain(recent.map(Entry::Recent))
            .chain(keymap::START.iter().zip(TOOLS).map(|(key, tool)| Entry::Tool(*key, tool)));
        Home { entries: entries.collect(), setup, list: List::default(), notice: Notice::default() }
    }

    fn open(&mut self, entry: usize) -> Flow {
        self.list.chosen = entry;
        let document = match &self.entries[entry] {
            Entry::Tool(_, tool) => return Flow::Open((tool.open)(&self.setup)),
            Entry::Example(example) => Ok(example.document()),
            Entry::Recent(path) => TextFile::open(path),
        };
        let document = document.map_err(|error| format!("Cannot open it: {error}."));
        match document.and_then(|document| screen_for(self.setup.clone(), document)) {
            Ok(screen) => return Flow::Open(screen),
            Err(reason) => self.notice.show(Line::new(Role::Failure, reason)),
        }
        Flow::Done
    }

    /// The tools in two columns, so that all are in sight, and under them the chosen example.
    fn draw_side(&mut self, canvas: &mut Canvas, area: Rect) {
        let height = TOOLS.len().div_ceil(2) as u16 + 2;
        let [tools, preview] = Layout::vertical([Constraint::Length(height), Constraint::Fill(1)]).areas(area);
        let columns = Layout::horizontal([Constraint::Max(32); 2]).areas::<2>(canvas.pane(tools, "Start", false));
        let places = columns.into_iter().flat_map(Rect::rows);
        for (place, entry) in places.zip(self.entries.len() - TOOLS.len()..self.entries.len()) {
            self.list.draw_item(canvas, place, entry, self.entries[entry].title());
        }
        let inside = canvas.pane(preview, "Program", false);
        if let Entry::Example(example) = &self.entries[self.list.chosen] {
            let rows =
                Listing::plain(&example.document().source).rows(1, None, inside.width.into(), inside.height.into());
            canvas.lines(inside, rows.iter().map(|(_, row)| row));
        }
    }

    /// The first so many entries.
    fn draw_list(&mut self, canvas: &mut Canvas, area: Rect, count: usize) {
        let mut rows: Vec<(Line, Option<usize>)> = Vec::new();
        for (index, entry) in self.entries[..count].iter().enumerate() {
            if index == 0 || self.entries[index - 1].group() != entry.group() {
                rows.push((Line::new(Role::Muted, entry.group()), None));
            }
            rows.push((entry.title(), Some(index)));
        }
        self.list.draw_grouped(canvas, area, rows);
    }
}

impl Screen for Home {
    fn draw(&mut self, canvas: &mut Canvas) {
        let chrome = Chrome::new(canvas.buffer.area);
        // There is no timeline here, and a sentence takes two rows at most.
        let [body, about] =
            Layout::vertical([Constraint::Fill(1), Constraint::Length(2)]).areas(chrome.body.union(chrome.timeline));
        let [list, side] = Layout::horizontal([
            Constraint::Length(if body.width < 78 { body.width } else { 28 }),
            Constraint::Fill(1),
        ])
        .areas(body);
        chrome.title(
            canvas,
            &Line::new(Role::Strong, "Hornbook").with(Role::Muted, "  see how logic programs run"),
            &[],
        );
        let list = inset(canvas.pane(list, "Choose, then Enter", false));
        self.draw_list(canvas, list, self.entries.len() - if side.is_empty() { 0 } else { TOOLS.len() });
        if !side.is_empty() {
            self.draw_side(canvas, side);
        }
        let sentence = self.notice.or(|| Line::plain(self.entries[self.list.chosen].about()));
        canvas.lines(inset(about), &sentence.wrapped(usize::from(about.width) - 2));
        chrome.footer(canvas, &self.keys(), false);
    }

    fn keys(&self) -> Vec<KeyHint> {
        all_keys()
    }

    fn handle(&mut self, input: &Input) -> Flow {
        self.notice.clear();
        let is_its_key = |entry: &Entry| matches!(entry, Entry::Tool(key, _) if *input == Input::Key(*key));
        let by = match (input, input.action(KEYS)) {
            (_, Some(Action::Open)) => return self.open(self.list.chosen),
            (_, Some(Action::By(rows))) => rows,
            (Input::Scroll(_, (_, rows)), _) => rows.signum(),
            (Input::Click(at), _) => return self.list.item_at(*at).map_or(Flow::Done, |entry| self.open(entry)),
            _ => return self.entries.iter().position(is_its_key).map_or(Flow::Ignored, |entry| self.open(entry)),
        };
        self.list.step(by, self.entries.len());
        Flow::Done
    }
}
