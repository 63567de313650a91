//! A record's tree as a figure, and exporting it.

use super::Wording;
use super::tree::{LdTree, SketchNode, TreeExtent, sketch};
use crate::doc::figure::{FigureNode, Frame, Growth, Part, Row};
use crate::doc::render::{Drawer, Format, Wrapping};
use crate::doc::{Blank, Block, Design, Figure, Step};
use crate::record::{RecordView, TreeNode};
use crate::style::Labels;

mod cuts;
mod frames;
mod key;
mod labels;

pub(super) use key::Listed;
pub(super) use labels::query;

/// The tree that `entries` sketch, as it stood at `step`.
pub fn figure(wording: Wording, entries: &[SketchNode], step: Step, design: &Design) -> Figure {
    let reading = &wording.reading;
    // The LD-tree is grown with no cut obeyed.
    let obeys_cuts = entries.iter().all(|entry| entry.missed.is_none());
    let disguised = design.blanks.contains(&Blank::Pruned).then(|| without_fates(reading, entries));
    let entries = disguised.as_deref().unwrap_or(entries);
    let spots: Vec<TreeNode> = entries.iter().filter_map(|entry| entry.spot).collect();
    let has_key = design.key && wording.style().labels() != Labels::Clause;
    let listed = if has_key { Listed::of(reading, &spots) } else { Listed::default() };
    let mut nodes = Vec::new();
    let mut path = Vec::new();
    for (index, entry) in entries.iter().enumerate() {
        path.truncate(entry.depth);
        let node = labels::node(&wording, entry, step, design.columns);
        let listed = entry.spot.and_then(|spot| listed.entry(reading, spot));
        nodes.push(FigureNode { parent: path.last().copied(), entry: listed, ..node });
        path.push(index);
    }
    if obeys_cuts {
        cuts::mark(&wording.reading, entries, step, &mut nodes);
    }
    for (node, _) in nodes.iter_mut().zip(entries).filter(|(_, entry)| entry.has_more) {
        node.aside = Some(Row::new(Part::Remark, "… and more branches", node.since));
    }
    for blank in &design.blanks {
        blank.leave_out(&mut nodes, design.columns);
    }
    Figure {
        title: labels::query(&wording),
        nodes,
        key: listed.key(&wording),
        frames: Vec::new(),
        growth: Growth::Down,
    }
}

/// With nothing on what Prolog misses. Only pruning leaves a node that stands for more solutions.
fn without_fates(reading: &RecordView, entries: &[SketchNode]) -> Vec<SketchNode> {
    let kept = entries.iter().filter(|entry| !entry.spot.is_some_and(|spot| reading.resolvent(spot).is_more()));
    kept.map(|entry| SketchNode { missed: None, has_more: false, ..*entry }).collect()
}

/// All that is asked of a tree's export.
pub struct TreeExport {
    pub drawer: &'static Drawer,
    pub is_stepped: bool,
    pub wrapping: Wrapping,
    pub design: Design,
    /// Whether a limit stopped the search.
    pub is_stopped: bool,
}

impl TreeExport {
    /// `None` if the format has no frames and they are wanted. A page has them in any case.
    pub fn new(format: &'static Format, frames: bool) -> Option<TreeExport> {
        Some(TreeExport {
            drawer: format.drawer(frames)?,
            is_stepped: frames || format.still.is_none(),
            wrapping: Wrapping::Whole,
            design: Design::default(),
            is_stopped: false,
        })
    }

    /// Whether each frame is a file of its own.
    pub(crate) fn is_series(&self) -> bool {
        self.drawer.is_series
    }

    /// One text, or one for each frame. The error says in what way the tree is too large.
    pub fn tree(&self, wording: Wording, extent: &TreeExtent) -> Result<Vec<String>, String> {
        self.entries(wording, sketch(&wording.reading, extent, self.drawer.nodes).as_deref(), extent.step)
    }

    /// The same for a tree that has been sketched, or was too large for that.
    pub fn entries(&self, wording: Wording, entries: Option<&[SketchNode]>, step: Step) -> Result<Vec<String>, String> {
        let entries = entries.filter(|entries| entries.len() <= self.drawer.nodes);
        let entries = entries.ok_or_else(|| format!("has over {} nodes", self.drawer.nodes))?;
        let figure = figure(wording, entries, step, &self.design);
        let figure = match self.is_stepped {
            // The order of the steps would tell what is pruned.
            true if self.design.blanks.contains(&Blank::Pruned) => Figure { frames: vec![Frame::default()], ..figure },
            true => frames::with_frames(figure, wording, entries, step, self.is_stopped),
            false => figure,
        };
        self.draw(&figure)
    }

    /// The same for the LD-tree, or Prolog's tree with its pruned subtrees. `prolog` is the wording of Prolog's own run.
    pub(crate) fn ld_tree(&self, tree: &LdTree, prolog: Wording) -> Result<Vec<String>, String> {
        let (wording, mut entries) = tree.sketch(prolog).ok_or("has no record")?;
        let last = wording.reading.last_step();
        let is_secret = self.design.blanks.contains(&Blank::Pruned);
        if is_secret {
            entries.iter_mut().for_each(|entry| entry.missed = None);
        }
        let Some(timeline) = tree.timeline(&prolog.reading).filter(|_| self.is_stepped && !is_secret) else {
            return self.entries(wording, Some(&entries), last);
        };
        // The tree was grown with no cut obeyed, so the frames take their order and their sentences from Prolog.
        let mut figure = figure(wording, &entries, last, &self.design);
        for ((node, entry), (twin, since)) in figure.nodes.iter_mut().zip(&mut entries).zip(timeline) {
            node.since = since;
            node.rows.iter_mut().chain(&mut node.label).chain(&mut node.aside).for_each(|row| row.since = since);
            *entry = SketchNode { spot: twin.map(TreeNode::Node), ..*entry };
        }
        self.draw(&frames::with_frames(figure, prolog, &entries, prolog.reading.horizon(), self.is_stopped))
    }

    /// The same for any figure.
    pub fn draw(&self, figure: &Figure) -> Result<Vec<String>, String> {
        self.drawer.figure(figure, self.wrapping)
    }

    /// The greatest depth to which a tree that is too large can be drawn, if there is one below the root.
    pub(crate) fn depth_that_fits(&self, wording: Wording, extent: &TreeExtent) -> Option<usize> {
        let depths: Vec<usize> = (1..extent.depth.min(self.drawer.nodes)).collect();
        let fitting =
            depths.partition_point(|depth| self.tree(wording, &TreeExtent { depth: *depth, ..extent.clone() }).is_ok());
        (fitting > 0).then_some(fitting)
    }
}

/// So many nodes can be read on a page.
const ON_A_PAGE: usize = 40;

/// A tree to go on a paper beside its program. A large one ends at the depth that fits.
pub fn tree_block(wording: Wording, extent: &TreeExtent) -> Option<Block> {
    let to = |depth| sketch(&wording.reading, &TreeExtent { depth, ..extent.clone() }, ON_A_PAGE);
    let entries = (1..=ON_A_PAGE).rev().find_map(to)?;
    sketch_block(wording, &entries, extent.step)
}

/// The same for a tree that has been sketched, if it fits.
pub fn sketch_block(wording: Wording, entries: &[SketchNode], step: Step) -> Option<Block> {
    let design = Design { columns: 30, key: false, blanks: Vec::new() };
    (entries.len() <= ON_A_PAGE).then(|| Block::Tree(figure(wording, entries, step, &design)))
}
