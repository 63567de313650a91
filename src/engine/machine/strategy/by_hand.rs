//! A derivation in which the user picks the goal and the clause at each step. Cuts prune nothing.

use rustc_hash::FxHashMap;

use crate::engine::{HeadlessHost, Limits, Machine, Options, Pause, Query, Run, Stop};
use crate::program::{ClauseId, Owner};
use crate::record::{Goal, GoalId, NodeId, RecordView, Selection, StepKind};

/// What a side tree or a library call may take when its goal is picked.
const STEPS: u64 = 100_000;

pub struct ByHand {
    run: Run,
    moves: Vec<Move>,
    offers: FxHashMap<(NodeId, usize), Offer>,
}

/// One resolution step. The engine always selects a first goal, so it takes up to three nodes.
#[derive(Debug, Clone, Copy)]
pub struct Move {
    /// Counts from 0.
    pub goal: usize,
    /// The child of the query with that goal moved to the front. Its edge has the clause and the mgu.
    pub resolvent: NodeId,
    /// The same goals in their proper order.
    pub node: NodeId,
    pub by_prolog: bool,
}

/// What can be done with one goal.
#[derive(Debug, Clone)]
pub struct Offer {
    /// The query with that goal moved to the front.
    pub selection: NodeId,
    /// Every clause of one of the user's predicates, or else the goal's solutions.
    pub candidates: Vec<Candidate>,
    /// False if there may be more solutions.
    pub complete: bool,
}

#[derive(Debug, Clone, Copy)]
pub struct Candidate {
    pub clause: Option<ClauseId>,
    /// `None` if the clause's head does not unify.
    pub resolvent: Option<NodeId>,
}

/// Why a pick is no step.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Refusal {
    NoSuchGoal,
    NoSuchCandidate,
    /// The head does not unify with the first goal of `selection`.
    Clash {
        selection: NodeId,
        clause: ClauseId,
    },
    /// The first goal of this node fails, or raises an error.
    Stuck(NodeId),
    /// The goal found no solution in the steps that it was given.
    Unfinished,
}

impl ByHand {
    pub fn new(mut query: Query) -> ByHand {
        query.options = Options { selection: Selection::Left, opened: Vec::new(), ..query.options };
        let run = Run::new(Machine::random_access(query), Limits { answers: None, steps: u64::MAX });
        ByHand { run, moves: Vec::new(), offers: FxHashMap::default() }
    }

