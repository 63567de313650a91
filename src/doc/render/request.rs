//! Exporting a working in any format: as a document, or as what a class is shown.

use super::{Drawer, Format, Wrapping, Write};
use crate::doc::{Chart, Document, Exhibit};

/// A way of exporting a working that makes sense.
#[derive(Clone, Copy)]
pub struct Request {
    means: Means,
    wrapping: Wrapping,
}

#[derive(Clone, Copy)]
enum Means {
    Document(Write),
    Drawing(&'static Drawer),
}

impl Request {
    /// `None` if the format takes no working, or has no frames and they are wanted.
    pub fn new(format: &'static Format, frames: bool, wrapping: Wrapping) -> Option<Request> {
        let frames = frames || wrapping == Wrapping::Slides;
        let means = match format.documents.filter(|_| !frames) {
            Some(write) => Means::Document(write),
            None => Means::Drawing(format.drawer(frames).filter(|drawer| drawer.chart.is_some())?),
        };
        Some(Request { means, wrapping })
    }

    /// Whether each frame is a file of its own.
    pub fn is_series(&self) -> bool {
        matches!(self.means, Means::Drawing(drawer) if drawer.is_series)
    }

    /// One text, or one for each frame. Without an exhibit of its own, a working shows its document a row at a time.
    /// The error says in what way it is too large.
    pub fn working(
        &self,
        document: Document,
        exhibit: impl FnOnce() -> Option<Exhibit>,
    ) -> Result<Vec<String>, String> {
        if let Some(excess) = document.excess() {
            return Err(excess);
        }
        match self.means {
            Means::Document(write) => Ok(vec![write(&[document], self.wrapping)]),
            Means::Drawing(drawer) => match exhibit().unwrap_or_else(|| Exhibit::Chart(Chart::of(&document))) {
                Exhibit::Tree(figure) => drawer.figure(&figure, self.wrapping),
                Exhibit::Chart(chart) => drawer.chart(&chart, self.wrapping),
            },
        }
    }
}
