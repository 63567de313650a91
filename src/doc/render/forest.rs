//! A figure for LaTeX's `forest` package: still, or as a Beamer frame with overlays.
//!
//! Forest packs nodes and knows nothing of edge labels, so the style `by` makes each label a node of its own.

use super::layout::{Layout, Place};
use super::tex::{self, escaped};
use super::{Face, Wrapping};
use crate::doc::Step;
use crate::doc::figure::{Figure, FigureNode, Link, Part, Row, Turn};

const STYLES: &str = include_str!("../../../assets/export/forest.tex");
const OVERLAYS: &str = include_str!("../../../assets/export/overlays.tex");

pub fn still(figure: &Figure, wrapping: Wrapping) -> String {
    let body = tree(figure);
    let definitions = definitions(&body);
    match wrapping {
        Wrapping::Fragment => {
            tex::fragment(r"Needs \usepackage[T1]{fontenc} and \usepackage{amssymb,forest}.", &(definitions + &body))
        }
        Wrapping::Whole => format!(
            "\\documentclass[border=10pt]{{standalone}}\n{}\\usepackage{{forest}}\n{definitions}\
             \\begin{{document}}\n{body}\\end{{document}}\n",
            tex::FONTS
        ),
    }
}

pub fn slides(figure: &Figure, wrapping: Wrapping) -> String {
    let says = |(nth, frame): (usize, &crate::doc::figure::Frame)| {
        format!("\\only<{}>{{{}}}%\n", nth + 1, super::tex::inline(&frame.says))
    };
    let body = format!(
        "\\begin{{frame}}[t]{{\\small\\texttt{{{}}}}}\n\\centering\n\
         \\begin{{adjustbox}}{{max totalsize={{\\textwidth}}{{0.76\\textheight}}}}\n{}\\end{{adjustbox}}\n\n\
         \\smallskip\n\\begin{{overlayarea}}{{\\textwidth}}{{0.11\\textheight}}\\scriptsize\\raggedright\n{}\
         \\end{{overlayarea}}\n\\end{{frame}}\n",
        escaped(&crate::doc::clip(&figure.title, 70), Face::Code),
        tree(figure),
        figure.frames.iter().enumerate().map(says).collect::<String>()
    );
    let definitions = definitions(&body) + OVERLAYS;
    match wrapping {
        Wrapping::Fragment => tex::fragment(
            r"For Beamer. Needs \usepackage[T1]{fontenc} and \usepackage{adjustbox,forest}.",
            &(definitions + &body),
        ),
        Wrapping::Whole => format!(
            "\\documentclass[aspectratio=169]{{beamer}}\n{}\\usepackage{{adjustbox,forest}}\n\
             \\setbeamertemplate{{navigation symbols}}{{}}\n{definitions}\\begin{{document}}\n{body}\\end{{document}}\n",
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
            options.push(format!("by={{{}}}{{{}}}", escaped(&node.tag, Face::Code), rows(figure, node, &node.label)));
        }
        options.extend(node.aside.as_ref().map(|aside| format!("beside={{{}}}", row(figure, node, aside))));
        options.extend(match node.link {
            Link::Taken => None,
            Link::Pruned => Some("pruned".into()),
            Link::Untried => Some("untried".into()),
            Link::Side => Some(format!("side tree={}", boxes[index])),
        });
        if falls[index] > 30.0 {
            options.push(format!("l sep={:.0}pt", falls[index] * 0.6));
        }
        options.extend(slide(figure, node.since).map(|first| format!("from slide={first}")));
        let slides = (1..).zip(&figure.frames).filter(|(_, frame)| frame.current == Some(index));
        let slides: Vec<String> = slides.map(|(slide, _): (usize, _)| slide.to_string()).collect();
        if !slides.is_empty() {
            options.push(format!("current on={{{}}}", slides.join(",")));
        }
        let options: String = options.iter().map(|option| format!(", {option}")).collect();
        out += &format!("{}[{{{}}}{options}\n", "  ".repeat(depth.min(20)), rows(figure, node, &node.rows));
        depth += 1;
    }
    if !figure.key.is_empty() {
        let clause = |(tag, text): &(String, String)| {
            format!("  {} & {}\\\\\n", escaped(tag, Face::Code), escaped(text, Face::Code))
        };
        // A slide has room to spare beside a tree, unless the tree is wide.
        let Layout { width, height, .. } = Layout::of(figure);
        let place = if figure.frames.is_empty() || width > 1.8 * height { "below" } else { "beside" };
        out +=
            &format!("\\hbkey{{{place}={}}}{{%\n{}}}\n", boxes[0], figure.key.iter().map(clause).collect::<String>());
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

/// The slide on which something appears, unless it is there from the start.
fn slide(figure: &Figure, since: Step) -> Option<usize> {
    Some(figure.frame_of(since) + 1).filter(|slide| *slide > 1)
}

fn rows(figure: &Figure, node: &FigureNode, rows: &[Row]) -> String {
    rows.iter().map(|each| row(figure, node, each)).collect::<Vec<_>>().join("\\\\")
}

fn row(figure: &Figure, node: &FigureNode, row: &Row) -> String {
    let text = match row.part {
        _ if row.is_blank => format!("\\hbblank{{{}}}", row.width()),
        Part::Goals | Part::Mgu | Part::Mark => escaped(&row.text, Face::Code),
        Part::Answer => format!("\\hbanswer{{{}}}", escaped(&row.text, Face::Code)),
        Part::Remark | Part::Cut => format!("\\hbnote{{{}}}", escaped(&row.text, Face::Prose)),
    };
    match slide(figure, row.since).filter(|_| row.since != node.since) {
        Some(first) => format!("\\hblater{{{first}}}{{{text}}}"),
        None => text,
    }
}
