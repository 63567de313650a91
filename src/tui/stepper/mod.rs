//! The stepping screen: a query's record, read at a cursor.

mod browsing;
mod captions;
mod draw;
mod editing;
mod exhibit;
mod explaining;
mod keys;
mod logical_reading;
mod menu;
mod motion;
mod pages;
mod panes;
mod questions;
mod run;
mod views;
mod workspace;

use std::rc::Rc;
use std::time::{Duration, Instant};

use crossterm::event::KeyCode;
use rustc_hash::FxHashMap;

use super::canvas::Canvas;
use super::keys::{Hint, Input, Key, hints};
use super::player::{self, Autoplay};
use super::prompt::{self, Prompt};
use super::{Flow, Screen, Setup, editor, why};
use crate::engine::{Machine, Options};
use crate::record::{NodeId, Spot, Step};
use crate::store::{Document, Recent};
use crate::syntax::{Diagnostic, Source, pasted_characters, read_query};
use crate::view::export::Exhibit;
use crate::view::tree::Layout;
use crate::view::{Cursor, Line, Role, Wording};
use draw::Drawn;
use explaining::Explaining;
pub(super) use keys::{EDITING_KEYS, KEYS};
pub(super) use menu::KEYS as MENU_KEYS;
use motion::StepSize;
use panes::Pane;
use questions::Question;
use run::{Pursuit, Run, Target};
pub(super) use views::KEYS as VIEW_KEYS;
use views::Views;
use workspace::Workspace;

/// A search this short is recorded before the first frame, so that its length can be shown.
const HEAD_START: (u64, Duration) = (20_000, Duration::from_millis(40));

enum Mode {
    Browsing,
    Asking(Question, Box<Prompt>),
    /// The index of the file.
    Editing(usize),
}

/// How the user has chosen to look at one step. Stepping resets it.
#[derive(Default)]
struct Gaze {
    focus: Option<Spot>,
    pan: (isize, isize),
    /// For each of the other panes: rows from where it would be.
    scroll: FxHashMap<Pane, isize>,
    /// The line that the user has moved to in the program.
    line: Option<usize>,
}

pub struct Stepper {
    setup: Rc<Setup>,
    options: Options,
    workspace: Workspace,
    query: String,
    history: Vec<String>,
    /// `None` while there is no query, or it or the program has an error.
    run: Option<Run>,
    cursor: Cursor,
    gaze: Gaze,
    folds: FxHashMap<NodeId, bool>,
    layout: Option<Layout>,
    views: Views,
    explaining: Explaining,
    pane: Pane,
    tree_alone: bool,
    /// Whether the sentence and the totals are hidden.
    predicting: bool,
    step_size: StepSize,
    autoplay: Autoplay,
    pursuit: Option<Pursuit>,
    last_search: Option<Target>,
    mode: Mode,
    /// Takes the sentence's place until the next key.
    notice: Option<Line>,
    /// When the text being edited is next checked.
    check_at: Option<Instant>,
    drawn: Drawn,
}

impl Stepper {
    /// Without a query it takes the files' first, or asks for one.
    pub fn new(setup: Rc<Setup>, documents: Vec<Document>, query: Option<String>) -> Stepper {
        let mut stepper = Stepper {
            options: Options { record: true, ..setup.options.clone() },
            workspace: Workspace::new(documents, &setup),
            setup,
            query: query.unwrap_or_default(),
            history: Vec::new(),
            run: None,
            cursor: Cursor::default(),
            gaze: Gaze::default(),
            folds: FxHashMap::default(),
            layout: None,
            views: Views::default(),
            explaining: Explaining::default(),
            pane: Pane::Tree,
            tree_alone: false,
            predicting: false,
            step_size: StepSize::Resolution,
            autoplay: Autoplay::default(),
            pursuit: None,
            last_search: None,
            mode: Mode::Browsing,
            notice: None,
            check_at: None,
            drawn: Drawn::default(),
        };
        stepper.rerun();
        stepper
    }

    /// Opens at a step.
    pub fn at(mut self, step: usize) -> Stepper {
        self.pursue_without_limit(Target::Step(Step(step)));
        self
    }

    /// Opens in the editor.
    pub fn editing(mut self) -> Stepper {
        self.edit();
        self
    }

    /// Starts the query afresh on the program as it is now, or asks for one.
    fn rerun(&mut self) {
        (self.run, self.pursuit, self.last_search, self.explaining.why) = (None, None, None, None);
        self.go(Cursor::default());
        if self.query.trim().is_empty() {
            self.query = self.workspace.loaded.program.example_queries.first().cloned().unwrap_or_default();
        }
        if self.workspace.loaded.has_errors() {
            self.mode = Mode::Browsing;
        } else if self.query.is_empty() {
            self.ask(Question::Query, "");
        } else if let Err(diagnostic) = self.start(&self.query.clone(), Vec::new()) {
            self.ask(Question::Query, &self.query.clone());
            self.reject_query(&self.query.clone(), &diagnostic);
        }
        self.remember();
    }

    fn start(&mut self, query: &str, typed: Vec<Option<String>>) -> Result<(), Diagnostic> {
        read_query(&Source::new("query", query), &self.workspace.loaded.program.dialect)?;
        self.explaining.detours.clear();
        self.start_again(query, typed)
    }

