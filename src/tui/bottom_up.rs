//! The screen for what a program means: its Herbrand base, T_P, forward chaining and indexing.

use std::rc::Rc;
use std::time::Duration;

use super::canvas::Canvas;
use super::export::Exportable;
use super::keys::{Input, KeyBinding, KeyHint, bind, hints};
use super::prompt::{Prompt, Reply};
use super::widgets::{tabs, turned};
use super::{Appearance, Flow, Screen, Setup, StepsScreen, keymap, steps};
use crate::doc::{Line, Role, Steps};
use crate::engine::{self, HeadlessHost};
use crate::job;
use crate::model::view::{Convention, ModelRemark, ModelSession, ModelView, ModelWording};
use crate::program::Program;
use crate::syntax::chars::with_capital;
use crate::syntax::{Source, VariableCase};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Action {
    View(isize),
    Ask,
    Depth(isize),
    Case,
}

pub(super) const KEYS: &[KeyBinding<Action>] = &[
    bind(keymap::NEXT_VIEW, Action::View(1), "Next view: T_P, a query, forward chaining…").footer("view"),
    bind(keymap::PREVIOUS_VIEW, Action::View(-1), "Previous view"),
    bind(keymap::NEW, Action::Ask, "Type a new query, or a set of atoms").footer("new"),
    bind(keymap::DEEPER, Action::Depth(1), "Ground terms one level deeper"),
    bind(keymap::SHALLOWER, Action::Depth(-1), "Ground terms one level shallower"),
    bind(keymap::VARIABLE_CASE, Action::Case, "Lower-case variables in the terms, or upper-case"),
];

pub struct BottomUpScreen {
    name: String,
    session: ModelSession,
    topic: ModelView,
    screen: StepsScreen,
    /// What Enter has been pressed on, outermost first.
    beneath: Vec<StepsScreen>,
    is_working: bool,
    /// What has been typed, oldest first.
    history: Vec<String>,
}

impl BottomUpScreen {
    pub fn new(name: &str, session: ModelSession, topic: ModelView, appearance: Appearance) -> BottomUpScreen {
        let waiting: Box<dyn Steps> = Box::new(ModelRemark(Line::default(), session.wording.clone()));
        let screen = StepsScreen::new(Line::default(), waiting, appearance.display);
        let mut bottom_up = BottomUpScreen {
            name: name.into(),
            session,
            topic,
            screen,
            beneath: Vec::new(),
            is_working: true,
            history: Vec::new(),
        };
        bottom_up.show(topic, None);
        bottom_up
    }

    /// At its T_P. A query that cannot be read is left out.
    pub fn of(name: &str, program: Program, query: &str, setup: &Setup) -> BottomUpScreen {
        let wording = ModelWording {
            program: Rc::new(program),
            spelling: setup.appearance.display.spelling,
            convention: Convention { labels: setup.style().labels(), ..Convention::default() },
        };
        let mut session =
            ModelSession::new(wording, |usual| crate::model::Bounds { memory: setup.options.memory, ..usual });
        if let Ok(query) = session.wording.read(&Source::new("query", query)) {
            session.ask(query);
        }
        BottomUpScreen::new(name, session, ModelView::Iterations, setup.appearance)
    }

    pub fn example(setup: &Setup) -> BottomUpScreen {
        let source = Rc::new(Source::new("routes.pl", include_str!("../../assets/examples/routes.pl")));
        let loaded = job::complete(engine::load(
            setup.program.clone(),
            &[source],
            &setup.options,
            0,
            &mut HeadlessHost::default(),
        ));
        let query = loaded.program.example_queries.first().cloned().unwrap_or_default();
        BottomUpScreen::of("routes.pl", loaded.program, &query, setup)
    }

    /// In place of what its topic starts with.
    pub(crate) fn showing(mut self, steps: Box<dyn Steps>) -> BottomUpScreen {
        self.screen = self.screen_for(steps);
        self.is_working = false;
        self
    }

    fn screen_for(&self, steps: Box<dyn Steps>) -> StepsScreen {
        let query = self.session.query().map(|query| format!("  ?- {}.", self.session.wording.goals(query)));
        let title = Line::new(Role::Muted, &self.name).clipped(24).with(Role::Strong, query.unwrap_or_default());
        let mut screen = StepsScreen::new(title, steps, self.screen.options);
        screen.kind = "bottom up".into();
        screen
    }

