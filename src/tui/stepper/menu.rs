//! The options menu: which search is run, and how the views are drawn.

use crossterm::event::KeyCode::{Enter, Esc, Right};
use ratatui::layout::{Constraint, Rect};

use super::body::Body;
use super::request::Request;
use super::seek::Target;
use super::session::Session;
use crate::doc::{Line, Role};
use crate::engine::{Options, Strategy};
use crate::record::{Binds, Renaming, Selection};
use crate::trace::tree::TreeStyle;
use crate::tui::canvas::{Canvas, inset};
use crate::tui::keymap;
use crate::tui::keys::{Input, Key, KeyBinding, bind};
use crate::tui::widgets::{Field, Form, turned};

#[derive(Clone, Copy)]
pub enum Action {
    Change,
    Move(isize),
    Close,
}

pub const KEYS: &[KeyBinding<Action>] = &[
    bind(&[Key::char(' '), Key::of(Enter), Key::of(Right)], Action::Change, "Change this option").footer("change"),
    bind(keymap::DOWN, Action::Move(1), "Next option").footer("next"),
    bind(keymap::UP, Action::Move(-1), "Previous option").footer("previous"),
    bind(const { &[Key::of(Esc), keymap::MENU[0]] }, Action::Close, "Close the menu").footer("close"),
];

/// What becomes of the run when an option changes.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Effect {
    Redraw,
    /// The query runs again, and has the same steps.
    Replay,
    Restart,
}

struct Setting {
    name: &'static str,
    help: &'static str,
    values: &'static [&'static str],
    get: fn(&Choices) -> usize,
    set: fn(&mut Choices, usize),
    effect: Effect,
}

const SETTINGS: &[Setting] = &[
    Setting {
        name: "Search",
        help: "Prolog goes depth first. The next two find answers behind an infinite branch. Tabling solves each call only once.",
        values: &["depth", "breadth", "deepening", "tabled"],
        get: |s| s.options.strategy as usize,
        set: |s, value| {
            s.options.strategy = [Strategy::Depth, Strategy::Breadth, Strategy::Deepening, Strategy::Tabled][value]
        },
        effect: Effect::Restart,
    },
    Setting {
        name: "Selected goal",
        help: "Prolog resolves the leftmost goal. For pure clauses the rightmost gives another tree with the same answers.",
        values: &["left", "right"],
        get: |s| s.options.selection as usize,
        set: |s, value| s.options.selection = [Selection::Left, Selection::Right][value],
        effect: Effect::Restart,
    },
    Setting {
        name: "Cuts",
        help: "An ignored cut succeeds and prunes nothing. Another search then goes on in spite of side effects too.",
        values: &["obeyed", "ignored"],
        get: |s| s.options.ignore_cuts.into(),
        set: |s, value| s.options.ignore_cuts = value == 1,
        effect: Effect::Restart,
    },
    Setting {
        name: "Renaming apart",
        help: "A demonstration: without it, the query p(X) misses the fact p(f(X)). The occurs check is then on.",
        values: &["on", "off"],
        get: |s| s.options.heads.renaming as usize,
        set: |s, value| s.options.heads.renaming = [Renaming::Apart, Renaming::Off][value],
        effect: Effect::Restart,
    },
    Setting {
        name: "Variable bound",
        help: "When a clause's variable meets the goal's, either may be bound to the other. Texts differ.",
        values: &["clause's", "goal's"],
        get: |s| s.options.heads.binds as usize,
        set: |s, value| s.options.heads.binds = [Binds::Clause, Binds::Goal][value],
        effect: Effect::Replay,
    },
    Setting {
        name: "Children",
        help: "A branch that waits can show only its clause until Prolog gets to it, or all its goals at once.",
        values: &["one by one", "all at once"],
        get: |s| s.style.all_children.into(),
        set: |s, value| s.style.all_children = value == 1,
        effect: Effect::Redraw,
    },
    Setting {
        name: "Mgus, answers",
        help: "Whole mgus have the anonymous variables too, and are in an outline as well. Each answer stands under its □.",
        values: &["to fit", "whole"],
        get: |s| s.style.whole_mgus.into(),
        set: |s, value| s.style.whole_mgus = value == 1,
        effect: Effect::Redraw,
    },
    Setting {
        name: "Derivation",
        help: "The derivation view can also list the failed attempts, numbered on across backtracking. So does f there.",
        values: &["this branch", "all attempts"],
        get: |s| s.failures.into(),
        set: |s, value| s.failures = value == 1,
        effect: Effect::Redraw,
    },
];

/// All that the menu can change.
struct Choices {
    options: Options,
    style: TreeStyle,
    failures: bool,
}

impl Choices {
    fn of(session: &Session, body: &Body) -> Choices {
        Choices { options: session.options.clone(), style: body.tree.view.style, failures: body.page.failures }
    }

    fn apply(self, effect: Effect, session: &mut Session, body: &mut Body) {
        session.options = self.options;
        body.tree.view.style = self.style;
        body.page.failures = self.failures;
        match effect {
            Effect::Redraw => {}
            Effect::Replay => session.replay(Target::Step(session.cursor.step)),
            Effect::Restart => session.restart(),
        }
    }
}

#[derive(Default)]
pub(super) struct Menu(Form);

impl Menu {
    pub fn handle(&mut self, input: &Input, session: &mut Session, body: &mut Body) -> Request {
        let setting = &SETTINGS[self.0.chosen()];
        match input.action(KEYS) {
            Some(Action::Change) => {
                let mut choices = Choices::of(session, body);
                let value = turned((setting.get)(&choices), 1, setting.values.len());
                (setting.set)(&mut choices, value);
                choices.apply(setting.effect, session, body);
            }
            Some(Action::Move(by)) => self.0.step(by, SETTINGS.len()),
            Some(Action::Close) => return Request::Close,
            None => return Request::Ignored,
        }
        Request::Nothing
    }

    /// What the chosen option does, or why the search asked for is not run.
    pub fn sentence(&self, objection: Option<&str>) -> Line {
        let setting = &SETTINGS[self.0.chosen()];
        match objection.filter(|_| setting.effect == Effect::Restart) {
            Some(objection) => Line::new(Role::Notice, objection).and(" Set Cuts to ignored to go on."),
            None => Line::plain(setting.help),
        }
    }

    pub fn draw(&mut self, session: &Session, body: &Body, canvas: &mut Canvas, area: Rect) {
        let choices = &Choices::of(session, body);
        let field = |setting: &Setting| Field {
            name: setting.name,
            values: setting.values.to_vec(),
            value: (setting.get)(choices),
        };
        let area = area.centered(Constraint::Length(66), Constraint::Length(SETTINGS.len() as u16 + 2));
        let inside = inset(canvas.pane(area, "Options", true));
        self.0.draw(canvas, inside, &SETTINGS.iter().map(field).collect::<Vec<_>>());
    }
}
