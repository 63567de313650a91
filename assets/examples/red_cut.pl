% A cut that misleads
% The second query (press c) says that 5 degrees is warm: its head clashes, so the cut is never reached.

feels(T, cold) :- T < 10, !.
feels(_, warm).

?- feels(5, How).
?- feels(5, warm).
