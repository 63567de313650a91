//! Documents as CommonMark, with GitHub's tables and with trees as Mermaid blocks.

use super::{Face, Wrapping, faces, mermaid};
use crate::doc::block::{numbered, underscored};
use crate::doc::{Block, Document, Line, ListItem, Table};
use crate::syntax::printable;

pub fn written(documents: &[Document], wrapping: Wrapping) -> String {
    let document = |document: &Document| {
        let title = (wrapping == Wrapping::Whole).then(|| heading(1, &document.title));
        title.into_iter().chain(document.blocks.iter().map(block)).collect::<Vec<_>>().join("\n")
    };
    documents.iter().map(document).collect::<Vec<_>>().join("\n---\n\n")
}

fn block(block: &Block) -> String {
    match block {
        Block::Heading(text) => heading(2, text),
        Block::Subheading(text) => heading(3, text),
        Block::Paragraph(text) => inline(text) + "\n",
        Block::Quotation(text) => format!("> {}\n", inline(text)),
        Block::List(items) => items.iter().map(item).collect(),
        Block::Listing(lines) => fenced("text", &joined(lines)),
        Block::Program(text) => fenced("prolog", &joined(&numbered(text))),
        Block::Table(own) => table(own),
        Block::Form(fields) => inline(&underscored(fields)) + "\n",
        Block::Room(lines) => format!("```text\n{}```\n", "\n".repeat(*lines)),
        Block::Tree(figure) => fenced("mermaid", &mermaid::flowchart(figure)),
    }
}

fn heading(level: usize, text: &Line) -> String {
    continued("#".repeat(level) + " ", text) + "\n"
}

fn joined(lines: &[Line]) -> String {
    lines.iter().map(Line::to_string).collect::<Vec<_>>().join("\n")
}

fn item(ListItem { label, text, .. }: &ListItem) -> String {
    match label {
        None => format!("- {}\n", inline(text)),
        Some(label) if label.strip_suffix('.').is_some_and(|number| number.parse::<u32>().is_ok()) => {
            format!("{label} {}\n", inline(text))
        }
        Some(label) => format!("- {}\n", inline(&Line::plain(label).and(" ").then(text))),
    }
}

fn table(Table { head, rows }: &Table) -> String {
    // A bar ends a cell even in code, unless it has a backslash before it.
    let cell = |text: &Line| format!(" {} |", inline(text).replace('|', "\\|"));
    let row = |cells: &Vec<Line>| format!("|{}\n", cells.iter().map(cell).collect::<String>());
    format!("{}|{}\n{}", row(head), "---|".repeat(head.len()), rows.iter().map(row).collect::<String>())
}

/// One more backtick than the longest run of them in the text, and at least `least`.
fn backticks(text: &str, least: usize) -> String {
    "`".repeat(text.split(|c| c != '`').map(|run| run.len() + 1).fold(least, usize::max))
}

pub fn fenced(language: &str, text: &str) -> String {
    format!("{0}{language}\n{1}\n{0}\n", backticks(text, 3), printable(text.trim_end()))
}

pub fn inline(text: &Line) -> String {
    continued(String::new(), text)
}

/// `out` is what the line has so far.
fn continued(mut out: String, text: &Line) -> String {
    for (face, part) in &faces(text) {
        let words = part.trim();
        let marks = if *face == Face::Bold { "**" } else { "*" };
        out += &match face {
            Face::Code => {
                let is_padded = !words.is_empty() && (part.starts_with(['`', ' ']) || part.ends_with(['`', ' ']));
                format!("{0}{1}{part}{1}{0}", backticks(part, 1), if is_padded { " " } else { "" })
            }
            Face::Bold | Face::Italic if !words.is_empty() => escaped(part, false).replacen(
                &escaped(words, false),
                &[marks, &escaped(words, false), marks].concat(),
                1,
            ),
            // Between letters an underscore is no markup.
            Face::Subscript => format!("_{}", escaped(part.trim_start_matches('_'), false)),
            _ if out.is_empty() => escaped(part.trim_start(), true),
            _ => escaped(part, false),
        };
    }
    out
}

/// At the start of a line, a sign or a number could begin a list or a rule.
fn escaped(text: &str, starts_line: bool) -> String {
    let digits = text.bytes().take_while(u8::is_ascii_digit).count();
    let mut safe = String::new();
    for (index, c) in text.char_indices() {
        let starts_block = starts_line && index == digits && if digits == 0 { "-+=" } else { ".)" }.contains(c);
        if starts_block || "\\`*_[]<>&~$#".contains(c) {
            safe.push('\\');
        }
        safe.push(c);
    }
    safe
}
