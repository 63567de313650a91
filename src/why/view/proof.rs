//! An answer's proof, and the dialogue about it.

use super::json::{ClaimJson, Facts};
use super::wording::{GOAL, ROW, line_of, lit_goal, margin};
use super::{AnalysisWording, Finding, FindingKind, Paragraph};
use crate::doc::tree::Rails;
use crate::doc::{Line, Role, and_more, listed, ordinal, term};
use crate::record::Site;
use crate::syntax::Operator;
use crate::term::TermView;
use crate::term::packed::Bindings;
use crate::trace::marks::ClauseMark;
use crate::trace::{Proviso, Wording};
use crate::why::{Claim, Dialogue, Proof, Turn};

fn stated(wording: &Wording, claim: &Claim, columns: usize) -> String {
    let goal = wording.reading.selected(claim.node);
    goal.map(|goal| wording.term(&wording.reading.scope(claim.as_of), goal, Operator::ARGUMENT, columns))
        .unwrap_or_default()
}

/// With at most so many rows. Answers count from 0.
pub fn proof(words: &AnalysisWording, proof: &Proof, nth: usize, rows: usize) -> Option<Finding> {
    let wording = words.wording()?;
    let reading = wording.reading;
    let answer = wording.answer(proof.answer, ROW);
    let mut finding = Finding::new(FindingKind::Proof, format!("The proof of the {} answer", ordinal(nth + 1)));
    let mut claims = Vec::new();
    finding.paragraphs.push(Paragraph::Prose(answer.clone().and(", because:")));
    let mut rails = Rails::default();
    let leads: Vec<Line> = proof.claims.iter().take(rows).rev().map(|claim| rails.lead(claim.depth + 1, ROW)).collect();
    for (claim, lead) in proof.claims.iter().zip(leads.into_iter().rev()) {
        let goal = stated(&wording, claim, GOAL);
        let by = claim.clause.map(|clause| format!("  {}", wording.clause_name(clause))).unwrap_or_default();
        finding.show(lead.and(&goal).with(Role::Clause, by));
        let mark = claim.clause.map(|clause| (clause, ClauseMark::Used(None)));
        finding.marks.extend(mark.filter(|mark| !finding.marks.contains(mark)));
        claims.push(ClaimJson {
            goal,
            depth: claim.depth,
            line: claim.clause.and_then(|clause| line_of(&reading, Site::Clause(clause))),
        });
    }
    if let Some(more) = and_more(proof.claims.len(), rows, "goal") {
        finding.show(Line::new(Role::Muted, more));
    }
    if let Some(proviso) = Proviso::at(&reading, proof.answer) {
        finding.say(proviso.sentence("The answer"));
    }
    finding.node = Some(proof.answer);
    finding.facts =
        Facts::Proof { answer: answer.to_string(), goals: claims, omitted: proof.claims.len().saturating_sub(rows) };
    Some(finding)
}

/// The next question, or what the replies come to.
pub fn dialogue(words: &AnalysisWording, dialogue: &Dialogue) -> Option<Finding> {
    let wording = words.wording()?;
    let reading = wording.reading;
    let proof = &dialogue.proof;
    let (Turn::Ask(index) | Turn::Fault(index)) = dialogue.turn() else {
        let mut finding = Finding::new(FindingKind::Proof, "The query is at fault");
        finding.say("Every goal of the query is true, so the query does not ask what you meant.");
        finding.facts = Facts::QueryAtFault { fault: "query" };
        return Some(finding);
    };
    let claim = &proof.claims[index];
    let mut finding = Finding::new(FindingKind::Proof, "The clause at fault");
    let goal = stated(&wording, claim, ROW);
    finding.node = Some(reading.record.shown(claim.node));
    match (dialogue.turn(), claim.clause) {
        (Turn::Ask(_), _) => {
            let scope = reading.scope(claim.as_of);
            let has_variables = reading
                .selected(claim.node)
                .is_some_and(|goal| scope.view(goal).subterms().take(2000).any(TermView::is_var));
            let always =
                if has_variables && claim.clause.is_some() { ", whatever its variables stand for" } else { "" };
            finding.heading = format!("Question {}", dialogue.replies.len() + 1);
            finding.say(format!("Should {} be true{always}?", term(&goal)));
            finding.marks.extend(lit_goal(&reading, claim.node));
            finding.facts = Facts::Question { question: goal };
        }
        (_, Some(clause)) => {
            let mut premises: Vec<String> = proof
                .premises(index)
                .take(8)
                .map(|premise| term(stated(&wording, &proof.claims[premise], GOAL)))
                .collect();
            premises.dedup();
            let from = match premises.len() {
                0 => "with no condition".into(),
                count => format!("from {}, which {} true", listed(&premises), if count == 1 { "is" } else { "are" }),
            };
            finding.say(format!(
                "The clause {} is wrong. It proves {}, which is false, {from}.",
                wording.place(Site::Clause(clause)),
                term(&goal)
            ));
            let written = wording.clause(clause, ROW);
            finding.show(margin(wording.clause_tag(clause)).and(written));
            finding.marks.push((clause, ClauseMark::Used(None)));
            finding.facts = Facts::Fault { fault: "clause", goal, line: line_of(&reading, Site::Clause(clause)) };
        }
        (_, None) => {
            let site = Site::of(&reading, claim.node);
            finding.heading = "The goal at fault".into();
            let cause = match reading.record.table_called(claim.node) {
                Some(_) => "and its table's proof is too large to follow from here",
                None => "so the goal inside it has an answer too few or too many",
            };
            finding.say(format!(
                "{} {} is false, {cause}. Ask why of that goal.",
                term(&goal),
                wording.place_of_goal(claim.node)
            ));
            finding.marks.extend(lit_goal(&reading, claim.node));
            finding.facts = Facts::Fault { fault: "goal", goal, line: line_of(&reading, site) };
        }
    }
    Some(finding)
}
