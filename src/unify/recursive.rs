//! The procedure UNIFY(L1, L2), which returns NIL, Fail or a list of bindings with the newest first.

use super::run::{Abort, Tracer};
use super::{Action, Binding, Pair, Side, Substitution};
use crate::stack::deep;
use crate::term::{Term, TermView};

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Event {
    /// 1a: NIL.
    Identical,
    /// 1b for L1, 1c for L2.
    Bind(Side, Binding),
    /// 1b or 1c: Fail.
    Occurs(Side, Binding),
    /// 1d: a constant against something else that is no variable.
    Constant,
    /// 2
    Symbols,
    /// 3
    Arities,
    /// 4: SUBST := NIL, and the loop over the arguments starts.
    Open,
    /// 5b: the call for this argument, counted from 0, returned Fail.
    Failed(usize),
    /// 5c: the result `s` for an argument is applied to the rest, and put in front of SUBST.
    Append { s: Vec<Binding>, rest: Vec<Pair>, subst: Vec<Binding> },
    /// The loop is over.
    Return(Vec<Binding>),
}

/// Something that happens in the call UNIFY(L1, L2). The step's place says which argument of its caller it is for.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct RecursiveStep {
    pub terms: Pair,
    pub event: Event,
}

pub(super) fn unify(run: &mut Tracer) -> Result<Substitution, Abort> {
    let mut list = call(run, &run.problem.terms, &[])?;
    list.reverse();
    Ok(Substitution::resolving(&list))
}

fn call(run: &mut Tracer, terms: &Pair, place: &[usize]) -> Result<Vec<Binding>, Abort> {
    run.afford(terms.terms())?;
    let keep = |run: &mut Tracer, event| {
        run.keep(Action::Recursive(RecursiveStep { terms: terms.clone(), event }), Some(place))
    };
    let event = first_event(run, terms, place)?;
    if let Event::Bind(_, binding) = &event {
        run.bindings.push(binding.clone());
    }
    keep(run, event.clone());
    match event {
        Event::Open => {}
        Event::Identical => return Ok(Vec::new()),
        Event::Bind(_, binding) => return Ok(vec![binding]),
        Event::Occurs(_, binding) => return Err(Abort::occurs(binding)),
        _ => return Err(Abort::clash(terms)),
    }
    let mut arguments = Vec::from_iter(terms.arguments());
    let mut subst = Vec::new();
    for index in 0..arguments.len() {
        let known = run.bindings.len();
        let result = deep(|| call(run, &arguments[index], &[place, &[index]].concat()));
        if let Err(Abort::Failed(_)) = result {
            keep(run, Event::Failed(index));
        }
        let s = result?;
        if !s.is_empty() {
            run.afford(arguments[index + 1..].iter().flat_map(Pair::terms))?;
            let rest = Pair::all_under(&arguments[index + 1..], &run.resolved_from(known));
            arguments.splice(index + 1.., rest.clone());
            subst = [&s[..], &subst].concat();
            keep(run, Event::Append { s, rest, subst: subst.clone() });
        }
    }
    keep(run, Event::Return(subst.clone()));
    Ok(subst)
}

/// Steps 1 to 4.
fn first_event(run: &Tracer, terms: &Pair, place: &[usize]) -> Result<Event, Abort> {
    let [l1, l2] = terms.terms();
    let name = |side: &Term| side.functor().map(|functor| functor.name);
    let simple = l1.args().len() == 0 || l2.args().len() == 0;
    Ok(match terms.binding() {
        _ if simple && terms.same_symbol() => Event::Identical,
        Some(binding) if run.refuses(&binding, place)? => Event::Occurs(terms.variable_side(), binding),
        Some(binding) => Event::Bind(terms.variable_side(), binding),
        None if simple => Event::Constant,
        None if name(l1) != name(l2) => Event::Symbols,
        None if !terms.same_symbol() => Event::Arities,
        None => Event::Open,
    })
}
