//! A figure as a Mermaid flowchart, which GitHub, GitLab and many wikis draw.

use std::iter::successors;

use crate::doc::figure::{Figure, Growth, Link, Part, Row, Turn};
use crate::doc::{Line, widest};
use crate::syntax::printable;

/// Mermaid finds these even when they go in by number: mathematics, a line break, an icon, and its own stand-ins for
/// `&` and `;`. A space of no width keeps their halves apart.
const SIGNS: [[&str; 2]; 5] = [["$", "$"], ["\\", "n"], [":", "fa-"], ["ﬂ", "°"], ["¶", "ß"]];

pub fn flowchart(figure: &Figure) -> String {
    let mut out = String::from(
        "%%{init: {\"theme\": \"neutral\", \"fontFamily\": \"monospace\", \"themeVariables\": \
         {\"fontFamily\": \"monospace\", \"edgeLabelBackground\": \"white\"}, \
         \"flowchart\": {\"wrappingWidth\": 900, \"rankSpacing\": 30, \"padding\": 6}}}%%\nflowchart TD\n",
    );
    for (index, node) in figure.nodes.iter().enumerate() {
        let rows = node.joined_rows(written);
        let class = if node.is_faint() { ":::faint" } else { "" };
        out += &format!("  n{index}[\"{}\"]{class}\n", rows.join("<br/>"));
    }
    for (index, node) in figure.nodes.iter().enumerate() {
        let Some(parent) = node.parent else { continue };
        let rows: Vec<String> = node.joined_label().iter().map(written).collect();
        let label = if rows.is_empty() { String::new() } else { format!("|\"{}\"|", rows.join("<br/>")) };
        let (from, to) = if figure.growth == Growth::Up { (index, parent) } else { (parent, index) };
        out += &format!("  n{from} {}{label} n{to}\n", if node.is_faint() { "-.->" } else { "-->" });
    }
    out += &boxes(figure);
    if !figure.key.is_empty() {
        // Rows of one length stay flush left, though Mermaid centres them. It trims any that ends in a space.
        let rows: Vec<Line> = figure.key_rows().iter().map(Line::plain).collect();
        let widest = widest(&rows);
        let rows: Vec<String> =
            rows.into_iter().map(|row| escaped(&row.padded(widest).and("\u{200b}").to_string())).collect();
        out += &format!("  program[\"{}<br/>\"]\n  style program stroke:none\n", rows.join("<br/>"));
        // An invisible link puts it below the tree.
        let depth = |index: &usize| successors(Some(*index), |index| figure.nodes[*index].parent).count();
        out.extend((0..figure.nodes.len()).max_by_key(depth).map(|lowest| format!("  n{lowest} ~~~ program\n")));
    }
    out + "  classDef default fill:#fff,stroke:#000,color:#000\n  classDef faint stroke:#666,stroke-dasharray:5 3,color:#666\n"
}

/// The side trees, last first: Mermaid 11 sets them from right to left, and moves their ancestors to match.
fn boxes(figure: &Figure) -> String {
    let mut out = String::new();
    let mut open = 0;
    for (turn, index) in figure.tour().into_iter().rev() {
        let is_side = figure.nodes[index].link == Link::Side;
        match turn {
            Turn::Leave if is_side => (out, open) = (out + &format!("  subgraph side{index} [\" \"]\n"), open + 1),
            Turn::Enter if is_side => {
                out += &format!("    n{index}\n  end\n  style side{index} fill:none,stroke:#000\n");
                open -= 1;
            }
            Turn::Enter if open > 0 => out += &format!("    n{index}\n"),
            _ => {}
        }
    }
    out
}

fn written(row: &Row) -> String {
    let text = escaped(&row.text);
    match row.part {
        Part::Goals | Part::Clause | Part::Mgu | Part::Mark => text,
        Part::Answer => format!("<b>{text}</b>"),
        Part::Remark | Part::Cut => format!("<i>{text}</i>"),
    }
}

/// A label is read as HTML, Markdown, TeX and icon names, so all that any of those could use goes in by number.
fn escaped(text: &str) -> String {
    let mut safe = String::new();
    let text = printable(text);
    for (index, c) in text.char_indices() {
        if SIGNS.iter().any(|[first, rest]| text[..index].ends_with(first) && text[index..].starts_with(rest)) {
            safe += "#8203;";
        }
        match c {
            ' ' if safe.is_empty() || safe.ends_with([' ', '\u{a0}']) => safe.push('\u{a0}'),
            // `direction TB` is obeyed anywhere in a line, and `](` starts a link.
            ' ' if safe.ends_with("direction") => safe += "#32;",
            // A style has no space after its colon, and a list's sign comes first.
            ':' if text[index + 1..].starts_with(' ') => safe.push(c),
            '+' | '-' | '.' if safe.contains(|c: char| c.is_alphabetic()) && !safe.ends_with('-') => safe.push(c),
            '(' if safe.ends_with(']') => safe += "#40;",
            ' ' | '(' | ')' | '[' | ']' | '{' | '}' | ',' | '/' | '=' | '!' | '□' | '✗' | '✂' | '…' | '◂' => {
                safe.push(c)
            }
            _ if c.is_alphanumeric() => safe.push(c),
            _ => safe += &format!("#{};", u32::from(c)),
        }
    }
    safe
}
