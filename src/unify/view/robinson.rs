//! Robinson: both terms after each binding, with their first difference underlined.

use super::ending::{clash, occurs};
use super::{Room, Scene, Shown, Textbook};
use crate::doc::{Line, Role, hanging, width};
use crate::syntax::Notation;
use crate::unify::robinson::RobinsonStep;
use crate::unify::{Action, Pair};

pub(super) const TEXTBOOK: Textbook = Textbook {
    rule_word: "Step",
    rules: &[
        ("1", "σ starts empty; walk both terms in preorder to the first difference"),
        ("2a", "a variable X against t without X: σ := σ;[t/X], apply [t/X] to both"),
        ("2b", "any other difference: fail"),
        ("2c", "no difference is left: σ is the mgu"),
    ],
    done: "No difference is left, so σ is the mgu.",
};

impl RobinsonStep {
    fn terms<'a>(&'a self, scene: Scene<'a>) -> Option<&'a Pair> {
        match self {
            RobinsonStep::Start => Some(&scene.trace.problem.terms),
            RobinsonStep::Bind { terms, .. } => Some(terms),
            RobinsonStep::Occurs(_) | RobinsonStep::Clash(_) => None,
        }
    }
}

fn sigma(scene: Scene) -> String {
    format!("σ = {}", scene.style.sequence(scene.trace.bindings_after(scene.step)))
}

impl Shown for RobinsonStep {
    fn rule(&self) -> String {
        match self {
            RobinsonStep::Start => "1",
            RobinsonStep::Bind { .. } => "2a",
            RobinsonStep::Occurs(_) | RobinsonStep::Clash(_) => "2b",
        }
        .into()
    }

    fn state(&self, scene: Scene) -> String {
        let written = |terms| format!("{}, {}", scene.style.pair(terms, " and ", usize::MAX), sigma(scene));
        self.terms(scene).map_or("fail".into(), written)
    }

    fn says(&self, Scene { style, .. }: Scene) -> String {
        match self {
            RobinsonStep::Start => {
                "σ starts empty. The two terms are read together from left to right, until they differ.".into()
            }
            RobinsonStep::Bind { binding, .. } => {
                let (variable, term) = style.brief_binding(binding);
                let written = style.notation.unwrap_or(Notation::TermFirst).write([(variable, &term)]);
                format!(
                    "the first difference is the variable {variable} against {term}. {written} is added to σ and applied to both terms."
                )
            }
            RobinsonStep::Occurs(binding) => format!("at the first difference, {}", occurs(binding, style)),
            RobinsonStep::Clash(difference) => format!("at the first difference, {}", clash(difference, style)),
        }
    }

    fn lines(&self, scene: Scene, page: Room) -> Vec<Line> {
        let Some(terms) = self.terms(scene) else { return Vec::new() };
        let next = scene.at(scene.step + 1);
        let style = scene.style;
        let differs =
            matches!(next.action(), Action::Robinson(_) | Action::Unchecked(_)) && page.now != Some(scene.step);
        let mut lines = hanging(Line::default(), &Line::new(Role::Substitution, sigma(scene)), page.width, 3);
        let columns = page.width.saturating_sub(4);
        let rows = terms.terms().map(|term| style.marked(term, differs.then(|| next.place()), columns));
        let [[left, under_left], [right, under_right]] = rows;
        let column = second_column(scene).max(left.width() + 4);
        let rows = if column + right.width() <= columns {
            vec![left.padded(column).then(&right), under_left.padded(column).then(&under_right)]
        } else {
            vec![left, under_left, right, under_right]
        };
        let kept = rows.iter().filter(|row| differs || page.now.is_some() || !row.trimmed().is_empty());
        lines.extend(kept.map(|row| Line::plain("    ").then(row)));
        lines
    }
}

/// Where the right term starts, so that it stays in one column while the left one grows.
fn second_column(scene: Scene) -> usize {
    let left_width = |step| match scene.at(step).action() {
        Action::Robinson(made) => made.terms(scene).map(|terms| width(&scene.style.term(&terms.left))),
        _ => None,
    };
    (0..scene.trace.steps.len().min(12)).filter_map(left_width).filter(|width| *width < 34).max().unwrap_or(0) + 4
}