    /// The same, but the pruned branches that are open stay open.
    fn start_again(&mut self, query: &str, typed: Vec<Option<String>>) -> Result<(), Diagnostic> {
        let (source, program) = (Source::new("query", query), &self.workspace.loaded.program);
        let goal = read_query(&source, &program.dialect)?;
        // The old record goes first, so that two are never in memory at once.
        (self.run, self.pursuit) = (None, None);
        let options = self.views.begin(program, &goal, &self.options);
        let mut run = Run::new(Machine::new(program.clone(), &goal, options), self.setup.limits.answers, typed);
        run.detours = self.explaining.detours.iter().map(|(detour, _)| *detour).collect();
        self.explaining.begin(workspace::sources(&self.workspace.files));
        run.extend(HEAD_START.0.min(self.setup.limits.steps), Instant::now() + HEAD_START.1);
        self.query = source.slice(goal.root().span()).to_owned();
        self.history.retain(|earlier| *earlier != self.query);
        self.history.push(self.query.clone());
        self.folds.clear();
        self.go(Cursor::default());
        self.run = Some(run);
        if let Some(pasted) = pasted_characters(&source).first() {
            self.tell(format!("In the query, {}.", pasted.message));
        }
        Ok(())
    }

    /// Puts the first file on the home screen's list. Failing to is no reason to disturb the user.
    fn remember(&self) {
        if let Some((folder, path)) = self.setup.data_folder.as_deref().zip(self.workspace.files[0].document.path()) {
            Recent::add(folder, path).unwrap_or_default();
        }
    }

    fn wording(&self) -> Option<Wording<'_>> {
        Some(self.setup.looks.wording(self.run.as_ref()?.machine.reading()?))
    }

    fn go(&mut self, cursor: Cursor) {
        (self.cursor, self.gaze) = (cursor, Gaze::default());
    }

    fn tell(&mut self, text: impl AsRef<str>) {
        self.notice = Some(Line::new(Role::Cut, text));
    }
}

impl Screen for Stepper {
    fn draw(&mut self, canvas: &mut Canvas) {
        match &mut self.explaining.why {
            Some(why) => why.draw(canvas),
            None => self.draw_all(canvas),
        }
    }

    fn keys(&self) -> Vec<Hint> {
        match self.mode {
            _ if self.explaining.why.is_some() => hints(why::KEYS),
            Mode::Browsing if self.views.menu.is_some() => hints(MENU_KEYS),
            Mode::Browsing => {
                let (moves, own, views) = (hints(player::KEYS), hints(KEYS), hints(VIEW_KEYS));
                // The help may have to scroll, so the chief keys of both tables come first.
                [&moves[..4], &own[..5], &views[..3], &own[5..7], &moves[4..], &own[7..], &views[3..]].concat()
            }
            Mode::Asking(..) => hints(prompt::KEYS),
            Mode::Editing(_) => [hints(EDITING_KEYS), hints(editor::KEYS)].concat(),
        }
    }

    fn handle(&mut self, input: &Input) -> Flow {
        if let Some(flow) = self.use_why(input) {
            return flow;
        }
        let had_notice = self.notice.take().is_some();
        match self.mode {
            Mode::Asking(..) => self.answer(input),
            Mode::Editing(file) => self.type_into(file, input),
            Mode::Browsing if self.views.menu.is_some() => self.use_menu(input),
            Mode::Browsing if *input == Input::Key(Key::of(KeyCode::Esc)) => {
                let stopped = self.stop_pursuit() | self.autoplay.pause();
                let looked_around =
                    std::mem::take(&mut self.gaze).focus.is_some() | (std::mem::take(&mut self.pane) != Pane::Tree);
                if stopped || looked_around || self.leave_detour() || had_notice { Flow::Done } else { Flow::Ignored }
            }
            Mode::Browsing => self.browse(input),
        }
    }

    fn wake(&self) -> Option<Duration> {
        let check = self.check_at.map(|at| at.saturating_duration_since(Instant::now()));
        let is_working = self.pursuit.is_some() && matches!(self.mode, Mode::Browsing) || self.unreached().is_some();
        let explaining = self.explaining.why.as_ref().and_then(why::Why::wake);
        is_working.then_some(Duration::ZERO).or(explaining).or(check).or(self.autoplay.wake())
    }

    fn tick(&mut self) -> bool {
        if self.explaining.why.as_mut().is_some_and(why::Why::tick) {
            return true;
        }
        if self.pursuit.is_some() && matches!(self.mode, Mode::Browsing) {
            self.work();
        } else if self.unreached().is_some() {
            self.extend_boxes(run::SLICE);
        } else if self.autoplay.is_due() {
            self.forward();
        } else {
            return self.check_edits() | self.watch_files();
        }
        true
    }

    fn has_unsaved_edits(&self) -> bool {
        self.workspace.files.iter().any(workspace::File::is_edited)
    }

    fn exhibit(&mut self) -> Option<Exhibit<'_>> {
        if self.explaining.why.is_some() { None } else { self.shown() }
    }
}
