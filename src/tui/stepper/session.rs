//! The program, the query that runs on it, and where the user stands in its record.

use std::rc::Rc;

use super::recording::Recording;
use super::search::{Misreading, Search};
use super::seek::{Found, Seek, Target};
use super::spies::Spies;
use super::workspace::Workspace;
use crate::doc::Step;
use crate::engine::{self, Detour, Limits, Options, Query, Run, Stop, Strategy, Supply};
use crate::job::Job;
use crate::loops::Loop;
use crate::program::Program;
use crate::record::{NodeId, RecordView, Selection};
use crate::store::TextFile;
use crate::syntax::{Diagnostic, DialectName, Source, pasted_characters, read_query, writeq};
use crate::term::{Functor, Term};
use crate::trace::fingerprint::Fingerprint;
use crate::trace::ports::Boxes;
use crate::trace::probe::Probe;
use crate::trace::{Cursor, Wording, strategy};
use crate::tui::Setup;
use crate::tui::widgets::turned;

/// A search this short is recorded before the first frame, so that its length can be shown.
const HEAD_START: u64 = 20_000;
#[derive(Clone, Copy, PartialEq, Eq)]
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
    SteppedOver(NodeId),
    /// What was searched for is no goal, and is not there as text either.
    Misread(Misreading),
    News(News),
}

/// What the user is to be told.
pub(super) enum News {
    /// Of characters in the query that a word processor has made.
    Pasted(Diagnostic),
    /// What was searched for has been found only before the cursor, or only as text.
    WentRound,
    FoundAsText,
    NotFound(Search, Stop),
    /// At the spy point with this index.
    Spied(usize),
    /// At the first step that an edit has changed.
    Differs,
    /// What was sought is proved never to come.
    Endless,
    /// The user has stopped a run back, or a search, and the cursor has stayed.
    Interrupted,
    /// The record ends before what was sought.
    Stopped(Stop),
}