    pub fn reading(&self) -> Option<RecordView<'_>> {
        self.run.machine.reading()
    }

    pub fn moves(&self) -> &[Move] {
        &self.moves
    }

    /// The query as it now stands.
    pub fn node(&self) -> NodeId {
        self.moves.last().map_or(NodeId::ROOT, |last| last.node)
    }

    /// None are left once the derivation has succeeded.
    pub fn goal_count(&self) -> usize {
        self.reading().map_or(0, |reading| reading.goal_list(self.node()).count())
    }

    /// Whether the user's clauses define a goal. The offer for any other is made by running it.
    pub(crate) fn has_clauses(&self, goal: usize) -> bool {
        let program = self.run.machine.program();
        let callee = self.front(self.node(), goal + 1).get(goal).and_then(|goal| program.callee(goal.term));
        callee.is_some_and(|callee| program.database[callee].owner == Owner::User)
    }

    /// For the goal at this position, counting from 0.
    pub(crate) fn offer(&mut self, goal: usize) -> Option<Offer> {
        let node = self.node();
        if let Some(offer) = self.offers.get(&(node, goal)) {
            return Some(offer.clone());
        }
        let mut front = self.front(node, goal + 1);
        front.get(goal)?;
        front.rotate_right(1);
        let selection = self.rearranged(node, &front);
        let expansion = self.run.machine.expand(selection, STEPS);
        let reading = self.reading()?;
        let candidates = if self.has_clauses(goal) {
            let made: FxHashMap<_, _> =
                expansion.children.iter().map(|child| (reading.clause(*child), *child)).collect();
            let clauses = reading.clauses_for(selection, None).map(Some);
            clauses.map(|clause| Candidate { clause, resolvent: made.get(&clause).copied() }).collect()
        } else {
            expansion.children.into_iter().map(|child| Candidate { clause: None, resolvent: Some(child) }).collect()
        };
        let offer = Offer { selection, candidates, complete: expansion.complete };
        self.offers.insert((node, goal), offer.clone());
        Some(offer)
    }

    /// Resolves a goal with one of its [`Offer::candidates`]. Both count from 0.
    pub fn pick(&mut self, goal: usize, candidate: usize) -> Result<(), Refusal> {
        let Offer { selection, candidates, complete } = self.offer(goal).ok_or(Refusal::NoSuchGoal)?;
        let resolvent = match candidates.get(candidate) {
            Some(Candidate { resolvent: Some(resolvent), .. }) => *resolvent,
            Some(&Candidate { clause: Some(clause), .. }) => return Err(Refusal::Clash { selection, clause }),
            _ if !candidates.is_empty() => return Err(Refusal::NoSuchCandidate),
            _ => return Err(if complete { Refusal::Stuck(selection) } else { Refusal::Unfinished }),
        };
        // The goals that took the selected one's place go back behind those that stood before it.
        let count = |node| self.reading().map_or(0, |reading| reading.goal_list(node).count());
        let body = count(resolvent) + 1 - count(selection);
        let mut front = self.front(resolvent, body + goal);
        front.rotate_right(goal);
        let node = if goal == 0 { resolvent } else { self.rearranged(resolvent, &front) };
        self.moves.push(Move { goal, resolvent, node, by_prolog: false });
        Ok(())
    }

    /// Takes back the last pick, or all that Prolog did. False at the query.
    pub fn undo(&mut self) -> bool {
        let Some(last) = self.moves.pop() else { return false };
        while last.by_prolog && self.moves.pop_if(|earlier| earlier.by_prolog).is_some() {}
        true
    }

    /// Lets Prolog search from here, cuts and all. It gives the count of steps at which Prolog is to give up.
    pub fn hand_over(&mut self, steps: u64) -> u64 {
        self.run.machine.go_to(self.node());
        // Each attempt starts from another node, whatever became of the last.
        self.run.stop = None;
        self.run.machine.steps().saturating_add(steps)
    }

    /// Goes on with that search, and takes the branch of its first answer. It may be dropped at any pause, and be
    /// called again unless a goal has been picked meanwhile.
    pub async fn follow_prolog(&mut self, until: u64) -> Result<(), Stop> {
        let start = self.node();
        if self.goal_count() == 0 {
            return Ok(());
        }
        let answer = match self.run.next(until, &mut HeadlessHost::default()).await {
            Pause::Answer => self.run.machine.state.at,
            Pause::Budget | Pause::Input => return Err(Stop::StepLimit),
            Pause::Over(stop) => return Err(stop),
        };
        let branch = self.reading().into_iter().flat_map(|reading| reading.ancestors(answer));
        let mut branch: Vec<NodeId> = branch.take_while(|node| *node != start).collect();
        branch.reverse();
        self.moves.extend(branch.into_iter().map(|node| Move { goal: 0, resolvent: node, node, by_prolog: true }));
        Ok(())
    }

    fn front(&self, node: NodeId, count: usize) -> Vec<Goal> {
        self.reading().map(|reading| reading.goal_list(node).take(count).collect()).unwrap_or_default()
    }

    /// A child of `node` in which `front` stands for as many of its first goals.
    fn rearranged(&mut self, node: NodeId, front: &[Goal]) -> NodeId {
        self.run.machine.go_to(node);
        let state = &mut self.run.machine.state;
        let Some(record) = &mut state.record else { return node };
        let mut links = std::iter::successors(record.goals(node), |id| state.store.goal(*id).next);
        let rest: Option<GoalId> = links.nth(front.len());
        let goals = front.iter().rev().fold(rest, |next, goal| Some(state.store.push(Goal { next, ..*goal })));
        let child = record.add(node, StepKind::Builtin, goals, &[], &state.store);
        record.constrain(self.run.machine.pending);
        child
    }
}
