//! The program that every other starts from: the built-ins, and the predicates written in Prolog.

use std::rc::Rc;

use super::builtins;
use crate::program::{BuiltinId, Draft, End, Owner, Place, Program};
use crate::syntax::{Reader, Source, Span};
use crate::term::Functor;
use crate::term::packed::Stored;

macro_rules! sources {
    ($($owner:ident $name:literal)*) => {
        &[$((Owner::$owner, concat!("library(", $name, ")"), include_str!(concat!("../../assets/library/", $name, ".pl")))),*]
    };
}

const SOURCES: &[(Owner, &str, &str)] = sources! {
    System "system"
    Library "lists"
    Library "sets"
    Library "apply"
    Library "pairs"
    Library "aggregate"
    Library "yall"
    Library "ordsets"
    Library "assoc"
    Library "random"
    Library "utilities"
};

/// A program with no clauses of the user's.
pub fn library() -> Program {
    thread_local!(static LIBRARY: Program = build());
    LIBRARY.with(Program::clone)
}

fn build() -> Program {
    let mut program = Program::default();
    for (row, builtin) in builtins::table().iter().enumerate() {
        let functor = Functor::new(builtin.name, builtin.arity);
        let predicate = program.database.define(functor, builtin.owner, Some(BuiltinId::new(row)));
        if builtin.name.starts_with('$') {
            program.database.hide(predicate);
        }
    }
    SOURCES.iter().for_each(|&(owner, name, text)| add(&mut program, owner, &Rc::new(Source::new(name, text))));
    program.close_library();
    program
}

/// A predicate is public if a `%!` comment stands before it. The others are helpers, which programs cannot call.
fn add(program: &mut Program, owner: Owner, text: &Rc<Source>) {
    let (source, mut reader, mut previous_end) = (program.add_source(text.clone()), Reader::new(text), 0);
    while let Some(Ok(clause)) = reader.next_clause(&program.dialect) {
        let Ok(draft) = Draft::new(&Stored::of(clause.root()), &mut program.cells) else { break };
        let (database, span) = (&mut program.database, clause.root().span());
        let predicate = database.supplied(draft.functor).unwrap_or_else(|| {
            let predicate = database.define(draft.functor, owner, None);
            if !text.slice(Span::new(previous_end, span.start())).contains("%!") {
                database.hide(predicate);
            }
            predicate
        });
        database.add(
            &program.cells,
            predicate,
            draft,
            &clause.distinct_names(),
            Some(Place { source, span }),
            End::Back,
        );
        previous_end = span.end();
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::term::TermView;

    fn clauses(text: &str) -> Vec<crate::syntax::Ast> {
        let (source, dialect) = (Source::new("", text), Default::default());
        let mut reader = Reader::new(&source);
        std::iter::from_fn(|| reader.next_clause(&dialect)).map(Result::unwrap).collect()
    }

    #[test]
    fn each_predicate_is_defined_in_one_place_and_calls_only_what_exists() {
        let (program, mut heads, mut goals) = (library(), Vec::new(), Vec::new());
        let clauses: Vec<_> = SOURCES.iter().flat_map(|(_, _, text)| clauses(text)).collect();
        for clause in clauses.iter().map(|clause| clause.root()) {
            heads.push(if clause.is(Functor::RULE) { clause.arg(0) } else { clause }.functor().unwrap());
            goals.extend(clause.is(Functor::RULE).then(|| clause.arg(1)));
        }
        for run in heads.chunk_by(Functor::eq) {
            let predicate = &program.database[program.database.supplied(run[0]).unwrap()];
            assert_eq!((predicate.builtin, predicate.clause_count()), (None, run.len()), "{:?}", run[0]);
        }
        while let Some(goal) = goals.pop() {
            let Some(functor) = goal.functor() else { continue };
            assert!(program.database.supplied(functor).is_some(), "{functor:?}");
            goals.extend(goal.args().filter(|_| functor.joins_goals() || functor == Functor::new("\\+", 1)));
        }
    }
}
