//! Byrd's box model of a depth-first search.
//!
//! The ports are a walk around the tree. Going down an edge passes some Exit ports and then a Call.
//! Going back up passes the same boxes in reverse, as a Fail and then Redo ports.

mod boxes;

use std::iter::successors;

use super::Wording;
use super::page::{PageContext, RecordPage, Row};
use crate::doc::{Line, Role, Step, pointer};
use crate::record::{Event, Marker, NodeId, RecordView, TableStep};
use crate::syntax::{Operator, WriteOptions};
use crate::term::packed::Bindings;

pub use boxes::Boxes;

/// Deeper boxes are indented no further.
const MAX_INDENT: usize = 12;
/// One step may leave any number of boxes. A page shows so many of them.
const MAX_ROWS: usize = 300;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Port {
    Call,
    Exit,
    Redo,
    Fail,
    Exception,
    /// In place of Fail and Call, for a call that waits for a table.
    Wait,
    Resume,
}

impl Port {
    pub fn name(self) -> &'static str {
        ["Call", "Exit", "Redo", "Fail", "Exception", "Wait", "Resume"][self as usize]
    }
}

/// Control passes one port of one box.
#[derive(Debug, Clone, Copy)]
pub struct Passage {
    pub port: Port,
    pub invocation: usize,
    pub depth: usize,
    call: NodeId,
    /// The node whose bindings the goal is shown with.
    as_of: NodeId,
}

impl Passage {
    /// In full.
    pub fn goal(&self, reading: &RecordView) -> String {
        let scope = reading.scope(self.as_of);
        let writer = reading.program.writer(WriteOptions::WRITEQ);
        reading.selected(self.call).map(|goal| writer.write(scope.view(goal))).unwrap_or_default()
    }

    /// `2  2   Call: parent(bud,Z1)`, at most `columns` wide.
    pub fn line(&self, wording: &Wording, columns: usize) -> Line {
        let role = [Role::Clause, Role::Success, Role::Cut, Role::Failure, Role::Failure, Role::Cut, Role::Clause]
            [self.port as usize];
        let indent = "│ ".repeat((self.depth - 1).min(MAX_INDENT).min(columns / 8));
        let lead = Line::new(Role::Muted, format!("{:>4} {:>3} {indent}", self.invocation, self.depth))
            .with(role, format!("{}: ", self.port.name()));
        let scope = wording.reading.scope(self.as_of);
        let room = columns.saturating_sub(lead.width()).max(8);
        let goal = wording.reading.selected(self.call).map(|goal| wording.term(&scope, goal, Operator::CLAUSE, room));
        lead.and(goal.unwrap_or_default())
    }
}

/// The ports passed in a step, in order. `boxes` must have reached the nodes made by then.
pub fn passages<'a>(reading: RecordView<'a>, boxes: &'a Boxes, step: Step) -> Box<dyn Iterator<Item = Passage> + 'a> {
    let walk = Walk { reading, boxes };
    let node = reading.node_of(step);
    match reading.event_at(step) {
        Event::Fail => Box::new(walk.retreat(step, Some(node)).chain(walk.own(Port::Fail, node))),
        Event::Exhaust => Box::new(walk.retreat(step, None)),
        Event::Raise(_) => {
            let recovery = (step < reading.last_step()).then(|| reading.node_of(Step(step.0 + 1)));
            let left = walk.open(node, recovery.and_then(|recovery| reading.parent(recovery)));
            Box::new(left.map(move |call| walk.passage(Port::Exception, call, call)))
        }
        _ => {
            let exits = walk.exited(node).map(move |call| walk.passage(Port::Exit, call, node));
            Box::new(walk.retreat(step, reading.parent(node)).chain(exits).chain(walk.own(Port::Call, node)))
        }
    }
}

/// A step as a tracer prints it: what the program wrote, the ports, and the answer if it gave one.
pub fn lines<'a>(wording: Wording<'a>, boxes: &'a Boxes, step: Step, columns: usize) -> impl Iterator<Item = Line> {
    lines_from(wording, boxes, step, columns, 0)
}

/// Without the first so many ports.
fn lines_from<'a>(
    wording: Wording<'a>,
    boxes: &'a Boxes,
    step: Step,
    columns: usize,
    skipped: usize,
) -> impl Iterator<Item = Line> {
    let reading = wording.reading;
    let written = wording.output(step).lines().filter(|text| !text.is_empty());
    let written = written.map(move |text| Line::new(Role::Muted, "   wrote ").and(text).clipped(columns));
    let answer = (reading.answers(step).last() == Some(&step)).then(|| {
        Line::new(Role::Success, "□ ").then(&wording.answer(reading.node_of(step), columns.saturating_sub(2)))
    });
    written
        .chain(passages(reading, boxes, step).skip(skipped).map(move |passage| passage.line(&wording, columns)))
        .chain(answer)
}

