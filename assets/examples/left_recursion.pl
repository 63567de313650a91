% A search without end
% The first rule uses itself before anything else, so Prolog never reaches the second. Press e and swap them.

under(A, C) :-
    under(A, B),
    on(C, B).
under(A, B) :- on(B, A).

on(cup, book).
on(book, desk).

?- under(desk, What).
