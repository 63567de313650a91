//! An atom of the model, above the atoms that gave it, and so on down to the facts.

use rustc_hash::FxHashSet;

use super::writing::power;
use super::{Exhibit, Writing};
use crate::doc::{Line, Role, counted};
use crate::logic::view::{Pane, Show, Style};
use crate::model::{FactId, Model, Support};
use crate::program::ClauseId;
use crate::term::Term;

const MAX_CLAIMS: usize = 2000;
/// Deeper atoms are indented no further.
const MAX_INDENT: usize = 12;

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
pub struct Claim {
    pub atom: Term,
    pub depth: usize,
    pub ground: Ground,
    is_last: bool,
}

/// Each step unfolds one more level.
pub struct Proof {
    /// In preorder.
    pub claims: Vec<Claim>,
    /// False if it has more claims than these.
    pub complete: bool,
    writing: Writing,
}

impl Proof {
    /// Each goal is an instance of its fact.
    pub fn new(model: &Model, goals: &[(Term, FactId)], writing: Writing) -> Proof {
        let claim = |atom: &Term, depth, ground, is_last| Claim { atom: atom.clone(), depth, ground, is_last };
        let mut pending: Vec<_> =
            goals.iter().rev().map(|(atom, fact)| (claim(atom, 0, Ground::Above, true), Some(*fact))).collect();
        let (mut claims, mut proved) = (Vec::new(), FxHashSet::default());
        while claims.len() < MAX_CLAIMS
            && let Some((mut next, fact)) = pending.pop()
        {
            let is_due =
                |fact: &FactId| !model.base.is_inferred(*fact) || proved.insert((*fact, writing.term(&next.atom)));
            if let Some((fact, inference)) =
                fact.filter(is_due).and_then(|fact| Some((fact, model.base.inference(fact)?)))
            {
                let inference = inference.specialised(&next.atom);
                next.ground = Ground::Clause(inference.clause, model.iteration_of(fact));
                for (index, (support, goal)) in inference.supports.iter().zip(&inference.instance).rev().enumerate() {
                    let (ground, fact) = match support {
                        Support::Fact(fact, _) => (Ground::Above, Some(*fact)),
                        Support::Evaluated => (Ground::Evaluated, None),
                        Support::Absent => (Ground::Absent, None),
                    };
                    pending.push((claim(goal, next.depth + 1, ground, index == 0), fact));
                }
            }
            claims.push(next);
        }
        Proof { claims, complete: pending.is_empty(), writing }
    }
}

impl Show for Proof {
    fn steps(&self) -> usize {
        self.claims.iter().map(|claim| claim.depth + 1).max().unwrap_or(1)
    }

    fn says(&self, _: usize, _: Style) -> Line {
        let size = if self.complete { "It has" } else { "It is too large to show whole: here are" };
        Line::plain(format!(
            "Each atom is the head of a clause instance, whose body stands under it and comes from earlier iterations. \
             {size} {}.",
            counted(self.claims.len(), "line")
        ))
    }

    fn main(&self, step: usize, style: Style, width: usize) -> Pane {
        // For each depth, whether a line goes on down from it.
        let mut rails: Vec<bool> = Vec::new();
        let row = |claim: &Claim| {
            rails.resize(claim.depth, false);
            let first = claim.depth.saturating_sub(MAX_INDENT.min(width / 7)).max(1);
            let hidden = if first > 1 { format!("+{:<3} ", first - 1) } else { String::new() };
            let lines: String = rails.iter().skip(first).map(|open| if *open { "│ " } else { "  " }).collect();
            let own = if claim.depth == 0 { "" } else { ["├ ", "└ "][usize::from(claim.is_last)] };
            rails.push(!claim.is_last);
            let reason = match claim.ground {
                Ground::Clause(clause, iteration) => Line::new(Role::Clause, self.writing.clause_name(clause))
                    .with(Role::Muted, format!(", in {}", power(iteration, style))),
                Ground::Above => Line::new(Role::Muted, "proved above"),
                Ground::Evaluated => Line::new(Role::Muted, "by evaluation"),
                Ground::Absent => Line::new(Role::Muted, "by absence from a lower stratum"),
            };
            let line = Line::new(Role::Muted, hidden + &lines + own).and(self.writing.term(&claim.atom));
            line.clipped(width.saturating_sub(reason.width() + 3).max(20)).and("   ").then(&reason)
        };
        let rows = self.claims.iter().filter(|claim| claim.depth <= step).map(row);
        Pane::from_top("Proof", rows.chain((!self.complete).then(|| Line::new(Role::Muted, "⋮"))).collect())
    }

    fn aside(&self, _: usize, style: Style, _: usize) -> Option<Pane> {
        Some(self.writing.listing(style))
    }

    fn transcript(&self, style: Style, width: usize) -> Vec<Line> {
        self.main(self.start(), style, width).lines
    }
}

impl Exhibit for Proof {
    fn start(&self) -> usize {
        self.steps() - 1
    }
}