    /// At `step`, if it can be shown at once.
    fn show(&mut self, topic: ModelView, step: Option<usize>) {
        self.topic = topic;
        self.beneath.clear();
        self.is_working = !self.session.work(topic);
        let waiting = || Box::new(ModelRemark(Line::default(), self.session.wording.clone()));
        let screen = self.screen_for(if self.is_working { waiting() } else { self.session.steps_for(topic) });
        self.screen = match step {
            Some(step) => screen.at(step),
            None => screen,
        };
    }

    fn act(&mut self, action: Action) {
        let step = Some(self.beneath.first().unwrap_or(&self.screen).step());
        match action {
            Action::View(places) => {
                self.show(ModelView::ALL[turned(self.topic as usize, places, ModelView::ALL.len())].0, None)
            }
            Action::Ask if self.topic == ModelView::Candidate => {
                self.screen.prompt = Some((Prompt::new("Atoms:", "", &self.history), "For example:  p(a), q(a,b)"))
            }
            Action::Ask => self.screen.prompt = Some((Prompt::new("?-", "", &self.history), "Enter asks it.")),
            Action::Depth(by) => {
                self.session.depth = self.session.depth.saturating_add_signed(by).min(ModelSession::MAX_DEPTH);
                self.show(
                    if self.topic == ModelView::Universe { ModelView::Universe } else { ModelView::Ground },
                    step,
                );
            }
            Action::Case => {
                let case = &mut self.session.wording.convention.case;
                *case = if *case == VariableCase::Upper { VariableCase::Lower } else { VariableCase::Upper };
                self.show(self.topic, step);
            }
        }
    }

    fn take(&mut self, text: String) {
        let source = Source::new("", &text);
        let session = &mut self.session;
        let taken = match self.topic {
            ModelView::Candidate => session.wording.read_atoms(&source).map(|atoms| session.atoms = Some(atoms)),
            ModelView::Fetch | ModelView::Lattice => session.wording.read_atom(&source).map(|goal| session.ask(goal)),
            _ => session.wording.read(&source).map(|query| session.ask(query)),
        };
        if let Err(mistake) = taken {
            return self.screen.refuse(&mistake, Line::new(Role::Failure, with_capital(&mistake.advised()) + "."));
        }
        self.history.push(text);
        let is_about_all = matches!(self.topic, ModelView::Universe | ModelView::Iterations | ModelView::Ground);
        self.show(if is_about_all { ModelView::Prolog } else { self.topic }, None);
    }
}

impl Screen for BottomUpScreen {
    fn draw(&mut self, canvas: &mut Canvas) {
        if self.is_working && self.screen.prompt.is_none() {
            let working = Line::new(Role::Notice, format!("Working: {} ", self.session.progress()));
            self.screen.notice.show(working.with(Role::Key, "Esc").and(" stops."));
        }
        let names = ModelView::ALL.map(|(_, name)| name);
        let row = |columns: usize| Line::new(Role::Key, "v ").then(&tabs(&names, self.topic as usize, columns - 2));
        self.screen.draw_with(canvas, &self.keys(), Some(&row));
    }

    fn keys(&self) -> Vec<KeyHint> {
        self.screen.keys_with(hints(KEYS))
    }

    fn handle(&mut self, input: &Input) -> Flow {
        match self.screen.type_in(input) {
            Some(Reply::Typing | Reply::Cancelled) => {}
            Some(Reply::Submitted(text)) => self.take(text),
            Some(Reply::Ignored) => return Flow::Ignored,
            None if input.is_escape() && self.is_working => self.session.interrupt(),
            None if input.is_escape()
                && let Some(screen) = self.beneath.pop() =>
            {
                self.screen = screen
            }
            None if let Some(action) = input.action(KEYS) => self.act(action),
            // What is opened stays under the tabs.
            None if input.action(steps::KEYS) == Some(steps::Action::Open) => {
                if let Some(opened) = self.screen.steps.open(self.screen.step()) {
                    let screen = self.screen_for(opened);
                    self.beneath.push(std::mem::replace(&mut self.screen, screen));
                }
            }
            None => return self.screen.handle(input),
        }
        Flow::Done
    }

    fn wake(&self) -> Option<Duration> {
        if self.is_working { Some(Duration::ZERO) } else { self.screen.wake() }
    }

    fn tick(&mut self) -> bool {
        if !self.is_working {
            return self.screen.tick();
        }
        if self.session.work(self.topic) {
            self.screen.give_way_to(self.screen_for(self.session.steps_for(self.topic)));
            self.is_working = false;
        }
        true
    }

    fn exportable(&mut self) -> Option<Exportable<'_>> {
        self.screen.exportable().filter(|_| !self.is_working)
    }
}
