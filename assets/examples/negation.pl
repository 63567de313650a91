% Negation
% A negation grows a side tree, and succeeds only if that fails. With the goals swapped (press c) the answer is lost.

bird(emu).
bird(wren).

heavy(emu).

flies(B) :- bird(B), \+ heavy(B).

?- flies(Who).
?- \+ heavy(Who), bird(Who).
