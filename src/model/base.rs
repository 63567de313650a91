//! A growing set of atoms, each with the rule and the premises that gave it.

use std::ops::Range;
use std::rc::Rc;

use rustc_hash::FxHashSet;

use super::Theory;
use super::relations::{Among, KEY_ARGUMENTS, Key, Relations, Runs, key_of};
use super::rules::written;
use super::slots::RuleVariables;
use crate::program::{ClauseId, Program, id};
use crate::syntax::WriteOptions;
use crate::term::packed::{Arena, Bindings, Cells, Interned, Interner, Stored, Value};
use crate::term::{Atom, Functor, Term};

id! {
    /// Facts are numbered in the order they were found.
    FactId
}

#[derive(Debug, Clone, Copy)]
pub(super) struct Fact {
    pub atom: Interned,
    /// `None` if it was given.
    pub rule: Option<u32>,
    /// Where its premises start, one for each literal, and its variables' names.
    pub premises: u32,
    pub names: u32,
}

/// What makes one literal of a body true.
#[derive(Debug, Clone, Copy)]
pub(super) enum Premise {
    Fact(FactId),
    /// A test or a negation, which binds nothing.
    Holds,
    /// The two sides are made equal.
    Equal,
    /// What the right side of `is` comes to.
    Value(Value),
    /// An instance of the goal.
    Solution(Interned),
}

pub struct Base {
    pub theory: Rc<Theory>,
    /// Its cells start as a copy of the program's, so the rules' skeletons can be read from them.
    pub(super) slots: RuleVariables<Cells>,
    pub(super) facts: Vec<Fact>,
    pub(super) premises: Vec<Premise>,
    pub(super) names: Vec<Atom>,
    pub(super) relations: Relations,
    /// For the built-ins that the engine solves.
    pub(super) library: Option<Program>,
    /// A step is one fact tried for one literal, or one step of a built-in.
    pub(super) steps: u64,
    interner: Interner,
    /// Every atom that has been offered.
    seen: FxHashSet<Value>,
    /// Later facts are in no relation yet, so that no rule sees them.
    settled: usize,
}

impl Base {
    pub(super) fn new(theory: Rc<Theory>) -> Base {
        Base {
            slots: RuleVariables::new(theory.program.cells.clone()),
            theory,
            facts: Vec::new(),
            premises: Vec::new(),
            names: Vec::new(),
            relations: Relations::default(),
            library: None,
            steps: 0,
            interner: Interner::default(),
            seen: FxHashSet::default(),
            settled: 0,
        }
    }

    pub fn count(&self) -> usize {
        self.facts.len()
    }

    pub fn facts(&self) -> impl DoubleEndedIterator<Item = FactId> + ExactSizeIterator + use<> {
        (0..self.count()).map(FactId::new)
    }

    /// The clause that gave a fact.
    pub(crate) fn clause_of(&self, fact: FactId) -> Option<ClauseId> {
        self.theory.rules[self.facts[fact.index()].rule? as usize].clause
    }

    pub fn steps(&self) -> u64 {
        self.steps
    }

    pub fn term(&self, fact: FactId) -> Term {
        written(&self.slots.cells, self.names_of(fact), self.facts[fact.index()].atom.skeleton)
    }

    /// Quicker than writing its [`Self::term`].
    pub fn write(&self, fact: FactId, spelling: WriteOptions) -> String {
        let mut slots = RuleVariables::new(&self.slots.cells);
        slots.names = self.names_of(fact).to_vec();
        self.theory.program.writer(spelling).write(slots.view(self.facts[fact.index()].atom.skeleton))
    }

    pub fn is_ground(&self, fact: FactId) -> bool {
        self.facts[fact.index()].atom.is_ground()
    }

    pub(super) fn names_of(&self, fact: FactId) -> &[Atom] {
        let Fact { atom, names, .. } = self.facts[fact.index()];
        &self.names[names as usize..][..atom.var_count()]
    }

    pub(super) fn functor(&self, fact: usize) -> Option<Functor> {
        self.slots.cells.functor(self.facts[fact].atom.skeleton)
    }

    /// With the room that a table needs to double, if it is about to.
    pub(super) fn bytes(&self) -> usize {
        const SOON: usize = 4096;
        let table = |bytes: usize, room: usize| if room < SOON { 3 * bytes } else { bytes };
        self.slots.cells.bytes()
            + table(self.interner.bytes(), self.interner.room())
            + self.relations.bytes()
            + table(self.seen.capacity() * (size_of::<Value>() + 1), self.seen.capacity() - self.seen.len())
            + size_of_val(&self.facts[..])
            + size_of_val(&self.premises[..])
            + size_of_val(&self.names[..])
    }

