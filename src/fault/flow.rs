//! Which goals give a variable a value, and which only need one.

use crate::program::Call;
use crate::syntax::Expr;
use crate::term::{Functor, TermView};

pub fn is_named(functor: Functor, names: &[&str]) -> bool {
    names.contains(&functor.name.name())
}

/// Whether both are the same variable.
pub fn same(var: Expr, other: Expr) -> bool {
    var.is_var() && var.var_index() == other.var_index()
}

pub fn mentions(term: Expr, var: Expr) -> bool {
    term.subterms().any(|part| same(var, part))
}

pub fn precedes(first: Expr, second: Expr) -> bool {
    first.span().end() <= second.span().start()
}

fn may_bind(call: &Call<Expr>, var: Expr) -> bool {
    match call.functor {
        _ if call.setting.enclosed => false,
        Functor::IS => call.goal.args().next().is_some_and(|result| same(var, result)),
        _ => call.can_bind() && mentions(call.goal, var),
    }
}

/// The first goal after `goal` that can give `var` a value.
pub fn later_binder<'a>(calls: &[Call<Expr<'a>>], goal: Expr, var: Expr) -> Option<Call<Expr<'a>>> {
    calls.iter().find(|call| precedes(goal, call.goal) && may_bind(call, var)).copied()
}
