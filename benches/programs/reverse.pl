% Naive reverse of 400 elements, again and again.
join([], Ys, Ys).
join([X|Xs], Ys, [X|Zs]) :- join(Xs, Ys, Zs).

naive([], []).
naive([X|Xs], Ys) :- naive(Xs, Zs), join(Zs, [X], Ys).

down(0, []).
down(N, [N|Ns]) :- N > 0, M is N - 1, down(M, Ns).

bench :- down(400, Xs), between(1, 120, _), naive(Xs, _), fail.
bench.
