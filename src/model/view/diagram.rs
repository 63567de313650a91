//! Levels of labels, joined by lines: a small Hasse diagram in characters.

use crate::doc::{Line, Role};

const GAP: usize = 3;

const UP: u8 = 1;
const DOWN: u8 = 2;
const LEFT: u8 = 4;
const RIGHT: u8 = 8;
/// By the sum of a cell's directions.
const JOINTS: [char; 16] = [' ', '│', '│', '│', '─', '┘', '┐', '┤', '─', '└', '┌', '├', '─', '┴', '┬', '┼'];

pub(super) struct Level {
    pub labels: Vec<Line>,
    /// For each label, the places of its children on the next level.
    pub children: Vec<Vec<usize>>,
}

/// The lines, and the row of each level. `None` if it does not fit.
///
/// Each parent has a row of its own, and each edge a column of its own, so lines that cross never join.
pub(super) fn draw(levels: &[Level], width: usize) -> Option<(Vec<Line>, Vec<usize>)> {
    let breadth = |level: &Level| level.labels.iter().map(|label| label.width() + GAP).sum::<usize>() - GAP;
    let widest = levels.iter().map(breadth).max().filter(|widest| *widest <= width)?;
    let starts = |level: &Level| -> Vec<usize> {
        let advance = |at: &mut usize, label: &Line| Some(std::mem::replace(at, *at + label.width() + GAP));
        level.labels.iter().scan((widest - breadth(level)) / 2, advance).collect()
    };
    let mut lines = Vec::new();
    let mut rows = Vec::new();
    for (index, level) in levels.iter().enumerate() {
        let above = starts(level);
        let labels = &level.labels;
        rows.push(lines.len());
        lines.push(
            labels.iter().zip(&above).fold(Line::default(), |line, (label, start)| line.padded(*start).then(label)),
        );
        let Some(next) = levels.get(index + 1) else { break };
        let spans: Vec<(usize, usize)> = starts(next).into_iter().zip(next.labels.iter().map(Line::width)).collect();
        let centres: Vec<usize> = labels.iter().zip(&above).map(|(label, start)| start + label.width() / 2).collect();
        lines.extend(edges(&centres, &level.children, &spans, widest)?);
    }
    Some((lines, rows))
}

/// `parents` are columns, and `spans` the start and width of each child.
fn edges(parents: &[usize], children: &[Vec<usize>], spans: &[(usize, usize)], width: usize) -> Option<Vec<Line>> {
    // The edges into a single child may all share one row.
    let rows = if spans.len() == 1 { 1 } else { parents.len() };
    let mut grid = vec![vec![0u8; width]; rows];
    let mut taken = parents.to_vec();
    let mut uprights = Vec::new();
    for (index, (&parent, children)) in parents.iter().zip(children).enumerate() {
        let row = index.min(rows - 1);
        uprights.push((parent, 0..row));
        grid[row][parent] |= UP;
        for &(start, breadth) in children.iter().map(|child| &spans[*child]) {
            let is_free = |column: &usize| {
                let others = taken.iter().enumerate().filter(|(owner, at)| *owner != index || *at != column);
                others.into_iter().all(|(_, at)| at.abs_diff(*column) > 1)
            };
            let centre = start + breadth / 2;
            let free = (start..start + breadth).filter(is_free);
            let column = if spans.len() == 1 { centre } else { free.min_by_key(|column| column.abs_diff(centre))? };
            taken.push(column);
            uprights.push((column, row + 1..rows));
            grid[row][column] |= DOWN;
            for at in parent.min(column)..parent.max(column) {
                grid[row][at] |= RIGHT;
                grid[row][at + 1] |= LEFT;
            }
        }
    }
    // An upright line passes over whatever it crosses.
    for (column, rows) in uprights {
        for row in rows {
            grid[row][column] = UP | DOWN;
        }
    }
    let text = |row: Vec<u8>| row.into_iter().map(|cell| JOINTS[usize::from(cell)]).collect::<String>();
    Some(grid.into_iter().map(|row| Line::new(Role::Muted, text(row).trim_end())).collect())
}
