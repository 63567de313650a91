//! A whole tree as lines of text.

use super::label::{Emphasis, Label, Room};
use super::{Item, Visit, walk};
use crate::doc::tree::outline::Outline;
use crate::doc::tree::top_down;
use crate::doc::{Line, Role};
use crate::record::Status;
use crate::trace::Wording;

/// A larger tree is not even tried top-down.
const MAX_TOP_DOWN: usize = 200;

/// Top-down if that fits in `columns`, and otherwise as an outline, made line by line. It ends at `depth`.
pub fn text<'a>(wording: Wording<'a>, columns: usize, depth: usize) -> Box<dyn Iterator<Item = Line> + 'a> {
    let step = wording.reading.horizon();
    let item = move |visit: &Visit, room: usize| {
        let mut item = Label::new(&wording, visit.spot, step)
            .item(Emphasis::default(), Room { columns: room, goal_rows: 1, mgu_rows: 1 });
        if visit.status == Status::Open && item.notes.is_empty() {
            item.notes.push(Line::new(Role::Muted, "… not expanded"));
        }
        if visit.depth == depth && visit.status == Status::Inner {
            item.notes.push(Line::new(Role::Muted, "…"));
        }
        Item { depth: visit.depth, roomy: true, ..item }
    };
    let visits = move || walk(wording.reading, step).filter(move |visit| visit.depth <= depth);
    let first: Vec<Visit> = visits().take(MAX_TOP_DOWN + 1).collect();
    let widths = [columns, 60, 44].into_iter().filter(|_| first.len() <= MAX_TOP_DOWN);
    let mut drawings = widths.map(|room| {
        top_down::draw(&first.iter().map(|visit| item(visit, room)).collect::<Vec<_>>(), top_down::Kind::Search)
    });
    if let Some(drawing) = drawings.find(|drawing| drawing.width() <= columns) {
        return Box::new(drawing.lines.into_iter());
    }
    let mut outline = Outline::new(columns);
    Box::new(visits().map(Some).chain([None]).flat_map(move |visit| {
        let mut lines = Vec::new();
        match visit {
            Some(visit) => {
                outline.close(visit.depth, &mut lines);
                let item = item(&visit, Outline::room(columns, outline.forks()));
                outline.add(&item, visit.first, visit.last, &mut lines);
            }
            None => outline.close(0, &mut lines),
        }
        lines
    }))
}
