//! A window on a drawing of the tree, and finding nodes in it.

use super::folds::Fold;
use super::{Pins, TreeStyle, WaitingBranches, label};
use crate::doc::tree::{Area, Drawing};
use crate::doc::{Line, Step, WHOLE, hanging, widest};
use crate::record::{NodeId, RecordView, TreeNode};
use crate::trace::Wording;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum TreeLayout {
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

/// All that one frame depends on.
pub(super) struct Scene<'a> {
    pub wording: Wording<'a>,
    pub step: Step,
    pub current: NodeId,
    /// The node that the user has moved to.
    pub focus: Option<TreeNode>,
    /// The origin of the cut that is about to run, or has just run.
    pub origins: Vec<NodeId>,
    pub folds: Vec<Fold>,
    pub style: TreeStyle,
    pub waiting: WaitingBranches,
    pub pins: Pins,
    /// Columns and rows from where the camera would be.
    pub pan: (isize, isize),
    pub columns: usize,
    pub rows: usize,
}

impl Scene<'_> {
    /// What has to be in sight.
    pub fn anchor(&self) -> TreeNode {
        self.focus.unwrap_or(TreeNode::Node(self.current))
    }

    /// What stands beside a node at a step, and the remarks under it.
    pub fn marks(&self, spot: TreeNode, step: Step) -> (Line, Vec<Line>) {
        let (beside, below) = label::marks(&self.wording.reading, spot, step);
        (beside, if self.waiting == WaitingBranches::Secret { Vec::new() } else { below })
    }

    /// The anchor, or its parent if it was never made.
    pub fn anchor_node(&self) -> NodeId {
        match self.anchor() {
            TreeNode::Node(node) | TreeNode::Pruned { parent: node, .. } => node,
        }
    }
}

/// A node that is drawn, in the window or near it.
#[derive(Debug, Clone, Copy)]
pub(super) struct Placed {
    pub spot: TreeNode,
    pub depth: usize,
    pub area: Area,
    pub is_folded: bool,
}

pub struct TreePicture {
    pub lines: Vec<Line>,
    pub layout: TreeLayout,
    /// Whether what is drawn goes on above, below, to the left and to the right.
    pub more: [bool; 4],
    /// The pan that was asked for, as far as the drawing allows.
    pub(super) pan: (isize, isize),
    /// In preorder.
    pub(super) placed: Vec<Placed>,
    /// Where the window's corner is in the drawing.
    corner: (isize, isize),
    columns: usize,
}

impl TreePicture {
    /// `camera` is the window's corner before the user's pan.
    pub(super) fn new(
        scene: &Scene,
        layout: TreeLayout,
        drawing: &Drawing,
        placed: Vec<Placed>,
        camera: (isize, isize),
    ) -> TreePicture {
        let (columns, rows) = (scene.columns as isize, scene.rows as isize);
        let is_drawn = |line: &Line| !line.trimmed().is_empty();
        let height = drawing.lines.iter().rposition(is_drawn).map_or(0, |last| last as isize + 1);
        let spare_columns = drawing.width as isize - columns;
        let left = if spare_columns > 0 { (camera.0 + scene.pan.0).clamp(0, spare_columns) } else { camera.0 };
        let top = (camera.1 + scene.pan.1).clamp(0, (height - rows).max(camera.1));
        let indent = Line::default().padded(-left.min(0) as usize);
        let crop = |line: &Line| indent.clone().then(&line.columns(left.max(0) as usize, scene.columns)).trimmed();
        let in_sight = drawing.lines.iter().skip(top as usize).take(scene.rows);
        let mut lines: Vec<Line> = in_sight.clone().map(crop).collect();
        lines.resize(scene.rows, Line::default());
        let has_more = |from: isize, count: usize| {
            spare_columns > 0 && drawing.lines.iter().any(|line| is_drawn(&line.columns(from as usize, count)))
        };
        let more =
            [top > 0, top + rows < height, has_more(0, left.max(0) as usize), has_more(left + columns, usize::MAX)];
        let pan = (left - camera.0, top - camera.1);
        TreePicture { lines, layout, more, pan, placed, corner: (left, top), columns: scene.columns }
    }

    /// Writes under a node, and to the right of whatever is drawn there, if there is room for all of it.
    pub(super) fn annotate(&mut self, spot: TreeNode, notes: &[Line]) {
        let Some(area) = self.placed.iter().find(|placed| placed.spot == spot).map(|placed| placed.area) else {
            return;
        };
        let Ok(top) = usize::try_from((area.top + area.height) as isize - self.corner.1) else { return };
        let widest = widest(notes);
        let wanted = match self.layout {
            TreeLayout::TopDown => (area.left + area.width / 2) as isize - self.corner.0 - widest as isize / 2,
            TreeLayout::Outline => area.left as isize,
        };
        let below = || self.lines.iter().skip(top).take(notes.len());
        let free = below().filter(|line| !line.is_empty()).map(|line| line.width() + 2).max().unwrap_or(0);
        let left = (wanted.max(0) as usize).min(self.columns.saturating_sub(widest)).max(free);
        if left + widest <= self.columns && top + notes.len() <= self.lines.len() {
            for (line, note) in self.lines.iter_mut().skip(top).zip(notes) {
                *line = std::mem::take(line).padded(left).then(note);
            }
        }
    }

