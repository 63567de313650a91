//! Facts by predicate, with an index for each set of ground arguments that they are looked up by.

use std::hash::{Hash, Hasher};
use std::ops::Range;

use rustc_hash::{FxHashMap, FxHasher};
use smallvec::SmallVec;

use super::base::{Fact, FactId};
use crate::term::Functor;
use crate::term::packed::{Cells, Value};

/// An atom's first arguments, interned, with `None` for one that is not ground.
pub(super) type Key = SmallVec<[Option<Value>; 4]>;

/// A set of argument positions.
type Mask = u64;

pub(super) const KEY_ARGUMENTS: usize = Mask::BITS as usize;

/// The key of an interned atom.
pub(super) fn key_of(cells: &Cells, atom: Value) -> Key {
    let arity = cells.functor(atom).map_or(0, Functor::arity).min(KEY_ARGUMENTS);
    (0..arity).map(|index| Some(cells.arg(atom, index)).filter(|arg| !arg.may_hold_vars())).collect()
}

fn mask_of(key: &Key) -> Mask {
    key.iter().rev().fold(0, |mask, arg| mask << 1 | Mask::from(arg.is_some()))
}

fn hash(key: &Key, mask: Mask) -> u64 {
    let mut hasher = FxHasher::default();
    for (_, arg) in key.iter().enumerate().filter(|(index, _)| mask >> index & 1 == 1) {
        (arg, hasher.finish()).hash(&mut hasher);
    }
    hasher.finish()
}

/// The facts of one predicate that are ground in the same arguments.
struct Group {
    ground: Mask,
    /// Whether they have no variable at all.
    is_ground: bool,
    facts: Vec<FactId>,
    indexes: Vec<Index>,
}

/// It is made when it is first needed, and catches up when it is needed again.
struct Index {
    on: Mask,
    buckets: FxHashMap<u64, u32>,
    covered: usize,
}

/// Part of a bucket.
#[derive(Debug, Clone)]
pub(super) struct Stretch {
    bucket: u32,
    places: Range<usize>,
}

pub(super) type Runs = SmallVec<[Stretch; 1]>;

#[derive(Default)]
pub(super) struct Relations {
    groups: FxHashMap<Functor, Vec<Group>>,
    /// Each is in the order of the facts.
    buckets: Vec<SmallVec<[FactId; 4]>>,
    entries: usize,
}

/// Which facts a lookup is for.
#[derive(Debug, Clone)]
pub(super) enum Among {
    Numbers(Range<usize>),
    /// Those with variables, of which the atom may be an instance.
    Generalisations,
}

impl Relations {
    /// In order.
    pub fn add(&mut self, cells: &Cells, id: FactId, fact: &Fact) {
        let Some(functor) = cells.functor(fact.atom.skeleton) else { return };
        let ground = mask_of(&key_of(cells, fact.atom.skeleton));
        let is_ground = fact.atom.is_ground();
        let groups = self.groups.entry(functor).or_default();
        match groups.iter_mut().find(|group| (group.ground, group.is_ground) == (ground, is_ground)) {
            Some(group) => group.facts.push(id),
            None => groups.push(Group { ground, is_ground, facts: vec![id], indexes: Vec::new() }),
        }
        self.entries += 1;
    }

    /// All the facts that may unify with an atom, and few others.
    pub fn lookup(&mut self, cells: &Cells, facts: &[Fact], functor: Functor, key: &Key, among: &Among) -> Runs {
        let mut runs = Runs::new();
        let ground = mask_of(key);
        for group in self.groups.get_mut(&functor).into_iter().flatten() {
            let numbers = match among {
                Among::Numbers(numbers) => numbers.clone(),
                Among::Generalisations if group.is_ground || group.ground & !ground != 0 => continue,
                Among::Generalisations => 0..usize::MAX,
            };
            let on = group.ground & ground;
            let place = group.indexes.iter().position(|index| index.on == on).unwrap_or_else(|| {
                group.indexes.push(Index { on, buckets: FxHashMap::default(), covered: 0 });
                group.indexes.len() - 1
            });
            let index = &mut group.indexes[place];
            for &id in &group.facts[index.covered..] {
                let hash = hash(&key_of(cells, facts[id.index()].atom.skeleton), on);
                let bucket = *index.buckets.entry(hash).or_insert_with(|| {
                    self.buckets.push(SmallVec::new());
                    self.buckets.len() as u32 - 1
                });
                self.buckets[bucket as usize].push(id);
                self.entries += 1;
            }
            index.covered = group.facts.len();
            if let Some(&bucket) = index.buckets.get(&hash(key, on)) {
                let place = |number| self.buckets[bucket as usize].partition_point(|id| id.index() < number);
                runs.push(Stretch { bucket, places: place(numbers.start)..place(numbers.end) });
            }
        }
        runs.reverse();
        runs
    }

    /// Takes the next fact from what a lookup gave.
    pub fn next(&self, runs: &mut Runs) -> Option<FactId> {
        loop {
            let run = runs.last_mut()?;
            if let Some(place) = run.places.next() {
                return Some(self.buckets[run.bucket as usize][place]);
            }
            runs.pop();
        }
    }

    pub fn bytes(&self) -> usize {
        self.buckets.len() * 2 * size_of::<SmallVec<[FactId; 4]>>() + self.entries * 2 * size_of::<FactId>()
    }
}
