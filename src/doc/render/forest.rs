//! A figure for LaTeX's `forest` package.
//!
//! Forest packs nodes and knows nothing of edge labels, so the style `by` makes each label a node of its own.

use super::layout::{Layout, Place};
use super::tex::{self, escaped};
use super::{Face, Wrapping};
use crate::doc::figure::{Figure, Link, Part, Row, Turn};
use crate::doc::key::KeyRow;

const STYLES: &str = include_str!("../../../assets/export/forest.tex");

pub fn still(figure: &Figure, wrapping: Wrapping) -> String {
    let body = tree(figure);
    let definitions = definitions(&body);
    match wrapping {
        Wrapping::Fragment | Wrapping::Slides => {
            tex::fragment(r"Needs \usepackage[T1]{fontenc} and \usepackage{amssymb,forest}.", &(definitions + &body))
        }
        Wrapping::Whole => format!(
            "\\documentclass[border=10pt]{{standalone}}\n{}\\usepackage{{forest}}\n{definitions}\
             \\begin{{document}}\n{body}\\end{{document}}\n",
            tex::FONTS
        ),
    }
}

pub fn definitions(body: &str) -> String {
    format!("{}{STYLES}", tex::definitions(body))
}

/// The `forest` environment, with one line for each node.
pub fn tree(figure: &Figure) -> String {
    let boxes = nested_boxes(figure);
    let falls = falls(figure);
    let mut out = format!("\\begin{{forest}} prolog tree={}\n", boxes[0]);
    let mut depth = 0_usize;
    for (turn, index) in figure.tour() {
        if turn == Turn::Leave {
            depth -= 1;
            out.insert(out.len() - 1, ']');
            continue;
        }
        let node = &figure.nodes[index];
        let mut options = Vec::new();
        if node.parent.is_some() {
            options.push(format!("by={{{}}}{{{}}}", escaped(&node.tag, Face::Code), rows(&node.label)));
        }
        let beside = |aside| format!("beside={{{}}}{{{}}}", node.aside_row(), row(aside));
        options.extend(node.aside.as_ref().map(beside));
        options.extend(match node.link {
            Link::Taken => None,
            Link::Pruned => Some("pruned".into()),
            Link::Untried => Some("untried".into()),
            Link::Side => Some(format!("side tree={}", boxes[index])),
        });
        if falls[index] > 30.0 {
            options.push(format!("l sep={:.0}pt", falls[index] * 0.6));
        }
        let options: String = options.iter().map(|option| format!(", {option}")).collect();
        out += &format!("{}[{{{}}}{options}\n", "  ".repeat(depth.min(20)), rows(&node.rows));
        depth += 1;
    }
    if !figure.key.is_empty() {
        let clause = |KeyRow { tag, text, .. }: &KeyRow| {
            format!("  {} & {}\\\\\n", escaped(tag, Face::Code), escaped(text, Face::Code))
        };
        out += &format!("\\hbkey{{{}}}{{%\n{}}}\n", boxes[0], figure.key.rows().iter().map(clause).collect::<String>());
    }
    out + "\\end{forest}\n"
}

/// For each node, how many boxes lie one inside another in its subtree.
fn nested_boxes(figure: &Figure) -> Vec<usize> {
    let mut boxes = vec![0; figure.nodes.len()];
    for (index, node) in figure.nodes.iter().enumerate().rev() {
        boxes[index] += usize::from(node.link == Link::Side);
        if let Some(parent) = node.parent {
            boxes[parent] = boxes[parent].max(boxes[index]);
        }
    }
    boxes
}

/// For each node, how many pixels the edges to its children fall. Those of a wide fork fall further.
fn falls(figure: &Figure) -> Vec<f64> {
    let places = Layout::of(figure).places;
    let children = figure.children();
    let fall =
        |(place, own): (&Place, &Vec<usize>)| own.first().map_or(0.0, |child| places[*child].knee - place.bottom);
    places.iter().zip(&children).map(fall).collect()
}

fn rows(rows: &[Row]) -> String {
    rows.iter().map(row).collect::<Vec<_>>().join("\\\\")
}

fn row(row: &Row) -> String {
    match row.part {
        _ if row.is_blank => format!("\\hbblank{{{}}}", row.width()),
        Part::Goals | Part::Clause | Part::Mgu | Part::Mark => escaped(&row.text, Face::Code),
        Part::Answer => format!("\\hbanswer{{{}}}", escaped(&row.text, Face::Code)),
        Part::Remark | Part::Cut => format!("\\hbnote{{{}}}", escaped(&row.text, Face::Prose)),
    }
}
