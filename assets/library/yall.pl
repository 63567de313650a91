% Goals without a name: Parameters>>Body, as in maplist([X,Y]>>(Y is 2*X), Xs, Ys).
% Each call works on a copy. To share variables with the clause, write Shared/Parameters>>Body.

%! >>(+Parameters, :Body)
:- declare(>>(_,lambda), other, pure, partial, []).
>>(Ps, Body) :- lambda(Ps>>Body, []).
%! >>(+Parameters, :Body, ?A)
:- declare(>>(_,lambda,_), other, pure, partial, []).
>>(Ps, Body, A) :- lambda(Ps>>Body, [A]).
%! >>(+Parameters, :Body, ?A, ?B)
:- declare(>>(_,lambda,_,_), other, pure, partial, []).
>>(Ps, Body, A, B) :- lambda(Ps>>Body, [A,B]).
%! >>(+Parameters, :Body, ?A, ?B, ?C)
:- declare(>>(_,lambda,_,_,_), other, pure, partial, []).
>>(Ps, Body, A, B, C) :- lambda(Ps>>Body, [A,B,C]).
%! >>(+Parameters, :Body, ?A, ?B, ?C, ?D)
:- declare(>>(_,lambda,_,_,_,_), other, pure, partial, []).
>>(Ps, Body, A, B, C, D) :- lambda(Ps>>Body, [A,B,C,D]).
%! >>(+Parameters, :Body, ?A, ?B, ?C, ?D, ?E)
:- declare(>>(_,lambda,_,_,_,_,_), other, pure, partial, []).
>>(Ps, Body, A, B, C, D, E) :- lambda(Ps>>Body, [A,B,C,D,E]).
%! >>(+Parameters, :Body, ?A, ?B, ?C, ?D, ?E, ?F)
:- declare(>>(_,lambda,_,_,_,_,_,_), other, pure, partial, []).
>>(Ps, Body, A, B, C, D, E, F) :- lambda(Ps>>Body, [A,B,C,D,E,F]).
%! >>(+Parameters, :Body, ?A, ?B, ?C, ?D, ?E, ?F, ?G)
:- declare(>>(_,lambda,_,_,_,_,_,_,_), other, pure, partial, []).
>>(Ps, Body, A, B, C, D, E, F, G) :- lambda(Ps>>Body, [A,B,C,D,E,F,G]).

lambda(Lambda, Arguments) :-
    copy_term_nat(Lambda, Head>>Body),
    (   nonvar(Head), Head = Shared/Parameters
    ->  Lambda = (Shared/_>>_)
    ;   Parameters = Head
    ),
    must_be(list, Parameters),
    (   same_length(Parameters, Given), append(Given, Others, Arguments)
    ->  Parameters = Given, apply(Body, Others)
    ;   domain_error(lambda_parameters, Lambda)
    ).

%! /(+Shared, :Goal, ?A): a copy of Goal that shares only the variables in {Shared}.
:- declare(/(_,1,_), other, pure, partial, []).
/(Shared, Goal, A) :- copy_sharing(Shared, Goal, Copy), call(Copy, A).
%! /(+Shared, :Goal, ?A, ?B)
:- declare(/(_,2,_,_), other, pure, partial, []).
/(Shared, Goal, A, B) :- copy_sharing(Shared, Goal, Copy), call(Copy, A, B).
%! /(+Shared, :Goal, ?A, ?B, ?C)
:- declare(/(_,3,_,_,_), other, pure, partial, []).
/(Shared, Goal, A, B, C) :- copy_sharing(Shared, Goal, Copy), call(Copy, A, B, C).
%! /(+Shared, :Goal, ?A, ?B, ?C, ?D)
:- declare(/(_,4,_,_,_,_), other, pure, partial, []).
/(Shared, Goal, A, B, C, D) :- copy_sharing(Shared, Goal, Copy), call(Copy, A, B, C, D).
%! /(+Shared, :Goal, ?A, ?B, ?C, ?D, ?E)
:- declare(/(_,5,_,_,_,_,_), other, pure, partial, []).
/(Shared, Goal, A, B, C, D, E) :- copy_sharing(Shared, Goal, Copy), call(Copy, A, B, C, D, E).
%! /(+Shared, :Goal, ?A, ?B, ?C, ?D, ?E, ?F)
:- declare(/(_,6,_,_,_,_,_,_), other, pure, partial, []).
/(Shared, Goal, A, B, C, D, E, F) :- copy_sharing(Shared, Goal, Copy), call(Copy, A, B, C, D, E, F).
%! /(+Shared, :Goal, ?A, ?B, ?C, ?D, ?E, ?F, ?G)
:- declare(/(_,7,_,_,_,_,_,_,_), other, pure, partial, []).
/(Shared, Goal, A, B, C, D, E, F, G) :- copy_sharing(Shared, Goal, Copy), call(Copy, A, B, C, D, E, F, G).

copy_sharing(Shared, Goal, Copy) :-
    must_be(nonvar, Shared),
    ( is_shared(Shared) -> copy_term_nat(Shared-Goal, Shared-Copy) ; type_error(lambda_free, Shared) ).

is_shared(Term) :- nonvar(Term), ( Term = {} -> true ; Term = {_} ).

%! is_lambda(@Term)
:- declare(is_lambda(_), test, pure, partial, []).
is_lambda(Term) :-
    nonvar(Term), Term = (Head>>Body), nonvar(Head),
    ( Head = Shared/Parameters -> is_shared(Shared) ; Parameters = Head ),
    is_list(Parameters), ( var(Body) -> true ; callable(Body) ).
