//! The stepping screen's keys, besides the player's.

use crossterm::event::KeyCode::{self, BackTab, Enter, Tab};

use crate::trace::tree::Direction::{self, Down, Left, Right, Up};
use crate::tui::keymap;
use crate::tui::keys::{Key, KeyBinding, bind};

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
    Why,
}

pub const KEYS: &[KeyBinding<Action>] = &[
    bind(keymap::NEXT_RESULT, Action::NextAnswer, "Run to the next answer").footer("answer"),
    bind(&[Key::of(Enter)], Action::Unification, "Open this step's unification").footer("mgu"),
    bind(keymap::WHY, Action::Why, "Why: loops, failures, cuts, modes, comparing").footer("why"),
    bind(keymap::NEW, Action::NewQuery, "Type a new query").footer("query"),
    bind(keymap::EDIT, Action::Edit, "Edit the program").footer("edit"),
    bind(&[Key::of(Tab)], Action::NextPane, "Next pane").footer("pane"),
    bind(keymap::STEP_OVER, Action::StepOver, "Step over the selected goal").footer("step over"),
    bind(keymap::PREVIOUS_RESULT, Action::PreviousAnswer, "Back to the previous answer"),
    bind(keymap::STEP_SIZE, Action::StepSize, "Step size: resolution, clause tried, answer"),
    bind(keymap::GO_TO, Action::GoToStep, "Go to the chosen node, or a step by number"),
    bind(keymap::RUN_TO, Action::RunToClause, "Run to the next use of a clause"),
    bind(keymap::SEARCH, Action::Search, "Search the goals for some text"),
    bind(keymap::SEARCH_AGAIN, Action::SearchAgain, "Repeat that search, or that run"),
    bind(keymap::UP, Action::Move(Up), "Choose the node above, or scroll a pane"),
    bind(keymap::DOWN, Action::Move(Down), "Choose the node below, or scroll a pane"),
    bind(keymap::LEFT, Action::Move(Left), "Choose the node to the left"),
    bind(keymap::RIGHT, Action::Move(Right), "Choose the node to the right"),
    bind(keymap::FOLD, Action::Fold, "Fold or unfold the chosen node").footer("fold"),
    bind(keymap::RESET_FOLDS, Action::ResetFolds, "Fold automatically again"),
    bind(keymap::PAN_UP, Action::Pan(Up), "Pan up"),
    bind(keymap::PAN_DOWN, Action::Pan(Down), "Pan down"),
    bind(keymap::PAN_LEFT, Action::Pan(Left), "Pan left"),
    bind(keymap::PAN_RIGHT, Action::Pan(Right), "Pan right"),
    bind(keymap::TREE, Action::Layout, "Top-down tree or outline"),
    bind(keymap::TREE_ALONE, Action::TreeAlone, "Give the tree the whole width"),
    bind(keymap::OPEN, Action::OpenLibrary, "Open a pruned branch, or a library predicate"),
    bind(keymap::DEFINITION, Action::Translation, "The clause that a grammar rule stands for"),
    bind(keymap::NEXT_EXAMPLE, Action::CycleQuery, "The file's next ?- query"),
    bind(keymap::HIDE, Action::Hide, "Hide the sentence and totals, to predict"),
    bind(keymap::READING, Action::LogicalReading, "Read the clause as a formula, and in words"),
    bind(keymap::QUIZ, Action::Quiz, "Take a quiz on this query"),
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

pub const EDITING_KEYS: &[KeyBinding<EditingAction>] = &[
    bind(&[Key::of(KeyCode::Esc)], EditingAction::Leave, "Leave the editor, and run the query again").footer("run"),
    bind(keymap::SAVE, EditingAction::Save, "Save").footer("save"),
    bind(keymap::REPAIR, EditingAction::Repair, "Make the repairs that are certain").footer("repair"),
    bind(keymap::NEXT_MISTAKE, EditingAction::NextMistake, "Go to the next mistake").footer("next"),
    bind(keymap::NEXT_PAGE, EditingAction::NextFile, "Edit the next of the open files"),
];

#[derive(Debug, Clone, Copy)]
pub enum ViewAction {
    View(isize),
    Menu,
    ByHand,
    Variable,
    Depth(isize),
    Meaning,
}

pub const VIEW_KEYS: &[KeyBinding<ViewAction>] = &[
    bind(keymap::NEXT_VIEW, ViewAction::View(1), "Next view: LD-tree, derivation, ports, proof…").footer("view"),
    bind(keymap::MENU, ViewAction::Menu, "Options: the search, and how views are drawn"),
    bind(keymap::BY_HAND, ViewAction::ByHand, "Search by hand: you pick each goal and clause"),
    bind(keymap::VARIABLE, ViewAction::Variable, "A variable's history, and then the next one's"),
    bind(keymap::PREVIOUS_VIEW, ViewAction::View(-1), "Previous view"),
    bind(keymap::DEEPER, ViewAction::Depth(1), "The LD-tree one level deeper"),
    bind(keymap::SHALLOWER, ViewAction::Depth(-1), "The LD-tree one level shallower"),
    bind(keymap::BOTTOM_UP, ViewAction::Meaning, "Bottom up: the program's model, and its indexes"),
];
