% Lists as sets, in any order.

%! subtract(+Set, +Unwanted, ?Rest)
:- declare(subtract(_,_,_), other, pure, partial, []).
subtract([], _, []).
subtract([X|Xs], Ys, Rest) :- ( memberchk(X, Ys) -> Rest = Zs ; Rest = [X|Zs] ), subtract(Xs, Ys, Zs).

%! intersection(+Set, +Other, ?Both)
:- declare(intersection(_,_,_), other, pure, partial, []).
intersection([], _, []).
intersection([X|Xs], Ys, Both) :- ( memberchk(X, Ys) -> Both = [X|Zs] ; Both = Zs ), intersection(Xs, Ys, Zs).

%! union(+Set, +Other, ?Either)
:- declare(union(_,_,_), other, pure, partial, []).
union([], Ys, Ys).
union([X|Xs], Ys, Either) :- ( memberchk(X, Ys) -> Either = Zs ; Either = [X|Zs] ), union(Xs, Ys, Zs).

%! subset(+Subset, +Set)
:- declare(subset(_,_), other, pure, partial, []).
subset([], _) :- !.
subset([X|Xs], Ys) :- memberchk(X, Ys), subset(Xs, Ys).

%! is_set(@List): no two elements are identical.
:- declare(is_set(_), test, pure, by_age, []).
is_set(Xs) :- is_list(Xs), sort(Xs, Ys), same_length(Xs, Ys).

%! list_to_set(+List, ?Set): the first occurrence of each element, in order.
:- declare(list_to_set(_,_), other, pure, by_age, []).
list_to_set(Xs, Set) :-
    must_be(list, Xs),
    numbered(Xs, 1, Pairs),
    sort(1, @<, Pairs, Firsts),
    sort(2, @<, Firsts, InOrder),
    pairs_keys(InOrder, Set).

numbered([], _, []).
numbered([X|Xs], N, [X-N|Pairs]) :- Next is N + 1, numbered(Xs, Next, Pairs).
