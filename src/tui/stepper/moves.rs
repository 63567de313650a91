//! What the keys that move, and the answers to their questions, ask of the session.

use super::body::Body;
use super::keys::Go;
use super::moment::Moment;
use super::question::Question;
use super::search::{Misreading, Search};
use super::seek::Target;
use super::session::{Session, StepSize};
use super::spies::Spy;
use crate::doc::Step;
use crate::engine::Detour;
use crate::program::{ClauseId, Owner};
use crate::record::{Status, TreeNode};
use crate::syntax::indicator;
use crate::trace::domains::Propagated;
use crate::trace::probe::Probe;
use crate::trace::{Cursor, attempts, calls};
use crate::tui::player::Move;
use crate::tui::widgets::Notice;

/// Why a typed line cannot be used.
pub(super) enum Refusal {
    Unreadable(Misreading),
    Unusable(String),
}

pub(super) fn step(order: Move, session: &mut Session) {
    match order {
        Move::Forward if session.step_size == StepSize::Answer => session.seek(Target::Answer),
        Move::Forward => forward(session),
        Move::Back => back(session),
        Move::First => session.seek_back(Step(0)),
        Move::Last => session.seek(Target::End),
        Move::Play | Move::Faster | Move::Slower => {}
    }
}

fn forward(session: &mut Session) {
    session.seek(Target::Forward(Step(session.cursor.step.0 + 1)));
}

fn back(session: &mut Session) {
    let Some(reading) = session.reading() else { return };
    let Cursor { step, attempt } = session.cursor;
    let cursor = match (session.step_size, attempt, step.0.checked_sub(1)) {
        (StepSize::Answer, ..) => return previous_answer(session),
        (_, Some(attempt), _) => Cursor { step, attempt: attempt.checked_sub(1) },
        (StepSize::Clause, None, Some(before)) => {
            Cursor { step: Step(before), attempt: attempts(&reading, step).count().checked_sub(1) }
        }
        (_, None, before) => Step(before.unwrap_or(0)).into(),
    };
    session.go(cursor);
}

fn previous_answer(session: &mut Session) {
    let before = session.answers().iter().rfind(|answer| **answer < session.cursor.step);
    session.seek_back(before.copied().unwrap_or(Step(0)));
}

fn change_step_size(session: &mut Session, notice: &mut Notice) {
    let (size, stops_at) = match session.step_size {
        StepSize::Resolution => (StepSize::Clause, "each clause that is tried, whether or not its head unifies"),
        StepSize::Clause => (StepSize::Answer, "each answer"),
        StepSize::Answer => (StepSize::Resolution, "each resolution and each failure"),
    };
    session.step_size = size;
    session.go(session.cursor.step.into());
    notice.tell(format!("A step now goes to {stops_at}."));
}

/// It gives the question that has to be asked first, if there is one.
pub(super) fn go(go: Go, session: &mut Session, body: &Body, notice: &mut Notice) -> Option<Question> {
    let reading = session.reading()?;
    let moment = body.moment(session);
    // The stack is that of the chosen node, whose calls may be over by now.
    let open = Moment { focus: None, frame: body.panes.frame.filter(|_| moment.focus.is_none()), ..moment }.open_call();
    let open = open.map(|open| open.call);
    let node = session.cursor.node(&reading);
    match go {
        Go::NextAnswer => session.seek(Target::Answer),
        Go::PreviousAnswer => previous_answer(session),
        Go::Over => match reading.status(node, session.cursor.step) {
            Status::Success | Status::Failure | Status::Error | Status::Waiting => forward(session),
            _ => session.seek(Target::Over(node)),
        },
        Go::BackOver => {
            let is_later = session.cursor != reading.made_in(node).into();
            let call = if is_later { Some(node) } else { calls::call_before(&reading, session.boxes()?, node) };
            session.seek_back(call.map_or(Step(0), |call| reading.made_in(call)));
        }
        Go::Out => match open {
            Some(call) => session.seek(Target::Over(call)),
            None => notice.tell("This goal is in the query, so there is no call to step out of. s steps over it."),
        },
        Go::BackOut => session.seek_back(open.map_or(Step(0), |call| reading.made_in(call))),
        Go::Retry => {
            session.go(body.chosen_call(session).or(open).map_or(Step(0), |call| reading.made_in(call)).into())
        }
        Go::StepSize => change_step_size(session, notice),
        Go::ToStep => match (body.chosen_step(session), moment.focus) {
            (Some(step), _) => session.go(step.into()),
            (_, Some(TreeNode::Node(node))) => session.seek(Target::Node(node)),
            (_, Some(TreeNode::Pruned { prune, .. })) => session.go(reading.step_of(prune).into()),
            (None, None) => return Some(Question::Step),
        },
        Go::ToClause => match body.panes.line.map(|line| clauses_on(moment, line)) {
            Some(Ok(clauses)) => _ = session.search(Some(Search::for_clauses(clauses))),
            Some(Err(why)) => notice.tell(why),
            None => return Some(Question::Line),
        },
        Go::SearchAgain if session.search(None) => {}
        Go::Search | Go::SearchAgain => return Some(Question::Search),
    }
    None
}

