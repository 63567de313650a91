//! The Prolog tree: which nodes are shown, what each says, and where it goes.

mod label;
mod ld;
mod outline;
mod picture;
mod scene;
mod sketch;
mod style;
mod text;
mod top_down;
mod walk;

pub use label::endless;
pub use ld::LdTree;
pub use picture::{Direction, Layout, Picture, Sight, picture};
pub use sketch::{Below, Entry, Extent, sketch};
pub use style::Style;
pub use text::text;
pub use walk::{Visit, walk};

use super::Line;
use crate::record::Spot;

/// One node as it is drawn. A list of them is in preorder.
#[derive(Debug, Clone, Default)]
struct Item {
    /// `None` where it stands for nodes that are left out.
    spot: Option<Spot>,
    depth: usize,
    /// Whether it is the root of a side tree.
    boxed: bool,
    /// Top-down: whether it hangs straight below its parent.
    plumb: bool,
    /// In an outline: whether its mgu may have a row of its own.
    roomy: bool,
    /// The clause, and then the mgu, on the edge that leads to it.
    tag: Line,
    mgu: Vec<Line>,
    /// Its goals. Never empty.
    rows: Vec<Line>,
    /// What is folded below it, or the heads that it failed on.
    notes: Vec<Line>,
}

/// The cells that an item's rows take.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
struct Area {
    left: usize,
    top: usize,
    width: usize,
    height: usize,
}

/// Items laid out, with the area of each.
struct Drawing {
    lines: Vec<Line>,
    areas: Vec<Area>,
}

impl Drawing {
    fn width(&self) -> usize {
        self.lines.iter().map(Line::width).max().unwrap_or(0)
    }
}

/// The children of each item.
fn children(items: &[Item]) -> Vec<Vec<usize>> {
    let (mut children, mut path) = (vec![Vec::new(); items.len()], Vec::<usize>::new());
    for (index, item) in items.iter().enumerate() {
        path.truncate(item.depth);
        path.last().into_iter().for_each(|parent| children[*parent].push(index));
        path.push(index);
    }
    children
}
