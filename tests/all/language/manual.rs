//! `docs/language.md` lists exactly the predicates that there are.

use std::collections::BTreeSet;

const MANUAL: &str = include_str!("../../../docs/language.md");

/// Each `name/arity` in the tables under "Predicates". `name/1,2` stands for two, and `name//1` for `name/3`.
fn listed() -> BTreeSet<(String, u32)> {
    let section = MANUAL.split("\n## ").find(|section| section.starts_with("Predicates")).unwrap();
    let cells = section.lines().filter(|line| line.starts_with('|')).flat_map(|row| row.split('`').skip(1).step_by(2));
    let indicators = cells.map(|cell| cell.rsplit_once('/').unwrap());
    let arities =
        indicators.flat_map(|(name, arities)| arities.split(',').map(move |arity| (name, arity.parse().unwrap())));
    let plain = |(name, arity): (&str, u32)| match name
        .strip_suffix('/')
        .filter(|rule| rule.starts_with(char::is_alphabetic))
    {
        Some(rule) => (rule.to_owned(), arity + 2),
        None => (name.to_owned(), arity),
    };
    arities.map(plain).collect()
}

#[test]
fn the_manual_lists_every_predicate_and_no_other() {
    let database = crate::prolog::machine(
        ":- use_module([library(dcg/basics), library(dcg/high_order), library(clpfd)]).",
        "true",
        Default::default(),
    )
    .program()
    .database
    .clone();
    let functors = database.predicates().map(|id| database[id].functor);
    let actual: BTreeSet<_> = functors.map(|functor| (functor.name.name().to_owned(), functor.arity)).collect();
    assert_eq!(listed().symmetric_difference(&actual).collect::<Vec<_>>(), Vec::<&(String, u32)>::new());
}
