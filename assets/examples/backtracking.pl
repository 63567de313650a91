% Backtracking
% When a goal fails, Prolog goes back to the latest choice, even into a goal that has already succeeded.

ripe(lemon).
ripe(plum).
ripe(fig).

sweet(fig).
sweet(plum).

snack(F) :- ripe(F), sweet(F).

?- snack(Fruit).
?- sweet(Fruit), ripe(Fruit).
