//! What is said, in the sentence's place, of something that the session has done.

use super::session::{News, Session};
use crate::doc::{Line, Role};
use crate::engine::{Run, Stop};
use crate::loops::endless_briefly;
use crate::record::NodeId;
use crate::syntax::DialectName;
use crate::trace::narration::narrate;
use crate::trace::{calls, extent, limit_note};
use crate::tui::keymap;

/// What is sure to fit in the sentence's three rows of an 80-column screen, and the columns of an answer there.
const SENTENCE: usize = 210;
const ANSWER: usize = 60;

/// `None` if the step's own sentence says it.
pub(super) fn told(news: News, session: &Session) -> Option<Line> {
    let (run, wording) = session.run().zip(session.wording())?;
    let notice = |text: &str| Line::new(Role::Notice, text);
    let remark = |text: &str| notice(text).and(" ").then(&narrate(wording, session.cursor));
    Some(match news {
        News::Pasted(pasted) => notice(&format!("In the query, {}.", pasted.message)),
        News::WentRound => remark("None was found later, so the search has gone round."),
        News::FoundAsText => remark("That is no whole goal, so it was found as text."),
        News::NotFound(search, stop) if stop.is_final() => notice(&format!("{}.", search.not_found())),
        News::NotFound(search, _) => {
            notice(&format!("{} in the first {}. The search is not over.", search.not_found(), extent(run)))
        }
        News::Spied(spy) => remark(&format!("● Spy point {}.", session.spies.names()[spy])),
        News::Differs => remark("This is the first step that the edit has changed."),
        News::Endless => {
            let answers = wording.reading.answers(session.last_step()).len() as u64;
            let [verdict, reason] = endless_briefly(wording, session.endless()?, answers, SENTENCE);
            verdict.recast(Role::Notice).and(" ").then(&reason)
        }
        News::Interrupted => notice("Stopped."),
        News::Stopped(Stop::StepLimit) => notice(&format!(
            "Paused after {}, with the search still going: it may be long, or it may never end. \
             The same key goes on; Left steps back.",
            extent(run)
        )),
        News::Stopped(Stop::Halted(_)) => notice("The program calls halt, which ends the run."),
        News::Stopped(stop) => notice(&limit_note(run, stop)?),
    })
}

/// With the node in which the call is solved, unless it failed. `None` if it has done neither.
pub(super) fn stepped_over(session: &Session, call: NodeId) -> Option<(Option<NodeId>, Line)> {
    let wording = session.wording()?;
    let outcome = calls::outcome(&wording, session.boxes()?, call, session.cursor.step)?;
    let line = match outcome.exit {
        Some(exit) if wording.reading.is_answer(exit) => outcome.sentence.and(" No goal is left: this is an answer."),
        Some(_) => outcome.sentence,
        None => outcome.sentence.and(" ").then(&narrate(wording, session.cursor)),
    };
    Some((outcome.exit, line))
}

pub(super) fn repaired(session: &Session) -> Line {
    let done = Line::new(Role::Success, "The change is made. ").then(&prospect(session));
    done.and(" Ctrl-Z takes the change back, and Ctrl-S saves.")
}

/// What the query gives after an edit, as far as it is recorded, and how to get there.
fn prospect(session: &Session) -> Line {
    let press = |what| Line::plain("Press ").with(Role::Key, keymap::NEXT_RESULT[0].to_string()).and(what);
    let answers = session.reading().map_or(&[][..], |reading| reading.answers(reading.last_step()));
    let is_over = session.run().is_some_and(Run::is_exhausted);
    let Some((first, wording)) = answers.first().zip(session.wording()) else {
        return if is_over {
            Line::plain("The query now fails.")
        } else {
            press(" to run on to what the query now gives.")
        };
    };
    let which = if is_over && answers.len() == 1 { "only" } else { "first" };
    let answer = wording.answer(wording.reading.node_of(*first), ANSWER);
    let said = Line::plain(format!("The query's {which} answer is now ")).then(&answer).and(".");
    if session.answers().is_empty() && !session.is_seeking() {
        said.and(" ").then(&press(" to run on to it."))
    } else {
        said
    }
}

pub(super) fn dialect(name: DialectName) -> &'static str {
    match name {
        DialectName::Iso => "The dialect is now iso: \"text\" is a list of codes.",
        DialectName::Swi => "The dialect is now swi: \"text\" is a string, and => rules and name() are read.",
    }
}
