//! A picture as SVG. It has only attributes and no style sheet, since slide programs ignore those.

use super::layout::{CELL, Rect};
use super::picture::{Anchor, Ink, Panel, Picture, Shape, Show, Showing, Stroke, Words};
use super::{Face, faces};
use crate::doc::maths::bare_index;
use crate::doc::{Line, WHOLE};

const MARGIN: f64 = 14.0;
/// The font size of a frame's sentence, and the columns that it has at least and at most.
const CAPTION: (f64, usize, usize) = (13.0, 60, 110);
const CODE: &str = "'DejaVu Sans Mono', Menlo, Consolas, 'Liberation Mono', monospace";
const PROSE: &str = "'DejaVu Sans', Verdana, sans-serif";

/// Which frames one drawing is for.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Moment {
    Still,
    Frame(usize),
    /// All of them: each part says in `data-from` or `data-only` when a script is to show it.
    Any,
}

pub fn still(show: &Show) -> String {
    drawing(&show.title, &keyed(show), Moment::Still)
}

pub fn frames(show: &Show) -> Vec<String> {
    let picture = keyed(show);
    let (size, narrowest, widest) = CAPTION;
    let columns = ((picture.width / (CELL * size)) as usize).clamp(narrowest, widest);
    let picture = picture.above(&Picture::of_sentences(show.frames, size, columns, WHOLE), 16.0);
    (0..show.frames.len().max(1)).map(|frame| drawing(&show.title, &picture, Moment::Frame(frame))).collect()
}

/// For a page that has the key and the sentences elsewhere.
pub fn scripted(show: &Show) -> String {
    drawing(&show.title, &show.picture, Moment::Any)
}

fn keyed(show: &Show) -> Picture {
    show.picture.clone().above(&Picture::of_key(&show.key.lines(), show.frames), 14.0)
}

/// For XML and HTML, in text and in attributes.
pub fn escaped(text: &str) -> String {
    let mut safe = String::new();
    for c in xml_text(text).chars() {
        match c {
            '&' => safe += "&amp;",
            '<' => safe += "&lt;",
            '>' => safe += "&gt;",
            '"' => safe += "&quot;",
            _ => safe.push(c),
        }
    }
    safe
}

/// With the characters that XML cannot hold in any way spelt out.
pub fn xml_text(text: &str) -> String {
    crate::syntax::printable(text).replace('\u{fffe}', "\\xFFFE\\").replace('\u{ffff}', "\\xFFFF\\")
}

fn drawing(title: &Line, picture: &Picture, moment: Moment) -> String {
    let mark = |(showing, shape): &(Showing, Shape)| {
        let when = match (moment, *showing) {
            (Moment::Any, Showing::From(first)) => format!(" data-from=\"{first}\""),
            (Moment::Any, Showing::Only(frame)) => format!(" data-only=\"{frame}\""),
            (Moment::Still, Showing::From(_)) => String::new(),
            (Moment::Frame(frame), Showing::From(first)) if first <= frame => String::new(),
            (Moment::Frame(frame), Showing::Only(own)) if own == frame => String::new(),
            _ => return None,
        };
        Some(element(shape, &when))
    };
    let body: String = picture.marks.iter().filter_map(mark).collect();
    let wide = (picture.width + 2.0 * MARGIN).ceil();
    let high = (picture.height + 2.0 * MARGIN).ceil();
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{wide}\" height=\"{high}\" viewBox=\"0 0 {wide} {high}\" \
         role=\"img\" font-family=\"{CODE}\">\n<title>{}</title>\n\
         <rect width=\"{wide}\" height=\"{high}\" fill=\"#fff\"/>\n\
         <g transform=\"translate({MARGIN} {MARGIN})\">\n{body}</g>\n</svg>\n",
        escaped(&title.to_string())
    )
}

fn colour(ink: Ink) -> &'static str {
    match ink {
        Ink::Black => "#000",
        Ink::Grey => "#666",
    }
}

fn element(shape: &Shape, when: &str) -> String {
    match shape {
        Shape::Text { x, baseline, anchor, size, ink, words } => {
            let anchor = match anchor {
                Anchor::Start => "start",
                Anchor::Middle => "middle",
                Anchor::End => "end",
            };
            let (face, content) = match words {
                Words::Code(text) => (String::new(), escaped(text)),
                Words::Bold(text) => (" font-weight=\"bold\"".into(), escaped(text)),
                Words::Remark(text) => (format!(" font-family=\"{PROSE}\" font-style=\"italic\""), escaped(text)),
                Words::Sentence(line) => (format!(" font-family=\"{PROSE}\""), spans(line)),
            };
            format!(
                "<text x=\"{x:.1}\" y=\"{baseline:.1}\" font-size=\"{size}\" text-anchor=\"{anchor}\" fill=\"{}\"{face}{when} \
                 xml:space=\"preserve\">{content}</text>\n",
                colour(*ink)
            )
        }
        Shape::Path { points, stroke, ink } => {
            let stroke = match stroke {
                Stroke::Solid => "",
                Stroke::Dashed => " stroke-dasharray=\"5 3\"",
                Stroke::Dotted => " stroke-dasharray=\"1.5 2.5\"",
                Stroke::Thin => " stroke-width=\"0.6\"",
                Stroke::Thick => " stroke-width=\"1.3\"",
            };
            let points: Vec<String> = points.iter().map(|(x, y)| format!("{x:.1} {y:.1}")).collect();
            format!("<path d=\"M{}\" fill=\"none\" stroke=\"{}\"{stroke}{when}/>\n", points.join("L"), colour(*ink))
        }
        Shape::Box(Rect { left, top, right, bottom }, panel) => {
            let appearance = match panel {
                Panel::Current => r##"fill="#ffe9a8" stroke="#000""##,
                Panel::Lit => r##"fill="#d9f0fa" stroke="#000" stroke-dasharray="1 2""##,
                Panel::SideTree => r##"fill="none" stroke="#000""##,
                Panel::Blank => r##"fill="none" stroke="#666""##,
            };
            format!(
                "<rect x=\"{left:.1}\" y=\"{top:.1}\" width=\"{:.1}\" height=\"{:.1}\" rx=\"4\" {appearance} \
                 stroke-width=\"0.8\"{when}/>\n",
                right - left,
                bottom - top
            )
        }
    }
}

fn spans(line: &Line) -> String {
    let index = |shift: &str, text: &str| {
        format!("<tspan baseline-shift=\"{shift}\" font-size=\"75%\">{}</tspan>", escaped(bare_index(text)))
    };
    let span = |(face, text): &(Face, String)| match face {
        Face::Prose => escaped(text),
        Face::Bold => format!("<tspan font-weight=\"bold\">{}</tspan>", escaped(text)),
        Face::Italic => format!("<tspan font-style=\"italic\">{}</tspan>", escaped(text)),
        Face::Subscript => index("sub", text),
        Face::Superscript => index("super", text),
        Face::Code => format!("<tspan font-family=\"{CODE}\">{}</tspan>", escaped(text)),
    };
    faces(line).iter().map(span).collect()
}
