//! What a screen has to export.

use std::rc::Rc;

use crate::doc::{Document, Exhibit, Figure, Step, too_many_rows};
use crate::syntax::chars::with_capital;
use crate::trace::Wording;
use crate::trace::derivation_export::DerivationExport;
use crate::trace::tree::SketchNode;

pub struct Exportable<'a> {
    /// For the file, without an extension.
    pub name: String,
    /// To choose from, the usual one first. They are all trees or all documents.
    pub parts: Vec<Part<'a>>,
}

pub struct Part<'a> {
    pub name: &'static str,
    pub about: &'static str,
    pub content: Content<'a>,
}

pub enum Content<'a> {
    Tree(Box<Tree<'a>>),
    /// A tree that is not a search's.
    Figure(Figure),
    /// Made only once it is asked for. The error is a sentence.
    Document(Box<dyn Fn() -> Result<Document, String> + 'a>),
    Working(Working<'a>),
}

/// The steps of one computation, made only once they are asked for.
pub struct Working<'a> {
    pub document: Box<dyn Fn() -> Document + 'a>,
    pub exhibit: Box<dyn Fn() -> Option<Exhibit> + 'a>,
    /// A sentence on what to do if they are too many.
    pub advice: &'static str,
}

pub struct Tree<'a> {
    pub wording: Wording<'a>,
    pub step: Step,
    /// `None` if there are over [`MAX_NODES`].
    pub entries: Option<Vec<SketchNode>>,
    /// Whether it grew in steps that can be told.
    pub has_frames: bool,
    /// Whether the search would go on after its last step.
    pub is_stopped: bool,
    /// A sentence on what to do if it is too large.
    pub advice: &'static str,
}

impl<'a> Exportable<'a> {
    /// The steps of one computation. `advice` is a sentence on what to do if they are too many.
    pub fn working(name: &str, advice: &'static str, document: impl Fn() -> Document + 'a) -> Exportable<'a> {
        Exportable::exhibited(name, advice, document, || None)
    }

    /// The same for one that has something terser to show a class.
    pub fn exhibited(
        name: &str,
        advice: &'static str,
        document: impl Fn() -> Document + 'a,
        exhibit: impl Fn() -> Option<Exhibit> + 'a,
    ) -> Exportable<'a> {
        let working = Working { document: Box::new(document), exhibit: Box::new(exhibit), advice };
        Exportable::of(name, Content::Working(working))
    }

    pub(crate) fn derivation(
        name: &str,
        advice: &'static str,
        wording: Wording<'a>,
        steps: DerivationExport,
    ) -> Exportable<'a> {
        let steps = Rc::new(steps);
        let shown = steps.clone();
        Exportable::exhibited(name, advice, move || steps.document(&wording), move || shown.exhibit(&wording))
    }

    /// A working that is known to have too many rows, without being made.
    pub(crate) fn too_long(name: &str, advice: &'static str) -> Exportable<'a> {
        Exportable::of(name, Content::Document(Box::new(move || Err(refusal(&too_many_rows(), advice)))))
    }

    fn of(name: &str, content: Content<'a>) -> Exportable<'a> {
        Exportable { name: name.to_owned(), parts: vec![Part { name: "working", about: "", content }] }
    }
}

pub(super) fn refusal(excess: &str, advice: &str) -> String {
    format!("This {excess}, too much to export. {}.", with_capital(advice.trim_end_matches('.')))
}
