//! What stands around the panes: the title, the status, the sentence, the timeline and the footer.

use std::ops::Range;

use crossterm::event::KeyCode;

use super::body::Body;
use super::session::{Session, StepSize};
use crate::doc::{Line, Role, Step, grouped, tally};
use crate::engine::{Run, Strategy};
use crate::record::{Event, Status, TreeNode};
use crate::style::Labels;
use crate::syntax::Operator;
use crate::term::packed::{Bindings, Value};
use crate::trace::floundering::Negation;
use crate::trace::narration::{describe, narrate_with_keys};
use crate::trace::page::View;
use crate::trace::{Cursor, Wording, calls, extent, naming, strategy};
use crate::tui::canvas::Canvas;
use crate::tui::chrome::Chrome;
use crate::tui::keymap;
use crate::tui::keys::{Key, KeyHint};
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
    let warnings =
        Line::new(Role::Notice, tally(session.workspace.warnings().map(|report| report.diagnostic.severity)));
    let Some(run) = session.run() else { return vec![warnings] };
    let warnings = if warnings.is_empty() { warnings } else { warnings.with(Role::Notice, "   ") };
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
    let with = |words: String| warnings.clone().with(Role::Muted, words).then(&position);
    vec![with(format!("{view} · {search} · ")), with(departure), with(String::new())]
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

pub(super) fn sentence(session: &Session, body: &Body) -> Line {
    let Body { page, is_predicting, .. } = body;
    let moment = body.moment(session);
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
    if *is_predicting {
        return Line::new(Role::Muted, "What happens next?");
    }
    if let Some(open) = body.panes.frame.and_then(|_| moment.open_call()) {
        return open
            .sentence(&wording)
            .with(Role::Key, " G")
            .with(Role::Muted, " retries it, ")
            .with(Role::Key, "S")
            .with(Role::Muted, " finishes it, ")
            .with(Role::Key, "I")
            .with(Role::Muted, " inspects it.");
    }
    if let Some(row) = body.chosen_row(session) {
        return calls::sentence(&wording, &row, session.cursor.step);
    }
    if let Some(spot) = moment.focus {
        return describe(wording, spot, session.cursor.step);
    }
    let is_start = session.cursor == Cursor::default();
    let objection = session.objection.as_ref().filter(|_| is_start && page.view != View::LdTree);
    let narration = match objection {
        Some(objection) => Line::new(Role::Notice, objection).and(" This is Prolog's search; m can ignore cuts."),
        None => page
            .sentence(session, wording)
            .or_else(|| flounders(wording, session.cursor))
            .unwrap_or_else(|| narrate_with_keys(wording, session.cursor)),
    };
    match is_start.then(|| body.opening_warning(session)).flatten() {
        Some(warning) => narration.and(" ").then(warning),
        None => narration,
    }
}

/// For the step in which a negation with an unbound variable starts its side tree, or fails.
fn flounders(wording: Wording, cursor: Cursor) -> Option<Line> {
    let reading = &wording.reading;
    let node = wording.reading.node_of(cursor.step);
    let negation = match reading.event_at(cursor.step) {
        _ if cursor.attempt.is_some() => None,
        Event::Resolve { .. } if reading.is_side_root(node) => reading.parent(node),
        Event::Fail => Some(node),
        _ => None,
    };
    let negation = Negation::at(reading, negation?).filter(|negation| negation.warns_in(reading, cursor.step))?;
    let [what, meaning, advice] = floundering(&wording, &negation);
    Some(Line::new(Role::Notice, "Warning: ").then(&what).and(" ").then(&meaning).and(" ").then(&advice))
}

/// For someone who is new: what the edge into the current node says, in the first steps.
pub(super) fn legend(session: &Session) -> Option<Line> {
    const FIRST_STEPS: usize = 3;
    let wording = session.wording().filter(|_| session.cursor.step.0 <= FIRST_STEPS)?;
    let resolvent = wording.reading.resolvent(TreeNode::Node(wording.reading.node_of(session.cursor.step)));
    let (clause, frame) = resolvent.clause?;
    let tagged = |what| Line::new(Role::Clause, wording.clause_tag(clause)).with(Role::Muted, what);
    let legend = Line::new(Role::Muted, "On an edge, ").then(&match wording.style().labels() {
        Labels::Line => tagged(" is the line of the clause used"),
        Labels::Number | Labels::C => tagged(" is the number of the clause used"),
        Labels::Clause => Line::new(Role::Muted, "the clause used has new variables"),
    });
    let scope = &resolvent.after;
    let Some(var) = wording.edge_mgu(&resolvent).into_iter().flatten().find(|var| !naming::is_anonymous(scope, *var))
    else {
        return Some(legend.with(Role::Muted, "."));
    };
    let name = scope.name(var);
    let own = if var.0 >= frame.0 { format!(" (that clause's {})", scope.source_name(var)) } else { String::new() };
    let value = wording.term(scope, Value::var(var), Operator::SIDE, 16);
    let is_goals = scope.resolve(Value::var(var)).as_var().is_some_and(|other| other.0 < frame.0);
    let whose = if is_goals && !own.is_empty() { "the goal's " } else { "" };
    let legend = legend.with(Role::Muted, ", and ").with(Role::Substitution, wording.binding(scope, var, 20));
    Some(legend.with(Role::Muted, format!(" means that {name}{own} now stands for {whose}{value}.")))
}

