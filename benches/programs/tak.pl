% Takeuchi's function.
tak(X, Y, Z, A) :- X =< Y, !, A = Z.
tak(X, Y, Z, A) :-
    U is X - 1, V is Y - 1, W is Z - 1,
    tak(U, Y, Z, P), tak(V, Z, X, Q), tak(W, X, Y, R),
    tak(P, Q, R, A).

bench :- between(1, 36, _), tak(18, 12, 6, _), fail.
bench.
