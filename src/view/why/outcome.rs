//! Which outcome a query has, and the reason for an infinite branch.

use serde_json::json;

use super::teller::{GOAL, ROW, line_of, lit_goal, place};
use super::{Finding, Teller, Topic};
use crate::engine::Stop;
use crate::explain::loops::{Future, Loop, Repetition};
use crate::explain::why::{Outcome, Site};
use crate::term::packed::Bindings;
use crate::view::narration::{styled, term};
use crate::view::{Answer, Line, Wording, counted, describe_error, listed, ordinal, strategy};

pub fn outcome(teller: &Teller) -> Finding {
    let (study, machine) = (teller.study, &teller.study.run.machine);
    let (count, steps) = (study.run.answers.count, counted(machine.steps(), "step"));
    let answers = if count == 0 { "no answer".into() } else { counted(count, "answer") };
    let mut finding = Finding::new(Topic::Outcome, heading(&study.outcomes()));
    if let Some((found, wording)) = study.endless.as_ref().zip(teller.wording()) {
        finding.lines = endless(wording, found, count).into();
        finding.node = Some(wording.reading.record.shown(found.node));
        finding.marks.extend(lit_goal(&wording.reading, wording.reading.record.shown(found.node)));
        finding.facts = facts(wording, found);
        return finding;
    }
    let undecided = |limit: String| {
        let proof = match study.was_watched() {
            true => "No infinite branch has been proved: the search may be long, or it may never end.".into(),
            false if machine.program().database.has_tabled() => {
                "Infinite branches are not looked for in a program with tables.".into()
            }
            false => {
                format!("Infinite branches are not looked for in this search ({}).", strategy::name(machine.options()))
            }
        };
        format!("The outcome is not decided within {steps}, which gave {answers}. {proof} {limit}")
    };
    finding.say(match study.run.stop {
        Some(Stop::Exhausted) if count == 0 => {
            format!("The query fails: its search ends after {steps}, with no answer.")
        }
        Some(Stop::Exhausted) => format!("The query terminates: its search ends after {steps}, with {answers}."),
        Some(Stop::Error) => {
            let named = Answer::new(machine, machine.program(), machine.query_names());
            let goals = || machine.goals_at_error().map(|goal| named.view(goal));
            let error = machine.uncaught().map(|error| describe_error(machine.program(), &error.ball, goals()));
            format!("An error ends the search after {steps} and {answers}. {}", error.unwrap_or_default())
        }
        Some(Stop::Halted(_)) => {
            format!("The program calls halt after {steps} and {answers}, so the outcome is not decided.")
        }
        Some(Stop::Interrupted) => {
            format!("The program waits for input after {steps} and {answers}, so the outcome is not decided.")
        }
        Some(Stop::MemoryLimit) => undecided("--memory raises the limit.".into()),
        Some(Stop::AnswerLimit) => undecided("--answers all goes on.".into()),
        Some(Stop::StepLimit) | None => undecided("--steps raises the limit.".into()),
    });
    if let Some(reading) = study.reading().filter(|_| study.has_ended()) {
        finding.node = Some(reading.node_of(reading.last_step()));
        finding
            .marks
            .extend(finding.node.filter(|_| machine.uncaught().is_some()).and_then(|node| lit_goal(&reading, node)));
    }
    finding
}

pub(super) fn heading(outcomes: &[Outcome]) -> &'static str {
    match outcomes {
        [Outcome::Terminates] => "Terminates",
        [Outcome::Fails] => "Fails",
        [Outcome::InfinitelyManyAnswers] => "Infinitely many answers",
        [Outcome::PotentiallyDiverges] => "Potentially diverges",
        [Outcome::Diverges] => "Diverges",
        [Outcome::Error] => "Error",
        [Outcome::Terminates, ..] => "Not decided",
        [.., Outcome::Error] => "Never ends, unless in an error",
        _ => "Never ends",
    }
}

/// The verdict and its reason, for a search that has given so many answers.
pub fn endless(wording: Wording, found: &Loop, answers: u64) -> [Line; 2] {
    let given = counted(answers, "answer");
    let unless = if found.may_raise { ", unless an error stops it" } else { "" };
    let verdict = match (found.future, answers) {
        (Future::Endless, _) => "The query has infinitely many answers.".into(),
        (Future::Unknown, _) => format!(
            "The search never ends{unless}. Whether it gives {} is not decided within {}.",
            if answers == 0 { "an answer".into() } else { format!("more than {given}") },
            counted(wording.reading.record.node_count() - 1, "step")
        ),
        (_, 0) if found.may_raise => format!("The query gives no answer, and runs for ever{unless}."),
        (_, 0) => "The query diverges: it runs for ever, and gives no answer.".into(),
        _ if found.may_raise => format!("The query gives {given}, and then runs for ever without another{unless}."),
        _ => format!("The query potentially diverges: it gives {given}, and then runs for ever without another."),
    };
    [Line::plain(verdict), styled(&reason(wording, found))]
}

fn reason(wording: Wording, found: &Loop) -> String {
    let reading = &wording.reading;
    let [ancestor, goal] = [found.ancestor, found.node].map(|node| term(wording.goal(node, GOAL)));
    let shown = reading.record.shown(found.node);
    let call = match shown == found.node {
        true => format!("The call {goal} {}", place(&wording, Site::of(reading, shown))),
        false => format!("Inside {}, the call {goal}", term(wording.goal(shown, GOAL))),
    };
    let arguments = |positions: &[usize]| {
        let ordinals: Vec<String> = positions.iter().map(|position| ordinal(position + 1)).collect();
        format!("the {} argument{}", listed(&ordinals), if positions.len() == 1 { "" } else { "s" })
    };
    match &found.repetition {
        Repetition::Variant if ancestor == goal => format!("{call} repeats its ancestor, and so does the same again."),
        Repetition::Variant => {
            format!("{call} repeats its ancestor {ancestor} up to renaming, and so does the same again.")
        }
        Repetition::MoreGeneral => {
            format!("{call} is more general than its ancestor {ancestor}, and so can take the same steps again.")
        }
        Repetition::Neutral(positions) => {
            format!(
                "{call} differs from its ancestor {ancestor} in {}, which cannot affect the loop.",
                arguments(positions)
            )
        }
        Repetition::Counter(positions) => format!(
            "{call} differs from its ancestor {ancestor} in {}, and no later value there meets a head or a test that stops the loop.",
            arguments(positions)
        ),
        Repetition::Generator => format!("{call} has no last solution, and no cut takes the others away."),
    }
}

fn facts(wording: Wording, found: &Loop) -> serde_json::Value {
    let (name, positions) = match &found.repetition {
        Repetition::Variant => ("variant", &[][..]),
        Repetition::MoreGeneral => ("more-general", &[][..]),
        Repetition::Neutral(positions) => ("neutral-arguments", &positions[..]),
        Repetition::Counter(positions) => ("counter", &positions[..]),
        Repetition::Generator => ("generator", &[][..]),
    };
    let reading = &wording.reading;
    json!({
        "repetition": name,
        "goal": wording.goal(found.node, ROW),
        "ancestor": wording.goal(found.ancestor, ROW),
        "arguments": positions.iter().map(|position| position + 1).collect::<Vec<_>>(),
        "line": line_of(reading, Site::of(reading, reading.record.shown(found.node))),
        "step": reading.birth(found.node).0,
        "ancestor_step": reading.birth(found.ancestor).0,
    })
}
