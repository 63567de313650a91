//! The stepping screen: a query's record, read at a cursor.
//!
//! Its parts keep their own state. This file says which of them a key is for, and what has the keys next.

mod asking;
mod body;
mod calls_pane;
mod captions;
mod editing;
mod entry_points;
mod expected;
mod inspector;
mod keys;
mod loading;
mod menu;
mod mode;
mod moment;
mod moves;
mod notices;
mod openings;
mod page_pane;
mod panes;
mod question;
mod recording;
mod recovery;
mod request;
mod saving;
mod search;
mod seek;
mod session;
mod spies;
mod subjects;
mod test_list;
mod testing;
mod tree_pane;
mod why;
mod workspace;

use std::rc::Rc;
use std::time::Duration;

use ratatui::layout::Rect;

use super::canvas::Canvas;
use super::chrome::Chrome;
use super::export::Exportable;
use super::keys::{Input, hints};
use super::player::{self, Autoplay, Move};
use super::widgets::Notice;
use super::{Flow, KeyHint, Screen, Setup, keymap, prompt};
use crate::doc::{Line, Role, Step};
use crate::store::{Recent, TextFile};
use asking::Asking;
use body::Body;
use editing::Editing;
use expected::Expected;
use inspector::Inspector;
use keys::{Action, EXPLAINING_KEYS, GO_KEYS, LOOK_KEYS, PROGRAM_KEYS};
use loading::{Loading, Start};
use menu::Menu;
use mode::Mode;
use moves::Refusal;
use openings::Opened;
use question::Question;
use recovery::Recovery;
use request::Request;
use saving::Saving;
use search::Misreading;
use seek::Target;
use session::{Happening, Session};
use testing::Testing;
use workspace::Change;

pub(super) use inspector::KEYS as INSPECTOR_KEYS;
pub(super) use keys::{EDITING_KEYS, own_hints};
pub(super) use menu::KEYS as MENU_KEYS;
pub(super) use test_list::all_hints as test_hints;
pub(super) use why::KEYS as WHY_KEYS;

pub struct Stepper {
    session: Session,
    mode: Mode,
    testing: Testing,
    recovery: Recovery,
    expected: Expected,
    body: Body,
    autoplay: Autoplay,
    notice: Notice,
    /// Whether the user had never opened a file before this screen.
    is_first_use: bool,
    area: Rect,
}

impl Stepper {
    /// Without a query it takes the files' first, or asks for one.
    pub fn new(setup: Rc<Setup>, documents: Vec<TextFile>, query: Option<String>) -> Stepper {
        let mut stepper = Stepper::unloaded(setup, documents, query);
        stepper.reload();
        stepper
    }

    fn unloaded(setup: Rc<Setup>, documents: Vec<TextFile>, query: Option<String>) -> Stepper {
        let data_folder = setup.data_folder.clone();
        let mut body = Body::default();
        let texts = documents.iter().map(|document| document.source.text()).chain(query.as_deref());
        body.page.suit(&setup, texts);
        let session = Session::new(setup, documents, query.unwrap_or_default());
        Stepper {
            is_first_use: data_folder.as_deref().is_some_and(|folder| Recent::read(folder).files.is_empty()),
            recovery: Recovery::new(data_folder, &session.workspace),
            session,
            mode: Mode::Browsing,
            expected: Expected::default(),
            testing: Testing::default(),
            body,
            autoplay: Autoplay::default(),
            notice: Notice::default(),
            area: Rect::ZERO,
        }
    }

    /// Opens with the list of tests.
    pub fn testing(setup: Rc<Setup>, documents: Vec<TextFile>) -> Stepper {
        let mut stepper = Stepper::unloaded(setup, documents, None);
        stepper.testing.run(&stepper.session);
        stepper.reload();
        stepper
    }

    /// Opens at a step.
    pub fn at(mut self, step: usize) -> Stepper {
        self.session.open_at(Step(step));
        self.catch_up();
        self
    }

    /// Opens in the editor.
    pub(crate) fn editing(mut self) -> Stepper {
        self.act(Action::Edit);
        self
    }

