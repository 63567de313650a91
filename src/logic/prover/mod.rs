//! Deciding a problem, where that can be done: searches for a refutation and for a finite model take turns.

mod active;
mod finder;
mod flat;
mod index;
mod infer;
mod order;
mod restricted;
mod saturation;
mod simplify;
mod subsumption;
mod unifier;

use std::collections::BTreeSet;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use self::active::LiteralSelection;
use self::finder::{Finder, Found};
use self::flat::{Symbols, cells};
pub use self::restricted::Shortfall;
use self::saturation::{End, Heuristic, Saturation};
use super::clausal::{ClausalForm, Origin};
use super::deduction::{Derivation, ProofLine, Reason, ResolutionStrategy, check};
use super::semantics::{Interpretation, holds, signature};
use super::{Claim, Formula, Problem};
use crate::job;

const HEURISTICS: [Heuristic; 2] = [
    Heuristic { selection: LiteralSelection::Maximal, oldest_every: 6, weights: [2, 3, 3] },
    Heuristic { selection: LiteralSelection::Negative, oldest_every: 8, weights: [2, 2, 4] },
];
/// One search's turn: a few milliseconds.
const TURN: u64 = 50_000;
/// After a saturation has settled the matter, a model is sought for this many more turns, to have something to show.
const TURNS_FOR_MODEL: usize = 40;

/// The turns that the general search gets before a restricted one, and in which it tries the other scope.
pub(crate) const BRIEF_TURNS: usize = 100;
/// A restricted search makes so many moves in a turn.
const MOVES_IN_A_TURN: usize = 50;

