% SEND + MORE = MONEY, choosing digits one column at a time.
pick(X, [X|Xs], Xs).
pick(X, [Y|Xs], [Y|Ys]) :- pick(X, Xs, Ys).

column(A, B, CarryIn, Digit, CarryOut) :-
    Sum is A + B + CarryIn,
    Digit =:= Sum mod 10,
    CarryOut is Sum // 10.

money([S,E,N,D,M,O,R,Y]) :-
    pick(D, [0,1,2,3,4,5,6,7,8,9], L1), pick(E, L1, L2), pick(Y, L2, L3), column(D, E, 0, Y, C1),
    pick(N, L3, L4), pick(R, L4, L5), column(N, R, C1, E, C2),
    pick(O, L5, L6), column(E, O, C2, N, C3),
    pick(S, L6, L7), S > 0, pick(M, L7, _), M > 0, column(S, M, C3, O, M).

bench :- between(1, 100, _), money(_), fail.
bench.
