//! The order of clauses and the first-argument index, as linked chains.
//!
//! A clause is in two chains: its predicate's, and that of the clauses with its key. Erasing it
//! takes it out of both, so that new calls never pass over the dead. The links that this changes
//! keep their earlier values, so that an older call still finds the clauses it began with.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::bitset_index::Subset;
use super::clause::Key;
use super::{Clause, ClauseId, Database, End, Generation, PredicateId};
use crate::term::packed::{Bindings, Value};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
enum Order {
    All,
    SameKey,
}

#[derive(Debug, Clone, Copy, Default)]
struct Link {
    to: Option<ClauseId>,
    since: Generation,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
enum LinkId {
    First(PredicateId),
    After(ClauseId, Order),
}

#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Links {
    next: Link,
    previous: Option<ClauseId>,
}

#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Chain {
    first: Link,
    last: Option<ClauseId>,
}

#[derive(Debug, Clone, Default)]
pub(super) struct Indexes {
    by_key: FxHashMap<(PredicateId, Key), Chain>,
    /// Oldest first.
    earlier: FxHashMap<LinkId, SmallVec<[Link; 2]>>,
}

impl Indexes {
    pub fn forget(&mut self, first: ClauseId, needed: Generation) {
        self.by_key.retain(|_, chain| chain.last.is_some());
        self.earlier.retain(|id, links| {
            links.retain(|link| link.since <= needed);
            !links.is_empty() && !matches!(id, LinkId::After(clause, _) if *clause >= first)
        });
    }

    pub fn bytes(&self) -> usize {
        (self.by_key.capacity() + self.earlier.capacity()) * 40
    }
}

/// The clauses still to try for one call, without those that the index rules out.
#[derive(Debug, Clone, Copy)]
pub struct Candidates(Rest);

#[derive(Debug, Clone, Copy)]
enum Rest {
    Few(PredicateId, Subset),
    Chained(Chained),
}

#[derive(Debug, Clone, Copy)]
struct Chained {
    next: Option<ClauseId>,
    /// Under [`Order::SameKey`], the next in the other of the two chains being merged.
    other: Option<ClauseId>,
    order: Order,
    generation: Generation,
}

impl Candidates {
    /// A generation in which all of them had been born.
    pub(super) fn generation(mut self, database: &Database) -> Generation {
        match self.0 {
            Rest::Few(..) => {
                std::iter::from_fn(|| self.next(database)).last().map(|last| database[last].birth).unwrap_or_default()
            }
            Rest::Chained(chained) => chained.generation,
        }
    }

    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        match self.0 {
            Rest::Few(_, subset) => subset.is_empty(),
            Rest::Chained(chained) => chained.next.is_none(),
        }
    }

    #[inline(always)]
    pub fn next(&mut self, database: &Database) -> Option<ClauseId> {
        match &mut self.0 {
            Rest::Few(predicate, subset) => database[*predicate].few.take(subset),
            Rest::Chained(chained) => {
                let clause = chained.next?;
                *chained = chained.advanced(clause, database);
                Some(clause)
            }
        }
    }
}

impl Chained {
    #[inline(never)]
    fn advanced(self, clause: ClauseId, database: &Database) -> Chained {
        Chained { next: database.after(clause, self.order, self.generation), ..self }.merged(database)
    }

    /// Makes `next` the earlier of the two.
    fn merged(mut self, database: &Database) -> Chained {
        if self.other.is_some_and(|other| self.next.is_none_or(|next| database.rank(other) < database.rank(next))) {
            std::mem::swap(&mut self.next, &mut self.other);
        }
        self
    }
}

impl Database {
    /// The clauses whose heads may unify with `goal`, in order.
    #[inline(always)]
    pub(crate) fn candidates(&self, predicate: PredicateId, goal: Value, bindings: &impl Bindings) -> Candidates {
        Candidates(match self[predicate].few.admitted(|| Key::of(goal, bindings)) {
            Some(subset) => Rest::Few(predicate, subset),
            None => Rest::Chained(self.chained(predicate, Key::of(goal, bindings))),
        })
    }

    #[inline(never)]
    fn chained(&self, predicate: PredicateId, key: Key) -> Chained {
        let generation = self.generation;
        if key == Key::OPEN {
            return Chained { next: self[predicate].clauses.first.to, other: None, order: Order::All, generation };
        }
        let first = |key| self.indexes.by_key.get(&(predicate, key)).and_then(|chain| chain.first.to);
        Chained { next: first(key), other: first(Key::OPEN), order: Order::SameKey, generation }.merged(self)
    }

