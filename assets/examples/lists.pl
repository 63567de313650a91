% Lists
% The same two lines join two lists or split one. Press Enter on a step to see how its values are found.

join([], Ys, Ys).
join([X|Xs], Ys, [X|Zs]) :-
    join(Xs, Ys, Zs).

?- join(Front, Back, [a,b]).
?- join([a,b], [c], List).
