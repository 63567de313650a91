//! A working or a worksheet as headings, sentences and tables, in no format yet.

use super::{Figure, Line, Text, grouped};

/// Nobody reads a working with more rows or characters than these, and TeX cannot take much more.
pub const MAX_ROWS: usize = 1000;
const MAX_CHARACTERS: usize = 150_000;

pub struct Paper {
    pub title: Text,
    pub blocks: Vec<Block>,
}

pub enum Block {
    Heading(Text),
    Subheading(Text),
    Paragraph(Text),
    /// Each item after its label.
    List(Vec<(String, Text)>),
    /// Lines whose columns matter.
    Listing(Vec<String>),
    /// Source text, with its lines numbered from 1.
    Program(String),
    Table(Table),
    Tree(Figure),
}

pub struct Table {
    pub head: Vec<Text>,
    pub rows: Vec<Vec<Text>>,
}

impl Block {
    /// Takes only as many rows as show that there are too many.
    pub fn table<const N: usize>(head: [&str; N], rows: impl IntoIterator<Item = [Text; N]>) -> Block {
        let rows = rows.into_iter().take(MAX_ROWS + 1).map(Vec::from).collect();
        Block::Table(Table { head: head.map(Text::plain).into(), rows })
    }

    pub fn listing(lines: &[Line]) -> Block {
        Block::Listing(lines.iter().map(|line| line.to_string().trim_end().to_owned()).collect())
    }

    /// For a working that goes under another's heading.
    pub fn minor(self) -> Block {
        match self {
            Block::Heading(text) => Block::Subheading(text),
            other => other,
        }
    }

    /// Its rows, lines or nodes.
    pub fn length(&self) -> usize {
        match self {
            Block::Heading(_) | Block::Subheading(_) | Block::Paragraph(_) => 1,
            Block::List(items) => items.len(),
            Block::Listing(lines) => lines.len(),
            Block::Program(text) => text.lines().count(),
            Block::Table(table) => table.rows.len(),
            Block::Tree(figure) => figure.nodes.len(),
        }
    }

    fn characters(&self) -> usize {
        match self {
            Block::Heading(text) | Block::Subheading(text) | Block::Paragraph(text) => text.width(),
            Block::List(items) => items.iter().map(|(_, text)| text.width()).sum(),
            Block::Listing(lines) => lines.iter().map(String::len).sum(),
            Block::Program(text) => text.len(),
            Block::Table(table) => table.rows.iter().flatten().map(Text::width).sum(),
            Block::Tree(_) => 0,
        }
    }
}

impl Paper {
    /// In what way it is too large to be of use as a working, if it is.
    pub fn excess(&self) -> Option<String> {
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

/// A program's lines, each after its number.
pub fn numbered(program: &str) -> Vec<String> {
    let digits = program.trim_end().lines().count().to_string().len();
    let line = |(number, line): (usize, &str)| format!("{number:>digits$}  {}", line.replace('\t', "    "));
    (1..).zip(program.trim_end().lines()).map(|each| line(each).trim_end().to_owned()).collect()
}
