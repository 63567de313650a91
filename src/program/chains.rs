//! The order of clauses and the indexes on their arguments, as linked chains.
//!
//! A clause is in its predicate's chain, and for each chained argument in that of the clauses with its key. Erasing it
//! takes it out of all, so that new calls never pass over the dead. The links that this changes
//! keep their earlier values, so that an older call still finds the clauses it began with.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::bitset_index::Untried;
use super::key::{INDEXED, Key, KeyPlace};
use super::{Clause, ClauseId, Database, End, Generation, PredicateId};
use crate::term::packed::{Bindings, Cells, Value};

/// One of the chains that a clause is in, as an index into its links.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
struct Order(u32);

impl Order {
    const ALL: Order = Order(0);

    fn by_argument(position: usize) -> Order {
        Order(position as u32 + 1)
    }

    fn argument(self) -> Option<usize> {
        self.index().checked_sub(1)
    }

    fn index(self) -> usize {
        self.0 as usize
    }

    /// All those of a predicate with so many chained arguments.
    fn up_to(arguments: usize) -> impl Iterator<Item = Order> {
        (0..arguments as u32 + 1).map(Order)
    }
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
    by_key: FxHashMap<(PredicateId, Order, Key), Chain>,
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

/// A predicate, and the position and key of a goal's first argument that is bound.
#[derive(Debug, Clone, Copy)]
pub struct Lookup {
    predicate: PredicateId,
    argument: Option<(usize, Key)>,
}

/// The clauses still to try for one call, without those that the index rules out.
#[derive(Debug, Clone, Copy)]
pub struct Candidates(Rest);

#[derive(Debug, Clone, Copy)]
enum Rest {
    Few(PredicateId, Untried),
    Chained(Chained),
}

#[derive(Debug, Clone, Copy)]
struct Chained {
    next: Option<ClauseId>,
    /// When a key's chain is merged with that of the open keys: the next in the other of the two.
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

    /// With those too that only another argument rules out.
    pub(crate) fn by_first_argument(self) -> Candidates {
        match self.0 {
            Rest::Few(predicate, untried) => Candidates(Rest::Few(predicate, untried.by_first_argument())),
            Rest::Chained(_) => self,
        }
    }

    /// If not, the call keeps a choice point, even though [`Self::next`] may find nothing.
    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        match self.0 {
            Rest::Few(_, untried) => untried.is_empty(),
            Rest::Chained(chained) => chained.next.is_none(),
        }
    }

    #[inline(always)]
    pub fn next(&mut self, database: &Database) -> Option<ClauseId> {
        match &mut self.0 {
            Rest::Few(predicate, untried) => database[*predicate].few.take(untried),
            Rest::Chained(chained) => {
                let clause = chained.next?;
                *chained = chained.advanced(clause, database);
                Some(clause)
            }
        }
    }
}

impl Chained {
    #[inline(always)]
    fn advanced(self, clause: ClauseId, database: &Database) -> Chained {
        Chained { next: database.after(clause, self.order, self.generation), ..self }.merged(database)
    }

    /// Makes `next` the earlier of the two.
    #[inline(always)]
    fn merged(mut self, database: &Database) -> Chained {
        if self.other.is_some_and(|other| self.next.is_none_or(|next| database.rank(other) < database.rank(next))) {
            std::mem::swap(&mut self.next, &mut self.other);
        }
        self
    }
}

impl Database {
    /// The clauses whose heads may unify with `goal`, in order, if the predicate has few.
    #[inline(always)]
    pub(crate) fn few_candidates(
        &self,
        predicate: PredicateId,
        goal: Value,
        bindings: &impl Bindings,
    ) -> Option<Candidates> {
        self[predicate].few.select(goal, bindings).map(|untried| Candidates(Rest::Few(predicate, untried)))
    }

    /// What [`Self::chained_candidates`] looks up for a goal.
    pub(crate) fn lookup_for(&self, predicate: PredicateId, goal: Value, bindings: &impl Bindings) -> Lookup {
        let mut keys = (0..self[predicate].functor.arity().min(INDEXED))
            .map(|at| (at, KeyPlace::Argument(at as u8).key(goal, bindings)));
        Lookup { predicate, argument: keys.find(|(_, key)| *key != Key::OPEN) }
    }

