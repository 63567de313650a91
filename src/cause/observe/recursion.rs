//! Which known input a call that comes back never consumes.

use super::Observer;
use super::observer::GLANCE;
use crate::cause::{Cause, Kind};
use crate::doc::ordinal;
use crate::engine::Stop;
use crate::loops::{Loop, Repetition};
use crate::record::{NodeId, Site};
use crate::term::packed::{Bindings, Value};
use crate::term::{Functor, Shape, TermView, compare};
use crate::why::Analysis;

/// A search that is not proved endless is taken to run away once so many calls of one predicate are open.
const DEEP: usize = 200;
/// More answers than this, all different, are an enumeration.
const ENUMERATION: u64 = 3;

/// What becomes of a known argument from one call to the next.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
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

/// The calls that are open where a search repeats or was stopped, innermost first.
fn open_calls(run: &Observer) -> Option<Vec<NodeId>> {
    let Analysis { endless, run: search, .. } = run.analysis;
    let is_stopped = search.stop.is_some_and(|stop| stop.is_limit() && stop != Stop::AnswerLimit);
    // A query that goes on giving new answers may well be meant to.
    let enumerates = endless.as_ref().is_none_or(|found| !found.gives_no_more())
        && search.answers.distinct.len() as u64 == search.answers.count
        && search.answers.count > ENUMERATION;
    ((endless.is_some() || is_stopped) && (run.wanted.is_some() || !enumerates)).then_some(())?;
    let record = run.reading.record;
    let tip = record.shown(endless.as_ref().map_or(record.newest(), |found| found.node));
    Some(std::iter::once(tip).chain(run.boxes.callers(&run.reading, tip)).collect())
}

pub(super) fn unconsumed(run: &Observer) -> Option<Cause> {
    let mut calls = open_calls(run)?;
    let found = run.analysis.endless.as_ref();
    if let Some(found) = found.filter(|_| run.callee(calls[0]).is_none()) {
        return Some(generator(run, calls[0], found));
    }
    let predicate = calls.iter().find_map(|call| run.callee(*call));
    calls.retain(|call| run.callee(*call) == predicate);
    (predicate.is_some() && (found.is_some() || calls.len() >= DEEP)).then_some(())?;
    let [.., inner, outer] = calls[..] else { return None };
    let start = [outer, inner];
    if let Some(((_, known, _), position)) = fates(run, start).into_iter().find(|((fate, ..), _)| *fate == Fate::Lost) {
        let says = format!(
            "{} knows {} in its {} argument, but the call {} {} is not given it. So nothing limits how deep that call goes.",
            run.call(outer),
            run.show(outer, known),
            ordinal(position + 1),
            run.call(inner),
            run.place(inner)
        );
        return Some(run.at_goal(Kind::InputNotConsumed, inner, &says));
    }
    let repeat = found.map_or(start, |found| [found.ancestor, found.node].map(|node| run.reading.record.shown(node)));
    let is_all_kept = fates(run, start).iter().all(|((fate, ..), _)| *fate == Fate::Kept);
    let is_called_by_rule = Site::of(&run.reading, outer) != Site::Query;
    if let Some(position) = unknown_descent(run, outer, repeat[1]).filter(|_| is_all_kept && is_called_by_rule) {
        let says = format!(
            "{} {} runs as {}, with nothing known in its {} argument. That is the one which its recursion takes apart, so it tries ever larger values.",
            run.written(outer),
            run.place(outer),
            run.call(outer),
            ordinal(position + 1)
        );
        return Some(run.at_goal(Kind::InputNotConsumed, outer, &says));
    }
    // The first two calls are the smallest, and serve if they show what the later ones do.
    let is_typical = Site::of(&run.reading, inner) == Site::of(&run.reading, repeat[1])
        && fates(run, start)
            .iter()
            .map(|((fate, ..), _)| fate)
            .eq(fates(run, repeat).iter().map(|((fate, ..), _)| fate));
    Some(comes_back(run, if is_typical { start } else { repeat }))
}

fn fates(run: &Observer, calls: [NodeId; 2]) -> Vec<((Fate, Value, Value), usize)> {
    let functor = run.reading.selected(calls[0]).and_then(|goal| run.reading.program.cells.functor(goal));
    (0..functor.map_or(0, Functor::arity))
        .filter_map(|position| Some((fate(run, calls, position)?, position)))
        .collect()
}

/// For a built-in or a library predicate that goes on for ever.
fn generator(run: &Observer, node: NodeId, found: &Loop) -> Cause {
    let why = if found.repetition == Repetition::Generator {
        "has no last solution"
    } else {
        "has too little to go on, and never ends"
    };
    let says = format!("{} {} runs as {}, which {why}.", run.written(node), run.place(node), run.call(node));
    run.at_goal(Kind::InputNotConsumed, node, &says)
}

fn comes_back(run: &Observer, [first, last]: [NodeId; 2]) -> Cause {
    let is_proved = run.analysis.endless.is_some();
    let leads = format!("{} leads to {} {}, and so on.", run.call(first), run.call(last), run.place(last));
    let fates = fates(run, [first, last]);
    let reason = match fates.iter().min_by_key(|((fate, ..), _)| *fate) {
        Some(((Fate::Counted, before, after), position)) => format!(
            "Its {} argument goes from {} to {} and on, and nothing has stopped it{}.",
            ordinal(position + 1),
            run.show(first, *before),
            run.show(last, *after),
            if is_proved { "" } else { " so far" }
        ),
        Some(((Fate::Grown, ..), position)) => format!("Its {} argument grows on the way.", ordinal(position + 1)),
        Some(((Fate::Kept, known, _), _)) if fates.iter().all(|((fate, ..), _)| *fate == Fate::Kept) => {
            format!(
                "The known value {} is passed on as it is, so the call is no nearer to an end.",
                run.show(first, *known)
            )
        }
        _ if is_proved => "That call is no simpler than the one that it is meant to solve.".into(),
        _ => format!("Over {DEEP} such calls were inside each other when the search was stopped."),
    };
    // An argument that counts or shrinks may be on its way to an end.
    let may_end = !is_proved && fates.iter().any(|((fate, ..), _)| matches!(fate, Fate::Counted | Fate::Other));
    let kind = if may_end { Kind::StillRunning } else { Kind::InputNotConsumed };
    run.at_goal(kind, last, &format!("{leads} {reason}"))
}

/// For a search that is expected to end, and that is not seen to repeat: the outermost call that a rule has open.
pub(super) fn still_running(run: &Observer) -> Option<Cause> {
    run.wanted?;
    let is_in_rule = |call: &NodeId| Site::of(&run.reading, *call) != Site::Query;
    let call = open_calls(run)?.into_iter().rfind(is_in_rule)?;
    let says = format!("When the search was stopped it was inside {} {}.", run.call(call), run.place(call));
    Some(run.at_goal(Kind::StillRunning, call, &says))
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
