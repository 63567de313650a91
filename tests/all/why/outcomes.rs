//! Which outcomes are left for a query, and by which proof.

use hornbook::job;
use hornbook::loops::Repetition;
use hornbook::why::Analysis;

use super::{FLIGHTS, TIMES, asked};

const ENDLESS: &str = "infinitely-many-answers";
const LATER: &str = "potentially-diverges";
const UNDECIDED: &str = "terminates fails infinitely-many-answers potentially-diverges diverges error";

const NUMBERS: &str = "fact(0, 1).\nfact(N, F) :- M is N - 1, fact(M, G), F is N * G.\n\
    nat(0).\nnat(N) :- nat(M), N is M + 1.\nfrom(N, N).\nfrom(N, K) :- M is N + 1, from(M, K).\n\
    upto(N, N) :- !.\nupto(N, K) :- M is N + 1, upto(M, K).\ncount(N) :- write(N), M is N + 1, count(M).\n\
    len([], 0).\nlen([_|T], N) :- len(T, M), N is M + 1.\npeano(0).\npeano(s(N)) :- peano(N).\n";

#[track_caller]
fn check(program: &str, query: &str, expected: &str) -> Analysis {
    let analysis = job::complete(Analysis::of(asked(program, query, 10_000)));
    let names: Vec<&str> = analysis.outcomes().iter().map(|outcome| outcome.name()).collect();
    assert_eq!(names.join(" "), expected, "?- {query}.");
    analysis
}

#[test]
fn a_finite_search_has_its_one_outcome() {
    check("", "member(X, [a, b])", "terminates");
    check("", "member(c, [a, b])", "fails");
    check("", "member(X, [1, a]), X > 0", "error");
    check("", "between(1, 500, X)", "terminates");
}

#[test]
fn the_classic_loops_have_exactly_one_outcome() {
    check("p :- p.\np.", "p", "diverges");
    check("p.\np :- p.", "p", ENDLESS);
    check("p.\np :- p.", "p, fail", "diverges");
    check("p(a).\np(f(X)) :- p(X).", "p(X)", ENDLESS);
    let links = "link(a, b).\nlink(a, c).\nlink(b, d).\nway(X, Y) :- link(X, Y).\nway(X, Y) :- way(Z, Y), link(X, Z).";
    assert_eq!(check(links, "way(X, Y)", LATER).run.answers.count, 4);
    check(FLIGHTS, "trip(oslo, kyiv)", "diverges");
    check("", "member(a, L)", ENDLESS);
    check("in(X, [X|_]).\nin(X, [_|T]) :- in(X, T).", "in(a, L)", ENDLESS);
    check("tick :- tock.\ntock :- tick.", "tick", "diverges");
    check("wed(a, b).\nwed(X, Y) :- wed(Y, X).", "wed(a, X)", ENDLESS);
    check("wed(a, b).\nwed(X, Y) :- wed(Y, X).", "wed(c, X)", "diverges");
    let ring = "e(a, b).\ne(b, c).\ne(c, a).\ngo(X, X, L, L).\ngo(X, Z, L, All) :- e(X, Y), go(Y, Z, [X|L], All).";
    check(ring, "go(a, d, [], All)", "diverges");
    check(ring, "go(a, c, [], All)", ENDLESS);
    check(TIMES, "times(N, s(0), s(0))", LATER);
}

#[test]
fn each_kind_of_repetition_is_named() {
    let repetition =
        |program, query| job::complete(Analysis::of(asked(program, query, 10_000))).endless.unwrap().repetition;
    assert_eq!(repetition("p(X) :- p(X).", "p(A)"), Repetition::Variant);
    assert_eq!(
        repetition("e(A, C) :- e(A, B), t(B, C).\nt([x|T], T).\ne([], []).", "e([x], [])"),
        Repetition::MoreGeneral
    );
    assert_eq!(repetition("p(X, L) :- p(X, [X|L]).", "p(a, [])"), Repetition::Neutral(vec![1]));
    assert_eq!(repetition(NUMBERS, "fact(3, F)"), Repetition::Counter(vec![0]));
    assert_eq!(repetition("", "repeat, fail"), Repetition::Generator);
    assert_eq!(repetition("p(f(X, X), L) :- p(_, [X|L]).\np(a, []).", "p(f(b, b), [])"), Repetition::Growing(vec![1]));
}

#[test]
fn a_counter_loops_only_once_it_has_passed_every_test() {
    for (query, expected) in [
        ("fact(3, F)", LATER),
        ("fact(-1, F)", "diverges"),
        ("upto(5, 3)", "diverges"),
        ("upto(0, 2000)", "terminates"),
        ("upto(0, 1000000000)", UNDECIDED),
        ("nat(X)", ENDLESS),
        ("nat(X), X < 3", LATER),
        ("nat(X), X > 50, !", "terminates"),
        ("from(0, X), X < 300", LATER),
        ("from(0, X), X > 300", ENDLESS),
        ("len(L, 3)", LATER),
        ("length(L, N)", ENDLESS),
        ("between(1, inf, X), X < 3", LATER),
        ("between(1, inf, X), X > 2000, !", "terminates"),
    ] {
        check(NUMBERS, query, expected);
    }
}

