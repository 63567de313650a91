//! Trees and workings for slides, handouts and web pages. A format is a file here and a row in [`FORMATS`].

pub mod cells;
mod dot;

mod forest;
mod html;
pub mod json;
mod latex;
pub mod layout;
pub mod markdown;
mod mermaid;

pub(crate) mod svg;
mod tex;

/// No format takes a tree with more nodes.
pub const MAX_NODES: usize = 500;

use super::{Document, Figure, Line, Role, TextRun};

/// Whether a text is a document of its own, or a piece to put into one.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Wrapping {
    Whole,
    Fragment,
}

impl Wrapping {
    pub fn of(is_fragment: bool) -> Wrapping {
        if is_fragment { Wrapping::Fragment } else { Wrapping::Whole }
    }
}

/// How a run of text is set on paper.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Face {
    Prose,
    Bold,
    Italic,
    Subscript,
    Superscript,
    /// Every space and quote stays as it is.
    Code,
}

/// Neighbouring runs that have the same face are joined.
fn faces(line: &Line) -> Vec<(Face, String)> {
    let face = |run: &TextRun| match run.role {
        Role::Term | Role::Code | Role::Quoted | Role::Substitution | Role::Variable | Role::Literal => Face::Code,
        Role::Strong => Face::Bold,
        Role::Italic => Face::Italic,
        Role::Subscript => Face::Subscript,
        Role::Superscript => Face::Superscript,
        _ => Face::Prose,
    };
    let joined = |runs: &[TextRun]| (face(&runs[0]), runs.iter().map(|run| &*run.text).collect());
    line.runs().chunk_by(|one, next| face(one) == face(next)).map(joined).collect()
}

/// One text, or one for each frame.
type Draw = fn(&Figure, Wrapping) -> Vec<String>;

pub type Write = fn(&[Document], Wrapping) -> String;

/// One way of drawing a tree, and how large a tree it is good for.
pub struct Drawer {
    pub draw: Draw,
    pub nodes: usize,
    /// The longer side, as SVG would have it.
    pub pixels: f64,
    pub bytes: usize,
    pub is_series: bool,
}

pub struct Format {
    pub name: &'static str,
    pub about: &'static str,
    pub extensions: &'static [&'static str],
    pub still: Option<Drawer>,
    pub frames: Option<Drawer>,
    /// For workings and worksheets. The formats that have this also have fragments.
    pub documents: Option<Write>,
}

const fn drawer(nodes: usize, draw: Draw) -> Drawer {
    Drawer { draw, nodes, pixels: 30_000.0, bytes: usize::MAX, is_series: false }
}

/// TeX has no length over 16,383 points, and forest works with sums of lengths.
const fn for_tex(nodes: usize, draw: Draw) -> Drawer {
    Drawer { pixels: 9_000.0, ..drawer(nodes, draw) }
}

/// Mermaid refuses a text of over 50,000 characters.
const fn for_mermaid(draw: Draw) -> Drawer {
    Drawer { bytes: 50_000, ..drawer(300, draw) }
}

pub const FORMATS: &[Format] = &[
    Format {
        name: "svg",
        about: "A picture for slides and web pages",
        extensions: &["svg"],
        still: Some(drawer(MAX_NODES, |figure, _| vec![svg::still(figure)])),
        frames: Some(Drawer { is_series: true, ..drawer(200, |figure, _| svg::frames(figure)) }),
        documents: None,
    },
    Format {
        name: "latex",
        about: "A document for pdflatex",
        extensions: &["tex"],
        still: Some(for_tex(200, |figure, wrapping| vec![forest::still(figure, wrapping)])),
        frames: Some(for_tex(40, |figure, wrapping| vec![forest::slides(figure, wrapping)])),
        documents: Some(latex::written),
    },
    Format {
        name: "html",
        about: "One offline page that steps through the search",
        extensions: &["html", "htm"],
        still: None,
        frames: Some(drawer(MAX_NODES, |figure, _| vec![html::page(figure)])),
        documents: None,
    },
    Format {
        name: "dot",
        about: "A graph for Graphviz",
        extensions: &["dot", "gv"],
        still: Some(drawer(MAX_NODES, |figure, _| vec![dot::graph(figure)])),
        frames: None,
        documents: None,
    },
    Format {
        name: "mermaid",
        about: "A Mermaid flowchart",
        extensions: &["mmd", "mermaid"],
        still: Some(for_mermaid(|figure, _| vec![mermaid::flowchart(figure)])),
        frames: None,
        documents: None,
    },
    Format {
        name: "markdown",
        about: "Markdown, with a tree as a Mermaid block",
        extensions: &["md", "markdown"],
        still: Some(for_mermaid(|figure, _| vec![markdown::fenced("mermaid", &mermaid::flowchart(figure))])),
        frames: None,
        documents: Some(markdown::written),
    },
];

impl Format {
    pub fn named(name: &str) -> Option<&'static Format> {
        FORMATS.iter().find(|format| format.name == name)
    }

    pub(crate) fn of_extension(extension: &str) -> Option<&'static Format> {
        FORMATS.iter().find(|format| format.extensions.iter().any(|own| own.eq_ignore_ascii_case(extension)))
    }
}
