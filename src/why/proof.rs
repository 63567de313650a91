//! An answer's proof, and the questions that lead from an unwanted answer to the clause at fault (Shapiro).

use std::iter::successors;

use rustc_hash::FxHashMap;

use crate::program::{Class, ClauseId, Owner};
use crate::record::{BindingsAt, Marker, NodeId, RecordView, TableStep};
use crate::term::packed::Bindings;
use crate::term::{Fuel, Pattern};

/// The symbols of all the claims that are compared with each other.
const FUEL: usize = 200_000;
/// After so many claims, a table's answer is left unproved. Sharing can make a proof exponentially large.
const MAX_TABLED: usize = 20_000;

/// A goal that the answer rests on.
#[derive(Debug, Clone, Copy)]
pub struct Claim {
    /// Where it was selected.
    pub node: NodeId,
    /// Whose bindings it is read with: the answer's, those of a success that filled a table, or for a test its own.
    pub as_of: NodeId,
    pub clause: Option<ClauseId>,
    /// The query's goals are at depth 0.
    pub depth: usize,
    /// The index after the last claim that proves it.
    end: usize,
    /// Whether the user's clauses have a say in it. A built-in is taken to be right.
    is_doubtful: bool,
    /// The first claim that says the same, so that nothing is asked twice.
    original: usize,
}

pub struct Proof {
    pub answer: NodeId,
    /// In preorder.
    pub claims: Vec<Claim>,
}

/// The steps to a success, from the query or from the call that opened its table.
struct Branch<'a> {
    /// Last first.
    nodes: Vec<NodeId>,
    leaf: NodeId,
    scope: BindingsAt<'a>,
    /// How many claims it stands under.
    depth: usize,
}

impl<'a> Branch<'a> {
    fn to(reading: &RecordView<'a>, leaf: NodeId, depth: usize) -> Branch<'a> {
        let record = reading.record;
        let before = |node: &NodeId| match record.table_step(*node) {
            Some(TableStep::Opens(_)) => None,
            _ => record.predecessor(*node).map(|before| match record.table_step(before) {
                Some(TableStep::Resumes(_, waiter)) => waiter,
                _ => before,
            }),
        };
        Branch { nodes: successors(Some(leaf), before).collect(), leaf, scope: reading.scope(leaf), depth }
    }

    /// It falls only when the first goal is solved. Resuming a call gives its goals new ids, but keeps their number.
    fn height(&self, reading: &RecordView, node: NodeId) -> usize {
        let goals = reading.record.goals(node);
        match reading.record.goals(self.leaf) {
            Some(_) => reading.goals_from(goals).take_while(|goal| goal.marker() != Some(Marker::Table)).count(),
            None => goals.map_or(0, |first| first.index() + 1),
        }
    }
}

impl Proof {
    /// Answers count from 0.
    pub fn of(reading: &RecordView, nth: usize) -> Option<Proof> {
        let record = reading.record;
        let database = &reading.program.database;
        let answer = reading.node_of(*reading.answers(reading.last_step()).get(nth)?);
        let mut branches = vec![Branch::to(reading, answer, 0)];
        // Each claim that is not yet proved, with the height of its goals.
        let mut claims = Vec::<Claim>::new();
        let mut open = Vec::<(usize, usize)>::new();
        let fuel = Fuel::new(FUEL);
        let mut originals = FxHashMap::default();
        while let Some(branch) = branches.last_mut() {
            let Some(node) = branch.nodes.pop() else {
                branches.pop();
                continue;
            };
            let child = branch.nodes.last().copied();
            let height = branch.height(reading, node);
            let as_of = branch.leaf;
            while open.len() > branch.depth
                && let Some((solved, _)) = open.pop_if(|(_, call)| height < *call)
            {
                claims[solved].end = claims.len();
            }
            // A table's answer has the proof that first gave it.
            if let Some(TableStep::Takes(table, answer)) = child.and_then(|child| record.table_step(child))
                && claims.len() < MAX_TABLED
            {
                branches.push(Branch::to(reading, record.table(table).answers[answer].1, open.len()));
                continue;
            }
            let scope = &branch.scope;
            let goal = reading.selected(node).filter(|_| !(node == NodeId::ROOT && record.is_deepening()));
            let Some(predicate) = goal.and_then(|goal| reading.program.callee(goal)).map(|id| &database[id]) else {
                continue;
            };
            let is_own = predicate.owner == Owner::User;
            // A user's goal that the library calls is a part of the proof too.
            let class = reading.program.database.class(predicate.functor);
            if is_own || !(record.is_hidden(node) || matches!(class, Some(Class::Connective | Class::Cut))) {
                let clause = child.and_then(|child| reading.clause_used(child)).filter(|_| is_own);
                let looks_aside = matches!(class, Some(Class::Negation | Class::Collector));
                let pattern = Pattern::of(goal.map(|goal| scope.view(goal)), &fuel);
                let original =
                    pattern.map_or(claims.len(), |pattern| *originals.entry(pattern).or_insert(claims.len()));
                claims.push(Claim {
                    original,
                    as_of: if reading.holds_only_as_called(node) { node } else { as_of },
                    node,
                    clause,
                    depth: open.len(),
                    end: 0,
                    is_doubtful: is_own || looks_aside,
                });
                open.push((claims.len() - 1, height));
            }
        }
        Some(Proof { answer, claims })
    }

