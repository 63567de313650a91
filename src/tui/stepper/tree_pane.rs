//! The Prolog tree, and how the user has chosen to look at it.

use ratatui::layout::Rect;
use rustc_hash::FxHashMap;

use super::session::Session;
use crate::doc::render::MAX_NODES;
use crate::doc::{Line, summarise_diagnostic};
use crate::engine::Stop;
use crate::record::{NodeId, RecordView, TreeNode};
use crate::trace::tree::{Direction, Extent, Layout, Picture, TreeStyle, TreeViewport, picture, sketch};
use crate::trace::{Cursor, Wording};
use crate::tui::canvas::Canvas;
use crate::tui::export::{Content, Part, Tree};
use crate::tui::widgets::{Notice, more};

#[derive(Default)]
pub(super) struct TreePane {
    /// The node that the user has moved to.
    pub focus: Option<TreeNode>,
    pan: (isize, isize),
    folds: FxHashMap<NodeId, bool>,
    layout: Option<Layout>,
    pub style: TreeStyle,
    /// The last one that was drawn, for the mouse and the arrow keys.
    picture: Option<Picture>,
}

impl TreePane {
    /// Stepping undoes looking around.
    pub fn look_back(&mut self) {
        self.focus = None;
        self.pan = (0, 0);
    }

    pub fn reset_folds(&mut self) {
        self.folds.clear();
    }

    pub fn pan(&mut self, (columns, rows): (isize, isize)) {
        self.pan = (self.pan.0 + columns, self.pan.1 + rows);
    }

    pub fn change_layout(&mut self) {
        let is_top_down = self.picture.as_ref().is_none_or(|picture| picture.layout == Layout::TopDown);
        self.layout = Some(if is_top_down { Layout::Outline } else { Layout::TopDown });
        self.pan = (0, 0);
    }

    pub fn move_focus(&mut self, session: &Session, direction: Direction) {
        let Some((reading, picture)) = session.reading().zip(self.picture.as_ref()) else { return };
        let from = self.focus.unwrap_or(TreeNode::Node(session.cursor.node(&reading)));
        self.focus = picture.neighbour(&reading, session.cursor.step, from, direction).or(Some(from));
        self.pan = (0, 0);
    }

    pub fn fold(&mut self, session: &Session, notice: &mut Notice) {
        let has_children = |node: &NodeId| {
            let exists = |reading: RecordView| {
                reading.first_child(*node).is_some_and(|child| reading.exists(child, session.cursor.step))
            };
            session.reading().is_some_and(exists)
        };
        match self.focus.and_then(TreeNode::node).filter(has_children).zip(self.picture.as_ref()) {
            Some((node, picture)) => _ = self.folds.insert(node, picture.is_open(node)),
            None => {
                notice.tell("Choose a node that has children, with h j k l or the mouse; f then folds or unfolds it.")
            }
        }
    }

    /// A click chooses the node that it is on. A second one folds it.
    pub fn click(&mut self, session: &Session, column: usize, row: usize, notice: &mut Notice) {
        let spot = self.picture.as_ref().and_then(|picture| picture.spot_at(column, row));
        if spot.is_some() && spot == self.focus {
            return self.fold(session, notice);
        }
        self.focus = spot;
        self.pan = (0, 0);
    }

    fn viewport(&self, cursor: Cursor) -> TreeViewport<'_> {
        TreeViewport {
            cursor,
            focus: self.focus,
            folds: &self.folds,
            layout: self.layout,
            style: self.style,
            pan: self.pan,
        }
    }

    pub fn hide(&mut self) {
        self.picture = None;
    }

    /// Without a record, it has what loading reported.
    pub fn draw(&mut self, session: &Session, canvas: &mut Canvas, inside: Rect) {
        let Some(wording) = session.wording() else {
            let reports = session.workspace.reports.iter().take(inside.height.into());
            let reports = reports.map(|report| summarise_diagnostic(&report.source, &report.diagnostic));
            let spaced =
                reports.flat_map(|line| line.wrapped(inside.width.into()).into_iter().chain([Line::default()]));
            return canvas.lines(inside, &spaced.collect::<Vec<_>>());
        };
        let picture = picture(wording, &self.viewport(session.cursor), inside.width.into(), inside.height.into());
        canvas.lines(inside, &picture.lines);
        more(canvas, inside, picture.more);
        self.pan = picture.pan;
        self.picture = Some(picture);
    }

    pub fn parts<'a>(&self, session: &Session, wording: Wording<'a>, window: Rect) -> Vec<Part<'a>> {
        let reading = &wording.reading;
        let step = session.cursor.step;
        let viewport = self.viewport(session.cursor);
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

        let picture = picture(wording, &viewport, window.width.into(), window.height.into());
        let folded = sketch(reading, &Extent::around(&picture, &viewport, reading), MAX_NODES);
        let mut parts = vec![
            part("as shown", "The tree up to this step, folded as it is here.", step, folded, false),
            part("the window", "Only the nodes around this step.", step, Some(picture.sketch(reading, step)), false),
        ];
        if let Some(run) = session.run() {
            let is_over = run.stop.is_some_and(Stop::is_final);
            let all = sketch(reading, &Extent::whole(&run.machine, reading, is_over), MAX_NODES);
            let about = "All that has been searched, later steps too, with nothing folded.";
            parts.push(part("the whole search", about, reading.horizon(), all, !is_over));
        }
        parts
    }
}
