//! The files that are open, with their edits, and the program that they make.

use std::rc::Rc;
use std::time::{Duration, Instant};

use crate::engine::{self, Loaded, Report, Silent};
use crate::explain::check::{check, repaired};
use crate::store::Document;
use crate::syntax::Source;
use crate::tui::Setup;
use crate::tui::editor::Editor;

/// In bytes. A larger program shows only what loading reports, so that typing stays quick.
const MAX_CHECKED: usize = 1 << 20;

pub(super) struct File {
    pub document: Document,
    /// Kept from the first edit on, for its undo history.
    pub editor: Option<Editor>,
    /// Set once the user has been told that the file changed under their edits.
    pub conflict: bool,
}

impl File {
    pub fn source(&self) -> &Rc<Source> {
        self.editor.as_ref().map_or(&self.document.source, Editor::source)
    }

    pub fn is_edited(&self) -> bool {
        !Rc::ptr_eq(self.source(), &self.document.source) && self.source().text() != self.document.source.text()
    }

    pub fn editor(&mut self) -> &mut Editor {
        self.editor.get_or_insert_with(|| Editor::new(self.document.source.clone()))
    }
}

pub(super) struct Workspace {
    /// Never empty.
    pub files: Vec<File>,
    pub loaded: Loaded,
    /// What the directives wrote.
    pub output: String,
    /// How long the last reload took, with its checks.
    pub load_time: Duration,
}

/// What another program did to an open file.
pub(super) enum Change {
    Reloaded(String),
    Conflict(String),
}

impl Workspace {
    pub fn new(mut documents: Vec<Document>, setup: &Setup) -> Workspace {
        documents.extend(documents.is_empty().then(|| Document::untitled("untitled.pl", "")));
        let files: Vec<File> =
            documents.into_iter().map(|document| File { document, editor: None, conflict: false }).collect();
        let (loaded, output) = load(&sources(&files), setup);
        Workspace { files, loaded, output, load_time: Duration::ZERO }
    }

    /// Loads the text as it is now, and shows each editor its mistakes.
    pub fn reload(&mut self, setup: &Setup) {
        let start = Instant::now();
        (self.loaded, self.output) = load(&sources(&self.files), setup);
        self.underline();
        self.load_time = start.elapsed();
    }

    /// Makes the certain repairs in one file's editor, and counts them.
    pub fn repair(&mut self, file: usize, setup: &Setup) -> usize {
        let name = self.files[file].source().name().to_owned();
        let (sources, fixed) = repaired(sources(&self.files), |sources| {
            let mut reports = findings(&load(sources, setup).0);
            reports.retain(|report| report.source.name() == name);
            reports
        });
        if !fixed.is_empty() {
            self.files[file].editor().rewrite(sources[file].clone());
            self.reload(setup);
        }
        fixed.len()
    }

    pub fn underline(&mut self) {
        if self.files.iter().all(|file| file.editor.is_none()) {
            return;
        }
        let reports = findings(&self.loaded);
        for editor in self.files.iter_mut().filter_map(|file| file.editor.as_mut()) {
            let own = reports.iter().filter(|report| Rc::ptr_eq(&report.source, editor.source()));
            editor.set_diagnostics(own.map(|report| report.diagnostic.clone()).collect());
        }
    }

    /// Takes in a file that has changed on disk, unless that would lose edits.
    pub fn watch(&mut self) -> Option<Change> {
        let file = self.files.iter_mut().find(|file| !file.conflict && file.document.changed_on_disk())?;
        let name = file.source().short_name().to_owned();
        match file.document.path().map(Document::open) {
            Some(Ok(document)) if !file.is_edited() => {
                *file = File { document, editor: None, conflict: false };
                Some(Change::Reloaded(format!("{name} was changed by another program, and has been reloaded.")))
            }
            Some(Err(error)) if !file.is_edited() => {
                file.conflict = true;
                Some(Change::Conflict(format!("{name} was changed by another program, but {error}.")))
            }
            _ => {
                file.conflict = true;
                Some(Change::Conflict(format!("{name} was changed by another program. Your unsaved edits are kept.")))
            }
        }
    }
}

pub(super) fn sources(files: &[File]) -> Vec<Rc<Source>> {
    files.iter().map(|file| file.source().clone()).collect()
}

pub(super) fn load(sources: &[Rc<Source>], setup: &Setup) -> (Loaded, String) {
    let (steps, mut host) = (setup.limits.steps.max(engine::DIRECTIVE_STEPS), Silent::default());
    (engine::load(setup.program.clone(), sources, &setup.options, steps, &mut host), host.output)
}

fn findings(loaded: &Loaded) -> Vec<Report> {
    let size: usize = loaded.program.sources().map(|(_, source)| source.text().len()).sum();
    if size <= MAX_CHECKED { check(loaded, None) } else { loaded.reports.clone() }
}
