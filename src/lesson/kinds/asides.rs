//! What is asked between the predictions of a search: each mgu, each cut's origin and what each negation does.

use super::mgu::Mgu;
use super::origin::{Origin, cut_in};
use super::predictions::{About, Fate, Prediction};
use crate::doc::Step;
use crate::lesson::terms::TermSyntax;
use crate::program::Class;
use crate::record::{Event, NodeId, RecordView, TreeNode};
use crate::style::Style;
use crate::term::packed::Bindings;
use crate::term::{Term, TermView};
use crate::unify::Pair;

/// Nobody unifies a larger goal or head by hand.
const MAX_SYMBOLS: usize = 40;

/// One question.
pub(super) enum Turn {
    /// By its place among the predictions.
    Predict(usize),
    /// Of the resolution that was just predicted.
    Unify(Box<Mgu>),
    FindOrigin(Origin),
    /// What becomes of this node's negation, now that its side tree is done.
    Negate(NodeId, Fate),
}

/// Each with the step that shows its outcome. They start at the first prediction, and end with `last`.
pub(super) fn turns(reading: &RecordView, predictions: &[Prediction], last: Step, style: Style) -> Vec<(Step, Turn)> {
    let mut turns = Vec::new();
    let mut pending = predictions.iter().enumerate().peekable();
    for step in predictions.first().into_iter().flat_map(|first| first.step.0..=last.0).map(Step) {
        let origin = cut_in(reading, step).and_then(|cut| Origin::of(reading, cut)).filter(Origin::is_asked);
        turns.extend(origin.map(Turn::FindOrigin).or_else(|| negation(reading, step)).map(|turn| (step, turn)));
        while let Some((index, prediction)) = pending.next_if(|(_, next)| next.step == step) {
            turns.push((step, Turn::Predict(index)));
            if let About::Goal(_, Fate::Child(child)) = prediction.about {
                turns.extend(unification(reading, child, style).map(|mgu| (step, Turn::Unify(Box::new(mgu)))));
            }
        }
    }
    turns
}

fn negation(reading: &RecordView, step: Step) -> Option<Turn> {
    let here = reading.node_of(step);
    let (node, fate) = match reading.event_at(step) {
        Event::Fail => (here, Fate::Failure),
        Event::Resolve { .. } if !reading.is_side_root(here) => (reading.parent(here)?, Fate::Child(here)),
        _ => return None,
    };
    let is_negation = reading.program.class(reading.selected(node)?) == Some(Class::Negation);
    (is_negation && reading.is_side_root(reading.first_child(node)?)).then_some(Turn::Negate(node, fate))
}

/// The goal and the head that gave a node, if there is anything to bind.
fn unification(reading: &RecordView, child: NodeId, style: Style) -> Option<Mgu> {
    let resolvent = reading.resolvent(TreeNode::Node(child));
    let sides = [reading.selected(reading.parent(child)?)?, resolvent.head()?];
    let [goal, head] = sides.map(|side| {
        let side = resolvent.before.view(side);
        side.subterms().nth(MAX_SYMBOLS).is_none().then(|| Term::copy_of(side)).flatten()
    });
    let terms = Pair::new(&goal?, &head?);
    let mgu = Mgu::new(TermSyntax { dialect: reading.program.dialect.clone(), style }, terms);
    mgu.can_be_typed().then_some(mgu)
}
