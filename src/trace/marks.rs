//! The clauses that a step tried, used or pruned.

use super::ports::Boxes;
use super::stack::OpenCall;
use super::{Cursor, own_attempts};
use crate::program::{ClauseId, Place, Program};
use crate::record::{Event, NodeId, RecordView, Site, TreeNode};
use crate::syntax::{Source, Span, read_term};
use crate::term::packed::{Bindings, Value};
use crate::term::{Functor, TermView};

/// How many clauses are marked for one reason.
const MOST: usize = 200;
/// A longer clause is not read again to find a goal in it.
const CLAUSE_BYTES: usize = 8 << 10;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum ClauseMark {
    /// With the part that the step is about, if that is known: the head, or the goal that ran.
    Used(Option<Span>),
    Clashed,
    Pruned,
    Retracted,
    /// In a failure slice, but for this part of it.
    Kept(Option<Span>),
    /// No part of a failure slice.
    Struck,
}

/// The clauses that matter at the cursor, or for the node in focus, the chief one first.
pub fn marks(reading: &RecordView, cursor: Cursor, focus: Option<TreeNode>) -> Vec<(ClauseId, ClauseMark)> {
    if let Some(attempt) = cursor.tried(reading).filter(|_| focus.is_none()) {
        return vec![(attempt.clause, ClauseMark::Clashed)];
    }
    let step = match focus {
        Some(TreeNode::Pruned { clause, .. }) => {
            return clause.map(|clause| (clause, ClauseMark::Pruned)).into_iter().collect();
        }
        Some(TreeNode::Node(node)) => reading.made_in(node),
        None => cursor.step,
    };
    let program = reading.program;
    let node = reading.node_of(step);
    let made = reading.moment(step) == reading.record.event_of(node);
    let clashed: Vec<_> =
        own_attempts(reading, step).take(MOST).map(|attempt| (attempt.clause, ClauseMark::Clashed)).collect();
    let used = |clause, part| (clause, ClauseMark::Used(span_of(program, clause, part)));
    let resolved = reading.clause(node).filter(|_| made).map(|clause| used(clause, program.database[clause].head));
    // A built-in's step is shown in the clause that calls it.
    let caller = || {
        let ran = if made { reading.parent(node)? } else { node };
        let shown = clashed.is_empty() && reading.event_at(step) != Event::Exhaust;
        Some(used(Site::of(reading, ran).clause().filter(|_| shown)?, reading.selected(ran)?))
    };
    let pruned = reading.pruned_in(step).take(MOST).filter_map(|spot| match spot {
        TreeNode::Pruned { clause, .. } => Some((clause?, ClauseMark::Pruned)),
        TreeNode::Node(_) => None,
    });
    resolved.or_else(caller).into_iter().chain(clashed).chain(pruned).collect()
}

/// Where a clause's head or one of its goals is written. `None` for an atom that it has twice.
pub fn span_of(program: &Program, clause: ClauseId, part: Value) -> Option<Span> {
    let [span] = Spans::of(program, clause)?.all(part).collect::<Vec<_>>()[..] else { return None };
    Some(span)
}

/// Where a node's selected goal is written, unless that is in the query or cannot be told.
pub fn place_of_goal(reading: &RecordView, node: NodeId) -> Option<Place> {
    let clause = Site::of(reading, node).clause()?;
    let span = span_of(reading.program, clause, reading.selected(node)?)?;
    Some(Place { span, ..reading.program.database[clause].place? })
}

/// How far the body of an open call's clause has got.
#[derive(Debug, Clone)]
pub struct BodyProgress {
    pub clause: ClauseId,
    pub done: Vec<Span>,
    pub running: Option<Span>,
}

impl BodyProgress {
    pub fn of(reading: &RecordView, boxes: &Boxes, open: OpenCall) -> Option<BodyProgress> {
        let (clause, _) = open.clause?;
        let spans = Spans::of(reading.program, clause)?;
        // An atom such as `nl` has no address. It is the next one after the goal that ran before it.
        let mut reached = spans.0.first()?.1.end();
        let mut next = |goal: Value| {
            let span = spans
                .all(goal)
                .filter(|span| goal.is_compound() || span.start() >= reached)
                .min_by_key(|span| span.start())?;
            reached = span.end();
            Some(span)
        };
        let done = open.done(reading, boxes).into_iter().filter_map(&mut next).collect();
        Some(BodyProgress { clause, done, running: reading.selected(open.running).and_then(next) })
    }
}

/// The head and the goals of a clause, each with the place where it is written.
struct Spans(Vec<(Value, Span)>);

impl Spans {
    fn of(program: &Program, clause: ClauseId) -> Option<Spans> {
        let stored = &program.database[clause];
        let cells = &program.cells;
        let place = stored.place.filter(|place| place.span.range().len() < CLAUSE_BYTES)?;
        let ast = read_term(&Source::new("", program.source(place.source).slice(place.span)), &program.dialect).ok()?;
        let root = ast.root();
        let in_file = |span: Span| Span::new(place.span.start() + span.start(), place.span.start() + span.end());
        if !root.is(Functor::RULE) {
            // A grammar rule is not written as it is stored.
            let is_fact = root.functor() == cells.functor(stored.head);
            return is_fact.then(|| Spans(vec![(stored.head, in_file(root.span()))]));
        }
        let mut spans = vec![(stored.head, in_file(root.arg(0).span()))];
        let mut pending = vec![(root.arg(1), stored.body)];
        while let Some((written, skeleton)) = pending.pop() {
            if written.functor().is_some_and(|functor| cells.view(skeleton).is(functor)) {
                spans.push((skeleton, in_file(written.span())));
                pending.extend(written.args().zip(cells.view(skeleton).args().map(|arg| arg.value())));
            }
        }
        Some(Spans(spans))
    }

    fn all(&self, part: Value) -> impl Iterator<Item = Span> {
        let is_it = move |skeleton: Value| {
            if part.is_compound() {
                skeleton.is_compound() && skeleton.address() == part.address()
            } else {
                skeleton == part
            }
        };
        self.0.iter().filter(move |(skeleton, _)| is_it(*skeleton)).map(|(_, span)| *span)
    }
}
