% Numbers as terms
% The answer is built from the outside in: watch the query's variable grow at each step.

% 0, s(0), s(s(0)), ...
double(0, 0).
double(s(N), s(s(M))) :-
    double(N, M).

?- double(s(s(0)), Four).
?- double(Half, s(s(s(0)))).
?- double(N, M).
