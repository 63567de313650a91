//! A whole tree as lines of text.

use super::label::{self, Anonymous, Label, Look};
use super::{Item, Visit, fit, walk};
use crate::doc::tree::outline::{Outline, Sibling};
use crate::doc::{Line, Role};
use crate::record::Status;
use crate::trace::Wording;

/// A larger tree is not even tried top-down.
const MAX_TOP_DOWN: usize = 200;

/// Top-down if that fits in `columns`, and otherwise as an outline, made line by line. It ends at `depth`.
pub fn text<'a>(wording: Wording<'a>, columns: usize, depth: usize) -> Box<dyn Iterator<Item = Line> + 'a> {
    let reading = wording.reading;
    let step = reading.horizon();
    let look = |visit: &Visit| Look { is_pruned: visit.status == Status::Pruned, ..Look::default() };
    let marks = move |visit: &Visit| {
        let (marks, mut notes) = label::marks(&reading, visit.spot, step);
        if visit.status == Status::Open && notes.is_empty() {
            notes.push(Line::new(Role::Muted, "… not expanded"));
        }
        if visit.depth == depth && visit.status == Status::Inner {
            notes.push(Line::new(Role::Muted, "…"));
        }
        (marks, notes)
    };
    let visits = move || walk(reading, step).filter(move |visit| visit.depth <= depth);
    let first: Vec<Visit> = visits().take(MAX_TOP_DOWN + 1).collect();
    if first.len() <= MAX_TOP_DOWN {
        let labels: Vec<Label> =
            first.iter().map(|visit| Label::new(&wording, visit.spot, 2 * columns, Anonymous::Named)).collect();
        let items = |wrap| {
            let item = |(visit, label): (&Visit, &Label)| {
                let (marks, notes) = marks(visit);
                Item { depth: visit.depth, marks, notes, ..label.item(look(visit), wrap, fit::widest(columns)) }
            };
            first.iter().zip(&labels).map(item).collect::<Vec<_>>()
        };
        if let Some(drawing) = fit::top_down(columns, &items) {
            return Box::new(drawing.lines.into_iter());
        }
    }
    let mut outline = Outline::new(columns);
    Box::new(visits().flat_map(move |visit| {
        let lead =
            outline.lead(visit.depth, if visit.last { Sibling::None } else { Sibling::Follows }, visit.side_root);
        let (marks, notes) = marks(&visit);
        let room = outline.room(&lead).saturating_sub(marks.width() + 2 * usize::from(visit.status == Status::Pruned));
        let item =
            Item { marks, notes, ..Label::in_a_row(&wording, visit.spot, room, Anonymous::Named).row(look(&visit)) };
        let mut lines = Vec::new();
        outline.add(lead, &item, &mut lines);
        lines
    }))
}
