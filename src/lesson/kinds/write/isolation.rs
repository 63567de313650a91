//! Keeping a student's own definitions from changing the given program or the tests.

use rustc_hash::FxHashSet;

use super::rules::users_predicates;
use crate::program::Program;
use crate::syntax::{Expr, Source, Token, readable_clauses, tokens};
use crate::term::{Atom, Functor, TermView};

/// Every atom that a text has.
pub(super) fn atoms(text: &str) -> impl Iterator<Item = Atom> {
    tokens(text, 0).filter_map(|next| match next.token {
        Token::Name(name) | Token::QuotedName(name) => Some(name),
        _ => None,
    })
}

/// The built-in and library predicates that a program has replaced.
pub(super) fn replaced(program: &Program) -> impl Iterator<Item = Functor> {
    users_predicates(program).filter(|functor| program.database.supplied(*functor).is_some())
}

/// The text with other names for these predicates, as `own_member` for `member`. `program` is what it has made.
/// One that is written as an operator keeps its name.
pub(super) fn renamed(code: &str, program: &Program, clashing: &[Functor]) -> String {
    let source = Source::new("yours.pl", code);

    let taken: FxHashSet<&str> = atoms(code).map(Atom::name).collect();
    let mut starts: Vec<usize> = Vec::new();
    for clause in readable_clauses(&source, &program.dialect) {
        let root = clause.root();
        let database = &program.database;
        let calls = match root.functor() {
            Some(Functor::RULE) => [root.arg(0), root.arg(1)].map(|part| database.calls(part)).concat(),
            Some(Functor::GRAMMAR_RULE) => [root.arg(0), root.arg(1)].map(|part| database.grammar_calls(part)).concat(),
            Some(Functor::DIRECTIVE) => database.calls(root.arg(0)),
            _ => database.calls(root),
        };
        let name_start = |goal: Expr, name: &str| {
            let text = source.slice(goal.span());
            let start = text.len() - text.trim_start_matches(['(', ' ']).len();
            (text[start..].starts_with(name) && name.starts_with(char::is_lowercase))
                .then(|| goal.span().start() + start)
        };
        let calls = calls.into_iter().filter(|call| clashing.contains(&call.functor));
        starts.extend(calls.filter_map(|call| name_start(call.goal, call.functor.name.name())));
    }
    starts.sort();
    starts.dedup();
    let mut prefix = String::from("own_");
    while taken.iter().any(|name| name.starts_with(&prefix)) {
        prefix.insert_str(0, "own_");
    }
    let mut renamed = code.to_owned();
    for start in starts.into_iter().rev() {
        renamed.insert_str(start, &prefix);
    }
    renamed
}
