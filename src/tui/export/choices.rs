//! What can be chosen about an export, and the text that the choices give.

use super::exportable::refusal;
use super::{Content, Exportable};
use crate::doc::render::{FORMATS, Format, Request, Wrapping};
use crate::doc::{Blank, Design};
use crate::trace::figure::TreeExport;
use crate::tui::widgets::turned;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Row {
    Format,
    Part,
    Frames,
    Blank,
    Wrapping,
}

const ROWS: [(Row, &str); 5] = [
    (Row::Format, "Format"),
    (Row::Part, "What"),
    (Row::Frames, "Frames"),
    (Row::Blank, "Blank"),
    (Row::Wrapping, "As"),
];

impl Row {
    pub fn name(self) -> &'static str {
        ROWS[self as usize].1
    }
}

pub(super) struct Choices {
    /// Those that can hold the exhibit. Never empty.
    pub formats: Vec<&'static Format>,
    /// The name of each, and a sentence on it.
    parts: Vec<(&'static str, &'static str)>,
    is_tree: bool,
    has_blanks: bool,
    has_frames: bool,
    chosen: [usize; ROWS.len()],
}

impl Choices {
    pub fn new(exportable: &Exportable) -> Choices {
        let (is_tree, has_frames) = match exportable.parts.first().map(|part| &part.content) {
            Some(Content::Tree(tree)) => (true, tree.has_frames),
            Some(Content::Figure(_)) => (true, false),
            Some(Content::Working(_)) => (false, true),
            _ => (false, false),
        };
        let fits = |format: &&'static Format| match (is_tree, has_frames) {
            (true, _) => has_frames || format.still.is_some(),
            (false, true) => format.takes_workings(),
            (false, false) => format.documents.is_some(),
        };
        let mut formats: Vec<&Format> = FORMATS.iter().filter(fits).collect();
        formats.sort_by_key(|format| !is_tree && format.documents.is_none());
        let parts = exportable.parts.iter().map(|part| (part.name, part.about)).collect();
        Choices {
            formats,
            parts,
            is_tree,
            has_blanks: exportable.parts.iter().all(|part| matches!(part.content, Content::Tree(_))),
            has_frames,
            chosen: Default::default(),
        }
    }

    pub fn format(&self) -> &'static Format {
        self.formats[self.chosen(Row::Format)]
    }

    /// If it is among those on offer.
    pub fn take_format(&mut self, format: &Format) {
        if let Some(place) = self.formats.iter().position(|each| each.name == format.name) {
            self.chosen[Row::Format as usize] = place;
        }
    }

    /// Those that leave something to choose.
    pub fn rows(&self) -> Vec<Row> {
        ROWS.into_iter().map(|(row, _)| row).filter(|row| self.values(*row).len() > 1).collect()
    }

    pub fn values(&self, row: Row) -> Vec<&'static str> {
        match row {
            Row::Format => self.formats.iter().map(|format| format.name).collect(),
            Row::Part => self.parts.iter().map(|(name, _)| *name).collect(),
            Row::Frames if self.has_frames && self.format().still.is_some() && self.format().frames.is_some() => {
                vec![if self.is_tree { "one picture" } else { "all at once" }, "step by step"]
            }
            Row::Blank if self.has_blanks => ["nothing"].into_iter().chain(Blank::ALL.map(Blank::name)).collect(),
            Row::Wrapping if self.format().has_slides() => vec!["a document", "a fragment", "slides"],
            Row::Wrapping if self.format().documents.is_some() => vec!["a document", "a fragment"],
            _ => Vec::new(),
        }
    }

    /// The first value, where the chosen one is not on offer.
    pub fn chosen(&self, row: Row) -> usize {
        Some(self.chosen[row as usize]).filter(|chosen| *chosen < self.values(row).len()).unwrap_or(0)
    }

    pub fn change(&mut self, row: Row, by: isize) {
        self.chosen[row as usize] = turned(self.chosen(row), by, self.values(row).len());
    }

    pub fn help(&self, row: Row) -> &'static str {
        match row {
            Row::Format if self.is_tree || self.format().documents.is_none() => self.format().about,
            Row::Format => "LaTeX is for pdflatex. Markdown has GitHub's tables.",
            Row::Part => self.parts[self.chosen(Row::Part)].1,
            Row::Frames => "Step by step gives numbered SVG files, or Beamer overlays.",
            Row::Blank => "These parts are left to be filled in, for an exam.",
            Row::Wrapping => "A fragment goes into a document of your own, and slides into a talk.",
        }
    }

    /// The texts, and whether each is a file of its own.
    pub fn render(&self, exportable: &Exportable) -> Result<(Vec<String>, bool), String> {
        let format = self.format();
        let wrapping = [Wrapping::Whole, Wrapping::Fragment, Wrapping::Slides][self.chosen(Row::Wrapping)];
        let frames = self.chosen(Row::Frames) == 1 || wrapping == Wrapping::Slides;
        let too_large = |excess: String| format!("The tree {excess}, too much for {}.", format.name);
        let unfit = || format!("This cannot be exported as {}.", format.name);
        match &exportable.parts.get(self.chosen(Row::Part)).ok_or_else(unfit)?.content {
            Content::Document(document) => {
                Ok((vec![format.documents.ok_or_else(unfit)?(&[document()?], wrapping)], false))
            }
            Content::Working(working) => {
                let request = Request::new(format, frames, wrapping).ok_or_else(unfit)?;
                let texts = request.working((working.document)(), &working.exhibit);
                Ok((texts.map_err(|excess| refusal(&excess, working.advice))?, request.is_series()))
            }
            Content::Figure(figure) => {
                let order = TreeExport { wrapping, ..TreeExport::new(format, frames).ok_or_else(unfit)? };
                Ok((order.draw(figure).map_err(too_large)?, false))
            }
            Content::Tree(tree) => {
                let blanks = self.chosen(Row::Blank).checked_sub(1).map(|nth| Blank::ALL[nth]).into_iter().collect();
                let order = TreeExport::new(format, frames).ok_or_else(unfit)?;
                let design = Design { blanks, ..Design::default() };
                let order = TreeExport {
                    wrapping,
                    design,
                    is_stopped: tree.is_stopped,
                    is_stepped: order.is_stepped && tree.has_frames,
                    ..order
                };
                let texts = (order.entries(tree.wording, tree.entries.as_deref(), tree.step))
                    .map_err(|excess| format!("{} {}", too_large(excess), tree.advice))?;
                Ok((texts, order.is_series()))
            }
        }
    }
}
