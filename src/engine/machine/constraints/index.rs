//! What the log of constraints comes to on one branch, for looking things up. It follows the search when it is asked.

use std::num::NonZeroU64;

use rustc_hash::FxHashMap;

use crate::record::{Attributes, ConstraintLog, Constraints, Entry, EntryId};
use crate::term::packed::Var;

pub(in crate::engine) struct ConstraintIndex {
    /// The entry that it stands at.
    at: Constraints,
    attributes: FxHashMap<Var, Attributes>,
    /// By entry, as far as the last that has been settled or queued.
    flags: Vec<Flags>,
    propagations: u64,
}

#[derive(Clone, Copy, Default)]
struct Flags {
    is_settled: bool,
    queued_in: Option<PropagationId>,
}

/// No two are the same, so one that ends need not take its constraints off its queue.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct PropagationId(NonZeroU64);

impl ConstraintIndex {
    pub fn new() -> ConstraintIndex {
        ConstraintIndex { at: Constraints::NONE, attributes: FxHashMap::default(), flags: Vec::new(), propagations: 0 }
    }

    #[inline(always)]
    pub fn attributes(&self, var: Var) -> Attributes {
        self.attributes.get(&var).copied().unwrap_or_default()
    }

    #[inline(always)]
    pub fn is_settled(&self, constraint: EntryId) -> bool {
        self.flags.get(constraint.index()).is_some_and(|flags| flags.is_settled)
    }

    pub(super) fn begin_propagation(&mut self) -> PropagationId {
        self.propagations += 1;
        PropagationId(NonZeroU64::MIN.saturating_add(self.propagations))
    }

    /// False if it is settled, or on that queue already.
    #[inline(always)]
    pub(super) fn enqueue(&mut self, constraint: EntryId, propagation: PropagationId) -> bool {
        let flags = self.flags_of(constraint);
        !flags.is_settled && flags.queued_in.replace(propagation) != Some(propagation)
    }

    #[inline(always)]
    pub(super) fn dequeue(&mut self, constraint: EntryId) {
        self.flags_of(constraint).queued_in = None;
    }

    #[inline(always)]
    fn flags_of(&mut self, constraint: EntryId) -> &mut Flags {
        if self.flags.len() <= constraint.index() {
            self.flags.resize(constraint.index() + 1, Flags::default());
        }
        &mut self.flags[constraint.index()]
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.flags[..])
    }

    #[inline(always)]
    pub fn is_at(&self, constraints: Constraints) -> bool {
        self.at == constraints
    }

    /// Up to where the two branches part, and down the other. An entry only points to an older one.
    pub fn go_to(&mut self, log: &ConstraintLog, mut target: Constraints) {
        let mut ahead = Vec::new();
        while self.at != target {
            match target.0.filter(|_| target > self.at) {
                Some(id) => {
                    ahead.push(id);
                    target = log.before(id);
                }
                None => self.retreat(log),
            }
        }
        ahead.into_iter().rev().for_each(|id| self.advance(log, id));
    }

    /// To be called before the log loses all but so many entries.
    pub fn keep_within(&mut self, log: &ConstraintLog, count: usize) {
        while self.at.0.is_some_and(|id| id.index() >= count) {
            self.retreat(log);
        }
    }

    /// To an entry that points to the present one.
    #[inline(always)]
    pub fn advance(&mut self, log: &ConstraintLog, id: EntryId) {
        match log[id] {
            Entry::Settled(constraint) => self.flags_of(constraint).is_settled = true,
            Entry::Watch { var, trigger, .. } => self.of(var).watches[trigger as usize] = Some(id),
            Entry::Narrowed { var, .. } => self.of(var).domain = Some(id),
            Entry::Released { var, .. } => *self.of(var) = Attributes::default(),
            Entry::Posted { .. } | Entry::Woken(_) | Entry::Deferred(_) | Entry::Assigned { .. } => {}
        }
        self.at = Constraints(Some(id));
    }

    #[inline(always)]
    fn retreat(&mut self, log: &ConstraintLog) {
        let Some(id) = self.at.0 else { return };
        match log[id] {
            Entry::Settled(constraint) => self.flags_of(constraint).is_settled = false,
            Entry::Watch { var, trigger, previous, .. } => self.of(var).watches[trigger as usize] = previous,
            Entry::Narrowed { var, previous, .. } => self.of(var).domain = previous,
            Entry::Released { var, previous } => *self.of(var) = previous,
            Entry::Posted { .. } | Entry::Woken(_) | Entry::Deferred(_) | Entry::Assigned { .. } => {}
        }
        self.at = log.before(id);
    }

    fn of(&mut self, var: Var) -> &mut Attributes {
        self.attributes.entry(var).or_default()
    }
}
