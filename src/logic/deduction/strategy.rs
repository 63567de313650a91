//! The restrictions that a derivation can be held to.
//!
//! Each is a condition on a line's own ancestors, so a derivation may have dead ends and start again.

use super::{BadMove, Derivation, Move, ProofLine};
use crate::logic::{Clause, Horn};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub enum ResolutionStrategy {
    #[default]
    General,
    /// One parent is the centre clause, and the other an input clause or an earlier centre. It is complete.
    Linear,
    /// One parent is an input clause. It is complete only for Horn clauses.
    Input,
    /// One parent is a goal, and the other an input clause with one positive literal. The same holds of it.
    Sld,
}

/// How a valid step departs from a strategy.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Departure {
    /// The strategy has no such rule.
    Rule(Move),
    /// Both parents are derived.
    NoInputParent([Clause; 2]),
    /// Both are derived, and neither from the other.
    OffTheLine([Clause; 2]),
    NoGoal([Clause; 2]),
    /// What the goal was resolved with has several positive literals.
    NotDefinite(Clause),
}

impl ResolutionStrategy {
    pub const ALL: [ResolutionStrategy; 4] =
        [ResolutionStrategy::General, ResolutionStrategy::Linear, ResolutionStrategy::Input, ResolutionStrategy::Sld];

    /// As `--strategy` takes it.
    pub fn name(self) -> &'static str {
        ["general", "linear", "input", "sld"][self as usize]
    }

    /// To stand before "resolution" or "refutation".
    pub fn adjective(self) -> &'static str {
        if self == ResolutionStrategy::Sld { "SLD" } else { self.name() }
    }
}

impl Derivation {
    pub fn held_to(self, strategy: ResolutionStrategy) -> Derivation {
        Derivation { strategy, ..self }
    }

    pub fn strategy(&self) -> ResolutionStrategy {
        self.strategy
    }

    /// The parent of a line that is not an input clause, or else its first.
    fn centre_before(&self, line: usize) -> Option<usize> {
        self.lines[line].parents().max_by_key(|parent| (!self.is_input(*parent), *parent))
    }

    /// A line, and the centre clauses that led to it.
    pub(crate) fn centres(&self, line: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(line), |line| self.centre_before(*line))
    }

    /// Whether a line is given, or is a factor or an instance of one that is.
    pub(crate) fn is_input(&self, mut line: usize) -> bool {
        while let Some(inference) = self.lines[line].inference() {
            let (parent, None) = inference.step.lines() else { return false };
            line = parent;
        }
        true
    }

    fn departure(&self, step: Move) -> Option<Departure> {
        let (one, other) = match (self.strategy, step) {
            (ResolutionStrategy::General, _) => return None,
            (_, Move::Resolve { left, right, .. }) => (left.line, right.line),
            (
                ResolutionStrategy::Linear | ResolutionStrategy::Input,
                Move::Factor { .. } | Move::Particularise { .. },
            ) => return None,
            _ => return Some(Departure::Rule(step)),
        };
        let parents = [one, other].map(|line| self.lines[line].clause.clone());
        match self.strategy {
            ResolutionStrategy::Sld => match parents.each_ref().map(Clause::horn) {
                [Some(Horn::Goal), Some(_)] | [Some(_), Some(Horn::Goal)] => None,
                [Some(Horn::Goal), None] => Some(Departure::NotDefinite(parents[1].clone())),
                [None, Some(Horn::Goal)] => Some(Departure::NotDefinite(parents[0].clone())),
                _ => Some(Departure::NoGoal(parents)),
            },
            _ if self.is_input(one) || self.is_input(other) => None,
            ResolutionStrategy::Linear if self.centres(one.max(other)).any(|centre| centre == one.min(other)) => None,
            ResolutionStrategy::Linear => Some(Departure::OffTheLine(parents)),
            _ => Some(Departure::NoInputParent(parents)),
        }
    }

    /// The line itself, if the strategy allows the step that gave it.
    pub(super) fn admit(&self, line: ProofLine) -> Result<ProofLine, BadMove> {
        match line.inference().and_then(|inference| self.departure(inference.step)) {
            Some(departure) => Err(BadMove::Outside(self.strategy, departure)),
            None => Ok(line),
        }
    }
}
