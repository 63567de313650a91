% A cut in nearly every clause: proves tautologies in the sequent calculus.
valid(Formula) :- right([Formula], [], [], []).

% The formulas still to take apart on each side, and then the atoms on each side.
right([], Left, True, False) :- !, left(Left, True, False).
right([not(A)|Right], Left, True, False) :- !, right(Right, [A|Left], True, False).
right([or(A, B)|Right], Left, True, False) :- !, right([A, B|Right], Left, True, False).
right([implies(A, B)|Right], Left, True, False) :- !, right([B|Right], [A|Left], True, False).
right([and(A, B)|Right], Left, True, False) :- !, right([A|Right], Left, True, False), right([B|Right], Left, True, False).
right([iff(A, B)|Right], Left, True, False) :- !, right([and(implies(A, B), implies(B, A))|Right], Left, True, False).
right([Atom|_], _, True, _) :- among(Atom, True), !.
right([Atom|Right], Left, True, False) :- right(Right, Left, True, [Atom|False]).

left([not(A)|Left], True, False) :- !, right([A], Left, True, False).
left([and(A, B)|Left], True, False) :- !, left([A, B|Left], True, False).
left([or(A, B)|Left], True, False) :- !, left([A|Left], True, False), left([B|Left], True, False).
left([implies(A, B)|Left], True, False) :- !, right([A], Left, True, False), left([B|Left], True, False).
left([iff(A, B)|Left], True, False) :- !, left([implies(A, B), implies(B, A)|Left], True, False).
left([Atom|_], _, False) :- among(Atom, False), !.
left([Atom|Left], True, False) :- left(Left, [Atom|True], False).

among(X, [X|_]) :- !.
among(X, [_|Xs]) :- among(X, Xs).

tautology(iff(iff(iff(p, q), r), iff(p, iff(q, r)))).
tautology(iff(or(p, and(q, r)), and(or(p, q), or(p, r)))).
tautology(implies(implies(implies(p, q), p), p)).
tautology(iff(not(and(p, or(q, s))), or(not(p), and(not(q), not(s))))).

bench :- between(1, 10000, _), tautology(Formula), \+ valid(Formula), !, fail.
bench.
