//! The screen for what a program means: its Herbrand base, T_P, forward chaining and indexing.

use std::rc::Rc;
use std::time::Duration;

use crossterm::event::KeyCode::{Enter, Esc, Tab};
use ratatui::layout::{Constraint, Layout, Rect};

use super::canvas::{Canvas, inset};
use super::keys::{Binding, Hint, Input, Key, bind, hints};
use super::logic::Slides;
use super::prompt::{self, Prompt, Reply};
use super::{Flow, Looks, Screen, Setup, keymap, player};
use crate::doc::{Line, MAX_ROWS, Paper, Role, Text};
use crate::engine::{self, HeadlessHost};
use crate::job;
use crate::logic::view::Style;
use crate::model::view::{Convention, Exhibit, Remark, Study, Topic, Writing};
use crate::program::Program;
use crate::syntax::{Source, VariableCase};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Action {
    Open,
    View(isize),
    Ask,
    Choose(isize),
    Depth(isize),
    Query,
    /// The slides know these.
    Slides,
}

pub(super) const KEYS: &[Binding<Action>] = &[
    bind(&[Key::of(Enter)], Action::Open, "Open the proof or the lattice, or mark a node").footer("open"),
    bind(keymap::DOWN, Action::Choose(1), "Choose the row below, or scroll a pane").footer("choose"),
    bind(keymap::UP, Action::Choose(-1), "Choose the row above, or scroll a pane"),
    bind(keymap::NEXT_VIEW, Action::View(1), "Next view: T_P, a query, forward chaining…").footer("view"),
    bind(keymap::PREVIOUS_VIEW, Action::View(-1), "Previous view"),
    bind(keymap::NEW, Action::Ask, "Type a new query, or a set of atoms").footer("new"),
    bind(keymap::DEEPER, Action::Depth(1), "Ground terms one level deeper"),
    bind(keymap::SHALLOWER, Action::Depth(-1), "Ground terms one level shallower"),
    bind(keymap::VARIABLE_CASE, Action::Query, "Lower-case variables in the terms, or upper-case"),
    bind(keymap::NEXT_RESULT, Action::Slides, "Run to the next answer, or the end of the stratum"),
    bind(keymap::PREVIOUS_RESULT, Action::Slides, "Back to the one before"),
    bind(&[Key::of(Tab)], Action::Slides, "Next pane"),
];

/// An exhibit, and where the user is in it.
struct Shown {
    exhibit: Box<dyn Exhibit>,
    slides: Slides,
    row: usize,
}

impl Shown {
    fn new(mut exhibit: Box<dyn Exhibit>) -> Shown {
        let (mut slides, row) = (Slides::new(&*exhibit), exhibit.chosen());
        slides.player.step = exhibit.start();
        exhibit.choose(row);
        Shown { exhibit, slides, row }
    }

    fn choose(&mut self, row: usize) {
        self.row = row.min(self.exhibit.choices(self.slides.player.step).saturating_sub(1));
        self.exhibit.choose(self.row);
        self.slides.panes = Default::default();
    }
}

pub struct Meaning {
    name: String,
    study: Study,
    topic: Topic,
    looks: Looks,
    shown: Shown,
    /// What Enter has been pressed on, outermost first.
    beneath: Vec<Shown>,
    is_working: bool,
    prompt: Option<Prompt>,
    /// What has been typed, oldest first.
    history: Vec<String>,
    /// What is wrong with what is being typed.
    notice: Option<Line>,
}

impl Meaning {
    pub fn new(name: &str, study: Study, topic: Topic, looks: Looks) -> Meaning {
        let shown = Shown::new(Box::new(Remark(Line::default(), study.writing.clone())));
        let (beneath, history) = (Vec::new(), Vec::new());
        let mut screen = Meaning {
            name: name.into(),
            study,
            topic,
            looks,
            shown,
            beneath,
            is_working: true,
            prompt: None,
            history,
            notice: None,
        };
        screen.tick();
        screen
    }

    /// At its T_P. A query that cannot be read is left out.
    pub fn of(name: &str, program: Program, query: &str, setup: &Setup) -> Meaning {
        let writing =
            Writing { program: Rc::new(program), spelling: setup.looks.spelling, convention: Convention::default() };
        let mut study = Study::new(writing, |usual| crate::model::Bounds { memory: setup.options.memory, ..usual });
        study.writing.read(&Source::new("query", query)).into_iter().for_each(|query| study.ask(query));
        Meaning::new(name, study, Topic::Iterations, setup.looks)
    }

