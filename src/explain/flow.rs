//! Which goals give a variable a value, and which only need one.

use crate::program::Call;
use crate::syntax::Expr;
use crate::term::{Functor, TermView};

pub fn is_named(functor: Functor, names: &[&str]) -> bool {
    names.contains(&functor.name.name())
}

pub fn is_comparison(functor: Functor) -> bool {
    functor.arity == 2 && is_named(functor, &["<", ">", "=<", ">=", "=:=", "=\\="])
}

pub fn is_output(functor: Functor) -> bool {
    is_named(functor, &["write", "writeln", "writeq", "print", "format", "nl", "tab", "display", "put_char"])
}

/// Succeeds or fails on its arguments as they are now, and binds nothing.
pub fn is_test(functor: Functor) -> bool {
    match functor.arity {
        1 => is_named(functor, &["\\+", "not", "var", "nonvar", "atom", "number", "integer", "atomic", "is_list"]),
        2 => is_comparison(functor) || is_named(functor, &["\\=", "==", "\\==", "@<", "@>", "@=<", "@>="]),
        _ => false,
    }
}

/// The arguments that a goal evaluates as arithmetic.
pub fn evaluated<V: TermView>(goal: V) -> impl Iterator<Item = V> {
    let skipped = match goal.functor() {
        Some(Functor::IS) => 1,
        Some(functor) if is_comparison(functor) => 0,
        _ => usize::MAX,
    };
    goal.args().skip(skipped)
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

pub fn can_bind(functor: Functor) -> bool {
    !is_test(functor) && !is_output(functor) && !is_named(functor, &["dif"])
}

pub fn may_bind(call: &Call<Expr>, var: Expr) -> bool {
    match call.functor {
        _ if call.setting.enclosed => false,
        Functor::IS => call.goal.args().next().is_some_and(|result| same(var, result)),
        functor => can_bind(functor) && mentions(call.goal, var),
    }
}

/// The first goal after `goal` that can give `var` a value.
pub fn later_binder<'a>(calls: &[Call<Expr<'a>>], goal: Expr, var: Expr) -> Option<Call<Expr<'a>>> {
    calls.iter().find(|call| precedes(goal, call.goal) && may_bind(call, var)).copied()
}
