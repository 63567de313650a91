//! The other screens that can be opened from a step. An error is a sentence on why one cannot.

use super::expected::Expected;
use super::moment::Moment;
use super::session::Session;
use super::why::{Standpoint, Why};
use crate::doc::{Line, Role, Step};
use crate::engine::ByHand;
use crate::lesson::quiz;
use crate::logic::prolog::read_program;
use crate::logic::view::ClauseFormulas;
use crate::record::TreeNode;
use crate::trace::unifications;
use crate::tui::by_hand::ByHandScreen;
use crate::tui::{BottomUpScreen, Drill, Screen, StepsScreen, Workbench};

pub(super) type Opened = Result<Box<dyn Screen>, String>;

pub(super) const NO_QUERY: &str = "There is no query. Press n to type one.";

pub(super) fn quiz(session: &Session) -> Opened {
    let Session { setup, workspace, text, .. } = session;
    let task = quiz::on_query(setup.program.clone(), &workspace.sources(), text, false, setup.style());
    Ok(Box::new(Drill::quiz(setup.clone(), text, task.map_err(|reason| format!("There is no quiz: {reason}."))?)))
}

pub(super) fn unification(Moment { session, focus, .. }: Moment) -> Opened {
    let wording = session.wording().ok_or(NO_QUERY)?;
    let found = unifications(wording, session.cursor, focus)?;
    let workbench = Workbench::on_step(found, wording.reading.program.dialect.clone(), session.setup.appearance);
    Ok(Box::new(workbench.ok_or("This step unifies nothing.")?))
}

pub(super) fn by_hand(session: &Session) -> Opened {
    let hand = ByHand::new(session.query().ok_or(NO_QUERY)?);
    Ok(Box::new(ByHandScreen::new(hand, &session.text, session.setup.appearance)))
}

pub(super) fn bottom_up(Session { workspace, text, setup, .. }: &Session) -> Opened {
    if workspace.first_error().is_some() {
        return Err("The program has a mistake. Press e to mend it.".into());
    }
    Ok(Box::new(BottomUpScreen::of(workspace.name(), (*workspace.program).clone(), text, setup)))
}

/// All the clauses of the file that is shown, at the one in use.
pub(super) fn logical_reading(moment: Moment) -> Opened {
    let session = moment.session;
    let program = session.reading().map_or(&*session.workspace.program, |reading| reading.program);
    let source = moment.source().map_or(session.workspace.files[0].source(), |shown| program.source(shown));
    let readings = read_program(source, program.dialect.name).ok().and_then(ClauseFormulas::new);
    let readings = readings.ok_or("There are no clauses to read, or the program has a syntax error.")?;
    let in_use = moment.clause().and_then(|clause| Some(source.slice(program.database[clause].place?.span)));
    let is_in_use = |text: &str| in_use.is_some_and(|own| own.trim_end_matches('.') == text.trim_end_matches('.'));
    let index = readings.clauses().iter().position(|(text, _)| is_in_use(text));
    let title = Line::new(Role::Strong, source.short_name());
    Ok(Box::new(StepsScreen::new(title, Box::new(readings), session.setup.appearance.display).at(index.unwrap_or(0))))
}

pub(super) fn why(Moment { session, focus, .. }: Moment, expected: &Expected) -> Result<Why, &'static str> {
    if session.is_on_detour() {
        return Err("This branch was never run. Press Esc to go back, and ask there.");
    }
    let (case, reading) = expected.case(session).zip(session.reading()).ok_or("There is no query to explain.")?;
    let is_inside = session.cursor.step != Step(0) && session.cursor.step != reading.last_step();
    let node = focus.and_then(TreeNode::node).or_else(|| is_inside.then(|| session.cursor.node(&reading)));
    let standpoint =
        Standpoint { node, answer: session.answers().len().saturating_sub(1), kept_text: expected.kept_text(session) };
    Ok(Why::new(case, session.query_before_edit(), &session.text, standpoint, session.setup.appearance))
}
