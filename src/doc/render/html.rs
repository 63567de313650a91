//! A picture's frames as one page that needs no network.

use super::picture::Show;
use super::svg::{self, escaped};
use super::{Face, faces};
use crate::doc::Line;
use crate::doc::figure::Frame;
use crate::doc::maths::bare_index;

const STYLE: &str = include_str!("../../../assets/export/page.css");
const SCRIPT: &str = include_str!("../../../assets/export/page.js");

pub fn page(show: &Show) -> String {
    let title = escaped(&show.title.to_string());
    let tree = svg::scripted(show);
    let last = show.frames.len().saturating_sub(1);
    let item = |frame: &Frame| {
        let lit: Vec<String> = frame.lit.iter().map(usize::to_string).collect();
        format!("<li data-lit=\"{}\">{}</li>\n", lit.join(" "), sentence(&frame.says))
    };
    let sentences: String = show.frames.iter().map(item).collect();
    let line = |(entry, line): &(usize, String)| format!("<span data-entry=\"{entry}\">{}</span>", escaped(line));
    let key = match show.key.lines() {
        lines if lines.is_empty() => String::new(),
        lines => format!(
            "<details id=\"program\"><summary>{}</summary><pre>{}</pre></details>\n",
            show.key.name,
            lines.iter().map(line).collect::<Vec<_>>().join("\n")
        ),
    };
    format!(
        r#"<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{title}</title>
<style>
{STYLE}</style>
</head>
<body>
<h1>{title}</h1>
{key}<main id="tree">
{tree}</main>
<ol id="sentences" aria-live="polite">
{sentences}</ol>
<nav hidden>
<button id="back" title="Left arrow or Page Up">Back</button>
<button id="next" title="Space, right arrow or Page Down">Next</button>
<input id="position" type="range" min="0" max="{last}" value="0" aria-label="Frame">
<span id="count"></span>
<button id="fit" aria-pressed="false" title="Fit the picture to the window">Fit</button>
</nav>
<script>
{SCRIPT}</script>
</body>
</html>
"#
    )
}

fn sentence(line: &Line) -> String {
    let span = |(face, text): &(Face, String)| match face {
        Face::Prose => escaped(text),
        Face::Bold => format!("<strong>{}</strong>", escaped(text)),
        Face::Italic => format!("<em>{}</em>", escaped(text)),
        Face::Subscript => format!("<sub>{}</sub>", escaped(bare_index(text))),
        Face::Superscript => format!("<sup>{}</sup>", escaped(bare_index(text))),
        Face::Code => format!("<code>{}</code>", escaped(text)),
    };
    faces(line).iter().map(span).collect()
}
