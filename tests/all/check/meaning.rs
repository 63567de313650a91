//! Programs that load, but say something else than was meant; and those that are right.

use super::{findings, reports};

#[test]
fn each_kind_is_found_in_other_forms() {
    for (text, found) in [
        ("p(a, b).\ng(X, Z) :- p(X, y), p(y, Z).", "2 warning lowercase-variable"),
        ("p(tom, bob).\np(Tom, liz).", "2 warning variable-in-fact"),
        ("n([], 0).\nn([_|T], N) :- n(T, M), N = M + 1.", "2 warning equals-for-is"),
        ("n([], 0).\nn([_|T], N) :- N is n(T) + 1.", "2 error not-a-number"),
        ("add(X, L) :- L = [X|L].", "1 warning reassignment"),
        ("size([], 0).\nsise([_|T], N) :- size(T, M), N is M + 1.", "2 warning stray-clause"),
        ("p(L) :- maplist(d, L).\nd(X, X).", "1 error wrong-arity"),
        ("s --> np, vp.\nnp --> [ann].", "1 error unknown-predicate"),
        ("e --> e, [+], [1].\ne --> [1].", "1 warning left-recursion"),
        ("p(X, Y) :- c(Y, X).\nc(X, Y) :- p(Y, X).\nc(a, b).", "1 warning left-recursion, 2 warning left-recursion"),
        ("p(X) :- \\+ member(Y, X), length(X, Y).", "1 warning test-before-binding"),
        ("a(1).\np(X) :- a(X),\na(2).", "2 warning comma-for-full-stop"),
        ("a(1)\n:- dynamic b/1.", "1 warning missing-full-stop"),
    ] {
        assert_eq!(findings(text), found, "{text}");
    }
}

#[test]
fn a_run_is_evidence() {
    for (program, query, without, with) in [
        (
            "m(X, Y, X) :- X >= Y, !.\nm(_, Y, Y).",
            "m(5, 3, 3)",
            "1 hint output-before-cut",
            "1 warning output-before-cut",
        ),
        (
            "m(a).\nh(b).\ns(X) :- \\+ m(X), h(X).",
            "s(X)",
            "3 hint test-before-binding",
            "3 warning test-before-binding",
        ),
        ("s([], A, A).\ns([H|T], A, R) :- s(T, A + H, R).", "s([1, 2], 0, R)", "", "2 warning expression-as-argument"),
        ("r([], []).\nr([H|T], [R|H]) :- r(T, R).", "r([1, 2], R)", "", "2 warning improper-list"),
        ("r([], []).\nr([H|T], L) :- r(T, R), append(R, H, L).", "r([1, 2], R)", "", "2 warning improper-list"),
        ("e(a, b).\ne(b, a).\np(X, X).\np(X, Z) :- e(X, Y), p(Y, Z).", "p(a, X)", "", "4 warning repeating-goal"),
    ] {
        assert_eq!(findings(program), without, "{program}");
        assert_eq!(findings(&format!("{program} ⟶ {query}")), with, "{program}");
    }
}

#[test]
fn an_unbound_variable_is_traced_to_the_goal_that_would_have_bound_it() {
    let advice = |text| reports(text).pop().unwrap().diagnostic.fix.unwrap().advice;
    assert_eq!(
        advice("age(ann, 3).\nold(P, A) :- A > 2,\n  age(P, A). ⟶ old(P, A)"),
        "`age(P, A)` on line 3 could bind `A`, but comes later"
    );
    assert_eq!(
        advice("age(ann, 3).\nbig(N) :- N > 2.\nold(P) :- big(A), age(P, A). ⟶ old(P)"),
        "`age(P, A)` on line 3 could bind `N`, but runs only after this call"
    );
    assert!(advice("half(X, Y) :- Y is X / 2. ⟶ half(X, 4)").starts_with("`X` comes from the 1st argument of half/2"));
}

#[test]
fn correct_programs_stay_quiet() {
    for text in [
        "nat(0).\nnat(N) :- nat(M), N is M + 1. ⟶ nat(N)",
        "nat(z).\nnat(s(N)) :- nat(N).",
        "f(0, 1) :- !.\nf(N, F) :- M is N - 1, f(M, G), F is N * G. ⟶ f(3, 6)",
        "at(1, [X|_], X).\nat(N, [_|T], X) :- M is N - 1, at(M, T, X).",
        "from(1, [X|T], [X|T]).\nfrom(N, [_|T], R) :- M is N - 1, from(M, T, R).",
        "del(_, [], []).\ndel(X, [X|T], R) :- del(X, T, R).\ndel(X, [H|T], [H|R]) :- X \\= H, del(X, T, R). ⟶ del(a, [a, b], R)",
        "e(a, b).\nw(X, X, _).\nw(X, Y, V) :- \\+ member(X, V), e(X, Z), w(Z, Y, [X|V]). ⟶ w(a, Y, [])",
        "pair(K, V, P) :- P = K-V.\nswap(P, Q) :- P = A-B, Q = B-A.",
        "d(X, X, 1).\nd(A+B, X, D) :- d(A, X, P), d(B, X, Q), D = P+Q.",
        "sum(X) :- E = 1 + 2, X is E.",
        "size(leaf, 1).\nsize([L, R], N) :- size(L, A), size(R, B), N is A + B.",
        "join([], []).\njoin([H|T], L) :- join(T, R), append(H, R, L). ⟶ join([[a], [b]], [c])",
        "has(X, [H|_]) :- X = H, !.\nhas(X, [_|T]) :- has(X, T). ⟶ has(a, [b, a])",
        "loop(S) :- read(X), (X == stop -> halt ; true), loop([X|S]). ⟶ loop([])",
        "note(X) :- assertz(seen(X)).\nknown(X) :- seen(X).",
        "rich(mia).\nperson(vincent).\nhappy(vincent) :- rich(vincent).",
        "area(R, A) :- A is pi * R ** 2.\nsafe :- catch(_ is foo, _, true).",
        "male(tom).\nmale(bob).\nfemale(ann).\nlist1([a]).\nlist2([b]).",
        ":- discontiguous a/1.\na(1).\nb(1).\na(2).",
        ":- module(m, [go/0]).\n:- initialization(go).\ngo :- lists:append([], [], _).",
        ":- if(fail).\ngo :- elsewhere.\n:- else.\ngo.\n:- endif.",
        ":- style_check(-singleton).\nany(X).",
        ":- op(700, xfx, <=).\nX <= Y :- X =< Y.",
    ] {
        assert_eq!(findings(text), "", "{text}");
    }
}
