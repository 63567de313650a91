% Calling a goal on each element of a list.

%! maplist(:Goal, ?Xs): Goal holds for each element.
:- declare(maplist(1,_), other, pure, partial, []).
maplist(Goal, Xs) :- map(Xs, Goal).

map([], _).
map([X|Xs], Goal) :- call(Goal, X), map(Xs, Goal).

%! maplist(:Goal, ?Xs, ?Ys): Goal holds for each two elements in the same place.
:- declare(maplist(2,_,_), other, pure, partial, []).
maplist(Goal, Xs, Ys) :- map(Xs, Ys, Goal).

map([], [], _).
map([X|Xs], [Y|Ys], Goal) :- call(Goal, X, Y), map(Xs, Ys, Goal).

%! maplist(:Goal, ?Xs, ?Ys, ?Zs)
:- declare(maplist(3,_,_,_), other, pure, partial, []).
maplist(Goal, Xs, Ys, Zs) :- map(Xs, Ys, Zs, Goal).

map([], [], [], _).
map([X|Xs], [Y|Ys], [Z|Zs], Goal) :- call(Goal, X, Y, Z), map(Xs, Ys, Zs, Goal).

%! maplist(:Goal, ?Ws, ?Xs, ?Ys, ?Zs)
:- declare(maplist(4,_,_,_,_), other, pure, partial, []).
maplist(Goal, Ws, Xs, Ys, Zs) :- map(Ws, Xs, Ys, Zs, Goal).

map([], [], [], [], _).
map([W|Ws], [X|Xs], [Y|Ys], [Z|Zs], Goal) :- call(Goal, W, X, Y, Z), map(Ws, Xs, Ys, Zs, Goal).

%! include(:Test, +List, ?Passed)
:- declare(include(1,_,_), other, pure, partial, []).
include(Test, Xs, Passed) :- divide(Xs, Test, Passed, _).

%! exclude(:Test, +List, ?Failed)
:- declare(exclude(1,_,_), other, pure, partial, []).
exclude(Test, Xs, Failed) :- divide(Xs, Test, _, Failed).

%! partition(:Test, +List, ?Passed, ?Failed)
:- declare(partition(1,_,_,_), other, pure, partial, []).
partition(Test, Xs, Passed, Failed) :- divide(Xs, Test, Passed, Failed).

divide([], _, [], []).
divide([X|Xs], Test, Passed, Failed) :-
    ( call(Test, X) -> Passed = [X|Ps], Failed = Fs ; Passed = Ps, Failed = [X|Fs] ),
    divide(Xs, Test, Ps, Fs).

%! partition(:Compare, +List, ?Less, ?Equal, ?Greater)
:- declare(partition(2,_,_,_,_), other, pure, partial, []).
partition(Compare, Xs, Less, Equal, Greater) :- divide(Xs, Compare, Less, Equal, Greater).

divide([], _, [], [], []).
divide([X|Xs], Compare, Less, Equal, Greater) :-
    call(Compare, X, Order),
    place(Order, X, Less-Equal-Greater, Ls-Es-Gs),
    divide(Xs, Compare, Ls, Es, Gs).

place(<, X, [X|Ls]-Es-Gs, Ls-Es-Gs).
place(=, X, Ls-[X|Es]-Gs, Ls-Es-Gs).
place(>, X, Ls-Es-[X|Gs], Ls-Es-Gs).

%! convlist(:Goal, +Xs, ?Ys): like maplist/3, but leaves out the elements for which Goal fails.
:- declare(convlist(2,_,_), other, pure, partial, []).
convlist(Goal, Xs, Ys) :- convert(Xs, Goal, Ys).

convert([], _, []).
convert([X|Xs], Goal, Result) :- ( call(Goal, X, Y) -> Result = [Y|Ys] ; Result = Ys ), convert(Xs, Goal, Ys).

%! foldl(:Goal, ?Xs, +Start, ?End): each element takes a value to the next.
:- declare(foldl(3,_,_,_), other, pure, partial, []).
foldl(Goal, Xs, Start, End) :- fold(Xs, Goal, Start, End).

fold([], _, End, End).
fold([X|Xs], Goal, SoFar, End) :- call(Goal, X, SoFar, Next), fold(Xs, Goal, Next, End).

%! foldl(:Goal, ?Xs, ?Ys, +Start, ?End)
:- declare(foldl(4,_,_,_,_), other, pure, partial, []).
foldl(Goal, Xs, Ys, Start, End) :- fold(Xs, Ys, Goal, Start, End).

fold([], [], _, End, End).
fold([X|Xs], [Y|Ys], Goal, SoFar, End) :- call(Goal, X, Y, SoFar, Next), fold(Xs, Ys, Goal, Next, End).

%! foldl(:Goal, ?Xs, ?Ys, ?Zs, +Start, ?End)
:- declare(foldl(5,_,_,_,_,_), other, pure, partial, []).
foldl(Goal, Xs, Ys, Zs, Start, End) :- fold(Xs, Ys, Zs, Goal, Start, End).

