//! Choosing the nodes to draw. The work is bounded by the size of the window, not of the tree.

use rustc_hash::FxHashMap;

use super::label::{Emphasis, Label, Room, clashes};
use super::{Item, Layout, TreeViewport};
use crate::doc::tree::outline::Outline;
use crate::doc::{Line, Role, counted};
use crate::record::{NodeId, Status, SubtreeOutcome, TreeNode};
use crate::trace::Wording;

/// Siblings that are left out are counted up to here.
const MAX_COUNT: usize = 999;
/// Each pruned one takes a unification to find.
const MAX_PRUNED_COUNT: usize = 20;

/// How much is left out.
#[derive(Debug, Clone, Copy)]
pub(super) struct Detail {
    /// The columns for a node on the way to the anchor, and for any other.
    pub on_path: usize,
    pub off_path: usize,
    /// Whether a node may take more rows, so that less of it is left out.
    pub roomy: bool,
    /// Whether the way to the anchor runs straight down, so that the tree does not drift sideways.
    pub spine: bool,
    /// A finished subtree with more nodes than this is folded.
    pub unfolded: usize,
    /// How many siblings are shown on each side of the path.
    pub siblings: usize,
    pub layout: Layout,
}

/// What a scene is made from, with the labels that earlier tries have written.
pub(super) struct Framing<'a> {
    wording: Wording<'a>,
    viewport: &'a TreeViewport<'a>,
    current: NodeId,
    /// The origin of the cut that is about to run, or has just run.
    origins: Vec<NodeId>,
    /// From the anchor, which is the focus or else the current node, up to the top of the window.
    path: Vec<TreeNode>,
    levels_below: usize,
    columns: usize,
    labels: FxHashMap<TreeNode, Label<'a>>,
}

/// Where an entry stands in the scene.
#[derive(Clone, Copy, Default)]
struct Standing {
    level: usize,
    /// How many of its ancestors branch, which is how far an outline indents it.
    forks: usize,
    below_failure: bool,
    folded: bool,
}

enum Entry {
    Spot(TreeNode),
    /// Siblings that are left out.
    Gap {
        count: usize,
        exact: bool,
    },
}

