//! The given-clause loop: take the most promising waiting clause, simplify with it, and infer all that it allows.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::active::{Active, LiteralSelection};
use super::flat::{Cell, Head, Literal, cells, normalise};
use super::infer::{Partners, conclude};
use super::simplify::Simplifier;
use crate::logic::deduction::Move;

/// The cells that one inference may visit and write, beyond a few times those of its parents.
const ROOM: usize = 4000;
/// One search stops when its clauses take about this many bytes.
const MAX_BYTES: usize = 300 << 20;

/// Every heuristic is complete. They differ in which proofs they come to soon.
#[derive(Debug, Clone, Copy)]
pub struct Heuristic {
    pub selection: LiteralSelection,
    /// One given clause in this many is the oldest, not the lightest, so that none waits for ever.
    pub oldest_every: usize,
    /// The weights of a variable, of a symbol of the conclusion and of any other symbol.
    pub weights: [usize; 3],
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum End {
    /// The line with this number is the empty clause.
    Refuted(usize),
    /// Every inference has been made, or shown to be needless.
    Saturated,
    /// Nothing is left to do, but some clause was too large to keep.
    Incomplete,
    OutOfMemory,
}

/// The clauses that wait to be given.
#[derive(Default)]
struct Queue {
    /// With their lines. A clause that has been taken is `None`.
    by_age: Vec<Option<(Rc<[Literal]>, usize)>>,
    by_weight: BinaryHeap<Reverse<(usize, usize)>>,
    oldest: usize,
    seen: FxHashSet<Rc<[Literal]>>,
}

impl Queue {
    /// False if the very same clause has been here before.
    fn add(&mut self, literals: Rc<[Literal]>, line: usize, weight: usize) -> bool {
        let is_new = self.seen.insert(literals.clone());
        if is_new {
            self.by_weight.push(Reverse((weight, self.by_age.len())));
            self.by_age.push(Some((literals, line)));
        }
        is_new
    }

    fn take_lightest(&mut self) -> Option<(Rc<[Literal]>, usize)> {
        std::iter::from_fn(|| self.by_weight.pop()).find_map(|Reverse((_, age))| self.by_age[age].take())
    }

    fn take_oldest(&mut self) -> Option<(Rc<[Literal]>, usize)> {
        self.oldest += self.by_age[self.oldest..].iter().position(Option::is_some)?;
        self.by_age[self.oldest].take()
    }
}

pub struct Saturation {
    heuristic: Heuristic,
    goal_symbols: FxHashSet<Head>,
    has_equality: bool,
    /// The inputs are the first lines. Each later line is the result of one of these moves.
    inputs: usize,
    moves: Vec<Move>,
    unread: std::iter::Enumerate<std::vec::IntoIter<Vec<Literal>>>,
    waiting: Queue,
    active: Vec<Rc<Active>>,
    by_line: FxHashMap<usize, Rc<Active>>,
    simplifier: Simplifier,
    partners: Partners,
    /// The moves that the last given clause made possible.
    pending: std::vec::IntoIter<Move>,
    bytes: usize,
    is_complete: bool,
}

impl Saturation {
    pub fn new(heuristic: Heuristic, clauses: Vec<Vec<Literal>>, goal_symbols: FxHashSet<Head>) -> Saturation {
        Saturation {
            heuristic,
            goal_symbols,
            has_equality: clauses.iter().flatten().any(|literal| literal.positive && literal.sides().is_some()),
            inputs: clauses.len(),
            moves: Vec::new(),
            unread: clauses.into_iter().enumerate(),
            waiting: Queue::default(),
            active: Vec::new(),
            by_line: FxHashMap::default(),
            simplifier: Simplifier::default(),
            partners: Partners::default(),
            pending: Vec::new().into_iter(),
            bytes: 0,
            is_complete: true,
        }
    }

    /// How many clauses have been kept so far.
    pub fn kept(&self) -> usize {
        self.waiting.by_age.len()
    }

    /// The move that gave a line, unless it is an input.
    pub fn move_for(&self, line: usize) -> Option<Move> {
        self.moves.get(line.checked_sub(self.inputs)?).copied()
    }

