//! The words around the panes: the title, the status and the sentence.

use ratatui::layout::Rect;

use super::moment::Moment;
use super::page_pane::PagePane;
use super::session::{Session, StepSize};
use crate::doc::{Line, Role, grouped, summarise_diagnostic};
use crate::engine::{Run, Strategy};
use crate::record::Event;
use crate::trace::floundering::Negation;
use crate::trace::narration::{describe, narrate};
use crate::trace::page::View;
use crate::trace::{Cursor, Wording, extent, strategy};
use crate::tui::canvas::Canvas;
use crate::tui::keymap;
use crate::why::view::floundering;

pub(super) fn title(session: &Session) -> Line {
    let workspace = &session.workspace;
    let others = if workspace.files.len() > 1 { format!(" +{}", workspace.files.len() - 1) } else { String::new() };
    let name = format!("{}{others}{}", workspace.name(), if workspace.is_edited() { "*" } else { "" });
    let query = if session.text.is_empty() { String::new() } else { format!("?- {}.", session.text) };
    Line::new(Role::Muted, name).clipped(24).and("  ").with(Role::Strong, query)
}

/// Longer and shorter forms. `playing` comes before the step's number.
pub(super) fn status(session: &Session, view: View, playing: Line, is_predicting: bool) -> Vec<Line> {
    let Some(run) = session.run() else { return Vec::new() };
    let attempt = session.cursor.attempt.map(|attempt| format!(".{}", attempt + 1)).unwrap_or_default();
    let total = match run.stop {
        _ if is_predicting => "?".into(),
        Some(_) => grouped(session.last_step().0),
        None => "…".into(),
    };
    let size = match session.step_size {
        StepSize::Clause => "by clause · ",
        StepSize::Resolution => "",
        StepSize::Answer => "by answer · ",
    };
    let position = playing
        .with(Role::Muted, size)
        .with(Role::Strong, format!("{}{attempt}/{total}", grouped(session.cursor.step.0)));
    let search = search_name(session, run);
    // Even a narrow title must say that the search is not Prolog's own.
    let departure = if search == Strategy::Depth.name() { String::new() } else { format!("{search} · ") };
    let view = if view == View::Tree && !departure.is_empty() { "Tree" } else { view.name() };
    let with = |words: String| Line::new(Role::Muted, words).then(&position);
    vec![with(format!("{view} · {search} · ")), with(departure), position]
}

fn search_name(session: &Session, run: &Run) -> String {
    let options = run.machine.options();
    let mut name = strategy::name(options);
    if let Some(bound) = session.reading().and_then(|reading| reading.record.bound(session.cursor.node(&reading))) {
        name += &format!(", bound {bound}");
    }
    if session.has_tables() && options.strategy == Strategy::Depth {
        name += ", with tables";
    }
    if session.is_on_detour() {
        name += ", what if";
    }
    name
}

pub(super) fn sentence(Moment { session, focus }: Moment, page: &PagePane, is_predicting: bool) -> Line {
    let press = |key: &str, what: &str| Line::plain("Press ").with(Role::Key, key).and(what);
    let Some((run, wording)) = session.run().zip(session.wording()) else {
        return match session.workspace.first_error() {
            _ if session.workspace.is_loading() => {
                Line::new(Role::Notice, "Loading the program. ").then(&press("Esc", " to stop."))
            }
            Some(_) => press("e", " to mend the program. The query runs once it can be read."),
            None => press("n", " to type a query, or ").with(Role::Key, "e").and(" to edit the program."),
        };
    };
    if session.is_seeking() {
        return Line::new(Role::Notice, format!("Searching: {} so far. ", extent(run)))
            .then(&press("Esc", " to stop."));
    }
    if is_predicting {
        return Line::new(Role::Muted, "What happens next?");
    }
    if let Some(spot) = focus {
        return describe(wording, spot, session.cursor.step);
    }
    let is_start = session.cursor == Cursor::default();
    let objection = session.objection.as_ref().filter(|_| is_start && page.view != View::LdTree);
    let narration = match objection {
        Some(objection) => Line::new(Role::Notice, objection).and(" This is Prolog's search; m can ignore cuts."),
        None => page
            .sentence(session, wording)
            .or_else(|| flounders(wording, session.cursor))
            .unwrap_or_else(|| narrate(wording, session.cursor)),
    };
    match session.workspace.reports.first().filter(|_| is_start) {
        Some(warning) => narration.and(" Warning: ").then(&summarise_diagnostic(&warning.source, &warning.diagnostic)),
        None => narration,
    }
}

/// For the step in which a negation with an unbound variable starts its side tree, or fails.
fn flounders(wording: Wording, cursor: Cursor) -> Option<Line> {
    let reading = &wording.reading;
    let node = wording.reading.node_of(cursor.step);
    let negation = match reading.record.event(reading.moment(cursor.step)) {
        _ if cursor.attempt.is_some() => None,
        Event::Resolve { .. } if reading.is_side_root(node) => reading.parent(node),
        Event::Fail if reading.first_child(node).is_none() => Some(node),
        _ => None,
    };
    let [what, meaning, advice] = floundering(&wording, &Negation::at(reading, negation?).filter(Negation::flounders)?);
    Some(Line::new(Role::Notice, "Warning: ").then(&what).and(" ").then(&meaning).and(" ").then(&advice))
}

/// On the top border of the main pane, between its title and its arrows.
pub(super) fn draw_view_keys(canvas: &mut Canvas, area: Rect) {
    const TITLE: u16 = 21;
    const ARROWS: u16 = 10;
    let keys = [
        (keymap::NEXT_VIEW, "view"),
        (keymap::MENU, "options"),
        (keymap::EXPORT, "export"),
        (keymap::BY_HAND, "by hand"),
    ];
    let mut line = Line::default();
    for (keys, what) in keys {
        let longer = line.clone().with(Role::Key, format!(" {}", keys[0])).with(Role::Muted, format!(" {what} "));
        if longer.width() <= area.width.saturating_sub(TITLE + ARROWS).into() {
            line = longer;
        }
    }
    if area.width >= 70 {
        let x = area.x + TITLE.max((area.width - line.width() as u16) / 2);
        canvas.line(Rect { x, width: area.right() - x, ..area }, &line);
    }
}
