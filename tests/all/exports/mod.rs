//! Exports, read back without any outside program.

mod any_text;
mod screens;
mod slides;
mod trees;
mod workings;
mod worksheets;

use pulldown_cmark::{Event, Options, Parser, Tag, TagEnd};

use crate::process::{Folder, Ran};

const CUT: &str = include_str!("../../../assets/examples/cut.pl");
const NEGATION: &str = include_str!("../../../assets/examples/negation.pl");

fn tree(program: &str, arguments: &[&str]) -> Ran {
    Folder::with(&[("a.pl", program)]).run(&[&["tree", "a.pl"], arguments].concat())
}

/// A piece of text in an SVG, with the box that a monospaced font gives it.
#[derive(Debug, Clone, PartialEq)]
struct Label {
    text: String,
    left: f64,
    right: f64,
    top: f64,
    bottom: f64,
}

#[track_caller]
fn labels(svg: &str) -> Vec<Label> {
    let document = roxmltree::Document::parse(svg).unwrap();
    let label = |node: roxmltree::Node| {
        let [x, y, size] = ["x", "y", "font-size"].map(|name| node.attribute(name).unwrap().parse::<f64>().unwrap());
        let text: String = node.descendants().filter(|part| part.is_text()).filter_map(|part| part.text()).collect();
        let length = hornbook::doc::width(&text) as f64 * 0.6 * size;
        let left = match node.attribute("text-anchor") {
            Some("middle") => x - length / 2.0,
            Some("end") => x - length,
            _ => x,
        };
        Label { text, left, right: left + length, top: y - 0.8 * size, bottom: y + 0.2 * size }
    };
    document.descendants().filter(|node| node.has_tag_name("text")).map(label).collect()
}

#[track_caller]
fn texts(svg: &str) -> Vec<String> {
    labels(svg).into_iter().map(|label| label.text).collect()
}

/// What a Markdown reader shows: each heading, paragraph, item and code block, and each table row with its cells
/// joined by ` ¦ `. Any HTML, link or image in it is a failure.
#[track_caller]
fn shown(markdown: &str) -> Vec<String> {
    let (mut lines, mut line) = (Vec::new(), String::new());
    for event in
        Parser::new_ext(markdown, Options::ENABLE_TABLES | Options::ENABLE_STRIKETHROUGH | Options::ENABLE_MATH)
    {
        match event {
            Event::Text(text) | Event::Code(text) => line += &text,
            Event::End(TagEnd::TableCell) => line += " ¦ ",
            Event::End(TagEnd::Emphasis | TagEnd::Strong) => {}
            Event::End(_) if !line.is_empty() => lines.push(std::mem::take(&mut line).trim_end_matches(" ¦ ").into()),
            Event::Html(_)
            | Event::InlineHtml(_)
            | Event::InlineMath(_)
            | Event::DisplayMath(_)
            | Event::Start(Tag::Link { .. } | Tag::Image { .. } | Tag::Strikethrough) => {
                panic!("{event:?} in\n{markdown}")
            }
            _ => {}
        }
    }
    lines
}

#[track_caller]
fn assert_has(lines: &[String], wanted: &[&str]) {
    for line in wanted {
        assert!(lines.iter().any(|own| own == line), "no {line:?} in {lines:#?}");
    }
}
