//! The part of the tree that a window shows: the fullest drawing that fits, around the current node.

use rustc_hash::FxHashMap;

use super::scene::{Detail, Framing};
use super::{Item, TreeStyle};
use crate::doc::tree::{Area, Drawing, outline, top_down};
use crate::doc::{Line, Step};
use crate::record::{NodeId, RecordView, TreeNode};
use crate::trace::{Cursor, Wording};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Layout {
    TopDown,
    Outline,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Direction {
    Up,
    Down,
    Left,
    Right,
}

impl Direction {
    /// So many columns or rows this way.
    pub(crate) fn offset(self, columns: isize, rows: isize) -> (isize, isize) {
        match self {
            Direction::Up => (0, -rows),
            Direction::Down => (0, rows),
            Direction::Left => (-columns, 0),
            Direction::Right => (columns, 0),
        }
    }
}

/// All that a picture depends on besides the record.
pub struct TreeViewport<'a> {
    pub cursor: Cursor,
    /// The node that the user has moved to.
    pub focus: Option<TreeNode>,
    /// Where the user has overruled the automatic folding: true is folded.
    pub folds: &'a FxHashMap<NodeId, bool>,
    /// `None` for top-down unless that is too wide.
    pub layout: Option<Layout>,
    pub style: TreeStyle,
    /// Columns and rows from where the camera would be.
    pub pan: (isize, isize),
}

pub struct Picture {
    pub lines: Vec<Line>,
    pub layout: Layout,
    /// The pan that was asked for, as far as the drawing allows.
    pub pan: (isize, isize),
    /// Whether the drawing goes on above, below, to the left and to the right.
    pub more: [bool; 4],
    /// In preorder, with their depths and their areas in the drawing.
    spots: Vec<(TreeNode, usize, Area)>,
    /// The same with the gaps between them, as the depth of each item and what it stands for.
    pub(super) items: Vec<(usize, Option<TreeNode>)>,
    /// Where the window's corner is in the drawing.
    corner: (isize, isize),
}

const ALL: usize = usize::MAX;

const fn centred(on_path: usize, off_path: usize, unfolded: usize, siblings: usize) -> Detail {
    Detail { on_path, off_path, unfolded, siblings, roomy: false, spine: false, layout: Layout::TopDown }
}

const fn upright(on_path: usize, off_path: usize, unfolded: usize, siblings: usize) -> Detail {
    Detail { spine: true, ..centred(on_path, off_path, unfolded, siblings) }
}

const fn indented(unfolded: usize, siblings: usize) -> Detail {
    Detail { layout: Layout::Outline, ..centred(ALL, ALL, unfolded, siblings) }
}

/// From the fullest to the barest. Shortening comes before folding, so a tree that fits is whole.
const TOP_DOWN: &[Detail] = &[
    centred(ALL, ALL, ALL, 12),
    centred(60, 36, ALL, 12),
    Detail { roomy: true, ..centred(40, 30, ALL, 12) },
    centred(48, 26, ALL, 12),
    upright(48, 26, ALL, 12),
    centred(40, 20, ALL, 12),
    upright(38, 18, ALL, 12),
    upright(48, 24, 8, 4),
    upright(48, 24, 2, 3),
    upright(40, 18, 2, 2),
];

const OUTLINE: &[Detail] =
    &[Detail { roomy: true, ..indented(ALL, 40) }, indented(ALL, 40), indented(8, 6), indented(1, 3)];

pub fn picture(wording: Wording, viewport: &TreeViewport, columns: usize, rows: usize) -> Picture {
    let columns = columns.max(8);
    let rows = rows.max(2);
    let [up, down] = [-viewport.pan.1, viewport.pan.1].map(|pan| pan.max(0) as usize);
    let drawn = match viewport.layout {
        Some(Layout::Outline) => None,
        // A level takes at least two rows.
        _ => fit_top_down(
            Framing::new(wording, viewport, [(rows + up) / 2, (rows + down) / 2], columns),
            viewport,
            columns,
            rows,
        ),
    };
    let (layout, (anchor, items, drawing)) = match drawn {
        Some(drawn) => (Layout::TopDown, drawn),
        None => (
            Layout::Outline,
            fit_outline(Framing::new(wording, viewport, [rows + up, rows + down], columns), columns, rows),
        ),
    };
    let spots: Vec<_> =
        items.iter().zip(&drawing.areas).filter_map(|(item, area)| Some((item.key?, item.depth, *area))).collect();
    let target = spots.iter().find(|(spot, ..)| *spot == anchor).map(|(.., area)| *area).unwrap_or_default();

    let spare_columns = drawing.width() as isize - columns as isize;
    let spare_rows = (drawing.lines.len() as isize - rows as isize).max(0);
    let centred = if layout == Layout::TopDown { spare_columns.min(0) / 2 } else { 0 };
    let across = |left: isize| if spare_columns <= 0 { centred } else { left.clamp(0, spare_columns) };
    let left = across((target.left + target.width / 2) as isize - columns as isize / 2);
    let top = ((target.top + target.height + rows / 4) as isize - rows as isize)
        .min(target.top as isize)
        .clamp(0, spare_rows);
    let corner = (across(left + viewport.pan.0), (top + viewport.pan.1).clamp(0, spare_rows));

    let indent = Line::default().padded(-corner.0.min(0) as usize);
    let crop = |line: &Line| indent.clone().then(&line.columns(corner.0.max(0) as usize, columns));
    let lines = drawing.lines.iter().skip(corner.1 as usize).take(rows).map(crop).collect();
    let more = [corner.1 > 0, corner.1 < spare_rows, corner.0 > 0, corner.0 < spare_columns];

    let items = items.iter().map(|item| (item.depth, item.key)).collect();
    Picture { lines, layout, pan: (corner.0 - left, corner.1 - top), more, spots, items, corner }
}

