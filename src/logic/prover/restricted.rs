//! The search for a linear, an input or an SLD refutation. It extends one centre clause at a time, the simplest first.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashSet;

use crate::job;
use crate::logic::deduction::{BadMove, Derivation, Move, Pick, ResolutionStrategy};
use crate::logic::{Clause, Horn, Literal};
use crate::term::{Term, TermView};
use crate::unify::symbol_count;

const MAX_LINES: usize = 100_000;
/// Of one clause.
const MAX_SYMBOLS: u64 = 300;

/// Why a strategy gave no refutation. It says nothing of whether the clauses have one.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Shortfall {
    pub strategy: ResolutionStrategy,
    /// Whether every derivation was tried, and not only those within a limit.
    pub is_exhausted: bool,
    pub is_horn: bool,
    pub has_equality: bool,
    /// Whether the general prover has refuted the clauses.
    pub is_refutable: bool,
}

struct Restricted {
    lines: Derivation,
    inputs: Vec<usize>,
    /// The centre clauses to extend, each with its cost and its number of steps.
    open: BinaryHeap<Reverse<(u64, usize, u64)>>,
    /// `None` lets a clause come again on another line of centres.
    seen: Option<FxHashSet<String>>,
    /// Whether a clause was dropped for its size.
    has_dropped: bool,
}

/// The same for most clauses that differ only in the names of their variables and the order of their literals.
fn key(clause: &Clause) -> String {
    let mut literals: Vec<Literal> = clause.literals().to_vec();
    literals.sort_by_cached_key(|literal| literal.substitute(|_| Some(Term::var("_"))).to_string());
    let sorted: Clause = literals.into_iter().collect();
    let variables = sorted.variables();
    // No constant is written like this.
    let name = |variable| Some(Term::var(&format!("?{}", variables.iter().position(|own| *own == variable)?)));
    sorted.substitute(name).to_string()
}

fn symbols(clause: &Clause) -> u64 {
    symbol_count(clause.literals().iter().map(|literal| &literal.atom))
}

impl Restricted {
    /// It goes on from the last line of `start` by preference, and then from the clauses with no positive literal.
    fn new(start: &Derivation, is_merging: bool) -> Restricted {
        let seen = is_merging.then(|| start.clauses().map(key).collect());
        let inputs = (0..start.lines().len()).filter(|line| start.is_input(*line)).collect();
        let mut search = Restricted { lines: start.clone(), inputs, open: BinaryHeap::new(), seen, has_dropped: false };
        for (line, clause) in start.clauses().enumerate() {
            let is_goal = clause.horn() == Some(Horn::Goal);
            let is_derived = line >= start.given();
            let is_last = is_derived && line + 1 == start.lines().len();
            if is_goal || start.strategy() != ResolutionStrategy::Sld {
                search.offer(
                    line,
                    if is_last {
                        0
                    } else if is_goal || is_derived {
                        6
                    } else {
                        12
                    },
                );
            }
        }
        search
    }

    fn offer(&mut self, line: usize, steps: u64) {
        let clause = &self.lines.lines()[line].clause;
        self.open.push(Reverse((steps + 2 * clause.literals().len() as u64 + symbols(clause) / 4, line, steps)));
    }

    /// A factor of an input clause is an input clause too, so these come before any step.
    async fn factor_inputs(&mut self, stop: &mut impl FnMut() -> bool) {
        let mut next = 0;
        while let Some(&line) =
            self.inputs.get(next).filter(|_| self.lines.strategy() != ResolutionStrategy::Sld && !stop())
        {
            for step in self.factorings(line) {
                if let Some(factor) = self.add(step, line) {
                    self.inputs.push(factor);
                    self.offer(factor, 12);
                }
            }
            next += 1;
            job::pause().await;
        }
    }

    fn factorings(&self, line: usize) -> Vec<Move> {
        let picks = || self.lines.picks(line);
        let pairs = picks().flat_map(|one| picks().skip(one.literal + 1).map(move |other| (one, other)));
        let steps = pairs.filter(|(one, other)| self.signs(*one, *other) == Some(true));
        let steps = steps.flat_map(|(one, other)| self.lines.factorings(one, other.literal));
        steps.filter(|step| matches!(step, Move::Factor { .. })).collect()
    }

