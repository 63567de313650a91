//! Terms drawn as trees, with one subterm lit.

use super::MguWording;
use crate::doc::tree::{Drawing, Item, top_down};
use crate::doc::{Line, Role, clip};
use crate::term::{Term, TermView};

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
struct Detail<'a> {
    style: MguWording<'a>,
    /// A node shows at most so many arguments.
    arguments: usize,
    /// Levels shown of a subterm that is off the way to the lit one.
    aside: usize,
}

/// A drawing with more nodes fits no screen.
const MAX_NODES: usize = 400;

/// The term within `width` and `height`. What does not fit becomes `…`, but the subterm at `lit` stays in view.
pub(super) fn tree(term: &Term, lit: Option<&[usize]>, style: MguWording, width: usize, height: usize) -> Vec<Line> {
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
        let drawn = |(arguments, aside)| {
            let mut items = Vec::new();
            Detail { style, arguments, aside }.add(top, light, 0, levels, &mut items)?;
            Some(top_down::draw(&items, top_down::Kind::Term)).filter(|drawing| drawing.width <= width)
        };
        if let Some(Drawing { lines, areas, .. }) = details.into_iter().find_map(drawn) {
            let root = areas[0].left + (areas[0].width - 1) / 2;
            let above = (skipped > 0).then(|| Line::default().padded(root).with(Role::Muted, "┆"));
            return above.into_iter().chain(lines).collect();
        }
    }
    Vec::new()
}

impl Detail<'_> {
    /// `None` if there are too many nodes. Recurses no deeper than `levels`.
    fn add(self, term: &Term, light: Light, depth: usize, levels: usize, items: &mut Vec<Item>) -> Option<()> {
        let levels = if matches!(light, Light::Toward([_, ..])) { levels } else { levels.min(self.aside) };
        let arity = term.args().len();
        let item = |depth, label| Item { depth, rows: vec![label], ..Item::default() };
        items.push(item(depth, self.label(term, light, arity > 0 && levels <= 1)));
        if arity == 0 || levels <= 1 {
            return (items.len() <= MAX_NODES).then_some(());
        }
        let toward = if let Light::Toward([index, ..]) = light { *index } else { 0 };
        let first = toward.saturating_sub(self.arguments / 2).min(arity.saturating_sub(self.arguments));
        let end = arity.min(first + self.arguments);
        let gap = || item(depth + 1, Line::new(Role::Muted, " … "));
        if first > 0 {
            items.push(gap());
        }
        for index in first..end {
            let light = match light {
                Light::Toward([next, rest @ ..]) if *next == index => Light::Toward(rest),
                Light::Toward([]) | Light::Inside => Light::Inside,
                _ => Light::Outside,
            };
            self.add(term.arg(index), light, depth + 1, levels - 1, items)?;
        }
        if end < arity {
            items.push(gap());
        }
        Some(())
    }

    fn label(self, term: &Term, light: Light, is_cut_short: bool) -> Line {
        let label = match term {
            _ if is_cut_short => self.style.within(term, 7),
            _ if self.style.is_list(term) => "[|]".into(),
            _ => clip(&self.style.symbol(term), 14),
        };
        match light {
            Light::Toward([]) => Line::new(Role::Selected, format!("▸{label}◂")),
            Light::Inside => Line::plain(" ").with(Role::Selected, label).and(" "),
            _ => Line::new(if term.is_var() { Role::Variable } else { Role::Plain }, format!(" {label} ")),
        }
    }
}
