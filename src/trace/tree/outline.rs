//! A large tree as an outline. Its rows are in the order of the search, so it grows only at its end.
//!
//! The window ends with the page that the newest node is on, and so it moves once in a third of its height.

use std::collections::BTreeSet;

use super::folds::{Fold, Folds};
use super::label::{self, Label, Look};
use super::picture::{Placed, Scene, TreeLayout, TreePicture};
use super::plan::Brief;
use super::sketch::excerpt;
use super::{Item, WaitingBranches};
use crate::doc::tree::Drawing;
use crate::doc::tree::outline::{self, Outline, Sibling};
use crate::doc::{Line, Role};
use crate::record::{NodeId, RecordView, TreeNode};

/// The rows that stay free under a page, for what is said of its last node.
const FOOT: usize = 2;
/// How many of the branches that one step prunes get a row.
const PRUNED: usize = 3;

pub(super) fn picture(scene: &Scene, folds: &Folds) -> TreePicture {
    let reading = &scene.wording.reading;
    let rows = Rows { scene, folds };
    if !reading.record.is_depth_first() {
        let nodes = Brief::new(scene, reading.made_in(scene.anchor_node())).nodes(reading);
        let entries = excerpt(reading, &nodes, scene.step, 0, false);
        let made =
            entries.iter().filter_map(|entry| entry.spot?.node()).filter(|node| reading.exists(*node, scene.step));
        return rows.picture(&made.collect::<Vec<_>>(), scene.anchor_node());
    }
    let anchor = rows.shown(scene.anchor_node());
    let (nodes, last) = rows.up_to_page_of(reading.newest_at(scene.step));
    let is_near = nodes.iter().rev().skip_while(|node| **node != last).take(scene.rows).any(|node| *node == anchor);
    let (nodes, last) = if is_near { (nodes, last) } else { rows.up_to_page_of(anchor) };
    rows.picture(&nodes, last)
}

/// Only the current branch and what waits beside it, for a question about them.
pub(super) fn branch(scene: &Scene, folds: &Folds) -> TreePicture {
    let reading = &scene.wording.reading;
    let waiting = || scene.pins.branches.iter().map(|(spot, _)| *spot);
    let is_waiting = |spot: &TreeNode| scene.pins.on_branch(*spot).is_some();
    let stands_on = |spot| if is_waiting(&spot) { reading.parent_of(spot) } else { spot.node() };
    let mut nodes: BTreeSet<NodeId> = scene.pins.spots().filter_map(stands_on).chain([scene.current]).collect();
    for node in reading.ancestors(scene.current) {
        if nodes.len() + waiting().count() >= scene.rows {
            break;
        }
        nodes.insert(node);
    }
    let mut spots: Vec<(TreeNode, usize)> = nodes.iter().copied().map(TreeNode::Node).zip(0..).collect();
    for (depth, node) in nodes.iter().enumerate().rev() {
        spots.extend(waiting().filter(|spot| reading.parent_of(*spot) == Some(*node)).map(|spot| (spot, depth + 1)));
    }
    let shape: Vec<Item> = spots.iter().map(|(_, depth)| Item { depth: *depth, ..Item::default() }).collect();

    let mut outline = Outline::new(scene.columns - 1);
    let mut drawing = Drawing { width: scene.columns, ..Drawing::default() };
    let mut placed = Vec::new();
    for ((spot, depth), sibling) in spots.into_iter().zip(outline::siblings(&shape)) {
        let node = spot.node().filter(|_| !is_waiting(&spot));
        let mut lead = outline.lead(depth, sibling, node.is_some_and(|node| reading.is_side_root(node)));
        if reading.parent_of(spot).is_some_and(|parent| !nodes.contains(&parent)) {
            lead.push(Role::Muted, "⋮ ");
        }
        let rows = Rows { scene, folds };
        let item = node.map_or_else(|| rows.waiting_row(spot), |node| rows.row(node, None, outline.room(&lead)));
        placed.push(Placed { spot, depth, area: outline.add(lead, &item, &mut drawing.lines), is_folded: false });
    }
    TreePicture::new(scene, TreeLayout::Outline, &drawing, placed, (0, 0))
}

struct Rows<'a> {
    scene: &'a Scene<'a>,
    folds: &'a Folds,
}

