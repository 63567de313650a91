//! Where a result should have been bound, and where a part of it was lost.

use super::Observer;
use super::observer::GLANCE;
use crate::cause::expectation::is_value;
use crate::cause::{Cause, Kind};
use crate::doc::{ordinal, term};
use crate::record::NodeId;
use crate::term::packed::{Bindings, Value, Var};
use crate::term::{Atom, Term, TermView};

/// A variable that the query asks for goes, unbound, into a growing argument of a recursive call.
pub(super) fn passed_down(run: &Observer) -> Option<Cause> {
    let reading = &run.reading;
    let cells = &reading.program.cells;
    let is_open = |(leaf, _): &(NodeId, _), var: Var| !run.unbound(*leaf, Value::var(var)).is_empty();
    run.nodes().take(GLANCE).find_map(|node| {
        let caller = (!reading.record.is_hidden(node)).then(|| run.boxes.caller(reading, node))??;
        (run.callee(node)? == run.callee(caller)?).then_some(())?;
        let [outer, inner] = [reading.selected(caller)?, run.own_goal(node)?];
        (0..cells.functor(inner)?.arity()).find_map(|position| {
            let var = reading.scope(caller).resolve(cells.arg(outer, position)).as_var()?;
            let name = reading.query_names().get(var.index())?;
            let actual = cells.arg(inner, position);
            let has_grown = actual.is_compound() && run.unbound(node, actual).contains(&var);
            let is_amiss = run.answers.is_empty() || run.answers.iter().any(|answer| is_open(answer, var));
            (has_grown && is_amiss).then(|| {
                let says = format!(
                    "The recursive call {} puts {} inside its {} argument, as {}. That builds a larger term on the way down, and gives {} itself no value: a result has to be built in the head, or come back in another argument.",
                    run.place(node),
                    term(name.name()),
                    ordinal(position + 1),
                    run.show(node, actual),
                    term(name.name())
                );
                run.at_goal(Kind::ResultPassedDown, node, &says)
            })
        })
    })
}

/// The first unbound variable of an answer in a place where the wanted answer has a value.
fn hole(run: &Observer, leaf: NodeId, name: Atom, wanted: Option<&Term>) -> Option<Var> {
    let scope = run.reading.scope(leaf);
    let index = run.reading.query_names().iter().position(|own| *own == name)?;
    let whole = scope.view(Value::var(Var(index as u32)));
    let Some(wanted) = wanted else { return whole.list_items().1.value().as_var() };
    let (hole, _) = whole.aligned(wanted).take(GLANCE).find(|(found, wanted)| found.is_var() && !wanted.is_var())?;
    hole.value().as_var()
}

/// The last clause of a proof that had the variable, and left it as it was.
pub(super) fn never_bound(run: &Observer) -> Option<Cause> {
    let (leaf, answer) = run.doubted()?;
    let scope = run.reading.scope(*leaf);
    let wanted = |place: usize| Some(&run.lacked()?.values.get(place)?.1);
    let mut holes =
        answer.values.iter().enumerate().filter(|(place, _)| run.wanted.is_none() || wanted(*place).is_some());
    let (place, name, var) =
        holes.find_map(|(place, (name, _))| Some((place, *name, hole(run, *leaf, *name, wanted(place))?)))?;
    let (call, clause, own, count) = run.uses(*leaf).into_iter().rev().find_map(|(call, clause, node)| {
        let holds = |(value, ..): &(Value, _, _)| scope.resolve(*value).as_var() == Some(var);
        let (_, own, count) = run.variables_of(clause, node).into_iter().find(holds)?;
        Some((call, clause, own, count))
    })?;
    // An answer may be meant to be general, unless a variable with a name is left hanging.
    (run.wanted.is_some() || (count == 1 && !own.starts_with('_'))).then_some(())?;
    let goal = scope.view(run.reading.selected(call)?);
    let is_result = |arg: &_| wanted(place).is_some_and(|wanted| Term::copy_of(*arg).as_ref() == Some(wanted));
    let what = if scope.view(Value::var(var)).var_name() == name.name() {
        term(name.name())
    } else {
        format!("a part of {}", term(name.name()))
    };
    let start = format!("The clause {} answers {} and leaves {what} unbound", run.clause_place(clause), run.call(call));
    let was_given = wanted(place).is_some_and(|wanted| (&run.analysis.query.goal).args().any(|arg| arg == wanted));
    if let Some(position) = goal.args().position(|arg| is_result(&arg)).filter(|_| !was_given) {
        let says = format!(
            "{start}. The wanted value has been built in its {} argument, but nothing passes it back.",
            ordinal(position + 1)
        );
        return Some(run.at_clause(Kind::ResultPassedDown, clause, call, &says));
    }
    let how = if count == 1 { "which it uses nowhere else" } else { "and no goal there gives that a value" };
    Some(run.at_clause(Kind::ResultNeverBound, clause, call, &format!("{start}. It knows it as {}, {how}.", term(own))))
}

/// A constant of the query that the wanted answer has, and that a clause took in and never passed on.
pub(super) fn dropped(run: &Observer) -> Option<Cause> {
    let (leaf, answer) = run.doubted()?;
    let constants = |terms: &mut dyn Iterator<Item = &Term>| -> Vec<Term> {
        let parts = terms.flat_map(|term| term.subterms().take(GLANCE));
        parts.filter(|part| is_value(part)).cloned().collect()
    };
    let mut lost = constants(&mut run.lacked()?.terms());
    for kept in constants(&mut answer.terms()) {
        if let Some(place) = lost.iter().position(|part| *part == kept) {
            lost.remove(place);
        }
    }
    let given = constants(&mut std::iter::once(&run.analysis.query.goal));
    lost.retain(|part| given.contains(part));
    let uses = run.uses(*leaf);
    let mut drops = uses.iter().flat_map(|(call, clause, node)| {
        let alone = run.variables_of(*clause, *node).into_iter().filter(|(.., count)| *count == 1);
        let lost = &lost;
        alone.filter_map(move |(value, name, _)| {
            let scope = run.reading.scope(*node);
            let has = |part: &&Term| scope.view(value).subterms().take(GLANCE).any(|own| own.shape() == part.shape());
            Some((*call, *clause, *node, value, name, lost.iter().find(has)?))
        })
    });
    let (call, clause, node, value, name, part) = drops.clone().find(|drop| drop.4 != "_").or_else(|| drops.next())?;
    let taken = run.show(node, value);
    let part = run.show_term(part);
    let says = format!(
        "For the call {}, the clause {} takes {taken} as {}, and never uses it. The answer lacks {part}{}.",
        run.call(call),
        run.clause_place(clause),
        term(name),
        if taken == part { "" } else { ", which was in there" }
    );
    Some(run.at_clause(Kind::DroppedData, clause, call, &says))
}
