% Remembering answers
% A table of the answers so far ends a search that would loop. This is called tabling. Press e and delete line 1.

:- table route/2.

route(A, C) :- route(A, B), ferry(B, C).
route(A, B) :- ferry(A, B).

ferry(skye, uist).
ferry(uist, skye).

?- route(skye, To).
