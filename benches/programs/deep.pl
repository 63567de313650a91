% One branch, on which the term and the list of goals both grow.
bench :- grow(z).

grow(X) :- grow(s(X)), true.
