//! What a node of the tree says: its goals, and the clause and mgu that led to it.
//!
//! Pruned resolvents and heads that did not unify were never run, and are worked out here.

use super::scope::HeadTrial;
use super::{BindingsAt, Event, EventId, Goal, Marker, NodeId, NodeRole, Pruned, RecordView, Selection};
use crate::program::{Class, ClauseId};
use crate::term::packed::{Binder, Bindings, Frame, Mismatch, Unifier, Value, Var};
use crate::term::{Atom, Functor, TermView};

/// Anything that is drawn as a node.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum TreeNode {
    Node(NodeId),
    /// The `nth` resolvent that `parent` lost in the event `prune`.
    Pruned {
        parent: NodeId,
        prune: EventId,
        clause: Option<ClauseId>,
        nth: usize,
    },
}

impl TreeNode {
    pub fn node(self) -> Option<NodeId> {
        if let TreeNode::Node(node) = self { Some(node) } else { None }
    }
}

pub struct Resolvent<'a> {
    reading: RecordView<'a>,
    spot: TreeNode,
    /// Bindings as of the parent. The clause's variables have their names there, but no values.
    pub before: BindingsAt<'a>,
    pub after: BindingsAt<'a>,
    /// The clause that gave it, and the frame that renames it apart.
    pub clause: Option<(ClauseId, Frame)>,
}

/// A head that does not unify with a goal.
pub struct Clash<'a> {
    /// Bindings as far as unification got.
    pub scope: BindingsAt<'a>,
    /// Counts from 0.
    pub argument: usize,
    /// The head's part is on the left.
    pub mismatch: Mismatch,
}

