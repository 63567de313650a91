//! The tree as a list. Each `•` hangs from the one above it in its column, so only a branch that is not the last indents.

use super::{Area, Drawing, Item, children};
use crate::doc::{Line, Role, pointer};

/// An mgu in less room than this says nothing.
const LEAST_MGU: usize = 12;

/// Whether an item's parent has another child after it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Sibling {
    Follows,
    None,
}

/// What runs down the left of a branch.
struct Rail {
    /// Of the branch's first node.
    depth: usize,
    sibling: Sibling,
    is_side_tree: bool,
}

/// Turns items into rows one at a time, so that a tree of any size can be printed.
pub struct Outline {
    columns: usize,
    rails: Vec<Rail>,
}

impl Outline {
    pub fn new(columns: usize) -> Outline {
        Outline { columns, rails: Vec::new() }
    }

    /// For rows that start inside a branch: its first node is at `depth`, and a sibling of that is among the rows.
    pub fn enter(&mut self, depth: usize) {
        self.rails.push(Rail { depth, sibling: Sibling::Follows, is_side_tree: false });
    }

    /// Goes to the next item, and gives all that stands before its text.
    pub fn lead(&mut self, depth: usize, sibling: Sibling, is_side_tree: bool) -> Line {
        self.rails.truncate(self.rails.partition_point(|rail| rail.depth < depth));
        let branch = match (sibling, is_side_tree) {
            (Sibling::Follows, false) => "├─",
            (Sibling::Follows, true) => "├╌",
            (Sibling::None, true) => "╰╌",
            (Sibling::None, false) => "",
        };
        let lead = self.margin().with(Role::Muted, branch);
        if !branch.is_empty() {
            self.rails.push(Rail { depth, sibling, is_side_tree });
        }
        lead.with(Role::Muted, if self.rails.iter().any(|rail| rail.is_side_tree) { "◦ " } else { "• " })
    }

    /// Where there are too many rails, one dotted line stands for the outer ones.
    fn margin(&self) -> Line {
        let hidden = self.rails.len().saturating_sub((self.columns / 6).max(2));
        let rail = |(index, rail): (usize, &Rail)| match rail.sibling {
            _ if index == hidden && hidden > 0 => "┆ ",
            Sibling::None => "  ",
            Sibling::Follows if rail.is_side_tree => "╎ ",
            Sibling::Follows => "│ ",
        };
        Line::new(Role::Muted, self.rails.iter().enumerate().skip(hidden).map(rail).collect::<String>())
    }

    /// The columns that are left after a lead.
    pub fn room(&self, lead: &Line) -> usize {
        self.columns.saturating_sub(lead.width() + pointer(false).width())
    }

    /// The tag stands at the right edge, apart from the text. An mgu that does not fit between them goes below.
    pub fn add<K>(&self, lead: Line, item: &Item<K>, lines: &mut Vec<Line>) -> Area {
        let lead = pointer(item.is_current).then(&lead);
        let left = lead.width();
        let mut rows = item.rows.clone();
        let mut last = rows.pop().unwrap_or_default().then(&item.marks);
        let end = self.columns.saturating_sub(left + item.tag.width());
        let fits = |row: &Line, more: &Line| row.width() + more.width() + 4 <= end;
        let mut below = Vec::new();
        for note in item.notes.iter().chain(&item.mgu) {
            if below.is_empty() && fits(&last, note) {
                last = last.and("  ").then(note);
            } else {
                below.push(note.clone());
            }
        }
        rows.push(last);
        if !item.tag.is_empty() {
            rows[0] = rows[0].clone().and(" ").padded(end).then(&item.tag);
        }
        let area = Area { left, top: lines.len(), width: item.rows[0].width(), height: rows.len() + below.len() };
        let margin = pointer(false).then(&self.margin()).with(Role::Muted, "│").padded(left);
        let leads = std::iter::once(&lead).chain(std::iter::repeat(&margin));
        lines.extend(leads.zip(rows.iter().chain(&below)).map(|(lead, row)| lead.clone().then(row)));
        area
    }
}

/// The columns that an mgu may take beside so much text, if they are enough.
pub fn room_for_mgu(room: usize, text: usize) -> Option<usize> {
    room.checked_sub(text + 4).filter(|room| *room >= LEAST_MGU)
}

/// Whether each item is its parent's last child.
pub fn siblings<K>(items: &[Item<K>]) -> Vec<Sibling> {
    let mut siblings = vec![Sibling::None; items.len()];
    for family in children(items) {
        for child in family.iter().rev().skip(1) {
            siblings[*child] = Sibling::Follows;
        }
    }
    siblings
}

pub fn draw<K>(items: &[Item<K>], columns: usize) -> Drawing {
    let mut outline = Outline::new(columns);
    let mut lines = Vec::new();
    let mut areas = Vec::new();
    for (item, sibling) in items.iter().zip(siblings(items)) {
        let lead = outline.lead(item.depth, sibling, item.boxed);
        areas.push(outline.add(lead, item, &mut lines));
    }
    Drawing { lines, areas, bounds: Vec::new(), width: columns }
}
