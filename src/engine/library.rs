//! The program that every other starts from: the built-ins, and the predicates written in Prolog.

use std::rc::Rc;

use super::builtins;
use crate::program::{BuiltinId, Draft, End, Owner, Place, Program};
use crate::syntax::{Reader, Source};
use crate::term::Functor;
use crate::term::packed::Stored;

macro_rules! sources {
    ($($owner:ident $name:literal)*) => {
        &[$((Owner::$owner, concat!("library(", $name, ")"), include_str!(concat!("../../assets/library/", $name, ".pl")))),*]
    };
}

const SOURCES: &[(Owner, &str, &str)] = sources! {
    Library "lists"
};

/// A program with no clauses of the user's.
pub fn library() -> Program {
    let mut program = Program::default();
    for (row, builtin) in builtins::table().iter().enumerate() {
        program.database.define(Functor::new(builtin.name, builtin.arity), builtin.owner, Some(BuiltinId::new(row)));
    }
    for &(owner, name, text) in SOURCES {
        let text = Rc::new(Source::new(name, text));
        let (source, mut reader) = (program.add_source(text.clone()), Reader::new(&text));
        while let Some(Ok(clause)) = reader.next_clause(&program.dialect) {
            let Ok(draft) = Draft::new(&Stored::of(clause.root()), &mut program.cells) else { break };
            let database = &mut program.database;
            let predicate = database.find(draft.functor).unwrap_or_else(|| database.define(draft.functor, owner, None));
            let place = Place { source, span: clause.root().span() };
            database.add(&program.cells, predicate, draft, &clause.distinct_names(), Some(place), End::Back);
        }
    }
    program.close_library();
    program
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_clause_of_the_library_loads_and_none_hides_behind_a_builtin() {
        let program = library();
        let count = |text| {
            let source = Source::new("", text);
            let mut reader = Reader::new(&source);
            std::iter::from_fn(|| reader.next_clause(&program.dialect)).map(Result::unwrap).count()
        };
        let predicates = program.database.predicates().map(|id| &program.database[id]);
        let loaded: usize = predicates.filter(|p| p.builtin.is_none()).map(|p| p.clause_count()).sum();
        assert_eq!(loaded, SOURCES.iter().map(|(_, _, text)| count(*text)).sum::<usize>());
    }
}
