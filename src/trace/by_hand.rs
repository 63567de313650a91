//! A derivation that the user makes: the steps so far, the choices, and why one is refused.

use super::Wording;
use super::derivation::{edge, ending, rule};
use super::narration::{describe, in_argument};
use super::page::{RecordPage, Row};
use super::wording::SEARCH_BUDGET;
use crate::doc::{Line, Role, styled};
use crate::engine::{ByHand, Candidate, Refusal};
use crate::record::{NodeId, TreeNode};
use crate::syntax::Operator;

/// The last `rows` rows or so.
pub fn derivation(hand: &ByHand, wording: &Wording, columns: usize, rows: usize) -> RecordPage {
    let moves = hand.moves();
    let steps = moves.iter().enumerate().rev().map(|(index, made)| {
        let edge = edge(wording, made.resolvent, [index, index + 1], columns);
        [edge, rule(wording, made.node, index + 1, false, "", columns)].concat()
    });
    let last_rules: Vec<usize> = (moves.len().saturating_sub(9)..=moves.len()).collect();
    let groups = [ending(wording, hand.node(), &last_rules, columns)].into_iter().chain(steps);
    let groups = groups.chain([rule(wording, NodeId::ROOT, 0, false, "", columns)]);
    RecordPage::ending_with(groups.map(|lines| lines.into_iter().map(Row::from).collect()), rows)
}

/// The goals around the chosen one, which stands in `▸ ◂`.
pub fn goals(hand: &ByHand, wording: &Wording, chosen: usize, columns: usize) -> Line {
    let scope = wording.reading.scope(hand.node());
    let near = wording.reading.goal_list(hand.node()).enumerate().skip(chosen.saturating_sub(4)).take(12);
    let mut line = Line::plain(if chosen > 4 { "…, " } else { "" });
    let mut end = 0;
    for (index, goal) in near {
        let text = wording.term(&scope, goal.term, Operator::ARGUMENT, columns * 3 / 4);
        line = if index == chosen { line.with(Role::Selected, format!("▸{text}◂")) } else { line.and(text) };
        end = if index == chosen { line.width() } else { end };
        line.push(Role::Plain, if goal.next.is_some() { ", " } else { "" });
    }
    match (end + 2).saturating_sub(columns) {
        0 => line.clipped(columns),
        hidden => Line::plain("…").then(&line.columns(hidden + 1, usize::MAX)).clipped(columns),
    }
}

/// A clause as it is written, which does not give away whether it unifies; or what a solution binds.
pub fn candidate(wording: &Wording, candidate: Candidate, columns: usize) -> Line {
    if let Some(clause) = candidate.clause {
        return Line::new(Role::Clause, format!("{:<4}", wording.clause_tag(clause) + " "))
            .and(wording.clause(clause, columns.saturating_sub(6)));
    }
    let solution = candidate.resolvent.map(|node| wording.reading.resolvent(TreeNode::Node(node)));
    let room = columns.saturating_sub(9);
    let mgu = solution.map(|it| wording.substitution(&it.after, &it.mgu(SEARCH_BUDGET), room)).unwrap_or_default();
    Line::new(Role::Muted, "solution ").with(Role::Substitution, mgu)
}

/// Why a pick is no step.
pub fn refusal(wording: &Wording, refusal: Refusal) -> Line {
    let reading = &wording.reading;
    let (selection, clause) = match refusal {
        Refusal::NoSuchGoal => return Line::plain("There is no such goal."),
        Refusal::NoSuchCandidate => return Line::plain("That goal has no such clause or solution."),
        Refusal::Unfinished => {
            return Line::plain("That goal ran for a long time without a solution. It may never end.");
        }
        Refusal::Stuck(node) => return describe(*wording, TreeNode::Node(node), reading.last_step()),
        Refusal::Clash { selection, clause } => (selection, clause),
    };
    let (head, scope) = reading.trial_head(selection, clause);
    let goal = wording.goal(selection, 40);
    let head = wording.term(&scope, head, Operator::ARGUMENT, 40);
    let pair = |verb| Line::new(Role::Strong, &goal).with(Role::Failure, verb).with(Role::Strong, &head);
    let Some(clash) = reading.clash(selection, clause) else {
        return pair(" unifies with ").and(format!(", but that breaks a waiting {}.", wording.waiting_kind(selection)));
    };
    pair(" does not unify with ").then(&styled(&format!(": {}.", in_argument(wording, &clash))))
}
