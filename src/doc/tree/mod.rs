//! Trees in cells: top-down, or as an outline.

pub(crate) mod outline;
mod rails;
pub(crate) mod top_down;

pub(crate) use rails::Rails;

use super::Line;

/// One node as it is drawn. A list of them is in preorder.
#[derive(Debug, Clone)]
pub struct Item<K = ()> {
    /// What it stands for. `None` for nodes that are left out.
    pub key: Option<K>,
    pub depth: usize,
    /// Whether it is the root of a side tree.
    pub boxed: bool,
    /// Top-down: whether it hangs straight below its parent.
    pub plumb: bool,
    pub presence: Presence,
    /// Whether it has the `▶`.
    pub is_current: bool,
    /// The clause, and then the mgu, on the edge that leads to it.
    pub tag: Line,
    pub mgu: Vec<Line>,
    /// Its goals. Never empty.
    pub rows: Vec<Line>,
    /// They follow its last row, and take no part in centring it.
    pub marks: Line,
    /// What is folded below it, or remarked on it.
    pub notes: Vec<Line>,
}

/// Top-down, an item takes its room whether or not it is shown, so that nothing moves when it appears.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Presence {
    Shown,
    /// Only its edge and its tag are drawn.
    Waiting,
    Hidden,
}

/// The cells that an item's rows take.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub struct Area {
    pub left: usize,
    pub top: usize,
    pub width: usize,
    pub height: usize,
}

/// Items laid out, with the area of each.
#[derive(Default)]
pub struct Drawing {
    pub lines: Vec<Line>,
    pub areas: Vec<Area>,
    /// Top-down: the same with the edge, the marks and the pointer of each.
    pub bounds: Vec<Area>,
    /// With the room for what is not shown yet.
    pub width: usize,
}

/// The children of each item.
pub fn children<K>(items: &[Item<K>]) -> Vec<Vec<usize>> {
    let mut children = vec![Vec::new(); items.len()];
    let mut path = Vec::<usize>::new();
    for (index, item) in items.iter().enumerate() {
        path.truncate(item.depth);
        if let Some(parent) = path.last() {
            children[*parent].push(index);
        }
        path.push(index);
    }
    children
}

impl<K> Default for Item<K> {
    fn default() -> Item<K> {
        Item {
            key: None,
            depth: 0,
            boxed: false,
            plumb: false,
            presence: Presence::Shown,
            is_current: false,
            marks: Line::default(),
            tag: Line::default(),
            mgu: Vec::new(),
            rows: Vec::new(),
            notes: Vec::new(),
        }
    }
}
