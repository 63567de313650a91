//! What is true, beside what Prolog finds.

use std::cell::RefCell;
use std::rc::Rc;

use super::{AtomProof, ModelWording, add_rows, ending};
use crate::doc::{DisplayOptions, Line, Pane, Role, Steps, Viewport, clip, counted, grouped, ordinal, width};
use crate::engine::{Stop, shown_variables};
use crate::model::{Model, PrologComparison, Stray};
use crate::syntax::WriteOptions;
use crate::term::Term;
use crate::trace::extent;

/// The first step has the model's side alone.
pub struct Beside {
    pub model: Rc<RefCell<Model>>,
    pub prolog: Rc<RefCell<PrologComparison>>,
    pub query: Term,
    /// Whether Prolog's search is proved to give no further answer, though it never ends.
    pub loops: bool,
    wording: ModelWording,
    chosen: usize,
}

impl Beside {
    pub fn new(
        model: Rc<RefCell<Model>>,
        prolog: Rc<RefCell<PrologComparison>>,
        query: Term,
        loops: bool,
        wording: ModelWording,
    ) -> Beside {
        Beside { model, prolog, query, loops, wording, chosen: 0 }
    }

    /// The model's answers, and then those that only Prolog has.
    pub fn rows(&self) -> usize {
        self.prolog.borrow().found.len() + self.prolog.borrow().strays.len()
    }

    fn stray(&self, row: usize) -> Option<Stray> {
        let prolog = self.prolog.borrow();
        prolog.strays.get(row.checked_sub(prolog.found.len())?).cloned()
    }

    pub fn values(&self, row: usize) -> Vec<Term> {
        self.stray(row).map_or_else(|| self.prolog.borrow().truths.answers[row].values.clone(), |stray| stray.values)
    }

    /// The iteration from which the model has an answer. 0 if it needs no atom.
    pub fn iteration(&self, row: usize) -> Option<usize> {
        let since = self.prolog.borrow().truths.answers.get(row)?.since();
        Some(since.map_or(0, |fact| self.model.borrow().iteration_of(fact)))
    }

    /// Which of Prolog's answers it is.
    pub fn number(&self, row: usize) -> Option<usize> {
        self.stray(row).map_or_else(|| self.prolog.borrow().found[row], |stray| Some(stray.number))
    }

    fn search(&self) -> &'static str {
        if self.wording.program.database.has_tabled() { "tabled search" } else { "depth-first search" }
    }

    fn answer(&self, row: usize) -> String {
        match &shown_variables(&self.query)[..] {
            [] => self.wording.goals(&self.query),
            variables => self.wording.answer(variables, &self.values(row)),
        }
    }

    /// `in the model from iteration 3, but depth-first search never reaches it`.
    pub fn verdict(&self, row: usize) -> String {
        let prolog = self.prolog.borrow();
        let search = self.search();
        let truth = match (self.iteration(row), self.stray(row)) {
            (Some(0), _) => "true with no atom of the model".into(),
            (Some(number), _) => {
                format!(
                    "in the model {} iteration {}",
                    if prolog.truths.all_tried { "from" } else { "by" },
                    grouped(number)
                )
            }
            (_, Some(Stray { is_cyclic: true, .. })) => "not in the model, which has no cyclic term".into(),
            _ if prolog.truths.complete => "not in the model".into(),
            _ => "not in the part of the model that was computed".to_owned(),
        };
        let steps = extent(&prolog.run);
        match (self.number(row), prolog.run.stop) {
            (Some(number), _) if row < prolog.found.len() => {
                format!("{truth}, and Prolog's {} answer", ordinal(number))
            }
            (Some(number), _) => format!("{truth}, but Prolog's {} answer", ordinal(number)),
            (None, _) if self.loops => format!("{truth}, but {search} never reaches it"),
            (None, Some(Stop::Exhausted)) => format!("{truth}, but {search} ends without it"),
            (None, Some(Stop::Error)) => format!("{truth}, but an error stops {search} first"),
            (None, _) => format!("{truth}, but {search} has not reached it after {steps}"),
        }
    }

    fn truth_summary(&self) -> Line {
        let truths = &self.prolog.borrow().truths;
        let answers = counted(truths.answers.len(), "answer");
        match truths.complete {
            true if truths.answers.is_empty() => Line::plain("The model makes no instance of the query true."),
            true => {
                Line::plain(format!("The model gives the query {answers}, whatever the order of clauses and goals."))
            }
            false if self.model.borrow().is_fixpoint() => {
                Line::plain(format!("The query has too many instances to try them all. Those tried give {answers}."))
            }
            false => Line::plain(format!("The query has {answers} so far. "))
                .then(&ending(&self.model.borrow(), &self.wording)),
        }
    }

    pub(crate) fn search_summary(&self) -> Line {
        let prolog = self.prolog.borrow();
        let answers = counted(prolog.answers(), "answer");
        let steps = extent(&prolog.run);
        let error = prolog.run.machine.uncaught().map(|error| {
            prolog
                .run
                .machine
                .program()
                .writer(WriteOptions { max_bytes: 80, ..WriteOptions::WRITEQ })
                .write(error.formal())
        });
        let ending = match (prolog.run.stop, error) {
            _ if self.loops => format!("Prolog gives {answers}, and then follows an infinite branch that gives none."),
            (_, Some(error)) => format!("Prolog gives {answers}, and then raises {error}."),
            (Some(Stop::Exhausted), _) => format!("Prolog gives {answers}, and its search ends."),
            _ => format!("Prolog gives {answers} in {steps}, and has not finished."),
        };
        let is_lost = prolog.run.stop == Some(Stop::Exhausted) && prolog.found.contains(&None);
        let is_unsound = prolog.truths.complete && prolog.strays.iter().any(|stray| !stray.is_cyclic);
        Line::plain(ending).and(if is_lost || is_unsound {
" They differ where Prolog runs a negation or a test before its variables are bound, or makes a cyclic term."
} else {
""
})
    }

    fn row(&self, row: usize, step: usize, columns: usize) -> Line {
        let truth = match self.iteration(row) {
            Some(number) => Line::new(Role::Success, format!("iteration {}", grouped(number))),
            None if self.prolog.borrow().truths.complete => Line::new(Role::Failure, "✗ false"),
            None => Line::new(Role::Muted, "not so far"),
        };
        let found = match (self.number(row), self.prolog.borrow().run.stop) {
            _ if step == 0 => Line::default(),
            (Some(number), _) => Line::new(Role::Success, format!("{} answer", ordinal(number))),
            (None, Some(Stop::Exhausted | Stop::Error)) => Line::new(Role::Failure, "✗ missed"),
            (None, _) if self.loops => Line::new(Role::Failure, "✗ never"),
            (None, _) => Line::new(Role::Notice, "not so far"),
        };
        let role = if row == self.chosen { Role::Selected } else { Role::Plain };
        Line::new(role, clip(&self.answer(row), columns)).padded(columns + 2).then(&truth.padded(15)).then(&found)
    }
}

