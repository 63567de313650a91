//! A refutation drawn as a graph: parents above, the empty clause at the bottom.

use std::cmp::Ordering;

use super::style;
use crate::doc::tree::{Item, outline, top_down};
use crate::doc::{DisplayOptions, Line, Pane, Role};
use crate::logic::deduction::Derivation;

/// A longer proof is never narrow enough to draw, and becomes an outline.
const MAX_DRAWN: usize = 80;

/// The first `shown` lines are in full, and the last of them is lit. Later ones are muted.
pub(super) fn draw(proof: &Derivation, shown: usize, options: DisplayOptions, width: usize) -> Pane {
    let full = items(proof, shown, options);
    let bare: Vec<_> = full.iter().map(|item| Item { notes: Vec::new(), ..item.clone() }).collect();
    let forms = [&full, &bare].into_iter().filter(|_| proof.lines().len() <= MAX_DRAWN);
    let fitting = forms.map(|items| top_down::draw(items, top_down::Kind::Refutation)).find(|it| it.width <= width);
    let drawing = fitting.unwrap_or_else(|| outline::draw(&full, width));
    let lit = full.iter().position(|item| item.key == shown.checked_sub(1));
    let lines = drawing.lines.iter().map(|line| line.clipped(width)).collect();
    Pane { title: "Graph".to_owned(), lines, focus: lit.map_or(0, |lit| drawing.areas[lit].top) }
}

/// The last line, and under each line those that it comes from. One that is used again is not unfolded again.
fn items(proof: &Derivation, shown: usize, options: DisplayOptions) -> Vec<Item<usize>> {
    let lines = proof.lines();
    let mut is_drawn = vec![false; lines.len()];
    let mut pending = Vec::from_iter(lines.len().checked_sub(1).map(|root| (root, 0, false)));
    let mut items = Vec::new();
    while let Some((line, depth, plumb)) = pending.pop() {
        let inference = lines[line].inference();
        if std::mem::replace(&mut is_drawn[line], true) && inference.is_some() {
            let rows = vec![Line::new(Role::Muted, format!("({} again)", line + 1))];
            items.push(Item { depth, rows, ..Item::default() });
            continue;
        }
        let number = Line::new(Role::Clause, format!("{}. ", line + 1));
        let label = options.spelt(&number.then(&style::clause(&lines[line].clause, |_| None)));
        let label = match (line + 1).cmp(&shown) {
            Ordering::Greater => label.recast(Role::Muted),
            Ordering::Equal if inference.is_some() => label.recast(Role::Selected),
            _ => label,
        };
        let role = if line < shown { Role::Substitution } else { Role::Muted };
        let mgu = inference.map(|inference| &inference.substitution).filter(|mgu| !mgu.is_empty());
        let notes = Vec::from_iter(mgu.map(|mgu| options.spelt(&Line::new(role, style::substitution(mgu, options)))));
        items.push(Item { key: Some(line), depth, plumb, rows: vec![label], notes, ..Item::default() });
        // The later parent has more above it. On the left, it lets a long proof run straight down.
        let mut parents: Vec<usize> = lines[line].parents().collect();
        parents.sort_by_key(|parent| (lines[*parent].inference().is_none(), *parent));
        let runs_on = |nth: usize, parent: usize| nth == 0 && lines[parent].inference().is_some();
        pending.extend(parents.into_iter().enumerate().rev().map(|(nth, it)| (it, depth + 1, runs_on(nth, it))));
    }
    items
}
