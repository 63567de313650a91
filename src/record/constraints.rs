//! The constraints of a search, as a log. Each entry points to the one before it on its branch, so one entry says what
//! waits at a node, and the entries between two nodes say what was propagated.

use std::ops::Index;
use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::doc::Condition;
use crate::fd::{Domain, Propagator, Trigger};
use crate::program::id;
use crate::term::packed::{Bindings, Bound, Value, Var};
use crate::term::{Atom, TermView};

id!(EntryId);

/// The newest entry of a branch.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Constraints(pub Option<EntryId>);

impl Constraints {
    pub(crate) const NONE: Constraints = Constraints(None);
}

/// The newest entries about an unbound variable.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct Attributes {
    pub domain: Option<EntryId>,
    /// By [`Trigger`].
    pub watches: [Option<EntryId>; 2],
}

#[derive(Debug)]
pub enum Entry {
    /// One goal may post several propagators. Without one, the goal itself is called again when it is woken.
    Posted {
        goal: Value,
        propagator: Option<Rc<Propagator>>,
    },
    /// That constraint waits no longer.
    Settled(EntryId),
    Watch {
        var: Var,
        trigger: Trigger,
        constraint: EntryId,
        previous: Option<EntryId>,
    },
    /// `cause` is a constraint's goal, or `None` for a unification. An auxiliary variable stands for part of an expression.
    Narrowed {
        var: Var,
        domain: Domain,
        cause: Option<Value>,
        is_auxiliary: bool,
        previous: Option<EntryId>,
    },
    /// It has been bound, and what waited on it has been woken.
    Released {
        var: Var,
        previous: Attributes,
    },
    /// A goal to run before the next.
    Woken(Value),
    /// The propagators that were still to run when a step had done its share.
    Deferred(Rc<[EntryId]>),
    /// By `b_setval/2`, after so many assignments by `nb_setval/2`.
    Assigned {
        name: Atom,
        value: Value,
        number: usize,
    },
}

/// What an answer is conditional on.
#[derive(Debug, Clone)]
pub enum Waiting {
    Goal(Value),
    Domain(Var, Domain),
}

impl Waiting {
    /// The goal, or the variable.
    pub fn term(&self) -> Value {
        match self {
            Waiting::Goal(goal) => *goal,
            Waiting::Domain(var, _) => Value::var(*var),
        }
    }

    pub fn condition<'a, B: Bindings>(&self, bindings: &'a B) -> Condition<Bound<'a, B>> {
        let domain = if let Waiting::Domain(_, domain) = self { Some(domain.to_string()) } else { None };
        Condition { term: bindings.view(self.term()), domain }
    }
}

/// One propagation.
#[derive(Debug, Clone)]
pub struct Narrowing {
    pub var: Var,
    pub before: Domain,
    /// Empty if the step fails here.
    pub after: Domain,
    pub cause: Option<Value>,
}

/// How a step failed in propagation.
#[derive(Debug, Clone)]
pub struct Inconsistency {
    /// In order. The last may have emptied a domain.
    pub narrowings: Vec<Narrowing>,
    /// The constraint that could not hold, unless a unification went outside a domain.
    pub cause: Option<Value>,
}

#[derive(Debug, Default)]
pub struct ConstraintLog {
    entries: Vec<(Constraints, Entry)>,
    /// What the entries up to each of some hold outside themselves, where that is much.
    extra: Vec<(usize, usize)>,
}

impl ConstraintLog {
    pub fn entry_count(&self) -> usize {
        self.entries.len()
    }

    pub(crate) fn push(&mut self, before: Constraints, entry: Entry) -> EntryId {
        let bytes = match &entry {
            Entry::Posted { propagator: Some(propagator), .. } => propagator.bytes(),
            Entry::Narrowed { domain, .. } => domain.bytes(),
            Entry::Deferred(queue) => size_of_val(&queue[..]),
            _ => 0,
        };
        if bytes > 0 {
            self.extra.push((self.entries.len(), self.extra_bytes() + bytes));
        }
        self.entries.push((before, entry));
        EntryId::new(self.entries.len() - 1)
    }

    pub(crate) fn truncate(&mut self, count: usize) {
        self.entries.truncate(count);
        while self.extra.pop_if(|(entry, _)| *entry >= count).is_some() {}
    }

    pub(crate) fn before(&self, id: EntryId) -> Constraints {
        self.entries[id.index()].0
    }

    /// Newest first.
    pub fn branch(&self, of: Constraints) -> impl Iterator<Item = (EntryId, &Entry)> {
        std::iter::successors(of.0, |id| self.before(*id).0).map(|id| (id, &self[id]))
    }

