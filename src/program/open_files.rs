//! The data files that a program has open.

use std::collections::BTreeMap;
use std::rc::Rc;

use super::id;
use crate::syntax::Source;
use crate::term::Atom;

id! {
    /// No two are the same, so a stream that has been closed stays closed.
    FileId
}

#[derive(Debug, Clone)]
pub struct OpenFile {
    /// As the program wrote it.
    pub name: Atom,
    pub alias: Option<Atom>,
    pub text: Rc<Source>,
    /// How many bytes have been read.
    pub position: usize,
}

#[derive(Debug, Clone, Default)]
pub struct OpenFiles {
    pub open: BTreeMap<FileId, OpenFile>,
    /// The current input, unless that is the user.
    pub current: Option<FileId>,
    opened: usize,
}

impl OpenFiles {
    pub(crate) fn add(&mut self, file: OpenFile) -> FileId {
        let id = FileId::new(self.opened);
        self.opened += 1;
        self.open.insert(id, file);
        id
    }

    pub(crate) fn close(&mut self, id: FileId) {
        self.open.remove(&id);
        self.current.take_if(|current| *current == id);
    }

    pub(crate) fn with_alias(&self, alias: Atom) -> Option<FileId> {
        self.open.iter().find(|(_, file)| file.alias == Some(alias)).map(|(id, _)| *id)
    }
}
