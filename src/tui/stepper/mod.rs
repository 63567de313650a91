//! The stepping screen: a query's record, read at a cursor.
//!
//! Its parts keep their own state. This file only says which of them a key is for.

mod captions;
mod editing;
mod keys;
mod menu;
mod moment;
mod openings;
mod page_pane;
mod panes;
mod question;
mod recording;
mod session;
mod tree_pane;
mod workspace;

use std::path::Path;
use std::rc::Rc;
use std::time::Duration;

use crossterm::event::KeyCode;
use ratatui::layout::{Position, Rect};

use super::canvas::Canvas;
use super::chrome::Chrome;
use super::export::Exportable;
use super::keys::{Input, Key, hints};
use super::player::{self, Autoplay, Move};
use super::prompt::{self, Prompt, Reply};
use super::why::{self, Why};
use super::widgets::{Notice, Scroll, turned};
use super::{Flow, KeyHint, Screen, Setup, app, editor, keymap};
use crate::doc::{Line, Role, Step};
use crate::record::TreeNode;
use crate::store::TextFile;
use crate::syntax::Source;
use crate::trace::page::View;
use editing::Editing;
use keys::{Action, ViewAction};
use menu::{Choices, Effect, Menu};
use moment::Moment;
use openings::Opened;
use page_pane::PagePane;
use panes::{StepperPane, StepperPanes};
use question::Question;
use recording::Target;
use session::{Happening, Session};
use tree_pane::TreePane;
use workspace::{Change, Unsaved};

pub(super) use keys::{EDITING_KEYS, KEYS, VIEW_KEYS};
pub(super) use menu::KEYS as MENU_KEYS;

/// What has the keys.
enum Mode {
    Browsing,
    /// The query runs once the program is loaded, and goes to this step. Keys wait until then.
    Loading(Step, Vec<Input>),
    Asking(Question, Box<Prompt>),
    Editing(Editing),
    Menu(Menu),
    Why(Box<Why>),
}

pub struct Stepper {
    session: Session,
    mode: Mode,
    panes: StepperPanes,
    tree: TreePane,
    page: PagePane,
    /// Whether the sentence and the totals are hidden.
    is_predicting: bool,
    autoplay: Autoplay,
    last_search: Option<Target>,
    notice: Notice,
    area: Rect,
}

impl Stepper {
    /// Without a query it takes the files' first, or asks for one.
    pub fn new(setup: Rc<Setup>, documents: Vec<TextFile>, query: Option<String>) -> Stepper {
        let mut stepper = Stepper {
            session: Session::new(setup, documents, query.unwrap_or_default()),
            mode: Mode::Browsing,
            panes: StepperPanes::default(),
            tree: TreePane::default(),
            page: PagePane::default(),
            is_predicting: false,
            autoplay: Autoplay::default(),
            last_search: None,
            notice: Notice::default(),
            area: Rect::ZERO,
        };
        stepper.reload();
        stepper.catch_up();
        stepper
    }

    /// Opens at a step.
    pub fn at(mut self, step: usize) -> Stepper {
        match &mut self.mode {
            Mode::Loading(wanted, _) => *wanted = Step(step),
            _ => self.session.seek_without_limit(Target::Step(Step(step))),
        }
        self.catch_up();
        self
    }

    /// Opens in the editor.
    pub(crate) fn editing(mut self) -> Stepper {
        self.edit();
        self
    }

    /// Opens with the explanations of its query.
    pub(crate) fn asking_why(mut self) -> Stepper {
        self.handle(&Input::Key(keymap::WHY[0]));
        self
    }

