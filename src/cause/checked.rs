//! What `check` finds in the predicates that a run has called, as causes.

use rustc_hash::FxHashSet;

use super::observe::Observer;
use super::{Case, Cause, Kind};
use crate::doc::{marked, styled};
use crate::engine::Report;
use crate::program::Place;
use crate::record::Site;
use crate::syntax::Severity;
use crate::trace::marks::place_of_goal;

/// These may stand beside any fault, and explain none better than the run does.
const ODDITIES: [&str; 4] = ["cut-before-test", "singleton", "discontiguous", "redefines-builtin"];

/// `observed` are the causes that the record gives. A mistake in the same predicate as one of those is its reason.
pub(super) fn causes(case: &Case, run: &Observer, observed: &[Cause]) -> Vec<Cause> {
    let program = &case.query.program;
    let database = &program.database;
    let called: FxHashSet<_> = run.nodes().filter_map(|node| run.callee(node)).collect();
    let cause = |Report { source, diagnostic }: Report| {
        let (id, _) = program.sources().find(|(_, own)| own.name() == source.name())?;
        let span = diagnostic.span;
        let line = source.line_of(span.start());
        let is_around = |place: Place| place.span.range().contains(&span.start());
        let clause =
            program.clauses_on(id, line).into_iter().find(|clause| database[*clause].place.is_some_and(is_around))?;
        let predicate = Some(database[clause].predicate).filter(|predicate| called.contains(predicate))?;
        let is_beside = |other: &Cause| {
            other.kind != Kind::ChoiceLeft
                && other.clause.and_then(|id| database.get(id)).is_some_and(|it| it.predicate == predicate)
        };
        let is_reason = !ODDITIES.contains(&diagnostic.code) && observed.iter().any(is_beside);
        (is_reason || diagnostic.severity > Severity::Hint).then_some(())?;
        let is_there = |place: Place| place.span.encloses(span);
        let ran = run.nodes().take(500).filter(|node| Site::of(&run.reading, *node).clause() == Some(clause));
        let goal = ran.into_iter().find(|node| place_of_goal(&run.reading, *node).is_some_and(is_there));
        let node = goal.or_else(|| run.nodes().find(|node| run.callee(*node) == Some(predicate)))?;
        let values = match goal {
            _ if ODDITIES.contains(&diagnostic.code) => String::new(),
            Some(_) => format!(" It runs as {}.", run.call(node)),
            None if database[clause]
                .place
                .is_some_and(|place| source.text()[place.span.start()..span.start()].contains(":-")) =>
            {
                String::new()
            }
            None => format!(" The predicate is first called as {}.", run.call(node)),
        };
        let kind = if is_reason { Kind::Mistake(diagnostic.code) } else { Kind::Warning(diagnostic.code) };
        Some(Cause {
            place: Some(Place { source: id, span }),
            says: marked(&format!("On line {line}, {}.", diagnostic.message)).then(&styled(&values)),
            ..run.at_clause(kind, clause, goal.or_else(|| run.use_of(clause, span, None)).unwrap_or(node), "")
        })
    };
    case.findings().into_iter().take(40).filter_map(cause).collect()
}
