//! The tree as an indented list. Only branching indents: an only child stands under its parent.

use super::{Area, Drawing, Item, children};
use crate::doc::{Line, Role};

/// What runs down the left of the rows below a node.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Rail {
    /// More siblings follow.
    Branch,
    Blank,
    SideTree,
}

/// Turns items into rows one at a time, so that a tree of any size can be printed.
pub struct Outline {
    columns: usize,
    /// Each with the depth of the node that it belongs to.
    rails: Vec<(usize, Rail)>,
}

impl Outline {
    pub fn new(columns: usize) -> Outline {
        Outline { columns, rails: Vec::new() }
    }

    /// The columns that are left for a node below so many forks.
    pub fn room(columns: usize, forks: usize) -> usize {
        columns.saturating_sub(2 * forks.min(Outline::max_rails(columns)) + 5).max(12)
    }

    /// How many forks indent the next node, at most.
    pub fn forks(&self) -> usize {
        self.rails.len() + 1
    }

    fn max_rails(columns: usize) -> usize {
        (columns / 7).max(2)
    }

    /// Past so many rails, the outer ones give way to their number.
    fn margin(&self) -> Line {
        let hidden = self.rails.len().saturating_sub(Outline::max_rails(self.columns));
        let hidden = if hidden > 0 { hidden + 2 } else { 0 }.min(self.rails.len());
        let rail = |(_, rail): &(usize, Rail)| ["│ ", "  ", "╎ "][*rail as usize];
        let count = if hidden > 0 { format!("+{hidden:<3}") } else { String::new() };
        Line::new(Role::Muted, count + &self.rails[hidden..].iter().map(rail).collect::<String>())
    }

    /// Ends the subtrees at `depth` and below it, closing their boxes.
    pub fn close(&mut self, depth: usize, lines: &mut Vec<Line>) {
        while let Some((_, rail)) = self.rails.pop_if(|(owner, _)| *owner >= depth) {
            if rail == Rail::SideTree {
                lines.push(self.margin().with(Role::Muted, "╰╌╌╌╌╌╌╌╌╌╌╌╌"));
            }
        }
    }

    /// `first` and `last` give the item's place among its siblings.
    pub fn add<K>(&mut self, item: &Item<K>, first: bool, last: bool, lines: &mut Vec<Line>) -> Area {
        self.close(item.depth, lines);
        let mut lead = self.margin();
        if !(first && last) || item.boxed {
            lead.push(Role::Muted, if last { "└─" } else { "├─" });
            self.rails.push((item.depth, if last { Rail::Blank } else { Rail::Branch }));
        }
        if item.boxed {
            lines.push(lead.with(Role::Muted, "╭╌ side tree ╌"));
            self.rails.push((item.depth, Rail::SideTree));
            lead = self.margin();
        }
        let mut lead = if item.tag.is_empty() {
            lead.with(Role::Muted, if item.depth > 0 && !item.boxed { "· " } else { "" })
        } else {
            lead.then(&item.tag).and(" ")
        };
        let left = lead.width();
        let margin = self.margin();
        let (beside, below) = item.notes.split_at(usize::from(item.notes.len() == 1 && item.rows.len() == 1));
        let first = beside.iter().fold(item.rows[0].clone(), |row, note| row.and("  ").then(note));
        let mut mgu = item.mgu.first();
        let room = self.columns.saturating_sub(left + first.width() + 2);
        if let Some(mgu) = mgu.take_if(|mgu| item.roomy && mgu.width() > room) {
            lines.push(std::mem::replace(&mut lead, margin.clone().padded(left)).then(mgu));
        }
        let area = Area { left, top: lines.len(), width: item.rows[0].width(), height: item.rows.len() + below.len() };
        let mgu = mgu.filter(|mgu| room >= mgu.width().min(14));
        lines.push(mgu.into_iter().fold(lead.then(&first), |row, mgu| row.and("  ").then(&mgu.clipped(room))));
        lines.extend(item.rows[1..].iter().chain(below).map(|row| margin.clone().padded(left).then(row)));
        area
    }
}

pub fn draw<K>(items: &[Item<K>], columns: usize) -> Drawing {
    let mut ends = vec![(true, true); items.len()];
    let mut outline = Outline::new(columns);
    let mut lines = Vec::new();
    for siblings in children(items) {
        for (nth, item) in siblings.iter().enumerate() {
            ends[*item] = (nth == 0, nth + 1 == siblings.len());
        }
    }
    let areas =
        items.iter().zip(ends).map(|(item, (first, last))| outline.add(item, first, last, &mut lines)).collect();
    outline.close(0, &mut lines);
    Drawing { lines, areas }
}
