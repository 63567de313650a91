//! The margin of a proof, in which every goal is indented under the one that it helps to prove.

use crate::doc::{Line, Role};

/// Draws the lines of an and-tree from its last row up, where it is known which goals have a later sibling.
#[derive(Default)]
pub struct Rails {
    /// The depths at which a line goes on down, in order.
    open: Vec<usize>,
}

impl Rails {
    /// The roots are at depth 1.
    pub fn lead(&mut self, depth: usize, columns: usize) -> Line {
        self.open.truncate(self.open.partition_point(|open| *open <= depth));
        let is_last = self.open.pop_if(|open| *open == depth).is_none();
        let first = depth.saturating_sub(MAX_INDENT.min(columns / 7)).max(2);
        let rail = |level| if self.open.binary_search(&level).is_ok() { "│ " } else { "  " };
        let hidden = if first > 2 { "┆ " } else { "" };
        let own = if depth == 1 { "" } else { ["├ ", "└ "][usize::from(is_last)] };
        let lead = hidden.to_owned() + &(first..depth).map(rail).collect::<String>() + own;
        self.open.push(depth);
        Line::new(Role::Muted, lead)
    }
}

/// Deeper goals are indented no further.
const MAX_INDENT: usize = 12;
