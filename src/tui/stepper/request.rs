//! What the part of the screen that has the keys asks of the whole.

use super::keys::Action;
use super::mode::Mode;
use super::question::Question;
use crate::doc::Step;
use crate::engine::Detour;
use crate::tui::Screen;

pub(super) enum Request {
    Nothing,
    /// The input means nothing to that part.
    Ignored,
    /// The keys go back to the steps.
    Close,
    /// The same, at this step.
    Visit(Step),
    /// The same, in the pruned branch that has this name.
    Detour(Detour, String),
    /// The same, and what was being sought is given up.
    Cancel,
    Enter(Mode),
    Open(Box<dyn Screen>),
    Tell(&'static str),
    Act(Action),
    Submit(Question, String),
    /// A line for the running program, or the end of its input.
    Feed(Option<String>),
    /// Ask what is expected of another query.
    ExpectOf(String),
    /// Open one of the files at an offset.
    Edit(usize, usize),
    LeaveEditor,
    /// One of the files is to have this text.
    Repair(usize, String),
    /// The first file is to have this text, with what is expected in it.
    Keep(String),
}
