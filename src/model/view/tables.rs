//! The iterations of T_P as one table each, to be exported.

use super::wording::{own_bindings, supports};
use super::{Iterations, ending};
use crate::doc::{Block, DisplayOptions, Line, MAX_ROWS, Steps};
use crate::model::Justification;

/// A longer program is not repeated above its iterations.
pub(super) const MAX_CLAUSES: usize = 40;

impl Iterations {
    pub(super) fn tables(&self, options: DisplayOptions) -> Vec<Block> {
        let program =
            Some(self.wording.listing(options).lines).filter(|lines| (1..=MAX_CLAUSES).contains(&lines.len()));
        let mut blocks: Vec<Block> = program.as_deref().map(Block::listing).into_iter().collect();
        blocks.push(Block::Paragraph(self.opening()));
        let mut rows = 0;
        for number in (1..self.steps()).take(self.last_written()) {
            blocks.extend(self.heading(number, options, usize::MAX).into_iter().map(Block::Subheading));
            let table = (0..self.count(number).min(MAX_ROWS)).map(|row| self.row(number, row, options));
            if self.count(number) > 0 {
                blocks.push(Block::table(["New atom", "Clause", "With", "From"], table));
            }
            rows += 1 + self.count(number);
            if rows > MAX_ROWS {
                return blocks;
            }
        }
        blocks.extend(self.unwritten().map(Block::Paragraph));
        blocks.push(Block::Paragraph(ending(&self.model.borrow(), &self.wording)));
        blocks
    }

    fn row(&self, number: usize, row: usize, options: DisplayOptions) -> [Line; 4] {
        let atom = Line::code(self.atom(number, row));
        let Some(inference) = self.inference(number, row) else {
            return [atom, Line::default(), Line::default(), Line::default()];
        };
        let theta = Some(own_bindings(&inference)).filter(|theta| !theta.is_empty());
        let theta = theta.map(|theta| Line::code(self.wording.substitution(&theta, options))).unwrap_or_default();
        [atom, Line::plain(self.wording.clause_name(inference.clause)), theta, self.supports(&inference, options)]
    }

    fn supports(&self, inference: &Justification, options: DisplayOptions) -> Line {
        let origin = |fact| Line::plain("in ").then(&self.power(self.model.borrow().iteration_of(fact), options));
        let supports =
            supports(inference, origin).map(|(term, note)| Line::code(self.wording.term(term)).and(" ").then(&note));
        supports.reduce(|text, next| text.and(", ").then(&next)).unwrap_or_default()
    }
}