impl<'a> Framing<'a> {
    /// The window reaches so many levels above and below the anchor.
    pub fn new(
        wording: Wording<'a>,
        viewport: &'a TreeViewport<'a>,
        [above, below]: [usize; 2],
        columns: usize,
    ) -> Framing<'a> {
        let reading = wording.reading;
        let current = viewport.cursor.node(&reading);
        let anchor = viewport.focus.unwrap_or(TreeNode::Node(current));
        let ancestors = reading.parent_of(anchor).into_iter().flat_map(|parent| reading.ancestors(parent));
        let path = std::iter::once(anchor).chain(ancestors.take(above).map(TreeNode::Node)).collect();
        let cuts = [Some(current), reading.parent(current)]
            .into_iter()
            .flatten()
            .filter(|_| viewport.cursor.attempt.is_none());
        let origins = cuts.filter_map(|cut| reading.origin(cut)).collect();
        Framing {
            wording,
            viewport,
            current,
            origins,
            path,
            levels_below: below,
            columns,
            labels: FxHashMap::default(),
        }
    }

    pub fn anchor(&self) -> TreeNode {
        self.path[0]
    }

    /// `None` if there are more than `budget` items and `strict` is set. Otherwise the excess is folded.
    pub fn items(&mut self, detail: Detail, budget: usize, strict: bool) -> Option<Vec<Item>> {
        let reading = self.wording.reading;
        let top = self.path[self.path.len() - 1];
        // Writing labels is most of the work, so it waits until the scene is known to fit.
        let mut pending = vec![(Entry::Spot(top), Standing::default())];
        let mut placed = Vec::new();
        while let Some((entry, mut standing)) = pending.pop() {
            let full = placed.len() + pending.len() >= budget;
            if full && strict {
                return None;
            }
            if let Entry::Spot(spot @ TreeNode::Node(node)) = entry {
                let children = self.open(node, &mut standing, detail, full);
                let boxed = reading.is_side_root(node);
                let forks = standing.forks + usize::from(children.len() > 1) + 2 * usize::from(boxed);
                let below =
                    Standing { level: standing.level + 1, forks, below_failure: self.has_failed(spot), folded: false };
                pending.extend(children.into_iter().rev().map(|child| (child, below)));
            }
            placed.push((entry, standing));
        }
        let gap = |text: &str| Item { rows: vec![Line::new(Role::Muted, text)], ..Item::default() };
        let above = reading
            .parent_of(top)
            .map(|above| gap(if reading.record.is_aside(above) { "⋮ in a side tree" } else { "⋮" }));
        let top_depth = usize::from(above.is_some());
        let item = |(entry, standing): (Entry, Standing)| {
            let item = match entry {
                Entry::Spot(spot) => self.write(spot, standing, detail),
                Entry::Gap { count, exact } => gap(&format!("{count}{} more", if exact { "" } else { "+" })),
            };
            Item { depth: top_depth + standing.level, ..item }
        };
        Some(above.into_iter().chain(placed.into_iter().map(item)).collect())
    }

    /// How far above the anchor a spot is, if it is on the way there.
    fn height(&self, spot: TreeNode, level: usize) -> Option<usize> {
        (self.path.len() - 1).checked_sub(level).filter(|height| self.path[*height] == spot)
    }

    fn finished(&self, spot: TreeNode) -> Option<(usize, SubtreeOutcome)> {
        let TreeNode::Node(node) = spot else { return None };
        self.wording.reading.finished(node, self.viewport.cursor.step)
    }

    fn has_failed(&self, spot: TreeNode) -> bool {
        self.finished(spot).is_some_and(|(_, outcome)| outcome == SubtreeOutcome::Nothing)
    }

    /// The children to show, which are none if it folds the node.
    fn open(&self, node: NodeId, standing: &mut Standing, detail: Detail, full: bool) -> Vec<Entry> {
        let below = self.height(TreeNode::Node(node), standing.level).and_then(|height| height.checked_sub(1));
        let children = self.children(node, below.map(|below| self.path[below]), detail.siblings);
        let crowded = self.finished(TreeNode::Node(node)).is_some_and(|(size, _)| size > detail.unfolded);
        let too_deep = full || standing.level >= self.path.len() + self.levels_below;
        let wanted = self.viewport.folds.get(&node).copied().unwrap_or(crowded) || too_deep;
        standing.folded = wanted && !children.is_empty() && below.is_none();
        if standing.folded { Vec::new() } else { children }
    }

    fn write(&mut self, spot: TreeNode, standing: Standing, detail: Detail) -> Item {
        let Standing { level, forks, below_failure, folded } = standing;
        let wording = self.wording;
        let reading = self.wording.reading;
        let step = self.viewport.cursor.step;
        let height = self.height(spot, level);
        let failed = self.has_failed(spot);
        let node = spot.node();
        let emphasis = Emphasis {
            current: node == Some(self.current),
            focused: self.viewport.focus == Some(spot),
            origin: node.is_some_and(|node| self.origins.contains(&node)),
            failed: failed || (node.is_none() && below_failure),
            failed_root: failed && !below_failure && !folded,
        };

        let columns = match detail.layout {
            Layout::TopDown => if height.is_some() { detail.on_path } else { detail.off_path }.min(self.columns),
            Layout::Outline => Outline::room(self.columns, forks).saturating_sub(if folded { 14 } else { 0 }),
        };
        let rows = if detail.roomy && detail.layout == Layout::TopDown { 2 } else { 1 };
        let size = Room { columns, goal_rows: if height == Some(0) { 3 } else { rows }, mgu_rows: rows };
        let label = self.labels.entry(spot).or_insert_with(|| Label::new(&wording, spot, step));
        let plumb = detail.spine && height.is_some();
        let roomy = detail.roomy || height == Some(0);
        let item = if self.viewport.style.whole_mgus {
            label.spelt_out(emphasis, size, detail.layout)
        } else {
            label.item(emphasis, size)
        };
        let mut item = Item { plumb, roomy, ..item };
        if let Some(node) = node.filter(|node| height == Some(0) && reading.status(*node, step) == Status::Failure) {
            item.notes.splice(0..0, clashes(&wording, node, columns.max(28)));
        }

        if reading.is_untried(spot) {
            item.notes.push(Line::new(Role::Muted, "waits"));
        }
        if folded {
            item.notes.push(fold_note(self.finished(spot)));
        }
        item
    }

    /// The children nearest to the one on the path, or else the first few.
    fn children(&self, node: NodeId, on_path: Option<TreeNode>, each_side: usize) -> Vec<Entry> {
        let reading = self.wording.reading;
        let step = self.viewport.cursor.step;
        let from = |first: Option<NodeId>| {
            let made = std::iter::successors(first, move |child| reading.next_sibling(*child));
            made.take_while(move |child| reading.exists(*child, step)).map(TreeNode::Node)
        };
        let untried = || self.viewport.style.all_children.then(|| reading.untried(node, step)).into_iter().flatten();
        let pruned = || reading.pruned(node, step).chain(untried());
        let (mut before, after) = match on_path {
            None => (Vec::new(), some_of(from(reading.first_child(node)).chain(pruned()), 2 * each_side + 1)),
            Some(TreeNode::Node(child)) => (
                some_of(reading.earlier_siblings(child).map(TreeNode::Node), each_side),
                some_of(from(reading.next_sibling(child)).chain(pruned()), each_side),
            ),
            Some(TreeNode::Pruned { nth, .. }) => {
                let earlier: Vec<_> = pruned().take(nth).collect();
                let earlier = earlier
                    .into_iter()
                    .rev()
                    .chain(reading.children(node).filter(|child| reading.exists(*child, step)).map(TreeNode::Node));
                (some_of(earlier, each_side), some_of(pruned().skip(nth + 1), each_side))
            }
        };
        before.reverse();
        before.into_iter().chain(on_path.map(Entry::Spot)).chain(after).collect()
    }
}

