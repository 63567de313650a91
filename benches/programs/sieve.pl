% The sieve of Eratosthenes, with the numbers struck out kept in the database.
:- dynamic(struck/1).

strike(M, _, Limit) :- M > Limit, !.
strike(M, P, Limit) :- ( struck(M) -> true ; assertz(struck(M)) ), N is M + P, strike(N, P, Limit).

sieve(Limit) :- between(2, Limit, P), \+ struck(P), Square is P * P, strike(Square, P, Limit), fail.
sieve(_).

bench :- between(1, 4, _), sieve(40000), retractall(struck(_)), fail.
bench.
