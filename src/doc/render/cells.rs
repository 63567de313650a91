//! Blocks as the rows of a terminal.

use crate::doc::block::{numbered, underscored};
use crate::doc::{Block, Line, ListItem, Role, Table, WHOLE, hanging};

/// Deeper lists are indented no further.
const MAX_DEPTH: usize = 8;

/// No row is wider than `columns`, and there is no blank one at either end.
pub fn rows(blocks: &[Block], columns: usize) -> Vec<Line> {
    let behind = |lead: &str, line: &Line| {
        let rows = line.wrapped(columns.saturating_sub(2));
        rows.iter().map(|row| Line::plain(lead).then(row)).collect::<Vec<_>>()
    };
    let item = |ListItem { depth, label, text }: &ListItem| {
        let lead = Line::plain("  ".repeat(MAX_DEPTH.min(*depth))).and(label.as_deref().unwrap_or("•")).and(" ");
        hanging(lead, text, columns, WHOLE)
    };
    let block = |block: &Block| match block {
        Block::Heading(text) | Block::Subheading(text) => text.recast(Role::Strong).wrapped(columns),
        Block::Paragraph(text) => text.wrapped(columns),
        Block::Quotation(text) => behind("│ ", text),
        Block::List(items) => items.iter().flat_map(item).collect(),
        Block::Listing(lines) => lines.iter().flat_map(|line| behind("  ", line)).collect(),
        Block::Program(text) => numbered(text).iter().flat_map(|line| behind("  ", line)).collect(),
        Block::Table(own) => table(own, columns),
        Block::Form(fields) => underscored(fields).wrapped(columns),
        Block::Room(_) => Vec::new(),
        Block::Tree(figure) => Line::code(&figure.title).wrapped(columns),
    };
    blocks.iter().map(block).filter(|rows| !rows.is_empty()).collect::<Vec<_>>().join(&Line::default())
}

fn table(table: &Table, columns: usize) -> Vec<Line> {
    let widths = table.widths(2, columns + 2);
    let mut lines = Vec::new();
    for (index, row) in std::iter::once(&table.head).chain(&table.rows).enumerate() {
        let cells: Vec<Vec<Line>> = row.iter().zip(&widths).map(|(cell, wide)| cell.wrapped(wide - 2)).collect();
        for level in 0..cells.iter().map(Vec::len).max().unwrap_or(0) {
            let part = |(cell, wide): (&Vec<Line>, &usize)| cell.get(level).cloned().unwrap_or_default().padded(*wide);
            let line = cells.iter().zip(&widths).map(part).fold(Line::default(), |line, part| line.then(&part));
            lines.push(if index == 0 { line.recast(Role::Strong) } else { line }.columns(0, columns));
        }
    }
    lines
}
