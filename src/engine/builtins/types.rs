//! `must_be/2` and `is_of_type/2`.

use super::{Builtin, Holds};
use crate::engine::Machine;
use crate::engine::raise::Raise;
use crate::program::{Class, Properties};
use crate::term::packed::{Bindings, Value};
use crate::term::{Atom, Number, Term, TermView};

pub(super) const LIBRARY: &[Builtin] = &[
    Builtin::once("must_be", 2, Properties::RELATION, must_be),
    Builtin::once("is_of_type", 2, Properties::partial(Class::Test), |m, goal| {
        let [kind, term] = m.args(goal);
        has_type(m, kind, term)
    }),
];

fn must_be(m: &mut Machine, goal: Value) -> Holds {
    let [kind, term] = m.args(goal);
    if has_type(m, kind, term)? {
        return Ok(true);
    }
    Err(match m.callable(kind)?.name.name() {
        "var" => m.error_about("uninstantiation_error", &[], term),
        _ if term.is_var() => Raise::Instantiation,
        "ground" => Raise::Instantiation,
        "list" | "list_or_partial_list" if !kind.is_compound() => {
            m.items(term).err().unwrap_or(Raise::Type("list", term))
        }
        _ => {
            let formal = m.compound(Atom::new("type_error"), &[kind, term]);
            let context = m.new_var();
            Raise::Ball(m.compound(Atom::ERROR, &[formal, context]))
        }
    })
}

fn has_type(m: &Machine, kind: Value, term: Value) -> Holds {
    let functor = m.callable(kind)?;
    let number = m.cells().as_number(term);
    Ok(match (functor.name.name(), functor.arity) {
        ("any", 0) => true,
        ("var", 0) => term.is_var(),
        ("nonvar", 0) => !term.is_var(),
        ("atom", 0) => term.as_atom().is_some(),
        ("atomic", 0) => !term.is_var() && !term.is_compound(),
        ("callable", 0) => term.is_callable(),
        ("compound", 0) => term.is_compound(),
        ("ground", 0) => m.variables(term).is_empty(),
        ("string", 0) => term.as_text().is_some(),
        ("char", 0) => m.character(term).is_ok(),
        ("boolean" | "bool", 0) => matches!(term.as_atom().map(Atom::name), Some("true" | "false")),
        ("number", 0) => number.is_some(),
        ("float", 0) => matches!(number, Some(Number::Float(_))),
        ("integer", 0) => m.integer(term).is_ok(),
        ("nonneg", 0) => matches!(m.integer(term), Ok(0..)),
        ("positive_integer", 0) => matches!(m.integer(term), Ok(1..)),
        ("list", 0) => m.items(term).is_ok(),
        ("list_or_partial_list", 0) => m.partial_list(term).is_ok(),
        ("list", 1)
            if let (Ok(items), [element]) = (m.items(term), m.args(kind))
                && !m.view(element).is(functor) =>
        {
            items.into_iter().try_fold(true, |all, item| Ok::<_, Raise>(all && has_type(m, element, item)?))?
        }
        ("oneof", 1) => m.items(m.args::<1>(kind)[0])?.iter().any(|item| m.order(*item, term).is_eq()),
        ("between", 2) => {
            let [low, high] = m.args(kind);
            number.is_some() && m.order(low, term).is_le() && m.order(term, high).is_le()
        }
        _ => return Err(Raise::formal("existence_error", [Term::atom("type"), Term::Atom(functor.name)])),
    })
}
