//! Terms that were meant to be worked out or called, and the variables that split the list of `bagof/3`.

use super::Observer;
use super::observer::GLANCE;
use crate::cause::{Cause, Kind};
use crate::doc::{listed, term};
use crate::engine::value_of;
use crate::program::{Class, ClauseId, Place};
use crate::record::{BindingsAt, NodeId, Status};
use crate::term::packed::{Bindings, Mismatch, Value};
use crate::term::{Atom, Functor, Shape, Term, TermView};
use crate::trace::marks::span_of;
use crate::why::view::excerpt;

/// What a compound that is written in a rule would have been, had it been worked out or called.
fn misuse(run: &Observer, scope: &BindingsAt, part: Value) -> Option<Kind> {
    let program = run.reading.program;
    let database = &program.database;
    let view = scope.view(part);
    let functor = view.functor().filter(|functor| functor.arity > 0 && *functor != Functor::LIST)?;
    database.clause_around(view.value()).filter(|_| !program.is_library_goal(view.value()))?;
    let is_own = |arity| database.find_own(functor.name.with_arity(arity)).is_some();
    let is_small = view.subterms().nth(GLANCE).is_none();
    match functor.name.name() {
        "+" | "-" | "*" | "/" | "//" | "mod" if is_small && value_of(scope, part).is_some() => {
            Some(Kind::ExpressionAsTerm)
        }
        _ => (is_own(functor.arity()) || is_own(functor.arity() + 1)).then_some(Kind::GoalAsTerm),
    }
}

/// `effect` says what came of it.
fn as_term(run: &Observer, node: NodeId, scope: &BindingsAt, part: Value, kind: Kind, effect: &str) -> Option<Cause> {
    let program = run.reading.program;
    let value = scope.resolve(part);
    let clause = program.database.clause_around(value)?;
    let place = program.database[clause].place?;
    let span = span_of(program, clause, value).unwrap_or(place.span);
    let source = program.source(place.source);
    let written = if span == place.span { "A term".into() } else { excerpt(source, span) };
    let rule = match kind {
        Kind::ExpressionAsTerm => {
            format!("Prolog works out arithmetic only in {} and in comparisons such as {}", term("is"), term("<"))
        }
        _ => "an argument is only data, and is never called".into(),
    };
    let says = format!(
        "{written} on line {} stays the term {}, because {rule}. {effect}",
        source.line_of(span.start()),
        run.show_in(scope, part)
    );
    let place = Some(Place { span, ..place });
    Some(Cause { place, ..run.at_clause(kind, clause, node, &says) })
}

pub(super) fn unevaluated(run: &Observer) -> Option<Cause> {
    in_answer(run).or_else(|| in_error(run)).or_else(|| {
        let is_stuck = run.is_amiss() || run.analysis.endless.is_some();
        run.nodes().take(if is_stuck { 300 } else { 0 }).find_map(|node| in_clash(run, node))
    })
}

fn in_answer(run: &Observer) -> Option<Cause> {
    let (leaf, answer) = run.doubted()?;
    let scope = run.reading.scope(*leaf);
    let given = run
        .wanted
        .into_iter()
        .flat_map(|wanted| &wanted.answers)
        .flat_map(|answer| answer.terms())
        .chain([&run.analysis.query.goal]);
    let meant: Vec<Functor> =
        given.flat_map(|term: &Term| term.subterms().take(GLANCE)).filter_map(TermView::functor).collect();
    let asked = run.reading.query_vars().zip(run.reading.query_names());
    let values = asked
        .filter(|(_, name)| answer.values.iter().any(|(own, _)| own == *name))
        .map(|(var, _)| scope.view(Value::var(var)));
    let mut parts = values
        .flat_map(|value| value.subterms().take(GLANCE))
        .filter(|part| part.functor().is_some_and(|it| !meant.contains(&it)));
    let (part, kind) = parts.find_map(|part| {
        let kind = misuse(run, &scope, part.value())?;
        // A pair, a fraction or a record may be just what is meant.
        let is_evident = kind == Kind::ExpressionAsTerm && ["+", "*"].contains(&part.functor()?.name.name());
        (run.wanted.is_some() || is_evident).then_some((part.value(), kind))
    })?;
    as_term(run, *leaf, &scope, part, kind, "It ends up in the answer as it is.")
}