/// Its height at each place is how deep the calls are nested there.
pub(super) fn draw_timeline(session: &Session, canvas: &mut Canvas, chrome: &Chrome) {
    const SAMPLES: usize = 4;
    let Some((reading, boxes)) = session.reading().zip(session.boxes()) else { return };
    let last = reading.last_step().0;
    let before = |step: usize| step.checked_sub(1).map_or(0, |step| reading.answers(Step(step)).len());
    let depth = |steps: Range<usize>| {
        // A cell that has no step of its own goes on as the step before it.
        let steps = steps.start.min(steps.end.saturating_sub(1))..steps.end;
        let samples = steps.clone().step_by((steps.len() / SAMPLES).max(1));
        samples.map(|step| boxes.depth(reading.node_of(Step(step.min(last))))).max()
    };
    chrome.shaped_timeline(
        canvas,
        session.cursor.step.0,
        last,
        &|steps| before(steps.start) < before(steps.end),
        &depth,
    );
}

/// The keys that matter most now, in that order, since a narrow footer has room for only the first few.
pub(super) fn footer(session: &Session, body: &Body, columns: u16) -> Vec<KeyHint> {
    const SPACE: &[Key] = &[Key::char(' ')];
    const BACK: &[Key] = &[Key::of(KeyCode::Left)];
    const ENTER: &[Key] = &[Key::of(KeyCode::Enter)];
    const ESCAPE: &[Key] = &[Key::of(KeyCode::Esc)];
    const TAB: &[Key] = &[Key::of(KeyCode::Tab)];
    let edit = (keymap::EDIT, "edit");
    let commands = (keymap::PALETTE, "commands");
    let why = (keymap::WHY, "why");
    let swi = session.workspace.suggests_swi().then_some((keymap::DIALECT, "swi"));
    let Some((run, reading)) = session.run().zip(session.reading()) else {
        let keys = [edit].into_iter().chain(swi).chain([(keymap::NEW, "query"), commands]);
        return keys.map(KeyHint::in_footer).collect();
    };
    let step = session.cursor.step;
    let node = session.cursor.node(&reading);
    let is_paused = step == reading.last_step() && !run.is_exhausted();
    let has_failed = matches!(reading.status(node, step), Status::Failure | Status::Error);
    let is_choosing = body.moment(session).focus.is_some();
    let row = body.chosen_row(session);
    let now = [
        ((has_failed || is_paused || reading.repeat(step).is_some()) && !body.is_predicting, why),
        (body.is_predicting, (keymap::HIDE, "show")),
        (session.workspace.is_edited(), (keymap::SAVE, "save")),
        (step == Step(0) && session.workspace.warnings().next().is_some(), (keymap::WARNINGS, "warnings")),
        (body.page.view == View::Calls && !is_choosing, (keymap::UP, "choose")),
        (row.is_some_and(|row| row.is_open.is_some()), (keymap::RIGHT, "open")),
        (row.is_some_and(|row| row.is_open.is_none() && row.depth > 0), (keymap::LEFT, "out")),
        (body.page.view == View::Tree && is_choosing, (keymap::FOLD, "fold")),
        (reading.is_answer(node) || is_choosing, (keymap::INSPECT, "inspect")),
    ];
    let mut keys = vec![(SPACE, "step"), (BACK, "back")];
    keys.insert(if columns < 60 { 1 } else { 2 }, edit);
    keys.extend(session.is_on_test().then_some((ESCAPE, "tests")).into_iter().chain(swi));
    keys.extend(now.into_iter().filter(|(applies, _)| *applies).map(|(_, key)| key));
    let others = [
        (keymap::NEXT_RESULT, "answer"),
        commands,
        (keymap::STEP_OVER, "over"),
        (ENTER, "mgu"),
        (keymap::NEW, "query"),
        why,
        (TAB, "pane"),
    ];
    for other in others {
        if !keys.contains(&other) {
            keys.push(other);
        }
    }
    keys.into_iter().map(KeyHint::in_footer).collect()
}
