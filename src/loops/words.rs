//! The verdict on an infinite branch, and its reason.

use super::{Future, Loop, Repetition};
use crate::doc::{Line, counted, listed, ordinal, styled, term};
use crate::term::packed::Bindings;
use crate::trace::Wording;

/// The columns that a goal may take in a sentence.
const GOAL: usize = 70;

/// The verdict and its reason, for a search that has given so many answers.
pub fn endless(wording: Wording, found: &Loop, answers: u64) -> [Line; 2] {
    let given = counted(answers, "answer");
    let unless = if found.may_raise { ", unless an error stops it" } else { "" };
    let verdict = match (found.future, answers) {
        (Future::Endless, _) => "The query has infinitely many answers.".into(),
        (Future::Unknown, _) => format!(
            "The search never ends{unless}. Whether it gives {} is not decided within {}.",
            if answers == 0 { "an answer".into() } else { format!("more than {given}") },
            counted(wording.reading.last_step().0, "step")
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
    let [ancestor, goal] = calls(wording, found).map(term);
    let shown = reading.record.shown(found.node);
    let call = if shown == found.node {
        format!("The call {goal} {}", wording.place_of_goal(shown))
    } else {
        format!("Inside {}, the call {goal}", term(wording.goal(shown, GOAL)))
    };
    let arguments = |positions: &[usize]| {
        let ordinals: Vec<String> = positions.iter().map(|position| ordinal(position + 1)).collect();
        format!("the {} argument{}", listed(&ordinals), if positions.len() == 1 { "" } else { "s" })
    };
    match &found.repetition {
        Repetition::Variant if ancestor == goal => format!("{call} repeats its ancestor, and so does the same again."),
        Repetition::Variant => {
            format!(
                "{call} repeats its ancestor {ancestor} but for the names of variables, and so does the same again."
            )
        }
        Repetition::MoreGeneral => {
            format!("{call} is more general than its ancestor {ancestor}, and so can take the same steps again.")
        }
        Repetition::Neutral(positions) => {
            format!(
                "{call} differs from its ancestor {ancestor} in {}. The steps from the one to the other take any term there, and so can be taken again.",
                arguments(positions)
            )
        }
        Repetition::Counter(positions) | Repetition::Growing(positions) => format!(
            "{call} differs from its ancestor {ancestor} in {}, and no later value there meets a head or a test that stops the loop.",
            arguments(positions)
        ),
        Repetition::Generator => format!("{call} has no last solution, and no cut takes the others away."),
    }
}

/// The ancestor's call and the one that repeats it, each keeping the argument in which they differ.
fn calls(wording: Wording, found: &Loop) -> [String; 2] {
    let nodes = [found.ancestor, found.node];
    let [Some(ancestor), Some(goal)] = nodes.map(|node| wording.reading.selected(node)) else {
        return nodes.map(|node| wording.goal(node, GOAL));
    };
    let scopes = nodes.map(|node| wording.reading.scope(node));
    let goals = [scopes[0].view(ancestor), scopes[1].view(goal)];
    match &found.repetition {
        Repetition::Neutral(positions) | Repetition::Counter(positions) | Repetition::Growing(positions)
            if let Some(first) = positions.first() =>
        {
            wording.printer.pair_about(goals, *first, GOAL)
        }
        _ => goals.map(|goal| wording.printer.goal(goal, GOAL)),
    }
}
