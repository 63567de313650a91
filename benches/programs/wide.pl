% One node, with all the others as its children.
bench :- between(1, inf, _), fail.
