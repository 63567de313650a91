//! The calls that are open at a node, each with the variables of its clause.

use std::iter::successors;

use super::Wording;
use super::naming::{self, SourceNames};
use super::ports::Boxes;

use crate::doc::{Line, Role, Step, listed, packed, width};
use crate::program::ClauseId;
use crate::record::{NodeId, RecordView, TreeNode};
use crate::syntax::Operator;
use crate::term::packed::{Bindings, Value, Var};

/// How many of a clause's variables are shown, and how many of its goals are marked as done.
const MOST: usize = 60;

#[derive(Debug, Clone, Copy)]
pub struct OpenCall {
    pub call: NodeId,
    /// The clause in use, and the node that it gave. A built-in such as `findall/3` has none.
    pub clause: Option<(ClauseId, NodeId)>,
    /// The node that selects the goal of it that is running.
    pub running: NodeId,
}

/// Innermost first.
pub fn open_calls<'a>(reading: RecordView<'a>, boxes: &'a Boxes, node: NodeId) -> impl Iterator<Item = OpenCall> + 'a {
    let inner = std::iter::once(node).chain(boxes.callers(&reading, node));
    boxes.callers(&reading, node).zip(inner).map(move |(call, running)| {
        let entered = reading.record.first_after(call, node);
        OpenCall { call, clause: entered.and_then(|entered| Some((reading.clause(entered)?, entered))), running }
    })
}

impl OpenCall {
    /// Those of its clause that have names.
    pub fn variables(self, reading: &RecordView) -> Vec<Var> {
        let Some((clause, entered)) = self.clause else { return Vec::new() };
        let scope = reading.scope(entered);
        let all = (0..reading.program.database[clause].var_count()).map(|offset| reading.frame(entered).var(offset));
        all.filter(|var| !naming::is_anonymous(&scope, *var)).take(MOST).collect()
    }

    pub fn sentence(self, wording: &Wording) -> Line {
        const GOAL: usize = 44;
        let step = wording.reading.made_in(self.call);
        let called =
            Line::plain(format!("Called in step {} as ", step.0)).with(Role::Term, wording.goal(self.call, GOAL));
        let using = self.clause.map(|(clause, _)| format!(", and being solved by {}", wording.clause_name(clause)));
        called.and(using.unwrap_or_default()).and(".")
    }

    /// The goals of its clause that are solved, in the order in which they ran.
    pub fn done(self, reading: &RecordView, boxes: &Boxes) -> Vec<Value> {
        let last = if Boxes::is_box(reading, self.running) {
            boxes.before(self.running)
        } else {
            let last = boxes.child_before(reading, Some(self.call), self.running);
            last.filter(|last| reading.record.descends_from(self.running, *last))
        };
        let calls = successors(last, |call| boxes.before(*call)).take(MOST);
        let mut goals: Vec<Value> = calls.filter_map(|call| reading.selected(call)).collect();
        goals.reverse();
        goals
    }
}

/// Writes the rows of one pane, as of one node.
pub struct Stack<'a> {
    wording: Wording<'a>,
    node: NodeId,
    /// The step whose choices are marked, unless they are to be hidden.
    choices_at: Option<Step>,
    columns: usize,
    names: SourceNames,
}

impl<'a> Stack<'a> {
    pub fn new(wording: Wording<'a>, node: NodeId, choices_at: Option<Step>, columns: usize) -> Stack<'a> {
        let mut names = SourceNames::default();
        let scope = wording.reading.scope(node);
        for var in wording.reading.query_vars().take(MOST) {
            names.claim(&scope, var);
        }
        Stack { wording, node, choices_at, columns, names }
    }

    /// The call as it stands now, and under it its clause's variables.
    pub fn rows(&mut self, open: OpenCall) -> Vec<Line> {
        let reading = self.wording.reading;
        let scope = reading.scope(self.node);
        let variables = open.variables(&reading);
        for var in variables.iter().filter(|var| scope.lookup(**var).is_none()) {
            self.names.claim(&scope, *var);
        }
        self.names.start_group();
        let note = self.note(open);
        let room = self.columns.saturating_sub(note.width() + 1).max(self.columns / 2);
        let goal = reading.selected(open.call);
        let goal = goal.map(|goal| self.wording.term(&self.names.showing(&scope, goal), goal, Operator::CLAUSE, room));
        let heading = Line::new(Role::Strong, goal.unwrap_or_default())
            .and(" ")
            .padded(self.columns.saturating_sub(note.width()));
        std::iter::once(heading.then(&note)).chain(self.values(&variables)).collect()
    }

    /// The query's variables, and the constraints that wait.
    pub fn query_rows(&mut self) -> Vec<Line> {
        let reading = self.wording.reading;
        let scope = reading.scope(self.node);
        let variables: Vec<Var> = naming::query_variables(&reading).take(MOST).collect();
        let mut rows = self.values(&variables);
        // Domains have a pane of their own.
        for goal in reading.log().goals(reading.record.pending(self.node)).into_iter().take(MOST) {
            let room = self.columns.saturating_sub(8);
            let constraint = self.wording.term(&scope, goal, Operator::ARGUMENT, room);
            rows.push(Line::plain("  ").and(constraint).with(Role::Muted, " waits"));
        }
        let heading = if rows.is_empty() { "the query has no variables" } else { "the query" };
        std::iter::once(Line::new(Role::Muted, heading)).chain(rows).collect()
    }

    /// `line 5`, and the next clause if one waits.
    fn note(&self, open: OpenCall) -> Line {
        let Some((clause, _)) = open.clause else { return Line::default() };
        let note = Line::new(Role::Clause, self.wording.clause_name(clause));
        match self.choices_at.and_then(|step| self.wording.reading.untried(open.call, step).next()) {
            Some(TreeNode::Pruned { clause: Some(next), .. }) => {
                note.with(Role::Notice, format!(" ({} waits)", self.wording.clause_tag(next)))
            }
            _ => note,
        }
    }

    /// Several to a row, as far as they fit. Those that are unbound come last.
    fn values(&mut self, variables: &[Var]) -> Vec<Line> {
        let scope = self.wording.reading.scope(self.node);
        let room = self.columns.saturating_sub(2);
        let mut items = Vec::new();
        let mut unbound = Vec::new();
        let scopes: Vec<_> = variables.iter().map(|var| self.names.showing(&scope, Value::var(*var))).collect();
        for (&var, own) in variables.iter().zip(&scopes) {
            let name = self.names.label(&scope, var);
            let value =
                self.wording.term(own, Value::var(var), Operator::SIDE, room.saturating_sub(width(&name) + 3).max(4));
            let is_namesake = scope.resolve(Value::var(var)).is_var() && value == scope.source_name(var);
            if scope.lookup(var).is_none() || is_namesake {
                unbound.push(value);
            } else {
                items.push(Line::new(Role::Variable, name).and(format!(" = {value}")));
            }
        }
        if !unbound.is_empty() {
            items.extend(Line::new(Role::Variable, listed(&unbound)).with(Role::Muted, " unbound").wrapped(room));
        }
        let items: Vec<Line> = items.iter().map(|item| Line::plain("  ").then(item)).collect();
        packed(&items, self.columns)
    }
}