impl Rows<'_> {
    fn reading(&self) -> &RecordView<'_> {
        &self.scene.wording.reading
    }

    /// In an exercise the student works through each side tree, so none is folded.
    fn folds_negations(&self) -> bool {
        self.scene.waiting != WaitingBranches::Secret
    }

    /// The outermost that hides a node.
    fn fold_around(&self, node: NodeId) -> Option<Fold> {
        let chosen = self.scene.folds.iter().copied().filter(|fold| fold.hides(self.reading(), node));
        let negation = (self.folds_negations() && self.reading().record.is_depth_first())
            .then(|| self.folds.negation_around(self.reading(), node));
        chosen.chain(negation.flatten()).min_by_key(|fold| fold.owner)
    }

    /// The node itself, or the one that it is folded into.
    fn shown(&self, node: NodeId) -> NodeId {
        self.fold_around(node).map_or(node, |fold| fold.owner)
    }

    fn before(&self, node: NodeId) -> Option<NodeId> {
        Some(self.shown(self.reading().visible_node(self.reading().rank(node).checked_sub(1)?)?))
    }

    fn after(&self, node: NodeId) -> Option<NodeId> {
        let next = self.reading().visible_node(self.reading().rank(node) + 1)?;
        self.fold_around(next).map_or(Some(next), |fold| fold.end(self.reading()))
    }

    /// The nodes that the window can reach, and the last of them that is on a node's page.
    fn up_to_page_of(&self, node: NodeId) -> (Vec<NodeId>, NodeId) {
        let Scene { rows, pan, .. } = *self.scene;
        let reading = self.reading();
        let page = (rows / 3).max(1);
        let end = ((reading.rank(node) / page + 1) * page).min(reading.visible_count(reading.last_step()));
        let last = self.shown(reading.visible_node(end - 1).unwrap_or(node));
        let [above, below] = [-pan.1, pan.1].map(|rows| rows.max(0) as usize + 1);
        let mut nodes: Vec<NodeId> =
            std::iter::successors(Some(last), |node| self.before(*node)).take(rows + above).collect();
        nodes.reverse();
        let later = std::iter::successors(self.after(last), |node| self.after(*node));
        nodes.extend(later.take(below + FOOT).take_while(|node| reading.exists(*node, self.scene.step)));
        (nodes, last)
    }

    /// `nodes` are in preorder. The window ends just below `last`.
    fn picture(&self, nodes: &[NodeId], last: NodeId) -> TreePicture {
        let scene = self.scene;
        let reading = self.reading();
        // A parent's number will do for a depth: it too grows down every branch.
        let depth = |node: NodeId| reading.parent(node).map_or(0, |parent| parent.index() + 1);
        let mut outline = Outline::new(scene.columns - 1);
        if let Some((first, rest)) = nodes.split_first() {
            let mut resumed: Vec<usize> =
                rest.iter().map(|node| depth(*node)).filter(|at| *at < depth(*first)).collect();
            resumed.sort_unstable();
            resumed.dedup();
            for depth in resumed {
                outline.enter(depth);
            }
        }
        let mut drawing = Drawing { width: scene.columns, ..Drawing::default() };
        let mut placed = Vec::new();
        let mut bottom = 0;
        for &node in nodes {
            let pruned = self.pruned_before(node);
            if !reading.exists(node, scene.step) {
                drawing.lines.extend(vec![Line::default(); pruned.len() + 1]);
            } else {
                for spot in pruned {
                    let lead = outline.lead(depth(node), Sibling::Follows, false);
                    let area =
                        outline.add(lead.clone(), &self.pruned_row(spot, outline.room(&lead)), &mut drawing.lines);
                    placed.push(Placed { spot, depth: depth(node), area, is_folded: false });
                }
                let lead = outline.lead(depth(node), self.sibling(node), reading.is_side_root(node));
                let fold = scene.folds.iter().copied().find(|fold| fold.owner == node);
                let fold = fold.or_else(|| self.folds.of_negation(reading, node).filter(|_| self.folds_negations()));
                let area = outline.add(lead.clone(), &self.row(node, fold, outline.room(&lead)), &mut drawing.lines);
                placed.push(Placed { spot: TreeNode::Node(node), depth: depth(node), area, is_folded: fold.is_some() });
            }
            if node == last {
                bottom = drawing.lines.len() + FOOT;
            }
        }
        let shown = TreeNode::Node(self.shown(scene.current));
        let anchor = placed.iter().find(|placed| placed.spot == scene.focus.unwrap_or(shown));
        let top = bottom.saturating_sub(scene.rows).min(anchor.map_or(usize::MAX, |anchor| anchor.area.top));
        let mut picture = TreePicture::new(scene, TreeLayout::Outline, &drawing, placed, (0, top as isize));
        if shown != TreeNode::Node(scene.current) {
            let goal = scene.wording.goal(scene.current, scene.columns / 2);
            picture.annotate(shown, &[Line::new(Role::Muted, "inside it: ").with(Role::Selected, goal)]);
        }
        picture
    }

    fn sibling(&self, node: NodeId) -> Sibling {
        let reading = self.reading();
        let waits = |parent| {
            reading.after_subtree(node).is_none() && reading.untried(parent, reading.last_step()).next().is_some()
        };
        let follows = match (reading.next_sibling(node), self.scene.waiting) {
            (next, WaitingBranches::Secret) => next.is_some_and(|next| reading.exists(next, self.scene.step)),
            (next, _) => next.is_some() || reading.parent(node).is_some_and(waits),
        };
        if follows { Sibling::Follows } else { Sibling::None }
    }

    /// What the step that made a node pruned. It is listed where that happened, since no row is added above the end.
    fn pruned_before(&self, node: NodeId) -> Vec<TreeNode> {
        let reading = self.reading();
        let is_inside_a_fold =
            |spot: &TreeNode| reading.parent_of(*spot).is_some_and(|parent| self.shown(parent) != parent);
        reading.pruned_in(reading.made_in(node)).take(PRUNED).filter(|spot| !is_inside_a_fold(spot)).collect()
    }

    fn pruned_row(&self, spot: TreeNode, room: usize) -> Item {
        let wording = &self.scene.wording;
        let (parent, clause) = match spot {
            TreeNode::Pruned { parent, clause, .. } => (parent, clause),
            TreeNode::Node(node) => (node, None),
        };
        let what = clause.map_or("more solutions".into(), |clause| wording.clause_name(clause));
        let lead = Line::new(Role::Cut, format!("✂ {what}")).with(Role::Muted, " for ");
        let goal = wording.goal(parent, room.saturating_sub(lead.width()).max(8));
        let row = lead.with(Role::Pruned, goal);
        let row = if self.scene.focus == Some(spot) { row.recast(Role::Focused) } else { row };
        Item { rows: vec![row], ..Item::default() }
    }

    fn waiting_row(&self, spot: TreeNode) -> Item {
        let clause = self.reading().resolvent(spot).clause;
        let what = clause.map_or("more".into(), |(clause, _)| self.scene.wording.clause_name(clause));
        let pin = self.scene.pins.on_branch(spot).unwrap_or_default();
        Item { rows: vec![pin.and(" ").with(Role::Clause, what).with(Role::Muted, " waits")], ..Item::default() }
    }

    fn row(&self, node: NodeId, fold: Option<Fold>, room: usize) -> Item {
        let scene = self.scene;
        let reading = self.reading();
        let spot = TreeNode::Node(node);
        let look = Look {
            is_current: node == self.shown(scene.current),
            is_focused: scene.focus == Some(spot),
            ..Look::at(reading, spot, scene.step)
        };
        let marks_at = |step| {
            let (beside, mut notes) = scene.marks(spot, step);
            notes.extend(fold.and_then(|fold| fold.note(reading, step)));
            notes.iter().fold(beside, |marks, note| marks.and(" ").then(note))
        };
        let mut marks = marks_at(scene.step);
        let pin = scene.pins.on_node(spot).map(|pin| pin.and(" ")).unwrap_or_default();
        let opener = pin.with(Role::Muted, if fold.is_some() { "▸ " } else { "" });
        // The goals leave room for the marks that are to come, so that they stay as they are.
        let room = room.saturating_sub(opener.width() + marks_at(reading.last_step()).width());
        let anonymous = scene.style.anonymous();
        let mut item = match scene.pins.is_empty() {
            true => Label::in_a_row(&scene.wording, spot, room, anonymous).row(look),
            // The question is about the goals, so they get the whole row.
            false => Label::new(&scene.wording, spot, room.max(12), anonymous).without_edge().row(look),
        };
        if scene.origins.contains(&node) {
            marks = marks.then(&label::origin_mark());
            item.tag = Line::default();
            item.mgu.truncate(usize::from(scene.style.whole_mgus));
        }
        item.rows[0] = opener.then(&item.rows[0]);
        Item { marks, ..item }
    }
}
