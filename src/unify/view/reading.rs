//! Saying which names were read as variables, where books differ.

use rustc_hash::FxHashSet;

use crate::doc::{clip, listed_few};
use crate::syntax::{VariableCase, looks_like_variable};
use crate::term::{Atom, Term, TermView};

/// How many names of each kind are given, and the columns of each.
const NAMES: (usize, usize) = (8, 24);

/// [`how_read`] where it may surprise: the variables are not Prolog's, or Prolog's way finds none but `x` is a constant.
pub fn how_read_if_in_doubt<'a>(terms: impl IntoIterator<Item = &'a Term>, case: VariableCase) -> Option<String> {
    let terms = Vec::from_iter(terms);
    let parts = || terms.iter().flat_map(|term| term.subterms());
    let is_from_a_book =
        !parts().any(TermView::is_var) && parts().filter_map(TermView::as_atom).any(looks_like_variable);
    (case.is_lower() || is_from_a_book).then(|| how_read(terms)).flatten()
}

/// `None` if the terms have no name that stands alone.
pub fn how_read<'a>(terms: impl IntoIterator<Item = &'a Term>) -> Option<String> {
    let leaves: Vec<&Term> = terms.into_iter().flat_map(TermView::subterms).collect();
    let kind = |name_of: fn(&Term) -> Option<Atom>, [one, many]: [&str; 2]| {
        let mut seen = FxHashSet::default();
        let names =
            leaves.iter().filter_map(|leaf| name_of(leaf)).filter(|name| *name != Atom::NIL && seen.insert(*name));
        let names: Vec<Atom> = names.collect();
        let listed = listed_few(names.iter().map(|name| clip(name.name(), NAMES.1)), names.len(), NAMES.0);
        (!names.is_empty()).then(|| format!("{listed} as {}", if names.len() == 1 { one } else { many }))
    };
    let kinds = [
        kind(|leaf| leaf.as_var(), ["a variable", "variables"]),
        kind(|leaf| leaf.as_atom(), ["a constant", "constants"]),
    ];
    let read = kinds.into_iter().flatten().reduce(|variables, constants| format!("{variables}, and {constants}"))?;
    Some(format!("Read {read}. --variables says which names are variables."))
}
