//! Tests whose outcome can be read from the text, so that they test nothing.

use crate::engine::Query;
use crate::fault::flow::is_named;
use crate::program::{Call, Class, ClauseId};
use crate::record::Site;
use crate::term::{Functor, Shape, Term, TermView};
use crate::why::Rewriting;

/// The bodies of some clauses, with the variables as they are named in the source.
pub(super) struct Bodies<'a> {
    query: &'a Query,
    bodies: Vec<Term>,
}

impl<'a> Bodies<'a> {
    pub fn of(query: &'a Query, clauses: impl Iterator<Item = ClauseId>) -> Bodies<'a> {
        Bodies { query, bodies: clauses.map(|clause| query.rule(Site::Clause(clause)).body()).collect() }
    }

    /// Of the bodies that the others do not have. A name means nothing outside its own clause.
    fn changed_calls(&self, others: &Bodies) -> Vec<Call<&Term>> {
        let changed = self.bodies.iter().filter(|body| !others.bodies.contains(body));
        changed.flat_map(|body| self.query.program.database.calls(body)).collect()
    }

    /// Whether these have more such tests than they had before an edit.
    pub fn has_more_foregone_tests(&self, before: &Bodies) -> bool {
        let (old, new) = (before.changed_calls(self), self.changed_calls(before));
        // An edit may take away the very arithmetic that showed a variable to be a number.
        let evaluated = old.iter().flat_map(|call| call.evaluated()).flat_map(TermView::variables);
        let results = new.iter().filter(|call| call.goal.is(Functor::IS)).map(|call| call.goal.arg(0));
        let numbers: Vec<&Term> = evaluated.chain(results).collect();
        let count = |calls: &[Call<&Term>]| calls.iter().filter(|call| is_foregone(call, &numbers)).count();
        count(&new) > count(&old)
    }
}

fn is_foregone(call: &Call<&Term>, numbers: &[&Term]) -> bool {
    let matches_terms = [Class::Unification, Class::Disunification, Class::Identity].into_iter().any(|it| call.is(it))
        || call.functor == Functor::new("dif", 2);
    let compares = call.is(Class::Comparison) || is_named(call.functor, &["@<", "@=<", "@>", "@>="]);
    if call.goal.args().len() != 2 || !(matches_terms || compares) {
        return false;
    }
    let [left, right] = [0, 1].map(|side| call.goal.arg(side));
    let is_number = |side: &Term| matches!(side.shape(), Shape::Number(_)) || numbers.contains(&side);
    let either = |holds: &dyn Fn(&Term, &Term) -> bool| holds(left, right) || holds(right, left);
    // A comparison of constants may still ask for `random`.
    let is_fixed = |side: &Term| side.is_constant() && (matches_terms || is_number(side));
    left == right
        || (is_fixed(left) && is_fixed(right))
        || (matches_terms && either(&|one, other| is_number(one) && other.args().len() > 0))
        || (compares && either(&is_offset_of))
}

/// As `X + 1` is of `X`, which so has no say in how the two compare.
fn is_offset_of(sum: &Term, side: &Term) -> bool {
    let has = |name, places: &[usize]| sum.is(Functor::new(name, 2)) && places.iter().any(|at| sum.arg(*at) == side);
    side.is_var() && (has("+", &[0, 1]) || has("-", &[0]))
}