    pub fn example(setup: &Setup) -> Meaning {
        let source = Rc::new(Source::new("routes.pl", include_str!("../../assets/examples/routes.pl")));
        let loaded = job::complete(engine::load(
            setup.program.clone(),
            &[source],
            &setup.options,
            0,
            &mut HeadlessHost::default(),
        ));
        let query = loaded.program.example_queries.first().cloned().unwrap_or_default();
        Meaning::of("routes.pl", loaded.program, &query, setup)
    }

    /// In place of what its topic starts with.
    pub fn showing(mut self, exhibit: Box<dyn Exhibit>) -> Meaning {
        (self.shown, self.is_working) = (Shown::new(exhibit), false);
        self
    }

    fn show(&mut self, topic: Topic) {
        self.shown = Shown::new(Box::new(Remark(Line::default(), self.study.writing.clone())));
        (self.topic, self.beneath, self.is_working) = (topic, Vec::new(), true);
        self.tick();
    }

    /// The same topic at the same step, after something about it has changed.
    fn refresh(&mut self) {
        let step = self.beneath.first().unwrap_or(&self.shown).slides.player.step;
        self.show(self.topic);
        self.shown.slides.player.step = step.min(self.shown.exhibit.steps() - 1);
    }

    /// False if the slides are to take the input.
    fn act(&mut self, action: Action) -> bool {
        let (step, study) = (self.shown.slides.player.step, &mut self.study);
        match action {
            Action::View(places) => self.show(self.topic.after(places)),
            Action::Ask => {
                let label = if self.topic == Topic::Candidate { "Atoms:" } else { "?-" };
                self.prompt = Some(Prompt::new(label, "", &self.history));
            }
            Action::Open => {
                if let Some(opened) = self.shown.exhibit.open(step) {
                    self.beneath.push(std::mem::replace(&mut self.shown, Shown::new(opened)));
                }
            }
            Action::Choose(by) if self.shown.exhibit.choices(step) > 0 && !self.shown.slides.panes.is_aside_active => {
                self.shown.choose(self.shown.row.saturating_add_signed(by))
            }
            Action::Depth(by) => {
                study.depth = study.depth.saturating_add_signed(by).min(Study::MAX_DEPTH);
                self.topic = if self.topic == Topic::Universe { Topic::Universe } else { Topic::Ground };
                self.refresh();
            }
            Action::Query => {
                let case = &mut study.writing.convention.case;
                *case = if *case == VariableCase::Upper { VariableCase::Lower } else { VariableCase::Upper };
                self.refresh();
            }
            Action::Choose(_) | Action::Slides => return false,
        }
        true
    }

    fn take(&mut self, text: String) {
        let (source, study) = (Source::new("", &text), &mut self.study);
        let taken = match self.topic {
            Topic::Candidate => study.writing.read_atoms(&source).map(|atoms| study.atoms = Some(atoms)),
            Topic::Fetch | Topic::Lattice => study.writing.read_atom(&source).map(|goal| study.ask(goal)),
            _ => study.writing.read(&source).map(|query| study.ask(query)),
        };
        if let Err(mistake) = taken {
            let advice = mistake.fix.map(|fix| format!(": {}", fix.advice)).unwrap_or_default();
            self.notice =
                Some(Line::new(Role::Failure, crate::syntax::chars::with_capital(&mistake.message)).and(advice + "."));
            return;
        }
        self.history.push(text);
        self.prompt = None;
        self.show(if matches!(self.topic, Topic::Universe | Topic::Iterations | Topic::Ground) {
            Topic::Prolog
        } else {
            self.topic
        });
    }

    fn tabs(&self, columns: usize) -> Line {
        let tab = |line: Line, (topic, name): &(Topic, &str)| match *topic == self.topic {
            true => line.with(Role::Selected, format!("▸{name}◂")),
            false => line.with(Role::Muted, format!(" {name} ")),
        };
        let skipped = if columns < 70 { (self.topic as usize).saturating_sub(1) } else { 0 };
        Topic::ALL.iter().skip(skipped).fold(Line::new(Role::Key, "v "), tab)
    }
}

