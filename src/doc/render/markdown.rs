//! Papers as CommonMark, with GitHub's tables and with trees as Mermaid blocks.

use super::{Wrapping, mermaid};
use crate::doc::block::numbered;
use crate::doc::{Block, Face, Paper, Table, Text};
use crate::syntax::printable;

pub fn written(papers: &[Paper], wrapping: Wrapping) -> String {
    let paper = |paper: &Paper| {
        let title = (wrapping == Wrapping::Whole).then(|| heading(1, &paper.title));
        title.into_iter().chain(paper.blocks.iter().map(block)).collect::<Vec<_>>().join("\n")
    };
    papers.iter().map(paper).collect::<Vec<_>>().join("\n---\n\n")
}

fn block(block: &Block) -> String {
    match block {
        Block::Heading(text) => heading(2, text),
        Block::Subheading(text) => heading(3, text),
        Block::Paragraph(text) => inline(text) + "\n",
        Block::List(items) => items.iter().map(|(label, text)| item(label, text)).collect(),
        Block::Listing(lines) => fenced("text", &lines.join("\n")),
        Block::Program(text) => fenced("prolog", &numbered(text).join("\n")),
        Block::Table(own) => table(own),
        Block::Tree(figure) => fenced("mermaid", &mermaid::flowchart(figure)),
    }
}

fn heading(level: usize, text: &Text) -> String {
    continued("#".repeat(level) + " ", text) + "\n"
}

fn item(label: &str, text: &Text) -> String {
    match label {
        "•" | "–" => format!("- {}\n", inline(text)),
        _ if label.trim_end_matches('.').parse::<u32>().is_ok() && label.ends_with('.') => {
            format!("{label} {}\n", inline(text))
        }
        _ => format!("- {}\n", inline(&Text::plain(label).and(" ").then(text))),
    }
}

fn table(Table { head, rows }: &Table) -> String {
    // A bar ends a cell even in code, unless it has a backslash before it.
    let cell = |text: &Text| format!(" {} |", inline(text).replace('|', "\\|"));
    let row = |cells: &Vec<Text>| format!("|{}\n", cells.iter().map(cell).collect::<String>());
    format!("{}|{}\n{}", row(head), "---|".repeat(head.len()), rows.iter().map(row).collect::<String>())
}

/// One more backtick than the longest run of them in the text, and at least `least`.
fn backticks(text: &str, least: usize) -> String {
    "`".repeat(text.split(|c| c != '`').map(|run| run.len() + 1).fold(least, usize::max))
}

pub fn fenced(language: &str, text: &str) -> String {
    format!("{0}{language}\n{1}\n{0}\n", backticks(text, 3), printable(text.trim_end()))
}

fn inline(text: &Text) -> String {
    continued(String::new(), text)
}

/// `out` is what the line has so far.
fn continued(mut out: String, text: &Text) -> String {
    for (face, part) in &text.0 {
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
            Face::Subscript => format!("_{}", escaped(part, false)),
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
