//! Why a query has no answer.

use super::json::{ClashJson, Facts};
use super::wording::{GOAL, ROW, line_of, lit_goal, margin};
use super::{AnalysisWording, Finding, FindingKind, Paragraph};
use crate::doc::{Line, Role, and_more, listed, ordinal, term};
use crate::record::{NodeId, Site, TreeNode};
use crate::syntax::Operator;
use crate::term::TermView;
use crate::term::packed::Mismatch;
use crate::trace::marks::ClauseMark;
use crate::trace::narration::describe;
use crate::why::{Generalisation, Rewriting};

const CLASHES: usize = 12;

pub(super) fn dead_end(words: &AnalysisWording, node: NodeId, nth: usize) -> Option<Finding> {
    let wording = words.wording()?;
    let reading = wording.reading;
    let site = Site::of(&reading, node);
    let step = reading.made_in(node).0;
    let mut finding =
        Finding::new(FindingKind::DeadEnd, if nth == 0 { "Where the search got furthest" } else { "Another dead end" });
    let at = format!("{} {}", term(wording.goal(node, GOAL)), wording.place_of_goal(node));
    let clauses = || reading.clauses_for(node, None).filter(|_| !reading.calls_closed(node));
    let mut clashes = Vec::new();
    finding.marks.extend(lit_goal(&reading, node));
    if clauses().next().is_none() {
        finding.say(format!("Prolog gets to {at}."));
        finding.paragraphs.push(Paragraph::Prose(describe(wording, TreeNode::Node(node), reading.last_step())));
    } else {
        finding.say(format!("Prolog gets to {at}, and no head matches:"));
    }
    // The heads that come nearest are the likeliest to have been meant.
    let mut tried: Vec<_> = clauses().take(5000).map(|clause| (clause, reading.clash(node, clause))).collect();
    if tried.len() > CLASHES {
        tried.sort_by_key(|(_, clash)| std::cmp::Reverse(clash.as_ref().map_or(usize::MAX, |clash| clash.argument)));
    }
    for (clause, clash) in tried.iter().take(CLASHES) {
        let (head, scope) = reading.trial_head(node, *clause);
        let head = wording.term(&scope, head, Operator::ARGUMENT, GOAL);
        let reason = clash.as_ref().map_or(format!("it breaks a waiting {}", wording.waiting_kind(node)), |clash| {
            let [goal, head] = wording.clashing_parts(clash, GOAL / 2);
            let verb = if matches!(clash.mismatch, Mismatch::Clash(..)) { "clashes with" } else { "occurs in" };
            format!("in the {} argument, {goal} {verb} {head}", ordinal(clash.argument + 1))
        });
        finding.show(margin(wording.clause_tag(*clause)).with(Role::Strong, &head).and(format!(": {reason}")));
        finding.marks.push((*clause, ClauseMark::Clashed));
        let argument = clash.as_ref().map(|clash| clash.argument + 1);
        clashes.push(ClashJson { line: line_of(&reading, Site::Clause(*clause)), head, argument });
    }
    if let Some(more) = and_more(clauses().count(), CLASHES, "clause") {
        finding.say(more + ".");
    }
    finding.node = Some(node);
    finding.facts = Facts::DeadEnd { goal: wording.goal(node, ROW), line: line_of(&reading, site), step, clashes };
    Some(finding)
}

pub(super) fn generalisations(words: &AnalysisWording, found: &[Generalisation]) -> Vec<Finding> {
    let finding = |(nth, found): (usize, &Generalisation)| {
        let mut finding = Finding::new(
            FindingKind::Generalisation,
            if nth == 0 { "What does succeed" } else { "What also succeeds" },
        );
        let named =
            |terms: &[_]| listed(&terms.iter().map(|it| term(words.write(it, Operator::ARGUMENT))).collect::<Vec<_>>());
        let variables = if found.replaced.len() == 1 { "a new variable" } else { "new variables" };
        let changes = [
            (!found.replaced.is_empty()).then(|| format!("with {variables} for {}", named(&found.replaced))),
            (!found.dropped.is_empty()).then(|| format!("without {}", named(&found.dropped))),
        ];
        let tight = if found.is_tight { ". It fails again if any one symbol is put back" } else { "" };
        finding
            .say(format!("The query succeeds {}{tight}:", listed(&changes.into_iter().flatten().collect::<Vec<_>>())));
        let query = words.query(&found.query);
        let answer = found.answer.as_ref().map(|answer| words.answer(answer));
        finding.show(Line::new(Role::Strong, format!("?- {query}.")));
        if let Some(answer) = &answer {
            finding.show(Line::new(Role::Success, answer));
        }
        // That the query succeeds once nothing is left of what it asked tells nobody anything.
        let goals = found.query.rule(Site::Query).goals;
        finding.is_idle = found.replaced.len() + found.dropped.len() > 2
            || goals.iter().flat_map(TermView::args).all(TermView::is_var);
        finding.facts = Facts::Generalisation { query, answer };
        finding
    };
    found.iter().enumerate().map(finding).collect()
}
