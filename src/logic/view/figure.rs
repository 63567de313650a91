//! A refutation as a figure to export: parents above, the empty clause at the bottom, and each mgu on an edge.

use super::proof::rule_title;
use super::{one_line, style};
use crate::doc::figure::{FigureNode, Frame, Growth, Part, Row};
use crate::doc::{DisplayOptions, Figure, FigureKey, Line, Step, clip, width};
use crate::logic::Problem;
use crate::logic::deduction::{Derivation, Inference, Move};

/// Where a clause and an mgu go on in the next row.
const CLAUSE: usize = 34;
const MGU: usize = 28;
/// A longer problem is named by its conclusion.
const TITLE: usize = 60;

/// A clause that is used again is written again, but not derived again. `says` gives a step's sentence.
pub(super) fn draw(
    problem: &Problem,
    proof: &Derivation,
    options: DisplayOptions,
    says: impl Fn(usize) -> Line,
) -> Figure {
    let lines = proof.lines();
    let step_of = |line: usize| Step((line + 1).saturating_sub(proof.given()));
    let mut derived_at = vec![None; lines.len()];
    let mut nodes = Vec::<FigureNode>::new();
    let mut pending = Vec::from_iter(lines.len().checked_sub(1).map(|root| (root, None::<usize>, Vec::new())));
    while let Some((line, parent, label)) = pending.pop() {
        let index = nodes.len();
        let again = parent.filter(|_| derived_at[line].is_some());
        let since = again.map_or(step_of(line), |parent| nodes[parent].since);
        let clause = Line::plain(format!("{}. ", line + 1)).then(&style::clause(&lines[line].clause, |_| None));
        let mut rows = rows(Part::Goals, &clause, CLAUSE, since);
        match lines[line].inference() {
            None if lines[line].is_from_conclusion(problem) => {
                rows.push(Row::new(Part::Remark, "negated conclusion", since));
            }
            None => {}
            Some(_) if again.is_some() => rows.push(Row::new(Part::Remark, "used again", since)),
            Some(inference) => {
                derived_at[line] = Some(index);
                // The derived parent has more above it. On the left, it keeps a long proof narrow.
                let mut parents: Vec<(usize, usize)> = inference.step.parents().enumerate().collect();
                parents.sort_by_key(|(_, parent)| (lines[*parent].inference().is_none(), *parent));
                for (nth, (position, parent)) in parents.iter().rev().enumerate() {
                    pending.push((*parent, Some(index), edge(inference, *position == 1, nth == 0, options, since)));
                }
            }
        }
        nodes.push(FigureNode { parent, since, label, rows, ..FigureNode::default() });
    }
    let frame = |step: usize| {
        let current = (step > 0).then(|| derived_at[proof.given() + step - 1]).flatten();
        Frame { step: Step(step), current, lit: Vec::new(), says: says(step) }
    };
    let frames = (0..=lines.len() - proof.given()).map(frame).collect();
    Figure { title: title(problem), nodes, key: FigureKey::default(), frames, growth: Growth::Up }
}

fn title(problem: &Problem) -> String {
    let whole = one_line(problem);
    match whole.rfind('⊢').filter(|at| *at > 0 && width(&whole) > TITLE) {
        Some(at) => clip(&format!("… {}", &whole[at..]), TITLE),
        None => clip(&whole, TITLE),
    }
}

/// The second parent is the one that is renamed apart, and the rightmost edge has the rule and the mgu.
fn edge(inference: &Inference, is_second: bool, is_rightmost: bool, options: DisplayOptions, since: Step) -> Vec<Row> {
    let mut label = Vec::new();
    if is_second && !inference.renaming.is_empty() {
        let renaming = Line::plain("renamed ").and(style::substitution(&inference.renaming, options));
        label.extend(rows(Part::Remark, &renaming, MGU, since));
    }
    if is_rightmost && !matches!(inference.step, Move::Resolve { .. }) {
        label.push(Row::new(Part::Remark, rule_title(inference.step).to_lowercase(), since));
    }
    if is_rightmost && !inference.substitution.is_empty() {
        label.extend(rows(Part::Mgu, &Line::plain(style::substitution(&inference.substitution, options)), MGU, since));
    }
    label
}

fn rows(part: Part, text: &Line, columns: usize, since: Step) -> Vec<Row> {
    text.wrapped(columns).iter().map(|row| Row::new(part, row.to_string(), since)).collect()
}
