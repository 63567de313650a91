//! A program in a pane.

use std::ops::Range;

use ratatui::layout::Rect;

use super::{Scroll, more};
use crate::doc::Line;
use crate::trace::listing::Listing;
use crate::tui::canvas::Canvas;

/// It shows the `wanted` lines, or else the clause that is marked, until the user scrolls. It gives the line in each row.
pub fn draw_listing(
    canvas: &mut Canvas,
    inside: Rect,
    listing: &Listing,
    wanted: Option<Range<usize>>,
    chosen: Option<usize>,
    scroll: &mut Scroll,
) -> Vec<usize> {
    let (columns, height) = (usize::from(inside.width), usize::from(inside.height));
    let count = listing.line_count();
    let start = listing.first_line(wanted, columns, height);
    let last = listing.first_line(Some(count..count + 1), columns, height).max(start);
    let first = scroll.first(start - 1, last - 1) + 1;
    let (mut numbers, rows): (Vec<usize>, Vec<Line>) =
        listing.rows(first, chosen, columns, height + 1).into_iter().unzip();
    canvas.lines(inside, &rows);
    more(canvas, inside, [first > 1, rows.len() > height, false, false]);
    numbers.truncate(height);
    numbers
}