/// Where the user stood, to come back to when the query has run again.
enum Bookmark {
    Step(Step),
    /// After an edit: the query, and the work of noting the steps that it had taken. That work holds the old record.
    Steps(String, Job<'static, Vec<Fingerprint>>),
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
    /// While the query is a test's goal: the program as the tests before it and its setup left it.
    prepared: Option<Rc<Program>>,
    pub cursor: Cursor,
    pub step_size: StepSize,
    seek: Option<Seek>,
    bookmark: Option<Bookmark>,
    pub spies: Spies,
    last_search: Option<Search>,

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
            prepared: None,
            cursor: Cursor::default(),
            step_size: StepSize::Resolution,
            seek: None,
            bookmark: None,
            spies: Spies::default(),
            last_search: None,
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

    /// They have reached all of the record.
    pub fn boxes(&self) -> Option<&Boxes> {
        self.running.as_ref().map(|(_, recording)| &recording.boxes)
    }

    pub fn endless(&self) -> Option<&Loop> {
        self.running.as_ref()?.1.endless()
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

    pub fn has_domains(&self) -> bool {
        self.wording().is_some_and(|wording| wording.has_domains)
    }

    pub fn is_depth_first(&self) -> bool {
        self.run().is_some_and(|run| run.machine.options().strategy.is_depth_first())
    }

    pub fn is_seeking(&self) -> bool {
        self.seek.is_some() || (self.running.is_some() && self.bookmark.is_some())
    }

    pub fn is_on_detour(&self) -> bool {
        !self.detours.is_empty()
    }

    /// Whether the query has run on the files as they are now.
    fn is_up_to_date(&self) -> bool {
        self.running.as_ref().is_some_and(|(query, _)| self.workspace.are_sources_of(&query.program))
    }

    /// Whether to run the query again would change nothing. A file that the program loads itself may have changed unseen.
    pub fn is_current(&self) -> bool {
        let workspace = &self.workspace;
        self.is_up_to_date() && workspace.can_run() && workspace.program.own_sources().len() == workspace.files.len()
    }

    fn announce(&mut self, news: News) {
        self.happenings.push(Happening::News(news));
    }

    /// Drops the record, so that two are never in memory at once.
    fn stop(&mut self) {
        self.running = None;
        self.seek = None;
        self.happenings.push(Happening::Restarted);
        self.go(Cursor::default());
    }

    /// Starts to load the text as it is now, and notes the place to come back to.
    pub fn reload(&mut self) {
        let step = self.cursor.step;
        if self.is_up_to_date() {
            self.bookmark = Some(Bookmark::Step(step));
        } else if let Some((_, recording)) = self.running.take().filter(|_| step > Step(0)) {
            self.bookmark = Some(Bookmark::Steps(self.text.clone(), Job::new(recording.fingerprints(step))));
        }
        self.stop();
        self.last_search = None;
        self.prepared = None;
        self.workspace.reload();
    }

    /// Takes the other one for the next load.
    pub fn switch_dialect(&mut self) -> DialectName {
        let dialect = &mut Rc::make_mut(&mut self.setup).program.dialect;
        let other = if dialect.is_swi() { DialectName::Iso } else { DialectName::Swi };
        dialect.choose(other);
        self.workspace.setup = self.setup.clone();
        other
    }

    /// The one of the files' own queries that comes after this one.
    pub fn next_example(&self) -> Option<String> {
        let queries = &self.workspace.program.example_queries;
        let current = queries.iter().rposition(|query| *query == self.text);
        queries.get(current.map_or(0, |index| turned(index, 1, queries.len()))).cloned()
    }

    pub fn is_on_test(&self) -> bool {
        self.prepared.is_some()
    }

    /// Runs a test's goal as the test did, up to `target`.
    pub fn start_test(&mut self, query: Query, target: Target) {
        self.text = writeq(&query.goal, &query.program.dialect.operators);
        self.detours.clear();
        self.bookmark = None;
        self.prepared = Some(query.program);
        self.begin(query.goal, engine::ProgramInput::new(Supply::Later));
        if target == Target::End { self.seek(target) } else { self.seek_without_limit(target) }
    }

    /// Now, or once the program is loaded.
    pub fn open_at(&mut self, step: Step) {
        self.bookmark = Some(Bookmark::Step(step));
        self.work();
    }

    /// Runs a query from its start. The old one stays if the new one cannot be read.
    pub fn start(&mut self, text: &str) -> Result<(), Diagnostic> {
        let source = Source::new("query", text);
        let goal = read_query(&source, &self.workspace.program.dialect)?;
        self.text = source.slice(goal.root().span()).to_owned();
        self.history.retain(|earlier| *earlier != self.text);
        self.history.push(self.text.clone());
        self.detours.clear();
        self.prepared = None;
        self.bookmark.take_if(|bookmark| matches!(bookmark, Bookmark::Steps(query, _) if *query != self.text));
        self.begin(goal.to_term(), engine::ProgramInput::new(Supply::Later));
        self.work();
        if let Some(pasted) = pasted_characters(&source).into_iter().next() {
            self.announce(News::Pasted(pasted));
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
        let program = self.prepared.as_ref().unwrap_or(&self.workspace.program).clone();
        self.spies.move_to(&program);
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
        if Job::new(recording.extend(HEAD_START.min(self.setup.limits.steps))).start().is_none() {
            // How the tree is drawn depends on it.
            recording.look_for_loop();
        }
        recording.index();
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

    /// `None` looks for the last thing again. False if there is none.
    pub fn search(&mut self, search: Option<Search>) -> bool {
        self.last_search = search.or(self.last_search.take());
        let Some(search) = &self.last_search else { return false };
        self.seek(Target::Next(search.probe.clone()));
        true
    }

    fn arrive(&mut self, step: Step, target: &Target) {
        let Cursor { step: from, attempt } = self.cursor;
        let next_attempt = Cursor { step: from, attempt: Some(attempt.map_or(0, |attempt| attempt + 1)) };
        let by_clause = self.step_size == StepSize::Clause && matches!(target, Target::Forward(_));
        let tries_another = by_clause && self.reading().is_some_and(|reading| next_attempt.tried(&reading).is_some());
        self.go(if tries_another { next_attempt } else { step.into() });
        let is_text = self.last_search.as_ref().is_some_and(|search| search.mistake.is_some());
        match target {
            Target::Over(call) => self.happenings.push(Happening::SteppedOver(*call)),
            Target::Round(..) => self.announce(News::WentRound),
            Target::Next(_) if is_text => self.announce(News::FoundAsText),
            _ => {}
        }
    }

    /// Runs on, as far as one key may, or to a spy point.
    pub fn seek(&mut self, target: Target) {
        let spies = if matches!(target, Target::Next(_) | Target::Node(_)) { Vec::new() } else { self.spies.probes() };
        self.seek_from(target, Step(self.cursor.step.0 + 1), self.setup.limits.steps, spies);
    }

    /// Runs back to a step, or to a spy point on the way.
    pub fn seek_back(&mut self, step: Step) {
        self.seek_from(Target::Back(step), Step(self.cursor.step.0.saturating_sub(1)), 0, self.spies.probes());
    }

    /// For a step that the user has named. Esc and the memory limit still stop it.
    pub fn seek_without_limit(&mut self, target: Target) {
        self.seek_from(target, Step(0), u64::MAX, Vec::new());
    }

    fn seek_from(&mut self, target: Target, from: Step, steps: u64, spies: Vec<Probe>) {
        self.seek = self.run().map(|run| Seek::new(target, from, run.machine.steps().saturating_add(steps), spies));
        self.work();
    }

    /// Gives what is sought one slice of time.
    pub fn work(&mut self) {
        let Some((_, recording)) = &mut self.running else { return };
        match self.bookmark.take() {
            Some(Bookmark::Step(step)) => return self.seek_without_limit(Target::Step(step)),
            Some(Bookmark::Steps(query, mut job)) => {
                return match job.advance() {
                    Some(steps) => self.seek_without_limit(Target::Same(steps.into())),
                    None => self.bookmark = Some(Bookmark::Steps(query, job)),
                };
            }
            None => {}
        }
        let Some(seek) = &mut self.seek else { return };
        let found = Job::new(recording.find(seek)).advance();
        if let Some(Found::At(step) | Found::Spy(step, _)) = found {
            Job::new(recording.look_ahead(step)).advance();
        }
        recording.index();
        match found {
            None => {}
            Some(Found::NeedsInput) => {
                self.go(self.last_step().into());
                self.happenings.push(Happening::NeedsInput);
            }
            Some(found) => {
                if let Some(seek) = self.seek.take() {
                    self.conclude(found, seek.target);
                }
            }
        }
    }

    fn conclude(&mut self, found: Found, target: Target) {
        let goes_round = self.last_search.as_ref().is_some_and(Search::goes_round);
        match (found, target) {
            (Found::At(step), target) => self.arrive(step, &target),
            (Found::Spy(step, spy), target) => {
                self.arrive(step, if matches!(target, Target::Forward(_)) { &target } else { &Target::End });
                self.happenings.push(Happening::Halted);
                self.announce(News::Spied(spy));
            }
            (Found::Differs(step), _) => {
                self.go(step.into());
                self.announce(News::Differs);
            }
            (Found::Stopped(_), Target::Next(probe)) if goes_round => {
                self.seek_without_limit(Target::Round(probe, self.cursor.step))
            }
            (Found::Never | Found::Stopped(_), target @ Target::Round(..)) => {
                self.give_up(self.run().and_then(|run| run.stop).unwrap_or(Stop::StepLimit), &target)
            }
            (Found::Never, target) => _ = self.stop_at_loop(&target),
            (Found::Stopped(Stop::StepLimit | Stop::MemoryLimit), Target::End) if self.stop_at_loop(&Target::End) => {}
            (Found::Stopped(stop), target) => self.give_up(stop, &target),
            (Found::NeedsInput, _) => {}
        }
    }

    fn give_up(&mut self, stop: Stop, target: &Target) {
        self.happenings.push(Happening::Halted);
        let search = self.last_search.clone().filter(|_| matches!(target, Target::Next(_) | Target::Round(..)));
        if search.is_none() && !matches!(target, Target::Back(_) | Target::Same(_)) {
            self.go(self.last_step().into());
        }
        self.happenings.push(match (search, stop, target) {
            (_, Stop::Interrupted, Target::Back(_) | Target::Same(_) | Target::Next(_) | Target::Round(..)) => {
                Happening::News(News::Interrupted)
            }
            (Some(Search { mistake: Some(mistake), .. }), ..) => Happening::Misread(mistake),
            (Some(search), ..) => Happening::News(News::NotFound(search, stop)),
            (_, Stop::Exhausted, Target::Over(call)) => Happening::SteppedOver(*call),
            _ => Happening::News(News::Stopped(stop)),
        });
    }

    /// Forgets what is sought, and stays.
    pub fn abandon_seek(&mut self) {
        self.seek = None;
        self.bookmark.take_if(|_| self.running.is_some());
    }

    /// True if something was sought. The cursor goes to where the search had got.
    pub fn interrupt(&mut self) -> bool {
        let was_seeking = self.is_seeking();
        let seek = self.seek.take();
        self.abandon_seek();
        let Some(seek) = seek else { return was_seeking };
        self.give_up(Stop::Interrupted, &seek.target);
        true
    }

    /// Goes to the `∞`, or stays if the search for an answer has passed it. False if there is none.
    fn stop_at_loop(&mut self, target: &Target) -> bool {
        let Some((found, reading)) = self.endless().zip(self.reading()) else { return false };
        let step = reading.made_in(found.node);
        self.go(if *target == Target::End { step } else { step.max(self.cursor.step) }.into());
        self.happenings.push(Happening::Halted);
        self.announce(News::Endless);
        true
    }

    /// False unless the search is Prolog's own.
    pub fn take_detour(&mut self, detour: Detour) -> bool {
        let options = self.run().map(|run| run.machine.options());
        if options.is_none_or(|options| options.strategy != Strategy::Depth || options.ignore_cuts) {
            return false;
        }
        self.detours.push((detour, self.cursor.step));
        self.replay(Target::Node(NodeId::new(detour.cut.index() + 1)));
        true
    }

    /// False unless a pruned branch was open.
    pub fn leave_detour(&mut self) -> bool {
        let Some((_, step)) = self.detours.pop() else { return false };
        self.replay(Target::Step(step));
        true
    }

    /// Runs the query again, up to a node, with a library predicate's steps shown or else hidden. True if they are shown.
    pub fn toggle_library(&mut self, functor: Functor, node: NodeId) -> bool {
        let was_open = self.options.opened.contains(&functor);
        if was_open {
            self.options.opened.retain(|opened| *opened != functor);
        } else {
            self.options.opened.push(functor);
        }
        // Opening changes which nodes are shown, not which are made.
        self.replay(Target::Node(node));
        !was_open
    }
}
