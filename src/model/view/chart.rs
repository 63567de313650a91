//! The iterations of T_P as a class is shown them: the facts at once, and then what each clause adds.

use super::tables::MAX_CLAUSES;
use super::{Iterations, ending};
use crate::doc::{Chart, ChartRow, DisplayOptions, FigureKey, Line, Steps};
use crate::model::{Justification, own_clauses};
use crate::program::ClauseId;

/// A new atom and its reason.
type Addition = (String, Option<Justification>);

impl Iterations {
    pub(super) fn chart(&self, options: DisplayOptions) -> Chart {
        let wording = &self.wording;
        let clauses = Some(own_clauses(&wording.program)).filter(|all| all.len() <= MAX_CLAUSES).unwrap_or_default();
        let entry = |clause: &ClauseId| (wording.clause_name(Some(*clause)), wording.clause(*clause));
        let mut chart = Chart::new(Line::plain(Steps::heading(self)), FigureKey::of_program(clauses.iter().map(entry)));
        chart.step(self.opening(), Vec::new());
        chart.push(ChartRow::Head(["New atom", "By", "From"].map(Line::plain).into()));
        for number in (1..self.steps()).take(self.last_written()) {
            let addition = |row| (self.atom(number, row), self.inference(number, row));
            let mut additions: Vec<Addition> = (0..self.count(number)).map(addition).collect();
            additions.sort_by_key(|addition| rule(addition).map(|rule| rule.clause));
            let same_rule =
                |one: &Addition, next: &Addition| rule(one).map(|it| it.clause) == rule(next).map(|it| it.clause);
            let mut groups: Vec<&[Addition]> = additions.chunk_by(same_rule).collect();
            if groups.is_empty() {
                groups.push(&[]);
            }
            let mut headings = self.heading(number, options, usize::MAX);
            for group in groups {
                let is_used = |clause: &ClauseId| {
                    group.iter().any(|(_, why)| why.as_ref().is_some_and(|why| why.clause == Some(*clause)))
                };
                chart.step(
                    self.says(number, options),
                    (0..clauses.len()).filter(|entry| is_used(&clauses[*entry])).collect(),
                );
                for heading in headings.drain(..) {
                    chart.push(ChartRow::Heading(heading));
                }
                for cells in self.rows_of(group) {
                    chart.push(ChartRow::Cells(cells.into()));
                }
            }
        }
        chart.push(ChartRow::Text(ending(&self.model.borrow(), wording)));
        chart
    }

    /// Facts share a row.
    fn rows_of(&self, group: &[Addition]) -> Vec<[Line; 3]> {
        let row = |addition: &Addition| {
            let why = rule(addition)?;
            let from: Vec<String> = why.instance.iter().map(|goal| self.wording.term(goal)).collect();
            Some([
                Line::code(&addition.0),
                Line::plain(self.wording.clause_name(why.clause)),
                Line::code(from.join(", ")),
            ])
        };
        group.iter().map(row).collect::<Option<_>>().unwrap_or_else(|| {
            let atoms: Vec<&str> = group.iter().map(|(atom, _)| atom.as_str()).collect();
            vec![[
                Line::code(atoms.join(", ")),
                Line::plain(if atoms.len() > 1 { "facts" } else { "fact" }),
                Line::default(),
            ]]
        })
    }
}

/// The reason for an atom that is no fact.
fn rule((_, why): &Addition) -> Option<&Justification> {
    why.as_ref().filter(|why| !why.body.is_empty())
}
