//! A problem with one thing to say about it, where there are no steps to show.

use std::rc::Rc;

use super::{Pane, Show, Style, statement_title, style};
use crate::doc::{Line, Role, counted};
use crate::logic::prover::Search;
use crate::logic::{Claim, Clause, Problem, Statement};

/// How many statements a screen may need.
const MAX_SHOWN: usize = 200;

pub struct Notice {
    pub problem: Rc<Problem>,
    pub says: Line,
}

impl Show for Notice {
    fn steps(&self) -> usize {
        1
    }

    fn says(&self, _: usize, _: Style) -> Line {
        self.says.clone()
    }

    fn main(&self, _: usize, style: Style, width: usize) -> Pane {
        let lines = |(index, formula)| {
            let title = Line::new(Role::Strong, statement_title(&self.problem, index));
            [vec![title], style.indent(3, &style::formula(formula, None), width)].concat()
        };
        Pane::from_top("Formulas", self.problem.formulas().enumerate().take(MAX_SHOWN).flat_map(lines).collect())
    }

    fn transcript(&self, style: Style, width: usize) -> Vec<Line> {
        style.indent(0, &self.says, width)
    }
}

pub fn progress(search: &Search) -> Line {
    Line::plain(format!("Searching: {} so far.{}", counted(search.kept(), "clause"), ruled_out(search)))
}

/// With a space before, or empty.
pub(super) fn ruled_out(search: &Search) -> String {
    let sentence = |size| format!(" No universe of up to {} will do.", counted(size, "element"));
    Some(search.ruled_out()).filter(|size| *size > 0).map(sentence).unwrap_or_default()
}

/// The problem in textbook notation, to be edited.
pub fn one_line(problem: &Problem) -> String {
    let written = |statement: &Statement| match Clause::of(&statement.formula).filter(|_| statement.is_clause) {
        _ if statement.claim == Claim::Conclusion => format!("⊢ {}", statement.formula),
        Some(clause) => clause.to_string(),
        None => statement.formula.to_string(),
    };
    problem.statements().iter().map(written).collect::<Vec<_>>().join("; ").replace("; ⊢", " ⊢")
}
