% Lists, written to be read and stepped through.

% member(?X, ?List): X is an element of List.
member(X, [X|_]).
member(X, [_|Xs]) :- member(X, Xs).

% memberchk(?X, ?List): the first solution of member/2.
memberchk(X, Xs) :- member(X, Xs), !.

% append(?Front, ?Back, ?List): List is Front followed by Back.
append([], Ys, Ys).
append([X|Xs], Ys, [X|Zs]) :- append(Xs, Ys, Zs).

% select(?X, ?List, ?Rest): Rest is List without one occurrence of X.
select(X, [X|Xs], Xs).
select(X, [Y|Xs], [Y|Ys]) :- select(X, Xs, Ys).

% same_length(?List, ?Other)
same_length([], []).
same_length([_|Xs], [_|Ys]) :- same_length(Xs, Ys).

% reverse(?List, ?Reversed)
% The last argument of the helper counts the elements, so that the search ends
% whichever list is given.
reverse(Xs, Ys) :- reverse_onto(Xs, [], Ys, Ys).

reverse_onto([], Ys, Ys, []).
reverse_onto([X|Xs], Done, Ys, [_|Count]) :- reverse_onto(Xs, [X|Done], Ys, Count).

% permutation(?List, ?Shuffled)
permutation(Xs, Ys) :- same_length(Xs, Ys), pick_all(Xs, Ys).

pick_all([], []).
pick_all(Xs, [Y|Ys]) :- select(Y, Xs, Rest), pick_all(Rest, Ys).

% last(?List, ?Last)
last([X], X).
last([_,Y|Ys], X) :- last([Y|Ys], X).