    /// The claims that one rests on directly.
    pub(crate) fn premises(&self, claim: usize) -> impl Iterator<Item = usize> {
        let within = move |next: usize| Some(next).filter(|next| *next < self.claims[claim].end);
        successors(within(claim + 1), move |premise| within(self.claims[*premise].end))
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Turn {
    /// Is this claim true?
    Ask(usize),
    /// This claim is false, and all that it rests on is true.
    Fault(usize),
    /// Every goal of the query is true.
    Query,
}

/// Divide and query: each question halves what is left to suspect.
pub struct Dialogue {
    pub proof: Proof,
    /// Each claim that was asked about, and whether it is true.
    pub replies: Vec<(usize, bool)>,
}

impl Dialogue {
    pub fn new(proof: Proof) -> Dialogue {
        Dialogue { proof, replies: Vec::new() }
    }

    pub fn turn(&self) -> Turn {
        let claims = &self.proof.claims;
        let is_one_goal = claims.first().is_some_and(|first| first.end == claims.len() && first.is_doubtful);
        let denied = self.replies.iter().rev().find(|(_, holds)| !holds).map(|(claim, _)| *claim);
        let wrong = denied.or(is_one_goal.then_some(0));
        let suspects = wrong.map_or(0..claims.len(), |wrong| wrong + 1..claims[wrong].end);
        let mut is_suspect: Vec<bool> = claims.iter().map(|claim| claim.is_doubtful).collect();
        let is_granted = |claim: &Claim| {
            self.replies.iter().any(|(asked, holds)| *holds && claims[*asked].original == claim.original)
        };
        for index in suspects.clone() {
            if is_suspect[index] && is_granted(&claims[index]) {
                is_suspect[index..claims[index].end].fill(false);
            }
        }
        // How many suspects there are before each claim.
        let mut before = vec![0usize];
        for counts in is_suspect.iter() {
            before.push(before[before.len() - 1] + usize::from(*counts));
        }
        let total = 1 + before[suspects.end] - before[suspects.start];
        let imbalance = |claim: &usize| (2 * (before[claims[*claim].end] - before[*claim])).abs_diff(total);
        let question = suspects.filter(|claim| is_suspect[*claim]).min_by_key(imbalance);
        question.map(Turn::Ask).or(wrong.map(Turn::Fault)).unwrap_or(Turn::Query)
    }

    /// To the question that [`Self::turn`] asks, if it asks one.
    pub fn reply(&mut self, holds: bool) {
        if let Turn::Ask(claim) = self.turn() {
            self.replies.push((claim, holds));
        }
    }
}
