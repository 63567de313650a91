% The part of library(clpfd) that stands on the built-in constraints.

%! zcompare(?Order, ?A, ?B): Order is <, = or >, as the integer A compares with the integer B.
:- declare(zcompare(_,_,_), other, pure, partial, []).
zcompare(Order, A, B) :-
    (   nonvar(Order)
    ->  compared_as(Order, A, B)
    ;   integer(A), integer(B)
    ->  compare(Order, A, B)
    ;   ( Sign #= -1 #<==> A #< B ) #/\ ( Sign #= 0 #<==> A #= B ) #/\ Sign in -1..1,
        freeze(Sign, compare(Order, Sign, 0)),
        freeze(Order, zcompare(Order, Sign, 0))
    ).

compared_as(<, A, B) :- A #< B.
compared_as(=, A, B) :- A #= B.
compared_as(>, A, B) :- A #> B.

%! fd_optimum(+Objective, +Options, +Vars, -Best): Best is the least value of min(Expr), or the greatest of max(Expr).
:- declare(fd_optimum(_,_,_,_), other, pure, partial, []).
fd_optimum(Objective, Options, Vars, Best) :-
    arg(1, Objective, Expr),
    findall(Value, labelled_value(Expr, Options, Vars, Value), [First]),
    improved(Objective, Options, Vars, First, Best).

labelled_value(Expr, Options, Vars, Value) :-
    Value #= Expr,
    once(labeling(Options, Vars)),
    must_be(integer, Value).

improved(Objective, Options, Vars, SoFar, Best) :-
    (   findall(Value, ( better(Objective, SoFar, Expr), labelled_value(Expr, Options, Vars, Value) ), [Better])
    ->  improved(Objective, Options, Vars, Better, Best)
    ;   Best = SoFar
    ).

better(min(Expr), SoFar, Expr) :- Expr #< SoFar.
better(max(Expr), SoFar, Expr) :- Expr #> SoFar.

%! global_cardinality(+Vars, +Pairs, +Options): with the option cost(Cost, Matrix), Cost is the sum of the entries
%  that the variables, by row, and their keys, by column, pick.
:- declare(global_cardinality(_,_,_), other, pure, partial, []).
global_cardinality(Vars, Pairs, Options) :-
    global_cardinality(Vars, Pairs),
    must_be(list, Options),
    (   memberchk(cost(Cost, Matrix), Options)
    ->  pairs_keys(Pairs, Keys),
        key_costs(Vars, Matrix, Keys, Costs),
        sum(Costs, #=, Cost)
    ;   true
    ).

key_costs([], [], _, []).
key_costs([Var|Vars], [Row|Rows], Keys, [Cost|Costs]) :-
    element(Column, Keys, Var),
    element(Column, Row, Cost),
    key_costs(Vars, Rows, Keys, Costs).

%! serialized(+Starts, +Durations): no two of these tasks overlap.
:- declare(serialized(_,_), other, pure, partial, []).
serialized([], []).
serialized([Start|Starts], [Duration|Durations]) :-
    apart_from(Starts, Durations, Start, Duration),
    serialized(Starts, Durations).

apart_from([], [], _, _).
apart_from([Other|Starts], [Length|Durations], Start, Duration) :-
    Start + Duration #=< Other #\/ Other + Length #=< Start,
    apart_from(Starts, Durations, Start, Duration).
