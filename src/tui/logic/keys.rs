//! The keys of the logic screens, besides the player's.

use crossterm::event::KeyCode::{Backspace, Down, End, Enter, Home, Left, PageDown, PageUp, Right, Tab, Up};

use super::Task;
use crate::tui::keys::{Binding, Key, bind};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Action {
    Start(Task),
    ByHand,
    Unification,
    Graph,
    Program,
    New,
    Edit,
    Example,
}

/// While a refutation is shown.
pub const PROOF_KEYS: &[Binding<Action>] = &[
    bind(&[Key::of(Enter)], Action::Unification, "Open this step's unification").footer("mgu"),
    bind(&[Key::char('g')], Action::Graph, "The refutation as a graph, or as lines").footer("graph"),
];

pub const KEYS: &[Binding<Action>] = &[
    bind(&[Key::char('x')], Action::Example, "The next example").footer("example"),
    bind(&[Key::char('r')], Action::Start(Task::Prove), "Search for a refutation or a countermodel").footer("prove"),
    bind(&[Key::char('b')], Action::ByHand, "Find a refutation by hand").footer("by hand"),
    bind(&[Key::char('n')], Action::New, "Type new formulas").footer("new"),
    bind(&[Key::char('c')], Action::Start(Task::Clausify), "Convert to clausal form").footer("clauses"),
    bind(&[Key::char('o')], Action::Program, "Open Horn clauses as a Prolog program").footer("Prolog"),
    bind(&[Key::char('v')], Action::Start(Task::Evaluate), "Evaluate in an interpretation").footer("evaluate"),
    bind(&[Key::char('s')], Action::Start(Task::Skolemise), "Show what Skolemising loses"),
    bind(&[Key::char('e')], Action::Edit, "Change the formulas; the file stays as it is"),
];

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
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

pub const HAND_KEYS: &[Binding<HandAction>] = &[
    bind(&[Key::char(' '), Key::of(Enter)], HandAction::Choose, "Choose this literal; two make a move")
        .footer("choose"),
    bind(&[Key::char('h')], HandAction::Hint, "A hint from the prover").footer("hint"),
    bind(&[Key::char('u'), Key::of(Backspace)], HandAction::Undo, "Take back the last move").footer("undo"),
    bind(&[Key::char('p')], HandAction::Particularise, "Particularise this clause").footer("particularise"),
    bind(&[Key::char('w')], HandAction::Write, "Write the next line, and have it checked").footer("write"),
    bind(&[Key::char('m')], HandAction::Unification, "Open the last move's unification").footer("mgu"),
    bind(&[Key::of(Tab)], HandAction::Alternative, "Another result of the last paramodulation"),
    bind(&[Key::of(Up), Key::char('k')], HandAction::Line(-1), "The clause above"),
    bind(&[Key::of(Down), Key::char('j')], HandAction::Line(1), "The clause below"),
    bind(&[Key::of(Left)], HandAction::Literal(-1), "The literal to the left"),
    bind(&[Key::of(Right)], HandAction::Literal(1), "The literal to the right"),
    bind(&[Key::of(Home), Key::of(PageUp)], HandAction::Line(isize::MIN), "The first clause"),
    bind(&[Key::of(End), Key::of(PageDown)], HandAction::Line(isize::MAX), "The last clause"),
];