/// As TPTP's SZS ontology names them.
#[derive(Debug, Clone, Copy, PartialEq, Eq, serde::Serialize)]
pub enum SzsStatus {
    Theorem,
    Unsatisfiable,
    Satisfiable,
    CounterSatisfiable,
    GaveUp,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum ProverLimit {
    /// The caller stopped the search.
    Time,
    Memory,
    /// Some clause or universe that the search needed was too large.
    Size,
    /// The checker did not accept what the search found, which is a bug in Hornbook.
    Rejected,
    /// The refutation had to keep to a strategy.
    Strategy(Shortfall),
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum ProverVerdict {
    /// Only the lines that are used. The checker has accepted it.
    Refuted(Derivation),
    /// Every clause has been evaluated in it. It defines the problem's own symbols.
    Model(Interpretation),
    /// All inferences were made without giving the empty clause, but no small model was found.
    Saturated,
    GaveUp(ProverLimit),
}

impl ProverVerdict {
    pub fn status(&self, problem: &Problem) -> SzsStatus {
        match (self, problem.conclusion()) {
            (ProverVerdict::Refuted(_), Some(_)) => SzsStatus::Theorem,
            (ProverVerdict::Refuted(_), None) => SzsStatus::Unsatisfiable,
            (ProverVerdict::Model(_) | ProverVerdict::Saturated, Some(_)) => SzsStatus::CounterSatisfiable,
            (ProverVerdict::Model(_) | ProverVerdict::Saturated, None) => SzsStatus::Satisfiable,
            (ProverVerdict::GaveUp(_), _) => SzsStatus::GaveUp,
        }
    }
}

pub struct ProofSearch {
    problem: Problem,
    start: Derivation,
    saturations: Vec<Saturation>,
    finder: Option<Finder>,
    turns: usize,
    saturated_at: Option<usize>,
    turns_for_model: usize,
    limit: ProverLimit,
    kept: usize,
    ruled_out: usize,
}

impl ProofSearch {
    /// With the clauses that it works on. Naming subformulas would change which refutations keep to a strategy.
    pub fn held_to(problem: &Problem, strategy: ResolutionStrategy) -> (ProofSearch, ClausalForm) {
        let form = match strategy {
            ResolutionStrategy::General => ClausalForm::compact(problem),
            _ => ClausalForm::for_a_person(problem),
        };
        (ProofSearch::continuing(problem, Derivation::new(problem, &form).held_to(strategy)), form)
    }

    pub fn new(problem: &Problem, form: &ClausalForm) -> ProofSearch {
        ProofSearch::continuing(problem, Derivation::new(problem, form))
    }

    /// Takes every line of `start` as given.
    fn continuing(problem: &Problem, start: Derivation) -> ProofSearch {
        let symbols = Rc::new(Symbols::of(start.atoms().chain(problem.formulas().flat_map(Formula::atoms))));
        let clauses: Vec<_> = start.clauses().map(|clause| symbols.flatten(clause)).collect();
        let is_goal = |line: &ProofLine| match line.reason {
            Reason::Given(Origin::Statement(index)) => problem.statements()[index].claim != Claim::Premise,
            _ => false,
        };
        let goals = || clauses.iter().zip(start.lines()).filter(|(_, line)| is_goal(line));
        let goal_symbols = || goals().flat_map(|(clause, _)| cells(clause)).map(|cell| cell.head).collect();
        ProofSearch {
            problem: problem.clone(),
            saturations: HEURISTICS.map(|heuristic| Saturation::new(heuristic, clauses.clone(), goal_symbols())).into(),
            finder: Some(Finder::new(symbols, clauses)),
            start,
            turns: 0,
            saturated_at: None,
            turns_for_model: TURNS_FOR_MODEL,
            limit: ProverLimit::Size,
            kept: 0,
            ruled_out: 0,
        }
    }

    /// Goes on looking for a model however long ago the clauses were saturated.
    pub fn insisting_on_a_model(self) -> ProofSearch {
        ProofSearch { turns_for_model: usize::MAX, ..self }
    }

    /// Looks for no model, so that only saturation can show the clauses satisfiable.
    pub fn without_models(self) -> ProofSearch {
        ProofSearch { finder: None, ..self }
    }

    /// How many clauses have been derived and kept.
    pub fn kept(&self) -> usize {
        self.kept
    }

    /// No universe of up to this many elements has a model.
    pub(crate) fn ruled_out(&self) -> usize {
        self.ruled_out
    }

    /// Goes on until there is a verdict or `stop` says so.
    pub async fn run(&mut self, mut stop: impl FnMut(&ProofSearch) -> bool) -> ProverVerdict {
        if self.start.strategy() == ResolutionStrategy::General {
            return self.run_freely(stop).await;
        }
        // Only the general search can show that there is no refutation of any kind.
        let general = self.run_freely(|search| search.turns >= BRIEF_TURNS || stop(search)).await;
        if matches!(general, ProverVerdict::Model(_) | ProverVerdict::Saturated) {
            return general;
        }
        match restricted::refute(&self.start, || stop(self)).await.map(|lines| lines.used()) {
            Ok(proof) if check(self.start.clauses(), &proof).is_ok() => ProverVerdict::Refuted(proof),
            Ok(_) => ProverVerdict::GaveUp(ProverLimit::Rejected),
            Err(shortfall) => ProverVerdict::GaveUp(ProverLimit::Strategy(Shortfall {
                is_refutable: matches!(general, ProverVerdict::Refuted(_)),
                ..shortfall
            })),
        }
    }

    async fn run_freely(&mut self, mut stop: impl FnMut(&ProofSearch) -> bool) -> ProverVerdict {
        loop {
            match self.advance() {
                Some(verdict) => return verdict,
                None if stop(self) => return self.interrupt(),
                None => job::pause().await,
            }
        }
    }

    /// What is known if the search goes no further.
    fn interrupt(&self) -> ProverVerdict {
        if self.saturated_at.is_some() { ProverVerdict::Saturated } else { ProverVerdict::GaveUp(ProverLimit::Time) }
    }

    /// Gives each search one turn.
    pub fn advance(&mut self) -> Option<ProverVerdict> {
        self.turns += 1;
        if let Some(verdict) = self.saturate().or_else(|| self.find_model()) {
            return Some(verdict);
        }
        match self.saturated_at {
            Some(turn) => {
                (self.finder.is_none() || self.turns - turn > self.turns_for_model).then_some(ProverVerdict::Saturated)
            }
            None => (self.finder.is_none() && self.saturations.is_empty()).then_some(ProverVerdict::GaveUp(self.limit)),
        }
    }

    fn saturate(&mut self) -> Option<ProverVerdict> {
        let ends: Vec<Option<End>> = self.saturations.iter_mut().map(|saturation| saturation.advance(TURN)).collect();
        self.kept = self.kept.max(self.saturations.iter().map(Saturation::kept).sum());
        let refutations = ends.iter().zip(&self.saturations).filter_map(|(end, saturation)| match end {
            Some(End::Refuted(empty)) => Some(self.replay(saturation, *empty)),
            _ => None,
        });
        if let Some(shortest) = refutations.min_by_key(|proof| proof.as_ref().map_or(0, |proof| proof.lines().len())) {
            return Some(shortest.map_or(ProverVerdict::GaveUp(ProverLimit::Rejected), ProverVerdict::Refuted));
        }
        if ends.contains(&Some(End::OutOfMemory)) {
            self.limit = ProverLimit::Memory;
        }
        if ends.contains(&Some(End::Saturated)) {
            self.saturated_at = Some(self.turns);
        }
        let mut ends = ends.iter();
        self.saturations.retain(|_| ends.next() == Some(&None) && self.saturated_at.is_none());
        None
    }

    /// Makes the moves that led to the empty clause again, on terms with names, and has the result checked.
    fn replay(&self, saturation: &Saturation, empty: usize) -> Option<Derivation> {
        let mut needed = BTreeSet::new();
        let mut pending = vec![empty];
        while let Some(line) = pending.pop() {
            if let Some(step) = saturation.move_for(line).filter(|_| needed.insert(line)) {
                pending.extend(step.parents());
            }
        }
        let mut proof = self.start.clone();
        let mut numbers = FxHashMap::default();
        for line in needed {
            let step = saturation.move_for(line)?.renumbered(|old| numbers.get(&old).copied().unwrap_or(old));
            numbers.insert(line, proof.lines().len());
            proof.push(proof.infer(step).ok()?);
        }
        let proof = proof.used();
        check(self.start.clauses(), &proof).is_ok().then_some(proof)
    }

    fn find_model(&mut self) -> Option<ProverVerdict> {
        let finder = self.finder.as_mut()?;
        let found = finder.advance(TURN / 2);
        self.ruled_out = finder.ruled_out();
        let Found::Model(mut model) = found.inspect(|_| self.finder = None)? else { return None };
        if !self.start.clauses().all(|clause| holds(&clause.formula(), &model) == Ok(true)) {
            return Some(ProverVerdict::GaveUp(ProverLimit::Rejected));
        }
        model.restrict(&signature(self.problem.formulas().flat_map(Formula::atoms)).collect());
        Some(ProverVerdict::Model(model))
    }
}

/// What the prover makes of a student's lines so far.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Hint {
    /// A next line, on the way to the empty clause.
    Next(Box<ProofLine>),
    /// No moves can give the empty clause.
    Satisfiable,
    /// No moves that keep to the strategy can.
    Exhausted(ResolutionStrategy),
    /// The empty clause is there already, or the prover found no way in time.
    None,
}

/// Of the lines that the last one rests on, the first that comes after those `known`.
fn first_new(lines: &Derivation, known: usize) -> Option<ProofLine> {
    let earlier = |line: &usize| lines.lines()[*line].parents().filter(|parent| *parent >= known).min();
    let last = lines.lines().len().checked_sub(1).filter(|last| *last >= known);
    Some(lines.lines()[std::iter::successors(last, earlier).last()?].clone())
}

/// The work is counted in turns and not in seconds, so that a hint is the same on every machine.
pub async fn hint(problem: &Problem, so_far: &Derivation, turns: usize) -> Hint {
    let next = |proof: Derivation| {
        let own = |index: usize| so_far.find(&proof.lines()[index].clause);
        let new = proof.lines().iter().find(|line| so_far.find(&line.clause).is_none())?;
        let (first, second) = new.inference()?.step.lines();
        let second = second.map_or(Some(None), |second| own(second).map(Some))?;
        so_far.justify(&new.clause, own(first)?, second).ok().map(Box::new)
    };
    let mut moves = 0..turns * MOVES_IN_A_TURN;
    let mut turns = 0..turns;
    let verdict = ProofSearch::continuing(problem, so_far.clone()).run_freely(|_| turns.next().is_none()).await;
    if so_far.strategy() != ResolutionStrategy::General
        && !matches!(verdict, ProverVerdict::Model(_) | ProverVerdict::Saturated)
    {
        return match restricted::refute(so_far, || moves.next().is_none()).await {
            Ok(lines) => first_new(&lines, so_far.lines().len()).map_or(Hint::None, |line| Hint::Next(Box::new(line))),
            Err(Shortfall { is_exhausted: true, strategy, .. }) => Hint::Exhausted(strategy),
            Err(_) => Hint::None,
        };
    }
    match verdict {
        ProverVerdict::Refuted(proof) => next(proof).map_or(Hint::None, Hint::Next),
        ProverVerdict::Model(_) | ProverVerdict::Saturated => Hint::Satisfiable,
        ProverVerdict::GaveUp(_) => Hint::None,
    }
}
