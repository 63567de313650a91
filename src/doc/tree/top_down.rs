//! The tree as the textbooks draw it. Subtrees are pushed together as far as their outlines allow.

use super::{Area, Drawing, Item, children};
use crate::doc::{Line, Role};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    /// Each edge has a row of its own.
    Search,
    /// As tight as can be. Its labels bring their own margins.
    Term,
    /// With its root at the bottom.
    Refutation,
}

/// The columns that a row takes, from its subtree's stem; the end is exclusive.
type Extent = (isize, isize);

#[derive(Default, Clone)]
struct Shape {
    contour: Vec<Extent>,
    /// Its own rows, each with the column where it starts.
    rows: Vec<(isize, Line)>,
    /// From the parent's stem.
    offset: isize,
    /// For a side tree: the extent and the height of its box.
    frame: Option<(Extent, usize)>,
}

pub fn draw<K>(items: &[Item<K>], kind: Kind) -> Drawing {
    let gap = if kind == Kind::Term { 0 } else { 3 };
    let children = children(items);
    let mut shapes = vec![Shape::default(); items.len()];
    let mut has_siblings = vec![false; items.len()];
    for child in children.iter().filter(|siblings| siblings.len() > 1).flatten() {
        has_siblings[*child] = true;
    }
    for (index, item) in items.iter().enumerate().rev() {
        let plumb = children[index].iter().copied().find(|child| items[*child].plumb);
        let below = join(&mut shapes, &children[index], plumb, gap);
        let is_bare = kind != Kind::Search && has_siblings[index];
        let mut rows = if is_bare { Vec::new() } else { edge(item, has_siblings[index]) };
        rows.extend(centred(&item.rows).chain(centred(&item.notes)));
        let mut contour: Vec<Extent> = rows
            .iter()
            .map(|(left, row)| ((*left).min(0), (left + row.width() as isize).max(1)))
            .chain(below)
            .collect();
        if item.boxed {
            let (left, right) = contour.iter().fold((0, 0), |(left, right), row| (left.min(row.0), right.max(row.1)));
            contour = vec![(left - 2, right + 2); contour.len() + 2];
            shapes[index].frame = Some((contour[0], contour.len()));
        }
        shapes[index].contour = contour;
        shapes[index].rows = rows;
    }
    let mut drawing = paint(items, &children, &shapes, kind);
    if kind == Kind::Refutation {
        drawing.lines.reverse();
        for area in &mut drawing.areas {
            area.top = drawing.lines.len() - area.top - 1;
        }
    }
    drawing
}

fn widest(lines: &[Line]) -> isize {
    lines.iter().map(Line::width).max().unwrap_or(0) as isize
}

/// Lines that start in one column, with the stem in the middle of the widest.
fn centred(lines: &[Line]) -> impl Iterator<Item = (isize, Line)> {
    let left = -(widest(lines) - 1).max(0) / 2;
    lines.iter().map(move |line| (left, line.clone()))
}

/// The rows above a node, with the clause and the mgu. A box's lid takes their place.
///
/// Under a fork they are centred, which takes least width. An only child has no bar above it, so there they stand
/// beside a line.
fn edge<K>(item: &Item<K>, has_siblings: bool) -> Vec<(isize, Line)> {
    let tag = if item.tag.is_empty() { Line::default() } else { item.tag.clone().and(" ") };
    let margins = std::iter::once(tag.clone()).chain(std::iter::repeat(Line::default().padded(tag.width() + 1)));
    let mut label: Vec<Line> = margins.zip(&item.mgu).map(|(margin, row)| margin.then(row)).collect();
    if label.is_empty() && !tag.is_empty() {
        label.push(item.tag.clone());
    }
    match label.is_empty() {
        _ if item.depth == 0 || item.boxed => Vec::new(),
        true => vec![(0, Line::new(Role::Muted, "│"))],
        false if has_siblings => centred(&label).collect(),
        false => label.iter().map(|row| (0, Line::new(Role::Muted, "│ ").then(row))).collect(),
    }
}

