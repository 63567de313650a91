//! The workbench's keys, besides the player's.

use crossterm::event::KeyCode::{BackTab, Down, Enter, Esc, F, Tab, Up};

use crate::tui::keys::{Binding, Key, bind};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Action {
    NextAlgorithm,
    PreviousAlgorithm,
    Edit,
    New,
    Substitutions,
    Choose(isize),
    Rules,
    Trees,
    OccursCheck,
    RenameApart,
    Notation,
    Sugar,
    Numerals,
    NextClause,
}

pub const KEYS: &[Binding<Action>] = &[
    bind(&[Key::of(Tab)], Action::NextClause, "The next clause that was tried").footer("next clause"),
    bind(&[Key::char('a')], Action::NextAlgorithm, "Next algorithm").footer("algorithm"),
    bind(&[Key::char('e')], Action::Edit, "Edit the terms").footer("edit"),
    bind(&[Key::of(Down), Key::char('j')], Action::Choose(1), "Choose the equation below for the next step")
        .footer("choose"),
    bind(&[Key::of(Up), Key::char('k')], Action::Choose(-1), "Choose the equation above"),
    bind(&[Key::char('r')], Action::Rules, "Show or hide the algorithm's rules").footer("rules"),
    bind(&[Key::char('s')], Action::Substitutions, "Try substitutions of your own").footer("subst"),
    bind(&[Key::char('o')], Action::OccursCheck, "Occurs check off or on").footer("occurs check"),
    bind(&[Key::char('A')], Action::PreviousAlgorithm, "Previous algorithm"),
    bind(&[Key::char('n')], Action::New, "Type new terms"),
    bind(&[Key::char('t')], Action::Trees, "Hide or show the trees"),
    bind(&[Key::char('R')], Action::RenameApart, "Rename the terms apart first, or not"),
    bind(&[Key::char('/')], Action::Notation, "Notation: the algorithm's own, x/t, x=t, t/x"),
    bind(&[Key::char('.')], Action::Sugar, "Terms without sugar, or with it"),
    bind(&[Key::char('3')], Action::Numerals, "Short numerals, or long ones"),
];

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum SubstitutionAction {
    Edit,
    Scroll(isize),
}

pub const SUBSTITUTION_KEYS: &[Binding<SubstitutionAction>] = &[
    bind(&[Key::char('e'), Key::of(Enter)], SubstitutionAction::Edit, "Edit the substitutions").footer("edit"),
    bind(&[Key::of(Down), Key::char('j')], SubstitutionAction::Scroll(1), "Scroll down").footer("scroll"),
    bind(&[Key::of(Up), Key::char('k')], SubstitutionAction::Scroll(-1), "Scroll up"),
];

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum FormAction {
    Submit,
    Cancel,
    OtherLine,
    Variables,
}

pub const FORM_KEYS: &[Binding<FormAction>] = &[
    bind(&[Key::of(Enter)], FormAction::Submit, "The second line; from there, done").footer("next"),
    bind(&[Key::of(Tab), Key::of(Down), Key::of(Up), Key::of(BackTab)], FormAction::OtherLine, "The other line")
        .footer("other line"),
    bind(&[Key::of(Esc)], FormAction::Cancel, "Cancel").footer("cancel"),
    bind(&[Key::of(F(2))], FormAction::Variables, "Lower-case variables in the terms, or upper-case").footer("x or X"),
];
