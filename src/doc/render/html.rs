//! A figure's frames as one page that needs no network.

use super::svg::{Drawing, Moment, escaped};
use crate::doc::figure::Figure;
use crate::doc::{Line, Role};

const STYLE: &str = include_str!("../../../assets/export/page.css");
const SCRIPT: &str = include_str!("../../../assets/export/page.js");

pub fn page(figure: &Figure) -> String {
    let title = escaped(&figure.title);
    let tree = Drawing::new(figure).at(Moment::Any);
    let last = figure.frames.len().saturating_sub(1);
    let sentences: String = figure.frames.iter().map(|frame| format!("<li>{}</li>\n", sentence(&frame.says))).collect();
    let key = match figure.key_rows() {
        rows if rows.is_empty() => String::new(),
        rows => format!(
            "<details id=\"program\"><summary>Program</summary><pre>{}</pre></details>\n",
            escaped(&rows.join("\n"))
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
<button id="back" title="Left arrow">Back</button>
<button id="next" title="Space or right arrow">Next</button>
<input id="position" type="range" min="0" max="{last}" value="0" aria-label="Frame">
<span id="count"></span>
<button id="fit" aria-pressed="false" title="Show the whole tree">Fit</button>
</nav>
<script>
{SCRIPT}</script>
</body>
</html>
"#
    )
}

fn sentence(line: &Line) -> String {
    let span = |run: &crate::doc::TextRun| match run.role {
        Role::Strong => format!("<code>{}</code>", escaped(&run.text)),
        _ => escaped(&run.text),
    };
    line.runs().iter().map(span).collect()
}
