% Term rewriting: multiplies out a product of sums and tidies it, innermost first, until no rule applies.
normal(Term, Term) :- atomic(Term), !.
normal(Term, Normal) :-
    functor(Term, Name, Arity),
    functor(Inner, Name, Arity),
    normal_arguments(Arity, Term, Inner),
    (   rule(Inner, Next) -> normal(Next, Normal) ; Normal = Inner ).

normal_arguments(0, _, _) :- !.
normal_arguments(N, Term, Inner) :-
    arg(N, Term, Old), arg(N, Inner, New),
    normal(Old, New),
    M is N - 1,
    normal_arguments(M, Term, Inner).

rule(add(zero, Y), Y).
rule(add(X, zero), X).
rule(add(add(X, Y), Z), add(X, add(Y, Z))).
rule(mul(zero, _), zero).
rule(mul(_, zero), zero).
rule(mul(one, Y), Y).
rule(mul(X, one), X).
rule(mul(add(X, Y), Z), add(mul(X, Z), mul(Y, Z))).
rule(mul(X, add(Y, Z)), add(mul(X, Y), mul(X, Z))).
rule(mul(mul(X, Y), Z), mul(X, mul(Y, Z))).
rule(neg(neg(X)), X).
rule(neg(zero), zero).
rule(neg(add(X, Y)), add(neg(X), neg(Y))).
rule(sub(X, Y), add(X, neg(Y))).
rule(square(X), mul(X, X)).
rule(twice(X), add(X, X)).

bench :- between(1, 240, _), normal(mul(square(sub(add(a, one), twice(b))), add(mul(c, one), neg(neg(d)))), _), fail.
bench.
