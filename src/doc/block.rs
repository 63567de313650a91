//! A working or a worksheet as headings, sentences and tables, in no format yet.

use super::{Figure, Line, grouped};

/// Nobody reads a working with more rows or characters than these, and TeX cannot take much more.
pub const MAX_ROWS: usize = 1000;
const MAX_CHARACTERS: usize = 150_000;

pub struct Document {
    pub title: Line,
    pub blocks: Vec<Block>,
}

pub enum Block {
    Heading(Line),
    Subheading(Line),
    Paragraph(Line),
    Quotation(Line),
    List(Vec<ListItem>),
    /// Lines whose columns matter.
    Listing(Vec<Line>),
    /// Source text, with its lines numbered from 1.
    Program(String),
    Table(Table),
    Tree(Figure),
    /// Labels in one row, each before a line of so many columns to write on.
    Form(Vec<(String, usize)>),
    /// So many empty lines to write in.
    Room(usize),
}

pub struct ListItem {
    /// How many other lists it is inside.
    pub depth: usize,
    /// `None` is a bullet.
    pub label: Option<String>,
    pub text: Line,
}

pub struct Table {
    pub head: Vec<Line>,
    pub rows: Vec<Vec<Line>>,
}

impl Block {
    /// Takes only as many rows as show that there are too many.
    pub fn table<const N: usize>(head: [&str; N], rows: impl IntoIterator<Item = [Line; N]>) -> Block {
        let rows = rows.into_iter().take(MAX_ROWS + 1).map(Vec::from).collect();
        Block::Table(Table { head: head.map(Line::plain).into(), rows })
    }

    pub fn listing(lines: &[Line]) -> Block {
        Block::Listing(lines.iter().map(Line::trimmed).collect())
    }

    pub fn paragraph(text: impl AsRef<str>) -> Block {
        Block::Paragraph(Line::plain(text))
    }

    /// Each item after its label.
    pub fn list(items: impl IntoIterator<Item = (String, Line)>) -> Block {
        Block::List(items.into_iter().map(|(label, text)| ListItem { depth: 0, label: Some(label), text }).collect())
    }

    /// For a working that goes under another's heading.
    pub(crate) fn minor(self) -> Block {
        match self {
            Block::Heading(text) => Block::Subheading(text),
            other => other,
        }
    }

    /// Its rows, lines or nodes.
    pub fn length(&self) -> usize {
        match self {
            Block::Heading(_) | Block::Subheading(_) | Block::Paragraph(_) | Block::Quotation(_) => 1,
            Block::List(items) => items.len(),
            Block::Listing(lines) => lines.len(),
            Block::Program(text) => text.lines().count(),
            Block::Table(table) => table.rows.len(),
            Block::Tree(figure) => figure.nodes.len(),
            Block::Form(_) | Block::Room(_) => 1,
        }
    }

    pub(super) fn characters(&self) -> usize {
        match self {
            Block::Heading(text) | Block::Subheading(text) | Block::Paragraph(text) | Block::Quotation(text) => {
                text.width()
            }
            Block::List(items) => items.iter().map(|item| item.text.width()).sum(),
            Block::Listing(lines) => lines.iter().map(Line::width).sum(),
            Block::Program(text) => text.len(),
            Block::Table(table) => table.rows.iter().flatten().map(Line::width).sum(),
            Block::Tree(_) | Block::Form(_) | Block::Room(_) => 0,
        }
    }
}

impl Document {
    /// In what way it is too large to be of use as a working, if it is.
    pub(crate) fn excess(&self) -> Option<String> {
        if self.blocks.iter().map(Block::length).sum::<usize>() > MAX_ROWS {
            return Some(too_many_rows());
        }
        let characters = self.title.width() + self.blocks.iter().map(Block::characters).sum::<usize>();
        (characters > MAX_CHARACTERS).then(|| format!("has over {} characters", grouped(MAX_CHARACTERS)))
    }
}

pub fn too_many_rows() -> String {
    format!("has over {} rows", grouped(MAX_ROWS))
}

/// A form where there are no lines to draw with.
pub fn underscored(fields: &[(String, usize)]) -> Line {
    let fields: Vec<String> =
        fields.iter().map(|(label, columns)| format!("{label}: {}", "_".repeat(*columns))).collect();
    Line::plain(fields.join(" "))
}

/// A program's lines, each after its number.
pub fn numbered(program: &str) -> Vec<Line> {
    let digits = program.trim_end().lines().count().to_string().len();
    let line = |(number, line): (usize, &str)| format!("{number:>digits$}  {}", line.replace('\t', "    "));
    (1..).zip(program.trim_end().lines()).map(|each| Line::plain(line(each).trim_end())).collect()
}

impl Table {
    /// Of each column, with its `gap`. The widest give way until all fit.
    pub(crate) fn widths(&self, gap: usize, columns: usize) -> Vec<usize> {
        let cells = |column: usize| self.rows.iter().chain([&self.head]).filter_map(move |row| row.get(column));
        let widest = |column: usize| cells(column).map(Line::width).max().unwrap_or(0) + gap;
        let natural: Vec<usize> = (0..self.head.len()).map(widest).collect();
        let within = |most: usize| natural.iter().map(move |wide| most.min(*wide));
        let least = gap + 4;
        within((least..=columns).rev().find(|most| within(*most).sum::<usize>() <= columns).unwrap_or(least)).collect()
    }
}
