//! The verdict on an infinite branch, and its reason.

use super::{Future, Loop, Repetition};
use crate::doc::{Line, counted, listed, ordinal, styled, term};
use crate::syntax::indicator;
use crate::term::TermView;
use crate::term::packed::Bindings;
use crate::trace::Wording;

/// The columns that a goal may take in a sentence.
const GOAL: usize = 70;
/// How many symbols of an argument are counted to see whether it has grown.
const SYMBOLS: usize = 5000;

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

/// The same in so many columns, if the reason can do without the calls' arguments.
pub fn endless_briefly(wording: Wording, found: &Loop, answers: u64, columns: usize) -> [Line; 2] {
    let [verdict, reason] = endless(wording, found, answers);
    let brief = if verdict.width() + reason.width() < columns { None } else { brief_reason(wording, found) };
    [verdict, brief.map_or(reason, |brief| styled(&brief))]
}

fn brief_reason(wording: Wording, found: &Loop) -> Option<String> {
    let reading = &wording.reading;
    let name = term(indicator(reading.program.cells.functor(reading.selected(found.node)?)?));
    let shown = reading.record.shown(found.node);
    let place = wording.place_of_goal(shown);
    let call = if shown == found.node { format!("{name} {place}") } else { format!("Inside a goal {place}, {name}") };
    let does = match &found.repetition {
        Repetition::Variant => "comes back with the same arguments".into(),
        Repetition::MoreGeneral => "comes back with more general arguments".into(),
        Repetition::Generator => "has no last solution".into(),
        Repetition::Neutral(positions) | Repetition::Counter(positions) | Repetition::Growing(positions) => {
            match grown(wording, found, positions) {
                grown if grown.is_empty() => format!("comes back changed in {}", arguments(positions)),
                grown => format!("comes back with a larger term in {}", arguments(&grown)),
            }
        }
    };
    Some(format!("{call} {does}, and nothing stops that."))
}

fn arguments(positions: &[usize]) -> String {
    let ordinals: Vec<String> = positions.iter().map(|position| ordinal(position + 1)).collect();
    format!("the {} argument{}", listed(&ordinals), if positions.len() == 1 { "" } else { "s" })
}

/// Those of these arguments that have more symbols in the call than in its ancestor.
fn grown(wording: Wording, found: &Loop, positions: &[usize]) -> Vec<usize> {
    let reading = &wording.reading;
    let size = |node, position: usize| {
        let scope = reading.scope(node);
        Some(scope.view(reading.selected(node)?).args().nth(position)?.subterms().take(SYMBOLS).count())
    };
    positions.iter().copied().filter(|at| size(found.node, *at) > size(found.ancestor, *at)).collect()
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
    // Shortened, the two calls may look much alike.
    let arguments = |positions: &[usize]| {
        let has = if positions.len() == 1 { "has" } else { "have" };
        let has_grown = grown(wording, found, positions) == positions;
        arguments(positions) + &if has_grown { format!(", which {has} grown") } else { String::new() }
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
