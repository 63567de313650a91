//! Explanations: outcomes, slices, failures, cuts, floundering, modes and comparisons.

mod causes;
mod commands;
mod findings;
mod outcomes;
mod screens;
mod soundness;

use std::rc::Rc;

use hornbook::engine::{self, HeadlessHost, Limits, Options, Query};
use hornbook::job;
use hornbook::syntax::{Source, read_query};

const FLIGHTS: &str = "hop(oslo, riga).\nhop(riga, kyiv).\n\
                       trip(A, C) :- trip(A, B), hop(B, C).\ntrip(A, B) :- hop(A, B).\n";
const TIMES: &str = "plus(0, N, N).\nplus(s(M), N, s(K)) :- plus(M, N, K).\n\
                     times(0, _, 0).\ntimes(s(M), N, P) :- times(M, N, Q), plus(Q, N, P).\n";
const FAMILY: &str = "parent(ada, ben).\nparent(ada, cleo).\nparent(ben, dev).\nfemale(cleo).\n\
                      sibling(X, Y) :- parent(P, X), parent(P, Y).\nsister(X, Y) :- sibling(X, Y), female(X).\n";
const PICK: &str = "pick(tea) :- !, stocked(tea).\npick(milk) :- !, stocked(milk).\nstocked(milk).\n";
const FREE: &str = "seat(a1).\nseat(a2).\nbooked(a2, uma).\nfree(S) :- \\+ booked(S, _), seat(S).\n";
/// The recursion on line 12 goes on with the next queen, and not with the one that is being checked.
const QUEENS: &str = "queens(N, Qs) :- numlist(1, N, Ns), perm(Ns, Qs), safe(Qs).
perm([], []).
perm(L, [H|T]) :- select(H, L, R), perm(R, T).
safe([]).
safe([Q|Qs]) :- no_attack(Q, Qs, 1), safe(Qs).

no_attack(_, [], _).
no_attack(Q, [Q1|Qs], D) :-
    Q =\\= Q1 + D,
    Q =\\= Q1 - D,
    D1 is D + 1,
    no_attack(Q1, Qs, D1).
";
/// Line 3 inserts into the left subtree.
const SEARCH_TREE: &str = "insert(X, nil, t(nil, X, nil)).
insert(X, t(L, V, R), t(L1, V, R)) :- X < V, insert(X, L, L1).
insert(X, t(L, V, R), t(L, V, R1)) :- X > V, insert(X, L, R1).
build([], T, T).
build([X|Xs], T0, T) :- insert(X, T0, T1), build(Xs, T1, T).
";

fn asked(program: &str, query: &str, steps: u64) -> Query {
    let (sources, options) = ([Rc::new(Source::new("test.pl", program))], Options::default());
    let loaded = job::complete(engine::load(engine::library(), &sources, &options, 1000, &mut HeadlessHost::default()));
    assert!(!loaded.has_errors(), "{:?}", loaded.reports);
    let query = read_query(&Source::new("query", query), &loaded.program.dialect).unwrap().to_term();
    Query::new(Rc::new(loaded.program), query, options, Limits { answers: None, steps })
}
