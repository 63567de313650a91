//! Lists in a record, and the names that the query's lists give to their elements.

use std::iter::successors;

use super::naming::{is_anonymous, query_variables};
use crate::record::{BindingsAt, RecordView};
use crate::term::packed::{Bindings, Value, Var};
use crate::term::{Functor, TermView};

/// A longer list is no row of a board.
const MAX_SIDE: usize = 40;

/// The list, its tail, and so on to what it ends in.
pub fn spine(scope: &impl Bindings, list: Value) -> impl Iterator<Item = Value> {
    let tail = |cell: &Value| scope.view(*cell).is(Functor::LIST).then(|| scope.view(*cell).arg(1).value());
    successors(Some(scope.resolve(list)), tail)
}

/// Of a short list, with their bindings not yet followed. Empty for anything else.
pub fn elements(scope: &BindingsAt, list: Value) -> Vec<Value> {
    let cells = spine(scope, list).take_while(|cell| scope.view(*cell).is(Functor::LIST));
    let items: Vec<Value> = cells.take(MAX_SIDE + 1).map(|cell| scope.cells().arg(cell, 0)).collect();
    if items.len() > MAX_SIDE { Vec::new() } else { items }
}

/// The variables that a term is, or is bound to, one after another.
pub fn chain(scope: &BindingsAt, term: Value) -> impl Iterator<Item = Var> {
    successors(term.as_var(), |var| scope.lookup(*var)?.as_var())
}

/// `Qs[3]` or `Rows[2,5]`, for each of these variables that is anonymous and stands in one of the query's lists.
pub fn places(reading: &RecordView, scope: &BindingsAt, mut vars: Vec<Var>) -> Vec<(Var, String)> {
    vars.sort_unstable();
    vars.dedup();
    vars.retain(|var| is_anonymous(scope, *var));
    let mut places = Vec::new();
    for owner in query_variables(reading) {
        let name = reading.query_names()[owner.index()].name();
        for (row, item) in (1..).zip(elements(scope, Value::var(owner))) {
            if vars.is_empty() {
                return places;
            }
            let inner = (1..).map(Some).zip(elements(scope, item));
            for (column, cell) in [(None, item)].into_iter().chain(inner) {
                // Only the first, so that two variables that are bound to each other keep two names.
                let own = chain(scope, cell).find(|var| is_anonymous(scope, *var));
                if let Some(index) = own.and_then(|own| vars.binary_search(&own).ok()) {
                    let column = column.map(|column: usize| format!(",{column}")).unwrap_or_default();
                    places.push((vars.remove(index), format!("{name}[{row}{column}]")));
                }
            }
        }
    }
    places
}
