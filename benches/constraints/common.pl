% What is the same for every solver.

safe([]).
safe([Q|Qs]) :- apart(Qs, Q, 1), safe(Qs).

boxes([], []).
boxes([[],[],[]|Rows], Boxes) :- boxes(Rows, Boxes).
boxes([[A,B,C|P],[D,E,F|Q],[G,H,I|R]|Rows], [[A,B,C,D,E,F,G,H,I]|Boxes]) :- boxes([P,Q,R|Rows], Boxes).

% Arto Inkala's of 2012, which propagation alone does little for.
hard([[8,_,_,_,_,_,_,_,_], [_,_,3,6,_,_,_,_,_], [_,7,_,_,9,_,2,_,_],
      [_,5,_,_,_,7,_,_,_], [_,_,_,_,4,5,7,_,_], [_,_,_,1,_,_,_,3,_],
      [_,_,1,_,_,_,_,6,8], [_,_,8,5,_,_,_,1,_], [_,9,_,_,_,_,4,_,_]]).

count_is(0) :- !.
count_is(N) :- M is N - 1, count_is(M).

% Each is solved several times, so that loading the library is a small part of SWI-Prolog's time.
times(N, Goal) :- forall(between(1, N, _), Goal).
