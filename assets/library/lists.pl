% Lists, written to be read and stepped through.

%! member(?X, ?List): X is an element of List.
:- declare(member(_,_), other, pure, partial, [[?,+]]).
member(X, [X|_]).
member(X, [_|Xs]) :- member(X, Xs).

%! memberchk(?X, ?List): the first solution of member/2.
:- declare(memberchk(_,_), other, pure, partial, [[+,+]]).
memberchk(X, Xs) :- member(X, Xs), !.

%! append(?Front, ?Back, ?List): List is Front followed by Back.
:- declare(append(_,_,_), other, pure, partial, [[+,+,?], [?,?,+]]).
append([], Ys, Ys).
append([X|Xs], Ys, [X|Zs]) :- append(Xs, Ys, Zs).

%! select(?X, ?List, ?Rest): Rest is List without one occurrence of X.
:- declare(select(_,_,_), other, pure, partial, [[?,+,?]]).
select(X, [X|Xs], Xs).
select(X, [Y|Xs], [Y|Ys]) :- select(X, Xs, Ys).

%! same_length(?List, ?Other)
:- declare(same_length(_,_), other, pure, partial, []).
same_length([], []).
same_length([_|Xs], [_|Ys]) :- same_length(Xs, Ys).

%! reverse(?List, ?Reversed)
% The last argument of the helper counts the elements, so that the search ends
% whichever list is given.
:- declare(reverse(_,_), other, pure, partial, [[+,?]]).
reverse(Xs, Ys) :- reverse_onto(Xs, [], Ys, Ys).

reverse_onto([], Ys, Ys, []).
reverse_onto([X|Xs], Done, Ys, [_|Count]) :- reverse_onto(Xs, [X|Done], Ys, Count).

%! permutation(?List, ?Shuffled)
:- declare(permutation(_,_), other, pure, partial, [[+,?]]).
permutation(Xs, Ys) :- same_length(Xs, Ys), pick_all(Xs, Ys).

pick_all([], []).
pick_all(Xs, [Y|Ys]) :- select(Y, Xs, Rest), pick_all(Rest, Ys).

%! last(?List, ?Last)
:- declare(last(_,_), other, pure, partial, [[+,?]]).
last([X], X).
last([_,Y|Ys], X) :- last([Y|Ys], X).

%! append(+Lists, ?List): List is all the Lists, one after another.
:- declare(append(_,_), other, pure, partial, []).
append(Lists, List) :- must_be(list, Lists), append_all(Lists, List).

append_all([], []).
append_all([Xs|Lists], Zs) :- append(Xs, Ys, Zs), append_all(Lists, Ys).

%! prefix(?Front, ?List)
:- declare(prefix(_,_), other, pure, partial, []).
prefix(Front, List) :- append(Front, _, List).

%! selectchk(?X, ?List, ?Rest): the first solution of select/3.
:- declare(selectchk(_,_,_), other, pure, partial, []).
selectchk(X, Xs, Rest) :- select(X, Xs, Ys), !, Rest = Ys.

%! select(?X, ?Xs, ?Y, ?Ys): Ys is Xs with one X replaced by Y.
:- declare(select(_,_,_,_), other, pure, partial, []).
select(X, [X|Xs], Y, [Y|Xs]).
select(X, [Z|Xs], Y, [Z|Ys]) :- select(X, Xs, Y, Ys).

%! selectchk(?X, ?Xs, ?Y, ?Ys): the first solution of select/4.
:- declare(selectchk(_,_,_,_), other, pure, partial, []).
selectchk(X, Xs, Y, Ys) :- select(X, Xs, Y, Ys), !.

%! nextto(?X, ?Y, ?List): Y comes straight after X.
:- declare(nextto(_,_,_), other, pure, partial, []).
nextto(X, Y, [X,Y|_]).
nextto(X, Y, [_|Zs]) :- nextto(X, Y, Zs).

%! delete(+List, @X, ?Rest): Rest has the elements that do not unify with X.
:- declare(delete(_,_,_), other, pure, partial, []).
delete([], _, []).
delete([Y|Ys], X, Rest) :- ( Y \= X -> Rest = [Y|Zs] ; Rest = Zs ), delete(Ys, X, Zs).

%! nth0(?Index, ?List, ?X): X is at Index, counting from 0.
:- declare(nth0(_,_,_), other, pure, partial, [[?,+,?]]).
nth0(Index, Xs, X) :- nth_from(0, Index, Xs, X).

%! nth1(?Index, ?List, ?X): X is at Index, counting from 1.
:- declare(nth1(_,_,_), other, pure, partial, [[?,+,?]]).
nth1(Index, Xs, X) :- nth_from(1, Index, Xs, X).

nth_from(First, Index, Xs, X) :- var(Index), !, position(Xs, X, First, Index).
nth_from(First, Index, Xs, X) :- must_be(integer, Index), Skip is Index - First, Skip >= 0, element_after(Skip, Xs, X).

position([X|_], X, Index, Index).
position([_|Xs], X, Here, Index) :- Next is Here + 1, position(Xs, X, Next, Index).

element_after(0, Xs, X) :- !, Xs = [X|_].
element_after(N, [_|Xs], X) :- M is N - 1, element_after(M, Xs, X).

%! nth0(?Index, ?List, ?X, ?Rest): Rest is List without the X at Index.
:- declare(nth0(_,_,_,_), other, pure, partial, []).
nth0(Index, Xs, X, Rest) :- nth_from(0, Index, Xs, X, Rest).

%! nth1(?Index, ?List, ?X, ?Rest)
:- declare(nth1(_,_,_,_), other, pure, partial, []).
nth1(Index, Xs, X, Rest) :- nth_from(1, Index, Xs, X, Rest).

