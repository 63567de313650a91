//! A tree with all its words, in no format yet.

use super::{Blank, FigureKey, Line, Step, width};

pub struct Figure {
    /// The query.
    pub title: String,
    /// In preorder, and never empty.
    pub nodes: Vec<FigureNode>,
    /// The clauses that the edges refer to.
    pub key: FigureKey,
    /// Empty for a still picture.
    pub frames: Vec<Frame>,
    pub growth: Growth,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Growth {
    /// From its root at the top, as a search does.
    Down,
    /// Its root is at the bottom, and each node follows from its children, as in a refutation.
    Up,
}

/// One moment of a computation.
#[derive(Default)]
pub struct Frame {
    pub step: Step,
    pub current: Option<usize>,
    /// The entries of the key that the step uses.
    pub lit: Vec<usize>,
    pub says: Line,
}

#[derive(Default, Clone)]
pub struct FigureNode {
    pub parent: Option<usize>,
    pub since: Step,
    pub link: Link,
    /// The clause's number, on the left of the edge.
    pub tag: String,
    /// That clause's entry in the key.
    pub entry: Option<usize>,
    /// On the right of the edge.
    pub label: Vec<Row>,
    /// Its goals, and then what there is to say of a leaf. Never empty.
    pub rows: Vec<Row>,
    /// Beside the last row of its goals.
    pub aside: Option<Row>,
}

/// How a node hangs from its parent.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub enum Link {
    #[default]
    Taken,
    Pruned,
    /// The search has not gone this way.
    Untried,
    /// It is the root of a side tree.
    Side,
}

#[derive(Debug, Clone)]
pub struct Row {
    pub part: Part,
    pub text: String,
    pub since: Step,
    /// Whether its text is only a line to write on.
    pub is_blank: bool,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Part {
    Goals,
    /// Written out on an edge.
    Clause,
    Mgu,
    Answer,
    /// `□`, `✗` or `…`.
    Mark,
    Remark,
    /// A remark on a cut, its origin or what it prunes.
    Cut,
}

/// What may be chosen about a figure's words.
#[derive(Debug, Clone)]
pub struct Design {
    /// Where a list of goals goes on in the next row.
    pub columns: usize,
    pub key: bool,
    pub blanks: Vec<Blank>,
}

impl Default for Design {
    fn default() -> Design {
        Design { columns: 40, key: true, blanks: Vec::new() }
    }
}

impl Row {
    pub fn new(part: Part, text: impl Into<String>, since: Step) -> Row {
        Row { part, text: text.into(), since, is_blank: false }
    }

    pub fn width(&self) -> usize {
        width(&self.text)
    }
}

impl FigureNode {
    /// Whether it is drawn in grey.
    pub(crate) fn is_faint(&self) -> bool {
        matches!(self.link, Link::Pruned | Link::Untried)
    }

    pub(crate) fn all_rows(&self) -> impl Iterator<Item = &Row> {
        self.rows.iter().chain(&self.label).chain(&self.aside)
    }

    /// The row that its aside follows, so that none comes between two goals.
    pub(crate) fn aside_row(&self) -> usize {
        self.rows.iter().rposition(|row| row.part == Part::Goals).unwrap_or(0)
    }

    /// For formats in which a node has a single text: its rows, with the aside in its place.
    pub(crate) fn joined_rows(&self, write: fn(&Row) -> String) -> Vec<String> {
        let mut rows: Vec<String> = self.rows.iter().map(write).collect();
        if let Some(aside) = &self.aside {
            rows[self.aside_row()] += &format!(" {}", write(aside));
        }
        rows
    }

    /// For formats in which an edge has a single label.
    pub(crate) fn joined_label(&self) -> Vec<Row> {
        let mut rows = self.label.clone();
        match rows.first_mut() {
            _ if self.tag.is_empty() => {}
            Some(first) => first.text = format!("{}: {}", self.tag, first.text),
            None => rows.push(Row::new(Part::Mgu, &self.tag, self.since)),
        }
        rows
    }
}

impl Figure {
    /// The first frame, counted from 0, that has what appears in a step.
    pub(crate) fn frame_of(&self, since: Step) -> usize {
        self.frames.partition_point(|frame| frame.step < since)
    }

    pub fn children(&self) -> Vec<Vec<usize>> {
        let mut children = vec![Vec::new(); self.nodes.len()];
        for (index, node) in self.nodes.iter().enumerate() {
            if let Some(parent) = node.parent {
                children[parent].push(index);
            }
        }
        children
    }

    /// The nodes in preorder, each once before its children and once after them.
    pub fn tour(&self) -> Vec<(Turn, usize)> {
        let mut tour = Vec::new();
        let mut path = Vec::<usize>::new();
        for (index, node) in self.nodes.iter().enumerate() {
            while let Some(done) = path.pop_if(|open| Some(*open) != node.parent) {
                tour.push((Turn::Leave, done));
            }
            tour.push((Turn::Enter, index));
            path.push(index);
        }
        tour.extend(path.into_iter().rev().map(|done| (Turn::Leave, done)));
        tour
    }

    /// The key as rows of text, with the tags flush right.
    pub(crate) fn key_rows(&self) -> Vec<String> {
        self.key.lines().into_iter().map(|(_, line)| line).collect()
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Turn {
    Enter,
    Leave,
}
