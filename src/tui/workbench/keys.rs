//! The workbench's keys, besides the player's.

use crossterm::event::KeyCode::{BackTab, Down, Enter, Esc, Tab, Up};

use crate::tui::keymap;
use crate::tui::keys::{Key, KeyBinding, bind};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Action {
    NextAlgorithm,
    PreviousAlgorithm,
    Edit,
    New,
    Substitutions,
    Choose(isize),
    ScrollBack(isize),
    Rules,
    Trees,
    OccursCheck,
    RenameApart,
    Notation,
    Sugar,
    Numerals,
    NextClause,
}

pub const KEYS: &[KeyBinding<Action>] = &[
    bind(&[Key::of(Tab)], Action::NextClause, "The next clause that was tried").footer("next clause"),
    bind(keymap::NEXT_VIEW, Action::NextAlgorithm, "Next algorithm").footer("algorithm"),
    bind(keymap::EDIT, Action::Edit, "Edit the terms").footer("edit"),
    bind(keymap::DOWN, Action::Choose(1), "Choose the equation below for the next step").footer("choose"),
    bind(keymap::UP, Action::Choose(-1), "Choose the equation above"),
    bind(keymap::DEFINITION, Action::Rules, "Show or hide the algorithm's rules").footer("rules"),
    bind(keymap::SUBSTITUTE, Action::Substitutions, "Try substitutions of your own").footer("subst"),
    bind(keymap::OCCURS_CHECK, Action::OccursCheck, "Occurs check off or on").footer("occurs check"),
    bind(keymap::PREVIOUS_VIEW, Action::PreviousAlgorithm, "Previous algorithm"),
    bind(keymap::NEW, Action::New, "Type new terms"),
    bind(keymap::TREE, Action::Trees, "Hide or show the trees"),
    bind(keymap::RENAME_APART, Action::RenameApart, "Rename the terms apart first, or not"),
    bind(keymap::NOTATION, Action::Notation, "Notation: the algorithm's own, x/t, x=t, t/x, x->t"),
    bind(keymap::SUGAR, Action::Sugar, "Terms without sugar, or with it"),
    bind(keymap::NUMERALS, Action::Numerals, "Short numerals, or long ones"),
    bind(keymap::PAN_UP, Action::ScrollBack(3), "Scroll the working up"),
    bind(keymap::PAN_DOWN, Action::ScrollBack(-3), "Scroll the working down"),
];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum SubstitutionAction {
    Edit,
    Scroll(isize),
}

pub const SUBSTITUTION_KEYS: &[KeyBinding<SubstitutionAction>] = &[
    bind(const { &[keymap::EDIT[0], Key::of(Enter)] }, SubstitutionAction::Edit, "Edit the substitutions")
        .footer("edit"),
    bind(keymap::DOWN, SubstitutionAction::Scroll(1), "Scroll down").footer("scroll"),
    bind(keymap::UP, SubstitutionAction::Scroll(-1), "Scroll up"),
];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum FormAction {
    Submit,
    Cancel,
    OtherLine,
    Variables,
}

pub const FORM_KEYS: &[KeyBinding<FormAction>] = &[
    bind(&[Key::of(Enter)], FormAction::Submit, "The second line; from there, done").footer("next"),
    bind(&[Key::of(Tab), Key::of(Down), Key::of(Up), Key::of(BackTab)], FormAction::OtherLine, "The other line")
        .footer("other line"),
    bind(&[Key::of(Esc)], FormAction::Cancel, "Cancel").footer("cancel"),
    bind(keymap::VARIABLE_CASE, FormAction::Variables, "Lower-case variables in the terms, or upper-case")
        .footer("x or X"),
];
