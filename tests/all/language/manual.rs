//! `docs/language.md` lists exactly the predicates that there are.

use std::collections::BTreeSet;

const MANUAL: &str = include_str!("../../../docs/language.md");

/// Each `name/arity` in the tables under "Predicates". `name/1,2` stands for two.
fn listed() -> BTreeSet<(String, u32)> {
    let section = MANUAL.split("\n## ").find(|section| section.starts_with("Predicates")).unwrap();
    let cells = section.lines().filter(|line| line.starts_with('|')).flat_map(|row| row.split('`').skip(1).step_by(2));
    let indicators = cells.map(|cell| cell.rsplit_once('/').unwrap());
    indicators
        .flat_map(|(name, arities)| arities.split(',').map(|arity| (name.to_owned(), arity.parse().unwrap())))
        .collect()
}

#[test]
fn the_manual_lists_every_predicate_and_no_other() {
    let database = hornbook::engine::library().database;
    let functors = database.predicates().map(|id| database[id].functor);
    let actual: BTreeSet<_> = functors.map(|functor| (functor.name.name().to_owned(), functor.arity)).collect();
    assert_eq!(listed().symmetric_difference(&actual).collect::<Vec<_>>(), Vec::<&(String, u32)>::new());
}
