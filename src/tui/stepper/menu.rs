//! The options menu: which search is run, and how the views are drawn.

use crossterm::event::KeyCode::{Enter, Esc, Right};
use ratatui::layout::{Constraint, Rect};

use super::Stepper;
use super::run::Target;
use crate::engine::Strategy;
use crate::record::{Binds, Renaming, Selection};
use crate::tui::canvas::{Canvas, inset};
use crate::tui::keymap;
use crate::tui::keys::{Binding, Key, bind};
use crate::tui::{Flow, Input};
use crate::view::{Line, Role};

#[derive(Debug, Clone, Copy)]
pub enum Action {
    Change,
    Move(isize),
    Close,
}

pub const KEYS: &[Binding<Action>] = &[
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
    get: fn(&Stepper) -> usize,
    set: fn(&mut Stepper, usize),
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
        help: "A node's children can appear as Prolog gets to them, or all as soon as the node is expanded.",
        values: &["one by one", "all at once"],
        get: |s| s.views.style.all_children.into(),
        set: |s, value| s.views.style.all_children = value == 1,
        effect: Effect::Redraw,
    },
    Setting {
        name: "Mgus, answers",
        help: "Whole mgus are wrapped and not shortened, and each answer stands under its □.",
        values: &["to fit", "whole"],
        get: |s| s.views.style.whole_mgus.into(),
        set: |s, value| s.views.style.whole_mgus = value == 1,
        effect: Effect::Redraw,
    },
    Setting {
        name: "Derivation",
        help: "The derivation view can also list the failed attempts, numbered on across backtracking. So does f there.",
        values: &["this branch", "all attempts"],
        get: |s| s.views.failures.into(),
        set: |s, value| s.views.failures = value == 1,
        effect: Effect::Redraw,
    },
];

impl Stepper {
    pub(super) fn use_menu(&mut self, input: &Input) -> Flow {
        let row = self.views.menu.unwrap_or(0);
        match input.action(KEYS) {
            Some(Action::Change) => self.change(&SETTINGS[row]),
            Some(Action::Move(by)) => {
                self.views.menu = Some((row as isize + by).rem_euclid(SETTINGS.len() as isize) as usize)
            }
            Some(Action::Close) => self.views.menu = None,
            None => return Flow::Ignored,
        }
        Flow::Done
    }

    fn change(&mut self, setting: &Setting) {
        (setting.set)(self, ((setting.get)(self) + 1) % setting.values.len());
        let (step, Some(run)) = (self.cursor.step, self.run.as_ref().filter(|_| setting.effect != Effect::Redraw))
        else {
            return;
        };
        let typed = if setting.effect == Effect::Replay { run.typed.clone() } else { Vec::new() };
        self.start(&self.query.clone(), typed).unwrap_or_default();
        if setting.effect == Effect::Replay {
            self.pursue_without_limit(Target::Step(step));
        }
    }

    /// What the chosen option does, or why the search asked for is not run.
    pub(super) fn menu_sentence(&self, row: usize) -> Line {
        match &self.views.of_run.objection {
            Some(objection) if SETTINGS[row].effect == Effect::Restart => {
                Line::new(Role::Cut, objection).and(" Set Cuts to ignored to go on.")
            }
            _ => Line::plain(SETTINGS[row].help),
        }
    }

    pub(super) fn draw_menu(&self, canvas: &mut Canvas, body: Rect, chosen: usize) {
        let narrow = body.width < 64;
        let row = |(index, setting): (usize, &Setting)| {
            let (mark, role) = if index == chosen { ("▸ ", Role::Focused) } else { ("  ", Role::Plain) };
            let values = setting.values.iter().enumerate();
            values.fold(Line::plain(mark).with(role, setting.name).padded(17), |line, (value, name)| {
                match value == (setting.get)(self) {
                    true => line.with(Role::Strong, format!(" ● {name} ")),
                    false if narrow => line,
                    false => line.with(Role::Muted, format!(" · {name} ")),
                }
            })
        };
        let area = body.centered(Constraint::Length(64), Constraint::Length(SETTINGS.len() as u16 + 2));
        let inside = inset(canvas.pane(area, "Options", true));
        let hidden = (chosen + 1).saturating_sub(inside.height.into());
        canvas.lines(inside, &SETTINGS.iter().enumerate().skip(hidden).map(row).collect::<Vec<_>>());
    }
}
