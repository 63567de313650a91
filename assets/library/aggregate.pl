% Counting, adding up and choosing among the solutions of a goal.

%! aggregate_all(+What, :Goal, ?Result)
% What is count, sum(E), max(E), min(E), max(E,Witness), min(E,Witness), bag(X) or set(X),
% or a term with these as its arguments.
:- declare(aggregate_all(_,enclosed,_), collector, pure, by_age, []).
aggregate_all(What, Goal, Result) :- aggregated(What, Item), findall(Item, Goal, Items), summary(What, Items, Result).

%! aggregate_all(+What, +Key, :Goal, ?Result): each Key counts once.
:- declare(aggregate_all(_,_,enclosed,_), collector, pure, by_age, []).
aggregate_all(What, Key, Goal, Result) :-
    aggregated(What, Item), findall(Key-Item, Goal, Pairs), sort(Pairs, Set), pairs_values(Set, Items), summary(What, Items, Result).

%! aggregate(+What, :Goal, ?Result): one Result for each binding of the other variables, as in bagof/3.
:- declare(aggregate(_,enclosed,_), collector, pure, by_age, []).
aggregate(What, Goal, Result) :- aggregated(What, Item), bagof(Item, Goal, Items), summary(What, Items, Result).

%! aggregate(+What, +Key, :Goal, ?Result): each Key counts once.
:- declare(aggregate(_,_,enclosed,_), collector, pure, by_age, []).
aggregate(What, Key, Goal, Result) :-
    aggregated(What, Item), setof(Key-Item, Goal, Pairs), pairs_values(Pairs, Items), summary(What, Items, Result).

% The part of each solution that is needed.
aggregated(What, _) :- var(What), !, instantiation_error(What).
aggregated(What, Item) :- operation(What, Item), !.
aggregated(What, Items) :- What =.. [_,Part|Parts], operations([Part|Parts], Items), !.
aggregated(What, _) :- domain_error(aggregate_template, What).

operations([], []).
operations([What|Whats], [Item|Items]) :- nonvar(What), operation(What, Item), operations(Whats, Items).

operation(count, 1).
operation(count(X), X).
operation(sum(E), E).
operation(bag(X), X).
operation(set(X), X).
operation(max(E), E).
operation(min(E), E).
operation(max(E, Witness), E-Witness).
operation(min(E, Witness), E-Witness).

summary(count, Xs, N) :- !, length(Xs, N).
summary(count(_), Xs, N) :- !, length(Xs, N).
summary(sum(_), Es, Sum) :- !, sum_list(Es, Sum).
summary(bag(_), Xs, Bag) :- !, Bag = Xs.
summary(set(_), Xs, Set) :- !, sort(Xs, Set).
summary(max(_), Es, Max) :- !, pairs_keys(Pairs, Es), best(@>=, Pairs, Max-_).
summary(min(_), Es, Min) :- !, pairs_keys(Pairs, Es), best(@=<, Pairs, Min-_).
summary(max(_, _), Pairs, Best) :- !, best(@>=, Pairs, Max-Witness), Best = max(Max, Witness).
summary(min(_, _), Pairs, Best) :- !, best(@=<, Pairs, Min-Witness), Best = min(Min, Witness).
summary(What, Rows, Result) :- What =.. [Name|Whats], summaries(Whats, Rows, Results), Result =.. [Name|Results].

summaries([], _, []).
summaries([What|Whats], Rows, [Result|Results]) :-
    first_column(Rows, Items, Rest), summary(What, Items, Result), summaries(Whats, Rest, Results).

% By value if all the keys are arithmetic, and otherwise by the standard order.
best(Order, Pairs, Best) :- catch(evaluate_keys(Pairs, Keyed), error(_, _), Keyed = Pairs), !, sort(1, Order, Keyed, [Best|_]).

evaluate_keys([], []).
evaluate_keys([E-X|Pairs], [N-X|Keyed]) :- N is E, evaluate_keys(Pairs, Keyed).

%! findall(?Template, :Goal, ?List, ?Tail): List has the solutions and then Tail.
:- declare(findall(_,enclosed,_,_), collector, pure, partial, []).
findall(Template, Goal, List, Tail) :- findall(Template, Goal, Found), append(Found, Tail, List).

%! ^(?Variable, :Goal): outside bagof/3 and setof/3, just Goal.
:- declare(^(_,goal), connective, pure, partial, []).
_ ^ Goal :- call(Goal).

%! foreach(:Generator, :Goal): Goal for all the solutions of Generator at once, keeping its bindings.
:- declare(foreach(enclosed,optional), collector, pure, partial, []).
foreach(Generator, Goal) :-
    term_variables(Generator, Own), term_variables(Own-Goal, All), append(Own, Shared, All),
    findall(Shared-Goal, Generator, Goals), call_each(Goals, Shared).

call_each([], _).
call_each([Shared-Goal|Goals], Shared) :- call(Goal), call_each(Goals, Shared).
