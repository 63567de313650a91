% Saying "not"
% To show "not this", Prolog tries to show "this" and must fail. In the other order (press c) the answer is lost.

bird(emu).
bird(wren).

heavy(emu).

flies(B) :- bird(B), \+ heavy(B).

?- flies(Who).
?- \+ heavy(Who), bird(Who).
