% Arithmetic
% The sums wait in the query until the recursion has given them numbers. The second query (press c) does not wait.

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
