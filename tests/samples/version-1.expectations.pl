last_of([X], X).
last_of([_|Xs], X) :- last_of(Xs, X).

% ?- last_of([a,b], X).
% expect: X = b

?- last_of([], X).
% expect: false

%% ?- last_of(L, a).
%% expect: L = [a] ; L = [_,a]
%% expect: ...
