//! Trees and workings for slides, handouts and web pages. A format is a file here and a row in [`FORMATS`].

pub mod derivation;
mod dot;
mod exhibit;
mod figure;
mod forest;
mod html;
mod layout;
mod mermaid;
pub mod paper;
mod svg;
mod tex;

pub use exhibit::{Content, Exhibit, MAX_NODES, Part, Tree};
pub use figure::{Blank, Design, Figure};

use layout::Layout;
use paper::{Block, Paper, latex, markdown};

use super::tree::{Entry, Extent, sketch};
use super::{Wording, grouped};
use crate::record::Step;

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

/// One text, or one for each frame.
type Draw = fn(&Figure, Wrapping) -> Vec<String>;

pub type Write = fn(&[Paper], Wrapping) -> String;

/// One way of drawing a tree, and how large a tree it is good for.
pub struct Drawer {
    draw: Draw,
    nodes: usize,
    /// The longer side, as SVG would have it.
    pixels: f64,
    bytes: usize,
    is_series: bool,
}

pub struct Format {
    pub name: &'static str,
    pub about: &'static str,
    pub extensions: &'static [&'static str],
    pub still: Option<Drawer>,
    pub frames: Option<Drawer>,
    /// For workings and worksheets. The formats that have this also have fragments.
    pub papers: Option<Write>,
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
        papers: None,
    },
    Format {
        name: "latex",
        about: "A document for pdflatex",
        extensions: &["tex"],
        still: Some(for_tex(200, |figure, wrapping| vec![forest::still(figure, wrapping)])),
        frames: Some(for_tex(40, |figure, wrapping| vec![forest::slides(figure, wrapping)])),
        papers: Some(latex::written),
    },
    Format {
        name: "html",
        about: "One offline page that steps through the search",
        extensions: &["html", "htm"],
        still: None,
        frames: Some(drawer(MAX_NODES, |figure, _| vec![html::page(figure)])),
        papers: None,
    },
    Format {
        name: "dot",
        about: "A graph for Graphviz",
        extensions: &["dot", "gv"],
        still: Some(drawer(MAX_NODES, |figure, _| vec![dot::graph(figure)])),
        frames: None,
        papers: None,
    },
    Format {
        name: "mermaid",
        about: "A Mermaid flowchart",
        extensions: &["mmd", "mermaid"],
        still: Some(for_mermaid(|figure, _| vec![mermaid::flowchart(figure)])),
        frames: None,
        papers: None,
    },
    Format {
        name: "markdown",
        about: "Markdown, with a tree as a Mermaid block",
        extensions: &["md", "markdown"],
        still: Some(for_mermaid(|figure, _| vec![markdown::fenced("mermaid", &mermaid::flowchart(figure))])),
        frames: None,
        papers: Some(markdown::written),
    },
];

impl Format {
    pub fn named(name: &str) -> Option<&'static Format> {
        FORMATS.iter().find(|format| format.name == name)
    }

    pub fn of_extension(extension: &str) -> Option<&'static Format> {
        FORMATS.iter().find(|format| format.extensions.iter().any(|own| own.eq_ignore_ascii_case(extension)))
    }
}

/// All that is asked of a tree's export.
pub struct Order {
    pub drawer: &'static Drawer,
    pub is_stepped: bool,
    pub wrapping: Wrapping,
    pub design: Design,
    /// Whether a limit stopped the search.
    pub is_stopped: bool,
}

impl Order {
    /// `None` if the format has no frames and they are wanted. A page has them in any case.
    pub fn new(format: &'static Format, frames: bool) -> Option<Order> {
        let still = format.still.as_ref().filter(|_| !frames);
        let drawer = still.or(format.frames.as_ref())?;
        Some(Order {
            drawer,
            is_stepped: still.is_none(),
            wrapping: Wrapping::Whole,
            design: Design::default(),
            is_stopped: false,
        })
    }

    /// Whether each frame is a file of its own.
    pub fn is_series(&self) -> bool {
        self.drawer.is_series
    }

    /// One text, or one for each frame. The error says in what way the tree is too large.
    pub fn tree(&self, wording: Wording, extent: &Extent) -> Result<Vec<String>, String> {
        self.entries(wording, sketch(&wording.reading, extent, self.drawer.nodes).as_deref(), extent.step)
    }

    /// The same for a tree that has been sketched, or was too large for that.
    pub fn entries(&self, wording: Wording, entries: Option<&[Entry]>, step: Step) -> Result<Vec<String>, String> {
        let entries = entries.filter(|entries| entries.len() <= self.drawer.nodes);
        let entries = entries.ok_or_else(|| format!("has over {} nodes", self.drawer.nodes))?;
        let figure = Figure::new(wording, entries, step, &self.design);
        let Layout { width, height, .. } = Layout::of(&figure);
        if width.max(height) > self.drawer.pixels {
            let side = if width > height { "wide" } else { "tall" };
            return Err(format!("is over {} pixels {side}", grouped(self.drawer.pixels as usize)));
        }
        let figure = if self.is_stepped { figure.with_frames(wording, entries, step, self.is_stopped) } else { figure };
        let texts = (self.drawer.draw)(&figure, self.wrapping);
        match texts.iter().any(|text| text.len() > self.drawer.bytes) {
            true => Err(format!("takes over {} characters", grouped(self.drawer.bytes))),
            false => Ok(texts),
        }
    }

    /// The greatest depth to which a tree that is too large can be drawn, if there is one below the root.
    pub fn depth_that_fits(&self, wording: Wording, extent: &Extent) -> Option<usize> {
        let depths: Vec<usize> = (1..extent.depth.min(self.drawer.nodes)).collect();
        let fitting =
            depths.partition_point(|depth| self.tree(wording, &Extent { depth: *depth, ..extent.clone() }).is_ok());
        (fitting > 0).then_some(fitting)
    }
}

/// So many nodes can be read on a page.
const ON_A_PAGE: usize = 40;

/// A tree to go on a paper beside its program. A large one ends at the depth that fits.
pub fn tree_block(wording: Wording, extent: &Extent) -> Option<Block> {
    let to = |depth| sketch(&wording.reading, &Extent { depth, ..extent.clone() }, ON_A_PAGE);
    let entries = (1..=ON_A_PAGE).rev().find_map(to)?;
    Some(Block::Tree(Figure::new(
        wording,
        &entries,
        extent.step,
        &Design { columns: 30, key: false, blanks: Vec::new() },
    )))
}
