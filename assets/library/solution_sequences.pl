% Choosing among the solutions of a goal, and putting them in order.

%! call_nth(:Goal, ?N): the Nth solution of Goal.
:- declare(call_nth(goal,_), commit, pure, varying, []).
call_nth(Goal, N) :-
    ( var(N) -> true ; must_be(nonneg, N), N > 0 ),
    gensym('$solutions', Counter), call(Goal), flag(Counter, Before, Before + 1), This is Before + 1,
    ( var(N) -> N = This ; N =:= This, ! ).

%! limit(+Count, :Goal): the first Count solutions.
:- declare(limit(_,goal), commit, pure, varying, []).
limit(Count, Goal) :- Count > 0, call_nth(Goal, N), ( N >= Count -> ! ; true ).

%! distinct(:Goal): without repeated solutions.
:- declare(distinct(goal), commit, pure, varying, []).
distinct(Goal) :- distinct(Goal, Goal).

%! distinct(?Witness, :Goal): only the first solution for each Witness.
:- declare(distinct(_,goal), commit, pure, varying, []).
distinct(Witness, Goal) :-
    gensym('$seen', Prefix), call(Goal),
    with_output_to(atom(Key), write_canonical(Prefix-Witness)),
    \+ nb_current(Key, _), nb_setval(Key, true).

%! reduced(:Goal): as distinct/1.
:- declare(reduced(goal), commit, pure, varying, []).
reduced(Goal) :- distinct(Goal).

%! reduced(?Witness, :Goal, +Options): as distinct/2. It forgets nothing, whatever the Options allow.
:- declare(reduced(_,goal,_), commit, pure, varying, []).
reduced(Witness, Goal, _) :- distinct(Witness, Goal).

%! offset(+Count, :Goal): all but the first Count solutions.
:- declare(offset(_,goal), commit, pure, varying, []).
offset(Count, Goal) :- ( Count < 0 -> domain_error(not_less_than_zero, Count) ; call_nth(Goal, N), N > Count ).

%! order_by(+Keys, :Goal): the solutions, sorted by each asc(Term) or desc(Term) in Keys.
:- declare(order_by(_,goal), collector, pure, by_age, []).
order_by(Keys, Goal) :-
    must_be(list, Keys),
    ( Keys == [] -> domain_error(non_empty_list, Keys) ; key_orders(Keys, Orders) ),
    term_variables(Goal, Variables), append(Keys, [Variables], Fields), Row =.. [row|Fields],
    findall(Row, Goal, Rows), sort_rows(Orders, 1, Rows, Sorted), one_of(Sorted, Row).

key_orders([], []).
key_orders([Key|Keys], [Order|Orders]) :-
    must_be(nonvar, Key),
    ( Key = asc(_) -> Order = (@=<) ; Key = desc(_) -> Order = (@>=) ; domain_error(order_specifier, Key) ),
    key_orders(Keys, Orders).

% The last key is sorted first: each sort keeps the order of the rows that it finds equal.
sort_rows([], _, Rows, Rows).
sort_rows([Order|Orders], Field, Rows, Sorted) :-
    Next is Field + 1, sort_rows(Orders, Next, Rows, Partly), sort(Field, Order, Partly, Sorted).

%! group_by(+Key, ?Template, :Goal, ?Bag): one Bag for each Key. The other variables of Goal stay unbound.
:- declare(group_by(_,_,enclosed,_), collector, pure, by_age, []).
group_by(Key, Template, Goal, Bag) :-
    term_variables(Key, Own), term_variables(Own-Goal, All), append(Own, Others, All),
    bagof(Template, Others^Goal, Bag).

%! findnsols(+Count, ?Template, :Goal, ?List): the first Count solutions, and on backtracking the next.
:- declare(findnsols(_,_,enclosed,_), collector, pure, varying, []).
findnsols(Count, Template, Goal, List) :- findnsols(Count, Template, Goal, List, []).

%! findnsols(+Count, ?Template, :Goal, ?List, ?Tail)
:- declare(findnsols(_,_,enclosed,_,_), collector, pure, varying, []).
findnsols(Count, Template, Goal, List, Tail) :-
    must_be(integer, Count),
    (   Count < 0 -> domain_error(not_less_than_zero, Count)
    ;   Count =:= 0 -> List = Tail
    ;   gensym('$batch', Batch), copy_term(Template-Goal, Item-Copy),
        batch_size(Count, Item, Copy, Batch, Size), batch_items(0, Size, Batch, List, Tail)
    ).

% Keeps each solution in a global variable, and succeeds whenever Count have been kept, or the last few.
batch_size(Count, Item, Goal, Batch, Count) :-
    call(Goal), flag(Batch, Found, Found + 1), Place is Found mod Count,
    atomic_list_concat([Batch,Place], -, Key), nb_setval(Key, Item), Place =:= Count - 1.
batch_size(Count, _, _, Batch, Size) :- flag(Batch, Found, Found), Size is Found mod Count, ( Size > 0 -> true ; Found =:= 0 ).

batch_items(Size, Size, _, List, Tail) :- !, List = Tail.
batch_items(Place, Size, Batch, [Item|Items], Tail) :-
    atomic_list_concat([Batch,Place], -, Key), nb_getval(Key, Item),
    Next is Place + 1, batch_items(Next, Size, Batch, Items, Tail).
