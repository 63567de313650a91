% Collecting answers
% findall asks a question of its own, and keeps all the answers in a list.

plays(ines, oboe).
plays(jon, cello).
plays(kai, oboe).

section(I, Players) :-
    findall(P, plays(P, I), Players).

?- section(oboe, Who).
?- section(tuba, Who).
