% Tables from keys to values, as AVL trees: t is empty, and a node is t(Key, Value, Height, Left, Right).

%! empty_assoc(?Assoc)
:- declare(empty_assoc(_), other, pure, by_age, []).
empty_assoc(t).

%! is_assoc(@Term)
:- declare(is_assoc(_), test, pure, by_age, []).
is_assoc(Term) :- nonvar(Term), height(Term, _).

%! get_assoc(+Key, +Assoc, ?Value)
:- declare(get_assoc(_,_,_), other, pure, by_age, []).
get_assoc(Key, Assoc, Value) :- must_be_assoc(Assoc), look_up(Assoc, Key, Value).

look_up(t(K, V, _, Left, Right), Key, Value) :-
    ( Key == K -> Value = V ; Key @< K -> look_up(Left, Key, Value) ; look_up(Right, Key, Value) ).

must_be_assoc(Term) :- must_be(nonvar, Term), ( height(Term, _) -> true ; type_error(assoc, Term) ).

%! put_assoc(+Key, +Assoc, ?Value, ?New)
:- declare(put_assoc(_,_,_,_), other, pure, by_age, []).
put_assoc(Key, Assoc, Value, New) :- must_be_assoc(Assoc), put_in(Assoc, Key, Value, New).

put_in(t, Key, Value, t(Key, Value, 1, t, t)).
put_in(t(K, V, H, Left, Right), Key, Value, New) :-
    (   Key == K -> New = t(K, Value, H, Left, Right)
    ;   Key @< K -> put_in(Left, Key, Value, L), balanced(K, V, L, Right, New)
    ;   put_in(Right, Key, Value, R), balanced(K, V, Left, R, New)
    ).

%! del_assoc(+Key, +Assoc, ?Value, ?New)
:- declare(del_assoc(_,_,_,_), other, pure, by_age, []).
del_assoc(Key, t(K, V, _, Left, Right), Value, New) :-
    (   Key @< K -> del_assoc(Key, Left, Value, L), balanced(K, V, L, Right, New)
    ;   Key @> K -> del_assoc(Key, Right, Value, R), balanced(K, V, Left, R, New)
    ;   del_min_assoc(Right, Next, Its, R) -> Value = V, balanced(Next, Its, Left, R, New)
    ;   Value = V, New = Left
    ).

%! del_min_assoc(+Assoc, ?Key, ?Value, ?New)
:- declare(del_min_assoc(_,_,_,_), other, pure, by_age, []).
del_min_assoc(Assoc, Key, Value, New) :- Assoc = t(K, V, _, Left, Right),
    ( Left == t -> Key-Value-New = K-V-Right ; del_min_assoc(Left, Key, Value, L), balanced(K, V, L, Right, New) ).

%! del_max_assoc(+Assoc, ?Key, ?Value, ?New)
:- declare(del_max_assoc(_,_,_,_), other, pure, by_age, []).
del_max_assoc(Assoc, Key, Value, New) :- max_assoc(Assoc, Key, Value), del_assoc(Key, Assoc, _, New).

height(t, 0).
height(t(_, _, H, _, _), H).

node(K, V, Left, Right, t(K, V, H, Left, Right)) :- height(Left, L), height(Right, R), H is max(L, R) + 1.

taller(Tree, Other, By) :- height(Tree, H), height(Other, Lower), H - Lower >= By.

% A node, rotated if one side is two levels taller than the other.
balanced(K, V, Left, Right, New) :-
    (   taller(Left, Right, 2)
    ->  Left = t(_, _, _, Outer, Inner),
        ( taller(Inner, Outer, 1) -> rotate_left(Left, L) ; L = Left ),
        rotate_right(t(K, V, _, L, Right), New)
    ;   taller(Right, Left, 2)
    ->  Right = t(_, _, _, Inner, Outer),
        ( taller(Inner, Outer, 1) -> rotate_right(Right, R) ; R = Right ),
        rotate_left(t(K, V, _, Left, R), New)
    ;   node(K, V, Left, Right, New)
    ).

rotate_left(t(K, V, _, A, t(Up, Its, _, B, C)), New) :- node(K, V, A, B, Down), node(Up, Its, Down, C, New).

