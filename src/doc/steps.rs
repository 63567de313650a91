//! What a topic gives in order to be stepped through, printed and exported.

use std::any::Any;
use std::io;

use super::render::json::Object;
use super::{Block, DisplayOptions, Document, Exhibit, Line, json_types, widest};

/// The columns of a listing in an export.
pub const PAPER: usize = 84;

/// A position among the steps that the user goes through. The start is step 0.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Default)]
pub struct Step(pub usize);

/// The room that a pane has.
#[derive(Debug, Clone, Copy)]
pub struct Viewport {
    pub options: DisplayOptions,
    pub width: usize,
    pub height: usize,
}

/// Lines that may be more than there is room for.
#[derive(Debug, Clone, Default)]
pub struct Pane {
    pub title: String,
    pub lines: Vec<Line>,
    /// The line to keep in view, with as much as fits of what is above it.
    pub focus: usize,
}

impl Pane {
    pub fn from_top(title: impl Into<String>, lines: Vec<Line>) -> Pane {
        Pane { title: title.into(), lines, focus: 0 }
    }

    /// The lines as one block in the middle of the width.
    pub(crate) fn centred(self, width: usize) -> Pane {
        let margin = width.saturating_sub(widest(&self.lines)) / 2;
        Pane { lines: self.lines.iter().map(|line| Line::default().padded(margin).then(line)).collect(), ..self }
    }

    pub(crate) fn to_bottom(title: impl Into<String>, lines: Vec<Line>) -> Pane {
        Pane { title: title.into(), focus: lines.len().saturating_sub(1), lines }
    }
}

/// A computation. The first four methods are enough for a screen, text, JSON and every export.
pub trait Steps: Any {
    fn title(&self) -> String;

    /// At least 1.
    fn steps(&self) -> usize;

    /// One or two sentences on what a step does, and why.
    fn says(&self, step: usize, options: DisplayOptions) -> Line;

    /// The working as of a step, no wider than the viewport.
    fn main(&self, step: usize, viewport: Viewport) -> Pane;

    /// What the working draws on or adds to.
    fn aside(&self, _step: usize, _viewport: Viewport) -> Option<Pane> {
        None
    }

    /// The step to open at.
    fn start(&self) -> usize {
        0
    }

    /// Whether a step ends a part of the whole, so that it is worth running to.
    fn is_landmark(&self, _step: usize) -> bool {
        false
    }

    /// How many rows a step has to choose from.
    fn choices(&self, _step: usize) -> usize {
        0
    }

    fn choose(&mut self, _row: usize) {}

    /// The row to start on.
    fn chosen(&self) -> usize {
        0
    }

    /// What Enter does to the chosen row, in a word.
    fn opens(&self) -> Option<&'static str> {
        None
    }

    /// `None` if it changes only these steps, or nothing.
    fn open(&mut self, _step: usize) -> Option<Box<dyn Steps>> {
        None
    }

    /// The whole computation, to be printed.
    fn transcript(&self, options: DisplayOptions, width: usize) -> Vec<Line> {
        let says = (0..self.steps()).flat_map(|step| options.indent(0, &self.says(step, options), width));
        let end = self.main(self.steps() - 1, Viewport { options, width, height: usize::MAX });
        says.chain([Line::default()]).chain(end.lines).collect()
    }

    /// The transcript a line at a time, for one that may be too long to hold.
    fn lines(&self, options: DisplayOptions, width: usize) -> Box<dyn Iterator<Item = Line> + '_> {
        Box::new(self.transcript(options, width).into_iter())
    }

    /// The whole computation, to be exported.
    fn working(&self, options: DisplayOptions) -> Vec<Block> {
        vec![Block::listing(&self.transcript(options, PAPER))]
    }

    /// What a class is shown, if that is terser than the working.
    fn exhibit(&self, _options: DisplayOptions) -> Option<Exhibit> {
        None
    }

    /// What to do if it is too long to export.
    fn advice(&self) -> &'static str {
        "ask something smaller, or take it all with --print or --json"
    }

    /// Adds its fields to a command's object.
    fn json(&self, object: &mut Object, options: DisplayOptions) -> io::Result<()> {
        json_types! { StepJson { says: Line } }
        object.items("steps", (0..self.steps()).map(|step| StepJson { says: self.says(step, options) }))
    }

    /// Of an export.
    fn heading(&self) -> String {
        self.title()
    }

    fn document(&self, options: DisplayOptions) -> Document {
        Document {
            title: Line::plain(self.heading()),
            blocks: self.working(DisplayOptions { ascii: false, ..options }),
        }
    }
}
