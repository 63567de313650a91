//! A conversion to clausal form as one table for each formula, to be exported.

use super::{Clausification, kind, result};
use crate::doc::{Block, MAX_ROWS, Text};
use crate::logic::clausal::{Law, Stage, Step};
use crate::logic::view::{laws, statement_title, style};

impl Clausification {
    pub(super) fn tables(&self) -> Vec<Block> {
        let mut blocks = Vec::new();
        for steps in self.form.steps.chunk_by(|one, other| one.statement == other.statement).take(MAX_ROWS) {
            let statement = steps[0].statement;
            let given =
                [Text::plain("Given"), Text::default(), Text::code(style::formula(self.formula(statement), None))];
            blocks.push(Block::Heading(Text::plain(statement_title(&self.problem, statement))));
            blocks.push(Block::table(["Step", "By", "Result"], [given].into_iter().chain(steps.iter().map(row))));
        }
        let clauses = (1..).zip(self.form.iter()).map(|(number, clause): (usize, _)| {
            [Text::plain(number), Text::code(style::clause(clause, |_| None)), Text::plain(kind(clause))]
        });
        blocks.push(Block::Heading(Text::plain("Clauses")));
        blocks.extend([Block::table(["", "Clause", "Kind"], clauses), Block::Paragraph(Text::plain(self.summary()))]);
        blocks
    }
}

fn row(step: &Step) -> [Text; 3] {
    let stage = step.stage.number().map(|number| format!("{number}. {}", laws::stage_names(step.stage).1));
    let by = match laws::label(&step.law).split_once(":  ") {
        _ if step.stage == Stage::Skolemise => Text::plain(laws::says(step)),
        Some((name, law)) => Text::plain(format!("{name}: ")).and_code(law.replace("  ", " ")),
        None => Text::plain(laws::label(&step.law)),
    };
    let outcome = match &step.law {
        Law::List { clauses, .. } => {
            let written = clauses.iter().take(MAX_ROWS).map(|clause| style::clause(clause, |_| None).to_string());
            written.collect::<Vec<_>>().join(", ")
        }
        _ => result(step, None).to_string(),
    };
    [Text::plain(stage.unwrap_or("Prepare".into())), by, Text::code(outcome)]
}
