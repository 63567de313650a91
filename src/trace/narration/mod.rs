//! A sentence or two for each step, about the very terms in it.

mod builtins;
mod constraints;
mod control;
mod failure;
mod resolution;
mod tabling;

pub(super) use failure::in_argument;

use super::wording::SEARCH_BUDGET;
use super::{Cursor, Proviso, Wording, naming, strategy};
use crate::doc::{Line, Step, clause_reference, counted, listed, styled, term};
use crate::fault::Fault;
use crate::program::{Class, ClauseId};
use crate::record::{Event, NodeId, RecordView, Selection, Status, TreeNode};
use crate::syntax::chars::with_capital;
use crate::term::packed::{Bindings, Value, Var};
use crate::term::{Functor, TermView};

/// The columns that a goal may take in a sentence, and a smaller term.
const GOAL: usize = 44;
const PART: usize = 24;

/// What happens at the cursor, and why.
pub fn narrate(wording: Wording, cursor: Cursor) -> Line {
    narration(wording, cursor, false)
}

/// The same for the stepping screen, where it can name a key that tells more.
pub fn narrate_with_keys(wording: Wording, cursor: Cursor) -> Line {
    narration(wording, cursor, true)
}

fn narration(wording: Wording, cursor: Cursor, has_keys: bool) -> Line {
    let narrator = Narrator { wording, reading: wording.reading, step: cursor.step, has_keys };
    let usual =
        || styled(&cursor.tried(&wording.reading).map_or_else(|| narrator.step(), |attempt| narrator.attempt(attempt)));
    strategy::narrate(wording, cursor, usual)
}

/// What there is to say of a node that the user points at.
pub fn describe(wording: Wording, spot: TreeNode, step: Step) -> Line {
    let reading = wording.reading;
    let at = |step| Narrator { wording, reading, step, has_keys: false };
    styled(&match spot {
        TreeNode::Node(node) if matches!(reading.status(node, step), Status::Failure | Status::Waiting) => {
            at(step).failure(node)
        }
        TreeNode::Node(node) if reading.status(node, step) == Status::Error => at(step).error(node),
        TreeNode::Node(node) => {
            let made = reading.made_in(node);
            format!("Step {}: {}", made.0, at(made).step())
        }
        TreeNode::Pruned { parent, .. } if reading.is_untried(spot) => {
            format!("Prolog gets to this child of {} only if it backtracks that far.", at(step).goal(parent))
        }
        TreeNode::Pruned { parent, prune, clause, .. } => {
            let narrator = at(step);
            let made = reading.step_of(prune);
            let what = clause.map_or("This alternative".into(), |clause| narrator.clause_opening(clause));
            format!(
                "{what} for {} was pruned in step {}, before Prolog had tried it. Press o to open it.",
                narrator.goal(parent),
                made.0
            )
        }
    })
}

#[derive(Clone, Copy)]
struct Narrator<'a> {
    wording: Wording<'a>,
    reading: RecordView<'a>,
    step: Step,
    has_keys: bool,
}

