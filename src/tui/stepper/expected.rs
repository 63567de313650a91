//! What the user has said that their queries should give, and the repair that was last made for them.

use std::rc::Rc;

use super::search::Misreading;
use super::session::Session;
use super::workspace::Workspace;
use crate::cause::{Case, Expectation, kept};
use crate::doc::WHOLE;
use crate::engine::AnswerView;
use crate::syntax::{Source, read_query};
use crate::trace::wording::answer_line;
use crate::tui::keymap;
use crate::tui::keys::Input;

/// More answers than this are not offered for correction.
const OFFERED: usize = 12;

#[derive(Default)]
pub(super) struct Expected {
    /// Each query with its answers, as they were typed. They outlast edits, and are read again for each program.
    typed: Vec<(String, String)>,
    /// The file that was last rewritten from an explanation, and the text that it got.
    rewritten: Option<(usize, Rc<Source>)>,
}

fn read(session: &Session, query: &str, answers: &str) -> Result<Expectation, Misreading> {
    let dialect = &session.workspace.program.dialect;
    let goal = read_query(&Source::new("query", query), dialect).map_err(|mistake| Misreading::new(query, &mistake))?;
    Expectation::read(goal.to_term(), &[Source::new("answers", answers)], dialect)
        .map_err(|(_, mistake)| Misreading::new(answers, &mistake))
}

impl Expected {
    fn of_query(&self, session: &Session) -> Option<&String> {
        self.typed.iter().find(|(query, _)| *query == session.text).map(|(_, answers)| answers)
    }

    /// What to start from: what was last said, or else the answers so far.
    pub fn offer(&self, session: &Session) -> String {
        let found = || {
            let wording = session.wording()?;
            let reading = wording.reading;
            let written = |step: &_| {
                let scope = reading.scope(reading.node_of(*step));
                answer_line(wording.printer, &AnswerView::new(&scope, reading.query_names()), &[], WHOLE).to_string()
            };
            Some(session.answers().iter().take(OFFERED).map(written).collect::<Vec<_>>().join(" ; "))
        };
        self.of_query(session).cloned().or_else(found).unwrap_or_default()
    }

    pub fn take(&mut self, session: &Session, answers: &str) -> Result<(), Misreading> {
        read(session, &session.text, answers)?;
        self.typed.retain(|(query, _)| *query != session.text);
        self.typed.push((session.text.clone(), answers.to_owned()));
        Ok(())
    }

    /// With all that was typed, and all that the files keep.
    pub fn case(&self, session: &Session) -> Option<Case> {
        let (mut case, _) = Case::new(session.setup.program.clone(), session.query()?);
        for expectation in self.typed.iter().filter_map(|(query, answers)| read(session, query, answers).ok()) {
            case.expect(expectation);
        }
        Some(case)
    }

    /// The first file's text with this query's expectation in it, unless it is there already.
    pub fn kept_text(&self, session: &Session) -> Option<String> {
        let source = session.workspace.files[0].source();
        let answers = std::slice::from_ref(self.of_query(session)?);
        Some(kept::with_kept(source, &session.text, answers, &session.workspace.program.dialect))
            .filter(|text| text != source.text())
    }

    /// Makes an edit that can be taken back.
    pub fn rewrite(&mut self, workspace: &mut Workspace, file: usize, text: &str) {
        let source = Rc::new(Source::new(workspace.files[file].source().name(), text));
        workspace.files[file].editor().rewrite(source.clone());
        self.rewritten = Some((file, source));
    }

    /// False unless the last edit was made by [`Self::rewrite`].
    pub fn take_back(&mut self, workspace: &mut Workspace) -> bool {
        let Some((file, source)) = self.rewritten.take() else { return false };
        Rc::ptr_eq(workspace.files[file].source(), &source)
            && workspace.files[file].editor().handle(&Input::Key(keymap::UNDO[0]))
    }
}