    /// The domain that such an entry gives.
    pub(crate) fn domain(&self, id: Option<EntryId>) -> Option<&Domain> {
        if let Entry::Narrowed { domain, .. } = &self[id?] { Some(domain) } else { None }
    }

    /// The constraints that a chain of watches leads to, newest first.
    pub(crate) fn watchers(&self, mut next: Option<EntryId>) -> impl Iterator<Item = EntryId> {
        std::iter::from_fn(move || {
            let Entry::Watch { constraint, previous, .. } = self[next?] else { return None };
            next = previous;
            Some(constraint)
        })
    }

    /// The latest domain of each variable of the program's that has had one, bound or not, oldest variable first.
    pub fn domains(&self, of: Constraints) -> Vec<(Var, &Domain)> {
        let mut latest = FxHashMap::default();
        for (_, entry) in self.branch(of) {
            if let Entry::Narrowed { var, domain, is_auxiliary: false, .. } = entry {
                latest.entry(*var).or_insert(domain);
            }
        }
        let mut domains = Vec::from_iter(latest);
        domains.sort_by_key(|(var, _)| *var);
        domains
    }

    /// The goals that still wait, oldest first.
    pub fn goals(&self, of: Constraints) -> Vec<Value> {
        let (mut settled, mut seen, mut goals) = (FxHashSet::default(), FxHashSet::default(), Vec::new());
        for (id, entry) in self.branch(of) {
            match entry {
                Entry::Settled(constraint) => _ = settled.insert(*constraint),
                Entry::Posted { goal, propagator }
                    if !settled.remove(&id) && (propagator.is_none() || seen.insert(*goal)) =>
                {
                    goals.push(*goal);
                }
                _ => {}
            }
        }
        goals.reverse();
        goals
    }

    /// Those goals, after the domains of the variables that are in them or in one of the `terms`.
    pub fn waiting(
        &self,
        of: Constraints,
        bindings: &impl Bindings,
        terms: impl Iterator<Item = Value>,
    ) -> Vec<Waiting> {
        let goals = self.goals(of);
        let mut domains = self.domains(of);
        domains.retain(|(var, _)| bindings.lookup(*var).is_none());
        let variables = |terms: &mut dyn Iterator<Item = Value>| -> FxHashSet<Value> {
            let terms = terms.take(if domains.is_empty() { 0 } else { usize::MAX });
            terms.flat_map(|term| bindings.view(term).variables()).map(|var| var.value()).collect()
        };
        let (constrained, shown) = (variables(&mut goals.iter().copied()), variables(&mut { terms }));
        let tells = |(var, domain): &(Var, &Domain)| match constrained.contains(&Value::var(*var)) {
            true => **domain != Domain::ALL,
            false => shown.contains(&Value::var(*var)),
        };
        let domains = domains.iter().copied().filter(tells).map(|(var, domain)| Waiting::Domain(var, domain.clone()));
        domains.chain(goals.iter().copied().map(Waiting::Goal)).collect()
    }

    /// Of the program's own variables, in order, on the way from one entry of a branch to a later one.
    pub fn narrowings(&self, from: Constraints, to: Constraints) -> Vec<Narrowing> {
        let narrowing = |(_, entry): (EntryId, &Entry)| {
            let Entry::Narrowed { var, domain, cause, is_auxiliary: false, previous } = entry else { return None };
            let before = self.domain(*previous).unwrap_or(&Domain::ALL).clone();
            (before != *domain).then(|| Narrowing { var: *var, before, after: domain.clone(), cause: *cause })
        };
        let mut found: Vec<Narrowing> = self.since(from, to).filter_map(narrowing).collect();
        found.reverse();
        found
    }

    /// Newest first.
    pub fn since(&self, from: Constraints, to: Constraints) -> impl Iterator<Item = (EntryId, &Entry)> {
        self.branch(to).take_while(move |(id, _)| Some(*id) > from.0)
    }

    /// Those that it keeps alive.
    pub(super) fn terms(&self) -> impl Iterator<Item = Value> {
        self.entries.iter().filter_map(|(_, entry)| match entry {
            Entry::Posted { goal: term, .. } | Entry::Woken(term) | Entry::Assigned { value: term, .. } => Some(*term),
            _ => None,
        })
    }

    fn extra_bytes(&self) -> usize {
        self.extra.last().map_or(0, |(_, bytes)| *bytes)
    }

    pub(super) fn bytes(&self) -> usize {
        size_of_val(&self.entries[..]) + size_of_val(&self.extra[..]) + self.extra_bytes()
    }
}

impl Index<EntryId> for ConstraintLog {
    type Output = Entry;

    fn index(&self, id: EntryId) -> &Entry {
        &self.entries[id.index()].1
    }
}