    fn moment(&self) -> Moment<'_> {
        Moment { session: &self.session, focus: self.tree.focus }
    }

    /// Takes note of what the session has done, and gives the open view a slice of time if it needs one.
    fn catch_up(&mut self) {
        for happening in std::mem::take(&mut self.session.happenings) {
            match happening {
                Happening::Moved => self.look_back(),
                Happening::Restarted => {
                    self.tree.reset_folds();
                    self.page.forget_record();
                }
                Happening::Halted => _ = self.autoplay.pause(),
                Happening::NeedsInput => self.ask(Question::Input, ""),
                Happening::Said(line) => self.notice.show(line),
            }
        }
        if !self.session.is_seeking() {
            self.page.begin(&self.session);
        }
    }

    fn look_back(&mut self) {
        self.tree.look_back();
        self.panes.look_back();
        self.page.scroll = Scroll::default();
    }

    /// Runs the query on the text as it is now. If that is what it ran on before, the step is kept.
    fn reload(&mut self) {
        let step = if self.session.is_up_to_date() { self.session.cursor.step } else { Step(0) };
        self.session.stop();
        self.last_search = None;
        self.session.workspace.reload();
        self.mode = Mode::Loading(step, Vec::new());
        self.run_if_loaded();
    }

    fn run_if_loaded(&mut self) {
        let Mode::Loading(step, waiting) = &mut self.mode else { return };
        if self.session.workspace.is_loading() {
            return;
        }
        let step = *step;
        let waiting = std::mem::take(waiting);
        self.mode = Mode::Browsing;
        self.session.workspace.remember();
        if self.session.text.trim().is_empty() {
            self.session.text = self.session.workspace.program.example_queries.first().cloned().unwrap_or_default();
        }
        let text = self.session.text.clone();
        if self.session.workspace.first_error().is_none() {
            if text.is_empty() {
                self.ask(Question::Query, "")
            } else {
                self.run_query(&text)
            }
            self.session.seek_without_limit(Target::Step(step));
        }
        self.catch_up();
        for input in waiting {
            self.handle(&input);
        }
    }

    /// One that cannot be read is offered again, with the cursor at the mistake.
    fn run_query(&mut self, text: &str) {
        let Err(diagnostic) = self.session.start(text) else { return };
        let column = Source::new("", text).position(diagnostic.span.start()).column;
        self.ask(Question::Query, text);
        if let Mode::Asking(_, prompt) = &mut self.mode {
            prompt.set_column(column - 1);
        }
        self.notice
            .show(Line::new(Role::Failure, format!("Column {column}:")).and(format!(" {}.", diagnostic.advised())));
    }

    fn ask(&mut self, question: Question, text: &str) {
        let history = if question == Question::Query { &self.session.history[..] } else { &[] };
        let prompt = Prompt::new(question.label(), text, history);
        self.autoplay.pause();
        self.mode = Mode::Asking(question, Box::new(prompt));
    }

    fn take_reply(&mut self, question: Question, reply: Reply) -> Flow {
        match (reply, question) {
            (Reply::Ignored, _) => return Flow::Ignored,
            (Reply::Typing, _) => {}
            (Reply::Cancelled, Question::FileName { file, .. }) => self.mode = Mode::Editing(Editing(file)),
            (Reply::Submitted(text), Question::Input) => self.feed(Some(text + "\n")),
            (Reply::Submitted(text), question) if !text.trim().is_empty() => self.submit(question, &text),
            (Reply::Submitted(_), Question::FileName { .. }) => {}
            (Reply::Cancelled | Reply::Submitted(_), _) => {
                self.mode = Mode::Browsing;
                self.session.abandon_seek();
            }
        }
        Flow::Done
    }

    fn feed(&mut self, line: Option<String>) {
        self.mode = Mode::Browsing;
        self.session.feed(line);
    }

    /// The prompt stays, with the text in it, if that cannot be used.
    fn submit(&mut self, question: Question, text: &str) {
        let asking = std::mem::replace(&mut self.mode, Mode::Browsing);
        match (question, text.trim().replace(',', "").parse::<usize>()) {
            (Question::Query, _) if !self.session.workspace.can_run() => {
                self.session.text = text.to_owned();
                self.reload();
            }
            (Question::Query, _) => self.run_query(text),
            (Question::Search, _) => self.search(Target::Text(text.replace(' ', ""))),
            (Question::Step, Ok(step)) => self.session.seek_without_limit(Target::Step(Step(step))),
            (Question::Line, Ok(line)) => self.run_to_line(line),
            (Question::FileName { file, replacing }, _) => {
                let saved = self.session.workspace.save_as(file, Path::new(text.trim()), replacing.as_deref());
                self.after_saving(file, saved);
            }
            (Question::Step | Question::Line | Question::Input, _) => {
                self.mode = asking;
                self.notice.tell("That is not a whole number.");
            }
        }
    }

    fn search(&mut self, target: Target) {
        self.last_search = Some(target.clone());
        self.session.seek(target);
    }

    fn run_to_line(&mut self, line: usize) {
        match self.moment().clauses_on(line) {
            clauses if clauses.is_empty() => self.notice.tell(format!("There is no clause on line {line}.")),
            clauses => self.search(Target::Clause(clauses)),
        }
    }

    /// Opens the editor at the first error, or else at the line or the clause that is being looked at.
    fn edit(&mut self) {
        let workspace = &self.session.workspace;
        let error = workspace.first_error().map(|report| (report.source.clone(), report.diagnostic.span.start()));
        let place = error.or_else(|| self.moment().place(self.panes.line)).and_then(|(source, offset)| {
            Some((workspace.files.iter().position(|file| Rc::ptr_eq(file.source(), &source))?, offset))
        });
        let workspace = &mut self.session.workspace;
        self.mode = Mode::Editing(Editing::open(place.map_or(0, |(file, _)| file), workspace));
        if let Some((file, offset)) = place {
            workspace.files[file].editor().go_to(offset);
        }
    }

    fn type_into(&mut self, editing: Editing, input: &Input) -> Flow {
        let workspace = &mut self.session.workspace;
        match editing.handle(input, workspace, &mut self.notice) {
            editing::Request::Nothing => {}
            editing::Request::Ignored => return Flow::Ignored,
            editing::Request::Leave => self.reload(),
            editing::Request::Edit(file) => self.mode = Mode::Editing(Editing::open(file, workspace)),
            editing::Request::Save => {
                let saved = workspace.save(editing.0);
                self.after_saving(editing.0, saved);
            }
        }
        Flow::Done
    }

    fn after_saving(&mut self, file: usize, saved: Result<Line, Unsaved>) {
        match saved {
            Ok(line) => {
                self.mode = Mode::Editing(Editing(file));
                self.notice.show(line);
            }
            Err(Unsaved { name, replacing, why }) => {
                self.ask(Question::FileName { file, replacing }, &name);
                if let Some(why) = why {
                    self.notice.show(why);
                }
            }
        }
    }

    fn watch_files(&mut self) -> bool {
        match self.session.workspace.watch() {
            None => return false,
            Some(Change::Conflict(note)) => self.notice.tell(note),
            Some(Change::Reloaded(note)) => {
                // What the user is in the middle of typing stays.
                let mode = std::mem::replace(&mut self.mode, Mode::Browsing);
                self.reload();
                match mode {
                    Mode::Editing(Editing(file)) => {
                        self.mode = Mode::Editing(Editing::open(file, &mut self.session.workspace))
                    }
                    Mode::Asking(ref question, _) if *question != Question::Input => self.mode = mode,
                    _ => {}
                }
                self.notice.tell(note);
            }
        }
        true
    }

    fn choices(&self) -> Choices {
        Choices { options: self.session.options.clone(), style: self.tree.style, failures: self.page.failures }
    }

    fn take_choices(&mut self, choices: Choices, effect: Effect) {
        self.session.options = choices.options;
        self.tree.style = choices.style;
        self.page.failures = choices.failures;
        match effect {
            Effect::Redraw => {}
            Effect::Replay => self.session.replay(Target::Step(self.session.cursor.step)),
            Effect::Restart => self.session.restart(),
        }
    }

    fn leave_why(&mut self, request: why::Request) -> Flow {
        match request {
            why::Request::Nothing => return Flow::Done,
            why::Request::Ignored => return Flow::Ignored,
            why::Request::Compare(screen) => return Flow::Open(screen),
            why::Request::Close => {}
            why::Request::Visit(step) => self.session.seek_without_limit(Target::Step(step)),
            why::Request::Open(detour, name) => self.session.take_detour(detour, &name),
        }
        self.mode = Mode::Browsing;
        Flow::Done
    }

    /// Undoes the innermost of what is going on. False if nothing is.
    fn escape(&mut self) -> bool {
        let has_stopped = self.session.interrupt() | self.autoplay.pause();
        let has_looked_around =
            self.tree.focus.is_some() | (std::mem::take(&mut self.panes.active) != StepperPane::Tree);
        self.look_back();
        has_stopped || has_looked_around || self.session.leave_detour()
    }

    fn browse(&mut self, input: &Input) -> Flow {
        self.session.abandon_seek();
        if let Some(order) = input.action(player::KEYS) {
            self.autoplay.obey(order);
            self.session.obey(order);
            return Flow::Done;
        }
        self.autoplay.pause();
        if let Some(action) = input.action(VIEW_KEYS) {
            return self.change_view(action);
        }
        match (input, input.action(KEYS)) {
            (_, Some(action)) if self.act_on_page(action) => {}
            (_, Some(action)) => return self.act(action),
            (Input::Click(at), _) => self.click(*at),
            (Input::Scroll(at, by), _) => {
                self.scroll(self.panes.pane_at(*at).map_or(StepperPane::Tree, |(pane, _)| pane), *by)
            }
            (Input::Paste(text), _) => self.ask(Question::Query, text),
            (Input::Key(_), None) => return Flow::Ignored,
        }
        Flow::Done
    }

    fn open(&mut self, opened: Opened) -> Flow {
        opened.map_or_else(
            |why| {
                self.notice.tell(why);
                Flow::Done
            },
            Flow::Open,
        )
    }

    fn change_view(&mut self, action: ViewAction) -> Flow {
        match action {
            ViewAction::View(places) => self.page.view = self.page.view.after(places),
            ViewAction::Menu => self.mode = Mode::Menu(Menu::default()),
            ViewAction::ByHand => return self.open(openings::by_hand(&self.session)),
            ViewAction::Meaning => return self.open(openings::bottom_up(&self.session)),
            ViewAction::Variable if self.page.view == View::History => self.page.turn_variable(&self.session, 1),
            ViewAction::Variable => self.page.view = View::History,
            ViewAction::Depth(levels) => self.page.deepen(levels),
        }
        self.panes.active = StepperPane::Tree;
        self.look_back();
        Flow::Done
    }

    /// The keys that mean something else on a page than on the tree. False for any other.
    fn act_on_page(&mut self, action: Action) -> bool {
        if self.page.view == View::Tree || self.panes.active != StepperPane::Tree {
            return false;
        }
        match (action, self.page.chosen()) {
            (Action::Move(direction), _) => match direction.offset(1, 1) {
                (0, rows) => self.page.scroll.by(rows),
                (places, _) => self.page.turn_variable(&self.session, places),
            },
            (Action::Fold, _) => self.page.failures ^= self.page.view == View::Derivation,
            (Action::Unification | Action::GoToStep, Some(step)) if step != self.session.cursor.step => {
                self.session.go(step.into())
            }
            _ => return false,
        }
        true
    }

    fn act(&mut self, action: Action) -> Flow {
        match action {
            Action::Unification => return self.open(openings::unification(self.moment())),
            Action::LogicalReading => return self.open(openings::logical_reading(self.moment())),
            Action::Quiz => return self.open(openings::quiz(&self.session)),
            Action::Why => match openings::why(self.moment()) {
                Ok(why) => self.mode = Mode::Why(Box::new(why)),
                Err(reason) => self.notice.tell(reason),
            },
            Action::NextAnswer => self.session.seek(Target::Answer),
            Action::PreviousAnswer => self.session.previous_answer(),
            Action::StepOver => self.session.step_over(),
            Action::StepSize => self.session.change_step_size(),
            Action::NewQuery => self.ask(Question::Query, ""),
            Action::Edit => self.edit(),
            Action::NextPane => self.panes.turn(&self.session, 1),
            Action::PreviousPane => self.panes.turn(&self.session, -1),
            Action::GoToStep => match self.tree.focus.zip(self.session.reading()) {
                Some((TreeNode::Node(node), _)) => self.session.seek(Target::Node(node)),
                Some((TreeNode::Pruned { prune, .. }, reading)) => self.session.go(reading.step_of(prune).into()),
                None => self.ask(Question::Step, ""),
            },
            Action::RunToClause => match self.panes.line {
                Some(line) => self.run_to_line(line),
                None => self.ask(Question::Line, ""),
            },
            Action::SearchAgain if let Some(target) = self.last_search.clone() => self.session.seek(target),
            Action::Search | Action::SearchAgain => self.ask(Question::Search, ""),
            Action::Move(direction) => match self.panes.active {
                StepperPane::Tree => self.tree.move_focus(&self.session, direction),
                StepperPane::Program => self.panes.move_line(direction.offset(0, 1).1),
                pane => self.scroll(pane, direction.offset(0, 1)),
            },
            Action::Pan(direction) => self.scroll(self.panes.active, direction.offset(12, 4)),
            Action::Fold => self.tree.fold(&self.session, &mut self.notice),
            Action::ResetFolds => self.tree.reset_folds(),
            Action::Layout => self.tree.change_layout(),
            Action::TreeAlone => {
                self.panes.tree_alone = !self.panes.tree_alone;
                self.panes.active = StepperPane::Tree;
            }
            Action::OpenLibrary => match self.moment().pruned_branch() {
                Some((detour, name)) => self.session.take_detour(detour, &name),
                None => self.session.toggle_library(),
            },
            Action::Translation => self.notice.show(self.moment().translation(self.panes.line)),
            Action::CycleQuery => self.cycle_query(),
            Action::Hide => self.is_predicting = !self.is_predicting,
        }
        Flow::Done
    }

    fn cycle_query(&mut self) {
        let queries = &self.session.workspace.program.example_queries;
        let current = queries.iter().rposition(|query| *query == self.session.text);
        let Some(query) = queries.get(current.map_or(0, |index| turned(index, 1, queries.len()))).cloned() else {
            return self.notice.tell("The program has no queries. Write them in it as lines like  ?- member(X,[a,b]).");
        };
        self.last_search = None;
        self.submit(Question::Query, &query);
    }

    fn scroll(&mut self, pane: StepperPane, by: (isize, isize)) {
        match pane {
            StepperPane::Tree if self.page.view == View::Tree => self.tree.pan(by),
            StepperPane::Tree => self.page.scroll.by(by.1),
            _ => self.panes.scroll(pane, by.1),
        }
    }

    fn click(&mut self, at: Position) {
        if let Some(step) =
            Chrome::new(self.area).step_at(at, self.session.last_step().0).filter(|_| !self.is_predicting)
        {
            return self.session.go(Step(step).into());
        }
        let Some((pane, inside)) = self.panes.pane_at(at) else { return };
        let column = usize::from(at.x - inside.x);
        let row = usize::from(at.y - inside.y);
        self.panes.active = pane;
        match pane {
            StepperPane::Tree => self.tree.click(&self.session, column, row, &mut self.notice),
            StepperPane::Program => self.panes.choose_row(row),
            _ => {}
        }
    }

    fn draw_panes(&mut self, canvas: &mut Canvas, chrome: &Chrome) {
        let session = &self.session;
        let is_tree = self.page.view == View::Tree || session.run().is_none();
        let title = if is_tree { StepperPane::Tree.title() } else { self.page.view.name() };
        let main = self.panes.draw(Moment { session, focus: self.tree.focus }, title, canvas, chrome.body);
        self.tree.hide();
        if let Some((area, inside)) = main.zip(self.panes.inside(StepperPane::Tree)) {
            if session.run().is_some() {
                captions::draw_view_keys(canvas, area);
            }
            if is_tree {
                self.tree.draw(session, canvas, inside);
            } else {
                let horizon = if self.is_predicting { session.cursor.step } else { session.last_step() };
                self.page.draw(session, self.tree.style, horizon, canvas, inside);
            }
        }
        let status = captions::status(session, self.page.view, self.autoplay.status(), self.is_predicting);
        chrome.title(canvas, &captions::title(session), &status);
        if let Some(reading) = session.reading().filter(|_| !self.is_predicting) {
            let before = |step: usize| step.checked_sub(1).map_or(0, |step| reading.answers(Step(step)).len());
            chrome.timeline(canvas, session.cursor.step.0, reading.last_step().0, |steps| {
                before(steps.start) < before(steps.end)
            });
        }
    }
}

