//! A unification as a class is shown it: each state with the number of its rule, and the rules as the key.

use super::{Scene, textbook_of};
use crate::doc::{Block, Chart, ChartRow, Document, FigureKey, Line};

/// From the working, whose table has a row for each step but the last, with that step's sentence in its last column.
pub(super) fn chart(working: &Document, scene: Scene) -> Chart {
    let textbook = textbook_of(scene.trace.algorithm);
    let entries = textbook.rules.iter().map(|(number, gist)| (number.to_string(), gist.to_string())).collect();
    let mut chart = Chart::new(working.title.clone(), FigureKey { name: "Rules", entries });
    let last = scene.at(usize::MAX).says();
    for block in &working.blocks {
        match block {
            Block::Table(table) => {
                let with_last = |cells: &[Line], last: &str| {
                    cells.iter().take(cells.len().saturating_sub(1)).cloned().chain([Line::plain(last)]).collect()
                };
                chart.push(ChartRow::Head(with_last(&table.head, textbook.rule_word)));
                for (step, cells) in table.rows.iter().enumerate() {
                    let rule = scene.at(step).rule();
                    let entry = textbook.rules.iter().position(|(number, _)| *number == rule);
                    chart.step(scene.at(step).says(), entry.into_iter().collect());
                    chart.push(ChartRow::Cells(with_last(cells, if entry.is_some() { &rule } else { "" })));
                }
                chart.step(last.clone(), Vec::new());
            }
            Block::Paragraph(text) if *text == last => {}
            _ => chart.add(block),
        }
    }
    chart
}
