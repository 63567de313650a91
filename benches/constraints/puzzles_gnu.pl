% The goals of puzzles.pl for GNU Prolog's own solver, which has no abs/1 and only the weaker all_different/1.
:- include(common).

queens(N, Qs) :- length(Qs, N), fd_domain(Qs, 1, N), safe(Qs).

apart([], _, _).
apart([R|Rs], Q, D) :- Q #\= R, Q #\= R + D, R #\= Q + D, E #= D + 1, apart(Rs, Q, E).

money(Digits) :-
    Digits = [S,E,N,D,M,O,R,Y], fd_domain(Digits, 0, 9), fd_all_different(Digits), S #\= 0, M #\= 0,
    1000*S + 100*E + 10*N + D + 1000*M + 100*O + 10*R + E #= 10000*M + 1000*O + 100*N + 10*E + Y.

sudoku(Rows) :-
    flatten(Rows, Cells), fd_domain(Cells, 1, 9),
    transpose(Rows, Columns), boxes(Rows, Boxes),
    maplist(fd_all_different, Rows), maplist(fd_all_different, Columns), maplist(fd_all_different, Boxes),
    fd_labelingff(Cells).

transpose([[]|_], []) :- !.
transpose(Rows, [Column|Columns]) :- maplist(first_and_rest, Rows, Column, Rests), transpose(Rests, Columns).

first_and_rest([X|Xs], X, Xs).

count(0) :- !.
count(N) :- M #= N - 1, count(M).

all_8_queens :- times(30, ( findall(Qs, ( queens(8, Qs), fd_labeling(Qs) ), All), length(All, 92) )).
queens_30 :- times(30, ( queens(30, Qs), fd_labelingff(Qs) )).
send_more :- times(2000, ( money(Digits), fd_labeling(Digits) )).
hard_sudoku :- times(6, ( hard(Rows), sudoku(Rows) )).
known_integers :- count(2000000).
the_same_with_is :- count_is(2000000).
