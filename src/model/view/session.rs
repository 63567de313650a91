//! One program, with what has been asked about it and worked out so far. The screen and the commands both draw on it.

use std::cell::RefCell;
use std::rc::Rc;

use super::{
    Beside, Chaining, Checking, Fetching, Herbrand, Iterations, ModelRemark, ModelWording, Subsumption, refusal_says,
};
use crate::doc::{Line, Role, Steps, counted};
use crate::engine::{Limits, Options, Query, Stop};
use crate::job::Job;
use crate::loops::Loop;
use crate::model::{
    Bounds, Candidate, End, Fetch, Model, PrologComparison, Refusal, Theory, clause_terms, own_clauses,
};
use crate::term::{Functor, Term, TermView};
use crate::trace::extent;
use crate::why;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum ModelView {
    Universe,
    Iterations,
    Ground,
    Prolog,
    Candidate,
    Forward,
    Fetch,
    Lattice,
}

impl ModelView {
    /// Each with its name on the screen.
    pub const ALL: [(ModelView, &'static str); 8] = [
        (ModelView::Universe, "Universe"),
        (ModelView::Iterations, "T_P"),
        (ModelView::Ground, "Ground"),
        (ModelView::Prolog, "Query"),
        (ModelView::Candidate, "Model?"),
        (ModelView::Forward, "Forward"),
        (ModelView::Fetch, "FETCH"),
        (ModelView::Lattice, "Lattice"),
    ];

    fn needs_model(self) -> bool {
        !matches!(self, ModelView::Universe | ModelView::Fetch | ModelView::Lattice)
    }
}

/// How much of Prolog's search is recorded, to look for an infinite branch in it.
const PROOF_STEPS: u64 = 35_000;
const PROOF_ANSWERS: u64 = 1000;

/// That Prolog's search gives no answer after so many steps, though it never ends.
enum LoopProof {
    Sought(Job<'static, Option<u64>>),
    Settled(Option<u64>),
}

pub struct ModelSession {
    pub wording: ModelWording,
    pub model: Result<Rc<RefCell<Model>>, Refusal>,
    /// A set that may be a model.
    pub atoms: Option<Vec<Term>>,
    /// Of the ground terms that are listed.
    pub depth: usize,
    /// For Prolog's search.
    pub options: Options,
    pub steps: u64,
    query: Option<Term>,
    proof: Option<LoopProof>,
    prolog: Option<Result<Rc<RefCell<PrologComparison>>, Refusal>>,
}

impl ModelSession {
    pub(crate) const DEPTH: usize = 2;
    pub(crate) const MAX_DEPTH: usize = 100;

    /// `bounds` is given the usual ones. Nothing is computed until [`Self::work`].
    pub fn new(wording: ModelWording, bounds: impl FnOnce(Bounds) -> Bounds) -> ModelSession {
        let model = Theory::of(wording.program.clone()).map(|theory| {
            let bounds = bounds(Bounds::usual(&theory));
            Rc::new(RefCell::new(Model::new(Rc::new(theory), bounds)))
        });
        let depth = ModelSession::DEPTH;
        let options = Options::default();
        ModelSession {
            wording,
            model,
            atoms: None,
            depth,
            options,
            steps: 1_000_000,
            query: None,
            proof: None,
            prolog: None,
        }
    }

    pub fn query(&self) -> Option<&Term> {
        self.query.as_ref()
    }

    pub fn ask(&mut self, query: Term) {
        self.query = Some(query);
        self.proof = None;
        self.prolog = None;
    }

    /// Gives what a topic needs one slice of time. True once that is done.
    pub fn work(&mut self, topic: ModelView) -> bool {
        let mut model = match &self.model {
            Ok(model) if topic.needs_model() => model.borrow_mut(),
            _ => return true,
        };
        Job::new(model.finish()).advance();
        let (Some(query), ModelView::Prolog, Some(_)) = (&self.query, topic, model.end()) else {
            return model.end().is_some();
        };
        let proof = self.proof.get_or_insert_with(|| {
            let limits = Limits { answers: Some(PROOF_ANSWERS), steps: self.steps.min(PROOF_STEPS) };
            let query = Query::new(self.wording.program.clone(), query.clone(), self.options.clone(), limits);
            LoopProof::Sought(Job::new(async {
                let study = why::Analysis::recorded(query).await;
                study.endless.filter(Loop::gives_no_more).map(|_| study.run.machine.steps())
            }))
        });
        let steps = match proof {
            LoopProof::Sought(job) => {
                if let Some(steps) = job.advance() {
                    *proof = LoopProof::Settled(steps);
                }
                return false;
            }
            // The comparison's query has one goal more.
            LoopProof::Settled(steps) => steps.map_or(self.steps, |steps| steps + 2),
        };
        let prolog = self.prolog.get_or_insert_with(|| {
            let truths = model.truths(query)?;
            Ok(Rc::new(RefCell::new(PrologComparison::new(&model.base, query, truths, self.options.clone(), steps))))
        });
        let Ok(prolog) = prolog else { return true };
        Job::new(prolog.borrow_mut().finish(&mut model.base)).advance();
        prolog.borrow().run.stop.is_some()
    }

