//! The tree as the textbooks draw it. Subtrees are pushed together as far as their outlines allow.

use super::{Area, Drawing, Item, Presence, children};
use crate::doc::{Line, Role, pointer, widest};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    /// Each edge has a row of its own, and so many more for air.
    Search { air: usize },
    /// As tight as can be. Its labels bring their own margins.
    Term,
    /// With its root at the bottom.
    Refutation,
}

/// The columns that are kept free for the `▶`.
const POINTER: isize = 2;

/// The columns that a row takes, from its subtree's stem; the end is exclusive.
type Extent = (isize, isize);

#[derive(Default, Clone)]
struct Shape {
    contour: Vec<Extent>,
    /// Its own rows, each with the column where it starts.
    rows: Vec<(isize, Line)>,
    /// From the parent's stem.
    offset: isize,
    /// The box of a side tree.
    frame: Option<Extent>,
}

fn shapes<K>(items: &[Item<K>], children: &[Vec<usize>], kind: Kind) -> Vec<Shape> {
    let (gap, margin, air) = match kind {
        Kind::Search { air } => (1, POINTER, air),
        Kind::Term => (0, 0, 0),
        Kind::Refutation => (3, 0, 0),
    };
    let mut shapes = vec![Shape::default(); items.len()];
    let mut has_siblings = vec![false; items.len()];
    for child in children.iter().filter(|siblings| siblings.len() > 1).flatten() {
        has_siblings[*child] = true;
    }
    for (index, item) in items.iter().enumerate().rev() {
        let plumb = children[index].iter().copied().find(|child| items[*child].plumb);
        let below = join(&mut shapes, &children[index], plumb, gap);
        let is_bare = margin == 0 && has_siblings[index];
        let mut rows = if is_bare { Vec::new() } else { edge(item, has_siblings[index], air) };
        rows.extend(centred(&item.rows));
        if let Some((_, last)) = rows.last_mut() {
            *last = std::mem::take(last).then(&item.marks);
        }
        rows.extend(centred(&item.notes));
        // A branch has room for the word that stands for it while it waits.
        let least = if has_siblings[index] { margin } else { 0 };
        let extent =
            |(left, row): &(isize, Line)| ((*left).min(-least) - margin, (left + row.width() as isize).max(1 + least));
        let mut contour: Vec<Extent> = rows.iter().map(extent).chain(below).collect();
        if item.boxed {
            let (left, right) = span(&contour);
            contour = vec![(left - 1, right + 2); contour.len() + 2];
            shapes[index].frame = Some(contour[0]);
        }
        shapes[index].contour = contour;
        shapes[index].rows = rows;
    }
    shapes
}

/// Of the drawing, without making it.
pub fn width<K>(items: &[Item<K>], kind: Kind) -> usize {
    let (left, right) = span(&shapes(items, &children(items), kind)[0].contour);
    (right - left) as usize
}

/// From the leftmost column of any row to the rightmost.
fn span(contour: &[Extent]) -> Extent {
    contour.iter().fold((0, 0), |(left, right), row| (left.min(row.0), right.max(row.1)))
}

pub fn draw<K>(items: &[Item<K>], kind: Kind) -> Drawing {
    let children = children(items);
    let mut drawing = paint(items, &children, &shapes(items, &children, kind), kind);
    if kind == Kind::Refutation {
        drawing.lines.reverse();
        for area in &mut drawing.areas {
            area.top = drawing.lines.len() - area.top - 1;
        }
    }
    drawing
}

/// Lines that start in one column, with the stem in the middle of the widest.
fn centred(lines: &[Line]) -> impl Iterator<Item = (isize, Line)> {
    let left = -(widest(lines) as isize - 1).max(0) / 2;
    lines.iter().map(move |line| (left, line.clone()))
}

