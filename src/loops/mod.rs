//! Proving, from a record, that Prolog's search never ends, and what it can still give.
//!
//! Each proof is about a call on the current branch and an ancestor that it is inside of. A proof that runs out of
//! fuel, or meets a goal that it knows nothing about, proves nothing. `docs/explanations.md` has the arguments.

mod branch;
mod effects;
mod family;
mod hypothesis;
mod induction;
mod inert;
mod lifting;
mod open_calls;
mod prover;
mod range;
mod refutation;
mod replay;
mod scratch;
mod symbolic;
mod totality;
mod words;

pub(crate) use effects::{has_cut, may_cut};
pub use words::{endless, endless_briefly};

use crate::engine::{Machine, Options, Strategy};
use crate::program::Program;
use crate::record::{NodeId, RecordView, Renaming, Repeat};
use crate::term::Fuel;
use branch::Branch;
use prover::Prover;

/// A branch that Prolog is on, that is infinite, and that no cut can prune.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Loop {
    pub ancestor: NodeId,
    /// Where the ancestor's call comes back. For a built-in without a last solution, both are its node.
    pub node: NodeId,
    pub repetition: Repetition,
    pub future: Future,
    /// Whether an error might still end the search.
    pub may_raise: bool,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Repetition {
    /// The same goal, but for the names of variables.
    Variant,
    MoreGeneral,
    /// It differs in these arguments, counted from 0, and the way from one call to the next does not depend on them.
    Neutral(Vec<usize>),
    /// It differs in these arguments, where an integer has moved on; and no test on the way can ever go otherwise.
    Counter(Vec<usize>),
    /// The same for a term that grows. A head or a test may look at it, and always finds the same.
    Growing(Vec<usize>),
    /// `repeat`, or `between/3` up to `inf`.
    Generator,
}

/// The answers to come, after those that were in the record.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Future {
    Unknown,
    Endless,
    /// None: every round from here on repeats work that gave none.
    Barren,
    /// None: the goals of this node, which Prolog never leaves, have no solution.
    Refuted(NodeId),
}

impl Loop {
    /// Whether nothing is left to find out.
    pub(crate) fn is_exact(&self) -> bool {
        self.future != Future::Unknown && !self.may_raise
    }

    pub(crate) fn gives_no_more(&self) -> bool {
        matches!(self.future, Future::Barren | Future::Refuted(_))
    }

    /// Marks it in the tree. With `shorten`, a drawing ends there, or at the last answer if that is known and later.
    pub fn mark(&self, machine: &mut Machine, shorten: bool) {
        let Some(reading) = machine.reading() else { return };
        let last_answer = reading.answers(reading.last_step()).last().filter(|_| self.gives_no_more());
        let horizon = reading.made_in(self.node).max(last_answer.copied().unwrap_or_default());
        let [ancestor, node] = [self.ancestor, self.node].map(|node| reading.record.shown(node));
        machine.mark_repeat(Repeat { ancestor, node, horizon: shorten.then_some(horizon) });
    }
}

/// The first look is at so many nodes, and each later one at four times as many.
const FIRST_LOOK: usize = 128;
/// Once a loop is known, the looks go on up to so many nodes in the hope of an exact proof.
const PATIENCE: usize = 8192;
/// However long the record, a look costs no more than one at so many nodes.
const MAX_EFFORT: usize = 32_768;

/// Looks at a growing record now and then. What it finds depends on the record alone, not on when it is called.
#[derive(Debug, Clone)]
pub struct Watch {
    next: usize,
    found: Option<Loop>,
}

impl Default for Watch {
    fn default() -> Watch {
        Watch { next: FIRST_LOOK, found: None }
    }
}

impl Watch {
    /// All that can be proved of a recorded search that a limit has stopped.
    pub fn after(machine: &Machine) -> Option<Loop> {
        let mut watch = Watch::default();
        watch.look_last(machine);
        watch.found
    }

    pub fn found(&self) -> Option<&Loop> {
        self.found.as_ref()
    }

    pub(crate) fn is_settled(&self) -> bool {
        self.found.as_ref().is_some_and(|found| found.is_exact() || self.next > PATIENCE)
    }

    /// The step count at which there is something new to look at.
    pub(crate) fn due(&self) -> u64 {
        self.next as u64
    }

    /// Takes the looks that are due.
    pub(crate) fn look(&mut self, machine: &Machine) {
        let Some(reading) = machine.reading() else { return };
        while !self.is_settled() && self.next < reading.record.node_count() {
            self.look_from(reading, machine.options(), NodeId::new(self.next));
            self.next *= 4;
        }
    }

    /// The same, and one more from the newest node, for a search that a limit has stopped.
    pub(crate) fn look_last(&mut self, machine: &Machine) {
        self.look(machine);
        if let Some(reading) = machine.reading().filter(|_| !self.is_settled()) {
            self.look_from(reading, machine.options(), reading.record.newest());
        }
    }

    fn look_from(&mut self, reading: RecordView, options: &Options, tip: NodeId) {
        let branches = can_prove(reading.program, options).then(|| Branch::to(reading, options, tip));
        let found = branches.into_iter().flatten().find_map(|branch| Prover::new(branch).prove());
        let knowledge = |found: &Loop| (found.future != Future::Unknown, !found.may_raise);
        if found.as_ref().map(knowledge) > self.found.as_ref().map(knowledge) {
            self.found = found;
        }
    }
}

/// The proofs are about depth-first search with clauses renamed apart. Under a table, a goal that recurs is no loop.
pub fn can_prove(program: &Program, options: &Options) -> bool {
    options.strategy == Strategy::Depth && options.heads.renaming == Renaming::Apart && !program.database.has_tabled()
}

/// What one attempt at a proof may take, in a record up to `tip`.
fn fuel_for(tip: NodeId) -> Fuel {
    Fuel::new(20_000 + 8 * tip.index().min(MAX_EFFORT))
}