#[test]
fn a_loop_under_a_control_construct_is_proved_only_if_nothing_can_end_it() {
    for (query, expected) in [
        ("\\+ count(0)", "diverges"),
        ("once(count(0))", "diverges"),
        ("count(0), !", "diverges"),
        ("catch(count(0), _, true)", "diverges"),
        ("findall(X, peano(X), L)", "diverges"),
        ("setof(X, peano(X), L)", "diverges"),
        ("forall(nat(X), X >= 0)", "diverges"),
        ("forall(from(0, X), X < 500)", "fails"),
        ("\\+ peano(_)", "fails"),
        ("catch((from(0, X), X > 500, throw(found(X))), found(_), true)", "terminates"),
        ("peano(X), X = foo", "diverges"),
        (
            "peano(X), maplist(peano, [X]), setof(Y, member(Y, [X]), _)",
            "infinitely-many-answers potentially-diverges error",
        ),
        ("from(0, X), maplist(assertz, [seen(X)]), fail", UNDECIDED),
    ] {
        check(NUMBERS, query, expected);
    }
    check("c(X) :- catch(c(s(X)), _, true).", "c(0)", "diverges");
    check(FLIGHTS, "dif(A, B), trip(A, B)", "diverges");
    check("d(X, X) :- d(X, _).\nd(_, _).", "dif(A, B), d(A, B)", "terminates");
    check("s :- setof(X, member(X, [b, a]), _), s.", "s", "diverges");
    check("n :- \\+ n.", "n", "diverges");
    check("w(X) :- var(X), !, w(_).", "w(X)", "diverges");
    check("v(X) :- var(X), !.\nv(a) :- v(_).", "v(a)", "terminates");
}

#[test]
fn a_goal_that_comes_back_is_no_loop_if_the_database_or_an_error_can_stop_it() {
    let counter = ":- dynamic c/1.\nc(0).\ngo :- retract(c(N)), N < 500, M is N + 1, assertz(c(M)), go.";
    check(counter, "go", "fails");
    check(&counter.replace("500", "500000"), "go", UNDECIDED);
    check("go :- assertz(seen), findall(x, seen, L), length(L, N), N < 40, go.", "go", "fails");
    check("go :- assertz(seen(x)), go.", "go", "diverges");
    check("go(N) :- _ is 1 / (N - 3000), M is N + 1, go(M).", "go(0)", "error");
    check("go(X) :- Y is X * 2.0, go(Y).", "go(1)", "error");
    check("go :- X is random(1000000), X > 0, go.", "go", UNDECIDED);
}

#[test]
fn a_growing_argument_is_followed_through_the_tests_that_walk_it() {
    let proper = "proper([]).\nproper([_|T]) :- proper(T).\n";
    check(&format!("{proper}pile(L) :- proper(L), pile([x|L])."), "pile([])", "diverges");
    let even = "even(0).\neven(s(s(N))) :- even(N).\n\
        evens(N, N) :- even(N).\nevens(N, M) :- even(N), !, evens(s(N), M).\nevens(N, M) :- evens(s(N), M).";
    check(even, "evens(0, M), M = odd", "diverges");
    let reverse = "rev([], []).\nrev([X|Xs], Ys) :- rev(Xs, Zs), add(Zs, X, Ys).\n\
        add([], X, [X]).\nadd([Z|Zs], X, [Z|Ys]) :- add(Zs, X, Ys).";
    check(reverse, "rev(A, B)", ENDLESS);
    check(reverse, "rev(A, [1,2])", LATER);
}

#[test]
fn a_loop_is_proved_though_its_list_shrinks_on_the_way() {
    let again = "go([], L) :- go(L, L).\ngo([_|T], L) :- go(T, L).";
    check(again, "numlist(1, 30, L), go(L, L)", "diverges");
    check(again, "length(L, 30), go(L, L)", "diverges");
    let counting = "go([], N) :- M is N + 1, go([a, b], M).\ngo([_|T], N) :- go(T, N).";
    check(counting, "numlist(1, 300, L), go(L, 0)", "diverges");
    // The part that is passed on has grown by then.
    check("go(f(f(X)), N) :- Y = f(X), X = f(_), M is N + 1, go(Y, M).", "go(f(f(_)), 0)", "diverges");
}

#[test]
fn a_test_that_will_stop_the_growth_is_no_loop() {
    let short = "short([], _).\nshort([_|T], [_|U]) :- short(T, U).\n\
        pile(L, Most) :- short(L, Most), pile([x|L], Most).";
    check(short, "length(Most, 30), pile([], Most)", "fails");
    let analysis = job::complete(Analysis::of(asked(short, "length(Most, 400), pile([], Most)", 10_000)));
    assert!(analysis.endless.is_none());
}