/// The rows above a node, with the clause and the mgu. A box's lid takes their place.
///
/// Under a fork they are centred, which takes least width. An only child has no bar above it, so there they stand
/// beside a line.
fn edge<K>(item: &Item<K>, has_siblings: bool, air: usize) -> Vec<(isize, Line)> {
    let tag = if item.tag.is_empty() { Line::default() } else { item.tag.clone().and(" ") };
    let margins = std::iter::once(tag.clone()).chain(std::iter::repeat(Line::default().padded(tag.width() + 1)));
    let mut label: Vec<Line> = margins.zip(&item.mgu).map(|(margin, row)| margin.then(row)).collect();
    if label.is_empty() && !tag.is_empty() {
        label.push(item.tag.clone());
    }
    if item.depth == 0 || item.boxed {
        return Vec::new();
    }
    let mut rows = vec![(0, Line::new(Role::Muted, "│")); air + usize::from(label.is_empty())];
    if has_siblings {
        rows.extend(centred(&label));
    } else {
        rows.extend(label.iter().map(|row| (0, Line::new(Role::Muted, "│ ").then(row))));
    }
    rows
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

/// Pieces of text by row, each with the column where it starts.
struct Grid(Vec<Vec<(isize, Line)>>);

impl Grid {
    fn put(&mut self, x: isize, y: usize, line: Line) {
        self.0[y].push((x, line));
    }

    fn rule(&mut self, x: isize, y: usize, text: impl AsRef<str>) {
        self.put(x, y, Line::new(Role::Muted, text));
    }

    /// A side tree's box, from its lid to its floor.
    fn frame(&mut self, stem: isize, (left, right): Extent, lid: usize, floor: usize) {
        let dashes = |count: isize| "╌".repeat(count as usize);
        self.rule(stem + left, lid, format!("╭{}┴{}╮", dashes(-left - 1), dashes(right - 2)));
        for y in lid + 1..floor {
            self.rule(stem + left, y, "╎");
            self.rule(stem + right - 1, y, "╎");
        }
        self.rule(stem + left, floor, format!("╰{}╯", dashes(right - left - 2)));
    }

    /// What stands for a branch that waits.
    fn stub(&mut self, stem: isize, top: usize, air: usize, tag: &Line) {
        let tag = if tag.is_empty() { Line::new(Role::Muted, "╎") } else { tag.clone() };
        let mut rows = vec![Line::new(Role::Muted, "╎"); air];
        rows.extend([tag, Line::new(Role::Muted, "waits")]);
        for (y, row) in (top..).zip(rows) {
            self.put(stem - (row.width() as isize - 1) / 2, y, row);
        }
    }

    fn into_lines(self) -> Vec<Line> {
        let compose = |mut row: Vec<(isize, Line)>| {
            row.sort_by_key(|(x, _)| *x);
            row.iter().fold(Line::default(), |line, (x, part)| line.padded(*x as usize).then(part))
        };
        self.0.into_iter().map(compose).collect()
    }
}

fn paint<K>(items: &[Item<K>], children: &[Vec<usize>], shapes: &[Shape], kind: Kind) -> Drawing {
    let (leftmost, rightmost) = span(&shapes[0].contour);
    let width = (rightmost - leftmost) as usize;
    let air = if let Kind::Search { air } = kind { air } else { 0 };
    let mut grid = Grid(vec![Vec::new(); shapes[0].contour.len()]);
    let mut places = vec![(-leftmost, 0); items.len()];
    // The row below what is drawn of each item.
    let mut bottoms = vec![0; items.len()];
    let mut areas = Vec::new();
    let mut bounds = Vec::new();
    for (index, item) in items.iter().enumerate() {
        let (x, top) = places[index];
        let top = top + usize::from(item.boxed);
        let own = &shapes[index].rows;
        let mut y = top + own.len();
        let text_width = widest(&item.rows) as isize;
        let height = item.rows.len() + item.notes.len();
        let left = x - (text_width - 1).max(0) / 2;
        areas.push(Area { left: left as usize, top: y - height, width: text_width as usize, height });
        let start = own.iter().map(|(left, _)| x + left).fold(left - POINTER, isize::min).max(0);
        let end = own.iter().map(|(left, row)| x + left + row.width() as isize).fold(x, isize::max);
        bounds.push(Area { left: start as usize, top, width: (end - start) as usize, height: own.len() });
        match item.presence {
            Presence::Shown => {
                for (row, (left, line)) in (top..).zip(own) {
                    grid.put(x + left, row, line.clone());
                }
                if item.is_current {
                    grid.put(left - POINTER, y - height, pointer(true));
                }
                bottoms[index] = y;
            }
            Presence::Waiting => {
                grid.stub(x, top, air, &item.tag);
                bottoms[index] = top + air + 2;
            }
            Presence::Hidden => {}
        }
        if children[index].len() > 1 {
            let ends: Vec<_> =
                children[index].iter().map(|child| (shapes[*child].offset, items[*child].presence)).collect();
            if let Some((start, bar)) = bar(&ends, kind) {
                grid.rule(x + start, y, bar);
            }
            y += 1;
        }
        for child in &children[index] {
            places[*child] = (x + shapes[*child].offset, y);
        }
    }
    // A box is only as deep as what is drawn in it.
    for (index, item) in items.iter().enumerate().rev() {
        bottoms[index] = children[index].iter().map(|child| bottoms[*child]).fold(bottoms[index], usize::max);
        if let Some(extent) = shapes[index].frame.filter(|_| item.presence == Presence::Shown) {
            grid.frame(places[index].0, extent, places[index].1, bottoms[index]);
            bottoms[index] += 1;
        }
    }
    Drawing { lines: grid.into_lines(), areas, bounds, width }
}

/// The line from a stem to its children, and where it starts. It is dashed where it leads only to branches that wait.
fn bar(children: &[(isize, Presence)], kind: Kind) -> Option<(isize, String)> {
    let drawn: Vec<isize> = children.iter().filter(|(_, it)| *it != Presence::Hidden).map(|(at, _)| *at).collect();
    let first = *drawn.first()?.min(&0);
    let last = *drawn.last()?.max(&0);
    let solid = children.iter().filter(|(_, it)| *it == Presence::Shown).map(|(at, _)| *at).fold(0, isize::max);
    let piece = |at: isize| {
        let (to_parent, to_child) = (at == 0, drawn.contains(&at));
        let (up, down) = if kind == Kind::Refutation { (to_child, to_parent) } else { (to_parent, to_child) };
        let [alone, start, end, between] = match (up, down) {
            (true, true) => ['│', '├', '┤', '┼'],
            (true, false) => ['│', '└', '┘', '┴'],
            (false, true) => ['│', '┌', '┐', '┬'],
            (false, false) => [if at > solid { '╌' } else { '─' }; 4],
        };
        match (at == first, at == last) {
            (true, true) => alone,
            (true, false) => start,
            (false, true) => end,
            (false, false) => between,
        }
    };
    Some((first, (first..=last).map(piece).collect()))
}
