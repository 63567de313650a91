//! All that a run and its program's text show, before any repair is tried.

use super::observe::{self, Observer};
use super::repair::{Operation, Repair};
use super::{Case, Cause, Expectation, Kind, checked};
use crate::doc::styled;
use crate::engine::{Limits, Query};
use crate::program::{ClauseId, Place, Program};
use crate::term::Functor;
use crate::why::Analysis;

/// What a run may take that is questioned.
pub(super) const RECORDED_STEPS: u64 = 140_000;

pub(super) async fn record(query: &Query) -> Analysis {
    let limits = Limits { answers: None, steps: query.limits.steps.min(RECORDED_STEPS) };
    Analysis::recorded(Query { limits, ..query.clone() }).await
}

pub(super) struct Signs<'a> {
    program: &'a Program,
    /// Best first.
    pub causes: Vec<Cause>,
    /// The one oddity that is worth a guess, if nothing is expected and nothing that the run shows must be a fault.
    pub invitation: Option<Kind>,
}

impl<'a> Signs<'a> {
    pub async fn of(case: &'a Case, analysis: &Analysis, wanted: Option<&Expectation>) -> Signs<'a> {
        let program = &*case.query.program;
        let Some(run) = Observer::new(analysis, wanted).await else {
            return Signs { program, causes: Vec::new(), invitation: None };
        };
        let mut causes = observe::causes(&run).await;
        // Asking for the very answer that did not come shows where it is lost.
        let is_placed = causes.iter().any(|cause| matches!(cause.kind, Kind::MissingCase | Kind::MissingTie));
        if let Some((wanted, lacked)) = wanted.zip(run.lacked()).filter(|_| !is_placed && analysis.has_ended()) {
            let asked = record(&case.query.asking(wanted.instance(lacked))).await;
            if let Some(run) = Observer::new(&asked, None).await {
                let lead = styled(&format!("Asked as {}, the query fails. ", run.show_term(&asked.query.goal)));
                let lost = observe::missing_case(&run);
                causes.extend(lost.map(|cause| Cause { node: None, says: lead.then(&cause.says), ..cause }));
            }
        }
        causes.extend(checked::causes(case, &run, &causes));
        // A clause that the run has asserted, or one of the lecturer's, is not one to look at.
        let is_own = |place: Place| program.sources().any(|(id, source)| id == place.source && !case.is_given(source));
        causes.retain(|cause| {
            cause.clause.is_none_or(|clause| program.database.get(clause).is_some()) && cause.place.is_none_or(is_own)
        });
        causes.sort_by_key(|cause| cause.kind);
        let is_only_odd = wanted.is_none() && causes.iter().all(|cause| cause.kind >= Kind::OverlappingClauses);
        let shows = |kind: &Kind| is_only_odd && causes.iter().any(|cause| cause.kind == *kind);
        let invitation = [Kind::MissingTie, Kind::SINGLETON].into_iter().find(shows);
        Signs { program, causes, invitation }
    }

    fn functor_of(&self, clause: ClauseId) -> Functor {
        self.program.database[self.program.database[clause].predicate].functor
    }

    /// Those that call for such an edit, of their own clause or of one that it goes together with.
    fn calling_for(&self, clause: ClauseId, operation: Operation) -> impl Iterator<Item = &Cause> {
        self.causes.iter().filter(move |cause| {
            let is_beside = |own| cause.kind.is_about_predicate() && self.functor_of(own) == self.functor_of(clause);
            let is_apt = match self.invitation {
                Some(kind) => cause.kind == kind && kind.invites(operation),
                None => cause.kind.calls_for(operation),
            };
            cause.clause.is_some_and(|own| own == clause || is_beside(own)) && is_apt
        })
    }

    pub fn call_for(&self, clause: ClauseId, operation: Operation) -> bool {
        self.calling_for(clause, operation).next().is_some()
    }

    /// The cause that a repair answers, and that the repaired run no longer shows.
    pub fn answered_by(&self, repair: &Repair, after: &Signs) -> Option<&Cause> {
        let identity = |signs: &Signs, cause: &Cause| (cause.kind.name(), cause.clause.map(|id| signs.functor_of(id)));
        let count = |signs: &Signs, cause: &Cause| {
            signs.causes.iter().filter(|other| identity(signs, other) == identity(self, cause)).count()
        };
        // A predicate may have harmless singletons besides.
        let is_gone =
            |cause: &&Cause| count(after, cause) < if cause.kind == Kind::SINGLETON { count(self, cause) } else { 1 };
        let is_at_edit = |cause: &Cause| {
            cause
                .place
                .is_some_and(|place| place.span.start() < repair.focus.end() && repair.focus.start() < place.span.end())
        };
        // A mistake in one goal is no reason to rewrite another.
        let is_apt = |cause: &&Cause| match cause.kind {
            Kind::Mistake(_) => is_at_edit(cause) || !repair.operation.rewrites_goal(),
            // An edit after the goal that fails only keeps the call from being made.
            Kind::MissingCase | Kind::MissingTie if repair.operation.rewrites_goal() => {
                cause.clause != Some(repair.clause) || cause.place.is_none_or(|it| repair.focus.start() < it.span.end())
            }
            _ => true,
        };
        self.calling_for(repair.clause, repair.operation).filter(is_apt).find(is_gone)
    }
}