    /// Opens with the explanations of its query.
    pub(crate) fn asking_why(mut self) -> Stepper {
        self.recovery.put_off();
        self.handle(&Input::Key(keymap::WHY[0]));
        self
    }

    /// Takes note of what the session has done, and gives the open view a slice of time if it needs one.
    fn catch_up(&mut self) {
        for happening in std::mem::take(&mut self.session.happenings) {
            match happening {
                Happening::Moved => self.body.look_back(),
                Happening::Restarted => self.body.forget_record(),
                Happening::Halted => _ = self.autoplay.pause(),
                Happening::NeedsInput => self.ask(Question::Input, ""),
                Happening::SteppedOver(call) => {
                    if let Some((exit, line)) = notices::stepped_over(&self.session, call) {
                        self.body.tree.fold_call(&self.session, call, exit);
                        self.notice.show(line);
                    }
                }
                Happening::Misread(mistake) => self.ask_again(Question::Search, mistake),
                Happening::News(news) => {
                    if let Some(line) = notices::told(news, &self.session) {
                        self.notice.show(line);
                    }
                }
            }
        }
        if !self.session.is_seeking() {
            self.body.page.work(&self.session);
        }
    }

    /// Runs the query on the text as it is now.
    fn reload(&mut self) {
        self.session.reload();
        self.mode = Mode::Loading(Loading::default());
        self.run_if_loaded();
        self.catch_up();
    }

    fn run_if_loaded(&mut self) {
        let Mode::Loading(loading) = &mut self.mode else { return };
        let Some((start, waiting)) = loading.finish(&mut self.session, &self.testing) else { return };
        match start {
            Start::Nothing => self.mode = Mode::Browsing,
            Start::Tests => {
                self.testing.run(&self.session);
                self.mode = Mode::Tests;
            }
            Start::Asking => self.ask(Question::Query, ""),
            Start::Query(text) => self.submit(Question::Query, &text),
        }
        self.catch_up();
        for input in waiting {
            self.handle(&input);
        }
    }

    fn ask(&mut self, question: Question, text: &str) {
        self.put(Asking::new(question, text, &self.session));
    }

    fn ask_again(&mut self, question: Question, mistake: Misreading) {
        let asking = Asking::again(question, mistake, &self.session, &mut self.notice);
        self.put(asking);
    }

    fn put(&mut self, asking: Asking) {
        self.autoplay.pause();
        self.mode = Mode::Asking(Box::new(asking));
    }

    /// The prompt comes back, with the text in it, if that cannot be used.
    fn submit(&mut self, question: Question, text: &str) {
        self.mode = Mode::Browsing;
        if question == Question::Query {
            self.testing.close();
        }
        match question {
            Question::Query if !self.session.workspace.can_run() => {
                self.session.text = text.to_owned();
                self.reload();
            }
            Question::FileName(saving) => {
                self.mode = saving.take_name(text, &mut self.session.workspace, &mut self.notice)
            }
            Question::Expected => match self.expected.take(&self.session, text) {
                Ok(()) => _ = self.act(Action::Why),
                Err(mistake) => self.ask_again(question, mistake),
            },
            question => match moves::answer(&question, text, &mut self.session, &self.body, &mut self.notice) {
                Ok(()) => {}
                Err(Refusal::Unreadable(mistake)) => self.ask_again(question, mistake),
                Err(Refusal::Unusable(why)) => {
                    self.put(Asking::going_on(question, text, &self.session));
                    self.notice.tell(why);
                }
            },
        }
    }