    /// Whether the middle of an area is past the window's right edge.
    pub(super) fn is_beyond(&self, area: Area) -> bool {
        (area.left + area.width / 2) as isize >= self.corner.0 + self.columns as isize
    }

    /// Writes over the end of a row of the drawing, if that row runs off the window's right edge.
    pub(super) fn end_row(&mut self, row: usize, ending: &Line) {
        let line = row.checked_sub(self.corner.1 as usize).and_then(|row| self.lines.get_mut(row));
        if let Some(line) = line.filter(|line| line.width() == self.columns && line.width() > 2 * ending.width()) {
            *line = line.columns(0, self.columns - ending.width()).then(ending);
        }
    }

    /// Writes at the end of the window's first row, over whatever is there.
    pub(super) fn end_first_row(&mut self, ending: &Line) {
        let room = self.columns.saturating_sub(ending.width());
        if let Some(line) = self.lines.first_mut() {
            *line = line.columns(0, room).padded(room).then(ending);
        }
    }

    /// The arrow that points to an area whose first row is out of the window.
    pub(super) fn way_to(&self, area: Area) -> Option<&'static str> {
        match self.is_beyond(area) {
            _ if (area.top as isize) < self.corner.1 => Some("↑"),
            is_beyond => is_beyond.then_some("→"),
        }
    }

    /// Writes in the last rows, if they are blank.
    pub(crate) fn add_caption(&mut self, caption: &Line) {
        let rows = hanging(Line::plain(" "), caption, self.columns - 1, WHOLE);
        let Some(top) = self.lines.len().checked_sub(rows.len()) else { return };
        if self.lines[top..].iter().all(Line::is_empty) {
            self.lines.splice(top.., rows);
        }
    }

    /// The node at a cell of the window.
    pub(crate) fn spot_at(&self, column: usize, row: usize) -> Option<TreeNode> {
        let x = usize::try_from(column as isize + self.corner.0).ok()?;
        let y = row + self.corner.1 as usize;
        let covers = |area: &Area| {
            (area.top..area.top + area.height).contains(&y)
                && (self.layout == TreeLayout::Outline || (area.left..area.left + area.width).contains(&x))
        };
        self.placed.iter().find(|placed| covers(&placed.area)).map(|placed| placed.spot)
    }

    /// The nodes whose rows are in the window.
    pub(super) fn in_sight(&self) -> impl Iterator<Item = NodeId> {
        let rows = self.corner.1 as usize..self.corner.1 as usize + self.lines.len();
        self.placed.iter().filter(move |placed| rows.contains(&placed.area.top)).filter_map(|placed| placed.spot.node())
    }

    /// Whether a node would be wholly in the window without the user's pan.
    pub(super) fn has_in_sight(&self, spot: TreeNode) -> bool {
        let (left, top) = (self.corner.0 - self.pan.0, self.corner.1 - self.pan.1);
        let is_within = |start: usize, length: usize, from: isize, room: usize| {
            from <= start as isize && (start + length) as isize <= from + room as isize
        };
        self.placed.iter().filter(|placed| placed.spot == spot).any(|Placed { area, .. }| {
            is_within(area.left, area.width, left, self.columns)
                && is_within(area.top, area.height, top, self.lines.len())
        })
    }

    pub(super) fn is_folded(&self, node: NodeId) -> bool {
        self.placed.iter().any(|placed| placed.spot == TreeNode::Node(node) && placed.is_folded)
    }

    /// Where an arrow key leads from a node.
    pub(super) fn neighbour(
        &self,
        reading: &RecordView,
        step: Step,
        from: TreeNode,
        direction: Direction,
    ) -> Option<TreeNode> {
        let index = self.placed.iter().position(|placed| placed.spot == from)?;
        let mut before = self.placed[..index].iter().rev();
        let mut after = self.placed[index + 1..].iter();
        let depth = self.placed[index].depth;
        let found = match (self.layout, direction) {
            (TreeLayout::TopDown, Direction::Up) | (TreeLayout::Outline, Direction::Left) => {
                return reading.parent_of(from).map(TreeNode::Node);
            }
            (TreeLayout::TopDown, Direction::Down) | (TreeLayout::Outline, Direction::Right) => {
                let drawn = after.next().filter(|next| next.depth > depth).map(|next| next.spot);
                let child = reading.first_child(from.node()?).filter(|child| reading.exists(*child, step));
                return drawn.or(child.map(TreeNode::Node));
            }
            (TreeLayout::TopDown, Direction::Left) => before.find(|other| other.depth == depth),
            (TreeLayout::TopDown, Direction::Right) => after.find(|other| other.depth == depth),
            (TreeLayout::Outline, Direction::Up) => before.next(),
            (TreeLayout::Outline, Direction::Down) => after.next(),
        };
        found.map(|placed| placed.spot)
    }
}