    /// Works for a while. The measure is not time, so that every run finds the same proof.
    pub fn advance(&mut self, work: u64) -> Option<End> {
        let until = self.simplifier.work() + work;
        while self.simplifier.work() < until {
            if let Err(end) = self.step() {
                return Some(end);
            }
        }
        None
    }

    fn step(&mut self) -> Result<(), End> {
        self.simplifier.spend(10);
        if self.bytes + 2 * self.moves.len() * size_of::<Move>() > MAX_BYTES {
            Err(End::OutOfMemory)
        } else if let Some((line, literals)) = self.unread.next() {
            self.keep(literals, line)
        } else if let Some(step) = self.pending.next() {
            self.infer(step)
        } else {
            let by_age = (self.by_line.len() + 1).is_multiple_of(self.heuristic.oldest_every);
            let next = if by_age { self.waiting.take_oldest() } else { self.waiting.take_lightest() };
            let (literals, line) = next.ok_or(if self.is_complete { End::Saturated } else { End::Incomplete })?;
            self.simplify(literals.to_vec(), line)?.map_or(Ok(()), |(literals, line)| self.activate(literals, line))
        }
    }

    fn infer(&mut self, step: Move) -> Result<(), End> {
        let (first, second) = step.lines();
        let (first, second) = (&self.by_line[&first], &self.by_line[&second.unwrap_or(first)]);
        let size: usize = first.literals.iter().chain(&second.literals).map(|literal| literal.atom.len()).sum();
        self.simplifier.spend(2 * size);
        let Ok(result) = conclude(step, first, second, ROOM + 8 * size) else {
            self.is_complete = false;
            return Ok(());
        };
        let (Some(literals), recorded, kept) = (result, self.moves.len(), self.kept()) else { return Ok(()) };
        self.moves.push(step);
        self.keep(literals, self.inputs + recorded)?;
        if self.kept() == kept {
            self.moves.truncate(recorded);
        }
        Ok(())
    }

    fn simplify(&mut self, literals: Vec<Literal>, line: usize) -> Result<Option<(Vec<Literal>, usize)>, End> {
        let mut record = |step| {
            self.moves.push(step);
            self.inputs + self.moves.len() - 1
        };
        match self.simplifier.simplify(literals, line, &mut record) {
            Some((literals, line)) if literals.is_empty() => Err(End::Refuted(line)),
            simpler => Ok(simpler),
        }
    }

    fn keep(&mut self, literals: Vec<Literal>, line: usize) -> Result<(), End> {
        let Some((mut literals, line)) = self.simplify(literals, line)? else { return Ok(()) };
        normalise(&mut literals);
        let footprint = |literal: &Literal| size_of::<Literal>() + 16 + literal.atom.capacity() * size_of::<Cell>();
        let weight = self.weight(&literals);
        let bytes = 150 + literals.iter().map(footprint).sum::<usize>();
        if self.waiting.add(literals.into(), line, weight) {
            self.bytes += bytes;
        }
        Ok(())
    }

    fn weight(&self, literals: &[Literal]) -> usize {
        let [variable, goal, other] = self.heuristic.weights;
        let weight = |cell: Cell| match cell.head {
            _ if cell.is_variable() => variable,
            head if self.goal_symbols.contains(&head) => goal,
            _ => other,
        };
        cells(literals).map(weight).sum()
    }

    fn activate(&mut self, literals: Vec<Literal>, line: usize) -> Result<(), End> {
        let given = Rc::new(Active::new(line, literals, self.heuristic.selection));
        self.simplifier.insert(&given);
        self.bytes += 100 * cells(&given.literals).count();
        let affected: Vec<_> =
            self.active.iter().filter(|old| self.simplifier.may_affect(&given, old)).cloned().collect();
        for old in affected {
            // It is retired for the test, or it would subsume itself.
            old.is_retired.set(true);
            match self.simplify(old.literals.clone(), old.line)? {
                Some((_, line)) if line == old.line => old.is_retired.set(false),
                Some((literals, line)) => self.keep(literals, line)?,
                None => {}
            }
        }
        self.active.retain(|clause| clause.is_live());
        self.pending = self.partners.meet(&given, self.has_equality).into_iter();
        self.by_line.insert(line, given.clone());
        self.active.push(given);
        Ok(())
    }
}
