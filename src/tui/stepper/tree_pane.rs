//! The Prolog tree in its pane.

use ratatui::layout::Rect;

use super::session::Session;
use crate::doc::render::MAX_NODES;
use crate::doc::{Line, summarise_diagnostic};
use crate::engine::Stop;
use crate::record::{NodeId, RecordView, TreeNode};
use crate::trace::Wording;
use crate::trace::tree::{Direction, TreeExtent, TreeLayout, TreePicture, TreeView, sketch};
use crate::tui::canvas::Canvas;
use crate::tui::export::{Content, Part, Tree};
use crate::tui::widgets::{Notice, more};

#[derive(Default)]
pub(super) struct TreePane {
    pub view: TreeView,
    /// The last one that was drawn, for the mouse and the arrow keys.
    picture: Option<TreePicture>,
}

impl TreePane {
    /// Stepping undoes looking around.
    pub fn look_back(&mut self) {
        self.view.focus = None;
        self.view.pan = (0, 0);
    }

    pub fn forget_record(&mut self) {
        *self = TreePane { view: self.view.renewed(), picture: None };
    }

    pub fn pan(&mut self, (columns, rows): (isize, isize)) {
        self.view.pan = (self.view.pan.0 + columns, self.view.pan.1 + rows);
    }

    pub fn change_layout(&mut self) {
        let shown = self.view.layout.or(self.picture.as_ref().map(|picture| picture.layout));
        self.view.layout =
            Some(if shown == Some(TreeLayout::Outline) { TreeLayout::TopDown } else { TreeLayout::Outline });
        self.view.pan = (0, 0);
    }

    pub fn move_focus(&mut self, session: &Session, direction: Direction) {
        if let Some((reading, picture)) = session.reading().zip(self.picture.as_ref()) {
            self.view.move_focus(&reading, session.cursor, picture, direction);
        }
    }

    pub fn fold(&mut self, session: &Session, notice: &mut Notice) {
        let has_children = |node: &NodeId| {
            let exists = |reading: RecordView| {
                reading.first_child(*node).is_some_and(|child| reading.exists(child, session.cursor.step))
            };
            session.reading().is_some_and(exists)
        };
        match self.view.focus.and_then(TreeNode::node).filter(has_children).zip(self.picture.as_ref()) {
            Some((node, picture)) => self.view.toggle_fold(node, picture),
            None => {
                notice.tell("Choose a node that has children, with h j k l or the mouse; f then folds or unfolds it.")
            }
        }
    }

    /// `exit` is the node in which the call is solved, unless it has failed.
    pub fn fold_call(&mut self, session: &Session, call: NodeId, exit: Option<NodeId>) {
        if let Some(reading) = session.reading() {
            self.view.fold_call(&reading, call, exit);
        }
    }

    /// A click chooses the node that it is on. A second one folds it.
    pub fn click(&mut self, session: &Session, column: usize, row: usize, notice: &mut Notice) {
        let spot = self.picture.as_ref().and_then(|picture| picture.spot_at(column, row));
        if spot.is_some() && spot == self.view.focus {
            return self.fold(session, notice);
        }
        self.view.focus = spot;
        self.view.pan = (0, 0);
    }

    pub fn hide(&mut self) {
        self.picture = None;
    }

    /// Without a record, it has what loading reported. The caption goes where the tree leaves room for it.
    pub fn draw(&mut self, session: &Session, caption: Option<Line>, canvas: &mut Canvas, inside: Rect) {
        let Some(wording) = session.wording() else {
            return canvas.lines(inside, &report_rows(session, inside.width.into(), inside.height.into()));
        };
        let mut picture = self.view.picture(wording, session.cursor, inside.width.into(), inside.height.into());
        if let Some(caption) = caption.filter(|_| picture.layout == TreeLayout::TopDown) {
            picture.add_caption(&caption);
        }
        canvas.lines(inside, &picture.lines);
        more(canvas, inside, picture.more);
        self.picture = Some(picture);
    }

    pub fn parts<'a>(&mut self, session: &Session, wording: Wording<'a>, window: Rect) -> Vec<Part<'a>> {
        let reading = &wording.reading;
        let step = session.cursor.step;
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
        let picture = self.view.picture(wording, session.cursor, window.width.into(), window.height.into());
        let folded = sketch(reading, &self.view.extent(reading, step), MAX_NODES);
        let in_sight = self.view.window(reading, step, &picture);
        let mut parts = vec![
            part("as shown", "The tree up to this step, folded as it is here.", step, folded, false),
            part("the window", "Only the nodes around this step.", step, Some(in_sight), false),
        ];
        if let Some(run) = session.run() {
            let is_over = run.stop.is_some_and(Stop::is_final);
            let all = sketch(reading, &TreeExtent::whole(&run.machine, reading, is_over), MAX_NODES);
            let about = "All that has been searched, later steps too, with nothing folded.";
            parts.push(part("the whole search", about, reading.horizon(), all, !is_over));
        }
        parts
    }
}

/// What loading reported, as far as so many rows could show it.
pub(super) fn report_rows(session: &Session, columns: usize, rows: usize) -> Vec<Line> {
    let reports = session.workspace.reports.iter().take(rows);
    let reports = reports.map(|report| summarise_diagnostic(&report.source, &report.diagnostic).wrapped(columns));
    reports.collect::<Vec<_>>().join(&Line::default())
}
