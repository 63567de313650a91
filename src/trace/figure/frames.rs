//! The steps of the search, as frames over one layout.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use crate::doc::figure::{Figure, FigureNode, Frame};
use crate::doc::{Line, Step};
use crate::record::TreeNode;
use crate::trace::Wording;
use crate::trace::narration::narrate;
use crate::trace::tree::SketchNode;

/// One frame for each step that changes the picture, and one for `last`.
pub fn with_frames(
    mut figure: Figure,
    wording: Wording,
    entries: &[SketchNode],
    last: Step,
    is_stopped: bool,
) -> Figure {
    let rows = || figure.nodes.iter().flat_map(FigureNode::all_rows);
    let steps: BTreeSet<Step> = rows().map(|row| row.since).chain([last]).collect();
    let places: FxHashMap<TreeNode, usize> =
        entries.iter().enumerate().filter_map(|(index, entry)| Some((entry.spot?, index))).collect();
    // A sentence would give away what is to be filled in.
    let is_silent = rows().any(|row| row.is_blank);
    let frame = |step: Step| {
        let says = narrate(wording, step.into());
        // A drawing may also end early, where its branch is proved infinite.
        let is_limit = is_stopped && step == wording.reading.last_step();
        let says = says.and(if is_limit { " A limit stops the search here." } else { "" });
        let current = places.get(&TreeNode::Node(wording.reading.node_of(step))).copied();
        let made = current.map(|index| &figure.nodes[index]).filter(|node| node.since == step);
        let lit = made.and_then(|node| node.entry).into_iter().collect();
        Frame { step, current, lit, says: if is_silent { Line::default() } else { says } }
    };
    figure.frames = steps.into_iter().map(frame).collect();
    figure
}
