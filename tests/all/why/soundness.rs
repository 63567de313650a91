//! No verdict is contradicted by a longer run.

use std::cell::Cell;

use hornbook::engine::Stop;
use hornbook::job;
use hornbook::why::{Analysis, Outcome};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::TestRunner;

use super::asked;

/// The programs' counters end between the two, so that a search that is only long looks endless at first.
const STEPS: [u64; 2] = [150, 3000];

fn term() -> impl Strategy<Value = &'static str> {
    select(&["X", "X", "X", "Y", "Y", "Z", "Z", "_", "a", "0", "90", "s(X)", "s(Z)", "[Y|X]"][..])
}

fn call() -> impl Strategy<Value = String> {
    (select(&["p", "p", "q"][..]), term(), term()).prop_map(|(name, one, other)| format!("{name}({one}, {other})"))
}

fn goal() -> impl Strategy<Value = String> {
    let builtins = [
        "!",
        "!",
        "fail",
        "var(X)",
        "nonvar(Y)",
        "X = s(Z)",
        "X \\= a",
        "X == Y",
        "X < 90",
        "X > -90",
        "X =\\= 90",
        "Z is X + 1",
        "Z is X - 1",
        "Y is Z + 1",
        "throw(a)",
        "assertz(d)",
        "retract(d)",
        "d",
        "dif(X, Y)",
    ];
    let wrappers = ["\\+ #", "once(#)", "findall(X, #, _)", "catch(#, _, true)", "(# -> true ; X = a)", "(# ; Y = a)"];
    prop_oneof![
        5 => call(),
        4 => select(builtins.to_vec()).prop_map(String::from),
        1 => (select(wrappers.to_vec()), call()).prop_map(|(wrapper, call)| wrapper.replace('#', &call)),
    ]
}

fn clause() -> impl Strategy<Value = String> {
    let counters = ["p(X, Y) :- Z is X + 1, p(Z, Y).", "p(X, Y) :- X < 90, Z is X + 1, p(Z, s(Y)).", "p(90, _) :- !."];
    let rule = |(head, goals): (String, Vec<String>)| match goals.is_empty() {
        true => head + ".",
        false => format!("{head} :- {}.", goals.join(", ")),
    };
    prop_oneof![
        5 => (call(), prop::collection::vec(goal(), 0..4)).prop_map(rule),
        1 => select(counters.to_vec()).prop_map(String::from),
    ]
}

/// It gives whether an infinite branch was proved, and whether the longer run ended where the shorter had not.
fn check(program: &str, query: &str) -> Result<[bool; 2], TestCaseError> {
    let analysis = job::complete(Analysis::of(asked(program, query, STEPS[0])));
    let mut longer = asked(program, query, STEPS[1]).start();
    job::complete(longer.advance(u64::MAX));
    let (left, [before, after]) = (analysis.outcomes(), [analysis.run.answers.count, longer.answers.count]);
    let possible = Outcome::possible(longer.stop, after, None);
    prop_assert!(left.iter().any(|outcome| possible.contains(outcome)), "{left:?}, but then {possible:?}");
    prop_assert!(!analysis.has_all_answers() || before == after, "{before} answers, but then {after}");
    prop_assert!(left != [Outcome::InfinitelyManyAnswers] || before < after, "no answer after the first {before}");
    Ok([analysis.endless.is_some(), !analysis.has_ended() && longer.stop == Some(Stop::Exhausted)])
}

#[test]
fn a_longer_run_contradicts_no_verdict_on_a_random_program() {
    let first = select(&["p(0, Y)", "p(0, Y)", "p(X, Y)", "p(X, a)", "q(X, Y)", "p(s(s(a)), X)"][..]);
    let cases = (prop::collection::vec(clause(), 1..6), first, prop::collection::vec(goal(), 0..2));
    let counts = [Cell::new(0), Cell::new(0)];
    let outcome = TestRunner::new(crate::seeded(1200)).run(&cases, |(clauses, first, rest)| {
        let program = format!(":- dynamic p/2, q/2, d/0.\n{}", clauses.join("\n"));
        let seen = check(&program, &[vec![first.to_owned()], rest].concat().join(", "))?;
        counts.iter().zip(seen).for_each(|(count, seen)| count.set(count.get() + usize::from(seen)));
        Ok(())
    });
    outcome.unwrap();
    let [proved, long] = counts.map(Cell::into_inner);
    assert!(proved >= 100 && long >= 5, "only {proved} loops were proved, and {long} searches were merely long");
}

#[test]
fn a_tabled_call_that_comes_back_is_judged_by_what_the_search_does() {
    let program = ":- table way/2.\nlink(N, M) :- between(1, 12, N), M is N + 1.\n\
                   way(X, Z) :- way(X, Y), link(Y, Z).\nway(X, Y) :- link(X, Y).";
    for query in ["way(X, Y)", "way(1, Y)", "way(X, Y), fail"] {
        check(program, query).unwrap();
    }
}
