//! The dialogue about a missing answer.

use super::json::Facts;
use super::wording::{GOAL, ROW, excerpt, line_of, lit_goal, margin};
use super::{AnalysisWording, Finding, FindingKind, Paragraph};
use crate::doc::{Line, Role, styled, term};
use crate::program::ClauseId;
use crate::record::{NodeId, Site};
use crate::syntax::{Operator, indicator};
use crate::trace::Wording;
use crate::trace::marks::ClauseMark;
use crate::trace::marks::place_of_goal;
use crate::trace::naming::SourceNames;
use crate::why::missing::{Attempt, solutions};
use crate::why::{Lead, MissingDialogue};

const SOLUTIONS: usize = 6;
const CLAUSES: usize = 12;

/// The next question, or what the replies come to.
pub fn missing_dialogue(words: &AnalysisWording, dialogue: &MissingDialogue) -> Option<Finding> {
    let wording = words.wording()?;
    let reading = wording.reading;
    let lead = dialogue.lead(&reading);
    let (Lead::Ask(call) | Lead::Uncovered(call)) = lead else {
        let mut finding = Finding::new(FindingKind::Missing, "The query is at fault");
        finding.say(
            "Each goal of the query gives all the solutions that it should, so the query does not ask what you meant.",
        );
        finding.facts = Facts::QueryAtFault { fault: "query" };
        return Some(finding);
    };
    let goal = reading.selected(call)?;
    let mut names = SourceNames::default();
    let mut write =
        |node, columns| wording.term(&names.showing(&reading.scope(node), goal), goal, Operator::ARGUMENT, columns);
    let called = write(call, ROW);
    let mut finding = Finding::new(FindingKind::Missing, "The predicate at fault");
    finding.node = Some(call);
    if let Lead::Ask(_) = lead {
        finding.heading = format!("Question {}", dialogue.replies.len() + 1);
        let found: Vec<_> = solutions(&reading, call).take(SOLUTIONS + 1).collect();
        finding.say(match found.len() {
            0 => format!("{} fails. Should it succeed?", term(&called)),
            1..=SOLUTIONS => format!("Should {} have a solution that is not among these?", term(&called)),
            _ => format!("Should {} have a solution that it does not have? These are its first:", term(&called)),
        });
        for node in found.into_iter().take(SOLUTIONS) {
            finding.show(Line::new(Role::Success, write(node, GOAL)));
        }
        finding.marks.extend(lit_goal(&reading, call));
        finding.facts = Facts::Question { question: called };
        return Some(finding);
    }
    let functor = reading.program.cells.functor(goal)?;
    let wrong = match solutions(&reading, call).next() {
        None => "fails, but should succeed",
        Some(_) => "should have a solution that it does not give",
    };
    let so = match dialogue.replies.last() {
        Some((_, false)) => "You said that the calls it makes are right, even where they fail. So look",
        _ => "There is no call inside it to ask about, so look",
    };
    finding.say(format!("{} {wrong}. {so} at the clauses of {}:", term(&called), term(indicator(functor))));
    let clauses = reading.clauses_for(call, None).take(CLAUSES);
    let attempts: Vec<(ClauseId, Attempt)> = clauses.map(|id| (id, dialogue.attempt(&reading, call, id))).collect();
    for (clause, attempt) in &attempts {
        finding.show(margin(wording.clause_tag(*clause)).and(wording.clause(*clause, ROW)));
        finding.paragraphs.push(Paragraph::Code(Line::plain("   ").then(&styled(&outcome(&wording, attempt)))));
    }
    let failures =
        attempts.iter().filter_map(|(_, it)| if let Attempt::FailedAt(goal) = it { Some(*goal) } else { None });
    finding.marks.extend(failures.clone().filter_map(|goal| lit_goal(&reading, goal)));
    finding.node = failures.clone().next().or(finding.node);
    finding.say(match finding.marks.len() {
        0 => "A clause for this case is missing, or one of these is not what you meant.",
        1 => "If that clause is meant for this case, look at that goal and at the values that it is given. If not, a clause is missing.",
        _ => "If one of them is meant for this case, look at the goal that fails and at the values that it is given. If not, a clause is missing.",
    });
    let others = attempts.iter().filter(|(_, attempt)| !matches!(attempt, Attempt::FailedAt(_)));
    finding.marks.extend(others.map(|(clause, attempt)| match attempt {
        Attempt::Clashed => (*clause, ClauseMark::Clashed),
        Attempt::Pruned => (*clause, ClauseMark::Pruned),
        _ => (*clause, ClauseMark::Used(None)),
    }));
    let line = reading.clauses_for(call, None).next().and_then(|clause| line_of(&reading, Site::Clause(clause)));
    finding.facts = Facts::Fault { fault: "predicate", goal: called, line };
    Some(finding)
}

fn outcome(wording: &Wording, attempt: &Attempt) -> String {
    match attempt {
        Attempt::Clashed => "Its head does not fit.".into(),
        Attempt::Pruned => "A cut takes it away before it is tried.".into(),
        Attempt::Solved => "It gives only other solutions.".into(),
        Attempt::FailedAt(goal) => failure(wording, *goal).unwrap_or_else(|| "It fails.".into()),
    }
}

fn failure(wording: &Wording, node: NodeId) -> Option<String> {
    let reading = &wording.reading;
    let goal = reading.selected(node)?;
    let scope = SourceNames::default().showing(&reading.scope(node), goal);
    let called = term(wording.term(&scope, goal, Operator::ARGUMENT, GOAL));
    let place = wording.place_of_goal(node);
    Some(match place_of_goal(reading, node) {
        Some(written) => {
            let written = excerpt(reading.program.source(written.source), written.span);
            format!("It gets as far as {written} {place}, which is called as {called} and fails.")
        }
        None => format!("It gets as far as {called} {place}, which fails."),
    })
}
