//! The time in which the program loads, and what the screen starts with afterwards.

use super::request::Request;
use super::session::Session;
use super::testing::Testing;
use super::workspace::Workspace;
use crate::tui::app;
use crate::tui::keys::Input;
use crate::tui::widgets::Notice;

pub(super) enum Start {
    /// The program has an error.
    Nothing,
    Tests,
    Asking,
    Query(String),
}

#[derive(Default)]
pub(super) struct Loading {
    /// The keys that are taken once the query has run.
    waiting: Vec<Input>,
}

impl Loading {
    pub fn handle(&mut self, input: &Input, workspace: &mut Workspace, notice: &mut Notice) -> Request {
        if input.is_escape() {
            workspace.stop_loading();
            notice.tell("Loading was stopped, so the query has not run. Press e to edit the program.");
            return Request::Close;
        }
        if input.action(app::KEYS).is_some() {
            return Request::Ignored;
        }
        self.waiting.push(input.clone());
        Request::Nothing
    }

    /// What to start with, and the keys that have waited. `None` until the program is loaded.
    pub fn finish(&mut self, session: &mut Session, testing: &Testing) -> Option<(Start, Vec<Input>)> {
        if session.workspace.is_loading() {
            return None;
        }
        session.workspace.remember();
        if session.text.trim().is_empty() {
            session.text = session.workspace.program.example_queries.first().cloned().unwrap_or_default();
        }
        let start = match &session.text {
            _ if session.workspace.first_error().is_some() => Start::Nothing,
            text if session.workspace.has_tests() && (text.is_empty() || testing.is_open()) => Start::Tests,
            text if text.is_empty() => Start::Asking,
            text => Start::Query(text.clone()),
        };
        Some((start, std::mem::take(&mut self.waiting)))
    }
}
