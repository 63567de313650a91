% Symbolic derivatives of four expressions, again and again.
d(U+V, X, DU+DV) :- !, d(U, X, DU), d(V, X, DV).
d(U-V, X, DU-DV) :- !, d(U, X, DU), d(V, X, DV).
d(U*V, X, DU*V+U*DV) :- !, d(U, X, DU), d(V, X, DV).
d(U/V, X, (DU*V-U*DV)/V^2) :- !, d(U, X, DU), d(V, X, DV).
d(U^N, X, DU*N*U^M) :- !, integer(N), M is N - 1, d(U, X, DU).
d(exp(U), X, exp(U)*DU) :- !, d(U, X, DU).
d(log(U), X, DU/U) :- !, d(U, X, DU).
d(X, X, 1) :- !.
d(_, _, 0).

expression((x+1)*(x^2+2)*(x^3+3)).
expression(x/x/x/x/x/x/x/x/x/x).
expression(x*x*x*x*x*x*x*x*x*x).
expression(log(log(log(log(log(log(log(log(log(log(x))))))))))).

bench :- between(1, 75000, _), expression(E), d(E, x, _), fail.
bench.
