% Three ways to go round N times.
:- dynamic(rounds/1).

failing(N) :- between(1, N, _), fail.
failing(_).

rounds(0).

failing_with_counter(N) :- repeat, retract(rounds(I)), J is I + 1, assertz(rounds(J)), J >= N, !.

counting(0) :- !.
counting(N) :- M is N - 1, counting(M).