impl<'a> RecordView<'a> {
    /// A node's goals, with the selected one first.
    #[inline(always)]
    pub fn goal_list(&self, node: NodeId) -> impl Iterator<Item = Goal> + use<'a> {
        let goals = self.store.list(self.record[node].goals);
        goals
            .take_while(|goal| !goal.marker().is_some_and(Marker::ends_side_tree))
            .filter(|goal| goal.marker().is_none())
    }

    pub fn parent_of(&self, spot: TreeNode) -> Option<NodeId> {
        match spot {
            TreeNode::Node(node) => self.parent(node),
            TreeNode::Pruned { parent, .. } => Some(parent),
        }
    }

    /// `None` for a success.
    #[inline]
    pub(crate) fn selected(&self, node: NodeId) -> Option<Value> {
        let first = self.store.goal(self.record[node].goals?);
        // The only markers that a node's goals can start with are those that end a side tree.
        Some(first.term).filter(|_| first.marker().is_none())
    }

    /// Whether a node's goal is a test that later bindings could make false, so that a proof must show it as it ran.
    pub(crate) fn holds_only_as_called(&self, node: NodeId) -> bool {
        let class = self.selected(node).and_then(|goal| self.program.class(goal));
        matches!(class, Some(Class::Identity | Class::Test | Class::Negation | Class::Disunification))
    }

    /// For a node whose selected goal is a cut.
    pub fn origin(&self, node: NodeId) -> Option<NodeId> {
        let cut = self.goal_list(node).next().filter(|goal| goal.term == Value::atom(Atom::CUT));
        cut.filter(|_| !self.record.is_ignored_cut(node)).map(|goal| goal.barrier.node())
    }

    /// The clause that is shown on the edge into a node.
    pub fn clause(&self, node: NodeId) -> Option<ClauseId> {
        self.record[node].clause.filter(|_| self.record[node].role == NodeRole::Resolvent)
    }

    /// The clause that gave a node, even inside the library.
    pub(crate) fn clause_used(&self, node: NodeId) -> Option<ClauseId> {
        self.record[node].clause
    }

    /// The clauses that a node's goal could be resolved with, from the first or after a given one.
    pub(crate) fn clauses_for(
        &self,
        node: NodeId,
        after: Option<ClauseId>,
    ) -> impl Iterator<Item = ClauseId> + use<'a> {
        let database = &self.program.database;
        let generation = self.generation(self.record[node].event);
        let predicate = self
            .selected(node)
            .and_then(|goal| self.program.callee(goal))
            .filter(|_| after.is_none() && self.record.table_called(node).is_none());
        let from_first = predicate.into_iter().flat_map(move |predicate| database.clauses(predicate, generation));
        from_first.chain(after.into_iter().flat_map(move |clause| database.clauses_after(clause, generation)))
    }

    /// Whether a node's goal is a library predicate that runs as one step.
    pub(crate) fn calls_closed(&self, node: NodeId) -> bool {
        self.record[node].traits.calls_closed()
    }

    /// Why a clause's head does not unify with a node's goal, or `None` if it does.
    pub fn clash(&self, node: NodeId, clause: ClauseId) -> Option<Clash<'a>> {
        self.unify_head(node, HeadTrial { clause, renaming: None }).err().map(|clash| *clash)
    }

    /// A clause's head, apart from the goal's variables, and the bindings before it meets a node's goal.
    pub(crate) fn trial_head(&self, node: NodeId, clause: ClauseId) -> (Value, BindingsAt<'a>) {
        (
            self.program.database[clause].head.at(self.trial_frame()),
            self.scope(node).trying(HeadTrial { clause, renaming: None }),
        )
    }

    fn unify_head(&self, node: NodeId, trial: HeadTrial) -> Result<BindingsAt<'a>, Box<Clash<'a>>> {
        let mut scope = self.scope(node).trying(trial);
        let Some(goal) = self.selected(node) else { return Ok(scope) };
        let cells = &self.program.cells;
        let head = self.program.database[trial.clause].head.at(self.trial_frame());
        let mut unifier = Unifier::new(self.program.flags.occurs_check);
        for (offset, namesake) in self.captures(node, trial.clause) {
            scope.bind(self.trial_frame().var(offset), Value::var(namesake));
        }
        for argument in 0..cells.functor(head).map_or(0, Functor::arity) {
            let (left, right) = self.heads.binds.order(cells.arg(head, argument), cells.arg(goal, argument));
            if let Err(mut mismatch) = unifier.unify(&mut scope, left, right) {
                if let Mismatch::Clash(left, right) = &mut mismatch {
                    (*left, *right) = self.heads.binds.order(*left, *right);
                }
                return Err(Box::new(Clash { scope, argument, mismatch }));
            }
        }
        Ok(scope)
    }

    pub fn resolvent(&self, spot: TreeNode) -> Resolvent<'a> {
        let (before, after, clause) = match spot {
            TreeNode::Node(node) => {
                let clause = self.clause(node).map(|clause| (clause, self.frame(node)));
                (self.scope(self.parent(node).unwrap_or(node)), self.scope(node), clause)
            }
            TreeNode::Pruned { parent, clause: None, .. } => (self.scope(parent), self.scope(parent), None),
            TreeNode::Pruned { parent, prune, clause: Some(clause), nth } => {
                let renaming =
                    if let Event::Prune { number, .. } = self.record.event(prune) { Some((number, nth)) } else { None };
                let trial = HeadTrial { clause, renaming };
                let after = self.unify_head(parent, trial).unwrap_or_else(|clash| clash.scope);
                (self.scope(parent).trying(trial), after, Some((clause, self.trial_frame())))
            }
        };
        Resolvent { reading: *self, spot, before, after, clause }
    }

    /// The variables in the goals of `earlier` that are bound as of `later`, in order of appearance.
    /// Only the first `budget` subterms are searched.
    pub(crate) fn bound_between(&self, earlier: NodeId, later: NodeId, goals: usize, budget: usize) -> Vec<Var> {
        let scope = self.scope(earlier);
        let mut seen = rustc_hash::FxHashSet::default();
        let subterms = self.goal_list(earlier).take(goals).flat_map(|goal| scope.view(goal.term).subterms());
        let vars = subterms.take(budget).filter_map(|term| term.value().as_var()).filter(|var| seen.insert(*var));
        vars.filter(|var| self.record.lookup(self.store, *var, later).is_some()).collect()
    }
}

