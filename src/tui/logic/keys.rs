//! The keys of the logic screens, besides the player's.

use crossterm::event::KeyCode::{Enter, Left, Right, Tab};

use super::LogicTask;
use crate::tui::keymap;
use crate::tui::keys::{Key, KeyBinding, bind};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Action {
    Start(LogicTask),
    ByHand,
    Unification,
    Graph,
    Program,
    New,
    Edit,
    Example,
}

/// While a refutation is shown.
pub const PROOF_KEYS: &[KeyBinding<Action>] = &[
    bind(&[Key::of(Enter)], Action::Unification, "Open this step's unification").footer("mgu"),
    bind(keymap::TREE, Action::Graph, "The refutation as a graph, or as lines").footer("graph"),
];

pub const KEYS: &[KeyBinding<Action>] = &[
    bind(keymap::NEXT_EXAMPLE, Action::Example, "The next example").footer("example"),
    bind(keymap::PROVE, Action::Start(LogicTask::Prove), "Search for a refutation or a countermodel").footer("prove"),
    bind(keymap::BY_HAND, Action::ByHand, "Find a refutation by hand").footer("by hand"),
    bind(keymap::NEW, Action::New, "Type new formulas").footer("new"),
    bind(keymap::CLAUSIFY, Action::Start(LogicTask::Clausify), "Convert to clausal form").footer("clauses"),
    bind(keymap::OPEN, Action::Program, "Open Horn clauses as a Prolog program").footer("Prolog"),
    bind(keymap::EVALUATE, Action::Start(LogicTask::Evaluate), "Evaluate in an interpretation").footer("evaluate"),
    bind(keymap::SKOLEMISE, Action::Start(LogicTask::Skolemise), "Show what Skolemising loses"),
    bind(keymap::EDIT, Action::Edit, "Change the formulas; the file stays as it is"),
];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum HandAction {
    Choose,
    Line(isize),
    Literal(isize),
    Particularise,
    Write,
    Hint,
    Undo,
    Unification,
    Alternative,
}

pub const HAND_KEYS: &[KeyBinding<HandAction>] = &[
    bind(&[Key::char(' '), Key::of(Enter)], HandAction::Choose, "Choose this literal; two make a move")
        .footer("choose"),
    bind(keymap::HINT, HandAction::Hint, "A hint from the prover").footer("hint"),
    bind(keymap::TAKE_BACK, HandAction::Undo, "Take back the last move").footer("undo"),
    bind(keymap::SUBSTITUTE, HandAction::Particularise, "Particularise this clause").footer("particularise"),
    bind(keymap::NEW, HandAction::Write, "Write the next line, and have it checked").footer("write"),
    bind(keymap::OPEN, HandAction::Unification, "Open the last move's unification").footer("mgu"),
    bind(&[Key::of(Tab)], HandAction::Alternative, "Another result of the last paramodulation"),
    bind(keymap::UP, HandAction::Line(-1), "The clause above"),
    bind(keymap::DOWN, HandAction::Line(1), "The clause below"),
    bind(&[Key::of(Left)], HandAction::Literal(-1), "The literal to the left"),
    bind(&[Key::of(Right)], HandAction::Literal(1), "The literal to the right"),
    bind(keymap::TOP, HandAction::Line(isize::MIN), "The first clause"),
    bind(keymap::BOTTOM, HandAction::Line(isize::MAX), "The last clause"),
];
