% Sets as sorted lists without duplicates.

%! list_to_ord_set(+List, ?Set)
list_to_ord_set(Xs, Set) :- sort(Xs, Set).

%! is_ordset(@Term)
is_ordset(Xs) :- is_list(Xs), sort(Xs, Set), Set == Xs.

%! ord_empty(?Set)
ord_empty([]).

%! ord_memberchk(@X, +Set)
ord_memberchk(X, [Y|Ys]) :- ( X @> Y -> ord_memberchk(X, Ys) ; X == Y ).

%! ord_union(+Set, +Other, ?Either)
ord_union(Xs, Ys, Either) :- append(Xs, Ys, All), sort(All, Either).

%! ord_union(+Sets, ?Any)
ord_union(Sets, Any) :- append(Sets, All), sort(All, Any).

%! ord_intersection(+Set, +Other, ?Both)
ord_intersection(Xs, Ys, Both) :- ord_divide(Xs, Ys, Both, _).

%! ord_subtract(+Set, +Unwanted, ?Rest)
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
ord_symdiff(Xs, Ys, InOne) :- ord_subtract(Xs, Ys, Left), ord_subtract(Ys, Xs, Right), ord_union(Left, Right, InOne).

%! ord_subset(+Subset, +Set)
ord_subset(Xs, Ys) :- ord_subtract(Xs, Ys, []).

%! ord_disjoint(+Set, +Other)
ord_disjoint(Xs, Ys) :- ord_intersection(Xs, Ys, []).

%! ord_intersect(+Set, +Other): they have an element in common.
ord_intersect(Xs, Ys) :- \+ ord_disjoint(Xs, Ys).

%! ord_add_element(+Set, +X, ?Larger)
ord_add_element([], X, [X]).
ord_add_element([Y|Ys], X, Larger) :-
    (   X @> Y -> Larger = [Y|Zs], ord_add_element(Ys, X, Zs)
    ;   X == Y -> Larger = [Y|Ys]
    ;   Larger = [X,Y|Ys]
    ).

%! ord_del_element(+Set, +X, ?Smaller)
ord_del_element(Xs, X, Smaller) :- ord_subtract(Xs, [X], Smaller).
