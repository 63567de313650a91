% Trying again: backtracking
% When a step fails, Prolog goes back to its latest choice and tries the next way. This is called backtracking.

ripe(lemon).
ripe(plum).
ripe(fig).

sweet(fig).
sweet(plum).

snack(F) :- ripe(F), sweet(F).

?- snack(Fruit).
?- sweet(Fruit), ripe(Fruit).
