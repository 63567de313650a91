//! The dialogue about a missing answer.

use super::json::Facts;
use super::wording::{GOAL, ROW, line_of, lit_goal};
use super::{AnalysisWording, Finding, FindingKind};
use crate::doc::{Line, Role, term};
use crate::record::Site;
use crate::syntax::{Operator, indicator};
use crate::trace::listing::ClauseMark;
use crate::trace::naming::SourceNames;
use crate::why::missing::solutions;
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
        finding.say("No goal of the query lacks a solution, so the query does not ask what you meant.");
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
    finding.say(format!(
        "{} lacks a solution, though none of the calls that it makes does. So a clause of {} is missing, or one has a head, a test or a cut that keeps this case out:",
        term(&called),
        term(indicator(functor))
    ));
    for clause in reading.clauses_for(call, None).take(CLAUSES) {
        finding.show(
            Line::new(Role::Clause, format!("{:>2} ", wording.clause_tag(clause))).and(wording.clause(clause, ROW)),
        );
        finding.marks.push((clause, ClauseMark::Used(None)));
    }
    let line = reading.clauses_for(call, None).next().and_then(|clause| line_of(&reading, Site::Clause(clause)));
    finding.facts = Facts::Fault { fault: "predicate", goal: called, line };
    Some(finding)
}
