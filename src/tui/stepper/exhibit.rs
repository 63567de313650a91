//! What the stepping screen has to export, in each of its views.

use std::path::Path;

use super::Stepper;
use crate::engine::Stop;
use crate::view::export::paper::{Block, MAX_ROWS, Paper, Text};
use crate::view::export::{Content, Exhibit, MAX_NODES, Part, Tree, derivation};
use crate::view::page::View;
use crate::view::tree::{Extent, picture, sketch};
use crate::view::{Line, Wording};

/// The columns of a view that is exported as it stands.
const COLUMNS: usize = 88;
const EARLIER: &str = "Go back to an earlier step.";

impl Stepper {
    pub(super) fn shown(&mut self) -> Option<Exhibit<'_>> {
        let (view, step) = (self.views.view, self.cursor.step);
        let file = Path::new(self.workspace.files[0].source().short_name()).file_stem()?.to_string_lossy().into_owned();
        let name = if view == View::Tree { file } else { format!("{file}-{}", view.name().to_lowercase()) };
        let is_depth_first = self.run.as_ref()?.machine.options().strategy.is_depth_first();
        if matches!(view, View::LdTree | View::Ports) && !is_depth_first {
            return None;
        }
        let rows = if view == View::Tree { Vec::new() } else { self.page(COLUMNS, MAX_ROWS + 1).rows };
        let wording = self.wording()?;
        Some(match view {
            View::Tree => Exhibit { name, parts: self.tree_parts(wording) },
            View::LdTree => {
                let (wording, entries) = self.views.of_run.ld_tree.as_ref()?.sketch(wording)?;
                let (step, entries) = (wording.reading.last_step(), Some(entries));
                let tree = Tree {
                    wording,
                    step,
                    entries,
                    has_frames: false,
                    is_stopped: false,
                    advice: "Make it shallower with <.",
                };
                Exhibit { name, parts: vec![Part { name: "LD-tree", about: "", content: Content::Tree(tree.into()) }] }
            }
            View::Derivation => {
                let nodes = match self.views.failures {
                    true => derivation::attempts(&wording.reading, step),
                    false => derivation::branch(&wording.reading, wording.reading.node_of(step)),
                };
                Exhibit::working(&name, EARLIER, move || derivation::paper(&wording, &nodes, step))
            }
            _ => {
                let title = Text::plain(format!("{} for ", view.name())).and_code(format!("?- {}.", self.query));
                let lines: Vec<Line> = rows.into_iter().map(|row| row.line).collect();
                Exhibit::working(&name, EARLIER, move || Paper {
                    title: title.clone(),
                    blocks: vec![Block::listing(&lines)],
                })
            }
        })
    }

    fn tree_parts<'a>(&self, wording: Wording<'a>) -> Vec<Part<'a>> {
        let (reading, step, sight) = (&wording.reading, self.cursor.step, self.sight());
        let part = |name, about, step, entries, is_stopped| {
            let tree = Tree {
                wording,
                step,
                entries,
                has_frames: true,
                is_stopped,
                advice: "Fold some of it with f, or set What to the window.",
            };
            Part { name, about, content: Content::Tree(tree.into()) }
        };
        // Keys can come faster than frames, so the last picture may be of another step or another run.
        let window = self.drawn.tree_area();
        let picture = picture(wording, &sight, window.width.into(), window.height.into());
        let folded = sketch(reading, &Extent::around(&picture, &sight, reading), MAX_NODES);
        let mut parts = vec![
            part("as shown", "The tree up to this step, folded as it is here.", step, folded, false),
            part("the window", "Only the nodes around this step.", step, Some(picture.sketch(reading, step)), false),
        ];
        if let Some(run) = &self.run {
            let is_over = run.stop.is_some_and(Stop::is_final);
            let all = sketch(reading, &Extent::whole(&run.machine, reading, is_over), MAX_NODES);
            let about = "All that has been searched, later steps too, with nothing folded.";
            parts.push(part("the whole search", about, reading.horizon(), all, !is_over));
        }
        parts
    }
}
