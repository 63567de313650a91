//! The program, the query that runs on it, and where the user stands in its record.

use std::rc::Rc;

use super::recording::Recording;
use super::search::{Misreading, Search};
use super::seek::{Found, Seek, Target};
use super::spies::Spies;
use super::workspace::Workspace;
use crate::doc::{Line, Role, Step};
use crate::engine::{self, Detour, Limits, Options, Query, Run, Stop, Strategy, Supply};
use crate::job::Job;
use crate::loops::endless_briefly;
use crate::program::Class;
use crate::program::{Owner, PredicateId, Program};
use crate::record::{NodeId, RecordView, Selection, Status};
use crate::store::TextFile;

use crate::syntax::{Diagnostic, DialectName, Source, indicator, pasted_characters, read_query, writeq};
use crate::term::Functor;
use crate::term::Term;
use crate::trace::fingerprint::Fingerprint;
use crate::trace::narration::narrate;
use crate::trace::ports::Boxes;
use crate::trace::probe::Probe;
use crate::trace::{Cursor, Wording, attempts, calls, extent, limit_note, strategy};
use crate::tui::player::Move;
use crate::tui::widgets::turned;
use crate::tui::{Setup, keymap};

/// A search this short is recorded before the first frame, so that its length can be shown.
const HEAD_START: u64 = 20_000;
/// What is sure to fit in the sentence's three rows of an 80-column screen, and the columns of an answer there.
const SENTENCE: usize = 210;
const ANSWER: usize = 60;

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
    /// With the node in which the call is solved, unless it failed.
    SteppedOver(NodeId, Option<NodeId>),
    /// What was searched for is no goal, and is not there as text either.
    Misread(Misreading),
    Said(Line),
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

    /// Whether the program has imported the constraints that give variables domains.
    pub fn has_domains(&self) -> bool {
        self.reading()
            .is_some_and(|reading| reading.program.database.class(Functor::new("#=", 2)) == Some(Class::FiniteDomain))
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
        let program = &self.workspace.program;
        let is_own = |(id, source): &(_, &Rc<Source>)| {
            Some(*id) >= program.main_source() && !source.name().starts_with("library(")
        };
        self.is_up_to_date()
            && self.workspace.can_run()
            && program.sources().filter(is_own).count() == self.workspace.files.len()
    }

    /// What the query gives after an edit, as far as it is recorded, and how to get there.
    pub fn prospect(&self) -> Line {
        let key = |line: Line| line.with(Role::Key, keymap::NEXT_RESULT[0].to_string());
        let answers = self.reading().map_or(&[][..], |reading| reading.answers(self.last_step()));
        let is_over = self.run().is_some_and(Run::is_exhausted);
        let Some((first, wording)) = answers.first().zip(self.wording()) else {
            return match is_over {
                true => Line::plain("The query now fails."),
                false => key(Line::plain("Press ")).and(" to run on to what the query now gives."),
            };
        };
        let which = if is_over && answers.len() == 1 { "only" } else { "first" };
        let said = Line::plain(format!("The query's {which} answer is now "))
            .then(&wording.answer(wording.reading.node_of(*first), ANSWER));
        match self.answers().is_empty() && !self.is_seeking() {
            true => key(said.and(". Press ")).and(" to run on to it."),
            false => said.and("."),
        }
    }

    pub fn tell(&mut self, text: impl AsRef<str>) {
        self.happenings.push(Happening::Said(Line::new(Role::Notice, text)));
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

    /// Takes the other one for the next load, and says what that means.
    pub fn switch_dialect(&mut self) -> &'static str {
        let dialect = &mut Rc::make_mut(&mut self.setup).program.dialect;
        let other = if dialect.is_swi() { DialectName::Iso } else { DialectName::Swi };
        dialect.choose(other);
        self.workspace.setup = self.setup.clone();
        match other {
            DialectName::Iso => "The dialect is now iso: \"text\" is a list of codes.",
            DialectName::Swi => "The dialect is now swi: \"text\" is a string, and => rules and name() are read.",
        }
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

    pub fn obey(&mut self, order: Move) {
        match order {
            Move::Forward if self.step_size == StepSize::Answer => self.seek(Target::Answer),
            Move::Forward => self.seek(Target::Step(Step(self.cursor.step.0 + 1))),
            Move::Back => self.back(),
            Move::First => self.seek_back(Step(0)),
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
        self.seek_back(before.unwrap_or_default());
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

    pub fn step_back_over(&mut self) {
        let Some((reading, boxes)) = self.reading().zip(self.boxes()) else { return };
        let node = self.cursor.node(&reading);
        let is_later = self.cursor != reading.made_in(node).into();
        let call = if is_later { Some(node) } else { calls::call_before(&reading, boxes, node) };
        self.seek_back(call.map_or(Step(0), |call| reading.made_in(call)));
    }

    /// `None` looks for the last thing again. False if there is none.
    pub fn search(&mut self, search: Option<Search>) -> bool {
        self.last_search = search.or(self.last_search.take());
        let Some(search) = &self.last_search else { return false };
        self.seek(Target::Next(search.probe.clone()));
        true
    }

    /// A remark, and then the step's own sentence.
    fn remark(&mut self, remark: Line) {
        if let Some(wording) = self.wording() {
            self.happenings.push(Happening::Said(remark.and(" ").then(&narrate(wording, self.cursor))));
        }
    }

    fn report(&mut self, call: NodeId) {
        let Some((wording, boxes)) = self.wording().zip(self.boxes()) else { return };
        let Some(outcome) = calls::outcome(&wording, boxes, call, self.cursor.step) else { return };
        let is_answer = outcome.exit.is_some_and(|exit| wording.reading.is_answer(exit));
        self.happenings.push(Happening::SteppedOver(call, outcome.exit));
        match outcome.exit {
            Some(_) if is_answer => {
                self.happenings.push(Happening::Said(outcome.sentence.and(" No goal is left: this is an answer.")))
            }
            Some(_) => self.happenings.push(Happening::Said(outcome.sentence)),
            None => self.remark(outcome.sentence),
        }
    }

    fn arrive(&mut self, step: Step, target: &Target) {
        let Cursor { step: from, attempt } = self.cursor;
        let next_attempt = Cursor { step: from, attempt: Some(attempt.map_or(0, |attempt| attempt + 1)) };
        let by_clause = self.step_size == StepSize::Clause && *target == Target::Step(Step(from.0 + 1));
        let tries_another =
            by_clause && self.wording().is_some_and(|wording| next_attempt.tried(&wording.reading).is_some());
        self.go(if tries_another { next_attempt } else { step.into() });
        let is_text = self.last_search.as_ref().is_some_and(|search| search.mistake.is_some());
        match target {
            Target::Over(call) => self.report(*call),
            Target::Round(..) => {
                self.remark(Line::new(Role::Notice, "None was found later, so the search has gone round."))
            }
            Target::Next(_) if is_text => {
                self.remark(Line::new(Role::Notice, "That is no whole goal, so it was found as text."))
            }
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
                self.arrive(step, if matches!(target, Target::Step(_)) { &target } else { &Target::End });
                self.happenings.push(Happening::Halted);
                self.remark(Line::new(Role::Notice, format!("● Spy point {}.", self.spies.names()[spy])));
            }
            (Found::Differs(step), _) => {
                self.go(step.into());
                self.remark(Line::new(Role::Notice, "This is the first step that the edit has changed."));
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
        let Some(run) = self.run() else { return };
        let note = match (search, stop, target) {
            (_, Stop::Interrupted, Target::Back(_) | Target::Same(_) | Target::Next(_) | Target::Round(..)) => {
                Some("Stopped.".into())
            }
            (Some(Search { mistake: Some(mistake), .. }), ..) => {
                return self.happenings.push(Happening::Misread(mistake));
            }
            (Some(search), ..) if stop.is_final() => Some(format!("{}.", search.not_found())),
            (Some(search), ..) => {
                Some(format!("{} in the first {}. The search is not over.", search.not_found(), extent(run)))
            }
            (_, Stop::Exhausted, Target::Over(call)) => return self.report(*call),
            (_, Stop::StepLimit, _) => Some(format!(
                "Paused after {}, with the search still going: it may be long, or it may never end. The same key goes on; Left steps back.",
                extent(run)
            )),
            (_, Stop::Halted(_), _) => Some("The program calls halt, which ends the run.".into()),
            _ => limit_note(run, stop),
        };
        if let Some(note) = note {
            self.tell(note);
        }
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

    /// Goes to the `∞`, or stays if the search for an answer has passed it, and says why. False if there is none.
    fn stop_at_loop(&mut self, target: &Target) -> bool {
        let found = self.running.as_ref().and_then(|(_, recording)| recording.endless());
        let Some((found, wording)) = found.zip(self.wording()) else { return false };
        let step = wording.reading.made_in(found.node);
        let answers = wording.reading.answers(self.last_step()).len() as u64;
        let [verdict, reason] = endless_briefly(wording, found, answers, SENTENCE);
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