    /// Keeps what has been found.
    pub(crate) fn interrupt(&mut self) {
        if let Ok(model) = &self.model {
            model.borrow_mut().stop(End::Interrupted);
        }
        if let Some(Ok(prolog)) = &self.prolog {
            prolog.borrow_mut().run.stop.get_or_insert(Stop::Interrupted);
        }
    }

    pub fn progress(&self) -> String {
        if let Some(Ok(prolog)) = &self.prolog {
            return format!("Prolog has taken {} so far.", extent(&prolog.borrow().run));
        }
        let Ok(model) = self.model.as_ref().map(|model| model.borrow()) else { return String::new() };
        format!("{} in {} so far.", counted(model.base.count(), "atom"), counted(model.iterations().len(), "iteration"))
    }

    pub fn iterations(&self, is_ground: bool) -> Result<Iterations, Refusal> {
        Ok(Iterations::new(self.model.clone()?, is_ground.then_some(self.depth), self.wording.clone()))
    }

    /// `None` without a query.
    pub fn beside(&self) -> Result<Option<Beside>, Refusal> {
        let model = self.model.clone()?;
        let prolog = self.prolog.clone().transpose()?;
        let has_run_on = prolog.as_ref().is_some_and(|prolog| prolog.borrow().run.stop == Some(Stop::StepLimit));
        let loops = has_run_on && matches!(self.proof, Some(LoopProof::Settled(Some(_))));
        let beside = |(prolog, query)| Beside::new(model, prolog, query, loops, self.wording.clone());
        Ok(prolog.zip(self.query.clone()).map(beside))
    }

    /// `None` without a set of atoms.
    pub fn checking(&self) -> Result<Option<Checking>, Refusal> {
        let model = self.model.clone()?;
        let candidate = self.atoms.as_ref().map(|atoms| Candidate::new(&mut model.borrow_mut(), atoms)).transpose()?;
        Ok(candidate.map(|candidate| Checking::new(candidate, self.wording.clone())))
    }

    pub fn chaining(&self) -> Result<Chaining, Refusal> {
        let model = self.model.clone()?;
        let truths = self.query.as_ref().map(|query| model.borrow_mut().truths(query)).transpose()?;
        Ok(Chaining::new(model, self.query.clone().zip(truths), self.wording.clone()))
    }

    /// The query's first goal.
    fn goal(&self) -> Option<&Term> {
        self.query.as_ref()?.operands(Functor::AND).next().filter(|goal| goal.functor().is_some())
    }

    /// Of the first fact that answers the query, or else of the first.
    pub(crate) fn subsumption(&self) -> Result<Subsumption, Line> {
        let program = &self.wording.program;
        let fetch = self.goal().map(|goal| Fetch::new(program, goal));
        let answering = fetch.iter().flat_map(Fetch::unifiers).map(|(sentence, _)| sentence.clause);
        let fact = answering.chain(own_clauses(program)).find(|clause| program.database[*clause].is_fact());
        let fact = fact.ok_or(Line::plain("The program has no fact."))?;
        Subsumption::new(&clause_terms(program, fact).0, self.goal().cloned(), self.wording.clone())
    }

    /// After [`Self::work`] is done.
    pub(crate) fn steps_for(&self, topic: ModelView) -> Box<dyn Steps> {
        fn given<E>(steps: Option<E>, what: &str) -> Result<E, Line> {
            steps.ok_or_else(|| Line::plain("Press ").with(Role::Key, "n").and(format!(" to type {what}.")))
        }
        let refused = |refusal: Refusal| refusal_says(&refusal, &self.wording);
        let wording = self.wording.clone();
        match topic {
            ModelView::Universe => Box::new(Herbrand::new(self.depth, wording)),
            ModelView::Iterations | ModelView::Ground => {
                ModelRemark::unless(self.iterations(topic == ModelView::Ground).map_err(refused), &wording)
            }
            ModelView::Prolog => {
                let what = "a query, and see what is true beside what Prolog finds";
                ModelRemark::unless(self.beside().map_err(refused).and_then(|it| given(it, what)), &wording)
            }
            ModelView::Candidate => {
                let what = "a set of atoms, and see whether it is a model";
                ModelRemark::unless(self.checking().map_err(refused).and_then(|it| given(it, what)), &wording)
            }
            ModelView::Forward => ModelRemark::unless(self.chaining().map_err(refused), &wording),
            ModelView::Fetch => {
                let fetching = self.goal().map(|goal| Fetching::new(goal, wording.clone()));
                ModelRemark::unless(given(fetching, "a goal, and see which clauses each index would try"), &wording)
            }
            ModelView::Lattice => ModelRemark::unless(self.subsumption(), &wording),
        }
    }
}