impl Screen for Meaning {
    fn draw(&mut self, canvas: &mut Canvas) {
        let (chrome, style) = (self.shown.slides.chrome(canvas), self.looks.logic_style());
        let [tabs, body] = Layout::vertical([Constraint::Length(1), Constraint::Fill(1)]).areas(chrome.body);
        canvas.line(inset(tabs), &self.tabs(tabs.width.into()));
        let (keys, Shown { exhibit, slides, .. }) = (self.keys(), &mut self.shown);
        let step = slides.player.step;
        slides.panes.draw(
            canvas,
            body,
            |width| exhibit.main(step, style, width),
            |width| exhibit.aside(step, style, width),
        );
        let query = self.study.query().map(|query| format!("  ?- {}.", self.study.writing.goals(query)));
        let title =
            style.spelt(&Line::new(Role::Muted, &self.name).clipped(24).with(Role::Strong, query.unwrap_or_default()));
        let Some(prompt) = &self.prompt else {
            let says = match self.is_working {
                true => Line::new(Role::Cut, format!("Working: {} ", self.study.progress()))
                    .with(Role::Key, "Esc")
                    .and(" stops."),
                false => exhibit.says(step, style),
            };
            return slides.player.draw(canvas, &chrome, &title, "bottom up", &style.spelt(&says), &keys);
        };
        let help = if self.topic == Topic::Candidate { "For example:  p(a), q(a,b)" } else { "Enter asks it." };
        chrome.title(canvas, &title, &[]);
        chrome.sentence(canvas, &self.notice.clone().unwrap_or(Line::new(Role::Muted, help)));
        prompt.draw(canvas, Rect { height: 1, ..chrome.timeline });
        chrome.footer(canvas, &keys, true);
    }

    fn keys(&self) -> Vec<Hint> {
        if self.prompt.is_some() {
            return hints(prompt::KEYS);
        }
        let (moves, mut own) = (hints(player::KEYS), hints(KEYS));
        let has_rows = self.shown.exhibit.choices(self.shown.slides.player.step) > 0;
        (own[0].footer, own[1].footer) = (self.shown.exhibit.opens(), own[1].footer.filter(|_| has_rows));
        [&moves[..4], &own, &moves[4..]].concat()
    }

    fn handle(&mut self, input: &Input) -> Flow {
        self.notice = None;
        let (step, is_escape) = (self.shown.slides.player.step, *input == Input::Key(Key::of(Esc)));
        match self.prompt.as_mut().map(|prompt| prompt.handle(input)) {
            Some(Reply::Typing) => {}
            Some(Reply::Submitted(text)) => self.take(text),
            Some(Reply::Cancelled) => self.prompt = None,
            Some(Reply::Ignored) => return Flow::Ignored,
            None if is_escape && self.is_working => self.study.interrupt(),
            None if is_escape => match self.beneath.pop() {
                Some(shown) => self.shown = shown,
                None => return Flow::Ignored,
            },
            None if input.action(KEYS).is_some_and(|action| self.act(action)) => {}
            None if !self.shown.slides.handle(input, &*self.shown.exhibit) => return Flow::Ignored,
            None if self.shown.slides.player.step != step => self.shown.choose(0),
            None => {}
        }
        Flow::Done
    }

    fn wake(&self) -> Option<Duration> {
        if self.is_working { Some(Duration::ZERO) } else { self.shown.slides.player.wake() }
    }

    fn tick(&mut self) -> bool {
        if !self.is_working {
            return self.shown.slides.tick().then(|| self.shown.choose(0)).is_some();
        }
        if self.study.work(self.topic) {
            (self.shown, self.is_working) = (Shown::new(self.study.exhibit(self.topic)), false);
        }
        true
    }

    fn exhibit(&mut self) -> Option<crate::tui::export::Exhibit<'_>> {
        const ADVICE: &str = "On the command line, --iterations and --atoms stop earlier.";
        let (shown, title) = (Some(&self.shown.exhibit).filter(|_| !self.is_working)?, self.topic.title());
        let (name, style) = (title.to_lowercase(), Style { ascii: false, ..self.looks.logic_style() });
        Some(match shown.choices(shown.steps() - 1) > MAX_ROWS {
            true => crate::tui::export::Exhibit::too_long(&name, ADVICE),
            false => crate::tui::export::Exhibit::working(&name, ADVICE, move || Paper {
                title: Text::plain(title),
                blocks: shown.working(style),
            }),
        })
    }
}
