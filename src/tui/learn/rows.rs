//! Programs, notes and questions as rows that fit a pane.

use ratatui::layout::Rect;

use crate::doc::{Line, Role, indented, marked, packed, width};
use crate::lesson::{Board, Question};
use crate::style::Style;
use crate::syntax::Source;
use crate::trace::listing::Listing;
use crate::trace::marks::marks;

/// No listing beside an exercise is longer. The stepper shows any program.
pub const MAX_LISTING: usize = 2000;

pub fn listing(source: &Source, columns: u16) -> Vec<Line> {
    Listing::plain(source).top(columns.into(), MAX_LISTING)
}

/// With the clauses of a live tree's step marked, and the row to start at so that they show.
pub fn lit_listing(board: &Board, style: Style, area: Rect) -> Option<(Vec<Line>, usize)> {
    let Board::Tree(machine, step, _) = board else { return None };
    let reading = machine.reading()?;
    let listing = Listing::new(&reading, reading.program.main_source()?, *step, &marks(&reading, (*step).into(), None))
        .labelled(reading.program, style);
    // A row may be needed to say that there is more.
    let first = listing.first_line(None, area.width.into(), area.height.saturating_sub(1).into());
    let (numbers, rows): (Vec<usize>, _) = listing.rows(1, None, area.width.into(), MAX_LISTING).into_iter().unzip();
    Some((rows, numbers.partition_point(|number| *number < first)))
}

/// Wrapped, with the later rows indented. A remark at its end moves down whole.
pub fn note_rows(line: &Line, columns: usize) -> Vec<Line> {
    let remark =
        line.runs().last().filter(|run| run.role == Role::Muted && line.runs().len() > 1 && line.width() > columns);
    let remark = remark
        .map(|run| (line.columns(0, line.width() - width(&run.text)), Line::new(run.role, run.text.trim_start())));
    let parts = remark.map_or_else(|| vec![line.clone()], |(main, remark)| vec![main, remark]);
    let leads = ["", "  "].into_iter().map(Line::plain);
    leads.zip(parts).flat_map(|(lead, part)| indented(lead.clone(), &part, 2 - lead.width(), columns)).collect()
}

/// The question, and its options as many to a row as fit.
pub fn asking(question: &Question, columns: usize) -> Vec<Line> {
    let option = |(key, text): &(_, String)| Line::new(Role::Key, format!("  {key}) ")).and(text).and(" ");
    let options: Vec<Line> = question.options.iter().map(option).collect();
    [marked(&question.asks).wrapped(columns), packed(&options, columns)].concat()
}
