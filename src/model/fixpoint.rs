//! ∅, T_P(∅), T_P²(∅)…, semi-naively, one stratum after another.

use std::ops::Range;
use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::join::{Allowance, Delta, Join, Progress};
use super::rules::Kind;
use super::slots::Mark;
use super::{Base, FactId, Growth, Refusal, Theory};
use crate::job;
use crate::term::Functor;

/// Steps between two looks at the memory and the clock.
const CHECK_EVERY: u64 = 512;

#[derive(Debug, Clone, Copy)]
pub struct Bounds {
    pub iterations: usize,
    pub atoms: usize,
    pub steps: u64,
    /// In bytes.
    pub memory: usize,
}

impl Bounds {
    /// Only a program that may go on for ever is stopped early.
    pub fn usual(theory: &Theory) -> Bounds {
        let (iterations, atoms) = match theory.growth() {
            Growth::Nothing => (usize::MAX, usize::MAX),
            Growth::Numbers => (10_000, 1_000_000),
            Growth::Terms => (100, 10_000),
        };
        Bounds { iterations, atoms, steps: 200_000_000, memory: 1024 << 20 }
    }
}

/// Only [`End::Fixpoint`] justifies saying that an atom is false.
#[derive(Debug, Clone)]
pub enum End {
    Fixpoint,
    IterationLimit,
    AtomLimit,
    StepLimit,
    MemoryLimit,
    Interrupted,
    /// A goal came up that cannot be evaluated.
    Refused(Refusal),
}

impl End {
    /// The `end` field of JSON output.
    pub fn name(&self) -> &'static str {
        match self {
            End::Fixpoint => "fixpoint",
            End::IterationLimit => "iteration-limit",
            End::AtomLimit => "atom-limit",
            End::StepLimit => "step-limit",
            End::MemoryLimit => "memory-limit",
            End::Interrupted => "interrupted",
            End::Refused(_) => "refused",
        }
    }
}

/// One application of T_P. Only the one that finds the fixpoint adds nothing.
#[derive(Debug, Clone)]
pub struct Iteration {
    /// Counts from 0.
    pub stratum: usize,
    /// False if a limit came before it had all its atoms.
    pub complete: bool,
    added: Range<usize>,
}

impl Iteration {
    pub fn added(&self) -> impl DoubleEndedIterator<Item = FactId> + ExactSizeIterator + Clone + use<> {
        self.added.clone().map(FactId::new)
    }

    /// How many atoms there are after it.
    pub fn total(&self) -> usize {
        self.added.end
    }
}

pub struct Model {
    pub base: Base,
    pub bounds: Bounds,
    iterations: Vec<Iteration>,
    end: Option<End>,
    stratum: usize,
    /// The rule and literal of each use of a predicate in this stratum.
    uses: FxHashMap<Functor, Vec<(usize, usize)>>,
    /// The rules still to be applied in this iteration, last first.
    agenda: Vec<(usize, Option<Delta>)>,
    current: Option<(usize, Join)>,
}

impl Model {
    /// The empty set. [`Self::run`] does the work.
    pub fn new(theory: Rc<Theory>, bounds: Bounds) -> Model {
        let base = Base::new(theory);
        let uses = FxHashMap::default();
        let mut model = Model {
            base,
            bounds,
            iterations: Vec::new(),
            end: None,
            stratum: 0,
            uses,
            agenda: Vec::new(),
            current: None,
        };
        model.enter_stratum();
        model
    }

    pub fn iterations(&self) -> &[Iteration] {
        &self.iterations
    }

    /// `None` while there is work left.
    pub fn end(&self) -> Option<&End> {
        self.end.as_ref()
    }

    pub fn is_fixpoint(&self) -> bool {
        matches!(self.end, Some(End::Fixpoint))
    }

    /// Whether all the true atoms of a predicate have been found.
    pub(crate) fn is_complete(&self, predicate: Functor) -> bool {
        let theory = &self.base.theory;
        self.is_fixpoint()
            || (self.stratum..theory.strata.len()).all(|at| !theory.predicates_of(at).contains(&predicate))
    }

