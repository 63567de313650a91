//! The steps that all algorithms share: the outcome, and what happens without the occurs check.

use super::Style;
use crate::unify::{Action, Failure, Outcome, Trace};
use crate::view::{Line, Role};

pub(super) fn block(trace: &Trace, index: usize, style: Style, width: usize) -> Vec<Line> {
    let line = match (&trace.steps[index].action, &trace.outcome) {
        (Action::End, Outcome::Unified(mgu)) => Line::new(Role::Success, "mgu ").and(style.set(mgu.bindings())),
        (Action::End, Outcome::Cyclic(cyclic)) => Line::new(Role::Failure, "cyclic ").and(style.set(cyclic.bindings())),
        (Action::End, Outcome::Failed(_)) => Line::new(Role::Failure, "✗ no unifier"),
        _ => Line::plain(style.set(trace.bindings_after(index))),
    };
    line.wrapped(width)
}

pub(super) fn says(trace: &Trace, index: usize, style: Style) -> Line {
    Line::plain(match (&trace.steps[index].action, &trace.outcome) {
        (Action::Unchecked(binding) | Action::Continued(binding), _) => {
            format!(
                "Without the occurs check, Prolog binds {} to {}.",
                binding.variable.name(),
                style.brief(&binding.term)
            )
        }
        (Action::Abridged, _) => "The remaining steps are too many to show.".into(),
        (_, Outcome::Unified(_)) => "No rule applies any more, so the last set is the mgu.".into(),
        (_, Outcome::Cyclic(_)) => "Prolog succeeds, but with a cyclic term: this is no unifier.".into(),
        (_, Outcome::Failed(Failure::Clash(pair))) => {
            format!("There is no unifier: {} and {} clash.", style.brief(&pair.left), style.brief(&pair.right))
        }
        (_, Outcome::Failed(Failure::Occurs { variable, term })) => {
            format!("There is no unifier: {} occurs in {}.", variable.name(), style.brief(term))
        }
    })
}