impl Narrator<'_> {
    fn step(&self) -> String {
        let node = self.reading.node_of(self.step);
        match (self.reading.event_at(self.step), self.reading.parent(node)) {
            (Event::Fail, _) => self.failure(node),
            (Event::Raise(_), _) => self.error(node),
            (Event::Exhaust, _) => self.end(),
            (_, None) => self.start(),
            (_, Some(parent)) => {
                let what = self
                    .by_clause(parent, node)
                    .or_else(|| self.by_table(parent, node))
                    .or_else(|| self.by_constraint(parent, node))
                    .or_else(|| self.by_control(parent, node));
                what.unwrap_or_else(|| self.by_builtin(parent, node))
                    + &self.propagation(parent, node)
                    + &self.success(node)
            }
        }
    }

    fn start(&self) -> String {
        let side = if self.reading.selection == Selection::Left { "leftmost" } else { "rightmost" };
        match self.reading.goal_list(NodeId::ROOT).take(1000).count() {
            1 => format!(
                "The query is the root of the tree. Prolog starts on its one goal, {}.",
                self.goal(NodeId::ROOT)
            ),
            _ => format!(
                "The query is the root of the tree. Prolog always selects the {side} goal, here {}.",
                self.goal(NodeId::ROOT)
            ),
        }
    }

    fn success(&self, node: NodeId) -> String {
        match (self.reading.record.goals(node), self.reading.selected(node)) {
            (None, _) if let Some(proviso) = Proviso::at(&self.reading, node) => {
                format!(" {}", proviso.sentence("The answer"))
            }
            (None, _) => format!(" No goal is left, and the answer is {}.", self.answer(node)),
            (Some(_), None) => self.table_success(node).unwrap_or(" The side tree succeeds.".into()),
            (Some(_), Some(_)) => String::new(),
        }
    }

    fn answer(&self, node: NodeId) -> String {
        term(self.wording.answer(node, 2 * GOAL))
    }

    fn end(&self) -> String {
        match self.reading.answers(self.step) {
            [] => format!(
                "No choice is left to go back to, and no branch has succeeded. The query fails: {}.",
                term("false")
            ),
            [only] if let Some(proviso) = Proviso::at(&self.reading, self.reading.node_of(*only)) => {
                format!(
                    "No choice is left to go back to, so the search is over. {}",
                    proviso.sentence("Its one answer")
                )
            }
            [only] => format!(
                "No choice is left to go back to. The search is over, and its one answer is {}.",
                self.answer(self.reading.node_of(*only))
            ),
            all => {
                format!("No choice is left to go back to. The search is over, with {}.", counted(all.len(), "answer"))
            }
        }
    }

    fn error(&self, node: NodeId) -> String {
        let scope = self.reading.scope(node);
        let goals = self.reading.goal_list(node).map(|goal| scope.view(goal.term));
        let what = self
            .reading
            .ball(node)
            .map(|ball| Fault::new(self.reading.program, ball, goals).says())
            .unwrap_or_default();
        let raised = self.reading.status(node, Step(self.reading.last_step().0.saturating_sub(1))) == Status::Error;
        format!(
            "{what} {}",
            if raised {
                "Prolog leaves this branch for a catch/3 that takes the error."
            } else {
                "Nothing catches it, so the search ends."
            }
        )
    }

    fn goal(&self, node: NodeId) -> String {
        term(self.wording.goal(node, GOAL))
    }

    fn functor(&self, node: NodeId) -> Option<Functor> {
        self.reading.program.cells.functor(self.reading.selected(node)?)
    }

    /// The name of the built-in or control construct that a node selects.
    fn builtin(&self, node: NodeId) -> Option<(&'static str, u32)> {
        let program = self.reading.program;
        let predicate = &program.database[program.callee(self.reading.selected(node)?)?];
        predicate.builtin.map(|_| (predicate.functor.name.name(), predicate.functor.arity))
    }

    fn is(&self, node: NodeId, class: Class) -> bool {
        self.reading.selected(node).and_then(|goal| self.reading.program.class(goal)) == Some(class)
    }

    fn arg(&self, node: NodeId, index: usize) -> Value {
        self.reading.selected(node).map_or(Value::NIL, |goal| self.reading.scope(node).view(goal).arg(index).value())
    }

    fn part(&self, node: NodeId, value: Value) -> String {
        term(self.wording.lone_term(&self.reading.scope(node), value, PART))
    }

    fn clause(&self, clause: ClauseId) -> String {
        clause_reference(self.wording.clause_name(clause))
    }

    /// The same at the start of a sentence. A file's name keeps its spelling.
    fn clause_opening(&self, clause: ClauseId) -> String {
        let name = self.wording.clause_name(clause);
        let is_of_another_file =
            self.reading.program.line_of(clause).is_some() && !self.wording.is_in_main_file(clause);
        clause_reference(if is_of_another_file { name } else { with_capital(&name) })
    }

    /// `X/a and Y/b`, as of `node`.
    fn bindings(&self, node: NodeId, vars: &[Var]) -> String {
        let scope = self.reading.scope(node);
        let shown = vars.iter().filter(|var| !self.wording.is_nameless(&scope, **var)).take(2);
        let binding =
            |var: &Var| term(self.wording.binding(&naming::showing(&scope, &[Value::var(*var)]), *var, PART + 4));
        let mut named: Vec<String> = shown.map(binding).collect();
        match vars.len() - named.len() {
            0 => {}
            more if named.is_empty() => named.push(counted(more, "anonymous variable")),
            more => named.push(format!("{more} more")),
        }
        listed(&named)
    }

    /// `, binding X/a`, for those of the goal's own variables that the step to `node` bound.
    fn binding_clause(&self, parent: NodeId, node: NodeId) -> String {
        match self.reading.bound_between(parent, node, 1, SEARCH_BUDGET) {
            vars if vars.is_empty() => String::new(),
            vars => format!(", binding {}", self.bindings(node, &vars)),
        }
    }
}