    /// Counts from 1.
    pub(crate) fn iteration_of(&self, fact: FactId) -> usize {
        self.iterations.partition_point(|iteration| iteration.added.end <= fact.index()) + 1
    }

    pub async fn finish(&mut self) {
        while self.end.is_none() {
            job::pause().await;
            let pause = (self.base.steps + CHECK_EVERY).min(self.bounds.steps);
            let outcome = match self.base.bytes() {
                _ if self.base.steps >= self.bounds.steps => Err(End::StepLimit),
                bytes if bytes > self.bounds.memory || !self.base.slots.cells.can_address(0) => Err(End::MemoryLimit),
                _ => self.work(Allowance { pause, stop: self.bounds.steps }),
            };
            outcome.unwrap_or_else(|end| self.stop(end));
        }
    }

    /// Keeps what has been found.
    pub fn stop(&mut self, end: End) {
        if self.end.is_some() {
            return;
        }
        self.base.slots.undo(Mark::default());
        let added = self.base.settle();
        let is_past_limit = self.iterations.len() >= self.bounds.iterations && !matches!(end, End::Fixpoint);
        if !added.is_empty() {
            self.iterations.push(Iteration { stratum: self.stratum, complete: false, added });
        }
        self.end = Some(if is_past_limit { End::IterationLimit } else { end });
    }

    /// After the last iteration allowed it looks on as far as the first new atom, to tell whether that was a fixpoint.
    fn work(&mut self, steps: Allowance) -> Result<(), End> {
        let theory = self.base.theory.clone();
        loop {
            let Some((index, join)) = &mut self.current else {
                match self.agenda.pop() {
                    Some((index, delta)) => {
                        self.base.slots.undo(Mark::default());
                        self.base.slots.new_frame(theory.rules[index].names.len());
                        self.current = Some((index, Join::new(&theory.rules[index].body, delta)));
                    }
                    None => self.close_iteration()?,
                }
                continue;
            };
            let rule = &theory.rules[*index];
            let base = &mut self.base;
            match join.next(&rule.body, base, steps).map_err(|stuck| End::Refused(stuck.refusal(base, rule)))? {
                Progress::Paused => return Ok(()),
                Progress::Done => self.current = None,
                Progress::Found => match base.intern(rule.head).filter(|atom| base.is_new(*atom)) {
                    Some(_) if self.iterations.len() >= self.bounds.iterations => return Err(End::IterationLimit),
                    Some(_) if base.count() >= self.bounds.atoms => return Err(End::AtomLimit),
                    Some(atom) => base.add(atom, *index, &join.premises),
                    None => {}
                },
            }
        }
    }

    fn close_iteration(&mut self) -> Result<(), End> {
        let added = self.base.settle();
        let iteration = Iteration { stratum: self.stratum, complete: true, added: added.clone() };
        if !added.is_empty() {
            let grown: FxHashSet<Functor> = added.clone().filter_map(|fact| self.base.functor(fact)).collect();
            let mut uses: Vec<_> = grown.iter().filter_map(|functor| self.uses.get(functor)).flatten().collect();
            uses.sort_unstable();
            let task = |&(rule, literal): &(usize, usize)| (rule, Some(Delta { literal, new: added.clone() }));
            self.agenda.extend(uses.into_iter().rev().map(task));
            self.iterations.push(iteration);
        } else if self.stratum + 1 < self.base.theory.strata.len() {
            self.stratum += 1;
            self.enter_stratum();
        } else {
            if self.iterations.len() < self.bounds.iterations {
                self.iterations.push(iteration);
            }
            return Err(End::Fixpoint);
        }
        Ok(())
    }

    /// Its first iteration applies every rule to all that the lower strata have given.
    fn enter_stratum(&mut self) {
        let theory = &self.base.theory;
        self.uses.clear();
        for &rule in theory.strata[self.stratum].iter().rev() {
            self.agenda.push((rule, None));
            for (index, literal) in theory.rules[rule].body.iter().enumerate() {
                if let Kind::Atom(functor) = literal.kind {
                    self.uses.entry(functor).or_default().push((rule, index));
                }
            }
        }
    }
}
