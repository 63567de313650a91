% Sets as sorted lists without duplicates.

%! list_to_ord_set(+List, ?Set)
:- declare(list_to_ord_set(_,_), other, pure, by_age, []).
list_to_ord_set(Xs, Set) :- sort(Xs, Set).

%! is_ordset(@Term)
:- declare(is_ordset(_), test, pure, by_age, []).
is_ordset(Xs) :- is_list(Xs), sort(Xs, Set), Set == Xs.

%! ord_empty(?Set)
:- declare(ord_empty(_), other, pure, by_age, []).
ord_empty([]).

%! ord_memberchk(@X, +Set)
:- declare(ord_memberchk(_,_), test, pure, by_age, []).
ord_memberchk(X, [Y|Ys]) :- ( X @> Y -> ord_memberchk(X, Ys) ; X == Y ).

%! ord_union(+Set, +Other, ?Either)
:- declare(ord_union(_,_,_), other, pure, by_age, []).
ord_union(Xs, Ys, Either) :- append(Xs, Ys, All), sort(All, Either).

%! ord_union(+Sets, ?Any)
:- declare(ord_union(_,_), other, pure, by_age, []).
ord_union(Sets, Any) :- append(Sets, All), sort(All, Any).

%! ord_intersection(+Set, +Other, ?Both)
:- declare(ord_intersection(_,_,_), other, pure, by_age, []).
ord_intersection(Xs, Ys, Both) :- ord_divide(Xs, Ys, Both, _).

%! ord_subtract(+Set, +Unwanted, ?Rest)
:- declare(ord_subtract(_,_,_), other, pure, by_age, []).
ord_subtract(Xs, Ys, Rest) :- ord_divide(Xs, Ys, _, Rest).

% The elements of the first set that are in the second, and those that are not.
ord_divide([], _, [], []) :- !.
ord_divide(Xs, [], [], Xs) :- !.
ord_divide([X|Xs], [Y|Ys], In, Out) :-
    (   X == Y -> In = [X|More], ord_divide(Xs, Ys, More, Out)
    ;   X @< Y -> Out = [X|More], ord_divide(Xs, [Y|Ys], In, More)
    ;   ord_divide([X|Xs], Ys, In, Out)
    ).

%! ord_symdiff(+Set, +Other, ?InOne)
:- declare(ord_symdiff(_,_,_), other, pure, by_age, []).
ord_symdiff(Xs, Ys, InOne) :- ord_subtract(Xs, Ys, Left), ord_subtract(Ys, Xs, Right), ord_union(Left, Right, InOne).

%! ord_subset(+Subset, +Set)
:- declare(ord_subset(_,_), test, pure, by_age, []).
ord_subset(Xs, Ys) :- ord_subtract(Xs, Ys, []).

%! ord_disjoint(+Set, +Other)
:- declare(ord_disjoint(_,_), test, pure, by_age, []).
ord_disjoint(Xs, Ys) :- ord_intersection(Xs, Ys, []).

%! ord_intersect(+Set, +Other): they have an element in common.
:- declare(ord_intersect(_,_), test, pure, by_age, []).
ord_intersect(Xs, Ys) :- \+ ord_disjoint(Xs, Ys).

%! ord_add_element(+Set, +X, ?Larger)
:- declare(ord_add_element(_,_,_), other, pure, by_age, []).
ord_add_element([], X, [X]).
ord_add_element([Y|Ys], X, Larger) :-
    (   X @> Y -> Larger = [Y|Zs], ord_add_element(Ys, X, Zs)
    ;   X == Y -> Larger = [Y|Ys]
    ;   Larger = [X,Y|Ys]
    ).

%! ord_del_element(+Set, +X, ?Smaller)
:- declare(ord_del_element(_,_,_), other, pure, by_age, []).
ord_del_element(Xs, X, Smaller) :- ord_subtract(Xs, [X], Smaller).

%! ord_selectchk(+X, ?Set, ?Rest): Set is Rest with X, which Rest does not have.
:- declare(ord_selectchk(_,_,_), other, pure, by_age, []).
ord_selectchk(X, Set, Rest) :- is_list(Set), !, ord_divide(Set, [X], [_], Rest).
ord_selectchk(X, Set, Rest) :- must_be(list, Rest), \+ ord_memberchk(X, Rest), ord_add_element(Rest, X, Set).

%! ord_seteq(+Set, +Other)
:- declare(ord_seteq(_,_), test, pure, by_age, []).
ord_seteq(Xs, Ys) :- Xs == Ys.

%! ord_union(+Set, +Other, ?Either, ?New): New is what only Other has.
:- declare(ord_union(_,_,_,_), other, pure, by_age, []).
ord_union(Xs, Ys, Either, New) :- ord_union(Xs, Ys, Either), ord_subtract(Ys, Xs, New).

%! ord_intersection(+Sets, ?All): what every one of the Sets has.
:- declare(ord_intersection(_,_), other, pure, by_age, []).
ord_intersection([Set|Sets], All) :- common_part(Sets, Set, All).

common_part([], All, All).
common_part([Set|Sets], SoFar, All) :- ord_intersection(SoFar, Set, Next), common_part(Sets, Next, All).

%! ord_intersection(+Set, +Other, ?Both, ?New): New is what only Other has.
:- declare(ord_intersection(_,_,_,_), other, pure, by_age, []).
ord_intersection(Xs, Ys, Both, New) :- ord_divide(Ys, Xs, Both, New).

%! ord_intersect(+Set, +Other, ?Both): an older name.
:- declare(ord_intersect(_,_,_), other, pure, by_age, []).
ord_intersect(Xs, Ys, Both) :- ord_intersection(Xs, Ys, Both).
