//! Sharing a number of columns among the items of a list.

use super::width;

/// As a budget: all of it, up to the limit of any printed term.
pub const WHOLE: usize = usize::MAX;

/// Stands last, for the items that are left out.
pub const MORE: &str = "…";

/// With less than this, an item that is shortened says nothing.
const LEAST: usize = 14;

/// As many of `count` items as fit in `columns` when joined, and then `…`. Only the first is ever shortened.
///
/// `item` gives one by its index, within a number of columns.
pub fn leading(count: usize, between: &str, columns: usize, item: &dyn Fn(usize, usize) -> String) -> Vec<String> {
    let mut kept = Vec::new();
    let mut left = columns;
    for index in 0..count {
        let ellipsis = if index + 1 < count && columns != WHOLE { width(between) + 1 } else { 0 };
        let room = left.saturating_sub(ellipsis);
        // A later item gets more than its room, so that one which does not fit comes back too wide.
        let text = item(index, if index == 0 { room.max(1) } else { room.saturating_mul(2).saturating_add(LEAST) });
        if index > 0 && width(&text) > room {
            kept.push(MORE.into());
            break;
        }
        left = left.saturating_sub(width(&text) + width(between));
        kept.push(text);
    }
    kept
}

/// The same, but all are shortened alike, and a short one leaves its room to the others.
pub fn shared(count: usize, between: &str, columns: usize, item: &dyn Fn(usize, usize) -> String) -> Vec<String> {
    let mut texts: Vec<String> = Vec::new();
    let mut needed = 0;
    while texts.len() < count {
        let text = item(texts.len(), columns);
        needed += width(&text).min(LEAST) + width(between);
        if needed - width(between) > columns && texts.len() >= 2 {
            break;
        }
        texts.push(text);
    }
    let gaps = texts.len().saturating_sub(1) * width(between);
    let mut left = columns.saturating_sub(if texts.len() < count { gaps + width(between) + 1 } else { gaps });
    let mut by_width: Vec<usize> = (0..texts.len()).collect();
    by_width.sort_by_cached_key(|index| width(&texts[*index]));
    for (done, index) in by_width.into_iter().enumerate() {
        let share = (left / (texts.len() - done)).max(1);
        if width(&texts[index]) > share {
            texts[index] = item(index, share);
        }
        left = left.saturating_sub(width(&texts[index]));
    }
    if texts.len() < count {
        texts.push(MORE.into());
    }
    texts
}
