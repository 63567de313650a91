% Ferries between four islands. One of them leads back, so there is a cycle.

ferry(skye, harris).
ferry(harris, uist).
ferry(uist, harris).
ferry(uist, barra).

route(A, C) :- route(A, B), ferry(B, C).
route(A, B) :- ferry(A, B).

?- route(skye, Where).