    /// Whether two literals have the same sign, if they have the same predicate.
    fn signs(&self, one: Pick, other: Pick) -> Option<bool> {
        let [one, other] = [self.lines.literal(one).ok()?, self.lines.literal(other).ok()?];
        (one.atom.functor() == other.atom.functor()).then_some(one.positive == other.positive)
    }

    fn moves(&self, centre: usize) -> Vec<Move> {
        let lines = &self.lines;
        let is_sld = lines.strategy() == ResolutionStrategy::Sld;
        let inputs = self.inputs.iter().copied().filter(|side| !is_sld || lines.lines()[*side].clause.horn().is_some());
        let earlier = lines
            .centres(centre)
            .filter(|side| lines.strategy() == ResolutionStrategy::Linear && !lines.is_input(*side));
        let sides: Vec<Pick> = inputs.chain(earlier).flat_map(|side| lines.picks(side)).collect();
        // Whichever goal SLD resolution selects, it finds a refutation if there is one.
        let selected = lines.picks(centre).take(if is_sld { 1 } else { usize::MAX });
        let pairs = selected.flat_map(|own| sides.iter().map(move |side| (own, *side)));
        let opposed = pairs.filter(|(own, side)| self.signs(*own, *side) == Some(false));
        let factorings = if is_sld || lines.is_input(centre) { Vec::new() } else { self.factorings(centre) };
        opposed.flat_map(|(own, side)| lines.resolutions(own, side)).chain(factorings).collect()
    }

    /// The new line, unless the move fails or its clause is known.
    fn add(&mut self, step: Move, centre: usize) -> Option<usize> {
        let line = self.lines.infer(step).inspect_err(|why| self.has_dropped |= *why == BadMove::TooLarge).ok()?;
        if symbols(&line.clause) > MAX_SYMBOLS || self.lines.lines().len() >= MAX_LINES {
            self.has_dropped = true;
            return None;
        }
        let is_new = match &mut self.seen {
            Some(seen) => seen.insert(key(&line.clause)),
            None => {
                self.lines.centres(centre).all(|earlier| !self.lines.lines()[earlier].clause.is_variant(&line.clause))
            }
        };
        is_new.then(|| {
            self.lines.push(line);
            self.lines.lines().len() - 1
        })
    }

    /// The line of the empty clause, or else whether every derivation has been tried.
    async fn run(&mut self, stop: &mut impl FnMut() -> bool) -> Result<usize, bool> {
        if let Some(empty) = self.lines.clauses().position(Clause::is_empty) {
            return Ok(empty);
        }
        self.factor_inputs(stop).await;
        while let Some(Reverse((_, centre, steps))) = self.open.pop() {
            for step in self.moves(centre) {
                if stop() || self.lines.lines().len() >= MAX_LINES {
                    return Err(false);
                }
                match self.add(step, centre) {
                    Some(line) if self.lines.lines()[line].clause.is_empty() => return Ok(line),
                    Some(line) => self.offer(line, steps + 1),
                    None => {}
                }
                job::pause().await;
            }
        }
        Err(!self.has_dropped && !stop())
    }
}

/// `start` with the lines of a search that has reached the empty clause, which is the last. `stop` is asked at each move.
pub(super) async fn refute(start: &Derivation, mut stop: impl FnMut() -> bool) -> Result<Derivation, Shortfall> {
    let mut search = Restricted::new(start, true);
    let mut outcome = search.run(&mut stop).await;
    // A linear step may use an earlier centre, so it matters by which line a clause was reached.
    if outcome == Err(true) && start.strategy() == ResolutionStrategy::Linear {
        search = Restricted::new(start, false);
        outcome = search.run(&mut stop).await.or(Err(false));
    }
    outcome.map(|_| search.lines).map_err(|is_exhausted| Shortfall {
        strategy: start.strategy(),
        is_exhausted,
        is_horn: start.clauses().take(start.given()).all(|clause| clause.horn().is_some()),
        has_equality: start.clauses().flat_map(Clause::literals).any(Literal::is_equation),
        is_refutable: false,
    })
}
