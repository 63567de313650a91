:- use_module(library(clpfd)).
:- include(common).

queens(N, Qs) :- length(Qs, N), Qs ins 1..N, safe(Qs).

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

count(0) :- !.
count(N) :- M #= N - 1, count(M).

all_8_queens :- times(30, ( findall(Qs, ( queens(8, Qs), label(Qs) ), All), length(All, 92) )).
queens_30 :- times(30, ( queens(30, Qs), labeling([ff], Qs) )).
send_more :- times(2000, ( money(Digits), label(Digits) )).
hard_sudoku :- times(6, ( hard(Rows), sudoku(Rows) )).
known_integers :- count(2000000).
the_same_with_is :- count_is(2000000).