impl Resolvent<'_> {
    /// Whether it stands for all the untried solutions of a built-in or a library predicate.
    pub fn is_more(&self) -> bool {
        let TreeNode::Pruned { prune, .. } = self.spot else { return false };
        matches!(self.reading.record.event(prune), Event::Prune { what: Pruned::More, .. })
    }

    /// Left to right. Of a long list, only the `limit` goals nearest the selected one.
    pub fn goals(&self, limit: usize) -> Vec<Value> {
        let reading = self.reading;
        let cells = &self.reading.program.cells;
        let (node, mut goals) = match (self.spot, self.clause) {
            (TreeNode::Node(node), _) => (node, Vec::new()),
            (TreeNode::Pruned { parent, .. }, Some(_)) => (parent, self.body()),
            (TreeNode::Pruned { parent, .. }, None) => {
                let disjunction = reading.selected(parent).filter(|_| !self.is_more());
                let branch = disjunction.iter().flat_map(|goal| cells.view(cells.arg(*goal, 1)).operands(Functor::AND));
                (parent, branch.map(|goal| goal.value()).collect())
            }
        };
        let mirror = |goals: &mut Vec<Value>| {
            if reading.selection == Selection::Right {
                goals.reverse()
            }
        };
        mirror(&mut goals);
        let replaced = usize::from(self.spot != TreeNode::Node(node));
        goals.extend(reading.goal_list(node).skip(replaced).take(limit).map(|goal| goal.term));
        goals.truncate(limit);
        mirror(&mut goals);
        goals
    }

    /// The origin of the cut that its first goal is, if it is one.
    pub fn origin(&self) -> Option<NodeId> {
        let TreeNode::Pruned { parent, .. } = self.spot else {
            return if let TreeNode::Node(node) = self.spot { self.reading.origin(node) } else { None };
        };
        self.goals(1).first().filter(|goal| **goal == Value::atom(Atom::CUT))?;
        let inherited = |nth| self.reading.goal_list(parent).nth(nth).map(|goal| goal.barrier.node());
        match self.clause {
            Some(_) if !self.body().is_empty() => Some(parent),
            None if !self.is_more() => inherited(0),
            _ => inherited(1),
        }
    }

    /// To be read in [`Self::before`], like [`Self::body`].
    pub fn head(&self) -> Option<Value> {
        self.clause.map(|(clause, frame)| self.reading.program.database[clause].head.at(frame))
    }

    pub fn body(&self) -> Vec<Value> {
        let body = self
            .clause
            .map(|(clause, frame)| self.reading.program.database.goals(clause).iter().map(move |goal| goal.at(frame)));
        body.into_iter().flatten().collect()
    }

    /// The variables that the mgu binds: the goal's first, then the clause's. Their values are to
    /// be read in [`Self::after`]. A library call's goal is searched for at most `budget` subterms.
    pub fn mgu(&self, budget: usize) -> Vec<Var> {
        let reading = self.reading;
        let record = self.reading.record;
        let mut older: Vec<Var> = match (self.spot, reading.parent_of(self.spot)) {
            (TreeNode::Pruned { .. }, _) => {
                self.after.added().iter().copied().filter(|var| var.0 < reading.trial_frame().0).collect()
            }
            // A resumed call only gets back the bindings that it had.
            (TreeNode::Node(node), _) if record[node].role == NodeRole::SideRoot => Vec::new(),
            // Constraints bind variables of their own, which are no part of the mgu.
            (TreeNode::Node(node), Some(parent))
                if record[node].role == NodeRole::Solution || record.pending(node).0.is_some() =>
            {
                reading.bound_between(parent, node, 1, budget)
            }
            (TreeNode::Node(node), _) => record.bound_at(node).map(|(var, _)| var).take(budget).collect(),
        };
        if let Some((clause, frame)) = self.clause {
            let captured =
                reading.parent_of(self.spot).map(|parent| reading.captures(parent, clause)).unwrap_or_default();
            let own = (0..reading.program.database[clause].var_count())
                .filter(|offset| captured.iter().all(|(other, _)| other != offset));
            let fresh = own.map(|offset| frame.var(offset));
            older.extend(fresh.filter(|var| self.after.lookup(*var).is_some()).take(budget));
        }
        older
    }
}
