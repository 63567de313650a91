//! An atom of the model, above the atoms that gave it, and so on down to the facts.

use rustc_hash::FxHashSet;

use super::ModelWording;
use super::wording::power;
use crate::doc::tree::Rails;
use crate::doc::{DisplayOptions, Line, Pane, Role, Steps, Viewport, counted};
use crate::model::{FactId, Model, Support};
use crate::program::ClauseId;
use crate::term::Term;

const MAX_CLAIMS: usize = 2000;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Ground {
    /// A clause, and the iteration in which it gave the atom.
    Clause(Option<ClauseId>, usize),
    /// It has its proof in an earlier row.
    Above,
    Evaluated,
    Absent,
}

#[derive(Debug, Clone)]
pub struct ProofRow {
    pub atom: Term,
    pub depth: usize,
    pub ground: Ground,
}

/// Each step unfolds one more level.
pub struct AtomProof {
    /// In preorder.
    pub claims: Vec<ProofRow>,
    /// False if it has more claims than these.
    pub complete: bool,
    has_negation: bool,
    wording: ModelWording,
}

impl AtomProof {
    /// Each goal is an instance of its fact.
    pub fn new(model: &Model, goals: &[(Term, FactId)], wording: ModelWording) -> AtomProof {
        let claim = |atom: &Term, depth, ground| ProofRow { atom: atom.clone(), depth, ground };
        let mut pending: Vec<_> =
            goals.iter().rev().map(|(atom, fact)| (claim(atom, 0, Ground::Above), Some(*fact))).collect();
        let mut claims = Vec::new();
        let mut proved = FxHashSet::default();
        while claims.len() < MAX_CLAIMS
            && let Some((mut next, fact)) = pending.pop()
        {
            let is_due =
                |fact: &FactId| !model.base.is_inferred(*fact) || proved.insert((*fact, wording.term(&next.atom)));
            if let Some((fact, inference)) =
                fact.filter(is_due).and_then(|fact| Some((fact, model.base.inference(fact)?)))
            {
                let inference = inference.specialised(&next.atom);
                next.ground = Ground::Clause(inference.clause, model.iteration_of(fact));
                for (support, goal) in inference.supports.iter().zip(&inference.instance).rev() {
                    let (ground, fact) = match support {
                        Support::Fact(fact, _) => (Ground::Above, Some(*fact)),
                        Support::Evaluated => (Ground::Evaluated, None),
                        Support::Absent => (Ground::Absent, None),
                    };
                    pending.push((claim(goal, next.depth + 1, ground), fact));
                }
            }
            claims.push(next);
        }
        AtomProof { claims, complete: pending.is_empty(), has_negation: model.base.theory.has_negation(), wording }
    }
}

impl Steps for AtomProof {
    fn title(&self) -> String {
        "Proof".into()
    }

    fn steps(&self) -> usize {
        self.claims.iter().map(|claim| claim.depth + 1).max().unwrap_or(1)
    }

    fn says(&self, _: usize, _: DisplayOptions) -> Line {
        let size = if self.complete { "It has" } else { "It is too large to show whole: here are" };
        Line::plain(format!(
            "Each atom is the head of a clause instance, whose body stands under it and comes from earlier iterations. \
             {size} {}.",
            counted(self.claims.len(), "line")
        ))
    }

    fn main(&self, step: usize, Viewport { options, width, .. }: Viewport) -> Pane {
        let mut rails = Rails::default();
        let row = |claim: &ProofRow| {
            let reason = match claim.ground {
                Ground::Clause(clause, iteration) => Line::new(Role::Clause, self.wording.clause_name(clause))
                    .with(Role::Muted, format!(", in {}", power(iteration, self.has_negation, options))),
                Ground::Above => Line::new(Role::Muted, "proved above"),
                Ground::Evaluated => Line::new(Role::Muted, "by evaluation"),
                Ground::Absent => Line::new(Role::Muted, "by absence from a lower stratum"),
            };
            let line = rails.lead(claim.depth + 1, width).and(self.wording.term(&claim.atom));
            line.clipped(width.saturating_sub(reason.width() + 3).max(20)).and("   ").then(&reason)
        };
        let rows: Vec<Line> = self.claims.iter().rev().filter(|claim| claim.depth <= step).map(row).collect();
        let rows = rows.into_iter().rev();
        Pane::from_top("Proof", rows.chain((!self.complete).then(|| Line::new(Role::Muted, "⋮"))).collect())
    }

    fn aside(&self, _: usize, Viewport { options, .. }: Viewport) -> Option<Pane> {
        Some(self.wording.listing(options))
    }

    fn transcript(&self, options: DisplayOptions, width: usize) -> Vec<Line> {
        self.main(self.start(), Viewport { options, width, height: usize::MAX }).lines
    }

    fn start(&self) -> usize {
        self.steps() - 1
    }
}
