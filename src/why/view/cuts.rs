//! What a cut did, and what a cut that was missed would have done.

use super::json::Facts;
use super::wording::{GOAL, ROW, line_of, lit_goal};
use super::{AnalysisWording, Finding, FindingKind};
use crate::doc::{counted, listed, ordinal, term};
use crate::record::{NodeId, Site, TreeNode};
use crate::trace::Wording;
use crate::trace::marks::ClauseMark;
use crate::why::{Bypass, Colour, Cut};

pub(super) fn cut(words: &AnalysisWording, cut: &Cut) -> Option<Finding> {
    let wording = words.wording()?;
    let reading = wording.reading;
    let nth = cut.nth.map(|nth| ordinal(nth + 1) + " ").unwrap_or_default();
    let name = format!("The {nth}cut {}", wording.place(cut.site));
    let (colour, verdict) = match &cut.colour {
        Colour::Red { removed, added, is_all } => {
            let least = if *is_all { "" } else { "at least " };
            let removes = (!removed.is_empty()).then(|| format!("it removes {least}{}", words.the_answers(removed)));
            let adds = (!added.is_empty()).then(|| format!("only with it is there {}", words.the_answers(added)));
            (
                "red",
                format!(
                    "is red for this query: {}.",
                    [removes, adds].into_iter().flatten().collect::<Vec<_>>().join("; and ")
                ),
            )
        }
        Colour::Green { repeats, steps } => {
            let saved = steps.map(|steps| steps.saturating_sub(words.analysis.run.machine.steps()));
            let gain = match (saved, repeats) {
                _ if words.analysis.endless.is_some() => String::new(),
                (None, _) => " But without it the search would never end.".into(),
                (Some(0), _) => String::new(),
                (Some(saved), 0) => format!(" It saves {}.", counted(saved, "inference")),
                (Some(saved), _) => {
                    format!(" It saves {} and {}.", counted(saved, "inference"), counted(*repeats, "repeated answer"))
                }
            };
            ("green", format!("is green for this query: without it there is no other answer.{gain}"))
        }
        Colour::Guard => ("guard", "keeps this query from an error, which would come before any other answer.".into()),
        Colour::Undecided { steps } => {
            ("undecided", format!("has a colour that is not decided within {}.", counted(*steps, "inference")))
        }
    };
    let heading = match cut.colour {
        Colour::Red { .. } => "A red cut",
        Colour::Green { .. } => "A green cut",
        Colour::Guard | Colour::Undecided { .. } => "A cut",
    };
    let mut finding = Finding::new(FindingKind::Cut, heading);
    finding.say(format!("{name} {verdict}"));
    finding.branches = cut.pruned.iter().filter_map(|spot| Some((*spot, branch_name(&wording, *spot)?))).collect();
    let names: Vec<String> = finding.branches.iter().map(|(_, name)| name.clone()).collect();
    let subject = if cut.nth.is_some() { "The cuts there prune" } else { "It prunes" };
    finding.say(match names.len() {
        0 => format!("{subject} nothing: no other branch is waiting."),
        1..=3 => format!("{subject} {}.", listed(&names)),
        _ => format!("{subject} {}, and more.", names[..3].join(", ")),
    });
    finding.node = Some(reading.record.shown(NodeId::new(cut.node.index() + 1)));
    finding.marks.extend(lit_goal(&reading, cut.node));
    finding
        .marks
        .extend(cut.pruned.iter().filter_map(|spot| Some((reading.resolvent(*spot).clause?.0, ClauseMark::Pruned))));
    let (removed, added) = match &cut.colour {
        Colour::Red { removed, added, .. } => (words.answers(removed), words.answers(added)),
        _ => Default::default(),
    };
    finding.facts = Facts::Cut { line: line_of(&reading, cut.site), colour, removed, added, pruned: names };
    Some(finding)
}

/// `line 2 for p(X)`.
pub fn branch_name(wording: &Wording, spot: TreeNode) -> Option<String> {
    let TreeNode::Pruned { parent, clause, .. } = spot else { return None };
    let what = match clause {
        Some(clause) => format!("{} for", wording.clause_name(clause)),
        None if wording.reading.resolvent(spot).is_more() => "the other solutions of".into(),
        None => "the right side of".into(),
    };
    Some(format!("{what} {}", wording.goal(parent, GOAL / 2 + 10)))
}

pub(super) fn bypass(words: &AnalysisWording, bypass: &Bypass) -> Option<Finding> {
    let wording = words.wording()?;
    let reading = wording.reading;
    let clash = reading.clash(bypass.node, bypass.missed)?;
    let mut finding = Finding::new(FindingKind::MissedCut, "A red cut that was missed");
    let [given, written] = wording.clashing_parts(&clash, GOAL / 2).map(term);
    let goal = term(wording.goal(bypass.node, GOAL));
    let missed = wording.place(Site::Clause(bypass.missed));
    let used = wording.clause_name(bypass.used);
    finding.say(format!(
        "{goal} never gets to the cut {missed}: in the last argument, {given} clashes with {written}. So {used} is tried, and succeeds."
    ));
    let open = words.query(&bypass.open);
    let answers = &bypass.answers;
    let gives = if answers.is_empty() { "fails".into() } else { format!("gives only {}", words.the_answers(answers)) };
    finding.say(format!(
        "But {} {gives}, since there the cut removes this very result: {used} relies on it.",
        term(&open)
    ));
    finding.say(format!("Unify the result after the cut, or give {used} the test that the cut stands for."));
    finding.node = Some(bypass.node);
    finding.marks = vec![(bypass.missed, ClauseMark::Clashed), (bypass.used, ClauseMark::Used(None))];
    finding.facts = Facts::MissedCut {
        goal: wording.goal(bypass.node, ROW),
        line: line_of(&reading, Site::Clause(bypass.missed)),
        used_line: line_of(&reading, Site::Clause(bypass.used)),
        query: open,
        answers: words.answers(answers),
    };
    Some(finding)
}
