//! What every kind of exercise has in common: it asks, and marks what is typed.

use std::rc::Rc;

use super::kinds::names_an_error;
use super::{Evidence, LoadedProgram};
use crate::cause::Diagnosis;
use crate::doc::{Block, Line, PAPER, Step};
use crate::engine::Machine;
use crate::job::Job;
use crate::style::Style;
use crate::syntax::{Diagnostic, Source};
use crate::trace::listing::Listing;
use crate::trace::tree::Pins;
use crate::unify::Trace;

/// No exercise takes more entries than this.
const MAX_ENTRIES: usize = 2000;

/// It keeps no state: `given` is the entries that it has accepted so far. Sentences set off terms in backticks.
pub trait Task {
    /// `None` once the exercise is done.
    fn question(&self, given: &[String]) -> Option<Question>;

    /// What there is to say of a right entry, or what is wrong. Only for as long as there is a question.
    fn mark(&self, given: &[String], entry: &str) -> Result<String, Objection>;

    /// The same in slices, for a kind that runs the student's own program.
    fn marking<'a>(&'a self, given: &'a [String], entry: &'a str) -> Job<'a, Result<String, Objection>> {
        Job::new(async { self.mark(given, entry) })
    }

    /// For a program: the causes of its failing the tests, with repairs that the exercise accepts.
    fn diagnosing<'a>(&'a self, _entry: &'a str) -> Job<'a, Option<Diagnosis>> {
        Job::done(None)
    }

    fn marker(&self) -> MarkedBy {
        MarkedBy::Hornbook
    }

    /// A right entry, if one is known.
    fn suggest(&self, given: &[String]) -> Option<String>;

    fn board(&self, given: &[String]) -> Board<'_>;

    fn reference(&self) -> Option<Reference> {
        None
    }

    /// The whole computation, to look at afterwards.
    fn evidence(&self, _given: &[String]) -> Option<Evidence> {
        None
    }

    /// If the entry is a program: that program with what is given, for any query.
    fn trial(&self, _entry: &str) -> Option<Evidence> {
        None
    }

    /// If the entry is a program: what the editor starts with.
    fn starter(&self) -> Option<&str> {
        None
    }

    /// How it is set on paper, where no question can wait for an earlier answer.
    fn problem(&self) -> Vec<Block>;

    /// Its worked solution, to follow the problem.
    fn solution(&self) -> Vec<Block>;
}

/// Who says whether an entry is right.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum MarkedBy {
    Hornbook,
    /// Here an entry is only taken down.
    Lecturer,
}

/// The entries that are still right, up to the first that is not: the lesson may have changed since.
///
/// Work from the first release loses nothing. What that accepted stands, and what it did not ask is filled in.
pub async fn replay(task: &dyn Task, entries: &[String]) -> Vec<String> {
    let mut right = Vec::new();
    for entry in entries.iter().take(MAX_ENTRIES) {
        let before = right.len();
        if Aside::of(entry).is_none() {
            fill_in_asides(task, &mut right);
        }
        let stands = |verdict: Result<_, Objection>| verdict.err().is_none_or(|objection| objection.was_once_accepted);
        if task.question(&right).is_none() || !stands(task.marking(&right, entry).await) {
            right.truncate(before);
            return right;
        }
        right.push(entry.clone());
    }
    if !entries.is_empty() && entries.iter().all(|entry| Aside::of(entry).is_none()) {
        let mut whole = right.clone();
        fill_in_asides(task, &mut whole);
        if task.question(&whole).is_none() {
            return whole;
        }
    }
    right
}

fn fill_in_asides(task: &dyn Task, entries: &mut Vec<String>) {
    while let Some(question) = task.question(entries).filter(|question| question.aside.is_some())
        && let Some(entry) = task.suggest(entries)
    {
        entries.push(question.kept(&entry));
    }
}

/// The entries that finish an exercise from here, or as many of them as are known.
pub fn solve(task: &dyn Task, given: &[String]) -> Vec<String> {
    let mut entries = given.to_vec();
    while entries.len() < MAX_ENTRIES
        && let Some(question) = task.question(&entries)
        && let Some(entry) = task.suggest(&entries)
    {
        entries.push(question.kept(&entry));
    }
    entries.split_off(given.len())
}

/// How many steps the right entries `given` are worth, and how many the exercise has. Steps that are legal but lead
/// nowhere earn nothing.
pub(super) fn steps_done(task: &dyn Task, given: &[String]) -> (usize, usize) {
    let steps = solve(task, &[]).len().max(1);
    if task.question(given).is_none() {
        return (steps, steps);
    }
    let left = solve(task, given).len().max(1);
    (steps.saturating_sub(left).min(given.len()), steps)
}

pub struct Question {
    pub asks: String,
    /// What there is to choose from, each after what is typed for it.
    pub options: Vec<(String, String)>,
    pub aside: Option<Aside>,
}

/// A question that the first release did not ask. Its entry is kept under a label, as in `origin: b`, so that a list
/// of entries from before is told by the lack of one.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Aside {
    Origin,
    Negation,
    Mgu,
}

impl Aside {
    const ALL: [Aside; 3] = [Aside::Origin, Aside::Negation, Aside::Mgu];

