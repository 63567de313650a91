% Tabling
% The left recursion waits for its own table, and is resumed for each answer. Press e and delete the first line.

:- table route/2.

route(A, C) :- route(A, B), ferry(B, C).
route(A, B) :- ferry(A, B).

ferry(skye, uist).
ferry(uist, skye).

?- route(skye, To).
