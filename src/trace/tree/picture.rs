//! The part of the tree that a window shows: the fullest drawing that fits, around the current node.

use rustc_hash::FxHashMap;

use super::scene::{Detail, Stage};
use super::{Item, Style};
use crate::doc::tree::{Area, Drawing, outline, top_down};
use crate::doc::{Line, Step};
use crate::record::{NodeId, Reading, Spot};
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
    pub fn offset(self, columns: isize, rows: isize) -> (isize, isize) {
        match self {
            Direction::Up => (0, -rows),
            Direction::Down => (0, rows),
            Direction::Left => (-columns, 0),
            Direction::Right => (columns, 0),
        }
    }
}

/// All that a picture depends on besides the record.
pub struct Sight<'a> {
    pub cursor: Cursor,
    /// The node that the user has moved to.
    pub focus: Option<Spot>,
    /// Where the user has overruled the automatic folding: true is folded.
    pub folds: &'a FxHashMap<NodeId, bool>,
    /// `None` for top-down unless that is too wide.
    pub layout: Option<Layout>,
    pub style: Style,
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
    spots: Vec<(Spot, usize, Area)>,
    /// The same with the gaps between them, as the depth of each item and what it stands for.
    pub(super) items: Vec<(usize, Option<Spot>)>,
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

pub fn picture(wording: Wording, sight: &Sight, columns: usize, rows: usize) -> Picture {
    let (columns, rows) = (columns.max(8), rows.max(2));
    let [up, down] = [-sight.pan.1, sight.pan.1].map(|pan| pan.max(0) as usize);
    let drawn = match sight.layout {
        Some(Layout::Outline) => None,
        // A level takes at least two rows.
        _ => fit_top_down(
            Stage::new(wording, sight, [(rows + up) / 2, (rows + down) / 2], columns),
            sight,
            columns,
            rows,
        ),
    };
    let (layout, (anchor, items, drawing)) = match drawn {
        Some(drawn) => (Layout::TopDown, drawn),
        None => {
            (Layout::Outline, fit_outline(Stage::new(wording, sight, [rows + up, rows + down], columns), columns, rows))
        }
    };
    let spots: Vec<_> =
        items.iter().zip(&drawing.areas).filter_map(|(item, area)| Some((item.key?, item.depth, *area))).collect();
    let target = spots.iter().find(|(spot, ..)| *spot == anchor).map(|(.., area)| *area).unwrap_or_default();

    let (spare_columns, spare_rows) =
        (drawing.width() as isize - columns as isize, (drawing.lines.len() as isize - rows as isize).max(0));
    let centred = if layout == Layout::TopDown { spare_columns.min(0) / 2 } else { 0 };
    let across = |left: isize| if spare_columns <= 0 { centred } else { left.clamp(0, spare_columns) };
    let left = across((target.left + target.width / 2) as isize - columns as isize / 2);
    let top = ((target.top + target.height + rows / 4) as isize - rows as isize)
        .min(target.top as isize)
        .clamp(0, spare_rows);
    let corner = (across(left + sight.pan.0), (top + sight.pan.1).clamp(0, spare_rows));

    let indent = Line::default().padded(-corner.0.min(0) as usize);
    let crop = |line: &Line| indent.clone().then(&line.columns(corner.0.max(0) as usize, columns));
    let lines = drawing.lines.iter().skip(corner.1 as usize).take(rows).map(crop).collect();
    let more = [corner.1 > 0, corner.1 < spare_rows, corner.0 > 0, corner.0 < spare_columns];

    let items = items.iter().map(|item| (item.depth, item.key)).collect();
    Picture { lines, layout, pan: (corner.0 - left, corner.1 - top), more, spots, items, corner }
}

fn fit_top_down(mut stage: Stage, sight: &Sight, columns: usize, rows: usize) -> Option<(Spot, Vec<Item>, Drawing)> {
    let forced = sight.layout.is_some();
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

fn fit_outline(mut stage: Stage, columns: usize, rows: usize) -> (Spot, Vec<Item>, Drawing) {
    let draw = |items: Vec<Item>| (outline::draw(&items, columns), items);
    let mut tries = OUTLINE.iter().filter_map(|detail| stage.items(*detail, rows, true)).map(draw);
    let fitting = tries.find(|(drawing, _)| drawing.lines.len() <= rows);
    let (drawing, items) =
        fitting.unwrap_or_else(|| draw(stage.items(OUTLINE[OUTLINE.len() - 1], 10 * rows, false).unwrap_or_default()));
    (stage.anchor(), items, drawing)
}

impl Picture {
    /// The node at a cell of the window.
    pub fn spot_at(&self, column: usize, row: usize) -> Option<Spot> {
        let (x, y) = (usize::try_from(column as isize + self.corner.0).ok()?, row + self.corner.1 as usize);
        let covers = |area: &Area| {
            (area.top..area.top + area.height).contains(&y)
                && (self.layout == Layout::Outline || (area.left..area.left + area.width).contains(&x))
        };
        self.spots.iter().find(|(.., area)| covers(area)).map(|(spot, ..)| *spot)
    }

    /// Whether any of a node's children is drawn.
    pub fn is_open(&self, node: NodeId) -> bool {
        self.spots.windows(2).any(|pair| pair[0].0 == Spot::Node(node) && pair[1].1 > pair[0].1)
    }

    /// Where an arrow key leads from a node.
    pub fn neighbour(&self, reading: &Reading, step: Step, from: Spot, direction: Direction) -> Option<Spot> {
        let index = self.spots.iter().position(|(spot, ..)| *spot == from)?;
        let (before, after, depth) =
            (self.spots[..index].iter().rev(), self.spots[index + 1..].iter(), self.spots[index].1);
        let found = match (self.layout, direction, from) {
            (Layout::TopDown, Direction::Up, _) | (Layout::Outline, Direction::Left, _) => {
                return reading.parent_of(from).map(Spot::Node);
            }
            (Layout::TopDown, Direction::Down, Spot::Node(node))
            | (Layout::Outline, Direction::Right, Spot::Node(node)) => {
                let drawn = after.clone().next().filter(|(_, below, _)| *below > depth).map(|(spot, ..)| *spot);
                return drawn.or_else(|| {
                    reading.first_child(node).filter(|child| reading.exists(*child, step)).map(Spot::Node)
                });
            }
            (Layout::TopDown, Direction::Left, _) => before.clone().find(|(_, other, _)| *other == depth),
            (Layout::TopDown, Direction::Right, _) => after.clone().find(|(_, other, _)| *other == depth),
            (Layout::Outline, Direction::Up, _) => before.clone().next(),
            (Layout::Outline, Direction::Down, _) => after.clone().next(),
            (_, _, Spot::Pruned { .. }) => None,
        };
        found.map(|(spot, ..)| *spot)
    }
}
