//! What a screen has to export.

use crate::doc::{Document, Figure, Step, too_many_rows};
use crate::syntax::chars::with_capital;
use crate::trace::Wording;
use crate::trace::tree::Entry;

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
}

pub struct Tree<'a> {
    pub wording: Wording<'a>,
    pub step: Step,
    /// `None` if there are over [`MAX_NODES`].
    pub entries: Option<Vec<Entry>>,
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
        Exportable::of_document(name, move || {
            let document = document();
            document.excess().map_or(Ok(document), |excess| Err(refusal(&excess, advice)))
        })
    }

    /// A working that is known to have too many rows, without being made.
    pub(crate) fn too_long(name: &str, advice: &'static str) -> Exportable<'a> {
        Exportable::of_document(name, move || Err(refusal(&too_many_rows(), advice)))
    }

    fn of_document(name: &str, document: impl Fn() -> Result<Document, String> + 'a) -> Exportable<'a> {
        let part = Part { name: "working", about: "", content: Content::Document(Box::new(document)) };
        Exportable { name: name.to_owned(), parts: vec![part] }
    }
}

fn refusal(excess: &str, advice: &str) -> String {
    format!("This {excess}, too much to export. {}.", with_capital(advice.trim_end_matches('.')))
}
