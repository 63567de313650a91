% Constraints before search
% No two queens may attack each other. Press s to post the constraints, then step, and watch the domains shrink.

:- use_module(library(clpfd)).

% Qs has the column of the queen in each row.
queens(N, Qs) :- length(Qs, N), Qs ins 1..N, safe(Qs).

safe([]).
safe([Q|Qs]) :- apart(Qs, Q, 1), safe(Qs).

apart([], _, _).
apart([R|Rs], Q, D) :- Q #\= R, abs(Q - R) #\= D, E #= D + 1, apart(Rs, Q, E).

?- queens(6, Qs), label(Qs).
