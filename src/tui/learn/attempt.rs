//! A student at one exercise: what they have typed, and what they have been told.

use std::rc::Rc;

use super::pointers::Pointers;
use crate::doc::{Line, Role, marked};
use crate::job::Job;
use crate::lesson::practice::exam::Miss;
use crate::lesson::{Evidence, Exercise, MarkedBy, Objection, Question, Task, Work, replay, solve};
use crate::syntax::Source;
use crate::tui::editor::Editor;
use crate::tui::keys::Input;
use crate::tui::prompt::{Prompt, Reply};

pub enum Entry {
    Line(Box<Prompt>),
    Program(Box<Editor>),
}

/// What there is to ask for.
#[derive(Default)]
pub struct Help {
    hints: Vec<String>,
    /// `None` if the solution is withheld.
    reasoning: Option<String>,
}

impl Help {
    pub fn of(exercise: &Exercise, withheld: bool) -> Help {
        Help { hints: exercise.hints.clone(), reasoning: (!withheld).then(|| exercise.reasoning.clone()) }
    }

    /// Only the right entry for the question at hand.
    pub fn next_entry() -> Help {
        Help { hints: Vec::new(), reasoning: Some(String::new()) }
    }
}

pub struct Attempt {
    pub task: Rc<dyn Task>,
    pub work: Work,
    pub entry: Entry,
    /// `None` once it is finished.
    pub question: Option<Question>,
    /// To the last entry, if that was not accepted.
    pub objection: Option<Objection>,
    /// In an exam, where each step has one try: those that went wrong.
    pub misses: Option<Vec<Miss>>,
    help: Help,
    pointers: Pointers,
    /// How many of the lecturer's hints had been shown when the place of the fault was asked for.
    hints_before_place: usize,
    /// Markdown, once it has been asked for or the exercise is finished.
    solution: Option<String>,
    /// Whether the student has been told that only the solution is left.
    is_warned: bool,
    history: Vec<String>,
    /// The entry that is being marked.
    marking: Option<(String, Job<'static, Result<String, Objection>>)>,
}

fn editor(text: &str) -> Entry {
    let mut editor = Editor::new(Rc::new(Source::new("yours.pl", text)));
    editor.go_to(text.len());
    Entry::Program(Box::new(editor))
}

impl Attempt {
    pub async fn new(task: Box<dyn Task>, help: Help, mut work: Work) -> Attempt {
        let code = work.draft.clone().or(work.entries.first().cloned());
        let mut entries = replay(&*task, &work.entries).await;
        // A last question is filled in only for work that was finished without it.
        while entries.pop_if(|last| work.finished.is_none() && !work.entries.contains(last)).is_some() {}
        work.entries = entries;
        let entry = match task.starter() {
            Some(starter) => editor(code.as_deref().unwrap_or(starter)),
            None => Entry::Line(Box::new(Prompt::new(">", "", &work.entries))),
        };
        let question = task.question(&work.entries);
        let history = work.entries.clone();
        let mut attempt = Attempt {
            task: task.into(),
            marking: None,
            work,
            entry,
            question,
            objection: None,
            misses: None,
            help,
            pointers: Pointers::None,
            hints_before_place: 0,
            solution: None,
            is_warned: false,
            history,
        };
        attempt.conclude();
        attempt
    }

    /// Once it is finished, the lecturer's reasoning is there to read.
    fn conclude(&mut self) {
        if self.question.is_none() && self.solution.is_none() {
            self.solution = self
                .help
                .reasoning
                .as_ref()
                .filter(|reasoning| !reasoning.is_empty())
                .map(|reasoning| format!("**Why.** {}", lead_in(reasoning)));
        }
    }

    /// False if the input is not for the line or the editor.
    pub fn type_in(&mut self, input: &Input) -> bool {
        match &mut self.entry {
            Entry::Line(prompt) => prompt.handle(input) != Reply::Ignored,
            Entry::Program(editor) => {
                let before = editor.source().clone();
                let taken = editor.handle(input);
                if !Rc::ptr_eq(&before, editor.source()) {
                    self.work.draft = Some(editor.source().text().to_owned());
                }
                taken
            }
        }
    }

