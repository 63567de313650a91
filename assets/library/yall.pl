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
