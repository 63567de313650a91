//! Where the parts of a figure go, in pixels. Every part takes a rectangle, and no two rectangles overlap.

use crate::doc::figure::{Figure, FigureNode, Growth, Link, Part, Row};
use crate::doc::width;

/// The font sizes of goals, and of everything else.
pub const LARGE: f64 = 14.0;
pub const SMALL: f64 = 11.5;
/// The width of a column in ems. No common monospaced font is wider.
pub const CELL: f64 = 0.605;
/// Between an edge and its labels.
pub const BESIDE: f64 = 6.0;
const GAP: f64 = 20.0;
/// Between two parts that are one above the other.
const CLEARANCE: f64 = 6.0;
/// Inside a side tree's box.
const PADDING: f64 = 9.0;

#[derive(Debug, Clone, Copy, Default)]
pub struct Rect {
    pub left: f64,
    pub top: f64,
    pub right: f64,
    pub bottom: f64,
}

/// An edge slants from the parent to the knee, and goes straight down from there, past its labels.
#[derive(Debug, Clone, Copy, Default)]
pub struct Place {
    pub x: f64,
    pub knee: f64,
    pub top: f64,
    pub bottom: f64,
    /// How far the edges to its children run together before they slant.
    pub stem: f64,
    /// For the root of a side tree.
    pub frame: Option<Rect>,
}

pub struct Layout {
    pub places: Vec<Place>,
    pub width: f64,
    pub height: f64,
}

impl Rect {
    pub fn moved(self, x: f64, y: f64) -> Rect {
        Rect { left: self.left + x, top: self.top + y, right: self.right + x, bottom: self.bottom + y }
    }

    fn around(rects: &[Rect]) -> Rect {
        let join = |all: Rect, one: &Rect| Rect {
            left: all.left.min(one.left),
            top: all.top.min(one.top),
            right: all.right.max(one.right),
            bottom: all.bottom.max(one.bottom),
        };
        rects.iter().fold(Rect::default(), join)
    }
}

impl Row {
    pub fn size(&self) -> f64 {
        if matches!(self.part, Part::Goals | Part::Mark) { LARGE } else { SMALL }
    }

    pub fn length(&self) -> f64 {
        self.width() as f64 * CELL * self.size()
    }

    pub fn height(&self) -> f64 {
        if self.is_blank { 28.0 } else { (self.size() * 1.3).round() }
    }
}

impl FigureNode {
    /// How far below the node's top its aside starts.
    pub(super) fn aside_top(&self, aside: &Row) -> f64 {
        let row = self.aside_row();
        height(&self.rows[..row]) + (self.rows[row].height() - aside.height()) / 2.0
    }
}

pub fn length(rows: &[Row]) -> f64 {
    rows.iter().map(Row::length).fold(0.0, f64::max)
}

pub fn height(rows: &[Row]) -> f64 {
    rows.iter().map(Row::height).sum()
}

/// What a node's rows take, from the middle of its top.
fn body(node: &FigureNode) -> Rect {
    let half = length(&node.rows) / 2.0;
    let aside = node.aside.as_ref().map_or(0.0, |aside| BESIDE + aside.length());
    Rect { left: -half, top: 0.0, right: half + aside, bottom: height(&node.rows) + 3.0 }
}

impl Layout {
    pub fn of(figure: &Figure) -> Layout {
        let children = figure.children();
        let count = figure.nodes.len();
        // Until the last pass, a place is measured from its parent's top, and a shape from its own.
        let mut places = vec![Place::default(); count];
        let mut shapes = vec![Vec::<Rect>::new(); count];
        for (index, node) in figure.nodes.iter().enumerate().rev() {
            let mut shape = vec![body(node)];
            // A refutation's fork clears the clause beside it, so that the next one can stand right above that.
            if let Some(parent) = node.parent.filter(|_| figure.growth == Growth::Up && children[index].len() > 1) {
                let tallest =
                    children[parent].iter().map(|sibling| body(&figure.nodes[*sibling]).bottom).fold(0.0, f64::max);
                places[index].stem = tallest - shape[0].bottom + CLEARANCE;
            }
            let start = shape[0].bottom + places[index].stem;
            shape.extend(hang(figure, &children[index], start, &mut places, &mut shapes));
            if node.link == Link::Side {
                let Rect { left, right, bottom, .. } = Rect::around(&shape);
                shape =
                    vec![Rect { left: left - PADDING, top: -PADDING, right: right + PADDING, bottom: bottom + 5.0 }];
                places[index].frame = Some(shape[0]);
            }
            shapes[index] = shape;
        }
        let whole = Rect::around(&shapes[0]);
        for (index, node) in figure.nodes.iter().enumerate() {
            let (x, y) = node.parent.map_or((-whole.left, -whole.top), |parent| (places[parent].x, places[parent].top));
            let own = places[index];
            let top = places[index].top + y;
            let frame = own.frame.map(|frame| frame.moved(own.x + x, top));
            places[index] =
                Place { x: own.x + x, knee: own.knee + y, top, bottom: top + body(node).bottom, frame, ..own };
        }
        Layout { places, width: whole.right - whole.left, height: whole.bottom - whole.top }
    }
}

/// Sets subtrees side by side below `start`, as close as their shapes allow, and gives all that they take.
fn hang(figure: &Figure, siblings: &[usize], start: f64, places: &mut [Place], shapes: &mut [Vec<Rect>]) -> Vec<Rect> {
    let labels = |sibling: &usize| {
        let node = &figure.nodes[*sibling];
        if node.link == Link::Side { PADDING + 14.0 } else { height(&node.label).max(8.0) + 12.0 }
    };
    let Some(drop) = siblings.iter().map(labels).reduce(f64::max) else { return Vec::new() };
    let mut taken = Vec::<Rect>::new();
    let mut x = 0.0;
    for &sibling in siblings {
        let node = &figure.nodes[sibling];
        let left = -BESIDE - width(&node.tag) as f64 * CELL * SMALL;
        let right = BESIDE + length(&node.label);
        let mut shape = std::mem::take(&mut shapes[sibling]);
        shape.push(Rect { left, top: -drop, right, bottom: 0.0 });
        let is_level =
            |one: &Rect, other: &Rect| one.top < other.bottom + CLEARANCE && other.top < one.bottom + CLEARANCE;
        let clear_of = |new: &Rect| {
            let level = taken.iter().filter(|old| is_level(old, new));
            level.map(|old| old.right + GAP - new.left).fold(0.0, f64::max)
        };
        x = shape.iter().map(clear_of).fold(x, f64::max);
        taken.extend(shape.iter().map(|rect| rect.moved(x, 0.0)));
        places[sibling].x = x;
    }
    let steepest = if figure.growth == Growth::Up { 18.0 } else { 70.0 };
    let knee = start + if siblings.len() > 1 { (x / 12.0).clamp(18.0, steepest).round() } else { 0.0 };
    // A long refutation runs straight down, with the clauses that it takes in on its right.
    let first = siblings[0];
    let is_plumb =
        figure.growth == Growth::Up && figure.nodes.get(first + 1).is_some_and(|next| next.parent == Some(first));
    let middle = if is_plumb { 0.0 } else { x / 2.0 };
    for &sibling in siblings {
        places[sibling] = Place { x: places[sibling].x - middle, knee, top: knee + drop, ..places[sibling] };
    }
    let fan = Rect { left: -middle, top: start, right: x - middle, bottom: knee };
    taken.iter().map(|rect| rect.moved(-middle, knee + drop)).chain([fan]).collect()
}
