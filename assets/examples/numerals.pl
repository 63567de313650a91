% Counting without digits
% 0 is zero, s(0) is one, and so on. Watch the answer grow from the outside in, a step at a time.

% 0, s(0), s(s(0)), ...
double(0, 0).
double(s(N), s(s(M))) :-
    double(N, M).

?- double(s(s(0)), Four).
?- double(Half, s(s(s(0)))).
?- double(N, M).