/// Sets subtrees side by side below a common stem, and gives their outline with the bar above it.
fn join(shapes: &mut [Shape], siblings: &[usize], plumb: Option<usize>, gap: isize) -> Vec<Extent> {
    let mut joined = Vec::<Extent>::new();
    let mut offset = 0;
    for &sibling in siblings {
        let contour = std::mem::take(&mut shapes[sibling].contour);
        offset = joined.iter().zip(&contour).map(|(left, right)| left.1 + gap - right.0).max().unwrap_or(0);
        for (row, (left, right)) in contour.into_iter().enumerate() {
            match joined.get_mut(row) {
                Some(extent) => extent.1 = right + offset,
                None => joined.push((left + offset, right + offset)),
            }
        }
        shapes[sibling].offset = offset;
    }
    let middle = plumb.map_or(offset / 2, |child| shapes[child].offset);
    for sibling in siblings.iter() {
        shapes[*sibling].offset -= middle;
    }
    let bar = (siblings.len() > 1).then_some((0, offset + 1));
    bar.into_iter().chain(joined).map(|(left, right)| (left - middle, right - middle)).collect()
}

fn paint<K>(items: &[Item<K>], children: &[Vec<usize>], shapes: &[Shape], kind: Kind) -> Drawing {
    let margin = -shapes[0].contour.iter().map(|(left, _)| *left).min().unwrap_or(0);
    let mut rows: Vec<Vec<(isize, Line)>> = vec![Vec::new(); shapes[0].contour.len()];
    let mut places = vec![(margin, 0); items.len()];
    let mut areas = Vec::new();
    for (index, item) in items.iter().enumerate() {
        let (x, mut y) = places[index];
        if let Some(((left, right), height)) = shapes[index].frame {
            let dashes = |count: isize| "╌".repeat(count as usize);
            rows[y].push((x + left, Line::new(Role::Muted, format!("╭{}┴{}╮", dashes(-left - 1), dashes(right - 2)))));
            for row in &mut rows[y + 1..y + height - 1] {
                row.extend([x + left, x + right - 1].map(|x| (x, Line::new(Role::Muted, "╎"))));
            }
            rows[y + height - 1].push((x + left, Line::new(Role::Muted, format!("╰{}╯", dashes(right - left - 2)))));
            y += 1;
        }
        let own = &shapes[index].rows;
        let width = widest(&item.rows);
        let height = item.rows.len() + item.notes.len();
        areas.push(Area {
            left: (x - (width - 1).max(0) / 2) as usize,
            top: y + own.len() - height,
            width: width as usize,
            height,
        });
        for (left, line) in own {
            rows[y].push((x + left, line.clone()));
            y += 1;
        }
        let offsets: Vec<isize> = children[index].iter().map(|child| shapes[*child].offset).collect();
        if let [first, .., last] = offsets[..] {
            rows[y].push((
                x + first,
                Line::new(Role::Muted, (first..=last).map(|at| bar(at, &offsets, kind)).collect::<String>()),
            ));
            y += 1;
        }
        for child in children[index].iter() {
            places[*child] = (x + shapes[*child].offset, y);
        }
    }
    let compose = |mut row: Vec<(isize, Line)>| {
        row.sort_by_key(|(x, _)| *x);
        row.iter().fold(Line::default(), |line, (x, part)| line.padded(*x as usize).then(part))
    };
    Drawing { lines: rows.into_iter().map(compose).collect(), areas }
}

fn bar(at: isize, children: &[isize], kind: Kind) -> char {
    let [downwards, upwards] = match (at == 0, children.iter().position(|child| *child == at)) {
        (true, Some(0)) => ['├'; 2],
        (true, Some(last)) if last + 1 == children.len() => ['┤'; 2],
        (_, Some(0)) => ['┌', '└'],
        (_, Some(last)) if last + 1 == children.len() => ['┐', '┘'],
        (true, Some(_)) => ['┼'; 2],
        (false, Some(_)) => ['┬', '┴'],
        (true, None) => ['┴', '┬'],
        (false, None) => ['─'; 2],
    };
    if kind == Kind::Refutation { upwards } else { downwards }
}
