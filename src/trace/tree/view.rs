//! The tree on a screen, and how the user has chosen to look at it. Every screen draws its tree with this.

use super::folds::{Folded, Folds};
use super::picture::{Direction, Scene, TreeLayout, TreePicture};
use super::plan::{self, Brief, Plan};
use super::sketch::{SketchNode, TreeExtent, excerpt};
use super::{Pins, TreeStyle, WaitingBranches, label, outline};
use crate::doc::Step;
use crate::record::{NodeId, RecordView, Repeat, Status, TreeNode};
use crate::syntax::Operator;
use crate::term::packed::Bindings;
use crate::trace::{Cursor, Wording};

/// It belongs to one record.
#[derive(Default)]
pub struct TreeView {
    /// The node that the user has moved to.
    pub focus: Option<TreeNode>,
    /// Columns and rows from where the camera would be.
    pub pan: (isize, isize),
    /// The user's choice.
    pub layout: Option<TreeLayout>,
    pub style: TreeStyle,
    pub waiting: WaitingBranches,
    pub pins: Pins,
    /// Chosen at the first frame, so that it does not change as the record grows.
    suited: Option<TreeLayout>,
    folds: Folds,
    plan: Option<Plan>,
}

impl TreeView {
    /// The same choices, for another record.
    pub fn renewed(&self) -> TreeView {
        TreeView { layout: self.layout, style: self.style, waiting: self.waiting, ..TreeView::default() }
    }

    pub fn picture(&mut self, wording: Wording, cursor: Cursor, columns: usize, rows: usize) -> TreePicture {
        let reading = wording.reading;
        let current = cursor.node(&reading);
        let about_to_run = Some(current).filter(|_| self.waiting != WaitingBranches::Secret);
        // It may share its origin with the next cut, which a question is about.
        let just_run = reading.parent(current).filter(|_| self.pins.is_empty());
        let cuts = [about_to_run, just_run].into_iter().flatten().filter(|_| cursor.attempt.is_none());
        let mut scene = Scene {
            wording,
            step: cursor.step,
            current,
            focus: self.focus,
            origins: cuts.filter_map(|cut| reading.origin(cut)).chain(self.pins.origin).collect(),
            folds: Vec::new(),
            style: self.style,
            waiting: self.waiting,
            pins: self.pins.clone(),
            pan: self.pan,
            columns: columns.max(8),
            rows: rows.max(2),
        };
        scene.folds = self.folds.active(&reading, scene.anchor_node());
        let suited = *self.suited.get_or_insert_with(|| suited_to(&wording));
        let mut picture = match self.layout.unwrap_or(suited) {
            TreeLayout::TopDown => self.plan(&scene).picture(&scene),
            TreeLayout::Outline if !self.pins.is_empty() => outline::branch(&scene, &self.folds),
            TreeLayout::Outline => outline::picture(&scene, &self.folds),
        };
        let is_lost = |spot| !picture.has_in_sight(spot);
        let is_pinned = picture.layout == TreeLayout::TopDown && !self.pins.is_empty();
        if is_pinned && self.pins.spots().chain([NodeId::ROOT, current].map(TreeNode::Node)).any(is_lost) {
            picture = outline::branch(&scene, &self.folds);
        }
        if let Some(leaf) = scene.anchor().node().filter(|node| reading.status(*node, cursor.step) == Status::Failure) {
            picture.annotate(scene.anchor(), &label::clashes(&wording, leaf, (scene.columns * 2 / 3).max(28)));
        }
        self.pan = picture.pan;
        picture
    }

    /// For the stretch of the current step, unless the user has moved out of it.
    fn plan(&mut self, scene: &Scene) -> &Plan {
        let reading = &scene.wording.reading;
        let mut brief = Brief::new(scene, scene.step);
        let is_kept = self.plan.as_ref().is_some_and(|plan| plan.brief == brief && plan.has(scene.anchor()));
        if !is_kept && !brief.nodes(reading).contains(&scene.anchor_node()) {
            brief = Brief::new(scene, reading.made_in(scene.anchor_node()));
        }
        let kept = self.plan.take().filter(|plan| plan.brief == brief);
        self.plan.insert(kept.unwrap_or_else(|| Plan::new(scene, brief)))
    }

