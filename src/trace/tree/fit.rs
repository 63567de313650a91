//! Choosing, once for a whole tree, how it is made narrow enough.

use super::Item;
use crate::doc::tree::top_down::{self, Kind};
use crate::doc::tree::{Drawing, children};

/// The columns at which nodes are wrapped, if the tree is too wide without.
const WRAPS: [usize; 6] = [56, 44, 34, 27, 22, 18];
/// The same for a tree that is too wide in any case.
const PANNED: usize = 27;

#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Fit {
    /// The columns at which a node is wrapped.
    pub wrap: usize,
    /// Whether each node stands above its largest subtree, so that the tree does not drift sideways.
    is_upright: bool,
    /// The rows of air between two levels.
    pub air: usize,
}

/// The most columns that a row of a node may take, if it is to be in sight with its marks.
pub(super) fn widest(columns: usize) -> usize {
    columns.saturating_sub(8).max(16)
}

/// A whole tree top-down, unless it is too wide however it is wrapped.
pub(super) fn top_down(columns: usize, items: &dyn Fn(usize) -> Vec<Item>) -> Option<Drawing> {
    Fit::find(columns, items).ok().map(|fit| fit.draw(&mut items(fit.wrap)))
}

impl Fit {
    /// The one that wraps least and fits, or else one to pan with. `items` gives the tree at each wrapping.
    pub fn find(columns: usize, items: &dyn Fn(usize) -> Vec<Item>) -> Result<Fit, Fit> {
        let widest = widest(columns);
        let fitting = |wrap: usize| {
            let mut items = items(wrap);
            let mut fits = [false, true].into_iter().map(|is_upright| Fit { wrap, is_upright, air: 0 });
            fits.find(|fit| {
                fit.arrange(&mut items);
                top_down::width(&items, Kind::Search { air: 0 }) <= columns
            })
        };
        let mut wraps = std::iter::once(widest).chain(WRAPS.into_iter().filter(|wrap| *wrap < widest));
        // A tree that is too wide at the narrowest is spared the others.
        let narrowest = wraps.next_back().and_then(fitting);
        let fit = narrowest.map(|narrowest| wraps.find_map(fitting).unwrap_or(narrowest));
        fit.ok_or(Fit { wrap: PANNED.min(widest), is_upright: true, air: 0 })
    }

    pub fn draw(self, items: &mut [Item]) -> Drawing {
        self.arrange(items);
        top_down::draw(items, Kind::Search { air: self.air })
    }

    fn arrange(self, items: &mut [Item]) {
        if self.is_upright {
            let mut sizes = vec![1; items.len()];
            for (parent, family) in children(items).iter().enumerate().rev() {
                sizes[parent] += family.iter().map(|child| sizes[*child]).sum::<usize>();
                if let Some(largest) =
                    family.iter().max_by_key(|child| sizes[**child]).filter(|child| sizes[**child] > 2)
                {
                    items[*largest].plumb = true;
                }
            }
        }
    }
}
