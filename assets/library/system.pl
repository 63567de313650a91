% The built-ins of ISO Prolog that are written in Prolog.

%! bagof(?Template, :Goal, ?Bag): one Bag for each binding of the other variables in Goal.
:- declare(bagof(_,enclosed,_), collector, pure, by_age, []).
bagof(Template, Goal, Bag) :-
    '$free_variables'(Template, Goal, Bag, Inner, Free),
    (   Free == []
    ->  findall(Template, Inner, Bag), Bag \== []
    ;   findall(Free-Template, Inner, Pairs), '$bags'(Pairs, Bags), one_of(Bags, Free-Bag)
    ).

%! setof(?Template, :Goal, ?Set): the same, sorted and without duplicates.
:- declare(setof(_,enclosed,_), collector, pure, by_age, []).
setof(Template, Goal, Set) :- must_be(list_or_partial_list, Set), bagof(Template, Goal, Bag), sort(Bag, Set).

% Like member/2, but it leaves no choice after the last element.
one_of([X], Y) :- !, Y = X.
one_of([X|_], X).
one_of([_|Xs], X) :- one_of(Xs, X).

% What length/2 does when neither the end of the list nor its length is known.
lengths_from([], N, N).
lengths_from([_|Xs], Done, N) :- More is Done + 1, lengths_from(Xs, More, N).
