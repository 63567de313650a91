% Collecting answers
% findall/3 runs its goal to the end in a side tree, and keeps a copy from each success.

plays(ines, oboe).
plays(jon, cello).
plays(kai, oboe).

section(I, Players) :-
    findall(P, plays(P, I), Players).

?- section(oboe, Who).
?- section(tuba, Who).
