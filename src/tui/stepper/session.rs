//! The program, the query that runs on it, and where the user stands in its record.

use std::rc::Rc;

use super::recording::{Found, Recording, Seek, Target};
use super::workspace::Workspace;
use crate::doc::{Line, Role, Step};
use crate::engine::{self, Detour, Limits, Options, Query, Run, Stop, Strategy, Supply};
use crate::job::Job;
use crate::loops::endless;
use crate::program::{Owner, PredicateId, Program};
use crate::record::{NodeId, RecordView, Selection, Status};
use crate::store::TextFile;
use crate::syntax::{Diagnostic, Source, indicator, pasted_characters, read_query};
use crate::term::Term;
use crate::trace::{Cursor, Wording, attempts, extent, limit_note, strategy};
use crate::tui::Setup;
use crate::tui::player::Move;

/// A search this short is recorded before the first frame, so that its length can be shown.
const HEAD_START: u64 = 20_000;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum StepSize {
    /// Also stops at each head that does not unify.
    Clause,
    Resolution,
    Answer,
}

/// What the screen has to take note of.
pub(super) enum Happening {
    Moved,
    /// There is a new record, or none.
    Restarted,
    /// Playing has come to an end.
    Halted,
    NeedsInput,
    Said(Line),
}

pub(super) struct Session {
    pub setup: Rc<Setup>,
    pub options: Options,
    pub workspace: Workspace,
    /// The query, as it was typed.
    pub text: String,
    pub history: Vec<String>,
    /// `None` while there is no query, or it or the program has an error.
    running: Option<(Query, Recording)>,
    pub cursor: Cursor,
    pub step_size: StepSize,
    seek: Option<Seek>,
    /// Why the search is Prolog's own, though another was asked for.
    pub objection: Option<String>,
    /// The pruned branches that have been opened, each with the step to go back to.
    detours: Vec<(Detour, Step)>,
    /// The program that a query last ran on, and the one before it was last edited.
    latest: Option<Rc<Program>>,
    before_edit: Option<Rc<Program>>,
    pub happenings: Vec<Happening>,
}

impl Session {
    pub fn new(setup: Rc<Setup>, documents: Vec<TextFile>, text: String) -> Session {
        Session {
            options: Options { record: true, ..setup.options.clone() },
            workspace: Workspace::new(documents, setup.clone()),
            setup,
            text,
            history: Vec::new(),
            running: None,
            cursor: Cursor::default(),
            step_size: StepSize::Resolution,
            seek: None,
            objection: None,
            detours: Vec::new(),
            latest: None,
            before_edit: None,
            happenings: Vec::new(),
        }
    }

    pub fn run(&self) -> Option<&Run> {
        self.running.as_ref().map(|(_, recording)| &recording.run)
    }

    /// The query that runs, with the input that it has had and no limit on one key.
    pub fn query(&self) -> Option<Query> {
        let (query, recording) = self.running.as_ref()?;
        Some(Query { input: recording.run.input.so_far(), limits: self.setup.limits, ..query.clone() })
    }

    /// The same on the program as it was before the last edit.
    pub fn query_before_edit(&self) -> Option<Query> {
        Some(Query { program: self.before_edit.clone()?, ..self.query()? })
    }

