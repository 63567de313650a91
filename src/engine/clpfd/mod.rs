//! `library(clpfd)`: from its goals to the propagators of [`crate::fd`].

mod expression;
mod globals;
mod labelling;
mod posting;
mod reification;

use super::Machine;
use super::builtins::{Builtin, Holds};
use super::machine::constraints::Propagation;
use crate::fd::{Domain, Limit};
use crate::program::{Class, Properties};
use crate::syntax::{Operator, OperatorKind, Operators};
use crate::term::packed::Value;
use crate::term::{Atom, Term};
use expression::Comparison;
use posting::Posting;

pub(super) const NAME: &str = "clpfd";

const POSTS: Properties = Properties::partial(Class::FiniteDomain);
const LABELS: Properties = Properties::partial(Class::Labelling);

/// They exist only once the library has been imported.
pub(super) const LIBRARY: &[Builtin] = &[
    Builtin::once("#=", 2, POSTS, |m, goal| expression::compare(m, goal, Comparison::Equal)),
    Builtin::once("#\\=", 2, POSTS, |m, goal| expression::compare(m, goal, Comparison::Unequal)),
    Builtin::once("#<", 2, POSTS, |m, goal| expression::compare(m, goal, Comparison::Less)),
    Builtin::once("#=<", 2, POSTS, |m, goal| expression::compare(m, goal, Comparison::AtMost)),
    Builtin::once("#>", 2, POSTS, |m, goal| expression::compare(m, goal, Comparison::Greater)),
    Builtin::once("#>=", 2, POSTS, |m, goal| expression::compare(m, goal, Comparison::AtLeast)),
    Builtin::once("in", 2, POSTS, |m, goal| {
        let [operand] = m.args(goal);
        restrict(m, goal, &[operand])
    }),
    Builtin::once("ins", 2, POSTS, |m, goal| restrict(m, goal, &m.items(m.args::<1>(goal)[0])?)),
    Builtin::once("#\\", 1, POSTS, reification::assert),
    Builtin::once("#\\", 2, POSTS, reification::assert),
    Builtin::once("#/\\", 2, POSTS, reification::assert),
    Builtin::once("#\\/", 2, POSTS, reification::assert),
    Builtin::once("#==>", 2, POSTS, reification::assert),
    Builtin::once("#<==", 2, POSTS, reification::assert),
    Builtin::once("#<==>", 2, POSTS, reification::assert),
    Builtin::once("all_different", 1, POSTS, globals::all_different),
    Builtin::once("all_distinct", 1, POSTS, globals::all_distinct),
    Builtin::once("sum", 3, POSTS, globals::sum),
    Builtin::once("scalar_product", 4, POSTS, globals::scalar_product),
    Builtin::once("element", 3, POSTS, globals::element),
    Builtin::once("tuples_in", 2, POSTS, globals::tuples_in),
    Builtin::once("global_cardinality", 2, POSTS, globals::global_cardinality),
    Builtin::once("circuit", 1, POSTS, globals::circuit),
    Builtin::once("chain", 2, POSTS, globals::chain),
    Builtin::once("lex_chain", 1, POSTS, globals::lex_chain),
    Builtin::once("fd_propagate", 0, POSTS, |m, _| Ok(Propagation::new(m, None).resume())),
    Builtin::control("label", 1, LABELS, labelling::label),
    Builtin::control("labeling", 2, LABELS, labelling::labeling),
    Builtin::many("indomain", 1, LABELS, labelling::indomain),
    Builtin::once("fd_var", 1, Properties::TEST, |m, goal| Ok(m.domain_of(m.args::<1>(goal)[0]).is_some())),
    Builtin::once("fd_dom", 2, Properties::RELATION, |m, goal| reflect(m, goal, Domain::to_term)),
    Builtin::once("fd_inf", 2, Properties::RELATION, |m, goal| reflect(m, goal, |domain| domain.min().to_term())),
    Builtin::once("fd_sup", 2, Properties::RELATION, |m, goal| reflect(m, goal, |domain| domain.max().to_term())),
    Builtin::once("fd_size", 2, Properties::RELATION, |m, goal| {
        reflect(m, goal, |domain| domain.size().map_or(Limit::Sup, Limit::At).to_term())
    }),
    Builtin::once("fd_degree", 2, Properties::RELATION, |m, goal| {
        let [operand, result] = m.args(goal);
        let degree = operand.as_var().map_or(0, |var| m.waiting_on(var).len());
        Ok(m.unify_term(result, &Term::int(degree as i64)))
    }),
];

const OPERATORS: [(u16, OperatorKind, &str); 9] = [
    (760, OperatorKind::Yfx, "#<==>"),
    (750, OperatorKind::Xfy, "#==>"),
    (750, OperatorKind::Yfx, "#<=="),
    (740, OperatorKind::Yfx, "#\\/"),
    (730, OperatorKind::Yfx, "#\\"),
    (720, OperatorKind::Yfx, "#/\\"),
    (710, OperatorKind::Fy, "#\\"),
    (700, OperatorKind::Xfx, "#= #\\= #< #=< #> #>= in ins"),
    (450, OperatorKind::Xfx, ".."),
];

pub(super) fn define_operators(operators: &mut Operators) {
    for (priority, kind, names) in OPERATORS {
        names.split(' ').for_each(|name| operators.define(Atom::new(name), Operator { priority, kind }));
    }
}

/// To the domain that is the goal's second argument.
fn restrict(m: &mut Machine, goal: Value, operands: &[Value]) -> Holds {
    let [_, written] = m.args(goal);
    Posting::of(m, goal, |posting| {
        let domain = posting.domain(written)?;
        posting.restrict(&posting.operands(operands)?, &domain)
    })
}

fn reflect(m: &mut Machine, goal: Value, property: fn(&Domain) -> Term) -> Holds {
    let [operand, result] = m.args(goal);
    let domain = posting::domain_of(m, operand)?;
    Ok(m.unify_term(result, &property(&domain)))
}
