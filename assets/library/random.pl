% Random choices. With --seed they are the same on every run.

%! random(-X): a float between 0 and 1.
:- declare(random(_), other, pure, varying, []).
random(X) :- X is random_float.

%! random(+Low, +High, -X): from Low up to, but not including, High.
:- declare(random(_,_,_), other, pure, varying, []).
random(Low, High, X) :- integer(Low), integer(High), !, Low < High, X is Low + random(High - Low).
random(Low, High, X) :- must_be(number, Low), must_be(number, High), X is Low + (High - Low) * random_float.

%! random_between(+Low, +High, -X): an integer from Low to High.
:- declare(random_between(_,_,_), other, pure, varying, []).
random_between(Low, High, X) :- must_be(integer, Low), must_be(integer, High), Low =< High, X is Low + random(High + 1 - Low).

%! maybe: succeeds half the time.
:- declare(maybe, other, pure, varying, []).
maybe :- random(2) =:= 0.

%! maybe(+Chance)
:- declare(maybe(_), other, pure, varying, []).
maybe(Chance) :- random_float < Chance.

%! random_member(-X, +List)
:- declare(random_member(_,_), other, pure, varying, []).
random_member(X, Xs) :- must_be(list, Xs), length(Xs, N), random_between(1, N, Index), nth1(Index, Xs, X).

%! random_select(-X, +List, -Rest)
:- declare(random_select(_,_,_), other, pure, varying, []).
random_select(X, Xs, Rest) :- must_be(list, Xs), length(Xs, N), random_between(1, N, Index), nth1(Index, Xs, X, Rest).

%! random_permutation(+List, -Shuffled)
:- declare(random_permutation(_,_), other, pure, varying, []).
random_permutation(Xs, Shuffled) :- must_be(list, Xs), random_keys(Xs, Pairs), keysort(Pairs, Sorted), pairs_values(Sorted, Shuffled).

random_keys([], []).
random_keys([X|Xs], [Key-X|Pairs]) :- Key is random_float, random_keys(Xs, Pairs).

%! randseq(+Count, +High, -List): Count different integers from 1 to High, in any order.
:- declare(randseq(_,_,_), other, pure, varying, []).
randseq(Count, High, Xs) :- randset(Count, High, Set), random_permutation(Set, Xs).

%! randset(+Count, +High, -Set): the same, sorted.
:- declare(randset(_,_,_), other, pure, varying, []).
randset(Count, High, Set) :- must_be(nonneg, Count), Count =< High, sample(Count, High, [], Set).

sample(0, _, Chosen, Set) :- !, Set = Chosen.
sample(Count, High, Chosen, Set) :-
    Lower is High - 1,
    (   random(High) < Count
    ->  Fewer is Count - 1, sample(Fewer, Lower, [High|Chosen], Set)
    ;   sample(Count, Lower, Chosen, Set)
    ).
