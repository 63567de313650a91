//! Finding the origin of a cut that is about to run.

use super::predictions::is_call;
use super::recorded::GOAL;
use crate::doc::Step;
use crate::lesson::task::Aside;
use crate::lesson::{Objection, Question};
use crate::record::{NodeId, RecordView};
use crate::trace::Wording;
use crate::trace::tree::Pins;

/// How many of the nearest calls are offered.
const MAX_PLACES: usize = 8;

pub(super) struct Origin {
    pub node: NodeId,
    /// The nodes to choose from, from the root down.
    places: Vec<NodeId>,
}

/// Numbers are for the branches that wait.
fn letters() -> impl Iterator<Item = String> {
    ('a'..='z').map(String::from)
}

/// The node whose cut runs in a step, if one does.
pub(super) fn cut_in(reading: &RecordView, step: Step) -> Option<NodeId> {
    let after = reading.node_of(step);
    reading.parent(after).filter(|node| reading.made_in(after) == step && reading.origin(*node).is_some())
}

impl Origin {
    /// For a node whose selected goal is a cut.
    pub fn of(reading: &RecordView, cut: NodeId) -> Option<Origin> {
        let node = reading.origin(cut)?;
        let calls = reading.ancestors(cut).skip(1).filter(|node| is_call(reading, *node));
        let mut places: Vec<NodeId> = calls.take(MAX_PLACES).chain([node]).collect();
        places.sort();
        places.dedup();
        Some(Origin { node, places })
    }

    /// With one place there is nothing to find.
    pub fn is_asked(&self) -> bool {
        self.places.len() > 1
    }

    pub fn question(&self, wording: Wording) -> Question {
        let options = letters().zip(self.places.iter().map(|place| wording.goal(*place, GOAL / 2))).collect();
        let asks = "A cut is next. Which goal is its origin, and brought it in? Give the letter.";
        Question { options, ..Question::new(asks) }.aside(Aside::Origin)
    }

    pub fn pins(&self) -> Pins {
        Pins { nodes: self.places.iter().copied().zip(letters()).collect(), ..Pins::default() }
    }

    pub fn letter(&self) -> Option<String> {
        letters().nth(self.places.iter().position(|place| *place == self.node)?)
    }

    pub fn judge(&self, wording: Wording, entry: &str) -> Result<String, Objection> {
        let typed = Aside::Origin.bare(entry).trim_matches(['(', ')', '.']).to_lowercase();
        let chosen = letters().zip(&self.places).find(|(letter, _)| *letter == typed).map(|(_, place)| *place);
        let chosen = chosen.ok_or_else(|| Objection::unreadable("Type the letter of one of the goals listed."))?;
        let goal = wording.goal(chosen, GOAL);
        match chosen {
            _ if chosen == self.node => Ok(format!("The origin is `{goal}`.")),
            _ if chosen < self.node => {
                Err(Objection::wrong(format!("This cut comes in further down than the step from `{goal}`.")))
            }
            _ => Err(Objection::wrong(format!("This cut was already among the goals when `{goal}` was called."))),
        }
    }
}
