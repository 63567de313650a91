//! The library's files, checked as texts.

use hornbook::engine::{library, library_with};
use hornbook::program::{Behaviour, Clause, Effect, PredicateId};
use hornbook::term::packed::Bindings;
use hornbook::term::{Functor, TermView};

#[test]
fn a_file_is_not_read_until_it_is_needed() {
    let program = library();
    let file = |(_, clause): (_, &Clause)| program.source(clause.place.unwrap().source).name();
    let mut read: Vec<&str> = program.database.all_clauses().map(file).collect();
    read.dedup();
    assert_eq!(read, ["system", "lists", "sets", "apply", "pairs"].map(|name| format!("library({name})")));
}

#[test]
fn each_predicate_is_defined_in_one_place() {
    let program = library_with(|_| true);
    let database = &program.database;
    let all: Vec<PredicateId> = database.all_clauses().map(|(_, clause)| clause.predicate).collect();
    for run in all.chunk_by(PredicateId::eq) {
        let predicate = &database[run[0]];
        assert_eq!((predicate.builtin, predicate.clause_count()), (None, run.len()), "{:?}", predicate.functor);
    }
}

#[test]
fn a_file_calls_only_what_exists_once_it_has_been_read() {
    for (_, source) in library().sources() {
        let program = library_with(|name| source.name() == format!("library({name})"));
        let database = &program.database;
        for call in database.all_clauses().flat_map(|(_, clause)| database.calls(program.cells.view(clause.body))) {
            // A goal that is put together at run time, or is only an atom, counts as the program's own.
            let is_written = call.goal.functor() == Some(call.functor) && call.functor.arity > 0;
            let callee = if is_written { database.supplied(call.functor) } else { database.find(call.functor) };
            assert!(callee.is_some(), "{}: {:?}", source.name(), call.functor);
        }
    }
}

#[test]
fn a_declaration_owns_up_to_what_the_clauses_do() {
    // They count or capture in global state that no other goal can see, and are declared as varying for it.
    let private_state =
        ["call_nth", "limit", "offset", "distinct", "reduced", "findnsols", "with_output_to", "swritef"];
    let program = library_with(|_| true);
    let database = &program.database;
    let mut checked = 0;
    for public in database.predicates().filter(|id| database[*id].builtin.is_none()) {
        let name = database[public].functor.name.name();
        let declared = database.properties_of(public).unwrap();
        assert!(database[public].clause_count() > 0, "{name} has no clauses");
        let mut reached = vec![public];
        let mut next = 0;
        while let Some(&predicate) = reached.get(next) {
            next += 1;
            let bodies = database.clauses(predicate, database.generation()).map(|id| database[id].body);
            for call in bodies.flat_map(|body| database.calls(program.cells.view(body))) {
                let callee = database.supplied(call.functor).unwrap();
                assert!(declared.calls_goals() || !call.calls_unknown_goal(), "{name} calls a goal");
                let Some(used) = database.properties_of(callee) else {
                    if !reached.contains(&callee) {
                        reached.push(callee);
                    }
                    continue;
                };
                let is_private = private_state.contains(&name) && declared.behaviour == Behaviour::Varying;
                let writes_to_text = call.functor == Functor::new("format", 3) && call.goal.arg(0).args().len() == 1;
                let is_declared = used.effect == declared.effect || writes_to_text;
                assert!(used.effect == Effect::Pure || is_declared || is_private, "{name}: {:?}", call.functor);
                assert!(!used.is_stateful() || declared.is_stateful(), "{name}: {:?}", call.functor);
            }
        }
        checked += 1;
    }
    assert!(checked > 100);
}
