//! `must_be/2` and `is_of_type/2`.

use rustc_hash::FxHashSet;

use super::structure::is_cyclic;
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
        Ok(misfit(m, kind, term, MAX_NESTING)?.is_none())
    }),
];

/// A type that is nested deeper is cyclic, or all but.
const MAX_NESTING: usize = 32;

fn must_be(m: &mut Machine, goal: Value) -> Holds {
    let [kind, term] = m.args(goal);
    let Some((kind, term)) = misfit(m, kind, term, MAX_NESTING)? else { return Ok(true) };
    let element = element_type(m, kind);
    let kind = element.map_or(kind, |element| m.compound(Atom::new("list"), &[element]));
    Err(match m.callable(kind)?.name.name() {
        "var" => m.error_about("uninstantiation_error", &[], term),
        _ if term.is_var() || (element.is_some() && m.partial_list(term).is_ok()) => Raise::Instantiation,
        "ground" | "text" if !m.variables(term).is_empty() => Raise::Instantiation,
        "list" | "list_or_partial_list" if !kind.is_compound() => {
            m.items(term).err().unwrap_or(Raise::Type("list", term))
        }
        _ => {
            let formal = m.compound(Atom::new("type_error"), &[kind, term]);
            Raise::Ball(m.error_term(formal, &Term::var("_")))
        }
    })
}

fn element_type(m: &Machine, kind: Value) -> Option<Value> {
    let functor = m.cells().functor(kind)?;
    match (functor.name.name(), functor.arity) {
        ("list", 1) => Some(m.args::<1>(kind)[0]),
        ("chars", 0) => Some(Value::atom(Atom::new("char"))),
        ("codes", 0) => Some(Value::atom(Atom::new("code"))),
        _ => None,
    }
}

/// The term or its first element that is not of the type it should be, after that type.
fn misfit(m: &Machine, kind: Value, term: Value, nesting: usize) -> Result<Option<(Value, Value)>, Raise> {
    let Some(element) = element_type(m, kind) else { return Ok((!has_type(m, kind, term)?).then_some((kind, term))) };
    let nesting = nesting.checked_sub(1).ok_or_else(|| Raise::representation("nesting_of_types"))?;
    let Ok(items) = m.items(term) else { return Ok(Some((kind, term))) };
    // A list that is shared many times over is looked at once.
    let mut seen = FxHashSet::default();
    let mut items = items.into_iter().filter(|item| !item.is_compound() || seen.insert(*item));
    items.find_map(|item| misfit(m, element, item, nesting).transpose()).transpose()
}

fn has_type(m: &Machine, kind: Value, term: Value) -> Holds {
    let functor = m.callable(kind)?;
    let number = m.cells().as_number(term);
    Ok(match (functor.name.name(), functor.arity) {
        ("any", 0) => true,
        ("var", 0) => term.is_var(),
        ("nonvar", 0) => !term.is_var(),
        ("atom" | "symbol", 0) => term.as_atom().is_some(),
        ("atomic" | "constant", 0) => !term.is_var() && !term.is_compound(),
        ("callable", 0) => term.is_callable(),
        ("compound", 0) => term.is_compound(),
        ("ground", 0) => m.variables(term).is_empty(),
        ("string", 0) => term.as_text().is_some(),
        ("char", 0) => m.character(term).is_ok(),
        ("code", 0) => m.code(term).is_ok(),
        ("text", 0) => number.is_none() && m.any_text(term).is_ok(),
        ("boolean" | "bool", 0) => matches!(term.as_atom().map(Atom::name), Some("true" | "false")),
        ("number", 0) => number.is_some(),
        ("float", 0) => matches!(number, Some(Number::Float(_))),
        ("integer" | "rational", 0) => m.integer(term).is_ok(),
        ("nonneg", 0) => matches!(m.integer(term), Ok(0..)),
        ("positive_integer", 0) => matches!(m.integer(term), Ok(1..)),
        ("negative_integer", 0) => matches!(m.integer(term), Ok(..0)),
        ("list" | "proper_list", 0) => m.items(term).is_ok(),
        ("list_or_partial_list", 0) => m.partial_list(term).is_ok(),
        ("pair", 0) => m.view(term).is(Atom::MINUS.with_arity(2)),
        ("acyclic", 0) => !is_cyclic(m, term),
        ("cyclic", 0) => is_cyclic(m, term),
        ("oneof", 1) => m.items(m.args::<1>(kind)[0])?.iter().any(|item| m.order(*item, term).is_eq()),
        ("between", 2) => {
            let [low, high] = m.args(kind);
            let is_whole = |value| m.integer(value).is_ok();
            let is_of_its_kind = if is_whole(low) && is_whole(high) { is_whole(term) } else { number.is_some() };
            is_of_its_kind && m.order(low, term).is_le() && m.order(term, high).is_le()
        }
        _ => return Err(m.error_about("existence_error", &["type"], kind)),
    })
}
