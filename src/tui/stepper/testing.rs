//! Whether the tests are in use: from listing them until they are left, they run again whenever the program is loaded.

use super::request::Request;
use super::session::Session;
use super::test_list::TestList;
use crate::doc::Role;
use crate::tui::canvas::Canvas;
use crate::tui::chrome::Chrome;
use crate::tui::keys::Input;
use crate::tui::widgets::Notice;

#[derive(Default)]
pub(super) struct Testing(Option<TestList>);

impl Testing {
    /// Until the program has loaded, this only notes that they are wanted.
    pub fn run(&mut self, Session { workspace, setup, .. }: &Session) {
        self.0 = Some(TestList::new(setup.program.clone(), workspace.program.clone(), setup.options.clone()));
    }

    /// With those in the files beside the open ones, so the program has to be loaded again. An error is a sentence.
    pub fn open(&mut self, session: &mut Session) -> Result<(), String> {
        let has_opened =
            session.workspace.open_counterparts().map_err(|error| format!("The tests cannot be opened: {error}."))?;
        if !has_opened && !session.workspace.has_tests() {
            return Err("There are no tests in the program, or in a .plt file beside it.".into());
        }
        self.run(session);
        Ok(())
    }

    pub fn close(&mut self) {
        self.0 = None;
    }

    pub fn is_open(&self) -> bool {
        self.0.is_some()
    }

    /// Whether there is a list to go back to.
    pub fn is_listed(&self, session: &Session) -> bool {
        self.is_open() && session.workspace.has_tests() && session.workspace.can_run()
    }

    pub fn handle(&mut self, input: &Input) -> Request {
        let request = self.0.as_mut().map_or(Request::Close, |list| list.handle(input));
        self.0.take_if(|_| matches!(request, Request::Close));
        request
    }

    pub fn has_work(&self) -> bool {
        self.0.as_ref().is_some_and(TestList::has_work)
    }

    /// One slice. True if it has ended by opening a test in the session.
    pub fn work(&mut self, session: &mut Session) -> bool {
        let Some((query, target)) = self.0.as_mut().and_then(TestList::work) else { return false };
        session.start_test(query, target);
        true
    }

    /// All but the sentence and the footer.
    pub fn draw(&mut self, session: &Session, canvas: &mut Canvas, chrome: &Chrome) {
        if let Some(list) = &mut self.0 {
            list.draw(session.workspace.name(), session.setup.appearance.display, canvas, chrome);
        }
    }

    pub fn draw_sentence(&self, session: &Session, notice: &Notice, canvas: &mut Canvas, chrome: &Chrome) {
        let Some(list) = &self.0 else { return };
        let swi = " The files may be meant for SWI-Prolog: D reads them as --dialect swi does.";
        let swi = if session.workspace.suggests_swi() { swi } else { "" };
        chrome.sentence(canvas, &notice.or(|| list.sentence().with(Role::Notice, swi)));
    }
}
