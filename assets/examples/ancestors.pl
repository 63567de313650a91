% A rule that uses itself
% Each use of the rule gets its own variables, and makes its own choices. This is called recursion.

flows(spring, brook).
flows(brook, sea).

reaches(A, B) :- flows(A, B).
reaches(A, C) :-
    flows(A, B),
    reaches(B, C).

?- reaches(spring, Where).
?- reaches(sea, Where).
