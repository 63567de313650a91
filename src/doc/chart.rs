//! A working as a class is shown it: few words, and a row or two at each step.

use super::block::{numbered, underscored};
use super::figure::Frame;
use super::{Block, Document, Figure, FigureKey, Line, ListItem, Step};

/// What goes on slides, into a picture or onto the stepping page.
pub enum Exhibit {
    Tree(Figure),
    Chart(Chart),
}

pub struct Chart {
    pub title: Line,
    /// Each after the frame in which it appears.
    pub rows: Vec<(usize, ChartRow)>,
    pub key: FigureKey,
    pub frames: Vec<Frame>,
}

pub enum ChartRow {
    Heading(Line),
    Text(Line),
    /// A line whose columns matter.
    Verbatim(Line),
    /// It starts a table.
    Head(Vec<Line>),
    Cells(Vec<Line>),
}

impl Chart {
    pub fn new(title: Line, key: FigureKey) -> Chart {
        Chart { title, rows: Vec::new(), key, frames: Vec::new() }
    }

    /// Any document, with a step for each block and for each row of a table.
    pub fn of(document: &Document) -> Chart {
        let mut chart = Chart::new(document.title.clone(), FigureKey::default());
        document.blocks.iter().for_each(|block| chart.step_through(block));
        chart
    }

    /// Starts the next frame, which lights these entries of the key.
    pub fn step(&mut self, says: Line, lit: Vec<usize>) {
        self.frames.push(Frame { step: Step(self.frames.len()), current: None, lit, says });
    }

    /// To the latest frame.
    pub fn push(&mut self, row: ChartRow) {
        self.rows.push((self.frames.len().saturating_sub(1), row));
    }

    /// All of a block, to the latest frame.
    pub fn add(&mut self, block: &Block) {
        rows(block).into_iter().for_each(|row| self.push(row));
    }

    pub(super) fn step_through(&mut self, block: &Block) {
        for (nth, row) in rows(block).into_iter().enumerate() {
            let is_announced = matches!(self.rows.last(), Some((_, ChartRow::Heading(_) | ChartRow::Head(_))));
            if !is_announced && (nth == 0 || matches!(row, ChartRow::Cells(_))) {
                self.step(Line::default(), Vec::new());
            }
            self.push(row);
        }
    }
}

fn rows(block: &Block) -> Vec<ChartRow> {
    let item = |ListItem { label, text, .. }: &ListItem| {
        ChartRow::Text(Line::plain(label.as_deref().unwrap_or("•")).and(" ").then(text))
    };
    match block {
        Block::Heading(text) | Block::Subheading(text) => vec![ChartRow::Heading(text.clone())],
        Block::Paragraph(text) | Block::Quotation(text) => vec![ChartRow::Text(text.clone())],
        Block::List(items) => items.iter().map(item).collect(),
        Block::Listing(lines) => lines.iter().cloned().map(ChartRow::Verbatim).collect(),
        Block::Program(text) => numbered(text).into_iter().map(ChartRow::Verbatim).collect(),
        Block::Table(table) => [ChartRow::Head(table.head.clone())]
            .into_iter()
            .chain(table.rows.iter().cloned().map(ChartRow::Cells))
            .collect(),
        Block::Form(fields) => vec![ChartRow::Text(underscored(fields))],
        Block::Room(_) => Vec::new(),
        Block::Tree(figure) => vec![ChartRow::Text(Line::code(&figure.title))],
    }
}
