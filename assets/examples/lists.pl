% Lists
% One predicate joins two lists or splits one. Press Enter on a step to see the unification that does it.

join([], Ys, Ys).
join([X|Xs], Ys, [X|Zs]) :-
    join(Xs, Ys, Zs).

?- join(Front, Back, [a,b]).
?- join([a,b], [c], List).
