//! The predicates and clauses of a program.

use std::ops::Index;

use rustc_hash::FxHashSet;

use super::bitset_index::BitsetIndex;
use super::callees::Callees;
use super::chains::{Chain, Indexes};
use super::key::{INDEXED, Keys};
use super::{
    BuiltinId, Class, Clause, ClauseId, Draft, End, Generation, Owner, Place, Predicate, PredicateId, Properties,
    SourceId,
};
use crate::term::packed::{Arena, Bindings, Cells, HeadPart, Value};
use crate::term::{Atom, Functor, TermView};

/// The clauses of any earlier generation can still be read, unless [`super::Program::sweep`] has been called.
#[derive(Debug, Clone, Default)]
pub struct Database {
    pub(super) predicates: Vec<Predicate>,
    pub(super) clauses: Vec<Clause>,
    pub(super) indexes: Indexes,
    pub(super) generation: Generation,
    pub(super) callees: Callees,
    /// The latest predicate of each name, by the atom's index.
    by_name: Vec<Option<PredicateId>>,
    /// By predicate. Those of the user and the library's helpers have none.
    properties: Vec<Option<Properties>>,
    head_parts: Vec<HeadPart>,
    goals: Vec<Value>,
    names: Vec<Atom>,
    variable_names: FxHashSet<Atom>,
    /// How many clauses have come from the user's files.
    written: u32,
}

impl Database {
    pub fn generation(&self) -> Generation {
        self.generation
    }

    #[inline]
    fn named(&self, name: Atom) -> impl Iterator<Item = PredicateId> {
        let latest = self.by_name.get(name.index() as usize).copied().flatten();
        std::iter::successors(latest, |id| self[*id].namesake)
    }

    /// The definition that the user's goals call.
    #[inline(always)]
    pub fn find(&self, functor: Functor) -> Option<PredicateId> {
        let mut id = (*self.by_name.get(functor.name.index() as usize)?)?;
        while self[id].functor.arity != functor.arity || self[id].hidden {
            id = self[id].namesake?;
        }
        Some(id)
    }

    /// Hornbook's own definition, even if the program has replaced it.
    pub fn supplied(&self, functor: Functor) -> Option<PredicateId> {
        self.named(functor.name).find(|id| self[*id].functor == functor && self[*id].owner != Owner::User)
    }

    /// Those that a user's goal can call, oldest first.
    pub fn predicates(&self) -> impl Iterator<Item = PredicateId> {
        self.predicates_from(0)
    }

    /// Those of them that the program defines itself.
    pub(crate) fn own_predicates(&self) -> impl Iterator<Item = PredicateId> {
        self.predicates().filter(|id| self[*id].owner == Owner::User)
    }

    /// The program's own definition, if the user's goals call that.
    pub(crate) fn find_own(&self, functor: Functor) -> Option<PredicateId> {
        self.find(functor).filter(|id| self[*id].owner == Owner::User)
    }

    /// Those that the program has now, predicate by predicate.
    pub(crate) fn own_clauses(&self) -> impl Iterator<Item = ClauseId> {
        self.own_predicates().flat_map(|predicate| self.current_clauses(predicate))
    }

    pub(crate) fn is_own_clause(&self, clause: ClauseId) -> bool {
        self[self[clause].predicate].owner == Owner::User
    }

    pub(crate) fn predicates_from(&self, index: usize) -> impl Iterator<Item = PredicateId> {
        (index..self.predicates.len()).map(PredicateId::new).filter(|id| self.find(self[*id].functor) == Some(*id))
    }

    /// Starts a predicate with no clauses, which hides any earlier one with this functor.
    pub fn define(&mut self, functor: Functor, owner: Owner, builtin: Option<BuiltinId>) -> PredicateId {
        if self.named(functor.name).any(|id| self[id].functor == functor) {
            self.callees.forget();
        }
        let id = PredicateId::new(self.predicates.len());
        let slot = functor.name.index() as usize;
        self.by_name.resize(self.by_name.len().max(slot + 1), None);
        let namesake = self.by_name[slot].replace(id);
        let clauses = Chain::default();
        self.predicates.push(Predicate {
            functor,
            owner,
            builtin,
            dynamic: false,
            tabled: false,
            hidden: false,
            unread: None,
            clauses,
            chained_arguments: 1,
            few: BitsetIndex::default(),
            live_clauses: 0,
            namesake,
        });
        id
    }

    pub(crate) fn declare(&mut self, predicate: PredicateId, properties: Properties) {
        self.properties.resize(self.properties.len().max(predicate.index() + 1), None);
        self.properties[predicate.index()] = Some(properties);
    }

    pub fn properties_of(&self, predicate: PredicateId) -> Option<Properties> {
        self.properties.get(predicate.index()).copied().flatten()
    }

    /// Of what the user's goals call by this name, unless that is their own or undefined.
    pub(crate) fn properties(&self, functor: Functor) -> Option<Properties> {
        self.properties_of(self.find(functor)?)
    }

    pub(crate) fn class(&self, functor: Functor) -> Option<Class> {
        self.properties(functor).map(|properties| properties.class)
    }

    pub fn hide(&mut self, predicate: PredicateId) {
        self.predicates[predicate.index()].hidden = true;
        self.callees.forget();
    }

    pub(crate) fn reveal(&mut self, predicate: PredicateId) {
        self.predicates[predicate.index()].hidden = false;
        self.callees.forget();
    }

    pub(crate) fn set_unread(&mut self, predicate: PredicateId, source: Option<SourceId>) {
        self.predicates[predicate.index()].unread = source;
    }

    pub(crate) fn make_dynamic(&mut self, predicate: PredicateId) {
        self.predicates[predicate.index()].dynamic = true;
    }