    /// Starts to mark what is typed, and gives the verdict or says that it is on its way.
    pub fn submit(&mut self) -> Line {
        let text = match &self.entry {
            Entry::Line(prompt) if prompt.text().trim().is_empty() => {
                return Line::new(Role::Notice, "Type your answer first.");
            }
            Entry::Line(prompt) => prompt.text().trim().to_owned(),
            Entry::Program(editor) => editor.source().text().to_owned(),
        };
        let task = self.task.clone();
        let given = self.work.entries.clone();
        let entry = text.clone();
        let mut job = Job::new(async move { task.marking(&given, &entry).await });
        if let Some(verdict) = job.start() {
            return self.judge(text, verdict);
        }
        self.marking = Some((text, job));
        Line::new(Role::Notice, "Running the tests. ").and("Esc stops them.")
    }

    pub fn is_marking(&self) -> bool {
        self.marking.is_some() || self.pointers.is_searching()
    }

    /// Gives the marking one slice of time, and the verdict once there is one.
    pub fn go_on_marking(&mut self) -> Option<Line> {
        if let Some(is_found) = self.pointers.advance() {
            let verdict = self.objection.as_ref().map(|objection| marked(&objection.says)).unwrap_or_default();
            let none = Line::new(Role::Notice, "No cause was found. The key now gives the next hint.");
            return Some(if is_found { Line::new(Role::Failure, "✗ ").then(&verdict) } else { none });
        }
        let verdict = self.marking.as_mut()?.1.advance()?;
        let (text, _) = self.marking.take()?;
        Some(self.judge(text, verdict))
    }

    /// Stops the search for a cause too, and says which was stopped.
    pub fn stop_marking(&mut self) -> &'static str {
        self.pointers.stop();
        if self.marking.take().is_some() { "The tests were stopped." } else { "The search for the cause was stopped." }
    }

    fn judge(&mut self, text: String, verdict: Result<String, Objection>) -> Line {
        if let Some(objection) = verdict.as_ref().err().filter(|objection| objection.is_wrong && self.misses.is_some())
        {
            return self.miss(text, objection.says.clone());
        }
        self.objection = verdict.as_ref().err().cloned();
        self.is_warned = false;
        self.history.push(text.clone());
        let has_failed_test = self.objection.as_ref().is_some_and(|it| it.is_wrong && !it.report.is_empty());
        self.pointers = if has_failed_test { Pointers::Unasked(text.clone()) } else { Pointers::None };
        let is_slip = verdict.as_ref().is_err_and(|objection| !objection.is_wrong);
        match &mut self.entry {
            // A word or a number is quicker to type afresh than to mend.
            Entry::Line(prompt) => {
                let is_kept = is_slip || (verdict.is_err() && text.contains(['(', '/', '=', '{']));
                **prompt = Prompt::new(">", if is_kept { &text } else { "" }, &self.history);
                prompt.deselect();
            }
            Entry::Program(editor) => {
                editor.set_diagnostics(self.objection.iter().flat_map(|found| found.diagnostics.clone()).collect())
            }
        }
        let kept = self.kept(&text);
        match verdict {
            Ok(says) => {
                self.accept(kept);
                match self.task.marker() {
                    MarkedBy::Hornbook => Line::new(Role::Success, "✓ Right. ").then(&marked(&says)),
                    MarkedBy::Lecturer => Line::plain("Noted. It is marked when you hand it in; F4 starts it again."),
                }
            }
            Err(objection) => {
                self.work.mistakes =
                    self.work.mistakes.saturating_add((objection.is_wrong && self.work.finished.is_none()).into());
                // A draft is marked as stored work is, which would let this one stand.
                self.work.draft = Some(kept).filter(|_| !objection.was_once_accepted);
                Line::new(Role::Failure, if is_slip { "⚠ " } else { "✗ " }).then(&marked(&objection.says))
            }
        }
    }

    /// Goes on from the right entry, and keeps the reason until the exam is over.
    fn miss(&mut self, typed: String, says: String) -> Line {
        let right = self.task.suggest(&self.work.entries);
        let mut verdict = Line::new(Role::Failure, "✗ ").and("That is not right.");
        if let Some(right) = &right {
            self.accept(self.kept(right));
            verdict = verdict.and(" The step is ").with(Role::Term, right).and(".");
        }
        self.objection = None;
        self.entry = Entry::Line(Box::new(Prompt::new(">", "", &self.history)));
        self.misses.get_or_insert_default().push(Miss { typed, right, says });
        verdict
    }

    fn kept(&self, entry: &str) -> String {
        self.question.as_ref().map_or(entry.into(), |question| question.kept(entry))
    }

