//! The first screen: one list of ways to start, recent files and examples. It is written for someone who has never
//! seen Prolog, so it explains each of the field's words that it uses.

use std::path::PathBuf;
use std::rc::Rc;

use ratatui::layout::{Constraint, Layout, Rect};

use super::browser::Browser;
use super::canvas::{Canvas, inset};
use super::chrome::Chrome;
use super::examples::{EXAMPLES, Example};
use super::keys::{Input, Key, KeyHint, hints};
use super::widgets::list::{KEYS, Reply};
use super::widgets::{List, Notice};
use super::{BottomUpScreen, Drill, Flow, Learn, LogicScreen, Screen, Setup, Stepper, Workbench, keymap, opening};
use crate::doc::{Line, Role};
use crate::lesson::practice::{Difficulty, Practice, Topic};
use crate::store::{Recent, TextFile, UnsavedCopy, UnsavedEdits};
use crate::syntax::Dialect;
use crate::syntax::Source;
use crate::trace::listing::Listing;
use crate::unify::MguPlan;

/// A way to start other than an example or a recent file.
struct Tool {
    title: &'static str,
    about: &'static str,
    /// A taste of what it shows.
    sample: &'static str,
    open: fn(&Rc<Setup>) -> Box<dyn Screen>,
}

/// A tool's key is its number, so a new one goes last.
const TOOLS: &[Tool] = &[
    Tool {
        title: "Take the course",
        about: "Learn Prolog from the beginning, with exercises that are marked as you go. It resumes where you stopped.",
        sample: "Read a short page.\nStep through its example.\nAnswer a question, or ask for a hint.",
        open: Learn::course,
    },
    Tool {
        title: "Practise",
        about: "Endless fresh exercises on what the course teaches, from easy to hard, and a mock exam.",
        sample: "Match two patterns.\nSay what Prolog does next.\nSay which choices it drops.",
        open: |setup| Box::new(Drill::practice(setup.clone(), Practice::new(Topic::Unification, Difficulty::Easy))),
    },
    Tool {
        title: "Open a file",
        about: "Choose a Prolog program, a file of formulas, or a lesson from your lecturer.",
        sample: "",
        open: |setup| Box::new(Browser::new(setup.clone())),
    },
    Tool {
        title: "Write a new program",
        about: "Start with a blank page. Esc leaves the editor and asks what you want to know of your program.",
        sample: "likes(ann, tea).\nlikes(bo, milk).\n\n?- likes(Who, tea).\nWho = ann",
        open: |setup| Box::new(Stepper::new(setup.clone(), Vec::new(), None).editing()),
    },
    Tool {
        title: "Make two patterns equal",
        about: "Find the values that make two patterns the same, step by step. Textbooks call this unification.",
        sample: "likes(ann, What)\nlikes(Who, tea)\n\nWho = ann, What = tea",
        open: |setup| {
            let dialect = Dialect { variables: setup.style().variables(), ..setup.program.dialect.clone() };
            let plan = MguPlan { algorithm: setup.appearance.algorithm, ..MguPlan::new(Workbench::example(&dialect)) };
            Box::new(Workbench::new(plan, dialect, setup.appearance).editing())
        },
    },
    Tool {
        title: "Prove a statement",
        about: "Show that a statement follows from others, step by step. Textbooks call this resolution in first-order logic.",
        sample: "Every bird has wings.\nA wren is a bird.\n\nSo a wren has wings.",
        open: |setup| Box::new(LogicScreen::first_proof(setup.clone())),
    },
    Tool {
        title: "Find all that follows",
        about: "Start from a program's facts, and apply its rules until nothing new follows. This is called bottom-up meaning.",
        sample: "A ferry goes from Skye to Harris.\nA ferry goes from Harris to Uist.\n\nSo there is a route from Skye to Uist.",
        open: |setup| Box::new(BottomUpScreen::example(setup)),
    },
    Tool {
        title: "See why a program loops",
        about: "A program that never finishes, and the reason. While you watch any program run, w explains what it does.",
        sample: "To find a route, first find a route.\nTo find that, first find a route.\nTo find that…",
        open: |setup| {
            let looping =
                EXAMPLES.iter().map(|example| example.document()).find(|it| it.source.name().contains("left_rec"));
            Box::new(Stepper::new(setup.clone(), looping.into_iter().collect(), None).asking_why())
        },
    },
];

pub(super) fn all_keys() -> Vec<KeyHint> {
    let tools = keymap::START.chunks(1).zip(TOOLS).map(|(keys, tool)| KeyHint {
        keys,
        help: tool.title,
        footer: None,
        task: "Start",
    });
    hints(KEYS).into_iter().chain(tools).collect()
}

const WELCOME: &str = "A Prolog program is facts and rules, and running it is asking a question. \
    Press Enter, and then Space for each step towards the answer.";

/// The list's columns, where there is room for a preview beside it.
const LIST_WIDTH: u16 = 36;
const WIDE: u16 = 78;