    pub(crate) fn has_tabled(&self) -> bool {
        self.predicates.iter().any(|predicate| predicate.tabled)
    }

    pub(crate) fn set_tabled(&mut self, predicate: PredicateId, tabled: bool) {
        self.predicates[predicate.index()].tabled = tabled;
    }

    /// `names` has one name for each of the clause's variables.
    pub fn add(
        &mut self,
        cells: &Cells,
        predicate: PredicateId,
        draft: Draft,
        names: &[Atom],
        place: Option<Place>,
        end: End,
    ) -> ClauseId {
        let id = ClauseId::new(self.clauses.len());
        let first_part = self.head_parts.len();
        HeadPart::append_all(draft.head, cells, &mut self.head_parts);
        let first_goal = self.goals.len();
        let first_name = self.names.len();
        self.goals.extend(
            draft.body.iter().flat_map(|body| cells.view(*body).operands(Functor::AND)).map(|goal| goal.value()),
        );
        self.names.extend(names);
        // A clause of the library counts as having always been there, whenever it is read.
        let is_own = self[predicate].owner == Owner::User;
        if is_own {
            self.variable_names.extend(names);
            self.generation.0 += 1;
        }
        let is_written = is_own && place.is_some();
        self.written += u32::from(is_written);
        self.clauses.push(Clause {
            number: if is_written { self.written } else { 0 },
            head: draft.head,
            body: draft.body.unwrap_or(Value::atom(Atom::TRUE)),
            predicate,
            place,
            birth: if is_own { self.generation } else { Generation::default() },
            death: None,
            keys: Keys::of_args(cells.skeleton_args(draft.head), cells),
            end,
            links: Default::default(),
            head_parts: first_part as u32..self.head_parts.len() as u32,
            goals: first_goal as u32..self.goals.len() as u32,
            names: first_name as u32..self.names.len() as u32,
            address: draft.address as u32,
        });
        self.link(id, cells);
        id
    }

    /// False if the clause was already gone.
    pub(crate) fn erase(&mut self, clause: ClauseId) -> bool {
        let alive = self[clause].death.is_none();
        if alive {
            self.generation.0 += 1;
            self.clauses[clause.index()].death = Some(self.generation);
            self.unlink(clause);
        }
        alive
    }

    /// Forgets the clauses from `first` on, which must all be erased, and the generations after `needed`.
    pub(super) fn truncate(&mut self, first: ClauseId, needed: Generation) {
        self.callees.forget_from(self[first].address as usize);
        self.head_parts.truncate(self[first].head_parts.start as usize);
        self.goals.truncate(self[first].goals.start as usize);
        self.names.truncate(self[first].names.start as usize);
        for clause in self.clauses.drain(first.index()..) {
            self.predicates[clause.predicate.index()].few.give_up();
        }
        self.indexes.forget(first, needed);
    }

    #[inline(always)]
    pub(crate) fn head_parts(&self, clause: &Clause) -> &[HeadPart] {
        &self.head_parts[clause.head_parts.start as usize..clause.head_parts.end as usize]
    }

    /// Whether the head unifies with every goal whose keys admit it: it is new variables, and at most one indexed symbol.
    pub(crate) fn is_decided_by_keys(&self, clause: &Clause) -> bool {
        let parts = self.head_parts(clause).iter().enumerate();
        let mut others = parts.filter(|(_, part)| !matches!(part, HeadPart::FirstOccurrence(_)));
        others.next().is_none_or(|(position, part)| {
            position < INDEXED && !matches!(part, HeadPart::Other(_)) && others.next().is_none()
        })
    }

    /// The skeletons of the body's goals, with conjunctions flattened.
    #[inline]
    pub fn goals(&self, clause: ClauseId) -> &[Value] {
        let goals = &self[clause].goals;
        &self.goals[goals.start as usize..goals.end as usize]
    }

    /// The names of a clause's variables, in the order of its frame.
    pub fn names(&self, clause: ClauseId) -> &[Atom] {
        let names = &self[clause].names;
        &self.names[names.start as usize..names.end as usize]
    }

    /// Every name that a variable has in the user's clauses.
    pub fn variable_names(&self) -> impl Iterator<Item = Atom> {
        self.variable_names.iter().copied()
    }

    /// Every clause that there has ever been, oldest first.
    pub fn all_clauses(&self) -> impl Iterator<Item = (ClauseId, &Clause)> {
        self.clauses.iter().enumerate().map(|(index, clause)| (ClauseId::new(index), clause))
    }

    /// `None` for a clause that only a later copy of the database has.
    pub fn get(&self, clause: ClauseId) -> Option<&Clause> {
        self.clauses.get(clause.index())
    }

    /// The clause that a compound was written in.
    pub(crate) fn clause_around(&self, term: Value) -> Option<ClauseId> {
        let later = self.clauses.partition_point(|clause| clause.address as usize <= term.address());
        later.checked_sub(1).map(ClauseId::new).filter(|_| term.is_compound() && term.arena() == Arena::Code)
    }

    pub(super) fn bytes(&self) -> usize {
        size_of_val(&self.clauses[..])
            + size_of_val(&self.predicates[..])
            + size_of_val(&self.head_parts[..])
            + size_of_val(&self.goals[..])
            + size_of_val(&self.names[..])
            + self.indexes.bytes()
            + self.callees.bytes()
    }
}

impl Index<ClauseId> for Database {
    type Output = Clause;

    #[inline]
    fn index(&self, id: ClauseId) -> &Clause {
        &self.clauses[id.index()]
    }
}

impl Index<PredicateId> for Database {
    type Output = Predicate;

    #[inline]
    fn index(&self, id: PredicateId) -> &Predicate {
        &self.predicates[id.index()]
    }
}
