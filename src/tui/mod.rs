//! Keys, widgets and the terminal.
//!
//! A [`Screen`] declares its keys in tables, which also give the footer, the help and the manual.

mod app;
mod bottom_up;
mod browser;
mod burst;
mod by_hand;
mod canvas;
mod chrome;
mod commands;
mod compare;
mod editor;
mod examples;
mod export;
mod help;
mod home;
mod keyboard;
mod keymap;
mod keys;
mod learn;
mod logic;
mod opening;
mod palette;
mod player;
mod prompt;
pub(crate) mod signals;
mod stepper;
mod steps;
mod terminal;
mod theme;

mod widgets;
mod workbench;

pub use app::{App, Flow, Screen, Setup};
pub use bottom_up::BottomUpScreen;
pub use burst::{Burst, HeldKeys};
pub(crate) use compare::Compare;
pub use examples::EXAMPLES;
pub use home::Home;
pub(crate) use keyboard::Keyboard;
pub use keymap::MEANINGS;
pub use keys::{Input, Key, KeyHint};
pub use learn::{Drill, Learn, MockExam, Programme};
pub use logic::{LogicInput, LogicScreen, LogicTask, RefutationScreen};
pub use opening::screen_for;
pub use palette::SixteenColours;
pub use stepper::Stepper;
pub use steps::StepsScreen;
pub(crate) use terminal::show;
pub use theme::{Appearance, Theme};
pub use workbench::Workbench;

/// The keys of each screen, for the manual.
pub fn key_tables() -> Vec<(&'static str, Vec<KeyHint>)> {
    vec![
        ("Everywhere", [keys::hints(app::KEYS), keys::hints(export::OPEN)].concat()),
        ("Wherever there are steps", keys::hints(player::KEYS)),
        ("The steps of logic and of bottom-up meaning", keys::hints(steps::KEYS)),
        ("The stepping screen", stepper::own_hints()),
        ("Inspecting a term", keys::hints(stepper::INSPECTOR_KEYS)),
        ("The options menu", keys::hints(stepper::MENU_KEYS)),
        ("The list of tests", stepper::test_hints()),
        ("Search by hand", keys::hints(by_hand::KEYS)),
        ("Why", keys::hints(stepper::WHY_KEYS)),
        ("Two runs side by side", keys::hints(compare::KEYS)),
        ("The editor", [keys::hints(stepper::EDITING_KEYS), keys::hints(editor::KEYS)].concat()),
        ("Finding text in the editor", keys::hints(editor::find::KEYS)),
        ("A line to type in", keys::hints(prompt::KEYS)),
        ("The unification workbench", keys::hints(workbench::KEYS)),
        ("Typing terms or substitutions", keys::hints(workbench::FORM_KEYS)),
        ("The workbench's substitutions", keys::hints(workbench::SUBSTITUTION_KEYS)),
        ("Formulas, clauses and refutations", logic::all_keys()),
        ("A refutation by hand", keys::hints(logic::HAND_KEYS)),
        ("What a program means", keys::hints(bottom_up::KEYS)),
        ("Lessons, quizzes and practice", keys::hints(learn::KEYS)),
        ("Exporting", keys::hints(export::KEYS)),
        ("Opening a file", keys::hints(browser::KEYS)),
        ("The home screen", home::all_keys()),
    ]
}