impl Screen for Stepper {
    fn draw(&mut self, canvas: &mut Canvas) {
        self.area = canvas.buffer.area;
        let chrome = Chrome::new(self.area);
        match &mut self.mode {
            Mode::Why(why) => return why.draw(canvas),
            Mode::Editing(Editing(file)) | Mode::Asking(Question::FileName { file, .. }, _) => {
                Editing(*file).draw(&mut self.session.workspace, canvas, &chrome)
            }
            _ => self.draw_panes(canvas, &chrome),
        }
        let choices = self.choices();
        match &mut self.mode {
            Mode::Asking(question, prompt) => {
                chrome.prompt(canvas, prompt, &self.notice.or(|| Line::new(Role::Muted, question.help())))
            }
            Mode::Editing(editing) => chrome
                .sentence(canvas, &self.notice.or(|| editing.sentence(&self.session.workspace).unwrap_or_default())),
            Mode::Menu(menu) => {
                menu.draw(&choices, canvas, chrome.body);
                chrome.sentence(canvas, &self.notice.or(|| menu.sentence(self.session.objection.as_deref())));
            }
            _ => chrome.sentence(
                canvas,
                &self.notice.or(|| captions::sentence(self.moment(), &self.page, self.is_predicting)),
            ),
        }
        chrome.footer(canvas, &self.keys(), matches!(self.mode, Mode::Asking(..) | Mode::Editing(_)));
    }

