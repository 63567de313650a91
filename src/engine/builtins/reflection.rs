//! Asking what predicates there are, and listing them.

use super::{Attempt, Builtin, Holds, Tried};
use crate::engine::raise::Raise;
use crate::engine::{Machine, library, portray_clause};
use crate::program::{Behaviour, Class, Effect, Owner, PredicateId, Properties};
use crate::syntax::indicator;
use crate::term::packed::{Bindings, Value};
use crate::term::{Atom, Functor, Term, TermView};

const LISTING: Properties = Properties::new(Class::Reflection, Effect::Output, Behaviour::Partial);

pub(super) const BUILTINS: &[Builtin] =
    &[Builtin::many("current_predicate", 1, Properties::partial(Class::Reflection), current_predicate)];

pub(super) const LIBRARY: &[Builtin] = &[
    Builtin::once("listing", 0, LISTING, |m, _| list(m, |_, owner| owner == Owner::User)),
    Builtin::once("listing", 1, LISTING, listing),
    Builtin::once("$properties", 2, Properties::partial(Class::Reflection), properties),
];

fn current_predicate(m: &mut Machine, goal: Value, attempt: Option<Attempt>) -> Result<Tried, Raise> {
    let wanted = m.unqualified(m.args::<1>(goal)[0]);
    let [name, arity] = if m.view(wanted).is(Atom::SLASH.with_arity(2)) { m.args(wanted) } else { [wanted; 2] };
    if !(name.is_var() || name.as_atom().is_some()) || m.optional_natural(arity).is_err() {
        return Err(Raise::Type("predicate_indicator", wanted));
    }
    let database = &m.program().database;
    let is_own = |id: &PredicateId| database[*id].owner == Owner::User;
    if let (Some(name), Ok(arity)) = (name.as_atom(), m.arity(arity)) {
        return Ok(Tried::last(database.find_own(name.with_arity(arity)).is_some()));
    }
    let later = database.predicates_from(Attempt::count(attempt) as usize).filter(is_own);
    let mut found = later.filter(|id| name.as_atom().is_none_or(|name| name == database[*id].functor.name));
    let Some(first) = found.next().map(|id| database[id].functor) else { return Ok(Tried::last(false)) };
    let next = found.next().map(|id| Attempt::Count(id.index() as u64));
    drop(found);
    Ok(Tried { holds: m.unify_term(wanted, &Term::indicator(first)), next })
}

/// The library counts as built in, so that a meta-interpreter calls it and does not look for its clauses.
fn properties(m: &mut Machine, goal: Value) -> Holds {
    let [head, result] = m.args(goal);
    let database = &m.program().database;
    let found = m.cells().functor(m.unqualified(head)).and_then(|functor| database.find(functor));
    let Some(predicate) = found.map(|id| &database[id]) else { return Ok(false) };
    let mut all = ["defined", "visible", if predicate.dynamic { "dynamic" } else { "static" }].map(Term::atom).to_vec();
    if predicate.tabled {
        all.push(Term::atom("tabled"));
    }
    all.extend(match predicate.owner {
        Owner::User => {
            [Term::atom("interpreted"), Term::apply("number_of_clauses", [Term::int(predicate.clause_count() as i64)])]
        }
        _ => ["built_in", "system"].map(Term::atom),
    });
    Ok(m.unify_term(result, &Term::list(all)))
}

fn listing(m: &mut Machine, goal: Value) -> Holds {
    let wanted = m.unqualified(m.args::<1>(goal)[0]);
    for item in m.items(wanted).unwrap_or_else(|_| vec![wanted]) {
        let functors = match m.cells().functor(item) {
            Some(Functor { arity: 0, .. }) => Vec::new(),
            Some(functor) if ![Atom::SLASH, Atom::INT_DIV].contains(&functor.name) => vec![functor],
            _ => m.indicators(item)?,
        };
        let database = &m.program().database;
        let is_own = |name| database.own_predicates().any(|id| database[id].functor.name == name);
        // By its name alone, a library predicate is listed only if the program has none of that name.
        let only_own = item.as_atom().is_some_and(is_own);
        list(m, |functor, owner| {
            functors.contains(&functor) || (item.as_atom() == Some(functor.name) && (owner == Owner::User || !only_own))
        })?;
    }
    Ok(true)
}

fn list(m: &mut Machine, is_wanted: impl Fn(Functor, Owner) -> bool) -> Holds {
    let database = &m.program().database;
    let wanted: Vec<_> =
        database.predicates().filter(|id| is_wanted(database[*id].functor, database[*id].owner)).collect();
    for id in wanted {
        library::supply(m.program_mut(), id);
        let database = &m.program().database;
        let stream = m.streams.current;
        let name = indicator(database[id].functor);
        let clauses = database.current_clauses(id).collect::<Vec<_>>();
        if database[id].builtin.is_some() {
            m.write(stream, &format!("%   Built in: {name}\n"))?;
        } else if database[id].dynamic {
            m.write(stream, &format!(":- dynamic {name}.\n\n"))?;
        }
        for clause in clauses {
            m.write(stream, &(portray_clause(m.program(), clause) + "\n"))?;
        }
        m.write(stream, "\n")?;
    }
    Ok(true)
}
