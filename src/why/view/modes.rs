//! Calls that break a mode comment, and the table of what each mode does.

use serde_json::json;

use super::teller::{GOAL, ROW, line_of, lit_goal};
use super::{Finding, Teller, Topic};
use crate::doc::{DisplayOptions, Line, Role, counted, grouped, ordinal, width};
use crate::record::Site;
use crate::syntax::{Operator, indicator, quoted_atom};
use crate::term::Functor;
use crate::trace::extent;
use crate::trace::narration::term;
use crate::why::modes::{Breach, Sign};
use crate::why::{ModeRow, ModeTable, Outcome};

pub(super) fn breach(teller: &Teller, breach: &Breach) -> Option<Finding> {
    let (wording, reading, node) = (teller.wording()?, teller.study.reading()?, breach.node);
    let (site, mut finding) = (Site::of(&reading, node), Finding::new(Topic::Mode, "A call that breaks its mode"));
    let which = if breach.modes.len() == 1 { "does not fit the mode" } else { "fits none of the modes" };
    finding.say(format!("{} {} {which} in the comments:", term(wording.goal(node, GOAL)), wording.place(site)));
    for (mode, position) in breach.modes.iter().take(8) {
        let wanted = if mode.signs[*position] == Sign::Ground { "must be ground" } else { "must have a variable" };
        let reason = format!(": the {} argument {wanted}", ordinal(position + 1));
        finding.show(Line::new(Role::Clause, format!("{:>2} ", mode.line)).with(Role::Strong, &mode.text).and(reason));
    }
    finding.node = Some(reading.record.shown(node));
    finding.marks.extend(lit_goal(&reading, node));
    let modes: Vec<_> = breach
        .modes
        .iter()
        .map(|(mode, at)| json!({"mode": mode.text, "line": mode.line, "argument": at + 1}))
        .collect();
    finding.facts = json!({"goal": wording.goal(node, ROW), "line": line_of(&reading, site), "modes": modes});
    Some(finding)
}

fn mode(functor: Functor, row: &ModeRow) -> String {
    let signs: Vec<&str> = row.given.iter().map(|given| if *given { "+" } else { "-" }).collect();
    let name = quoted_atom(functor.name.name());
    if signs.is_empty() { name.to_string() } else { format!("{name}({})", signs.join(",")) }
}

fn what_happens(row: &ModeRow) -> Line {
    let (study, count) = (&row.study, row.study.run.answers.count);
    let answers = counted(count, "answer");
    let (role, mark, text) = match study.outcomes()[..] {
        [Outcome::Terminates] if row.misses => (Role::Failure, "✗", "ends, but loses an answer".into()),
        [Outcome::Fails] => (Role::Failure, "✗", "fails, so loses an answer".into()),
        [Outcome::Terminates] => (Role::Success, "✓", format!("ends, {answers}")),
        [Outcome::Error] => (Role::Failure, "⚠", "error".into()),
        [Outcome::InfinitelyManyAnswers] => (Role::Cut, "∞", "infinitely many answers".into()),
        _ if study.endless.is_none() => (Role::Muted, "?", format!("not decided within {}", extent(&study.run))),
        _ if count == 0 && study.has_all_answers() => (Role::Failure, "∞", "diverges".into()),
        _ if study.has_all_answers() => (Role::Failure, "∞", format!("{answers}, then loops")),
        _ => (Role::Cut, "∞", format!("never ends, {}+ answers", grouped(count))),
    };
    Line::new(role, format!("{mark} {text}")).with(Role::Cut, if row.flounders { "; flounders" } else { "" })
}

pub fn mode_table(table: Option<&ModeTable>, functor: Functor, display: DisplayOptions) -> Finding {
    let mut finding = Finding::new(Topic::Mode, format!("The modes of {}", indicator(functor)));
    let Some(table) = table else {
        finding.say("No answer of its own was found to take arguments from. Ask a query that makes it succeed.");
        return finding;
    };
    let cells: Vec<(String, Line)> = table.rows.iter().map(|row| (mode(functor, row), what_happens(row))).collect();
    let widest = cells.iter().map(|(_, what)| what.width()).max().unwrap_or(0);
    for ((mode, what), row) in cells.into_iter().zip(&table.rows) {
        let query = Teller::new(&row.study, display).query(&row.study.case);
        let lead = Line::new(Role::Strong, &mode).and("  ").then(&what).padded(width(&mode) + widest + 4);
        finding.show(lead.and(query));
    }
    finding.say(format!(
        "+ is ground and - is a variable. Each row is the worst that was seen for the arguments of {}; others may do worse.",
        counted(table.samples.len(), "answer")
    ));
    finding
}

/// The samples, and the rows.
pub fn mode_table_json(table: Option<&ModeTable>, functor: Functor) -> [Vec<serde_json::Value>; 2] {
    let Some((table, first)) = table.zip(table.and_then(|table| table.rows.first())) else { return Default::default() };
    let teller = Teller::new(&first.study, DisplayOptions::default());
    let row = |row: &ModeRow| {
        json!({
            "mode": mode(functor, row),
            "query": teller.query(&row.study.case),
            "outcomes": row.study.outcomes().iter().map(|outcome| outcome.name()).collect::<Vec<_>>(),
            "answers": row.study.run.answers.count,
            "flounders": row.flounders,
            "loses_answer": row.misses,
            "queries": row.good.1,
            "queries_ended": row.good.0,
            "says": what_happens(row).columns(2, usize::MAX).to_string(),
        })
    };
    let samples = table.samples.iter().map(|sample| teller.write(sample, Operator::ARGUMENT).into());
    [samples.collect(), table.rows.iter().map(row).collect()]
}
