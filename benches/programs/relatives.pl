% Facts that are looked up by their second argument: the cousins of everyone in a family of 2,000.
:- dynamic(parent/2).

fill :- between(2, 2000, Child), Parent is (Child + 1) // 3, assertz(parent(Parent, Child)), fail.
fill.

cousin(X, Y) :- parent(P, X), parent(G, P), parent(G, Q), P \== Q, parent(Q, Y).

bench :- fill, between(1, 240, _), between(1, 2000, X), cousin(X, _), fail.
bench.
