//! Calls that break a mode comment, and the table of what each mode does.

use super::json::{BrokenModeJson, Facts, ModeJson, ModeTableJson};
use super::wording::{GOAL, ROW, line_of, lit_goal, margin};
use super::{AnalysisWording, Finding, FindingKind};
use crate::doc::{DisplayOptions, Line, Role, counted, grouped, ordinal, term, width};
use crate::record::Site;
use crate::syntax::{Operator, indicator, quoted_atom};
use crate::term::Functor;
use crate::trace::extent;
use crate::why::modes::{Breach, Sign};
use crate::why::{ModeRow, ModeTable, Outcome};

pub(super) fn breach(words: &AnalysisWording, breach: &Breach) -> Option<Finding> {
    let wording = words.wording()?;
    let reading = wording.reading;
    let node = breach.node;
    let site = Site::of(&reading, node);
    let mut finding = Finding::new(FindingKind::Mode, "A call that breaks its mode");
    let which = if breach.modes.len() == 1 { "does not fit the mode" } else { "fits none of the modes" };
    finding.say(format!("{} {} {which} in the comments:", term(wording.goal(node, GOAL)), wording.place_of_goal(node)));
    for (mode, position) in breach.modes.iter().take(8) {
        let wanted = if mode.signs[*position] == Sign::Ground { "must be ground" } else { "must have a variable" };
        let reason = format!(": the {} argument {wanted}", ordinal(position + 1));
        finding.show(margin(mode.line).with(Role::Strong, &mode.text).and(reason));
    }
    finding.node = Some(reading.record.shown(node));
    finding.marks.extend(lit_goal(&reading, node));
    let modes: Vec<_> = breach
        .modes
        .iter()
        .map(|(mode, at)| BrokenModeJson { mode: mode.text.clone(), line: mode.line, argument: at + 1 })
        .collect();
    finding.facts = Facts::BrokenMode { goal: wording.goal(node, ROW), line: line_of(&reading, site), modes };
    Some(finding)
}

fn mode(functor: Functor, row: &ModeRow) -> String {
    let signs: Vec<&str> = row.given.iter().map(|given| if *given { "+" } else { "-" }).collect();
    let name = quoted_atom(functor.name.name());
    if signs.is_empty() { name.to_string() } else { format!("{name}({})", signs.join(",")) }
}

/// With its role and its mark.
fn what_happens(row: &ModeRow) -> (Role, &'static str, String) {
    let analysis = &row.analysis;
    let count = row.analysis.run.answers.count;
    let answers = counted(count, "answer");
    let (role, mark, text) = match analysis.outcomes()[..] {
        [Outcome::Terminates] if row.misses => (Role::Failure, "✗", "ends, but loses an answer".into()),
        [Outcome::Fails] => (Role::Failure, "✗", "fails, so loses an answer".into()),
        [Outcome::Terminates] => (Role::Success, "✓", format!("ends, {answers}")),
        [Outcome::Error] => (Role::Failure, "⚠", "error".into()),
        [Outcome::InfinitelyManyAnswers] => (Role::Notice, "∞", "infinitely many answers".into()),
        _ if analysis.endless.is_none() => (Role::Muted, "?", format!("not decided within {}", extent(&analysis.run))),
        _ if count == 0 && analysis.has_all_answers() => (Role::Failure, "∞", "diverges".into()),
        _ if analysis.has_all_answers() => (Role::Failure, "∞", format!("{answers}, then loops")),
        _ => (Role::Notice, "∞", format!("never ends, {}+ answers", grouped(count))),
    };
    (role, mark, text + if row.flounders { "; flounders" } else { "" })
}

pub fn mode_table(table: Option<&ModeTable>, functor: Functor, display: DisplayOptions) -> Finding {
    let mut finding = Finding::new(FindingKind::Mode, format!("The modes of {}", indicator(functor)));
    let Some(table) = table else {
        finding.say("No answer of its own was found to take arguments from. Ask a query that makes it succeed.");
        return finding;
    };
    let marked = |(role, mark, text)| Line::new(role, format!("{mark} {text}"));
    let cells: Vec<_> = table.rows.iter().map(|row| (mode(functor, row), marked(what_happens(row)))).collect();
    let widest = cells.iter().map(|(_, what)| what.width()).max().unwrap_or(0);
    for ((mode, what), row) in cells.into_iter().zip(&table.rows) {
        let query = AnalysisWording::new(&row.analysis, display).query(&row.analysis.query);
        let lead = Line::new(Role::Strong, &mode).and("  ").then(&what).padded(width(&mode) + widest + 4);
        finding.show(lead.and(query));
    }
    finding.say(format!(
        "+ is ground and - is a variable. Each row is the worst that was seen for the arguments of {}; others may do worse.",
        counted(table.samples.len(), "answer")
    ));
    finding
}

pub fn mode_table_json(table: Option<&ModeTable>, functor: Functor) -> ModeTableJson {
    let words = table
        .and_then(|table| table.rows.first())
        .map(|first| AnalysisWording::new(&first.analysis, DisplayOptions::default()));
    let row = |row: &ModeRow| ModeJson {
        mode: mode(functor, row),
        query: AnalysisWording::new(&row.analysis, DisplayOptions::default()).query(&row.analysis.query),
        outcomes: row.analysis.outcome_names(),
        answers: row.analysis.run.answers.count,
        flounders: row.flounders,
        loses_answer: row.misses,
        queries: row.good.1,
        queries_ended: row.good.0,
        says: what_happens(row).2,
    };
    let samples =
        table.iter().flat_map(|table| &table.samples).filter_map(|it| Some(words?.write(it, Operator::ARGUMENT)));
    let modes = table.iter().flat_map(|table| &table.rows).map(row).collect();
    let says = mode_table(table, functor, DisplayOptions::default()).says();
    ModeTableJson { predicate: indicator(functor), samples: samples.collect(), modes, says }
}
