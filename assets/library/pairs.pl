% Lists of Key-Value.

%! pairs_keys_values(?Pairs, ?Keys, ?Values)
:- declare(pairs_keys_values(_,_,_), other, pure, partial, []).
pairs_keys_values([], [], []).
pairs_keys_values([K-V|Pairs], [K|Ks], [V|Vs]) :- pairs_keys_values(Pairs, Ks, Vs).

%! pairs_keys(?Pairs, ?Keys)
:- declare(pairs_keys(_,_), other, pure, partial, []).
pairs_keys(Pairs, Keys) :- pairs_keys_values(Pairs, Keys, _).

%! pairs_values(?Pairs, ?Values)
:- declare(pairs_values(_,_), other, pure, partial, []).
pairs_values(Pairs, Values) :- pairs_keys_values(Pairs, _, Values).

%! transpose_pairs(+Pairs, ?Swapped): Value-Key, sorted by the values.
:- declare(transpose_pairs(_,_), other, pure, by_age, []).
transpose_pairs(Pairs, Swapped) :- pairs_keys_values(Pairs, Ks, Vs), pairs_keys_values(Turned, Vs, Ks), keysort(Turned, Swapped).

%! map_list_to_pairs(:KeyOf, +Values, ?Pairs)
:- declare(map_list_to_pairs(2,_,_), other, pure, partial, []).
map_list_to_pairs(KeyOf, Values, Pairs) :- maplist(KeyOf, Values, Keys), pairs_keys_values(Pairs, Keys, Values).

%! group_pairs_by_key(+Pairs, ?Groups): neighbours with the same key become Key-Values.
:- declare(group_pairs_by_key(_,_), other, pure, partial, []).
group_pairs_by_key([], []).
group_pairs_by_key([K-V|Pairs], [K-[V|Vs]|Groups]) :- same_key(Pairs, K, Vs, Rest), group_pairs_by_key(Rest, Groups).

same_key([Next-V|Pairs], K, [V|Vs], Rest) :- Next == K, !, same_key(Pairs, K, Vs, Rest).
same_key(Rest, _, [], Rest).
