//! The things that the screen asks the user to type.

use std::path::PathBuf;

use super::run::Target;
use super::{Mode, Stepper};
use crate::program::{ClauseId, Place};
use crate::record::Step;
use crate::syntax::{Diagnostic, Source};
use crate::tui::prompt::{Prompt, Reply};
use crate::tui::{Flow, Input, Key};
use crate::view::{Line, Role};

#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) enum Question {
    Query,
    Search,
    Step,
    Line,
    /// A line for the running program.
    Input,
    /// For the file with this index. `replacing` is an existing file that the user has been warned of.
    FileName {
        file: usize,
        replacing: Option<PathBuf>,
    },
}

impl Question {
    fn label(&self) -> &'static str {
        match self {
            Question::Query => "?-",
            Question::Search => "Search for:",
            Question::Step => "Go to step:",
            Question::Line => "Run to the clause on line:",
            Question::Input => "|:",
            Question::FileName { .. } => "Save as:",
        }
    }

    pub fn help(&self) -> &'static str {
        match self {
            Question::Query => "Type a query, such as member(X,[a,b]), and press Enter.",
            Question::Search => "Runs on to the next node whose goals contain this text.",
            Question::Step => "The query is step 0.",
            Question::Line => "Runs on until that clause's head unifies with a goal.",
            Question::Input => "The program is reading. End a term with a full stop; Ctrl-D ends the input.",
            Question::FileName { .. } => "A name such as family.pl is saved in the current folder.",
        }
    }
}

impl Stepper {
    pub(super) fn ask(&mut self, question: Question, text: &str) {
        let history = if question == Question::Query { &self.history[..] } else { &[] };
        let prompt = Prompt::new(question.label(), text, history);
        self.autoplay.pause();
        self.mode = Mode::Asking(question, Box::new(prompt));
    }

    pub(super) fn answer(&mut self, input: &Input) -> Flow {
        let Mode::Asking(question, prompt) = &mut self.mode else { return Flow::Ignored };
        let question = question.clone();
        if question == Question::Input && *input == Input::Key(Key::ctrl('d')) {
            self.feed(None);
            return Flow::Done;
        }
        match (prompt.handle(input), question) {
            (Reply::Ignored, _) => return Flow::Ignored,
            (Reply::Typing, _) => {}
            (Reply::Cancelled, Question::FileName { file, .. }) => self.mode = Mode::Editing(file),
            (Reply::Submitted(text), Question::Input) => self.feed(Some(text + "\n")),
            (Reply::Submitted(text), question) if !text.trim().is_empty() => self.submit(question, &text),
            (Reply::Submitted(_), Question::FileName { .. }) => {}
            (Reply::Cancelled | Reply::Submitted(_), _) => (self.mode, self.pursuit) = (Mode::Browsing, None),
        }
        Flow::Done
    }

    fn feed(&mut self, line: Option<String>) {
        self.run.iter_mut().for_each(|run| run.typed.push(line.clone()));
        self.mode = Mode::Browsing;
        self.work();
    }

    /// The prompt stays, with the text in it, if that cannot be used.
    fn submit(&mut self, question: Question, text: &str) {
        let asking = std::mem::replace(&mut self.mode, Mode::Browsing);
        match (question, text.trim().replace(',', "").parse::<usize>()) {
            (Question::Query, _) if self.workspace.loaded.has_errors() => self.query = text.to_owned(),
            (Question::Query, _) => {
                if let Err(diagnostic) = self.start(text, Vec::new()) {
                    self.mode = asking;
                    self.reject_query(text, &diagnostic);
                }
            }
            (Question::Search, _) => self.search(Target::Text(text.replace(' ', ""))),
            (Question::Step, Ok(step)) => self.pursue_without_limit(Target::Step(Step(step))),
            (Question::Line, Ok(line)) => self.run_to_line(line),
            (Question::FileName { file, replacing }, _) => self.save_as(file, PathBuf::from(text.trim()), replacing),
            (Question::Step | Question::Line | Question::Input, _) => {
                self.mode = asking;
                self.tell("That is not a whole number.");
            }
        }
    }

    pub(super) fn reject_query(&mut self, text: &str, diagnostic: &Diagnostic) {
        let column = Source::new("", text).position(diagnostic.span.start()).column;
        if let Mode::Asking(_, prompt) = &mut self.mode {
            prompt.set_column(column - 1);
        }
        let advice = diagnostic.fix.as_ref().map(|fix| format!(": {}", fix.advice)).unwrap_or_default();
        self.notice = Some(
            Line::new(Role::Failure, format!("Column {column}:")).and(format!(" {}{advice}.", diagnostic.message)),
        );
    }

    fn search(&mut self, target: Target) {
        self.last_search = Some(target.clone());
        self.pursue(target);
    }

    pub(super) fn run_to_line(&mut self, line: usize) {
        match self.clauses_on(line) {
            clauses if clauses.is_empty() => self.tell(format!("There is no clause on line {line}.")),
            clauses => self.search(Target::Clause(clauses)),
        }
    }

    /// `line` is in the file that the program pane shows.
    pub(super) fn clauses_on(&self, line: usize) -> Vec<ClauseId> {
        let Some((wording, shown)) = self.wording().zip(self.shown_source()).filter(|_| line > 0) else {
            return Vec::new();
        };
        let (program, span) = (wording.reading.program, wording.reading.program.source(shown).line_span(line));
        let covers =
            |place: Place| place.source == shown && place.span.start() < span.end() && span.start() < place.span.end();
        program
            .database
            .all_clauses()
            .filter(|(_, clause)| clause.place.is_some_and(covers))
            .map(|(id, _)| id)
            .collect()
    }
}
