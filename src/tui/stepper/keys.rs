//! The stepping screen's keys, besides the player's.

use crossterm::event::KeyCode::{self, BackTab, Enter, Tab};

use crate::tui::keys::{Binding, Key, bind};
use crate::view::tree::Direction::{self, Down, Left, Right, Up};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Action {
    NextAnswer,
    PreviousAnswer,
    StepOver,
    Unification,
    NewQuery,
    Edit,
    NextPane,
    PreviousPane,
    StepSize,
    GoToStep,
    RunToClause,
    Search,
    SearchAgain,
    Move(Direction),
    Pan(Direction),
    Fold,
    ResetFolds,
    Layout,
    TreeAlone,
    OpenLibrary,
    Translation,
    CycleQuery,
    Hide,
    LogicalReading,
    Quiz,
}

pub const KEYS: &[Binding<Action>] = &[
    bind(&[Key::char(';')], Action::NextAnswer, "Run to the next answer").footer("answer"),
    bind(&[Key::of(Enter)], Action::Unification, "Open this step's unification").footer("mgu"),
    bind(&[Key::char('n')], Action::NewQuery, "Type a new query").footer("query"),
    bind(&[Key::char('e')], Action::Edit, "Edit the program").footer("edit"),
    bind(&[Key::of(Tab)], Action::NextPane, "Next pane").footer("pane"),
    bind(&[Key::char('s')], Action::StepOver, "Step over the selected goal").footer("step over"),
    bind(&[Key::char(',')], Action::PreviousAnswer, "Back to the previous answer"),
    bind(&[Key::char('z')], Action::StepSize, "Step size: resolution, clause tried, answer"),
    bind(&[Key::char('g')], Action::GoToStep, "Go to the chosen node, or a step by number"),
    bind(&[Key::char('r')], Action::RunToClause, "Run to the next use of a clause"),
    bind(&[Key::char('/')], Action::Search, "Search the goals for some text"),
    bind(&[Key::char('N')], Action::SearchAgain, "Repeat that search, or that run"),
    bind(&[Key::of(KeyCode::Up), Key::char('k')], Action::Move(Up), "Choose the node above, or scroll a pane"),
    bind(&[Key::of(KeyCode::Down), Key::char('j')], Action::Move(Down), "Choose the node below, or scroll a pane"),
    bind(&[Key::char('h')], Action::Move(Left), "Choose the node to the left"),
    bind(&[Key::char('l')], Action::Move(Right), "Choose the node to the right"),
    bind(&[Key::char('f')], Action::Fold, "Fold or unfold the chosen node").footer("fold"),
    bind(&[Key::char('F')], Action::ResetFolds, "Fold automatically again"),
    bind(&[Key::char('K'), Key::shift(KeyCode::Up)], Action::Pan(Up), "Pan up"),
    bind(&[Key::char('J'), Key::shift(KeyCode::Down)], Action::Pan(Down), "Pan down"),
    bind(&[Key::char('H'), Key::shift(KeyCode::Left)], Action::Pan(Left), "Pan left"),
    bind(&[Key::char('L'), Key::shift(KeyCode::Right)], Action::Pan(Right), "Pan right"),
    bind(&[Key::char('t')], Action::Layout, "Top-down tree or outline"),
    bind(&[Key::char('a')], Action::TreeAlone, "Give the tree the whole width"),
    bind(&[Key::char('o')], Action::OpenLibrary, "Open or close a library predicate"),
    bind(&[Key::char('d')], Action::Translation, "The clause that a grammar rule stands for"),
    bind(&[Key::char('c')], Action::CycleQuery, "The file's next ?- query"),
    bind(&[Key::char('b')], Action::Hide, "Hide the sentence and totals, to predict"),
    bind(&[Key::char('R')], Action::LogicalReading, "Read the clause as a formula, and in words"),
    bind(&[Key::char('Q')], Action::Quiz, "Take a quiz on this query"),
    bind(&[Key::of(BackTab)], Action::PreviousPane, "Previous pane"),
];

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum EditingAction {
    Leave,
    Save,
    NextFile,
    Repair,
    NextMistake,
}

pub const EDITING_KEYS: &[Binding<EditingAction>] = &[
    bind(&[Key::of(KeyCode::Esc)], EditingAction::Leave, "Leave the editor, and run the query again").footer("run"),
    bind(&[Key::ctrl('s')], EditingAction::Save, "Save").footer("save"),
    bind(&[Key::ctrl('r')], EditingAction::Repair, "Make the repairs that are certain").footer("repair"),
    bind(&[Key::ctrl('n')], EditingAction::NextMistake, "Go to the next mistake").footer("next"),
    bind(&[Key::ctrl('o')], EditingAction::NextFile, "Edit the next of the open files"),
];
