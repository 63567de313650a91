//! Freeing retracted clauses. A recorded run frees none, so it is the reference for an unrecorded one.

use hornbook::engine::{Limits, Options};
use proptest::prelude::*;

use crate::prolog::{machine, recording, transcript};

const LIMITS: Limits = Limits { answers: None, steps: 2_000_000 };
const COUNTER: &str = ":- dynamic n/1, seen/1. n(0). tick :- retract(n(N)), M is N + 1, assertz(n(M)).
    ticks(N) :- between(1, N, _), tick, fail. ticks(_).";

#[track_caller]
fn answers(query: &str) -> Vec<String> {
    let [plain, recorded] =
        [Options::default(), recording()].map(|how| transcript(machine(COUNTER, query, how), LIMITS).0);
    assert_eq!(plain, recorded, "?- {query}.");
    plain
}

#[test]
fn a_counter_in_the_database_does_not_grow() {
    let bytes = |ticks: u32| {
        let (lines, machine) =
            transcript(machine(COUNTER, &format!("ticks({ticks}), n(N)"), Options::default()), LIMITS);
        assert_eq!(lines, [format!("N = {ticks}")]);
        machine.program().bytes()
    };
    let (short, long) = (bytes(10_000), bytes(100_000));
    assert!(long < 2 * short, "{short} and then {long} bytes");
}

#[test]
fn a_retracted_term_stays_while_it_is_in_use() {
    let query = "assertz(seen(f(g(1.5),[a,b]))), retract(seen(T)), ticks(4000), n(N)";
    assert_eq!(answers(query), ["T = f(g(1.5),[a,b]), N = 4000"]);
    let query = "assertz((seen(X) :- retract((seen(_) :- _)), ticks(4000), X = done(here))), seen(Y)";
    assert_eq!(answers(query)[0].rsplit(", ").next(), Some("Y = done(here)"));
    let query = "findall(_T, (member(_K, [a,b]), assertz(seen(k(_K))), retract(seen(_T)), ticks(3000)), L)";
    assert_eq!(answers(query), ["L = [k(a),k(b)]"]);
}

#[test]
fn a_call_still_sees_the_clauses_that_it_started_with() {
    for count in [3, 30] {
        let query = format!(
            "forall(between(1, {count}, _I), assertz(seen(_I))), \
             findall(_X, (seen(_X), retractall(seen(_)), ticks(300)), _L), sum_list(_L, S), \\+ seen(_)"
        );
        assert_eq!(answers(&query), [format!("S = {}", count * (count + 1) / 2)]);
    }
}

proptest! {
    #![proptest_config(crate::seeded(10))]

    #[test]
    fn sweeping_keeps_the_clauses_and_their_order(
        changes in prop::collection::vec(prop::sample::select(vec![
            "asserta(seen(a(_K)))",
            "assertz(seen(_K))",
            "assertz((seen(z(_K, _V)) :- n(_V)))",
            "ignore(retract(seen(_)))",
            "retractall(seen(_K))",
            "ignore((seen(a(_J)), _J > _K, retract(seen(a(_J)))))",
            "ignore(retract((seen(z(_, _)) :- _)))",
        ]), 2..6),
    ) {
        let changes = changes.join(", ");
        answers(&format!(
            "forall(between(1, 1500, _I), (tick, _K is _I * _I mod 23, (_I mod 40 < 39 -> true ; {changes}))), seen(X)"
        ));
    }
}
