//! The rows of the calls, and what there is to say of one.

use super::{CallRow, Content, State};
use crate::doc::{Line, Role, Step, counted, leading, shared, width};
use crate::record::{NodeId, RecordView, Status, SubtreeOutcome, TreeNode};
use crate::syntax::Operator;
use crate::term::packed::{Value, Var};
use crate::trace::Wording;
use crate::trace::naming::SourceNames;
use crate::trace::narration::describe;
use crate::trace::wording::SEARCH_BUDGET;

/// The columns of a call in a sentence.
const CALL: usize = 70;
/// The columns that a result needs to say anything.
const LEAST: usize = 20;
/// How many of the variables that a call bound are told of.
const RESULTS: usize = 6;

/// Rows that are shown together: they share their names and their margin. `hides_choices` is for predicting.
pub fn lines(wording: &Wording, rows: &[CallRow], step: Step, hides_choices: bool, columns: usize) -> Vec<Line> {
    let shallowest = rows.iter().map(|row| row.depth).min().unwrap_or(1);
    let deepest = rows.iter().map(|row| row.depth).max().unwrap_or(1);
    let level = if 2 * (deepest - shallowest) <= columns / 3 { 2 } else { 1 };
    let mut names = SourceNames::default();
    let line = |row: &CallRow| {
        let indent = Line::default().padded((level * (row.depth - shallowest)).min(columns / 2));
        let lead = match (row.content, row.is_open) {
            (Content::Call(State::Current), _) => indent.with(Role::Strong, "▶ "),
            (_, Some(is_open)) => indent.with(Role::Muted, if is_open { "▾ " } else { "▸ " }),
            (_, None) => indent.and("  "),
        };
        let room = columns.saturating_sub(lead.width());
        lead.then(&match row.content {
            Content::Call(state) => {
                let has_choice = !hides_choices && has_choice(&wording.reading, row.key.node(), state, step);
                call(wording, &mut names, row.key.node(), state, step, has_choice, room)
            }
            Content::Undone(count) => {
                let lead = Line::new(Role::Failure, "✗ ")
                    .with(Role::Muted, format!("{}, up to ", counted(count, "earlier attempt")));
                let goal = wording.goal(row.key.node(), room.saturating_sub(lead.width()).max(8));
                lead.with(Role::Muted, goal)
            }
        })
    };
    rows.iter().map(line).collect()
}

/// Whether backtracking can go into it for another branch.
fn has_choice(reading: &RecordView, call: NodeId, state: State, step: Step) -> bool {
    let comes_back = |exit| {
        let is_on_branch =
            reading.record.descends_from(reading.node_of(step), exit) && reading.finished(exit, step).is_none();
        is_on_branch && reading.after_subtree(exit).and_then(|next| reading.parent(next)) >= Some(call)
    };
    match state {
        State::Solved(exit) => comes_back(exit) || reading.untried(call, step).next().is_some(),
        State::Running => reading.untried(call, step).next().is_some(),
        State::Current | State::Undone(_) | State::Unsolved => false,
    }
}