    fn keys(&self) -> Vec<KeyHint> {
        match self.mode {
            Mode::Why(_) => hints(why::KEYS),
            Mode::Menu(_) => hints(MENU_KEYS),
            Mode::Browsing | Mode::Loading(..) => {
                let moves = hints(player::KEYS);
                let own = hints(KEYS);
                let views = hints(VIEW_KEYS);
                // The help may have to scroll, so the chief keys of both tables come first.
                [&moves[..4], &own[..5], &views[..3], &own[5..7], &moves[4..], &own[7..], &views[3..]].concat()
            }
            Mode::Asking(..) => hints(prompt::KEYS),
            Mode::Editing(_) => [hints(EDITING_KEYS), hints(editor::KEYS)].concat(),
        }
    }

    fn handle(&mut self, input: &Input) -> Flow {
        let had_notice = self.notice.clear();
        let is_escape = *input == Input::Key(Key::of(KeyCode::Esc));
        let mut choices = self.choices();
        let mut flow = Flow::Done;
        match &mut self.mode {
            Mode::Loading(..) if is_escape => {
                self.session.workspace.stop_loading();
                self.mode = Mode::Browsing;
                self.notice.tell("Loading was stopped, so the query has not run. Press e to edit the program.");
            }
            Mode::Loading(..) if input.action(app::KEYS).is_some() => flow = Flow::Ignored,
            Mode::Loading(_, waiting) => waiting.push(input.clone()),
            Mode::Asking(Question::Input, _) if *input == Input::Key(Key::ctrl('d')) => self.feed(None),
            Mode::Asking(question, prompt) => {
                let question = question.clone();
                let reply = prompt.handle(input);
                flow = self.take_reply(question, reply);
            }
            &mut Mode::Editing(editing) => flow = self.type_into(editing, input),
            Mode::Menu(menu) => match menu.handle(input, &mut choices) {
                menu::Request::Nothing => {}
                menu::Request::Ignored => flow = Flow::Ignored,
                menu::Request::Close => self.mode = Mode::Browsing,
                menu::Request::Changed(effect) => self.take_choices(choices, effect),
            },
            Mode::Why(why) => {
                let request = why.handle(input);
                flow = self.leave_why(request);
            }
            Mode::Browsing if is_escape => flow = if self.escape() || had_notice { Flow::Done } else { Flow::Ignored },
            Mode::Browsing => flow = self.browse(input),
        }
        self.catch_up();
        flow
    }

