//! The files that are open, with their edits, and the program that they make.

use std::path::Path;
use std::rc::Rc;
use std::time::{Duration, Instant};

use crate::check::{check_up_to, is_shown_unasked, repaired};
use crate::engine::{self, HeadlessHost, Loaded, Report};
use crate::job::{self, Job};
use crate::program::{CallGraph, Program};
use crate::store::{FileError, Recent, TextFile, with_counterparts};
use crate::syntax::Source;
use crate::term::Term;
use crate::tui::Setup;
use crate::tui::editor::Editor;

/// In bytes. A larger program shows only what loading reports, so that typing stays quick.
const MAX_CHECKED: usize = 1 << 20;
/// The same until the editor is opened, so that the first frame is not kept waiting.
const MAX_CHECKED_UNASKED: usize = 64 << 10;

/// So many warnings are looked at for one that bears on the query.
const MAX_WEIGHED: usize = 50;
/// The text is checked when the user has stopped typing for this long, or longer if it is slow to load.
const TYPING_PAUSE: Duration = Duration::from_millis(400);

pub(super) struct File {
    pub document: TextFile,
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
    pub setup: Rc<Setup>,
    /// Never empty.
    pub files: Vec<File>,
    /// As the files were when they were last loaded.
    pub program: Rc<Program>,
    pub reports: Vec<Report>,
    /// The same, and all that the checks find.
    pub findings: Vec<Report>,
    /// What the directives wrote.
    pub output: String,
    loading: Option<(Instant, Job<'static, (Loaded, String)>)>,
    /// How long the last load took, with its checks.
    load_time: Duration,
    /// When the text being edited is next checked.
    check_at: Option<Instant>,
}

/// What another program did to an open file.
pub(super) enum Change {
    Reloaded(String),
    Conflict(String),
}

impl Workspace {
    /// It has yet to be loaded.
    pub fn new(mut documents: Vec<TextFile>, setup: Rc<Setup>) -> Workspace {
        if documents.is_empty() {
            documents.push(TextFile::untitled("untitled.pl", ""));
        }
        Workspace {
            files: documents.into_iter().map(|document| File { document, editor: None, conflict: false }).collect(),
            program: Rc::new(setup.program.clone()),
            setup,
            reports: Vec::new(),
            findings: Vec::new(),
            output: String::new(),
            loading: None,
            load_time: Duration::ZERO,
            check_at: None,
        }
    }

    /// Opens the tests that are beside the programs, or the programs beside the tests. True if there were any.
    pub fn open_counterparts(&mut self) -> Result<bool, FileError> {
        let open: Vec<_> = self.files.iter().filter_map(|file| file.document.path().map(Path::to_owned)).collect();
        let count = self.files.len();
        for path in with_counterparts(&open).iter().filter(|path| !open.contains(path)) {
            self.files.push(File { document: TextFile::open(path)?, editor: None, conflict: false });
        }
        Ok(self.files.len() > count)
    }

    pub fn sources(&self) -> Vec<Rc<Source>> {
        self.files.iter().map(|file| file.source().clone()).collect()
    }

    /// Whether a program was loaded from the text that the files have now.
    pub fn are_sources_of(&self, program: &Program) -> bool {
        self.files.iter().all(|file| program.sources().any(|(_, loaded)| loaded.text() == file.source().text()))
    }

    pub fn name(&self) -> &str {
        self.files[0].source().short_name()
    }

    pub fn first_error(&self) -> Option<&Report> {
        self.reports.iter().find(|report| report.diagnostic.is_error())
    }

    /// With the errors that do not keep the program from loading.
    pub fn warnings(&self) -> impl Iterator<Item = &Report> + Clone {
        self.findings.iter().filter(|report| !is_hint(report))
    }

    pub fn hints(&self) -> impl Iterator<Item = &Report> {
        self.findings.iter().filter(|report| is_hint(report))
    }

    /// The first that is on a predicate which a query can reach, or else the first of all.
    pub fn chief_warning(&self, query: &Term) -> Option<&Report> {
        let line = |report: &Report| report.source.line_of(report.diagnostic.span.start());
        // The file's other queries are not what is running.
        let is_on_a_query =
            |report: &&Report| report.source.slice(report.source.line_span(line(report))).starts_with("?-");
        let mut warnings = self.warnings().filter(|report| !is_on_a_query(report)).take(MAX_WEIGHED).peekable();
        let first = *warnings.peek()?;
        let program = &*self.program;
        let graph = CallGraph::of(program);
        let is_reached = |report: &Report| {
            let (source, _) = program.sources().find(|(_, source)| Rc::ptr_eq(source, &report.source))?;
            let clause = *program.clauses_on(source, line(report)).first()?;
            let own = program.database[program.database[clause].predicate].functor;
            let callers = graph.reaching(|functor| functor == own);
            Some(
                program.database.calls(query).iter().any(|call| call.functor == own || callers.contains(&call.functor)),
            )
        };
        Some(warnings.find(|report| is_reached(report) == Some(true)).unwrap_or(first))
    }

    pub fn has_tests(&self) -> bool {
        self.program.has_tests()
    }