fold([], [], [], _, End, End).
fold([X|Xs], [Y|Ys], [Z|Zs], Goal, SoFar, End) :- call(Goal, X, Y, Z, SoFar, Next), fold(Xs, Ys, Zs, Goal, Next, End).

%! foldl(:Goal, ?Ws, ?Xs, ?Ys, ?Zs, +Start, ?End)
:- declare(foldl(6,_,_,_,_,_,_), other, pure, partial, []).
foldl(Goal, Ws, Xs, Ys, Zs, Start, End) :- fold(Ws, Xs, Ys, Zs, Goal, Start, End).

fold([], [], [], [], _, End, End).
fold([W|Ws], [X|Xs], [Y|Ys], [Z|Zs], Goal, SoFar, End) :-
    call(Goal, W, X, Y, Z, SoFar, Next), fold(Ws, Xs, Ys, Zs, Goal, Next, End).

%! scanl(:Goal, ?Xs, +Start, ?Values): like foldl/4, but keeps every value.
:- declare(scanl(3,_,_,_), other, pure, partial, []).
scanl(Goal, Xs, Start, [Start|Values]) :- scan(Xs, Goal, Start, Values).

scan([], _, _, []).
scan([X|Xs], Goal, SoFar, [Next|Values]) :- call(Goal, X, SoFar, Next), scan(Xs, Goal, Next, Values).

%! scanl(:Goal, ?Xs, ?Ys, +Start, ?Values)
:- declare(scanl(4,_,_,_,_), other, pure, partial, []).
scanl(Goal, Xs, Ys, Start, [Start|Values]) :- scan(Xs, Ys, Goal, Start, Values).

scan([], [], _, _, []).
scan([X|Xs], [Y|Ys], Goal, SoFar, [Next|Values]) :- call(Goal, X, Y, SoFar, Next), scan(Xs, Ys, Goal, Next, Values).

%! scanl(:Goal, ?Xs, ?Ys, ?Zs, +Start, ?Values)
:- declare(scanl(5,_,_,_,_,_), other, pure, partial, []).
scanl(Goal, Xs, Ys, Zs, Start, [Start|Values]) :- scan(Xs, Ys, Zs, Goal, Start, Values).

scan([], [], [], _, _, []).
scan([X|Xs], [Y|Ys], [Z|Zs], Goal, SoFar, [Next|Values]) :-
    call(Goal, X, Y, Z, SoFar, Next), scan(Xs, Ys, Zs, Goal, Next, Values).

%! scanl(:Goal, ?Ws, ?Xs, ?Ys, ?Zs, +Start, ?Values)
:- declare(scanl(6,_,_,_,_,_,_), other, pure, partial, []).
scanl(Goal, Ws, Xs, Ys, Zs, Start, [Start|Values]) :- scan(Ws, Xs, Ys, Zs, Goal, Start, Values).

scan([], [], [], [], _, _, []).
scan([W|Ws], [X|Xs], [Y|Ys], [Z|Zs], Goal, SoFar, [Next|Values]) :-
    call(Goal, W, X, Y, Z, SoFar, Next), scan(Ws, Xs, Ys, Zs, Goal, Next, Values).

%! predsort(:Compare, +List, ?Sorted): a merge sort that keeps one of the elements that compare as =.
:- declare(predsort(3,_,_), other, pure, partial, []).
predsort(Compare, Xs, Sorted) :- length(Xs, N), sort_first(N, Compare, Xs, _, Ys), !, Sorted = Ys.

sort_first(0, _, Xs, Xs, []) :- !.
sort_first(1, _, [X|Xs], Xs, [X]) :- !.
sort_first(N, Compare, Xs, Rest, Sorted) :-
    Half is N // 2, Others is N - Half,
    sort_first(Half, Compare, Xs, Middle, Left),
    sort_first(Others, Compare, Middle, Rest, Right),
    merge_by(Left, Right, Compare, Sorted).

merge_by([], Ys, _, Ys) :- !.
merge_by(Xs, [], _, Xs) :- !.
merge_by([X|Xs], [Y|Ys], Compare, Zs) :- call(Compare, Order, X, Y), !, merge_by(Order, X, Xs, Y, Ys, Compare, Zs).

merge_by(<, X, Xs, Y, Ys, Compare, [X|Zs]) :- merge_by(Xs, [Y|Ys], Compare, Zs).
merge_by(=, X, Xs, _, Ys, Compare, Zs) :- merge_by([X|Xs], Ys, Compare, Zs).
merge_by(>, X, Xs, Y, Ys, Compare, [Y|Zs]) :- merge_by([X|Xs], Ys, Compare, Zs).

%! apply(:Goal, +Arguments): calls Goal with more arguments.
:- declare(apply(computed,_), other, pure, partial, []).
apply(Goal, Arguments) :- must_be(callable, Goal), Goal =.. Parts, append(Parts, Arguments, All), Whole =.. All, call(Whole).
