% List recursion: quicksort and merge sort of 300 numbers, again and again.
quick([], Sorted, Sorted).
quick([Pivot|Xs], Sorted, Rest) :-
    around(Xs, Pivot, Low, High),
    quick(Low, Sorted, [Pivot|Middle]),
    quick(High, Middle, Rest).

around([X|Xs], Pivot, [X|Low], High) :- X =< Pivot, !, around(Xs, Pivot, Low, High).
around([X|Xs], Pivot, Low, [X|High]) :- around(Xs, Pivot, Low, High).
around([], _, [], []).

by_merging([], []).
by_merging([X], [X]).
by_merging([X, Y|Zs], Sorted) :-
    deal(Zs, Xs, Ys),
    by_merging([X|Xs], Left), by_merging([Y|Ys], Right),
    zip(Left, Right, Sorted).

deal([], [], []).
deal([X|Xs], [X|Ys], Zs) :- deal(Xs, Zs, Ys).

zip([], Ys, Ys).
zip([X|Xs], [], [X|Xs]).
zip([X|Xs], [Y|Ys], [X|Zs]) :- X =< Y, !, zip(Xs, [Y|Ys], Zs).
zip([X|Xs], [Y|Ys], [Y|Zs]) :- zip([X|Xs], Ys, Zs).

numbers(0, _, []) :- !.
numbers(N, Seed, [Seed|Xs]) :- Next is (Seed * 421 + 17) mod 1009, M is N - 1, numbers(M, Next, Xs).

bench :- numbers(300, 7, Xs), between(1, 600, _), quick(Xs, Sorted, []), by_merging(Xs, Sorted), fail.
bench.
