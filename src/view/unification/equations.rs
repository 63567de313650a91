//! Martelli–Montanari: the sets S0, S1…, with an arrow at the chosen equation.

use super::Style;
use crate::unify::martelli_montanari::{Application, Rule, Step};
use crate::unify::{Action, Pair, Trace};
use crate::view::{Line, Role};

fn step_at(trace: &Trace, index: usize) -> Option<&Step> {
    match &trace.steps.get(index)?.action {
        Action::MartelliMontanari(step) => Some(step),
        _ => None,
    }
}

/// The set that step `index` makes, as it looks at step `now`.
pub(super) fn block(trace: &Trace, index: usize, now: usize, style: Style, width: usize) -> Vec<Line> {
    let Some(set) = step_at(trace, index).and_then(|step| step.set.as_ref()) else { return Vec::new() };
    let next = step_at(trace, index + 1).filter(|_| index < now).and_then(|step| step.applied);
    let row = |(at, equation): (usize, &Pair)| {
        let label = Line::new(Role::Strong, if at == 0 { format!("S{index}") } else { String::new() }).padded(5);
        let text = equation.terms().map(|side| style.term(side, 699)).join(" = ");
        match next.filter(|applied| applied.equation == at) {
            Some(applied) => (label.with(Role::Selected, text).clipped(width.saturating_sub(10)))
                .with(Role::Clause, format!("  ← rule {}", applied.rule.number())),
            None => label.and(text),
        }
    };
    set.iter().enumerate().map(row).chain([Line::default()]).collect()
}

pub(super) fn says(trace: &Trace, index: usize, step: &Step, style: Style) -> Line {
    let before = index.checked_sub(1).and_then(|before| step_at(trace, before)?.set.as_ref());
    let Some((Application { rule, equation }, before)) = step.applied.zip(before) else {
        return Line::plain("S0 holds the equations that must be solved.");
    };
    let [left, right] = before[equation].terms().map(|side| style.brief(side));
    Line::new(Role::Clause, format!("Rule {}", rule.number())).and(": ").and(match rule {
        Rule::Decompose => format!("{left} and {right} start alike, so their arguments must be equal."),
        Rule::Clash => format!("{left} and {right} clash."),
        Rule::Delete => format!("{left} = {right} always holds, so it is deleted."),
        Rule::Swap => format!("{left} = {right} is turned round, to put the variable on the left."),
        Rule::Eliminate => format!("{right} is put for {left} in the other equations."),
        Rule::Occurs => format!("{left} occurs in {right}."),
    })
}