fn fit_top_down(
    mut stage: Framing,
    viewport: &TreeViewport,
    columns: usize,
    rows: usize,
) -> Option<(TreeNode, Vec<Item>, Drawing)> {
    let forced = viewport.layout.is_some();
    // Narrower labels do not help once a way of folding leaves too many nodes.
    let mut too_full = None;
    for (rung, detail) in TOP_DOWN.iter().enumerate() {
        let folding = Some((detail.unfolded, detail.siblings));
        if folding == too_full {
            continue;
        }
        let last_resort = forced && rung + 1 == TOP_DOWN.len();
        let Some(items) = stage.items(*detail, (columns * rows / 24).max(40), !last_resort) else {
            too_full = folding;
            continue;
        };
        let drawing = top_down::draw(&items, top_down::Kind::Search);
        // Wrapping spends rows, which only a short tree has to spare.
        if (drawing.width() <= columns && (!detail.roomy || drawing.lines.len() <= rows)) || last_resort {
            return Some((stage.anchor(), items, drawing));
        }
    }
    None
}

fn fit_outline(mut stage: Framing, columns: usize, rows: usize) -> (TreeNode, Vec<Item>, Drawing) {
    let draw = |items: Vec<Item>| (outline::draw(&items, columns), items);
    let mut tries = OUTLINE.iter().filter_map(|detail| stage.items(*detail, rows, true)).map(draw);
    let fitting = tries.find(|(drawing, _)| drawing.lines.len() <= rows);
    let (drawing, items) =
        fitting.unwrap_or_else(|| draw(stage.items(OUTLINE[OUTLINE.len() - 1], 10 * rows, false).unwrap_or_default()));
    (stage.anchor(), items, drawing)
}

impl Picture {
    /// The node at a cell of the window.
    pub(crate) fn spot_at(&self, column: usize, row: usize) -> Option<TreeNode> {
        let x = usize::try_from(column as isize + self.corner.0).ok()?;
        let y = row + self.corner.1 as usize;
        let covers = |area: &Area| {
            (area.top..area.top + area.height).contains(&y)
                && (self.layout == Layout::Outline || (area.left..area.left + area.width).contains(&x))
        };
        self.spots.iter().find(|(.., area)| covers(area)).map(|(spot, ..)| *spot)
    }

    /// Whether any of a node's children is drawn.
    pub(crate) fn is_open(&self, node: NodeId) -> bool {
        self.spots.windows(2).any(|pair| pair[0].0 == TreeNode::Node(node) && pair[1].1 > pair[0].1)
    }

    /// Where an arrow key leads from a node.
    pub(crate) fn neighbour(
        &self,
        reading: &RecordView,
        step: Step,
        from: TreeNode,
        direction: Direction,
    ) -> Option<TreeNode> {
        let index = self.spots.iter().position(|(spot, ..)| *spot == from)?;
        let before = self.spots[..index].iter().rev();
        let after = self.spots[index + 1..].iter();
        let depth = self.spots[index].1;
        let found = match (self.layout, direction, from) {
            (Layout::TopDown, Direction::Up, _) | (Layout::Outline, Direction::Left, _) => {
                return reading.parent_of(from).map(TreeNode::Node);
            }
            (Layout::TopDown, Direction::Down, TreeNode::Node(node))
            | (Layout::Outline, Direction::Right, TreeNode::Node(node)) => {
                let drawn = after.clone().next().filter(|(_, below, _)| *below > depth).map(|(spot, ..)| *spot);
                return drawn.or_else(|| {
                    reading.first_child(node).filter(|child| reading.exists(*child, step)).map(TreeNode::Node)
                });
            }
            (Layout::TopDown, Direction::Left, _) => before.clone().find(|(_, other, _)| *other == depth),
            (Layout::TopDown, Direction::Right, _) => after.clone().find(|(_, other, _)| *other == depth),
            (Layout::Outline, Direction::Up, _) => before.clone().next(),
            (Layout::Outline, Direction::Down, _) => after.clone().next(),
            (_, _, TreeNode::Pruned { .. }) => None,
        };
        found.map(|(spot, ..)| *spot)
    }
}
