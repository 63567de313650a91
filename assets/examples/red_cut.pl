% A cut that misleads
% The second question (press c) says that 5 degrees is warm: the first rule does not fit, so its ! is never reached.

feels(T, cold) :- T < 10, !.
feels(_, warm).

?- feels(5, How).
?- feels(5, warm).