/// The pruned branch in focus, or else the step's propagations, or else the selected library predicate.
pub(super) fn open(session: &mut Session, body: &mut Body, notice: &mut Notice) {
    let has_propagated = |reading| !Propagated::in_step(&reading, session.cursor.step).narrowings.is_empty();
    match body.moment(session).pruned_branch() {
        Some((detour, name)) => take_detour(detour, &name, session, notice),
        None if body.panes.shows_propagations || session.reading().is_some_and(has_propagated) => {
            body.panes.shows_propagations ^= true;
        }
        None => toggle_library(session, notice),
    }
}

pub(super) fn take_detour(detour: Detour, name: &str, session: &mut Session, notice: &mut Notice) {
    if session.take_detour(detour) {
        notice
            .tell(format!("What if Prolog went on with {name}, instead of pruning it? Step on to see. Esc goes back."));
    } else {
        notice.tell("A pruned branch can be opened only in Prolog's own search. Press m to change it.");
    }
}

/// Shows the steps of the selected library predicate, or hides those of the one in use.
fn toggle_library(session: &mut Session, notice: &mut Notice) {
    let Some(reading) = session.reading() else { return };
    let called = |node| {
        let predicate = &reading.program.database[reading.program.callee(reading.selected(node)?)?];
        (predicate.owner == Owner::Library && predicate.builtin.is_none()).then_some((predicate.functor, node))
    };
    let node = session.cursor.node(&reading);
    let Some((functor, node)) = called(node).or_else(|| called(reading.parent(node)?)) else {
        return notice
            .tell("The selected goal is not one of the library's, such as append/3, that is written in Prolog.");
    };
    let state = if session.toggle_library(functor, node) { "open: its steps are shown" } else { "one step again" };
    notice.tell(format!("{} is {state}.", indicator(functor)));
}

fn clauses_on(moment: Moment, line: usize) -> Result<Vec<ClauseId>, String> {
    Some(moment.clauses_on(line))
        .filter(|clauses| !clauses.is_empty())
        .ok_or_else(|| format!("There is no clause on line {line}."))
}

/// Acts on what was typed for a question about the run.
pub(super) fn answer(
    question: &Question,
    text: &str,
    session: &mut Session,
    body: &Body,
    notice: &mut Notice,
) -> Result<(), Refusal> {
    let number = text.trim().replace(',', "").parse::<usize>();
    // That of the run also has the predicates that it has asserted.
    let program = session.reading().map_or(&*session.workspace.program, |reading| reading.program);
    let unreadable = |diagnostic| Refusal::Unreadable(Misreading::new(text, &diagnostic));
    match (question, number) {
        (Question::Query, _) => session.start(text).map_err(unreadable)?,
        (Question::Search, _) => _ = session.search(Some(Search::read(program, text))),
        (Question::Step, Ok(step)) => session.seek_without_limit(Target::Step(Step(step))),
        (Question::Line, Ok(line)) => match clauses_on(body.moment(session), line) {
            Ok(clauses) => _ = session.search(Some(Search::for_clauses(clauses))),
            Err(why) => notice.tell(why),
        },
        (Question::Spy, Ok(line)) => {
            let clauses = clauses_on(body.moment(session), line).map_err(Refusal::Unusable)?;
            let spies: Vec<Spy> = clauses.into_iter().filter_map(|clause| Spy::on_clause(program, clause)).collect();
            for spy in spies {
                toggle_spy(spy, session, notice);
            }
        }
        (Question::Spy, _) => {
            let probe = Probe::read(program, text).map_err(unreadable)?;
            let probe = probe.ok_or_else(|| Refusal::Unusable("The program has no such predicate.".into()))?;
            toggle_spy(Spy::Calls(text.trim().to_owned(), probe), session, notice);
        }
        _ => return Err(Refusal::Unusable("That is not a whole number.".into())),
    }
    Ok(())
}

fn toggle_spy(spy: Spy, session: &mut Session, notice: &mut Notice) {
    let name = spy.name();
    if session.spies.toggle(spy, &session.workspace.program) {
        notice.tell(format!("Runs now stop at {name}: End goes on to it, and Home goes back to it. * removes it."));
    } else {
        notice.tell(format!("Runs no longer stop at {name}."));
    }
}

/// The chosen line of the program, or else the predicate of the goal that is being looked at.
pub(super) fn spy_offer(moment: Moment, line: Option<usize>) -> String {
    let called = || {
        let reading = moment.session.reading()?;
        let node = moment
            .frame
            .filter(|_| moment.focus.is_none())
            .and_then(|_| moment.open_call())
            .map(|open| open.call)
            .or(moment.node())?;
        reading.program.cells.functor(reading.selected(node)?).map(indicator)
    };
    line.map(|line| line.to_string()).or_else(called).unwrap_or_default()
}
