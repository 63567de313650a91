//! Terms drawn as trees, with one subterm lit.

use super::Style;
use crate::doc::{Line, Role, clip};
use crate::term::{Term, TermView};

/// A drawing, and the column of its root.
struct Block {
    rows: Vec<Line>,
    width: usize,
    root: usize,
}

/// Where a subterm stands with respect to the one that is lit.
#[derive(Clone, Copy)]
enum Light<'a> {
    /// It is that one, or has it at the end of this way.
    Toward(&'a [usize]),
    Inside,
    Outside,
}

/// How much is left out.
#[derive(Clone, Copy)]
struct Pen<'a> {
    style: Style<'a>,
    width: usize,
    /// A node shows at most so many arguments.
    arguments: usize,
    /// Levels shown of a subterm that is off the way to the lit one.
    aside: usize,
}

/// The term within `width` and `height`. What does not fit becomes `…`, but the subterm at `lit` stays in view.
pub(super) fn tree(term: &Term, lit: Option<&[usize]>, style: Style, width: usize, height: usize) -> Vec<Line> {
    let levels = height.div_ceil(2).clamp(1, 12);
    let way = lit.unwrap_or_default();
    let fits = way.len() < levels;
    for skipped in if fits { 0 } else { (way.len() + 2 - levels).min(way.len()) }..=way.len() {
        let top = way[..skipped].iter().fold(term, |term, index| term.args().nth(*index).unwrap_or(term));
        let light = lit.map_or(Light::Outside, |way| Light::Toward(&way[skipped..]));
        let levels = if skipped > 0 { (height / 2).clamp(1, levels) } else { levels };
        // A root with some of its arguments says more than a root alone.
        let least = if skipped == way.len() { levels.min(2) } else { 1 };
        let details =
            [12, 3, 1].into_iter().flat_map(|arguments| (least..=levels).rev().map(move |aside| (arguments, aside)));
        let mut drawings =
            details.filter_map(|(arguments, aside)| Pen { style, width, arguments, aside }.draw(top, light, levels));
        if let Some(Block { rows, root, .. }) = drawings.next() {
            let above = (skipped > 0).then(|| Line::default().padded(root).with(Role::Muted, "┆"));
            return above.into_iter().chain(rows).collect();
        }
    }
    Vec::new()
}

impl Pen<'_> {
    /// `None` if it is too wide. Recurses no deeper than `levels`.
    fn draw(self, term: &Term, light: Light, levels: usize) -> Option<Block> {
        let levels = if matches!(light, Light::Toward([_, ..])) { levels } else { levels.min(self.aside) };
        let arity = term.args().len();
        let node = self.node(term, light, arity > 0 && levels <= 1);
        if arity == 0 || levels <= 1 {
            return Some(node).filter(|node| node.width <= self.width);
        }
        let toward = if let Light::Toward([index, ..]) = light { *index } else { 0 };
        let first = toward.saturating_sub(self.arguments / 2).min(arity.saturating_sub(self.arguments));
        let end = arity.min(first + self.arguments);
        let mut children = Vec::from_iter((first > 0).then(|| leaf(Line::new(Role::Muted, " … "))));
        let mut room = self.width;
        for index in first..end {
            let light = match light {
                Light::Toward([next, rest @ ..]) if *next == index => Light::Toward(rest),
                Light::Toward([]) | Light::Inside => Light::Inside,
                _ => Light::Outside,
            };
            let child = Pen { width: room, ..self }.draw(term.arg(index), light, levels - 1)?;
            room -= child.width;
            children.push(child);
        }
        children.extend((end < arity).then(|| leaf(Line::new(Role::Muted, " … "))));
        Some(joined(&node, &children)).filter(|block| block.width <= self.width)
    }

    fn node(self, term: &Term, light: Light, cut_short: bool) -> Block {
        let label = match cut_short {
            true => clip(&self.style.term(term), 7),
            false if self.style.is_list(term) => "[|]".into(),
            false => clip(&self.style.symbol(term), 14),
        };
        leaf(match light {
            Light::Toward([]) => Line::new(Role::Selected, format!("▸{label}◂")),
            Light::Inside => Line::plain(" ").with(Role::Selected, label).and(" "),
            _ => Line::new(if term.is_var() { Role::Variable } else { Role::Plain }, format!(" {label} ")),
        })
    }
}

fn leaf(label: Line) -> Block {
    let width = label.width();
    Block { rows: vec![label], width, root: (width - 1) / 2 }
}

/// The node centred above its children, with the lines between them.
fn joined(node: &Block, children: &[Block]) -> Block {
    let (mut roots, mut span) = (Vec::new(), 0);
    for (index, child) in children.iter().enumerate() {
        // An even distance between the outer children has a middle column.
        span +=
            roots.first().filter(|_| index + 1 == children.len()).map_or(0, |first| (span + child.root - first) % 2);
        roots.push(span + child.root);
        span += child.width;
    }
    let (first, last) = (roots.first().copied().unwrap_or(0), roots.last().copied().unwrap_or(0));
    let centre = first.midpoint(last);
    // Beside a child's own line, a second junction would look like a kink.
    let centre = roots.iter().copied().find(|root| root.abs_diff(centre) <= 1).unwrap_or(centre);
    let shift = node.root.saturating_sub(centre);
    let fork = (first..=last).map(|column| match (column == centre, roots.contains(&column)) {
        _ if first == last => '│',
        _ if column == first => '┌',
        _ if column == last => '┐',
        (true, true) => '┼',
        (true, false) => '┴',
        (false, true) => '┬',
        (false, false) => '─',
    });
    let label_start = shift + centre - node.root;
    let mut rows: Vec<Line> = node.rows.iter().map(|label| Line::default().padded(label_start).then(label)).collect();
    rows.push(Line::default().padded(shift + first).with(Role::Muted, String::from_iter(fork)));
    for (child, root) in children.iter().zip(roots) {
        let start = shift + root - child.root;
        rows.resize(rows.len().max(child.rows.len() + 2), Line::default());
        for (row, part) in rows[2..].iter_mut().zip(&child.rows) {
            *row = std::mem::take(row).padded(start).then(part);
        }
    }
    Block { rows, width: (shift + span).max(label_start + node.width), root: shift + centre }
}
