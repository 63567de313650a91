//! A live tree or unification, which a student steps through beside the prose.

use std::rc::Rc;

use super::algorithm::algorithm_in;
use super::recorded::Recorded;
use crate::doc::Step;
use crate::lesson::terms::TermSyntax;
use crate::lesson::{Board, Evidence, Mistake, Reference, Spec};
use crate::loops::Watch;
use crate::style::Style;
use crate::term::packed::OccursCheck;
use crate::trace::tree::Pins;
use crate::unify::{MguProblem, Trace};

/// An endless tree is cut short here. The stepper goes further.
const MAX_STEPS: usize = 200;

pub struct LiveFigure(Shown);

enum Shown {
    Tree(Box<Recorded>),
    Unification(Rc<Trace>),
}

impl LiveFigure {
    pub async fn tree(spec: &Spec, reader: Style) -> Result<LiveFigure, Mistake> {
        let mut tree = Recorded::of(spec, spec.style.read_by(reader)).await?;
        if let Some(found) = (!tree.run.has_ended()).then(|| Watch::after(&tree.run.machine)).flatten() {
            found.mark(&mut tree.run.machine, false);
        }
        Ok(LiveFigure(Shown::Tree(Box::new(tree))))
    }

    pub fn unification(spec: &Spec) -> Result<LiveFigure, Mistake> {
        let occurs_check = spec.fields.occurs_check()?.unwrap_or(OccursCheck::On);
        let problem = MguProblem::of(TermSyntax::new(spec.style).pair_in(&spec.fields)?, occurs_check);
        Ok(LiveFigure(Shown::Unification(Rc::new(algorithm_in(&spec.fields)?.trace(&problem)))))
    }

    pub fn steps(&self) -> usize {
        match &self.0 {
            Shown::Tree(tree) => tree.wording().map_or(1, |wording| wording.reading.last_step().0.min(MAX_STEPS) + 1),
            Shown::Unification(trace) => trace.steps.len(),
        }
    }

    /// Whether the computation goes on after the last of its steps.
    pub fn is_cut_short(&self) -> bool {
        let Shown::Tree(tree) = &self.0 else { return false };
        !tree.run.has_ended() || tree.wording().is_some_and(|wording| wording.reading.last_step().0 > MAX_STEPS)
    }

    pub fn board(&self, step: usize) -> Board<'_> {
        match &self.0 {
            Shown::Tree(tree) => Board::Tree(&tree.run.machine, Step(step), Pins::default()),
            Shown::Unification(trace) => Board::Unification(trace.clone(), step),
        }
    }

    pub fn reference(&self) -> Option<Reference> {
        if let Shown::Tree(tree) = &self.0 { Reference::program(&tree.subject) } else { None }
    }

    pub fn evidence(&self, step: usize) -> Evidence {
        match &self.0 {
            Shown::Tree(tree) => tree.evidence(Step(step)),
            Shown::Unification(trace) => Evidence::Unification(trace.clone(), step),
        }
    }
}
