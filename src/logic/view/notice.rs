//! A problem with one thing to say about it, where there are no steps to show.

use std::io;
use std::rc::Rc;

use super::{interpretation_lines, json, statement_title, style, verdict_says};
use crate::doc::{Block, DisplayOptions, Line, Object, PAPER, Pane, Role, Steps, Viewport, counted};
use crate::logic::clausal::ClausalForm;
use crate::logic::prover::{ProofSearch, ProverVerdict};
use crate::logic::{Claim, Clause, Problem, Statement};

/// How many statements a screen may need.
const MAX_SHOWN: usize = 200;

pub struct Unproved {
    problem: Rc<Problem>,
    pub says: Line,
    /// If it is the prover's last word.
    verdict: Option<(Rc<ClausalForm>, ProverVerdict)>,
}

impl Unproved {
    pub(crate) fn saying(problem: Rc<Problem>, says: Line) -> Unproved {
        Unproved { problem, says, verdict: None }
    }

    pub fn by(problem: Rc<Problem>, form: Rc<ClausalForm>, verdict: ProverVerdict) -> Unproved {
        Unproved { says: verdict_says(&problem, &verdict), problem, verdict: Some((form, verdict)) }
    }

    /// With more to say after the verdict.
    pub fn adding(self, more: &Line) -> Unproved {
        Unproved { says: self.says.then(more), ..self }
    }

    fn model(&self, options: DisplayOptions, width: usize) -> Option<Vec<Line>> {
        let Some((_, ProverVerdict::Model(model))) = &self.verdict else { return None };
        Some(interpretation_lines(model, options, width))
    }
}

impl Steps for Unproved {
    fn title(&self) -> String {
        if self.verdict.is_some() { "No refutation found" } else { "Result" }.into()
    }

    fn steps(&self) -> usize {
        1
    }

    fn says(&self, _: usize, _: DisplayOptions) -> Line {
        self.says.clone()
    }

    fn main(&self, _: usize, Viewport { options, width, .. }: Viewport) -> Pane {
        let lines = |(index, formula)| {
            let title = Line::new(Role::Strong, statement_title(&self.problem, index));
            [vec![title], options.indent(3, &style::formula(formula, None), width)].concat()
        };
        Pane::from_top("Formulas", self.problem.formulas().enumerate().take(MAX_SHOWN).flat_map(lines).collect())
    }

    fn transcript(&self, options: DisplayOptions, width: usize) -> Vec<Line> {
        let parts = [options.indent(0, &self.says, width)].into_iter().chain(self.model(options, width));
        parts.collect::<Vec<_>>().join(&Line::default())
    }

    fn working(&self, options: DisplayOptions) -> Vec<Block> {
        let said = [Line::code(one_line(&self.problem)), self.says.clone()].map(Block::Paragraph);
        said.into_iter().chain(self.model(options, PAPER).as_deref().map(Block::listing)).collect()
    }

    fn json(&self, object: &mut Object, _: DisplayOptions) -> io::Result<()> {
        match &self.verdict {
            Some((form, verdict)) => json::verdict(object, &self.problem, form, verdict, self.says.clone()),
            None => json::evaluations(object, None, self.says.clone()),
        }
    }
}

pub fn progress(search: &ProofSearch) -> Line {
    Line::plain(format!("Searching: {} so far.{}", counted(search.kept(), "clause"), ruled_out(search)))
}

/// With a space before, or empty.
pub(super) fn ruled_out(search: &ProofSearch) -> String {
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
    let separator = |(index, statement): (usize, &Statement)| match statement.claim {
        _ if index == 0 => "",
        Claim::Conclusion => " ",
        _ => "; ",
    };
    problem.statements().iter().enumerate().map(|each| separator(each).to_owned() + &written(each.1)).collect()
}