/// The first few, and a gap for the rest unless that is only one.
fn some_of(mut spots: impl Iterator<Item = TreeNode>, count: usize) -> Vec<Entry> {
    let mut entries: Vec<Entry> = spots.by_ref().take(count).map(Entry::Spot).collect();
    let countable = |spot: &TreeNode| if matches!(spot, TreeNode::Node(_)) { MAX_COUNT } else { MAX_PRUNED_COUNT };
    let rest: Vec<TreeNode> =
        (0..).zip(spots).take_while(|(index, spot)| *index < countable(spot)).map(|(_, spot)| spot).collect();
    match rest[..] {
        [] => {}
        [only] => entries.push(Entry::Spot(only)),
        [.., last] => {
            entries.push(Entry::Gap { count: rest.len(), exact: rest.len() < countable(&last).min(MAX_COUNT) })
        }
    }
    entries
}

fn fold_note(finished: Option<(usize, SubtreeOutcome)>) -> Line {
    let Some((size, outcome)) = finished else { return Line::new(Role::Muted, "⋮") };
    let mark = match outcome {
        SubtreeOutcome::Nothing => Line::new(Role::Failure, "✗"),
        SubtreeOutcome::Unknown => Line::new(Role::Muted, "…"),
        SubtreeOutcome::Error => Line::new(Role::Failure, "⚠"),
        SubtreeOutcome::Success => Line::new(Role::Success, "□"),
    };
    mark.with(Role::Muted, format!(" {}", counted(size, "node")))
}
