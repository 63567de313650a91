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

fn asked(program: &str, query: &str, steps: u64) -> Query {
    let (sources, options) = ([Rc::new(Source::new("test.pl", program))], Options::default());
    let loaded = job::complete(engine::load(engine::library(), &sources, &options, 1000, &mut HeadlessHost::default()));
    assert!(!loaded.has_errors(), "{:?}", loaded.reports);
    let query = read_query(&Source::new("query", query), &loaded.program.dialect).unwrap().to_term();
    Query::new(Rc::new(loaded.program), query, options, Limits { answers: None, steps })
}