    /// The same for any predicate.
    #[inline(always)]
    pub(crate) fn chained_candidates(&mut self, Lookup { predicate, argument }: Lookup) -> Candidates {
        let generation = self.generation;
        let Some((position, key)) = argument else {
            let next = self[predicate].clauses.first.to;
            return Candidates(Rest::Chained(Chained { next, other: None, order: Order::ALL, generation }));
        };
        while self[predicate].chained_arguments <= position {
            self.chain_next_argument(predicate);
        }
        let order = Order::by_argument(position);
        let first = |key| self.indexes.by_key.get(&(predicate, order, key)).and_then(|chain| chain.first.to);
        Candidates(Rest::Chained(Chained { next: first(key), other: first(Key::OPEN), order, generation }.merged(self)))
    }

    #[cold]
    fn chain_next_argument(&mut self, predicate: PredicateId) {
        let order = Order::by_argument(self[predicate].chained_arguments);
        self.predicates[predicate.index()].chained_arguments += 1;
        for clause in self.current_clauses(predicate).collect::<Vec<ClauseId>>() {
            self.link_into(order, clause, End::Back);
        }
    }

    /// All the clauses that a predicate had in some generation, in order.
    pub fn clauses(&self, predicate: PredicateId, generation: Generation) -> impl Iterator<Item = ClauseId> {
        let first = self.follow(self[predicate].clauses.first, LinkId::First(predicate), generation);
        let born = std::iter::successors(first, move |clause| {
            self.follow(self[*clause].links[Order::ALL.index()].next, LinkId::After(*clause, Order::ALL), generation)
        });
        let in_front = move |clause: &ClauseId| self[*clause].birth > generation && self[*clause].end == End::Front;
        born.skip_while(in_front).take_while(move |clause| self[*clause].birth <= generation)
    }

    pub(crate) fn current_clauses(&self, predicate: PredicateId) -> impl Iterator<Item = ClauseId> {
        self.clauses(predicate, self.generation)
    }

    /// The clauses that came after this one in some generation.
    pub(crate) fn clauses_after(&self, clause: ClauseId, generation: Generation) -> impl Iterator<Item = ClauseId> {
        std::iter::successors(Some(clause), move |clause| self.after(*clause, Order::ALL, generation)).skip(1)
    }

    #[inline(always)]
    fn after(&self, clause: ClauseId, order: Order, generation: Generation) -> Option<ClauseId> {
        let next = self.follow(self[clause].links[order.index()].next, LinkId::After(clause, order), generation);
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
        match order.argument().map(|position| self[clause].keys.0[position]) {
            None => &mut self.predicates[predicate.index()].clauses,
            Some(key) => self.indexes.by_key.entry((predicate, order, key)).or_default(),
        }
    }

    fn links_mut(&mut self, clause: ClauseId, order: Order) -> &mut Links {
        &mut self.clauses[clause.index()].links[order.index()]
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
    fn link_into(&mut self, order: Order, clause: ClauseId, end: End) {
        let chain = *self.chain_mut(clause, order);
        let (previous, next) = if end == End::Back { (chain.last, None) } else { (None, chain.first.to) };
        *self.links_mut(clause, order) = Links { next: Link { to: next, ..Link::default() }, previous };
        self.link_from(previous, clause, order).to = Some(clause);
        self.set_previous(next, Some(clause), clause, order);
    }

    pub(super) fn link(&mut self, clause: ClauseId, cells: &Cells) {
        let Clause { predicate, head, end, .. } = self[clause];
        for order in Order::up_to(self[predicate].chained_arguments) {
            self.link_into(order, clause, end);
        }
        let predicate = &mut self.predicates[predicate.index()];
        predicate.live_clauses += 1;
        predicate.few.add(clause, head, cells, end);
    }

    pub(super) fn unlink(&mut self, clause: ClauseId) {
        let predicate = self[clause].predicate;
        let since = self.generation;
        for order in Order::up_to(self[predicate].chained_arguments) {
            let Links { next, previous } = *self.links_mut(clause, order);
            let old = std::mem::replace(self.link_from(previous, clause, order), Link { to: next.to, since });
            self.set_previous(next.to, previous, clause, order);
            // Only new calls start at the head of a key's chain.
            let first = (order == Order::ALL).then_some(LinkId::First(predicate));
            if let Some(id) = previous.map(|previous| LinkId::After(previous, order)).or(first) {
                self.indexes.earlier.entry(id).or_default().push(old);
            }
        }
        let predicate = &mut self.predicates[predicate.index()];
        predicate.live_clauses -= 1;
        predicate.few.erase(clause);
    }
}
