//! Fitting text into rows.

use super::{Line, Role, WHOLE, grouped, width};

/// What starts a row: a mark if it belongs to the current step.
pub fn pointer(current: bool) -> Line {
    Line::new(Role::Strong, if current { "▶ " } else { "  " })
}

/// `text` after `lead`, going on under itself for at most `rows` rows.
pub fn hanging(lead: Line, text: &Line, columns: usize, rows: usize) -> Vec<Line> {
    let (indent, room) = (Line::default().padded(lead.width()), columns.saturating_sub(lead.width()).max(8));
    let mut lines = text.clipped(room * rows).wrapped(room);
    if lines.len() > rows {
        lines.truncate(rows);
        lines[rows - 1] = lines[rows - 1].clone().and(" …").clipped(room);
    }
    std::iter::once(lead).chain(std::iter::repeat(indent)).zip(lines).map(|(lead, line)| lead.then(&line)).collect()
}

/// Items with commas between them, in at most `rows` rows. `count` is how many there are in all, if that is known.
pub fn flowed(
    items: impl Iterator<Item = Line>,
    count: Option<u64>,
    indent: usize,
    columns: usize,
    rows: usize,
) -> Vec<Line> {
    const TAIL: usize = 18;
    let (margin, mut shown) = (Line::default().padded(indent), 0);
    let mut lines = vec![margin.clone()];
    for item in items {
        let is_last = count == Some(shown + 1);
        let item = item.clipped(columns.saturating_sub(indent + 1).max(8)).and(if is_last { "" } else { ", " });
        let (used, tail) =
            (lines.last().map_or(0, Line::width), if lines.len() == rows && !is_last { TAIL } else { 0 });
        if used > indent && used + item.width() + tail > columns + usize::from(!is_last) {
            if lines.len() == rows {
                break;
            }
            lines.push(margin.clone());
        }
        lines.last_mut().into_iter().for_each(|line| *line = std::mem::take(line).then(&item));
        shown += 1;
    }
    let rest = match count {
        Some(count) if count <= shown => String::new(),
        Some(count) => format!("… {} more", grouped(count - shown)),
        None => "…".into(),
    };
    let trimmed = |line: Line| line.columns(0, width(line.to_string().trim_end()));
    lines.last_mut().into_iter().for_each(|line| *line = std::mem::take(line).with(Role::Muted, &rest));
    lines.into_iter().map(trimmed).collect()
}

/// As many of `count` items as fit in `columns` when joined, and then `…`. Only the first is ever shortened.
///
/// `item` gives one by its index, within a number of columns.
pub fn leading(count: usize, between: &str, columns: usize, item: impl Fn(usize, usize) -> String) -> Vec<String> {
    let mut kept = Vec::new();
    let mut left = columns;
    for index in 0..count {
        let ellipsis = if index + 1 < count && columns != WHOLE { width(between) + 1 } else { 0 };
        let room = left.saturating_sub(ellipsis);
        let text = item(index, if index == 0 { room.max(1) } else { columns });
        if index > 0 && width(&text) > room {
            kept.push("…".into());
            break;
        }
        left = left.saturating_sub(width(&text) + width(between));
        kept.push(text);
    }
    kept
}

/// The same, but all are shortened alike, and a short one leaves its room to the others.
pub fn shared(count: usize, between: &str, columns: usize, item: impl Fn(usize, usize) -> String) -> Vec<String> {
    /// With less than this, an item says nothing.
    const LEAST: usize = 14;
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
        texts.push("…".into());
    }
    texts
}
