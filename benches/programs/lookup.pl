% Asserts 100,000 facts, and then follows them from key to key.
:- dynamic(link/2).

fill :- between(0, 99999, Key), Next is (Key * 7921 + 13) mod 100000, assertz(link(Key, Next)), fail.
fill.

follow(0, _) :- !.
follow(N, Key) :- link(Key, Next), M is N - 1, follow(M, Next).

bench :- fill, between(1, 600, Start), follow(1000, Start), fail.
bench.
