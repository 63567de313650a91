//! What the keys that move, and the answers to their questions, ask of the session.

use super::body::Body;
use super::keys::Go;
use super::moment::Moment;
use super::question::Question;
use super::search::{Misreading, Search};
use super::seek::Target;
use super::session::Session;
use super::spies::Spy;
use crate::doc::Step;
use crate::program::ClauseId;
use crate::record::TreeNode;
use crate::syntax::indicator;
use crate::trace::domains::Propagated;
use crate::trace::probe::Probe;

/// Why a typed line cannot be used.
pub(super) enum Refusal {
    Unreadable(Misreading),
    Unusable(String),
}

/// It gives the question that has to be asked first, if there is one.
pub(super) fn go(go: Go, session: &mut Session, body: &Body) -> Option<Question> {
    let reading = session.reading()?;
    let moment = body.moment(session);
    // The stack is that of the chosen node, whose calls may be over by now.
    let open = Moment { focus: None, frame: body.panes.frame.filter(|_| moment.focus.is_none()), ..moment }.open_call();
    let open = open.map(|open| open.call);
    match go {
        Go::NextAnswer => session.seek(Target::Answer),
        Go::PreviousAnswer => session.previous_answer(),
        Go::Over => session.step_over(),
        Go::BackOver => session.step_back_over(),
        Go::Out => match open {
            Some(call) => session.seek(Target::Over(call)),
            None => session.tell("This goal is in the query, so there is no call to step out of. s steps over it."),
        },
        Go::BackOut => session.seek_back(open.map_or(Step(0), |call| reading.made_in(call))),
        Go::Retry => {
            session.go(body.chosen_call(session).or(open).map_or(Step(0), |call| reading.made_in(call)).into())
        }
        Go::StepSize => session.change_step_size(),
        Go::ToStep => match (body.chosen_step(session), moment.focus) {
            (Some(step), _) => session.go(step.into()),
            (_, Some(TreeNode::Node(node))) => session.seek(Target::Node(node)),
            (_, Some(TreeNode::Pruned { prune, .. })) => session.go(reading.step_of(prune).into()),
            (None, None) => return Some(Question::Step),
        },
        Go::ToClause => match body.panes.line.map(|line| clauses_on(moment, line)) {
            Some(Ok(clauses)) => _ = session.search(Some(Search::for_clauses(clauses))),
            Some(Err(why)) => session.tell(why),
            None => return Some(Question::Line),
        },
        Go::SearchAgain if session.search(None) => {}
        Go::Search | Go::SearchAgain => return Some(Question::Search),
    }
    None
}

/// The pruned branch in focus, or else the step's propagations, or else the selected library predicate.
pub(super) fn open(session: &mut Session, body: &mut Body) {
    let has_propagated = |reading| !Propagated::in_step(&reading, session.cursor.step).narrowings.is_empty();
    match body.moment(session).pruned_branch() {
        Some((detour, name)) => session.take_detour(detour, &name),
        None if body.panes.shows_propagations || session.reading().is_some_and(has_propagated) => {
            body.panes.shows_propagations ^= true;
        }
        None => session.toggle_library(),
    }
}

fn clauses_on(moment: Moment, line: usize) -> Result<Vec<ClauseId>, String> {
    Some(moment.clauses_on(line))
        .filter(|clauses| !clauses.is_empty())
        .ok_or_else(|| format!("There is no clause on line {line}."))
}

/// Acts on what was typed for a question about the run.
pub(super) fn answer(question: &Question, text: &str, session: &mut Session, body: &Body) -> Result<(), Refusal> {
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
            Err(why) => session.tell(why),
        },
        (Question::Spy, Ok(line)) => {
            let clauses = clauses_on(body.moment(session), line).map_err(Refusal::Unusable)?;
            let spies: Vec<Spy> = clauses.into_iter().filter_map(|clause| Spy::on_clause(program, clause)).collect();
            for spy in spies {
                toggle_spy(spy, session);
            }
        }
        (Question::Spy, _) => {
            let probe = Probe::read(program, text).map_err(unreadable)?;
            let probe = probe.ok_or_else(|| Refusal::Unusable("The program has no such predicate.".into()))?;
            toggle_spy(Spy::Calls(text.trim().to_owned(), probe), session);
        }
        _ => return Err(Refusal::Unusable("That is not a whole number.".into())),
    }
    Ok(())
}

fn toggle_spy(spy: Spy, session: &mut Session) {
    let name = spy.name();
    if session.spies.toggle(spy, &session.workspace.program) {
        session.tell(format!("Runs now stop at {name}: End goes on to it, and Home goes back to it. * removes it."));
    } else {
        session.tell(format!("Runs no longer stop at {name}."));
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