fn call(
    wording: &Wording,
    names: &mut SourceNames,
    call: NodeId,
    state: State,
    step: Step,
    has_choice: bool,
    room: usize,
) -> Line {
    let reading = &wording.reading;
    let Some(goal) = reading.selected(call) else { return Line::default() };
    let called = names.showing(&reading.scope(call), goal);
    let (mark, exit) = match state {
        State::Solved(exit) | State::Undone(exit) => (Line::new(Role::Success, "  ✓"), Some(exit)),
        State::Running => (Line::default(), None),
        State::Current | State::Unsolved => (ending(reading, call, state, step), None),
    };
    let note = match state {
        State::Undone(_) => "  undone",
        _ if has_choice => "  more",
        _ => "",
    };
    let mut bound: Vec<Var> = exit.map(|exit| reading.bound_between(call, exit, 1, SEARCH_BUDGET)).unwrap_or_default();
    bound.retain(|var| !wording.is_nameless(&called, *var));
    let results = bound.iter().take(RESULTS).zip(std::iter::repeat(exit).flatten());
    let results: Vec<_> =
        results.map(|(var, exit)| (*var, names.showing(&reading.scope(exit), Value::var(*var)))).collect();
    let result = |index: usize, room: usize| {
        let (var, scope) = &results[index];
        let name = wording.name(&called, *var);
        let value = wording.term(scope, Value::var(*var), Operator::SIDE, room.saturating_sub(width(&name) + 3).max(1));
        format!("{name} = {value}")
    };
    let half = |index: usize, room: usize| match index {
        0 => wording.term(&called, goal, Operator::CLAUSE, room),
        _ if room < LEAST * results.len() => leading(results.len(), ", ", room, &result).join(", "),
        _ => shared(results.len(), ", ", room, &result).join(", "),
    };
    let room = room.saturating_sub(mark.width() + width(note)).max(8);
    let halves = shared(if results.is_empty() { 1 } else { 2 }, " ", room, &half);
    let role = match state {
        State::Current => Role::Selected,
        State::Running => Role::Strong,
        _ => Role::Plain,
    };
    let line = Line::new(role, &halves[0]).then(&mark);
    halves[1..]
        .iter()
        .fold(line, |line, results| line.and(" ").with(Role::Substitution, results))
        .with(Role::Muted, note)
}

/// For a call that has no solution.
fn ending(reading: &RecordView, call: NodeId, state: State, step: Step) -> Line {
    match (reading.status(call, step), reading.finished(call, step)) {
        (Status::Error, _) | (_, Some((_, SubtreeOutcome::Error))) => Line::new(Role::Failure, "  ⚠ error"),
        (Status::Waiting, _) | (_, Some((_, SubtreeOutcome::Unknown))) => Line::new(Role::Notice, "  set aside"),
        (Status::Failure, _) => Line::new(Role::Failure, "  ✗"),
        _ if state == State::Unsolved => Line::new(Role::Failure, "  ✗"),
        _ => Line::default(),
    }
}

/// For the row that the user has chosen.
pub fn sentence(wording: &Wording, row: &CallRow, step: Step) -> Line {
    let reading = &wording.reading;
    let call = row.key.node();
    let called = format!("Called in step {}, {}", reading.made_in(call).0, wording.place_of_goal(call));
    let solution = |exit| {
        reading.selected(call).map(|goal| wording.lone_term(&reading.scope(exit), goal, CALL)).unwrap_or_default()
    };
    let by = |exit| {
        let clause = reading.record.first_after(call, exit).and_then(|next| reading.clause(next));
        clause.map(|clause| format!(" by {}", wording.clause_name(clause))).unwrap_or_default()
    };
    let said = match row.content {
        Content::Undone(count) => Line::plain(format!(
            "Each of these {} has failed, or has been undone by backtracking.",
            counted(count, "call")
        )),
        Content::Call(State::Solved(exit)) => {
            Line::plain(format!("{called}. Solved{} as ", by(exit))).with(Role::Term, solution(exit)).and(".")
        }
        Content::Call(State::Undone(exit)) => Line::plain(format!("{called}. First solved{} as ", by(exit)))
            .with(Role::Term, solution(exit))
            .and(", which backtracking has undone."),
        Content::Call(_) if matches!(reading.status(call, step), Status::Failure | Status::Error | Status::Waiting) => {
            Line::plain(format!("{called}. ")).then(&describe(*wording, TreeNode::Node(call), step))
        }
        Content::Call(State::Unsolved) => Line::plain(format!("{called}. It gave no solution.")),
        Content::Call(State::Current | State::Running) => Line::plain(format!("{called}, and not finished yet.")),
    };
    let offer = |line: Line, key, what| line.and(" ").with(Role::Key, key).with(Role::Muted, what);
    let said = if row.is_open == Some(false) { offer(said, "l", " opens it,") } else { said };
    offer(said, "Enter", " goes there.")
}
