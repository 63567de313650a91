% Arithmetic
% The sums wait until they have numbers to add. In the second question (press c) one comes too early.

total([], 0).
total([X|Xs], Sum) :-
    total(Xs, Rest),
    Sum is X + Rest.

hasty([], 0).
hasty([X|Xs], Sum) :-
    Sum is X + Rest,
    hasty(Xs, Rest).

?- total([4,5], Sum).
?- hasty([4,5], Sum).
