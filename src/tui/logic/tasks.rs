//! What can be done with a problem.

use std::cell::{Cell, RefCell};
use std::rc::Rc;
use std::time::Instant;

use super::LogicInput;
use crate::doc::{Line, Role, Steps};
use crate::logic::deduction::ResolutionStrategy;
use crate::logic::prover::{ProofSearch, ProverVerdict};
use crate::logic::view::{self, Clausification, Evaluations, Refutation, Setback, Unproved};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum LogicTask {
    Clausify,
    Prove,
    /// In the subject's interpretation, or else in one that a search finds.
    Evaluate,
    /// Compares the last formula with its Skolem form.
    Skolemise,
}

/// Between a task that is going on and its screen.
#[derive(Default)]
pub struct Progress {
    /// The screen takes it after each slice, and only then is it written again.
    pub says: RefCell<Line>,
    pub is_stopped: Cell<bool>,
}

impl LogicTask {
    pub(crate) async fn perform(self, subject: LogicInput, progress: Rc<Progress>) -> Box<dyn Steps> {
        let LogicInput { problem, interpretation, patience, rival, strategy, .. } = subject;
        let started = Instant::now();
        let stop = |search: &ProofSearch| {
            if progress.says.borrow().is_empty() {
                progress.says.replace(view::progress(search));
            }
            progress.is_stopped.get() || started.elapsed() > patience
        };
        let saying = |says| -> Box<dyn Steps> {
            let stopped = Line::new(Role::Strong, "Stopped.").and(" That says nothing either way.");
            Box::new(Unproved::saying(problem.clone(), if progress.is_stopped.get() { stopped } else { says }))
        };
        let evaluated =
            |outcome: Result<Evaluations, Setback>| outcome.map_or_else(|it| saying(it.says), |all| Box::new(all));
        match (self, interpretation) {
            (LogicTask::Clausify, _) => match Clausification::new(problem.clone()) {
                Ok(clausification) => Box::new(clausification),
                Err(size) => saying(Line::plain(view::too_large(&problem, size))),
            },
            (LogicTask::Evaluate, Some(given)) => evaluated(Evaluations::given(&problem, given)),
            (LogicTask::Skolemise, _) => evaluated(Evaluations::of_skolemisation(&problem, stop).await),
            (LogicTask::Prove | LogicTask::Evaluate, _) => {
                let strategy = if self == LogicTask::Prove { strategy } else { ResolutionStrategy::General };
                let (search, form) = ProofSearch::held_to(&problem, strategy);
                let form = Rc::new(form);
                let mut search = if self == LogicTask::Evaluate { search.insisting_on_a_model() } else { search };
                let verdict = search.run(&stop).await;
                let otherwise = view::under_rival(&verdict, rival.as_ref(), &stop).await;
                match verdict {
                    verdict if self == LogicTask::Evaluate || matches!(verdict, ProverVerdict::Model(_)) => evaluated(
                        Evaluations::after_search(&problem, &search, verdict).map(|all| all.adding(&otherwise)),
                    ),
                    ProverVerdict::Refuted(proof) => Box::new(Refutation { problem, form, proof, has_graph: false }),
                    ProverVerdict::Saturated => {
                        Box::new(Unproved::by(problem, form, ProverVerdict::Saturated).adding(&otherwise))
                    }
                    verdict => saying(view::verdict_says(&problem, &verdict)),
                }
            }
        }
    }
}