    /// A term under the present bindings.
    pub(super) fn intern(&mut self, term: Value) -> Option<Interned> {
        self.slots.intern(&mut self.interner, term)
    }

    /// Moves a term off the heap. Its variables are its own.
    pub(super) fn keep(&mut self, term: Value) -> Option<Interned> {
        let kept = self.interner.intern(&mut self.slots.cells, |_| None, term);
        self.slots.cells.truncate(Arena::Heap, 0);
        kept
    }

    /// The facts with these numbers that may unify with a goal.
    pub(super) fn candidates(&mut self, functor: Functor, goal: Value, numbers: Range<usize>) -> Runs {
        let ground = |index| match self.slots.resolve(self.slots.cells.arg(goal, index)) {
            arg if arg.is_compound() || arg.is_boxed() => {
                self.slots.is_ground(arg).then(|| Some(self.intern(arg)?.skeleton))?
            }
            arg => Some(arg).filter(|arg| !arg.is_var()),
        };
        let key: Key = (0..functor.arity().min(KEY_ARGUMENTS)).map(ground).collect();
        self.relations.lookup(&self.slots.cells, &self.facts, functor, &key, &Among::Numbers(numbers))
    }

    /// Another fact of which the atom is an instance.
    pub(super) fn generalisation(&mut self, atom: Interned) -> Option<FactId> {
        let cells = &self.slots.cells;
        let functor = cells.functor(atom.skeleton)?;
        let key = key_of(cells, atom.skeleton);
        let mut runs = self.relations.lookup(cells, &self.facts, functor, &key, &Among::Generalisations);
        std::iter::from_fn(|| self.relations.next(&mut runs)).find(|id| {
            self.steps += 1;
            let general = self.facts[id.index()].atom;
            general != atom && self.slots.covers(general, atom)
        })
    }

    /// The first settled fact of which the atom is an instance.
    pub(crate) fn covering(&mut self, atom: &Term) -> Option<FactId> {
        let atom = self.import(&Stored::of(atom))?;
        let cells = &self.slots.cells;
        let functor = cells.functor(atom.skeleton)?;
        let key = key_of(cells, atom.skeleton);
        let mut runs = self.relations.lookup(cells, &self.facts, functor, &key, &Among::Numbers(0..usize::MAX));
        let candidates = std::iter::from_fn(|| self.relations.next(&mut runs));
        candidates.filter(|id| self.slots.covers(self.facts[id.index()].atom, atom)).min()
    }

    /// `None` if the term is cyclic.
    pub(super) fn import(&mut self, term: &Stored) -> Option<Interned> {
        let placed = term.place(&mut self.slots.cells, Arena::Heap);
        self.keep(placed)
    }

    /// Adds an atom that no rule gave.
    pub(super) fn assume(&mut self, term: &Term) {
        if let Some(atom) = self.import(&Stored::of(term)).filter(|atom| self.is_new(*atom)) {
            self.facts.push(Fact { atom, rule: None, premises: 0, names: self.names.len() as u32 });
            self.names.extend(term.var_names());
        }
    }

    /// True only once for an atom, and never if a settled fact covers it.
    pub(super) fn is_new(&mut self, atom: Interned) -> bool {
        self.seen.insert(atom.skeleton) && self.generalisation(atom).is_none()
    }

    pub(super) fn add(&mut self, atom: Interned, rule: usize, premises: &[Premise]) {
        let first_premise = self.premises.len() as u32;
        let names = self.names.len() as u32;
        if !atom.is_ground() {
            self.names.extend(self.head_names(&self.theory.rules[rule], premises));
        }
        self.premises.extend_from_slice(premises);
        self.facts.push(Fact { atom, rule: Some(rule as u32), premises: first_premise, names });
    }

    /// Lets rules see the facts that have been added, and gives their numbers. One that another covers is
    /// dropped, so that the order of the clauses makes no difference.
    pub(super) fn settle(&mut self) -> Range<usize> {
        let first = self.settled;
        if self.facts.len() > first + 1 && self.facts[first..].iter().any(|fact| !fact.atom.is_ground()) {
            let older = std::mem::take(&mut self.relations);
            self.relate(first);
            let mut added = self.facts[first..].to_vec();
            added.retain(|fact| self.generalisation(fact.atom).is_none());
            self.facts.splice(first.., added);
            self.relations = older;
        }
        self.relate(first);
        self.settled = self.facts.len();
        first..self.settled
    }

    fn relate(&mut self, first: usize) {
        for (index, fact) in self.facts.iter().enumerate().skip(first) {
            self.relations.add(&self.slots.cells, FactId::new(index), fact);
        }
    }
}
