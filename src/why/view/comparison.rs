//! The differences between two runs of one query.

use super::AnalysisWording;
use super::json::{ComparisonJson, SideJson};
use super::outcome::heading;
use super::wording::{GOAL, counted_answers};
use crate::doc::{DisplayOptions, Line, Role, Step, counted, grouped, styled, term};
use crate::engine::Stop;
use crate::record::{Event, TreeNode};
use crate::term::packed::Bindings;
use crate::trace::{Wording, extent, tree};
use crate::why::{Analysis, Comparison, Difference};

/// `Terminates: 2 answers, 7 steps`.
pub fn tally(analysis: &Analysis) -> String {
    let count = analysis.run.answers.count;
    let steps = extent(&analysis.run);
    let answers = counted_answers(count);
    let what = heading(&analysis.outcomes());
    match (analysis.has_ended(), analysis.has_all_answers()) {
        (true, _) => format!("{what}: {answers}, {steps}"),
        (false, true) => format!("{what}: {answers}"),
        (false, false) => format!("{what}: {answers} in the first {steps}"),
    }
}

/// What a side does in a step, after its name.
fn deed(wording: Wording, step: Step) -> String {
    let reading = &wording.reading;
    let node = wording.reading.node_of(step);
    let resolvent = reading.resolvent(TreeNode::Node(node));
    let goals = wording.printer.goals(resolvent.goals(8).into_iter().map(|goal| resolvent.after.view(goal)), GOAL);
    let by = reading.clause(node).map(|clause| format!(" by {}", wording.clause_name(clause))).unwrap_or_default();
    match reading.event_at(step) {
        Event::Exhaust => "has no choice left".into(),
        Event::Fail => format!("fails at {}", term(wording.goal(node, GOAL))),
        Event::Raise(_) => format!("raises an error at {}", term(wording.goal(node, GOAL))),
        _ if goals.is_empty() => format!("succeeds{by}"),
        _ => format!("gets to {}{by}", term(goals)),
    }
}

/// The first difference between the trees, and those between the answers.
pub fn differences(comparison: &Comparison, names: &[String; 2], display: DisplayOptions) -> [Line; 2] {
    let tellers = comparison.sides.each_ref().map(|analysis| AnalysisWording::new(analysis, display));
    let trees = match comparison.difference {
        Difference::None => "The two searches take the same steps.".into(),
        Difference::NotBefore(step) => {
            format!("The first {} are the same; no more were compared.", counted(step.0.saturating_sub(1), "step"))
        }
        Difference::At(step) => {
            let [left, right] =
                tellers.map(|words| words.wording().map(|wording| deed(wording, step)).unwrap_or_default());
            let how = if left == right { ", with other bindings or on another branch" } else { "" };
            format!(
                "They first differ in step {}: {} {left}, and {} {right}{how}.",
                grouped(step.0),
                names[0],
                names[1]
            )
        }
    };
    [styled(&trees), styled(&answers(comparison, names, &tellers))]
}

fn answers(comparison: &Comparison, names: &[String; 2], tellers: &[AnalysisWording; 2]) -> String {
    let [left, right] = comparison.sides.each_ref().map(|analysis| &analysis.run.answers);
    let only = |side: usize| {
        let own = comparison.only(side);
        let other = &comparison.sides[1 - side];
        let own = Some(own).filter(|own| !own.is_empty())?;
        let answers = tellers[side].the_answers(&own);
        Some(if other.has_all_answers() {
            format!("Only {} gives {answers}.", names[side])
        } else {
            format!("In its first {}, {} has not given {answers}.", extent(&other.run), names[1 - side])
        })
    };
    let sentences: Vec<String> = (0..2).filter_map(only).collect();
    let so_far = if comparison.sides.iter().all(Analysis::has_all_answers) { "" } else { " so far" };
    match () {
        () if !sentences.is_empty() => sentences.join(" "),
        () if !(left.is_whole && right.is_whole) => "The answers are too many or too large to compare.".into(),
        () if left.count + right.count == 0 => format!("Neither gives an answer{so_far}."),
        () if !left.is_same_sequence(right) => {
            format!("The answers are the same{so_far}, but come in another order.")
        }
        () if left.count != right.count => format!("The answers are the same{so_far}, but for repeats."),
        () => format!("The answers are the same{so_far}."),
    }
}

/// Both trees, each in half the columns, cut off after so many rows.
pub fn side_by_side(
    comparison: &Comparison,
    names: &[String; 2],
    display: DisplayOptions,
    columns: usize,
    rows: usize,
) -> Vec<Line> {
    let half = columns.saturating_sub(3) / 2;
    let [left, right] = [0, 1].map(|side| {
        let analysis = &comparison.sides[side];
        let mut lines = vec![Line::new(Role::Strong, &names[side])];
        lines.extend(Line::plain(tally(analysis)).wrapped(half));
        let drawing = AnalysisWording::new(analysis, display)
            .wording()
            .into_iter()
            .flat_map(|wording| tree::text(wording, half, usize::MAX));
        lines.extend([Line::default()].into_iter().chain(
            drawing.take(rows + 1).enumerate().map(
                |(row, line)| {
                    if row < rows { line } else { Line::new(Role::Muted, "⋮") }
                },
            ),
        ));
        lines
    });
    let row = |index: usize| {
        let [left, right] =
            [&left, &right].map(|side| side.get(index).map(|line| line.clipped(half)).unwrap_or_default());
        left.padded(half).with(Role::Muted, if right.is_empty() { " │" } else { " │ " }).then(&right)
    };
    (0..left.len().max(right.len())).map(row).collect()
}

pub fn comparison_json(comparison: &Comparison, names: &[String; 2]) -> ComparisonJson {
    let sides = [0, 1].map(|side| {
        let analysis = &comparison.sides[side];
        let words = AnalysisWording::new(&comparison.sides[side], DisplayOptions::default());
        SideJson {
            name: names[side].clone(),
            outcomes: analysis.outcome_names(),
            end: analysis.run.stop.map(Stop::name),
            steps: analysis.run.machine.steps(),
            answers: analysis.run.answers.count,
            all_answers_known: analysis.has_all_answers(),
            only_here: words.answers(&comparison.only(side)),
        }
    });
    let first_difference = if let Difference::At(step) = comparison.difference { Some(step.0) } else { None };
    let says = differences(comparison, names, DisplayOptions::default()).map(|line| line.to_string()).join(" ");
    ComparisonJson { sides, first_difference, same_steps: comparison.difference == Difference::None, says }
}
