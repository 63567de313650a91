//! A unification, step by step, the way its textbook shows it.

mod ending;
mod equations;
mod style;

pub use style::Style;

use super::{Line, Role};
use crate::unify::{Action, Trace};

/// What to show at a step: at most `height` lines, none wider than `width`.
pub fn picture(trace: &Trace, step: usize, style: Style, width: usize, height: usize) -> Vec<Line> {
    let step = step.min(trace.steps.len() - 1);
    let mut lines = Vec::new();
    for index in (0..=step).rev() {
        if lines.len() > height {
            break;
        }
        let block = match &trace.steps[index].action {
            Action::MartelliMontanari(_) => equations::block(trace, index, step, style, width),
            _ => ending::block(trace, index, style, width),
        };
        lines.splice(0..0, block);
    }
    if lines.len() > height {
        lines.splice(..=lines.len() - height.max(1), [Line::new(Role::Muted, "⋮")]);
    }
    lines.iter().take(height).map(|line| line.clipped(width)).collect()
}

/// One or two sentences on what a step does, and why.
pub fn says(trace: &Trace, step: usize, style: Style) -> Line {
    let step = step.min(trace.steps.len() - 1);
    match &trace.steps[step].action {
        Action::MartelliMontanari(made) => equations::says(trace, step, made, style),
        _ => ending::says(trace, step, style),
    }
}
