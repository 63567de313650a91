//! A picture for TikZ, still or with Beamer's overlays.

use super::layout::{CELL, Rect};
use super::picture::{Anchor, Ink, Panel, Picture, Shape, Showing, Stroke, Words};
use super::tex::{self, escaped};
use super::{Face, faces};
use crate::doc::width;

pub const STYLES: &str = include_str!("../../../assets/export/picture.tex");
/// The points in a pixel, as `hb picture` has them.
const POINT: f64 = 0.68;
/// The width of a column of Latin Modern's typewriter face, in ems.
const TYPEWRITER: f64 = 0.525;

/// As it stands after its last frame.
pub fn still(picture: &Picture) -> String {
    let lasting = picture.marks.iter().filter(|(showing, _)| matches!(showing, Showing::From(_)));
    environment(picture, &lasting.map(|(_, shape)| written(shape) + "\n").collect::<String>())
}

/// With an overlay for each of these frames, which are in order.
pub fn overlays(picture: &Picture, frames: &[usize]) -> String {
    let mark = |(showing, shape): &(Showing, Shape)| match *showing {
        Showing::From(first) => match frames.partition_point(|frame| *frame < first) {
            0 => Some(written(shape) + "\n"),
            before => (before < frames.len()).then(|| format!("\\only<{}->{{{}}}\n", before + 1, written(shape))),
        },
        Showing::Only(frame) => {
            Some(format!("\\only<{}>{{{}}}\n", frames.binary_search(&frame).ok()? + 1, written(shape)))
        }
    };
    environment(picture, &picture.marks.iter().filter_map(mark).collect::<String>())
}

fn environment(Picture { width, height, .. }: &Picture, marks: &str) -> String {
    format!(
        "\\begin{{tikzpicture}}[hb picture]\n\\useasboundingbox (-5,-2) rectangle ({:.0},{:.0});\n{marks}\\end{{tikzpicture}}%\n",
        width + 5.0,
        height + 2.0
    )
}

fn written(shape: &Shape) -> String {
    let grey = |ink: &Ink| if *ink == Ink::Grey { ", black!60" } else { "" };
    match shape {
        Shape::Text { x, baseline, anchor, size, ink, words } => {
            let anchor = match anchor {
                Anchor::Start => "base west",
                Anchor::Middle => "base",
                Anchor::End => "base east",
            };
            let points = size * POINT * CELL / TYPEWRITER;
            format!(
                "\\node[hb text={points:.0}, anchor={anchor}{}] at ({x:.1},{baseline:.1}) {{{}}};",
                grey(ink),
                fitted(words, *size)
            )
        }
        Shape::Path { points, stroke, ink } => {
            let stroke = match stroke {
                Stroke::Solid => "semithick",
                Stroke::Dashed => "semithick, densely dashed",
                Stroke::Dotted => "semithick, densely dotted",
                Stroke::Thin => "thin",
                Stroke::Thick => "thick",
            };
            let points: Vec<String> = points.iter().map(|(x, y)| format!("({x:.1},{y:.1})")).collect();
            format!("\\draw[{stroke}{}] {};", grey(ink), points.join(" -- "))
        }
        Shape::Box(Rect { left, top, right, bottom }, panel) => {
            let style = match panel {
                Panel::Current => "hb current",
                Panel::Lit => "hb lit",
                Panel::SideTree => "hb side tree",
                Panel::Blank => "hb blank",
            };
            format!("\\path[{style}] ({left:.1},{top:.1}) rectangle ({right:.1},{bottom:.1});")
        }
    }
}

/// A character that pdflatex spells out takes more columns than it was given, so its row shrinks.
fn fitted(words: &Words, size: f64) -> String {
    let written = text(words);
    if !written.contains("\\hbchar") {
        return written;
    }
    let columns = match words {
        Words::Code(text) | Words::Bold(text) | Words::Remark(text) => width(text),
        Words::Sentence(line) => line.width(),
    };
    format!("\\adjustbox{{max width={:.1}pt}}{{{written}}}", columns as f64 * CELL * size * POINT)
}

fn text(words: &Words) -> String {
    let code = |text: &str| format!("\\hbcode{{{}}}", tex::aligned(text, |sign| format!("\\hbsign{{{sign}}}")));
    let span = |(face, part): &(Face, String)| if *face == Face::Code { code(part) } else { tex::span(*face, part) };
    match words {
        Words::Code(mark) if mark == "✗" => "\\hbfailure".into(),
        Words::Code(mark) if mark == "□" => escaped(mark, Face::Code),
        Words::Code(text) => code(text),
        Words::Bold(text) => format!("\\textbf{{{}}}", code(text)),
        Words::Remark(text) => format!("\\emph{{{}}}", escaped(text, Face::Prose)),
        Words::Sentence(line) => faces(line).iter().map(span).collect(),
    }
}
