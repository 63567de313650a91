//! Tying each cut to its origin and to what it prunes. Numbers do that, since arrows would cross the labels.

use std::collections::{BTreeMap, BTreeSet};

use crate::doc::figure::{FigureNode, Link, Part, Row};
use crate::doc::{Step, listed};
use crate::record::{Event, NodeId, RecordView, TreeNode};
use crate::trace::tree::SketchNode;

/// An origin of more cuts than this names only the first and the last.
const NAMED: usize = 3;

pub(super) fn mark(reading: &RecordView, entries: &[SketchNode], step: Step, nodes: &mut [FigureNode]) {
    let concerned = |(entry, node): (&SketchNode, &FigureNode)| match entry.spot? {
        TreeNode::Node(id) => reading.origin(id).map(|_| id),
        TreeNode::Pruned { .. } if node.link == Link::Pruned => cut_in(reading, node.since),
        TreeNode::Pruned { .. } => None,
    };
    let concerned: Vec<Option<NodeId>> = entries.iter().zip(&*nodes).map(concerned).collect();
    let cuts: Vec<NodeId> = concerned.iter().flatten().copied().collect::<BTreeSet<_>>().into_iter().collect();
    let name = |some: &[NodeId]| {
        let numbers: Vec<String> =
            some.iter().map(|cut| (cuts.partition_point(|own| own <= cut)).to_string()).collect();
        match &numbers[..] {
            _ if cuts.len() == 1 => "the cut".to_owned(),
            [only] => format!("cut {only}"),
            [first, .., last] if numbers.len() > NAMED => format!("cuts {first}, …, {last}"),
            _ => format!("cuts {}", listed(&numbers)),
        }
    };
    let mut by_origin = BTreeMap::<Option<NodeId>, Vec<NodeId>>::new();
    for cut in cuts.iter() {
        by_origin.entry(reading.origin(*cut)).or_default().push(*cut);
    }

    for ((entry, node), cut) in entries.iter().zip(nodes).zip(concerned) {
        if node.link == Link::Pruned {
            let by = cut.map(|cut| format!(" by {}", name(&[cut]))).unwrap_or_default();
            node.rows.push(Row::new(Part::Cut, format!("✂ pruned{by}"), node.since));
        }
        let Some(TreeNode::Node(id)) = entry.spot else { continue };
        if let Some(cut) = reading.parent(id).filter(|parent| cuts.binary_search(parent).is_ok()) {
            node.label.push(Row::new(Part::Cut, name(&[cut]).trim_start_matches("the "), node.since));
        }
        if let Some(own) = by_origin.get(&Some(id)) {
            let since = reading.made_in(own[0]).min(step);
            let origin = Row::new(Part::Cut, format!("◂ origin of {}", name(own)), since);
            if node.aside.is_some() { node.rows.push(origin) } else { node.aside = Some(origin) }
        }
    }
}

/// The node whose cut runs in a step. A condition or a negation prunes without one.
fn cut_in(reading: &RecordView, step: Step) -> Option<NodeId> {
    let Event::Resolve { node, .. } = reading.event_at(step) else { return None };
    reading.parent(node).filter(|cut| reading.origin(*cut).is_some())
}
