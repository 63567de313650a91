//! `:- table p/1, q//2.`

use crate::engine::define::{Claim, claim};
use crate::engine::indicated;
use crate::program::{Database, Owner};
use crate::syntax::{Diagnostic, Expr, indicator};
use crate::term::{Atom, Functor, TermView};

/// An error, since without its table a predicate may loop or give other answers.
pub(super) fn declare(database: &mut Database, predicates: Expr) -> Result<(), Diagnostic> {
    let mut pending = vec![predicates];
    while let Some(part) = pending.pop() {
        match part.functor() {
            Some(Functor::AND | Functor::LIST) => pending.extend(part.args().rev()),
            Some(Functor { name: Atom::NIL, arity: 0 }) => {}
            Some(Functor { name: Atom::COLON, arity: 2 }) => pending.push(part.arg(1)),
            _ => {
                let functor = indicated(part).ok_or_else(|| not_an_indicator(part))?;
                let predicate = match claim(database, functor) {
                    Claim::Own(predicate) => predicate,
                    Claim::Free => database.define(functor, Owner::User, None),
                    Claim::ReplacesBuiltin | Claim::Forbidden => {
                        let message = format!("{} is built in, and cannot be tabled", indicator(functor));
                        return Err(Diagnostic::error("bad-table", part.span(), message));
                    }
                };
                database.set_tabled(predicate, true);
            }
        }
    }
    Ok(())
}

fn not_an_indicator(part: Expr) -> Diagnostic {
    let error = |message| Diagnostic::error("bad-table", part.span(), message);
    match part.functor().filter(|functor| functor.arity > 0 && ![Atom::SLASH, Atom::INT_DIV].contains(&functor.name)) {
        Some(functor) => error("Hornbook's tables keep every answer, and take no modes such as `min`").advise(format!(
            "write `:- table {}.`, and choose among the answers with aggregate_all/3",
            indicator(functor)
        )),
        None => error("a table is declared with a name and an arity").advise("write it as in `:- table path/2.`"),
    }
}
