//! Which known input a call that comes back never consumes.

use super::Observer;
use super::observer::GLANCE;
use crate::cause::{Cause, Kind};
use crate::doc::ordinal;
use crate::engine::Stop;
use crate::loops::{Future, Repetition};
use crate::record::{NodeId, Site};
use crate::term::packed::{Bindings, Value};
use crate::term::{Shape, TermView, compare};

/// A search that is not proved endless is taken to run away once so many calls of one predicate are open.
const DEEP: usize = 200;

/// What becomes of a known argument from one call to the next.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Fate {
    Lost,
    Counted,
    Grown,
    Kept,
    Other,
}

fn fate(run: &Observer, [outer, inner]: [NodeId; 2], position: usize) -> Option<(Fate, Value, Value)> {
    let cells = &run.reading.program.cells;
    let [before, after] =
        [cells.arg(run.reading.selected(outer)?, position), cells.arg(run.reading.selected(inner)?, position)];
    run.unbound(outer, before).is_empty().then_some(())?;
    let scope = run.reading.scope(inner);
    let [old, new] = [before, after].map(|arg| scope.view(arg));
    let fate = match (old.shape(), new.shape()) {
        (_, Shape::Var(_)) => Fate::Lost,
        _ if compare(old, new).is_eq() => Fate::Kept,
        (Shape::Number(_), Shape::Number(_)) => Fate::Counted,
        _ if new.subterms().take(GLANCE).any(|part| compare(part, old).is_eq()) => Fate::Grown,
        _ => Fate::Other,
    };
    Some((fate, before, after))
}

pub(super) fn unconsumed(run: &Observer) -> Option<Cause> {
    let reading = &run.reading;
    let found = run.analysis.endless.as_ref();
    // A query that goes on giving new answers may well be meant to.
    let enumerates = found.is_none_or(|found| found.future == Future::Endless || found.future == Future::Unknown)
        && run.analysis.run.answers.distinct.len() as u64 == run.analysis.run.answers.count
        && run.analysis.run.answers.count > 3;
    let is_stopped = run.analysis.run.stop.is_some_and(|stop| stop.is_limit() && stop != Stop::AnswerLimit);
    ((found.is_some() || is_stopped) && (run.wanted.is_some() || !enumerates)).then_some(())?;
    let tip = found.map_or(reading.record.newest(), |found| found.node);
    let tip = reading.record.shown(tip);
    let Some(repeated) = std::iter::once(tip)
        .chain(run.boxes.callers(reading, tip))
        .find(|call| run.callee(*call).is_some())
        .filter(|call| found.is_none() || *call == tip)
    else {
        let is_generator = found?.repetition == Repetition::Generator;
        let why =
            if is_generator { "has no last solution" } else { "has too little to go on, and tries ever longer lists" };
        let says = format!(
            "{} {} runs as {}, which {why}. Nothing after it stops Prolog from asking for another.",
            run.written(tip),
            run.place(tip),
            run.call(tip)
        );
        return Some(run.at_goal(Kind::InputNotConsumed, tip, &says));
    };
    let mut calls: Vec<NodeId> = std::iter::once(repeated).chain(run.boxes.callers(reading, repeated)).collect();
    calls.retain(|call| run.callee(*call) == run.callee(repeated));
    calls.reverse();
    (found.is_some() || calls.len() >= DEEP).then_some(())?;
    let [outer, inner, ..] = calls[..] else { return None };
    let arity = reading.program.cells.functor(reading.selected(outer)?)?.arity();
    let [first, last] =
        found.map_or([outer, inner], |found| [found.ancestor, found.node].map(|node| reading.record.shown(node)));
    let fates = |pair| (0..arity).filter_map(move |position| Some((fate(run, pair, position)?, position)));
    // A value that is lost is so at the first recursive call. The rest is told by the calls that repeat.
    let lost = fates([outer, inner]).find(|((fate, ..), _)| *fate == Fate::Lost);
    if let Some(((_, before, _), position)) = lost {
        let says = format!(
            "{} knows {} in its {} argument, but the call {} {} is not given it. So nothing limits how deep that call goes.",
            run.call(outer),
            run.show(outer, before),
            ordinal(position + 1),
            run.call(inner),
            run.place(inner)
        );
        return Some(run.at_goal(Kind::InputNotConsumed, inner, &says));
    }
    if let Some(position) = unknown_descent(run, outer, last).filter(|_| Site::of(reading, outer) != Site::Query) {
        let says = format!(
            "{} {} runs as {}, with nothing known in its {} argument. That is the one which its recursion takes apart, so it tries ever larger values.",
            run.written(outer),
            run.place(outer),
            run.call(outer),
            ordinal(position + 1)
        );
        return Some(run.at_goal(Kind::InputNotConsumed, outer, &says));
    }
    let [first, last] = if fates([outer, inner]).all(|((fate, ..), _)| fate != Fate::Other)
        && Site::of(reading, inner) == Site::of(reading, last)
    {
        [outer, inner]
    } else {
        [first, last]
    };
    let leads = format!("{} leads to {} {}", run.call(first), run.call(last), run.place(last));
    let says = match fates([first, last]).min_by_key(|((fate, ..), _)| *fate) {
        Some(((Fate::Counted, before, after), position)) => format!(
            "{leads}. Its {} argument goes from {} to {} and on, and no test in that clause has stopped it.",
            ordinal(position + 1),
            run.show(first, before),
            run.show(last, after)
        ),
        Some(((Fate::Grown, ..), position)) => format!(
            "{leads}, and so on. Its {} argument grows each time, and no argument shrinks.",
            ordinal(position + 1)
        ),
        Some(((Fate::Kept, before, _), _)) => format!(
            "{leads}, and so on. The known value {} is passed on as it is, so the call is no nearer to an end.",
            run.show(first, before)
        ),
        _ => format!(
            "{leads}, and so on. That call is no simpler than the one that it is meant to solve, so Prolog takes the same way again."
        ),
    };
    let shrinks = fates([first, last]).any(|((fate, ..), _)| fate == Fate::Other);
    let says = if shrinks { says.replace(", and no argument shrinks", "") } else { says };
    Some(run.at_goal(Kind::InputNotConsumed, last, &says))
}

/// An argument that the repeating call's clause takes apart, and that the first call left unbound.
fn unknown_descent(run: &Observer, outer: NodeId, repeated: NodeId) -> Option<usize> {
    let program = run.reading.program;
    let clause = Site::of(&run.reading, repeated)
        .clause()
        .filter(|id| Some(program.database[*id].predicate) == run.callee(outer))?;
    let head = program.cells.view(program.database[clause].head);
    let scope = run.reading.scope(outer);
    let goal = scope.view(run.reading.selected(outer)?);
    let taken_apart = || head.args().zip(goal.args()).enumerate().filter(|(_, (formal, _))| formal.args().len() > 0);
    let is_open = |actual: Value| !run.unbound(outer, actual).is_empty();
    taken_apart().all(|(_, (_, actual))| is_open(actual.value())).then_some(())?;
    taken_apart().find(|(_, (_, actual))| actual.is_var()).map(|(position, _)| position)
}
