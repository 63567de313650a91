//! A conversion to clausal form as one table for each formula, to be exported.

use super::{Clausification, kind, result};
use crate::doc::{Block, Line, MAX_ROWS};
use crate::logic::clausal::{Law, Rewrite, Stage};
use crate::logic::view::{laws, statement_title, style};

impl Clausification {
    pub(super) fn tables(&self) -> Vec<Block> {
        let mut blocks = Vec::new();
        for steps in self.form.steps.chunk_by(|one, other| one.statement == other.statement).take(MAX_ROWS) {
            let statement = steps[0].statement;
            let given =
                [Line::plain("Given"), Line::default(), Line::code(style::formula(self.formula(statement), None))];
            blocks.push(Block::Heading(Line::plain(statement_title(&self.problem, statement))));
            blocks.push(Block::table(["Step", "By", "Result"], [given].into_iter().chain(steps.iter().map(row))));
        }
        let clauses = (1..).zip(self.form.iter()).map(|(number, clause): (usize, _)| {
            [Line::plain(number.to_string()), Line::code(style::clause(clause, |_| None)), Line::plain(kind(clause))]
        });
        blocks.push(Block::Heading(Line::plain("Clauses")));
        blocks.extend([Block::table(["", "Clause", "Kind"], clauses), Block::paragraph(self.summary())]);
        blocks
    }
}

fn row(step: &Rewrite) -> [Line; 3] {
    let stage = step.stage.number().map(|number| format!("{number}. {}", laws::stage_names(step.stage).1));
    let by = if step.stage == Stage::Skolemise { Line::plain(laws::says(step)) } else { laws::label(&step.law) };
    let outcome = match &step.law {
        Law::List { clauses, .. } => {
            let written = clauses.iter().take(MAX_ROWS).map(|clause| style::clause(clause, |_| None).to_string());
            written.collect::<Vec<_>>().join(", ")
        }
        _ => result(step, None).to_string(),
    };
    [Line::plain(stage.unwrap_or("Prepare".into())), by, Line::code(outcome)]
}