    fn obey(&mut self, request: Request) -> Flow {
        if matches!(
            request,
            Request::Close | Request::Visit(_) | Request::Detour(..) | Request::Cancel | Request::Feed(_)
        ) {
            self.mode = Mode::Browsing;
        }
        match request {
            Request::Nothing | Request::Close => {}
            Request::Ignored => return Flow::Ignored,
            Request::Visit(step) => self.session.seek_without_limit(Target::Step(step)),
            Request::Detour(detour, name) => moves::take_detour(detour, &name, &mut self.session, &mut self.notice),
            Request::Cancel => self.session.abandon_seek(),
            Request::Enter(mode) => self.mode = mode,
            Request::Open(screen) => return Flow::Open(screen),
            Request::Tell(text) => self.notice.tell(text),
            Request::Act(action) => return self.act(action),
            Request::Submit(question, text) => self.submit(question, &text),
            Request::Feed(line) => self.session.feed(line),
            Request::ExpectOf(query) => {
                self.submit(Question::Query, &query);
                return self.act(Action::Expect);
            }
            Request::Edit(file, offset) => {
                self.mode = Mode::Editing(Editing::open_at(file, offset, &mut self.session.workspace))
            }
            // A new record would lose what is open and chosen in the old one.
            Request::LeaveEditor if self.session.is_current() && !self.testing.is_open() => self.mode = Mode::Browsing,
            Request::LeaveEditor => self.reload(),
            Request::Repair(file, text) => {
                self.rewrite(file, &text);
                self.notice.show(notices::repaired(&self.session));
            }
            Request::Keep(text) => {
                self.rewrite(0, &text);
                let done = Line::new(Role::Success, "What you expect is now a comment in the file.");
                self.notice.show(done.and(" Ctrl-Z takes it back, and Ctrl-S saves."));
            }
        }
        Flow::Done
    }

    fn watch_files(&mut self) -> bool {
        match self.session.workspace.watch() {
            None => return false,
            Some(Change::Conflict(note)) => self.notice.tell(note),
            Some(Change::Reloaded(note)) => {
                let mode = std::mem::replace(&mut self.mode, Mode::Browsing);
                self.reload();
                if let Some(mode) = mode.kept_through_reload(&mut self.session.workspace) {
                    self.mode = mode;
                }
                self.notice.tell(note);
            }
        }
        true
    }

    fn rewrite(&mut self, file: usize, text: &str) {
        self.expected.rewrite(&mut self.session.workspace, file, text);
        self.reload();
    }

    /// Undoes the innermost of what is going on. False if nothing is.
    fn escape(&mut self) -> bool {
        let has_stopped = self.session.interrupt() | self.autoplay.pause();
        let has_looked_around = self.body.escape(&self.session);
        if has_stopped || has_looked_around || self.session.leave_detour() {
            return true;
        }
        let is_listed = self.testing.is_listed(&self.session);
        if is_listed {
            self.mode = Mode::Tests;
        }
        is_listed
    }

    fn browse(&mut self, input: &Input) -> Request {
        self.session.abandon_seek();
        if let Some(order) = input.action(player::KEYS) {
            self.autoplay.obey(order);
            moves::step(order, &mut self.session);
            return Request::Nothing;
        }
        self.autoplay.pause();
        if let Some(action) = input.action(EXPLAINING_KEYS).or(input.action(PROGRAM_KEYS)) {
            return Request::Act(action);
        }
        let (area, last, is_predicting) = (self.area, self.session.last_step().0, self.body.is_predicting);
        let timeline = |at| Chrome::new(area).step_at(at, last).filter(|_| !is_predicting);
        match input {
            _ if let Some(look) = input.action(LOOK_KEYS) => self.body.look(look, &self.session, &mut self.notice),
            _ if let Some(go) = input.action(GO_KEYS) => {
                if let Some(question) = moves::go(go, &mut self.session, &self.body, &mut self.notice) {
                    self.ask(question, "");
                }
            }
            Input::Key(key) if keymap::UNDO.contains(key) && self.expected.take_back(&mut self.session.workspace) => {
                self.reload();
                self.notice.tell("The change has been taken back.");
            }
            Input::Click(at) if let Some(step) = timeline(*at) => self.session.go(Step(step).into()),
            Input::Click(at) => self.body.click(&self.session, *at, &mut self.notice),
            Input::Scroll(at, by) => self.body.wheel(&self.session, *at, *by),
            Input::Paste(text) => self.put(Asking::going_on(Question::Query, text, &self.session)),
            Input::Key(_) => return Request::Ignored,
        }
        Request::Nothing
    }

    fn open(&mut self, opened: Opened) -> Flow {
        match opened {
            Ok(screen) => return Flow::Open(screen),
            Err(why) => self.notice.tell(why),
        }
        Flow::Done
    }