    fn accept(&mut self, entry: String) {
        self.work.entries.push(entry);
        self.work.draft = None;
        self.question = self.task.question(&self.work.entries);
        if self.question.is_none() {
            self.work.finished = Some(self.work.entries.clone());
        }
        self.conclude();
    }

    /// A program stays in the editor. If it is not finished it goes back to the starter, which can be undone.
    pub fn restart(&mut self) {
        if let (Entry::Program(editor), Some(starter), Some(_)) = (&mut self.entry, self.task.starter(), &self.question)
        {
            editor.replace_text(starter);
        }
        self.work.draft =
            if let Entry::Program(editor) = &self.entry { Some(editor.source().text().into()) } else { None };
        self.work.entries.clear();
        self.question = self.task.question(&[]);
        self.objection = None;
        self.pointers = Pointers::None;
        self.solution = None;
    }

    /// Shows one more stage, or says why it does not.
    pub fn ask_for_help(&mut self) -> Option<String> {
        if self.pointers.ask_place(&self.task) {
            self.hints_before_place = self.work.hints;
            return None;
        }
        if self.work.hints < self.help.hints.len() {
            self.work.hints += 1;
            return None;
        }
        let Some(reasoning) = &self.help.reasoning else {
            return Some("There are no more hints, and this copy has no solutions.".into());
        };
        if self.pointers.ask_edit() {
            return None;
        }
        if self.task.marker() == MarkedBy::Lecturer {
            return Some("There are no more hints.".into());
        }
        if self.help.hints.is_empty() && reasoning.is_empty() {
            self.work.saw_solution |= self.work.finished.is_none();
            return self.task.suggest(&self.work.entries).map(|entry| format!("Type `{entry}`"));
        }
        if self.question.is_some() && !std::mem::replace(&mut self.is_warned, true) {
            return Some("There are no more hints. Press the key again to see the solution.".into());
        }
        let so_far = if self.question.is_some() { &self.work.entries[..] } else { &[] };
        let entries = solve(&*self.task, so_far);
        let entries = match self.task.starter() {
            Some(_) => format!("~~~~prolog\n{}~~~~", entries.concat()),
            None => format!(
                "To type: {}",
                entries.iter().map(|entry| format!("`` {entry} ``")).collect::<Vec<_>>().join(", then ")
            ),
        };
        self.solution = Some(format!("**Solution.** {}", lead_in(format!("{reasoning}{entries}").trim_start())));
        self.work.saw_solution |= self.work.finished.is_none();
        None
    }

    /// The hints that have been shown, and the solution, as Markdown.
    pub fn notes(&self) -> Vec<String> {
        let all = self.help.hints.len();
        let shown = if self.question.is_some() { self.work.hints } else { 0 };
        let hint = |(number, hint): (usize, &String)| format!("**Hint {number} of {all}.** {}", lead_in(hint));
        let mut notes: Vec<String> = (1..).zip(&self.help.hints).take(shown).map(hint).collect();
        let at = self.hints_before_place.min(notes.len());
        notes.splice(at..at, self.pointers.place());
        notes.into_iter().chain(self.pointers.edit()).chain(self.solution.clone()).collect()
    }

    /// The program in the editor, unless that is the very one that was last marked.
    fn unmarked_program(&self) -> Option<&str> {
        let Entry::Program(editor) = &self.entry else { return None };
        Some(editor.source().text()).filter(|text| self.history.last().is_none_or(|marked| marked != text))
    }

    pub fn has_evidence(&self) -> bool {
        let is_shown = |objection: &Objection| objection.evidence.is_some() && self.unmarked_program().is_none();
        self.objection.as_ref().map_or(self.question.is_none(), is_shown)
    }

    /// For a mistake, or for the whole once it is finished. Otherwise a program is there to be tried.
    pub fn evidence(&self) -> Option<Rc<Evidence>> {
        match (&self.objection, &self.entry) {
            (_, Entry::Program(editor)) if !self.has_evidence() => self.task.trial(editor.source().text()).map(Rc::new),
            (Some(objection), _) => objection.evidence.clone(),
            (None, _) if self.question.is_none() => self.task.evidence(&self.work.entries).map(Rc::new),
            (None, _) => None,
        }
    }
}

/// Markdown that can follow a label: a paragraph goes on in the same line, and any other block starts its own.
fn lead_in(markdown: &str) -> String {
    let is_block = ["```", "~~~", "- ", "* ", "1. ", "|", ">", "#"].iter().any(|start| markdown.starts_with(start));
    format!("{}{markdown}", if is_block { "\n\n" } else { "" })
}
