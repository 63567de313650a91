% Recursion
% Each use of a clause gets fresh variables, and each call has its own place in the list of clauses.

flows(spring, brook).
flows(brook, sea).

reaches(A, B) :- flows(A, B).
reaches(A, C) :-
    flows(A, B),
    reaches(B, C).

?- reaches(spring, Where).
?- reaches(sea, Where).
