% Dropping choices: the cut
% ! is called the cut. It drops every choice made since its rule was called, and none that comes after it.

tram(five).
tram(nine).

seat(window).
seat(aisle).

trip(T, S) :- tram(T), !, seat(S).
trip(walk, none).

?- trip(Tram, Seat).
?- trip(walk, Seat).
