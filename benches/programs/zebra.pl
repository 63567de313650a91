% The zebra puzzle. A house is h(Colour, Nation, Pet, Drink, Smoke).
in(X, [X|_]).
in(X, [_|Xs]) :- in(X, Xs).

left_of(L, R, [L,R|_]).
left_of(L, R, [_|Hs]) :- left_of(L, R, Hs).

beside(A, B, Hs) :- left_of(A, B, Hs).
beside(A, B, Hs) :- left_of(B, A, Hs).

street(Hs) :-
    Hs = [h(_,norway,_,_,_), _, h(_,_,_,milk,_), _, _],
    in(h(red,england,_,_,_), Hs),
    in(h(_,spain,dog,_,_), Hs),
    in(h(green,_,_,coffee,_), Hs),
    in(h(_,ukraine,_,tea,_), Hs),
    left_of(h(ivory,_,_,_,_), h(green,_,_,_,_), Hs),
    in(h(_,_,snails,_,old_gold), Hs),
    in(h(yellow,_,_,_,kools), Hs),
    beside(h(_,_,_,_,chesterfield), h(_,_,fox,_,_), Hs),
    beside(h(_,_,_,_,kools), h(_,_,horse,_,_), Hs),
    in(h(_,_,_,juice,lucky_strike), Hs),
    in(h(_,japan,_,_,parliament), Hs),
    beside(h(_,norway,_,_,_), h(blue,_,_,_,_), Hs),
    in(h(_,_,zebra,_,_), Hs),
    in(h(_,_,_,water,_), Hs).

bench :- between(1, 130, _), street(_), fail.
bench.
