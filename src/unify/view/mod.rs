//! A unification, step by step, the way its textbook shows it.

mod aima;
mod chart;
mod composition;
mod disagreement;
mod ending;
mod equations;
mod layout;

mod reading;
mod recursive;
mod robinson;
mod style;
pub mod substitutions;
mod trees;
mod working;

pub(crate) use equations::bad_choice;
pub use layout::Aids;
pub use reading::{how_read, how_read_if_in_doubt};
pub use style::MguWording;
pub use working::{Working, table};

use super::{Action, Algorithm, Trace};
use crate::doc::{Line, Role, hanging, pointer};

/// One step of a trace, ready to be put into words.
#[derive(Clone, Copy)]
pub struct Scene<'a> {
    trace: &'a Trace,
    step: usize,
    style: MguWording<'a>,
}

/// What a step's lines are written on.
#[derive(Clone, Copy)]
struct Room {
    width: usize,
    /// The step that a screen is at. Paper shows them all.
    now: Option<usize>,
    /// The equation of the newest set that the user points at.
    cursor: Option<usize>,
}

/// How the steps of one algorithm are shown.
trait Shown {
    /// The rule's number, as in the algorithm's table of rules.
    fn rule(&self) -> String;

    /// Where the computation stands after the step, in one line.
    fn state(&self, scene: Scene) -> String;

    fn says(&self, scene: Scene) -> String;

    /// What the step adds to the working.
    fn lines(&self, scene: Scene, page: Room) -> Vec<Line>;
}

/// What a textbook has to say about its algorithm as a whole.
struct Textbook {
    /// What it calls a rule.
    rule_word: &'static str,
    /// Each rule's number and gist.
    rules: &'static [(&'static str, &'static str)],
    /// Why the computation is over when it succeeds.
    done: &'static str,
}

fn textbook_of(algorithm: Algorithm) -> &'static Textbook {
    match algorithm {
        Algorithm::MartelliMontanari => &equations::TEXTBOOK,
        Algorithm::Robinson => &robinson::TEXTBOOK,
        Algorithm::Disagreement => &disagreement::TEXTBOOK,
        Algorithm::Aima => &aima::TEXTBOOK,
        Algorithm::Recursive => &recursive::TEXTBOOK,
        Algorithm::Composition => &composition::TEXTBOOK,
    }
}

impl<'a> Scene<'a> {
    /// A step past the end is the last one.
    pub fn new(trace: &'a Trace, step: usize, style: MguWording<'a>) -> Scene<'a> {
        Scene { trace, step: step.min(trace.steps.len() - 1), style }
    }

    fn at(self, step: usize) -> Scene<'a> {
        Scene::new(self.trace, step, self.style)
    }

    fn action(self) -> &'a Action {
        &self.trace.steps[self.step].action
    }

    fn place(self) -> &'a [usize] {
        self.trace.steps[self.step].place.as_deref().unwrap_or_default()
    }

    fn shown(self) -> &'a dyn Shown {
        match self.action() {
            Action::MartelliMontanari(step) => step,
            Action::Robinson(step) => step,
            Action::Disagreement(step) => step,
            Action::Aima(step) => step,
            Action::Recursive(step) => step,
            Action::Composition(step) => step,
            Action::Unchecked(_) => &ending::Ending::Unchecked,
            Action::Continued(_) => &ending::Ending::Continued,
            Action::Abridged => &ending::Ending::Abridged,
            Action::End => &ending::Ending::End,
        }
    }

    /// The number of the rule that is applied, or a word for a step that applies none.
    pub fn rule(self) -> String {
        self.shown().rule()
    }

    /// Where the computation stands after this step.
    pub fn state(self) -> String {
        self.shown().state(self)
    }

    /// One or two sentences on what this step does, and why.
    pub fn says(self) -> Line {
        let rule = self.rule();
        let text = textbook_of(self.trace.algorithm);
        let numbered = text.rules.iter().any(|(number, _)| *number == rule);
        let lead = if numbered { format!("{} {rule}: ", text.rule_word) } else { String::new() };
        self.style.spelt_out(&Line::new(Role::Clause, lead).and(self.shown().says(self)))
    }

    fn lines(self, page: Room) -> Vec<Line> {
        self.shown().lines(self, page).iter().map(|line| self.style.spelt_out(line)).collect()
    }

    /// A line of a recursive algorithm's working: the rule in the margin, and the rest indented and wrapped.
    fn row(self, page: Room, depth: usize, body: &Line) -> Vec<Line> {
        let margin = pointer(page.now == Some(self.step)).with(Role::Strong, self.rule());
        let indent = 5 + (2 * depth).min(page.width / 4);
        hanging(margin.padded(indent), body, page.width, 3)
    }

    /// The role of what this step compares.
    fn emphasis(self, page: Room) -> Role {
        if page.now == Some(self.step) { Role::Selected } else { Role::Plain }
    }
}

/// Stands for the rows of a list that are not shown.
fn left_out(count: usize) -> Option<Line> {
    (count > 0).then(|| Line::new(Role::Muted, format!("… {count} more")))
}