enum Entry {
    /// The example for a newcomer.
    First(Example),
    Example(Example),
    Tool(Key, &'static Tool),
    Recent(PathBuf),
    /// What an earlier run left behind.
    Unsaved(UnsavedEdits),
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
            Entry::First(_) => "New to Prolog? Start here",
            Entry::Example(_) => "Examples",
            Entry::Tool(..) => "Learn and explore",
            Entry::Recent(_) => "Recent files",
            Entry::Unsaved(_) => "Edits that were never saved",
        }
    }

    fn title(&self) -> Line {
        match self {
            Entry::First(_) => Line::new(Role::Strong, "Watch a first program run"),
            Entry::Example(example) => Line::plain(example.title()),
            Entry::Tool(key, tool) => Line::new(Role::Key, key.to_string()).and(" ").and(tool.title),
            Entry::Recent(path) => Line::plain(path.file_name().unwrap_or_default().to_string_lossy()),
            Entry::Unsaved(edits) => Line::new(Role::Notice, format!("Recover {}", edits.name)),
        }
    }

    fn about(&self) -> String {
        match self {
            Entry::First(_) => WELCOME.into(),
            Entry::Example(example) => example.notice().into(),
            Entry::Tool(_, tool) => tool.about.into(),
            Entry::Recent(path) => path.display().to_string(),
            Entry::Unsaved(edits) => {
                let name = edits.path().map_or(edits.name.clone(), |path| path.display().to_string());
                format!("Hornbook ended before your edits to {name} were saved. Enter offers them back.")
            }
        }
    }

    fn preview(&self, area: Rect) -> Vec<Line> {
        let listed = |source: &Source| Listing::plain(source).top(area.width.into(), area.height.into());
        match self {
            Entry::First(example) | Entry::Example(example) => listed(&example.document().source),
            Entry::Unsaved(edits) => listed(&Source::new(&edits.name, &edits.text)),
            Entry::Tool(_, tool) => tool.sample.lines().map(|row| Line::plain("   ").with(Role::Code, row)).collect(),
            Entry::Recent(_) => Vec::new(),
        }
    }
}

impl Home {
    pub fn new(setup: Rc<Setup>) -> Home {
        let recent =
            setup.data_folder.iter().flat_map(|folder| Recent::read(folder).files).filter(|path| path.is_file());
        let unsaved = setup.data_folder.iter().flat_map(|folder| UnsavedCopy::left_behind(folder));
        let entries = unsaved
            .map(|(_, edits)| Entry::Unsaved(edits))
            .chain([Entry::First(EXAMPLES[0])])
            .chain(keymap::START.iter().zip(TOOLS).map(|(key, tool)| Entry::Tool(*key, tool)))
            .chain(recent.map(Entry::Recent))
            .chain(EXAMPLES[1..].iter().copied().map(Entry::Example));
        Home { entries: entries.collect(), setup, list: List::default(), notice: Notice::default() }
    }

    fn open(&mut self, entry: usize) -> Flow {
        self.list.chosen = entry;
        let document = match &self.entries[entry] {
            Entry::Tool(_, tool) => return Flow::Open((tool.open)(&self.setup)),
            Entry::First(example) | Entry::Example(example) => Ok(example.document()),
            Entry::Recent(path) => TextFile::open(path),
            Entry::Unsaved(edits) => edits.path().map_or_else(|| Ok(edits.untitled()), TextFile::open),
        };
        if document.is_ok() && matches!(self.entries[entry], Entry::Unsaved(_)) {
            self.entries.remove(entry);
        }
        match opening::open(&self.setup, document) {
            Ok(screen) => return Flow::Open(screen),
            Err(reason) => self.notice.show(reason),
        }
        Flow::Done
    }

    fn sentence(&self) -> Line {
        self.notice.or(|| Line::plain(self.entries[self.list.chosen].about()))
    }

    fn draw_preview(&self, canvas: &mut Canvas, area: Rect) {
        let inside = canvas.pane(area, "What it is", false);
        let sentence = self.sentence().wrapped(inset(inside).width.into());
        let rows = Constraint::Length(sentence.len() as u16 + 1);
        let [above, below] = Layout::vertical([rows, Constraint::Fill(1)]).areas(inside);
        canvas.lines(inset(above), &sentence);
        canvas.lines(below, &self.entries[self.list.chosen].preview(below));
    }

    fn draw_list(&mut self, canvas: &mut Canvas, area: Rect) {
        let inside = inset(canvas.pane(area, "Choose, then Enter", false));
        let mut rows: Vec<(Line, Option<usize>)> = Vec::new();
        for (index, entry) in self.entries.iter().enumerate() {
            if index == 0 || self.entries[index - 1].group() != entry.group() {
                rows.push((Line::new(Role::Muted, entry.group()), None));
            }
            rows.push((entry.title(), Some(index)));
        }
        self.list.draw_grouped(canvas, inside, rows);
    }
}

impl Screen for Home {
    fn draw(&mut self, canvas: &mut Canvas) {
        let chrome = Chrome::new(canvas.buffer.area);
        chrome.title(
            canvas,
            &Line::new(Role::Strong, "Hornbook").with(Role::Muted, "  see how logic programs run"),
            &[],
        );
        let body = chrome.tall_body();
        if body.width >= WIDE {
            let [list, preview] = Layout::horizontal([Constraint::Length(LIST_WIDTH), Constraint::Fill(1)]).areas(body);
            self.draw_list(canvas, list);
            self.draw_preview(canvas, preview);
        } else {
            let [list, about] = Layout::vertical([Constraint::Fill(1), Constraint::Length(4)]).areas(body);
            self.draw_list(canvas, list);
            canvas.paragraph(inset(about), &self.sentence());
        }
        chrome.footer(canvas, &self.keys(), false);
    }

    fn keys(&self) -> Vec<KeyHint> {
        all_keys()
    }

    fn handle(&mut self, input: &Input) -> Flow {
        self.notice.clear();
        let is_its_key = |entry: &Entry| matches!(entry, Entry::Tool(key, _) if *input == Input::Key(*key));
        match self.list.handle(input, self.entries.len()) {
            Reply::Opened => self.open(self.list.chosen),
            Reply::Moved => Flow::Done,
            Reply::Ignored => self.entries.iter().position(is_its_key).map_or(Flow::Ignored, |entry| self.open(entry)),
        }
    }
}