nth_from(First, Index, Xs, X, Rest) :- var(Index), !, position(Xs, X, Rest, First, Index).
nth_from(First, Index, Xs, X, Rest) :- must_be(integer, Index), Skip is Index - First, Skip >= 0, remove_after(Skip, Xs, X, Rest).

position([X|Xs], X, Xs, Index, Index).
position([Y|Xs], X, [Y|Ys], Here, Index) :- Next is Here + 1, position(Xs, X, Ys, Next, Index).

remove_after(0, Xs, X, Rest) :- !, Xs = [X|Rest].
remove_after(N, [Y|Xs], X, [Y|Ys]) :- M is N - 1, remove_after(M, Xs, X, Ys).

%! proper_length(@List, ?Length): fails unless List is a complete list.
:- declare(proper_length(_,_), other, pure, partial, []).
proper_length(Xs, N) :- is_list(Xs), length(Xs, N).

%! flatten(+Nested, ?Flat): the elements of lists within lists, in order.
:- declare(flatten(_,_), other, pure, partial, []).
flatten(Nested, Flat) :- flatten_onto(Nested, [], Xs), Flat = Xs.

flatten_onto(X, Rest, [X|Rest]) :- var(X), !.
flatten_onto([], Rest, Rest) :- !.
flatten_onto([X|Xs], Rest, Flat) :- !, flatten_onto(X, Ys, Flat), flatten_onto(Xs, Rest, Ys).
flatten_onto(X, Rest, [X|Rest]).

%! sum_list(+Numbers, ?Sum)
:- declare(sum_list(_,_), other, pure, partial, [[+,?]]).
sum_list(Xs, Sum) :- sum_from(Xs, 0, Sum).

%! sumlist(+Numbers, ?Sum): an older name.
:- declare(sumlist(_,_), other, pure, partial, []).
sumlist(Xs, Sum) :- sum_from(Xs, 0, Sum).

sum_from([], Sum, Sum).
sum_from([X|Xs], SoFar, Sum) :- Next is SoFar + X, sum_from(Xs, Next, Sum).

%! max_list(+Numbers, ?Max)
:- declare(max_list(_,_), other, pure, partial, [[+,?]]).
max_list([X|Xs], Max) :- max_from(Xs, X, Max).

max_from([], Max, Max).
max_from([X|Xs], SoFar, Max) :- Next is max(SoFar, X), max_from(Xs, Next, Max).

%! min_list(+Numbers, ?Min)
:- declare(min_list(_,_), other, pure, partial, [[+,?]]).
min_list([X|Xs], Min) :- min_from(Xs, X, Min).

min_from([], Min, Min).
min_from([X|Xs], SoFar, Min) :- Next is min(SoFar, X), min_from(Xs, Next, Min).

%! max_member(?Max, +List): the last in the standard order of terms.
:- declare(max_member(_,_), other, pure, by_age, []).
max_member(Max, Xs) :- sort(0, @>=, Xs, [Max|_]).

%! min_member(?Min, +List)
:- declare(min_member(_,_), other, pure, by_age, []).
min_member(Min, Xs) :- msort(Xs, [Min|_]).

%! max_member(:AtMost, ?Max, +List): the first element that every element is at most.
:- declare(max_member(2,_,_), other, pure, partial, []).
max_member(AtMost, Max, [X|Xs]) :- greatest(Xs, AtMost, X, Max).

greatest([], _, Max, Max).
greatest([X|Xs], AtMost, SoFar, Max) :- ( call(AtMost, X, SoFar) -> Next = SoFar ; Next = X ), greatest(Xs, AtMost, Next, Max).

%! min_member(:AtMost, ?Min, +List)
:- declare(min_member(2,_,_), other, pure, partial, []).
min_member(AtMost, Min, [X|Xs]) :- least(Xs, AtMost, X, Min).

least([], _, Min, Min).
least([X|Xs], AtMost, SoFar, Min) :- ( call(AtMost, SoFar, X) -> Next = SoFar ; Next = X ), least(Xs, AtMost, Next, Min).

%! transpose(+Rows, ?Columns): fails unless the rows have one length.
:- declare(transpose(_,_), other, pure, partial, []).
transpose(Rows, Columns) :- must_be(list(list), Rows), ( Rows = [Row|_] -> columns(Row, Rows, Columns) ; Columns = [] ).

columns([], Rows, []) :- maplist(==([]), Rows).
columns([_|Count], Rows, [Column|Columns]) :- first_column(Rows, Column, Rest), columns(Count, Rest, Columns).

first_column([], [], []).
first_column([[X|Row]|Rows], [X|Xs], [Row|Rest]) :- first_column(Rows, Xs, Rest).

%! numlist(+Low, +High, ?List): the integers from Low to High.
:- declare(numlist(_,_,_), other, pure, partial, [[+,+,?]]).
numlist(Low, High, Xs) :- must_be(integer, Low), must_be(integer, High), Low =< High, count_up(Low, High, Xs).

count_up(High, High, Xs) :- !, Xs = [High].
count_up(Low, High, [Low|Xs]) :- Next is Low + 1, count_up(Next, High, Xs).

%! clumped(+List, ?Pairs): each run of identical elements becomes Element-Count.
:- declare(clumped(_,_), other, pure, partial, []).
clumped([], []).
clumped([X|Xs], [X-N|Pairs]) :- run_length(Xs, X, 1, N, Rest), clumped(Rest, Pairs).

run_length([Y|Ys], X, SoFar, N, Rest) :- Y == X, !, Next is SoFar + 1, run_length(Ys, X, Next, N, Rest).
run_length(Rest, _, N, N, Rest).
