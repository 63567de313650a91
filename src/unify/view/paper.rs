//! A unification as a table, to be exported.

use super::substitutions::renamed_apart;
use super::{Page, Scene, Style};
use crate::doc::{Block, Line, Paper, Role, Text};
use crate::unify::{Algorithm, Substitution, Trace};

/// `renaming` is what was applied to the second term first, if anything was.
pub fn paper(trace: &Trace, renaming: Option<&Substitution>, style: Style) -> Paper {
    let style = Style { ascii: false, ..style };
    let [left, right] = trace.problem.terms.terms().map(|term| style.whole(term));
    let problem = Text::plain("Unify ").and_code(left).and(" and ").and_code(right).and(".");
    let renamed = renaming.map(|renaming| Text::from(&renamed_apart(renaming, style)));
    let opening = renamed.into_iter().chain([problem]).map(Block::Paragraph);
    Paper {
        title: Text::plain(format!("Unification: {}", trace.algorithm.title())),
        blocks: opening.chain(working(trace, style)).collect(),
    }
}

/// Each step with the state that it leads to, and then the outcome.
pub fn working(trace: &Trace, style: Style) -> Vec<Block> {
    let (end, has_sets) = (Scene::new(trace, usize::MAX, style), trace.algorithm == Algorithm::MartelliMontanari);
    let row = |step: usize| {
        let scene = end.at(step);
        let name = if has_sets { format!("S{step}") } else { (step + 1).to_string() };
        let name = if scene.state() == "fail" { String::new() } else { name };
        [Text::plain(name), Text::code(scene.state()), Text::plain(scene.says())]
    };
    let table = Block::table(["", if has_sets { "Equations" } else { "State" }, "Why"], (0..end.step).map(row));
    let outcome = end.lines(Page { width: 84, now: None, cursor: None });
    let is_aligned = outcome.iter().flat_map(Line::runs).any(|run| run.role == Role::Flagged);
    let results = match is_aligned {
        true => vec![Block::listing(&outcome)],
        false => outcome.iter().map(labelled).map(Block::Paragraph).collect(),
    };
    [table, Block::Paragraph(Text::plain(end.says()))].into_iter().chain(results).collect()
}

/// A line of the outcome, without the spaces that align it on a screen.
fn labelled(line: &Line) -> Text {
    let (label, value) = (line.columns(0, 10).to_string(), line.columns(10, usize::MAX));
    match label.trim() {
        _ if !label.ends_with(' ') => Text::plain(line),
        "" => Text::plain(value),
        label => Text::plain(format!("{label}: ")).and_code(value),
    }
}