    fn label(self) -> &'static str {
        ["origin: ", "negation: ", "mgu: "][self as usize]
    }

    fn of(entry: &str) -> Option<Aside> {
        Aside::ALL.into_iter().find(|aside| entry.starts_with(aside.label()))
    }

    /// An entry without its label, which need not be typed.
    pub(super) fn bare(self, entry: &str) -> &str {
        entry.strip_prefix(self.label()).unwrap_or(entry).trim()
    }
}

impl Question {
    pub(super) fn new(asks: impl Into<String>) -> Question {
        Question { asks: asks.into(), options: Vec::new(), aside: None }
    }

    pub(super) fn numbered(asks: impl Into<String>, options: impl IntoIterator<Item = String>) -> Question {
        let options = (1..).map(|number: usize| number.to_string()).zip(options).collect();
        Question { options, ..Question::new(asks) }
    }

    pub(super) fn aside(self, aside: Aside) -> Question {
        Question { aside: Some(aside), ..self }
    }

    /// An entry for it, as it is kept and handed in.
    pub fn kept(&self, entry: &str) -> String {
        self.aside.map_or(entry.into(), |aside| [aside.label(), aside.bare(entry)].concat())
    }
}

/// The working so far.
pub enum Board<'a> {
    Notes(&'static str, Vec<Line>),
    Tree(&'a Machine, Step, Pins),
    Unification(Rc<Trace>, usize),
}

/// What the student needs to have in view throughout.
pub enum Reference {
    Program(Rc<Source>),
    Notes(&'static str, Vec<Line>),
}

impl Reference {
    pub fn program(subject: &LoadedProgram) -> Option<Reference> {
        subject.sources.first().filter(|source| !source.text().trim().is_empty()).cloned().map(Reference::Program)
    }

    /// The same, with the clauses' numbers if the style counts them.
    pub fn labelled(subject: &LoadedProgram, style: Style) -> Option<Reference> {
        const LINES: usize = 2000;
        let program = &subject.program;
        let Some(source) = program.main_source().filter(|_| style.labels().are_numbered()) else {
            return Reference::program(subject);
        };
        let rows = Listing::plain(program.source(source)).labelled(program, style).rows(1, None, PAPER, LINES);
        Reference::program(subject).map(|_| Reference::Notes("Program", rows.into_iter().map(|(_, row)| row).collect()))
    }
}

/// Why an entry is not accepted.
#[derive(Clone, Default)]
pub struct Objection {
    pub says: String,
    /// False if the entry could not be read, which is not held against the student.
    pub is_wrong: bool,
    /// The first release took it, so in stored work it stands.
    pub was_once_accepted: bool,
    pub evidence: Option<Rc<Evidence>>,
    /// For a program: how each test went.
    pub report: Vec<Line>,
    /// For a program: what to underline.
    pub diagnostics: Vec<Diagnostic>,
}

impl Objection {
    pub(super) fn wrong(says: impl Into<String>) -> Objection {
        Objection { says: says.into(), is_wrong: true, ..Objection::default() }
    }

    pub(super) fn newly_wrong(says: impl Into<String>) -> Objection {
        Objection { was_once_accepted: true, ..Objection::wrong(says) }
    }

    pub(super) fn unreadable(says: impl Into<String>) -> Objection {
        Objection { says: says.into(), ..Objection::default() }
    }

    pub(super) fn shown_by(self, evidence: Evidence) -> Objection {
        Objection { evidence: self.is_wrong.then(|| Rc::new(evidence)), ..self }
    }
}

impl From<Diagnostic> for Objection {
    fn from(diagnostic: Diagnostic) -> Objection {
        Objection::unreadable(format!("That cannot be read: {}.", diagnostic.advised()))
    }
}

/// The words that may be typed in place of a term.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Word {
    Yes,
    No,
    Done,
    Error,
    Loops,
    Clash,
    Occurs,
    Empty,
}

const WORDS: &[(Word, &[&str])] = &[
    (Word::Yes, &["true", "yes", "succeeds", "success"]),
    (Word::No, &["false", "no", "fail", "fails", "failure", "none", "no more", "no mgu", "✗"]),
    (Word::Done, &["done", "end", "solved"]),
    (Word::Loops, &["loop", "loops", "infinite loop", "diverges", "does not terminate", "never ends"]),
    (Word::Clash, &["clash"]),
    (Word::Occurs, &["occurs", "occurs check", "occurs-check", "occur check"]),
    (Word::Empty, &["empty", "□", "[]", "{}", "?-"]),
];

impl Word {
    pub fn of(entry: &str) -> Option<Word> {
        let entry = entry.trim().trim_end_matches(['.', ' ']).to_lowercase();
        let spelt = WORDS.iter().find(|(_, spellings)| spellings.contains(&entry.as_str())).map(|(word, _)| *word);
        spelt.or(names_an_error(&entry).then_some(Word::Error))
    }
}

/// The parts of an entry such as `1, 3 and 4`.
pub(super) fn items(entry: &str) -> impl Iterator<Item = &str> {
    entry.split([',', ' ', '.', '{', '}', '[', ']']).filter(|item| !["", "and"].contains(item))
}
