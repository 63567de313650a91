//! The stepping screen's keys besides the player's, in a table for each task.

use crossterm::event::KeyCode::{self, BackTab, Enter, Tab};

use crate::trace::tree::Direction::{self, Down, Left, Right, Up};
use crate::tui::keys::{Key, KeyBinding, KeyHint, bind, hints_for};
use crate::tui::{keymap, player};

/// To another step.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Go {
    NextAnswer,
    PreviousAnswer,
    Over,
    Out,
    BackOver,
    BackOut,
    Retry,
    StepSize,
    ToStep,
    ToClause,
    Search,
    SearchAgain,
}

pub const GO_KEYS: &[KeyBinding<Go>] = &[
    bind(keymap::NEXT_RESULT, Go::NextAnswer, "Run to the next answer").footer("answer"),
    bind(keymap::PREVIOUS_RESULT, Go::PreviousAnswer, "Back to the previous answer"),
    bind(keymap::STEP_OVER, Go::Over, "Step over the selected goal").footer("over"),
    bind(keymap::STEP_OUT, Go::Out, "Step out: finish the call that it is in"),
    bind(keymap::BACK_OVER, Go::BackOver, "Step back over the goal before"),
    bind(keymap::BACK_OUT, Go::BackOut, "Step back out, to the call that it is in"),
    bind(keymap::RETRY, Go::Retry, "Retry the chosen call, from its start"),
    bind(keymap::SEARCH, Go::Search, "Search for a call, by pattern, name or text").footer("search"),
    bind(keymap::SEARCH_AGAIN, Go::SearchAgain, "Repeat that search, or that run"),
    bind(keymap::RUN_TO, Go::ToClause, "Run to the next use of a clause"),
    bind(keymap::GO_TO, Go::ToStep, "Go to the chosen node, or a step by number"),
    bind(keymap::STEP_SIZE, Go::StepSize, "Step size: resolution, clause tried, answer"),
];

/// Around the step, in the panes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Look {
    View(isize),
    Pane(isize),
    Move(Direction),
    Pan(Direction),
    Fold,
    ResetFolds,
    Layout,
    TreeAlone,
    Variable,
    Depth(isize),
    Hide,
    Warning,
}

pub const LOOK_KEYS: &[KeyBinding<Look>] = &[
    bind(keymap::NEXT_VIEW, Look::View(1), "Next view: calls, LD-tree, ports, proof…").footer("view"),
    bind(keymap::PREVIOUS_VIEW, Look::View(-1), "Previous view"),
    bind(&[Key::of(Tab)], Look::Pane(1), "Next pane: program, stack, answers, output").footer("pane"),
    bind(&[Key::of(BackTab)], Look::Pane(-1), "Previous pane"),
    bind(keymap::UP, Look::Move(Up), "Choose the node or the row above"),
    bind(keymap::DOWN, Look::Move(Down), "Choose the node or the row below"),
    bind(keymap::LEFT, Look::Move(Left), "Choose the node to the left; close a call"),
    bind(keymap::RIGHT, Look::Move(Right), "Choose the node to the right; open a call"),
    bind(keymap::FOLD, Look::Fold, "Fold or unfold the chosen node or call"),
    bind(keymap::RESET_FOLDS, Look::ResetFolds, "Undo all folding and unfolding"),
    bind(keymap::PAN_UP, Look::Pan(Up), "Pan up"),
    bind(keymap::PAN_DOWN, Look::Pan(Down), "Pan down"),
    bind(keymap::PAN_LEFT, Look::Pan(Left), "Pan left"),
    bind(keymap::PAN_RIGHT, Look::Pan(Right), "Pan right"),
    bind(keymap::TREE, Look::Layout, "Top-down tree or outline"),
    bind(keymap::TREE_ALONE, Look::TreeAlone, "Give the tree the whole width"),
    bind(keymap::VARIABLE, Look::Variable, "A variable's history, then the next one's"),
    bind(keymap::DEEPER, Look::Depth(1), "The LD-tree one level deeper"),
    bind(keymap::SHALLOWER, Look::Depth(-1), "The LD-tree one level shallower"),
    bind(keymap::HIDE, Look::Hide, "Hide what comes next, to predict it"),
    bind(keymap::WARNINGS, Look::Warning, "Show the program's next warning"),
];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Action {
    Why,
    Inspect,
    Spy,
    Unification,
    OpenLibrary,
    Translation,
    LogicalReading,
    Edit,
    Expect,
    Save,
    NewQuery,
    CycleQuery,
    Menu,
    ByHand,
    Quiz,
    BottomUp,
    Tests,
    Dialect,
}

pub const EXPLAINING_KEYS: &[KeyBinding<Action>] = &[
    bind(keymap::WHY, Action::Why, "Why: the cause of a bug, loops, cuts, modes").footer("why"),
    bind(keymap::EXPECT, Action::Expect, "I expected…: find a wrong or missing answer's cause"),
    bind(keymap::INSPECT, Action::Inspect, "Inspect a goal, variable or answer, whole").footer("inspect"),
    bind(keymap::SPY, Action::Spy, "Set or remove a spy point (a breakpoint)"),
    bind(&[Key::of(Enter)], Action::Unification, "Open this step's unification").footer("mgu"),
    bind(keymap::OPEN, Action::OpenLibrary, "Open a pruned branch, a step's propagations, or a library predicate"),
    bind(keymap::DEFINITION, Action::Translation, "The clause that a grammar rule stands for"),
    bind(keymap::READING, Action::LogicalReading, "Read the clause as a formula, and in words"),
];

pub const PROGRAM_KEYS: &[KeyBinding<Action>] = &[
    bind(keymap::EDIT, Action::Edit, "Edit the program").footer("edit"),
    bind(keymap::NEW, Action::NewQuery, "Type a new query").footer("query"),
    bind(keymap::NEXT_EXAMPLE, Action::CycleQuery, "The file's next ?- query"),
    bind(keymap::SAVE, Action::Save, "Save the program"),
    bind(keymap::MENU, Action::Menu, "Options: the search, and how it is drawn"),
    bind(keymap::BY_HAND, Action::ByHand, "Search by hand: pick each goal and clause"),
    bind(keymap::QUIZ, Action::Quiz, "Take a quiz on this query"),
    bind(keymap::BOTTOM_UP, Action::BottomUp, "Bottom up: the program's model and indexes"),
    bind(keymap::TEST, Action::Tests, "Run the program's tests, and list them"),
    bind(keymap::DIALECT, Action::Dialect, "Switch the dialect: iso or swi"),
];

/// All but the player's.
pub fn own_hints() -> Vec<KeyHint> {
    let tasks = [
        hints_for("Move", GO_KEYS),
        hints_for("Find out why", EXPLAINING_KEYS),
        hints_for("Look around", LOOK_KEYS),
        hints_for("The program and its query", PROGRAM_KEYS),
    ];
    tasks.concat()
}

pub fn all_hints() -> Vec<KeyHint> {
    [hints_for("Move", player::KEYS), own_hints()].concat()
}

#[derive(Clone, Copy, PartialEq, Eq)]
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