    /// `picture` is the one that the user sees.
    pub(crate) fn move_focus(
        &mut self,
        reading: &RecordView,
        cursor: Cursor,
        picture: &TreePicture,
        direction: Direction,
    ) {
        let current = cursor.node(reading);
        let negation = self.folds.negation_around(reading, current).filter(|_| picture.layout == TreeLayout::Outline);
        let from = self.focus.unwrap_or(TreeNode::Node(negation.map_or(current, |fold| fold.owner)));
        let to = picture.neighbour(reading, cursor.step, from, direction).unwrap_or(from);
        // Moving into a negation opens it.
        if let Some(fold) = to.node().and_then(|node| self.folds.negation_around(reading, node)) {
            self.folds.set(fold.owner, None);
        }
        self.focus = Some(to);
        self.pan = (0, 0);
    }

    /// Folds a node that is open in the picture, and opens one that is not.
    pub(crate) fn toggle_fold(&mut self, node: NodeId, picture: &TreePicture) {
        self.folds.set(node, (!picture.is_folded(node)).then_some(Folded::Subtree));
    }

    /// Folds a call that has been stepped over. `exit` is the node in which it is solved, unless it has failed.
    pub(crate) fn fold_call(&mut self, reading: &RecordView, call: NodeId, exit: Option<NodeId>) {
        let has_steps =
            exit.map_or(reading.first_child(call).is_some(), |exit| reading.rank(exit) > reading.rank(call) + 1);
        if has_steps && reading.record.is_depth_first() {
            self.folds.set(call, Some(exit.map_or(Folded::Subtree, Folded::CallUntil)));
        }
    }

    pub(crate) fn reset_folds(&mut self) {
        self.folds = Folds::default();
    }

    /// The tree up to a step, with the subtrees that the user has folded.
    pub(crate) fn extent(&self, reading: &RecordView, step: Step) -> TreeExtent {
        let folds = self.folds.active(reading, self.focus.and_then(TreeNode::node).unwrap_or(reading.node_of(step)));
        let folded = folds.iter().filter(|fold| fold.folded == Folded::Subtree).map(|fold| fold.owner).collect();
        TreeExtent { folded, untried: self.style.all_children, ..TreeExtent::at(step) }
    }

    /// Only the nodes that a picture has in its window.
    pub(crate) fn window(&self, reading: &RecordView, step: Step, picture: &TreePicture) -> Vec<SketchNode> {
        let mut nodes: Vec<NodeId> = picture.in_sight().chain([reading.node_of(step)]).collect();
        nodes.sort_unstable();
        nodes.dedup();
        excerpt(reading, &nodes, step, 3, self.style.all_children)
    }
}

/// Top-down for a small tree, and for one whose start a lecture would draw: it is proved endless while its goals are
/// still short, or the search is not Prolog's own.
fn suited_to(wording: &Wording) -> TreeLayout {
    const SHORT: usize = 80;
    let reading = &wording.reading;
    let last = reading.last_step();
    let is_short = |node: NodeId| {
        let scope = reading.scope(node);
        let goals = reading
            .goal_list(node)
            .take(SHORT)
            .map(|goal| wording.printer.unshortened(scope.view(goal.term), Operator::ARGUMENT, SHORT));
        goals.map(|text| text.map(|text| text.len() + 2)).sum::<Option<usize>>().is_some_and(|columns| columns <= SHORT)
    };
    // A goal with endless solutions comes round when it gives the next one.
    let comes_round = |repeat: Repeat| match reading.first_child(repeat.node) {
        Some(first) if repeat.ancestor == repeat.node => reading.next_sibling(first),
        _ => Some(repeat.node),
    };
    let is_early = |node: NodeId| {
        reading.rank(node) < plan::SMALL
            && (0..=reading.rank(node)).filter_map(|rank| reading.visible_node(rank)).all(is_short)
    };
    let is_endless = reading.repeat(last).and_then(comes_round).is_some_and(is_early);
    let is_prologs = reading.record.is_one_descent();
    if reading.visible_count(last) <= plan::SMALL || is_endless || !is_prologs {
        TreeLayout::TopDown
    } else {
        TreeLayout::Outline
    }
}