/// A predicate that is used as a function in arithmetic.
fn in_error(run: &Observer) -> Option<Cause> {
    let node = run.raiser()?;
    let goal = run.own_goal(node)?;
    let scope = run.reading.scope(node);
    let evaluated = run.reading.program.properties(goal)?.evaluated(scope.view(goal));
    let mut parts = evaluated.flat_map(|sum| sum.subterms().take(GLANCE)).map(|part| part.value());
    let part = parts.find(|part| misuse(run, &scope, *part) == Some(Kind::GoalAsTerm))?;
    let effect = format!("A predicate has no value to compute with, so {} raises an error.", run.call(node));
    as_term(run, node, &scope, part, Kind::GoalAsTerm, &effect)
}

/// Where such a term meets a number or a list, in a head or in `=`.
fn in_clash(run: &Observer, node: NodeId) -> Option<Cause> {
    let reading = &run.reading;
    let program = reading.program;
    let goal = run.own_goal(node)?;
    let meeting = |scope: &BindingsAt, sides: [Value; 2], whose: &str| {
        let [one, other] = sides;
        [[one, other], [other, one]].into_iter().find_map(|[part, met]| {
            let kind = misuse(run, scope, part)?;
            let is_value = match scope.view(met).shape() {
                Shape::Number(_) => true,
                Shape::Compound(Functor::LIST) | Shape::Atom(Atom::NIL) => kind == Kind::GoalAsTerm,
                _ => false,
            };
            let effect = format!("So it does not match the {} {whose}.", run.show_in(scope, met));
            is_value.then(|| as_term(run, node, scope, part, kind, &effect))?
        })
    };
    if matches!(program.class(goal), Some(Class::Unification | Class::Identity)) {
        (reading.status(node, reading.last_step()) == Status::Failure).then_some(())?;
        let whose = format!("in {} {}", run.written(node), run.place(node));
        return meeting(&reading.scope(node), [0, 1].map(|side| program.cells.arg(goal, side)), &whose);
    }
    run.callee(node)?;
    let clauses = || reading.clauses_for(node, None).take(20);
    let clashes = clauses().filter_map(|clause| Some((clause, reading.clash(node, clause)?)));
    let found = clashes.filter_map(|(clause, clash)| {
        let Mismatch::Clash(head, part) = clash.mismatch else { return None };
        // A predicate with such a term in a head of its own takes expressions apart.
        let takes_it = |id: ClauseId| {
            let formal = program.cells.view(program.database[id].head).arg(clash.argument);
            formal.functor().is_some() && formal.functor() == clash.scope.view(part).functor()
        };
        let is_written_in_head = misuse(run, &clash.scope, head).is_some();
        (is_written_in_head || !clauses().any(takes_it)).then_some(())?;
        let whose = if is_written_in_head {
            format!("of the call {}", run.call(node))
        } else {
            format!("of the head {}", run.clause_place(clause))
        };
        meeting(&clash.scope, [part, head], &whose)
    });
    found.into_iter().next()
}

/// `bagof/3` or `setof/3` with a variable that is neither collected nor used anywhere else.
pub(super) fn free_variable(run: &Observer) -> Option<Cause> {
    let reading = &run.reading;
    let cells = &reading.program.cells;
    run.nodes().find_map(|node| {
        let goal = run.own_goal(node)?;
        let functor = cells.functor(goal).filter(|it| it.arity == 3 && ["bagof", "setof"].contains(&it.name.name()))?;
        let mut inner = cells.arg(goal, 1);
        let mut bound = run.unbound(node, cells.arg(goal, 0));
        while cells.functor(inner) == Some(Functor::new("^", 2)) {
            bound.extend(run.unbound(node, cells.arg(inner, 0)));
            inner = cells.arg(inner, 1);
        }
        let later = reading.goals_at(node).skip(1).take(GLANCE).flat_map(|goal| run.unbound(node, goal.term));
        let asked = reading.query_vars().map(Value::var);
        bound.extend(later.chain(asked.flat_map(|var| run.unbound(node, var))));
        let mut free = run.unbound(node, inner);
        free.retain(|var| !bound.contains(var));
        free.dedup();
        let solutions = reading.children(node).filter(|child| !reading.is_side_root(*child)).count();
        (!free.is_empty() && solutions > 1).then_some(())?;
        let names = listed(&free.iter().take(3).map(|var| run.show(node, Value::var(*var))).collect::<Vec<_>>());
        let says = format!(
            "{} {} gives a separate list for each value of {names}, and not one list of all the solutions. It does so for every variable of its goal that is neither collected nor marked with {}.",
            term(functor.name.name()),
            run.place(node),
            term("^")
        );
        Some(run.at_goal(Kind::SetofWithoutCaret, node, &says))
    })
}