    fn act(&mut self, action: Action) -> Flow {
        let session = &self.session;
        let moment = self.body.moment(session);
        match action {
            Action::Unification if let Some(step) = self.body.chosen_step(session) => self.session.go(step.into()),
            Action::Unification => return self.open(openings::unification(moment)),
            Action::LogicalReading => return self.open(openings::logical_reading(moment)),
            Action::Quiz => return self.open(openings::quiz(session)),
            Action::ByHand => return self.open(openings::by_hand(session)),
            Action::BottomUp => return self.open(openings::bottom_up(session)),
            Action::Expect if session.query().is_none() => self.notice.tell(openings::NO_QUERY),
            Action::Expect => self.ask(Question::Expected, &self.expected.offer(session)),
            Action::Why => match openings::why(moment, &self.expected) {
                Ok(why) => self.mode = Mode::Why(Box::new(why)),
                Err(reason) => self.notice.tell(reason),
            },
            Action::Inspect => match self.body.subjects(session).filter(|(_, terms)| !terms.is_empty()) {
                Some((title, terms)) => {
                    self.mode = Mode::Inspecting(Box::new(Inspector::new(title, terms, Chrome::new(self.area).body)))
                }
                None => self.notice.tell("There is no goal, variable or answer to inspect here."),
            },
            Action::Spy => self.ask(Question::Spy, &moves::spy_offer(moment, self.body.panes.line)),
            Action::NewQuery => self.ask(Question::Query, ""),
            Action::Edit => self.mode = Mode::Editing(Editing::open_at_place(&mut self.session, &self.body)),
            Action::Save => self.mode = Saving::from_steps(&mut self.session.workspace, &mut self.notice),
            Action::Menu => self.mode = Mode::Menu(Menu::default()),
            Action::OpenLibrary => moves::open(&mut self.session, &mut self.body, &mut self.notice),
            Action::Translation => self.notice.show(moment.translation(self.body.panes.line)),
            Action::CycleQuery => match session.next_example() {
                Some(query) => self.submit(Question::Query, &query),
                None => {
                    self.notice.tell("The program has no queries. Write them in it as lines like  ?- member(X,[a,b]).")
                }
            },
            Action::Tests => match self.testing.open(&mut self.session) {
                Ok(()) => self.reload(),
                Err(reason) => self.notice.tell(reason),
            },
            Action::Dialect => {
                let dialect = self.session.switch_dialect();
                self.reload();
                self.notice.tell(notices::dialect(dialect));
            }
        }
        Flow::Done
    }

    /// All but the sentence and the footer.
    fn draw_steps(&mut self, canvas: &mut Canvas, chrome: &Chrome) {
        let Stepper { session, body, .. } = self;
        match (&mut self.mode, session.wording()) {
            (Mode::Inspecting(inspector), Some(wording)) => inspector.draw(&wording, canvas, chrome.body),
            (mode, _) => {
                let area =
                    if let Mode::Asking(asking) = mode { asking.draw_offers(canvas, chrome.body) } else { chrome.body };
                body.draw(session, captions::legend(session).filter(|_| self.is_first_use), canvas, area)
            }
        }
        let status = captions::status(session, body.page.view, self.autoplay.status(), body.is_predicting);
        chrome.title(canvas, &captions::title(session), &status);
        if !body.is_predicting {
            captions::draw_timeline(session, canvas, chrome);
        }
    }
}