impl Steps for Beside {
    fn title(&self) -> String {
        "The model beside Prolog".into()
    }

    fn steps(&self) -> usize {
        2
    }

    fn says(&self, step: usize, _: DisplayOptions) -> Line {
        match step {
            0 => self.truth_summary(),
            _ if self.rows() == 0 => self.truth_summary().and(" ").then(&self.search_summary()),
            _ => Line::new(Role::Strong, clip(&self.answer(self.chosen), 30))
                .and(format!(" is {}. ", self.verdict(self.chosen)))
                .then(&self.search_summary()),
        }
    }

    fn main(&self, step: usize, Viewport { width: room, .. }: Viewport) -> Pane {
        let widest = (0..self.choices(step).min(200)).map(|row| width(&self.answer(row))).max().unwrap_or(0);
        let columns = widest.min(room.saturating_sub(32)).max(8);
        let heading = format!("  {:columns$}  {:15}{}", "Answer", "In the model", if step > 0 { "Prolog" } else { "" });
        let mut pane =
            Pane::from_top(format!("?- {}.", self.wording.goals(&self.query)), vec![Line::new(Role::Muted, heading)]);
        add_rows(&mut pane, self.choices(step), self.chosen, |row| self.row(row, step, columns));
        pane
    }

    fn aside(&self, _: usize, Viewport { options, .. }: Viewport) -> Option<Pane> {
        Some(self.wording.listing(options))
    }

    fn transcript(&self, options: DisplayOptions, width: usize) -> Vec<Line> {
        let query = Line::new(Role::Strong, format!("?- {}.", self.wording.goals(&self.query)));
        let row = |row| {
            let line = Line::new(Role::Success, self.answer(row)).and(format!(" is {}.", self.verdict(row)));
            options.indent(2, &line, width)
        };
        let summary = self.truth_summary().and(" ").then(&self.search_summary());
        let rows = options.indent(0, &query, width).into_iter().chain((0..self.rows()).flat_map(row));
        rows.chain([Line::default()]).chain(options.indent(0, &summary, width)).collect()
    }

    fn choices(&self, step: usize) -> usize {
        if step == 0 { self.prolog.borrow().found.len() } else { self.rows() }
    }

    fn choose(&mut self, row: usize) {
        self.chosen = row;
    }

    fn opens(&self) -> Option<&'static str> {
        Some("proof")
    }

    fn open(&mut self, _: usize) -> Option<Box<dyn Steps>> {
        let model = self.model.borrow();
        let prolog = self.prolog.borrow();
        let premises = &prolog.truths.answers.get(self.chosen)?.premises;
        let goals: Vec<_> = premises.iter().map(|fact| (model.base.term(*fact), *fact)).collect();
        (!goals.is_empty()).then(|| Box::new(AtomProof::new(&model, &goals, self.wording.clone())) as _)
    }

    fn start(&self) -> usize {
        1
    }
}