    fn wake(&self) -> Option<Duration> {
        let is_working = match &self.mode {
            Mode::Why(why) => why.wake().is_some(),
            Mode::Browsing | Mode::Menu(_) => self.session.is_seeking() || self.page.has_work(&self.session),
            _ => false,
        };
        is_working.then_some(Duration::ZERO).or(self.session.workspace.wake()).or(self.autoplay.wake())
    }

    fn tick(&mut self) -> bool {
        let is_browsing = matches!(self.mode, Mode::Browsing | Mode::Menu(_));
        if let Mode::Why(why) = &mut self.mode
            && why.tick()
        {
            return true;
        }
        if self.session.workspace.tick() {
            self.run_if_loaded();
        } else if is_browsing && self.session.is_seeking() {
            self.session.work();
        } else if self.autoplay.is_due() {
            self.session.obey(Move::Forward);
        } else if is_browsing && self.page.has_work(&self.session) {
            self.page.work(&self.session);
        } else if !self.watch_files() {
            return false;
        }
        self.catch_up();
        true
    }

    fn has_unsaved_edits(&self) -> bool {
        self.session.workspace.is_edited()
    }

    fn exportable(&mut self) -> Option<Exportable<'_>> {
        let wording = self.session.wording().filter(|_| !matches!(self.mode, Mode::Why(_)))?;
        let file = Path::new(self.session.workspace.name()).file_stem()?.to_string_lossy().into_owned();
        if self.page.view != View::Tree {
            return self.page.exportable(&self.session, format!("{file}-{}", self.page.view.name().to_lowercase()));
        }
        let window = self.panes.inside(StepperPane::Tree).unwrap_or(self.area);
        Some(Exportable { name: file, parts: self.tree.parts(&self.session, wording, window) })
    }
}
