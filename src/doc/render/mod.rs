//! Trees and workings for slides, handouts and web pages. A format is a file here and a row in [`FORMATS`].

mod beamer;
pub mod cells;
mod dot;
mod forest;
mod html;
pub mod json;
mod latex;
mod layout;
pub mod markdown;
mod mermaid;
mod parts;
mod picture;
mod request;
pub(crate) mod svg;
mod tex;
mod tikz;

pub use request::Request;

/// No format takes a tree with more nodes.
pub const MAX_NODES: usize = 500;

use super::{Chart, Document, Figure, Line, Role, TextRun, grouped};
use layout::Layout;
use picture::Show;

/// Whether a text is a document of its own, or a piece to put into one.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Wrapping {
    Whole,
    Fragment,
    /// Beamer frames for a talk, with the sentences as its notes. Only LaTeX has them.
    Slides,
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

type DrawChart = fn(&Chart, Wrapping) -> Vec<String>;

pub type Write = fn(&[Document], Wrapping) -> String;

/// One way of drawing a tree, and how large a tree it is good for.
pub struct Drawer {
    draw: Draw,
    /// For a working that is no tree. It may have as many frames as a tree has nodes.
    chart: Option<DrawChart>,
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
    Drawer { draw, chart: None, nodes, pixels: 30_000.0, bytes: usize::MAX, is_series: false }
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
        still: Some(Drawer {
            chart: Some(|chart, _| vec![svg::still(&Show::of_chart(chart))]),
            ..drawer(MAX_NODES, |figure, _| vec![svg::still(&Show::of_figure(figure))])
        }),
        frames: Some(Drawer {
            chart: Some(|chart, _| svg::frames(&Show::of_chart(chart))),
            is_series: true,
            ..drawer(200, |figure, _| svg::frames(&Show::of_figure(figure)))
        }),
        documents: None,
    },
    Format {
        name: "latex",
        about: "A document for pdflatex",
        extensions: &["tex"],
        still: Some(for_tex(200, |figure, wrapping| vec![forest::still(figure, wrapping)])),
        frames: Some(Drawer {
            chart: Some(|chart, wrapping| vec![beamer::of_chart(chart, wrapping)]),
            ..drawer(200, |figure, wrapping| vec![beamer::of_figure(figure, wrapping)])
        }),
        documents: Some(latex::written),
    },
    Format {
        name: "html",
        about: "One offline page that steps through it",
        extensions: &["html", "htm"],
        still: None,
        frames: Some(Drawer {
            chart: Some(|chart, _| vec![html::page(&Show::of_chart(chart))]),
            ..drawer(MAX_NODES, |figure, _| vec![html::page(&Show::of_figure(figure))])
        }),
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

impl Drawer {
    /// One text, or one for each frame. The error says in what way the tree is too large.
    pub fn figure(&self, figure: &Figure, wrapping: Wrapping) -> Result<Vec<String>, String> {
        if figure.nodes.len() > self.nodes {
            return Err(format!("has over {} nodes", self.nodes));
        }
        let Layout { width, height, .. } = Layout::of(figure);
        if width.max(height) > self.pixels {
            let side = if width > height { "wide" } else { "tall" };
            return Err(format!("is over {} pixels {side}", grouped(self.pixels as usize)));
        }
        let texts = (self.draw)(figure, wrapping);
        if texts.iter().any(|text| text.len() > self.bytes) {
            Err(format!("takes over {} characters", grouped(self.bytes)))
        } else {
            Ok(texts)
        }
    }

    fn chart(&self, chart: &Chart, wrapping: Wrapping) -> Result<Vec<String>, String> {
        if chart.frames.len() > self.nodes {
            return Err(format!("has over {} steps", self.nodes));
        }
        Ok(self.chart.ok_or("is no tree")?(chart, wrapping))
    }
}

impl Format {
    /// The one that has slides.
    pub const LATEX: &Format = &FORMATS[1];

    /// `None` if it has no frames and they are wanted. A page has them in any case.
    pub fn drawer(&self, frames: bool) -> Option<&Drawer> {
        self.still.as_ref().filter(|_| !frames).or(self.frames.as_ref())
    }

    pub fn takes_workings(&'static self) -> bool {
        Request::new(self, false, Wrapping::Whole).is_some()
    }

    pub fn has_slides(&self) -> bool {
        self.name == Format::LATEX.name
    }

    pub fn named(name: &str) -> Option<&'static Format> {
        FORMATS.iter().find(|format| format.name == name)
    }

    pub(crate) fn of_extension(extension: &str) -> Option<&'static Format> {
        FORMATS.iter().find(|format| format.extensions.iter().any(|own| own.eq_ignore_ascii_case(extension)))
    }
}