    /// All the clauses that a predicate had in some generation, in order.
    pub fn clauses(&self, predicate: PredicateId, generation: Generation) -> impl Iterator<Item = ClauseId> {
        let first = self.follow(self[predicate].clauses.first, LinkId::First(predicate), generation);
        let born = std::iter::successors(first, move |clause| {
            self.follow(self[*clause].links[Order::All as usize].next, LinkId::After(*clause, Order::All), generation)
        });
        let in_front = move |clause: &ClauseId| self[*clause].birth > generation && self[*clause].end == End::Front;
        born.skip_while(in_front).take_while(move |clause| self[*clause].birth <= generation)
    }

    /// The clauses that came after this one in some generation.
    pub(crate) fn clauses_after(&self, clause: ClauseId, generation: Generation) -> impl Iterator<Item = ClauseId> {
        std::iter::successors(Some(clause), move |clause| self.after(*clause, Order::All, generation)).skip(1)
    }

    /// False only if the clause's head cannot unify with the goal.
    pub(crate) fn may_match<B: Bindings>(&self, goal: Value, bindings: &B) -> impl Fn(&ClauseId) -> bool + use<'_, B> {
        let key = Key::of(goal, bindings);
        move |clause| key.admits(self[*clause].key)
    }

    #[inline(always)]
    fn after(&self, clause: ClauseId, order: Order, generation: Generation) -> Option<ClauseId> {
        let next = self.follow(self[clause].links[order as usize].next, LinkId::After(clause, order), generation);
        // An old link may lead to a younger clause that has been swept away.
        next.filter(|next| self.clauses.get(next.index()).is_some_and(|next| next.birth <= generation))
    }

    #[inline]
    fn follow(&self, link: Link, id: LinkId, generation: Generation) -> Option<ClauseId> {
        if link.since <= generation { link.to } else { self.follow_earlier(id, generation) }
    }

    #[cold]
    fn follow_earlier(&self, id: LinkId, generation: Generation) -> Option<ClauseId> {
        let earlier = self.indexes.earlier.get(&id)?;
        earlier[..earlier.partition_point(|link| link.since <= generation)].last()?.to
    }

    /// Clauses of one predicate stand in the order of their ranks.
    fn rank(&self, clause: ClauseId) -> isize {
        if self[clause].end == End::Back { clause.index() as isize } else { -1 - clause.index() as isize }
    }

    fn chain_mut(&mut self, clause: ClauseId, order: Order) -> &mut Chain {
        let predicate = self[clause].predicate;
        let key = self[clause].key;
        match order {
            Order::All => &mut self.predicates[predicate.index()].clauses,
            Order::SameKey => self.indexes.by_key.entry((predicate, key)).or_default(),
        }
    }

    fn links_mut(&mut self, clause: ClauseId, order: Order) -> &mut Links {
        &mut self.clauses[clause.index()].links[order as usize]
    }

    /// The link that leads, or will lead, to `clause`.
    fn link_from(&mut self, previous: Option<ClauseId>, clause: ClauseId, order: Order) -> &mut Link {
        match previous {
            Some(previous) => &mut self.links_mut(previous, order).next,
            None => &mut self.chain_mut(clause, order).first,
        }
    }

    fn set_previous(&mut self, next: Option<ClauseId>, previous: Option<ClauseId>, clause: ClauseId, order: Order) {
        match next {
            Some(next) => self.links_mut(next, order).previous = previous,
            None => self.chain_mut(clause, order).last = previous,
        }
    }

    /// No earlier value need be kept: an older call knows a new clause by its birth.
    pub(super) fn link(&mut self, clause: ClauseId) {
        for order in [Order::All, Order::SameKey] {
            let chain = *self.chain_mut(clause, order);
            let (previous, next) =
                if self[clause].end == End::Back { (chain.last, None) } else { (None, chain.first.to) };
            *self.links_mut(clause, order) = Links { next: Link { to: next, ..Link::default() }, previous };
            self.link_from(previous, clause, order).to = Some(clause);
            self.set_previous(next, Some(clause), clause, order);
        }
        let Clause { predicate, key, end, .. } = self[clause];
        let predicate = &mut self.predicates[predicate.index()];
        predicate.live_clauses += 1;
        predicate.few.add(key, clause, end);
    }

    pub(super) fn unlink(&mut self, clause: ClauseId) {
        let predicate = self[clause].predicate;
        let since = self.generation;
        for order in [Order::All, Order::SameKey] {
            let Links { next, previous } = *self.links_mut(clause, order);
            let old = std::mem::replace(self.link_from(previous, clause, order), Link { to: next.to, since });
            self.set_previous(next.to, previous, clause, order);
            // Only new calls start at the head of a key's chain.
            let first = (order == Order::All).then_some(LinkId::First(predicate));
            if let Some(id) = previous.map(|previous| LinkId::After(previous, order)).or(first) {
                self.indexes.earlier.entry(id).or_default().push(old);
            }
        }
        let predicate = &mut self.predicates[predicate.index()];
        predicate.live_clauses -= 1;
        predicate.few.erase(clause);
    }
}
