% Merges two sorted lists. It has a bug, for `hornbook why` to find.
merge_sorted([], Ys, Ys).
merge_sorted([X|Xs], [], [X|Xs]).
merge_sorted([X|Xs], [Y|Ys], [X|Zs]) :- X < Y, merge_sorted(Xs, [Y|Ys], Zs).
merge_sorted([X|Xs], [Y|Ys], [Y|Zs]) :- X > Y, merge_sorted([X|Xs], Ys, Zs).

% ?- merge_sorted([2], [1], M).
% expect: M = [1,2]
