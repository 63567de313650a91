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

% What format/3 does with a template that has ~@.
format_with_goals(Sink, Template, Arguments, Goals) :- goal_outputs(Goals, Outputs), '$format'(Sink, Template, Arguments, Outputs).

goal_outputs([], []).
goal_outputs([Goal|Goals], [Output|Outputs]) :- with_output_to(string(Output), \+ \+ Goal), goal_outputs(Goals, Outputs).

% What is/2 or a comparison does with a function that the program has declared.
with_own_functions(Result is E) :- !, arithmetic_expression_value(E, Result).
with_own_functions(Comparison) :-
    Comparison =.. [Name,Left,Right],
    arithmetic_expression_value(Left, L), arithmetic_expression_value(Right, R),
    call(Name, L, R).