/// The trace up to the current step, whose lines are marked.
pub fn page(context: PageContext) -> RecordPage {
    let PageContext { wording, boxes, columns, .. } = context;
    let group = |step: Step| {
        // Those that are out of sight above are not written.
        let ports = passages(wording.reading, boxes, step).take(MAX_ROWS).count();
        let skipped = ports.saturating_sub(context.reach.saturating_add(1));
        let lines = lines_from(wording, boxes, step, columns.saturating_sub(2), skipped);
        let mut lines: Vec<Line> = lines.take(MAX_ROWS + 1 - skipped).collect();
        if let Some(last) = lines.get_mut(MAX_ROWS - skipped) {
            *last = Line::new(Role::Muted, "⋮ This step has more ports. hornbook trace prints them all.");
        }
        lines.iter().map(|line| Row { line: pointer(step == context.step).then(line), step: Some(step) }).collect()
    };
    let heading = vec![Line::new(Role::Muted, "  call depth").into()];
    RecordPage::ending_with((0..=context.step.0).rev().map(Step).map(group).chain([heading]), context.reach)
}

#[derive(Clone, Copy)]
struct Walk<'a> {
    reading: RecordView<'a>,
    boxes: &'a Boxes,
}

impl<'a> Walk<'a> {
    fn passage(self, port: Port, call: NodeId, as_of: NodeId) -> Passage {
        Passage { port, invocation: self.boxes.invocation(call), depth: self.boxes.depth(call), call, as_of }
    }

    fn own(self, port: Port, node: NodeId) -> Option<Passage> {
        let port = match (port, self.reading.record.table_step(node)) {
            (Port::Call, Some(TableStep::Resumes(..))) => Port::Resume,
            (Port::Fail, _) if self.reading.record.waits_for_table(node) => Port::Wait,
            _ => port,
        };
        Boxes::is_box(&self.reading, node).then(|| self.passage(port, node, node))
    }

    /// The boxes that are open at a node and lie inside `outer`, innermost first.
    fn open(self, node: NodeId, outer: Option<NodeId>) -> impl Iterator<Item = NodeId> + use<'a> {
        successors(self.boxes.innermost(&self.reading, node), move |call| self.boxes.caller(&self.reading, *call))
            .take_while(move |call| Some(*call) > outer)
    }

    /// The boxes that the step to a node completed, innermost first.
    fn exited(self, node: NodeId) -> impl Iterator<Item = NodeId> + use<'a> {
        let still_open = self.boxes.caller(&self.reading, node);
        self.reading.parent(node).into_iter().flat_map(move |parent| self.open(parent, still_open))
    }

    /// Backtracking from where the step before `step` ended, up to `to`.
    fn retreat(self, step: Step, to: Option<NodeId>) -> impl Iterator<Item = Passage> + use<'a> {
        let reading = self.reading;
        let before = step.0.checked_sub(1).map(Step);
        let event = before.map(|before| reading.event_at(before));
        // An exception, and the success of a condition or of a negated goal, abandon boxes without redoing them.
        let commits = |leaf: &NodeId| {
            let marker = reading.record.goals(*leaf).and_then(|first| reading.goal(first).marker());
            matches!(marker, Some(Marker::Negation | Marker::Condition)) || matches!(event, Some(Event::Raise(_)))
        };
        let leaf = before.map(|before| reading.node_of(before)).filter(|leaf| !commits(leaf));
        let left = successors(leaf, move |node| self.above(*node)).take_while(move |node| Some(*node) > to);
        left.flat_map(move |node| {
            let has_failed = Some(node) == leaf && event == Some(Event::Fail);
            let exited: Vec<NodeId> = self.exited(node).take_while(|_| reading.origin(node).is_none()).collect();
            let redone = exited.into_iter().rev().map(move |call| self.passage(Port::Redo, call, node));
            self.own(Port::Fail, node).filter(|_| !has_failed).into_iter().chain(redone)
        })
    }

    /// Where backtracking goes on from a node. From a cut, that is past the goals to its left.
    fn above(self, node: NodeId) -> Option<NodeId> {
        let Some(origin) = self.reading.origin(node) else { return self.reading.parent(node) };
        let is_root = origin == NodeId::ROOT || self.reading.is_side_root(origin);
        let in_a_clause = self.boxes.caller(&self.reading, node) == Some(origin);
        if is_root && !in_a_clause { self.reading.parent(origin) } else { Some(origin) }
    }
}