    pub fn wording(&self) -> Option<Wording<'_>> {
        Some(self.setup.appearance.wording(self.reading()?))
    }

    pub fn reading(&self) -> Option<RecordView<'_>> {
        self.run()?.machine.reading()
    }

    pub fn last_step(&self) -> Step {
        self.reading().map_or(Step(0), |reading| reading.last_step())
    }

    /// The steps that have given answers so far.
    pub fn answers(&self) -> &[Step] {
        self.reading().map_or(&[], |reading| reading.answers(self.cursor.step))
    }

    pub fn has_tables(&self) -> bool {
        self.reading().is_some_and(|reading| reading.record.has_tables())
    }

    pub fn is_depth_first(&self) -> bool {
        self.run().is_some_and(|run| run.machine.options().strategy.is_depth_first())
    }

    pub fn is_seeking(&self) -> bool {
        self.seek.is_some()
    }

    pub fn is_on_detour(&self) -> bool {
        !self.detours.is_empty()
    }

    /// Whether the query has run on the files as they are now.
    pub fn is_up_to_date(&self) -> bool {
        self.running.as_ref().is_some_and(|(query, _)| self.workspace.are_sources_of(&query.program))
    }

    fn tell(&mut self, text: impl AsRef<str>) {
        self.happenings.push(Happening::Said(Line::new(Role::Notice, text)));
    }

    /// Drops the record, so that two are never in memory at once.
    pub fn stop(&mut self) {
        self.running = None;
        self.seek = None;
        self.happenings.push(Happening::Restarted);
        self.go(Cursor::default());
    }

    /// Runs a query from its start. The old one stays if the new one cannot be read.
    pub fn start(&mut self, text: &str) -> Result<(), Diagnostic> {
        let source = Source::new("query", text);
        let goal = read_query(&source, &self.workspace.program.dialect)?;
        self.text = source.slice(goal.root().span()).to_owned();
        self.history.retain(|earlier| *earlier != self.text);
        self.history.push(self.text.clone());
        self.detours.clear();
        self.begin(goal.to_term(), engine::ProgramInput::new(Supply::Later));
        if let Some(pasted) = pasted_characters(&source).first() {
            self.tell(format!("In the query, {}.", pasted.message));
        }
        Ok(())
    }

    /// Runs the query again under the options as they are now, with nothing that was typed for it.
    pub fn restart(&mut self) {
        if let Some(query) = self.query() {
            self.detours.clear();
            self.begin(query.goal, engine::ProgramInput::new(Supply::Later));
        }
    }

    /// The same with the input that it had and the pruned branches that are open, up to `target`.
    pub fn replay(&mut self, target: Target) {
        if let Some(query) = self.query() {
            self.begin(query.goal, query.input);
            self.seek_without_limit(target);
        }
    }

    fn begin(&mut self, goal: Term, input: Rc<engine::ProgramInput>) {
        self.stop();
        let program = self.workspace.program.clone();
        let earlier = self.latest.replace(program.clone());
        if let Some(earlier) = earlier.filter(|earlier| !self.workspace.are_sources_of(earlier)) {
            self.before_edit = Some(earlier);
        }
        let limits = Limits { steps: u64::MAX, ..self.setup.limits };
        let mut query = Query { input, ..Query::new(program, goal, self.options.clone(), limits) };
        self.objection = strategy::objection(&query);
        if self.objection.is_some() {
            query.options = Options { strategy: Strategy::Depth, selection: Selection::Left, ..query.options };
        }
        let mut recording =
            Recording::new(query.clone().start(), self.detours.iter().map(|(detour, _)| *detour).collect());
        Job::new(recording.extend(HEAD_START.min(self.setup.limits.steps))).start();
        self.running = Some((query, recording));
    }

    /// `None` is the end of input.
    pub fn feed(&mut self, line: Option<String>) {
        if let Some(run) = self.run() {
            run.input.push(line);
        }
        self.work();
    }

    pub fn go(&mut self, cursor: Cursor) {
        self.cursor = cursor;
        self.happenings.push(Happening::Moved);
    }

    pub fn obey(&mut self, order: Move) {
        match order {
            Move::Forward if self.step_size == StepSize::Answer => self.seek(Target::Answer),
            Move::Forward => self.seek(Target::Step(Step(self.cursor.step.0 + 1))),
            Move::Back => self.back(),
            Move::First => self.go(Cursor::default()),
            Move::Last => self.seek(Target::End),
            Move::Play | Move::Faster | Move::Slower => {}
        }
    }

    pub fn change_step_size(&mut self) {
        let (size, stops_at) = match self.step_size {
            StepSize::Resolution => (StepSize::Clause, "each clause that is tried, whether or not its head unifies"),
            StepSize::Clause => (StepSize::Answer, "each answer"),
            StepSize::Answer => (StepSize::Resolution, "each resolution and each failure"),
        };
        self.step_size = size;
        self.go(self.cursor.step.into());
        self.tell(format!("A step now goes to {stops_at}."));
    }

    fn back(&mut self) {
        let (Cursor { step, attempt }, Some(wording)) = (self.cursor, self.wording()) else { return };
        let cursor = match (self.step_size, attempt, step.0.checked_sub(1)) {
            (StepSize::Answer, ..) => return self.previous_answer(),
            (_, Some(attempt), _) => Cursor { step, attempt: attempt.checked_sub(1) },
            (StepSize::Clause, None, Some(before)) => {
                Cursor { step: Step(before), attempt: attempts(&wording.reading, step).count().checked_sub(1) }
            }
            (_, None, before) => Step(before.unwrap_or(0)).into(),
        };
        self.go(cursor);
    }

    pub fn previous_answer(&mut self) {
        let before = self
            .wording()
            .and_then(|wording| wording.reading.answers(Step(self.cursor.step.0.checked_sub(1)?)).last().copied());
        self.go(before.unwrap_or_default().into());
    }

    pub fn step_over(&mut self) {
        let Some(reading) = self.wording().map(|wording| wording.reading) else { return };
        let node = self.cursor.node(&reading);
        let is_leaf = matches!(
            reading.status(node, self.cursor.step),
            Status::Success | Status::Failure | Status::Error | Status::Waiting
        );
        self.seek(if is_leaf { Target::Step(Step(self.cursor.step.0 + 1)) } else { Target::Over(node) });
    }

    fn arrive(&mut self, step: Step, target: &Target) {
        let Cursor { step: from, attempt } = self.cursor;
        let next_attempt = Cursor { step: from, attempt: Some(attempt.map_or(0, |attempt| attempt + 1)) };
        let by_clause = self.step_size == StepSize::Clause && *target == Target::Step(Step(from.0 + 1));
        let tries_another =
            by_clause && self.wording().is_some_and(|wording| next_attempt.tried(&wording.reading).is_some());
        self.go(if tries_another { next_attempt } else { step.into() });
    }

    pub fn seek(&mut self, target: Target) {
        self.seek_from(target, Step(self.cursor.step.0 + 1), self.setup.limits.steps);
    }

    /// For a step that the user has named. Esc and the memory limit still stop it.
    pub fn seek_without_limit(&mut self, target: Target) {
        self.seek_from(target, Step(0), u64::MAX);
    }

    fn seek_from(&mut self, target: Target, from: Step, steps: u64) {
        self.seek = self.running.as_ref().map(|(_, recording)| recording.seek(target, from, steps));
        self.work();
    }

    /// Gives what is sought one slice of time.
    pub fn work(&mut self) {
        let Some(((_, recording), seek)) = self.running.as_mut().zip(self.seek.as_mut()) else { return };
        let Some(found) = Job::new(recording.find(seek)).advance() else { return };
        let target = seek.target.clone();
        match found {
            Found::NeedsInput => {
                self.go(self.last_step().into());
                return self.happenings.push(Happening::NeedsInput);
            }
            Found::At(step) => self.arrive(step, &target),
            Found::Never => _ = self.stop_at_loop(&target),
            Found::Stopped(Stop::StepLimit | Stop::MemoryLimit)
                if target == Target::End && self.stop_at_loop(&target) => {}
            Found::Stopped(stop) => self.give_up(stop, &target),
        }
        self.seek = None;
    }

    fn give_up(&mut self, stop: Stop, target: &Target) {
        self.happenings.push(Happening::Halted);
        let searched = match target {
            Target::Text(text) => Some(format!("No later goal contains {text}")),
            Target::Clause(_) => Some("That clause is not used again".into()),
            _ => None,
        };
        if searched.is_none() {
            self.go(self.last_step().into());
        }
        let Some(run) = self.run() else { return };
        let note = match (searched, stop) {
            (Some(searched), _) if stop.is_final() => Some(format!("{searched}.")),
            (Some(searched), _) => Some(format!("{searched} in the first {}. The search is not over.", extent(run))),
            (None, Stop::StepLimit) => Some(format!(
                "Paused after {}, with the search still going: it may be long, or it may never end. The same key goes on; Left steps back.",
                extent(run)
            )),
            (None, Stop::Halted(_)) => Some("The program calls halt, which ends the run.".into()),
            (None, _) => limit_note(run, stop),
        };
        if let Some(note) = note {
            self.tell(note);
        }
    }

    /// Forgets what is sought, and stays.
    pub fn abandon_seek(&mut self) {
        self.seek = None;
    }

    /// True if something was sought. The cursor goes to where the search had got.
    pub fn interrupt(&mut self) -> bool {
        let Some(seek) = self.seek.take() else { return false };
        self.give_up(Stop::Interrupted, &seek.target);
        true
    }

    /// Goes to the `∞`, or stays if the search for an answer has passed it, and says why. False if there is none.
    fn stop_at_loop(&mut self, target: &Target) -> bool {
        let found = self.running.as_ref().and_then(|(_, recording)| recording.endless());
        let Some((found, wording)) = found.zip(self.wording()) else { return false };
        let step = wording.reading.made_in(found.node);
        let [verdict, reason] = endless(wording, found, wording.reading.answers(self.last_step()).len() as u64);
        self.go(if *target == Target::End { step } else { step.max(self.cursor.step) }.into());
        self.happenings.push(Happening::Halted);
        self.happenings.push(Happening::Said(verdict.recast(Role::Notice).and(" ").then(&reason)));
        true
    }

    pub fn take_detour(&mut self, detour: Detour, name: &str) {
        let options = self.run().map(|run| run.machine.options());
        if options.is_none_or(|options| options.strategy != Strategy::Depth || options.ignore_cuts) {
            return self.tell("A pruned branch can be opened only in Prolog's own search. Press m to change it.");
        }
        self.detours.push((detour, self.cursor.step));
        self.replay(Target::Node(NodeId::new(detour.cut.index() + 1)));
        self.tell(format!("What if Prolog went on with {name}, instead of pruning it? Step on to see. Esc goes back."));
    }

    /// False unless a pruned branch was open.
    pub fn leave_detour(&mut self) -> bool {
        let Some((_, step)) = self.detours.pop() else { return false };
        self.replay(Target::Step(step));
        true
    }

    /// Runs the query again with the selected library predicate's steps shown, or the one in use hidden.
    pub fn toggle_library(&mut self) {
        let Some(reading) = self.reading() else { return };
        let database = &reading.program.database;
        let node = self.cursor.node(&reading);
        let in_library = |predicate: PredicateId| {
            Some(&database[predicate]).filter(|found| found.owner == Owner::Library && found.builtin.is_none())
        };
        let called = |node| {
            in_library(reading.program.callee(reading.selected(node)?)?).map(|predicate| (predicate.functor, node))
        };
        let Some((functor, node)) = called(node).or_else(|| called(reading.parent(node)?)) else {
            return self
                .tell("The selected goal is not one of the library's, such as append/3, that is written in Prolog.");
        };
        let opened = self.options.opened.iter().position(|opened| *opened == functor);
        match opened {
            Some(index) => _ = self.options.opened.remove(index),
            None => self.options.opened.push(functor),
        }
        // Opening changes which nodes are shown, not which are made.
        self.replay(Target::Node(node));
        self.tell(format!(
            "{} is {}.",
            indicator(functor),
            if opened.is_some() { "one step again" } else { "open: its steps are shown" }
        ));
    }
}