rotate_right(t(K, V, _, t(Up, Its, _, A, B), C), New) :- node(K, V, B, C, Down), node(Up, Its, A, Down, New).

%! list_to_assoc(+Pairs, ?Assoc)
:- declare(list_to_assoc(_,_), other, pure, by_age, []).
list_to_assoc(Pairs, Assoc) :-
    keysort(Pairs, Sorted), pairs_keys(Sorted, Keys),
    ( is_ordset(Keys) -> put_all(Sorted, t, Assoc) ; domain_error(unique_key_pairs, Pairs) ).

put_all([], Assoc, Assoc).
put_all([K-V|Pairs], SoFar, Assoc) :- put_in(SoFar, K, V, Next), put_all(Pairs, Next, Assoc).

%! assoc_to_list(+Assoc, ?Pairs): in the order of the keys.
:- declare(assoc_to_list(_,_), other, pure, by_age, []).
assoc_to_list(Assoc, Pairs) :- must_be_assoc(Assoc), in_order(Assoc, Pairs, []).

in_order(t, Rest, Rest).
in_order(t(K, V, _, Left, Right), Pairs, Rest) :- in_order(Left, Pairs, [K-V|Later]), in_order(Right, Later, Rest).

%! assoc_to_keys(+Assoc, ?Keys)
:- declare(assoc_to_keys(_,_), other, pure, by_age, []).
assoc_to_keys(Assoc, Keys) :- assoc_to_list(Assoc, Pairs), pairs_keys(Pairs, Keys).

%! assoc_to_values(+Assoc, ?Values)
:- declare(assoc_to_values(_,_), other, pure, by_age, []).
assoc_to_values(Assoc, Values) :- assoc_to_list(Assoc, Pairs), pairs_values(Pairs, Values).

%! gen_assoc(?Key, +Assoc, ?Value)
:- declare(gen_assoc(_,_,_), other, pure, by_age, []).
gen_assoc(Key, Assoc, Value) :- assoc_to_list(Assoc, Pairs), member(Key-Value, Pairs).

%! min_assoc(+Assoc, ?Key, ?Value)
:- declare(min_assoc(_,_,_), other, pure, by_age, []).
min_assoc(t(K, V, _, Left, _), Key, Value) :- ( Left == t -> Key-Value = K-V ; min_assoc(Left, Key, Value) ).

%! max_assoc(+Assoc, ?Key, ?Value)
:- declare(max_assoc(_,_,_), other, pure, by_age, []).
max_assoc(t(K, V, _, _, Right), Key, Value) :- ( Right == t -> Key-Value = K-V ; max_assoc(Right, Key, Value) ).

%! get_assoc(+Key, +Assoc, ?Value, ?New, ?NewValue): replaces the value of a key that is there.
:- declare(get_assoc(_,_,_,_,_), other, pure, by_age, []).
get_assoc(Key, Assoc, Value, New, NewValue) :- get_assoc(Key, Assoc, Value), put_in(Assoc, Key, NewValue, New).

%! ord_list_to_assoc(+Pairs, ?Assoc): the keys must be in order.
:- declare(ord_list_to_assoc(_,_), other, pure, by_age, []).
ord_list_to_assoc(Pairs, Assoc) :-
    pairs_keys(Pairs, Keys), ( is_ordset(Keys) -> put_all(Pairs, t, Assoc) ; domain_error(key_ordered_pairs, Pairs) ).

%! map_assoc(:Goal, +Assoc): Goal holds for each value.
:- declare(map_assoc(1,_), other, pure, by_age, []).
map_assoc(Goal, Assoc) :- assoc_to_values(Assoc, Values), maplist(Goal, Values).

%! map_assoc(:Goal, +Assoc, ?New): Goal takes each value to a new one.
:- declare(map_assoc(2,_,_), other, pure, by_age, []).
map_assoc(Goal, Assoc, New) :- must_be_assoc(Assoc), map_values(Assoc, Goal, New).

map_values(t, _, t).
map_values(t(K, V, H, Left, Right), Goal, t(K, W, H, L, R)) :-
    map_values(Left, Goal, L), call(Goal, V, W), map_values(Right, Goal, R).