impl Screen for Stepper {
    fn draw(&mut self, canvas: &mut Canvas) {
        self.area = canvas.buffer.area;
        let chrome = Chrome::new(self.area);
        match (self.mode.editor(), &mut self.mode) {
            (Some(editing), _) => editing.draw(&mut self.session.workspace, canvas, &chrome),
            (_, Mode::Why(why)) => return why.draw(canvas),
            (_, Mode::Tests) => self.testing.draw(&self.session, canvas, &chrome),
            _ => self.draw_steps(canvas, &chrome),
        }
        if self.recovery.is_asking() {
            self.recovery.draw(canvas, &chrome);
            return chrome.footer(canvas, &self.keys(), true);
        }
        match &mut self.mode {
            Mode::Asking(asking) => asking.draw(&self.session, &self.notice, canvas, &chrome),
            Mode::Editing(editing) => chrome
                .sentence(canvas, &self.notice.or(|| editing.sentence(&self.session.workspace).unwrap_or_default())),
            Mode::Tests => self.testing.draw_sentence(&self.session, &self.notice, canvas, &chrome),
            Mode::Menu(menu) => {
                menu.draw(&self.session, &self.body, canvas, chrome.body);
                chrome.sentence(canvas, &self.notice.or(|| menu.sentence(self.session.objection.as_deref())));
            }
            Mode::Inspecting(inspector) if let Some(wording) = self.session.wording() => {
                chrome.sentence(canvas, &inspector.sentence(&wording))
            }
            _ => chrome.sentence(canvas, &self.notice.or(|| captions::sentence(&self.session, &self.body))),
        }
        let keys = match self.mode {
            Mode::Browsing | Mode::Loading(_) => captions::footer(&self.session, &self.body, self.area.width),
            _ => self.keys(),
        };
        chrome.footer(canvas, &keys, matches!(self.mode, Mode::Asking(..) | Mode::Editing(_)));
    }

    fn keys(&self) -> Vec<KeyHint> {
        if self.recovery.is_asking() { hints(prompt::KEYS) } else { self.mode.keys(&self.session.workspace) }
    }

    fn handle(&mut self, input: &Input) -> Flow {
        let had_notice = self.notice.clear();

        let Stepper { session, notice, .. } = self;
        let request = match &mut self.mode {
            _ if self.recovery.is_asking() => self.recovery.handle(input, &mut session.workspace, notice),
            Mode::Loading(loading) => loading.handle(input, &mut session.workspace, notice),
            Mode::Asking(asking) => asking.handle(input),
            Mode::Editing(editing) => editing.handle(input, &mut session.workspace, notice),
            Mode::Menu(menu) => menu.handle(input, session, &mut self.body),
            Mode::Inspecting(inspector) => {
                session.wording().map_or(Request::Close, |wording| inspector.handle(input, &wording))
            }
            Mode::Why(why) => why.handle(input),
            Mode::Tests => self.testing.handle(input),
            Mode::Browsing if input.is_escape() => {
                if self.escape() || had_notice {
                    Request::Nothing
                } else {
                    Request::Ignored
                }
            }
            Mode::Browsing => self.browse(input),
        };
        let flow = self.obey(request);
        self.catch_up();
        flow
    }

    fn wake(&self) -> Option<Duration> {
        let is_working = match &self.mode {
            Mode::Why(why) => why.wake().is_some(),
            Mode::Tests => self.testing.has_work(),
            mode => mode.lets_session_work() && (self.session.is_seeking() || self.body.page.has_work(&self.session)),
        };
        is_working.then_some(Duration::ZERO).or(self.session.workspace.wake()).or(self.autoplay.wake())
    }

    fn tick(&mut self) -> bool {
        let is_browsing = self.mode.lets_session_work();
        if let Mode::Why(why) = &mut self.mode
            && why.tick()
        {
            return true;
        }
        if self.session.workspace.tick() {
            self.run_if_loaded();
        } else if matches!(self.mode, Mode::Tests) && self.testing.has_work() {
            if self.testing.work(&mut self.session) {
                self.mode = Mode::Browsing;
            }
        } else if is_browsing && self.session.is_seeking() {
            self.session.work();
        } else if self.autoplay.is_due() {
            moves::step(Move::Forward, &mut self.session);
        } else if is_browsing && self.body.page.has_work(&self.session) {
            self.body.page.work(&self.session);
        } else if !self.watch_files() {
            return false;
        }
        self.catch_up();
        true
    }

    fn has_unsaved_edits(&self) -> bool {
        self.session.workspace.is_edited()
    }

    fn keep_work(&mut self) -> bool {
        self.recovery.keep(&self.session.workspace, &mut self.notice)
    }

    fn close(&mut self) {
        self.recovery.discard();
    }

    fn exportable(&mut self) -> Option<Exportable<'_>> {
        let shows_steps = !matches!(self.mode, Mode::Why(_) | Mode::Inspecting(_) | Mode::Tests);
        self.body.exportable(&self.session, self.area).filter(|_| shows_steps)
    }
}