    /// Whether something that was found would be otherwise in the other dialect.
    pub fn suggests_swi(&self) -> bool {
        self.findings.iter().any(|report| report.diagnostic.advised().contains("--dialect swi"))
    }

    /// Whether the program is that of the files as they are now, and has no error.
    pub fn can_run(&self) -> bool {
        self.first_error().is_none() && !self.is_loading() && self.are_sources_of(&self.program)
    }

    pub fn is_edited(&self) -> bool {
        self.files.iter().any(File::is_edited)
    }

    /// Starts to load the text as it is now. A small program is loaded when this returns.
    pub fn reload(&mut self) {
        self.check_at = None;
        let sources = self.sources();
        let setup = self.setup.clone();
        let started = Instant::now();
        let mut job = Job::new(async move { load(&sources, &setup).await });
        self.loading = None;
        match job.start() {
            Some(loaded) => self.take(loaded, started),
            None => self.loading = Some((started, job)),
        }
    }

    pub fn is_loading(&self) -> bool {
        self.loading.is_some()
    }

    /// The program stays as it was.
    pub fn stop_loading(&mut self) {
        self.loading = None;
    }

    fn take(&mut self, (loaded, output): (Loaded, String), started: Instant) {
        self.output = output;
        self.reports = loaded.reports;
        self.program = Rc::new(loaded.program);
        self.check();
        self.load_time = started.elapsed();
    }

    /// The text has changed, and is to be checked once the typing pauses.
    pub fn note_typing(&mut self) {
        self.loading = None;
        self.check_at = Some(Instant::now() + TYPING_PAUSE.max(self.load_time * 2));
    }

    pub fn check_now(&mut self) {
        if self.check_at.is_some() {
            self.reload();
        }
    }

    pub fn wake(&self) -> Option<Duration> {
        let check = self.check_at.map(|at| at.saturating_duration_since(Instant::now()));
        self.is_loading().then_some(Duration::ZERO).or(check)
    }

    /// True if it had work to do.
    pub fn tick(&mut self) -> bool {
        if self.wake() != Some(Duration::ZERO) {
            return false;
        }
        match self.loading.take() {
            Some((started, mut job)) => match job.advance() {
                Some(loaded) => self.take(loaded, started),
                None => self.loading = Some((started, job)),
            },
            None => self.reload(),
        }
        true
    }

    /// Makes the certain repairs in one file's editor, and counts them.
    pub fn repair(&mut self, file: usize) -> usize {
        let name = self.files[file].source().name().to_owned();
        let (sources, fixed) = repaired(self.sources(), |sources| {
            let mut reports = check_up_to(&job::complete(load(sources, &self.setup)).0, MAX_CHECKED);
            reports.retain(|report| report.source.name() == name);
            reports
        });
        if !fixed.is_empty() {
            self.files[file].editor().rewrite(sources[file].clone());
            self.reload();
        }
        fixed.len()
    }

    /// Finds the program's mistakes, and shows each editor its own.
    pub fn check(&mut self) {
        let is_editing = self.files.iter().any(|file| file.editor.is_some());
        let loaded = Loaded { program: (*self.program).clone(), reports: self.reports.clone(), stop: None };
        self.findings = check_up_to(&loaded, if is_editing { MAX_CHECKED } else { MAX_CHECKED_UNASKED });

        for editor in self.files.iter_mut().filter_map(|file| file.editor.as_mut()) {
            let own = self.findings.iter().filter(|report| Rc::ptr_eq(&report.source, editor.source()));
            editor.set_diagnostics(own.map(|report| report.diagnostic.clone()).collect());
        }
    }

    /// Takes in a file that has changed on disk, unless that would lose edits.
    pub fn watch(&mut self) -> Option<Change> {
        let file = self.files.iter_mut().find(|file| !file.conflict && file.document.changed_on_disk())?;
        let name = file.source().short_name().to_owned();
        match file.document.path().map(TextFile::open) {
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

    /// Puts the first file on the home screen's list. Failing to is no reason to disturb the user.
    pub fn remember(&self) {
        if let Some((folder, path)) = self.setup.data_folder.as_deref().zip(self.files[0].document.path()) {
            Recent::add(folder, path).ok();
        }
    }

    /// False if the file's encoding had to give way to UTF-8.
    pub fn save_as(&mut self, file: usize, path: &Path) -> Result<bool, FileError> {
        let saved = &mut self.files[file];
        let text = saved.source().clone();
        let has_kept_encoding = saved.document.save_as(path, text.text())?;
        saved.conflict = false;
        saved.editor().rename(&path.to_string_lossy());
        self.check_at = Some(Instant::now());
        self.remember();
        Ok(has_kept_encoding)
    }
}

fn is_hint(report: &Report) -> bool {
    !report.diagnostic.is_error() && !is_shown_unasked(report)
}

async fn load(sources: &[Rc<Source>], setup: &Setup) -> (Loaded, String) {
    let steps = setup.limits.steps.max(engine::DIRECTIVE_STEPS);
    let mut host = HeadlessHost::default();
    (engine::load(setup.program.clone(), sources, &setup.options, steps, &mut host).await, host.output)
}
