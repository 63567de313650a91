:- use_module(library(clpfd)).

queens(N, Qs) :- length(Qs, N), Qs ins 1..N, safe(Qs).

safe([]).
safe([Q|Qs]) :- apart(Qs, Q, 1), safe(Qs).

apart([], _, _).
apart([R|Rs], Q, D) :- Q #\= R, abs(Q - R) #\= D, E #= D + 1, apart(Rs, Q, E).

money(Digits) :-
    Digits = [S,E,N,D,M,O,R,Y], Digits ins 0..9, all_different(Digits), S #\= 0, M #\= 0,
    1000*S + 100*E + 10*N + D + 1000*M + 100*O + 10*R + E #= 10000*M + 1000*O + 100*N + 10*E + Y.

sudoku(Rows) :-
    append(Rows, Cells), Cells ins 1..9,
    transpose(Rows, Columns), boxes(Rows, Boxes),
    maplist(all_distinct, Rows), maplist(all_distinct, Columns), maplist(all_distinct, Boxes),
    labeling([ff], Cells).

boxes([], []).
boxes([[],[],[]|Rows], Boxes) :- boxes(Rows, Boxes).
boxes([[A,B,C|P],[D,E,F|Q],[G,H,I|R]|Rows], [[A,B,C,D,E,F,G,H,I]|Boxes]) :- boxes([P,Q,R|Rows], Boxes).

% Arto Inkala's of 2012, which propagation alone does little for.
hard([[8,_,_,_,_,_,_,_,_], [_,_,3,6,_,_,_,_,_], [_,7,_,_,9,_,2,_,_],
      [_,5,_,_,_,7,_,_,_], [_,_,_,_,4,5,7,_,_], [_,_,_,1,_,_,_,3,_],
      [_,_,1,_,_,_,_,6,8], [_,_,8,5,_,_,_,1,_], [_,9,_,_,_,_,4,_,_]]).

count(0) :- !.
count(N) :- M #= N - 1, count(M).

count_is(0) :- !.
count_is(N) :- M is N - 1, count_is(M).

% Each is solved several times, so that loading the library is a small part of SWI-Prolog's time.
times(N, Goal) :- forall(between(1, N, _), Goal).

all_8_queens :- times(30, ( findall(Qs, ( queens(8, Qs), label(Qs) ), All), length(All, 92) )).
queens_30 :- times(30, ( queens(30, Qs), labeling([ff], Qs) )).
send_more :- times(2000, ( money(Digits), label(Digits) )).
hard_sudoku :- times(6, ( hard(Rows), sudoku(Rows) )).
known_integers :- count(2000000).
the_same_with_is :- count_is(2000000).
